/* SPDX-License-Identifier: GPL-3.0-or-later */
/* All numbers lie on one grid of places, where a limb at place j counts B^j times. So the
   coefficients are cut into limbs once, and nothing is ever shifted.

   The step for term k cuts off the places below some e_k. With m limbs in the point, a place holds
   2m products of at most B^2 / 4 in each part. So the places that are cut off come to at most
   m B^(e_k + 1) / 2 in each part, and the term's to B^e_k / 2, both times B / (B - 1). The modulus
   of that is below CUT_SHARE m B^(e_k + 1), and it reaches the value multiplied by z^k. */
#include "poly/batch.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/sort.h"
#include "kernel/batch.h"

/* 1 / sqrt(2), with room for the rounding of logarithms up to HIGHEST_LOG. */
#define CUT_SHARE 0.72
#define HIGHEST_LOG 0x1p36

/* The rounded coefficients err by 3 times 2^-precision of the sum of the terms' moduli, which is
   less than a fiftieth of the error that is allowed. The cuts get this share. */
#define SHARE_FOR_CUTS 0.98

/* Cutting the coefficients costs as much as a few values in MPFR. */
#define LEAST_POINTS 4

/* Points share a batch while that makes its sums no more than so many times as long. */
#define MOST_STRETCH 3

#define LIMBS_BETWEEN_LOOKS (1 << 20)

/* The places from `low` up to, but without, `high`. */
typedef struct {
    int64_t low, high;
} span;

typedef struct {
    span places;
    size_t first; /* of its pairs of parts */
} cut_term;

typedef struct {
    hr_wanted_value *at;
    size_t count;
    span point;
    double least[2], most[2]; /* log2 of the error and of the size of the first and last sums */
    bool in_limbs;
} batch;

typedef struct {
    const hr_precise *p;
    cut_term *terms;
    float *limbs;
    batch *batches;
    atomic_bool out_of_memory;
    hr_run *run;
} job;

/* ---- Limbs ---- */

static int64_t place_of(int64_t bit)
{
    return bit / HR_BATCH_BITS - (bit % HR_BATCH_BITS < 0);
}

static span join(span a, span b)
{
    if (a.low >= a.high || b.low >= b.high)
        return a.low < a.high ? a : b;
    return (span){a.low < b.low ? a.low : b.low, a.high > b.high ? a.high : b.high};
}

static size_t length_of(span s)
{
    return s.low < s.high ? (size_t)(s.high - s.low) : 0;
}

/* The top limb has a bit to spare, so with a carry it is still at most B / 2. */
static span span_of_part(mpfr_srcptr x)
{
    if (mpfr_zero_p(x))
        return (span){0, 0};
    const int64_t top = mpfr_get_exp(x);
    return (span){place_of(top - mpfr_min_prec(x)), place_of(top) + 1};
}

static span span_of(mpc_srcptr z)
{
    return join(span_of_part(mpc_realref(z)), span_of_part(mpc_imagref(z)));
}

/* Writes the limbs of x, which lies within the places, to every second entry. */
static void cut_part(mpfr_srcptr x, span places, float *out, mpz_ptr spare)
{
    const int64_t shift = mpfr_get_z_2exp(spare, x) - places.low * HR_BATCH_BITS;
    if (mpz_sgn(spare) != 0)
        (shift < 0 ? mpz_tdiv_q_2exp : mpz_mul_2exp)(spare, spare, (mp_bitcnt_t)llabs(shift));
    const int32_t base = 1 << HR_BATCH_BITS;
    int32_t carry = 0;
    for (size_t j = 0; j < length_of(places); j++) {
        const mp_size_t word = (mp_size_t)(j * HR_BATCH_BITS / GMP_NUMB_BITS);
        const size_t bit = j * HR_BATCH_BITS % GMP_NUMB_BITS;
        const mp_limb_t bits = mpz_getlimbn(spare, word) >> bit |
                               mpz_getlimbn(spare, word + 1) << 1 << (GMP_NUMB_BITS - 1 - bit);
        const int32_t limb = (int32_t)(bits % (mp_limb_t)base) + carry;
        carry = limb > base / 2;
        out[2 * j] = (float)(mpz_sgn(spare) * (limb - carry * base));
    }
}

static void cut(mpc_srcptr z, span places, float *out, mpz_ptr spare)
{
    cut_part(mpc_realref(z), places, out, spare);
    cut_part(mpc_imagref(z), places, out + 1, spare);
}

/* Leaves the job without limbs if they would not fit, or if the two parts of the coefficients lie
   so far apart that most limbs would be 0. */
static hr_status cut_terms(job *j)
{
    const hr_precise *p = j->p;
    j->terms = hr_allocate(p->count, sizeof *j->terms);
    if (!j->terms)
        return HR_ENOMEM;
    size_t total = 0;
    for (size_t i = 0; i < p->count; i++) {
        j->terms[i] = (cut_term){span_of(p->terms[i].coefficient), total};
        total += length_of(j->terms[i].places);
    }
    const double most = (double)p->count * (MOST_STRETCH * (double)p->precision / HR_BATCH_BITS);
    if ((double)total > most || !hr_memory_allows(2 * (double)total * sizeof *j->limbs))
        return HR_OK;
    j->limbs = hr_allocate(2 * total, sizeof *j->limbs);
    if (!j->limbs)
        return HR_ENOMEM;
    mpz_t spare;
    mpz_init(spare);
    for (size_t i = 0; i < p->count; i++)
        cut(p->terms[i].coefficient, j->terms[i].places, j->limbs + 2 * j->terms[i].first, spare);
    mpz_clear(spare);
    return HR_OK;
}

/* The rest adds at most 1/2 to a limb, so it passes on its relative error at most in full, and does
   so only if its own top limb is near B / 2, where it has taken over next to none. */
static hr_scaled part_of_sum(const hr_batch_limb *sum, span places, size_t lane, bool imaginary)
{
    hr_scaled x = {0, 0};
    for (size_t j = 0; j < length_of(places); j++) {
        const double limb = (imaginary ? sum[j].im : sum[j].re)[lane];
        const int64_t exponent = (places.low + (int64_t)j) * HR_BATCH_BITS;
        if (limb != 0)
            x = (hr_scaled){limb + hr_scaled_at(x, exponent), exponent};
    }
    return hr_scaled_make(imaginary ? hr_complex(0, creal(x.mantissa)) : x.mantissa, x.exponent);
}

/* ---- Batches ---- */

static double log_modulus(const void *wanted)
{
    return hr_bound_log2_upper(hr_bound_of(hr_mpc_scaled(((const hr_wanted_value *)wanted)->z)));
}

/* The sum at term k is below 2^log_noise / |z|^k, and its error counts |z|^k times. The least of
   the allowed errors is a concave function of k, and the greatest of the sizes a convex one, so
   chords bound them both. */
static batch alone(const hr_precise *p, hr_wanted_value *w)
{
    const double fall = (double)p->degree * log_modulus(w), least = w->log_noise - w->precision;
    batch b = {w,    1, span_of(w->z), {least, least - fall}, {w->log_noise, w->log_noise - fall},
               false};
    b.in_limbs = length_of(b.point) <= HR_MOST_POINT_LIMBS &&
                 fabs(w->log_noise) + w->precision + fabs(fall) < HIGHEST_LOG;
    return b;
}

static double width_of(const batch *b)
{
    return hr_max(b->most[0] - b->least[0], b->most[1] - b->least[1]);
}

static double work_of(const batch *b)
{
    return width_of(b) * (double)(length_of(b->point) + 2);
}

/* Returns whether the next point has joined the batch. */
static bool take_in(batch *b, const batch *next)
{
    batch both = *b;
    both.count++;
    both.point = join(b->point, next->point);
    for (size_t end = 0; end < 2; end++) {
        both.least[end] = hr_min(b->least[end], next->least[end]);
        both.most[end] = hr_max(b->most[end], next->most[end]);
    }
    const bool joins = b->in_limbs && next->in_limbs && both.count <= HR_MAX_LANES &&
                       length_of(both.point) <= HR_MOST_POINT_LIMBS &&
                       work_of(&both) <= work_of(b) + work_of(next);
    if (joins)
        *b = both;
    return joins;
}

/* ---- Horner's rule ---- */

static void load_points(const batch *b, hr_batch_limb *point)
{
    float limbs[2 * HR_MOST_POINT_LIMBS];
    mpz_t spare;
    mpz_init(spare);
    for (size_t lane = 0; lane < b->count; lane++) {
        cut(b->at[lane].z, b->point, limbs, spare);
        for (size_t i = 0; i < length_of(b->point); i++) {
            point[i].re[lane] = limbs[2 * i];
            point[i].im[lane] = limbs[2 * i + 1];
        }
    }
    mpz_clear(spare);
}

/* The places of the new sum, down to the cut. The top product carries into two more places. */
static span places_after(span sum, span point, span term, int64_t cut_place)
{
    const span product = {sum.low + point.low, sum.high + point.high + 1};
    const span carried = {term.low, term.low < term.high ? term.high + 1 : term.low};
    span all = sum.low < sum.high ? join(product, carried) : carried;
    all.low = all.low > cut_place ? all.low : cut_place;
    return all;
}

/* The room for each of two sums, with their zeros. Besides the width, the cut lies 2 places and the
   bits of its share below the error, which are 2 more. A sum ends within 2 places of its size, and
   the new one within m + 3 of that. */
static size_t room_for(const batch *b)
{
    return (size_t)(width_of(b) / HR_BATCH_BITS) + 3 * length_of(b->point) + 12;
}

/* Returns the last sum, or NULL if the run stops. */
static const hr_batch_limb *horner(const job *j, const batch *b, hr_batch_limb *room, span *places)
{
    const size_t m = length_of(b->point), degree = j->p->degree;
    const double share = log2(SHARE_FOR_CUTS / (CUT_SHARE * (double)m * (double)(degree + 1)));
    const double slope = degree > 0 ? (b->least[1] - b->least[0]) / (double)degree : 0;
    hr_batch_limb *sum = room + 2 * m, *out = sum + room_for(b);
    const hr_kernels *kernel = hr_kernel();
    load_points(b, room);
    for (size_t k = degree + 1, next = j->p->count, work = 0; k-- > 0;) {
        const bool has_term = next > 0 && j->p->terms[next - 1].power == k;
        const cut_term term = has_term ? j->terms[--next] : (cut_term){{0, 0}, 0};
        const int64_t cut_place =
            place_of((int64_t)floor(b->least[0] + share + slope * (double)k)) - 1;
        const span after = places_after(*places, b->point, term.places, cut_place);
        const hr_batch_step step = {.point = room,
                                    .sum = sum,
                                    .term = j->limbs + 2 * term.first,
                                    .out = out,
                                    .point_limbs = m,
                                    .sum_count = length_of(*places),
                                    .term_count = length_of(term.places),
                                    .count = length_of(after),
                                    .offset = after.low - b->point.low - places->low,
                                    .term_offset = after.low - term.places.low};
        *places = (span){after.low, after.low + (int64_t)kernel->step_batch(&step)};
        out = sum;
        sum = step.out;
        work += m * (step.count + 1);
        if (work >= LIMBS_BETWEEN_LOOKS && !hr_run_poll(j->run))
            return NULL;
        work %= LIMBS_BETWEEN_LOOKS;
    }
    return sum;
}

static void answer(const hr_wanted_value *w, hr_scaled value)
{
    *w->value = value;
    *w->error = hr_bound_shift(hr_bound_exp2(w->log_noise), -(int64_t)w->precision);
}

static void by_limbs(job *j, const batch *b)
{
    const size_t size = 2 * (length_of(b->point) + room_for(b));
    hr_batch_limb *room = hr_allocate(size, sizeof *room);
    if (!room) {
        j->out_of_memory = true;
        return;
    }
    memset(room, 0, size * sizeof *room);
    span places = {0, 0};
    const hr_batch_limb *sum = horner(j, b, room, &places);
    for (size_t lane = 0; sum && lane < b->count; lane++)
        answer(&b->at[lane], hr_scaled_add(part_of_sum(sum, places, lane, false),
                                           part_of_sum(sum, places, lane, true)));
    free(room);
}

static void by_mpfr(const job *j, const hr_wanted_value *w)
{
    mpc_t value;
    mpc_init2(value, (mpfr_prec_t)w->precision);
    if (hr_precise_taylor(j->p, 0, w->z, value, j->run))
        answer(w, hr_mpc_scaled(value));
    mpc_clear(value);
}

static void evaluate(size_t index, void *data)
{
    job *j = data;
    const batch *b = &j->batches[index];
    const hr_mp_range range = hr_mp_enter();
    if (b->in_limbs)
        by_limbs(j, b);
    else
        by_mpfr(j, b->at);
    hr_mp_leave(range);
}

hr_status hr_precise_values(const hr_precise *p, hr_wanted_value *wanted, size_t count,
                            const char *stage, hr_run *run)
{
    job j = {.p = p, .batches = hr_allocate(count + 1, sizeof *j.batches), .run = run};
    hr_status status = j.batches ? hr_sort(wanted, count, sizeof *wanted, log_modulus) : HR_ENOMEM;
    if (status == HR_OK && count >= LEAST_POINTS && hr_precise_is_dense(p))
        status = cut_terms(&j);
    size_t batches = 0;
    double highest = 0;
    for (size_t i = 0; status == HR_OK && i < count; i++) {
        batch next = alone(p, &wanted[i]);
        next.in_limbs &= j.limbs != NULL;
        if (batches == 0 || !take_in(&j.batches[batches - 1], &next))
            j.batches[batches++] = next;
        highest = hr_max(highest, wanted[i].precision);
    }
    if (status == HR_OK)
        status = hr_run_for_each(run, stage, batches, hr_precise_work(p, highest), evaluate, &j);
    free(j.limbs);
    free(j.terms);
    free(j.batches);
    return j.out_of_memory ? HR_ENOMEM : status;
}
