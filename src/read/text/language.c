/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "read/text/language.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    size_t bits; /* 0 if the type is not known to be an integer */
    bool is_unsigned;
} integer_type;

/* From words such as "const unsigned short", "int16_t", "q15_t" or "np.uint8". */
static integer_type type_of(text_cell words, size_t bits_of_int)
{
    static const struct {
        const char *names;
        size_t bits;
    } widths[] = {{"bool|bool_", 1},
                  {"char|uchar|sbyte|ubyte", 8},
                  {"short|ushort", 16},
                  {"long|ulong|size_t", 64}};
    integer_type type = {0, false};
    while ((words = cell_past(words, " \t.")).length > 0) {
        const text_cell word = cell_upto(words, cell_until(words, " \t."));
        const text_cell stem = cell_upto(word, cell_until(word, DIGITS));
        const text_cell digits = cell_from(word, stem.length);
        words = cell_from(words, word.length);
        if (cell_is(word, "float|double")) {
            return (integer_type){0, false};
        }
        if (cell_is(stem, "int|uint|sint|u|s|q") &&
            cell_count(cell_upto(digits, cell_digits(digits)), &type.bits)) {
            type.bits = type.bits > 64 ? 0 : type.bits + (cell_is(stem, "q") ? 1 : 0);
        } else if (type.bits == 0 && cell_is(word, "int|int_|uint|byte|signed|unsigned")) {
            type.bits = bits_of_int;
        }
        for (size_t i = 0; i < sizeof widths / sizeof widths[0]; i++) {
            type.bits = cell_is(word, widths[i].names) ? widths[i].bits : type.bits;
        }
        type.is_unsigned = type.is_unsigned || cell_starts(word, "u|size_t|bool");
    }
    return type;
}

/* Near enough to tell whether it is whole and in range. What is no real number is refused later. */
static double value_of(text_cell cell)
{
    size_t whole = 0;
    if (cell_count(cell_unsigned(cell), &whole)) {
        return cell.text[0] == '-' ? -(double)whole : (double)whole;
    }
    char text[64] = "";
    memcpy(text, cell.text, cell.length < sizeof text ? cell.length : sizeof text - 1);
    char *end = NULL;
    const double top = strtod(text, &end);
    return *end == '/' ? top / strtod(end + (end[1] == '/' ? 2 : 1), NULL) : top;
}

/* Below 8 it has the same value in either base. */
static bool is_octal(text_cell cell)
{
    return has_leading_zero(cell) && is_digits(cell) && value_of(cell) >= 8;
}

/* How the language reads the cell, or NULL if as it is written. */
static const char *other_reading(text_cell cell, const language *written_in, bool is_c,
                                 integer_type type)
{
    const text_cell bare = cell_unsigned(cell);
    const text_cell top = cell_upto(bare, cell_until(bare, "/"));
    const text_cell bottom = cell_past(cell_from(bare, top.length), "/");
    const bool has_two_slashes = top.length + bottom.length + 1 < bare.length;
    if ((is_c || cell_is(written_in->declaration, "const|let|var")) &&
        (is_octal(top) || is_octal(bottom))) {
        return "is octal in C and its kin; write it in decimal, with no leading zero";
    }
    if (is_c && has_two_slashes) {
        return "ends in a comment in C; put a space before //";
    }
    const bool divides_integers =
        is_c ? is_digits(top) && is_digits(bottom) : written_in->is_python && has_two_slashes;
    const bool has_u = written_in->has_suffix && is_one_of(cell.text[cell.length], "uU");
    if (!divides_integers && !has_u && type.bits == 0) {
        return NULL;
    }
    const double value = value_of(cell);
    if (isfinite(value) && value != floor(value)) {
        return divides_integers ? "is a division of integers, which drops the remainder; write the "
                                  "value that is meant"
                                : "loses its fraction in an array of integers; write the value "
                                  "that is meant, or change the type";
    }
    if (value < 0 && (type.bits > 0 ? type.is_unsigned : has_u)) {
        return "is unsigned, and so a large positive number; write the value that is meant, or "
               "change the type";
    }
    const double end = ldexp(1, (int)type.bits - (type.is_unsigned ? 0 : 1));
    return type.bits > 0 && isfinite(value) && (value > end - 1 || value < -end)
               ? "does not fit the array's type; write the value that is meant, or change the type"
               : NULL;
}

/* Braces alone are Mathematica's. A declaration or a suffix makes them C's. */
bool check_language(const language *written_in, const cell_rows *cells)
{
    const bool is_declared = written_in->declaration.length > 0;
    const bool is_c = written_in->in_braces && (is_declared || written_in->has_suffix);
    const integer_type type =
        is_c ? type_of(written_in->declaration, 32) : type_of(written_in->dtype, 64);
    const bool may_differ = is_declared || written_in->has_suffix || written_in->is_python;
    for (size_t i = 0; may_differ && i < cells->count; i++) {
        const text_cell cell = cells->cells[i];
        const char *reading = cell.length > 0 ? other_reading(cell, written_in, is_c, type) : NULL;
        if (reading != NULL) {
            return FAIL_AT(cells->input->name, cell.line, "'%s' %s", SHOWN(cell), reading);
        }
    }
    size_t size = 0;
    return !is_c || !is_declared || cells->count == 0 || !cell_count(written_in->size, &size) ||
           size <= cells->count ||
           FAIL_AT(cells->input->name, cells->cells[0].line,
                   "the array has %zu elements and lists %zu, so C adds zeros; write them out, or "
                   "leave the size out",
                   size, cells->count);
}
