/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "roots/uncertain/point.h"

hr_point hr_point_at(hr_scaled z)
{
    return z.mantissa == 0 ? (hr_point){{{0, 0}, HR_ZERO_EXPONENT}, NULL}
                           : (hr_point){hr_aligned(hr_scaled_make(z.mantissa, z.exponent)), NULL};
}

hr_point hr_point_of(const hr_root_set *set, size_t index)
{
    const hr_disc disc = set->at[index];
    if (!disc.slot)
        return hr_point_at((hr_scaled){disc.centre, 0});
    const hr_list centre = hr_exact_centre(&set->store[disc.slot - 1]);
    const hr_scaled_twofold z = hr_list_twofold(&centre, 0);
    hr_point point = hr_point_at((hr_scaled){z.mantissa.hi, z.exponent});
    point.at.mantissa.lo = hr_cldexp(z.mantissa.lo, z.exponent - point.at.exponent);
    point.stored = &set->store[disc.slot - 1];
    return point;
}

static void get_part(mpq_ptr y, const hr_point *z, bool imaginary)
{
    const double part = imaginary ? cimag(z->at.mantissa.hi) : creal(z->at.mantissa.hi);
    const hr_real plain = hr_real_from_binary(part, part == 0 ? 0 : (int32_t)z->at.exponent);
    hr_real_to_mpq(y, !z->stored ? &plain : imaginary ? &z->stored->im : &z->stored->re);
}

static void subtract(mpfr_ptr y, const hr_point *a, const hr_point *b, bool imaginary)
{
    mpq_t first, second;
    mpq_inits(first, second, NULL);
    get_part(first, a, imaginary);
    get_part(second, b, imaginary);
    mpq_sub(first, first, second);
    mpfr_set_q(y, first, MPFR_RNDN);
    mpq_clears(first, second, NULL);
}

hr_gap hr_exact_gap(const hr_point *a, const hr_point *b)
{
    hr_scaled d = {0, 0};
    if (a->stored != b->stored || a->at.mantissa.hi != b->at.mantissa.hi ||
        a->at.exponent != b->at.exponent) {
        const hr_mp_range range = hr_mp_enter();
        mpc_t difference;
        mpc_init2(difference, HR_DOUBLE);
        subtract(mpc_realref(difference), a, b, false);
        subtract(mpc_imagref(difference), a, b, true);
        d = hr_mpc_scaled(difference);
        mpc_clear(difference);
        hr_mp_leave(range);
    }
    return (hr_gap){d.mantissa, 4 * HR_UNIT * hr_abs1(d.mantissa),
                    d.mantissa == 0 ? HR_ZERO_EXPONENT : d.exponent};
}
