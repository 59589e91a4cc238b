/* The text that Octave's save writes: for each variable, lines "# key: value" and its numbers. */
#include "read/readers.h"
#include "read/text/sheet.h"
#include "read/variable.h"

#include <string.h>

typedef struct {
    text_cell name, type;
    size_t rows, columns;
    size_t axes; /* if not 0, their lengths come first, and then the numbers by column */
    scanner numbers;
} octave_variable;

/* Takes the next line if it is "# key: value". */
static bool take_key(scanner *scan, const char *key, text_cell *value)
{
    scanner next = *scan;
    text_cell line;
    text_cell whole;
    if (!take_line(&next, &line, &whole) || !cell_starts(whole, key)) {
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
    for (text_cell line = {0}, whole; cell_trimmed(line).length == 0;) {
        if (take_key(&scan, "# name:", &unused) && take_key(&scan, "# type:", &unused)) {
            return scan_has_comment(input, "rows:") || source_has(input, 0, OCTAVE_MAGIC) ||
                   scan_has_comment(input, "ndims:") || scan_has_comment(input, "base, limit");
        }
        if (!take_line(&scan, &line, &whole)) {
            break;
        }
    }
    return source_has(input, 0, OCTAVE_MAGIC);
}

static bool ends_with(text_cell cell, const char *word)
{
    return cell.length >= strlen(word) &&
           cell_is(cell_from(cell, cell.length - strlen(word)), word);
}

/* A range is stored as its ends and its step, and a sparse or diagonal matrix as a part. */
static bool is_stored_whole(text_cell type)
{
    return !cell_starts(type, "sparse") && !cell_starts(type, "perm") &&
           !ends_with(type, "range") && !ends_with(type, "diagonal matrix");
}

static variable_kind read_head(scanner *scan, octave_variable *variable)
{
    const text_cell type = variable->type;
    variable->rows = variable->columns = 1;
    const bool has_shape = take_count(scan, "# ndims:", &variable->axes) ||
                           (take_count(scan, "# rows:", &variable->rows) &&
                            take_count(scan, "# columns:", &variable->columns));
    variable->numbers = *scan;
    if (ends_with(type, "scalar")) {
        return VARIABLE_SCALAR;
    }
    return (has_shape && ends_with(type, "matrix")) || !is_stored_whole(type) ? VARIABLE_ARRAY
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

static bool read_cells(octave_variable *variable, cell_rows *cells)
{
    text_cell line;
    text_cell whole;
    bool ok = true;
    while (ok && take_line(&variable->numbers, &line, &whole) && !cell_starts(whole, "#")) {
        ok = cell_trimmed(line).length == 0 || split_line(line, (dialect){' ', false}, cells);
    }
    return ok;
}

static bool arrange(table *data, octave_variable *variable, const cell_rows *cells)
{
    const source *input = data->input;
    const size_t axes = variable->axes;
    if (axes > 0 &&
        (axes != 2 || cells->count < 2 || !cell_count(cells->cells[0], &variable->rows) ||
         !cell_count(cells->cells[1], &variable->columns))) {
        return FAIL_AT(input->name, variable->name.line,
                       "the variable is truncated, or has more than two dimensions");
    }
    const size_t rows = variable->rows;
    const size_t columns = variable->columns;
    const size_t count = cells->count - axes;
    if ((double)rows * (double)columns != (double)count ||
        !is_line_end(input->bytes[input->size - 1])) {
        return FAIL_AT(input->name, variable->name.line,
                       "the file is truncated or damaged: the variable is %zu by %zu, and %zu "
                       "numbers follow%s",
                       rows, columns, count, rows * columns == count ? " with no end of line" : "");
    }
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        text_cell cell = cells->cells[axes > 0 ? axes + (i % columns * rows) + (i / columns) : i];
        cell.gap = i % columns == 0 ? GAP_NONE : GAP_MARK;
        ok = rows_add(&data->text->body, cell);
    }
    sheet_measure(data);
    return ok;
}

bool open_octave(const read_options *options, table *data)
{
    octave_variable variable = {0};
    cell_rows cells = {.input = data->input};
    const bool ok = sheet_open(data, &(read_options){0}) != NULL &&
                    choose_variable(data->input, options, &variable) &&
                    read_cells(&variable, &cells) && arrange(data, &variable, &cells);
    rows_free(&cells);
    return ok;
}
