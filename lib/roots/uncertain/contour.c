/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The margin at z is ln (|p(z)| / E(|z|)). A curve is halved until a minorant of the margin is
   positive on each piece, or the margin is too thin at the middle of one. */
#include "roots/uncertain/contour.h"

#include "roots/uncertain/local.h"

/* A point with less margin than the first ends a test. A circle is widened until the worst point
   that is known has the second, so that the test passes without very short pieces. */
#define THIN_MARGIN 0.005
#define AMPLE_MARGIN 0.03

/* A bound from elsewhere that loses more than this at a point gives way to a survey there. Among
   very many roots more is allowed, which makes the discs of a crowd up to a tenth wider. */
#define STALE_LOSS 0.02
#define CROWD_STALE_LOSS 0.1
#define LEAST_CROWD 10000

/* One minorant serves for a whole circle if its bend loses at most this much more. */
#define WHOLE_LOSS 0.06
#define WHOLE_TRIES 4
#define WHOLE_MARGIN 0.015

/* A radius grows by at least the first share, and by more in a long search, up to the second. */
#define LEAST_STEP 0.01
#define LATE_STEP 0.06
#define STEP_GROWTH 1.25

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
    double stale_loss;
    size_t budget;
    bool surveyed, listing; /* of the central survey */
    const hr_local *local;  /* one of the next two */
    hr_local central, on_circle, elsewhere;
} trace;

static void forget(hr_local *local)
{
    local->origin = 0;
    local->clearance = -1;
    local->far = (hr_minorant_sum){.product = 1};
    local->count = 0;
}

static void start(trace *t, const hr_ensemble *ensemble, hr_point anchor, size_t budget)
{
    t->ensemble = ensemble;
    t->anchor = anchor;
    t->unit = 0;
    t->radius = t->witness = 0;
    t->stale_loss = ensemble->tree.count < LEAST_CROWD ? STALE_LOSS : CROWD_STALE_LOSS;
    t->budget = budget;
    t->listing = true;
    t->surveyed = false;
    t->local = &t->central;
    forget(&t->central);
    forget(&t->on_circle);
    forget(&t->elsewhere);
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
               : (hr_abs(x - local->origin) + reach) * HR_UPWARD <= local->clearance;
}

/* About what a bound loses at x, against a survey there. */
static double staleness(const trace *t, const hr_local *local, double complex x, double reach)
{
    return covers(t, local, x, reach) ? local->far.f.bend * hr_norm(x - local->origin)
                                      : (double)INFINITY;
}

/* A minorant of the margin about x. A bound in hand serves if it gives the level that is wanted, or
   if a new survey would gain little, or not enough. */
static hr_minorant margin_about(trace *t, double complex x, double reach, double wanted)
{
    const double own = staleness(t, t->local, x, reach),
                 other = staleness(t, &t->elsewhere, x, reach);
    const double stale = own <= hr_max(other, t->stale_loss) ? own : other;
    if (isfinite(stale)) {
        const hr_minorant f = margin_from(t, stale == own ? t->local : &t->elsewhere, x, reach);
        if (f.level >= wanted || stale <= t->stale_loss ||
            (stale < 1 && f.level + 2 * stale < wanted))
            return f;
    }
    hr_local_survey(&t->elsewhere, &t->ensemble->tree, &t->anchor, t->unit, x, reach * HR_SLACK,
                    true);
    return covers(t, &t->elsewhere, x, reach) ? margin_from(t, &t->elsewhere, x, reach)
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
    if (!t->surveyed || !(t->radius > 1 / HR_LONGEST_OFFSET && t->radius < HR_LONGEST_OFFSET / 4)) {
        t->surveyed = true;
        forget(&t->elsewhere);
        t->unit = radius.exponent + hr_exponent(radius.mantissa);
        t->radius = hr_bound_aligned(radius, t->unit);
        hr_local_survey(&t->central, &t->ensemble->tree, &t->anchor, t->unit, 0, 2 * t->radius,
                        t->listing);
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

/* At most the distance from the anchor to a disc other than its own. A root at 0 that is divided
   out counts too. */
static hr_bound nearest_other(const trace *t)
{
    const hr_local *local = &t->central;
    double least = 4 * local->clearance * fabs(local->clearance);
    bool own_seen = false;
    for (size_t i = 0; i < local->count; i++) {
        const bool own = local->near[i].gap == 0 && !own_seen;
        least = own ? least : hr_min(least, hr_norm(local->near[i].gap));
        own_seen |= own;
    }
    const hr_bound nearest = hr_bound_make(sqrt(hr_max(least, 0)) / HR_SLACK, t->unit);
    const hr_bound modulus = hr_bound_of_lower(hr_scaled_high(t->anchor.at));
    return t->ensemble->tree.without_zeros ? hr_bound_min(nearest, modulus) : nearest;
}

/* About one disc of radius b, the margin on the circle of radius r is k ln (r - b) and a rest that
   changes slowly. That gives the radius in a step or two, and one minorant proves it. */
hr_bound hr_lone_clear_circle(const hr_ensemble *ensemble, hr_circle_request *request,
                              hr_bound blur)
{
    const double roots = (double)request->roots;
    trace t;
    start(&t, ensemble, request->centre, 0);
    t.listing = false;
    set_radius(&t, request->inner);
    for (size_t tries = 0; tries < WHOLE_TRIES; tries++) {
        request->limit = nearest_other(&t);
        use_circle(&t);
        const hr_minorant f = margin_from(&t, t.local, 0, t.radius);
        const double bent = f.bend * t.radius * t.radius;
        const double loss = (hr_abs(f.tilt) * t.radius + bent) * HR_SLACK;
        if (!covers(&t, t.local, 0, t.radius) || !isfinite(f.level) ||
            !(bent <= WHOLE_LOSS + t.stale_loss))
            break;
        if (f.level > loss && tries > 0)
            return radius_of(&t);
        const hr_bound width = hr_bound_sub_lower(radius_of(&t), blur);
        if (tries == 0)
            request->inner = hr_bound_max(request->inner, grown(width, -f.level / roots));
        if (tries > 0)
            request->angle = HR_PI - carg(f.tilt);
        set_radius(&t, hr_bound_add(hr_bound_times(blur, 1 + LEAST_STEP),
                                    grown(width, (WHOLE_MARGIN + loss - f.level) / roots)));
    }
    return HR_BOUND_INFINITE;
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
    double least = LEAST_STEP;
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
        set_radius(t, grown(radius_of(t), hr_max(step, least)));
        least = hr_min(least * STEP_GROWTH, LATE_STEP);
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
    return search_along_rays(&t, request) ? radius_of(&t) : HR_BOUND_INFINITE;
}

double hr_margin_at(const hr_ensemble *ensemble, hr_point point, hr_scaled offset)
{
    trace t;
    start(&t, ensemble, point, 0);
    offset = hr_scaled_make(offset.mantissa, offset.exponent);
    t.unit = offset.exponent;
    return margin_about(&t, offset.mantissa, 0, 0).level;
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
