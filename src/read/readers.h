/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The input formats. Each is a file here and a row in read.c. */
#ifndef HROOTS_READ_READERS_H
#define HROOTS_READ_READERS_H

#include "read/table.h"

/* Leaves a known binary format, or UTF-8 text. All else below takes input that has had this. */
bool decode_input(source *input);
bool is_binary(const source *input);

/* Call table_close afterwards, whether or not this succeeds. */
bool open_table(const source *input, const read_options *options, table *data);

/* Decodes the input and opens it, in little memory if it can, for one pass through it. */
bool open_in_pieces(source *input, const read_options *options, table *data);

/* ---- Formats that hold a table. They fill one that has only its input. ---- */

bool is_npy(const source *input);
bool open_npy(const read_options *options, table *data);

bool is_audio(const source *input);
bool open_audio(const read_options *options, table *data);

bool is_mat(const source *input);
bool open_mat(const read_options *options, table *data);

bool is_npz(const source *input);
bool open_npz(const read_options *options, table *data);

bool is_mseed(const source *input);
bool open_mseed(const read_options *options, table *data);

bool is_sac(const source *input);
bool open_sac(const read_options *options, table *data);

bool is_segy(const source *input);
bool open_segy(const read_options *options, table *data);

bool is_octave(const source *input);
bool open_octave(const read_options *options, table *data);

bool is_coe(const source *input);
bool open_coe(const read_options *options, table *data);

bool is_display(const source *input);
bool open_display(const read_options *options, table *data);

bool is_literal(const source *input);
bool open_literal(const read_options *options, table *data);

bool open_text(const read_options *options, table *data);

/* ---- Formats that name their powers ---- */

bool is_pol(const source *input);
bool read_pol(const source *input, hr_list *list, hr_basis *basis); /* the constant first */

bool is_expression(const source *input);
bool read_expression(const source *input, double seconds, hr_poly **poly); /* 0: no limit */

#endif
