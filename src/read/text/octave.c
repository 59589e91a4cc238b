/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The text that Octave's save writes: for each variable, lines "# key: value" and its numbers. */
#include "read/readers.h"
#include "read/text/limit.h"
#include "read/text/plain.h"
#include "read/text/text_table.h"
#include "read/variable.h"

#include <string.h>

static const char OCTAVE_MAGIC[] = "# Created by Octave";

typedef struct {
    text_cell name, type;
    size_t rows, columns;
    size_t axes; /* if not 0, the numbers come by column */
    scanner numbers;
} octave_variable;

/* Takes the next line if it is "# key: value". */
static bool take_key(scanner *scan, const char *key, text_cell *value)
{
    scanner next = *scan;
    text_cell line, whole;
    if (next.at == next.end || *next.at != '#' || !take_line(&next, &line, &whole) ||
        !cell_starts(whole, key)) {
        return false;
    }
    *value = cell_trimmed(cell_from(whole, strlen(key)));
    *scan = next;
    return true;
}

static bool take_count(scanner *scan, const char *key, size_t *count)
{
    text_cell value;
    return take_key(scan, key, &value) && cell_count(value, count);
}

bool is_octave(const source *input)
{
    scanner scan = scan_start(input);
    text_cell unused;
    for (; scan.at < scan.end && (is_line_end(*scan.at) || scan_at_comment(&scan));
         scan_next_line(&scan)) {
        scanner next = scan;
        if (take_key(&next, "# name:", &unused) && take_key(&next, "# type:", &unused)) {
            return source_has(input, 0, OCTAVE_MAGIC) || scan_has_comment(input, "rows:") ||
                   scan_has_comment(input, "ndims:") || scan_has_comment(input, "base, limit");
        }
    }
    return source_has(input, 0, OCTAVE_MAGIC);
}

/* A range is stored as its ends and its step, and a sparse or diagonal matrix as a part. */
static bool is_stored_whole(text_cell type)
{
    return !cell_starts(type, "sparse|perm") && !cell_ends(type, "range") &&
           !cell_ends(type, "diagonal matrix");
}

static variable_kind read_head(scanner *scan, octave_variable *variable)
{
    const text_cell type = variable->type;
    variable->rows = variable->columns = 1;
    const bool has_shape = take_count(scan, "# ndims:", &variable->axes) ||
                           (take_count(scan, "# rows:", &variable->rows) &&
                            take_count(scan, "# columns:", &variable->columns));
    variable->numbers = *scan;
    if (cell_ends(type, "scalar")) {
        return VARIABLE_SCALAR;
    }
    return (has_shape && cell_ends(type, "matrix")) || !is_stored_whole(type) ? VARIABLE_ARRAY
                                                                              : VARIABLE_OTHER;
}

static bool choose_variable(const source *input, const read_options *options, octave_variable *best)
{
    variable_choice choice = {.input = input, .options = options};
    for (scanner scan = scan_start(input); scan.at < scan.end;) {
        octave_variable next = {0};
        if (!take_key(&scan, "# name:", &next.name)) {
            scan_next_line(&scan);
        } else if (take_key(&scan, "# type:", &next.type)) {
            next.type =
                cell_from(next.type, cell_starts(next.type, "global ") ? strlen("global ") : 0);
            *best = variable_offer(&choice, next.name, read_head(&scan, &next)) ? next : *best;
        }
    }
    if (!variable_settle(&choice)) {
        return false;
    }
    return is_stored_whole(best->type) ||
           FAIL_AT(input->name, best->type.line,
                   "Octave has not stored every element of this variable; save full(x) + 0, or "
                   "use 'save -v7'");
}

/* Leaves the scanner with just the numbers, which the lengths of any axes precede. */
static bool find_numbers(const source *input, octave_variable *variable)
{
    scanner *scan = &variable->numbers;
    const char *next = source_find(input, scan->at, scan->end, '#');
    scan->end = next != NULL ? next : scan->end;
    text_cell rows, columns;
    if (variable->axes > 0 &&
        (variable->axes != 2 || !scan_cell(scan, &rows) || !scan_cell(scan, &columns) ||
         !cell_count(rows, &variable->rows) || !cell_count(columns, &variable->columns))) {
        return FAIL_AT(input->name, variable->name.line,
                       "the variable is truncated, or has more than two dimensions");
    }
    return true;
}

static bool check_count(const source *input, const octave_variable *variable, size_t count)
{
    const size_t rows = variable->rows, columns = variable->columns;
    return ((double)rows * (double)columns == (double)count &&
            is_line_end(input->bytes[input->size - 1]) && is_line_end(variable->numbers.end[-1])) ||
           FAIL_AT(input->name, variable->name.line,
                   "the file is truncated or damaged: the variable is %zu by %zu, and %zu "
                   "numbers follow%s",
                   rows, columns, count, rows * columns == count ? " with no end of line" : "");
}

static bool read_matrix(table *data, const read_options *options, octave_variable variable)
{
    cell_rows cells = {.input = data->input};
    bool ok = text_table_open(data, options, true) != NULL;
    for (text_cell line, whole; ok && take_line(&variable.numbers, &line, &whole);) {
        ok = cell_trimmed(line).length == 0 || split_line(line, (dialect){' ', false}, &cells);
    }
    ok = ok && check_count(data->input, &variable, cells.count);
    for (size_t i = 0; ok && i < cells.count; i++) {
        const size_t column = i % variable.columns;
        text_cell cell =
            cells.cells[variable.axes > 0 ? (column * variable.rows) + (i / variable.columns) : i];
        cell.gap = column == 0 ? GAP_NONE : GAP_MARK;
        ok = rows_add(&data->text->body.view, cell);
    }
    if (ok) {
        text_table_measure(data);
    }
    rows_free(&cells);
    return ok;
}

bool open_octave(const read_options *options, table *data)
{
    const source *input = data->input;
    octave_variable variable = {0};
    if (!choose_variable(input, options, &variable) || !find_numbers(input, &variable) ||
        !limit_count(
            input, variable.rows == 1 && options->column == NULL ? variable.columns : variable.rows,
            most_numbers(options))) {
        return false;
    }
    const size_t from = (size_t)(variable.numbers.at - input->bytes);
    const size_t to = (size_t)(variable.numbers.end - input->bytes);
    const bool is_vector = variable.rows == 1 || variable.columns == 1;
    return is_vector && wants_list(options) && open_plain_list(input, from, to, data)
               ? check_count(input, &variable, data->rows)
               : read_matrix(data, options, variable);
}
