/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/suggest.h"

#include <ctype.h>
#include <stdbool.h>
#include <string.h>

enum { LONGEST_WORD = 31 };

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* The fewest insertions, deletions, replacements and swaps of neighbours that turn a into b. */
static size_t edit_distance(const char *a, size_t m, const char *b, size_t n)
{
    size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (size_t i = 0; i <= m; i++) {
        for (size_t j = 0; j <= n; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            const size_t replace = tolower((unsigned char)a[i - 1]) == b[j - 1] ? 0 : 1;
            cost[i][j] =
                smaller(cost[i - 1][j - 1] + replace, smaller(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[m][n];
}

void suggestion_offer(suggestion *search, const char *word)
{
    const size_t length = strlen(word);
    if (length > LONGEST_WORD || search->length > LONGEST_WORD) {
        return;
    }
    const bool is_stem = length >= 4 && search->length > length &&
                         strncmp(search->typed, word, length) == 0 &&
                         search->length - length <= strlen("ing");
    const size_t distance =
        is_stem ? 1 : edit_distance(search->typed, search->length, word, length);
    const bool abbreviated =
        search->length >= 3 && strncmp(search->typed, word, search->length) == 0;
    const bool close = abbreviated || distance <= (length + 1) / 3;
    if (close && (search->best == NULL || distance < search->distance)) {
        search->best = word;
        search->distance = distance;
    }
}
