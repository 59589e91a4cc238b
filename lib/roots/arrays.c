/* Factoring in one call, on plain arrays. SPDX-License-Identifier: GPL-3.0-or-later */
#include "roots/small.h"

/* About the arithmetic for a polynomial of degree N is this times N (N + 10), but no more than the
   grid's for each root. */
#define WORK_A_PAIR 20
#define WORK_A_ROOT 1e4

/* Some tens of microseconds, so that the threads seldom meet. */
#define WORK_A_JOB 2e5

/* From here on one polynomial keeps all the threads busy, and several would strain memory. */
#define LARGE_LENGTH 131072

/* ---- One polynomial ---- */

static hr_status copy_roots(const hr_result *result, double *z)
{
    hr_status status = HR_OK;
    for (size_t i = 0; i < hr_result_count(result); i++)
        for (size_t copy = hr_result_multiplicity(result, i); copy > 0; copy--, z += 2)
            if (hr_result_root(result, i, &z[0], &z[1]) != HR_OK)
                status = HR_ERANGE;
    return status;
}

/* Naming the finder keeps the full solver from trying the short path again. */
static hr_status full_roots(hr_array p, hr_options options, double *z)
{
    if (p.len <= HR_SMALL_DEGREE + 1)
        options.method = HR_METHOD_DEFLATE;
    hr_poly *poly = NULL;
    hr_result *result = NULL;
    hr_status status = (p.parts == 2 ? hr_poly_from_complex : hr_poly_from_real)(p.a, p.len, &poly);
    if (status == HR_OK && !hr_poly_is_zero(poly) && hr_poly_degree(poly) + 1 != p.len)
        status = HR_EINVAL;
    if (status == HR_OK)
        status = hr_factor(poly, &options, &result);
    if (result && copy_roots(result, z) != HR_OK)
        status = HR_ERANGE;
    hr_result_free(result);
    hr_poly_free(poly);
    return status;
}

static hr_status roots_of(hr_array p, double *z)
{
    HR_DEFAULT_ENVIRONMENT;
    if (!p.a || (!z && p.len > 1))
        return HR_EINVAL;
    return hr_small_roots(p, z) ? HR_OK : full_roots(p, HR_DEFAULT_OPTIONS, z);
}

hr_status hr_roots(const double *a, size_t len, double *z)
{
    return roots_of((hr_array){a, len, 1}, z);
}

hr_status hr_roots_complex(const double *a, size_t len, double *z)
{
    return roots_of((hr_array){a, len, 2}, z);
}

/* ---- Many ---- */

typedef struct {
    hr_array all;
    size_t count;
    double *z;
    hr_status *each;
    size_t batch, job;     /* the polynomials that a kernel takes at once, and a thread */
    size_t threads;        /* for each polynomial */
    atomic_uint statuses;  /* a bit for each status above HR_OK that was given */
    atomic_size_t reached; /* a run that stops has been through all those before this one */
    hr_run *run;
} workload;

static hr_array polynomial_at(const workload *w, size_t index)
{
    return (hr_array){w->all.a + index * w->all.len * w->all.parts, w->all.len, w->all.parts};
}

static double *roots_at(const workload *w, size_t index)
{
    return w->all.len > 1 ? w->z + 2 * index * (w->all.len - 1) : w->z;
}

static void record(workload *w, size_t index, hr_status status)
{
    if (w->each)
        w->each[index] = status;
    if (status != HR_OK)
        atomic_fetch_or(&w->statuses, 1U << status);
    for (size_t k = 0; status > HR_UNVERIFIED && k < 2 * (w->all.len - 1); k++)
        roots_at(w, index)[k] = NAN;
}

/* The caller hears of the whole workload, and not of each polynomial's stages. */
static bool pass_on(const char *stage, double fraction, void *data)
{
    (void)stage;
    (void)fraction;
    hr_run *run = data;
    return hr_run_poll(run) || !run->cancelled;
}

static hr_status solve_one(const workload *w, size_t index)
{
    if (w->run->cancelled || w->run->timed_out)
        return hr_stopped(w->run);
    if (hr_small_roots(polynomial_at(w, index), roots_at(w, index)))
        return HR_OK;
    hr_options options = HR_DEFAULT_OPTIONS;
    options.threads = w->threads;
    options.time_limit = hr_run_remaining(w->run).time_limit;
    options.progress = pass_on;
    options.progress_data = w->run;
    const hr_status status = full_roots(polynomial_at(w, index), options, roots_at(w, index));
    return status == HR_UNVERIFIED && hr_run_expired(w->run) ? HR_ETIMEOUT : status;
}

static void solve_batch(workload *w, size_t first, size_t count)
{
    const unsigned verified =
        count > 1 ? hr_small_batch(polynomial_at(w, first), count, roots_at(w, first)) : 0;
    for (size_t i = 0; i < count; i++)
        record(w, first + i, verified >> i & 1 ? HR_OK : solve_one(w, first + i));
}

static void solve_job(size_t job, void *data)
{
    workload *w = data;
    const size_t first = job * w->job, end = hr_min_size(first + w->job, w->count);
    for (size_t index = first; index < end; index += w->batch)
        solve_batch(w, index, hr_min_size(w->batch, end - index));
    w->reached += end - first;
}

static void solve_all(workload *w)
{
    const size_t degree = w->all.len - 1;
    const double work =
        (double)w->all.len * hr_min(WORK_A_PAIR * ((double)degree + 10), WORK_A_ROOT);
    w->batch = degree > 0 && degree <= HR_BATCH_DEGREE ? hr_kernel()->lanes : 1;
    w->job = w->batch * (size_t)ceil(WORK_A_JOB / (work * (double)w->batch));
    const size_t jobs = (w->count + w->job - 1) / w->job;
    const bool in_turn = jobs == 1 || w->all.len >= LARGE_LENGTH;
    w->threads = in_turn ? w->run->options.threads : 1;
    w->run->options.threads = in_turn ? 1 : w->run->options.threads;
    const hr_status status =
        hr_run_for_each(w->run, "roots", jobs, work * (double)w->job, solve_job, w);
    for (size_t index = w->reached; index < w->count; index++)
        record(w, index, status);
}

hr_status hr_roots_many_with(const double *a, bool is_complex, size_t len, size_t count,
                             const hr_options *options, double *z, hr_status *each)
{
    HR_BEGIN_CALL(run, options);
    if (len == 0 || len - 1 > HR_MAX_DEGREE || (count > 0 && (!a || (!z && len > 1)))) {
        const hr_status status = len > HR_MAX_DEGREE + 1 ? HR_ELIMIT : HR_EINVAL;
        for (size_t i = 0; each && i < count; i++)
            each[i] = status;
        return status;
    }
    workload w = {{a, len, is_complex ? 2 : 1}, count, .run = &run};
    w.z = z;
    w.each = each;
    solve_all(&w);
    const unsigned statuses = w.statuses | (run.cancelled ? 1U << HR_ECANCELLED : 1U << HR_OK);
    return (hr_status)(hr_exponent(statuses) - 1);
}

hr_status hr_roots_many(const double *a, size_t len, size_t count, double *z, hr_status *each)
{
    return hr_roots_many_with(a, false, len, count, NULL, z, each);
}

hr_status hr_roots_many_complex(const double *a, size_t len, size_t count, double *z,
                                hr_status *each)
{
    return hr_roots_many_with(a, true, len, count, NULL, z, each);
}
