/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "plot/zeros.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

enum { RADIUS_TEXT = 32 };

static bool reserve(zero_set *set, size_t count, bool has_discs)
{
    *set = (zero_set){.at = calloc(count + 1, sizeof *set->at), .has_discs = has_discs};
    return set->at != NULL;
}

static void add(zero_set *set, const hr_list *list, size_t multiplicity, bool unverified,
                double log_radius)
{
    const size_t index = set->count++;
    zero *item = &set->at[index];
    item->multiplicity = multiplicity;
    item->log_radius = isfinite(log_radius) ? log_radius : -(double)INFINITY;
    item->kind = unverified ? ZERO_UNVERIFIED : ZERO_SIMPLE;
    (void)hr_list_get(list, index, &item->re, &item->im);
    (void)hr_list_get_log(list, index, &item->log_modulus, &item->angle);
}

static int compare_zeros(const void *left, const void *right)
{
    const zero *a = left;
    const zero *b = right;
    const double keys[][2] = {
        {a->log_modulus, b->log_modulus},
        {a->angle, b->angle},
        {a->re, b->re},
        {a->im, b->im},
        {(double)a->multiplicity, (double)b->multiplicity},
        {a->kind, b->kind},
        {a->log_radius, b->log_radius},
    };
    for (size_t i = 0; i < sizeof keys / sizeof keys[0]; i++) {
        if (keys[i][0] != keys[i][1]) {
            return keys[i][0] < keys[i][1] ? -1 : 1;
        }
    }
    return 0;
}

/* Equal rows become one zero, up to the multiplicity that they claim: simple zeros that only
   more digits tell apart stay simple. */
static void merge_rows(zero_set *set)
{
    const size_t rows = set->count;
    set->count = 0;
    for (size_t first = 0, end = 0; first < rows; first = end) {
        zero item = set->at[first];
        do {
            end++;
        } while (end < rows && end - first < item.multiplicity &&
                 compare_zeros(&item, &set->at[end]) == 0);
        item.multiplicity = end - first;
        set->at[set->count++] = item;
    }
}

static void classify(zero_set *set)
{
    for (size_t i = 0; i < set->count; i++) {
        zero *item = &set->at[i];
        set->degree += item->multiplicity;
        if (item->kind == ZERO_SIMPLE && item->multiplicity > 1) {
            item->kind = ZERO_MULTIPLE;
        }
    }
}

bool zeros_from_file(zero_set *set, const root_file *file)
{
    const size_t rows = hr_list_length(file->roots);
    const bool has_discs = file->multiplicity != NULL;
    if (!reserve(set, rows, has_discs)) {
        return false;
    }
    for (size_t i = 0; i < rows; i++) {
        add(set, file->roots, has_discs ? file->multiplicity[i] : SIZE_MAX,
            has_discs && file->unverified[i], has_discs ? file->log_radius[i] : (double)INFINITY);
    }
    qsort(set->at, set->count, sizeof *set->at, compare_zeros);
    merge_rows(set);
    classify(set);
    return true;
}

bool zeros_from_result(zero_set *set, const hr_result *result)
{
    hr_list *centres = hr_list_new();
    const bool ok = reserve(set, hr_result_count(result), true) && centres != NULL &&
                    hr_result_centres(result, centres) == HR_OK;
    for (size_t i = 0; ok && i < hr_result_count(result); i++) {
        char radius[RADIUS_TEXT];
        (void)hr_result_format(result, i, HR_FIELD_RADIUS, radius, sizeof radius);
        add(set, centres, hr_result_multiplicity(result, i), !hr_result_meets_goal(result, i),
            radius_logarithm(radius));
    }
    hr_list_free(centres);
    if (ok) {
        qsort(set->at, set->count, sizeof *set->at, compare_zeros);
        classify(set);
    }
    return ok;
}

void zeros_free(zero_set *set)
{
    free(set->at);
    *set = (zero_set){0};
}
