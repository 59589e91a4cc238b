/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "write/layout.h"

#include "cli/message.h"
#include "system/pipeline.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A chunk of rows stays in a core's cache. A row takes about ROW_BYTES and two numbers. */
enum { SHORT_TEXT = 32, CHUNK_BYTES = 1 << 19, ROW_BYTES = 104 };

void layout_count(output *out, const char *key, size_t count, entry_writer write)
{
    char text[SHORT_TEXT];
    snprintf(text, sizeof text, "%zu", count);
    write(out, key, text);
}

/* The numbers from `first` on, parted by colons. */
static bool layout_numbers(output *out, const char *key, const hr_list *list, size_t first,
                           entry_writer write)
{
    const size_t end = hr_list_length(list);
    size_t size = 1;
    for (size_t i = first; i < end; i++) {
        size += hr_list_format(list, i, HR_FIELD_NUMBER, NULL, 0) + 1;
    }
    char *text = malloc(size);
    if (text == NULL) {
        return OUT_OF_MEMORY(NULL);
    }
    for (size_t i = first, length = 0; i < end; i++) {
        length += hr_list_format(list, i, HR_FIELD_NUMBER, text + length, size - length);
        text[length++] = i + 1 < end ? ':' : '\0';
    }
    write(out, key, text);
    free(text);
    return true;
}

static void layout_real(output *out, const char *key, int digits, double value, entry_writer write)
{
    char text[SHORT_TEXT];
    snprintf(text, sizeof text, "%.*g", digits, value);
    write(out, key, text);
}

/* With no root but 0, no digit is lost. The number may be far beyond the range of double. */
static void layout_condition(output *out, double digits, entry_writer write)
{
    if (!isfinite(digits) || fabs(digits) < DBL_MAX_10_EXP - 1) {
        layout_real(out, "condition", 2, isnan(digits) ? (double)INFINITY : pow(10, digits), write);
        return;
    }
    const double exponent = floor(digits - log10(0.995));
    char text[SHORT_TEXT];
    snprintf(text, sizeof text, "%.1fe%+.0f", pow(10, digits - exponent), exponent);
    write(out, "condition", text);
}

/* Fewer digits than a double has undo its rounding upward. */
static void layout_question(output *out, const solver *asked, entry_writer write)
{
    if (asked->relative > 0) {
        layout_real(out, option_uncertainty.name, DBL_DIG, asked->relative, write);
    }
    if (asked->absolute > 0) {
        layout_real(out, option_absolute_uncertainty.name, DBL_DIG, asked->absolute, write);
    }
}

bool layout_summary(output *out, const factored *item, entry_writer write)
{
    const hr_poly *poly = item->poly;
    const hr_result *result = item->result;
    const size_t degree = hr_poly_degree(poly);
    layout_count(out, "degree", degree, write);
    if (!layout_numbers(out, "lead", hr_poly_coefficients(poly), degree, write)) {
        return false;
    }
    write(out, "status", hr_result_reason(result) == NULL ? "verified" : "unverified");
    write(out, "method", hr_method_name(hr_result_method(result)));
    layout_count(out, "repaired", hr_result_repaired(result), write);
    const bool has_set = item->asked != NULL && item->asked->has_set;
    if (!has_set || !isnan(hr_result_unfactor_error(result))) {
        layout_real(out, "unfactor-error", 2, hr_result_unfactor_error(result), write);
    }
    layout_count(out, "digits", hr_result_digits(result), write);
    layout_condition(out, hr_result_log10_condition(result), write);
    if (has_set) {
        layout_count(out, "selected", count_roots(result), write);
    }
    if (item->asked != NULL) {
        layout_question(out, item->asked, write);
    }
    if (hr_poly_domain(poly) == NULL) {
        return true;
    }
    write(out, "basis", hr_basis_name(hr_poly_basis(poly)));
    return layout_numbers(out, "domain", hr_poly_domain(poly), 0, write);
}

/* False if memory runs out. */
static bool make_room(row_text *rows, size_t room)
{
    if (rows->length + room <= rows->capacity) {
        return true;
    }
    const size_t capacity = 2 * rows->length + room;
    char *grown = realloc(rows->text, capacity);
    if (grown != NULL) {
        rows->text = grown;
        rows->capacity = capacity;
    }
    return grown != NULL;
}

bool layout_add_text(row_text *rows, const char *text, size_t length)
{
    if (!make_room(rows, length)) {
        return false;
    }
    memcpy(rows->text + rows->length, text, length);
    rows->length += length;
    return true;
}

bool layout_add_discs(row_text *rows, const hr_result *result, size_t first, size_t count,
                      const hr_row_style *style)
{
    size_t room = (count + 2) * (ROW_BYTES + 2 * hr_result_digits(result));
    while (make_room(rows, room)) {
        room = rows->capacity - rows->length;
        const size_t length =
            hr_result_format_rows(result, first, count, style, rows->text + rows->length, room);
        if (length < room) {
            rows->length += length;
            return true;
        }
        room = length + 1;
    }
    return false;
}

size_t layout_chunk_rows(const hr_result *result)
{
    return 1 + CHUNK_BYTES / (ROW_BYTES + 2 * hr_result_digits(result));
}

typedef struct {
    output *out;
    const hr_result *result;
    const hr_row_style *style;
    const char *const *before_polar; /* or NULL */
    size_t step;                     /* the discs in a chunk */
    size_t next;
    size_t skip; /* the bytes still to leave out */
    bool ok;     /* memory has not run out */
} table;

typedef struct {
    size_t first, count;
    bool is_formatted; /* if not, it is written disc by disc */
    row_text rows;
} chunk;

static bool add_field(row_text *rows, const hr_result *result, size_t index, hr_field field)
{
    for (size_t room = ROW_BYTES + hr_result_digits(result); make_room(rows, room);) {
        room = rows->capacity - rows->length;
        const size_t length =
            hr_result_format(result, index, field, rows->text + rows->length, room);
        if (length < room) {
            rows->length += length;
            return true;
        }
        room = length + 1;
    }
    return false;
}

static bool add_string(row_text *rows, const char *text)
{
    return layout_add_text(rows, text, strlen(text));
}

static bool format_rows(row_text *rows, const table *to, size_t first, size_t count)
{
    rows->length = 0;
    if (to->before_polar == NULL) {
        return layout_add_discs(rows, to->result, first, count, to->style);
    }
    hr_row_style unended = *to->style;
    unended.after = to->before_polar[0];
    bool ok = true;
    for (size_t i = first; ok && i < first + count; i++) {
        ok = layout_add_discs(rows, to->result, i, 1, &unended) &&
             add_field(rows, to->result, i, HR_FIELD_MODULUS) &&
             add_string(rows, to->before_polar[1]) &&
             add_field(rows, to->result, i, HR_FIELD_ANGLE) && add_string(rows, to->style->after);
    }
    return ok;
}

static bool take_chunk(void *data, void *slot)
{
    table *to = data;
    chunk *part = slot;
    const size_t left = hr_result_count(to->result) - to->next;
    part->first = to->next;
    part->count = left < to->step ? left : to->step;
    to->next += part->count;
    return part->count > 0;
}

static void format_chunk(const void *data, void *slot)
{
    const table *to = data;
    chunk *part = slot;
    bool simple = true;
    for (size_t i = 0; simple && i < part->count; i++) {
        simple = hr_result_multiplicity(to->result, part->first + i) == 1;
    }
    part->is_formatted = simple && format_rows(&part->rows, to, part->first, part->count);
}

static void put_rows(table *to, const row_text *rows)
{
    output_bytes(to->out, rows->text + to->skip, rows->length - to->skip);
    to->skip = 0;
}

static bool write_chunk(void *data, void *slot)
{
    table *to = data;
    chunk *part = slot;
    if (part->is_formatted) {
        put_rows(to, &part->rows);
    }
    for (size_t i = part->first; !part->is_formatted && to->ok && i < part->first + part->count;
         i++) {
        to->ok = format_rows(&part->rows, to, i, 1);
        for (size_t copy = hr_result_multiplicity(to->result, i); to->ok && copy > 0; copy--) {
            put_rows(to, &part->rows);
        }
    }
    return to->ok && to->out->error == 0;
}

static void release_chunk(void *slot)
{
    free(((chunk *)slot)->rows.text);
}

bool layout_rows(output *out, const factored *item, const hr_row_style *style,
                 const char *const before_polar[2], size_t skip)
{
    static const pipeline_steps steps = {sizeof(chunk), take_chunk, format_chunk, write_chunk,
                                         release_chunk};
    const size_t step = layout_chunk_rows(item->result);
    const size_t threads = hr_result_count(item->result) > 2 * step ? item->threads : 1;
    table to = {out,          item->result, style,     is_polar(item) ? before_polar : NULL,
                .step = step, .skip = skip, .ok = true};
    return (pipeline_run(&steps, &to, threads) && to.ok) || OUT_OF_MEMORY(NULL);
}
