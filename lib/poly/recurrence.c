/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "poly/recurrence.h"

void hr_balls_divide_linear(hr_context *context, hr_ball *first, ptrdiff_t step, size_t count,
                            const hr_ball *z)
{
    for (size_t k = 1; k < count; k++, first += step)
        hr_ball_addmul(context, first + step, first + step, first, z);
}

void hr_balls_times_linear(hr_context *context, hr_ball *c, size_t len, const hr_ball *z,
                           const hr_ball *added)
{
    for (size_t k = len; k-- > 0;)
        hr_ball_addmul(context, &c[k], k > 0 ? &c[k - 1] : added, &c[k], z);
}

void hr_ball_times_weight(hr_context *context, hr_ball *y, size_t k, size_t order, hr_ball *spare)
{
    if (order == 0 || y->parts == 0)
        return;
    mpz_t weight;
    mpz_init(weight);
    if (k == HR_FACTORIAL)
        mpz_fac_ui(weight, order);
    else
        mpz_bin_uiui(weight, k, order);
    (void)hr_context_spend(context, 64 * (double)mpz_sizeinbase(weight, 2));
    hr_ball_set_long_integer(context, spare, weight);
    mpz_clear(weight);
    hr_ball_addmul(context, y, NULL, y, spare);
}

static void times_power(hr_context *context, hr_ball *y, const hr_ball *x, size_t power,
                        hr_ball *spare)
{
    if (power > 0 && y->parts != 0) {
        hr_ball_set(spare, x);
        hr_ball_times_power(context, y, spare, power);
    }
}

/* It steps over a run of zeros by a power. Backward, the sum is the value over z^degree. */
void hr_ball_horner(hr_context *context, hr_ball *balls, const hr_list *a, size_t order,
                    const hr_ball *z, bool backward)
{
    hr_ball *sum = &balls[0], *x = &balls[1], *term = &balls[2], *spare = &balls[3];
    const size_t degree = a->length - 1 - order;
    hr_ball_set_integer(context, sum, 0);
    if (backward)
        hr_ball_invert(context, x, z);
    else
        hr_ball_set(x, z);
    size_t last = 0;
    for (size_t step = 0; step <= degree && context->status == HR_OK; step++) {
        const size_t k = order + (backward ? step : degree - step);
        if (hr_list_is_zero(a, k))
            continue;
        times_power(context, sum, x, step > last ? step - last - 1 : 0, spare);
        hr_ball_set_item(context, term, a, k);
        hr_ball_times_weight(context, term, k, order, spare);
        hr_balls_times_linear(context, sum, 1, x, term);
        last = step;
        if (!hr_bound_is_finite(sum->radius) && x->parts != 0) {
            sum->parts = HR_BOTH_PARTS;
            return;
        }
    }
    times_power(context, sum, x, degree - last, spare);
    times_power(context, sum, z, backward ? degree : 0, spare);
}
