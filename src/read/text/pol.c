/* SPDX-License-Identifier: GPL-3.0-or-later */
/* MPSolve's .pol, in its keyword form ("Degree=3; Real; ...") and its old one ("dri 0 3 ...").
   Both list the lowest power first, and ! starts a comment. */
#include "cli/message.h"
#include "read/readers.h"
#include "read/sparse.h"
#include "read/text/cell.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef enum { KEY_DEGREE, KEY_PRECISION, KEY_BASIS, KEY_STORAGE, KEY_FIELD, KEY_TYPE } key_group;

static const struct keyword {
    const char *name;
    key_group group;
} keywords[] = {
    {"degree", KEY_DEGREE},  {"precision", KEY_PRECISION}, {"monomial", KEY_BASIS},
    {"secular", KEY_BASIS},  {"chebyshev", KEY_BASIS},     {"dense", KEY_STORAGE},
    {"sparse", KEY_STORAGE}, {"real", KEY_FIELD},          {"complex", KEY_FIELD},
    {"integer", KEY_TYPE},   {"rational", KEY_TYPE},       {"floatingpoint", KEY_TYPE},
};

typedef struct {
    const source *input;
    scanner scan;
    text_cell word; /* the next; of length 0 at the end */
    size_t degree;
    size_t terms; /* SIZE_MAX: up to the end of the file */
    bool is_sparse;
    bool is_real;
    bool is_chebyshev;
    bool in_halves; /* a rational is two words */
} pol_reader;

static text_cell take_word(pol_reader *in)
{
    scanner *scan = &in->scan;
    while (scan->at < scan->end && is_one_of(*scan->at, " \t\n\r!#%`")) {
        if (is_blank(*scan->at)) {
            scan->at++;
        } else {
            scan_next_line(scan);
        }
    }
    const char *start = scan->at;
    while (scan->at < scan->end &&
           (is_digit(*scan->at) || !is_one_of(*scan->at, " \t\n\r!#%`;="))) {
        scan->at++;
    }
    scan->at += scan->at == start && start < scan->end ? 1 : 0;
    const text_cell word = in->word;
    const size_t length = (size_t)(scan->at - start);
    in->word = (text_cell){start, length, length > 0 ? scan->line : word.line, GAP_BLANK};
    return word;
}

static pol_reader pol_start(const source *input)
{
    pol_reader in = {.input = input, .scan = scan_start(input), .terms = SIZE_MAX};
    take_word(&in);
    return in;
}

static const struct keyword *find_keyword(text_cell word)
{
    for (size_t i = 0; i < sizeof keywords / sizeof keywords[0]; i++) {
        if (cell_is(word, keywords[i].name)) {
            return &keywords[i];
        }
    }
    return NULL;
}

static bool is_old_type(text_cell word)
{
    return word.length == 3 && is_one_of(word.text[0], "dsuDSU") &&
           is_one_of(word.text[1], "rcRC") && is_one_of(word.text[2], "iqfIQF");
}

/* "Real;Imag" heads a table. */
bool is_pol(const source *input)
{
    pol_reader in = pol_start(input);
    const text_cell first = take_word(&in);
    if (find_keyword(first) == NULL || !cell_is(in.word, ";|=")) {
        return is_old_type(first);
    }
    take_word(&in);
    return in.word.length == 0 || !is_letter(in.word.text[0]) || find_keyword(in.word) != NULL ||
           source_find(input, input->bytes, in.scan.end, '=') != NULL;
}

static bool refuse_kind(const pol_reader *in, size_t line, const char *kind)
{
    return FAIL_AT(in->input->name, line,
                   "this .pol file holds %s, which hroots does not read; give the coefficients of "
                   "the powers",
                   kind);
}

static bool refuse_word(const pol_reader *in, text_cell word, const char *wanted)
{
    return word.length == 0 ? FAIL_AT(in->input->name, word.line,
                                      "the .pol file is truncated: it ends before %s", wanted)
                            : FAIL_AT(in->input->name, word.line,
                                      "'%s' stands where a .pol file has %s", SHOWN(word), wanted);
}

static bool take_count(pol_reader *in, const char *wanted, size_t *count)
{
    const text_cell word = take_word(in);
    return cell_count(word, count) || refuse_word(in, word, wanted);
}

static bool take_mark(pol_reader *in, const char *mark, const char *wanted)
{
    const text_cell word = take_word(in);
    return cell_is(word, mark) || refuse_word(in, word, wanted);
}

/* The precision is passed over in both forms: a number means exactly what is written. */
static bool read_old_preamble(pol_reader *in)
{
    const text_cell type = take_word(in);
    if (cell_starts(type, "u")) {
        return refuse_kind(in, type.line, "a user-defined polynomial");
    }
    in->is_sparse = cell_starts(type, "s");
    in->is_real = is_one_of(type.text[1], "rR");
    in->in_halves = cell_ends(type, "q");
    size_t precision = 0;
    const bool ok = take_count(in, "the precision", &precision) &&
                    take_count(in, "the degree", &in->degree) &&
                    (!in->is_sparse || take_count(in, "the number of terms", &in->terms));
    in->terms -= in->is_sparse && in->terms == SIZE_MAX ? 1 : 0;
    return ok;
}

static bool read_keywords(pol_reader *in)
{
    const struct keyword *given[KEY_TYPE + 1] = {NULL};
    while (in->word.length > 0 && is_letter(in->word.text[0])) {
        const text_cell word = take_word(in);
        const struct keyword *key = find_keyword(word);
        if (key == NULL) {
            return refuse_word(in, word, "a keyword, such as Degree, Real or Sparse");
        }
        if (cell_is(word, "secular")) {
            return refuse_kind(in, word.line, "a secular equation");
        }
        const bool has_value = key->group == KEY_DEGREE || key->group == KEY_PRECISION;
        if (given[key->group] != NULL && (given[key->group] != key || has_value)) {
            return FAIL_AT(in->input->name, word.line,
                           "'%s' conflicts with the earlier '%s'; remove one", key->name,
                           given[key->group]->name);
        }
        given[key->group] = key;
        in->is_sparse = in->is_sparse || cell_is(word, "sparse");
        in->is_real = in->is_real || cell_is(word, "real");
        in->is_chebyshev = in->is_chebyshev || cell_is(word, "chebyshev");
        size_t precision = 0;
        size_t *value = key->group == KEY_DEGREE ? &in->degree : &precision;
        if ((has_value && !(take_mark(in, "=", "'='") && take_count(in, "a count", value))) ||
            !take_mark(in, ";", "';'")) {
            return false;
        }
    }
    return given[KEY_DEGREE] != NULL ||
           FAIL_AT(in->input->name, in->word.line, "the .pol file has no 'Degree=N;'");
}

/* One real number. The halves of a rational are joined in *storage, which the caller frees. */
static bool take_part(pol_reader *in, text_cell *part, char **storage)
{
    *part = take_word(in);
    if (!in->in_halves) {
        return part->length > 0 || refuse_word(in, *part, "its last coefficient");
    }
    const text_cell below = take_word(in);
    const text_cell top = cell_unsigned(*part), bottom = cell_unsigned(below);
    if (!is_digits(top) || !is_digits(bottom)) {
        return is_digits(top) ? refuse_word(in, below, "a whole denominator")
                              : refuse_word(in, *part, "a whole numerator");
    }
    const bool negative = cell_starts(*part, "-") != cell_starts(below, "-");
    part->length = top.length + bottom.length + 2;
    char *text = *storage = malloc(part->length);
    if (text == NULL) {
        return OUT_OF_MEMORY(in->input->name);
    }
    text[0] = negative ? '-' : '+';
    memcpy(text + 1, top.text, top.length);
    text[1 + top.length] = '/';
    memcpy(text + 2 + top.length, bottom.text, bottom.length);
    part->text = text;
    return true;
}

static bool read_coefficient(pol_reader *in, hr_list *list)
{
    char *storage[2] = {NULL, NULL};
    text_cell re;
    text_cell im = {"0", 1, in->word.line, GAP_BLANK};
    const bool ok = take_part(in, &re, &storage[0]) &&
                    (in->is_real || take_part(in, &im, &storage[1])) &&
                    append_cell_parts(in->input, re, im, list);
    free(storage[0]);
    free(storage[1]);
    return ok;
}

static bool read_dense(pol_reader *in, hr_list *list)
{
    for (size_t k = 0; k <= in->degree; k++) {
        if (in->word.length == 0) {
            return FAIL_AT(in->input->name, in->word.line,
                           "the .pol file is truncated: it holds %zu of its %zu %s coefficients", k,
                           in->degree + 1, in->is_real ? "real" : "complex");
        }
        if (!read_coefficient(in, list)) {
            return false;
        }
    }
    return true;
}

static bool read_terms(pol_reader *in, sparse_terms *terms)
{
    for (size_t k = 0; in->terms == SIZE_MAX ? in->word.length > 0 : k < in->terms; k++) {
        const size_t line = in->word.line;
        size_t power = 0;
        if (!take_count(in, "the power of a term", &power) || !sparse_claim(terms, power, line) ||
            !read_coefficient(in, terms->values)) {
            return false;
        }
    }
    return terms->place[in->degree] != 0 ||
           FAIL_AT(in->input->name, in->word.line,
                   "no term has the power %zu: the .pol file is truncated, or its degree is wrong",
                   in->degree);
}

static bool read_sparse(pol_reader *in, hr_list *list)
{
    sparse_terms terms;
    const bool ok = sparse_start(&terms, in->input, in->degree) && read_terms(in, &terms) &&
                    sparse_spread(&terms, list);
    sparse_free(&terms);
    return ok;
}

/* Files of MPSolve's own test set go on past the polynomial, so that is no error. */
static void note_ending(const pol_reader *in)
{
    const source *input = in->input;
    if (in->word.length > 0) {
        report(input->name, in->word.line,
               "note: the polynomial is complete before '%s'; the rest is ignored",
               SHOWN(in->word));
    } else if (!input->is_inline && is_digit(input->bytes[input->size - 1])) {
        report(input->name, in->word.line,
               "note: the last line has no end; check that the file is not truncated");
    }
}

bool read_pol(const source *input, hr_list *list, hr_basis *basis)
{
    pol_reader in = pol_start(input);
    const bool ok = (is_old_type(in.word) ? read_old_preamble(&in) : read_keywords(&in)) &&
                    check_length(input, in.degree < SIZE_MAX ? in.degree + 1 : SIZE_MAX) &&
                    (in.is_sparse ? read_sparse(&in, list) : read_dense(&in, list));
    if (ok) {
        note_ending(&in);
    }
    *basis = in.is_chebyshev ? HR_BASIS_CHEBYSHEV : HR_BASIS_MONOMIAL;
    return ok;
}
