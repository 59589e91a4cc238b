/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "roots/centre.h"

static hr_bound clear_part(mpfr_ptr part, hr_bound doubt)
{
    const hr_bound size = hr_mpfr_bound(part);
    if (hr_bound_less(doubt, size))
        return HR_BOUND_ZERO;
    mpfr_set_zero(part, 1);
    return size;
}

hr_bound hr_clear_doubtful_parts(mpc_ptr centre, hr_bound doubt)
{
    return hr_bound_add(clear_part(mpc_realref(centre), doubt),
                        clear_part(mpc_imagref(centre), doubt));
}

/* The last term covers underflow in printing a subnormal part. */
hr_disc hr_disc_in_doubles(mpc_srcptr centre, hr_bound radius, size_t multiplicity)
{
    const double complex z = hr_complex(mpfr_get_d(mpc_realref(centre), MPFR_RNDN),
                                        mpfr_get_d(mpc_imagref(centre), MPFR_RNDN));
    radius = hr_bound_add(radius, hr_bound_of(hr_remainder(centre, (hr_scaled){z, 0})));
    return (hr_disc){z, hr_bound_to_double(radius) + 0x1p-1070, (uint32_t)multiplicity, 0};
}

static hr_status add_rounded(hr_root_set *set, mpfr_srcptr re, mpfr_srcptr im, hr_bound radius,
                             int64_t place, size_t multiplicity)
{
    hr_exact_disc disc = {0};
    hr_bound re_error, im_error;
    hr_status status = hr_real_from_mpfr(&disc.re, re, place, &re_error);
    if (status == HR_OK)
        status = hr_real_from_mpfr(&disc.im, im, place, &im_error);
    if (status != HR_OK) {
        hr_real_clear(&disc.re);
        return status;
    }
    disc.radius = hr_bound_add(radius, hr_bound_add(re_error, im_error));
    return hr_set_add_exact(set, disc, multiplicity);
}

hr_status hr_set_add_decimal(hr_root_set *set, mpc_srcptr centre, hr_bound radius, int64_t place,
                             size_t multiplicity, bool pair)
{
    mpfr_srcptr re = mpc_realref(centre), im = mpc_imagref(centre);
    hr_status status = add_rounded(set, re, im, radius, place, multiplicity);
    if (status == HR_OK && pair) {
        mpfr_t below;
        mpfr_init2(below, mpfr_get_prec(im));
        mpfr_neg(below, im, MPFR_RNDN);
        status = add_rounded(set, re, below, radius, place, multiplicity);
        mpfr_clear(below);
    }
    return status;
}
