/* The table of options. A new one is a row, and a case of `apply`.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include "options.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "host.h"
#include "numbers.h"
#include "sets.h"
#include "text.h"

enum { MOST_THREADS = 1024 };

enum {
    FOR_SETS = FOR_FACTOR | FOR_COUNT,
    FOR_SERIES = FOR_SETS | FOR_VERIFY,
    FOR_SAMPLES = FOR_MINPHASE | FOR_SPECTRAL_FACTOR,
    FOR_SIGNALS = FOR_SAMPLES | FOR_PHASE | FOR_SECTIONS,
    FOR_ALL = FOR_SERIES | FOR_UNFACTOR | FOR_SIGNALS
};

/* ---- Choices: the name of each, and NULL after the last ---- */

static const char *method_name(size_t index)
{
    return hr_method_name((hr_method)index);
}

static const char *region_name(size_t index)
{
    return hr_region_name((hr_region)index);
}

static const char *basis_name(size_t index)
{
    return hr_basis_name((hr_basis)index);
}

static const char *window_name(size_t index)
{
    return hr_window_name((hr_window)index);
}

static const char *iteration_name(size_t index)
{
    return (const char *[]){"laguerre", "newton", NULL}[index];
}

static const char *proof_name(size_t index)
{
    return (const char *[]){"auto", "horner", NULL}[index];
}

static const char *format_name(size_t index)
{
    return (const char *[]){"double", "text", NULL}[index];
}

static const hr_scheme schemes[] = {HR_SCHEME_AUTO, HR_SCHEME_FFT, HR_SCHEME_LEJA};

static const char *scheme_name(size_t index)
{
    return (const char *[]){"auto", "fft", "leja", NULL}[index];
}

/* ---- The table ---- */

typedef enum {
    DIGITS,
    FORMAT,
    METHOD,
    SCHEME,
    ITERATION,
    REAL,
    INTERVAL,
    REGION,
    DISC,
    ISOLATE,
    POLAR,
    UNCERTAINTY,
    ABSOLUTE_UNCERTAINTY,
    BASIS,
    DOMAIN_ENDS,
    ROWS,
    FRAME,
    HOP,
    WINDOW,
    LEAD,
    MAXIMUM,
    LIFT,
    COUNT,
    WHOLE,
    OVER,
    ASCENDING,
    PROOF,
    THREADS,
    TIME_LIMIT,
    OPTION_COUNT
} option_key;

typedef enum {
    IS_FLAG,    /* true or false, and true if the value is left out */
    IS_CHOICE,  /* one of some names */
    IS_WHOLE,   /* from 1 to `most` */
    IS_REAL,    /* not negative */
    IS_NUMBERS, /* exact ones, which the option reads for itself */
} value_kind;

typedef struct {
    const char *name;
    unsigned commands;
    value_kind kind;
    const char *(*choice)(size_t index);
    size_t most;
    bool suits_hr_roots; /* the quick way to the roots can heed it */
} option;

static const option table[OPTION_COUNT] = {
    [DIGITS] = {"digits", FOR_FACTOR | FOR_VERIFY | FOR_UNFACTOR | FOR_SAMPLES, IS_WHOLE,
                .most = HR_MAX_DIGITS},
    [FORMAT] = {"format", FOR_ALL & ~FOR_COUNT, IS_CHOICE, .choice = format_name},
    [METHOD] = {"method", FOR_FACTOR, IS_CHOICE, .choice = method_name},
    [SCHEME] = {"method", FOR_UNFACTOR, IS_CHOICE, .choice = scheme_name},
    [ITERATION] = {"iteration", FOR_FACTOR, IS_CHOICE, .choice = iteration_name},
    [REAL] = {"real", FOR_SETS, .kind = IS_FLAG},
    [INTERVAL] = {"interval", FOR_SETS, .kind = IS_NUMBERS},
    [REGION] = {"region", FOR_SETS, IS_CHOICE, .choice = region_name},
    [DISC] = {"disc", FOR_SETS, .kind = IS_NUMBERS},
    [ISOLATE] = {"isolate", FOR_FACTOR, .kind = IS_FLAG},
    [POLAR] = {"polar", FOR_FACTOR, .kind = IS_FLAG},
    [UNCERTAINTY] = {"uncertainty", FOR_SETS, .kind = IS_REAL},
    [ABSOLUTE_UNCERTAINTY] = {"absolute_uncertainty", FOR_SETS, .kind = IS_REAL},
    [BASIS] = {"basis", FOR_SERIES, IS_CHOICE, .choice = basis_name},
    [DOMAIN_ENDS] = {"domain", FOR_SERIES, .kind = IS_NUMBERS},
    [ROWS] = {"rows", FOR_SETS, IS_FLAG, .suits_hr_roots = true},
    [FRAME] = {"frame", FOR_SETS, IS_WHOLE, .most = HR_MAX_DEGREE + 1, .suits_hr_roots = true},
    [HOP] = {"hop", FOR_SETS, IS_WHOLE, .most = UINT32_MAX, .suits_hr_roots = true},
    [WINDOW] = {"window", FOR_SETS, IS_CHOICE, .choice = window_name, .suits_hr_roots = true},
    [LEAD] = {"lead", FOR_UNFACTOR, .kind = IS_NUMBERS},
    [MAXIMUM] = {"maximum", FOR_MINPHASE, .kind = IS_FLAG},
    [LIFT] = {"lift", FOR_SPECTRAL_FACTOR, .kind = IS_FLAG},
    [COUNT] = {"count", FOR_PHASE, IS_WHOLE, .most = HR_MAX_PHASE_POINTS},
    [WHOLE] = {"whole", FOR_PHASE, .kind = IS_FLAG},
    [OVER] = {"over", FOR_SECTIONS, .kind = IS_NUMBERS},
    [ASCENDING] = {"ascending", FOR_ALL, IS_FLAG, .suits_hr_roots = true},
    [PROOF] = {"proof", FOR_ALL & ~FOR_UNFACTOR, IS_CHOICE, .choice = proof_name},
    [THREADS] = {"threads", FOR_ALL, IS_WHOLE, .most = MOST_THREADS, .suits_hr_roots = true},
    [TIME_LIMIT] = {"time_limit", FOR_ALL, .kind = IS_REAL},
};

/* ---- Names ---- */

/* Case, dashes and underscores do not count, so time_limit, time-limit and TimeLimit agree. */
static bool same_name(const char *given, const char *name)
{
    for (;; given++, name++) {
        given += strspn(given, "-_");
        name += strspn(name, "-_");
        const int letter = *given >= 'A' && *given <= 'Z' ? *given - 'A' + 'a' : *given;
        if (letter != *name || *name == '\0') {
            return letter == *name;
        }
    }
}

/* The text of a word, or NULL if the argument is something else. */
static const char *word_of(mex_call *call, const mxArray *argument)
{
    argument = host_without_strings(argument);
    return is_text(argument) ? text_of(call, argument) : NULL;
}

static void add_to_listing(char *listing, const char *name)
{
    const size_t length = strlen(listing);
    snprintf(listing + length, MESSAGE_SIZE - length, "%s%s", length > 0 ? ", " : "", name);
}

static option_key find_option(mex_call *call, unsigned command, const mxArray *argument)
{
    const char *name = word_of(call, argument);
    if (name == NULL) {
        call_fail(call, "hroots:usage",
                  "an option starts with its name, as in 'threads', 2; see 'help %s'",
                  call->function);
    }
    for (option_key key = 0; key < OPTION_COUNT; key++) {
        if ((table[key].commands & command) != 0 && same_name(name, table[key].name)) {
            return key;
        }
    }
    char listing[MESSAGE_SIZE] = "";
    for (option_key key = 0; key < OPTION_COUNT; key++) {
        if ((table[key].commands & command) != 0) {
            add_to_listing(listing, table[key].name);
        }
    }
    call_fail(call, "hroots:option", "there is no option '%.40s'; choose from %s", name, listing);
}

/* ---- Values ---- */

static size_t choice_of(mex_call *call, const option *row, const mxArray *value)
{
    const char *word = word_of(call, value);
    char listing[MESSAGE_SIZE] = "";
    for (size_t i = 0; row->choice(i) != NULL; i++) {
        if (word != NULL && same_name(word, row->choice(i))) {
            return i;
        }
        add_to_listing(listing, row->choice(i));
    }
    call_fail(call, "hroots:option", "'%s' takes one of these names: %s", row->name, listing);
}

/* NaN unless the value is one real number. */
static double scalar_of(mex_call *call, const mxArray *value)
{
    const bool is_scalar = (mxIsNumeric(value) || mxIsLogical(value)) && !mxIsComplex(value) &&
                           mxGetNumberOfElements(value) == 1;
    return is_scalar ? mxGetScalar(plain_array(call, value, "a value")) : (double)NAN;
}

/* The value as a number: a flag as 0 or 1, and a choice as its index. */
static double number_of(mex_call *call, const option *row, const mxArray *value)
{
    if (row->kind == IS_CHOICE) {
        return (double)choice_of(call, row, value);
    }
    const double number = row->kind == IS_NUMBERS ? 0 : value == NULL ? 1 : scalar_of(call, value);
    if (row->kind == IS_FLAG && number != 0 && number != 1) {
        call_fail(call, "hroots:option", "'%s' takes true or false", row->name);
    }
    if (row->kind == IS_WHOLE &&
        !(number >= 1 && number <= (double)row->most && number == floor(number))) {
        call_fail(call, "hroots:option", "'%s' takes a whole number from 1 to %zu", row->name,
                  row->most);
    }
    if (row->kind == IS_REAL && !(number >= 0)) {
        call_fail(call, "hroots:option", "'%s' takes one real number that is not negative",
                  row->name);
    }
    return number;
}

static void take_lead(mex_call *call, const mxArray *value)
{
    read_vector(call, value, "'lead'", &call->lead);
    if (hr_list_length(call->lead) != 1) {
        call_fail(call, "hroots:option", "'lead' takes one number");
    }
}

/* The library's 0 means no limit, which is Inf here. */
static hr_status take_time_limit(mex_call *call, double seconds)
{
    if (seconds == 0) {
        call_fail(call, "hroots:option", "'time_limit' takes a positive number of seconds, or Inf");
    }
    return hr_options_set_time_limit(call->options, isinf(seconds) ? 0 : seconds);
}

static hr_status apply(mex_call *call, option_key key, const mxArray *value)
{
    settings *asked = &call->asked;
    const double number = number_of(call, &table[key], value);
    const size_t whole = table[key].kind == IS_REAL ? 0 : (size_t)number;
    const bool flag = whole != 0;
    switch (key) {
    case DIGITS:
        asked->digits = whole;
        return hr_options_set_digits(call->options, whole);
    case METHOD:
        asked->method = (hr_method)whole;
        return hr_options_set_method(call->options, asked->method);
    case SCHEME:
        return hr_options_set_scheme(call->options, schemes[whole]);
    case ITERATION:
        return hr_options_set_iteration(call->options, (hr_iteration)whole);
    case PROOF:
        return hr_options_set_proof(call->options, (hr_proof)whole);
    case THREADS:
        return hr_options_set_threads(call->options, whole);
    case TIME_LIMIT:
        return take_time_limit(call, number);
    case REAL:
        asked->has_set |= flag;
        return flag ? hr_selection_add_interval(selection_of(call), NULL, HR_NONE, HR_NONE) : HR_OK;
    case REGION:
        asked->has_set = true;
        return hr_selection_add_region(selection_of(call), (hr_region)whole);
    case ISOLATE:
        return flag ? hr_selection_isolate(selection_of(call)) : HR_OK;
    case INTERVAL:
        take_interval(call, value);
        break;
    case DISC:
        take_disc(call, value);
        break;
    case DOMAIN_ENDS:
        take_domain(call, value);
        break;
    case LEAD:
        take_lead(call, value);
        break;
    case OVER:
        asked->over = value;
        break;
    case FORMAT:
        asked->format = (number_format)whole;
        asked->has_format = true;
        break;
    case UNCERTAINTY:
        asked->uncertainty = number;
        break;
    case ABSOLUTE_UNCERTAINTY:
        asked->absolute_uncertainty = number;
        break;
    case BASIS:
        asked->basis = (hr_basis)whole;
        break;
    case WINDOW:
        asked->window = (hr_window)whole;
        break;
    case FRAME:
        asked->frame = whole;
        break;
    case HOP:
        asked->hop = whole;
        break;
    case COUNT:
        asked->count = whole;
        break;
    case POLAR:
        asked->polar = flag;
        break;
    case ROWS:
        asked->rows = flag;
        break;
    case MAXIMUM:
        asked->maximum = flag;
        break;
    case LIFT:
        asked->lift = flag;
        break;
    case WHOLE:
        asked->whole = flag;
        break;
    case ASCENDING:
        asked->ascending = flag;
        break;
    case OPTION_COUNT:
        break;
    }
    return HR_OK;
}

/* ---- All of them ---- */

static void check_together(mex_call *call)
{
    const settings *asked = &call->asked;
    if (call->domain != NULL && asked->basis != HR_BASIS_CHEBYSHEV) {
        call_fail(call, "hroots:option",
                  "'domain' is for a Chebyshev series; add 'basis', 'chebyshev'");
    }
    if (asked->frame == 0 && (asked->hop > 0 || asked->window != HR_WINDOW_RECT)) {
        call_fail(call, "hroots:option", "'hop' and 'window' are for frames; add 'frame', LENGTH");
    }
    if (asked->frame > 0 && asked->rows) {
        call_fail(call, "hroots:option", "give 'rows' or 'frame', not both");
    }
    if (hr_options_set_uncertainty(call->options, asked->uncertainty,
                                   asked->absolute_uncertainty) != HR_OK) {
        call_fail(call, "hroots:option", "an uncertainty must be finite");
    }
}

static bool continues(const char *stage, double fraction, void *data)
{
    (void)stage;
    (void)fraction;
    (void)data;
    return !host_is_interrupted();
}

void read_options(mex_call *call, unsigned command, size_t count, const mxArray *const *arguments)
{
    call->options = hr_options_new();
    call_check(call, call->options != NULL ? hr_options_set_progress(call->options, continues, NULL)
                                           : HR_ENOMEM);
    for (size_t i = 0; i < count;) {
        const option_key key = find_option(call, command, arguments[i++]);
        const option *row = &table[key];
        const bool is_alone =
            i == count || (row->kind == IS_FLAG && word_of(call, arguments[i]) != NULL);
        if (is_alone && row->kind != IS_FLAG) {
            call_fail(call, "hroots:option", "'%s' needs a value after it", row->name);
        }
        call_check(call, apply(call, key, is_alone ? NULL : arguments[i++]));
        call->asked.needs_solver |= !row->suits_hr_roots;
    }
    check_together(call);
}
