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

/* The row, the turning and the spectrum. */
#define POINT_BYTES 260

typedef struct {
    const hr_list *samples;
    hr_transfer h;
    size_t count, size; /* of the points wanted, and of those round the whole circle */
    hr_scaled *roots;
    double *depths;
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

static hr_status list_zeros(job *j)
{
    hr_result *zeros = NULL;
    uint8_t *sides = NULL;
    hr_status status = hr_place_zeros(&j->h, HR_USUAL_DIGITS, j->signal, &zeros, &sides, j->run);
    if (status == HR_OK) {
        j->roots = hr_set_list(&zeros->roots, j->run);
        j->depths = hr_allocate(zeros->roots.wanted + 1, sizeof *j->depths);
        status = j->roots && j->depths ? HR_OK : HR_ENOMEM;
    }
    for (size_t i = 0, next = 0; status == HR_OK && i < zeros->roots.count; i++) {
        const double depth = depth_of(&zeros->roots, i, sides[i]);
        for (size_t copy = 0; copy < zeros->roots.at[i].multiplicity; copy++) {
            j->depths[next++] = depth;
            j->signal->figures[HR_FIGURE_NEAR_CIRCLE] +=
                depth != 0 && fabs(depth) < 2 * NEAR_CIRCLE;
        }
    }
    hr_result_free(zeros);
    free(sides);
    return status;
}

/* The argument of H just past w = 0, above -pi and up to pi. For real samples it is a multiple of a
   right angle. A real zero that doubles round to 1 is on the side that its depth says. */
static double first_phase(const job *j)
{
    const hr_list *a = &j->h.poly.coefficients;
    hr_scaled product = hr_list_scaled(a, a->length - 1);
    for (size_t i = 0; i + 1 < a->length; i++) {
        const hr_scaled z = j->roots[i];
        hr_scaled factor = hr_scaled_add((hr_scaled){1, 0}, (hr_scaled){-z.mantissa, z.exponent});
        if (fabs(j->depths[i]) < SHALLOW && hr_abs1(hr_scaled_at(factor, 0)) < SHALLOW) {
            const double across = -cimag(hr_scaled_at(z, 0));
            factor = (hr_scaled){hr_complex((j->depths[i] + across * across) / 2,
                                            across == 0 && j->depths[i] == 0 ? 1 : across),
                                 0};
        }
        product = hr_scaled_mul(product, hr_scaled_make(factor.mantissa, 0));
    }
    const double angle = carg(product.mantissa);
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
    hr_status status = list_zeros(j);
    if (status != HR_OK)
        return status;
    j->turnings = hr_allocate(j->count, sizeof *j->turnings);
    status = j->turnings ? hr_product_turnings(j->roots, j->depths, hr_poly_degree(&j->h.poly),
                                               j->size, j->count, j->turnings, j->run)
                         : HR_ENOMEM;
    hr_scaled *spectrum = status == HR_OK ? hr_spectrum(j->samples, j->size) : NULL;
    if (status == HR_OK)
        status = spectrum ? make_rows(j, spectrum) : HR_ENOMEM;
    free(spectrum);
    return status;
}

hr_status hr_phase(const hr_list *samples, size_t count, bool whole, const hr_options *options,
                   hr_signal **signal)
{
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
    free(j.depths);
    free(j.turnings);
    hr_transfer_clear(&j.h);
    return hr_signal_end(status, signal);
}
