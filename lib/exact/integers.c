/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "exact/integers.h"

#include <stdlib.h>

#include "base/memory.h"

#define WORD_BITS 64
#define NUMBERS_BETWEEN_LOOKS 1024

/* An integer's header and the allocator's, in bytes. */
#define INTEGER_BYTES 48

/* The test of a product holds about this many integers of the product's size, GMP's among them. */
#define PRODUCT_COPIES 16

/* A residue this many bits shorter than it might be is likely to be the number itself. */
#define SPARE_BITS 4

static mpz_ptr new_integers(size_t length)
{
    mpz_ptr at = malloc(length * sizeof *at);
    for (size_t k = 0; at && k < length; k++)
        mpz_init(at + k);
    return at;
}

static void free_integers(mpz_ptr at, size_t length)
{
    for (size_t k = 0; at && k < length; k++)
        mpz_clear(at + k);
    free(at);
}

hr_status hr_integers_init(hr_integers *p, size_t length, bool real)
{
    *p = (hr_integers){new_integers(length), real ? NULL : new_integers(length), length};
    return p->re && (real || p->im) ? HR_OK : HR_ENOMEM;
}

void hr_integers_clear(hr_integers *p)
{
    free_integers(p->re, p->length);
    free_integers(p->im, p->length);
    *p = (hr_integers){0};
}

hr_status hr_integers_copy(hr_integers *y, const hr_integers *x, bool real)
{
    const hr_status status = hr_integers_init(y, x->length, real && !x->im);
    for (size_t k = 0; status == HR_OK && k < x->length; k++) {
        mpz_set(y->re + k, x->re + k);
        if (x->im)
            mpz_set(y->im + k, x->im + k);
    }
    return status;
}

void hr_factorisation_clear(hr_factorisation *f)
{
    for (size_t i = 0; i < f->count; i++)
        hr_integers_clear(&f->at[i].factor);
    free(f->at);
    *f = (hr_factorisation){0};
}

/* The real parts, and then any imaginary ones, as one sequence. */
static size_t parts_of(const hr_integers *p)
{
    return p->im ? 2 * p->length : p->length;
}

static mpz_ptr part(const hr_integers *p, size_t k)
{
    return k < p->length ? p->re + k : p->im + (k - p->length);
}

static const hr_real *list_part(const hr_list *list, size_t k)
{
    return k < list->length ? &list->re[k] : &list->im[k - list->length];
}

double hr_integers_bits(const hr_integers *p)
{
    mpz_t sum;
    mpz_init(sum);
    for (size_t k = 0; k < parts_of(p); k++)
        (mpz_sgn(part(p, k)) < 0 ? mpz_sub : mpz_add)(sum, sum, part(p, k));
    long exponent = 0;
    const double truncated = mpz_get_d_2exp(&exponent, sum);
    mpz_clear(sum);
    return hr_bound_log2_upper(hr_bound_make(truncated * HR_UPWARD, exponent));
}

/* ---- To and from lists ---- */

/* About log2 of a unit that x, which is not 0, is a whole multiple of. */
static double unit_of(const hr_real *x)
{
    if (x->kind == HR_REAL_BIG)
        return HR_BITS_A_DIGIT * x->exponent - (double)mpz_sizeinbase(mpq_denref(x->big), 2);
    if (x->kind == HR_REAL_BINARY) {
        int exponent = 0;
        const uint64_t digits = (uint64_t)(0x1p53 * frexp(fabs(x->binary), &exponent));
        return (double)x->exponent + exponent - 53 + __builtin_ctzll(digits);
    }
    double place = x->exponent;
    for (uint64_t digits = x->digits; digits % 10 == 0; digits /= 10)
        place++;
    return HR_BITS_A_DIGIT * place;
}

hr_height hr_height_of(const hr_list *list)
{
    double top = -(double)INFINITY, unit = INFINITY;
    bool words = true;
    for (size_t k = 0; k < (list->im ? 2 : 1) * list->length; k++) {
        const hr_real *x = list_part(list, k);
        int64_t exponent = 0;
        if (hr_real_split(x, &exponent).hi == 0)
            continue;
        top = hr_max(top, (double)exponent);
        unit = hr_min(unit, unit_of(x));
        words &= x->kind != HR_REAL_BIG;
    }
    return (hr_height){hr_max(top, 0) - hr_min(unit, 0), words && top - unit > WORD_BITS};
}

void hr_integers_make_coprime(hr_integers *p)
{
    mpz_t content;
    mpz_init(content);
    for (size_t k = 0; k < parts_of(p) && mpz_cmp_ui(content, 1) != 0; k++)
        mpz_gcd(content, content, part(p, k));
    for (size_t k = 0; k < parts_of(p) && mpz_cmp_ui(content, 1) > 0; k++)
        mpz_divexact(part(p, k), part(p, k), content);
    mpz_clear(content);
}

/* The factors take as much again as the polynomial. */
bool hr_integers_fit(size_t count, double bits)
{
    return hr_memory_allows(2 * (double)count * (INTEGER_BYTES + bits / 8));
}

/* Unlike denominators can have a common multiple far longer than any of them, so that is tested
   against memory each time that its length doubles. HR_ELIMIT if it fails. */
static hr_status common_denominator(mpz_ptr common, const hr_list *list, mpq_ptr x, hr_run *run)
{
    const size_t count = (list->im ? 2 : 1) * list->length;
    const double bits = hr_height_of(list).bits;
    size_t allowed = 0;
    for (size_t k = 0; k < count; k++) {
        if (k % NUMBERS_BETWEEN_LOOKS == 0 && !hr_run_poll(run))
            return hr_stopped(run);
        if (mpz_sizeinbase(common, 2) > allowed) {
            allowed = 2 * mpz_sizeinbase(common, 2) + WORD_BITS;
            if (!hr_integers_fit(count, bits + (double)allowed))
                return HR_ELIMIT;
        }
        hr_real_to_mpq(x, list_part(list, k));
        if (!mpz_divisible_p(common, mpq_denref(x)))
            mpz_lcm(common, common, mpq_denref(x));
    }
    return HR_OK;
}

hr_status hr_integers_from(hr_integers *p, const hr_list *list, hr_run *run)
{
    mpz_t common;
    mpq_t x;
    mpz_init_set_ui(common, 1);
    mpq_init(x);
    hr_status status = common_denominator(common, list, x, run);
    if (status == HR_OK)
        status = hr_integers_init(p, list->length, !list->im);
    for (size_t k = 0; status == HR_OK && k < parts_of(p); k++) {
        hr_real_to_mpq(x, list_part(list, k));
        mpz_divexact(mpq_denref(x), common, mpq_denref(x));
        mpz_mul(part(p, k), mpq_numref(x), mpq_denref(x));
        if (k % NUMBERS_BETWEEN_LOOKS == 0 && !hr_run_poll(run))
            status = hr_stopped(run);
    }
    if (status == HR_OK)
        hr_integers_make_coprime(p);
    mpq_clear(x);
    mpz_clear(common);
    return status;
}

static hr_status to_real(hr_real *y, mpz_srcptr x, mpq_ptr spare)
{
    mpq_set_z(spare, x);
    return hr_real_from_mpq(y, spare);
}

hr_status hr_integers_to_list(const hr_integers *p, hr_list *list)
{
    mpq_t spare;
    mpq_init(spare);
    hr_status status = hr_list_reserve(list, p->length);
    for (size_t k = 0; status == HR_OK && k < p->length; k++) {
        hr_real re = {0}, im = {0};
        status = to_real(&re, p->re + k, spare);
        if (status == HR_OK && p->im)
            status = to_real(&im, p->im + k, spare);
        if (status == HR_OK)
            status = hr_list_push(list, re, im);
        else
            hr_real_clear(&re);
    }
    mpq_clear(spare);
    return status;
}

/* ---- From residues ---- */

typedef struct {
    mpz_t re, im;
} gaussian;

/* re + i im is multiplied by x, which may be the same number. */
static void multiply(mpz_ptr re, mpz_ptr im, const gaussian *x)
{
    mpz_t cross;
    mpz_init(cross);
    mpz_mul(cross, re, x->im);
    mpz_addmul(cross, im, x->re);
    mpz_mul(re, re, x->re);
    mpz_submul(re, im, x->im);
    mpz_swap(im, cross);
    mpz_clear(cross);
}

static void init_lead(gaussian *lead, const hr_integers *p)
{
    mpz_init_set(lead->re, p->re + p->length - 1);
    mpz_init(lead->im);
    if (p->im)
        mpz_set(lead->im, p->im + p->length - 1);
}

static void clear(gaussian *x)
{
    mpz_clears(x->re, x->im, NULL);
}

/* Multiplies p by a constant that makes its leading coefficient real, and its parts coprime. */
static void normalise(hr_integers *p)
{
    gaussian conjugate;
    init_lead(&conjugate, p);
    mpz_neg(conjugate.im, conjugate.im);
    for (size_t k = 0; mpz_sgn(conjugate.im) != 0 && k < p->length; k++)
        multiply(p->re + k, p->im + k, &conjugate);
    clear(&conjugate);
    hr_integers_make_coprime(p);
}

/* Replaces x by its residue of least modulus, and returns whether that has at most these bits. */
static bool reduces_within(mpz_ptr x, mpz_srcptr modulus, size_t bits)
{
    mpz_mod(x, x, modulus);
    if (mpz_sizeinbase(x, 2) > bits)
        mpz_sub(x, x, modulus);
    return mpz_sizeinbase(x, 2) <= bits;
}

bool hr_integers_lift_by_lead(hr_integers *f, const hr_integers *residues, mpz_srcptr modulus,
                              const hr_integers *p)
{
    const size_t bits = mpz_sizeinbase(modulus, 2) - SPARE_BITS;
    gaussian lead;
    init_lead(&lead, p);
    bool short_enough = true;
    for (size_t k = f->length; short_enough && k-- > 0;) {
        if (f->im) {
            mpz_set(f->re + k, residues->re + k);
            mpz_set(f->im + k, residues->im + k);
            multiply(f->re + k, f->im + k, &lead);
        } else {
            mpz_mul(f->re + k, residues->re + k, lead.re);
        }
        short_enough = reduces_within(f->re + k, modulus, bits) &&
                       (!f->im || reduces_within(f->im + k, modulus, bits));
    }
    short_enough &= mpz_cmp(f->re + f->length - 1, lead.re) == 0 &&
                    (!f->im || mpz_cmp(f->im + f->length - 1, lead.im) == 0);
    clear(&lead);
    if (short_enough)
        normalise(f);
    return short_enough;
}

/* Multiplies d by the least number whose product with x has a residue of at most these bits, which
   Euclid's algorithm finds (Wang). It spoils x. */
static void take_denominator(mpz_ptr d, mpz_ptr x, mpz_srcptr modulus, size_t bits)
{
    mpz_t before, factor, last_factor, quotient;
    mpz_init_set(before, modulus);
    mpz_init_set_ui(factor, 1);
    mpz_inits(last_factor, quotient, NULL);
    for (mpz_mod(x, x, modulus); mpz_sizeinbase(x, 2) > bits;) {
        mpz_tdiv_qr(quotient, before, before, x);
        mpz_addmul(last_factor, quotient, factor);
        mpz_swap(before, x);
        mpz_swap(last_factor, factor);
    }
    mpz_mul(d, d, factor);
    mpz_clears(before, factor, last_factor, quotient, NULL);
}

bool hr_integers_lift_fractions(hr_integers *f, const hr_integers *residues, mpz_srcptr modulus)
{
    const size_t bits = (mpz_sizeinbase(modulus, 2) - SPARE_BITS) / 2;
    mpz_t d, x;
    mpz_init_set_ui(d, 1);
    mpz_init(x);
    for (size_t k = 0; mpz_sizeinbase(d, 2) <= bits && k < parts_of(f); k++) {
        mpz_mul(x, part(residues, k), d);
        if (!reduces_within(x, modulus, bits))
            take_denominator(d, x, modulus, bits);
    }
    bool short_enough = mpz_sizeinbase(d, 2) <= bits;
    for (size_t k = 0; short_enough && k < parts_of(f); k++) {
        mpz_mul(part(f, k), part(residues, k), d);
        short_enough = reduces_within(part(f, k), modulus, bits);
    }
    mpz_clears(d, x, NULL);
    if (short_enough)
        hr_integers_make_coprime(f);
    return short_enough;
}

/* ---- Products ---- */

static void set_times_lead(gaussian *y, const hr_integers *p, size_t index, const gaussian *lead)
{
    mpz_set(y->re, p->re + index);
    if (p->im)
        mpz_set(y->im, p->im + index);
    else
        mpz_set_ui(y->im, 0);
    multiply(y->re, y->im, lead);
}

bool hr_integers_are_proportional(const hr_integers *p, const hr_integers *q)
{
    gaussian a, b, left, right;
    init_lead(&a, p);
    init_lead(&b, q);
    mpz_inits(left.re, left.im, right.re, right.im, NULL);
    bool equal = p->length == q->length;
    for (size_t k = 0; equal && k < p->length; k++) {
        set_times_lead(&left, p, k, &b);
        set_times_lead(&right, q, k, &a);
        equal = mpz_cmp(left.re, right.re) == 0 && mpz_cmp(left.im, right.im) == 0;
    }
    clear(&a);
    clear(&b);
    clear(&left);
    clear(&right);
    return equal;
}

/* y = the sum of at[k] 2^(width k). */
/* NOLINTNEXTLINE(misc-no-recursion): the depth is the logarithm of the length */
static void pack(mpz_ptr y, mpz_srcptr at, size_t length, size_t width)
{
    if (length == 1) {
        mpz_set(y, at);
        return;
    }
    mpz_t low;
    mpz_init(low);
    pack(low, at, length / 2, width);
    pack(y, at + length / 2, length - length / 2, width);
    mpz_mul_2exp(y, y, length / 2 * width);
    mpz_add(y, y, low);
    mpz_clear(low);
}

static void init_value(gaussian *y, const hr_integers *p, size_t width)
{
    mpz_inits(y->re, y->im, NULL);
    pack(y->re, p->re, p->length, width);
    if (p->im)
        pack(y->im, p->im, p->length, width);
}

/* The value at 2^width of the product of these powers. It is false if the run stops. */
/* NOLINTNEXTLINE(misc-no-recursion): the depth is the logarithm of the count */
static void init_product(gaussian *y, const struct hr_factor_power *at, size_t count, size_t width,
                         hr_run *run)
{
    gaussian other;
    if (count > 1) {
        init_product(y, at, count / 2, width, run);
        init_product(&other, at + count / 2, count - count / 2, width, run);
        if (hr_run_poll(run))
            multiply(y->re, y->im, &other);
    } else {
        init_value(&other, &at->factor, width);
        mpz_init_set(y->re, other.re);
        mpz_init_set(y->im, other.im);
        for (int bit = hr_exponent((double)at->multiplicity) - 1; bit-- > 0 && hr_run_poll(run);) {
            multiply(y->re, y->im, y);
            if (at->multiplicity >> bit & 1)
                multiply(y->re, y->im, &other);
        }
    }
    clear(&other);
}

/* Let P be the product, and a and b the leading coefficients of p and P. The claim is b p = a P.
   The sum of the moduli of the coefficients, |.|, is submultiplicative, so no coefficient of the
   difference exceeds |b| |p| + |a| |P|. If that is below 2^width, the difference vanishes at
   2^width only if it is 0: its lowest coefficient other than 0 would be a multiple of 2^width. */
hr_status hr_integers_are_product(const hr_integers *p, const hr_factorisation *f, bool *equal,
                                  hr_run *run)
{
    gaussian a, b, left, right;
    init_lead(&a, p);
    mpz_init_set_ui(b.re, 1);
    mpz_init(b.im);
    double product_bits = 0;
    for (size_t i = 0; i < f->count; i++)
        product_bits += hr_integers_bits(&f->at[i].factor) * (double)f->at[i].multiplicity;
    const double own_bits = hr_integers_bits(p);
    const bool room =
        hr_memory_allows(PRODUCT_COPIES * (product_bits + own_bits) / 8 * (double)parts_of(p));
    for (size_t i = 0; room && i < f->count; i++) {
        const hr_integers *factor = &f->at[i].factor;
        mpz_pow_ui(b.im, factor->re + factor->length - 1, f->at[i].multiplicity);
        mpz_mul(b.re, b.re, b.im);
    }
    mpz_set_ui(b.im, 0);
    *equal = false;
    if (room) {
        /* The sum of two terms takes one bit more, and one covers the rounding of these sums. */
        const double a_bits = (double)(mpz_sizeinbase(a.re, 2) + mpz_sizeinbase(a.im, 2));
        const double b_bits = (double)mpz_sizeinbase(b.re, 2);
        const size_t width = (size_t)ceil(hr_max(b_bits + own_bits, a_bits + product_bits)) + 2;
        init_value(&left, p, width);
        init_product(&right, f->at, f->count, width, run);
        multiply(left.re, left.im, &b);
        multiply(right.re, right.im, &a);
        *equal = mpz_cmp(left.re, right.re) == 0 && mpz_cmp(left.im, right.im) == 0;
        clear(&left);
        clear(&right);
    }
    clear(&a);
    clear(&b);
    const hr_status status = !room ? HR_ELIMIT : hr_run_poll(run) ? HR_OK : hr_stopped(run);
    *equal &= status == HR_OK;
    return status;
}
