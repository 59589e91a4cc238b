/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One output for the answers of many polynomials. */
#ifndef HROOTS_WRITE_COLLECTION_H
#define HROOTS_WRITE_COLLECTION_H

#include "system/output.h"

#include <stdio.h>

typedef struct {
    const char *extension; /* of a file in a folder of outputs */
    const char *columns;   /* the line before the entries, or NULL */
    bool has_comments;
    bool is_binary;   /* each entry is a row of complex doubles, in an npy matrix */
    bool may_be_real; /* the matrix is, if all the entries are */
    size_t width;     /* unless 0, an entry is a table of so many columns, and they stack in three
                         dimensions */
} collection_form;

typedef struct {
    output out;
    FILE *spool; /* the rows of a matrix, which wait until its shape is known */
    size_t rows, columns, width;
    bool is_real;
} collection;

/* An open collection ends with collection_commit or collection_discard. With a NULL form it
   passes bytes on as they are. */
bool collection_open(collection *all, const destination *target, const collection_form *form);

/* The entry of a polynomial with room for this many roots. A polynomial
   without a result has no bytes. */
void collection_add(collection *all, const char *bytes, size_t size, size_t room);

bool collection_commit(collection *all);
void collection_discard(collection *all);

#endif
