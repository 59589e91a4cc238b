/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "read/text/header.h"

#include <string.h>

enum { MOST_HEADERS = 4 };

bool is_void(text_cell line)
{
    return cell_past(line, " \t,;").length == 0;
}

size_t count_kind(cell_row row, cell_kind kind)
{
    size_t count = 0;
    for (size_t i = 0; i < row.count; i++) {
        count += kind_of(row.cells[i]) == kind ? 1 : 0;
    }
    return count;
}

bool is_assignment(text_cell title)
{
    title = cell_trimmed(title);
    return title.length > 1 && cell_last(title) == '=';
}

bool counts_up(cell_row row, size_t from)
{
    for (size_t i = from, number = 0; i < row.count; i++) {
        if (!cell_count(row.cells[i], &number) || number != i - from) {
            return false;
        }
    }
    return row.count > from;
}

bool has_size(text_cell line)
{
    const size_t at = cell_has_any(line, "×") ? cell_find(line, "×") : line.length;
    return at < line.length && is_digit(cell_last(cell_upto(line, at))) &&
           cell_digits(cell_from(line, at + strlen("×"))) > 0;
}

size_t stated_length(text_cell title)
{
    const char *end = title.text + title.length;
    for (const char *at = title.text; at < end; at++) {
        const char *stop = end_of_word(at, end, ",;");
        size_t count = 0;
        if (stop < end && cell_count(cell_between(at, stop), &count) &&
            cell_starts(cell_between(stop + 1, end), "samples|values|points|coefficients|taps")) {
            return count;
        }
        at = stop < end ? stop : end - 1;
    }
    return 0;
}

/* ---- Headers ---- */

/* Keeps the line as a header if it has a name for each column. A header that names more columns
   than have values shows that those are empty. */
static bool try_header(table *data, text_cell line, dialect rules, bool is_comment)
{
    cell_rows *headers = &data->text->headers;
    const size_t count = headers->rows;
    if (!split_line(line, rules, headers)) {
        return false;
    }
    const cell_row names = row_at(headers, count);
    size_t filled = names.filled;
    /* LabVIEW names a last column that its rows leave out. */
    filled -= filled > data->columns && cell_is(names.cells[filled - 1], "Comment") ? 1 : 0;
    const size_t width = text_table_row(data, 0).count;
    if (names.count < data->columns || filled > (is_comment ? data->columns : width) ||
        (is_comment && count_kind(names, CELL_NUMBER) > 0)) {
        rows_keep(headers, count);
    } else if (filled > data->columns) {
        data->columns = filled;
    }
    return true;
}

/* numpy.savetxt writes its header as a comment, and with whatever separator it was given. */
static bool read_header(table *data, text_cell line, text_cell whole, dialect rules)
{
    const bool is_comment = is_void(line);
    whole = cell_past(whole, is_comment ? " \t#%!/" : "");
    const text_cell texts[] = {whole, whole, line};
    const dialect ways[] = {rules, dialect_of(whole, false), rules};
    const size_t count = data->text->headers.rows;
    bool ok = true;
    for (size_t i = 0; ok && i < 3 && data->text->headers.rows == count; i++) {
        const dialect way = {(char)(ways[i].separator != '\0' ? ways[i].separator : '\t'), false};
        ok = is_void(texts[i]) || try_header(data, texts[i], way, is_comment);
    }
    return ok;
}

/* Filter design tools write taps as 0010 in base 2 or 16, and say so above them. */
static bool names_other_radix(text_cell line)
{
    const text_cell radix = cell_from(line, cell_find(line, "radix"));
    const text_cell rest = cell_trimmed(cell_from(radix, radix.length > 0 ? strlen("radix") : 0));
    return (cell_starts(rest, "=") && cell_find(rest, "10|dec") == rest.length) ||
           cell_find(line, "coefficient format: hex|coefficient format: bin") < line.length;
}

/* The nearest lines come first. Comments count only where no other line names the columns. */
static bool find_names(table *data, scanner above, dialect rules)
{
    text_cell lines[MOST_HEADERS][2] = {{{0}}};
    for (text_cell line, whole; take_line(&above, &line, &whole);) {
        if (names_other_radix(whole)) {
            return FAIL_AT(data->input->name, whole.line,
                           "the numbers are not decimal; export them in base 10");
        }
        if (!is_void(whole) && !is_assignment(line)) {
            memmove(lines[1], lines[0], sizeof lines - sizeof lines[0]);
            lines[0][0] = line;
            lines[0][1] = whole;
        }
    }
    bool ok = true;
    for (size_t i = 0; ok && i < MOST_HEADERS; i++) {
        ok = is_void(lines[i][0]) || read_header(data, lines[i][0], lines[i][1], rules);
    }
    data->text->has_names = data->text->headers.rows > 0;
    for (size_t i = 0; ok && i < MOST_HEADERS && data->text->headers.rows == 0; i++) {
        ok = !is_void(lines[i][0]) || is_void(lines[i][1]) ||
             read_header(data, lines[i][0], lines[i][1], rules);
    }
    return ok;
}

/* ---- Labels of the rows ---- */

bool counts_rows(const table *data)
{
    size_t first = 0;
    bool counts = cell_count(text_table_cell(data, 0, 0), &first) && first <= 1;
    for (size_t row = 0, number = 0; counts && row < data->rows; row++) {
        counts = cell_count(text_table_cell(data, row, 0), &number) && number == first + row;
    }
    return counts;
}

/* Whether each row starts otherwise than the one above, as with labels. */
static bool tells_rows_apart(const table *data)
{
    for (size_t row = 1; row < data->rows; row++) {
        const text_cell above = text_table_cell(data, row - 1, 0);
        if (cell_equals(above, text_table_cell(data, row, 0))) {
            return false;
        }
    }
    return true;
}

/* The leading columns that no header names. pandas calls one "Unnamed: 0" once it has read it. */
static size_t count_unnamed(const table *data)
{
    const cell_rows *headers = &data->text->headers;
    size_t least = data->columns - 1;
    for (size_t row = 0; row < headers->rows; row++) {
        const text_cell *names = row_at(headers, row).cells;
        size_t count = 0;
        while (count < least &&
               (names[count].length == 0 || cell_starts(names[count], "Unnamed: "))) {
            count++;
        }
        least = count;
    }
    return least;
}

/* pandas and R label the rows in a column with no name. A column with a name is one of the
   table's even when it is empty. Names that are numbers may be a damaged row, so with them the
   labels or the names must be the usual ones. */
static void find_labels(table *data)
{
    const cell_row names = row_at(&data->text->headers, 0);
    const size_t unnamed = count_unnamed(data);
    const bool is_empty = unnamed <= data->first_column;
    const bool is_usual = !is_empty && (counts_up(names, unnamed) || counts_rows(data));
    if (is_empty || is_usual) {
        data->first_column = unnamed;
    } else if (count_kind(names, CELL_NUMBER) == 0) {
        data->first_column = unnamed;
        report(data->input->name, text_table_line(data, 0),
               "note: the first column has no name, and is taken for labels of the rows");
    }
}

static size_t indent_of(const table *data, text_cell cell)
{
    const char *at = cell.text;
    while (at > data->input->bytes && at[-1] == ' ') {
        at--;
    }
    return (size_t)(cell.text - at);
}

static bool is_quoted(const table *data, text_cell cell)
{
    if (cell.length == 0) {
        return false;
    }
    const char *start = cell.text - indent_of(data, cell);
    const text_cell after =
        cell_between(cell.text + cell.length, data->input->bytes + data->input->size);
    return start > data->input->bytes && start[-1] == '"' &&
           cell_starts(cell_past(after, " "), "\"");
}

/* R quotes the labels, though they are whole numbers, and not the numbers. */
static bool has_quoted_labels(const table *data)
{
    const text_cell first = text_table_cell(data, 0, 0);
    return is_quoted(data, first) &&
           !is_quoted(data, text_table_cell(data, 0, data->columns - 1)) &&
           (is_digits(first) || kind_of(first) == CELL_WORD);
}

/* V1 and X1 are R's own names. A single name is more often a title, so it needs a full count. */
static bool may_head_labels(const table *data, cell_row names, dialect rules)
{
    if (cell_is(names.cells[0], "V1|X1")) {
        return true;
    }
    return names.count > 1 ? (data->rows > 1 || rules.separator != ' ') && tells_rows_apart(data)
                           : rules.separator != ',' && data->rows > 1 && counts_rows(data);
}

/* R's write.table, and the print of R and of pandas, leave out even the place of that name. Only
   quotes make that certain, or pandas's numbers in place of names. */
static bool try_short_header(table *data, dialect rules)
{
    text_table *text = data->text;
    cell_rows names = {.input = data->input};
    bool ok = split_line(text->title, rules, &names);
    if (!ok || names.count + 1 != data->columns) {
        rows_free(&names);
        return ok;
    }
    const bool is_indented =
        indent_of(data, text->title) > indent_of(data, text_table_cell(data, 0, 0));
    const bool is_certain = (has_quoted_labels(data) && is_quoted(data, names.cells[0])) ||
                            ((is_indented || names.count > 1) && counts_up(row_at(&names, 0), 0));
    if (is_certain || is_indented || may_head_labels(data, row_at(&names, 0), rules)) {
        rows_keep(&text->headers, 0);
        ok = rows_add(&text->headers, (text_cell){"", 0, text->title.line, GAP_NONE});
        for (size_t i = 0; ok && i < names.count; i++) {
            names.cells[i].gap = GAP_MARK;
            ok = rows_add(&text->headers, names.cells[i]);
        }
        text->has_names = is_certain;
        text->label_sign = is_certain ? NULL : "the heading is one name short";
        data->first_column = is_certain ? 1 : 0;
    }
    rows_free(&names);
    return ok;
}

bool read_headers(table *data, scanner above, dialect rules)
{
    if (!find_names(data, above, rules)) {
        return false;
    }
    text_table *text = data->text;
    if (data->columns < 2) {
        return true;
    }
    if (text->has_names) {
        find_labels(data);
        return true;
    }
    if (data->first_column == 0 && has_quoted_labels(data) &&
        kind_of(text_table_cell(data, 0, 0)) == CELL_NUMBER) {
        text->label_sign = "the row starts in quotes and ends without";
    }
    return text->titles == 0 || is_assignment(text->title) || try_short_header(data, rules);
}

/* ---- A stated length ---- */

/* A title that counts all the cells shows that rows with no header are one list. The SLIST and
   TSPAIR formats of seismology always have one, so there another count shows a damaged file. */
bool check_stated_length(table *data, scanner above)
{
    text_table *text = data->text;
    const size_t cells = text->counts.filled;
    for (text_cell line, whole; take_line(&above, &line, &whole);) {
        const size_t stated = stated_length(whole);
        const bool is_slist = cell_starts(whole, "TIMESERIES ");
        const bool wraps = stated == cells && (is_slist || text->headers.rows == 0);
        if (wraps && !is_slist && !text->is_wrapped && data->rows > 1 && cells > data->rows) {
            report(data->input->name, whole.line,
                   "note: this line counts all %zu cells, so the rows are taken for one list",
                   cells);
        }
        text->is_wrapped = text->is_wrapped || wraps;
        const size_t found = data->columns == 2 && stated != cells ? data->rows : cells;
        if (is_slist && stated > found) {
            return FAIL_AT(data->input->name, whole.line,
                           "the file is truncated: it holds %zu of its %zu samples", found, stated);
        }
        if (stated > cells && data->columns == 1 && !is_void(line)) {
            report(data->input->name, whole.line,
                   "note: this line counts %zu numbers, and only %zu follow; the file may be "
                   "truncated",
                   stated, cells);
        }
    }
    return true;
}
