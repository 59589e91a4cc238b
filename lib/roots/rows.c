/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A result as text. */
#include "roots/result.h"

#include <string.h>

#include "exact/text.h"

/* As hr_decimal_bound, for a radius of any size. */
static size_t format_radius(char text[HR_DOUBLE_TEXT_SIZE], hr_bound radius)
{
    if (hr_bound_is_zero(radius) || !hr_bound_is_finite(radius))
        return hr_decimal_bound(text, radius.mantissa);
    const hr_real bound = hr_real_bound(radius);
    return (size_t)snprintf(text, HR_DOUBLE_TEXT_SIZE, "%u.%ue%+03d", (unsigned)bound.digits / 10,
                            (unsigned)bound.digits % 10, (int)bound.exponent + 1);
}

static bool has_many_digits(const hr_result *result, hr_disc disc)
{
    return disc.slot || result->digits > HR_DISC_DIGITS;
}

/* The centre's modulus or angle, to as many digits as it has. */
static size_t format_polar(const hr_result *result, size_t index, hr_field field, char *text,
                           size_t size)
{
    const hr_disc disc = result->roots.at[index];
    hr_exact_disc exact = hr_set_disc(&result->roots, index);
    const hr_list centre = hr_exact_centre(&exact);
    const double complex z = disc.centre + hr_complex(0, 0); /* which has no part -0 */
    hr_real y = hr_real_from_binary(field == HR_FIELD_MODULUS ? cabs(z) : carg(z), 0);
    if (has_many_digits(result, disc)) {
        const hr_mp_range range = hr_mp_enter();
        const double proven =
            hr_scaled_log2(hr_list_scaled(&centre, 0)) - hr_bound_log2(exact.radius);
        const double digits =
            hr_max(isfinite(proven) ? ceil(proven / HR_BITS_A_DIGIT) : (double)result->digits,
                   HR_DISC_DIGITS) +
            1;
        mpc_t precise;
        mpfr_t part;
        mpc_init2(precise, (mpfr_prec_t)(HR_BITS_A_DIGIT * digits) + HR_DOUBLE);
        mpfr_init2(part, mpc_get_prec(precise));
        hr_list_to_mpc(precise, &centre, 0);
        (field == HR_FIELD_MODULUS ? mpc_abs : mpc_arg)(part, precise, MPFR_RNDN);
        const double height = mpfr_zero_p(part) ? 0 : (double)mpfr_get_exp(part) / HR_BITS_A_DIGIT;
        hr_real longer = {0};
        if (hr_real_from_mpfr(&longer, part, (int64_t)(floor(height) - digits), NULL) == HR_OK)
            y = longer;
        mpfr_clear(part);
        mpc_clear(precise);
        hr_mp_leave(range);
    }
    const size_t length = hr_list_format(&(hr_list){&y, NULL, 1, 1}, 0, HR_FIELD_RE, text, size);
    hr_real_clear(&y);
    return length;
}

HR_MOVABLE(size_t, hr_result_format, const hr_result *, size_t, hr_field, char *, size_t);

size_t hr_result_format(const hr_result *result, size_t index, hr_field field, char *text,
                        size_t size)
{
    if (index >= result->roots.count)
        return hr_text_copy(text, size, "", 0);
    const hr_disc disc = result->roots.at[index];
    const bool is_polar = field == HR_FIELD_MODULUS || field == HR_FIELD_ANGLE;
    if (is_polar && has_many_digits(result, disc) && hr_must_move())
        return hr_result_format_moved(result, index, field, text, size);
    if (is_polar)
        return format_polar(result, index, field, text, size);
    hr_exact_disc exact = hr_set_disc(&result->roots, index);
    const hr_list centre = hr_exact_centre(&exact);
    if (field != HR_FIELD_RADIUS)
        return hr_list_format(&centre, 0, field, text, size);
    char buffer[HR_DOUBLE_TEXT_SIZE];
    const size_t length = disc.slot ? format_radius(buffer, exact.radius)
                                    : hr_decimal_bound(buffer, hr_disc_printed_radius(disc));
    return hr_text_copy(text, size, buffer, length);
}

/* A short text. Copying the whole array takes two instructions, and copying `length` bytes a
   call. */
typedef struct {
    char text[HR_DOUBLE_TEXT_SIZE];
    size_t length;
} word;

enum { FIELDS = 4, ROW_WORDS = 2 * FIELDS + 1 };

/* The words of a row, in order: what comes before each field, the field, and the end. */
enum { RE = 1, IM = 3, RADIUS = 5, MULTIPLICITY = 7 };

static bool set_word(word *to, const char *text)
{
    to->length = hr_text_copy(to->text, sizeof to->text, text, strlen(text));
    return to->length < sizeof to->text;
}

static bool set_style(word row[ROW_WORDS], const hr_row_style *style)
{
    bool fits = set_word(&row[ROW_WORDS - 1], style->after);
    for (size_t i = 0; i < FIELDS; i++)
        fits = fits && set_word(&row[2 * i], style->before[i]);
    return fits && set_word(&row[MULTIPLICITY], "1");
}

static void set_fields(word row[ROW_WORDS], hr_disc disc)
{
    double re_error = 0, im_error = 0;
    row[RE].length = hr_decimal_with_error(row[RE].text, creal(disc.centre), &re_error);
    row[IM].length = hr_decimal_with_error(row[IM].text, cimag(disc.centre), &im_error);
    row[RADIUS].length =
        hr_decimal_bound(row[RADIUS].text, hr_moved_radius(disc.radius, re_error, im_error));
}

/* The row of the mirror image of a disc below the axis is the same but for a minus sign. */
static void drop_sign(word *field)
{
    memmove(field->text, field->text + 1, sizeof field->text - 1);
    field->length--;
}

static size_t join(char *text, const word row[ROW_WORDS])
{
    size_t length = 0;
#pragma GCC unroll 9
    for (size_t i = 0; i < ROW_WORDS; i++) {
        memcpy(text + length, row[i].text, sizeof row[i].text);
        length += row[i].length;
    }
    return length;
}

static bool is_usual(hr_disc disc)
{
    return disc.multiplicity == 1 && !disc.slot && disc.radius < 0x1p1023 &&
           isfinite(hr_abs1(disc.centre));
}

/* Writes simple, proven discs of doubles from *next on, while there is ample room. */
static void put_usual_rows(hr_text *out, const hr_disc *discs, size_t *next, size_t end,
                           word row[ROW_WORDS])
{
    const size_t first = *next;
    size_t i = first;
    size_t length = out->length;
    for (; i < end && is_usual(discs[i]) && length + ROW_WORDS * sizeof *row < out->size; i++) {
        if (i > first && cimag(discs[i].centre) > 0 &&
            discs[i].centre == conj(discs[i - 1].centre) && discs[i].radius == discs[i - 1].radius)
            drop_sign(&row[IM]);
        else
            set_fields(row, discs[i]);
        length += join(out->text + length, row);
    }
    out->length = length;
    *next = i;
}

static void put_text(hr_text *out, const char *text)
{
    hr_text_put(out, text, strlen(text));
}

static void put_field(hr_text *out, const hr_result *result, size_t index, hr_field field)
{
    const size_t room = out->length < out->size ? out->size - out->length : 0;
    out->length +=
        hr_result_format(result, index, field, room > 0 ? out->text + out->length : NULL, room);
}

static void put_any_row(hr_text *out, const hr_result *result, size_t index,
                        const hr_row_style *style)
{
    char text[HR_DOUBLE_TEXT_SIZE];
    put_text(out, style->before[0]);
    put_field(out, result, index, HR_FIELD_RE);
    put_text(out, style->before[1]);
    put_field(out, result, index, HR_FIELD_IM);
    put_text(out, style->before[2]);
    hr_result_format(result, index, HR_FIELD_RADIUS, text, sizeof text);
    put_text(out, strcmp(text, "inf") == 0 ? style->infinity : text);
    put_text(out, style->before[3]);
    (void)snprintf(text, sizeof text, "%zu", hr_result_multiplicity(result, index));
    put_text(out, text);
    put_text(out, style->after);
}

size_t hr_result_format_rows(const hr_result *result, size_t first, size_t count,
                             const hr_row_style *style, char *text, size_t size)
{
    hr_text out = hr_text_start(text, size);
    const size_t total = hr_result_count(result);
    const size_t end = first < total && count < total - first ? first + count : total;
    word row[ROW_WORDS] = {0};
    const bool quick = set_style(row, style);
    for (size_t i = first; i < end;) {
        if (quick)
            put_usual_rows(&out, result->roots.at, &i, end, row);
        if (i < end)
            put_any_row(&out, result, i++, style);
    }
    return hr_text_finish(&out);
}
