/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Pothen and Fan's matching: in each phase, disjoint augmenting paths by depth-first search with
   a look ahead for a vacant seat. The graph is never built, since at few digits it is dense. The
   tree supplies the next unvisited neighbour, so a phase takes about N log N steps. */
#include "verify/match.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/sort.h"

/* The arithmetic operations that it costs to seat a number. */
#define WORK_A_NUMBER 1000
#define NUMBERS_BETWEEN_LOOKS 256

/* Those left over are seated in regions of this many discs, which fit in a core's cache, and then
   in regions that are larger by a ratio. */
#define LEAST_REGION 16384
#define REGION_RATIO 8

/* Memory answers in the time of this many numbers. */
#define FETCHED_AHEAD 8

/* A path that has come this far heads for a vacant seat, in long strides. */
#define SHORT_PATH 2

/* A search that succeeds after visiting no more seats leaves them free for the next search. */
#define FEW_VISITS 64

/* A step is a search, or a disc that it tries. This many lie between looks at the clock. */
#define STEPS_A_REPORT 16384

/* Any matching proves some digits, so the hunt for one more may stop. These steps, under a second's
   work, finish it for all but a great crowd of bad roots. */
#define STEPS_FOR_A_DIGIT 2000000

/* The first few searches say little about the rate of the others. */
#define SEATS_OF_GRACE 64

static size_t seat_count(const hr_matching *m)
{
    return m->first_seat[m->trial->truth->count];
}

/* The seats of a disc go in order. */
static size_t take_seat(hr_matching *m, hr_pool *pool, size_t disc)
{
    const size_t seat = m->first_seat[disc + 1] - pool->in_disc[disc];
    hr_pool_take(pool, &m->tree, disc);
    return seat;
}

hr_pairing hr_pair(const hr_matching *m, size_t root, size_t disc)
{
    return (hr_pairing){disc, disc == HR_NONE ? 0 : hr_digits_proven(m->trial, root, disc)};
}

static void seat_uncounted(hr_matching *m, size_t root, hr_pairing pair)
{
    m->holder[take_seat(m, &m->vacant, pair.disc)] = root;
    m->pairs[root] = pair;
}

static void seat(hr_matching *m, size_t root, hr_pairing pair)
{
    seat_uncounted(m, root, pair);
    m->seated++;
}

/* ---- Seating by distance ---- */

typedef struct {
    double distance;
    size_t root;
} claim;

static double claim_distance(const void *item)
{
    return ((const claim *)item)->distance;
}

/* A queue jumps about in the list, and would wait for memory at each number. This returns the
   number at a place, and fetches what one that is farther on will need. */
static size_t root_at(const hr_matching *m, const claim *queue, size_t length, size_t place)
{
    const size_t later = queue[hr_min_size(place + FETCHED_AHEAD, length - 1)].root;
    __builtin_prefetch(&m->nearest[later]);
    __builtin_prefetch(&m->pairs[later]);
    __builtin_prefetch(&m->trial->given->re[later]);
    __builtin_prefetch(hr_list_im(m->trial->given, later));
    return queue[place].root;
}

typedef struct {
    const hr_matching *m;
    claim *queue;
} sweep;

static void measure_across(size_t root, void *data)
{
    const sweep *s = data;
    const hr_scaled x = hr_list_scaled(s->m->trial->given, root);
    s->queue[root] = (claim){creal(hr_scaled_at(x, 0)), root};
}

static void find_nearest(size_t place, void *data)
{
    const sweep *s = data;
    const hr_matching *m = s->m;
    const size_t root = root_at(m, s->queue, m->trial->given->length, place);
    m->nearest[root] = hr_nearest(&m->tree, &m->vacant, NULL, root);
    m->pairs[root] = hr_pair(m, root, m->nearest[root].disc);
}

/* It goes from left to right, so that each search finds its part of the tree in the cache. */
static hr_status find_all_nearest(const hr_matching *m, hr_run *run)
{
    const size_t count = m->trial->given->length;
    sweep s = {m, hr_allocate(count, sizeof *s.queue)};
    hr_status status =
        s.queue ? hr_run_for_each(run, "match", count, WORK_A_NUMBER / 20.0, measure_across, &s)
                : HR_ENOMEM;
    if (status == HR_OK)
        status = hr_sort_in_threads(s.queue, count, sizeof *s.queue, claim_distance,
                                    hr_run_threads(run, WORK_A_NUMBER / 20.0 * (double)count));
    if (status == HR_OK)
        status = hr_run_for_each(run, "match", count, WORK_A_NUMBER, find_nearest, &s);
    free(s.queue);
    return status;
}

/* Keeps of the pairs those that have the digits and find a seat. */
static hr_status seat_closest(hr_matching *m, double digits)
{
    const size_t count = m->trial->given->length;
    size_t *wanted = calloc(m->trial->truth->count + 1, sizeof *wanted);
    claim *rivals = malloc((count + 1) * sizeof *rivals);
    hr_status status = wanted && rivals ? HR_OK : HR_ENOMEM;
    for (size_t root = 0; status == HR_OK && root < count; root++)
        if (m->pairs[root].digits >= digits)
            wanted[m->pairs[root].disc]++;
    size_t contested = 0;
    for (size_t root = 0; status == HR_OK && root < count; root++) {
        const hr_pairing pair = m->pairs[root];
        m->pairs[root].disc = HR_NONE;
        if (pair.digits < digits)
            continue;
        if (wanted[pair.disc] <= m->trial->truth->at[pair.disc].multiplicity)
            seat(m, root, pair);
        else
            rivals[contested++] = (claim){hr_log_distance(m->trial, root, pair.disc), root};
    }
    if (status == HR_OK)
        status = hr_sort(rivals, contested, sizeof *rivals, claim_distance);
    for (size_t i = 0; status == HR_OK && i < contested; i++) {
        const size_t root = rivals[i].root, disc = m->nearest[root].disc;
        if (m->vacant.in_disc[disc] > 0)
            seat(m, root, (hr_pairing){disc, m->pairs[root].digits});
    }
    free(rivals);
    free(wanted);
    return status;
}

/* All the arrays of indices share the allocation of first_seat. */
static bool allocate(hr_matching *m)
{
    const hr_root_set *truth = m->trial->truth;
    const size_t count = m->trial->given->length, discs = truth->count;
    const size_t seats = hr_set_roots(truth), pool = discs + 2 * m->tree.leaves;
    m->first_seat = hr_allocate(discs + 1 + 2 * seats + 2 * pool, sizeof *m->first_seat);
    m->nearest = hr_allocate(count, sizeof *m->nearest);
    m->pairs = hr_allocate(count, sizeof *m->pairs);
    m->hopeful = hr_allocate(count, sizeof *m->hopeful);
    if (!m->first_seat || !m->nearest || !m->pairs || !m->hopeful)
        return false;
    m->holder = m->first_seat + discs + 1;
    m->path = m->holder + seats;
    m->vacant = (hr_pool){m->path + seats, m->path + seats + discs, 1};
    m->unvisited = (hr_pool){m->vacant.in_disc + pool, m->vacant.in_node + pool, 1};
    m->first_seat[0] = 0;
    for (size_t disc = 0; disc < discs; disc++)
        m->first_seat[disc + 1] = m->first_seat[disc] + truth->at[disc].multiplicity;
    for (size_t root = 0; root < count; root++)
        m->nearest[root] = (hr_neighbour){HR_NONE, INFINITY, 0};
    return true;
}

hr_status hr_matching_init(hr_matching *m, const hr_trial *trial, hr_run *run)
{
    *m = (hr_matching){.trial = trial};
    const size_t count = trial->given->length;
    hr_status status = hr_tree_init(&m->tree, trial, run);
    if (!allocate(m))
        return HR_ENOMEM;
    if (status == HR_OK) {
        hr_pool_fill(&m->vacant, &m->tree);
        status = find_all_nearest(m, run);
    }
    for (size_t root = 0; hr_is_stop(status) && root < count; root++)
        m->pairs[root] = (hr_pairing){HR_NONE, 0};
    return status == HR_OK ? seat_closest(m, (double)trial->goal) : status;
}

void hr_matching_clear(hr_matching *m)
{
    hr_tree_clear(&m->tree);
    free(m->nearest);
    free(m->pairs);
    free(m->hopeful);
    free(m->first_seat);
}

/* ---- Seating those that are left ---- */

/* A number waits in the region of its nearest disc. */
typedef struct {
    hr_matching *m;
    const hr_rule *rule; /* for the hopeful numbers; or NULL, for all that are not barred */
    const bool *barred;
    double reach; /* beyond which none is seated */
    hr_run *run;
    claim *queue;  /* region by region */
    size_t *first; /* of each region in the queue, and then its end */
    atomic_size_t seated;
    atomic_bool lacks_memory, stopped;
} filling;

static bool is_waiting(const filling *f, size_t root)
{
    return f->m->pairs[root].disc == HR_NONE &&
           (f->rule ? f->m->hopeful[root] : !(f->barred && f->barred[root]));
}

static void line_up(const filling *f)
{
    const hr_matching *m = f->m;
    const size_t count = m->trial->given->length, regions = m->vacant.regions;
    memset(f->first, 0, (regions + 2) * sizeof *f->first);
    for (size_t root = 0; root < count; root++)
        if (is_waiting(f, root))
            f->first[hr_region_of(&m->tree, regions, m->nearest[root].disc) + 2]++;
    for (size_t region = 0; region < regions; region++)
        f->first[region + 2] += f->first[region + 1];
    for (size_t root = 0; root < count; root++)
        if (is_waiting(f, root))
            f->queue[f->first[hr_region_of(&m->tree, regions, m->nearest[root].disc) + 1]++] =
                (claim){m->nearest[root].distance, root};
}

static bool are_equal(const hr_matching *m, size_t root, size_t other)
{
    const hr_scaled x = hr_list_scaled(m->trial->given, root),
                    y = hr_list_scaled(m->trial->given, other);
    return x.mantissa == y.mantissa && x.exponent == y.exponent;
}

/* The closest numbers choose first. One that may have a nearer seat elsewhere goes on waiting. In a
   long list, the copies of a number take the seats beside the one that its search has found. */
static void fill_region(size_t region, void *data)
{
    filling *f = data;
    hr_matching *m = f->m;
    claim *queue = f->queue + f->first[region];
    const size_t waiting = f->first[region + 1] - f->first[region];
    if (hr_sort(queue, waiting, sizeof *queue, claim_distance) != HR_OK)
        f->lacks_memory = true;
    const bool shares = !f->rule && m->trial->truth->count > LEAST_REGION;
    size_t seated = 0, searcher = HR_NONE, found = HR_NONE;
    for (size_t i = 0; i < waiting && !f->stopped; i++) {
        const size_t root = root_at(m, queue, waiting, i);
        size_t disc = m->nearest[root].disc;
        if (f->rule || m->vacant.in_disc[disc] == 0) {
            const bool again = shares && found != HR_NONE && are_equal(m, root, searcher);
            disc = again ? hr_nearly_as_near(&m->tree, &m->vacant, root, found) : HR_NONE;
        }
        if (disc == HR_NONE) {
            found = disc = hr_nearest_in(&m->tree, &m->vacant, f->rule, f->reach, root, region);
            searcher = root;
        }
        if (disc != HR_NONE)
            seat_uncounted(m, root, hr_pair(m, root, disc));
        seated += disc != HR_NONE;
        if ((i + 1) % NUMBERS_BETWEEN_LOOKS == 0 && !hr_run_poll(f->run))
            f->stopped = true;
    }
    f->seated += seated;
}

/* With a rule it stops short of the one region of all discs, which augmenting paths search. */
static hr_status fill(hr_matching *m, const hr_rule *rule, const bool *barred, double reach,
                      hr_run *run)
{
    const size_t count = m->trial->given->length, most = hr_min_size(count, seat_count(m));
    size_t regions = hr_tree_regions(&m->tree, LEAST_REGION);
    filling f = {m,
                 rule,
                 barred,
                 reach,
                 run,
                 hr_allocate(count - m->seated + 1, sizeof *f.queue),
                 malloc((regions + 2) * sizeof *f.first),
                 .seated = m->seated};
    hr_status status = f.queue && f.first ? HR_OK : HR_ENOMEM;
    while (status == HR_OK && regions > (rule ? 1U : 0) && f.seated < most) {
        hr_pool_divide(&m->vacant, regions);
        line_up(&f);
        const double work = WORK_A_NUMBER * (double)f.first[regions] / (double)regions;
        status = hr_run_for_each(run, "match", regions, work, fill_region, &f);
        status = f.lacks_memory ? HR_ENOMEM : status;
        regions = regions > 1 ? (regions + REGION_RATIO - 1) / REGION_RATIO : 0;
    }
    hr_pool_divide(&m->vacant, 1);
    m->seated = f.seated;
    free(f.first);
    free(f.queue);
    return status;
}

hr_status hr_matching_fill(hr_matching *m, const bool *barred, hr_run *run)
{
    return fill(m, NULL, barred, INFINITY, run);
}

/* ---- Augmenting paths ---- */

typedef struct {
    const hr_rule *rule;
    hr_run *run;
    size_t steps, next_report, budget;
    size_t seated; /* at the start */
    bool stopped;
    bool blocked; /* in this phase, a search that succeeded has kept its seats from the others */
} effort;

/* Whether the steps will pass the budget if those left are seated at the rate so far. */
static bool is_too_slow(const hr_matching *m, const effort *e)
{
    const double left = (double)(m->trial->given->length - m->seated);
    const double gained = (double)(m->seated - e->seated + SEATS_OF_GRACE);
    return (double)e->steps * (1 + left / gained) > (double)e->budget;
}

/* Counts a search, and returns its disc. */
static size_t spend(const hr_matching *m, hr_neighbour found, effort *e)
{
    e->steps += 1 + found.tried;
    if (e->steps >= e->next_report && !e->stopped) {
        const double done = (double)m->seated / (double)m->trial->given->length;
        e->stopped = !hr_run_continues(e->run, "match", done) || is_too_slow(m, e);
        e->next_report = e->steps + STEPS_A_REPORT;
    }
    return found.disc;
}

static size_t next_disc(const hr_matching *m, const hr_pool *pool, size_t root, effort *e)
{
    return spend(m, hr_nearest(&m->tree, pool, e->rule, root), e);
}

static size_t end_of_path(const hr_matching *m, size_t start, size_t length)
{
    return length > 0 ? m->holder[m->path[length - 1]] : start;
}

/* The number at the end of the path moves to a vacant disc, and each before it moves up. */
static void shift_along(hr_matching *m, size_t start, size_t length, size_t vacant)
{
    size_t root = end_of_path(m, start, length), left = m->pairs[root].disc;
    seat(m, root, hr_pair(m, root, vacant));
    while (length-- > 0) {
        root = end_of_path(m, start, length);
        const size_t disc = left;
        left = m->pairs[root].disc;
        m->holder[m->path[length]] = root;
        m->pairs[root] = hr_pair(m, root, disc);
    }
}

/* A number that admits no vacant disc admits only full ones, whose seats all have holders. */
static void augment(hr_matching *m, size_t start, effort *e)
{
    size_t length = 0, target = HR_NONE, visits = 0, visited[FEW_VISITS];
    for (bool arrived = true; !e->stopped;) {
        const size_t root = end_of_path(m, start, length);
        const size_t vacant = arrived ? next_disc(m, &m->vacant, root, e) : HR_NONE;
        if (vacant != HR_NONE) {
            shift_along(m, start, length, vacant);
            e->blocked |= visits > FEW_VISITS;
            while (visits > 0 && visits <= FEW_VISITS)
                hr_pool_give_back(&m->unvisited, &m->tree, visited[--visits]);
            return;
        }
        if (length == SHORT_PATH && target == HR_NONE)
            target = spend(m, hr_nearest(&m->tree, &m->vacant, NULL, root), e);
        const size_t full =
            target == HR_NONE
                ? next_disc(m, &m->unvisited, root, e)
                : spend(m, hr_towards(&m->tree, &m->unvisited, e->rule, root, target), e);
        arrived = full != HR_NONE;
        if (arrived) {
            m->path[length++] = take_seat(m, &m->unvisited, full);
            visited[visits++ % FEW_VISITS] = full;
        } else if (length-- == 0) {
            m->hopeful[start] = e->blocked;
            return;
        }
    }
}

typedef struct {
    const hr_matching *m;
    const hr_rule *rule;
} survey;

/* A path leads from the number to a disc, to its holder, and to another disc, each within reach of
   the last. So none starts where the only disc within three reaches is full. The fourth reach
   covers the rounding. */
static void find_hope(size_t root, void *data)
{
    const hr_matching *m = ((const survey *)data)->m;
    const hr_rule *rule = ((const survey *)data)->rule;
    const hr_neighbour near = m->nearest[root];
    m->hopeful[root] = m->pairs[root].disc == HR_NONE && near.distance * HR_NEARER <= rule->reach &&
                       (m->vacant.in_disc[near.disc] > 0 || hr_is_crowded(&m->tree, rule, 4, root));
}

/* No path ever leads out of the seats that a failed search has visited, unless it was blocked. So
   a phase that blocks nothing has shown that no augmenting path is left (Berge). */
bool hr_matching_grow(hr_matching *m, const hr_rule *rule, size_t budget, hr_run *run)
{
    const size_t count = m->trial->given->length, most = hr_min_size(count, seat_count(m));
    effort e = {.rule = rule, .run = run, .next_report = STEPS_A_REPORT, .budget = budget};
    if (m->seated == most)
        return true;
    const hr_status surveyed =
        hr_run_for_each(run, "match", count, WORK_A_NUMBER / 4.0, find_hope, &(survey){m, rule});
    e.stopped = surveyed != HR_OK || hr_is_stop(fill(m, rule, NULL, INFINITY, run));
    e.seated = m->seated;
    for (e.blocked = true; e.blocked && m->seated < most && !e.stopped;) {
        e.blocked = false;
        hr_pool_fill(&m->unvisited, &m->tree);
        for (size_t root = 0; root < count && m->seated < most; root++)
            if (m->pairs[root].disc == HR_NONE && m->hopeful[root])
                augment(m, root, &e);
    }
    return !e.stopped;
}

/* ---- The best matching ---- */

static double least_digits(const hr_matching *m)
{
    double least = INFINITY;
    for (size_t root = 0; root < m->trial->given->length; root++)
        least = hr_min(least, m->pairs[root].digits);
    return least;
}

/* Whether each number that lacks the rule's digits has them of some other disc. */
static bool all_have_a_chance(hr_matching *m, const hr_rule *rule, hr_run *run)
{
    effort e = {.rule = rule, .run = run, .next_report = STEPS_A_REPORT, .budget = SIZE_MAX};
    hr_pool_fill(&m->unvisited, &m->tree);
    for (size_t root = 0; root < m->trial->given->length; root++)
        if (m->pairs[root].digits < rule->digits &&
            hr_pair(m, root, m->nearest[root].disc).digits < rule->digits &&
            (next_disc(m, &m->unvisited, root, &e) == HR_NONE || e.stopped))
            return false;
    return true;
}

static void unseat_below(hr_matching *m, double digits)
{
    hr_pool_fill(&m->vacant, &m->tree);
    m->seated = 0;
    for (size_t root = 0; root < m->trial->given->length; root++)
        if (m->pairs[root].digits >= digits)
            seat(m, root, m->pairs[root]);
        else
            m->pairs[root].disc = HR_NONE;
}

/* A number with no seat near enough for one digit has none, wherever it would be seated. */
hr_status hr_matching_fill_near(hr_matching *m, hr_run *run)
{
    const hr_status status = fill(m, NULL, NULL, hr_rule_proven(1).reach, run);
    for (size_t root = 0; root < m->trial->given->length; root++)
        if (m->pairs[root].disc == HR_NONE)
            m->pairs[root].digits = 0;
    return status;
}

double hr_matching_best_digits(hr_matching *m, hr_run *run)
{
    const size_t count = m->trial->given->length;
    for (;;) {
        const double digits = least_digits(m);
        const hr_rule one_more = hr_rule_proven(digits + 1);
        if (isinf(digits) || !all_have_a_chance(m, &one_more, run))
            return digits;
        unseat_below(m, one_more.digits);
        (void)hr_matching_grow(m, &one_more, STEPS_FOR_A_DIGIT, run);
        if (m->seated < count)
            return digits;
    }
}
