/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The known word that a mistyped one was meant to be. */
#ifndef HROOTS_CLI_SUGGEST_H
#define HROOTS_CLI_SUGGEST_H

#include <stddef.h>

/* Set typed and length, offer every known word, then read best: NULL if none is close. */
typedef struct {
    const char *typed;
    size_t length;
    const char *best;
    size_t distance;
} suggestion;

void suggestion_offer(suggestion *search, const char *word);

#endif
