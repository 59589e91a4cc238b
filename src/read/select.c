/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "read/select.h"

#include "read/text/text_table_check.h"

#include <stdio.h>
#include <string.h>

static size_t line_of(const table *data, size_t row)
{
    return data->text != NULL ? text_table_line(data, row) : 0;
}

/* The column after the last that a row fills. */
static size_t end_of_row(const table *data, size_t row)
{
    if (data->traces != NULL) {
        return data->traces[row].length;
    }
    const size_t end = data->text != NULL ? row_filled(text_table_row(data, row)) : data->columns;
    return end > data->first_column ? end : data->first_column + 1;
}

/* ---- Taking ---- */

/* Moves on by `count` numbers, and appends them if there is a list. */
static bool advance(selection *chosen, size_t count, hr_list *list)
{
    table *data = chosen->data;
    table_run *run = &chosen->next;
    for (chosen->left -= count; count > 0; count -= run->count) {
        if (run->is_across && run->column == end_of_row(data, run->row)) {
            run->row++;
            run->column = data->first_column;
        }
        const size_t room = run->is_across ? end_of_row(data, run->row) - run->column : count;
        run->count = count < room ? count : room;
        if (list != NULL && !data->append(data, *run, list)) {
            chosen->left = 0;
            return false;
        }
        *(run->is_across ? &run->column : &run->row) += run->count;
    }
    return true;
}

bool selection_take(selection *chosen, size_t count, hr_list *list)
{
    return advance(chosen, count < chosen->left ? count : chosen->left, list);
}

bool selection_take_all(selection *chosen, hr_list *list)
{
    const source *input = chosen->data->input;
    if (chosen->left > (size_t)HR_MAX_DEGREE + 1) {
        return FAIL(input->name,
                    "too many coefficients: the limit is degree %d; cut a segment with --length",
                    HR_MAX_DEGREE);
    }
    return check_status(input, hr_list_reserve(list, chosen->left)) &&
           advance(chosen, chosen->left, list);
}

static bool cut_segment(selection *chosen, const read_options *options, size_t line)
{
    if (options->start >= chosen->left || options->length > chosen->left - options->start) {
        return FAIL_AT(chosen->data->input->name, line,
                       "there are only %zu numbers, and the segment goes past them; lower %s",
                       chosen->left,
                       options->start >= chosen->left ? "--start, which counts from 0"
                                                      : "--length or --start");
    }
    const bool ok = advance(chosen, options->start, NULL);
    chosen->left = options->length > 0 ? options->length : chosen->left;
    return ok;
}

/* ---- Choosing ---- */

static bool choose_down(selection *chosen, size_t column, size_t im_column)
{
    const table *data = chosen->data;
    chosen->next = (table_run){.column = column, .im_column = im_column};
    chosen->left = data->rows;
    return data->text == NULL || text_table_check_columns(data, column);
}

static bool choose_across(selection *chosen, size_t row, size_t rows)
{
    const table *data = chosen->data;
    chosen->next = (table_run){row, data->first_column, NO_COLUMN, 0, true};
    for (size_t i = row; i < row + rows; i++) {
        chosen->left += end_of_row(data, i) - data->first_column;
        if (data->text != NULL && !text_table_check_row(data, i, i + 1 == row + rows)) {
            return false;
        }
    }
    return true;
}

static bool choose_channel(selection *chosen, size_t channel)
{
    const char *name = chosen->data->input->name;
    const size_t channels = chosen->data->columns;
    if (channel == 0 && channels > 1) {
        return FAIL(name, "%zu channels; choose one with --channel, from 1 to %zu", channels,
                    channels);
    }
    return channel <= channels
               ? choose_down(chosen, channel > 0 ? channel - 1 : 0, NO_COLUMN)
               : FAIL(name, "there is no channel %zu; the last is %zu", channel, channels);
}

/* A long list keeps its beginning and its last line. */
static void list_traces(const table *data)
{
    enum { MOST_LINES = 40 };
    for (size_t row = 0; row < data->rows; row++) {
        if (row + 2 == MOST_LINES && data->rows > MOST_LINES) {
            report(data->input->name, 0, "  ...");
            row = data->rows - 1;
        }
        char name[TRACE_NAME_SIZE] = "";
        data->name_trace(data, row, name);
        report(data->input->name, 0, "  trace %zu: %zu sample%s%s%s", row + 1,
               data->traces[row].length, data->traces[row].length == 1 ? "" : "s",
               name[0] != '\0' ? ", " : "", name);
    }
}

static bool take_trace(selection *chosen, size_t row)
{
    return chosen->data->traces[row].length > 0
               ? choose_across(chosen, row, 1)
               : FAIL(chosen->data->input->name, "trace %zu is empty: it has no samples", row + 1);
}

static bool choose_trace(selection *chosen, const read_options *options)
{
    const table *data = chosen->data;
    const char *name = data->input->name;
    if (options->trace > data->rows) {
        return FAIL(name, "there is no trace %zu; the last is %zu", options->trace, data->rows);
    }
    if (options->trace > 0 || data->rows == 1) {
        return take_trace(chosen, options->trace > 0 ? options->trace - 1 : 0);
    }
    report(name, 0, "%zu traces; %s", data->rows,
           options->is_fixed ? "save one by itself"
                             : "choose one with --trace, or take each with factor's --rows");
    list_traces(data);
    return false;
}

static bool choose_column(selection *chosen, const char *wanted, bool *uses_header)
{
    const table *data = chosen->data;
    const char *name = data->input->name;
    const name_list names = data->text != NULL ? text_table_names(data) : (name_list){{0}};
    size_t number = 0;
    size_t column = NO_COLUMN;
    const size_t matches = data->text != NULL ? text_table_find(data, wanted, &column) : 0;
    if (!cell_count((text_cell){wanted, strlen(wanted), 0, GAP_NONE}, &number)) {
        *uses_header = true;
        if (matches > 1) {
            return FAIL(name, "several columns are named '%s'; give --column a number", wanted);
        }
        if (matches == 0 && data->columns == 1 && names.text[0] == '\0') {
            return FAIL(name, "no column is named '%s', and there is only one; leave out --column",
                        wanted);
        }
        return matches == 1
                   ? choose_down(chosen, column, NO_COLUMN)
                   : FAIL(name, "no column is named '%s'; give --column a number up to %zu%s%s",
                          wanted, data->columns, names.text[0] != '\0' ? ", or one of: " : "",
                          names.text);
    }
    if (number == 0 || number > data->columns) {
        return FAIL(name, "there is no column %zu; --column counts from 1 to %zu", number,
                    data->columns);
    }
    if (data->rows == 1 && data->columns > 1 && names.text[0] == '\0') {
        return FAIL(name, "the numbers form a single row; leave out --column");
    }
    if (matches > 0 && column + 1 != number) {
        report(name, 0, "note: --column %zu counts from 1; the column headed %s is number %zu",
               number, wanted, column + 1);
    }
    return choose_down(chosen, number - 1, NO_COLUMN);
}

/* The one column that has any of these names. */
static size_t find_any(const table *data, const char *const *names)
{
    size_t column = NO_COLUMN;
    size_t matches = 0;
    for (; data->text != NULL && *names != NULL; names++) {
        matches += text_table_find(data, *names, &column);
    }
    return matches == 1 ? column : NO_COLUMN;
}

known_columns find_known(const table *data)
{
    static const char *const re[] = {"re", "real", "real part", NULL};
    static const char *const im[] = {"im", "imag", "imaginary", "imaginary part", NULL};
    static const char *const power[] = {"power", "exponent", "degree", NULL};
    static const char *const value[] = {"coefficient", "coefficients", "coeff", "coef", NULL};
    known_columns known = {find_any(data, re), find_any(data, im), find_any(data, power)};
    if (known.re == NO_COLUMN || known.im == NO_COLUMN) {
        known.re = known.power != NO_COLUMN ? find_any(data, value) : NO_COLUMN;
        known.im = NO_COLUMN;
    }
    return known;
}

static bool refuse_table(const table *data, const read_options *options)
{
    const name_list names = data->text != NULL ? text_table_names(data) : (name_list){{0}};
    char shown[sizeof names.text + 4] = "";
    if (names.text[0] != '\0') {
        snprintf(shown, sizeof shown, " (%s)", names.text);
    }
    size_t row = 0;
    while (row + 1 < data->rows && end_of_row(data, row) < data->columns) {
        row++;
    }
    const char *advice = "choose one with --column, or give --complex for real and imaginary "
                         "parts, --flatten for one list, or factor's --rows for a polynomial a row";
    const bool commas = data->text != NULL && data->text->may_be_decimal;
    return FAIL_AT(data->input->name, line_of(data, row), "%zu columns%s and %zu rows; %s%s",
                   data->columns, shown, data->rows,
                   options->is_fixed ? "give one row or one column" : advice,
                   commas ? "; if these are decimal commas, give --decimal-comma" : "");
}

static bool choose_pairs(selection *chosen)
{
    const table *data = chosen->data;
    const size_t first = data->first_column;
    if (data->is_complex) {
        return FAIL(data->input->name, "the numbers are complex already; leave out --complex");
    }
    return data->columns == first + 2
               ? choose_down(chosen, first, first + 1)
               : FAIL_AT(data->input->name, line_of(data, 0),
                         "--complex needs 2 columns, real and imaginary parts, not %zu",
                         data->columns - first);
}

static bool choose_cells(selection *chosen, const read_options *options, bool *uses_header)
{
    const table *data = chosen->data;
    if (data->traces != NULL) {
        return choose_trace(chosen, options);
    }
    if (options->column != NULL) {
        return choose_column(chosen, options->column, uses_header);
    }
    if (data->is_recording && !options->complex_pairs) {
        return choose_channel(chosen, options->channel);
    }
    const known_columns known = find_known(data);
    if (known.re != NO_COLUMN && !options->flatten) {
        *uses_header = true;
        chosen->power_column = known.power;
        return choose_down(chosen, known.re, known.im);
    }
    if (options->complex_pairs) {
        return choose_pairs(chosen);
    }
    if (data->columns == data->first_column + 1) {
        return choose_down(chosen, data->first_column, NO_COLUMN);
    }
    const bool is_list = data->rows == 1 || (data->text != NULL && data->text->is_wrapped);
    return is_list || options->flatten ? choose_across(chosen, 0, data->rows)
                                       : refuse_table(data, options);
}

/* --start says where the numbers of a row begin, and so settles it. */
static bool check_labels(const table *data, const read_options *options)
{
    const bool takes_row = options->by_rows || (data->rows == 1 && options->column == NULL);
    return data->text->label_sign == NULL || options->has_start ||
           !(options->flatten || takes_row) ||
           FAIL_AT(data->input->name, line_of(data, 0),
                   "%s, so the first column may only number the rows; if so %s, and if not %s",
                   data->text->label_sign,
                   options->flatten || options->is_fixed ? "remove it" : "give --start 1",
                   options->is_fixed ? "give the numbers alone" : "give --start 0");
}

static bool check_table(const table *data, const read_options *options)
{
    static const char *const multiplicity[] = {"multiplicity", NULL};
    static const char *const error_bound[] = {"error_bound", NULL};
    const char *name = data->input->name;
    if (data->rows == 0 || data->columns == 0) {
        return FAIL(name, "the input is empty of numbers: there are no coefficients");
    }
    if (data->traces != NULL && (options->column != NULL || options->complex_pairs ||
                                 options->flatten || options->channel > 1)) {
        return FAIL(name, "a seismic file has traces, and --trace chooses one; leave out --column, "
                          "--complex, --flatten and --channel");
    }
    if (options->column == NULL && !options->is_fixed &&
        find_any(data, multiplicity) != NO_COLUMN) {
        return FAIL(name, "these are roots; 'hroots unfactor' makes coefficients of them");
    }
    if (options->column == NULL && find_any(data, error_bound) != NO_COLUMN) {
        return FAIL(name, "this is a table of values from eval, not a list of coefficients");
    }
    if (data->text != NULL && !check_labels(data, options)) {
        return false;
    }
    return options->channel <= 1 || data->is_recording ||
           FAIL(name, "this is not audio, so it has no channel %zu; leave out --channel",
                options->channel);
}

bool select_series(table *data, const read_options *options, selection *chosen)
{
    *chosen = (selection){.data = data, .power_column = NO_COLUMN};
    bool uses_header = false;
    if (!check_table(data, options) || !choose_cells(chosen, options, &uses_header)) {
        return false;
    }
    if (chosen->power_column != NO_COLUMN && (options->start > 0 || options->length > 0)) {
        return FAIL(data->input->name,
                    "a table of powers has no segments; leave out --start and --length");
    }
    if (data->text != NULL) {
        text_table_note_titles(data, uses_header);
    }
    return cut_segment(chosen, options, 0);
}

bool select_rows(table *data, const read_options *options, size_t *count)
{
    const char *name = data->input->name;
    if (options->column != NULL || options->complex_pairs || options->flatten ||
        options->trace > 0) {
        return FAIL(NULL, "--rows cannot go with --column, --complex, --flatten or --trace");
    }
    if (data->is_recording) {
        return FAIL(name, "audio has no rows; cut it into polynomials with --frame");
    }
    if (!check_table(data, options)) {
        return false;
    }
    if (!data->is_vector && data->traces == NULL && data->rows > 1 &&
        data->columns == data->first_column + 1) {
        return FAIL(name, "the numbers form a single column; leave out --rows");
    }
    if (data->text != NULL) {
        text_table_note_titles(data, false);
    }
    *count = data->is_vector ? 1 : data->rows;
    return true;
}

bool select_row(table *data, const read_options *options, size_t row, selection *chosen)
{
    *chosen = (selection){.data = data, .power_column = NO_COLUMN};
    if (data->traces != NULL) {
        return take_trace(chosen, row) && cut_segment(chosen, options, 0);
    }
    return (data->is_vector ? choose_down(chosen, 0, NO_COLUMN) : choose_across(chosen, row, 1)) &&
           cut_segment(chosen, options, line_of(data, row));
}
