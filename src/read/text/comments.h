/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Comments that span lines, as C, MATLAB and Mathematica have them. */
#ifndef HROOTS_READ_TEXT_COMMENTS_H
#define HROOTS_READ_TEXT_COMMENTS_H

#include "system/source.h"

/* Puts spaces in their place, so that no reader need know them. Lines keep their numbers.
   The colours and the label that PARI's gp puts on a result go too. */
bool blank_block_comments(source *input);

#endif
