/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every accepted step lowers |p(z)| / max(1, |z|)^N, which has no local minimum but the roots,
   so the iteration cannot cycle. A step that does not is halved. A trust radius keeps the steps
   from flat spots short, and the stable direction rules out overflow. */
#include "roots/find/iterate.h"

#include "poly/horner.h"
#include "roots/find/find.h"

/* Newton's iteration gains a factor of about e in |p| a step from afar, over a range of 2^1100. */
#define MOST_EVALUATIONS 1000
#define MOST_HALVINGS 12

/* The first trust radius, in units of 1/N: about one root spacing on the circle. */
#define FIRST_TRUST 6.0

/* At an exactly flat spot any direction is as good as another. This one has no symmetry. */
#define ANY_DIRECTION hr_complex(0.6, 0.8)

/* The principal square root. */
static double complex square_root(double complex z)
{
    const double larger = sqrt((hr_abs(z) + fabs(creal(z))) / 2);
    const double smaller = larger > 0 ? cimag(z) / (2 * larger) : 0;
    return creal(z) >= 0 ? hr_complex(larger, smaller)
                         : hr_complex(fabs(smaller), copysign(larger, cimag(z)));
}

typedef struct {
    double complex h;    /* the relative step */
    double complex bend; /* curve / slope: near a root, the sum of x / (x - others) */
    bool final;          /* after it the error is below rounding */
} step;

static step next_step(hr_jet jet, double degree, hr_iteration iteration)
{
    const double complex inverse = hr_inverse(jet.slope);
    const double complex newton = hr_mul(jet.value, inverse);
    step s = {.h = -newton, .bend = hr_mul(jet.curve, inverse)};
    if (iteration == HR_ITERATION_LAGUERRE) {
        const double complex square =
            (degree - 1) * (degree - 1 - 2 * degree * hr_mul(newton, s.bend));
        s.h = hr_div(-degree * newton, 1 + square_root(square));
    }
    /* With the other roots 1/K away, Newton leaves h^2 K and Laguerre h^3 K^2. */
    const double length = hr_abs1(s.h), crowding = length * (hr_abs1(s.bend) + degree);
    s.final = length * crowding * (iteration == HR_ITERATION_LAGUERRE ? crowding : 1) < HR_UNIT / 4;
    return s;
}

static bool lost_in_rounding(hr_coeffs p, int top, hr_place place)
{
    const hr_enclosure e = hr_kernel()->enclose(hr_terms_at(p, place, top), place.x);
    return hr_abs(e.value) <= e.value_error;
}

/* A conjugate at the distance 2 |Im x| would make |bend| about |x| / (2 |Im x|). */
static hr_iterate_result converged_at(hr_place place, double complex bend, double degree)
{
    const double height = fabs(cimag(place.x)) / hr_abs(place.x);
    const double complex z = hr_place_point(place);
    return (hr_iterate_result){z, hr_is_usable(z),
                               height < HR_UNIT ||
                                   (height * hr_abs(bend) < 0.1 && height * degree < 1e-3)};
}

hr_iterate_result hr_iterate(hr_coeffs p, int top, double complex start, hr_iteration iteration)
{
    const hr_kernels *kernel = hr_kernel();
    const double degree = (double)p.len - 1;
    double trust = FIRST_TRUST / degree, least = INFINITY;
    hr_place best = hr_place_of(start), trial = best;
    step s = {0};
    for (size_t turn = 0, halvings = 0; turn < MOST_EVALUATIONS && halvings <= MOST_HALVINGS;
         turn++) {
        const hr_jet jet = kernel->jet(hr_terms_at(p, trial, top), trial.x);
        const double modulus = hr_abs(jet.value);
        if (modulus < least) {
            best = trial;
            least = modulus;
            halvings = 0;
            s = next_step(jet, degree, iteration);
            if (s.final || modulus == 0)
                return converged_at(s.final ? hr_place_moved(best, s.h) : best, s.bend, degree);
            if (!hr_is_finite(s.h) || s.h == 0)
                s.h = ANY_DIRECTION * trust;
            if (hr_abs(s.h) > trust) {
                s.h *= trust / hr_abs(s.h);
                trust *= 2;
            }
        } else {
            if (++halvings == 2 && lost_in_rounding(p, top, best))
                return converged_at(best, s.bend, degree);
            s.h /= 2;
            trust = hr_max(hr_abs(s.h), trust / 4);
        }
        trial = hr_place_moved(best, s.h);
        if (!hr_is_usable(trial.x))
            trial = hr_place_moved(best, s.h *= 0.999);
    }
    return (hr_iterate_result){.z = hr_place_point(best)};
}
