/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The header of a .npy file of version 1. */
#ifndef HROOTS_WRITE_NPY_HEADER_H
#define HROOTS_WRITE_NPY_HEADER_H

#include "system/output.h"

/* For a vector in this machine's byte order; `type` is, say, "c16". */
void npy_write_header(output *out, const char *type, size_t count);

/* For an array of up to three dimensions. */
void npy_write_shape(output *out, const char *type, const size_t *shape, size_t dimensions);

#endif
