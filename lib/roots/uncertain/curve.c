/* The margin at z is ln (|p(z)| / E(|z|)). A curve is halved until a minorant of the margin is
   positive on each piece, or the margin is too thin at the middle of one. */
#include "roots/uncertain/curve.h"

#include "roots/uncertain/local.h"

/* A point with less margin than the first ends a test. A circle is widened until the worst point
   that is known has the second, so that the test passes without very short pieces. */
#define THIN_MARGIN 0.005
#define AMPLE_MARGIN 0.03

/* A bound from elsewhere that loses more than this at a point gives way to a survey there. */
#define STALE_LOSS 0.005

/* One minorant serves for a whole circle if its bend loses no more than this. */
#define WHOLE_LOSS 0.08
#define WHOLE_TRIES 4
#define WHOLE_MARGIN 0.015

/* A radius grows by at least this share. */
#define LEAST_STEP 0.01

#define FIRST_ARCS 8
#define DESCENT_STEPS 6
#define PIECES_BETWEEN_LOOKS 256

/* A piece is at least this share of its distance from the anchor, and of the unit. */
#define SHORTEST_SHARE 0x1p-44
#define SHORTEST_PIECE 0x1p-200

/* Lengths are in the unit 2^unit. A point of the curve is radius e^(i s) from the anchor, or i s if
   the radius is 0. */
typedef struct {
    const hr_ensemble *ensemble;
    hr_point anchor;
    int64_t unit;
    double radius;
    double witness; /* the s at which the last test failed */
    size_t budget;
    const hr_local *local; /* one of the next three, or NULL */
    hr_local central, on_circle, elsewhere;
} trace;

static void start(trace *t, const hr_ensemble *ensemble, hr_point anchor, size_t budget)
{
    t->ensemble = ensemble;
    t->anchor = anchor;
    t->unit = 0;
    t->radius = t->witness = 0;
    t->budget = budget;
    t->local = NULL;
}

/* Subtracts a bound of ln E. At z = w (1 + y), with |y| <= q < 1, ln |z / w| is between
   -q / (1 - q) and Re y + q^2 / 2, and ln E is below its chord over that range. */
static hr_minorant less_perturbation(const trace *t, hr_minorant f, double complex x, double reach)
{
    const hr_perturbation *e = &t->ensemble->perturbation;
    const hr_point zero = hr_point_at((hr_scaled){0, 0});
    const hr_gap w = hr_gap_plus(hr_gap_between(&t->anchor, &zero), x, t->unit);
    const double scale = hr_ldexp(1, t->unit - w.exponent), modulus = hr_abs(w.value);
    const double step = (reach * scale + w.error) * HR_SLACK, q = step / modulus;
    const bool flat = !(q < 0.5) || q * (double)e->degree < THIN_MARGIN;
    const double own = log(flat ? modulus + step : modulus), shift = M_LN2 * (double)w.exponent;
    const double height = own + shift, doubt = 8 * HR_UNIT * (fabs(own) + fabs(shift) + 1);
    if (flat) {
        f.level -= hr_perturbation_at(e, height + doubt);
        return f;
    }
    const double low = height - q / (1 - q) - doubt, high = height + q + doubt;
    const double first = hr_perturbation_at(e, low), last = hr_perturbation_at(e, high);
    const double slope = hr_max(last - first, 0) / (high - low);
    const double rise = slope * (height - low + doubt + w.error / modulus + q * q / 2);
    f.level -= first + rise + 32 * HR_UNIT * (fabs(first) + rise);
    f.tilt -= hr_inverse(w.value) * (slope * scale);
    return f;
}

static hr_minorant margin_from(const trace *t, const hr_local *local, double complex x,
                               double reach)
{
    return less_perturbation(t, hr_local_minorant(local, x, reach), x, reach);
}

/* The part of the curve within `reach` of x lies where the bound holds. */
static bool covers(const trace *t, const hr_local *local, double complex x, double reach)
{
    return local == &t->on_circle
               ? local->clearance > 0
               : local && (hr_abs(x - local->origin) + reach) * HR_UPWARD <= local->clearance;
}

/* A minorant of the margin about x. The bound in hand serves if it gives the level that is wanted,
   or a new survey would gain little. */
static hr_minorant margin_about(trace *t, double complex x, double reach, double wanted)
{
    if (covers(t, t->local, x, reach)) {
        const hr_minorant f = margin_from(t, t->local, x, reach);
        if (f.level >= wanted || t->local->far.f.bend * hr_norm(x - t->local->origin) <= STALE_LOSS)
            return f;
    }
    hr_local_survey(&t->elsewhere, &t->ensemble->tree, &t->anchor, t->unit, x, reach * HR_SLACK);
    t->local = &t->elsewhere;
    return covers(t, t->local, x, reach) ? margin_from(t, t->local, x, reach)
                                         : (hr_minorant){-INFINITY, 0, 0};
}

static double complex point_at(const trace *t, double s)
{
    return t->radius > 0 ? t->radius * hr_cis(s) : hr_complex(0, s);
}

/* A piece of half-length l strays from its tangent by at most l^2 / (2 radius), and by the rounding
   of its middle and its ends. */
static bool is_clear(trace *t, double first, double last)
{
    if (t->budget == 0 ||
        (--t->budget % PIECES_BETWEEN_LOOKS == 0 && !hr_run_poll(t->ensemble->run)))
        return false;
    const double s = t->witness = (first + last) / 2;
    const double complex x = point_at(t, s);
    const double complex tangent = hr_complex(0, 1) * (t->radius > 0 ? x / t->radius : 1);
    const double length = (last - first) / 2 * (t->radius > 0 ? t->radius : 1) * HR_SLACK;
    const double rounding = 32 * HR_UNIT * hr_abs1(x), reach = length + rounding;
    const double stray = rounding + (t->radius > 0 ? length * length / (2 * t->radius) : 0);
    const hr_minorant f = margin_about(t, x, reach, THIN_MARGIN);
    const double loss = fabs(creal(hr_mul(f.tilt, tangent))) * length + hr_abs(f.tilt) * stray +
                        f.bend * reach * reach;
    if (f.level > loss * HR_SLACK)
        return true;
    if (length < hr_max(SHORTEST_SHARE * hr_abs1(x), SHORTEST_PIECE) ||
        (!(f.level >= THIN_MARGIN) && !(margin_about(t, x, 0, THIN_MARGIN).level >= THIN_MARGIN)))
        return false;
    return is_clear(t, first, s) && is_clear(t, s, last);
}

/* The arcs go a little more than once round, from the last witness. */
static bool circle_is_clear(trace *t)
{
    const double arc = 2 * HR_PI * HR_SLACK / FIRST_ARCS;
    const double first = remainder(t->witness, 2 * HR_PI) - arc / 2;
    for (size_t i = 0; i < FIRST_ARCS; i++)
        if (!is_clear(t, first + (double)i * arc, first + (double)(i + 1) * arc))
            return false;
    return true;
}

/* ---- The least clear circle ---- */

static hr_bound radius_of(const trace *t)
{
    return hr_bound_make(t->radius, t->unit);
}

/* A radius that is far from the unit gets a new one. */
static void set_radius(trace *t, hr_bound radius)
{
    t->radius = hr_bound_aligned(radius, t->unit);
    if (!t->local || !(t->radius > 1 / HR_LONGEST_OFFSET && t->radius < HR_LONGEST_OFFSET / 4)) {
        t->unit = radius.exponent + hr_exponent(radius.mantissa);
        t->radius = hr_bound_aligned(radius, t->unit);
        hr_local_survey(&t->central, &t->ensemble->tree, &t->anchor, t->unit, 0, 2 * t->radius);
    }
    t->local = &t->central;
}

static void use_circle(trace *t)
{
    hr_local_on_circle(&t->on_circle, &t->central, t->radius);
    t->local = &t->on_circle;
}

static hr_bound grown(hr_bound length, double logarithm)
{
    return hr_bound_mul(length, hr_bound_exp2(logarithm / M_LN2));
}

/* About one disc of radius b, the margin on the circle of radius r is k ln (r - b) and a rest that
   changes slowly. That gives the radius in a step or two, and one minorant proves it. On failure
   the radius is left where the search along rays should begin. */
static bool try_whole_circles(trace *t, const hr_circle_request *request)
{
    hr_bound least = request->inner;
    for (size_t tries = 0; tries < WHOLE_TRIES; tries++) {
        use_circle(t);
        const hr_minorant f = margin_from(t, t->local, 0, t->radius);
        const double bent = f.bend * t->radius * t->radius;
        const double loss = (hr_abs(f.tilt) * t->radius + bent) * HR_SLACK;
        if (!covers(t, t->local, 0, t->radius) || !isfinite(f.level) || !(bent <= WHOLE_LOSS))
            break;
        if (f.level > loss && tries > 0)
            return true;
        const hr_bound width = hr_bound_sub_lower(radius_of(t), request->blur);
        const double roots = (double)request->roots;
        if (tries == 0)
            least = hr_bound_max(least, grown(width, -f.level / roots));
        const hr_bound next = hr_bound_add(hr_bound_times(request->blur, 1 + LEAST_STEP),
                                           grown(width, (WHOLE_MARGIN + loss - f.level) / roots));
        t->witness = HR_PI - carg(f.tilt);
        if (!hr_bound_less(next, request->limit))
            break;
        set_radius(t, next);
    }
    set_radius(t, least);
    return false;
}

/* Moves the witness along the circle, to where the margin is less. */
static void descend(trace *t)
{
    double least = margin_about(t, point_at(t, t->witness), 0, -INFINITY).level;
    for (size_t i = 0; i < DESCENT_STEPS; i++) {
        const double middle = t->witness, step = hr_ldexp(HR_PI / FIRST_ARCS, -(int64_t)i);
        for (int side = -1; side <= 1; side += 2) {
            const double s = middle + side * step;
            const double level = margin_about(t, point_at(t, s), 0, -INFINITY).level;
            t->witness = level < least ? s : t->witness;
            least = hr_min(level, least);
        }
    }
}

/* No circle is clear that crosses the witness's ray where the margin is thin. Newton's steps in
   ln r go outward along it, with a slope of at least the number of roots. */
static bool search_along_rays(trace *t, const hr_circle_request *request)
{
    while (hr_bound_less(radius_of(t), request->limit) && hr_run_poll(t->ensemble->run)) {
        const double complex x = point_at(t, t->witness);
        const hr_minorant f = margin_about(t, x, 0, AMPLE_MARGIN);
        double step = 0;
        if (f.level >= AMPLE_MARGIN) {
            use_circle(t);
            if (circle_is_clear(t))
                return true;
            descend(t);
        } else if (isfinite(f.level)) {
            step =
                (AMPLE_MARGIN - f.level) / hr_max(creal(hr_mul(f.tilt, x)), (double)request->roots);
        }
        set_radius(t, grown(radius_of(t), hr_max(step, LEAST_STEP)));
    }
    return false;
}

hr_bound hr_least_clear_circle(const hr_ensemble *ensemble, const hr_circle_request *request)
{
    if (!hr_bound_less(request->inner, request->limit))
        return HR_BOUND_INFINITE;
    trace t;
    start(&t, ensemble, request->centre, SIZE_MAX);
    t.witness = request->angle;
    set_radius(&t, request->inner);
    const bool found = (hr_bound_is_finite(request->blur) && try_whole_circles(&t, request)) ||
                       search_along_rays(&t, request);
    return found ? radius_of(&t) : HR_BOUND_INFINITE;
}

/* ---- The boundaries of stability ---- */

bool hr_unit_circle_is_clear(const hr_ensemble *ensemble, size_t *budget)
{
    trace t;
    start(&t, ensemble, hr_point_at((hr_scaled){0, 0}), *budget);
    t.radius = 1;
    const bool clear = circle_is_clear(&t);
    *budget = t.budget;
    return clear;
}

bool hr_axis_is_clear(const hr_ensemble *ensemble, hr_scaled height, hr_bound reach, size_t *budget)
{
    trace t;
    const hr_scaled anchor = {hr_complex(0, creal(height.mantissa)), height.exponent};
    start(&t, ensemble, hr_point_at(anchor), *budget);
    t.unit = reach.exponent + hr_exponent(reach.mantissa);
    const double length = hr_bound_aligned(reach, t.unit);
    const bool clear = is_clear(&t, -length, length);
    *budget = t.budget;
    return clear;
}
