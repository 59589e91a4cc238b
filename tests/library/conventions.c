/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every public function keeps the conventions at the top of hroots.h. covered.sh fails if one of
   them is not called here. */
#include <math.h>
#include <string.h>

#include "hroots.h"
#include "support/suite.h"

/* The list holds the three roots of the polynomial, and the divisor is z - 2. */
static const char EXPRESSION[] = "(z - 1/3) (z - 2) (z + 1 - 0.5i)";
static const char *const ROOTS[] = {"1/3", "2", "-1+0.5j"};
static const double LINE[] = {-2, 1, 0, 1}; /* two real coefficients, or two complex ones */
enum { DEGREE = 3 };

static const size_t PAST_THE_END[] = {DEGREE, DEGREE + 1, HR_NONE};
static const int NO_ENUMERATOR[] = {-1, 1000};
static const hr_row_style STYLE = {{"", " ", " ", " "}, "\n", "inf"};

static hr_list *list;
static hr_poly *poly, *divisor;
static hr_options *options;
static hr_result *result;
static hr_verdict *verdict;

/* What the calls under test write to. */
static struct {
    hr_list *list;
    hr_poly *poly, *rest;
    hr_result *result;
    hr_verdict *verdict;
    hr_values *values;
    hr_counts *counts;
    hr_signal *signal;
    double x, y, z[2 * DEGREE];
} made;

#define SUCCEEDS(call) ck_assert_int_eq(call, HR_OK)
#define IS_INVALID(call) ck_assert_int_eq(call, HR_EINVAL)

/* The call returns this status, and sets its output, which was not NULL, to NULL. */
#define FAILS(status, output, call)                                           \
    do {                                                                      \
        made.output = (void *)&made;                                          \
        ck_assert_int_eq(call, status);                                       \
        ck_assert_msg(!made.output, "%s leaves made.%s set", #call, #output); \
    } while (0)
#define REFUSES(output, call) FAILS(HR_EINVAL, output, call)

static void set_up(void)
{
    list = hr_list_new();
    options = hr_options_new();
    for (int i = 0; i < COUNT(ROOTS); i++)
        SUCCEEDS(hr_list_append_text(list, ROOTS[i], strlen(ROOTS[i])));
    SUCCEEDS(hr_poly_from_expression(EXPRESSION, strlen(EXPRESSION), &poly, NULL, NULL));
    SUCCEEDS(hr_poly_from_real(LINE, 2, &divisor));
    SUCCEEDS(hr_factor(poly, NULL, &result));
    SUCCEEDS(hr_verify(poly, list, NULL, &verdict));
}

static void tear_down(void)
{
    hr_verdict_free(verdict);
    hr_result_free(result);
    hr_options_free(options);
    hr_poly_free(divisor);
    hr_poly_free(poly);
    hr_list_free(list);
}

/* hr_poly_from_list takes its list over. */
static hr_list *one_number(void)
{
    hr_list *one = hr_list_new();
    SUCCEEDS(hr_list_append(one, 1, 0));
    return one;
}

/* ---- NULL objects and NULL outputs ---- */

START_TEST(one_call_refuses_null)
{
    IS_INVALID(hr_roots(NULL, 2, made.z));
    IS_INVALID(hr_roots(LINE, 2, NULL));
    IS_INVALID(hr_roots(LINE, 0, made.z));
    IS_INVALID(hr_roots_complex(NULL, 2, made.z));
    IS_INVALID(hr_roots_complex(LINE, 2, NULL));
    IS_INVALID(hr_roots_complex(LINE, 0, made.z));
    IS_INVALID(hr_roots_many(NULL, 2, 1, made.z, NULL));
    IS_INVALID(hr_roots_many(LINE, 0, 1, made.z, NULL));
    IS_INVALID(hr_roots_many_complex(LINE, 2, 1, NULL, NULL));
    IS_INVALID(hr_roots_many_with(NULL, true, 2, 1, options, made.z, NULL));
}
END_TEST

START_TEST(lists_refuse_null)
{
    IS_INVALID(hr_list_reserve(NULL, 1));
    IS_INVALID(hr_list_append(NULL, 1, 0));
    IS_INVALID(hr_list_append_item(NULL, list, 0));
    IS_INVALID(hr_list_append_item(list, NULL, 0));
    IS_INVALID(hr_list_append_array(NULL, LINE, NULL, 1, 2));
    IS_INVALID(hr_list_append_array(list, NULL, LINE, 1, 2));
    IS_INVALID(hr_list_append_text(NULL, "1", 1));
    IS_INVALID(hr_list_append_text(list, NULL, 1));
    IS_INVALID(hr_list_append_parts(NULL, "1", 1, "2", 1));
    IS_INVALID(hr_list_append_parts(list, NULL, 1, "2", 1));
    IS_INVALID(hr_list_append_parts(list, "1", 1, NULL, 1));
    IS_INVALID(hr_list_get(NULL, 0, &made.x, &made.y));
    IS_INVALID(hr_list_get(list, 0, NULL, &made.y));
    IS_INVALID(hr_list_get(list, 0, &made.x, NULL));
    IS_INVALID(hr_list_get_log(NULL, 0, &made.x, &made.y));
    IS_INVALID(hr_list_get_log(list, 0, NULL, &made.y));
    IS_INVALID(hr_list_get_log(list, 0, &made.x, NULL));
    ck_assert_uint_eq(hr_list_length(list), DEGREE);
}
END_TEST

START_TEST(polynomials_refuse_null)
{
    REFUSES(poly, hr_poly_from_real(NULL, 2, &made.poly));
    IS_INVALID(hr_poly_from_real(LINE, 2, NULL));
    REFUSES(poly, hr_poly_from_complex(NULL, 2, &made.poly));
    IS_INVALID(hr_poly_from_complex(LINE, 2, NULL));
    REFUSES(poly, hr_poly_from_list(NULL, HR_ORDER_ASCENDING, &made.poly));
    IS_INVALID(hr_poly_from_list(one_number(), HR_ORDER_ASCENDING, NULL));
    REFUSES(poly, hr_poly_from_expression(NULL, 1, &made.poly, NULL, NULL));
    IS_INVALID(hr_poly_from_expression("x", 1, NULL, NULL, NULL));
    REFUSES(poly, hr_expand(NULL, 1, NULL, &made.poly, NULL, NULL));
    IS_INVALID(hr_expand("x", 1, NULL, NULL, NULL, NULL));
    IS_INVALID(hr_generate(HR_FAMILY_UNITY, 2, 1, NULL));
}
END_TEST

START_TEST(windows_refuse_null)
{
    IS_INVALID(hr_window_weights(HR_WINDOW_HANN, DEGREE, NULL));
    REFUSES(list, hr_window_apply(NULL, LINE, DEGREE, &made.list));
    REFUSES(list, hr_window_apply(list, NULL, DEGREE, &made.list));
    IS_INVALID(hr_window_apply(list, LINE, DEGREE, NULL));
}
END_TEST

START_TEST(setters_refuse_null)
{
    IS_INVALID(hr_options_set_method(NULL, HR_METHOD_AUTO));
    IS_INVALID(hr_options_set_iteration(NULL, HR_ITERATION_NEWTON));
    IS_INVALID(hr_options_set_proof(NULL, HR_PROOF_AUTO));
    IS_INVALID(hr_options_set_scheme(NULL, HR_SCHEME_AUTO));
    IS_INVALID(hr_options_set_raw(NULL, true));
    IS_INVALID(hr_options_set_digits(NULL, 1));
    IS_INVALID(hr_options_set_uncertainty(NULL, 0, 0));
    IS_INVALID(hr_options_set_uncertainty(options, -1, 0));
    IS_INVALID(hr_options_set_uncertainty(options, 0, NAN));
    IS_INVALID(hr_options_set_uncertainty(options, INFINITY, 0));
    IS_INVALID(hr_options_set_threads(NULL, 1));
    IS_INVALID(hr_options_set_time_limit(NULL, 1));
    IS_INVALID(hr_options_set_progress(NULL, NULL, NULL));
}
END_TEST

START_TEST(factoring_refuses_null)
{
    REFUSES(result, hr_factor(NULL, NULL, &made.result));
    IS_INVALID(hr_factor(poly, NULL, NULL));
    REFUSES(verdict, hr_verify(NULL, list, NULL, &made.verdict));
    REFUSES(verdict, hr_verify(poly, NULL, NULL, &made.verdict));
    IS_INVALID(hr_verify(poly, list, NULL, NULL));
}
END_TEST

START_TEST(choosing_refuses_null_and_bad_sets)
{
    hr_selection *selection = hr_selection_new();
    IS_INVALID(hr_selection_add_region(NULL, HR_REGION_LEFT));
    IS_INVALID(hr_selection_add_region(selection, (hr_region)NO_ENUMERATOR[0]));
    IS_INVALID(hr_selection_add_interval(NULL, list, 0, 1));
    IS_INVALID(hr_selection_add_interval(selection, NULL, 0, HR_NONE));
    IS_INVALID(hr_selection_add_interval(selection, list, 1, 0));
    IS_INVALID(hr_selection_add_interval(selection, list, 0, 2));
    IS_INVALID(hr_selection_add_interval(selection, list, 0, DEGREE));
    IS_INVALID(hr_selection_add_disc(NULL, list, 0, 1));
    IS_INVALID(hr_selection_add_disc(selection, NULL, 0, 1));
    IS_INVALID(hr_selection_add_disc(selection, list, DEGREE, 1));
    IS_INVALID(hr_selection_add_disc(selection, list, 0, 2));
    IS_INVALID(hr_selection_isolate(NULL));
    REFUSES(counts, hr_count(NULL, selection, NULL, &made.counts));
    IS_INVALID(hr_count(poly, selection, NULL, NULL));
    SUCCEEDS(hr_selection_isolate(selection));
    REFUSES(result, hr_select(NULL, selection, NULL, &made.result));
    IS_INVALID(hr_select(poly, selection, NULL, NULL));

    /* None of those failures has narrowed the set. */
    SUCCEEDS(hr_count(divisor, selection, NULL, &made.counts));
    ck_assert_uint_eq(hr_counts_get(made.counts, HR_COUNT_SELECTED), 1);
    ck_assert_uint_eq(hr_counts_get(made.counts, (hr_count_kind)NO_ENUMERATOR[1]), HR_NONE);
    ck_assert_ptr_null(hr_counts_reason(made.counts));
    hr_counts_free(made.counts);

    hr_selection_free(selection);
}
END_TEST

START_TEST(signals_refuse_null_and_bad_samples)
{
    REFUSES(signal, hr_minphase(NULL, false, NULL, &made.signal));
    IS_INVALID(hr_minphase(list, false, NULL, NULL));
    REFUSES(signal, hr_spectral_factor(NULL, false, NULL, &made.signal));
    REFUSES(signal, hr_spectral_factor(list, false, NULL, &made.signal));
    IS_INVALID(hr_spectral_factor(list, false, NULL, NULL));
    IS_INVALID(hr_response_minimum(NULL, NULL, &made.x, &made.y));
    IS_INVALID(hr_response_minimum(list, NULL, &made.x, NULL));
    REFUSES(signal, hr_phase(NULL, 1, false, NULL, &made.signal));
    REFUSES(signal, hr_phase(list, 0, false, NULL, &made.signal));
    FAILS(HR_ELIMIT, signal, hr_phase(list, HR_NONE, false, NULL, &made.signal));
    IS_INVALID(hr_phase(list, 1, false, NULL, NULL));
    REFUSES(signal, hr_sections(NULL, NULL, NULL, &made.signal));
    FAILS(HR_EMETHOD, signal, hr_sections(list, NULL, NULL, &made.signal));
    IS_INVALID(hr_sections(list, NULL, NULL, NULL));

    SUCCEEDS(hr_phase(list, 2, false, NULL, &made.signal));
    ck_assert_uint_eq(hr_list_length(hr_signal_numbers(made.signal)),
                      2 * hr_signal_columns(made.signal));
    ck_assert_ptr_null(hr_signal_reason(made.signal));
    ck_assert_double_eq(hr_signal_figure(made.signal, (hr_figure)NO_ENUMERATOR[1]), 0);
    hr_signal_free(made.signal);
}
END_TEST

START_TEST(a_series_needs_a_real_interval)
{
    IS_INVALID(hr_poly_set_chebyshev(NULL, NULL));
    IS_INVALID(hr_poly_set_chebyshev(poly, list));
    ck_assert(hr_poly_basis(poly) == HR_BASIS_MONOMIAL && !hr_poly_domain(poly));
    SUCCEEDS(hr_poly_set_chebyshev(poly, hr_poly_coefficients(divisor)));
    ck_assert(hr_poly_basis(poly) == HR_BASIS_CHEBYSHEV && !hr_poly_is_numerator(poly));
    ck_assert_ptr_ne(hr_poly_domain(poly), hr_poly_coefficients(divisor));
    SUCCEEDS(hr_list_get(hr_poly_domain(poly), 0, &made.x, &made.y));
    ck_assert_double_eq(made.x, LINE[0]);
}
END_TEST

START_TEST(a_root_refuses_null)
{
    IS_INVALID(hr_result_root(NULL, 0, &made.x, &made.y));
    IS_INVALID(hr_result_root(result, 0, NULL, &made.y));
    IS_INVALID(hr_result_root(result, 0, &made.x, NULL));
}
END_TEST

START_TEST(centres_refuse_null)
{
    IS_INVALID(hr_result_centres(NULL, list));
    IS_INVALID(hr_result_centres(result, NULL));
}
END_TEST

START_TEST(evaluation_refuses_null)
{
    REFUSES(values, hr_eval(NULL, list, 0, NULL, &made.values));
    REFUSES(values, hr_eval(poly, NULL, 0, NULL, &made.values));
    IS_INVALID(hr_eval(poly, list, 0, NULL, NULL));
    REFUSES(values, hr_eval_circle(NULL, 4, NULL, 0, 0, NULL, &made.values));
    IS_INVALID(hr_eval_circle(poly, 4, NULL, 0, 0, NULL, NULL));
    REFUSES(values, hr_eval_roots(NULL, NULL, 0, list, 0, NULL, &made.values));
    REFUSES(values, hr_eval_roots(list, NULL, 0, NULL, 0, NULL, &made.values));
    IS_INVALID(hr_eval_roots(list, NULL, 0, list, 0, NULL, NULL));
    REFUSES(poly, hr_taylor(NULL, list, 0, NULL, &made.poly));
    REFUSES(poly, hr_taylor(poly, NULL, 0, NULL, &made.poly));
    IS_INVALID(hr_taylor(poly, list, 0, NULL, NULL));
}
END_TEST

START_TEST(division_refuses_null)
{
    REFUSES(poly, hr_deflate(NULL, list, NULL, &made.poly, &made.x));
    REFUSES(poly, hr_deflate(poly, NULL, NULL, &made.poly, &made.x));
    IS_INVALID(hr_deflate(poly, list, NULL, NULL, &made.x));
    REFUSES(poly, hr_deflate_by(NULL, divisor, NULL, &made.poly, &made.x));
    REFUSES(poly, hr_deflate_by(poly, NULL, NULL, &made.poly, &made.x));
    IS_INVALID(hr_deflate_by(poly, divisor, NULL, NULL, &made.x));
    REFUSES(poly, hr_divide(NULL, divisor, NULL, &made.poly, &made.rest));
    REFUSES(rest, hr_divide(poly, NULL, NULL, &made.poly, &made.rest));
    REFUSES(poly, hr_unfactor(NULL, NULL, 0, NULL, &made.poly));
    IS_INVALID(hr_unfactor(list, NULL, 0, NULL, NULL));
}
END_TEST

START_TEST(the_study_refuses_null)
{
    REFUSES(list, hr_find_and_deflate(NULL, HR_SEQUENCE_LEJA, 1, NULL, &made.list));
    IS_INVALID(hr_find_and_deflate(poly, HR_SEQUENCE_LEJA, 1, NULL, NULL));
    REFUSES(list, hr_arrange(NULL, HR_SEQUENCE_LEJA, 1, NULL, &made.list));
    IS_INVALID(hr_arrange(list, HR_SEQUENCE_LEJA, 1, NULL, NULL));
    REFUSES(poly, hr_unfactor_in_order(NULL, NULL, 0, NULL, &made.poly));
    IS_INVALID(hr_unfactor_in_order(list, NULL, 0, NULL, NULL));
    REFUSES(poly, hr_deflate_in_order(NULL, list, NULL, &made.poly));
    REFUSES(poly, hr_deflate_in_order(poly, NULL, NULL, &made.poly));
    IS_INVALID(hr_deflate_in_order(poly, list, NULL, NULL));
}
END_TEST

START_TEST(an_optional_output_may_be_null)
{
    hr_poly *answers[4] = {0};
    SUCCEEDS(hr_deflate(poly, list, NULL, &answers[0], NULL));
    SUCCEEDS(hr_deflate_by(poly, divisor, NULL, &answers[1], NULL));
    SUCCEEDS(hr_divide(poly, divisor, NULL, &answers[2], NULL));
    SUCCEEDS(hr_divide(poly, divisor, NULL, NULL, &answers[3]));
    ck_assert_uint_eq(hr_poly_degree(answers[0]), 0);
    ck_assert_uint_eq(hr_poly_degree(answers[1]), DEGREE - 1);
    ck_assert_uint_eq(hr_poly_degree(answers[2]), DEGREE - 1);
    ck_assert(hr_poly_is_zero(answers[3]));
    for (int i = 0; i < COUNT(answers); i++)
        hr_poly_free(answers[i]);
}
END_TEST

START_TEST(freeing_null_does_nothing)
{
    hr_list_free(NULL);
    hr_poly_free(NULL);
    hr_options_free(NULL);
    hr_result_free(NULL);
    hr_verdict_free(NULL);
    hr_values_free(NULL);
    hr_selection_free(NULL);
    hr_counts_free(NULL);
    hr_signal_free(NULL);
    ck_assert_uint_eq(hr_result_count(result), DEGREE);
}
END_TEST

/* ---- Indices past the end, and values that no enumeration has ---- */

START_TEST(an_index_past_the_end_is_invalid)
{
    const size_t index = PAST_THE_END[_i];
    IS_INVALID(hr_list_append_item(list, list, index));
    IS_INVALID(hr_list_get(list, index, &made.x, &made.y));
    IS_INVALID(hr_list_get_log(list, index, &made.x, &made.y));
    IS_INVALID(hr_result_root(result, index, &made.x, &made.y));
    REFUSES(list, hr_window_apply(list, LINE, index + 1, &made.list));
    REFUSES(values, hr_eval_circle(poly, 4, list, index, 0, NULL, &made.values));
    REFUSES(values, hr_eval_roots(list, list, index, list, 0, NULL, &made.values));
    REFUSES(poly, hr_taylor(poly, list, index, NULL, &made.poly));
    REFUSES(poly, hr_unfactor(list, list, index, NULL, &made.poly));
    REFUSES(poly, hr_unfactor_in_order(list, list, index, NULL, &made.poly));
}
END_TEST

#define WRITES_NOTHING(call)                                     \
    do {                                                         \
        char text[] = "old";                                     \
        ck_assert_uint_eq(call, 0);                              \
        ck_assert_msg(text[0] == '\0', "%s leaves text", #call); \
    } while (0)

START_TEST(an_index_past_the_end_claims_nothing)
{
    const size_t index = PAST_THE_END[_i];
    ck_assert_uint_eq(hr_result_multiplicity(result, index), 0);
    ck_assert_double_eq(hr_result_radius(result, index), INFINITY);
    ck_assert(!hr_result_meets_goal(result, index));
    ck_assert_uint_eq(hr_verdict_length(verdict), DEGREE);
    ck_assert_int_eq(hr_verdict_finding(verdict, index), HR_ROOT_UNDECIDED);
    ck_assert_uint_eq(hr_verdict_disc(verdict, index), HR_NONE);
    ck_assert_uint_eq(hr_verdict_twin(verdict, index), HR_NONE);
    ck_assert_double_eq(hr_verdict_root_digits(verdict, index), 0);
    WRITES_NOTHING(hr_list_format(list, index, HR_FIELD_RE, text, sizeof text));
    WRITES_NOTHING(hr_result_format(result, index, HR_FIELD_RE, text, sizeof text));
    WRITES_NOTHING(hr_result_format_rows(result, index, 1, &STYLE, text, sizeof text));
}
END_TEST

START_TEST(rows_stop_at_the_last_disc)
{
    ck_assert_uint_eq(hr_result_format_rows(result, 1, PAST_THE_END[_i], &STYLE, NULL, 0),
                      hr_result_format_rows(result, 1, DEGREE - 1, &STYLE, NULL, 0));
}
END_TEST

START_TEST(an_unknown_enumerator_is_invalid)
{
    const int value = NO_ENUMERATOR[_i];
    IS_INVALID(hr_options_set_method(options, (hr_method)value));
    IS_INVALID(hr_options_set_iteration(options, (hr_iteration)value));
    IS_INVALID(hr_options_set_proof(options, (hr_proof)value));
    IS_INVALID(hr_options_set_scheme(options, (hr_scheme)value));
    IS_INVALID(hr_window_weights((hr_window)value, DEGREE, made.z));
    REFUSES(poly, hr_poly_from_list(one_number(), (hr_order)value, &made.poly));
    REFUSES(poly, hr_generate((hr_family)value, DEGREE, 1, &made.poly));
    REFUSES(list, hr_find_and_deflate(poly, (hr_sequence)value, 1, NULL, &made.list));
    REFUSES(list, hr_arrange(list, (hr_sequence)value, 1, NULL, &made.list));
}
END_TEST

START_TEST(an_unknown_enumerator_has_no_name)
{
    const int value = NO_ENUMERATOR[_i];
    ck_assert_ptr_null(hr_method_name((hr_method)value));
    ck_assert_ptr_null(hr_finding_name((hr_finding)value));
    ck_assert_ptr_null(hr_family_name((hr_family)value));
    ck_assert_ptr_null(hr_sequence_name((hr_sequence)value));
    ck_assert_ptr_null(hr_window_name((hr_window)value));
    ck_assert_ptr_null(hr_basis_name((hr_basis)value));
    ck_assert_ptr_null(hr_region_name((hr_region)value));
    ck_assert_ptr_null(hr_count_name((hr_count_kind)value));
    ck_assert_str_eq(hr_strerror((hr_status)value), "unknown status");
    ck_assert_uint_eq(hr_verdict_count(verdict, (hr_finding)value), 0);
}
END_TEST

START_TEST(a_list_has_no_text_for_an_unknown_field)
{
    WRITES_NOTHING(hr_list_format(list, 0, (hr_field)NO_ENUMERATOR[_i], text, sizeof text));
    WRITES_NOTHING(hr_list_format(list, 0, HR_FIELD_RADIUS, text, sizeof text));
}
END_TEST

START_TEST(a_result_has_no_text_for_an_unknown_field)
{
    WRITES_NOTHING(hr_result_format(result, 0, (hr_field)NO_ENUMERATOR[_i], text, sizeof text));
}
END_TEST

/* ---- Other failures make nothing, and change nothing ---- */

START_TEST(bad_input_makes_nothing)
{
    hr_poly *zero = NULL;
    SUCCEEDS(hr_poly_from_real((const double[]){0}, 1, &zero));
    FAILS(HR_ENOTFINITE, poly, hr_poly_from_real((const double[]){1, NAN}, 2, &made.poly));
    FAILS(HR_ENOTFINITE, poly, hr_poly_from_complex((const double[]){1, NAN}, 1, &made.poly));
    FAILS(HR_ESYNTAX, poly, hr_poly_from_expression("x +", 3, &made.poly, NULL, NULL));
    FAILS(HR_ELIMIT, poly, hr_generate(HR_FAMILY_UNITY, HR_NONE, 1, &made.poly));
    FAILS(HR_EZERO, result, hr_factor(zero, NULL, &made.result));
    FAILS(HR_EZERO, verdict, hr_verify(zero, list, NULL, &made.verdict));
    FAILS(HR_EZERO, poly, hr_deflate(zero, list, NULL, &made.poly, NULL));
    FAILS(HR_EZERO, poly, hr_deflate_by(poly, zero, NULL, &made.poly, NULL));
    FAILS(HR_EZERO, poly, hr_divide(poly, zero, NULL, &made.poly, &made.rest));
    FAILS(HR_EZERO, rest, hr_divide(poly, zero, NULL, &made.poly, &made.rest));
    REFUSES(poly, hr_deflate(divisor, list, NULL, &made.poly, NULL));
    REFUSES(poly, hr_deflate_in_order(divisor, list, NULL, &made.poly));
    hr_poly_free(zero);
}
END_TEST

static bool has_cancelled;

static bool cancel(const char *stage, double fraction, void *data)
{
    (void)stage;
    (void)fraction;
    (void)data;
    has_cancelled = true;
    return false;
}

/* A short job may end before its first report, and then it has an answer. */
#define STOPS(output, call)                                              \
    do {                                                                 \
        has_cancelled = false;                                           \
        made.output = (void *)&made;                                     \
        const hr_status status = call;                                   \
        ck_assert_int_eq(status, has_cancelled ? HR_ECANCELLED : HR_OK); \
        ck_assert_msg(!made.output == has_cancelled, "%s", #call);       \
        hr_##output##_free(made.output);                                 \
    } while (0)

START_TEST(cancelled_work_makes_nothing)
{
    hr_poly_free(poly);
    SUCCEEDS(hr_generate(HR_FAMILY_GAUSSIAN, 300, 1, &poly));
    for (int root = 3; root < 100; root++)
        SUCCEEDS(hr_list_append(list, 1.0 / root, 1));
    SUCCEEDS(hr_options_set_progress(options, cancel, NULL));
    STOPS(poly, hr_expand("x^2", 3, options, &made.poly, NULL, NULL));
    FAILS(HR_ECANCELLED, result, hr_factor(poly, options, &made.result));
    FAILS(HR_ECANCELLED, counts, hr_count(poly, NULL, options, &made.counts));
    FAILS(HR_ECANCELLED, verdict, hr_verify(poly, list, options, &made.verdict));
    FAILS(HR_ECANCELLED, signal,
          hr_minphase(hr_poly_coefficients(poly), false, options, &made.signal));
    FAILS(HR_ECANCELLED, signal,
          hr_phase(hr_poly_coefficients(poly), 9, false, options, &made.signal));
    STOPS(values, hr_eval(poly, list, 1, options, &made.values));
    STOPS(values, hr_eval_circle(poly, 4, NULL, 0, 0, options, &made.values));
    STOPS(values, hr_eval_roots(list, NULL, 0, list, 0, options, &made.values));
    STOPS(poly, hr_taylor(poly, list, 0, options, &made.poly));
    STOPS(poly, hr_deflate(poly, list, options, &made.poly, NULL));
    STOPS(poly, hr_deflate_by(poly, divisor, options, &made.poly, NULL));
    STOPS(poly, hr_divide(poly, divisor, options, &made.poly, NULL));
    STOPS(poly, hr_unfactor(list, NULL, 0, options, &made.poly));
    STOPS(list, hr_find_and_deflate(poly, HR_SEQUENCE_LEJA, 1, options, &made.list));
    STOPS(list, hr_arrange(list, HR_SEQUENCE_LEJA, 1, options, &made.list));
    STOPS(poly, hr_unfactor_in_order(list, NULL, 0, options, &made.poly));
    STOPS(poly, hr_deflate_in_order(poly, list, options, &made.poly));
}
END_TEST

START_TEST(a_failed_setter_or_append_changes_nothing)
{
    SUCCEEDS(hr_options_set_digits(options, 20));
    SUCCEEDS(hr_options_set_method(options, HR_METHOD_DEFLATE));
    IS_INVALID(hr_options_set_digits(options, 0));
    ck_assert_int_eq(hr_options_set_digits(options, HR_MAX_DIGITS + 1), HR_ELIMIT);
    IS_INVALID(hr_options_set_method(options, (hr_method)NO_ENUMERATOR[0]));
    IS_INVALID(hr_options_set_time_limit(options, NAN));
    IS_INVALID(hr_options_set_time_limit(options, -1));
    SUCCEEDS(hr_factor(poly, options, &made.result));
    ck_assert_uint_eq(hr_result_digits(made.result), 20);
    ck_assert_int_eq(hr_result_method(made.result), HR_METHOD_DEFLATE);
    hr_result_free(made.result);

    hr_list *one = one_number();
    ck_assert_int_eq(hr_list_append_array(one, (const double[]){1, NAN}, LINE, 1, 2),
                     HR_ENOTFINITE);
    ck_assert_int_eq(hr_list_append_parts(one, "x", 1, "2", 1), HR_ESYNTAX);
    ck_assert_int_eq(hr_list_reserve(one, HR_NONE), HR_ENOMEM);
    ck_assert(hr_list_length(one) == 1 && hr_list_is_real(one));
    hr_list_free(one);
}
END_TEST

/* ---- Text ---- */

enum { FIELDS = HR_FIELD_RADIUS + 1, WRITERS = 2 * FIELDS };

/* Each field of a disc, each field that a list has, and rows. */
static size_t write_text(int writer, size_t index, char *text, size_t size)
{
    if (writer < FIELDS)
        return hr_result_format(result, index, (hr_field)writer, text, size);
    if (writer < WRITERS - 1)
        return hr_list_format(list, index, (hr_field)(writer - FIELDS), text, size);
    return hr_result_format_rows(result, index, DEGREE - index, &STYLE, text, size);
}

START_TEST(text_is_written_as_by_snprintf)
{
    for (size_t index = 0; index < DEGREE; index++) {
        char whole[512], found[sizeof whole], wanted[sizeof whole];
        const size_t length = write_text(_i, index, whole, sizeof whole);
        ck_assert(length > 0 && length == strlen(whole) && length + 2 < sizeof whole);
        ck_assert_uint_eq(write_text(_i, index, NULL, 0), length);
        for (size_t size = 0; size <= length + 2; size++) {
            memset(found, '#', sizeof found);
            memset(wanted, '#', sizeof wanted);
            if (size > 0) {
                const size_t kept = length < size ? length : size - 1;
                memcpy(wanted, whole, kept);
                wanted[kept] = '\0';
            }
            REQUIRE(write_text(_i, index, found, size) == length, "a wrong length at size %zu",
                    size);
            REQUIRE(memcmp(found, wanted, sizeof found) == 0, "wrong bytes at size %zu", size);
        }
    }
}
END_TEST

/* ---- Ownership ---- */

static void check_number(const hr_list *numbers, size_t index, double re, double im)
{
    SUCCEEDS(hr_list_get(numbers, index, &made.x, &made.y));
    ck_assert_msg(made.x == re && made.y == im, "%g%+gi is not %g%+gi", made.x, made.y, re, im);
}

/* Under AddressSanitizer any use of what has been freed is an error. */
START_TEST(an_object_outlives_its_arguments)
{
    SUCCEEDS(hr_eval(divisor, list, 0, options, &made.values));
    SUCCEEDS(hr_arrange(list, HR_SEQUENCE_SORTED, 1, options, &made.list));
    SUCCEEDS(hr_taylor(divisor, list, 1, options, &made.poly));
    hr_options_free(options);
    hr_poly_free(divisor);
    hr_poly_free(poly);
    hr_list_free(list);
    options = NULL;
    divisor = poly = NULL;
    list = NULL;

    check_number(hr_values_points(made.values), 2, -1, 0.5);
    check_number(hr_values_list(made.values), 2, -3, 0.5);
    ck_assert_uint_eq(hr_list_length(hr_values_bounds(made.values)), DEGREE);
    ck_assert(hr_values_error(made.values) == 0 && hr_poly_error(made.poly) == 0);
    check_number(made.list, 2, -1, 0.5);
    check_number(hr_poly_coefficients(made.poly), 0, 0, 0);
    hr_values_free(made.values);
    hr_list_free(made.list);
    hr_poly_free(made.poly);

    ck_assert_ptr_null(hr_result_reason(result));
    ck_assert_uint_le(hr_result_repaired(result), DEGREE);
    ck_assert_double_lt(hr_result_unfactor_error(result), 1e-12);
    ck_assert_double_lt(fabs(hr_result_log10_condition(result)), 2);
    ck_assert_ptr_null(hr_verdict_reason(verdict));
    ck_assert_double_ge(hr_verdict_digits(verdict), HR_VERIFY_DIGITS);
    ck_assert_double_lt(hr_verdict_unfactor_error(verdict), 1e-12);
    SUCCEEDS(hr_result_root(hr_verdict_truth(verdict), 2, &made.x, &made.y));
    ck_assert_double_eq_tol(made.x, 2, 2e-8);
}
END_TEST

START_TEST(the_library_describes_itself)
{
    ck_assert_uint_gt(strspn(hr_version(), "0123456789"), 0);
    ck_assert_str_ne(hr_kernel_name(), "");
    ck_assert_uint_ge(hr_default_threads(), 1);
    ck_assert_double_gt(hr_factor_memory(poly), 0);
    ck_assert_double_gt(hr_memory_limit(), hr_factor_memory(poly));
    for (int status = HR_OK; status <= HR_ENEGATIVE; status++)
        ck_assert_str_ne(hr_strerror((hr_status)status), "unknown status");
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("conventions");
    TCase *tests = tcase_create("conventions");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, one_call_refuses_null);
    tcase_add_test(tests, lists_refuse_null);
    tcase_add_test(tests, polynomials_refuse_null);
    tcase_add_test(tests, windows_refuse_null);
    tcase_add_test(tests, setters_refuse_null);
    tcase_add_test(tests, factoring_refuses_null);
    tcase_add_test(tests, choosing_refuses_null_and_bad_sets);
    tcase_add_test(tests, signals_refuse_null_and_bad_samples);
    tcase_add_test(tests, a_series_needs_a_real_interval);
    tcase_add_test(tests, a_root_refuses_null);
    tcase_add_test(tests, centres_refuse_null);
    tcase_add_test(tests, evaluation_refuses_null);
    tcase_add_test(tests, division_refuses_null);
    tcase_add_test(tests, the_study_refuses_null);
    tcase_add_test(tests, an_optional_output_may_be_null);
    tcase_add_test(tests, freeing_null_does_nothing);
    tcase_add_loop_test(tests, an_index_past_the_end_is_invalid, 0, COUNT(PAST_THE_END));
    tcase_add_loop_test(tests, an_index_past_the_end_claims_nothing, 0, COUNT(PAST_THE_END));
    tcase_add_loop_test(tests, rows_stop_at_the_last_disc, 0, COUNT(PAST_THE_END));
    tcase_add_loop_test(tests, an_unknown_enumerator_is_invalid, 0, COUNT(NO_ENUMERATOR));
    tcase_add_loop_test(tests, an_unknown_enumerator_has_no_name, 0, COUNT(NO_ENUMERATOR));
    tcase_add_loop_test(tests, a_list_has_no_text_for_an_unknown_field, 0, COUNT(NO_ENUMERATOR));
    tcase_add_loop_test(tests, a_result_has_no_text_for_an_unknown_field, 0, COUNT(NO_ENUMERATOR));
    tcase_add_test(tests, bad_input_makes_nothing);
    tcase_add_test(tests, cancelled_work_makes_nothing);
    tcase_add_test(tests, a_failed_setter_or_append_changes_nothing);
    tcase_add_loop_test(tests, text_is_written_as_by_snprintf, 0, WRITERS);
    tcase_add_test(tests, an_object_outlives_its_arguments);
    tcase_add_test(tests, the_library_describes_itself);
    suite_add_tcase(suite, tests);
    return suite;
}
