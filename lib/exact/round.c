/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Exact numbers rounded to balls, and computed numbers and bounds rounded to decimal. */
#include <stdlib.h>

#include "exact/number.h"

#define GUARD_BITS 64

/* MPFR's default range holds 10 to this power. */
#define FARTHEST_PLACE 300000000

/* A split errs by far less than u, and so does the underflow of the smaller part. */
static void set_plain(hr_ball *y, const hr_list *list, size_t index)
{
    const hr_scaled_twofold x = hr_list_twofold(list, index);
    const double error = hr_abs1(x.mantissa.lo) + 2 * HR_SPLIT_ERROR;
    *y = hr_ball_plain((hr_scaled){x.mantissa.hi, x.exponent},
                       hr_bound_make(y->parts ? error * HR_SLACK : 0, x.exponent), y->parts);
}

bool hr_list_to_mpc(mpc_ptr y, const hr_list *list, size_t index)
{
    const bool exact = hr_real_to_mpfr(mpc_realref(y), &list->re[index]);
    return hr_real_to_mpfr(mpc_imagref(y), hr_list_im(list, index)) && exact;
}

void hr_ball_set_item(hr_context *context, hr_ball *y, const hr_list *list, size_t index)
{
    y->parts = hr_list_parts(list, index);
    if (context->precision == HR_DOUBLE) {
        set_plain(y, list, index);
    } else if (context->precision != HR_EXACT) {
        const bool exact = hr_list_to_mpc(y->precise, list, index);
        y->size = hr_bound_of(hr_mpc_scaled(y->precise));
        y->radius = exact ? HR_BOUND_ZERO : hr_bound_shift(y->size, 1 - y->precision);
    } else {
        hr_real_to_mpq(y->exact, &list->re[index]);
        hr_real_to_mpq(y->exact + 1, hr_list_im(list, index));
        y->radius = HR_BOUND_ZERO;
        const size_t bits = hr_rational_bits(y->exact) + hr_rational_bits(y->exact + 1);
        if (bits > context->longest_input)
            context->longest_input = bits;
        (void)hr_context_spend(context, 8 * (double)bits);
        hr_ball_measure(y);
    }
}

hr_ball *hr_balls_from(hr_context *context, const hr_list *list)
{
    hr_ball *balls = hr_balls_new(context, list->length);
    const double work = (double)context->precision + 64;
    for (size_t k = 0; balls && k < list->length && hr_context_spend(context, work); k++)
        hr_ball_set_item(context, &balls[k], list, k);
    return context->status == HR_OK ? balls : NULL;
}

/* The integer nearest to x / 10^place. Returns at least their distance: the quotient's two
   roundings come to less than 2^(2 - GUARD_BITS). */
static double count_units(mpz_ptr units, mpfr_srcptr x, int64_t place)
{
    const double bits = (double)mpfr_get_exp(x) - HR_BITS_A_DIGIT * (double)place;
    mpfr_t quotient;
    mpfr_init2(quotient, (mpfr_prec_t)hr_max(bits, 0) + 2 + GUARD_BITS);
    mpfr_ui_pow_ui(quotient, 10, (unsigned long)llabs(place), MPFR_RNDN);
    if (place > 0)
        mpfr_div(quotient, x, quotient, MPFR_RNDN);
    else
        mpfr_mul(quotient, x, quotient, MPFR_RNDN);
    mpfr_get_z(units, quotient, MPFR_RNDN);
    mpfr_sub_z(quotient, quotient, units, MPFR_RNDA);
    const double distance = fabs(mpfr_get_d(quotient, MPFR_RNDA)) + hr_ldexp(4, -GUARD_BITS);
    mpfr_clear(quotient);
    return distance;
}

hr_status hr_real_from_mpfr(hr_real *y, mpfr_srcptr x, int64_t place, hr_bound *error)
{
    *y = hr_real_from_binary(0, 0);
    if (error)
        *error = HR_BOUND_ZERO;
    if (mpfr_zero_p(x))
        return HR_OK;
    if (llabs(place) > FARTHEST_PLACE)
        return HR_ELIMIT;
    mpq_t units;
    mpq_init(units);
    const double distance = count_units(mpq_numref(units), x, place);
    if (error)
        *error = hr_bound_times(hr_bound_of(hr_power_of_ten(place)), distance);
    const hr_status status = hr_real_from_mpq(y, units);
    if (status == HR_OK)
        y->exponent = (int32_t)place;
    mpq_clear(units);
    return status;
}

/* The logarithm only chooses the place. Where it is off, the count of units is just beside 10 or
   100, and rounding up gives two digits all the same. */
hr_real hr_real_bound(hr_bound x)
{
    const int64_t place = (int64_t)floor(hr_bound_log2(x) / HR_BITS_A_DIGIT) - 1;
    const hr_bound units = hr_bound_div(x, hr_bound_of_lower(hr_power_of_ten(place)));
    const uint64_t digits = (uint64_t)ceil(hr_bound_to_double(units));
    return (hr_real){.digits = digits < 100 ? digits : (digits + 9) / 10,
                     .exponent = (int32_t)place + (digits >= 100),
                     .kind = HR_REAL_DECIMAL,
                     .computed = true};
}
