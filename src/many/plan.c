/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "config.h"

#include "many/plan.h"

#include "options/input.h"
#include "options/output.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const char *window_choice(size_t index)
{
    return hr_window_name((hr_window)index);
}

const cli_option option_rows = {
    .name = "rows",
    .help = "each row of a table is a polynomial",
};
const cli_option option_frame = {
    .name = "frame",
    .value = "LEN",
    .help = "each whole frame of LEN samples is a polynomial",
};
const cli_option option_hop = {
    .name = "hop",
    .value = "STEP",
    .help = "a frame starts every STEP samples (default LEN)",
};
const cli_option option_window = {
    .name = "window",
    .value = "NAME",
    .choice = window_choice,
    .help = "the window that multiplies a frame (default rect)",
};
const cli_option option_output_dir = {
    .name = "output-dir",
    .value = "DIR",
    .help = "write a file in DIR for each input",
};
const cli_option option_skip_existing = {
    .name = "skip-existing",
    .help = "skip an input whose output file already exists",
};

static bool choose_cut(const arguments *args, many_plan *plan)
{
    const char *length = arguments_text(args, &option_frame);
    if (length == NULL) {
        plan->cut = arguments_has(args, &option_rows) ? CUT_ROWS : CUT_NONE;
        return !(arguments_has(args, &option_hop) || arguments_has(args, &option_window)) ||
               FAIL(NULL, "--hop and --window need --frame LEN");
    }
    if (arguments_has(args, &option_rows)) {
        return FAIL(NULL, "--frame and --rows cut the input in different ways; give one");
    }
    framing *frames = &plan->frames;
    plan->cut = CUT_FRAMES;
    if (!parse_whole("--", option_frame.name, length, 2, (size_t)HR_MAX_DEGREE + 1,
                     &frames->length)) {
        return false;
    }
    frames->hop = frames->length;
    size_t window = HR_WINDOW_RECT;
    const bool ok = arguments_count(args, &option_hop, UINT32_MAX, &frames->hop) &&
                    arguments_choice(args, &option_window, &window);
    frames->window = (hr_window)window;
    return ok;
}

/* Rows and frames bring no basis of their own. */
static bool choose_basis(const arguments *args, many_plan *plan)
{
    const basis_choice *chosen = &plan->basis;
    return basis_choose(args, &plan->basis) &&
           (plan->cut == CUT_NONE || chosen->domain == NULL ||
            chosen->basis == HR_BASIS_CHEBYSHEV || basis_check(HR_EINVAL));
}

static bool choose_inputs(const arguments *args, many_plan *plan)
{
    plan->inputs = calloc(args->count + 1, sizeof *plan->inputs);
    if (plan->inputs == NULL) {
        return OUT_OF_MEMORY(NULL);
    }
    for (size_t i = 0; i < args->count; i++) {
        const argument item = args->items[i];
        if (item.option != NULL && !item.option->is_operand) {
            continue;
        }
        if (plan->folder == NULL && plan->count == 1) {
            return FAIL(NULL, "'%s' is one input too many; several files need --output-dir DIR",
                        item.text);
        }
        if (plan->folder != NULL && (item.option != NULL || strcmp(item.text, "-") == 0)) {
            return FAIL(operand_name(item), "--output-dir names each output after a file; use -o");
        }
        plan->inputs[plan->count++] = item;
    }
    return plan->count > 0 || arguments_operands(args, 1, plan->inputs);
}

static bool choose_outputs(const arguments *args, many_plan *plan)
{
    const char *path = arguments_text(args, &option_output);
    plan->folder = arguments_text(args, &option_output_dir);
    plan->skips_existing = arguments_has(args, &option_skip_existing);
    if (plan->folder == NULL) {
        return !plan->skips_existing || (path != NULL && strcmp(path, "-") != 0) ||
               FAIL(NULL, "--skip-existing needs --output-dir DIR or -o FILE");
    }
    return (plan->folder[0] != '\0' || FAIL(NULL, "the name of the output folder is empty")) &&
           (path == NULL || FAIL(NULL, "-o and --output-dir both say where to write; give one"));
}

bool plan_choose(const arguments *args, many_plan *plan)
{
    *plan = (many_plan){.args = args};
    return choose_cut(args, plan) && choose_basis(args, plan) && choose_outputs(args, plan) &&
           choose_inputs(args, plan);
}

void plan_free(many_plan *plan)
{
    free(plan->inputs);
    basis_free(&plan->basis);
}

bool plan_is_many(const many_plan *plan)
{
    return plan->cut != CUT_NONE || plan->folder != NULL;
}

/* No output is empty, so an empty file is some other program's. */
bool plan_skips(const many_plan *plan, const char *path)
{
    struct stat file;
    return plan->skips_existing && stat(path, &file) == 0 && S_ISREG(file.st_mode) &&
           file.st_size > 0;
}

bool plan_is_done(const many_plan *plan)
{
    return plan->folder == NULL && plan_skips(plan, arguments_text(plan->args, &option_output));
}
