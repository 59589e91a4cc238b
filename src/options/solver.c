/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "options/solver.h"

#include "options/choice.h"
#include "options/numbers.h"

#include <math.h>
#include <string.h>

enum { MOST_THREADS = 1024 };

const cli_option option_digits = {
    .name = "digits",
    .value = "D",
    .help = "prove every root to D digits (default 12)",
};
const cli_option option_threads = {
    .name = "threads",
    .value = "N",
    .help = "use N threads (default: one for each processor)",
};
const cli_option option_time_limit = {
    .name = "time-limit",
    .value = "SECONDS",
    .help = "stop after this long, and print what is proven",
};

static const char *proof_choice(size_t index)
{
    static const char *const names[] = {[HR_PROOF_AUTO] = "auto", [HR_PROOF_HORNER] = "horner"};
    return index < sizeof names / sizeof names[0] ? names[index] : NULL;
}

const cli_option option_proof = {
    .name = "proof",
    .value = "NAME",
    .choice = proof_choice,
    .help = "horner assumes nothing about FFTs, but is slower",
};

static const char *method_choice(size_t index)
{
    return hr_method_name((hr_method)index);
}

static const char *iteration_choice(size_t index)
{
    static const char *const names[] = {
        [HR_ITERATION_LAGUERRE] = "laguerre", [HR_ITERATION_NEWTON] = "newton"};
    return index < sizeof names / sizeof names[0] ? names[index] : NULL;
}

const cli_option option_finder = {
    .name = "method",
    .value = "NAME",
    .choice = method_choice,
    .help = "how roots are found (default auto)",
};
const cli_option option_iteration = {
    .name = "iteration",
    .value = "NAME",
    .choice = iteration_choice,
    .help = "the step of --method deflate (default laguerre)",
};

const cli_option option_polar = {
    .name = "polar",
    .help = "add the columns modulus and angle",
};
const cli_option option_uncertainty = {
    .name = "uncertainty",
    .value = "E",
    .help = "each coefficient may be off by E times its size",
};
const cli_option option_absolute_uncertainty = {
    .name = "absolute-uncertainty",
    .value = "E",
    .help = "each coefficient may be off by E",
};

/* A command may have an option of the same name, whose help says what it means there. */
static const cli_option *named_like(const arguments *args, const cli_option *option)
{
    const cli_option *const *own = args->command->options;
    while (*own != NULL && strcmp((*own)->name, option->name) != 0) {
        own++;
    }
    return *own != NULL ? *own : option;
}

bool apply_solver_options(const arguments *args, hr_options *options)
{
    size_t digits = 0;
    size_t threads = 0;
    size_t proof = HR_PROOF_AUTO;
    double seconds = 0;
    if (!arguments_count(args, named_like(args, &option_digits), HR_MAX_DIGITS, &digits) ||
        !arguments_count(args, &option_threads, MOST_THREADS, &threads) ||
        !arguments_choice(args, &option_proof, &proof) ||
        !arguments_positive(args, named_like(args, &option_time_limit), &seconds)) {
        return false;
    }
    const bool ok = (digits == 0 || hr_options_set_digits(options, digits) == HR_OK) &&
                    hr_options_set_threads(options, threads) == HR_OK &&
                    hr_options_set_proof(options, (hr_proof)proof) == HR_OK &&
                    hr_options_set_time_limit(options, seconds) == HR_OK;
    return ok || FAIL(NULL, "--digits, --threads or --time-limit is out of range");
}

size_t chosen_threads(const arguments *args)
{
    size_t threads = 0;
    return arguments_count(args, &option_threads, MOST_THREADS, &threads) ? threads : 0;
}

bool check_memory(const char *name, const hr_poly *poly)
{
    const double needed = hr_factor_memory(poly);
    const double limit = hr_memory_limit();
    return needed <= limit ||
           FAIL(name,
                "degree %zu needs about %.0f MB of memory, and the limit here is %.0f MB; use a "
                "larger machine or a shorter input",
                hr_poly_degree(poly), ceil(needed / 1e6), floor(limit / 1e6));
}

bool solver_choose(const arguments *args, solver *chosen)
{
    size_t method = HR_METHOD_AUTO;
    size_t iteration = HR_ITERATION_LAGUERRE;
    *chosen = (solver){0};
    if (!arguments_choice(args, &option_finder, &method) ||
        !arguments_choice(args, &option_iteration, &iteration)) {
        return false;
    }
    *chosen = (solver){.options = hr_options_new(),
                       .method = (hr_method)method,
                       .has_set = names_set(args),
                       .polar = arguments_has(args, &option_polar)};
    if (chosen->options == NULL) {
        return OUT_OF_MEMORY(NULL);
    }
    if (hr_options_set_method(chosen->options, chosen->method) != HR_OK ||
        hr_options_set_iteration(chosen->options, (hr_iteration)iteration) != HR_OK) {
        return FAIL(NULL, "the library lacks this --method or --iteration");
    }
    return choose_selection(args, &chosen->selection) &&
           choose_upper_bound(args, &option_uncertainty, &chosen->relative) &&
           choose_upper_bound(args, &option_absolute_uncertainty, &chosen->absolute) &&
           (hr_options_set_uncertainty(chosen->options, chosen->relative, chosen->absolute) ==
                HR_OK ||
            FAIL(NULL, "the uncertainty is beyond the range of double")) &&
           apply_solver_options(args, chosen->options);
}

void solver_free(solver *chosen)
{
    hr_options_free(chosen->options);
    hr_selection_free(chosen->selection);
}

static void explain_qr_refusal(const char *name, const hr_poly *poly)
{
    if (!hr_list_is_real(hr_poly_coefficients(poly))) {
        report(name, 0, "--method qr cannot take complex coefficients; use --method deflate");
    } else if (hr_poly_degree(poly) > HR_MAX_QR_DEGREE) {
        report(name, 0, "--method qr stops at degree %d, and this is %zu; use --method deflate",
               HR_MAX_QR_DEGREE, hr_poly_degree(poly));
    } else {
        report(name, 0,
               "--method qr cannot take coefficients whose range is beyond double precision; "
               "use --method deflate");
    }
}

outcome solver_verdict(const solver *chosen, const char *name, const hr_poly *poly,
                       hr_status status, const char *reason)
{
    if (status == HR_OK) {
        return OUTCOME_DONE;
    }
    if (status == HR_UNVERIFIED) {
        report(name, 0, "unverified: %s", reason);
        return OUTCOME_UNVERIFIED;
    }
    if (status == HR_ETIMEOUT) {
        report(name, 0, "the time limit passed before there was a result");
        return OUTCOME_UNVERIFIED;
    }
    if (reason != NULL) {
        report(name, 0, "%s", reason);
    } else if (status == HR_EZERO) {
        report(name, 0, "all coefficients are 0: every number is a root of the zero polynomial");
    } else if (status == HR_EMETHOD && chosen->method == HR_METHOD_QR) {
        explain_qr_refusal(name, poly);
    } else if (status != HR_ENOMEM) {
        report(name, 0, "%s", hr_strerror(status));
    } else if (check_memory(name, poly)) {
        report(name, 0, "not enough memory for %zu roots; try fewer --digits or a lower degree",
               hr_poly_degree(poly));
    }
    return OUTCOME_ERROR;
}
