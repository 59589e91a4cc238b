/* Roots as text: a list, a table of their parts, or what MATLAB and Octave display. */
#include "cli/message.h"
#include "read/readers.h"
#include "read/roots/reader.h"

#include <stdlib.h>
#include <string.h>

/* The cells of a text, with the next one in view. */
typedef struct {
    scanner scan;
    text_cell next; /* its text is NULL at the end */
} cursor;

static text_cell take(cursor *in)
{
    const text_cell cell = in->next;
    if (!scan_cell(&in->scan, &in->next)) {
        in->next = (text_cell){.line = cell.line, .gap = GAP_NONE};
    }
    return cell;
}

static bool in_row(const cursor *in)
{
    return in->next.gap != GAP_NONE;
}

static char last_of(text_cell cell)
{
    return (char)(cell.length > 0 ? cell.text[cell.length - 1] : ' ');
}

/* One number, which may take several cells. */
typedef enum {
    ENTRY_CELL,  /* 1, 1+2j, (1+2j) */
    ENTRY_PAIR,  /* (1, 2) */
    ENTRY_SUM,   /* 1 + 2i */
    ENTRY_LOOSE, /* 1 +2i, as MATLAB shows a wide imaginary part; or two numbers */
} entry_form;

typedef struct {
    entry_form form;
    text_cell re, im; /* the latter without its unit and, in a sum, without its sign */
    char sign;
} entry;

static entry make_sum(entry_form form, text_cell re, char sign, text_cell im)
{
    im.length--;
    return (entry){form, re, im, sign};
}

static entry take_entry(cursor *in)
{
    text_cell first = take(in);
    const entry alone = {.form = ENTRY_CELL, .re = first};
    const text_cell next = in->next;
    if (!in_row(in) || first.length == 0 || next.length == 0) {
        return alone;
    }
    if (next.gap != GAP_BLANK) {
        if (first.text[0] != '(' || last_of(first) == ')' || last_of(next) != ')') {
            return alone;
        }
        text_cell im = take(in);
        im.length--;
        return (entry){ENTRY_PAIR, cell_from(first, 1), im, '+'};
    }
    if (has_imaginary_part(first)) {
        return alone;
    }
    if (next.length == 1 && is_sign(next.text[0])) {
        cursor ahead = *in;
        take(&ahead);
        if (ahead.next.gap == GAP_BLANK && is_unsigned_imaginary(ahead.next)) {
            *in = ahead;
            return make_sum(ENTRY_SUM, first, next.text[0], take(in));
        }
    } else if (is_sign(next.text[0]) && is_unsigned_imaginary(cell_from(next, 1))) {
        return make_sum(ENTRY_LOOSE, first, next.text[0], cell_from(take(in), 1));
    }
    return alone;
}

typedef struct {
    root_reader *reader;
    const char *name;
    cursor in;
    bool is_display;
    text_cell scale; /* "e+03", from a display's common factor */
    bool has_index;  /* a first column numbers the polynomials */
    char *joined;    /* the parts of one number, put together */
    size_t capacity;
} text_roots;

/* ---- What stands above the numbers ---- */

static bool read_summary(text_roots *text)
{
    root_reader *reader = text->reader;
    for (size_t i = 0; i < SUMMARY_KEYS; i++) {
        const size_t count = scan_key(reader->input, summary_key_names[i], &reader->summary[i]);
        if (count > 1) {
            return FAIL_AT(text->name, reader->summary[i].line,
                           "a second '# %s:' line; give the roots of one polynomial",
                           summary_key_names[i]);
        }
    }
    return true;
}

/* Octave's own format is comments and then rows, if it holds one full matrix. */
static bool check_octave(const text_roots *text)
{
    const source *input = text->reader->input;
    text_cell type = {0};
    return !source_has(input, 0, OCTAVE_MAGIC) ||
           (scan_key(input, "type", &type) == 1 && !scan_has_comment(input, "ndims") &&
            (cell_is(type, "matrix") || cell_is(type, "complex matrix") ||
             cell_is(type, "scalar") || cell_is(type, "complex scalar"))) ||
           FAIL_AT(text->name, type.line,
                   "Octave's file must hold one full vector; write it with csvwrite");
}

/* "ans =" */
static void pass_variable(text_roots *text)
{
    cursor ahead = text->in;
    const text_cell name = take(&ahead);
    if (name.length > 0 && is_letter(name.text[0]) && in_row(&ahead) &&
        cell_is(take(&ahead), "=")) {
        text->in = ahead;
        text->in.next.gap = GAP_NONE;
        text->is_display = true;
    }
}

/* "1.0e+03 *" multiplies every number below it. */
static bool read_scale(text_roots *text)
{
    cursor ahead = text->in;
    const text_cell factor = take(&ahead);
    if (!in_row(&ahead) || !cell_is(take(&ahead), "*") || in_row(&ahead)) {
        return true;
    }
    size_t at = factor.length > 1 && memcmp(factor.text, "1.", 2) == 0 ? 2 : factor.length;
    while (at < factor.length && factor.text[at] == '0') {
        at++;
    }
    if (at == factor.length || factor.text[at] != 'e') {
        return FAIL_AT(text->name, factor.line,
                       "a common factor that is no power of ten; print the roots with 'format "
                       "long e'");
    }
    text->scale = cell_from(factor, at);
    text->in = ahead;
    text->is_display = true;
    return true;
}

/* "Columns 1 through 8" stands above each piece of a row too wide for the screen. */
static bool at_columns(const cursor *in)
{
    return cell_is(in->next, "Columns") || cell_is(in->next, "Column");
}

/* The number of columns that a row of names announces, or 0 if there is no such row. */
static size_t read_header(text_roots *text)
{
    static const char *const long_names[][2] = {{"real", "real"}, {"imag", "imaginary"}};
    cursor ahead = text->in;
    const bool has_index = cell_is(ahead.next, "index");
    if (has_index) {
        take(&ahead);
    }
    size_t count = 0;
    do {
        const text_cell cell = take(&ahead);
        if (count == DISC_FIELDS ||
            !(cell_is(cell, disc_field_names[count]) ||
              (count <= DISC_IM &&
               (cell_is(cell, long_names[count][0]) || cell_is(cell, long_names[count][1]))))) {
            return 0;
        }
        count++;
    } while (in_row(&ahead));
    if (count != 2 && count != DISC_FIELDS) {
        return 0;
    }
    text->in = ahead;
    text->has_index = has_index;
    text->reader->may_be_empty = true;
    return count;
}

/* ---- Numbers ---- */

/* Copies a part to *at, with its sign before it and the common factor's exponent after. */
static text_cell join_part(const text_roots *text, char **at, bool negate, text_cell part)
{
    char *start = *at;
    **at = '-';
    *at += negate ? 1 : 0;
    memcpy(*at, part.text, part.length);
    *at += part.length;
    if (text->scale.length > 0 && part.length > 0) {
        memcpy(*at, text->scale.text, text->scale.length);
        *at += text->scale.length;
    }
    return (text_cell){start, (size_t)(*at - start), part.line, part.gap};
}

static bool add_entry(text_roots *text, entry number)
{
    root_reader *reader = text->reader;
    if (number.form == ENTRY_CELL) {
        if (text->scale.length == 0) {
            return append_cell(reader->input, number.re, reader->file->roots) &&
                   roots_mark_line(reader, number.re.line);
        }
        number.im = (text_cell){"0", 1, number.re.line, GAP_BLANK};
    }
    const size_t size = number.re.length + number.im.length + (2 * text->scale.length) + 2;
    if (size > text->capacity) {
        free(text->joined);
        text->capacity = 2 * size;
        text->joined = malloc(text->capacity);
    }
    if (text->joined == NULL) {
        return OUT_OF_MEMORY(text->name);
    }
    char *at = text->joined;
    const text_cell re = join_part(text, &at, false, number.re);
    return roots_add_parts(reader, re, join_part(text, &at, number.sign == '-', number.im));
}

/* ---- Layouts ---- */

static bool refuse_columns(const text_roots *text, size_t line, size_t found, size_t wanted)
{
    return FAIL_AT(text->name, line,
                   "%zu column%s, where %zu %s expected; give every root a row of the same form",
                   found, found == 1 ? "" : "s", wanted, wanted == 1 ? "is" : "are");
}

/* One row of a list. `alone` says that no other row shows how to read it. */
static bool read_row(text_roots *text, bool alone, size_t *count)
{
    separators gaps = {0};
    do {
        const entry number = take_entry(&text->in);
        if (number.form == ENTRY_LOOSE && alone && !text->is_display) {
            const excerpt shown = excerpt_of(number.im.text - 1, number.im.length + 2);
            return FAIL_AT(text->name, number.re.line,
                           "'%s' may belong to the number before it; remove the space, or "
                           "separate the roots with commas",
                           shown.text);
        }
        if (!add_entry(text, number) || !check_separator(text->reader->input, &gaps, number.re)) {
            return false;
        }
        ++*count;
    } while (in_row(&text->in));
    return true;
}

static bool read_column(text_roots *text)
{
    while (text->in.next.text != NULL) {
        const size_t line = text->in.next.line;
        size_t count = 0;
        if (!read_row(text, false, &count)) {
            return false;
        }
        if (count > 1) {
            return refuse_columns(text, line, count, 1);
        }
    }
    return true;
}

static bool read_pieces(text_roots *text)
{
    size_t count = 0;
    while (text->in.next.text != NULL) {
        if (!at_columns(&text->in)) {
            return FAIL_AT(text->name, text->in.next.line,
                           "a matrix of several rows and columns; display the roots as a vector");
        }
        do {
            take(&text->in);
        } while (in_row(&text->in));
        if (text->in.next.text == NULL) {
            return FAIL_AT(text->name, text->in.next.line, "the display is truncated");
        }
        if (!read_row(text, false, &count)) {
            return false;
        }
    }
    return true;
}

/* Whether "1,5" could be one number with a decimal comma. */
static bool may_be_decimal_comma(text_cell re, text_cell im)
{
    size_t unused = 0;
    return im.gap == GAP_COMMA && re.length > 0 && im.length > 0 && is_digit(im.text[0]) &&
           cell_count(cell_from(re, is_sign(re.text[0]) ? 1 : 0), &unused) &&
           memchr(im.text, '.', im.length) == NULL;
}

/* Steps over a row's index, and notes where it first changes. */
static bool pass_index(text_roots *text, size_t *first)
{
    root_file *file = text->reader->file;
    const text_cell cell = take(&text->in);
    size_t index = 0;
    if (!cell_count(cell, &index) || !in_row(&text->in)) {
        return FAIL_AT(text->name, cell.line, "a row must be a whole index and then a root");
    }
    *first = hr_list_length(file->roots) == 0 ? index : *first;
    if (index != *first && file->second_start == 0) {
        file->second_start = cell.line;
    }
    return true;
}

static bool read_table(text_roots *text, size_t columns, bool has_header)
{
    const size_t first_line = text->in.next.line;
    bool doubtful = !has_header;
    size_t first_index = 0;
    while (text->in.next.text != NULL) {
        if (text->has_index && !pass_index(text, &first_index)) {
            return false;
        }
        text_cell fields[DISC_FIELDS] = {{0}};
        size_t count = 0;
        size_t blanks = 0;
        do {
            blanks += count > 0 && text->in.next.gap == GAP_BLANK ? 1 : 0;
            fields[count < DISC_FIELDS ? count : DISC_FIELDS - 1] = take(&text->in);
            count++;
        } while (in_row(&text->in));
        if (count != columns) {
            return refuse_columns(text, fields[0].line, count, columns);
        }
        if (blanks != 0 && blanks != count - 1) {
            return FAIL_AT(text->name, fields[0].line,
                           "both commas and spaces part the columns; use one kind, and decimal "
                           "points, not decimal commas");
        }
        doubtful = doubtful && may_be_decimal_comma(fields[DISC_RE], fields[DISC_IM]);
        if (!(columns == DISC_FIELDS
                  ? roots_add_disc(text->reader, fields)
                  : add_entry(text, (entry){ENTRY_PAIR, fields[DISC_RE], fields[DISC_IM], '+'}))) {
            return false;
        }
    }
    return !doubtful || columns != 2 ||
           FAIL_AT(text->name, first_line,
                   "the commas may part two columns or be decimal commas; add the header re,im, "
                   "or write decimal points");
}

typedef struct {
    size_t count;
    bool is_real; /* every entry is one cell, with no imaginary part */
    bool is_last;
    entry final;
} row_shape;

static row_shape shape_of_row(cursor in)
{
    row_shape shape = {.is_real = true};
    do {
        shape.final = take_entry(&in);
        shape.is_real =
            shape.is_real && shape.final.form == ENTRY_CELL && !has_imaginary_part(shape.final.re);
        shape.count++;
    } while (in_row(&in));
    shape.is_last = in.next.text == NULL;
    return shape;
}

/* A file's only row is a list, unless it could as well be one row of a table. */
static bool read_only_row(text_roots *text, row_shape shape)
{
    const source *input = text->reader->input;
    const bool fits_table = shape.is_real && !input->is_inline &&
                            (shape.count == 2 || (shape.count == DISC_FIELDS && !text->is_display &&
                                                  cell_is(shape.final.re, "1")));
    if (fits_table && scan_has_comment(input, "re im")) {
        return read_table(text, shape.count, true);
    }
    const size_t line = text->in.next.line;
    size_t count = 0;
    return read_row(text, true, &count) &&
           (!fits_table ||
            FAIL_AT(text->name, line,
                    "this may be %zu real roots or the columns of one; give one root a line, and "
                    "write a complex one as 1+2j",
                    count));
}

static bool read_numbers_below(text_roots *text)
{
    const size_t columns = text->is_display ? 0 : read_header(text);
    if (columns > 0) {
        return read_table(text, columns, true);
    }
    if (text->in.next.text == NULL) {
        return true;
    }
    if (at_columns(&text->in)) {
        return read_pieces(text);
    }
    const text_cell first = text->in.next;
    const row_shape shape = shape_of_row(text->in);
    if (shape.count == DISC_FIELDS + 1 && scan_has_comment(text->reader->input, "index re im")) {
        text->has_index = true;
        return read_table(text, DISC_FIELDS, true);
    }
    if (shape.is_last) {
        return read_only_row(text, shape);
    }
    if (first.length > 1 && is_letter(first.text[0]) && !cell_is(first, "nan") &&
        !cell_is(first, "inf")) {
        const excerpt shown = excerpt_of(first.text, first.length);
        return FAIL_AT(text->name, first.line,
                       "'%s' is not a number; head the columns re and im, and start other text "
                       "with #",
                       shown.text);
    }
    if (!shape.is_real || shape.count == 1) {
        return read_column(text);
    }
    if (shape.count == 2 || (shape.count == DISC_FIELDS && !text->is_display)) {
        return read_table(text, shape.count, false);
    }
    return FAIL_AT(text->name, first.line,
                   "%zu columns; give one root a row, as 1+2j or as its real and imaginary parts",
                   shape.count);
}

bool read_roots_text(root_reader *reader)
{
    text_roots text = {
        .reader = reader, .name = reader->input->name, .in = {.scan = scan_start(reader->input)}};
    take(&text.in);
    pass_variable(&text);
    const bool ok = check_octave(&text) && read_summary(&text) && read_scale(&text) &&
                    read_numbers_below(&text);
    free(text.joined);
    return ok;
}
