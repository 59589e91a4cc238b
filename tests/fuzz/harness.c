/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "harness.h"

#include "base/memory.h"
#include "read/readers.h"
#include "read/select.h"
#include "read/stream.h"
#include "read/text/plain.h"

#include <stdlib.h>
#include <string.h>

/* In place of lib/support/memory.c: a small machine, so that a short input cannot ask for minutes
   of work. */
enum { MEMORY = 1 << 20 };

double hr_memory_limit(void)
{
    return MEMORY;
}

bool hr_memory_allows(double bytes)
{
    return bytes <= MEMORY;
}

void *hr_allocate(size_t count, size_t size)
{
    return calloc(count, size);
}

source make_source(const char *head, size_t head_size, const uint8_t *bytes, size_t size)
{
    char *storage = malloc(head_size + size > 0 ? head_size + size : 1);
    require(storage != NULL);
    memcpy(storage, head, head_size);
    memcpy(storage + head_size, bytes, size);
    return (source){
        .name = "input", .bytes = storage, .size = head_size + size, .storage = storage};
}

static source borrow(const source *input)
{
    return (source){.name = input->name, .bytes = input->bytes, .size = input->size};
}

/* The samples are the coefficients and any zeros above them. */
static void compare(const hr_poly *poly, const hr_list *samples)
{
    const hr_list *coefficients = hr_poly_coefficients(poly);
    require(hr_list_length(samples) >= hr_list_length(coefficients));
    for (size_t k = 0; k < hr_list_length(samples); k++) {
        double a[2] = {0, 0};
        double b[2] = {0, 0};
        (void)hr_list_get(coefficients, k, &a[0], &a[1]);
        (void)hr_list_get(samples, k, &b[0], &b[1]);
        require(a[0] == b[0] && a[1] == b[1]);
    }
}

static void read_samples(const source *input, const read_options *options, const hr_poly *poly)
{
    source copy = borrow(input);
    number_stream *stream = NULL;
    hr_list *samples = hr_list_new();
    if (stream_open_samples(&copy, options, &stream) && stream_samples(stream, 2, samples) &&
        stream_samples(stream, MEMORY, samples) && poly != NULL) {
        compare(poly, samples);
    }
    hr_list_free(samples);
    stream_close(stream);
}

/* Whatever the short cut takes, the full readers must take alike. */
static void check_short_cut(const source *input)
{
    source copy = borrow(input);
    hr_list *plain = decode_input(&copy) && !is_binary(&copy) && !is_octave(&copy)
                         ? read_plain_list(&copy)
                         : NULL;
    if (plain != NULL) {
        const read_options options = {0};
        hr_list *full = hr_list_new();
        hr_poly *poly = NULL;
        table data;
        selection chosen;
        require(open_table(&copy, &options, &data) && select_series(&data, &options, &chosen) &&
                selection_take_all(&chosen, full) &&
                hr_list_length(full) == hr_list_length(plain) &&
                hr_poly_from_list(full, HR_ORDER_ASCENDING, &poly) == HR_OK);
        compare(poly, plain);
        table_close(&data);
        hr_poly_free(poly);
    }
    hr_list_free(plain);
    source_free(&copy);
}

static void read_rows(const source *input, const read_options *options)
{
    source copy = borrow(input);
    number_stream *stream = NULL;
    for (bool more = stream_open_rows(&copy, options, &stream); more;) {
        hr_list *row = NULL;
        more = !stream_row(stream, &row) || row != NULL;
        hr_list_free(row);
    }
    stream_close(stream);
}

void read_every_way(source *input, uint8_t choice)
{
    static const read_options choices[] = {
        {.column = "2"},
        {.column = "re"},
        {.complex_pairs = true},
        {.flatten = true},
        {.variable = "p"},
        {.decimal_comma = true},
        {.start = 1, .length = 2},
        {.channel = 2},
        {.has_header_lines = true, .header_lines = 1},
        {.trace = 1},
        {.trace = 2, .start = 1},
    };
    const size_t count = sizeof choices / sizeof choices[0];
    const size_t index = choice % (2 * count);
    read_options options = index < count ? choices[index] : (read_options){0};
    options.ascending = true;
    source copy = borrow(input);
    hr_poly *poly = NULL;
    require(read_polynomial(&copy, &options, &poly) == (poly != NULL));
    source_free(&copy);
    read_samples(input, &options, poly);
    read_rows(input, &options);
    check_short_cut(input);
    hr_poly_free(poly);
    source_free(input);
}
