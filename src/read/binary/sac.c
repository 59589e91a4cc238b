/* SPDX-License-Identifier: GPL-3.0-or-later */
/* SAC's binary format: a header of 4-byte words and names, and one trace of floats. */
#include "cli/message.h"
#include "read/binary/array.h"
#include "read/bytes.h"
#include "read/readers.h"

/* The places of words in the header, by SAC's names for them. */
enum { DELTA = 0, NVHDR = 76, NPTS = 79, IFTYPE = 85, LEVEN = 105 };

/* The values of IFTYPE. */
enum { ITIME = 1, IRLIM = 2, IAMPH = 3, IXY = 4, IXYZ = 51, UNDEFINED = -12345 };

enum { WORD = 4, HEADER = 632, FOOTER = 176 }; /* version 7 ends with 22 doubles */

static int32_t word(const source *input, size_t place, bool big_endian)
{
    return (int32_t)load_unsigned(input->bytes + (WORD * place), WORD, big_endian);
}

/* The version is a small number, which shows the byte order. */
static bool is_big_endian(const source *input)
{
    return input->bytes[(size_t)WORD * NVHDR] == '\0';
}

/* UTF-32 text has small words too, but it starts with one, and DELTA is a float. */
bool is_sac(const source *input)
{
    enum { LAST_CHARACTER = 0x10FFFF };
    if (input->size / WORD <= IFTYPE) {
        return false;
    }
    const bool order = is_big_endian(input);
    const int32_t version = word(input, NVHDR, order);
    const int32_t type = word(input, IFTYPE, order);
    const int32_t delta = word(input, DELTA, order);
    return (version == 6 || version == 7) && (delta <= 0 || delta > LAST_CHARACTER) &&
           ((type >= ITIME && type <= IXY) || type == IXYZ || type == UNDEFINED);
}

static bool append_samples(table *data, table_run run, hr_list *list)
{
    const number_array type = {.kind = 'f', .size = WORD, .big_endian = is_big_endian(data->input)};
    return array_append_trace(data, type, HEADER, run, list);
}

static bool check_series(const source *input, bool order)
{
    const int32_t type = word(input, IFTYPE, order);
    if (type == IRLIM || type == IAMPH) {
        return FAIL(input->name, "this SAC file holds a spectrum; make a time series with ifft");
    }
    if (type == IXYZ) {
        return FAIL(input->name, "this SAC file holds a grid of values; give a time series");
    }
    return word(input, LEVEN, order) != 0 ||
           FAIL(input->name, "this SAC file is unevenly sampled; make it even with interpolate");
}

bool open_sac(const read_options *options, table *data)
{
    (void)options;
    const source *input = data->input;
    if (input->size < HEADER) {
        return FAIL(input->name, "the file is truncated inside its SAC header");
    }
    const bool order = is_big_endian(input);
    if (!check_series(input, order)) {
        return false;
    }
    const int32_t stated = word(input, NPTS, order);
    if (stated < 0) {
        return FAIL(input->name, "the SAC header is damaged: it gives no number of samples");
    }
    const size_t count = (size_t)stated;
    const size_t present = (input->size - HEADER) / WORD;
    if (present < count) {
        return FAIL(input->name, "the file is truncated: it holds %zu of its %zu samples", present,
                    count);
    }
    const size_t rest = input->size - HEADER - (WORD * count);
    const size_t footer = word(input, NVHDR, order) == 7 ? FOOTER : 0;
    if (rest != footer) {
        return rest < footer ? FAIL(input->name, "the file is truncated inside its SAC footer")
                             : FAIL(input->name,
                                    "more data follows the %zu samples that the SAC header gives; "
                                    "save one trace to a file",
                                    count);
    }
    data->append = append_samples;
    return table_add_trace(data, 0, count);
}
