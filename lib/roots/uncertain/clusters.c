/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each exact disc starts as a cluster of its own. In a round, every new cluster seeks the least
   clear circle about its mean that takes in its members. One that reaches another root first joins
   that root's cluster, and so do any two whose discs meet as they are printed.

   A clear circle holds at least its cluster's number of roots, of every polynomial. These numbers
   add up to the degree, so once the discs are disjoint each holds exactly that many. */
#include "roots/uncertain/clusters.h"

#include <stdlib.h>

#include "base/memory.h"
#include "roots/uncertain/mean.h"
#include "roots/uncertain/ring.h"

/* A circle starts this much wider than its members. */
#define FIRST_WIDTH 1.01

/* A cluster with no clear circle takes in the discs within its width, and a share more that grows
   with its members and with the whole number of sites, up to a limit. So where rounds are dear, one
   that keeps growing does so by a factor in each. */
#define GROWTH_A_PAIR 2e-8
#define MOST_GROWTH 0.25

/* A lone root's circle lies beyond its exact disc by 1 to 1.06 times the first-order bound, and
   printing adds a tenth. So the printed radius is within twice that bound, if the exact disc and
   the printing of its centre are at most this share of that width. */
#define COARSEST_ALONE 0.65
#define COARSEST_MEMBER 0.125

/* Below this share of its centre, a radius would be lost in the cover of a disc of doubles. */
#define LEAST_DOUBLE_SHARE 0x1p-48

/* Where more lone discs than this are near their neighbours, no rings are sought among them. */
#define LARGEST_CROWD 1000

#define SITES_A_BATCH 2048
#define CLUSTERS_A_JOB 16
#define CLUSTER_WORK 1e4
#define NO_SITE UINT32_MAX

/* A cluster has the number of one of its sites. */
typedef struct {
    hr_point centre;
    hr_bound radius;
    hr_bound reach;   /* about the centre, which takes in the disc as it is printed */
    uint32_t disc;    /* that has the centre: an exact one if there is one member, or a mean */
    uint32_t members; /* sites */
    uint32_t roots;
    uint32_t parent;  /* the cluster that it has joined, or itself */
    uint32_t partner; /* the site that it must join for want of a clear circle, or NO_SITE */
    bool apart;       /* it is far smaller than the distance to any other root */
    bool coarse, grown;
} cluster;

typedef struct {
    const hr_widening *how;
    const hr_site_tree *tree;
    cluster *at;
    uint32_t *owner, *next, *mirror; /* of each site: its cluster, the next member, its image */
    uint32_t *site_of;               /* each exact disc */
    uint32_t *open, *grown;          /* the clusters of this round and of the next */
    size_t open_count, grown_count;
    hr_bound *extents; /* each cluster's disc is within its extent of its own site */
    bool crowded;      /* some cluster has not been apart, so discs may meet */
    hr_root_set means;
} state;

static const hr_root_set *home_of(const state *s, const cluster *c)
{
    return c->members > 1 ? &s->means : s->how->exact;
}

/* For complex coefficients every site is its own image. */
static size_t image_of(const state *s, size_t id)
{
    return s->owner[s->mirror[id]];
}

/* ---- One cluster's disc ---- */

static hr_bound printing_error(const state *s, const cluster *c)
{
    const hr_disc disc = home_of(s, c)->at[c->disc];
    return disc.slot ? HR_BOUND_ZERO
                     : hr_bound_add(hr_bound_make(hr_decimal_error(creal(disc.centre)), 0),
                                    hr_bound_make(hr_decimal_error(cimag(disc.centre)), 0));
}

/* Printing moves the centre, adds that to the radius, and rounds the radius up to two digits. */
static hr_bound reach_of(hr_bound radius, hr_bound printing)
{
    const hr_real printed = hr_real_bound(hr_bound_times(hr_bound_add(radius, printing), HR_SLACK));
    const hr_bound unit = hr_bound_of(hr_power_of_ten(printed.exponent));
    return hr_bound_add(hr_bound_times(unit, (double)printed.digits), printing);
}

typedef struct {
    const state *s;
    size_t id;
    uint32_t found;
} inquiry;

static void keep_if_nearer(hr_site_search *search, size_t site)
{
    inquiry *q = search->data;
    if (q->s->owner[site] == q->id)
        return;
    const hr_bound distance =
        hr_gap_length_lower(hr_gap_between(&search->from, &q->s->tree->sites[site].centre));
    if (hr_bound_less(distance, search->reach)) {
        search->reach = distance;
        q->found = (uint32_t)site;
    }
}

/* The distance to the nearest site of another cluster, which is put in *site. */
static hr_bound nearest_other(const state *s, size_t id, uint32_t *site)
{
    inquiry q = {s, id, NO_SITE};
    hr_site_search search = {s->at[id].centre, HR_BOUND_INFINITE, NULL, keep_if_nearer, &q};
    if (s->at[id].members < s->tree->count)
        hr_site_tree_search(s->tree, &search);
    *site = q.found;
    return search.reach;
}

/* Sets all but the limit. Returns the largest radius of a member. */
static hr_bound describe(const state *s, size_t id, hr_circle_request *request)
{
    const cluster *c = &s->at[id];
    hr_bound width = HR_BOUND_ZERO, blur = HR_BOUND_ZERO;
    double complex farthest = 0;
    size_t i = id, orders = 0;
    do {
        const hr_site *site = &s->tree->sites[i];
        const hr_gap gap = hr_gap_between(&site->centre, &c->centre);
        const hr_bound length = hr_gap_length(gap);
        farthest = hr_bound_less(width, length) ? gap.value : farthest;
        width = hr_bound_max(width, length);
        blur = hr_bound_max(blur, site->radius);
        orders += site->order;
    } while ((i = s->next[i]) != id);
    const hr_bound modulus = hr_bound_of(hr_scaled_high(c->centre.at));
    const hr_bound least =
        hr_bound_is_zero(modulus) ? s->how->least_move : hr_bound_mul(modulus, s->how->least_share);
    const hr_bound inner =
        hr_bound_add(hr_bound_times(width, FIRST_WIDTH), hr_bound_shift(blur, 1));
    *request =
        (hr_circle_request){c->centre, orders, hr_bound_max(inner, least), .limit = HR_BOUND_ZERO,
                            .angle = c->members == 1 ? 0 : carg(farthest)};
    return blur;
}

static bool is_coarse(const cluster *c, hr_bound blur, hr_bound printing)
{
    const hr_bound allowed =
        c->members == 1 ? hr_bound_times(hr_bound_sub_lower(c->radius, blur), COARSEST_ALONE)
                        : hr_bound_times(c->radius, COARSEST_MEMBER);
    return hr_bound_less(allowed, hr_bound_add(blur, printing));
}

/* The cluster of all the roots has nothing to join, but the bound on the roots gives it a disc. */
static void search_fully(const state *s, size_t id, hr_circle_request *request, hr_bound printing)
{
    cluster *c = &s->at[id];
    uint32_t other = NO_SITE;
    const hr_bound nearest = nearest_other(s, id, &other), inner = request->inner;
    request->limit = other != NO_SITE ? nearest
                                      : hr_bound_add(hr_bound_of(hr_scaled_high(c->centre.at)),
                                                     s->how->root_bound);
    const bool hopeless = !hr_bound_less(reach_of(inner, printing), nearest);
    c->radius = hopeless ? HR_BOUND_INFINITE : hr_least_clear_circle(s->how->ensemble, request);
    if (hr_bound_is_finite(c->radius))
        return;
    const double growth = hr_min(GROWTH_A_PAIR * c->members * (double)s->tree->count, MOST_GROWTH);
    c->partner = other;
    c->radius = other == NO_SITE  ? request->limit
                : c->members == 1 ? hr_bound_shift(nearest, -1)
                                  : hr_bound_times(inner, 1 + growth);
}

static void find_disc(const state *s, size_t id)
{
    cluster *c = &s->at[id];
    hr_circle_request request;
    const hr_bound blur = describe(s, id, &request), printing = printing_error(s, c);
    if (request.roots == 0)
        return;
    c->radius = c->members == 1 ? hr_lone_clear_circle(s->how->ensemble, &request, blur)
                                : HR_BOUND_INFINITE;
    if (!hr_bound_less(c->radius, request.limit))
        search_fully(s, id, &request, printing);
    c->reach = reach_of(c->radius, printing);
    c->coarse = is_coarse(c, blur, printing);
    c->apart =
        c->members == 1 && hr_bound_less(c->reach, hr_bound_times(request.limit, HR_RING_SHARE));
}

static void find_discs(size_t job, void *data)
{
    const state *s = data;
    const size_t end = hr_min_size((job + 1) * CLUSTERS_A_JOB, s->open_count);
    for (size_t i = job * CLUSTERS_A_JOB; i < end; i++) {
        find_disc(s, s->open[i]);
        const cluster *c = &s->at[s->open[i]];
        cluster *image = &s->at[image_of(s, s->open[i])];
        image->radius = c->radius;
        image->reach = c->reach;
    }
}

/* ---- Joining clusters ---- */

static size_t root_of(const state *s, size_t id)
{
    while (s->at[id].parent != id)
        id = s->at[id].parent;
    return id;
}

/* The discs and the sites' owners stay as they are until the round ends. */
static void unite(state *s, size_t site, size_t other)
{
    size_t a = root_of(s, s->owner[site]), b = root_of(s, s->owner[other]);
    if (a == b)
        return;
    const size_t larger = s->at[a].members < s->at[b].members ? b : a, smaller = a + b - larger;
    cluster *c = &s->at[larger];
    s->at[smaller].parent = (uint32_t)larger;
    c->members += s->at[smaller].members;
    c->roots += s->at[smaller].roots;
    const uint32_t after = s->next[a];
    s->next[a] = s->next[b];
    s->next[b] = after;
    if (!c->grown)
        s->grown[s->grown_count++] = (uint32_t)larger;
    c->grown = true;
}

static void join(state *s, size_t site, size_t other)
{
    unite(s, site, other);
    unite(s, s->mirror[site], s->mirror[other]);
}

typedef struct {
    state *s;
    size_t id;
} meeting;

static void join_if_met(hr_site_search *search, size_t site)
{
    const meeting *m = search->data;
    if (site == m->id || m->s->owner[site] != site)
        return;
    const cluster *other = &m->s->at[site];
    const hr_bound distance = hr_gap_length_lower(hr_gap_between(&search->from, &other->centre));
    if (!hr_bound_less(hr_bound_add(search->reach, other->reach), distance))
        join(m->s, m->id, site);
}

static hr_status join_all(state *s)
{
    for (size_t i = 0; i < s->open_count; i++) {
        const hr_bound extent = hr_bound_shift(s->at[s->open[i]].reach, 1);
        s->crowded |= !s->at[s->open[i]].apart;
        hr_site_tree_extend(s->tree, s->extents, s->open[i], extent);
        hr_site_tree_extend(s->tree, s->extents, image_of(s, s->open[i]), extent);
    }
    for (size_t i = 0; s->crowded && i < s->open_count; i++) {
        const cluster *c = &s->at[s->open[i]];
        if (i % CLUSTERS_A_JOB == 0 && !hr_run_poll(s->how->ensemble->run))
            return hr_stopped(s->how->ensemble->run);
        if (c->partner != NO_SITE)
            join(s, s->open[i], c->partner);
        hr_site_tree_search(s->tree, &(hr_site_search){c->centre, c->reach, s->extents, join_if_met,
                                                       &(meeting){s, s->open[i]}});
    }
    return HR_OK;
}

/* ---- Rounds ---- */

static void start_cluster(state *s, size_t id, size_t disc)
{
    const cluster was = s->at[id];
    s->at[id] = (cluster){hr_point_of(home_of(s, &was), disc),
                          HR_BOUND_ZERO,
                          HR_BOUND_ZERO,
                          (uint32_t)disc,
                          was.members,
                          was.roots,
                          .parent = (uint32_t)id,
                          .partner = NO_SITE,
                          .apart = true};
}

/* Of a cluster and its mirror image, only the one with the lower number is worked on. */
static hr_status open_grown(state *s)
{
    for (size_t i = 0; i < s->grown_count; i++) {
        const uint32_t id = s->grown[i];
        for (size_t site = s->next[id]; s->at[id].parent == id && site != id; site = s->next[site])
            s->owner[site] = id;
    }
    s->open_count = 0;
    for (size_t i = 0; i < s->grown_count; i++) {
        const size_t id = s->grown[i], image = image_of(s, id), disc = s->means.count;
        if (s->at[id].parent != id || image < id)
            continue;
        const hr_members members = {
            s->how->exact, s->tree->sites, s->next, id, s->how->real && image == id, image != id};
        const hr_status status = hr_add_mean(&s->means, &members, s->how->digits);
        if (status != HR_OK)
            return status;
        start_cluster(s, id, disc);
        if (image != id)
            start_cluster(s, image, disc + 1);
        s->open[s->open_count++] = (uint32_t)id;
    }
    s->grown_count = 0;
    return HR_OK;
}

/* In the order of a finished set, discs and their mirror images nest as brackets do. */
static void find_mirrors(state *s)
{
    uint32_t *below = s->grown;
    for (size_t index = 0; index < s->tree->count; index++) {
        const hr_exact_disc disc = hr_set_disc(s->how->exact, index);
        const int side = s->how->real ? hr_real_sign(&disc.im) : 0;
        const uint32_t site = s->site_of[index];
        s->mirror[site] = side > 0 ? *--below : site;
        s->mirror[s->mirror[site]] = site;
        if (side < 0)
            *below++ = site;
    }
}

static void start_all(state *s)
{
    for (uint32_t site = 0; site < s->tree->count; site++) {
        const size_t index = s->tree->sites[site].index;
        s->owner[site] = s->next[site] = s->site_of[index] = site;
        s->at[site] = (cluster){.members = 1, .roots = s->how->exact->at[index].multiplicity};
        start_cluster(s, site, index);
    }
    find_mirrors(s);

    for (size_t i = 0; i < s->tree->branch_count; i++)
        s->extents[i] = HR_BOUND_ZERO;
}

/* A search that the run has stopped looks like one that failed, so the round then ends the work. */
static hr_status make_rounds(state *s, hr_run *run)
{
    hr_status status = HR_OK;
    while (status == HR_OK && s->open_count > 0) {
        status = hr_run_for_each(run, HR_WITHIN, (s->open_count - 1) / CLUSTERS_A_JOB + 1,
                                 CLUSTER_WORK * CLUSTERS_A_JOB, find_discs, s);
        if (status == HR_OK)
            status = hr_run_poll(run) ? join_all(s) : hr_stopped(run);
        if (status == HR_OK)
            status = open_grown(s);
    }
    return status;
}

static bool is_lone(const state *s, size_t site)
{
    return s->owner[site] == site && s->at[site].members == 1 && site <= s->mirror[site];
}

/* The sites are opened in batches, so that a cluster which goes on growing takes in most of its
   members before any work is spent on them. Until then their discs are points. */
static hr_status open_in_batches(state *s, hr_run *run)
{
    hr_status status = HR_OK;
    for (size_t site = 0; status == HR_OK && site < s->tree->count;) {
        for (; site < s->tree->count && s->open_count < SITES_A_BATCH; site++)
            if (is_lone(s, site))
                s->open[s->open_count++] = (uint32_t)site;
        status = hr_run_continues(run, "uncertainty", (double)site / (double)s->tree->count)
                     ? make_rounds(s, run)
                     : hr_stopped(run);
    }
    return status;
}

static hr_status join_rings(state *s, hr_run *run)
{
    size_t crowd = 0;
    for (size_t site = 0; site < s->tree->count; site++)
        crowd += is_lone(s, site) && !s->at[site].apart;
    for (size_t site = 0; crowd <= LARGEST_CROWD && site < s->tree->count; site++) {
        if (!is_lone(s, site) || s->at[site].apart)
            continue;
        if (!hr_run_poll(run))
            return hr_stopped(run);
        uint32_t other = NO_SITE;
        const hr_bound spacing = nearest_other(s, site, &other);
        size_t ring[HR_LARGEST_RING];
        const bool wide = hr_bound_less(hr_bound_times(spacing, HR_RING_SHARE), s->at[site].reach);
        for (size_t i = wide ? hr_find_ring(s->how->ensemble, site, spacing, ring) : 0; i-- > 0;)
            join(s, site, ring[i]);
    }
    const hr_status status = open_grown(s);
    return status == HR_OK ? make_rounds(s, run) : status;
}

/* ---- The result ---- */

static hr_status add_disc(const state *s, const cluster *c, hr_root_set *wide)
{
    const hr_disc disc = home_of(s, c)->at[c->disc];
    const double radius = hr_bound_to_double(c->radius);
    const bool in_range = radius == 0 || hr_is_usable(radius);
    const bool lost = radius < LEAST_DOUBLE_SHARE * hr_abs1(disc.centre) &&
                      hr_bound_is_zero(printing_error(s, c));
    if (!disc.slot && in_range && !lost) {
        wide->at[wide->count++] = (hr_disc){disc.centre, radius, c->roots, 0};
        return HR_OK;
    }
    const hr_exact_disc given = hr_set_disc(home_of(s, c), c->disc);
    hr_exact_disc copy = {.radius = hr_bound_add(c->radius, printing_error(s, c))};
    if (hr_real_copy(&copy.re, &given.re) == HR_OK && hr_real_copy(&copy.im, &given.im) == HR_OK)
        return hr_set_add_exact(wide, copy, c->roots);
    hr_real_clear(&copy.re);
    return HR_ENOMEM;
}

static hr_status gather(const state *s, hr_root_set *wide, bool *coarse, hr_run *run)
{
    size_t wanted = 0;
    for (size_t site = 0; site < s->tree->count; site++)
        wanted +=
            s->owner[site] == site && !hr_bound_is_zero(s->at[site].radius) ? s->at[site].roots : 0;
    hr_status status = hr_set_init(wide, wanted, false, run);
    for (size_t index = 0; status == HR_OK && index < s->tree->count; index++) {
        const size_t site = s->site_of[index];
        if (s->owner[site] == site) {
            status = add_disc(s, &s->at[site], wide);
            *coarse |= s->at[site].coarse;
        }
    }
    return status == HR_OK && s->means.count > 0 ? hr_set_sort(wide, run) : status;
}

/* Each mean comes from a union, so there are fewer of them than sites. */
hr_status hr_widen(const hr_widening *how, hr_root_set *wide, bool *coarse)
{
    const hr_site_tree *tree = &how->ensemble->tree;
    hr_run *run = how->ensemble->run;
    const size_t n = tree->count;
    *wide = (hr_root_set){0};
    *coarse = false;
    state s = {how, tree, .at = hr_allocate_ready(n, sizeof *s.at, run),
               .extents = hr_allocate(tree->branch_count, sizeof *s.extents),
               .means = {.at = hr_allocate(n, sizeof *s.means.at), .wanted = n}};
    uint32_t **const lists[] = {&s.owner, &s.next, &s.mirror, &s.site_of, &s.open, &s.grown};
    const size_t list_count = sizeof lists / sizeof *lists;
    uint32_t *room = hr_allocate(list_count * n, sizeof *room);
    hr_status status = s.at && s.extents && room && s.means.at ? HR_OK : HR_ENOMEM;
    for (size_t i = 0; status == HR_OK && i < list_count; i++)
        *lists[i] = room + i * n;
    if (status == HR_OK) {
        start_all(&s);
        status = open_in_batches(&s, run);
    }
    if (status == HR_OK)
        status = join_rings(&s, run);
    if (status == HR_OK)
        status = gather(&s, wide, coarse, run);
    hr_set_clear(&s.means);
    free(room);
    free(s.extents);
    free(s.at);
    return status;
}
