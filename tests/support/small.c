/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/small.h"

#include <mpc.h>
#include <stdlib.h>

#include "support/random.h"
#include "support/suite.h"

/* A root of multiplicity m keeps one bit in m, and none here has more than ten. */
#define BITS_A_ROOT 100
#define MOST_REPEATS 10
#define MOST_SWEEPS 2000

/* Points start this far off, so that equal ones part, and stop at steps this small. */
#define NUDGE 0x1p-64
#define LAST_STEP 0x1p-80

static double complex noise(uint64_t *seed, bool real)
{
    const double re = random_signed(seed);
    return hr_complex(re, real ? 0 : random_signed(seed));
}

static double complex next_root(uint64_t *seed, hr_test_kind kind, bool real, double complex last,
                                int range)
{
    if (kind == HR_TEST_WILD_ROOTS)
        return hr_cldexp(noise(seed, real), random_between(seed, -range, range));
    if (kind == HR_TEST_WHOLE_ROOTS)
        return hr_complex(2 * random_between(seed, -4, 4) + 1,
                          real ? 0 : random_between(seed, 0, 2));
    if (last == 0 || random_between(seed, 0, 2) == 0)
        return noise(seed, real);
    return (real ? creal(last) : last) + hr_cldexp(noise(seed, real), -random_between(seed, 4, 40));
}

static void times_factor(double complex *a, size_t degree, double complex root)
{
    a[degree + 1] = 0;
    for (size_t k = degree + 1; k > 0; k--)
        a[k] = a[k - 1] - root * a[k];
    a[0] *= -root;
}

static void from_roots(uint64_t *seed, hr_test_kind kind, size_t degree, bool real,
                       double complex *a)
{
    const int range = random_between(seed, 1, 800 / (int)degree);
    double complex root = 0;
    a[0] = 1;
    for (size_t k = 0; k < degree;) {
        const bool pair = real && k + 2 <= degree && random_between(seed, 0, 1);
        root = next_root(seed, kind, real && !pair, root, range);
        times_factor(a, k++, root);
        if (pair)
            times_factor(a, k++, conj(root));
    }
    for (size_t k = 0; real && k <= degree; k++)
        a[k] = creal(a[k]);
}

void hr_test_small_polynomial(uint64_t *seed, hr_test_kind kind, size_t degree, bool real,
                              double complex *a)
{
    if (kind == HR_TEST_WILD_ROOTS || kind == HR_TEST_NEARLY_MULTIPLE ||
        kind == HR_TEST_WHOLE_ROOTS) {
        from_roots(seed, kind, degree, real, a);
        return;
    }
    const int range = kind == HR_TEST_WILD_COEFFICIENTS ? 1 << random_between(seed, 2, 8) : 0;
    const int scale = kind != HR_TEST_EXTREME_SCALE ? 0
                      : random_between(seed, 0, 1)  ? random_between(seed, 900, 1023)
                                                    : -random_between(seed, 750, 1040);
    for (size_t k = 0; k <= degree; k++) {
        a[k] = hr_cldexp(noise(seed, real), scale + random_between(seed, -range, range));
        if (kind == HR_TEST_SPARSE)
            a[k] = k % degree != 0 && random_between(seed, 0, 2)
                       ? 0
                       : hr_complex(ceil(4 * creal(a[k])) - 0.5, round(2 * cimag(a[k])));
    }
}

/* ---- Weierstrass's iteration in MPC ---- */

static void set(mpc_ptr to, double complex z)
{
    mpc_set_d_d(to, creal(z), cimag(z), MPC_RNDNN);
}

static double modulus(mpc_srcptr z)
{
    return hypot(mpfr_get_d(mpc_realref(z), MPFR_RNDN), mpfr_get_d(mpc_imagref(z), MPFR_RNDN));
}

/* Returns whether every step was small, and then the points are all the roots. */
static bool sweep(mpc_t *a, mpc_t *w, size_t degree, mpc_t *work)
{
    bool settled = true;
    for (size_t i = 0; i < degree; i++) {
        mpc_set(work[0], a[degree], MPC_RNDNN);
        mpc_set(work[1], a[degree], MPC_RNDNN);
        for (size_t k = degree; k-- > 0;) {
            mpc_mul(work[0], work[0], w[i], MPC_RNDNN);
            mpc_add(work[0], work[0], a[k], MPC_RNDNN);
            mpc_sub(work[2], w[i], w[k], MPC_RNDNN);
            if (k != i)
                mpc_mul(work[1], work[1], work[2], MPC_RNDNN);
        }
        mpc_div(work[0], work[0], work[1], MPC_RNDNN);
        mpc_sub(w[i], w[i], work[0], MPC_RNDNN);
        settled &= modulus(work[0]) <= LAST_STEP * modulus(w[i]);
    }
    return settled;
}

void hr_test_root_errors(const double complex *a, const double complex *low, size_t degree,
                         const double complex *z, double *errors)
{
    const size_t count = 2 * degree + 4;
    mpc_t *c = hr_test_resize(NULL, count, sizeof *c), *w = c + degree + 1, *work = w + degree;
    for (size_t k = 0; k < count; k++)
        mpc_init2(c[k], BITS_A_ROOT * (mpfr_prec_t)(hr_min_size(degree, MOST_REPEATS) + 1));
    for (size_t k = 0; k <= degree; k++) {
        set(c[k], a[k]);
        set(work[0], low ? low[k] : 0);
        mpc_add(c[k], c[k], work[0], MPC_RNDNN);
    }
    for (size_t i = 0; i < degree; i++) {
        set(w[i], z[i]);
        set(work[0], NUDGE * hr_cis(hr_scattered_angle(i)));
        mpc_fma(w[i], w[i], work[0], w[i], MPC_RNDNN);
    }
    for (size_t sweeps = 0; !sweep(c, w, degree, work); sweeps++)
        REQUIRE(sweeps < MOST_SWEEPS, "the reference did not settle");
    (void)sweep(c, w, degree, work);
    for (size_t i = 0; i < degree; i++) {
        set(work[0], z[i]);
        mpc_sub(work[0], work[0], w[i], MPC_RNDNN);
        errors[i] = modulus(work[0]);
    }
    for (size_t k = 0; k < count; k++)
        mpc_clear(c[k]);
    free(c);
}
