/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A polynomial with known roots, as the stages of the engine take it. */
#ifndef HR_TEST_PROBLEM_H
#define HR_TEST_PROBLEM_H

#include "exact/integers.h"
#include "roots/find/find.h"
#include "support/exact.h"

/* These fail the test unless the text is an expression. */
hr_poly *hr_test_expression(const char *text);
hr_integers hr_test_integers(const char *text);

typedef struct {
    hr_test_roots roots;
    hr_poly *poly; /* monic */
    hr_rounded p;  /* with no shift */
    bool real;
    hr_root_set set; /* empty */
    hr_run run;
} hr_test_problem;

/* Takes the roots over. They must be within reach of doubles, and not zero. */
hr_test_problem hr_test_pose(hr_test_roots roots);
void hr_test_clear_problem(hr_test_problem *problem);

/* Empties the set, and guesses as a finder would, each off by `error` of its modulus. */
void hr_test_approximate(hr_test_problem *problem, double error, uint64_t *seed);

/* Fails the test unless the polynomial is verified, with true discs about these roots. It frees the
   polynomial and the roots. */
void hr_test_assert_trial(long index, hr_poly *poly, hr_test_roots *roots, hr_options options);

/* A run that is stopped at its look at the clock number `look`, counted from 0. */
typedef struct {
    size_t look;
    const char *stage; /* whose looks alone count; NULL for all */
    bool cancels;      /* and does not run out of time */
    bool reached;
    hr_run run;
} hr_test_stop;

hr_status hr_test_solve_until(const hr_poly *poly, hr_options options, hr_test_stop *stop,
                              hr_result **result);

/* Fails the test unless the disc and its cover both hold exactly its multiplicity of roots. */
void hr_test_assert_holds(const hr_test_roots *roots, hr_disc disc);

#endif
