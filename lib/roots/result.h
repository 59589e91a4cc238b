/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What hr_factor returns. */
#ifndef HR_RESULT_H
#define HR_RESULT_H

#include "roots/set.h"

struct hr_result {
    hr_root_set roots;
    size_t digits;
    hr_method method;
    size_t repaired;
    double unfactor_error;
    double log10_condition;
    size_t distinct;  /* the roots other than 0 that differ, if square-free parts told; or 0 */
    bool uncertain;   /* the discs hold for every polynomial within an uncertainty */
    bool selected;    /* the roots are those in a set, and not all */
    char reason[256]; /* empty if verified */
};

#endif
