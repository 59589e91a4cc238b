/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An input as rows and columns, whatever its format. A cell is read only when it is asked for, so
   a fault elsewhere in the table does no harm. */
#ifndef HROOTS_READ_TABLE_H
#define HROOTS_READ_TABLE_H

#include "read/read.h"

#include <stdint.h>

#define NO_COLUMN SIZE_MAX

/* Neighbouring cells. Rows and columns count from 0. */
typedef struct {
    size_t row, column;
    size_t im_column; /* where their imaginary parts are, or NO_COLUMN */
    size_t count;
    bool is_across; /* along the row, not down the column */
} table_run;

/* A row of a seismic file: samples that follow one another without a gap. */
typedef struct {
    size_t at; /* where its reader finds it */
    size_t length;
} trace;

enum { TRACE_NAME_SIZE = 128 };

typedef struct text_table text_table;
typedef struct table table;

struct table {
    const source *input;
    size_t rows, columns;
    size_t first_column; /* those before it are empty, or number the rows */
    bool is_vector;      /* one column that could as well be called a row */
    bool is_complex;     /* by the type of its cells */
    bool is_recording;   /* the columns are channels, and runs must come in order */
    bool skips_padding;  /* numbers with two NaN parts may end a row, and are left out */
    text_table *text;    /* NULL for a binary format */
    trace *traces;       /* the rows, each of its own length; NULL unless the format is seismic */
    void (*name_trace)(const table *data, size_t row, char name[TRACE_NAME_SIZE]);
    bool (*append)(table *data, table_run run, hr_list *list);
    void *state;
    void (*close)(void *state);
};

/* Gives the table a state of zero bytes, which `close` will free. Reports if it returns NULL. */
void *table_state(table *data, size_t size, void (*close)(void *state));
void table_close(table *data);

/* Room for one more item in an array that only this function has allocated. It returns the array,
   or else reports and returns NULL, and the old array stands. */
void *make_room(const source *input, void *items, size_t count, size_t size);

bool table_add_trace(table *data, size_t at, size_t length);

/* Whether a list may grow to this length. */
bool check_length(const source *input, size_t length);

/* Reports any status but HR_OK. */
bool check_status(const source *input, hr_status status);

#endif
