/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An input that holds many polynomials, taken a piece at a time. One thread may use a stream. */
#ifndef HROOTS_READ_STREAM_H
#define HROOTS_READ_STREAM_H

#include "read/read.h"

typedef struct number_stream number_stream;

/* Both take the source over, even when they fail. Numbers come in the file's order. */
bool stream_open_samples(source *input, const read_options *options, number_stream **stream);
bool stream_open_rows(source *input, const read_options *options, number_stream **stream);

/* Appends the next `count` samples: fewer only at the end. A failure ends the stream. */
bool stream_samples(number_stream *stream, size_t count, hr_list *list);

/* The next row, which the caller owns, or NULL at the end. A failure spoils that row alone, and
   the next call goes on. */
bool stream_row(number_stream *stream, hr_list **row);

/* The share of the samples or rows that has been taken. */
double stream_fraction(const number_stream *stream);

void stream_close(number_stream *stream); /* NULL is harmless */

#endif
