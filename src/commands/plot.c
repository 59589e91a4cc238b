/* SPDX-License-Identifier: GPL-3.0-or-later */
/* hroots plot: a picture of roots from any program. */
#include "commands/commands.h"
#include "options/input.h"
#include "options/output.h"
#include "plot/zero_chart.h"

static const cli_option option_view = {
    .name = "view",
    .value = "NAME",
    .choice = view_name,
    .help = "the view to draw (default auto: one or two)",
};
static const cli_option option_radius = {
    .name = "radius",
    .value = "R",
    .help = "the plane runs from -R to R on both axes",
};
static const cli_option option_title = {
    .name = "title",
    .value = "TEXT",
    .help = "a heading; $z$ is italic and z^{2} raised",
};
static const cli_option option_format = {
    .name = "format",
    .value = "NAME",
    .choice = picture_format_name,
    .help = "the picture's format (default: by -o)",
};

static bool choose_style(const arguments *args, plot_style *style)
{
    size_t view = VIEW_AUTO;
    if (!arguments_choice(args, &option_view, &view) ||
        !arguments_positive(args, &option_radius, &style->radius)) {
        return false;
    }
    style->view = (view_kind)view;
    style->title = arguments_text(args, &option_title);
    return style->radius == 0 || view == VIEW_AUTO || view == VIEW_PLANE ||
           FAIL(NULL, "--radius sets the plane, which --view %s does not show", view_name(view));
}

static bool choose_picture(const arguments *args, picture *file)
{
    const char *path = arguments_text(args, &option_output);
    if (!arguments_has(args, &option_format)) {
        return path != NULL ? picture_choose(file, path)
                            : FAIL(NULL, "plot needs -o FILE, ending in .png, .svg or .pdf");
    }
    size_t format = 0;
    if (!arguments_choice(args, &option_format, &format) ||
        !picture_choose_as(file, path, (picture_format)format)) {
        return false;
    }
    return !destination_is_terminal(&file->target) ||
           FAIL(NULL, "a plot is not written to a terminal; use -o FILE or a pipe");
}

static outcome run(const arguments *args)
{
    plot_style style = {0};
    argument operand;
    picture file = {0};
    root_file roots = {0};
    const bool ok = choose_style(args, &style) && arguments_operands(args, 1, &operand) &&
                    choose_picture(args, &file) && check_inputs_spared(args, &file.target, "-o") &&
                    load_all_roots(args, operand, &roots) && plot_roots(&roots, &style, &file);
    root_file_free(&roots);
    picture_free(&file);
    return ok ? OUTCOME_DONE : OUTCOME_ERROR;
}

static const cli_option *const options[] = {
    &option_decimal_comma, &option_view,   &option_radius, &option_title,
    &option_format,        &option_output, NULL,
};

const command command_plot = {
    .name = "plot",
    .operands = "ROOTS",
    .purpose = "Draw roots as PNG, SVG or PDF.",
    .details = "The extension of -o chooses the format. To find the roots of a polynomial and\n"
               "draw them in one step, use factor --plot.",
    .example = "hroots plot zeros.txt -o zeros.pdf",
    .exits = "0 done",
    .options = options,
    .run = run,
};
