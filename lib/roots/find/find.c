/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The table of finders. */
#include "roots/find/find.h"

/* Under a time limit a finder leaves time to prove what it has found. */
#define FINDER_SHARE 0.75

/* The measured crossovers: with deflation, and where doubles cannot hold p, with the secular stage.
 */
#define LEAST_GRID_DEGREE 2000
#define LEAST_WIDE_GRID_DEGREE 400

/* Other programs give real roots of real polynomials a small imaginary part of either sign. */
#define NEARLY_REAL 0x1p-24

static const struct {
    const char *name;
    hr_finder *find;
} methods[] = {
    [HR_METHOD_AUTO] = {"auto", NULL},
    [HR_METHOD_DEFLATE] = {"deflate", hr_find_deflate},
    [HR_METHOD_QR] = {"qr", hr_find_qr},
    [HR_METHOD_GRID] = {"grid", hr_find_grid},
};

const char *hr_method_name(hr_method method)
{
    return (size_t)method < sizeof methods / sizeof *methods ? methods[method].name : NULL;
}

hr_method hr_usual_method(const hr_rounded *p)
{
    const size_t least = p->wide ? LEAST_WIDE_GRID_DEGREE : LEAST_GRID_DEGREE;
    return p->degree >= least ? HR_METHOD_GRID : HR_METHOD_DEFLATE;
}

hr_status hr_find(const hr_rounded *p, hr_root_set *found, hr_run *run)
{
    if (run->options.method == HR_METHOD_AUTO)
        run->options.method = hr_usual_method(p);
    if (p->degree == 0)
        return HR_OK;
    if (run->options.method == HR_METHOD_GRID ? !hr_rounded_suits_grid(p) : !p->fits)
        return run->options.method == HR_METHOD_QR ? HR_EMETHOD : HR_OK;
    const double share = run->share;
    run->share *= FINDER_SHARE;
    const hr_status status = methods[run->options.method].find(p, found, run);
    run->share = share;
    return status;
}

void hr_take_hints(const hr_rounded *p, const hr_list *hints, hr_root_set *found)
{
    for (size_t i = 0; p->fits && i < hints->length; i++) {
        const double complex z = hr_scaled_at(hr_list_scaled(hints, i), p->shift);
        if (hr_is_usable(z) && (!hr_rounded_is_real(p) || cimag(z) >= -NEARLY_REAL * hr_abs1(z)))
            hr_set_guess(found, z);
    }
}
