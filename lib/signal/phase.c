/* SPDX-License-Identifier: GPL-3.0-or-later */
/* H(w) = x_0 z^-(N + delay) prod (z - zero), at z = exp(i w). The zeros give the change in its
   argument from each point to the next, with all its turns. An FFT gives the fraction of a turn
   more exactly, where the response stands clear of its rounding, and checks the zeros there. */
#include <stdlib.h>

#include "base/memory.h"
#include "poly/sectors.h"
#include "signal/signal.h"

#define COLUMNS ((size_t)4)

/* A value this many times the FFT's rounding has an angle of nine digits. */
#define CLEAR_RATIO 0x1p30

/* The two phases may differ by this many radians, which leaves no doubt of the turns. */
#define ALLOWED_GAP 0.1

#define NEAR_CIRCLE 1e-12

/* A depth below this is worked out from all the digits of the centre. */
#define SHALLOW 1e-6

/* Rounding leaves a zero on the circle this near its place, if it is a double and if it is longer.
 */
#define DOUBLE_BLUR 0x1p-48
#define LONG_BLUR 0x1p-80

/* The zeros get these digits if one is so near a point that doubles would leave its row fewer than
   these others. Beyond a degree, that is only worth while for a row that would be spoilt. */
#define LONG_DIGITS 30
#define ROW_ERROR 1e-9
#define SPOILT_ROW_ERROR 1e-4
#define MOST_SHORT_DEGREE 4096

/* The row, the turning and the spectrum. */
#define POINT_BYTES 260

typedef struct {
    const hr_list *samples;
    hr_transfer h;
    size_t count, size; /* of the points wanted, and of those round the whole circle */
    hr_scaled *roots;
    hr_folded_root *folded;
    bool is_long; /* some of them */
    hr_turning *turnings;
    hr_signal *signal;
    hr_run *run;
} job;

static double exact_depth(hr_exact_disc disc)
{
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    hr_real_to_mpq(x, &disc.re);
    hr_real_to_mpq(y, &disc.im);
    mpq_mul(x, x, x);
    mpq_mul(y, y, y);
    mpq_add(x, x, y);
    mpz_sub(mpq_numref(x), mpq_denref(x), mpq_numref(x));
    const double depth = mpq_get_d(x);
    mpq_clears(x, y, NULL);
    return depth;
}

/* 1 - |z|^2 for a zero inside, and 1 / |z|^2 - 1 for one outside. The side has the last word. */
static double depth_of(const hr_root_set *set, size_t index, unsigned side)
{
    const double complex z = set->at[index].centre;
    const double norm = hr_norm(z);
    if (side == HR_ON || !(norm < 0x1p100))
        return side == HR_ON ? 0 : -1;
    const hr_twofold square = hr_two_dot(creal(z), creal(z), cimag(z), cimag(z), 0);
    double depth = (1 - square.hi) - square.lo;
    if (set->at[index].slot && fabs(depth) < SHALLOW)
        depth = exact_depth(hr_set_disc(set, index));
    return side == HR_LESS ? hr_max(depth, DBL_MIN) : hr_min(depth / norm, -DBL_MIN);
}

static hr_folded_root fold(const hr_root_set *set, size_t index, unsigned side)
{
    hr_exact_disc disc = hr_set_disc(set, index);
    const hr_list centre = hr_exact_centre(&disc);
    const hr_scaled_twofold own = hr_list_twofold(&centre, 0);
    const hr_scaled_twofold z = side == HR_MORE ? hr_scaled_twofold_inverse(own) : own;
    const hr_ctwofold at = {hr_cldexp(z.mantissa.hi, z.exponent),
                            hr_cldexp(z.mantissa.lo, z.exponent)};
    const double radius = hr_bound_to_double(disc.radius);
    const double blur = set->at[index].slot || radius == 0
                            ? hr_min(hr_max(4 * radius, LONG_BLUR), DOUBLE_BLUR)
                            : DOUBLE_BLUR;
    return (hr_folded_root){side == HR_MORE ? (hr_ctwofold){conj(at.hi), conj(at.lo)} : at,
                            depth_of(set, index, side), side == HR_ON ? blur : 0};
}

/* A zero at the distance g from a point adds depth / 2g^2 to its group delay, which is otherwise
   about N, and rounding adds 2u / g^2. One on the circle adds nothing, but may seem to be on the
   wrong side. */
static bool needs_digits(const job *j, const hr_root_set *set, size_t index, hr_folded_root root)
{
    const bool is_short = set->wanted <= MOST_SHORT_DEGREE;
    const double allowed = 2 * HR_UNIT / (is_short ? ROW_ERROR : SPOILT_ROW_ERROR);
    if (fabs(root.depth) > 2 * allowed ||
        hr_bound_to_double(hr_set_disc(set, index).radius) < HR_UNIT * allowed)
        return false;
    const double along = remainder(carg(root.at.hi), 2 * HR_PI / (double)j->size);
    return root.depth == 0 ? is_short && fabs(along) < 4 * DOUBLE_BLUR
                           : fabs(root.depth) / 2 + (double)set->wanted * along * along < allowed;
}

static hr_status list_zeros(job *j, size_t digits, bool *is_coarse)
{
    hr_result *zeros = NULL;
    uint8_t *sides = NULL;
    double *near = &j->signal->figures[HR_FIGURE_NEAR_CIRCLE];
    *near = 0;
    hr_status status = hr_place_zeros(&j->h, digits, j->signal, &zeros, &sides, j->run);
    if (status == HR_OK) {
        free(j->roots);
        j->roots = hr_set_list(&zeros->roots, j->run);
        j->is_long = !hr_set_is_in_doubles(&zeros->roots);
        status = j->roots ? HR_OK : HR_ENOMEM;
    }
    for (size_t i = 0, next = 0; status == HR_OK && i < zeros->roots.count; i++) {
        const hr_folded_root root = fold(&zeros->roots, i, sides[i]);
        *is_coarse |= needs_digits(j, &zeros->roots, i, root);
        for (size_t copy = 0; copy < zeros->roots.at[i].multiplicity; copy++) {
            j->folded[next++] = root;
            *near += root.depth != 0 && fabs(root.depth) < 2 * NEAR_CIRCLE;
        }
    }
    hr_result_free(zeros);
    free(sides);
    return status;
}

/* The argument of H just past w = 0, above -pi and up to pi. For real samples it is a multiple of a
   right angle. A zero z outside has the factor -z (1 - 1 / z), of which the kernel takes the
   second. */
static double first_phase(const job *j)
{
    const hr_list *a = &j->h.poly.coefficients;
    hr_scaled product = hr_list_scaled(a, a->length - 1);
    for (size_t i = 0; i + 1 < a->length; i++)
        if (j->folded[i].depth < 0)
            product = hr_scaled_mul(product, (hr_scaled){-j->roots[i].mantissa, 0});
    hr_turning sum = {carg(product.mantissa), 0};
    hr_kernel()->turning(j->folded, a->length - 1, &(hr_ctwofold){1, 0}, 1, &sum);
    const double angle = remainder(sum.angle, 2 * HR_PI);
    if (a->im)
        return angle > -HR_PI ? angle : HR_PI;
    const double quarters = round(angle / (HR_PI / 2));
    return HR_PI / 2 * (quarters == -2 ? 2 : quarters) + 0.0;
}

static hr_status append_row(hr_list *rows, double omega, hr_scaled value, double phase,
                            double delay)
{
    hr_status status = hr_list_append(rows, omega, 0);
    if (status == HR_OK)
        status =
            hr_list_append_scaled(rows, (hr_scaled){hr_abs(value.mantissa), value.exponent}, true);
    if (status == HR_OK)
        status = hr_list_append(rows, phase + 0.0, 0);
    return status == HR_OK ? hr_list_append(rows, hr_max(-DBL_MAX, hr_min(delay, DBL_MAX)) + 0.0, 0)
                           : status;
}

/* The spectrum runs the other way round. At 0, a complex signal takes its principal value from
 * there. */
static hr_status make_rows(job *j, const hr_scaled *spectrum)
{
    const double lag = (double)(hr_poly_degree(&j->h.poly) + j->h.delay),
                 step = 2 * HR_PI / (double)j->size;
    const hr_scaled level = hr_scaled_sqrt(hr_energy(j->samples));
    const double clear = CLEAR_RATIO * HR_UNIT * creal(level.mantissa);
    hr_twofold phase = {first_phase(j), 0};
    double worst = 0;
    hr_status status = hr_list_reserve(&j->signal->numbers, COLUMNS * j->count);
    for (size_t k = 0; status == HR_OK && k < j->count; k++) {
        const hr_scaled value = spectrum[k ? j->size - k : 0];
        const bool is_clear = hr_abs(hr_scaled_at(value, level.exponent)) > clear;
        const double angle = carg(value.mantissa + hr_complex(0, 0));
        if (k > 0)
            phase = hr_two_sum(phase.hi, phase.lo + (j->turnings[k].angle - lag * step));
        double turns = round((phase.hi - angle) / (2 * HR_PI));
        if (k == 0 && is_clear && j->samples->im) {
            phase.hi -= 2 * HR_PI * turns;
            turns = 0;
        }
        const double exact = angle + 2 * HR_PI * turns;
        worst = is_clear && !(fabs(exact - phase.hi) <= worst) ? fabs(exact - phase.hi) : worst;
        status = append_row(&j->signal->numbers, HR_PI * (double)(2 * k) / (double)j->size, value,
                            is_clear && (k > 0 || j->samples->im) ? exact : phase.hi,
                            lag - j->turnings[k].rate);
    }
    hr_signal_check(j->signal, worst, ALLOWED_GAP);
    return status;
}

static hr_status unwrap(job *j)
{
    const size_t degree = hr_poly_degree(&j->h.poly);
    bool is_coarse = false;
    j->folded = hr_allocate(degree + 1, sizeof *j->folded);
    j->turnings = hr_allocate(j->count, sizeof *j->turnings);
    hr_status status =
        j->folded && j->turnings ? list_zeros(j, HR_USUAL_DIGITS, &is_coarse) : HR_ENOMEM;
    if (status == HR_OK && is_coarse)
        status = list_zeros(j, LONG_DIGITS, &is_coarse);
    const hr_turning_task task = {j->roots, j->folded, degree, j->size, j->count, j->is_long};
    if (status == HR_OK)
        status = hr_product_turnings(&task, j->turnings, j->run);
    hr_scaled *spectrum = status == HR_OK ? hr_spectrum(j->samples, j->size) : NULL;
    if (status == HR_OK)
        status = spectrum ? make_rows(j, spectrum) : HR_ENOMEM;
    free(spectrum);
    return status;
}

HR_MOVABLE(hr_status, hr_phase, const hr_list *, size_t, bool, const hr_options *, hr_signal **);

hr_status hr_phase(const hr_list *samples, size_t count, bool whole, const hr_options *options,
                   hr_signal **signal)
{
    if (hr_must_move())
        return hr_phase_moved(samples, count, whole, options, signal);
    HR_BEGIN_CALL(run, options);
    hr_status status = hr_signal_begin(count > 0 ? samples : NULL, COLUMNS, signal);
    if (status != HR_OK)
        return status;
    job j = {samples, .count = count, .size = whole ? count : 2 * count, .signal = *signal,
             .run = &run};
    status = count > HR_MAX_PHASE_POINTS                     ? HR_ELIMIT
             : hr_memory_allows(POINT_BYTES * (double)count) ? hr_transfer_init(&j.h, samples)
                                                             : HR_ENOMEM;
    if (status == HR_OK)
        status = unwrap(&j);
    free(j.roots);
    free(j.folded);
    free(j.turnings);
    hr_transfer_clear(&j.h);
    return hr_signal_end(status, signal);
}
