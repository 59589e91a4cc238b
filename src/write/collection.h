/* One output for the roots of many polynomials. */
#ifndef HROOTS_WRITE_COLLECTION_H
#define HROOTS_WRITE_COLLECTION_H

#include "write/write.h"

#include <stdio.h>

typedef struct {
    output out;
    FILE *spool; /* the rows of a matrix, which wait until its shape is known */
    size_t rows, columns;
} collection;

/* An open collection ends with collection_commit or collection_discard. With a NULL format it
   passes bytes on as they are. */
bool collection_open(collection *all, const destination *target, const root_format *format);

/* What the format's write_entry made of a polynomial with room for this many roots. A polynomial
   without a result has no bytes. */
void collection_add(collection *all, const char *bytes, size_t size, size_t room);

bool collection_commit(collection *all);
void collection_discard(collection *all);

#endif
