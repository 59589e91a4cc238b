/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Whether a MATLAB file is whole. matio fills in what a file lacks, and tests no checksum. */
#ifndef HROOTS_READ_BINARY_MAT_CHECK_H
#define HROOTS_READ_BINARY_MAT_CHECK_H

#include "system/source.h"

bool mat_check_whole(const source *input);

/* Whether it is of version 7.3. */
bool mat_is_hdf5(const source *input);

/* Whether it has a compressed variable, which matio expands from its start for each part that is
   asked for. */
bool mat_is_packed(const source *input);

/* Puts a long source that spools in the uncompressed form. */
bool mat_unpack(source *input);

#endif
