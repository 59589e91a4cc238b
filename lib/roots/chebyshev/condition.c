/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Let E be the sum of |c_k| (|z|^k + |z|^-k) / 2, which is the envelope of the sum of |c_k T_k|.
   A root's condition number E / |x p'(x)| is that of z in the palindrome, times the gain
   |z - 1/z| quarter / |x|. The roots are taken in bands of gain, from the top, until the
   palindrome's largest number rules out the rest. Nothing here is proven. */
#include "roots/chebyshev/images.h"

#include <stdlib.h>

#include "roots/chebyshev/series.h"
#include "roots/condition.h"

/* The middle of a band is within a factor of 3 of each gain in it, and a root that is passed over
   has at most 4 times the number that is returned. */
#define BAND_BITS 3
#define PASSING_BITS 2

/* A root at an end of the domain is double in z. There E is the sum of the |c_k|, and the series is
   c_N / 2 times the product of the s - s_j. */
static double at_an_end(const hr_images *images, const hr_image *end)
{
    const hr_list *c = &images->series->coefficients;
    hr_bound sum = HR_BOUND_ZERO, slope = hr_bound_of(hr_list_scaled(c, c->length - 1));
    for (size_t k = 0; k < c->length; k++)
        sum = hr_bound_add(sum, hr_bound_of(hr_list_scaled(c, k)));
    for (const hr_image *other = images->at; other < images->at + images->count; other++) {
        const hr_bound gap = hr_bound_of(hr_centre_difference(&end->s, &other->s));
        for (size_t i = 0; other != end && i < (size_t)other->count << other->paired; i++)
            slope = hr_bound_mul(slope, gap);
    }
    return 1 + hr_bound_log2(hr_bound_div(sum, slope));
}

/* For a ball that holds 0. Unless it is uncertain, it is either proven to be there or replaced. */
static bool is_at_zero(const hr_images *images, const hr_image *image)
{
    hr_real zero = {0};
    return !images->palindrome->uncertain ||
           hr_series_has_root(images->series, &(hr_list){&zero, NULL, 1, 1}, image->count,
                              images->run);
}

/* Sets log2 of each gain, or minus infinity where none is needed. Returns log2 of the largest
   number that is known without them. */
static double find_gains(hr_images *images, double *gains)
{
    double largest = -(double)INFINITY;
    for (size_t i = 0; i < images->count; i++) {
        const hr_image *image = &images->at[i];
        const hr_ball *x = hr_image_in_x(images, image, NULL);
        const double scale = hr_bound_log2(hr_bound_div(images->plain.quarter->size, x->size));
        gains[i] = -(double)INFINITY;
        if (hr_may_hold_zero(x) && is_at_zero(images, image))
            continue;
        if (image->count > 1 || hr_bound_is_zero(x->size))
            return INFINITY;
        if (images->palindrome->roots.at[image->source].multiplicity > 1)
            largest = hr_max(largest, at_an_end(images, image) + scale);
        else
            gains[i] = (double)image->log_difference + scale;
    }
    return largest;
}

typedef struct {
    double lowest, next; /* of the gains that it took, and the highest that it left */
} cut;

/* Moves the discs whose gains are at least `least` to the band. */
static cut take_band(const hr_images *images, double *gains, double least, hr_root_set *band)
{
    cut found = {INFINITY, -(double)INFINITY};
    band->count = 0;
    for (size_t i = 0; i < images->count; i++) {
        if (gains[i] >= least) {
            band->at[band->count++] = images->palindrome->roots.at[images->at[i].source];
            found.lowest = hr_min(found.lowest, gains[i]);
            gains[i] = -(double)INFINITY;
        }
        found.next = hr_max(found.next, gains[i]);
    }
    return found;
}

/* Sets *largest to log2 of the number. The band has room for a disc an image. */
static hr_status search(hr_images *images, const hr_poly *palindrome, double *gains,
                        hr_root_set *band, double *largest)
{
    *largest = find_gains(images, gains);
    const double ceiling = images->palindrome->log10_condition * HR_BITS_A_DIGIT;
    hr_status status = HR_OK;
    double top = take_band(images, gains, INFINITY, band).next;
    while (status == HR_OK && isfinite(top) && *largest < (double)INFINITY &&
           !(ceiling + top <= *largest + PASSING_BITS)) {
        double own = 0;
        const cut taken = take_band(images, gains, top - BAND_BITS, band);
        status = hr_condition_of(palindrome, band, &own, images->run);
        *largest = hr_max(*largest, own * HR_BITS_A_DIGIT + (top + taken.lowest) / 2);
        top = taken.next;
    }
    return status;
}

hr_status hr_images_condition(hr_images *images, const hr_poly *palindrome, double *log10_condition)
{
    *log10_condition = NAN;
    if (!images->complete)
        return HR_OK;
    hr_root_set band = images->palindrome->roots;
    band.at = malloc((images->count + 1) * sizeof *band.at);
    double *gains = calloc(images->count + 1, sizeof *gains), largest = 0;
    const hr_status status =
        band.at && gains ? search(images, palindrome, gains, &band, &largest) : HR_ENOMEM;
    *log10_condition = status == HR_OK ? largest / HR_BITS_A_DIGIT : (double)NAN;
    free(gains);
    free(band.at);
    return status == HR_ETIMEOUT ? HR_OK : status;
}
