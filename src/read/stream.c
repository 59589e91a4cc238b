/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "read/stream.h"

#include "cli/message.h"
#include "read/readers.h"
#include "read/select.h"

#include <stdlib.h>

struct number_stream {
    source input;
    read_options options;
    table data;
    selection samples;
    size_t length; /* of the samples */
    size_t row, rows;
};

static bool choose(number_stream *stream)
{
    if (stream->options.by_rows) {
        return select_rows(&stream->data, &stream->options, &stream->rows);
    }
    return select_series(&stream->data, &stream->options, &stream->samples) &&
           (stream->samples.power_column == NO_COLUMN ||
            FAIL(stream->input.name, "a table of powers is one polynomial, and has no frames"));
}

static bool open_stream(source *input, const read_options *options, bool by_rows,
                        number_stream **opened)
{
    number_stream *stream = calloc(1, sizeof *stream);
    *opened = NULL;
    if (stream == NULL) {
        source_free(input);
        return OUT_OF_MEMORY(input->name);
    }
    stream->input = *input;
    stream->options = *options;
    stream->options.by_rows = by_rows;
    if (!open_in_pieces(&stream->input, &stream->options, &stream->data) || !choose(stream)) {
        stream_close(stream);
        return false;
    }
    stream->length = stream->samples.left;
    *opened = stream;
    return true;
}

bool stream_open_samples(source *input, const read_options *options, number_stream **stream)
{
    return open_stream(input, options, false, stream);
}

bool stream_open_rows(source *input, const read_options *options, number_stream **stream)
{
    return open_stream(input, options, true, stream);
}

bool stream_samples(number_stream *stream, size_t count, hr_list *list)
{
    return selection_take(&stream->samples, count, list);
}

bool stream_row(number_stream *stream, hr_list **row)
{
    *row = NULL;
    if (stream->row == stream->rows) {
        return true;
    }
    selection chosen;
    hr_list *list = hr_list_new();
    if (!select_row(&stream->data, &stream->options, stream->row++, &chosen) ||
        !check_status(&stream->input, list != NULL ? HR_OK : HR_ENOMEM) ||
        !selection_take_all(&chosen, list)) {
        hr_list_free(list);
        return false;
    }
    *row = list;
    return true;
}

double stream_fraction(const number_stream *stream)
{
    const size_t total = stream->rows + stream->length;
    const size_t taken = stream->row + stream->length - stream->samples.left;
    return total > 0 ? (double)taken / (double)total : 1;
}

void stream_close(number_stream *stream)
{
    if (stream != NULL) {
        table_close(&stream->data);
        source_free(&stream->input);
        free(stream);
    }
}
