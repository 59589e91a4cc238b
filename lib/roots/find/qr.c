/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The eigenvalues of the companion matrix, by GSL. */
#include <stdlib.h>

#include <gsl/gsl_errno.h>
#include <gsl/gsl_poly.h>

#include "base/lock.h"
#include "roots/find/find.h"

/* GSL's balancing does not end if a row's norm overflows. */
#define LARGEST_ENTRY 0x1p1000

/* GSL's error handler is process-wide and aborts by default. So this file's own stands in for it
   while any thread is in the solver, and the last to leave puts the host's back. */
static gsl_error_handler_t *_Atomic hosts_handler;
static size_t solvers;
static _Thread_local bool is_solving;

/* The errors of the host's other threads end as they would have. */
static void pass_on_error(const char *reason, const char *file, int line, int error)
{
    gsl_error_handler_t *handler = hosts_handler;
    if (is_solving)
        return;
    if (handler) {
        handler(reason, file, line, error);
    } else {
        gsl_set_error_handler(NULL);
        gsl_error(reason, file, line, error);
    }
}

static void silence_gsl(bool entering)
{
    is_solving = entering;
    pthread_mutex_lock(&hr_gsl_lock);
    if (entering && solvers++ == 0)
        hosts_handler = gsl_set_error_handler(pass_on_error);
    if (!entering && --solvers == 0) {
        gsl_error_handler_t *found = gsl_set_error_handler(hosts_handler);
        if (found != pass_on_error) /* the host has set another meanwhile */
            gsl_set_error_handler(found);
    }
    pthread_mutex_unlock(&hr_gsl_lock);
}

/* The threads that were in the solver are not in the child of a fork. */
static void forget_solvers(void)
{
    if (solvers > 0)
        gsl_set_error_handler(hosts_handler);
    solvers = 0;
}

__attribute__((constructor)) static void watch_forks(void)
{
    (void)pthread_atfork(NULL, NULL, forget_solvers);
}

hr_status hr_find_qr(const hr_rounded *p, hr_root_set *found, hr_run *run)
{
    const hr_coeffs a = p->high;
    if (a.im || p->degree > HR_MAX_QR_DEGREE ||
        hr_kernel()->peak(a.re, a.len) / fabs(a.re[p->degree]) > LARGEST_ENTRY)
        return HR_EMETHOD;
    if (!hr_run_continues(run, "find", 0))
        return HR_OK;

    double complex *z = malloc(p->degree * sizeof *z);
    silence_gsl(true);
    gsl_poly_complex_workspace *workspace = z ? gsl_poly_complex_workspace_alloc(a.len) : NULL;
    const bool solved =
        workspace && gsl_poly_complex_solve(a.re, a.len, workspace, (double *)z) == GSL_SUCCESS;
    silence_gsl(false);

    /* If QR did not converge, the repair step supplies every root. */
    for (size_t k = 0; solved && k < p->degree; k++)
        if (cimag(z[k]) >= 0 && hr_is_usable(z[k]))
            hr_set_guess(found, z[k]);
    free(z);
    if (!workspace)
        return HR_ENOMEM;
    gsl_poly_complex_workspace_free(workspace);
    return HR_OK;
}
