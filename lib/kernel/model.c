/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A cell's model, with a point in each lane: its values, and its roots. */
#include "kernel/compensated.h"

#define MOST_SWEEPS 60

/* As a share of the point's modulus. One that leaps far out can come to rest there, and leave its
   root unfound. */
#define LONGEST_STEP 0.7

/* A root has settled when its step is this small against the distance to its neighbours, which is
   at most SPACING of its modulus. Convergence is cubic. Roots outside the cell only have to keep
   the other points away. */
#define INSIDE_STEP 2e-3
#define OUTSIDE_STEP 0.07
#define SPACING 0.1
#define INSIDE_NORM 10

/* Added to a squared distance, so that a point does not repel itself. */
#define LEAST_NORM 0x1p-200

/* W = (z / radius)^stride. The correction grows to 4 stride u, and its square is lost: far below
   u / 100 for strides to 2^20. */
SPECIALISED cvec model_variable(const hr_model *model, cvec z)
{
    const double inverse = 1 / model->radius;
    const compensated scale = {csplat(inverse), csplat(fma(-inverse, model->radius, 1) * inverse)};
    compensated w = compensated_mul((compensated){z, csplat(0)}, scale);
    for (size_t reached = 1; reached < model->stride; reached *= 2)
        w = compensated_mul(w, w);
    return cadd(w.sum, w.correction);
}

SPECIALISED void jets_in_lanes(const hr_model *model, const double *moduli, const double complex *z,
                               size_t count, hr_model_jet *out)
{
    double re[LANES], im[LANES];
    for (size_t lane = 0; lane < LANES; lane++) {
        re[lane] = creal(z[lane < count ? lane : 0]);
        im[lane] = cimag(z[lane < count ? lane : 0]);
    }
    const cvec w = model_variable(model, (cvec){load(re), load(im)});
    const vec modulus = vsqrt(w.re * w.re + w.im * w.im);
    cvec value = {0}, slope = {0};
    vec size = {0}, noise = {0};
    for (size_t m = model->c.len; m-- > 0;) {
        slope = cmadd(slope, w, value);
        value = cmadd(value, w, (cvec){splat(model->c.re[m]), splat(model->c.im[m])});
        size = madd(size, modulus, splat(moduli[m]));
        noise = madd(noise, modulus, splat(model->noise[m]));
    }
    slope = cmul(slope, cscale(splat((double)model->stride), w));
    for (size_t lane = 0; lane < LANES && lane < count; lane++)
        out[lane] = (hr_model_jet){clane(w, lane), clane(value, lane), clane(slope, lane),
                                   size[lane], noise[lane]};
}

void KERNEL(model_jets)(const hr_model *model, const double complex *z, size_t count,
                        hr_model_jet *out)
{
    double moduli[HR_LONGEST_MODEL];
    for (size_t m = 0; m < model->c.len; m++)
        moduli[m] = fabs(model->c.re[m]) + fabs(model->c.im[m]);
    for (size_t first = 0; first < count; first += LANES)
        jets_in_lanes(model, moduli, z + first, count - first, out + first);
}

/* Newton's step on the model divided by all the other points. *crowding is their pull's norm. */
SPECIALISED cvec aberth_step(hr_coeffs c, hr_coeffs low, const double *re, const double *im, cvec w,
                             vec *crowding)
{
    compensated values = {csplat(hr_coeff(c, c.len - 1)),
                          csplat(low.re ? hr_coeff(low, c.len - 1) : 0)};
    compensated slopes = {0};
    cvec pull = {0};
    for (size_t k = c.len - 1; k-- > 0;) {
        const cvec a = {splat(c.re[k]), splat(c.im[k])};
        if (low.re) {
            slopes = compensated_step(slopes, w, values, false);
            values = compensated_step(values, w, (compensated){a, csplat(hr_coeff(low, k))}, false);
        } else {
            slopes.sum = cmadd(slopes.sum, w, values.sum);
            values.sum = cmadd(values.sum, w, a);
        }
        pull = add_pull(pull, (cvec){w.re - re[k], w.im - im[k]}, LEAST_NORM);
    }
    *crowding = cnorm(pull);
    const cvec value = cadd(values.sum, values.correction),
               slope = cadd(slopes.sum, slopes.correction);
    const cvec rest = cmadd(value, (cvec){-pull.re, pull.im}, slope);
    const vec scale = rough_inverse(cabs1(rest) + 0x1p-1000);
    const cvec unit = {rest.re * scale, -rest.im * scale}, step = cmul(value, unit);
    const vec limit = LONGEST_STEP * cabs1(w) * rough_inverse(cabs1(step) + 0x1p-1000);
    const vec factor = vmin(limit, scale / (cnorm(unit) + LEAST_NORM));
    return cscale(factor, step);
}

/* Moves these points, and appends to `still` those that have not settled. */
SPECIALISED size_t move_points(hr_coeffs c, hr_coeffs low, double *re, double *im,
                               const uint8_t *points, size_t count, uint8_t *still)
{
    double w_re[LANES], w_im[LANES];
    for (size_t lane = 0; lane < LANES; lane++) {
        w_re[lane] = re[points[lane < count ? lane : 0]];
        w_im[lane] = im[points[lane < count ? lane : 0]];
    }
    const cvec w = {load(w_re), load(w_im)};
    vec crowding;
    const cvec step = low.re ? aberth_step(c, low, re, im, w, &crowding)
                             : aberth_step(c, (hr_coeffs){0}, re, im, w, &crowding);
    const vec far = splat(HR_FARTHEST_MODEL_ROOT);
    const cvec next = {vmax(vmin(w.re - step.re, far), -far),
                       vmax(vmin(w.im - step.im, far), -far)};
    const vec norm = cnorm(next), moved = cnorm((cvec){next.re - w.re, next.im - w.im}) *
                                          madd(norm, crowding, splat(1 / (SPACING * SPACING)));
    const ivec inside = (ivec)(norm < INSIDE_NORM) & (ivec)(norm > 1.0 / INSIDE_NORM) &
                        (ivec)(next.re > -0.1 * vabs(next.im));
    const vec enough =
        norm * choose(inside, splat(INSIDE_STEP * INSIDE_STEP), splat(OUTSIDE_STEP * OUTSIDE_STEP));
    size_t kept = 0;
    for (size_t lane = 0; lane < LANES && lane < count; lane++) {
        const uint8_t point = points[lane];
        re[point] = next.re[lane];
        im[point] = next.im[lane];
        still[kept] = point;
        kept += moved[lane] > enough[lane];
    }
    return kept;
}

void KERNEL(model_roots)(hr_coeffs c, hr_coeffs low, double *re, double *im)
{
    uint8_t active[HR_LONGEST_SOLVED_MODEL];
    size_t count = c.len - 1;
    for (size_t k = 0; k < count; k++)
        active[k] = (uint8_t)k;
    for (size_t sweep = 0; sweep < MOST_SWEEPS && count > 0; sweep++) {
        size_t still = 0;
        for (size_t first = 0; first < count; first += LANES)
            still += move_points(c, low, re, im, active + first, count - first, active + still);
        count = still;
    }
}
