/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The header of NumPy's .npy format: a magic string, a version, a length and a Python dict. */
#ifndef HROOTS_READ_BINARY_NPY_HEADER_H
#define HROOTS_READ_BINARY_NPY_HEADER_H

#include "read/variable.h"

#define NPY_MAGIC "\x93NUMPY"

typedef struct {
    char kind;   /* NumPy's letter: b, i, u, f, c, ... */
    size_t size; /* of an element, in bytes */
    bool big_endian;
    size_t rows, columns;
    bool is_vector; /* it has no second axis, and counts as one column */
    bool by_column; /* Fortran's order */
    size_t data_offset;
} npy_header;

/* Accepts any shape in which at most two axes are longer than 1. */
bool npy_read_header(const source *input, npy_header *header);

/* What a file holds, by its first bytes, which a zero byte follows. It reports nothing, and what it
   cannot tell is an array, so that reading it will name the fault. */
variable_kind npy_peek(const char *bytes, size_t size);

#endif
