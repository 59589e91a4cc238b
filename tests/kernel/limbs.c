/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The fixed-point kernels of every variant, against GMP's integers and MPC. Their errors must also
   come near their bounds, or the tests would pass bounds that are far too small. */
#include "kernel/limbs.h"

#include <stdlib.h>

#include "kernel/variants.h"
#include "support/limbs.h"
#include "support/suite.h"

#define WIDE ((size_t)HR_MAX_LANES)
#define BITS (HR_LIMB_BITS * (2L * HR_MOST_HORNER_LIMBS + 8))

/* The shortest, the one with loops of its own, its neighbour, and the longest. */
static const size_t lengths[] = {3, 5, 6, HR_MOST_LIMBS};

static double *zeros(size_t count)
{
    return memset(hr_test_resize(NULL, count, sizeof(double)), 0, count * sizeof(double));
}

static bool is_carried(const double *x, size_t count, size_t step)
{
    bool carried = true;
    for (size_t i = 0; i < count; i++)
        carried &= fabs(x[i * step]) <= HALF_BASE && x[i * step] == floor(x[i * step]);
    return carried;
}

/* Keeps the first variant's numbers, and holds those of the others against them. */
static void require_same(size_t v, double *kept, const double *x, size_t count, size_t step)
{
    for (size_t i = 0; i < count; i++) {
        kept[i] = v == 0 ? x[i * step] : kept[i];
        REQUIRE(kept[i] == x[i * step], "%s differs in limb %zu", variant(v)->name, i);
    }
}

/* Adds the first `count` diagonals of a product, in units of the last. */
static void add_diagonals(mpz_ptr sum, const double *a, const double *b, size_t b_step,
                          size_t count, int sign)
{
    mpz_t x;
    mpz_init(x);
    for (size_t k = 0; k < count; k++) {
        long diagonal = 0;
        for (size_t i = 0; i <= k; i++)
            diagonal += sign * (long)a[i * WIDE] * (long)b[(k - i) * b_step];
        mpz_mul_2exp(x, x, HR_LIMB_BITS);
        (diagonal < 0 ? mpz_sub_ui : mpz_add_ui)(x, x, (unsigned long)labs(diagonal));
    }
    mpz_add(sum, sum, x);
    mpz_clear(x);
}

/* |x - y 2^up| / 2^down. Overwrites y. */
static double gap_between(mpz_srcptr x, mpz_ptr y, size_t up, size_t down)
{
    mpz_mul_2exp(y, y, up);
    mpz_sub(y, y, x);
    long exponent = 0;
    const double mantissa = mpz_get_d_2exp(&exponent, y);
    return hr_ldexp(fabs(mantissa), exponent - (long)down);
}

/* ---- The fold ---- */

/* Returns the largest distance from the sum of the diagonals, in the last limb. */
static double check_fold(const hr_limb_fold *f, size_t first, size_t count)
{
    const size_t n = f->limbs, length = n + HR_GUARD_LIMBS;
    double *kept = zeros(count * n), worst = 0;
    for (size_t v = 0; variant(v); v++) {
        const size_t lanes = variant(v)->lanes, entry = 2 * n * lanes;
        double *out = zeros(count * entry);
        variant(v)->fold_limbs(f, first, count, out + lanes - 1);
        for (size_t r = 0; r < count; r++)
            require_same(v, kept + r * n, out + r * entry + lanes - 1, n, lanes);
        for (size_t i = 0; i < count * entry; i++)
            REQUIRE(out[i] == 0 || (i % lanes == lanes - 1 && i % entry < entry / 2),
                    "%s writes outside its lane", variant(v)->name);
        free(out);
    }
    mpz_t exact, found;
    mpz_inits(exact, found, (mpz_ptr)NULL);
    for (size_t r = 0; r < count; r++) {
        const size_t at = hr_limb_place(first + r, length);
        mpz_set_ui(exact, 0);
        for (const hr_limb_turn *t = f->turns; t < f->turns + f->count; t++)
            add_diagonals(exact, t->terms + at, t->window + at, WIDE, t->diagonals, 1);
        mpz_mul_2exp(exact, exact, f->shift);
        limbs_to_mpz(found, kept + r * n, n, 1);
        const size_t below = HR_LIMB_BITS * (length + 2 - n);
        worst = fmax(worst, gap_between(exact, found, below, below));
        REQUIRE(is_carried(kept + r * n, n, 1), "sum %zu is not carried", r);
    }
    mpz_clears(exact, found, (mpz_ptr)NULL);
    free(kept);
    return worst;
}

/* 210 turns are those of the longest window. Each product is at most 1/4, so with a shift that is 9
   bits short of the products' first limb the sums are at most 1/2. */
START_TEST(a_fold_is_the_sum_of_its_diagonals_cut_short)
{
    enum { TURNS = 210, KINDS = 3, NUMBERS = 2 * HR_MAX_LANES };
    const size_t n = lengths[_i], length = n + HR_GUARD_LIMBS, room = NUMBERS * length;
    uint64_t seed = 1;
    double *x = zeros(KINDS * room), worst = 0;
    hr_limb_turn turns[TURNS];
    for (size_t trial = 0; trial < 12; trial++) {
        for (size_t r = 0; r < (size_t)KINDS * NUMBERS; r++)
            random_limbs(&seed, trial % 3 != 0, HALF_BASE, x + hr_limb_place(r, length), length,
                         WIDE);
        const size_t drop = trial % 4, count = trial < 8 ? TURNS : trial - 8;
        for (size_t t = 0; t < count; t++)
            turns[t] = (hr_limb_turn){x + t % KINDS * room, x + t / KINDS % KINDS * room,
                                      length - drop - (t % 7 == 6)};
        const size_t bits = (size_t)random_between(&seed, 0, count > 2 ? 14 : 22);
        const hr_limb_fold f = {turns, count, n, HR_LIMB_BITS * drop + bits};
        worst = fmax(worst, check_fold(&f, trial % 2 * WIDE, (size_t)1 << trial / 3));
    }
    ck_assert_double_le(worst, HR_LIMB_CUT_ERROR);
    ck_assert_double_gt(worst, HR_LIMB_CUT_ERROR / 2);
    free(x);
}
END_TEST

/* The true factors are one limb longer, and that limb is B: an error of 1 in the last. */
START_TEST(a_product_loses_no_more_than_its_bound)
{
    const size_t length = lengths[_i] + HR_GUARD_LIMBS;
    uint64_t seed = 2;
    double *x = zeros((length + 1) * WIDE);
    random_limbs(&seed, 1, HALF_BASE, x, length, WIDE);
    x[length * WIDE] = 2 * HALF_BASE;
    mpz_t exact, kept;
    mpz_inits(exact, kept, (mpz_ptr)NULL);
    limbs_to_mpz(exact, x, length + 1, WIDE);
    mpz_mul(exact, exact, exact);
    add_diagonals(kept, x, x, WIDE, length, 1);
    const double lost =
        gap_between(exact, kept, HR_LIMB_BITS * (length + 1), HR_LIMB_BITS * (length + 2));
    ck_assert_double_le(lost, hr_limb_product_error(length));
    ck_assert_double_gt(lost, hr_limb_product_error(length) / 2);
    mpz_clears(exact, kept, (mpz_ptr)NULL);
    free(x);
}
END_TEST

/* ---- The FFT ---- */

/* Replaces a sequence by its transform. Odd lanes have its negative, which rounds alike. */
static void transform(double *x, size_t size, size_t n, const double *twiddles)
{
    const size_t count = 2 * n * size;
    double *kept = zeros(count);
    for (size_t v = 0; variant(v); v++) {
        const size_t lanes = variant(v)->lanes;
        double *data = zeros(count * lanes);
        for (size_t i = 0; i < count * lanes; i++)
            data[i] = i % 2 ? -x[i / lanes] : x[i / lanes];
        variant(v)->fft_limbs(data, size, n, twiddles);
        require_same(v, kept, data, count, lanes);
        for (size_t i = 0; i < count * lanes; i++)
            REQUIRE(data[i] == (i % 2 ? -1 : 1) * kept[i / lanes] && fabs(data[i]) < 0x1p26,
                    "%s: lane %zu", variant(v)->name, i % lanes);
        free(data);
    }
    memcpy(x, kept, count * sizeof *x);
    free(kept);
}

/* The nearest limbs. Overwrites x. */
static void to_limbs(mpfr_ptr x, double *out, size_t n)
{
    for (size_t i = 0; i < n; i++) {
        mpfr_mul_2ui(x, x, HR_LIMB_BITS, MPFR_RNDN);
        out[i] = (double)mpfr_get_si(x, MPFR_RNDN);
        mpfr_sub_d(x, x, out[i], MPFR_RNDN);
    }
}

static void check_fft(size_t size, size_t n, int sign, uint64_t *seed)
{
    const mpfr_prec_t bits = HR_LIMB_BITS * ((mpfr_prec_t)n + 3);
    double *x = zeros(2 * n * size), *y = zeros(2 * n * size), *twiddles = zeros(2 * n * size);
    mpc_t exact, point, term;
    mpc_init2(exact, bits);
    mpc_init2(point, bits);
    mpc_init2(term, bits);
    for (size_t k = 0; k < size; k++) {
        mpc_rootofunity(point, size, k, MPC_RNDNN);
        mpc_div_2ui(point, point, 2, MPC_RNDNN);
        to_limbs(mpc_realref(point), twiddles + 2 * n * k, n);
        to_limbs(mpc_imagref(point), twiddles + 2 * n * k + n, n);
        random_limbs(seed, sign, HALF_BASE, x + 2 * n * k, 2 * n, 1);
    }
    transform(memcpy(y, x, 2 * n * size * sizeof *x), size, n, twiddles);
    unsigned long passes = 0;
    while (size >> 2 * passes > 4)
        passes++;
    const hr_bound bound =
        hr_bound_make((double)(passes * size) * hr_limb_pass_error(n), -HR_LIMB_BITS * (int64_t)n);
    for (size_t j = 0, at = 0; j < size; j++, at = hr_next_reversed(at, size)) {
        mpc_set_ui(exact, 0, MPC_RNDNN);
        mpc_rootofunity(point, size, j, MPC_RNDNN);
        for (size_t k = size; k-- > 0;) {
            limbs_to_mpc(term, x + 2 * n * k, n, 1, 0);
            mpc_mul(exact, exact, point, MPC_RNDNN);
            mpc_add(exact, exact, term, MPC_RNDNN);
        }
        limbs_to_mpc(term, y + 2 * n * at, n, 1, 0);
        mpc_mul_2ui(term, term, 2 * passes, MPC_RNDNN);
        REQUIRE(share_of_bound(term, exact, bound) <= 1, "entry %zu of %zu", j, size);
    }
    mpc_clear(term);
    mpc_clear(point);
    mpc_clear(exact);
    free(twiddles);
    free(y);
    free(x);
}

START_TEST(the_fft_agrees_with_mpc)
{
    uint64_t seed = 3;
    for (size_t size = 2; size <= (lengths[_i] == 5 ? 256 : 32); size *= 2) {
        check_fft(size, lengths[_i], 0, &seed);
        check_fft(size, lengths[_i], 1, &seed);
    }
}
END_TEST

/* The entries 1, 3, 5 and 7 of 8 are x, -i x, -x and i x. The pass multiplies their sum 4 x by
   twiddle 1, and the result is entry 4. That twiddle is no root of unity here, but like x has the
   largest limbs. */
START_TEST(a_pass_loses_no_more_than_its_bound)
{
    const size_t n = lengths[_i], entry = 2 * n;
    uint64_t seed = 4;
    double *x = zeros(8 * entry), *twiddles = zeros(4 * entry);
    for (size_t part = 0; part < 2; part++) {
        random_limbs(&seed, 1, HALF_BASE, x + entry + part * n, n, 1);
        random_limbs(&seed, 1, HALF_BASE / 3, twiddles + entry + part * n, n, 1);
    }
    for (size_t k = 3; k < 8; k += 2) {
        for (size_t i = 0; i < n; i++) {
            x[k * entry + i] = x[(k - 2) * entry + n + i];
            x[k * entry + n + i] = -x[(k - 2) * entry + i];
        }
    }
    mpc_t exact, found;
    mpc_init2(exact, BITS);
    mpc_init2(found, BITS);
    limbs_to_mpc(exact, x + entry, n, 1, 0);
    limbs_to_mpc(found, twiddles + entry, n, 1, 0);
    mpc_mul(exact, exact, found, MPC_RNDNN);
    mpc_mul_2ui(exact, exact, 2, MPC_RNDNN);
    transform(x, 8, n, twiddles);
    limbs_to_mpc(found, x + 4 * entry, n, 1, 0);
    const double share = share_of_bound(
        found, exact, hr_bound_make(hr_limb_pass_error(n), -HR_LIMB_BITS * (int64_t)n));
    ck_assert_double_le(share, 1);
    ck_assert_double_gt(share, 0.25);
    mpc_clear(found);
    mpc_clear(exact);
    free(twiddles);
    free(x);
}
END_TEST

/* The limbs are not carried, and in lane l the first l of them cancel but for 1. */
START_TEST(limbs_add_up_to_a_twofold)
{
    enum { MOST = 40 };
    uint64_t seed = 5;
    mpfr_t exact, other;
    mpfr_inits2((mpfr_prec_t)HR_LIMB_BITS * (MOST + 2), exact, other, (mpfr_ptr)NULL);
    for (size_t trial = 0; variant(trial / 200); trial++) {
        const hr_kernels *kernel = variant(trial / 200);
        const size_t n = trial % 200 ? 3 + trial % 8 : MOST, lanes = kernel->lanes;
        const double sign = (double)(trial % 3) - 1;
        double a[MOST * WIDE] = {0}, b[MOST * WIDE] = {0}, hi[WIDE], lo[WIDE];
        for (size_t i = 0; i < n * lanes; i++) {
            const size_t limb = i / lanes, lane = i % lanes;
            b[i] = random_between(&seed, -4 * HALF_BASE, 4 * HALF_BASE);
            a[i] = limb >= lane ? random_between(&seed, -4 * HALF_BASE, 4 * HALF_BASE)
                                : (limb == 0 ? 1 : 1 - 2 * HALF_BASE) - sign * b[i];
        }
        kernel->sum_limbs(a, b, sign, n, hi, lo);
        for (size_t lane = 0; lane < lanes; lane++) {
            limbs_to_mpfr(exact, a + lane, n, lanes, 0);
            limbs_to_mpfr(other, b + lane, n, lanes, 0);
            mpfr_mul_d(other, other, sign, MPFR_RNDN);
            mpfr_add(exact, exact, other, MPFR_RNDN);
            mpfr_sub_d(exact, exact, hi[lane], MPFR_RNDN);
            mpfr_sub_d(exact, exact, lo[lane], MPFR_RNDN);
            REQUIRE(fabs(lo[lane]) <= HR_UNIT * fabs(hi[lane]) &&
                        fabs(mpfr_get_d(exact, MPFR_RNDA)) <=
                            4 * (double)n * HR_UNIT * HR_UNIT * fabs(hi[lane]),
                    "%s: %zu limbs in lane %zu", kernel->name, n, lane);
        }
    }
    mpfr_clears(exact, other, (mpfr_ptr)NULL);
}
END_TEST

/* ---- Horner's rule ---- */

static void require_exact_step(const hr_limb_step *s, const double *was, const double *now,
                               size_t lane)
{
    const size_t n = s->limbs, diagonals = n - hr_min_size(s->drop, n);
    mpz_t exact, found;
    mpz_inits(exact, found, (mpz_ptr)NULL);
    for (size_t part = 0; part < 2; part++) {
        const size_t same = part * n * WIDE + lane, other = (1 - part) * n * WIDE + lane;
        mpz_set_ui(exact, 0);
        if (s->term[part])
            limbs_to_mpz(exact, s->term[part] + lane, n - hr_min_size(s->term_drop, n), WIDE);
        add_diagonals(exact, was + same, s->factor[0], 1, diagonals, 1);
        add_diagonals(exact, was + other, s->factor[1], 1, diagonals, part ? 1 : -1);
        limbs_to_mpz(found, now + same, n, WIDE);
        REQUIRE(mpz_cmp(exact, found) == 0 && is_carried(now + same + WIDE, n - 1, WIDE),
                "%zu limbs, drops of %zu and %zu", n, s->drop, s->term_drop);
    }
    mpz_clears(exact, found, (mpz_ptr)NULL);
}

/* The share of its bound by which the first lane is off, for a true factor that is larger by its
   last limb in each part. */
static double step_share(const hr_limb_step *s, const double *was, const double *now)
{
    const size_t n = s->limbs;
    mpc_t exact, x;
    mpc_init2(exact, BITS);
    mpc_init2(x, BITS);
    mpc_set_ui_ui(x, 1, 1, MPC_RNDNN);
    mpc_div_2ui(x, x, HR_LIMB_BITS * n, MPC_RNDNN);
    limbs_to_mpc(exact, s->factor[0], n, 1, 0);
    mpc_add(exact, exact, x, MPC_RNDNN);
    limbs_to_mpc(x, was, n, WIDE, 1 - (int64_t)s->drop);
    mpc_mul(exact, exact, x, MPC_RNDNN);
    limbs_to_mpc(x, s->term[0], n, WIDE, -(int64_t)s->term_drop);
    if (!s->term[1])
        mpfr_set_zero(mpc_imagref(x), 1);
    mpc_add(exact, exact, x, MPC_RNDNN);
    limbs_to_mpc(x, now, n, WIDE, 0);
    const double share = share_of_bound(
        x, exact, hr_bound_make(hr_limb_step_error(n), HR_LIMB_BITS * (1 - (int64_t)n)));
    mpc_clear(x);
    mpc_clear(exact);
    return share;
}

START_TEST(a_step_is_the_sum_of_its_diagonals)
{
    static const size_t horner_lengths[] = {4, 7, HR_MOST_HORNER_LIMBS};
    const size_t n = horner_lengths[_i], count = 2 * n * WIDE, drops[] = {0, 1, 2, n + 1};
    uint64_t seed = 6;
    double *was = zeros(count), *now = zeros(count), *kept = zeros(count), *term = zeros(count);
    double *factor = zeros(2 * n), worst = 0;
    for (size_t trial = 0; trial < 16; trial++) {
        const int sign = trial % 3 != 2;
        for (size_t r = 0; r < 2 * WIDE; r++) {
            random_limbs(&seed, sign, HALF_BASE, was + hr_limb_place(r, n), n, WIDE);
            random_limbs(&seed, sign, HALF_BASE, term + hr_limb_place(r, n), n, WIDE);
        }
        random_limbs(&seed, sign, 2 * HALF_BASE, factor, n, 1);
        random_limbs(&seed, sign, 2 * HALF_BASE, factor + n, n, 1);
        const hr_limb_step step = {n,
                                   drops[trial % 4],
                                   drops[trial / 4],
                                   {factor, factor + n},
                                   {term, trial % 5 ? term + count / 2 : NULL}};
        for (size_t v = 0; variant(v); v++) {
            variant(v)->step_limbs(memcpy(now, was, count * sizeof *now), &step);
            require_same(v, kept, now, count, 1);
        }
        for (size_t lane = 0; lane < WIDE; lane++)
            require_exact_step(&step, was, now, lane);
        worst = fmax(worst, step_share(&step, was, now));
    }
    ck_assert_double_le(worst, 1);
    ck_assert_double_gt(worst, 0.4);
    free(factor);
    free(term);
    free(kept);
    free(now);
    free(was);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("limb kernels");
    TCase *tests = tcase_create("limb kernels");
    tcase_add_loop_test(tests, a_fold_is_the_sum_of_its_diagonals_cut_short, 0, COUNT(lengths));
    tcase_add_loop_test(tests, a_product_loses_no_more_than_its_bound, 0, COUNT(lengths));
    tcase_add_loop_test(tests, the_fft_agrees_with_mpc, 0, COUNT(lengths));
    tcase_add_loop_test(tests, a_pass_loses_no_more_than_its_bound, 0, COUNT(lengths));
    tcase_add_test(tests, limbs_add_up_to_a_twofold);
    tcase_add_loop_test(tests, a_step_is_the_sum_of_its_diagonals, 0, 3);
    suite_add_tcase(suite, tests);
    return suite;
}
