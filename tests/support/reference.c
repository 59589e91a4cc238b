/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/reference.h"

#include <mpc.h>

#include "support/random.h"
#include "support/suite.h"

#define BITS 192

double *hr_test_noise(uint64_t *seed, size_t count)
{
    double *x = hr_test_resize(NULL, count, sizeof *x);
    for (size_t k = 0; k < count; k++)
        x[k] = random_signed(seed);
    return x;
}

static void add_double(mpc_ptr sum, double complex x)
{
    mpfr_add_d(mpc_realref(sum), mpc_realref(sum), creal(x), MPFR_RNDN);
    mpfr_add_d(mpc_imagref(sum), mpc_imagref(sum), cimag(x), MPFR_RNDN);
}

static double complex nearest(mpc_srcptr x)
{
    return hr_complex(mpfr_get_d(mpc_realref(x), MPFR_RNDN), mpfr_get_d(mpc_imagref(x), MPFR_RNDN));
}

hr_test_jet hr_test_evaluate(hr_coeffs p, hr_coeffs low, double complex z)
{
    mpc_t point, sum[3];
    mpc_init2(point, 53);
    mpc_set_d_d(point, creal(z), cimag(z), MPC_RNDNN);
    for (size_t order = 0; order < 3; order++) {
        mpc_init2(sum[order], BITS);
        mpc_set_ui(sum[order], 0, MPC_RNDNN);
    }
    hr_test_jet out = {0};
    const double modulus = cabs(z);
    for (size_t k = p.len; k-- > 0;) {
        /* Multiplies by z (1 + h), and adds the coefficient. */
        for (size_t order = 3; order-- > 0;) {
            if (order > 0) {
                mpc_add(sum[order], sum[order], sum[order - 1], MPC_RNDNN);
                out.size[order] += out.size[order - 1];
            }
            mpc_mul(sum[order], sum[order], point, MPC_RNDNN);
            out.size[order] *= modulus;
        }
        add_double(sum[0], hr_coeff(p, k));
        if (low.re)
            add_double(sum[0], hr_coeff(low, k));
        out.size[0] += cabs(hr_coeff(p, k));
    }
    out.jet = (hr_jet){nearest(sum[0]), nearest(sum[1]), nearest(sum[2])};
    for (size_t order = 0; order < 3; order++)
        mpc_clear(sum[order]);
    mpc_clear(point);
    return out;
}
