/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A root at distance d from the point adds ln |d + h| = ln |d| + ln |1 + h / d|, and for |y| <= 1/2

       ln |1 + y| >= Re y - 0.773 |y|^2.

   If the root is only known within r of that place, it adds at most r / (|d| - |h| - r) less. The
   n roots of a branch, whose radius is y times its gap d, have the sums

       sum of ln d_j = n ln d - sum of moment_k y^k / k,
       sum of 1 / d_j = (n + sum of moment_k y^k) / d,

   where no moment exceeds n. */
#include "roots/uncertain/local.h"

/* What this has over 0.773 covers rounding, and leaves SPARE_BEND. */
#define BEND 0.8
#define SPARE_BEND 0.02

/* A branch's series ends once n |y|^k is this small. A survey takes some 40 branches, and each then
   costs the bound less than 0.001 on average. */
#define LAST_TERM 6e-3

/* A simplification may cost the bound this much for each disc or branch. */
#define SMALL_LOSS 1e-3

/* The moments pass through at most 80 levels, each of which moves a root by 2^-45 of the radius and
   rounds 20 times. With the series' own rounding that costs less than this for each root. */
#define MOMENT_ERROR 0x1p-36

/* Squares of the distances to near discs stay in range between these. */
#define NEAREST 0x1p-300
#define FARTHEST 0x1p200

/* 1 / k, since a division is slow. */
static const double over[HR_MOMENTS + 2] = {
    0,        1.0 / 1,  1.0 / 2,  1.0 / 3,  1.0 / 4,  1.0 / 5,  1.0 / 6,  1.0 / 7,
    1.0 / 8,  1.0 / 9,  1.0 / 10, 1.0 / 11, 1.0 / 12, 1.0 / 13, 1.0 / 14, 1.0 / 15,
    1.0 / 16, 1.0 / 17, 1.0 / 18, 1.0 / 19, 1.0 / 20, 1.0 / 21};

/* The order counts the roots whose tilt and bend come with the term. */
static inline void add_term(hr_minorant_sum *s, double term, double order)
{
    s->f.level += term;
    s->size += fabs(term) + 4 * order;
    s->terms++;
}

/* Takes in a disc at the gap d, for steps up to `reach`. These lengths have a unit in which that of
   the minorant is `scale`. False if the disc is too near. */
__attribute__((always_inline)) static inline bool take_disc(hr_minorant_sum *s, hr_near_disc disc,
                                                            double reach, double scale)
{
    const double norm = hr_norm(disc.gap), distance = sqrt(norm);
    const double room = distance * HR_DOWNWARD - (reach + disc.radius) * HR_UPWARD;
    if (!(distance >= 2 * reach && distance >= NEAREST && room > 0))
        return false;
    const double share = disc.order * scale / norm;
    s->f.tilt += conj(disc.gap) * share;
    s->f.bend += BEND * scale * share;
    add_term(s, -disc.order * disc.radius / room, disc.order);
    if (disc.order != 1) {
        add_term(s, disc.order * log(distance), 0);
        return true;
    }
    const int exponent = hr_exponent(s->product * norm);
    s->product = hr_ldexp(s->product * norm, -exponent);
    s->twos += exponent;
    return true;
}

/* ---- From the tree ---- */

typedef struct {
    hr_local *local;
    const hr_site_tree *tree;
    const hr_point *anchor;
    int64_t unit;
    double reach;
    bool listing;
} survey;

__attribute__((always_inline)) static inline hr_gap gap_from(const survey *s, const hr_point *point)
{
    const hr_gap gap = hr_gap_between(s->anchor, point);
    return s->local->origin == 0 && gap.exponent >= s->unit
               ? gap
               : hr_gap_plus(gap, s->local->origin, s->unit);
}

/* Once the list is half full, it takes only the discs that cannot count as far. */
static void take_site(const survey *s, const hr_site *site)
{
    hr_local *local = s->local;
    const hr_gap gap = gap_from(s, &site->centre);
    const double scale = hr_ldexp(1, s->unit - gap.exponent), length = hr_abs1(gap.value);
    const double radius = (hr_bound_aligned(site->radius, gap.exponent) + gap.error) * HR_UPWARD;
    const bool may_be_far = length >= 3 * s->reach * scale && length >= 4 * radius && length > 0;
    if (length < FARTHEST * scale &&
        ((s->listing && 2 * local->count < HR_MOST_NEAR) || !may_be_far)) {
        const double inverse = hr_ldexp(1, gap.exponent - s->unit);
        if (local->count < HR_MOST_NEAR)
            local->near[local->count++] =
                (hr_near_disc){gap.value * inverse, radius * inverse, site->order};
        else
            local->clearance = -1;
        local->far.twos += 2 * s->unit * site->order;
        return;
    }
    const double reach = sqrt(hr_norm(gap.value)) / 2;
    const bool taken =
        take_disc(&local->far, (hr_near_disc){gap.value, radius, site->order}, reach, scale);
    local->clearance =
        taken ? hr_min(local->clearance, hr_ldexp(reach, gap.exponent - s->unit)) : -1;
    local->far.twos += 2 * gap.exponent * site->order;
}

/* The sums of moment_j y^j, and from j = 1 of moment_j y^j / j, for j below the end. Goertzel's
   recurrence has real factors, and for |y| <= 1/2 it is as stable as Horner's. */
static inline void sum_series(const double complex *moment, size_t end, double complex y,
                              double complex *sum, double complex *logs)
{
    typedef double pair __attribute__((vector_size(2 * sizeof(double))));
    const double trace = 2 * creal(y), norm = hr_norm(y);
    pair a = {0}, a_before = {0}, b = {0}, b_before = {0};
    for (size_t j = end; --j > 0;) {
        const pair term = {creal(moment[j]), cimag(moment[j])};
        const pair next_a = (term - norm * a_before) + trace * a,
                   next_b = (term * over[j] - norm * b_before) + trace * b;
        a_before = a;
        b_before = b;
        a = next_a;
        b = next_b;
    }
    *sum =
        moment[0] + hr_mul(hr_complex(a[0], a[1]), y) - norm * hr_complex(a_before[0], a_before[1]);
    *logs = hr_mul(hr_complex(b[0], b[1]), y) - norm * hr_complex(b_before[0], b_before[1]);
}

/* Let the series end before power k, and let c = n |y|^k. The logarithm lacks at most
   c / (k (1 - |y|)). The tilt lacks c / near, where near = |d| (1 - |y|), and c |h| / near is at
   most c^2 / (4 SPARE_BEND n) + SPARE_BEND n (|h| / near)^2. Steps go up to near / 2. */
static bool take_branch(const survey *s, const hr_branch *b)
{
    const hr_gap gap = gap_from(s, &b->centre);
    const double own = hr_ldexp(1, b->centre.at.exponent - gap.exponent);
    const double radius = b->radius * own, norm = hr_norm(gap.value), n = creal(b->moment[0]);
    if (!(norm > 4 * radius * radius && norm > NEAREST * NEAREST))
        return false;
    const double distance = sqrt(norm), near = (distance - radius) * (1 / HR_SLACK);
    const double scale = hr_ldexp(1, s->unit - gap.exponent), blur = b->blur * own + gap.error;
    if (!(near >= 2 * s->reach * scale && 2 * (n + 1) * blur <= SMALL_LOSS * near))
        return false;
    const double over_near = 1 / near, over_norm = 1 / norm, ratio = radius * distance * over_norm;
    const double complex inverse = conj(gap.value) * over_norm, y = inverse * radius;
    double rest = ratio;
    size_t k = 1;
    for (; k <= HR_MOMENTS && n * rest > LAST_TERM; k++)
        rest *= ratio;
    if (n * rest > LAST_TERM)
        return false;
    const double lack = n * rest * (over[k] * distance * over_near + rest * (1 / (4 * SPARE_BEND)));
    double complex sum, logs;
    sum_series(b->moment, k, y, &sum, &logs);
    const double level = n * (log(distance) - MOMENT_ERROR - 2.01 * blur * over_near) -
                         creal(logs) - lack * HR_SLACK;
    hr_minorant_sum *far = &s->local->far;
    add_term(far, level, n);
    far->twos += 2 * gap.exponent * (int64_t)n;
    far->f.tilt += hr_mul(sum, inverse) * scale;
    far->f.bend += BEND * n * (scale * over_near) * (scale * over_near);
    s->local->clearance = hr_min(s->local->clearance, hr_ldexp(near, gap.exponent - s->unit - 1));
    return true;
}

static void take_all(const survey *s, size_t index)
{
    const hr_branch *b = &s->tree->branches[index];
    if (s->local->clearance < 0 || take_branch(s, b))
        return;
    if (b->second) {
        take_all(s, index + 1);
        take_all(s, b->second);
    }
    for (size_t i = b->first; !b->second && i < b->end; i++)
        if (s->tree->sites[i].order > 0)
            take_site(s, &s->tree->sites[i]);
}

void hr_local_survey(hr_local *local, const hr_site_tree *tree, const hr_point *anchor,
                     int64_t unit, double complex origin, double reach, bool listing)
{
    local->origin = origin;
    local->clearance = HR_LONGEST_OFFSET;
    local->far = (hr_minorant_sum){.product = 1};
    local->count = 0;
    take_all(&(survey){local, tree, anchor, unit, reach, listing}, 0);
}

/* ---- From the near discs ---- */

/* The circle is as far from a disc near its centre in every direction. The clearance has room for
   the short steps across the circle that cover rounding. */
void hr_local_on_circle(hr_local *to, const hr_local *from, double radius)
{
    const double reach = radius * HR_SLACK;
    to->origin = from->origin;
    to->clearance = reach <= from->clearance ? reach : -1;
    to->far = from->far;
    to->count = 0;
    for (const hr_near_disc *disc = from->near; disc < from->near + from->count; disc++) {
        const double length = hr_abs1(disc->gap);
        const double room = radius * HR_DOWNWARD - (length + disc->radius) * HR_SLACK;
        const bool far = disc->order * reach * reach <= SMALL_LOSS * length * length;
        if (disc->order * length <= SMALL_LOSS * radius && room > 0)
            add_term(&to->far, disc->order * log(room), disc->order);
        else if (!far || !take_disc(&to->far, *disc, reach, 1))
            to->near[to->count++] = *disc;
    }
}

/* A sum of n terms errs by n u of their size, and each term by a few u of its own. The size counts
   4 for each root, which covers its part in the tilt and the bend at any step that is allowed. */
hr_minorant hr_local_minorant(const hr_local *local, double complex x, double reach)
{
    const hr_minorant none = {-INFINITY, 0, 0};
    const double complex step = x - local->origin;
    const double moved = 2 * HR_UNIT * hr_abs1(step);
    hr_minorant_sum s = local->far;
    add_term(&s, creal(hr_mul(s.f.tilt, step)) - s.f.bend * hr_norm(step), 0);
    s.f.tilt -= 2 * s.f.bend * conj(step);
    for (size_t i = 0; i < local->count; i++) {
        hr_near_disc disc = local->near[i];
        disc.gap += step;
        disc.radius += moved + 2 * HR_UNIT * hr_abs1(disc.gap);
        if (!take_disc(&s, disc, reach, 1))
            return none;
    }
    add_term(&s, (log(s.product) + M_LN2 * (double)s.twos) / 2, 0);
    s.f.level -= (s.terms + 16) * 2 * HR_UNIT * s.size;
    return s.f;
}
