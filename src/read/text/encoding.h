/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Text in any encoding, made UTF-8. */
#ifndef HROOTS_READ_TEXT_ENCODING_H
#define HROOTS_READ_TEXT_ENCODING_H

#include "system/source.h"

/* Also drops byte-order marks, and puts ASCII for the typographic signs and spaces and for
   full-width characters. Lines keep their numbers. Data that is not text is refused. */
bool decode_text(source *input);

#endif
