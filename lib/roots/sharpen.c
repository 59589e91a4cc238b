/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "roots/sharpen.h"

#include <stdlib.h>

#include "base/memory.h"
#include "roots/centre.h"
#include "roots/prove/exact.h"
#include "roots/prove/rouche.h"

/* Below this degree the secular stage is as quick. */
#define LEAST_DEGREE 200

/* A disc is to be this many bits smaller than its digits ask, which leaves room to print it. */
#define PRINTING_BITS 4

/* A model of noise errs by about this many bits more than its precision says: a fixed number, and a
   share for its Gaussian factor. The slope, which grows with the degree, wins some back. */
#define LOST_BITS 20
#define LOST_SHARE 0.07

#define MOST_TOURS 3
#define MOST_STEPS 12

typedef struct {
    mpc_t centre; /* there once the radius is finite */
    hr_bound radius;
    float lack; /* the bits by which its last tour fell short */
} sharp_disc;

typedef struct {
    const hr_rounded *p;
    const hr_root_set *set;
    double bits, precision; /* that a disc is to have, and of this tour */
    sharp_disc *sharp;
    atomic_bool failed;
} sharpener;

static double bits_for(const hr_run *run)
{
    return HR_BITS_A_DIGIT * (double)run->options.digits + PRINTING_BITS;
}

static double first_precision(const hr_rounded *p, const hr_run *run)
{
    return ceil(hr_max(bits_for(run) + LOST_BITS - log2((double)p->degree), HR_DOUBLE + 1) *
                (1 + LOST_SHARE));
}

bool hr_sharpening_pays(const hr_rounded *p, const hr_run *run)
{
    return run->options.digits > HR_DISC_DIGITS && run->options.proof == HR_PROOF_AUTO &&
           hr_rounded_suits_grid(p) && p->degree >= LEAST_DEGREE &&
           first_precision(p, run) <= HR_HIGHEST_IN_LIMBS;
}

/* Newton's iteration, with twice the bits that the point has. Returns the last radius. For a real
   root the point goes back to the axis. The radius grows by that move, because the root that it
   holds is not yet known to be the real one. */
static hr_bound iterate(const sharpener *s, hr_long_cell *c, mpc_ptr z, hr_bound aim, bool real)
{
    const double lost = s->precision - s->bits, degree_bits = log2(c->found.degree);
    hr_bound radius = HR_BOUND_INFINITE;
    double known = HR_DOUBLE - 2, step = 0;
    for (size_t steps = 0; steps < MOST_STEPS && hr_bound_less(aim, radius); steps++) {
        const double bits = hr_min(2 * known - degree_bits, s->bits) + lost, before = step;
        if (!hr_long_cell_enclose(c, z, s->p->shift, bits, bits - known + degree_bits))
            return HR_BOUND_INFINITE;
        radius = hr_inclusion_step(z, &c->found, &step);
        if (real) {
            radius = hr_bound_add(radius, hr_mpfr_bound(mpc_imagref(z)));
            mpfr_set_zero(mpc_imagref(z), 1);
        }
        if (step < -s->bits || !(step < before - 1))
            break;
        known = hr_max(hr_min(-2 * step, 2 * known) - degree_bits, known);
    }
    return radius;
}

/* The old cover holds one root and meets no other cover, so the same is true of a disc within it
   that holds a root. Clearing parts leaves a radius of at most 3 aim, and printing adds less than
   1.6 aim to that and to the centre, so the printed disc lies within 16 aim of this centre. */
static void sharpen_one(const sharpener *s, hr_long_cell *c, size_t index)
{
    const hr_disc old = s->set->at[index];
    sharp_disc *out = &s->sharp[index];
    const hr_bound modulus = hr_bound_of((hr_scaled){old.centre, 0});
    const hr_bound aim = hr_bound_mul(modulus, hr_bound_exp2(-s->bits));
    mpc_init2(out->centre, (mpfr_prec_t)s->bits + HR_DOUBLE);
    hr_mpc_set_scaled(out->centre, (hr_scaled){old.centre, 0});
    hr_bound radius = iterate(s, c, out->centre, aim, s->set->mirrored && cimag(old.centre) == 0);
    if (hr_bound_less(aim, radius)) {
        out->lack = (float)(hr_bound_log2(radius) - hr_bound_log2(aim));
    } else {
        radius = hr_bound_add(radius, hr_clear_doubtful_parts(out->centre, radius));
        const hr_bound moved = hr_bound_of(hr_remainder(out->centre, (hr_scaled){old.centre, 0}));
        const hr_bound printed = hr_bound_shift(aim, PRINTING_BITS);
        if (hr_bound_to_double(hr_bound_add(moved, printed)) < hr_disc_cover(old)) {
            out->radius = radius;
            return;
        }
    }
    mpc_clear(out->centre);
}

static void visit(const hr_cell *cell, size_t *indices, size_t count, void *data)
{
    sharpener *s = data;
    const hr_mp_range range = hr_mp_enter();
    hr_long_cell c;
    if (hr_long_cell_init(&c, cell) != HR_OK)
        s->failed = true;
    for (size_t i = 0; i < count && !s->failed; i++)
        sharpen_one(s, &c, indices[i]);
    hr_long_cell_clear(&c);
    hr_mp_leave(range);
}

static double complex point_of(size_t index, const void *data)
{
    const sharpener *s = data;
    return hr_cldexp(s->set->at[index].centre, -s->p->shift);
}

/* Keeps the points that fell short, and raises the precision by the most that one lacked. If the
   test failed altogether for most of them, the precision doubles. */
static size_t next_tour(sharpener *s, size_t *chosen, size_t count)
{
    size_t kept = 0, failed = 0;
    double most = 0;
    for (size_t i = 0; i < count; i++) {
        sharp_disc *disc = &s->sharp[chosen[i]];
        if (disc->lack > 0)
            chosen[kept++] = chosen[i];
        failed += isinf(disc->lack) && disc->lack > 0;
        most = isinf(disc->lack) ? most : hr_max(most, (double)disc->lack);
        disc->lack = 0;
    }
    s->precision +=
        2 * failed > kept ? s->precision : ceil((most + PRINTING_BITS) * (1 + LOST_SHARE));
    return kept;
}

/* The secular stage makes a few passes in MPFR for a root, whose cost grows more slowly with the
   precision than a ring's. */
static hr_status make_tours(sharpener *s, size_t *chosen, size_t count, hr_run *run)
{
    hr_status status = HR_OK;
    for (size_t tours = 0; tours < MOST_TOURS && count > 0 && s->precision <= HR_HIGHEST_IN_LIMBS;
         tours++) {
        const hr_tour tour = {(hr_precision)s->precision, HR_KEEP_LIMBS, SIZE_MAX,
                              (double)s->p->degree / pow(s->precision / HR_TWOFOLD, 1.5)};
        status = hr_run_continues(run, "precision", 0)
                     ? hr_cells_visit(s->p, tour, (hr_point_source){point_of, s}, chosen, count,
                                      visit, s, run)
                     : hr_stopped(run);
        count = status == HR_OK && !s->failed ? next_tour(s, chosen, count) : 0;
    }
    return s->failed ? HR_ENOMEM : status;
}

/* The last digit is two beyond those wanted, so rounding adds less than 0.15 of what they allow. */
static hr_status add_sharp(const sharpener *s, size_t index, hr_root_set *next, hr_run *run)
{
    const hr_disc old = s->set->at[index];
    const sharp_disc *disc = &s->sharp[index];
    hr_disc near = hr_disc_in_doubles(disc->centre, disc->radius, 1);
    if (hr_may_be_exact(near, s->p->degree)) {
        hr_prove_exact(&s->p->source->coefficients, &near, run);
        if (hr_disc_printed_radius(near) == 0) {
            next->at[next->count++] = near;
            return HR_OK;
        }
    }
    const int64_t place =
        (int64_t)floor(log10(hr_abs(old.centre))) - (int64_t)run->options.digits - 1;
    return hr_set_add_decimal(next, disc->centre, disc->radius, place, 1,
                              hr_set_is_pair(s->set, old));
}

static hr_status gather(const sharpener *s, hr_root_set *set, hr_run *run)
{
    hr_root_set next;
    hr_status status = hr_set_init(&next, set->wanted, set->mirrored, run);
    next.condition = set->condition;
    for (size_t i = 0; i < set->count; i++) {
        if (hr_bound_is_finite(s->sharp[i].radius)) {
            status = status == HR_OK ? add_sharp(s, i, &next, run) : status;
            mpc_clear(s->sharp[i].centre);
        } else if (status == HR_OK) {
            next.at[next.count++] = set->at[i];
        }
    }
    for (size_t i = 0; status == HR_OK && i < set->guesses; i++)
        hr_set_guess(&next, hr_set_guesses(set)[i].centre);
    if (status == HR_OK)
        hr_set_swap(set, &next);
    hr_set_clear(&next);
    return status;
}

hr_status hr_sharpen(const hr_rounded *p, hr_root_set *set, hr_run *run)
{
    sharpener s = {p, set, bits_for(run), first_precision(p, run),
                   .sharp = hr_allocate(set->count + 1, sizeof *s.sharp)};
    size_t *chosen = hr_allocate(set->count + 1, sizeof *chosen), count = 0;
    hr_status status = HR_ENOMEM;
    if (s.sharp && chosen) {
        for (size_t i = 0; i < set->count; i++) {
            s.sharp[i] = (sharp_disc){.radius = HR_BOUND_INFINITE};
            if (!hr_set_meets(set, i, run->options.digits))
                chosen[count++] = i;
        }
        const hr_mp_range range = hr_mp_enter();
        const hr_status toured = make_tours(&s, chosen, count, run);
        status = gather(&s, set, run);
        status = status == HR_OK ? toured : status;
        hr_mp_leave(range);
    }
    free(chosen);
    free(s.sharp);
    return status;
}
