/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Factors of a polynomial over the Gaussian integers, from their images modulo primes. Modulo a
   prime where -1 has a square root s, a complex polynomial has two images, with s and with -s in
   place of i, and they give its real and imaginary parts. */
#ifndef HR_MODULAR_H
#define HR_MODULAR_H

#include "exact/flint.h"
#include "exact/integers.h"

#ifdef HAVE_FLINT

/* The primes start here: above any degree, and with products that fit in a word. */
#define HR_LEAST_PRIME (1UL << 30)

typedef struct {
    uint64_t prime, root; /* root^2 = -1 */
} hr_prime_field;

static inline hr_prime_field hr_conjugate_field(hr_prime_field k)
{
    return (hr_prime_field){k.prime, k.prime - k.root};
}

/* False if the prime divides the denominator. */
bool hr_residue_of(uint64_t *y, mpq_srcptr x, hr_prime_field k);

/* Sets y, which is 0, to the image of p. */
void hr_reduce(const hr_flint *flint, nmod_poly_t y, const hr_integers *p, hr_prime_field k);

/* Monic factors modulo a prime. */
typedef struct {
    struct hr_image_part {
        nmod_poly_t factor;
        size_t multiplicity;
    } * at;
    size_t count;

    /* An unlucky prime makes distinct roots equal, and that lowers this number. It is 0 if the
       prime is of no use. With no parts, any other proves that there is nothing to find. */
    size_t merit;
} hr_image;

/* Sets an image whose bits are all zero. The prime does not divide p's leading coefficient. */
typedef hr_status hr_image_finder(const hr_flint *flint, const hr_integers *p, const void *data,
                                  hr_prime_field k, hr_image *y, hr_run *run);

typedef struct {
    hr_image_finder *find;
    const void *data;
    uint64_t prime; /* the last that was used; at first HR_LEAST_PRIME */
} hr_search;

/* Sets f, which is empty, to the factors that have those images, and whose product is proven to be
   a constant times p. It stays empty if there is nothing to find. HR_EMETHOD if FLINT is absent,
   and HR_ELIMIT if memory could not hold the work. */
hr_status hr_lift_images(const hr_integers *p, hr_search *search, hr_factorisation *f, hr_run *run);

#endif
#endif
