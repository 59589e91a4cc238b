/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "poly/precise.h"

#include <stdlib.h>

#include "base/memory.h"
#include "prepare/polygon.h"

/* The clock is read after about this many bits of sums. */
#define BITS_BETWEEN_LOOKS (1L << 22)

/* A product needs a few temporaries, and GMP's FFT some more. */
#define WORKING_COPIES 64

/* A long sum is taken in pieces, which threads can share. */
#define FEWEST_SPLIT_TERMS 16384
#define PIECES 4

static hr_status find_corners(hr_precise *p)
{
    double *height = hr_allocate(p->degree + 1, sizeof *height);
    p->corners = hr_allocate(p->degree + 1, sizeof *p->corners);
    if (!height || !p->corners) {
        free(height);
        return HR_ENOMEM;
    }
    for (size_t k = 0, i = 0; k <= p->degree; k++)
        height[k] = p->terms[i].power == k ? p->terms[i++].height : -(double)INFINITY;
    p->corner_count = hr_polygon_vertices(height, p->degree, p->corners);
    for (uint32_t i = 0, corner = 0; corner < p->corner_count; i++)
        if (p->terms[i].power == p->corners[corner])
            p->corners[corner++] = i;
    free(height);
    return HR_OK;
}

hr_status hr_precise_init(hr_precise *p, const hr_poly *source, size_t zeros)
{
    const hr_list *list = &source->coefficients;
    *p = (hr_precise){.source = list, .zeros = zeros, .degree = list->length - 1 - zeros};
    size_t count = 0;
    for (size_t k = zeros; k < list->length; k++)
        count += !hr_list_is_zero(list, k);
    p->terms = hr_allocate(count + 1, sizeof *p->terms);
    if (!p->terms)
        return HR_ENOMEM;
    for (size_t k = zeros; k < list->length; k++) {
        if (hr_list_is_zero(list, k))
            continue;
        hr_precise_term *term = &p->terms[p->count++];
        *term = (hr_precise_term){.height = hr_scaled_log2(hr_list_scaled(list, k)),
                                  .power = (uint32_t)(k - zeros)};
        mpc_init2(term->coefficient, MPFR_PREC_MIN);
    }
    return hr_precise_is_dense(p) && p->terms[0].power == 0 ? find_corners(p) : HR_OK;
}

void hr_precise_clear(hr_precise *p)
{
    for (size_t i = 0; i < p->count; i++)
        mpc_clear(p->terms[i].coefficient);
    free(p->corners);
    free(p->terms);
    *p = (hr_precise){0};
}

/* Copies x into as few bits as hold it: a product costs by the length of its factors. */
static void set_short(mpfr_ptr y, mpfr_srcptr x)
{
    const mpfr_prec_t needed = mpfr_min_prec(x);
    mpfr_set_prec(y, needed < MPFR_PREC_MIN ? MPFR_PREC_MIN : needed);
    mpfr_set(y, x, MPFR_RNDN);
}

/* Returns whether the part is exact. */
static bool round_part(mpfr_ptr part, const hr_real *x, mpfr_ptr spare)
{
    const bool exact = hr_real_to_mpfr(spare, x);
    set_short(part, spare);
    return exact;
}

hr_status hr_precise_prepare(hr_precise *p, double precision)
{
    if (precision <= (double)p->precision)
        return HR_OK;
    precision = hr_max(precision, 1.5 * (double)p->precision);
    double copies = WORKING_COPIES;
    for (size_t i = 0; i < p->count; i++)
        if (!p->terms[i].exact &&
            p->source->re[p->zeros + p->terms[i].power].kind != HR_REAL_BINARY)
            copies++;
    if (precision > 0x1p34 || !hr_memory_allows((p->source->im ? 2 : 1) * copies * precision / 8))
        return HR_ENOMEM;
    p->precision = (mpfr_prec_t)precision + 1;
    mpfr_t spare;
    mpfr_init2(spare, p->precision);
    for (size_t i = 0; i < p->count; i++) {
        hr_precise_term *term = &p->terms[i];
        const size_t k = p->zeros + term->power;
        if (term->exact)
            continue;
        const bool exact = round_part(mpc_realref(term->coefficient), &p->source->re[k], spare);
        term->exact =
            round_part(mpc_imagref(term->coefficient), hr_list_im(p->source, k), spare) && exact;
    }
    mpfr_clear(spare);
    return HR_OK;
}

/* Along the polygon the terms rise and then fall. */
double hr_precise_largest_term(const hr_precise *p, size_t order, double radius)
{
    if (order > 0 || p->corner_count == 0) {
        double top = -(double)INFINITY;
        for (size_t i = p->count; i-- > 0 && p->terms[i].power >= order;)
            top = hr_max(top, p->terms[i].height + (double)(p->terms[i].power - order) * radius);
        return top;
    }
    size_t low = 0;
    for (size_t high = p->corner_count - 1; low < high;) {
        const size_t middle = (low + high) / 2;
        const hr_precise_term *a = &p->terms[p->corners[middle]],
                              *b = &p->terms[p->corners[middle + 1]];
        if (a->height - b->height < (double)(b->power - a->power) * radius)
            low = middle + 1;
        else
            high = middle;
    }
    return p->terms[p->corners[low]].height + (double)p->terms[p->corners[low]].power * radius;
}

/* Let e = 2^-P, n = degree + 1 and S = sum of |c_k| |z|^k over the coefficients c_k = a_k C(k, j)
   of the sum, each of which is rounded by at most 3e.

   Horner's rule: a term meets at most 3n products, counting a squaring as often as its error is
   raised, of 3e each, and n sums: 13 n e S in all.

   Goertzel's: the rounding of a step acts as a change of its own coefficient. The states are at
   most n times the partial sums of S, so a step changes the value by at most 5e (3n + 1) S, and
   the last by less: 20 n^2 e S in all.

   S is at most the count times its largest term, and one more bit covers the logarithms. */
double hr_precise_noise(const hr_precise *p, size_t order, double radius)
{
    const double top = hr_precise_largest_term(p, order, hr_max(radius, -0x1p60));
    double binomial = 0;
    for (size_t j = 0; j < order && j + order < p->degree; j++)
        binomial += log2((double)(p->degree - j) / (double)(j + 1));
    const double n = (double)p->degree + 1;
    return top + binomial + log2(64 * n * n * (double)p->count);
}

/* The terms of the sum, from the highest down. */
typedef struct {
    const hr_precise *p;
    size_t order;
    size_t floor; /* the lowest power in p that is taken, and that counts as z^0 */
    size_t next;  /* one past the index of the next term */
    size_t power; /* in p, of the term last taken */
    mpz_t binomial;
    mpc_t scaled;
    hr_run *run;
    long bits_to_look;
    bool expired;
} term_stream;

static bool has_term(term_stream *in)
{
    in->bits_to_look -= mpfr_get_prec(mpc_realref(in->scaled));
    if (in->bits_to_look < 0) {
        in->bits_to_look = BITS_BETWEEN_LOOKS;
        in->expired = !hr_run_poll(in->run);
    }
    return !in->expired && in->next > 0 && in->p->terms[in->next - 1].power >= in->floor;
}

static mpc_srcptr take_term(term_stream *in)
{
    const hr_precise_term *term = &in->p->terms[--in->next];
    const size_t before = in->power;
    in->power = term->power;
    if (in->order == 0)
        return term->coefficient;
    if (before == in->power + 1) {
        mpz_mul_ui(in->binomial, in->binomial, before - in->order);
        mpz_divexact_ui(in->binomial, in->binomial, before);
    } else {
        mpz_bin_uiui(in->binomial, in->power, in->order);
    }
    mpfr_mul_z(mpc_realref(in->scaled), mpc_realref(term->coefficient), in->binomial, MPFR_RNDN);
    mpfr_mul_z(mpc_imagref(in->scaled), mpc_imagref(term->coefficient), in->binomial, MPFR_RNDN);
    return in->scaled;
}

/* x and z may be the same, but y is neither. */
static void multiply(mpc_ptr y, mpc_srcptr x, mpc_srcptr z, mpfr_ptr spare)
{
    (void)hr_mpc_multiply(mpc_realref(y), mpc_imagref(y), x, z, spare);
}

/* y = z^exponent, for an exponent above 0. It spoils `product`. */
static void find_power(mpc_ptr y, mpc_srcptr z, size_t exponent, mpc_ptr product, mpfr_ptr spare)
{
    mpc_set(y, z, MPC_RNDNN);
    for (int bit = 62 - __builtin_clzll(exponent); bit >= 0; bit--) {
        multiply(product, y, y, spare);
        if (exponent >> bit & 1)
            multiply(y, product, z, spare);
        else
            mpc_swap(y, product);
    }
}

/* Horner's rule, which steps over a run of zeros by a power, and keeps that for the next run. */
static void horner(term_stream *in, mpc_srcptr z, mpc_ptr value)
{
    const mpfr_prec_t precision = mpfr_get_prec(mpc_realref(value));
    mpc_t power, product;
    mpfr_t spare;
    mpc_init2(power, precision);
    mpc_init2(product, precision);
    mpfr_init2(spare, precision);
    mpc_set(value, take_term(in), MPC_RNDNN);
    for (size_t at = in->power, kept = 0; at > in->floor && !in->expired;) {
        mpc_srcptr coefficient = has_term(in) ? take_term(in) : NULL;
        const size_t gap = at - (coefficient ? in->power : in->floor);
        if (gap > 1 && gap != kept) {
            find_power(power, z, gap, product, spare);
            kept = gap;
        }
        multiply(product, value, gap > 1 ? power : z, spare);
        if (coefficient)
            mpc_add(value, product, coefficient, MPC_RNDNN);
        else
            mpc_swap(value, product);
        at -= gap;
    }
    mpfr_clear(spare);
    mpc_clear(product);
    mpc_clear(power);
}

/* Goertzel's rule for real coefficients, which takes two real products a step where Horner's takes
   four: s_k = c_k + 2 Re(z) s_(k+1) - |z|^2 s_(k+2), and the value is s_0 - conj(z) s_1. */
static void goertzel(term_stream *in, mpc_srcptr z, mpc_ptr value)
{
    mpfr_ptr last = mpc_realref(value), older = mpc_imagref(value);
    mpfr_t twice, norm, spare;
    mpfr_inits2(mpfr_get_prec(last), twice, norm, spare, (mpfr_ptr)NULL);
    mpfr_mul_2ui(spare, mpc_realref(z), 1, MPFR_RNDN);
    set_short(twice, spare);
    mpfr_fmma(spare, mpc_realref(z), mpc_realref(z), mpc_imagref(z), mpc_imagref(z), MPFR_RNDN);
    set_short(norm, spare);
    mpfr_set(last, mpc_realref(take_term(in)), MPFR_RNDN);
    mpfr_set_zero(older, 1);
    for (size_t k = in->power; k-- > in->floor && !in->expired;) {
        mpfr_mul(spare, older, norm, MPFR_RNDN);
        mpfr_mul(older, last, twice, MPFR_RNDN);
        mpfr_sub(older, older, spare, MPFR_RNDN);
        if (has_term(in) && in->p->terms[in->next - 1].power == k)
            mpfr_add(older, older, mpc_realref(take_term(in)), MPFR_RNDN);
        mpfr_swap(last, older);
    }
    mpfr_mul(spare, older, mpc_realref(z), MPFR_RNDN);
    mpfr_sub(last, last, spare, MPFR_RNDN);
    mpfr_mul(older, older, mpc_imagref(z), MPFR_RNDN);
    mpfr_clears(twice, norm, spare, (mpfr_ptr)NULL);
}

/* The terms before index `end` whose power is at least `floor`. The running sum is the thread's
   own: side by side, two would share a cache line. */
static bool sum_terms(const hr_precise *p, size_t order, size_t floor, size_t end, mpc_srcptr z,
                      mpc_ptr value, hr_run *run)
{
    const hr_mp_range range = hr_mp_enter();
    term_stream in = {.p = p,
                      .order = order,
                      .floor = floor,
                      .next = end,
                      .run = run,
                      .bits_to_look = BITS_BETWEEN_LOOKS};
    mpc_t sum;
    mpz_init(in.binomial);
    mpc_init2(in.scaled, mpfr_get_prec(mpc_realref(value)));
    mpc_init2(sum, mpfr_get_prec(mpc_realref(value)));
    const bool dense = 3 * p->count > 2 * p->degree;
    if (!has_term(&in))
        mpc_set_ui(sum, 0, MPC_RNDNN);
    else if (dense && !p->source->im && !mpfr_zero_p(mpc_imagref(z)))
        goertzel(&in, z, sum);
    else
        horner(&in, z, sum);
    mpc_set(value, sum, MPC_RNDNN);
    mpc_clear(sum);
    mpc_clear(in.scaled);
    mpz_clear(in.binomial);
    hr_mp_leave(range);
    return !in.expired;
}

typedef struct {
    const hr_precise *p;
    size_t order;
    mpc_srcptr z;
    hr_precise_term *sums;
    hr_run *run;
    atomic_bool stopped;
} pieces;

static void sum_piece(size_t i, void *data)
{
    pieces *s = data;
    const size_t end = i + 1 < PIECES ? (i + 1) * (s->p->count / PIECES) : s->p->count;
    if (!sum_terms(s->p, s->order, s->sums[i].power, end, s->z, s->sums[i].coefficient, s->run))
        s->stopped = true;
}

/* The sums of the pieces are the coefficients of a sparse polynomial, so joining them is Horner's
   rule again, and adds its 13 n e S. */
static bool sum_in_pieces(const hr_precise *p, size_t order, mpc_srcptr z, mpc_ptr value,
                          hr_run *run)
{
    const size_t each = p->count / PIECES;
    hr_precise_term sums[PIECES];
    for (size_t i = 0; i < PIECES; i++) {
        sums[i] = (hr_precise_term){.power = i ? p->terms[i * each].power : (uint32_t)order};
        mpc_init2(sums[i].coefficient, mpfr_get_prec(mpc_realref(value)));
    }
    pieces split = {.p = p, .order = order, .z = z, .sums = sums, .run = run};
    hr_parallel_for(PIECES, hr_run_threads(run, INFINITY), sum_piece, &split);
    const hr_precise joined = {
        .source = p->source, .degree = p->degree, .terms = sums, .count = PIECES};
    const bool all = !split.stopped && sum_terms(&joined, 0, order, PIECES, z, value, run);
    for (size_t i = 0; i < PIECES; i++)
        mpc_clear(sums[i].coefficient);
    return all;
}

bool hr_precise_taylor(const hr_precise *p, size_t order, mpc_srcptr z, mpc_ptr value, hr_run *run)
{
    return p->count >= FEWEST_SPLIT_TERMS && order < p->count / PIECES
               ? sum_in_pieces(p, order, z, value, run)
               : sum_terms(p, order, order, p->count, z, value, run);
}
