/* A thread with a small stack gets the same answers as any other, on the paths where GMP, FLINT,
   FFTW and the library's own recursion go deepest.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include "config.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <ucontext.h>
#endif

#include "base/run.h"
#include "library/calls.h"
#include "support/suite.h"

#define SMALL_STACK ((size_t)64 << 10)

/* Just too much to be moved from, with room for the thread's own data. */
#define LEAST_UNMOVED (HR_AMPLE_STACK + ((size_t)16 << 10))

/* The wide guard keeps a large frame from landing in other memory. */
static void on_stack(size_t bytes, void *(*body)(void *data), void *data)
{
    pthread_attr_t attributes;
    pthread_t thread;
    const long least = sysconf(_SC_THREAD_STACK_MIN);
    ck_assert_int_eq(pthread_attr_init(&attributes), 0);
    ck_assert_int_eq(
        pthread_attr_setstacksize(&attributes, least > (long)bytes ? (size_t)least : bytes), 0);
    ck_assert_int_eq(pthread_attr_setguardsize(&attributes, (size_t)1 << 20), 0);
    ck_assert_int_eq(pthread_create(&thread, &attributes, body, data), 0);
    ck_assert_int_eq(pthread_join(thread, NULL), 0);
    pthread_attr_destroy(&attributes);
}

/* ---- Deep calls ---- */

typedef struct {
    int row;
    hr_options options;
    hr_poly *poly;
    hr_list *points;
    uint64_t digest;
    int failures;
} trial;

static bool expect(trial *t, hr_status status)
{
    t->failures += status != HR_OK;
    return status == HR_OK;
}

static void take_text(trial *t, const char *text)
{
    for (; *text; text++)
        t->digest = 31 * t->digest + (uint64_t)*text;
}

static void take_list(trial *t, const hr_list *list)
{
    for (size_t i = 0; i < hr_list_length(list); i++) {
        char text[200];
        double re = 0, im = 0;
        t->digest += hr_list_format(list, i, HR_FIELD_NUMBER, text, sizeof text);
        take_text(t, text);
        t->digest += hr_list_get(list, i, &re, &im) + (uint64_t)(re > im);
        expect(t, hr_list_get_log(list, i, &re, &im));
    }
}

static void take_poly(trial *t, hr_status status, hr_poly *const *poly)
{
    if (expect(t, status))
        take_list(t, hr_poly_coefficients(*poly));
    hr_poly_free(*poly);
}

static void take_values(trial *t, hr_status status, hr_values *const *values)
{
    if (expect(t, status))
        take_list(t, hr_values_list(*values));
    hr_values_free(*values);
}

static void take_signal(trial *t, hr_status status, hr_signal *const *signal)
{
    if (expect(t, status))
        take_list(t, hr_signal_numbers(*signal));
    hr_signal_free(*signal);
}

static void take_result(trial *t, hr_status status, hr_result *const *result)
{
    for (size_t i = 0; expect(t, status) && i < hr_result_count(*result) && i < 3; i++) {
        char text[200];
        const hr_row_style style = {{"", " ", " ", " "}, "\n", "inf"};
        t->digest += hr_result_format_rows(*result, i, 1, &style, text, sizeof text);
        take_text(t, text);
        t->digest += hr_result_format(*result, i, HR_FIELD_ANGLE, text, sizeof text);
        take_text(t, text);
        t->failures += !hr_result_meets_goal(*result, i);
    }
    hr_result_free(*result);
}

/* Integers, two fractions that differ in the last digit, and a near tie between two doubles. */
static void long_numbers(trial *t)
{
    const size_t length = t->options.digits, half = length / 2;
    char *text = hr_test_resize(NULL, length, 1);
    hr_list *list = hr_list_new(), *ends = hr_list_new();
    hr_selection *selection = hr_selection_new();
    uint64_t state = 1;
    for (size_t i = 0; i < length; i++) {
        state = state * 6364136223846793005U + 1442695040888963407U;
        text[i] = (char)('1' + (state >> 33) % 9);
    }
    expect(t, hr_list_append_text(list, text, length));
    expect(t, hr_list_append_parts(list, text, half, text + half, length - half));
    text[half] = '/';
    expect(t, hr_list_append_text(ends, text, length));
    text[length - 1]--;
    expect(t, hr_list_append_text(ends, text, length));
    static const char tie[] = "1.00000000000000011102230246251565404236316680908203125"
                              "000000000000000000000000000000000000000000000000000000";
    text[half] = '1';
    memcpy(text, tie, sizeof tie - 1);
    expect(t, hr_list_append_text(list, text, length));
    expect(t, hr_list_append_text(list, "7e900000", strlen("7e900000")));
    take_list(t, list);
    take_list(t, ends);
    expect(t, hr_selection_add_interval(selection, ends, 0, 1));
    expect(t, hr_poly_set_chebyshev(t->poly, ends));
    hr_selection_free(selection);
    hr_list_free(ends);
    hr_list_free(list);
    free(text);
}

static void nesting(trial *t)
{
    enum { DEPTH = HR_MAX_NESTING - 1 };
    char text[6 * DEPTH + 1];
    for (size_t i = 0; i < DEPTH; i++) {
        memcpy(text + 5 * i, (const char[]){'1', '+', 'x', '*', '('}, 5);
        text[5 * DEPTH + 1 + i] = ')';
    }
    text[5 * (size_t)DEPTH] = 'x';
    hr_poly *poly = NULL;
    take_poly(t, hr_poly_from_expression(text, sizeof text, &poly, NULL, NULL), &poly);
}

static void generate(trial *t)
{
    hr_poly *poly = NULL;
    take_poly(t, hr_generate(HR_FAMILY_MANDELBROT, 2047, 0, &poly), &poly);
    take_poly(t, hr_generate(HR_FAMILY_WILKINSON, 1000, 0, &poly), &poly);
}

static void factor(trial *t)
{
    hr_result *result = NULL;
    take_result(t, hr_factor(t->poly, &t->options, &result), &result);
}

/* The short path of low degrees does not move, so it must fit as it is. */
static void arrays(trial *t)
{
    enum { LONGEST = 80, MANY = 9 };
    static double a[2 * MANY * LONGEST], z[2 * MANY * LONGEST];
    for (size_t k = 0; k < sizeof a / sizeof *a; k++)
        a[k] = (double)(k * k * k % 1009) - 500.5;
    for (size_t len = 2; len <= LONGEST; len++) {
        expect(t, hr_roots(a, len, z));
        expect(t, hr_roots_complex(a, len, z));
        expect(t, hr_roots_many_with(a, false, len, MANY, &t->options, z, NULL));
        expect(t, hr_roots_many_with(a, true, len, MANY, &t->options, z, NULL));
        t->digest = 31 * t->digest + (z[0] < -1);
    }
}

static void isolate(trial *t)
{
    hr_selection *all = hr_selection_new();
    hr_result *result = NULL;
    expect(t, hr_selection_isolate(all));
    take_result(t, hr_select(t->poly, all, &t->options, &result), &result);
    hr_selection_free(all);
}

static void count(trial *t)
{
    hr_counts *counts = NULL;
    if (expect(t, hr_count(t->poly, NULL, &t->options, &counts)))
        t->digest += hr_counts_get(counts, HR_COUNT_DISTINCT);
    hr_counts_free(counts);
}

static void verify(trial *t)
{
    hr_verdict *verdict = NULL;
    t->failures += hr_verify(t->poly, t->points, &t->options, &verdict) != HR_UNVERIFIED;
    t->digest += verdict ? hr_verdict_length(verdict) : 0;
    hr_verdict_free(verdict);
}

static void operations(trial *t)
{
    const hr_options *options = &t->options;
    hr_values *values = NULL;
    hr_poly *made = NULL, *rest = NULL, *divisor = NULL;
    double remainder = 0;
    take_values(t, hr_eval(t->poly, t->points, 1, options, &values), &values);
    take_values(t, hr_eval_circle(t->poly, 3, NULL, 0, 0, options, &values), &values);
    take_values(t, hr_eval_roots(t->points, NULL, 0, t->points, 1, options, &values), &values);
    take_poly(t, hr_taylor(t->poly, t->points, 0, options, &made), &made);
    take_poly(t, hr_deflate(t->poly, t->points, options, &made, &remainder), &made);
    take_poly(t, hr_unfactor(t->points, NULL, 0, options, &made), &made);
    expect(t, hr_poly_from_real((const double[]){-2, 0, 3}, 3, &divisor));
    take_poly(t, hr_deflate_by(t->poly, divisor, options, &made, &remainder), &made);
    take_poly(t, hr_divide(t->poly, divisor, options, &made, &rest), &made);
    hr_poly_free(rest);
    hr_poly_free(divisor);
}

/* FFTW has other algorithms for lengths with large prime factors. */
static void transforms(trial *t)
{
    static const size_t lengths[] = {173, 4001, 7168, 12597};
    hr_values *values = NULL;
    for (int i = 0; i < COUNT(lengths); i++)
        take_values(t, hr_eval_circle(t->poly, lengths[i], NULL, 0, 0, &t->options, &values),
                    &values);
}

static void signals(trial *t)
{
    const hr_list *samples = hr_poly_coefficients(t->poly);
    hr_signal *signal = NULL;
    take_signal(t, hr_minphase(samples, false, &t->options, &signal), &signal);
    take_signal(t, hr_phase(samples, 1021, false, &t->options, &signal), &signal);
    take_signal(t, hr_sections(samples, NULL, &t->options, &signal), &signal);
}

static void spectrum(trial *t)
{
    const hr_list *samples = hr_poly_coefficients(t->poly);
    hr_signal *signal = NULL;
    double minimum = 0, omega = 0;
    expect(t, hr_response_minimum(samples, &t->options, &minimum, &omega));
    take_signal(t, hr_spectral_factor(samples, true, &t->options, &signal), &signal);
}

#define CUBIC "3x^3 - x^2/7 + 11x - 5"

static const struct {
    void (*call)(trial *t);
    const char *expression; /* or else Gaussian, of this degree */
    size_t degree, digits;
    double uncertainty;
} rows[] = {
    {long_numbers, CUBIC, .digits = 1999},
    {long_numbers, CUBIC, .digits = 60000},
    {long_numbers, CUBIC, .digits = HR_MAX_NUMBER_LENGTH},
    {nesting, .expression = CUBIC},
    {generate, .expression = CUBIC},
    {isolate, CUBIC, .digits = 20000},
    {arrays, .expression = CUBIC},
    {factor, CUBIC, .digits = HR_MAX_DIGITS},
    {factor, .degree = 20000},
    {factor, .degree = 5000, .digits = 40},
    {isolate, .expression = "(x + 1)^300 - 3x - 2"},
    {count, .degree = 300, .uncertainty = 1e-9},
#ifdef HAVE_FLINT
    {count, .expression = "((x^2000 - 1) / 3 + (x + 2)^20)^2"},
#endif
    {verify, CUBIC, .digits = 50000},
    {operations, CUBIC, .digits = 30000},
    {operations, CUBIC, .digits = HR_MAX_DIGITS},
    {operations, .degree = 3000},
    {transforms, .degree = 5000},
    {signals, .degree = 3000},
    {signals, CUBIC, .digits = 20000},
    {spectrum, .expression = "x^4000 + 2x^2001 + 7x^2000 + 2x^1999 + 1"},
};

/* With one thread, all the work is on the stack that is being tried. */
static void *try_row(void *data)
{
    static const char *const points[] = {"1/3", "2/7", "0.5-0.75j"};
    trial *t = data;
    const char *text = rows[t->row].expression;
    t->options = HR_DEFAULT_OPTIONS;
    t->options.threads = 1;
    t->options.relative_uncertainty = rows[t->row].uncertainty;
    t->options.digits_set = rows[t->row].digits > 0;
    t->options.digits = t->options.digits_set ? rows[t->row].digits : t->options.digits;
    t->points = hr_list_new();
    for (int i = 0; i < COUNT(points); i++)
        expect(t, hr_list_append_text(t->points, points[i], strlen(points[i])));
    if (expect(t, text ? hr_poly_from_expression(text, strlen(text), &t->poly, NULL, NULL)
                       : hr_generate(HR_FAMILY_GAUSSIAN, rows[t->row].degree, 1, &t->poly)))
        rows[t->row].call(t);
    hr_poly_free(t->poly);
    hr_list_free(t->points);
    return NULL;
}

START_TEST(deep_calls_work_on_a_small_stack_and_on_the_least_that_is_thought_ample)
{
    trial small = {.row = _i}, ample = small;
    on_stack(SMALL_STACK, try_row, &small);
    on_stack(LEAST_UNMOVED, try_row, &ample);
    ck_assert_int_eq(small.failures, 0);
    ck_assert_int_eq(ample.failures, 0);
    ck_assert(small.digest != 0 && small.digest == ample.digest);
}
END_TEST

static void *do_job(void *data)
{
    trial *t = data;
    expect(t, hr_test_job(t->row, 1, &t->digest));
    return NULL;
}

START_TEST(every_kind_of_job_works_on_a_small_stack)
{
    trial small = {.row = _i}, usual = small;
    on_stack(SMALL_STACK, do_job, &small);
    do_job(&usual);
    ck_assert(small.failures == 0 && small.digest == usual.digest);
}
END_TEST

/* ---- Which calls move, and what the caller sees of it ---- */

static void *ask(void *is_short)
{
    *(bool *)is_short = hr_must_move();
    return NULL;
}

START_TEST(only_a_small_stack_is_moved_from)
{
    bool small = false, ample = true;
    on_stack(SMALL_STACK, ask, &small);
    on_stack(LEAST_UNMOVED, ask, &ample);
    ck_assert(small && !ample && !hr_must_move());
}
END_TEST

#if defined __GLIBC__ && !defined __SANITIZE_ADDRESS__
static bool coroutine_is_short;

static void coroutine(void)
{
    coroutine_is_short = hr_must_move();
}

START_TEST(a_coroutines_stack_is_moved_from)
{
    static char stack[SMALL_STACK];
    static ucontext_t outer, inner;
    ck_assert_int_eq(getcontext(&inner), 0);
    inner.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
    inner.uc_link = &outer;
    makecontext(&inner, coroutine, 0);
    ck_assert_int_eq(swapcontext(&outer, &inner), 0);
    ck_assert(coroutine_is_short && !hr_must_move());
}
END_TEST
#endif

typedef struct {
    pthread_t caller;
    int reports, strays;
    hr_status status;
} listener;

/* It calls the library too, and cancels at the third report. */
static bool listen_to(const char *stage, double fraction, void *data)
{
    (void)stage, (void)fraction;
    listener *l = data;
    hr_poly *poly = NULL;
    l->strays += !pthread_equal(l->caller, pthread_self());
    l->strays += hr_generate(HR_FAMILY_UNITY, 3, 0, &poly) != HR_OK;
    hr_poly_free(poly);
    return ++l->reports < 3;
}

static void *count_and_listen(void *data)
{
    listener *l = data;
    const hr_options options = {.digits = 12, .progress = listen_to, .progress_data = l};
    hr_poly *poly = NULL;
    hr_counts *counts = NULL;
    l->caller = pthread_self();
    l->status = hr_generate(HR_FAMILY_GAUSSIAN, 20000, 1, &poly);
    if (l->status == HR_OK)
        l->status = hr_count(poly, NULL, &options, &counts);
    hr_counts_free(counts);
    hr_poly_free(poly);
    return NULL;
}

START_TEST(a_moved_call_reports_on_the_callers_thread_and_can_be_cancelled)
{
    listener l = {0};
    on_stack(SMALL_STACK, count_and_listen, &l);
    ck_assert_int_eq(l.status, HR_ECANCELLED);
    ck_assert(l.reports == 3 && l.strays == 0);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("stack");
    TCase *tests = tcase_create("stack");
    tcase_add_loop_test(tests,
                        deep_calls_work_on_a_small_stack_and_on_the_least_that_is_thought_ample, 0,
                        COUNT(rows));
    tcase_add_loop_test(tests, every_kind_of_job_works_on_a_small_stack, 0, hr_test_job_count);
    tcase_add_test(tests, only_a_small_stack_is_moved_from);
#if defined __GLIBC__ && !defined __SANITIZE_ADDRESS__
    tcase_add_test(tests, a_coroutines_stack_is_moved_from);
#endif
    tcase_add_test(tests, a_moved_call_reports_on_the_callers_thread_and_can_be_cancelled);
    suite_add_tcase(suite, tests);
    return suite;
}
