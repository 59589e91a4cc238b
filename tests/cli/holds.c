/* SPDX-License-Identifier: GPL-3.0-or-later */
/* holds DISCS ROOTS DIGITS: whether the discs that factor printed hold reference roots, which are
   rows of re and im, right to 24 digits. It shares no code with the library. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include <mpfr.h>

#define BITS 256
#define REFERENCE_ERROR 1e-23

typedef struct {
    mpfr_t part[4]; /* re, im, and for a disc its radius and multiplicity */
    size_t holders;
} row;

typedef struct {
    row *at;
    size_t count;
} table;

static void quit(const char *message, size_t index)
{
    (void)printf("row %zu: %s\n", index + 1, message);
    (void)fflush(stdout);
    _Exit(1);
}

static table read_table(const char *path, size_t columns)
{
    table t = {NULL, 0};
    FILE *file = fopen(path, "r");
    char *line = NULL;
    if (!file)
        quit("no file", 0);
    for (size_t size = 0; getline(&line, &size, file) > 0;) {
        if (line[0] == '#')
            continue;
        row *grown = realloc(t.at, (t.count + 1) * sizeof *grown);
        if (!grown)
            quit("no memory", t.count);
        t.at = grown;
        row *r = &t.at[t.count++];
        r->holders = 0;
        char *next = line;
        for (size_t k = 0; k < 4; k++) {
            const char *start = next;
            mpfr_init2(r->part[k], BITS);
            mpfr_strtofr(r->part[k], start, &next, 10, MPFR_RNDN);
            if (k < columns && next == start)
                quit("a number is missing", t.count - 1);
        }
    }
    free(line);
    (void)fclose(file);
    return t;
}

static void clear_table(table t)
{
    for (size_t i = 0; i < t.count; i++)
        for (size_t k = 0; k < 4; k++)
            mpfr_clear(t.at[i].part[k]);
    free(t.at);
}

/* The distance from the disc's edge outwards to the root, against the centre's modulus. */
static double excess(const row *disc, mpfr_srcptr modulus, const row *root)
{
    MPFR_DECL_INIT(x, 64);
    MPFR_DECL_INIT(y, 64);
    mpfr_sub(x, disc->part[0], root->part[0], MPFR_RNDN);
    mpfr_sub(y, disc->part[1], root->part[1], MPFR_RNDN);
    mpfr_fmma(x, x, x, y, y, MPFR_RNDN);
    mpfr_sqrt(x, x, MPFR_RNDN);
    mpfr_sub(x, x, disc->part[2], MPFR_RNDN);
    if (!mpfr_zero_p(x))
        mpfr_div(x, x, modulus, MPFR_RNDN);
    return mpfr_get_d(x, MPFR_RNDN);
}

static void judge(const row *disc, size_t index, table roots, long digits)
{
    MPFR_DECL_INIT(modulus, 64);
    MPFR_DECL_INIT(goal, 64);
    mpfr_hypot(modulus, disc->part[0], disc->part[1], MPFR_RNDN);
    mpfr_set_si(goal, -digits, MPFR_RNDN);
    mpfr_exp10(goal, goal, MPFR_RNDN);
    mpfr_mul(goal, goal, modulus, MPFR_RNDN);
    if (!mpfr_lessequal_p(disc->part[2], goal))
        quit("the disc is too wide", index);
    size_t surely = 0, perhaps = 0;
    for (size_t j = 0; j < roots.count; j++) {
        const double beyond = excess(disc, modulus, &roots.at[j]);
        surely += beyond <= -REFERENCE_ERROR;
        perhaps += beyond <= REFERENCE_ERROR;
        roots.at[j].holders += beyond <= REFERENCE_ERROR;
    }
    const size_t multiplicity = mpfr_get_ui(disc->part[3], MPFR_RNDN);
    if (multiplicity < surely || multiplicity > perhaps || multiplicity == 0)
        quit("the disc does not hold its multiplicity of roots", index);
}

int main(int argc, char **argv)
{
    if (argc != 4)
        return 2;
    const table discs = read_table(argv[1], 4), roots = read_table(argv[2], 2);
    if (discs.count != roots.count)
        quit("the rows are not as many as the roots", discs.count);
    for (size_t i = 0; i < discs.count; i++)
        judge(&discs.at[i], i, roots, strtol(argv[3], NULL, 10));
    for (size_t j = 0; j < roots.count; j++)
        if (roots.at[j].holders == 0)
            quit("no disc holds this reference root", j);
    clear_table(roots);
    clear_table(discs);
    mpfr_free_cache();
    return 0;
}
