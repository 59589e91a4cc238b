/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/problem.h"

#include "roots/solve.h"
#include "support/random.h"
#include "support/suite.h"

hr_test_problem hr_test_pose(hr_test_roots roots)
{
    hr_test_problem problem = {
        .roots = roots, .poly = hr_test_poly(&roots, "1"), .run = hr_run_start(NULL)};
    ck_assert_int_eq(hr_rounded_init(&problem.p, problem.poly, false), HR_OK);
    ck_assert(problem.p.fits && problem.p.zeros == 0);
    problem.real = hr_rounded_is_real(&problem.p);
    ck_assert_int_eq(hr_set_init(&problem.set, problem.p.degree, problem.real, &problem.run),
                     HR_OK);
    return problem;
}

void hr_test_clear_problem(hr_test_problem *problem)
{
    hr_set_clear(&problem->set);
    hr_rounded_clear(&problem->p);
    hr_poly_free(problem->poly);
    hr_test_clear_roots(&problem->roots);
}

void hr_test_approximate(hr_test_problem *problem, double error, uint64_t *seed)
{
    hr_set_empty(&problem->set);
    for (size_t i = 0; i < problem->roots.count; i++) {
        const double complex z = hr_test_point(&problem->roots.at[i]);
        if (problem->real && cimag(z) < 0)
            continue;
        for (size_t copy = 0; copy < problem->roots.at[i].multiplicity; copy++) {
            const double complex way = random_direction(seed);
            const bool on_axis = problem->real && cimag(z) == 0;
            hr_set_guess(&problem->set,
                         z * (1 + error * (on_axis ? copysign(1, creal(way)) : way)));
        }
    }
}

void hr_test_assert_holds(const hr_test_roots *roots, hr_disc disc)
{
    REQUIRE(hr_is_finite(disc.centre) && isfinite(disc.radius), "the disc is not proven");
    const size_t held = hr_test_roots_within(roots, disc.centre, disc.radius);
    const size_t covered = hr_test_roots_within(roots, disc.centre, hr_disc_cover(disc));
    REQUIRE(held == disc.multiplicity && covered == disc.multiplicity,
            "%.17g%+.17gj, radius %g, holds %zu roots and its cover %zu, not %zu",
            creal(disc.centre), cimag(disc.centre), disc.radius, held, covered,
            (size_t)disc.multiplicity);
}

void hr_test_assert_trial(long index, hr_poly *poly, hr_test_roots *roots, hr_options options)
{
    hr_result *result = NULL;
    REQUIRE(hr_factor(poly, &options, &result) == HR_OK, "trial %ld is not verified", index);
    hr_test_assert_true(result, roots, options.digits);
    hr_result_free(result);
    hr_poly_free(poly);
    hr_test_clear_roots(roots);
}

static bool count_down(const char *stage, double fraction, void *data)
{
    hr_test_stop *stop = data;
    (void)fraction;
    if ((stop->stage && strcmp(stage, stop->stage) != 0) || stop->look-- != 0)
        return true;
    stop->reached = true;
    stop->run.start = stop->cancels ? stop->run.start : -(double)INFINITY;
    return !stop->cancels;
}

hr_status hr_test_solve_until(const hr_poly *poly, hr_options options, hr_test_stop *stop,
                              hr_result **result)
{
    options.time_limit = 1e9;
    options.progress = count_down;
    options.progress_data = stop;
    stop->run = hr_run_start(&options);
    return hr_solve(poly, (hr_task){0}, &stop->run, result);
}

hr_poly *hr_test_expression(const char *text)
{
    hr_poly *poly = NULL;
    REQUIRE(hr_poly_from_expression(text, strlen(text), &poly, NULL, NULL) == HR_OK, "%s", text);
    return poly;
}

hr_integers hr_test_integers(const char *text)
{
    hr_poly *poly = hr_test_expression(text);
    hr_run run = hr_run_start(NULL);
    hr_integers p = {0};
    REQUIRE(hr_integers_from(&p, &poly->coefficients, &run) == HR_OK, "%s", text);
    hr_poly_free(poly);
    return p;
}
