/* SPDX-License-Identifier: GPL-3.0-or-later */
/* hroots reproduce: published and classical experiments, computed afresh. */
#include "config.h"

#include "cli/progress.h"
#include "cli/suggest.h"
#include "commands/commands.h"
#include "experiments/experiments.h"
#include "options/solver.h"
#include "system/path.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static const char ALL[] = "all";

/* The generator takes 32 bits, and the trials count up from the seed. */
enum { MOST_SEED = 2000000000 };

static const cli_option option_list = {
    .name = "list",
    .help = "name the experiments, one a line",
};
static const cli_option option_full = {
    .name = "full",
    .help = "run the published sizes, which is slow",
};
static const cli_option option_max_degree = {
    .name = "max-degree",
    .value = "N",
    .help = "leave out the degrees above N",
};
static const cli_option option_first_seed = {
    .name = "seed",
    .value = "S",
    .help = "the seed of the first polynomial (default 1)",
};
static const cli_option option_format = {
    .name = "format",
    .value = "NAME",
    .choice = picture_format_name,
    .help = "the format of the plots (default png)",
};
static const cli_option option_folder = {
    .name = "output",
    .letter = 'o',
    .value = "DIR",
    .help = "write NAME.csv and a plot in DIR, made if missing",
};

typedef struct {
    const experiment *only; /* NULL for all */
    const char *folder;     /* NULL for the tables alone */
    bool full, plots, unverified;
    size_t most_degree, seed, format;
    hr_options *options;
} reproduce_job;

/* Text gathered in memory, so that a failed experiment leaves none behind. */
typedef struct {
    char *bytes;
    size_t size;
} memo;

static outcome list_experiments(void)
{
    output out;
    if (!output_open(&out, &standard_output)) {
        return OUTCOME_ERROR;
    }
    for (size_t i = 0; experiments[i] != NULL; i++) {
        output_text(&out,
                    phrase_of("%-16s%s\n", experiments[i]->name, experiments[i]->purpose).text);
    }
    return output_commit(&out) ? OUTCOME_DONE : OUTCOME_ERROR;
}

static bool choose_experiment(const char *name, reproduce_job *job)
{
    suggestion search = {.typed = name, .length = strlen(name)};
    suggestion_offer(&search, ALL);
    for (size_t i = 0; experiments[i] != NULL; i++) {
        if (strcmp(name, experiments[i]->name) == 0) {
            job->only = experiments[i];
        }
        suggestion_offer(&search, experiments[i]->name);
    }
    if (job->only != NULL || strcmp(name, ALL) == 0) {
        return true;
    }
    if (search.best != NULL) {
        return FAIL(NULL, "'%s' is no experiment; did you mean %s?", name, search.best);
    }
    return FAIL(NULL, "'%s' is no experiment; 'hroots reproduce --list' names them", name);
}

static bool choose_sizes(const arguments *args, reproduce_job *job)
{
    return arguments_count(args, &option_first_seed, MOST_SEED, &job->seed) &&
           arguments_count(args, &option_max_degree, HR_MAX_DEGREE, &job->most_degree) &&
           (job->most_degree >= LEAST_MOST_DEGREE ||
            FAIL(NULL, "--max-degree %zu leaves too little to measure; give at least %d",
                 job->most_degree, LEAST_MOST_DEGREE));
}

static bool choose_folder(const arguments *args, reproduce_job *job)
{
    job->folder = arguments_text(args, &option_folder);
    if (job->folder == NULL) {
        return !arguments_has(args, &option_format) ||
               FAIL(NULL, "--format is for the plots, which need -o DIR");
    }
    if (job->folder[0] == '\0' || strcmp(job->folder, "-") == 0) {
        return FAIL(NULL,
                    "-o takes the name of a directory; without -o only the tables are printed");
    }
    if (!path_make_directory(job->folder)) {
        return FAIL(job->folder, "cannot make this directory: %s", strerror(errno));
    }
    job->plots = plotting_is_available();
    if (!job->plots) {
        report(NULL, 0, "note: the plots are skipped, because they need cairo");
    }
    return true;
}

static bool memo_close(FILE *stream)
{
    const bool sound = stream != NULL && !ferror(stream);
    return stream != NULL && fclose(stream) == 0 && sound;
}

static bool conduct(study *s, memo *data, memo *claims)
{
    s->data = open_memstream(&data->bytes, &data->size);
    s->claims = open_memstream(&claims->bytes, &claims->size);
    bool ok = true;
    if (s->data != NULL && s->claims != NULL) {
        progress_bar bar;
        progress_attach(&bar, s->options);
        study_row(s, "%s", s->subject->columns);
        study_heading(s);
        ok = s->subject->run(s);
        progress_clear(&bar);
    }
    const bool data_kept = memo_close(s->data);
    const bool claims_kept = memo_close(s->claims);
    return ok && study_ok(s, data_kept && claims_kept ? HR_OK : HR_ENOMEM);
}

/* The text ends with one line end, and with `spaced` a blank line comes before it. */
static bool deliver(memo text, bool spaced, const destination *target)
{
    output out;
    if (!output_open(&out, target)) {
        return false;
    }
    while (text.size > 0 && text.bytes[text.size - 1] == '\n') {
        text.size--;
    }
    output_text(&out, spaced ? "\n\n" : "");
    output_bytes(&out, text.bytes, text.size);
    output_text(&out, "\n");
    return output_commit(&out);
}

/* The table goes to standard output, and the CSV and the plot where they are not NULL. */
static bool record(reproduce_job *job, const experiment *subject, const destination *csv,
                   const picture *plot)
{
    memo data = {0};
    memo claims = {0};
    study s = {subject, job->full, job->most_degree, job->seed, job->options, .plot = plot};
    const bool follows = job->only == NULL && subject != experiments[0];
    const bool ok = conduct(&s, &data, &claims) && (csv == NULL || deliver(data, false, csv)) &&
                    deliver(claims, follows, &standard_output);
    job->unverified = s.unverified;
    free(claims.bytes);
    free(data.bytes);
    return ok;
}

static bool record_in_folder(reproduce_job *job, const experiment *subject)
{
    char *csv_path = path_in_folder(job->folder, subject->name, strlen(subject->name), "csv");
    char *plot_path = path_in_folder(job->folder, subject->name, strlen(subject->name),
                                     picture_format_name(job->format));
    destination csv = {0};
    picture plot = {0};
    const bool ok =
        ((csv_path != NULL && plot_path != NULL) || OUT_OF_MEMORY(NULL)) &&
        destination_choose(&csv, csv_path) &&
        (!job->plots || picture_choose_as(&plot, plot_path, (picture_format)job->format)) &&
        record(job, subject, &csv, job->plots ? &plot : NULL);
    picture_free(&plot);
    destination_free(&csv);
    free(plot_path);
    free(csv_path);
    return ok;
}

static outcome run(const arguments *args)
{
    if (arguments_has(args, &option_list)) {
        return list_experiments();
    }
    reproduce_job job = {.full = arguments_has(args, &option_full),
                         .most_degree = HR_MAX_DEGREE,
                         .seed = 1,
                         .options = hr_options_new()};
    argument name;
    bool ok = (job.options != NULL || OUT_OF_MEMORY(NULL)) && arguments_operands(args, 1, &name) &&
              choose_experiment(name.text, &job) && choose_sizes(args, &job) &&
              arguments_choice(args, &option_format, &job.format) &&
              apply_solver_options(args, job.options) && choose_folder(args, &job);
    for (size_t i = 0; ok && experiments[i] != NULL; i++) {
        if (job.only == NULL || job.only == experiments[i]) {
            ok = job.folder != NULL ? record_in_folder(&job, experiments[i])
                                    : record(&job, experiments[i], NULL, NULL);
        }
    }
    hr_options_free(job.options);
    if (job.unverified) {
        return OUTCOME_UNVERIFIED;
    }
    return ok ? OUTCOME_DONE : OUTCOME_ERROR;
}

static const cli_option *const options[] = {
    &option_list,    &option_full,   &option_max_degree, &option_first_seed,
    &option_threads, &option_format, &option_folder,     NULL,
};

const command command_reproduce = {
    .name = "reproduce",
    .operands = "NAME|all",
    .purpose = "Repeat a published or classical experiment.",
    .details = "Computes an experiment afresh, and prints each claim beside what was measured,\n"
               "with a verdict. The exit status is 0 even if a claim does not hold. --list gives\n"
               "the names, and 'all' runs every experiment.",
    .example = "hroots reproduce wilkinson -o results",
    .exits = "0 done, 1 reference zeros not proven",
    .options = options,
    .run = run,
};
