/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "experiments/study.h"

#include <stdarg.h>
#include <string.h>

/* With the gaps and the longest verdict, the table is 100 columns wide. */
enum { CLAIM_WIDTH = 40, MEASURED_WIDTH = 43, PAGE_WIDTH = 100 };

bool study_ok(study *s, hr_status status)
{
    s->unverified |= status == HR_UNVERIFIED;
    return status == HR_OK || FAIL(s->subject->name, "%s", hr_strerror(status));
}

size_t study_sizes(const study *s, const size_t *degrees, size_t count, size_t usual)
{
    size_t sizes = 1;
    while (sizes < count && degrees[sizes] <= s->most_degree &&
           (s->full || degrees[sizes] <= usual)) {
        sizes++;
    }
    return sizes;
}

void study_row(study *s, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    vfprintf(s->data, format, values);
    va_end(values);
    fputc('\n', s->data);
}

bool study_plot(const study *s, const chart *figure)
{
    return s->plot == NULL || chart_write(figure, s->plot);
}

verdict holds_if(bool condition)
{
    return condition ? VERDICT_HOLDS : VERDICT_FAILS;
}

/* Prints the words that fit in the width, moves *text past them, and returns their length. */
static int print_words(FILE *out, const char **text, int width)
{
    int length = (int)strlen(*text);
    if (length > width) {
        length = width;
        while (length > 0 && (*text)[length] != ' ') {
            length--;
        }
        length = length > 0 ? length : width;
    }
    fprintf(out, "%.*s", length, *text);
    *text += length;
    *text += strspn(*text, " ");
    return length;
}

static void print_cells(FILE *out, const char *claim, const char *measured, const char *judged)
{
    for (; *claim != '\0' || *measured != '\0'; judged = "") {
        int used = print_words(out, &claim, CLAIM_WIDTH);
        if (*measured != '\0') {
            fprintf(out, "%*s", CLAIM_WIDTH + 2 - used, "");
            used = print_words(out, &measured, MEASURED_WIDTH);
        }
        if (*judged != '\0') {
            fprintf(out, "%*s%s", MEASURED_WIDTH + 2 - used, "", judged);
        }
        fputc('\n', out);
    }
}

static void print_rule(FILE *out)
{
    for (int column = 0; column < PAGE_WIDTH; column++) {
        fputc('-', out);
    }
    fputc('\n', out);
}

void study_heading(study *s)
{
    fprintf(s->claims, "%s: %s\n\n", s->subject->name, s->subject->purpose);
    for (const char *rest = s->subject->method; *rest != '\0';) {
        print_words(s->claims, &rest, PAGE_WIDTH);
        fputc('\n', s->claims);
    }
    fputc('\n', s->claims);
    print_cells(s->claims, "claim or published figure", "measured", "verdict");
    print_rule(s->claims);
}

void study_claim(study *s, const char *claim, verdict judged, const char *format, ...)
{
    static const char *const words[] = {
        [VERDICT_NONE] = "",
        [VERDICT_HOLDS] = "holds",
        [VERDICT_IN_PART] = "in part",
        [VERDICT_FAILS] = "does not hold",
        [VERDICT_UNTESTED] = "not tested",
    };
    char measured[512];
    va_list values;
    va_start(values, format);
    vsnprintf(measured, sizeof measured, format, values);
    va_end(values);

    /* Rows that wrap are set apart. */
    print_cells(s->claims, claim, measured, words[judged]);
    if (strlen(claim) > CLAIM_WIDTH || strlen(measured) > MEASURED_WIDTH) {
        fputc('\n', s->claims);
    }
}
