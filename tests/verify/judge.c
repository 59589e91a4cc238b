/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The judge against discs made by hand, and against a search of all permutations. */
#include "verify/judge.h"

#include <gsl/gsl_rng.h>
#include <stdlib.h>

#include "support/random.h"
#include "support/suite.h"

enum { MOST = 8 };

static void append_words(hr_list *list, const char *text)
{
    for (size_t length = 0; *text; text += length + (text[length] == ' ')) {
        length = strcspn(text, " ");
        ck_assert_int_eq(hr_list_append_text(list, text, length), HR_OK);
    }
}

static hr_root_set new_set(size_t roots)
{
    const hr_run run = hr_run_start(NULL);
    hr_root_set set;
    ck_assert_int_eq(hr_set_init(&set, roots, false, &run), HR_OK);
    return set;
}

/* The first letter of each finding, and the digits of the whole. */
static double judge(const hr_list *given, const hr_root_set *truth, size_t goal, char *findings)
{
    const hr_trial *trial =
        &(hr_trial){.given = given, .truth = truth, .goal = goal, .digits = goal + 4};
    hr_run run = hr_run_start(NULL);
    hr_judgement judgement;
    ck_assert_int_eq(hr_judge(trial, &judgement, &run), HR_OK);
    for (size_t i = 0; i < judgement.length; i++)
        findings[i] = hr_finding_name(judgement.entries[i].finding)[0];
    findings[judgement.length] = '\0';
    free(judgement.entries);
    return judgement.digits;
}

static const struct {
    const char *centres, *multiplicities;
    double radius;
    const char *given;
    size_t goal;
    const char *findings;
    double digits;
} cases[] = {
    {"1/3 0.1j", "11", 0, "0.1j 1/3", 8, "aa", INFINITY},
    /* On the boundary, and 10^-40 to either side of it. */
    {"1", "1", 0, "1.00000001", 8, "a", 8},
    {"1", "1", 0, "1.000000006+0.000000008j", 8, "a", 8},
    {"1", "1", 0, "1.0000000100000000000000000000000000000001", 8, "i", 7},
    {"1", "1", 0, "0.9999999900000000000000000000000000000001", 8, "a", 8},
    /* The radius counts against a proof either way. */
    {"1", "1", 1e-12, "1.000000009998", 8, "a", 8},
    {"1", "1", 1e-12, "1.0000000099995", 8, "u", 7},
    {"1", "1", 1e-12, "1.0000000100005", 8, "u", 7},
    {"1", "1", 1e-12, "1.000000010002", 8, "i", 7},
    {"1 2", "11", INFINITY, "1 2", 8, "uu", 0},
    /* Roots at 0, and multiple roots. */
    {"0 2", "21", 0, "0 2 0", 8, "aaa", INFINITY},
    {"0 2", "21", 0, "0 2 1e-300", 8, "aai", 0},
    {"0 2", "21", 0, "0 2 2", 8, "aadm", 0},
    {"3", "3", 0, "3.00002 2.99999+0.00002j 2.99999-0.00002j", 5, "aaa", 5},
    {"3", "3", 0, "3.00002 2.99999+0.00002j 2.99999-0.00002j", 6, "iii", 5},
    {"3 5", "31", 0, "3 5", 8, "aamm", 0},
    /* The closer of two copies keeps the root. */
    {"1 2", "11", 0, "1.000000001 1", 8, "dam", 0},
    {"1 2", "11", 0, "7 2 1", 8, "eaa", 0},
    {"", "", 0, "1", 8, "e", 0},
    {"", "", 0, "", 8, "", INFINITY},
    /* Each number's nearest root is the middle one, and two must give way. */
    {"0.988 1 1.012", "111", 0, "0.995 1.001 1.005", 2, "aaa", 2},
    /* Giving the first number its nearest root leaves the second without. */
    {"1 1.01", "11", 0, "1.001 0.992", 2, "aa", 2},
    /* Beyond the range and the precision of double. */
    {"1e-400 2e-400 1e900j", "111", 0, "1e900j 2.000000003e-400 1e-400", 8, "aaa", 8},
    {"1e-400 2e-400 1e900j", "111", 0, "1e900j 0 1e-400", 8, "aia", 0},
    {"1 1.0000000000000000000000000000000000000001", "11", 1e-60,
     "1.0000000000000000000000000000000000000001 1.00000000000000000000000000000000000000000000000"
     "0005",
     45, "aa", 50},
    {"1 1.0000000000000000000000000000000000000001", "11", 1e-60, "1 1", 45, "adm", 39},
};

START_TEST(known_cases)
{
    hr_list given = {0}, centres = {0};
    hr_root_set truth = new_set(MOST);
    append_words(&given, cases[_i].given);
    append_words(&centres, cases[_i].centres);
    for (size_t k = 0; k < centres.length; k++) {
        hr_exact_disc disc = {.radius = hr_bound_make(cases[_i].radius, 0)};
        ck_assert(hr_real_copy(&disc.re, &centres.re[k]) == HR_OK &&
                  hr_real_copy(&disc.im, hr_list_im(&centres, k)) == HR_OK &&
                  hr_set_add_exact(&truth, disc, (size_t)(cases[_i].multiplicities[k] - '0')) ==
                      HR_OK);
    }
    hr_list_clear(&centres);
    char findings[2 * MOST + 1];
    const double digits = judge(&given, &truth, cases[_i].goal, findings);
    ck_assert_str_eq(findings, cases[_i].findings);
    ck_assert_double_eq(digits, cases[_i].digits);
    hr_list_clear(&given);
    hr_set_clear(&truth);
}
END_TEST

/* Over all ways to pair them: the most pairs that have the goal, and the most digits of all. */
typedef struct {
    size_t accurate;
    double digits;
} optimum;

static optimum search(const double complex *x, const double complex *z, size_t count, size_t next,
                      unsigned taken, double goal)
{
    optimum best = {0, next == count ? (double)INFINITY : 0};
    for (size_t k = 0; k < count; k++) {
        if (taken >> k & 1)
            continue;
        const double digits = floor(-log10(cabs(x[next] - z[k]) / cabs(z[k])));
        optimum rest = search(x, z, count, next + 1, taken | 1U << k, goal);
        rest.accurate += digits >= goal;
        best.accurate = rest.accurate > best.accurate ? rest.accurate : best.accurate;
        best.digits = fmax(best.digits, fmin(digits, rest.digits));
    }
    return best;
}

static double complex scatter(gsl_rng *rng, double width)
{
    const double re = gsl_rng_uniform(rng) - 0.5, im = gsl_rng_uniform(rng) - 0.5;
    return -1 + width * hr_complex(re, im);
}

START_TEST(crowds_are_matched_as_well_as_they_can_be)
{
    enum { COUNT = 6, GOAL = 3, TRIALS = 400 };
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    size_t verified = 0;
    for (size_t t = 0; t < TRIALS; t++) {
        const double width = (t % 2 ? 2e-3 : 2e-4) * (0.5 + gsl_rng_uniform(rng));
        hr_list given = {0};
        hr_root_set truth = new_set(COUNT);
        double complex x[COUNT], z[COUNT];
        for (size_t k = 0; k < COUNT; k++) {
            const bool repeat = k > 0 && gsl_rng_uniform(rng) < 0.2;
            x[k] = scatter(rng, width);
            z[k] = repeat ? z[k - 1] : scatter(rng, width);
            ck_assert_int_eq(hr_list_append(&given, creal(x[k]), cimag(x[k])), HR_OK);
            if (!repeat)
                truth.at[truth.count++] = (hr_disc){.centre = z[k]};
            truth.at[truth.count - 1].multiplicity++;
        }
        char findings[2 * COUNT + 1];
        const optimum best = search(x, z, COUNT, 0, 0, GOAL);
        ck_assert_double_eq(judge(&given, &truth, GOAL, findings), best.digits);
        size_t accurate = 0;
        for (const char *letter = findings; *letter; letter++)
            accurate += *letter == 'a';
        ck_assert_uint_eq(accurate, best.accurate);
        verified += accurate == COUNT;
        hr_list_clear(&given);
        hr_set_clear(&truth);
    }
    ck_assert(verified > TRIALS / 2 && verified < TRIALS);
    gsl_rng_free(rng);
}
END_TEST

/* The roots of unity, 6.3e-4 apart, with one doubled and the opposite one missing. Half of them
   must move up by one place, which 3 digits allow and 4 do not. */
START_TEST(a_path_may_run_round_the_circle)
{
    enum { COUNT = 10000 };
    static char findings[COUNT + 2];
    hr_list given = {0};
    hr_root_set truth = new_set(COUNT);
    for (size_t k = 0; k < COUNT; k++) {
        const double complex z = hr_cis(2 * HR_PI * (double)k / COUNT), x = k == COUNT / 2 ? 1 : z;
        ck_assert(hr_list_append(&given, creal(x), cimag(x)) == HR_OK);
        truth.at[truth.count++] = hr_simple_disc(z, 1e-15);
    }
    for (size_t goal = 1; goal <= 4; goal++) {
        ck_assert_double_eq(judge(&given, &truth, goal, findings), 3);
        ck_assert_uint_eq(strspn(findings, "a"), goal <= 3 ? COUNT : COUNT / 2);
        ck_assert_str_eq(findings + COUNT, goal <= 3 ? "" : "m");
    }
    hr_list_clear(&given);
    hr_set_clear(&truth);
}
END_TEST

/* ---- Long lists ---- */

/* The roots of unity, and a copy of each that is turned by up to `spread` places. The numbers are
   in no order. */
static hr_root_set turn_roots(size_t count, double spread, hr_list *given)
{
    uint64_t seed = 1;
    hr_root_set truth = new_set(count);
    for (size_t k = 0; k < count; k++) {
        const double place = (double)(k * 7919 % count) + spread * random_signed(&seed);
        const double complex x = hr_cis(2 * HR_PI * place / (double)count);
        REQUIRE(hr_list_append(given, creal(x), cimag(x)) == HR_OK, "no memory");
        truth.at[truth.count++] = hr_simple_disc(hr_cis(2 * HR_PI * (double)k / (double)count), 0);
    }
    return truth;
}

/* Places are 4.2e-5 apart. A turn of 20 leaves 3 digits. A fourth would allow 2.4 places, but even
   in their order the numbers stray further. There are 16 regions, then 2, then 1. */
START_TEST(regions_are_filled_alike_by_any_threads)
{
    enum { COUNT = 150000 };
    hr_list given = {0};
    hr_root_set truth = turn_roots(COUNT, 20, &given);
    const hr_trial trial = {.given = &given, .truth = &truth, .goal = 14, .digits = 18};
    hr_judgement one, three;
    hr_run run = hr_run_start(&(hr_options){.threads = 1});
    ck_assert_int_eq(hr_judge(&trial, &one, &run), HR_OK);
    run.options.threads = 3;
    ck_assert_int_eq(hr_judge(&trial, &three, &run), HR_OK);
    ck_assert(one.length == COUNT && one.counts[HR_ROOT_INACCURATE] == COUNT);
    ck_assert(one.digits == 3 && three.digits == 3);
    static bool taken[COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        const size_t disc = one.entries[i].pair.disc;
        REQUIRE(disc == three.entries[i].pair.disc && !taken[disc], "number %zu", i);
        taken[disc] = true;
    }
    free(one.entries);
    free(three.entries);
    hr_list_clear(&given);
    hr_set_clear(&truth);
}
END_TEST

enum { SPARSE_COUNT = 4000 };

/* A tree of evenly spaced roots, of which only some have a seat. */
typedef struct {
    hr_list given;
    hr_root_set truth;
    hr_trial trial;
    hr_tree tree;
    hr_pool pool;
} sparse_seats;

static void seat_sparsely(sparse_seats *s, size_t apart, size_t regions)
{
    static size_t in_disc[SPARSE_COUNT], in_node[SPARSE_COUNT];
    *s = (sparse_seats){.pool = {in_disc, in_node, 1}};
    s->truth = turn_roots(SPARSE_COUNT, 0, &s->given);
    s->trial = (hr_trial){.given = &s->given, .truth = &s->truth, .goal = 8, .digits = 12};
    hr_run run = hr_run_start(NULL);
    ck_assert_int_eq(hr_tree_init(&s->tree, &s->trial, &run), HR_OK);
    hr_pool_fill(&s->pool, &s->tree);
    hr_pool_divide(&s->pool, regions);
    for (size_t disc = 0; disc < SPARSE_COUNT; disc++)
        if (disc % apart != 0)
            hr_pool_take(&s->pool, &s->tree, disc);
}

static void clear_seats(sparse_seats *s)
{
    hr_tree_clear(&s->tree);
    hr_list_clear(&s->given);
    hr_set_clear(&s->truth);
}

/* Only every 40th root has a seat, so the nearest is known, and often lies in another region. */
START_TEST(a_region_answers_only_if_no_other_is_nearer)
{
    enum { COUNT = SPARSE_COUNT, APART = 40, REGIONS = 16 };
    sparse_seats s;
    seat_sparsely(&s, APART, REGIONS);
    ck_assert_uint_eq(hr_tree_regions(&s.tree, COUNT / REGIONS), REGIONS);
    size_t answers = 0;
    for (size_t root = 0; root < COUNT; root++) {
        const size_t home = root * 7919 % COUNT;
        const size_t disc = hr_nearest_in(&s.tree, &s.pool, NULL, INFINITY, root,
                                          hr_region_of(&s.tree, REGIONS, home));
        const double least = (double)hr_min_size(home % APART, APART - home % APART);
        REQUIRE(disc == HR_NONE ||
                    HR_NEARER * fabs(remainder((double)disc - (double)home, COUNT)) <= least,
                "root %zu", home);
        answers += disc != HR_NONE;
    }
    ck_assert(answers > COUNT / 2 && answers < COUNT);
    clear_seats(&s);
}
END_TEST

/* On a circle of evenly spaced roots the distances are chords. */
START_TEST(a_seat_beside_another_is_nearly_as_near)
{
    enum { COUNT = SPARSE_COUNT, APART = 7 };
    sparse_seats s;
    seat_sparsely(&s, APART, 1);
    size_t answers = 0;
    for (size_t taken = 1; taken < COUNT; taken += APART) {
        const size_t disc = hr_nearly_as_near(&s.tree, &s.pool, 0, taken);
        REQUIRE(disc == HR_NONE ||
                    (disc % APART == 0 && HR_NEARER * sin(HR_PI * (double)disc / COUNT) <=
                                              sin(HR_PI * (double)taken / COUNT) * HR_SLACK),
                "beside disc %zu", taken);
        answers += disc != HR_NONE;
    }
    ck_assert_uint_gt(answers, COUNT / APART / 2);
    clear_seats(&s);
}
END_TEST

/* On an arc, each number in turn does best to take the first free root that it admits (Glover). The
   spread is of the order of the tolerance, so some searches are long, and many fail. */
START_TEST(a_crowded_arc_gets_a_largest_matching)
{
    enum { COUNT = 3000, GOAL = 3 };
    static char findings[2 * COUNT + 1];
    const double gap = 1e-3 / (1.37 + 4 * _i), reach = 2 * asin(0.5e-3);
    uint64_t seed = 1;
    hr_list given = {0};
    hr_root_set truth = new_set(COUNT);
    size_t most = 0, next = 0;
    double angle = 0;
    for (size_t k = 0; k < COUNT; k++) {
        angle += random_word(&seed) % 3 ? 0 : 3 * gap * (1 + random_signed(&seed));
        ck_assert(hr_list_append(&given, cos(angle), sin(angle)) == HR_OK);
        truth.at[truth.count++] = hr_simple_disc(hr_cis(gap * (double)k), 0);
        while (gap * (double)next < angle - reach)
            next++;
        const bool seated = next < COUNT && gap * (double)next <= angle + reach;
        most += seated;
        next += seated;
    }
    (void)judge(&given, &truth, GOAL, findings);
    size_t accurate = 0;
    for (const char *letter = findings; *letter; letter++)
        accurate += *letter == 'a';
    ck_assert_uint_eq(accurate, most);
    ck_assert_uint_lt(most, COUNT);
    hr_list_clear(&given);
    hr_set_clear(&truth);
}
END_TEST

/* ---- Digits in doubles ---- */

/* With t = 10^-d, the number (1 + t) (c - r point) is just on the boundary, for c > 0. It is
   moved to either side by 2^-k t c. Doubles must be right or silent, and not silent for small k. */
START_TEST(doubles_count_no_digit_wrongly)
{
    uint64_t seed = 1;
    mpfr_t t, x, part;
    mpfr_inits2(300, t, x, part, (mpfr_ptr)NULL);
    for (int trial = 0; trial < 20000; trial++) {
        const int d = random_between(&seed, 1, 20), k = random_between(&seed, 1, 62);
        const hr_disc_point point = trial % 2 ? HR_FARTHEST_POINT : HR_NEAREST_POINT;
        const bool inside = trial % 4 < 2;
        const double c = ldexp(1.5 + random_signed(&seed) / 2, random_between(&seed, -800, 800));
        const double r = c * pow(10, -d - random_between(&seed, 1, 9));
        mpfr_set_ui(t, 10, MPFR_RNDN);
        mpfr_pow_si(t, t, -d, MPFR_RNDN);
        mpfr_add_ui(x, t, 1, MPFR_RNDN);
        mpfr_set_d(part, c, MPFR_RNDN);
        mpfr_sub_d(part, part, (double)point * r, MPFR_RNDN);
        mpfr_mul(x, x, part, MPFR_RNDN);
        mpfr_mul_d(part, t, ldexp(inside ? -c : c, -k), MPFR_RNDN);
        mpfr_add(x, x, part, MPFR_RNDN);
        const double high = mpfr_get_d(x, MPFR_RNDN);
        mpfr_sub_d(x, x, high, MPFR_RNDN);
        const double digits = hr_digits_in_doubles((hr_ctwofold){high, mpfr_get_d(x, MPFR_RNDN)},
                                                   hr_simple_disc(c, r), point);
        REQUIRE(isnan(digits) ? k > 25 : digits == d - !inside, "trial %d", trial);
    }
    mpfr_clears(t, x, part, (mpfr_ptr)NULL);
}
END_TEST

/* ---- The usual case ---- */

/* Discs in order, often with one real part, at a scale of 10^tens. The first is a point at 0. */
static size_t make_discs(hr_disc *at, int tens, uint64_t *seed)
{
    at[0] = (hr_disc){0, 0, 2, 0};
    for (int k = 1; k < MOST / 2; k++) {
        const double complex centre = hr_complex(k < 3 ? 1 : 2, k - 2) * pow(10, tens);
        const double radius = cabs(centre) * pow(10, -random_between(seed, 10, 30));
        at[k] = (hr_disc){centre, random_word(seed) % 4 ? radius : 0, k == 1 ? 2 : 1, 0};
    }
    return MOST / 2;
}

/* As a decimal, off by about a power of ten, and often by very nearly that. */
static void append_near(hr_list *list, double complex z, uint64_t *seed)
{
    const double error = pow(10, -random_between(seed, 8, 18)) *
                         (1 + ldexp(random_signed(seed), -random_between(seed, 0, 24)));
    const double complex x = z * (1 + error * random_direction(seed));
    char text[80];
    snprintf(text, sizeof text, "%.18e%+.18ej", creal(x), cimag(x));
    append_words(list, text);
}

START_TEST(sorting_agrees_with_the_matching)
{
    enum { TRIALS = 1500, SEATS = 6 };
    static const size_t homes[SEATS] = {3, 0, 1, 2, 0, 1};
    uint64_t seed = 1;
    size_t usual_cases = 0;
    hr_run run = hr_run_start(NULL);
    for (int t = 0; t < TRIALS; t++) {
        hr_disc at[MOST];
        const hr_root_set truth = {.at = at, .count = make_discs(at, (t % 3 - 1) * 250, &seed)};
        hr_list given = {0};
        const hr_trial trial = {.given = &given, .truth = &truth, .goal = 8, .digits = 12};
        for (size_t i = t % 50 == 0; i < SEATS; i++)
            append_near(&given, at[random_word(&seed) % 30 ? homes[i] : 2].centre, &seed);
        hr_judgement slow, fast = {0};
        REQUIRE(hr_judge(&trial, &slow, &run) == HR_OK, "no memory");
        const bool usual = slow.counts[HR_ROOT_ACCURATE] == slow.length;
        REQUIRE(hr_judge_sorted(&trial, &fast, &run) == usual, "trial %d", t);
        for (size_t i = 0; usual && i < SEATS; i++)
            REQUIRE(fast.length == SEATS && fast.digits == slow.digits &&
                        fast.entries[i].pair.disc == slow.entries[i].pair.disc &&
                        fast.entries[i].pair.digits == slow.entries[i].pair.digits,
                    "trial %d, number %zu", t, i);
        usual_cases += usual;
        free(fast.entries);
        free(slow.entries);
        hr_list_clear(&given);
    }
    ck_assert(usual_cases > TRIALS / 4 && usual_cases < TRIALS);
}
END_TEST

Suite *hr_test_suite(void)
{
    Suite *suite = suite_create("judge");
    TCase *tests = tcase_create("judge");
    tcase_add_loop_test(tests, known_cases, 0, sizeof cases / sizeof *cases);
    tcase_add_test(tests, crowds_are_matched_as_well_as_they_can_be);
    tcase_add_test(tests, a_path_may_run_round_the_circle);
    tcase_add_test(tests, regions_are_filled_alike_by_any_threads);
    tcase_add_test(tests, a_seat_beside_another_is_nearly_as_near);
    tcase_add_test(tests, a_region_answers_only_if_no_other_is_nearer);
    tcase_add_loop_test(tests, a_crowded_arc_gets_a_largest_matching, 0, 6);
    tcase_add_test(tests, doubles_count_no_digit_wrongly);
    tcase_add_test(tests, sorting_agrees_with_the_matching);
    suite_add_tcase(suite, tests);
    return suite;
}
