/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the command line asks of a run over many polynomials. */
#ifndef HROOTS_MANY_PLAN_H
#define HROOTS_MANY_PLAN_H

#include "cli/arguments.h"
#include "many/frames.h"
#include "options/basis.h"

extern const cli_option option_rows;
extern const cli_option option_frame;
extern const cli_option option_hop;
extern const cli_option option_window;
extern const cli_option option_output_dir;
extern const cli_option option_skip_existing;
#define MANY_OPTIONS                                                              \
    &option_rows, &option_frame, &option_hop, &option_window, &option_output_dir, \
        &option_skip_existing

/* How an input is cut into polynomials. */
typedef enum { CUT_NONE, CUT_ROWS, CUT_FRAMES } cut_kind;

typedef struct {
    const arguments *args;
    argument *inputs;
    size_t count; /* at least 1 */
    cut_kind cut;
    framing frames;
    basis_choice basis; /* of rows and frames */
    const char *folder; /* or NULL, and then there is one input */
    bool skips_existing;
    bool keeps_delays; /* leading zeros are part of a signal, and need no note */
} many_plan;

/* Call plan_free whether or not this succeeds. */
bool plan_choose(const arguments *args, many_plan *plan);
void plan_free(many_plan *plan);

bool plan_is_many(const many_plan *plan);

/* Whether --skip-existing spares this output. */
bool plan_skips(const many_plan *plan, const char *path);

/* Whether it spares the one output that there is. */
bool plan_is_done(const many_plan *plan);

#endif
