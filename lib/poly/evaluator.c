/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "poly/evaluator.h"

#include <stdlib.h>

#include "base/memory.h"

/* A visit by Horner's rule takes about this many terms, so that threads can share a few points. */
#define TERMS_A_VISIT 65536

/* A ring costs about as much as this many evaluations by Horner's rule at its precision, and a
   short one this much more for each term. */
#define LEAST_POINTS 160
#define LEAST_TWOFOLD_POINTS 64
#define SHORT_RING_FACTOR 8
#define MOST_TRIED_AGAIN 640

/* Below this many terms in all, Horner's rule ends before FFTW has planned. */
#define LEAST_WORK 4e6

/* Below this degree no ring is quicker than MPFR. */
#define LEAST_DEGREE 256

/* The points that still want more. */
typedef struct {
    const hr_request *request;
    hr_way way;
    size_t *open, count;
    unsigned char *reached; /* for each point: the precision of its last cell, in doubles */
    size_t chosen;          /* the first of the open points, which this way is to visit */
    size_t visit_size;
} batch;

static double complex point_at(const batch *b, size_t index)
{
    return b->request->point(index, b->request->data);
}

static void keep_open(batch *b)
{
    size_t kept = 0;
    for (size_t i = 0; i < b->count; i++)
        if (point_at(b, b->open[i]) != 0)
            b->open[kept++] = b->open[i];
    b->count = kept;
}

/* Chooses the points that have not been in a cell of this precision. */
static size_t choose(batch *b, hr_precision precision)
{
    b->chosen = 0;
    for (size_t i = 0; i < b->count; i++) {
        const size_t index = b->open[i];
        if (b->reached[index] < precision / HR_DOUBLE) {
            b->open[i] = b->open[b->chosen];
            b->open[b->chosen++] = index;
        }
    }
    return b->chosen;
}

static void visit_cell(const hr_cell *cell, size_t *indices, size_t count, void *data)
{
    const batch *b = data;
    for (size_t i = 0; i < count; i++)
        b->reached[indices[i]] = (unsigned char)(b->way.precision / HR_DOUBLE);
    b->request->visit(&(hr_way){b->way.p, b->way.precision, cell}, indices, count,
                      b->request->data);
}

/* The rings that are quicker than Horner's rule, or where that is no rival, than MPFR. */
static hr_tour tour_of(const batch *b, bool rival)
{
    const double degree = (double)b->way.p->degree;
    const bool plain = b->way.precision == HR_DOUBLE;
    const size_t least = plain ? LEAST_POINTS : LEAST_TWOFOLD_POINTS;
    const hr_keep keep = plain ? HR_KEEP_DOUBLE : HR_KEEP_TWOFOLD;
    return rival ? (hr_tour){b->way.precision, keep, least,
                             degree / (double)(SHORT_RING_FACTOR * least)}
                 : (hr_tour){b->way.precision, keep, SIZE_MAX,
                             hr_terms_against_mpfr(b->way.p, b->way.precision)};
}

static bool cells_pay(const batch *b, bool rival, const hr_run *run)
{
    const hr_rounded *p = b->way.p;
    const bool many =
        b->chosen >= LEAST_POINTS && (double)b->chosen * (double)p->degree >= LEAST_WORK;
    return run->options.proof == HR_PROOF_AUTO && hr_rounded_suits_grid(p) &&
           p->order <= HR_HIGHEST_CELL_ORDER && (rival ? many : p->degree >= LEAST_DEGREE);
}

static hr_status by_cells(batch *b, bool rival, hr_run *run)
{
    if (choose(b, b->way.precision) == 0 || !cells_pay(b, rival, run))
        return HR_OK;
    const hr_status status = hr_cells_visit(b->way.p, tour_of(b, rival),
                                            (hr_point_source){b->request->point, b->request->data},
                                            b->open, b->chosen, visit_cell, b, run);
    keep_open(b);
    return status;
}

static void visit_by_horner(size_t job, void *data)
{
    const batch *b = data;
    const size_t first = job * b->visit_size, count = hr_min_size(b->visit_size, b->chosen - first);
    size_t indices[HR_VISIT_SIZE];
    memcpy(indices, b->open + first, count * sizeof *indices);
    b->request->visit(&b->way, indices, count, b->request->data);
}

/* The lanes of a vector read the coefficients in one direction. */
static void sort_by_direction(batch *b)
{
    for (size_t inside = 0, i = 0; i < b->chosen; i++) {
        const size_t index = b->open[i];
        if (hr_norm(point_at(b, index)) <= 1) {
            b->open[i] = b->open[inside];
            b->open[inside++] = index;
        }
    }
}

/* A cell in twofolds errs by less than Horner's rule does. One in doubles errs by a little more, so
   the rule gets its points too while that is far cheaper than a ring in twofolds. */
static hr_status by_horner(batch *b, hr_run *run)
{
    const bool again = b->way.precision > HR_DOUBLE || b->count <= MOST_TRIED_AGAIN;
    const double terms =
        (double)choose(b, again ? HR_TWOFOLD : HR_DOUBLE) * (double)b->way.p->degree;
    const double most = cells_pay(b, true, run) ? b->request->horner_terms : 0;
    if (b->chosen == 0 || (most > 0 && terms > most))
        return HR_OK;
    const size_t len = b->way.p->degree + 1;
    const size_t lanes = b->way.precision == HR_DOUBLE ? 1 : hr_kernel()->lanes;
    b->visit_size = hr_min_size((TERMS_A_VISIT / len / lanes + 1) * lanes, HR_VISIT_SIZE);
    if (lanes > 1 && b->chosen > b->visit_size)
        sort_by_direction(b);
    const double work = hr_horner_work(b->way.p, b->way.precision) * (double)b->visit_size;
    /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): a visit has at least one point a lane */
    const size_t visits = (b->chosen - 1) / b->visit_size + 1;
    const hr_status status = hr_run_for_each(run, NULL, visits, work, visit_by_horner, b);
    keep_open(b);
    return status;
}

static hr_status by_all_ways(batch *b, hr_run *run)
{
    const bool fits = b->way.p->fits;
    hr_precision *precision = &b->way.precision;
    hr_status status = hr_run_continues(run, b->request->stage, 0) ? HR_OK : hr_stopped(run);
    for (*precision = HR_DOUBLE; status == HR_OK && *precision <= (fits ? HR_TWOFOLD : HR_DOUBLE);
         *precision *= 2) {
        status = by_cells(b, fits, run);
        if (status == HR_OK && fits && *precision >= b->request->least)
            status = by_horner(b, run);
    }
    const hr_precision highest = b->request->horner_terms > 0 ? HR_DOUBLE : HR_HIGHEST_IN_DOUBLES;
    for (*precision = HR_TWOFOLD; status == HR_OK && *precision <= highest; *precision *= 2)
        status = by_cells(b, false, run);
    return status;
}

hr_status hr_evaluate(const hr_rounded *p, const hr_request *request, hr_run *run)
{
    batch b = {request,
               {.p = p},
               hr_allocate(request->count, sizeof *b.open),
               request->count,
               .reached = calloc(request->count + 1, sizeof *b.reached)};
    hr_status status = b.open && b.reached ? HR_OK : HR_ENOMEM;
    if (status == HR_OK) {
        for (size_t i = 0; i < b.count; i++)
            b.open[i] = i;
        keep_open(&b);
        status = by_all_ways(&b, run);
    }
    free(b.reached);
    free(b.open);
    return status;
}

size_t hr_enclose(const hr_way *way, const double complex *z, size_t count, hr_place *places,
                  hr_enclosure *out)
{
    for (size_t i = 0; i < count; i++)
        places[i] = way->cell ? (hr_place){z[i], false} : hr_place_of(z[i]);
    if (way->cell)
        return hr_cell_enclose(way->cell, z, count, out);
    hr_horner_enclose(way->p, way->precision, places, count, out, NULL);
    return way->p->degree;
}

/* The h for which the exact point w, or its inverse, is x (1 + h). */
static double complex offset_of(hr_scaled_twofold w, hr_place place)
{
    if (!place.backward)
        return hr_div(w.mantissa.lo, w.mantissa.hi);
    const hr_ctwofold one =
        hr_ctwofold_mul(w.mantissa, (hr_ctwofold){hr_cldexp(place.x, w.exponent), 0});
    return (1 - one.hi) - one.lo;
}

/* Puts back the scale of p and the power of w that was left out, which adds 5u. */
static hr_ball restore(const hr_rounded *p, hr_ball value, hr_scaled_twofold w, size_t power)
{
    hr_scaled factor = hr_scaled_power(w, power + p->zeros);
    factor.exponent += p->exponent + p->shift * (int64_t)p->zeros;
    const hr_bound rounding = hr_bound_times(value.size, power + p->zeros > 0 ? 5 * HR_UNIT : 0);
    return hr_ball_plain(hr_scaled_mul(value.plain, factor),
                         hr_bound_mul(hr_bound_add(value.radius, rounding), hr_bound_of(factor)),
                         HR_BOTH_PARTS);
}

void hr_enclose_values(const hr_way *way, const hr_scaled_twofold *w, size_t count, hr_ball *out)
{
    const hr_rounded *p = way->p;
    double complex z[HR_VISIT_SIZE] = {0}, offsets[HR_VISIT_SIZE] = {0};
    hr_place places[HR_VISIT_SIZE] = {0};
    hr_enclosure jets[HR_VISIT_SIZE];
    bool mirrored[HR_VISIT_SIZE];
    for (size_t i = 0; i < count; i++) {
        hr_scaled_twofold image = w[i];
        mirrored[i] = hr_rounded_is_real(p) && cimag(image.mantissa.hi) < 0;
        if (mirrored[i])
            image.mantissa = (hr_ctwofold){conj(image.mantissa.hi), conj(image.mantissa.lo)};
        z[i] = hr_cldexp(image.mantissa.hi, image.exponent);
        places[i] = way->cell ? (hr_place){z[i], false} : hr_place_of(z[i]);
        offsets[i] = offset_of(image, places[i]);
    }
    if (way->cell)
        hr_cell_values(way->cell, z, offsets, count, out);
    else
        hr_horner_enclose(p, way->precision, places, count, jets, NULL);
    for (size_t i = 0; i < count; i++) {
        if (!way->cell) {
            const hr_enclosure e =
                hr_enclosure_moved(&jets[i], offsets[i], HR_OFFSET_ERROR, (double)p->degree);
            out[i] = hr_ball_plain((hr_scaled){e.value, 0}, hr_bound_make(e.value_error, 0),
                                   HR_BOTH_PARTS);
        }
        if (mirrored[i])
            out[i].plain.mantissa = conj(out[i].plain.mantissa);
        const size_t power = way->cell            ? way->cell->models->ring.first
                             : places[i].backward ? p->degree
                                                  : 0;
        out[i] = restore(p, out[i], w[i], power);
    }
}
