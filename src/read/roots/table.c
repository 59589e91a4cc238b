/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Roots from a table of any format: a list, or columns of their parts and their discs. */
#include "read/readers.h"
#include "read/roots/reader.h"
#include "read/select.h"
#include "read/text/header.h"
#include "read/text/text_table_check.h"
#include "read/text/value.h"

static const read_options fixed = {.is_fixed = true, .are_roots = true};

/* The modulus and the angle may follow a disc, and tell nothing more. */
enum { POLAR_FIELDS = 2 };

/* ---- Binary arrays ---- */

/* Each row of a complex matrix is a polynomial's, as factor writes them. */
static bool read_array(root_reader *reader, table *data)
{
    root_file *file = reader->file;
    const bool is_matrix = data->rows > 1 && data->columns > 1;
    if (data->rows == 1 && data->columns == 2 && !data->is_complex && is_npy(reader->input)) {
        return FAIL(reader->input->name, "shape (1, 2) may be two real numbers or the parts of "
                                         "one; save a vector");
    }
    read_options options = fixed;
    options.complex_pairs = is_matrix && !data->is_complex && data->columns == 2;
    options.flatten = file->are_many = is_matrix && data->is_complex;
    data->skips_padding = is_npy(reader->input);
    selection chosen;
    bool ok = select_series(data, &options, &chosen) && selection_take_all(&chosen, file->roots);
    for (size_t i = 0; ok && i < hr_list_length(file->roots); i++) {
        ok = roots_mark_line(reader, i, i + 1);
    }
    return ok;
}

/* ---- Text ---- */

/* An array that is one line gives its roots their positions in place of lines. */
static bool read_list(root_reader *reader, table *data)
{
    hr_list *roots = reader->file->roots;
    const bool by_position =
        data->text->is_array && text_table_line(data, 0) == text_table_line(data, data->rows - 1);
    selection chosen;
    bool ok = select_series(data, &fixed, &chosen);
    for (size_t i = 0; ok && chosen.left > 0; i++) {
        ok = selection_take(&chosen, 1, roots) &&
             roots_mark_line(
                 reader, i,
                 by_position
                     ? i + 1
                     : text_table_line(data, chosen.next.row - (chosen.next.is_across ? 0 : 1)));
    }
    return ok;
}

typedef struct {
    size_t index;
    size_t field[DISC_FIELDS]; /* those of the discs may be NO_COLUMN */
} root_columns;

static bool check_index(root_reader *reader, text_cell cell, size_t *first)
{
    root_file *file = reader->file;
    size_t index = 0;
    if (!cell_whole(cell, &index)) {
        return FAIL_AT(reader->input->name, cell.line,
                       "a row must be a whole index and then a root");
    }
    *first = hr_list_length(file->roots) == 0 ? index : *first;
    if (index != *first && !file->are_many) {
        file->are_many = true;
        file->second_start = cell.line;
    }
    return true;
}

static bool read_columns(root_reader *reader, const table *data, root_columns columns)
{
    const bool has_discs =
        columns.field[DISC_RADIUS] != NO_COLUMN && columns.field[DISC_MULTIPLICITY] != NO_COLUMN;
    bool ok = text_table_check_columns(data, columns.field[DISC_IM]) &&
              text_table_check_totals(data, (table_run){.count = data->rows});
    text_table_note_titles(data, true);
    for (size_t row = 0, first = 0; ok && row < data->rows; row++) {
        text_cell fields[DISC_FIELDS];
        for (size_t i = 0; i < DISC_FIELDS; i++) {
            fields[i] = text_table_cell(data, row, columns.field[i]);
        }
        /* "1.5 -2.5i" */
        text_cell *im = &fields[DISC_IM];
        im->length -=
            im->length > 2 && is_signed_imaginary(*im) && is_digit(im->text[im->length - 2]) ? 1
                                                                                             : 0;
        ok = (columns.index == NO_COLUMN ||
              check_index(reader, text_table_cell(data, row, columns.index), &first)) &&
             (has_discs ? roots_add_disc(reader, fields)
                        : roots_add_parts(reader, fields[DISC_RE], *im));
    }
    return ok;
}

static size_t column_named(const table *data, const char *name)
{
    size_t column = NO_COLUMN;
    return text_table_find(data, name, &column) == 1 ? column : NO_COLUMN;
}

/* 0, 1, 2, ... beside decimals is refused. Beside whole numbers it is as likely a small example. */
static bool check_unnumbered(const table *data)
{
    const bool counts =
        data->columns == 2 && !data->text->is_array && data->rows > 1 && counts_rows(data);
    bool has_value = false;
    bool has_fraction = false;
    for (size_t row = 0; counts && row < data->rows; row++) {
        const text_cell value = text_table_cell(data, row, 1);
        const bool is_value = cell_has_any(value, "123456789");
        has_value = has_value || is_value;
        has_fraction = has_fraction || (is_value && cell_has_any(value, ".,"));
    }
    if (data->text->label_sign != NULL || (has_fraction && data->rows > 2)) {
        return FAIL_AT(
            data->input->name, text_table_line(data, 0),
            "the first column may only number the rows; remove it, or head the columns re and im");
    }
    if (has_value) {
        report(data->input->name, text_table_line(data, 0),
               "note: the first column is taken for real parts; if it numbers the rows, remove it");
    }
    return true;
}

/* Columns that no header explains. The comment that factor writes may have been sorted away from
 * the top. */
static bool read_unnamed(root_reader *reader, const table *data)
{
    const char *name = reader->input->name;
    const size_t line = text_table_line(data, 0);
    const size_t width = data->columns - data->first_column;
    const size_t own =
        reader->names_polar && width >= DISC_FIELDS + POLAR_FIELDS ? width - POLAR_FIELDS : width;
    const bool has_index = own == DISC_FIELDS + 1 && reader->names_index;
    const bool has_discs = has_index || (own == DISC_FIELDS && !data->text->is_array);
    const size_t re = data->first_column + (has_index ? 1 : 0);
    if (data->text->has_names) {
        return FAIL_AT(name, line,
                       "the columns (%s) may not be real and imaginary parts; head those re and im",
                       text_table_names(data).text);
    }
    if (width != 2 && !has_discs) {
        return FAIL_AT(
            name, line,
            "%zu columns; give one root a row, as 1+2j or as its real and imaginary parts", width);
    }
    if (data->text->may_be_decimal) {
        return FAIL_AT(name, line,
                       "the commas may part two columns or be decimal commas; add the header "
                       "re,im, or give --decimal-comma");
    }
    return check_unnumbered(data) &&
           read_columns(reader, data,
                        (root_columns){has_index ? re - 1 : NO_COLUMN,
                                       {re, re + 1, has_discs ? re + 2 : NO_COLUMN,
                                        has_discs ? re + 3 : NO_COLUMN}});
}

/* Whether a file's only row could as well be the columns of one root. */
static bool may_be_one_root(const table *data)
{
    const cell_row row = text_table_row(data, 0);
    bool fits = !data->text->is_array && !data->input->is_inline &&
                !is_assignment(data->text->title) &&
                (row.count == 2 ||
                 (row.count == DISC_FIELDS && cell_is(row.cells[DISC_MULTIPLICITY], "1")));
    for (size_t i = 0; fits && i < row.count; i++) {
        const text_cell cell = row.cells[i];
        fits = !has_imaginary_part(cell) ||
               (i == 1 && cell.gap == GAP_BLANK && is_signed_imaginary(cell));
    }
    return fits;
}

static bool read_text_table(root_reader *reader, table *data)
{
    const known_columns known = find_known(data);
    reader->decimal_comma = data->text->decimal_comma;
    if (known.im != NO_COLUMN) {
        return read_columns(
            reader, data,
            (root_columns){column_named(data, "index"),
                           {known.re, known.im, column_named(data, disc_field_names[DISC_RADIUS]),
                            column_named(data, disc_field_names[DISC_MULTIPLICITY])}});
    }
    if (known.re != NO_COLUMN) {
        return FAIL(reader->input->name,
                    "these are coefficients; 'hroots factor' finds their roots");
    }
    const bool is_row = data->rows == 1 &&
                        !(data->text->has_names && data->columns > data->first_column + 1 &&
                          data->text->is_array) &&
                        !reader->names_parts;
    if (is_row && may_be_one_root(data)) {
        return FAIL_AT(
            reader->input->name, text_table_line(data, 0),
            "this may be %zu real roots or the columns of one; give one root a line, and "
            "write a complex one as 1+2j",
            data->columns);
    }
    return is_row || data->columns == data->first_column + 1 || data->text->is_wrapped
               ? read_list(reader, data)
               : read_unnamed(reader, data);
}

/* The text up to the end of its last comment, which is mostly near the top. */
static source with_comments(const source *input)
{
    const char *end = input->bytes + input->size;
    const char *last = input->bytes;
    for (const char *at = last; (at = source_find(input, at, end, '#')) != NULL; at++) {
        last = at;
    }
    while (last < end && !is_line_end(*last)) {
        last++;
    }
    return (source){.bytes = input->bytes, .size = (size_t)(last - input->bytes)};
}

static bool read_comments(root_reader *reader)
{
    const source comments = with_comments(reader->input);
    reader->names_index = scan_has_comment(&comments, "index re im");
    reader->names_parts = reader->names_index || scan_has_comment(&comments, "re im");
    reader->names_polar = scan_has_comment(
        &comments, reader->names_index ? "index re im radius multiplicity modulus angle"
                                       : "re im radius multiplicity modulus angle");
    for (size_t i = 0; i < SUMMARY_KEYS; i++) {
        if (scan_key(&comments, summary_key_names[i], &reader->summary[i]) > 1) {
            return FAIL_AT(reader->input->name, reader->summary[i].line,
                           "a second '# %s:' line; give the roots of one polynomial",
                           summary_key_names[i]);
        }
    }
    return true;
}

static bool is_own_csv(const source *input)
{
    return source_has(input, 0, "re,im") || source_has(input, 0, "index,re,im");
}

/* What factor writes has decimal points, whatever the other inputs have. */
bool read_roots_table(root_reader *reader)
{
    const source *input = reader->input;
    read_options options = fixed;
    table data = {0};
    bool ok = is_binary(input) || read_comments(reader);
    options.decimal_comma = reader->decimal_comma && !is_own_csv(input) && !reader->names_parts;
    ok = ok && open_table(input, &options, &data);
    if (ok && data.rows > 0 && data.columns > 0) {
        ok = data.text != NULL ? read_text_table(reader, &data) : read_array(reader, &data);
    }
    reader->may_be_empty = data.text == NULL || data.text->is_array || is_own_csv(input);
    table_close(&data);
    return ok;
}
