/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The roots of p between a and b are the positive roots of q(w) = (1 + w)^N p((a + b w) / (1 + w)).
   The changes of sign in q's coefficients exceed their number by an even amount, so a count of 0 or
   1 is exact. An interval with more is halved (Collins and Akritas). All of this is in integers. */
#include "roots/structure/descartes.h"

#include "exact/substitute.h"
#include "roots/structure/bracket.h"

/* As measured: a step of a shift, and a word in it. */
#define STEP_SECONDS 8e-9
#define WORD_SECONDS 5e-10

/* Narrowing a bracket takes about this long for each coefficient. */
#define BRACKET_SECONDS 5e-6

/* The ends move outward to multiples of about this share of the width, so that they are short. */
#define GRID_BITS 3

/* They get at most this many bits, since each lengthens the coefficients by N. */
#define MOST_END_BITS 16

/* A search is not begun unless these shifts can follow. */
#define LIKELY_SHIFTS 2

/* An interval is halved at most so often; a multiple root would go on for ever. */
#define MOST_HALVINGS 100

typedef struct {
    hr_half_line line;
    mpq_t low, high; /* of the interval that is asked for, in x */
    mpq_t one, two, middle;
    double seconds; /* that are left */
} search;

typedef struct {
    hr_integers q;
    mpq_t a, b;
} stretch;

static void count_change(int sign, int *last, size_t *changes)
{
    *changes += sign * *last < 0;
    *last = sign ? sign : *last;
}

static size_t changes_of_sign(const hr_integers *q)
{
    size_t changes = 0;
    int last = 0;
    for (size_t k = 0; k < q->length; k++)
        count_change(mpz_sgn(q->re + k), &last, &changes);
    return changes;
}

/* The multiplicity of the root at w = 0. */
static size_t low_zeros(const hr_integers *q)
{
    size_t k = 0;
    while (mpz_sgn(q->re + k) == 0)
        k++;
    return k;
}

static int first_sign(const hr_integers *q)
{
    return mpz_sgn(q->re + low_zeros(q));
}

/* The sign of the coefficient of x^k. */
static int sign_at(const hr_list *a, size_t k, int direction)
{
    return hr_real_sign(&a->re[k]) * (k % 2 ? direction : 1);
}

/* All positive x that are roots, or with `inverse` their inverses, are below about half of 2 to
   this power, by Kioustelidis's bound. */
static double root_bound(const hr_list *a, int direction, bool inverse)
{
    const size_t end = inverse ? 0 : a->length - 1;
    int64_t lead = 0, exponent = 0;
    (void)hr_real_split(&a->re[end], &lead);
    double most = -(double)INFINITY;
    for (size_t k = 0; k < a->length; k++) {
        if (sign_at(a, k, direction) * sign_at(a, end, direction) < 0) {
            (void)hr_real_split(&a->re[k], &exponent);
            most = hr_max(most, (double)(exponent - lead + 1) / fabs((double)k - (double)end));
        }
    }
    return ceil(most) + 2;
}

static void set_power_of_two(mpq_ptr x, double power)
{
    mpq_set_ui(x, 1, 1);
    (power < 0 ? mpq_div_2exp : mpq_mul_2exp)(x, x, (mp_bitcnt_t)fabs(power));
}

/* About log2 x, for x above 0. */
static double height_of(mpq_srcptr x)
{
    return (double)mpz_sizeinbase(mpq_numref(x), 2) - (double)mpz_sizeinbase(mpq_denref(x), 2);
}

static double shift_seconds(const hr_integers *q, double growth)
{
    const double length = (double)q->length;
    return length * length / 2 *
           (STEP_SECONDS + WORD_SECONDS * (hr_integers_bits(q) + growth * length) / 64);
}

static hr_status spend(search *s, double seconds)
{
    s->seconds -= seconds;
    return s->seconds >= 0 ? HR_OK : HR_EMETHOD;
}

static hr_status add_bracketed(search *s, mpq_srcptr from, mpq_srcptr to, int sign)
{
    const hr_status status = spend(s, BRACKET_SECONDS * (double)s->line.p.count);
    return status == HR_OK ? hr_add_bracketed_root(&s->line, from, to, sign) : status;
}

static hr_status add_if_root(search *s, const stretch *t)
{
    const size_t multiplicity = low_zeros(&t->q);
    return multiplicity > 0 ? hr_add_real_root(&s->line, t->a, multiplicity) : HR_OK;
}

static void turn_round(stretch *t)
{
    hr_integers_reverse(&t->q);
    mpq_swap(t->a, t->b);
}

/* w = 1 + 2v keeps the half towards b. */
static hr_status halve(search *s, stretch *t)
{
    mpq_add(t->a, t->a, t->b);
    mpq_div_2exp(t->a, t->a, 1);
    hr_status status = spend(s, shift_seconds(&t->q, 0.5));
    if (status == HR_OK)
        status = hr_integers_translate(&t->q, mpq_numref(s->one), NULL, s->line.run);
    return status == HR_OK ? hr_integers_scale(&t->q, s->two, s->line.run) : status;
}

static bool is_wanted(const search *s, mpq_srcptr a, mpq_srcptr b)
{
    return (mpq_cmp(a, s->low) > 0 || mpq_cmp(b, s->low) > 0) &&
           (mpq_cmp(a, s->high) < 0 || mpq_cmp(b, s->high) < 0);
}

static hr_status copy_stretch(stretch *y, const stretch *x)
{
    mpq_inits(y->a, y->b, NULL);
    mpq_set(y->a, x->a);
    mpq_set(y->b, x->b);
    return hr_integers_copy(&y->q, &x->q, true);
}

static void clear_stretch(stretch *t)
{
    hr_integers_clear(&t->q);
    mpq_clears(t->a, t->b, NULL);
}

/* The changes in the two halves and a root between them add up to those of the whole, less an even
   number. So if at most one is left for the second half, that count needs no shift. Spoils t. */
/* NOLINTNEXTLINE(misc-no-recursion): the depth is at most MOST_HALVINGS */
static hr_status isolate(search *s, stretch *t, size_t halvings)
{
    size_t changes = changes_of_sign(&t->q);
    if (changes == 0 || !is_wanted(s, t->a, t->b))
        return HR_OK;
    if (changes == 1)
        return add_bracketed(s, t->a, t->b, first_sign(&t->q));
    if (halvings == MOST_HALVINGS || (double)changes * shift_seconds(&t->q, 0) > 4 * s->seconds)
        return HR_EMETHOD;
    stretch half;
    hr_status status = copy_stretch(&half, t);
    if (status == HR_OK)
        status = halve(s, &half);
    if (status == HR_OK) {
        changes -= changes_of_sign(&half.q) + low_zeros(&half.q);
        status = add_if_root(s, &half);
    }
    changes = is_wanted(s, t->a, half.a) ? changes : 0;
    if (status == HR_OK && changes == 1)
        status = add_bracketed(s, t->a, half.a, first_sign(&t->q));
    if (status == HR_OK)
        status = isolate(s, &half, halvings + 1);
    clear_stretch(&half);
    if (status != HR_OK || changes < 2)
        return status;
    turn_round(t);
    status = halve(s, t);
    return status == HR_OK ? isolate(s, t, halvings + 1) : status;
}

/* Moves x out to a multiple of 2^power, and one step further, since users' ends are often roots. */
static void round_out(mpq_ptr y, mpq_srcptr x, double power, bool up, mpq_ptr spare)
{
    set_power_of_two(spare, power);
    mpq_div(y, x, spare);
    (up ? mpz_cdiv_q : mpz_fdiv_q)(mpq_numref(y), mpq_numref(y), mpq_denref(y));
    mpz_set_ui(mpq_denref(y), 1);
    if (up || mpq_sgn(y) > 0)
        (up ? mpz_add_ui : mpz_sub_ui)(mpq_numref(y), mpq_numref(y), 1);
    mpq_mul(y, y, spare);
}

/* x = b + (a - b) u, and u = 1 / (1 + w). b is the lower end, which needs no shift if it is 0. */
static hr_status search_between(search *s, stretch *t)
{
    const double top = height_of(s->high);
    mpq_sub(s->middle, s->high, s->low);
    const double power =
        hr_max(mpq_sgn(s->middle) > 0 ? height_of(s->middle) - GRID_BITS : -(double)INFINITY,
               top - MOST_END_BITS);
    round_out(t->a, s->high, power, true, s->middle);
    round_out(t->b, s->low, power, false, s->middle);
    mpq_sub(s->middle, t->a, t->b);
    const double growth = hr_max(top, 0) - hr_min(power, 0);
    const double shift = shift_seconds(&t->q, growth), opening = mpq_sgn(t->b) ? 1.5 : 1;
    hr_status status =
        (opening + LIKELY_SHIFTS) * shift < s->seconds ? spend(s, opening * shift) : HR_EMETHOD;
    if (status == HR_OK)
        status = hr_integers_substitute(&t->q, t->b, NULL, s->middle, s->line.run);
    hr_integers_reverse(&t->q);
    if (status == HR_OK)
        status = hr_integers_translate(&t->q, mpq_numref(s->one), NULL, s->line.run);
    return status == HR_OK ? isolate(s, t, 0) : status;
}

/* Cuts the interval to the roots' bound, which is t->b, and makes the integers. */
static hr_status search_by_shifts(search *s, const hr_list *a, stretch *t, hr_interval within)
{
    const int direction = s->line.direction;
    const hr_real *low = direction > 0 ? within.low : within.high;
    const hr_real *high = direction > 0 ? within.high : within.low;
    mpq_set_ui(s->low, 0, 1);
    if (low && hr_real_sign(low) == direction)
        hr_real_to_mpq(s->low, low);
    if (high)
        hr_real_to_mpq(s->high, high);
    mpq_abs(s->low, s->low);
    mpq_abs(s->high, s->high);
    if (!high || mpq_cmp(s->high, t->b) > 0)
        mpq_set(s->high, t->b);
    if (mpq_cmp(s->low, s->high) > 0)
        return HR_OK;
    const hr_status status = hr_integers_from(&t->q, a, s->line.run);
    for (size_t k = 1; status == HR_OK && direction < 0 && k < a->length; k += 2)
        mpz_neg(t->q.re + k, t->q.re + k);
    return status == HR_OK ? search_between(s, t) : status;
}

/* Those of the coefficients themselves, up to 2; none if the interval has no part that way. */
static size_t changes_toward(const hr_list *a, hr_interval within, int direction)
{
    const hr_real *far = direction > 0 ? within.high : within.low;
    size_t changes = 0;
    int last = 0;
    for (size_t k = 0; (!far || hr_real_sign(far) == direction) && changes < 2 && k < a->length;
         k++)
        count_change(sign_at(a, k, direction), &last, &changes);
    return changes;
}

/* With one change of sign there is one root on the half line, and no shift is needed. */
static hr_status search_direction(search *s, const hr_list *a, hr_interval within, int direction)
{
    const size_t changes = changes_toward(a, within, direction);
    if (changes == 0)
        return HR_OK;
    s->line.direction = direction;
    s->line.least = -root_bound(a, direction, true);
    stretch t = {.q = {0}};
    mpq_inits(t.a, t.b, NULL);
    set_power_of_two(t.b, root_bound(a, direction, false));
    const hr_status status =
        changes == 1 ? hr_add_bracketed_root(&s->line, t.a, t.b, sign_at(a, 0, direction))
                     : search_by_shifts(s, a, &t, within);
    clear_stretch(&t);
    return status;
}

hr_status hr_find_real_roots(const hr_rounded *p, hr_interval within, size_t digits, double seconds,
                             hr_root_set *set, hr_run *run)
{
    const hr_list a = hr_list_slice(&p->source->coefficients, p->zeros, p->degree + 1);
    if (seconds < STEP_SECONDS * (double)a.length * (double)a.length &&
        (changes_toward(&a, within, 1) > 1 || changes_toward(&a, within, -1) > 1))
        return HR_EMETHOD;
    const hr_mp_range range = hr_mp_enter();
    search s = {{.precision = hr_whole_precision(0), .digits = digits, .set = set, .run = run},
                .seconds = seconds};
    mpq_inits(s.low, s.high, s.one, s.two, s.middle, NULL);
    mpq_set_ui(s.one, 1, 1);
    mpq_set_ui(s.two, 2, 1);
    hr_status status = hr_precise_init(&s.line.p, p->source, p->zeros);
    for (int direction = -1; status == HR_OK && direction <= 1; direction += 2)
        status = search_direction(&s, &a, within, direction);
    hr_precise_clear(&s.line.p);
    mpq_clears(s.low, s.high, s.one, s.two, s.middle, NULL);
    hr_mp_leave(range);
    return status == HR_ELIMIT ? HR_EMETHOD : status;
}
