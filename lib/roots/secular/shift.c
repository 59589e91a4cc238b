/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "roots/secular/shift.h"

#include <stdlib.h>

#include "exact/integers.h"
#include "roots/find/find.h"
#include "roots/polish.h"
#include "roots/seed.h"

/* The centre keeps so many bits of the mean. Each lengthens the coefficients by N bits. */
#define CENTRE_BITS 8
#define LARGEST_EXPONENT 40

/* Little is gained unless log2 of the mean, over the roots' geometric mean modulus, is this much.
 */
#define LEAST_LOG_MEAN (-0.75)

/* The shift has failed if doubles miss more than one root in this many. */
#define MANY_MISSING 4

/* The centre is (re + i im) / 2^places. */
typedef struct {
    long re, im;
    unsigned places;
} centre;

/* Returns false if there is none that is worth trying. */
static bool find_centre(const hr_precise *p, centre *c)
{
    const size_t last = p->source->length - 1;
    const double degree = (double)p->degree;
    const hr_scaled sum =
        hr_scaled_div(hr_list_scaled(p->source, last - 1), hr_list_scaled(p->source, last));
    const hr_scaled mean = hr_scaled_make(-sum.mantissa / degree, sum.exponent);
    const double log_modulus = (p->terms[0].height - p->terms[p->count - 1].height) / degree;
    if (hr_scaled_log2(mean) < log_modulus + LEAST_LOG_MEAN ||
        llabs(mean.exponent) > LARGEST_EXPONENT)
        return false;
    const int64_t place = mean.exponent - CENTRE_BITS;
    const double complex digits = hr_scaled_at(mean, place);
    const long unit = 1L << (place > 0 ? place : 0);
    *c = (centre){lround(creal(digits)) * unit, lround(cimag(digits)) * unit,
                  place < 0 ? (unsigned)-place : 0};
    while (c->places > 0 && c->re % 2 == 0 && c->im % 2 == 0)
        *c = (centre){c->re / 2, c->im / 2, c->places - 1};
    return true;
}

/* Doubles solve the shifted polynomial and prove what they can. Its variable is 2^places (z - c).
 */
static hr_status guess_from(const hr_poly *shifted, centre c, hr_root_set *set, hr_run *run)
{
    hr_rounded q = {0};
    hr_root_set found = {0};
    const hr_method chosen = run->options.method;
    run->options.method = HR_METHOD_AUTO;
    hr_status status = hr_rounded_init(&q, shifted, true);
    if (status == HR_OK)
        status = hr_set_init(&found, q.degree, hr_rounded_is_real(&q), run);
    if (status == HR_OK)
        status = hr_find(&q, &found, run);
    if (status == HR_OK)
        status = hr_polish(&q, &found, run);
    run->options.method = chosen;
    const bool solved = status == HR_OK && hr_set_missing(&found) <= q.degree / MANY_MISSING;
    if (solved)
        status = hr_seed(&q, &found, run);
    hr_scaled *w = solved && status == HR_OK ? hr_set_list(&found, run) : NULL;
    for (size_t i = 0; w && i < q.zeros + q.degree; i++) {
        const double complex offset = i < q.degree ? hr_scaled_at(w[i], -q.shift) : 0;
        const double complex z =
            hr_cldexp(hr_complex((double)c.re, (double)c.im) + offset, -(int64_t)c.places);
        if (hr_is_finite(z))
            hr_set_guess(set, z != 0 ? z : HR_UNIT * hr_cldexp(offset, -(int64_t)c.places));
    }
    if (solved && !w)
        status = HR_ENOMEM;
    free(w);
    hr_set_clear(&found);
    hr_rounded_clear(&q);
    return status;
}

hr_status hr_guess_by_shift(const hr_precise *p, hr_root_set *set, hr_run *run)
{
    centre c;
    if (!find_centre(p, &c))
        return HR_OK;
    const hr_list a = hr_list_slice(p->source, p->zeros, p->degree + 1);
    hr_integers integers = {0};
    hr_poly shifted = {0};
    hr_status status = hr_integers_from(&integers, &a, run);
    if (status == HR_OK)
        status = hr_integers_shift(&integers, c.re, c.im, c.places, run);
    if (status == HR_OK)
        status = hr_integers_to_list(&integers, &shifted.coefficients);
    hr_integers_clear(&integers);
    if (status == HR_OK)
        status = guess_from(&shifted, c, set, run);
    hr_list_clear(&shifted.coefficients);
    return status == HR_ELIMIT ? HR_OK : status;
}
