/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Setting the options. */
#include <math.h>
#include <stdlib.h>

#include "base/run.h"
#include "common/threads.h"

/* The status of a setter. One that fails changes nothing. */
#define SET_IF(is_valid, options, member, value) \
    ((options) && (is_valid) ? ((options)->member = (value), HR_OK) : HR_EINVAL)

hr_options *hr_options_new(void)
{
    hr_options *options = malloc(sizeof *options);
    if (options)
        *options = HR_DEFAULT_OPTIONS;
    return options;
}

void hr_options_free(hr_options *options)
{
    free(options);
}

hr_status hr_options_set_method(hr_options *options, hr_method method)
{
    return SET_IF((unsigned)method <= HR_METHOD_GRID, options, method, method);
}

hr_status hr_options_set_iteration(hr_options *options, hr_iteration iteration)
{
    return SET_IF((unsigned)iteration <= HR_ITERATION_NEWTON, options, iteration, iteration);
}

hr_status hr_options_set_proof(hr_options *options, hr_proof proof)
{
    return SET_IF((unsigned)proof <= HR_PROOF_HORNER, options, proof, proof);
}

hr_status hr_options_set_scheme(hr_options *options, hr_scheme scheme)
{
    return SET_IF((unsigned)scheme <= HR_SCHEME_LEJA, options, scheme, scheme);
}

hr_status hr_options_set_raw(hr_options *options, bool raw)
{
    return SET_IF(true, options, raw, raw);
}

hr_status hr_options_set_digits(hr_options *options, size_t digits)
{
    if (!options || digits == 0)
        return HR_EINVAL;
    if (digits > HR_MAX_DIGITS)
        return HR_ELIMIT;
    options->digits = digits;
    options->digits_set = true;
    return HR_OK;
}

hr_status hr_options_set_uncertainty(hr_options *options, double relative, double absolute)
{
    if (!options || !(relative >= 0 && absolute >= 0) || isinf(relative) || isinf(absolute))
        return HR_EINVAL;
    options->relative_uncertainty = relative;
    options->absolute_uncertainty = absolute;
    return HR_OK;
}

size_t hr_default_threads(void)
{
    return hr_thread_count(0);
}

hr_status hr_options_set_threads(hr_options *options, size_t threads)
{
    return SET_IF(true, options, threads, threads);
}

hr_status hr_options_set_time_limit(hr_options *options, double seconds)
{
    return SET_IF(seconds >= 0, options, time_limit, seconds);
}

hr_status hr_options_set_progress(hr_options *options, hr_progress callback, void *data)
{
    if (!options)
        return HR_EINVAL;
    options->progress = callback;
    options->progress_data = data;
    return HR_OK;
}
