/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The numbers that an operation returns. An operation offers balls, as often as it likes and from
   any thread; the best of each is rounded and kept, and hr_settle asks for better ones until every
   number is good enough. A part is written as 0 only if it is proven to be 0. */
#ifndef HR_RESULTS_H
#define HR_RESULTS_H

#include "exact/number.h"

/* Up to about this many operations on balls, a job takes no time that a user would notice. */
#define HR_SMALL_WORK 0x1p17

/* 8 digits, with room for the rounding of the text. */
#define HR_TOLERABLE_BITS 28

/* What a job with no digits set asks of each number, against its modulus. */
typedef struct {
    hr_precision bits;

    /* For this many seconds it tries to reach those bits. After that a number stands if it has 8
       digits of the largest. */
    double patience;
} hr_standard;

/* For a small job: each part of each number has a double's digits. */
#define HR_EVERY_DIGIT ((hr_standard){0, INFINITY})

/* Each number has 8 digits of its own. */
#define HR_EIGHT_DIGITS ((hr_standard){HR_TOLERABLE_BITS, INFINITY})

/* A number with fewer than 10 bits is lost in the error of the larger ones. That is worth half a
   second of a job that would otherwise end in about the time that it takes to read it. */
#define HR_SOME_DIGITS ((hr_standard){10, 0.5})

/* Windows and filters leave the ends of a signal small, but not this many bits below its peak.
   Such coefficients are graded, as Wilkinson's are, and the small ones matter. */
#define HR_GRADED_BITS 200

/* What is known of one number. */
typedef struct {
    unsigned char zero : 2;     /* the parts that are proven to be 0 */
    unsigned char doubtful : 2; /* those that cannot yet be told from 0 */
    bool coarse : 1;            /* it lacks the bits of the standard */
    bool open : 1;              /* the next pass is to compute it */
} hr_state;

typedef struct {
    hr_list numbers;
    hr_bound *errors; /* of the numbers as they are kept */
    hr_state *states;
    size_t digits; /* 0 for a double's */
    hr_standard standard;
    hr_precision precision; /* at which a well-conditioned number meets the standard */
    bool by_parts;          /* each part, and not only the modulus, is to have the bits */
    bool raw;               /* the first value of each number stands */

    /* An operation may set these as it learns more. */
    double loss;      /* about the bits that its balls will lose */
    bool approximate; /* its input is not exact, so nothing can prove a 0 */
    bool unfinished;  /* it wants another pass for a figure of its own */

    _Atomic hr_status status; /* HR_ELIMIT for an exponent beyond what can be written */
} hr_results;

/* Clear the results even if this fails. */
hr_status hr_results_init(hr_results *results, size_t count, hr_standard standard,
                          const hr_options *options);
void hr_results_clear(hr_results *results);

void hr_results_offer(hr_results *results, size_t index, const hr_ball *x);

/* Offers a ball for each number, unless the context has failed. */
void hr_results_offer_all(hr_results *results, const hr_ball *balls, hr_context *context);

void hr_results_prove_zero(hr_results *results, size_t index, unsigned parts);

/* Forgets every offer. */
void hr_results_reset(hr_results *results);

/* Whether a pass at this precision has to compute the number. An exact pass is only for those
   that may have a part of 0. */
bool hr_results_wants(const hr_results *results, size_t index, hr_precision precision);

/* Whether the number has this many bits. */
bool hr_results_has(const hr_results *results, size_t index, hr_precision bits);

/* The error that leaves 8 digits of the largest number. */
hr_bound hr_results_tolerable(const hr_results *results);

/* Moves the numbers to an empty list, and unless `bounds` is NULL makes the bounds that hold for
   them as they are written. *error is as hr_poly_error gives it. */
hr_status hr_results_take(hr_results *results, hr_list *numbers, hr_list *bounds, double *error);

typedef struct {
    const char *stage;
    void *data;

    /* The tuned method, if there is one. It is tried first, unless every digit is wanted. */
    hr_status (*quick)(void *data, hr_results *results, hr_run *run);

    /* One pass over balls. */
    void (*compute)(void *data, hr_results *results, hr_context *context);
    size_t count; /* of the numbers */
    double work;  /* the operations of a pass, for all of them */
    hr_standard standard;

    /* A share of the numbers takes that share of the work, and short exact ones are worth a try
       since their bounds are 0. */
    bool pointwise;
} hr_operation;

/* Raises the precision until every number stands, and then does as hr_results_take. */
hr_status hr_settle(const hr_operation *operation, hr_run *run, hr_list *numbers, hr_list *bounds,
                    double *error);

/* The same for the coefficients of a new polynomial. None make the polynomial 0. */
hr_status hr_settle_poly(const hr_operation *operation, hr_run *run, hr_poly **poly);

#endif
