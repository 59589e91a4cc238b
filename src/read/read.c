/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "read/read.h"

#include "cli/message.h"
#include "read/binary/mat_check.h"
#include "read/gzip.h"
#include "read/readers.h"
#include "read/select.h"
#include "read/sparse.h"
#include "read/text/comments.h"
#include "read/text/encoding.h"
#include "read/text/plain.h"

typedef struct {
    bool (*recognises)(const source *input);
    bool (*open)(const read_options *options, table *data); /* NULL: the format names its powers */
    bool is_binary;
    bool has_variables;
    bool has_traces;
} reader;

/* The first that recognises the content reads it. The seismic formats have no magic string, and so
   come last of the binary ones. */
static const reader readers[] = {
    {.recognises = is_npy, .open = open_npy, .is_binary = true},
    {.recognises = is_audio, .open = open_audio, .is_binary = true},
    {.recognises = is_mat, .open = open_mat, .is_binary = true, .has_variables = true},
    {.recognises = is_npz, .open = open_npz, .is_binary = true, .has_variables = true},
    {.recognises = is_mseed, .open = open_mseed, .is_binary = true, .has_traces = true},
    {.recognises = is_sac, .open = open_sac, .is_binary = true, .has_traces = true},
    {.recognises = is_segy, .open = open_segy, .is_binary = true, .has_traces = true},
    {.recognises = is_octave, .open = open_octave, .has_variables = true},
    {.recognises = is_pol},
    {.recognises = is_coe, .open = open_coe},
    {.recognises = is_display, .open = open_display},
    {.recognises = is_literal, .open = open_literal, .has_variables = true},
    {.recognises = is_expression},
    {.open = open_text},
};

/* Formats that are refused by name. */
static const struct {
    const char *magic;
    const char *advice;
} foreign[] = {
    {"PK\x03\x04", "a zip archive, such as .xlsx, and no .npz; save the numbers as .npy or CSV"},
    {"\xD0\xCF\x11\xE0", "an Office file; save the numbers as CSV"},
    {"\x89HDF", "HDF5; save the numbers as .npy, .mat or text"},
    {"Octave-1-", "Octave's binary format; use 'save -v7' or 'save -text'"},
    {"BZh9", "bzip2 data; unpack it, as in 'bzcat FILE | hroots -'"},
    {"\xFD\x37zXZ", "xz data; unpack it, as in 'xzcat FILE | hroots -'"},
    {"\x28\xB5\x2F\xFD", "Zstandard data; unpack it, as in 'zstdcat FILE | hroots -'"},
    {"ID3\x03", "MP3 audio, which may be cut short without a sign; convert it to WAV or FLAC"},
    {"ID3\x04", "MP3 audio, which may be cut short without a sign; convert it to WAV or FLAC"},
    {"%%MatrixMarket", "a Matrix Market file; give the numbers alone, without their sizes"},
    {"%PDF-", "a PDF document; give the numbers as text"},
    {"{\\rtf", "rich text; save it as plain text"},
};

bool is_binary(const source *input)
{
    for (const reader *format = readers; format->is_binary; format++) {
        if (format->recognises(input)) {
            return true;
        }
    }
    return false;
}

static bool unpack(source *input)
{
    enum { MOST_LAYERS = 2 }; /* a web server may pack a .gz file again */
    for (size_t layer = 0; is_gzip(input); layer++) {
        if (layer == MOST_LAYERS) {
            return FAIL(input->name, "gzip data within gzip data; unpack it with gunzip");
        }
        if (!gzip_unpack(input)) {
            return false;
        }
    }
    for (size_t i = 0; i < sizeof foreign / sizeof foreign[0]; i++) {
        if (source_has(input, 0, foreign[i].magic) && !is_binary(input)) {
            return FAIL(input->name, "this is %s", foreign[i].advice);
        }
    }
    return true;
}

bool decode_input(source *input)
{
    return unpack(input) &&
           (is_binary(input) || (decode_text(input) && blank_block_comments(input)));
}

static const reader *choose_reader(const source *input)
{
    const reader *format = readers;
    while (format->recognises != NULL && !format->recognises(input)) {
        format++;
    }
    return format;
}

bool open_table(const source *input, const read_options *options, table *data)
{
    *data = (table){.input = input};
    const bool skips_lines = options->header_lines > 0;
    if (skips_lines && is_binary(input)) {
        return FAIL(input->name, "this is not text; leave out --header-lines");
    }
    const reader *format =
        skips_lines ? &readers[(sizeof readers / sizeof readers[0]) - 1] : choose_reader(input);
    if (options->trace > 0 && !format->has_traces) {
        return FAIL(input->name,
                    "only SAC, miniSEED and SEG-Y files have traces; leave out --trace");
    }
    if (options->are_roots && format->has_traces) {
        return FAIL(input->name, "this is a seismic record; give roots as text, .npy or .mat");
    }
    if (options->are_roots && format->open == NULL) {
        return open_text(options, data);
    }
    if (format->open == NULL) {
        return FAIL(input->name, "this is one polynomial with its powers, not a list or a table; "
                                 "leave out the options that choose a part of it");
    }
    if (options->variable != NULL && !format->has_variables) {
        return FAIL(input->name, "this format has no variables; leave out --variable");
    }
    return format->open(options, data);
}

static bool chooses_part(const read_options *options)
{
    return options->variable != NULL || options->column != NULL || options->channel > 1 ||
           options->trace > 0 || options->complex_pairs || options->flatten || options->start > 0 ||
           options->length > 0 || options->header_lines > 0;
}

static bool read_table(const source *input, const read_options *options, hr_list *list,
                       bool *ascending)
{
    table data;
    selection chosen;
    read_options one = *options;
    one.is_one_polynomial = true;
    bool ok = open_table(input, &one, &data) && select_series(&data, options, &chosen);
    if (ok && chosen.power_column != NO_COLUMN) {
        *ascending = true;
        ok = sparse_read(&chosen, list);
    } else {
        ok = ok && selection_take_all(&chosen, list);
    }
    table_close(&data);
    return ok;
}

/* Takes the list over. */
static bool make_polynomial(const source *input, const read_options *options, hr_list *list,
                            bool ascending, hr_poly **poly)
{
    const size_t length = hr_list_length(list);
    const hr_order order = ascending ? HR_ORDER_ASCENDING : HR_ORDER_DESCENDING;
    if (!check_status(input, hr_poly_from_list(list, order, poly))) {
        return false;
    }
    const size_t zeros = length - 1 - hr_poly_degree(*poly);
    if (options->leading_zeros != NULL) {
        *options->leading_zeros = zeros;
    } else if (zeros > 0 && !hr_poly_is_zero(*poly)) {
        report(input->name, 0, "note: %zu leading %s the degree to %zu", zeros,
               zeros == 1 ? "zero lowers" : "zeros lower", hr_poly_degree(*poly));
    }
    return true;
}

static bool may_be_plain(const source *input, const read_options *options)
{
    return options->variable == NULL && options->trace == 0 && wants_list(options) &&
           !is_binary(input) && !is_octave(input);
}

static hr_list *read_if_plain(const source *input, const read_options *options)
{
    return !chooses_part(options) && may_be_plain(input, options) ? read_plain_list(input) : NULL;
}

static bool open_if_plain(const source *input, const read_options *options, table *data)
{
    *data = (table){.input = input};
    return may_be_plain(input, options) && open_plain_list(input, 0, input->size, data);
}

bool open_in_pieces(source *input, const read_options *options, table *data)
{
    return decode_input(input) && (!is_mat(input) || mat_unpack(input)) &&
           (open_if_plain(input, options, data) || open_table(input, options, data));
}

/* A .pol file names its basis, or by naming none has powers. */
static bool read_pol_polynomial(const source *input, const read_options *options, hr_poly **poly)
{
    hr_list *list = hr_list_new();
    hr_basis basis = HR_BASIS_MONOMIAL;
    if (!check_status(input, list != NULL ? HR_OK : HR_ENOMEM) || !read_pol(input, list, &basis) ||
        !(!options->has_basis || options->basis == basis ||
          FAIL(input->name, "this .pol file is in the %s basis, not the %s one; leave out --basis",
               hr_basis_name(basis), hr_basis_name(options->basis)))) {
        hr_list_free(list);
        return false;
    }
    if (!make_polynomial(input, options, list, true, poly)) {
        return false;
    }
    if (basis == HR_BASIS_CHEBYSHEV && !check_status(input, hr_poly_set_chebyshev(*poly, NULL))) {
        hr_poly_free(*poly);
        *poly = NULL;
    }
    return *poly != NULL;
}

static bool read_decoded(const source *input, const read_options *options, hr_poly **poly)
{
    const reader *format = chooses_part(options) ? NULL : choose_reader(input);
    if (format != NULL && format->recognises == is_expression) {
        return options->basis == HR_BASIS_MONOMIAL
                   ? read_expression(input, options->time_limit, poly)
                   : FAIL(input->name, "an expression names powers, so --basis chebyshev does not "
                                       "apply; list the coefficients of T_N down to T_0");
    }
    if (format != NULL && format->recognises == is_pol) {
        return read_pol_polynomial(input, options, poly);
    }
    hr_list *list = hr_list_new();
    bool ascending = options->ascending;
    if (!check_status(input, list != NULL ? HR_OK : HR_ENOMEM) ||
        !read_table(input, options, list, &ascending)) {
        hr_list_free(list);
        return false;
    }
    return make_polynomial(input, options, list, ascending, poly);
}

/* A plain list is tried before decoding too, which saves a pass over it. */
bool read_polynomial(source *input, const read_options *options, hr_poly **poly)
{
    if (!unpack(input)) {
        return false;
    }
    hr_list *list = read_if_plain(input, options);
    if (list == NULL) {
        const char *raw = input->bytes;
        if (!decode_input(input)) {
            return false;
        }
        list = input->bytes != raw ? read_if_plain(input, options) : NULL;
    }
    return list != NULL ? make_polynomial(input, options, list, options->ascending, poly)
                        : read_decoded(input, options, poly);
}
