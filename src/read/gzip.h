/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Compressed input, through zlib. */
#ifndef HROOTS_READ_GZIP_H
#define HROOTS_READ_GZIP_H

#include "system/source.h"

bool is_gzip(const source *input);

/* Puts the content of all the file's members in its place. */
bool gzip_unpack(source *input);

/* Whether a part of the input is a zlib stream that meets its checksum and expands to what memory
   can hold. The spool, if there is one, gets the content. */
bool zlib_check(const source *input, size_t offset, size_t length, FILE *spool);

#endif
