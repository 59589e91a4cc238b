#include "read/text/title.h"

#include "read/readers.h"

#include <string.h>

enum { MOST_HEADERS = 4 };

static bool is_void(text_cell line)
{
    size_t at = 0;
    while (at < line.length && is_one_of(line.text[at], " \t,;")) {
        at++;
    }
    return at == line.length;
}

static size_t count_kind(cell_row row, cell_kind kind)
{
    size_t count = 0;
    for (size_t i = 0; i < row.count; i++) {
        count += kind_of(row.cells[i]) == kind ? 1 : 0;
    }
    return count;
}

/* Whether the cells are 0, 1, 2, ..., as pandas names columns that have no names. */
static bool counts_up(cell_row row, size_t from)
{
    for (size_t i = from, number = 0; i < row.count; i++) {
        if (!cell_count(row.cells[i], &number) || number != i - from) {
            return false;
        }
    }
    return row.count > from;
}

/* "11517 samples" in a title, or 0. */
static size_t stated_length(text_cell title)
{
    static const char *const units[] = {"samples", "values", "points", "coefficients", "taps"};
    const char *end = title.text + title.length;
    for (const char *at = title.text; at < end; at++) {
        const char *stop = end_of_word(at, end, ",;");
        size_t count = 0;
        if (stop < end && cell_count((text_cell){at, (size_t)(stop - at), 0, GAP_NONE}, &count)) {
            const text_cell rest = cell_from(title, (size_t)(stop + 1 - title.text));
            for (size_t i = 0; i < sizeof units / sizeof units[0]; i++) {
                if (cell_starts(rest, units[i])) {
                    return count;
                }
            }
        }
        at = stop < end ? stop : end - 1;
    }
    return 0;
}

static bool refuse_title(const source *input, text_cell title)
{
    const excerpt shown = excerpt_of(title.text, title.length);
    return FAIL_AT(input->name, title.line,
                   "'%s' is not a number or a row of them; mend it, or if it is a heading start "
                   "it with #",
                   shown.text);
}

/* ---- Where the numbers start ---- */

static text_cell last_line(scanner scan)
{
    text_cell line = {.text = ""};
    for (const char *at = scan.end; is_void(line) && at > scan.start;) {
        do {
            at--;
        } while (at > scan.start && !is_line_end(at[-1]));
        text_cell whole;
        scan.at = at;
        scan.passed = (size_t)(at - scan.start);
        take_line(&scan, &line, &whole);
    }
    return line;
}

/* The last row shows where a table with a column of labels has its numbers. */
static bool is_labelled_row(cell_row row, cell_row last)
{
    if (row.count != last.count || kind_of(last.cells[0]) == CELL_NUMBER) {
        return false;
    }
    for (size_t i = 0; i < row.count; i++) {
        const cell_kind kind = kind_of(row.cells[i]);
        if ((kind == CELL_NUMBER || kind == CELL_MISSING) &&
            kind_of(last.cells[i]) == CELL_NUMBER) {
            return true;
        }
    }
    return false;
}

static bool is_row_of_numbers(cell_row row, cell_row last)
{
    if (row.cells[0].length == 0 && last.cells[0].length > 0 && counts_up(row, 1)) {
        return false;
    }
    size_t at = 0;
    while (at + 1 < row.count && row.cells[at].length == 0) {
        at++;
    }
    const text_cell first = row.cells[at];
    const bool is_alone = row_filled(row) <= at + 1;
    switch (kind_of(first)) {
    case CELL_NUMBER:
    case CELL_MISSING:
        return true;
    case CELL_MIXED:
        return is_alone || count_kind(row, CELL_NUMBER) > 0;
    case CELL_EMPTY:
        return row.count == 1;
    default:
        return (first.length == 1 && is_sign(first.text[0]) && row.count == 1) ||
               is_labelled_row(row, last);
    }
}

/* "3 taps" */
static bool is_count(text_cell line)
{
    return stated_length(line) > 0 && !cell_has_any(line, ",;\t");
}

/* "2024 results", above rows that have no words. */
static bool is_worded(cell_row row, cell_row last)
{
    return row.count != last.count && count_kind(row, CELL_WORD) > count_kind(last, CELL_WORD) &&
           row.count > 1 && row.cells[1].gap == GAP_BLANK;
}

/* "p = 1 -3 2" and "taps: 1, -3, 2" */
static size_t label_length(text_cell line)
{
    size_t at = 0;
    while (at < line.length && !is_one_of(line.text[at], "=:,;^*+-(")) {
        at++;
    }
    const bool is_label =
        at < line.length && is_letter(line.text[0]) && is_one_of(line.text[at], "=:");
    return is_label ? at + 1 : 0;
}

static bool check_not_pol(const source *input, text_cell line)
{
    const source rest = {.bytes = line.text, .size = line.length};
    return !is_pol(&rest) || cell_trimmed(line).length == 0 ||
           !(cell_has_any(line, ";") || cell_trimmed(line).length == strlen("dri")) ||
           FAIL_AT(input->name, line.line,
                   "this is the head of a .pol file; start the lines above it with !");
}

/* A text of one line is the list, unless it is a file's heading with nothing below. */
static bool is_only_row(const table *data, text_cell line, cell_row row)
{
    return data->text->titles == 0 && (data->input->is_inline || cell_has_any(line, "0123456789") ||
                                       line.length < 2 || count_kind(row, CELL_WORD) < row.count);
}

/* A spreadsheet writes "" for an empty row above a heading, and for a missing number below it. */
bool pass_titles(table *data, scanner *scan)
{
    text_sheet *sheet = data->text;
    cell_rows rows = {.input = data->input};
    const text_cell last = last_line(*scan);
    bool ok = is_void(last) || split_line(last, dialect_of(last, sheet->decimal_comma), &rows);
    bool after_empty = false;
    scanner next = *scan;
    for (text_cell line, whole; ok && take_line(&next, &line, &whole);) {
        after_empty = after_empty || cell_is(line, "\"\"");
        if (is_void(line) || cell_is(line, "\"\"")) {
            *scan = after_empty ? *scan : next;
            continue;
        }
        rows_keep(&rows, 1);
        ok = split_line(line, dialect_of(line, sheet->decimal_comma), &rows);
        if (ok && line.text == last.text && is_only_row(data, line, row_at(&rows, 0))) {
            scan->at += after_empty ? 0 : label_length(line);
            break;
        }
        if (!ok || ((line.text == last.text || !is_count(line)) &&
                    is_row_of_numbers(row_at(&rows, rows.rows - 1), row_at(&rows, 0)))) {
            ok = ok && (!is_worded(row_at(&rows, rows.rows - 1), row_at(&rows, 0)) ||
                        refuse_title(data->input, line));
            break;
        }
        ok = check_not_pol(data->input, line);
        sheet->title = cell_trimmed(line);
        sheet->titles++;
        after_empty = false;
        *scan = next;
    }
    rows_free(&rows);
    return ok;
}

/* ---- The title next to the numbers ---- */

/* "about 1.5", "$3" or "O.5", and not "Channel 1" or "gain = 1.5". */
static bool may_be_damaged_number(text_cell title)
{
    static const char *const hedges[] = {"about", "approx", "approx.", "ca", "ca.", "circa"};
    size_t at = title.length;
    while (at > 0 && (is_digit(title.text[at - 1]) || is_one_of(title.text[at - 1], ".,"))) {
        at--;
    }
    const text_cell number = cell_from(title, at);
    const bool is_signed = at > 1 && is_sign(title.text[at - 1]) && is_blank(title.text[at - 2]);
    const text_cell word =
        cell_trimmed((text_cell){title.text, at - (is_signed ? 1 : 0), 0, GAP_NONE});
    if (!cell_has_any(number, "0123456789") || cell_has_any(word, " \t=:,;")) {
        return cell_is(title, "i") || cell_is(title, "j");
    }
    for (size_t i = 0; i < sizeof hedges / sizeof hedges[0]; i++) {
        if (cell_is(word, hedges[i])) {
            return true;
        }
    }
    const bool is_symbol = word.length <= strlen("\xE2\x82\xAC") && !has_variable(word);
    return is_symbol || is_signed || cell_has_any(number, ".,");
}

static bool may_be_damaged_row(const table *data, cell_row title)
{
    const size_t filled = row_filled(title);
    const size_t numbers = count_kind(title, CELL_NUMBER);
    /* ",0" is pandas's heading only as the sole title, above an index. Else a number is missing. */
    if (title.cells[0].length == 0 && counts_up(title, 1)) {
        return data->text->titles > 1 ||
               (data->first_column == 0 && kind_of(sheet_cell(data, 0, 0)) == CELL_NUMBER);
    }
    if (data->columns == data->first_column + 1 && filled > 0) {
        const text_cell cell = filled > data->columns ? data->text->title : title.cells[filled - 1];
        return may_be_damaged_number(cell) || (numbers > 1 && numbers + 1 >= filled);
    }
    return (filled == data->columns &&
            (2 * numbers >= filled || count_kind(title, CELL_MIXED) == filled)) ||
           (numbers > 1 && numbers + 1 >= filled);
}

/* Whether every row has two cells that could be one number, split at its comma. */
static bool may_be_split(const table *data)
{
    for (size_t row = 0; row < data->rows; row++) {
        const cell_row cells = sheet_row(data, row);
        bool found = false;
        for (size_t i = 1; i < cells.count && !found; i++) {
            const text_cell cell = cells.cells[i];
            found = cell.gap == GAP_COMMA && is_digit(cell.text[0]) && is_digit(cell.text[-2]) &&
                    !cell_has_any(cells.cells[i - 1], ".:");
        }
        if (!found) {
            return false;
        }
    }
    return true;
}

static bool check_title(table *data, dialect rules)
{
    text_sheet *sheet = data->text;
    cell_rows title = {.input = data->input};
    bool ok = split_line(sheet->title, rules, &title);
    if (ok && (may_be_damaged_row(data, row_at(&title, 0)) ||
               (sheet->census.cells == 1 && is_sign(*sheet_cell(data, 0, 0).text)))) {
        ok = refuse_title(data->input, sheet->title);
    }
    if (ok && title.count > 1 && title.count < data->columns && may_be_split(data)) {
        sheet->names = title.count;
    }
    rows_free(&title);
    return ok;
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
    const size_t filled = row_filled(names);
    const size_t width = sheet_row(data, 0).count;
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
    while (is_comment && whole.length > 0 && is_one_of(whole.text[0], " \t#%!/")) {
        whole = cell_from(whole, 1);
    }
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

/* The nearest lines come first. Comments count only where no other line names the columns. */
static bool read_headers(table *data, scanner above, dialect rules)
{
    text_cell lines[MOST_HEADERS][2] = {{{0}}};
    for (text_cell line, whole; take_line(&above, &line, &whole);) {
        if (!is_void(whole)) {
            memmove(lines[1], lines[0], sizeof lines - sizeof lines[0]);
            lines[0][0] = line;
            lines[0][1] = whole;
        }
    }
    bool ok = true;
    for (size_t i = 0; ok && i < MOST_HEADERS; i++) {
        ok = is_void(lines[i][0]) || read_header(data, lines[i][0], lines[i][1], rules);
    }
    for (size_t i = 0; ok && i < MOST_HEADERS && data->text->headers.rows == 0; i++) {
        ok = !is_void(lines[i][0]) || is_void(lines[i][1]) ||
             read_header(data, lines[i][0], lines[i][1], rules);
    }
    return ok;
}

/* pandas and R number the rows, in a first column with no name. A column with a name is one of
   the table's even when it is empty. */
static void find_first_column(table *data)
{
    const text_sheet *sheet = data->text;
    if (sheet->headers.rows == 0 || sheet->titles == 0 || data->columns < 2) {
        return;
    }
    const cell_row names = row_at(&sheet->headers, 0);
    size_t unnamed = 0;
    while (unnamed < names.count && names.cells[unnamed].length == 0) {
        unnamed++;
    }
    data->first_column = unnamed < data->first_column ? unnamed : data->first_column;
    size_t first = 0;
    bool is_index = unnamed == 1 && cell_count(sheet_cell(data, 0, 0), &first) && first <= 1;
    for (size_t row = 0, number = 0; is_index && row < data->rows; row++) {
        is_index = cell_count(sheet_cell(data, row, 0), &number) && number == first + row;
    }
    data->first_column = is_index ? 1 : data->first_column;
}

/* ---- A stated length ---- */

/* A title that counts all the cells shows that rows with no header are one list. The SLIST and
   TSPAIR formats of seismology always have one, so there another count shows a damaged file. */
static bool check_stated_length(table *data, scanner above)
{
    text_sheet *sheet = data->text;
    const size_t cells = sheet->census.filled;
    for (text_cell line, whole; take_line(&above, &line, &whole);) {
        const size_t stated = stated_length(whole);
        const bool is_slist = cell_starts(whole, "TIMESERIES ");
        sheet->is_wrapped =
            sheet->is_wrapped || (stated == cells && (is_slist || sheet->headers.rows == 0));
        const size_t found = data->columns == 2 && stated != cells ? data->rows : cells;
        if (is_slist && stated > found) {
            return FAIL_AT(data->input->name, whole.line,
                           "the file is truncated: it holds %zu of its %zu samples", found, stated);
        }
    }
    return true;
}

static void note_numbered_header(const table *data)
{
    const text_sheet *sheet = data->text;
    if (sheet->titles > 0 || data->rows < 2 || data->columns < 2) {
        return;
    }
    const cell_row first = sheet_row(data, 0);
    if (counts_up(first, 0) && first.cells[1].gap == GAP_COMMA &&
        cell_has_any(sheet_cell(data, 1, 0), ".")) {
        report(
            data->input->name, sheet_line(data, 0),
            "note: this row is read as numbers; if it only numbers the columns, start it with #");
    }
}

bool read_titles(table *data, scanner above, dialect rules)
{
    if (data->rows == 0) {
        return true;
    }
    if (!read_headers(data, above, rules)) {
        return false;
    }
    find_first_column(data);
    note_numbered_header(data);
    return (data->text->titles == 0 || check_title(data, rules)) &&
           check_stated_length(data, above);
}
