/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The plane is cut into 8 equal sectors, and each sector is halved until it holds about a hundred
   roots. On a sector's arc of the circle, w = c + r t with |t| <= 1, and the roots z outside it and
   its two neighbours give the product

       prod (c - z) exp(-sum over k of t^k / k times the sum of (r / (z - c))^k).

   The series converges as 3^-k, whatever the moduli of the roots. A half inherits its sector's
   series, and adds the roots that have now ceased to be neighbours. On the last arcs the
   neighbours' factors are multiplied out directly. */
#include "poly/sectors.h"

#include <stdlib.h>

#include "base/memory.h"

#define FIRST_SECTORS ((size_t)8)
#define FEWEST_A_SECTOR 64

/* A root beyond 2^this has a factor that is constant on the circle, to far below rounding. */
#define FARTHEST_ROOT 99

/* The kernel's sums are this long, and are added up without error. */
#define ROOTS_A_SUM 1024

#define POINTS_A_BATCH 128
#define ROOTS_A_JOB 4096

/* factor exp(sum of c_k t^k) for k from 1; c_0 is not used. */
typedef struct {
    hr_scaled factor;
    double complex c[HR_MOST_POWER_SUMS + 1];
} series;

typedef struct {
    const hr_scaled *roots;
    size_t count;
    hr_circle circle;
    size_t wanted; /* the first points of the circle */
    size_t finest; /* the number of sectors in the end; 1 for a direct product */
    uint32_t *sector_of;
    size_t *first; /* root of each of those sectors */
    double *re, *im;
    hr_scaled constant; /* the factors of the farthest roots */
    size_t sectors;     /* at this level */
    series *parents, *arcs;
    hr_scaled *values;
    const hr_folded_root *folded; /* if the turnings are wanted in place of the values */
    hr_folded_root *dealt;        /* the same, in the order of the sectors */
    hr_turning *turnings;
    bool long_points;
} plan;

double complex hr_circle_point(hr_circle circle, size_t j)
{
    static const double axes[] = {1, 0, -1, 0};
    const size_t quarter = (8 * j + circle.size) / (2 * circle.size);
    const double rest = (double)(4 * j) - (double)(quarter * circle.size) + 4 * circle.turn;
    return hr_mul(hr_complex(axes[quarter % 4], axes[(quarter + 3) % 4]),
                  hr_cis(HR_PI / 2 * (rest / (double)circle.size)));
}

/* ---- The roots, by sector ---- */

static void locate(size_t job, void *data)
{
    const plan *s = data;
    for (size_t i = job * ROOTS_A_JOB; i < hr_min_size((job + 1) * ROOTS_A_JOB, s->count); i++) {
        const hr_scaled z = s->roots[i];
        const double turns = s->finest > 1 ? carg(z.mantissa) / (2 * HR_PI) + 1 : 0;
        const size_t sector = (size_t)(turns * (double)s->finest) & (s->finest - 1);
        const bool far = z.exponent > FARTHEST_ROOT && z.mantissa != 0;
        s->sector_of[i] = (uint32_t)(far ? s->finest : sector);
    }
}

static void deal_roots(plan *s)
{
    for (size_t i = 0; i < s->count; i++)
        s->first[s->sector_of[i] + 2]++;
    for (size_t sector = 0; sector < s->finest; sector++)
        s->first[sector + 2] += s->first[sector + 1];
    for (size_t i = 0; i < s->count; i++) {
        const hr_scaled z = s->roots[i];
        if (s->sector_of[i] == s->finest) {
            s->constant = hr_scaled_mul(s->constant, (hr_scaled){-z.mantissa, z.exponent});
            continue;
        }
        const size_t place = s->first[s->sector_of[i] + 1]++;
        s->re[place] = creal(hr_scaled_at(z, 0));
        s->im[place] = cimag(hr_scaled_at(z, 0));
        if (s->folded)
            s->dealt[place] = s->folded[i];
    }
}

/* The roots of a sector of this level, which is counted round the circle. */
static hr_cloud roots_in(const plan *s, size_t sector)
{
    const size_t span = s->finest / s->sectors, start = (sector & (s->sectors - 1)) * span;
    const size_t first = s->first[start];
    return (hr_cloud){s->re + first, s->im + first, s->first[start + span] - first};
}

/* ---- The series ---- */

static double complex middle_of(size_t sectors, size_t sector)
{
    return hr_circle_point((hr_circle){sectors, 0.5}, sector);
}

/* The terms that leave less than u for a root this many sectors away. Whatever its modulus, such a
   root is as far from the middle as the sine of the angle between them. */
static size_t terms_for(size_t sectors, size_t away)
{
    const double radius = HR_PI / (double)sectors;
    const double distance = sin(hr_min((double)(2 * away - 1) * radius, HR_PI / 2));
    return (size_t)ceil((HR_DOUBLE - 5) / log2(distance / radius));
}

static hr_scaled times_exp(hr_scaled x, double complex power)
{
    return hr_scaled_mul(x, hr_scaled_polar(creal(power) / M_LN2, cimag(power)));
}

/* The parent's variable is offset + t / 2. */
static void inherit(const plan *s, size_t sector, series *arc)
{
    const size_t above = s->sectors / 2, terms = terms_for(above, 2);
    const double complex offset =
        (middle_of(s->sectors, sector) - middle_of(above, sector / 2)) * ((double)above / HR_PI);
    *arc = s->parents[sector / 2];
    arc->c[0] = 0;
    for (size_t pass = 0; pass < terms; pass++)
        for (size_t k = pass + 1; k-- > 0;)
            arc->c[terms - 1 - k] += hr_mul(arc->c[terms - k], offset);
    for (size_t k = 1; k <= terms; k++)
        arc->c[k] = hr_cldexp(arc->c[k], -(int64_t)k);
    arc->factor = times_exp(arc->factor, arc->c[0]);
}

static void take_in(const plan *s, size_t sector, size_t ahead, series *arc)
{
    const hr_cloud roots = roots_in(s, sector + ahead);
    const size_t terms = terms_for(s->sectors, hr_min_size(ahead, s->sectors - ahead));
    const double complex middle = middle_of(s->sectors, sector);
    double total[2 * HR_MOST_POWER_SUMS] = {0}, lost[2 * HR_MOST_POWER_SUMS] = {0};
    for (size_t i = 0; i < roots.count; i += ROOTS_A_SUM) {
        const hr_cloud some = {roots.re + i, roots.im + i,
                               hr_min_size(ROOTS_A_SUM, roots.count - i)};
        double sums[2 * HR_MOST_POWER_SUMS];
        arc->factor = hr_scaled_mul(
            arc->factor,
            hr_kernel()->power_sums(some, middle, HR_PI / (double)s->sectors, terms, sums));
        for (size_t k = 0; k < 2 * terms; k++) {
            const hr_twofold sum = hr_two_sum(total[k], sums[k]);
            total[k] = sum.hi;
            lost[k] += sum.lo;
        }
    }
    for (size_t k = 0; k < terms; k++)
        arc->c[k + 1] -=
            hr_complex(total[2 * k] + lost[2 * k], total[2 * k + 1] + lost[2 * k + 1]) /
            (double)(k + 1);
}

static void make_series(size_t sector, void *data)
{
    const plan *s = data;
    series *arc = &s->arcs[sector];
    if (s->sectors == FIRST_SECTORS) {
        *arc = (series){.factor = s->constant};
        for (size_t ahead = 2; ahead + 1 < FIRST_SECTORS; ahead++)
            take_in(s, sector, ahead, arc);
        return;
    }
    inherit(s, sector, arc);
    take_in(s, sector, 2, arc);
    take_in(s, sector, s->sectors - 2, arc);
    take_in(s, sector, sector % 2 ? s->sectors - 3 : 3, arc);
}

/* ---- The values ---- */

static void sum_series(const plan *s, size_t sector, const double complex *w, size_t count,
                       hr_scaled *values)
{
    const series *arc = &s->arcs[sector];
    const size_t terms = terms_for(s->sectors, 2);
    double re[HR_MOST_POWER_SUMS + 1] = {0}, im[HR_MOST_POWER_SUMS + 1] = {0};
    for (size_t k = 1; k <= terms; k++) {
        re[k] = creal(arc->c[k]);
        im[k] = cimag(arc->c[k]);
    }
    const double complex middle = middle_of(s->sectors, sector);
    double complex offsets[POINTS_A_BATCH];
    for (size_t j = 0; j < count; j++)
        offsets[j] = w[j] - middle;
    hr_model_jet jets[POINTS_A_BATCH];
    const hr_model model = {{re, im, terms + 1, 1}, re, HR_PI / (double)s->sectors, 1};
    hr_kernel()->model_jets(&model, offsets, count, jets);
    for (size_t j = 0; j < count; j++)
        values[j] = times_exp(arc->factor, jets[j].value);
}

/* The imaginary part of the series and of its derivative in the angle. */
static hr_turning turn_of_series(const plan *s, size_t sector, double complex middle, size_t terms,
                                 double complex w)
{
    const double complex *c = s->arcs[sector].c;
    const double scale = (double)s->sectors / HR_PI;
    const double complex t = (w - middle) * scale;
    double complex value = 0, slope = 0;
    for (size_t k = terms; k > 0; k--) {
        slope = hr_mul(slope, t) + value;
        value = hr_mul(value, t) + c[k];
    }
    return (hr_turning){cimag(hr_mul(value, t)),
                        creal(hr_mul(hr_mul(slope, t) + value, w)) * scale};
}

/* Returns the number of them that are inside the circle or on it. */
static size_t turn_about_near(const plan *s, size_t sector, const hr_ctwofold *w, size_t count,
                              hr_turning *sums)
{
    const hr_cloud roots = roots_in(s, sector);
    const hr_folded_root *folded = s->dealt + (roots.re - s->re);
    hr_kernel()->turning(folded, roots.count, w, count, sums);
    size_t inside = 0;
    for (size_t i = 0; i < roots.count; i++)
        inside += folded[i].depth >= 0;
    return inside;
}

/* One step of Newton's iteration on w^size = 1 leaves an error of about size u^2. */
static hr_ctwofold point_of(const plan *s, size_t j)
{
    const double complex w = hr_circle_point(s->circle, j);
    hr_ctwofold power = {1, 0}, square = {w, 0};
    for (size_t rest = s->long_points ? s->circle.size : 0; rest > 0; rest /= 2) {
        power = rest % 2 ? hr_ctwofold_mul(power, square) : power;
        square = hr_ctwofold_mul(square, square);
    }
    return (hr_ctwofold){w, hr_mul(w, (1 - power.hi) - power.lo) / (double)s->circle.size};
}

/* The argument is continuous along an arc, and the point before the first is so near the arc that
   the series still serves. So no arc needs to know the turns that the others have made. */
static void find_turnings(const plan *s, size_t sector, size_t first, size_t count)
{
    hr_ctwofold w[POINTS_A_BATCH + 1];
    hr_turning sums[POINTS_A_BATCH + 1];
    const double complex middle = middle_of(s->sectors, sector);
    const size_t terms = s->sectors > 1 ? terms_for(s->sectors, 2) : 0;
    for (size_t j = 0; j <= count; j++) {
        w[j] = point_of(s, (first + j + s->circle.size - 1) % s->circle.size);
        sums[j] =
            terms > 0 ? turn_of_series(s, sector, middle, terms, w[j].hi) : (hr_turning){0, 0};
    }
    size_t inside = turn_about_near(s, sector, w, count + 1, sums);
    if (s->sectors > 1)
        inside += turn_about_near(s, sector - 1, w, count + 1, sums) +
                  turn_about_near(s, sector + 1, w, count + 1, sums);
    const double swept = 2 * HR_PI * (double)inside / (double)s->circle.size;
    for (size_t j = 0; j < count; j++)
        s->turnings[first + j] =
            (hr_turning){(sums[j + 1].angle - sums[j].angle) + swept, sums[j + 1].rate};
}

static void find_values(const plan *s, size_t sector, size_t first, size_t count)
{
    if (s->folded) {
        find_turnings(s, sector, first, count);
        return;
    }
    double complex w[POINTS_A_BATCH];
    hr_scaled *values = s->values + first;
    for (size_t j = 0; j < count; j++) {
        w[j] = hr_circle_point(s->circle, first + j);
        values[j] = s->constant;
    }
    if (s->sectors > 1) {
        sum_series(s, sector, w, count, values);
        hr_kernel()->product(roots_in(s, sector - 1), w, count, values);
        hr_kernel()->product(roots_in(s, sector + 1), w, count, values);
    }
    hr_kernel()->product(roots_in(s, sector), w, count, values);
}

static size_t first_point(const plan *s, size_t sector)
{
    const double place = (double)sector * (double)s->circle.size / (double)s->sectors;
    return hr_min_size((size_t)hr_max(ceil(place - s->circle.turn), 0), s->wanted);
}

static void finish_arc(size_t sector, void *data)
{
    const plan *s = data;
    const size_t end = first_point(s, sector + 1);
    for (size_t j = first_point(s, sector); j < end; j += POINTS_A_BATCH)
        find_values(s, sector, j, hr_min_size(POINTS_A_BATCH, end - j));
}

static void multiply_directly(size_t batch, void *data)
{
    const plan *s = data;
    const size_t first = batch * POINTS_A_BATCH;
    find_values(s, 0, first, hr_min_size(POINTS_A_BATCH, s->wanted - first));
}

/* Those that hold a point that is wanted. */
static size_t arcs_wanted(const plan *s)
{
    return hr_min_size(s->sectors * s->wanted / s->circle.size + 1, s->sectors);
}

static hr_status descend(plan *s, hr_run *run)
{
    hr_status status = HR_OK;
    for (s->sectors = FIRST_SECTORS / 2; status == HR_OK && s->sectors < s->finest;) {
        series *parents = s->arcs;
        s->arcs = s->parents;
        s->parents = parents;
        s->sectors *= 2;
        const double work = 100 * (double)s->count / (double)s->sectors;
        status = hr_run_for_each(run, "unfactor", arcs_wanted(s), work, make_series, s);
    }
    const double work = 400 * (double)s->circle.size / (double)s->sectors;
    return status == HR_OK ? hr_run_for_each(run, "unfactor", arcs_wanted(s), work, finish_arc, s)
                           : status;
}

static hr_status find_all_values(plan *s, hr_run *run)
{
    const double work = (s->finest > 1 ? 100 : 1) * (double)hr_min_size(ROOTS_A_JOB, s->count);
    const hr_status status =
        hr_run_for_each(run, "unfactor", s->count / ROOTS_A_JOB + 1, work, locate, s);
    if (status != HR_OK)
        return status;
    deal_roots(s);
    return s->finest > 1
               ? descend(s, run)
               : hr_run_for_each(run, "unfactor", (s->wanted - 1) / POINTS_A_BATCH + 1,
                                 POINTS_A_BATCH * (double)(s->count + 100), multiply_directly, s);
}

static hr_status values_on(plan s, hr_run *run)
{
    s.finest = s.sectors = 1;
    while (2 * s.finest * FEWEST_A_SECTOR <= hr_min_size(s.count, s.circle.size))
        s.finest *= 2;
    s.finest = s.finest < 2 * FIRST_SECTORS ? 1 : s.finest;
    s.constant = (hr_scaled){1, 0};
    s.sector_of = hr_allocate(s.count, sizeof *s.sector_of);
    s.first = calloc(s.finest + 3, sizeof *s.first);
    s.re = hr_allocate_ready(2 * s.count, sizeof *s.re, run);
    s.dealt = s.folded ? hr_allocate(s.count + 1, sizeof *s.dealt) : NULL;
    series *both = hr_allocate(2 * s.finest, sizeof *both);
    hr_status status = HR_ENOMEM;
    if (s.sector_of && s.first && s.re && both && (s.dealt || !s.folded)) {
        s.im = s.re + s.count;
        s.arcs = both;
        s.parents = both + s.finest;
        status = find_all_values(&s, run);
    }
    free(both);
    free(s.dealt);
    free(s.re);
    free(s.first);
    free(s.sector_of);
    return status;
}

hr_status hr_product_values(const hr_scaled *roots, size_t count, hr_circle circle, size_t wanted,
                            hr_scaled *values, hr_run *run)
{
    return values_on((plan){roots, count, circle, wanted, .values = values}, run);
}

hr_status hr_product_turnings(const hr_turning_task *task, hr_turning *turnings, hr_run *run)
{
    return values_on((plan){task->roots,
                            task->count,
                            {task->size, 0},
                            task->wanted,
                            .folded = task->folded,
                            .turnings = turnings,
                            .long_points = task->long_points},
                     run);
}
