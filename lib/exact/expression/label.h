/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What names an expression, as in f(x) = x^2 - 1. */
#ifndef HR_LABEL_H
#define HR_LABEL_H

#include "exact/expression/token.h"

typedef struct {
    const char *rest;  /* past the label, or the whole text if it has none */
    hr_token argument; /* the x of f(x), or of length 0 */
    const char *cause; /* why the text is refused, or NULL */
} hr_label;

hr_label hr_label_at(const hr_lexer *lexer, const char *text);

/* Why a standard function or constant of this name is refused, or NULL for any other name. */
const char *hr_reserved_cause(hr_token name);

#endif
