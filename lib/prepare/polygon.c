/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "prepare/polygon.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool above_chord(const double *height, size_t left, size_t middle, size_t right)
{
    return (height[middle] - height[left]) * (double)(right - left) >
           (height[right] - height[left]) * (double)(middle - left);
}

/* The polygon rises to its top and then falls, so only a point that is higher than all those
   between it and the nearer end can be a vertex. For most signals that leaves a few. */
static size_t list_records(const double *height, size_t degree, uint32_t *records)
{
    size_t count = 1, back = degree + 1;
    records[0] = 0;
    double highest = height[0];
    for (size_t k = 1; k <= degree; k++) {
        if (height[k] > highest) {
            highest = height[k];
            records[count++] = (uint32_t)k;
        }
    }
    highest = -(double)INFINITY;
    for (size_t k = degree, top = records[count - 1]; k > top; k--) {
        if (height[k] > highest) {
            highest = height[k];
            records[--back] = (uint32_t)k;
        }
    }
    memmove(records + count, records + back, (degree + 1 - back) * sizeof *records);
    return count + degree + 1 - back;
}

size_t hr_polygon_vertices(const double *height, size_t degree, uint32_t *vertex)
{
    const size_t records = list_records(height, degree, vertex);
    size_t count = 0;
    for (size_t i = 0; i < records; i++) {
        const uint32_t k = vertex[i];
        while (count >= 2 && !above_chord(height, vertex[count - 2], vertex[count - 1], k))
            count--;
        vertex[count++] = k;
    }
    return count;
}

hr_status hr_polygon_radii(double *height, size_t degree)
{
    uint32_t *hull = malloc((degree + 1) * sizeof *hull);
    if (!hull)
        return HR_ENOMEM;
    const size_t count = hr_polygon_vertices(height, degree, hull);
    for (size_t edge = 1; edge < count; edge++) {
        const size_t left = hull[edge - 1], right = hull[edge];
        const double radius = (height[left] - height[right]) / (double)(right - left);
        for (size_t k = left; k < right; k++)
            height[k] = radius;
    }
    free(hull);
    return HR_OK;
}
