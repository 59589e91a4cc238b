/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "poly/horner.h"

#include "exact/number.h"

/* Compensated evaluation gathers places of one direction into lanes within stretches this long. */
#define STRETCH 32

/* Underflow costs each of some tens of operations a term at most 2^-1022, and the ends are at
   least HR_LEAST_END, so it is far below this share of the size. */
#define UNDERFLOW_SHARE 0x1p-200

hr_coeffs hr_terms_at(hr_coeffs p, hr_place place, int top)
{
    if (place.backward)
        p = hr_reversed(p);
    /* The terms from k on sum to at most 2^25 2^(top + 1) |x|^k, and |a_0| >= 2^(e - 2). */
    const double bits = 110 + 28 + top - hr_exponent(hr_abs1(hr_coeff(p, 0)));
    const double modulus = hr_abs(place.x);
    if ((1 - modulus) * (double)p.len > bits * modulus / 2) {
        const double needed = 1 + bits * HR_SLACK / -log2(modulus);
        if (needed + 1 < (double)p.len)
            p.len = (size_t)hr_max(needed, 1) + 1;
    }
    return p;
}

/* Widens an enclosure to cover coefficients that err by `share` of their moduli, and the tail. */
static void cover_source(hr_enclosure *e, const hr_rounded *p, double share)
{
    const double degree = (double)p->degree;
    share += (double)p->order * HR_DERIVATIVE_ERROR;
    const double error =
        (share + HR_SPLIT_ERROR + HR_TAIL_SHARE + UNDERFLOW_SHARE) * e->size * HR_SLACK;
    e->value_error += error;
    e->slope_error += degree * error;
    e->curve_bound += degree * degree / 2 * error;
    e->size += error;
    e->terms = e->size;
}

static void enclose_double(const hr_rounded *p, hr_place place, hr_enclosure *out)
{
    *out = hr_kernel()->enclose(hr_terms_at(p->high, place, HR_TOP_EXPONENT), place.x);
    cover_source(out, p, p->low.re ? HR_UNIT : 0);
}

/* Fills the lanes with the places at these indices, which share a direction. */
static void enclose_lanes(const hr_rounded *p, const hr_place *places, const size_t *index,
                          size_t count, hr_enclosure *out)
{
    const hr_kernels *kernel = hr_kernel();
    double complex x[HR_MAX_LANES];
    hr_enclosure found[HR_MAX_LANES];
    hr_place outermost = places[index[0]];
    for (size_t lane = 0; lane < kernel->lanes; lane++) {
        const hr_place place = places[index[lane < count ? lane : 0]];
        x[lane] = place.x;
        if (hr_abs(place.x) > hr_abs(outermost.x))
            outermost = place;
    }
    const hr_coeffs low = outermost.backward && p->low.re ? hr_reversed(p->low) : p->low;
    kernel->enclose_compensated(hr_terms_at(p->high, outermost, HR_TOP_EXPONENT), low, x, found);
    for (size_t lane = 0; lane < count; lane++) {
        out[index[lane]] = found[lane];
        cover_source(&out[index[lane]], p, 0);
    }
}

static void enclose_direction(const hr_rounded *p, const hr_place *places, size_t count,
                              bool backward, hr_enclosure *out)
{
    const size_t lanes = hr_kernel()->lanes;
    size_t index[STRETCH], found = 0;
    for (size_t i = 0; i < count; i++)
        if (places[i].backward == backward)
            index[found++] = i;
    for (size_t first = 0; first < found; first += lanes)
        enclose_lanes(p, places, index + first, hr_min_size(lanes, found - first), out);
}

typedef struct {
    const hr_rounded *p;
    hr_precision precision;
    const hr_place *places;
    size_t count;
    hr_enclosure *out;
} enclosing;

static void enclose_job(size_t job, void *data)
{
    const enclosing *e = data;
    if (e->precision == HR_DOUBLE) {
        enclose_double(e->p, e->places[job], &e->out[job]);
        return;
    }
    const size_t first = job / 2 * STRETCH;
    enclose_direction(e->p, e->places + first, hr_min_size(STRETCH, e->count - first), job % 2,
                      e->out + first);
}

void hr_horner_enclose(const hr_rounded *p, hr_precision precision, const hr_place *places,
                       size_t count, hr_enclosure *out, const hr_run *run)
{
    const size_t jobs = precision == HR_DOUBLE ? count : (count + STRETCH - 1) / STRETCH * 2;
    const double work = (double)count * hr_horner_work(p, precision);
    hr_parallel_for(jobs, run ? hr_run_threads(run, work) : 1, enclose_job,
                    &(enclosing){p, precision, places, count, out});
}

size_t hr_horner_batch(const hr_rounded *p)
{
    const size_t terms = (size_t)1 << 25;
    const size_t batch = terms / (p->degree + 1);
    return hr_min_size(hr_min_size(batch < STRETCH ? STRETCH : batch, 4096), p->degree);
}
