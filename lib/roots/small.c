/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "roots/small.h"

/* These functions have large frames, which must be gone before the full solver is called. */
#define OWN_FRAME __attribute__((noinline))

/* The kernels run Horner's rule forward even outside the unit circle, so the coefficients of
   hr_rounded are brought as far below 1 as they were above it. */
#define LOWERING (INT64_C(-2) * HR_TOP_EXPONENT)

/* With ends of this size, the floor that the proof puts under each coefficient is no more than
   2^-80 of them after the lowering. It then leaves the radii and the condition number as they are.
 */
#define LEAST_END 0x1p-20

/* Rounding the roots explains an unfactor error of about this many u for each. A larger one is more
   likely the direct product's own, whose partial products can grow. */
#define ROUNDING_A_ROOT 2

static bool solve_alone(hr_small *s, hr_coeffs p, hr_coeffs low)
{
    const hr_kernels *kernel = hr_kernel();
    s->p = p;
    s->low = low;
    s->alone = true;
    if (p.len - 1 <= HR_CLOSED_DEGREE) {
        kernel->small_closed(s);
        if (kernel->small_prove(s))
            return true;
    }
    kernel->small_find(s);
    return kernel->small_prove(s);
}

OWN_FRAME bool hr_small_roots(hr_array p, double *z)
{
    if (p.len < 2 || p.len - 1 > HR_SMALL_DEGREE)
        return false;
    hr_coeffs c = {p.a, p.parts == 2 ? p.a + 1 : NULL, p.len, (ptrdiff_t)p.parts};
    size_t zeros = 0;
    while (zeros < p.len && hr_coeff(c, zeros) == 0)
        zeros++;
    if (zeros + 1 >= p.len)
        return false;
    c = (hr_coeffs){c.re + zeros * p.parts, c.im ? c.im + zeros * p.parts : NULL, p.len - zeros,
                    c.step};

    hr_small s;
    if (!solve_alone(&s, c, (hr_coeffs){0}))
        return false;
    if (zeros > 0)
        memset(z, 0, 2 * (p.len - 1) * sizeof *z);
    for (size_t k = 0; k + 1 < c.len; k++) {
        const bool follows_zeros = zeros > 0 && (s.re[k] > 0 || (s.re[k] == 0 && s.im[k] > 0));
        double *to = z + 2 * ((size_t)s.rank[k] + (follows_zeros ? zeros : 0));
        to[0] = s.re[k];
        to[1] = s.im[k];
    }
    return true;
}

/* Puts a polynomial in each lane. Those past the count repeat the last. */
static hr_coeffs transposed(hr_array p, size_t count, size_t lanes, double *to)
{
    for (size_t lane = 0; lane < lanes; lane++) {
        const double *a = p.a + hr_min_size(lane, count - 1) * p.len * p.parts;
        for (size_t part = 0; part < p.parts; part++)
            for (size_t k = 0; k < p.len; k++)
                to[(part * p.len + k) * lanes + lane] = a[k * p.parts + part];
    }
    return (hr_coeffs){to, p.parts == 2 ? to + p.len * lanes : NULL, p.len, (ptrdiff_t)lanes};
}

OWN_FRAME unsigned hr_small_batch(hr_array p, size_t count, double *z)
{
    const hr_kernels *kernel = hr_kernel();
    const size_t degree = p.len - 1, lanes = kernel->lanes;
    _Alignas(8 * HR_MAX_LANES) double a[2 * (HR_BATCH_DEGREE + 1) * HR_MAX_LANES];
    hr_small s;
    s.p = transposed(p, count, lanes, a);
    s.low = (hr_coeffs){0};
    s.alone = false;
    (degree <= HR_CLOSED_DEGREE ? kernel->small_closed : kernel->small_find)(&s);
    const unsigned verified = kernel->small_prove(&s);
    for (size_t lane = 0; lane < count; lane++, z += 2 * degree) {
        for (size_t at = lane; verified >> lane & 1 && at < degree * lanes; at += lanes) {
            z[2 * s.rank[at]] = s.re[at];
            z[2 * s.rank[at] + 1] = s.im[at];
        }
    }
    return verified;
}

static hr_coeffs lowered(hr_coeffs p, double *to)
{
    for (size_t k = 0; p.re && k < p.len; k++) {
        const double complex a = hr_cldexp(hr_coeff(p, k), LOWERING);
        to[2 * k] = creal(a);
        to[2 * k + 1] = cimag(a);
    }
    return (hr_coeffs){p.re ? to : NULL, p.im ? to + 1 : NULL, p.len, 2};
}

OWN_FRAME bool hr_small_discs(const hr_rounded *p, hr_root_set *set, double *unfactor_error)
{
    double high[2 * (HR_SMALL_DEGREE + 1)], low[2 * (HR_SMALL_DEGREE + 1)];
    hr_small s;
    if (!p->fits || p->degree == 0 || p->degree > HR_SMALL_DEGREE ||
        hr_min(hr_abs1(hr_coeff(p->high, 0)), hr_abs1(hr_coeff(p->high, p->degree))) < LEAST_END ||
        !solve_alone(&s, lowered(p->high, high), lowered(p->low, low)))
        return false;
    double condition = 0;
    for (size_t k = 0; k < p->degree; k++) {
        set->at[s.rank[k]] = hr_simple_disc(hr_complex(s.re[k], s.im[k]), s.radius[k]);
        condition = hr_max(condition, s.condition[k]);
    }
    for (size_t k = 0; k < p->degree; k++)
        if (!set->mirrored || cimag(set->at[k].centre) >= 0)
            set->at[set->count++] = set->at[k];
    set->condition = hr_bound_make(condition, 0);
    const bool is_telling =
        p->shift == 0 && s.unfactor_error <= ROUNDING_A_ROOT * HR_UNIT * (double)p->degree;
    *unfactor_error = is_telling ? s.unfactor_error : (double)NAN;
    return true;
}
