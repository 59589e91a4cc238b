/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "read/roots/roots.h"

#include "cli/message.h"
#include "read/readers.h"
#include "read/roots/reader.h"
#include "read/text/value.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 64 };

/* For a file that does not record the digits that were asked for. */
enum { DEFAULT_DIGITS = 12 };

const char *const disc_field_names[DISC_FIELDS] = {"re", "im", "radius", "multiplicity"};
const char *const summary_key_names[SUMMARY_KEYS] = {"degree", "lead", "status", "digits",
                                                     "selected"};

static bool resize_counts(size_t **counts, size_t capacity)
{
    size_t *resized = realloc(*counts, capacity * sizeof *resized);
    *counts = resized != NULL ? resized : *counts;
    return resized != NULL;
}

static bool resize_flags(bool **flags, size_t capacity)
{
    bool *resized = realloc(*flags, capacity * sizeof *resized);
    *flags = resized != NULL ? resized : *flags;
    return resized != NULL;
}

static bool resize_reals(double **reals, size_t capacity)
{
    double *resized = realloc(*reals, capacity * sizeof *resized);
    *reals = resized != NULL ? resized : *reals;
    return resized != NULL;
}

bool roots_mark_line(root_reader *reader, size_t index, size_t line)
{
    root_file *file = reader->file;
    const size_t count = index + 1;
    if (count > HR_MAX_DEGREE) {
        return FAIL(reader->input->name, "too many roots: the limit is %d", HR_MAX_DEGREE);
    }
    if (count > reader->capacity) {
        reader->capacity = (2 * count) + FIRST_CAPACITY;
        if (!resize_counts(&file->line, reader->capacity)) {
            return OUT_OF_MEMORY(reader->input->name);
        }
    }
    file->line[index] = line;
    return true;
}

bool roots_add_parts(root_reader *reader, text_cell re, text_cell im)
{
    return append_value(reader->input, re, &im, reader->decimal_comma, reader->file->roots) &&
           roots_mark_line(reader, hr_list_length(reader->file->roots) - 1, re.line);
}

/* log10 |x| for a decimal of any size; NaN if the cell is no decimal. */
static double magnitude_of(text_cell cell)
{
    const char *at = cell.text;
    const char *end = at + cell.length;
    at += at < end && (*at == '-' || *at == '+') ? 1 : 0;
    double mantissa = 0;
    double weight = 1;
    double exponent = 0;
    bool past_point = false;
    bool has_digits = false;
    for (; at < end && (is_digit(*at) || (is_one_of(*at, ".,") && !past_point)); at++) {
        if (!is_digit(*at)) {
            past_point = true;
            continue;
        }
        has_digits = true;
        mantissa += weight * (*at - '0');
        weight *= mantissa > 0 ? 0.1 : 1;
        exponent += (mantissa > 0 ? 1 : 0) - (past_point ? 1 : 0);
    }
    if (at + 1 < end && (*at == 'e' || *at == 'E')) {
        const bool negative = at[1] == '-';
        at += negative || at[1] == '+' ? 2 : 1;
        size_t power = 0;
        has_digits = has_digits && cell_count(cell_from(cell, (size_t)(at - cell.text)), &power);
        exponent += negative ? -(double)power : (double)power;
        at = end;
    }
    return has_digits && at == end ? log10(mantissa) + exponent - 1 : (double)NAN;
}

double radius_logarithm(const char *text)
{
    const double magnitude = magnitude_of((text_cell){.text = text, .length = strlen(text)});
    return isnan(magnitude) ? (double)INFINITY : M_LN10 * magnitude;
}

static bool misses_goal(const root_reader *reader, const text_cell fields[DISC_FIELDS],
                        double radius)
{
    size_t digits = 0;
    if (!cell_whole(reader->summary[SUMMARY_DIGITS], &digits)) {
        digits = DEFAULT_DIGITS;
    }
    const double re = magnitude_of(fields[DISC_RE]);
    const double im = magnitude_of(fields[DISC_IM]);
    const double top = fmax(re, im);
    const double modulus = isinf(top) ? top : top + log10(hypot(1, pow(10, fmin(re, im) - top)));
    return radius > modulus - (double)digits;
}

bool roots_add_disc(root_reader *reader, const text_cell fields[DISC_FIELDS])
{
    const text_cell size = fields[DISC_RADIUS];
    const bool unbounded = cell_is(size, "inf") || cell_is(size, "infinity");
    const double radius = unbounded ? 0 : magnitude_of(size);
    size_t multiplicity = 0;
    if (isnan(radius) || cell_starts(size, "-") ||
        !cell_whole(fields[DISC_MULTIPLICITY], &multiplicity) || multiplicity == 0) {
        return FAIL_AT(reader->input->name, size.line,
                       "four columns must be re, im, radius and a whole multiplicity, and these "
                       "are not; keep only the real and imaginary parts");
    }
    root_file *file = reader->file;
    const size_t capacity = reader->capacity;
    if (!roots_add_parts(reader, fields[DISC_RE], fields[DISC_IM])) {
        return false;
    }
    if (reader->capacity != capacity && !(resize_counts(&file->multiplicity, reader->capacity) &&
                                          resize_flags(&file->unverified, reader->capacity) &&
                                          resize_reals(&file->log_radius, reader->capacity))) {
        return OUT_OF_MEMORY(reader->input->name);
    }
    const size_t index = hr_list_length(file->roots) - 1;
    file->multiplicity[index] = multiplicity;
    file->log_radius[index] = unbounded ? (double)INFINITY : M_LN10 * radius;
    file->unverified[index] =
        unbounded || (cell_is(reader->summary[SUMMARY_STATUS], "unverified") &&
                      misses_goal(reader, fields, radius));
    return true;
}

typedef struct {
    double re, im;
    size_t line;
} located_root;

static int compare_roots(const void *left, const void *right)
{
    const located_root *a = left;
    const located_root *b = right;
    return a->re != b->re ? (a->re > b->re) - (a->re < b->re) : (a->im > b->im) - (a->im < b->im);
}

/* A multiple root on a single row may stand for one root or for several. The rows may have been
   shuffled, so the copies need not be neighbours. */
static bool check_repeats(const root_reader *reader)
{
    const root_file *file = reader->file;
    const size_t length = hr_list_length(file->roots);
    located_root *multiple = malloc((length + 1) * sizeof *multiple);
    if (multiple == NULL) {
        return OUT_OF_MEMORY(reader->input->name);
    }
    size_t count = 0;
    for (size_t i = 0; i < length; i++) {
        if (file->multiplicity[i] > 1) {
            multiple[count] = (located_root){.line = file->line[i]};
            (void)hr_list_get(file->roots, i, &multiple[count].re, &multiple[count].im);
            count++;
        }
    }
    qsort(multiple, count, sizeof *multiple, compare_roots);
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++) {
        ok = (i > 0 && compare_roots(&multiple[i - 1], &multiple[i]) == 0) ||
             (i + 1 < count && compare_roots(&multiple[i], &multiple[i + 1]) == 0) ||
             FAIL_AT(reader->input->name, multiple[i].line,
                     "the fourth column makes this a multiple root, but it has only one row; "
                     "repeat the row, or keep only the first two columns");
    }
    free(multiple);
    return ok;
}

/* A file of selected roots says how many it has, and any other has as many as the degree. */
static bool apply_summary(const root_reader *reader)
{
    root_file *file = reader->file;
    const size_t count = hr_list_length(file->roots);
    const bool is_selection = reader->summary[SUMMARY_SELECTED].length > 0;
    const text_cell given = reader->summary[is_selection ? SUMMARY_SELECTED : SUMMARY_DEGREE];
    size_t expected = count;
    const bool is_given = cell_whole(given, &expected);
    if (count == 0 && (is_given ? expected > 0 : !reader->may_be_empty)) {
        return FAIL(reader->input->name, "the input is empty of numbers: there are no roots%s",
                    is_given ? ", only the summary that factor prints beside -o FILE" : "");
    }
    if (is_given && !is_one_of(reader->input->bytes[reader->input->size - 1], "\r\n}") &&
        count < expected) {
        return FAIL(reader->input->name, "the file is truncated: it ends within root %zu of %zu",
                    count, expected);
    }
    if (expected != count) {
        report(reader->input->name, given.line,
               "note: the %s is given as %zu, but the roots number %zu",
               is_selection ? "count of those selected" : "degree", expected, count);
    }
    if (reader->summary[SUMMARY_LEAD].length == 0) {
        return true;
    }
    file->lead = hr_list_new();
    return file->lead != NULL
               ? append_cell(reader->input, reader->summary[SUMMARY_LEAD], file->lead)
               : OUT_OF_MEMORY(reader->input->name);
}

static bool read_by_content(root_reader *reader)
{
    const source *input = reader->input;
    if (is_audio(input)) {
        return FAIL(input->name, "this is audio; give roots as text, .npy or .mat");
    }
    return !is_binary(input) && is_json_result(input) ? read_roots_json(reader)
                                                      : read_roots_table(reader);
}

bool read_roots(source *input, bool decimal_comma, root_file *file)
{
    *file = (root_file){.roots = hr_list_new()};
    root_reader reader = {.input = input, .file = file, .decimal_comma = decimal_comma};
    const bool ok = (file->roots != NULL || OUT_OF_MEMORY(input->name)) && decode_input(input) &&
                    read_by_content(&reader) &&
                    (file->multiplicity == NULL || check_repeats(&reader)) &&
                    apply_summary(&reader);
    if (!ok) {
        root_file_free(file);
    }
    return ok;
}

void root_file_free(root_file *file)
{
    hr_list_free(file->roots);
    hr_list_free(file->lead);
    free(file->line);
    free(file->multiplicity);
    free(file->unverified);
    free(file->log_radius);
    *file = (root_file){0};
}
