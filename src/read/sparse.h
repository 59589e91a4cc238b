/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A polynomial given as terms, in any order. */
#ifndef HROOTS_READ_SPARSE_H
#define HROOTS_READ_SPARSE_H

#include "read/select.h"

typedef struct {
    const source *input;
    size_t degree;
    hr_list *values; /* 0, and then the coefficients as they came */
    uint32_t *place; /* of each power among the values */
} sparse_terms;

/* Call sparse_free afterwards, whether or not this succeeds. */
bool sparse_start(sparse_terms *terms, const source *input, size_t degree);
void sparse_free(sparse_terms *terms);

/* Gives the power of the next number to be appended to the values. */
bool sparse_claim(sparse_terms *terms, size_t power, size_t line);

/* Appends all the coefficients, the constant first. */
bool sparse_spread(const sparse_terms *terms, hr_list *list);

/* All of that, for a table with a column of powers. */
bool sparse_read(selection *chosen, hr_list *list);

#endif
