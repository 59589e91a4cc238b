/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Doubles as decimal text. The shortest digits follow Giulietti's Schubfach method. */
#include "exact/decimal.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "arith/scaled.h"
#include "exact/powers.h"
#include "exact/text.h"

#define HIDDEN_BIT (UINT64_C(1) << 52)
#define LEAST_EXPONENT (-1074)
#define TEN_TO_8 UINT64_C(100000000)
#define TEN_TO_16 (TEN_TO_8 * TEN_TO_8)
#define LOG10_TWO 0.30102999566398120
#define LOG10_THREE_QUARTERS (-0.12493873660829995)

/* |x| = mantissa * 2^exponent, where 2^exponent is the gap to the next double above. */
typedef struct {
    uint64_t mantissa;
    int exponent;
} binary_form;

/* digits * 10^exponent, standing for x. */
typedef struct {
    uint64_t digits;
    int exponent;
    hr_fixed quarters; /* 4 |x| / 10^exponent */
} decimal_form;

static binary_form decode(double x)
{
    uint64_t bits = 0;
    memcpy(&bits, &x, sizeof bits);
    const uint64_t fraction = bits & (HIDDEN_BIT - 1);
    const int biased = (int)(bits >> 52 & 0x7ff);
    if (biased == 0)
        return (binary_form){fraction, LEAST_EXPONENT};
    return (binary_form){fraction | HIDDEN_BIT, LEAST_EXPONENT + biased - 1};
}

/* floor(log10(2^twos) + offset). For the exponents of doubles and the offsets used here,
   the sum is 0 or over 10^-5 from an integer, so rounding cannot change its floor. */
static int floor_log10(int twos, double offset)
{
    return (int)(twos * LOG10_TWO + offset + 512) - 512;
}

/* Rounding to odd keeps the outcome of every comparison with an even integer. */
static uint64_t round_to_odd(hr_fixed x)
{
    return x.whole | (uint64_t)!x.is_integer;
}

/* The numbers that read back to x form an interval, closed when the mantissa is even. In units
   of 10^tens its width is in [1, 10). So it holds at most one multiple of ten, which is then
   the shortest; failing that it holds an integer next to x, and we take the nearer. */
__attribute__((always_inline)) static inline decimal_form shortest_form(binary_form x)
{
    const bool narrow_below = x.mantissa == HIDDEN_BIT && x.exponent > LEAST_EXPONENT;
    const int tens = floor_log10(x.exponent, narrow_below ? LOG10_THREE_QUARTERS : 0);
    const uint64_t open = x.mantissa & 1;
    const uint64_t n = 4 * x.mantissa;
    const hr_fixed quarters = hr_scale_to_fixed(n, x.exponent, -tens);
    const uint64_t least =
        round_to_odd(hr_scale_to_fixed(n - (narrow_below ? 1 : 2), x.exponent, -tens)) + open;
    const uint64_t most = round_to_odd(hr_scale_to_fixed(n + 2, x.exponent, -tens)) - open;

    /* The choices are as good as random, so they are made by arithmetic and not by branches. */
    const uint64_t below = quarters.whole / 4;
    const uint64_t ten_below = below - below % 10;
    const uint64_t ten_down = 4 * ten_below >= least;
    const uint64_t ten_up = 4 * (ten_below + 10) <= most;
    const uint64_t above_is_nearer = round_to_odd(quarters) + (below & 1) > 4 * below + 2;
    const uint64_t above_fits = 4 * (below + 1) <= most;
    const uint64_t nearest = below + ((4 * below < least) | (above_is_nearer & above_fits));
    const uint64_t ten = ten_below + 10 * (1 - ten_down);
    return (decimal_form){nearest + (ten_down | ten_up) * (ten - nearest), tens, quarters};
}

static size_t write_word(char text[HR_DOUBLE_TEXT_SIZE], const char *word)
{
    return hr_text_copy(text, HR_DOUBLE_TEXT_SIZE, word, strlen(word));
}

/* The eight digits of n < 10^8, one a byte, the first in the lowest. Each step splits all the
   fields of the word at once: 10486 / 2^20 divides by 100 below 10^4, and 103 / 2^10 by 10
   below 100. */
static uint64_t eight_digits(uint64_t n)
{
    const uint64_t fours = n / 10000 | n % 10000 << 32;
    const uint64_t hundreds = fours * 10486 >> 20 & UINT64_C(0x0000007f0000007f);
    const uint64_t twos = hundreds | (fours - 100 * hundreds) << 16;
    const uint64_t tens = twos * 103 >> 10 & UINT64_C(0x000f000f000f000f);
    return tens | (twos - 10 * tens) << 8;
}

static void store_digits(char *text, uint64_t digits)
{
    digits |= UINT64_C(0x3030303030303030);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    digits = __builtin_bswap64(digits);
#endif
    memcpy(text, &digits, sizeof digits);
}

/* Writes all 17 digits of n, and returns how many come before the trailing zeros. */
static inline size_t write_digits(char *text, uint64_t n)
{
    const uint64_t high = eight_digits(n / TEN_TO_8 % TEN_TO_8);
    const uint64_t low = eight_digits(n % TEN_TO_8);
    text[0] = (char)('0' + n / TEN_TO_16);
    store_digits(text + 1, high);
    store_digits(text + 9, low);
    if (low != 0)
        return 17 - (size_t)__builtin_clzll(low) / 8;
    return high != 0 ? 9 - (size_t)__builtin_clzll(high) / 8 : 1;
}

/* As printf does, for an exponent of at most three digits. Returns the end. */
static char *write_exponent(char *at, int exponent)
{
    const unsigned size = (unsigned)abs(exponent);
    *at++ = 'e';
    *at++ = exponent < 0 ? '-' : '+';
    if (size >= 100)
        *at++ = (char)('0' + size / 100);
    *at++ = (char)('0' + size / 10 % 10);
    *at++ = (char)('0' + size % 10);
    return at;
}

/* Writes a positive number, and returns its end. It needs room for 17 digits, however few stay. */
static inline char *write_form(char *at, decimal_form form)
{
    const uint64_t is_short = form.digits < TEN_TO_16;
    uint64_t digits = form.digits * (1 + 9 * is_short);
    int point = form.exponent + DBL_DECIMAL_DIG - (int)is_short;
    for (; digits < TEN_TO_16; point--)
        digits *= 10;
    if (point > -4 && point <= 0) {
        memcpy(at, "0.00000", sizeof "0.00000");
        at += 2 - point;
        return at + write_digits(at, digits);
    }
    const bool plain = point > 0 && point <= DBL_DECIMAL_DIG;
    const size_t whole = plain ? (size_t)point : 1;
    const size_t count = write_digits(at + 1, digits);
    for (size_t i = 0; i < whole; i++)
        at[i] = at[i + 1];
    at[whole] = '.';
    at += count > whole ? count + 1 : whole;
    return plain ? at : write_exponent(at, point - 1);
}

/* In units of 2^-66 * 10^exponent, x lies at most 2 above `value`, so the distance is at most
   |value - text| + 2 < 2^70. Dropping 8 bits and adding 2 bounds that in units of 2^-58.
   The power of ten is short by under 2^-60, and there are four roundings of 2^-53, all of which
   the factor 1 + 2^-50 outweighs. Only a subnormal result is rounded again, by less than one
   step. Half the gap is a bound too, since the text reads back to x. */
static inline double error_of(binary_form binary, decimal_form form)
{
    const hr_uint128 value = (hr_uint128)form.quarters.whole << 64 | form.quarters.fraction;
    const hr_uint128 text = (hr_uint128)form.digits << 66;
    if (form.quarters.is_integer && value == text)
        return 0;
    if (binary.exponent == LEAST_EXPONENT)
        return DBL_TRUE_MIN;
    const hr_uint128 difference = value - text;
    const hr_uint128 sign = -(difference >> 127);
    const int64_t units = (int64_t)(((difference ^ sign) - sign) >> 8) + 2;
    const hr_wide power = hr_times_power_of_ten(1, form.exponent);
    const double scaled = (double)units * (double)(int64_t)(power.mantissa >> 65) * (1 + 0x1p-50);
    const double rounded = hr_ldexp(scaled, power.exponent + 65 - 58);
    const double bound = rounded <= DBL_MIN ? rounded + DBL_TRUE_MIN : rounded;
    const double half_gap = hr_ldexp(0.5, binary.exponent);
    return bound < half_gap ? bound : half_gap;
}

size_t hr_decimal_with_error(char text[HR_DOUBLE_TEXT_SIZE], double x, double *error)
{
    if (x == 0 || !isfinite(x)) {
        *error = x == 0 ? 0 : INFINITY;
        const char *infinity = x < 0 ? "-inf" : "inf";
        const char *word = isnan(x) ? "nan" : infinity;
        return write_word(text, x == 0 ? "0" : word);
    }
    const binary_form binary = decode(x);
    const decimal_form form = shortest_form(binary);
    *error = error_of(binary, form);
    text[0] = '-';
    char *end = write_form(text + (x < 0), form);
    *end = '\0';
    return (size_t)(end - text);
}

size_t hr_decimal_shortest(char text[HR_DOUBLE_TEXT_SIZE], double x)
{
    double error = 0;
    return hr_decimal_with_error(text, x, &error);
}

double hr_decimal_error(double x)
{
    char text[HR_DOUBLE_TEXT_SIZE];
    double error = 0;
    hr_decimal_with_error(text, x, &error);
    return error;
}

/* The digits are the exact ceiling of x in units of at most x / 10: they exceed x by less
   than a tenth. A second ceiling, of a tenth of the first, equals the ceiling of the tenth. */
size_t hr_decimal_bound(char text[HR_DOUBLE_TEXT_SIZE], double x)
{
    if (x == 0 || !isfinite(x))
        return write_word(text, x == 0 ? "0" : "inf");
    const binary_form binary = decode(x);
    int tens = floor_log10(binary.exponent + 63 - __builtin_clzll(binary.mantissa), 0);
    const hr_fixed scaled = hr_scale_to_fixed(binary.mantissa, binary.exponent, 1 - tens);
    uint64_t ceiling = scaled.whole + !scaled.is_integer; /* 10 to 200 */
    if (ceiling >= 100) {
        ceiling = (ceiling + 9) / 10;
        tens++;
    }
    text[0] = (char)('0' + ceiling / 10);
    text[1] = '.';
    text[2] = (char)('0' + ceiling % 10);
    char *end = write_exponent(text + 3, tens);
    *end = '\0';
    return (size_t)(end - text);
}
