/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Choosing one of the variables of a file. */
#ifndef HROOTS_READ_VARIABLE_H
#define HROOTS_READ_VARIABLE_H

#include "read/read.h"
#include "read/text/cell.h"

typedef enum {
    VARIABLE_OTHER,
    VARIABLE_SCALAR,
    VARIABLE_NESTED, /* a structure, say, which cannot be read but may hold what is meant */
    VARIABLE_ARRAY
} variable_kind;

/* It starts with only the first two members. */
typedef struct {
    const source *input;
    const read_options *options;
    size_t count;
    bool has_nested;
    size_t rivals;      /* those with as good a claim as the best */
    variable_kind kind; /* of the best */
    excerpt name;       /* likewise */
    name_list names;
} variable_choice;

/* Whether this one is the best so far: the one named, or else the first array. */
bool variable_offer(variable_choice *choice, text_cell name, variable_kind kind);

/* After all are offered: whether the best is numeric, and the only one. */
bool variable_settle(const variable_choice *choice);

#endif
