/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Find and deflate: iterate to a root of the quotient, divide it out, and repeat. */
#include <stdlib.h>

#include "poly/deflate.h"
#include "prepare/polygon.h"
#include "roots/find/find.h"
#include "roots/find/iterate.h"
#include "roots/find/schedule.h"

/* After this many failed starts in a row, the rest is left to the repair step. */
#define MOST_STARTS 8

/* The Newton polygon is redrawn each time the degree has fallen by this share. */
#define REDRAW_SHARE 8

typedef struct {
    hr_coeffs q;
    int top;          /* no part of q exceeds 2^top */
    double *free_re;  /* where the next quotient goes */
    double *used_re;  /* where this one is */
    size_t room;      /* from the real parts of a quotient to its imaginary parts */
    double radius;    /* of the circle of search */
    size_t redraw_at; /* the degree at which that is chosen again */
    size_t starts;
    hr_schedule schedule;
} search;

/* Searches where most roots are: at the polygon's middle radius. */
static hr_status choose_radius(search *s)
{
    const size_t degree = s->q.len - 1;
    double *height = s->free_re;
    for (size_t k = 0; k <= degree; k++)
        height[k] = hr_rough_log2(hr_abs1(hr_coeff(s->q, k)));
    const hr_status status = hr_polygon_radii(height, degree);
    s->radius = exp2(height[degree / 2]);
    s->redraw_at = degree - degree / REDRAW_SHARE - 1;
    return status;
}

/* Alternately just inside and just outside the circle, at scattered offsets. */
static double complex next_start(search *s, size_t failures)
{
    const double turns = HR_GOLDEN_SECTION * (double)++s->starts, offset = turns - floor(turns);
    const double angle =
        failures < 2 ? hr_schedule_angle(&s->schedule, offset) : 2 * HR_PI * offset;
    const double margin = 1 + 0.5 / (double)s->q.len;
    return (s->starts % 2 ? s->radius / margin : s->radius * margin) * hr_cis(angle);
}

static hr_iterate_result find_root(search *s, hr_iteration iteration)
{
    if (s->q.len == 2) {
        const double complex z = -hr_div(hr_coeff(s->q, 0), hr_coeff(s->q, 1));
        return (hr_iterate_result){z, hr_is_usable(z), true};
    }
    hr_iterate_result root = {0};
    for (size_t failures = 0; failures < MOST_STARTS && !root.converged; failures++)
        root = hr_iterate(s->q, s->top, next_start(s, failures), iteration);
    return root;
}

static void remove_root(search *s, double complex z, bool pair)
{
    const double modulus = hr_abs(z);
    const hr_largest largest = hr_largest_term(s->q, modulus);

    /* The gain holds the quotient's peak near 2^HR_TOP_EXPONENT. A division can raise it by
       at most the length, for each root. */
    const int level = HR_TOP_EXPONENT - hr_exponent(largest.peak);
    const int outside = modulus > 2 ? hr_exponent(modulus) - 1 : 0;
    const double gain = hr_ldexp(1, outside + (pair ? level / 2 : level));
    s->top = HR_TOP_EXPONENT + 2 * hr_exponent((double)s->q.len) + 2;

    double *re = s->free_re, *im = s->q.im ? re + s->room : NULL;
    hr_deflate_root(s->q, z, pair, largest.index - (pair && largest.index > 0), gain, re, im);
    s->q = (hr_coeffs){re, im, s->q.len - 1 - pair, 1};
    s->free_re = s->used_re;
    s->used_re = re;
    hr_schedule_remove(&s->schedule, z / s->radius, pair);
}

static bool ends_are_sound(hr_coeffs q)
{
    const double first = hr_abs1(hr_coeff(q, 0)), last = hr_abs1(hr_coeff(q, q.len - 1));
    return isnormal(first) && isnormal(last);
}

static hr_status find_all(search *s, hr_root_set *found, hr_run *run)
{
    const double len = (double)s->q.len;
    while (s->q.len > 1 && ends_are_sound(s->q)) {
        const double left = (double)s->q.len / len;
        if (!hr_run_continues(run, "find", 1 - left * left))
            break;
        if (s->q.len - 1 <= s->redraw_at && choose_radius(s) != HR_OK)
            return HR_ENOMEM;
        const hr_iterate_result root = find_root(s, run->options.iteration);
        if (!root.converged)
            break;
        const bool pair = !s->q.im && !root.looks_real;
        const double complex z =
            s->q.im ? root.z : hr_complex(creal(root.z), pair ? fabs(cimag(root.z)) : 0);
        hr_set_guess(found, z);
        remove_root(s, z, pair);
    }
    return HR_OK;
}

hr_status hr_find_deflate_in(const hr_rounded *p, hr_sequence sequence, unsigned long seed,
                             hr_root_set *found, hr_run *run)
{
    const bool real = hr_rounded_is_real(p);
    search s = {.q = p->high,
                .top = HR_TOP_EXPONENT,
                .room = (p->degree / HR_MAX_LANES + 1) * HR_MAX_LANES,
                .redraw_at = p->degree};
    const size_t each = real ? s.room : 2 * s.room;
    double *buffers = aligned_alloc(HR_MAX_LANES * sizeof *buffers, 2 * each * sizeof *buffers);
    hr_status status =
        buffers ? hr_schedule_init(&s.schedule, sequence, seed, p->degree, real) : HR_ENOMEM;
    if (status == HR_OK) {
        s.free_re = buffers;
        s.used_re = buffers + each;
        status = find_all(&s, found, run);
    }
    hr_schedule_clear(&s.schedule);
    free(buffers);
    return status;
}

hr_status hr_find_deflate(const hr_rounded *p, hr_root_set *found, hr_run *run)
{
    return hr_find_deflate_in(p, HR_SEQUENCE_LEJA, 0, found, run);
}
