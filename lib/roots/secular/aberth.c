/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Aberth's iteration on the secular function. Doubles cannot hold nodes of all sizes and distances
   at once, so the nodes are taken in frames, each with its own origin and unit, and a node moves in
   the first frame that resolves its gap. */
#include "roots/secular/round.h"

#include <stdlib.h>

#include "kernel/kernel.h"

/* A frame resolves gaps within this many bits of its unit, and of the node's distance from the
   origin. Nodes farther out than FAR_BITS add a constant to the function. With steps of up to
   LONGEST_STEP and weights up to 2^WEIGHT_BITS, nothing in the kernel leaves double range. */
#define UNIT_BITS 100
#define DISTANCE_BITS 30
#define FAR_BITS 200
#define LONGEST_STEP 0x1p150
#define WEIGHT_BITS 100
#define LEAST_WEIGHT 0x1p-400

/* What is left after this many passes over the nodes is better done with new weights. */
#define MOST_PASSES 100

/* The first step is this many bits below the weight and the gap, in a direction of no symmetry:
   a real node would never leave the axis. */
#define TWIST_BITS 6

/* A node whose weight is within this many bits of its gap is still far from a root. Such nodes
   drift steadily from round to round, so one that has made a long step begins with the same again.
 */
#define FAR_WEIGHT_BITS 4

/* A node that moves by less than this many bits of its gap is converging. */
#define CONVERGING_BITS 16

/* What a step can tell, against itself and against the gap. */
#define STEP_BITS 50
#define GAP_BITS 36

#define STEPS_BETWEEN_LOOKS 256

enum { RE, IM, WEIGHT_RE, WEIGHT_IM, STEP_RE, STEP_IM, COLUMNS };

typedef struct {
    double *column[COLUMNS];
    size_t *node;   /* of each pole */
    size_t *active; /* poles */
    size_t count, moving;
    int64_t unit;
    double complex constant;
} frame;

static double complex get(const frame *f, size_t column, size_t pole)
{
    return hr_complex(f->column[column][pole], f->column[column + 1][pole]);
}

static void put(const frame *f, size_t column, size_t pole, double complex z)
{
    f->column[column][pole] = creal(z);
    f->column[column + 1][pole] = cimag(z);
}

/* x / 2^exponent, neither subnormal nor beyond 2^FAR_BITS. */
static double complex in_range(hr_scaled x, int64_t exponent)
{
    const double complex y =
        hr_scaled_at(x, x.exponent - exponent > FAR_BITS ? x.exponent - FAR_BITS : exponent);
    return hr_complex(fabs(creal(y)) < LEAST_WEIGHT ? 0 : creal(y),
                      fabs(cimag(y)) < LEAST_WEIGHT ? 0 : cimag(y));
}

static void scale_weights(const hr_nodes *nodes, frame *f, hr_scaled constant)
{
    int64_t top = constant.exponent;
    for (size_t pole = 0; pole < f->count; pole++) {
        const hr_scaled weight = nodes->at[f->node[pole]].weight;
        if (weight.mantissa != 0 && weight.exponent - f->unit > top)
            top = weight.exponent - f->unit;
    }
    top -= WEIGHT_BITS;
    f->constant = in_range(constant, top);
    for (size_t pole = 0; pole < f->count; pole++)
        put(f, WEIGHT_RE, pole, in_range(nodes->at[f->node[pole]].weight, top + f->unit));
    for (size_t pole = f->count; pole % HR_MAX_LANES != 0; pole++)
        for (size_t column = 0; column < COLUMNS; column++)
            f->column[column][pole] = 0;
}

static bool is_long(const hr_node *node, hr_scaled step)
{
    return hr_rough_scaled_log2(step) > node->log_gap;
}

static hr_scaled first_step(const hr_node *node, size_t index)
{
    const double log_weight = hr_bound_log2(node->weight_bound);
    const hr_scaled twist =
        hr_scaled_polar(hr_min(node->log_gap, log_weight) - TWIST_BITS, hr_scattered_angle(index));
    const bool far = log_weight > node->log_gap - FAR_WEIGHT_BITS && is_long(node, node->last_step);
    return far ? hr_scaled_add(twist, node->last_step) : twist;
}

/* The frame that suits this node. */
static void set_frame(hr_nodes *nodes, size_t index, frame *f)
{
    const hr_node *origin = &nodes->at[index];
    f->unit = (int64_t)origin->log_gap;
    if (origin->log_gap >= origin->log_modulus - DISTANCE_BITS + 1)
        origin = NULL;
    f->count = f->moving = 0;
    hr_scaled constant = hr_scaled_make(1, 0);
    for (size_t j = 0; j < nodes->count; j++) {
        hr_node *node = &nodes->at[j];
        const hr_scaled z = origin ? hr_difference(node, origin) : hr_node_point(node);
        const double log_distance = hr_rough_scaled_log2(z);
        if (log_distance > (double)f->unit + FAR_BITS) {
            const hr_scaled term = {-hr_div(node->weight.mantissa, z.mantissa),
                                    node->weight.exponent - z.exponent};
            constant = hr_scaled_add(constant, term);
            continue;
        }
        if (node->travelling && fabs(node->log_gap - (double)f->unit) <= UNIT_BITS &&
            log_distance <= node->log_gap + DISTANCE_BITS) {
            node->travelling = false;
            node->step = first_step(node, j);
            f->active[f->moving++] = f->count;
        }
        put(f, RE, f->count, in_range(hr_scaled_make(z.mantissa, z.exponent), f->unit));
        put(f, STEP_RE, f->count, in_range(node->step, f->unit));
        f->node[f->count++] = j;
    }
    scale_weights(nodes, f, constant);
}

/* With d the step so far and s the rest of the function, g = d s + w has the function's roots, and
   no pole at the node. Returns the correction, or 0 if g is lost in rounding. */
static double complex correction(const frame *f, size_t pole)
{
    const double complex weight = get(f, WEIGHT_RE, pole), step = get(f, STEP_RE, pole);
    put(f, WEIGHT_RE, pole, 0);
    put(f, STEP_RE, pole, 0);
    const hr_poles poles = {{f->column[RE], f->column[IM], f->count},
                            {f->column[WEIGHT_RE], f->column[WEIGHT_IM], f->count},
                            {f->column[STEP_RE], f->column[STEP_IM], f->count}};
    const hr_pole_sums sums = hr_kernel()->secular(poles, get(f, RE, pole), step);
    put(f, WEIGHT_RE, pole, weight);
    put(f, STEP_RE, pole, step);

    const double complex rest = f->constant + sums.value, g = hr_mul(step, rest) + weight;
    const double size = hr_abs1(step) * (sums.size + hr_abs1(f->constant)) + hr_abs1(weight);
    if (hr_abs1(g) <= 2 * HR_UNIT * size)
        return 0;
    const double complex change =
        -hr_div(g, rest - hr_mul(step, sums.square) + hr_mul(g, sums.pull));
    if (!hr_is_finite(change))
        return 0;
    return hr_abs1(change) > LONGEST_STEP ? change * (LONGEST_STEP / hr_abs1(change)) : change;
}

/* False if the run stops. */
static bool iterate(hr_nodes *nodes, frame *f)
{
    for (size_t pass = 0; pass < MOST_PASSES && f->moving > 0; pass++) {
        size_t still = 0;
        for (size_t a = 0; a < f->moving; a++) {
            if (a % STEPS_BETWEEN_LOOKS == 0 && !hr_run_poll(nodes->run))
                return false;
            const size_t pole = f->active[a];
            const double complex change = correction(f, pole);
            hr_node *node = &nodes->at[f->node[pole]];
            const bool stays = change == 0 && pass == 0 && !is_long(node, node->step);
            const double complex step = stays ? 0 : get(f, STEP_RE, pole) + change;
            put(f, STEP_RE, pole, step);
            node->step = hr_scaled_make(step, f->unit);
            if (hr_abs1(change) > 8 * HR_UNIT * hr_abs1(step))
                f->active[still++] = pole;
        }
        f->moving = still;
    }
    return true;
}

/* A node stays a double while it can: it is then exact in its frame, and quick to evaluate at. */
static void take_step(hr_nodes *nodes, size_t index)
{
    hr_node *node = &nodes->at[index];
    const hr_scaled end = hr_scaled_add(hr_node_point(node), node->step);
    const double log_length = hr_rough_scaled_log2(node->step);
    if (hr_rough_scaled_log2(end) < node->log_modulus - GAP_BITS) {
        const double log_radius = hr_max(hr_rough_scaled_log2(end), node->log_modulus - STEP_BITS);
        hr_node_move(node, NULL, hr_scaled_polar(log_radius, hr_scattered_angle(index)),
                     log_radius - GAP_BITS);
        return;
    }
    double log_quantum = hr_min((double)end.exponent - 53, node->log_gap - GAP_BITS);
    if (log_length < node->log_gap - CONVERGING_BITS)
        log_quantum = hr_min(log_quantum,
                             hr_max(log_length - STEP_BITS, node->log_modulus - nodes->bits - 6));
    hr_node_move(node, node->z, node->step, log_quantum);
    node->last_step = node->step;
}

hr_status hr_secular_aberth(hr_nodes *nodes)
{
    const size_t room = nodes->count + HR_MAX_LANES;
    double *storage = malloc(COLUMNS * room * sizeof *storage);
    frame f = {.node = malloc(room * sizeof *f.node), .active = malloc(room * sizeof *f.active)};
    hr_status status = storage && f.node && f.active ? HR_OK : HR_ENOMEM;
    for (size_t column = 0; storage && column < COLUMNS; column++)
        f.column[column] = storage + column * room;
    for (size_t i = 0; i < nodes->count; i++)
        nodes->at[i].step = (hr_scaled){0, 0};
    for (size_t i = 0; status == HR_OK && i < nodes->count; i++) {
        if (!nodes->at[i].travelling)
            continue;
        set_frame(nodes, i, &f);
        if (!iterate(nodes, &f))
            status = hr_stopped(nodes->run);
    }
    for (size_t i = 0; status == HR_OK && i < nodes->count; i++)
        if (nodes->at[i].step.mantissa != 0)
            take_step(nodes, i);
    free(f.active);
    free(f.node);
    free(storage);
    return status;
}
