/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "grid/cells.h"

#include <stdlib.h>

#include "base/memory.h"

/* A point may lie this much of the half-width outside its cell. With the 1/2 / rows that a disc may
   add, it is then within the reach of the ring and within ANGLE_REACH. */
#define MARGIN (1 + 1.0 / 32)
#define ANGLE_REACH 0.83

/* Underflow in doubles: in the terms, as a share of the masses, and in the models. */
#define UNDERFLOW_SHARE 0x1p-150
#define UNDERFLOW_NOISE 0x1p-1000

/* The aliases are this many bits down, divided by the window's sharpness. */
#define ALIAS_BITS 10.7

#define CELLS_A_JOB 16
#define JOBS_A_BATCH 256
#define POINTS_A_JOB 4096

typedef struct {
    hr_ring_window window;
    double bits; /* all the terms left out are together this far below the largest */
} design;

static design design_for(hr_precision precision)
{
    const double bits = (double)precision - 3;
    return precision == HR_DOUBLE
               ? (design){{HR_DOUBLE, 4, 16, 13.0 / 64}, bits}
               : (design){hr_window_for(precision, 4, ALIAS_BITS / (bits - 1)), bits};
}

/* In the terms of hr_window_truncation, let A be the sum of the terms' moduli. The masses, summed
   as the model is, are at least 0.99 A G exp(c x^2). Besides the polynomial, the model has the
   window's error in each term, and lacks the terms left out, which come to A G exp(c x^2) 2^-bits.
 */
static hr_bound truncation_share(design d)
{
    const hr_bound window = hr_window_truncation(d.window, HR_RING_REACH, ANGLE_REACH);
    const hr_bound share = hr_bound_times(hr_bound_add(window, hr_bound_exp2(-d.bits)), 1.02);
    return hr_bound_add(share,
                        hr_bound_make(d.window.precision == HR_DOUBLE ? UNDERFLOW_SHARE : 0, 0));
}

/* A term of the value meets u in its coefficient, 2u in its sum, and for each power of W, 4u in the
   product and 1.01u in W. One of the slope meets 2u more, a product and 3u. The model's own error
   is bounded by a polynomial of the same degree, so where degree t <= 1/2 it grows by less than
   1.3 degree t of itself. */
static hr_enclosure enclosure_of(hr_model_jet jet, double rows, double degree)
{
    const double size = jet.size * HR_SLACK, noise = jet.noise * HR_SLACK;
    const double rounding = (5.01 * rows + 12) * HR_UNIT * size;
    return (hr_enclosure){.value = jet.value,
                          .slope = jet.slope,
                          .value_error = rounding + noise,
                          .slope_error = degree * (rounding + 1.3 * noise),
                          .curve_bound = degree * degree / 2 * size,
                          .size = size};
}

bool hr_cell_covers(const hr_cell *cell, double complex z, double complex w)
{
    const double complex turned = hr_mul(z, conj(cell->direction));
    return fabs(cimag(turned)) <= cell->tangent * creal(turned) && hr_norm(w) <= exp(2 * MARGIN) &&
           hr_norm(w) >= exp(-2 * MARGIN);
}

static size_t degree_of(const hr_cell *cell)
{
    return cell->models->rows * cell->models->ring.stride;
}

/* W = (z / radius)^stride, within POWER_ERROR stride of itself. The quotient errs by 43u^2, and
   each squaring doubles the error and adds 40u^2. That leaves room for the division of W's two
   parts. */
#define POWER_ERROR (100 * HR_UNIT * HR_UNIT)

static hr_ctwofold model_variable(const hr_model *model, double complex z)
{
    const double inverse = 1 / model->radius;
    const hr_ctwofold scale = {inverse, fma(-inverse, model->radius, 1) * inverse};
    hr_ctwofold w = hr_ctwofold_mul((hr_ctwofold){z, 0}, scale);
    for (size_t reached = 1; reached < model->stride; reached *= 2)
        w = hr_ctwofold_mul(w, w);
    return w;
}

/* From the model's jet at the doubles nearest W to its jet in z. As z moves by 1 + h, W moves by
   1 + D h + D (D - 1) h^2 / 2 + ..., where D is the stride, so the slope enters the curve. The
   twofolds err by a share of each coefficient, and join the noise, which grows as in enclosure_of.
 */
static hr_enclosure twofold_enclosure(const hr_cell *cell, const hr_enclosure *near, hr_ctwofold w,
                                      double noise)
{
    const double stride = (double)cell->model.stride;
    const hr_enclosure e = hr_enclosure_moved(near, hr_div(w.lo, w.hi), POWER_ERROR * stride,
                                              (double)cell->models->rows);
    noise = (noise + 6 * (double)cell->models->limbs * HR_UNIT * HR_UNIT * e.size) * HR_SLACK;
    const double curve = e.curve_bound + (hr_abs(e.slope) + e.slope_error) / 2;
    return (hr_enclosure){
        .value = e.value,
        .slope = e.slope * stride,
        .value_error = (e.value_error + noise) * HR_SLACK,
        .slope_error = (stride * e.slope_error + 1.3 * (double)degree_of(cell) * noise) * HR_SLACK,
        .curve_bound = stride * stride * curve * HR_SLACK,
        .size = e.size};
}

static void enclose_twofold(const hr_cell *cell, const double complex *z, size_t count,
                            const hr_model_jet *jets, hr_enclosure *out)
{
    const size_t lanes = hr_kernel()->lanes;
    hr_ctwofold w[HR_MAX_LANES];
    double complex near[HR_MAX_LANES];
    hr_enclosure found[HR_MAX_LANES];
    for (size_t lane = 0; lane < lanes; lane++) {
        const bool covered = lane < count && isfinite(out[lane].value_error);
        w[lane] = covered ? model_variable(&cell->model, z[lane]) : (hr_ctwofold){1, 0};
        near[lane] = w[lane].hi;
    }
    hr_kernel()->enclose_compensated(cell->model.c, cell->low, near, found);
    for (size_t lane = 0; lane < hr_min_size(lanes, count); lane++)
        if (isfinite(out[lane].value_error))
            out[lane] = twofold_enclosure(cell, &found[lane], w[lane], jets[lane].noise);
}

static void enclose(const hr_cell *cell, const double complex *z, size_t count, hr_model_jet *jets,
                    hr_enclosure *out)
{
    hr_kernel()->model_jets(&cell->model, z, count, jets);
    for (size_t i = 0; i < count; i++)
        out[i] = hr_cell_covers(cell, z[i], jets[i].w)
                     ? enclosure_of(jets[i], (double)cell->models->rows, (double)degree_of(cell))
                     : (hr_enclosure){.slope = 1, .value_error = INFINITY};
    for (size_t i = 0; cell->low.re && i < count; i += hr_kernel()->lanes)
        enclose_twofold(cell, z + i, count - i, jets + i, out + i);
}

/* The masses, summed as the model is, exceed A G exp(c x^2) by a factor of 1 to 2, and the model
   is p G exp(c x^2 - c y^2) in modulus. With v = 1 - cos y, y^2 is about 2 v + v^2 / 3. */
static void estimate_terms(const hr_cell *cell, const hr_model_jet *jets, size_t count,
                           hr_enclosure *out)
{
    double modulus[HR_VISIT_SIZE + 1], sum[HR_VISIT_SIZE + 1];
    for (size_t i = 0; i <= count; i++) {
        modulus[i] = i < count ? sqrt(hr_norm(jets[i].w)) : 0;
        sum[i] = 0;
    }
    for (size_t m = cell->models->rows; m-- > 0;) {
        for (size_t i = 0; i < count; i += 2) {
            sum[i] = sum[i] * modulus[i] + cell->mass[m];
            sum[i + 1] = sum[i + 1] * modulus[i + 1] + cell->mass[m];
        }
    }
    const double c = 1 / (4 * cell->models->window.sharpness);
    for (size_t i = 0; i < count; i++) {
        const double v = 1 - creal(hr_mul(jets[i].w, conj(cell->zeta))) / modulus[i];
        out[i].terms = sum[i] * exp(-c * v * (2 + v / 3)) / M_SQRT2;
    }
}

size_t hr_cell_enclose(const hr_cell *cell, const double complex *z, size_t count,
                       hr_enclosure *out)
{
    hr_model_jet jets[HR_VISIT_SIZE];
    enclose(cell, z, count, jets, out);
    if (cell->mass)
        estimate_terms(cell, jets, count, out);
    return degree_of(cell);
}

/* The inverse of the model's Gaussian factor. tau is at most 1.35 and errs by 8u, which the
   exponent's slope magnifies; the exponent meets 6u of itself; and the rest adds less than 24u. */
static double factor_error(hr_ring_window window)
{
    return (16.1 * ((double)window.reach + 0.7 / window.sharpness) + 24) * HR_UNIT;
}

static double complex inverse_factor(const hr_cell *cell, double complex w, double complex offset)
{
    const hr_ring_window window = cell->models->window;
    const double complex turned = hr_mul(w, conj(cell->zeta));
    const double complex tau =
        hr_complex(log(hr_norm(turned)) / 2, atan2(cimag(turned), creal(turned))) +
        offset * (double)cell->model.stride;
    const double complex power =
        -hr_mul(tau, (double)window.reach - 1 + tau / (4 * window.sharpness));
    return hr_mul(cell->zeta, hr_cis(cimag(power))) *
           (exp(creal(power)) * sqrt(window.sharpness / HR_PI));
}

void hr_cell_values(const hr_cell *cell, const double complex *z, const double complex *offsets,
                    size_t count, hr_ball *out)
{
    hr_model_jet jets[HR_VISIT_SIZE];
    hr_enclosure found[HR_VISIT_SIZE];
    enclose(cell, z, count, jets, found);
    const double degree = (double)degree_of(cell);
    for (size_t i = 0; i < count; i++) {
        const bool covered = isfinite(found[i].value_error);
        const hr_enclosure moved =
            hr_enclosure_moved(&found[i], offsets[i], HR_OFFSET_ERROR, degree);
        const double complex factor = covered ? inverse_factor(cell, jets[i].w, offsets[i]) : 1;
        const double error =
            (moved.value_error + factor_error(cell->models->window) * hr_abs(moved.value)) *
            hr_abs(factor) * HR_SLACK;
        const int64_t exponent = cell->models->ring.exponent;
        out[i] = hr_ball_plain((hr_scaled){hr_mul(moved.value, factor), exponent},
                               hr_bound_make(error, exponent), HR_BOTH_PARTS);
    }
}

/* The points in the order of their cells, which are numbered through all the rings. */
typedef struct {
    const hr_rounded *p;
    design design;
    hr_rings rings;
    size_t *first_cell;  /* of each ring, and the number of cells */
    size_t *first_point; /* of each cell, of the points that have none, and their number */
    size_t *order;
    hr_point_source points;
    hr_cell_visitor *visit;
    void *data;
} atlas;

static size_t sectors_of(const atlas *a, size_t ring)
{
    return a->design.window.overlap * a->rings.at[ring].stride;
}

static size_t cell_of(const atlas *a, double complex z)
{
    const double r = log(hr_abs(z));
    size_t ring = 0, end = a->rings.count;
    while (ring + 1 < end)
        *(r >= a->rings.at[(ring + end) / 2].inner ? &ring : &end) = (ring + end) / 2;
    if (end == 0 || !(r >= a->rings.at[ring].inner && r <= a->rings.at[ring].outer))
        return a->first_cell[a->rings.count];
    const size_t sectors = sectors_of(a, ring);
    const double turns = atan2(cimag(z), creal(z)) / (2 * HR_PI) + 1;
    const size_t cell =
        a->first_cell[ring] + ((size_t)(turns * (double)sectors + 0.5) & (sectors - 1));
    return cell < a->first_cell[ring + 1] ? cell : a->first_cell[a->rings.count];
}

typedef struct {
    const atlas *atlas;
    const size_t *chosen;
    size_t count;
    uint32_t *cells;
} locating;

static void locate(size_t job, void *data)
{
    const locating *l = data;
    const atlas *a = l->atlas;
    for (size_t i = job * POINTS_A_JOB; i < hr_min_size((job + 1) * POINTS_A_JOB, l->count); i++)
        l->cells[i] = (uint32_t)cell_of(a, a->points.at(l->chosen[i], a->points.data));
}

static hr_status arrange(atlas *a, const size_t *chosen, size_t count, const hr_run *run)
{
    a->first_cell = calloc(a->rings.count + 1, sizeof *a->first_cell);
    if (!a->first_cell)
        return HR_ENOMEM;
    for (size_t ring = 0; ring < a->rings.count; ring++)
        a->first_cell[ring + 1] = a->first_cell[ring] + hr_cell_count(a->p, sectors_of(a, ring));
    const size_t total = a->first_cell[a->rings.count];
    a->first_point = calloc(total + 3, sizeof *a->first_point);
    a->order = hr_allocate(count, sizeof *a->order);
    uint32_t *cells = hr_allocate(count, sizeof *cells);
    const bool allocated = a->first_point && a->order && cells;
    if (allocated) {
        hr_parallel_for(count / POINTS_A_JOB + 1, hr_run_threads(run, 200 * (double)count), locate,
                        &(locating){a, chosen, count, cells});
        for (size_t i = 0; i < count; i++)
            a->first_point[cells[i] + 2]++;
        for (size_t cell = 0; cell <= total; cell++)
            a->first_point[cell + 2] += a->first_point[cell + 1];
        for (size_t i = 0; i < count; i++)
            a->order[a->first_point[cells[i] + 1]++] = chosen[i];
    }
    free(cells);
    return allocated ? HR_OK : HR_ENOMEM;
}

typedef struct {
    const atlas *atlas;
    const size_t *first_point;
    const hr_cell *shared; /* what the ring's cells have in common */
    size_t first_job;
} visiting;

static void visit_cells(size_t job, void *data)
{
    const visiting *v = data;
    const atlas *a = v->atlas;
    const size_t *first_point = v->first_point, first = (v->first_job + job) * CELLS_A_JOB;
    hr_cell cell = *v->shared;
    const hr_models *models = cell.models;
    static const double quarters[] = {1, 0, -1, 0};
    double re[HR_MOST_ROWS], im[HR_MOST_ROWS], low_re[HR_MOST_ROWS], low_im[HR_MOST_ROWS];
    cell.model.c = (hr_coeffs){re, im, models->rows, 1};
    cell.low = (hr_coeffs){models->low ? low_re : NULL, low_im, models->rows, 1};
    for (size_t j = first; j < hr_min_size(first + CELLS_A_JOB, models->cells); j++) {
        if (first_point[j] == first_point[j + 1])
            continue;
        cell.zeta = hr_complex(quarters[j % 4], quarters[(j + 3) % 4]);
        cell.direction = hr_cis(2 * HR_PI * (double)j / (double)models->sectors);
        cell.index = j;
        if (models->c)
            hr_model_of(models, models->c, j, re, im);
        if (models->low)
            hr_model_of(models, models->low, j, low_re, low_im);
        for (size_t i = first_point[j]; i < first_point[j + 1]; i += HR_VISIT_SIZE)
            a->visit(&cell, a->order + i, hr_min_size(HR_VISIT_SIZE, first_point[j + 1] - i),
                     a->data);
    }
}

static hr_status visit_ring(const atlas *a, const hr_models *models, const size_t *first_point,
                            double points, hr_run *run)
{
    double noise[HR_MOST_ROWS], mass[HR_MOST_ROWS];
    const hr_cell cell = {
        .models = models,
        .model = {.noise = noise, .radius = models->ring.radius, .stride = models->ring.stride},
        .mass = mass,
        .truncation = truncation_share(a->design),
        .tangent = tan(MARGIN * HR_PI / (double)models->sectors)};
    for (size_t m = 0; models->c && m < models->rows; m++) {
        noise[m] = hr_bound_to_double(hr_cell_noise(&cell, m)) + UNDERFLOW_NOISE;
        mass[m] = hr_bound_to_double(models->row[m].mass);
    }
    const size_t jobs = (models->cells - 1) / CELLS_A_JOB + 1;
    const int threads =
        hr_run_threads(run, 1000 * (double)(first_point[models->cells] - first_point[0]));
    for (size_t first = 0; first < jobs; first += JOBS_A_BATCH) {
        if (!hr_run_continues(run, NULL, (double)first_point[first * CELLS_A_JOB] / points))
            return hr_stopped(run);
        hr_parallel_for(hr_min_size(JOBS_A_BATCH, jobs - first), threads, visit_cells,
                        &(visiting){a, first_point, &cell, first});
    }
    return HR_OK;
}

static bool ring_pays(const atlas *a, hr_tour tour, size_t ring)
{
    const size_t points =
        a->first_point[a->first_cell[ring + 1]] - a->first_point[a->first_cell[ring]];
    return points >= tour.least_points || (double)points * tour.terms_a_point >=
                                              hr_ring_terms(a->rings.at[ring], a->design.window);
}

/* Often the points that need more than doubles lie in one band. */
static void keep_only_visited(const atlas *a, size_t ring, hr_models *models)
{
    const size_t *first_point = a->first_point + a->first_cell[ring];
    size_t first = 0, end = a->first_cell[ring + 1] - a->first_cell[ring];
    while (first + 1 < end && first_point[first] == first_point[first + 1])
        first++;
    while (first + 1 < end && first_point[end - 1] == first_point[end])
        end--;
    models->kept.first = first;
    models->kept.count = end - first;
}

hr_status hr_cells_visit(const hr_rounded *p, hr_tour tour, hr_point_source points,
                         const size_t *chosen, size_t count, hr_cell_visitor *visit, void *data,
                         hr_run *run)
{
    atlas a = {p, design_for(tour.precision), .points = points, .visit = visit, .data = data};
    const double bits = a.design.bits + 1 + log2((double)p->degree);
    /* A long window is cheaper in narrower rings, though their models are longer. */
    const size_t reach = a.design.window.reach;
    const size_t blocks =
        tour.keep == HR_KEEP_LIMBS && 2 * reach > HR_MOST_BLOCKS ? 2 * reach : HR_MOST_BLOCKS;
    hr_status status = hr_rings_plan(p, bits, blocks, &a.rings);
    if (status == HR_OK)
        status = arrange(&a, chosen, count, run);
    hr_models models = {0};
    for (size_t ring = 0; status == HR_OK && ring < a.rings.count; ring++) {
        if (!ring_pays(&a, tour, ring))
            continue;
        if (tour.precision > HR_DOUBLE)
            keep_only_visited(&a, ring, &models);
        status =
            hr_models_build(&models, &a.rings, a.rings.at[ring], a.design.window, tour.keep, run);
        if (status == HR_OK)
            status =
                visit_ring(&a, &models, a.first_point + a.first_cell[ring], (double)count, run);
    }
    hr_models_clear(&models);
    free(a.order);
    free(a.first_point);
    free(a.first_cell);
    hr_rings_clear(&a.rings);
    return status;
}
