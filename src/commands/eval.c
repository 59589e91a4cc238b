/* SPDX-License-Identifier: GPL-3.0-or-later */
/* hroots eval: values and derivatives, with error bounds. */
#include "commands/commands.h"
#include "commands/tool.h"
#include "options/basis.h"
#include "write/list.h"

#include <stdio.h>
#include <string.h>

static const char *method_choice(size_t index)
{
    static const char *const names[] = {"auto", "forward", "backward", NULL};
    return names[index];
}

static const cli_option option_at = {
    .name = "at",
    .value = "Z",
    .help = "a point, such as 2, 1/3 or 1+2j; it may be repeated",
};
static const cli_option option_points = {
    .name = "points",
    .value = "FILE",
    .is_input = true,
    .help = "points from a file, in any format for roots",
};
static const cli_option option_circle = {
    .name = "circle",
    .value = "COUNT",
    .help = "COUNT points round a circle about 0, by FFT",
};
static const cli_option option_radius = {
    .name = "radius",
    .value = "R",
    .help = "the radius of that circle (default 1)",
};
static const cli_option option_derivatives = {
    .name = "derivatives",
    .value = "K",
    .help = "also the derivatives up to order K",
};
static const cli_option option_roots = {
    .name = "roots",
    .value = "FILE",
    .is_input = true,
    .help = "the polynomial's roots, in place of POLY",
};
static const cli_option option_method = {
    .name = "method",
    .value = "NAME",
    .choice = method_choice,
    .help = "the direction of Horner's rule (default auto)",
};

typedef struct {
    size_t circle; /* 0 if the points are given; else job->numbers holds the radius, if any */
    size_t derivatives;
    hr_values *values;
    hr_values *decimals; /* the points rounded, if some are fractions */
} request;

static bool check_options(const tool *job)
{
    const bool has_points =
        arguments_has(job->args, &option_at) || arguments_has(job->args, &option_points);
    if (has_points == arguments_has(job->args, &option_circle)) {
        return FAIL(NULL, "eval %s",
                    has_points ? "takes points or --circle, not both"
                               : "needs --at Z, --points FILE or --circle COUNT");
    }
    if (has_points && arguments_has(job->args, &option_radius)) {
        return FAIL(NULL, "--radius goes with --circle COUNT");
    }
    const char *method = arguments_text(job->args, &option_method);
    if (arguments_has(job->args, &option_roots) && method != NULL && strcmp(method, "auto") != 0) {
        return FAIL(NULL, "--method needs coefficients; with --roots the factors are multiplied");
    }
    return arguments_has(job->args, &option_roots) || !arguments_has(job->args, &option_lead) ||
           FAIL(NULL, "--lead goes with --roots FILE");
}

static bool load_radius(tool *job)
{
    if (!tool_read_number(job, &option_radius, job->numbers)) {
        return false;
    }
    char start[3] = "1";
    if (hr_list_length(job->numbers) > 0) {
        hr_list_format(job->numbers, 0, HR_FIELD_RE, start, sizeof start);
    }
    const bool is_positive = start[0] != '-' && (start[0] != '0' || start[1] != '\0');
    return (is_positive && hr_list_is_real(job->numbers)) ||
           FAIL(NULL, "--radius takes a real number above 0, not '%s'",
                arguments_text(job->args, &option_radius));
}

static bool load_subject(tool *job)
{
    const arguments *args = job->args;
    argument input = {0};
    if (!arguments_has(job->args, &option_roots)) {
        return arguments_operands(args, 1, &input) && load_polynomial(args, input, &job->poly);
    }
    if (arguments_has(job->args, NULL) || arguments_has(job->args, &option_poly)) {
        return FAIL(NULL,
                    "eval takes POLY or --roots, not both; to evaluate at roots, use --points");
    }
    if (arguments_has(args, &option_basis) || arguments_has(args, &option_domain)) {
        return FAIL(NULL, "--basis and --domain are for coefficients; leave them out with --roots");
    }
    return arguments_input(args, &option_roots, &input) && tool_load_factors(job, input);
}

static hr_status on_circle(const tool *job, const hr_poly *poly, size_t count, size_t derivatives,
                           const hr_options *options, hr_values **values)
{
    const hr_list *radius = hr_list_length(job->numbers) > 0 ? job->numbers : NULL;
    return hr_eval_circle(poly, count, radius, 0, derivatives, options, values);
}

static hr_status at_points(const tool *job, const hr_list *points, request *r)
{
    return job->poly != NULL
               ? hr_eval(job->poly, points, r->derivatives, tool_options(job), &r->values)
               : hr_eval_roots(job->roots.roots, job->roots.lead, 0, points, r->derivatives,
                               tool_options(job), &r->values);
}

/* Factors, series and Horner's rule take the circle point by point. A constant's FFT gives the
 * points. */
static hr_status round_circle(const tool *job, request *r)
{
    const double one = 1;
    hr_poly *constant = NULL;
    hr_values *circle = NULL;
    hr_status status = hr_poly_from_real(&one, 1, &constant);
    if (status == HR_OK) {
        hr_options_set_scheme(job->options, HR_SCHEME_AUTO);
        status = on_circle(job, constant, r->circle, 0, tool_options(job), &circle);
        hr_options_set_scheme(job->options, job->scheme);
    }
    if (status == HR_OK) {
        status = at_points(job, hr_values_points(circle), r);
    }
    hr_values_free(circle);
    hr_poly_free(constant);
    return status;
}

static hr_status evaluate(const tool *job, request *r)
{
    if (r->circle == 0) {
        return at_points(job, job->numbers, r);
    }
    if (job->digits > 0) { /* the scheme then plays no part, and the points can stay exact */
        hr_options_set_scheme(job->options, HR_SCHEME_AUTO);
    }
    const hr_status status =
        job->poly != NULL
            ? on_circle(job, job->poly, r->circle, r->derivatives, tool_options(job), &r->values)
            : HR_EMETHOD;
    return status == HR_EMETHOD ? round_circle(job, r) : status;
}

/* Programs that read tables take no 1/3, so such a point is shown as the value of z there. */
static hr_status round_fractions(const tool *job, request *r)
{
    const hr_list *points = hr_values_points(r->values);
    bool found = false;
    for (size_t i = 0; !found && r->circle == 0 && i < hr_list_length(points); i++) {
        found = is_fraction(points, i);
    }
    if (!found) {
        return HR_OK;
    }
    const double z[] = {0, 1};
    hr_poly *identity = NULL;
    hr_status status = hr_poly_from_real(z, 2, &identity);
    if (status == HR_OK) {
        status = hr_options_set_scheme(job->options, HR_SCHEME_AUTO);
    }
    if (status == HR_OK) {
        status = hr_eval(identity, points, 0, tool_options(job), &r->decimals);
    }
    hr_poly_free(identity);
    return status;
}

static bool solve(tool *job, request *r)
{
    if (job->poly != NULL && hr_poly_domain(job->poly) != NULL && job->scheme != HR_SCHEME_AUTO) {
        return FAIL(
            NULL, "--method chooses a direction among powers; leave it out for a Chebyshev series");
    }
    const hr_status status = evaluate(job, r);
    if (status == HR_EMETHOD) {
        return tool_check(job, HR_OK) &&
               FAIL(NULL, "--method backward divides by the point, which is 0; use forward");
    }
    return tool_check(job, status == HR_OK ? round_fractions(job, r) : status);
}

static bool write_cell(output *out, const hr_list *list, size_t index, hr_field field,
                       const char *after)
{
    const bool ok = write_field(out, list, index, field);
    output_text(out, after);
    return ok;
}

static bool write_row(output *out, const request *r, size_t row, const char *gap)
{
    const hr_list *points = hr_values_points(r->values);
    const hr_list *values = hr_values_list(r->values);
    const size_t point = row / (r->derivatives + 1);
    if (r->decimals != NULL && is_fraction(points, point)) {
        points = hr_values_list(r->decimals);
    }
    char order[32];
    snprintf(order, sizeof order, "%s%zu%s", gap, row % (r->derivatives + 1), gap);
    return write_cell(out, points, point, HR_FIELD_RE, gap) &&
           write_cell(out, points, point, HR_FIELD_IM, order) &&
           write_cell(out, values, row, HR_FIELD_RE, gap) &&
           write_cell(out, values, row, HR_FIELD_IM, gap) &&
           write_cell(out, hr_values_bounds(r->values), row, HR_FIELD_RE, "\n");
}

static bool write_values(output *out, const tool *job, const void *data)
{
    const request *r = data;
    const hr_list *values = hr_values_list(r->values);
    if (job->format == TOOL_NPY) {
        return write_list_npy(out, values, false, false);
    }
    const bool is_csv = job->format == TOOL_CSV;
    output_text(out, is_csv ? "z_re,z_im,order,re,im,error_bound\n"
                            : "# z_re z_im order re im error_bound\n");
    bool ok = true;
    for (size_t row = 0; ok && row < hr_list_length(values) && out->error == 0; row++) {
        ok = write_row(out, r, row, is_csv ? "," : " ");
    }
    return ok;
}

static bool work(tool *job)
{
    request r = {0};
    const bool ok =
        check_options(job) && tool_choose_scheme(job, &option_method) &&
        arguments_count(job->args, &option_circle, HR_MAX_CIRCLE_POINTS, &r.circle) &&
        arguments_whole(job->args, &option_derivatives, HR_MAX_DEGREE, &r.derivatives) &&
        (r.circle > 0 ? load_radius(job) : tool_gather(job, &option_at, &option_points)) &&
        load_subject(job) && solve(job, &r) && tool_deliver(job, write_values, &r);
    if (ok) {
        tool_note_digits(job, hr_values_list(r.values), hr_values_error(r.values));
    }
    hr_values_free(r.decimals);
    hr_values_free(r.values);
    return ok;
}

static outcome run(const arguments *args)
{
    return run_tool(args, work);
}

static const cli_option *const options[] = {
    INPUT_OPTIONS,  BASIS_OPTIONS,  &option_at,          &option_points,
    &option_circle, &option_radius, &option_derivatives, &option_roots,
    &option_lead,   &option_method, TOOL_OPTIONS,        NULL,
};

const command command_eval = {
    .name = "eval",
    .operands = "POLY",
    .purpose = "Give values and derivatives, with error bounds.",
    .details = "Writes a row 'z_re z_im order re im error_bound' for each point and each order\n"
               "of derivative. Give the points with --at, --points or --circle.",
    .example = "hroots eval -p '1 -6 11 -6' --at 4 --at 1+2j --derivatives 1",
    .exits = TOOL_EXITS,
    .options = options,
    .run = run,
};
