/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "exact/chebyshev.h"

#include <stdlib.h>

#include "base/memory.h"

#define NUMBERS_BETWEEN_LOOKS 1024

/* The products of two words that a change of basis may take. */
#define MOST_WORK 3e10

/* Doubling a double or a decimal of up to 18 digits needs no allocation. */
static hr_status twice(hr_real *y, const hr_real *x)
{
    *y = *x;
    if (x->kind == HR_REAL_BINARY && isfinite(2 * x->binary)) {
        y->binary *= 2;
    } else if (x->kind == HR_REAL_BINARY) {
        y->exponent++;
    } else if (x->kind == HR_REAL_DECIMAL && x->digits <= UINT64_MAX / 2) {
        y->digits *= 2;
    } else {
        mpq_t value;
        mpq_init(value);
        y->exponent = 0;
        hr_real_to_mpq(value, y);
        mpq_mul_2exp(value, value, 1);
        const hr_status status = hr_real_from_mpq(y, value);
        y->exponent = x->exponent;
        mpq_clear(value);
        return status;
    }
    return HR_OK;
}

static hr_status append_twice(hr_list *list, const hr_list *source, size_t index)
{
    hr_real re = {0}, im = {0};
    if (twice(&re, &source->re[index]) == HR_OK && twice(&im, hr_list_im(source, index)) == HR_OK)
        return hr_list_push(list, re, im);
    hr_real_clear(&re);
    return HR_ENOMEM;
}

hr_status hr_series_palindrome(const hr_poly *series, hr_list *palindrome)
{
    const hr_list *c = &series->coefficients;
    const size_t degree = c->length - 1;
    if (2 * degree > HR_MAX_DEGREE)
        return HR_ELIMIT;
    hr_status status = hr_list_reserve(palindrome, palindrome->length + 2 * degree + 1);
    for (size_t k = 0; status == HR_OK && k <= 2 * degree; k++)
        status = k == degree
                     ? append_twice(palindrome, c, 0)
                     : hr_list_append_item(palindrome, c, k < degree ? degree - k : k - degree);
    return status;
}

/* t = slope x + offset. The caller clears both. */
static void init_map(mpq_ptr slope, mpq_ptr offset, const hr_poly *series)
{
    mpq_t a;
    mpq_inits(slope, offset, a, NULL);
    hr_real_to_mpq(a, &series->domain.re[0]);
    hr_real_to_mpq(slope, &series->domain.re[1]);
    mpq_add(offset, slope, a);
    mpq_sub(slope, a, slope);
    mpq_div(offset, offset, slope);
    mpq_set_si(a, -2, 1);
    mpq_div(slope, a, slope);
    mpq_clear(a);
}

/* The t of an item of the list. The caller clears both parts. */
static void init_argument(mpq_ptr re, mpq_ptr im, const hr_poly *series, const hr_list *x,
                          size_t index)
{
    mpq_t slope, offset;
    init_map(slope, offset, series);
    mpq_inits(re, im, NULL);
    hr_real_to_mpq(re, &x->re[index]);
    hr_real_to_mpq(im, hr_list_im(x, index));
    mpq_mul(re, re, slope);
    mpq_add(re, re, offset);
    mpq_mul(im, im, slope);
    mpq_clears(slope, offset, NULL);
}

/* ---- Derivatives ---- */

/* In t, the derivative has the coefficients d_(k-1) = d_(k+1) + 2 k c_k, with d_0 halved. */
static hr_status differentiate_part(hr_real *d, const hr_real *c, size_t degree, mpq_srcptr slope,
                                    hr_run *run)
{
    mpq_t sums[2], term;
    mpq_inits(sums[0], sums[1], term, NULL);
    hr_status status = HR_OK;
    for (size_t k = degree; status == HR_OK && k > 0; k--) {
        hr_real_to_mpq(term, &c[k]);
        mpz_mul_ui(mpq_numref(term), mpq_numref(term), 2 * k);
        mpq_canonicalize(term);
        mpq_add(sums[k % 2], sums[k % 2], term);
        mpq_mul(term, sums[k % 2], slope);
        mpq_div_2exp(term, term, k == 1);
        const double rest = (double)k * (double)hr_rational_bits(term) / 8;
        if (k % NUMBERS_BETWEEN_LOOKS == 0 && !hr_run_poll(run))
            status = hr_stopped(run);
        else if (k % NUMBERS_BETWEEN_LOOKS == 0 && !hr_memory_allows(3 * rest))
            status = HR_ENOMEM;
        else
            status = hr_real_from_mpq(&d[k - 1], term);
    }
    mpq_clears(sums[0], sums[1], term, NULL);
    return status;
}

hr_status hr_series_differentiate(const hr_poly **series, hr_poly *store, hr_run *run)
{
    const hr_list *c = &(*series)->coefficients;
    const size_t degree = c->length - 1, length = degree > 0 ? degree : 1;
    hr_list d = {calloc(length, sizeof *d.re), c->im ? calloc(length, sizeof *d.im) : NULL, length,
                 length};
    mpq_t slope, offset;
    init_map(slope, offset, *series);
    hr_status status = d.re && (d.im || !c->im) ? HR_OK : HR_ENOMEM;
    if (status == HR_OK)
        status = differentiate_part(d.re, c->re, degree, slope, run);
    if (status == HR_OK && c->im)
        status = differentiate_part(d.im, c->im, degree, slope, run);
    mpq_clears(slope, offset, NULL);
    hr_list_clear(status == HR_OK ? &store->coefficients : &d);
    if (status == HR_OK) {
        *store = (hr_poly){.coefficients = d, .domain = (*series)->domain};
        *series = store;
    }
    return status;
}

/* ---- Points ---- */

/* Clenshaw's rule: b_k = c_k + 2 t b_(k+1) - b_(k+2), and the value is c_0 + t b_1 - b_2. At a root
   the b_k are the coefficients of the palindrome's quotient, so they stay short. */
void hr_series_value(hr_context *context, hr_ball *balls, const hr_poly *series, const hr_list *x,
                     size_t index)
{
    hr_ball *t = &balls[1], *doubled = &balls[2], *minus = &balls[3];
    hr_ball *last = &balls[4], *older = &balls[5];
    mpq_t re, im;
    init_argument(re, im, series, x, index);
    hr_real parts[] = {{.big = re, .kind = HR_REAL_BIG}, {.big = im, .kind = HR_REAL_BIG}};
    hr_ball_set_item(context, t, &(hr_list){parts, parts + 1, 1, 1}, 0);
    mpq_clears(re, im, NULL);
    hr_ball_set_integer(context, doubled, 2);
    hr_ball_addmul(context, doubled, NULL, doubled, t);
    hr_ball_reduce(doubled);
    hr_ball_set_integer(context, last, 0);
    hr_ball_set_integer(context, older, 0);
    hr_ball_set_integer(context, minus, 1);
    hr_ball_negate(minus);
    const hr_list *c = &series->coefficients;
    for (size_t k = c->length; k-- > 0 && context->status == HR_OK;) {
        hr_ball *next = older;
        hr_ball_set_item(context, balls, c, k);
        hr_ball_addmul(context, next, balls, older, minus);
        hr_ball_addmul(context, next, next, last, k > 0 ? doubled : t);
        older = last;
        last = next;
        if (!hr_bound_is_finite(last->radius)) {
            last->parts = HR_BOTH_PARTS;
            break;
        }
    }
    hr_ball_set(balls, last);
}

/* z = t + sqrt(t - 1) sqrt(t + 1), with the principal roots. Neither term is longer than z, and
   their errors are 1 and 4 units. The sum adds one more. */
void hr_series_preimage(mpc_ptr z, const hr_poly *series, const hr_list *x, size_t index)
{
    mpq_t re, im;
    init_argument(re, im, series, x, index);
    mpc_set_q_q(z, re, im, MPC_RNDNN);
    mpc_t roots[2];
    for (size_t i = 0; i < 2; i++) {
        mpc_init2(roots[i], mpfr_get_prec(mpc_realref(z)));
        if (i == 0)
            mpz_sub(mpq_numref(re), mpq_numref(re), mpq_denref(re));
        else
            mpz_addmul_ui(mpq_numref(re), mpq_denref(re), 2);
        mpc_set_q_q(roots[i], re, im, MPC_RNDNN);
        mpc_sqrt(roots[i], roots[i], MPC_RNDNN);
    }
    mpc_mul(roots[0], roots[0], roots[1], MPC_RNDNN);
    mpc_add(z, z, roots[0], MPC_RNDNN);
    mpc_clear(roots[0]);
    mpc_clear(roots[1]);
    mpq_clears(re, im, NULL);
}

/* ---- Powers of x ---- */

/* 2t = (a x + b) / d */
typedef struct {
    mpz_t a, b, d;
} linear;

static void init_linear(linear *t, const hr_poly *series)
{
    mpq_t slope, offset;
    init_map(slope, offset, series);
    mpq_mul_2exp(slope, slope, 1);
    mpq_mul_2exp(offset, offset, 1);
    mpz_inits(t->a, t->b, t->d, NULL);
    mpz_lcm(t->d, mpq_denref(slope), mpq_denref(offset));
    mpz_divexact(t->a, t->d, mpq_denref(slope));
    mpz_mul(t->a, t->a, mpq_numref(slope));
    mpz_divexact(t->b, t->d, mpq_denref(offset));
    mpz_mul(t->b, t->b, mpq_numref(offset));
    mpq_clears(slope, offset, NULL);
}

/* Each step of the rule lengthens the numbers by about one bit more than a, b and d have. */
static bool is_affordable(const hr_poly *series, const linear *t)
{
    const double growth =
        1 + hr_max(hr_max((double)mpz_sizeinbase(t->a, 2), (double)mpz_sizeinbase(t->b, 2)),
                   (double)mpz_sizeinbase(t->d, 2));
    const double length = (double)series->coefficients.length;
    const double count = series->coefficients.im ? 2 * length : length;
    const double words = 8 + (hr_height_of(&series->coefficients).bits + growth * length) / 64;
    return count * length * words * ceil(growth / 64) / 2 <= MOST_WORK &&
           hr_memory_allows(3 * count * 8 * words);
}

/* Clenshaw's rule on polynomials in x, with b_k multiplied by d^(N - k). The last step gives twice
   the series, as 2 c_0 + 2 t b_1 - 2 b_2. `rows` holds two polynomials that are 0, and b_k goes
   into the one that k's parity chooses. */
static hr_status expand(mpz_ptr rows[2], mpz_srcptr c, size_t length, const linear *t, hr_run *run)
{
    mpz_t power, square;
    mpz_init_set_ui(power, 1);
    mpz_init(square);
    mpz_submul(square, t->d, t->d);
    bool going = true;
    for (size_t k = length; going && k-- > 0; going = hr_run_poll(run)) {
        mpz_ptr next = rows[k % 2], last = rows[1 - k % 2];
        mpz_mul_2exp(square, square, k == 0);
        mpz_mul_2exp(power, power, k == 0);
        for (size_t j = 0; j < length - k; j++) {
            mpz_mul(next + j, next + j, square);
            mpz_addmul(next + j, last + j, t->b);
            mpz_addmul(next + j, j > 0 ? last + j - 1 : c + k, j > 0 ? t->a : power);
        }
        mpz_mul(power, power, t->d);
    }
    mpz_clears(power, square, NULL);
    return going ? HR_OK : hr_stopped(run);
}

hr_status hr_integers_from_series(hr_integers *p, const hr_poly *series, hr_run *run)
{
    const size_t length = series->coefficients.length;
    const bool real = !series->coefficients.im;
    hr_integers c = {0}, other = {0};
    linear t;
    init_linear(&t, series);
    *p = (hr_integers){0};
    hr_status status =
        is_affordable(series, &t) ? hr_integers_from(&c, &series->coefficients, run) : HR_ELIMIT;
    if (status == HR_OK)
        status = hr_integers_init(p, length, real);
    if (status == HR_OK)
        status = hr_integers_init(&other, length, real);
    if (status == HR_OK)
        status = expand((mpz_ptr[]){p->re, other.re}, c.re, length, &t, run);
    if (status == HR_OK && !real)
        status = expand((mpz_ptr[]){p->im, other.im}, c.im, length, &t, run);
    hr_integers_clear(&other);
    hr_integers_clear(&c);
    mpz_clears(t.a, t.b, t.d, NULL);
    return status;
}
