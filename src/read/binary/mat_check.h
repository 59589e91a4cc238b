/* Whether a MATLAB file is whole. matio fills in what a file lacks, and tests no checksum. */
#ifndef HROOTS_READ_BINARY_MAT_CHECK_H
#define HROOTS_READ_BINARY_MAT_CHECK_H

#include "system/source.h"

bool mat_check_whole(const source *input);

/* matio expands a compressed variable from its start for each part that is asked for. This puts a
   long source that spools in the uncompressed form. */
bool mat_unpack(source *input);

#endif
