/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Exact numbers as text. */
#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "exact/decimal.h"
#include "exact/number.h"
#include "exact/text.h"

/* An integer is written in full while its trailing zeros are this few, or at most half of it. */
#define MAX_PLAIN_ZEROS 20

/* The exponent to write, or 0 for none. It stays within what can be read back if `readable`. */
static int64_t choose_exponent(size_t count, int64_t point, bool readable)
{
    const int64_t zeros = point - (int64_t)count;
    if (point > -4 && (zeros <= MAX_PLAIN_ZEROS || zeros <= (int64_t)count))
        return 0;
    if (readable && llabs(point - 1) > HR_MAX_EXPONENT)
        return point > 0 ? HR_MAX_EXPONENT : -HR_MAX_EXPONENT;
    return point - 1;
}

/* Writes the digits of n so that they stop just before `end`, and returns their start. */
static char *write_digits(char *end, uint64_t n)
{
    do {
        *--end = (char)('0' + n % 10);
        n /= 10;
    } while (n > 0);
    return end;
}

static void put_exponent(hr_text *out, int64_t exponent)
{
    char text[HR_DOUBLE_TEXT_SIZE];
    hr_text_put(out, text, (size_t)snprintf(text, sizeof text, "e%+03lld", (long long)exponent));
}

static void put_zeros(hr_text *out, int64_t count)
{
    for (; count > 0; count--)
        hr_text_put(out, "0", 1);
}

/* Writes 0.DIGITS * 10^point, which is not 0. */
static void put_decimal(hr_text *out, const char *digits, size_t count, int64_t point,
                        bool readable)
{
    while (count > 1 && digits[count - 1] == '0')
        count--;
    const int64_t exponent = choose_exponent(count, point, readable);
    point -= exponent;
    const size_t whole = point > 0 ? hr_min_size((size_t)point, count) : 0;
    hr_text_put(out, digits, whole);
    put_zeros(out, point > 0 ? point - (int64_t)whole : 1);
    if (whole < count) {
        hr_text_put(out, ".", 1);
        put_zeros(out, -point);
        hr_text_put(out, digits + whole, count - whole);
    }
    if (exponent != 0)
        put_exponent(out, exponent);
}

static void put_small_decimal(hr_text *out, const hr_real *x)
{
    char buffer[HR_DOUBLE_TEXT_SIZE];
    char *end = buffer + sizeof buffer;
    const char *digits = write_digits(end, x->digits);
    put_decimal(out, digits, (size_t)(end - digits), x->exponent + (end - digits), !x->computed);
}

/* A decimal, or else a fraction in lowest terms. */
static void put_big(hr_text *out, const hr_real *x)
{
    const bool is_decimal = mpz_cmp_ui(mpq_denref(x->big), 1) == 0;
    mpq_t value;
    mpq_init(value);
    hr_real_to_mpq(value, is_decimal ? &(hr_real){.big = x->big, .kind = HR_REAL_BIG} : x);
    mpq_abs(value, value);
    char *text = mpq_get_str(NULL, 10, value);
    const size_t count = strlen(text);
    if (is_decimal)
        put_decimal(out, text, count, x->exponent + (int64_t)count, !x->computed);
    else
        hr_text_put(out, text, count);
    void (*release)(void *, size_t) = NULL;
    mp_get_memory_functions(NULL, NULL, &release);
    release(text, count + 1);
    mpq_clear(value);
}

static void put_double(hr_text *out, double x)
{
    char text[HR_DOUBLE_TEXT_SIZE];
    hr_text_put(out, text, hr_decimal_shortest(text, x < 0 ? -x : x));
}

static void put_scaled_binary(hr_text *out, const hr_real *x)
{
    const hr_mp_range range = hr_mp_enter();
    mpfr_t value;
    mpfr_init2(value, DBL_MANT_DIG);
    hr_real_to_mpfr(value, x);
    mpfr_abs(value, value, MPFR_RNDN);
    const double nearest = mpfr_get_d(value, MPFR_RNDN);
    if (mpfr_cmp_d(value, nearest) == 0 && (nearest >= DBL_MIN || !x->computed)) {
        put_double(out, nearest);
    } else {
        char digits[HR_DOUBLE_TEXT_SIZE];
        mpfr_exp_t point = 0;
        mpfr_get_str(digits, &point, 10, DBL_DECIMAL_DIG, value, MPFR_RNDN);
        put_decimal(out, digits, DBL_DECIMAL_DIG, point, false);
    }
    mpfr_clear(value);
    hr_mp_leave(range);
}

static void put_real(hr_text *out, const hr_real *x, bool with_plus)
{
    const bool negative = hr_real_sign(x) < 0;
    hr_text_put(out, negative ? "-" : "+", negative || with_plus);
    if (hr_real_is_zero(x))
        hr_text_put(out, "0", 1);
    else if (x->kind == HR_REAL_BINARY && x->exponent == 0)
        put_double(out, x->binary);
    else if (x->kind == HR_REAL_BINARY)
        put_scaled_binary(out, x);
    else if (x->kind == HR_REAL_DECIMAL)
        put_small_decimal(out, x);
    else
        put_big(out, x);
}

static bool is_long(const hr_list *list, size_t index)
{
    return list != NULL && index < list->length &&
           (hr_real_is_long(&list->re[index]) || hr_real_is_long(hr_list_im(list, index)));
}

HR_MOVABLE(size_t, hr_list_format, const hr_list *, size_t, hr_field, char *, size_t);

size_t hr_list_format(const hr_list *list, size_t index, hr_field field, char *text, size_t size)
{
    if (is_long(list, index) && hr_must_move())
        return hr_list_format_moved(list, index, field, text, size);
    hr_text out = hr_text_start(text, size);
    if (list == NULL || index >= list->length)
        return hr_text_finish(&out);
    const hr_real *im = hr_list_im(list, index);
    if (field == HR_FIELD_NUMBER || field == HR_FIELD_RE || field == HR_FIELD_IM)
        put_real(&out, field == HR_FIELD_IM ? im : &list->re[index], false);
    if (field == HR_FIELD_NUMBER && !hr_real_is_zero(im)) {
        put_real(&out, im, true);
        hr_text_put(&out, "j", 1);
    }
    return hr_text_finish(&out);
}
