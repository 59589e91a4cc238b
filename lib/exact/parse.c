/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Text to exact numbers.

   number    = real | [sign] imaginary | real sign imaginary
   real      = [sign] unsigned
   imaginary = [unsigned ["*"]] ("i" | "j")
   unsigned  = digits ("/" | "//") digits | decimal [precision] [mark [sign] digits]
   precision = ("`" | "``") [digits ["." [digits]]]
   mark      = "e" | "d" | "*^" | " E"

   Letters may have either case, and a decimal needs a digit on one side of its point. The "//" is
   Julia's. Mathematica writes "*^" and the precision, which changes no value. PARI writes " E", in
   that case only, and only after a decimal with a point. */
#include <stdlib.h>
#include <string.h>

#include "exact/number.h"

/* Any 19 digits fit in 64 bits. */
#define WORD_DIGITS 19

typedef struct {
    const char *next, *end;
} scanner;

typedef struct {
    const char *start;
    size_t count;
} digit_run;

/* One real number as it is written: +-whole.fraction * 10^exponent, or +-whole/denominator. */
typedef struct {
    digit_run whole, fraction, denominator;
    uint64_t digits; /* whole and fraction as one integer, modulo 2^64 */
    int32_t exponent;
    bool negative;
    hr_status refusal; /* why it has no value, although it is well formed */
} literal;

static bool at_end(const scanner *in)
{
    return in->next == in->end;
}

static bool accept(scanner *in, char c)
{
    const bool found = !at_end(in) && *in->next == c;
    in->next += found;
    return found;
}

static bool accept_letter(scanner *in, char lower)
{
    const bool found = !at_end(in) && (*in->next | ('a' ^ 'A')) == lower;
    in->next += found;
    return found;
}

static bool accept_word(scanner *in, const char *word)
{
    scanner ahead = *in;
    for (; *word != '\0'; word++)
        if (!accept_letter(&ahead, *word))
            return false;
    *in = ahead;
    return true;
}

static bool accept_unit(scanner *in)
{
    return accept_letter(in, 'j') || accept_letter(in, 'i');
}

static bool accept_pair(scanner *in, const char pair[2])
{
    const bool found = in->end - in->next >= 2 && in->next[0] == pair[0] && in->next[1] == pair[1];
    in->next += found ? 2 : 0;
    return found;
}

/* Whether all that is left is the unit of an imaginary part. */
static bool ends_in_unit(scanner in)
{
    accept(&in, '*');
    return accept_unit(&in) && at_end(&in);
}

/* Passes a sign if there is one, and tells whether it was a minus. */
static bool scan_sign(scanner *in)
{
    if (at_end(in))
        return false;
    const bool minus = *in->next == '-';
    in->next += (int)minus + (int)(*in->next == '+');
    return minus;
}

/* Appends the eight characters at text to *value, if all are digits. */
static inline bool append_eight_digits(uint64_t *value, const char *text)
{
    const uint64_t ones = UINT64_C(0x0101010101010101);
    uint64_t word = 0;
    memcpy(&word, text, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    /* A digit's byte now holds its value, and only then is it below 16 with and without 6 added. */
    word ^= '0' * ones;
    if (((word | (word + 6 * ones)) & 0xf0 * ones) != 0)
        return false;
    /* Join neighbours into groups of two, four and eight digits. The first is the lowest byte. */
    word = (10 * word + (word >> 8)) & UINT64_C(0x00ff00ff00ff00ff);
    word = (100 * word + (word >> 16)) & UINT64_C(0x0000ffff0000ffff);
    word = (10000 * word + (word >> 32)) & UINT64_C(0x00000000ffffffff);
    *value = 100000000 * *value + word;
    return true;
}

/* Passes digits, and appends them to *value modulo 2^64. */
static inline digit_run scan_digits(scanner *in, uint64_t *value)
{
    const char *start = in->next;
    const char *next = start;
    uint64_t sum = *value;
    while (in->end - next >= 8 && append_eight_digits(&sum, next))
        next += 8;
    for (; next != in->end && *next >= '0' && *next <= '9'; next++)
        sum = 10 * sum + (uint64_t)(*next - '0');
    *value = sum;
    in->next = next;
    return (digit_run){start, (size_t)(next - start)};
}

static void trim_leading_zeros(digit_run *run)
{
    for (; run->count > 0 && run->start[0] == '0'; run->count--)
        run->start++;
}

static bool scan_exponent(scanner *in, literal *number)
{
    const bool negative = scan_sign(in);
    uint64_t size = 0;
    digit_run run = scan_digits(in, &size);
    if (run.count == 0)
        return false;
    trim_leading_zeros(&run);
    if (run.count > WORD_DIGITS || size > HR_MAX_EXPONENT)
        number->refusal = HR_ELIMIT;
    else
        number->exponent = negative ? -(int32_t)size : (int32_t)size;
    return true;
}

static void skip_precision(scanner *in)
{
    if ((accept_pair(in, "``") || accept(in, '`')) && scan_digits(in, &(uint64_t){0}).count > 0 &&
        accept(in, '.'))
        scan_digits(in, &(uint64_t){0});
}

static bool scan_unsigned(scanner *in, literal *number)
{
    number->whole = scan_digits(in, &number->digits);
    if (number->whole.count > 0 && accept(in, '/')) {
        accept(in, '/');
        number->denominator = scan_digits(in, &(uint64_t){0});
        trim_leading_zeros(&number->denominator);
        return number->denominator.count > 0;
    }
    const bool has_point = accept(in, '.');
    number->fraction = scan_digits(in, &number->digits);
    if (number->whole.count + number->fraction.count == 0) {
        number->refusal = HR_ENOTFINITE;
        return !has_point &&
               (accept_word(in, "nan") || accept_word(in, "infinity") || accept_word(in, "inf"));
    }
    if (at_end(in))
        return true;
    skip_precision(in);
    const bool has_mark = accept_letter(in, 'e') || accept_letter(in, 'd') ||
                          accept_pair(in, "*^") || (has_point && accept_pair(in, " E"));
    return !has_mark || scan_exponent(in, number);
}

/* Passes one signed term, up to its unit if it has one. A unit alone has the factor 1. */
static bool scan_term(scanner *in, literal *number)
{
    static const literal blank = {.refusal = HR_OK};
    *number = blank;
    number->negative = scan_sign(in);
    scanner ahead = *in;
    if (accept_unit(&ahead) && at_end(&ahead)) {
        number->whole = (digit_run){"1", 1};
        number->digits = 1;
        return true;
    }
    return scan_unsigned(in, number);
}

/* Sets y to the integer that the two runs spell together. */
static hr_status read_integer(mpz_ptr y, digit_run first, digit_run second)
{
    char *text = malloc(first.count + second.count + 2);
    if (text == NULL)
        return HR_ENOMEM;
    text[0] = '0';
    memcpy(text + 1, first.start, first.count);
    if (second.count > 0)
        memcpy(text + 1 + first.count, second.start, second.count);
    text[1 + first.count + second.count] = '\0';
    mpz_set_str(y, text, 10);
    free(text);
    return HR_OK;
}

/* A fraction, or a decimal of too many digits for a word. It may come to fit one all the same. */
static hr_status make_long(hr_real *y, const literal *number, int32_t exponent)
{
    digit_run fraction = number->fraction;
    for (; fraction.count > 0 && fraction.start[fraction.count - 1] == '0'; exponent++)
        fraction.count--;
    mpq_t value;
    mpq_init(value);
    hr_status status = read_integer(mpq_numref(value), number->whole, fraction);
    if (status == HR_OK && number->denominator.count > 0) {
        status = read_integer(mpq_denref(value), number->denominator, (digit_run){NULL, 0});
        mpq_canonicalize(value);
    }
    if (number->negative)
        mpq_neg(value, value);
    if (status == HR_OK)
        status = hr_real_from_mpq(y, value);
    y->exponent = exponent;
    mpq_clear(value);
    return status;
}

/* y is 0 at first. */
static hr_status make_real(hr_real *y, literal *number)
{
    if (number->refusal != HR_OK)
        return number->refusal;
    int32_t exponent = number->exponent - (int32_t)number->fraction.count;
    trim_leading_zeros(&number->whole);
    if (number->whole.count == 0)
        trim_leading_zeros(&number->fraction);
    if (number->denominator.count > 0 || number->whole.count + number->fraction.count > WORD_DIGITS)
        return make_long(y, number, exponent);
    uint64_t digits = number->digits;
    if (digits == 0)
        return HR_OK;
    for (; digits % 10 == 0; digits /= 10)
        exponent++;
    *y = (hr_real){.digits = digits,
                   .exponent = exponent,
                   .kind = HR_REAL_DECIMAL,
                   .negative = number->negative};
    return HR_OK;
}

/* A part that is NULL is 0. */
static hr_status append_literals(hr_list *list, literal *re, literal *im)
{
    hr_real x = hr_real_from_binary(0, 0);
    hr_real y = x;
    hr_status status = re != NULL ? make_real(&x, re) : HR_OK;
    if (status == HR_OK && im != NULL)
        status = make_real(&y, im);
    if (status != HR_OK) {
        hr_real_clear(&x);
        return status;
    }
    return hr_list_push(list, x, y);
}

HR_MOVABLE(hr_status, hr_list_append_text, hr_list *, const char *, size_t);

hr_status hr_list_append_text(hr_list *list, const char *text, size_t length)
{
    if (length > HR_SHORT_DIGITS && hr_must_move())
        return hr_list_append_text_moved(list, text, length);
    if (list == NULL || text == NULL)
        return HR_EINVAL;
    if (length > HR_MAX_NUMBER_LENGTH)
        return HR_ELIMIT;
    scanner in = {text, text + length};
    literal first;
    literal second;
    if (!scan_term(&in, &first))
        return HR_ESYNTAX;
    if (at_end(&in))
        return append_literals(list, &first, NULL);
    if (ends_in_unit(in))
        return append_literals(list, NULL, &first);
    const bool has_sign = *in.next == '+' || *in.next == '-';
    if (has_sign && scan_term(&in, &second) && ends_in_unit(in))
        return append_literals(list, &first, &second);
    return HR_ESYNTAX;
}

static bool scan_real(const char *text, size_t length, literal *number)
{
    scanner in = {text, text + length};
    return scan_term(&in, number) && at_end(&in);
}

HR_MOVABLE(hr_status, hr_list_append_parts, hr_list *, const char *, size_t, const char *, size_t);

hr_status hr_list_append_parts(hr_list *list, const char *re, size_t re_length, const char *im,
                               size_t im_length)
{
    if ((re_length > HR_SHORT_DIGITS || im_length > HR_SHORT_DIGITS) && hr_must_move())
        return hr_list_append_parts_moved(list, re, re_length, im, im_length);
    if (list == NULL || re == NULL || im == NULL)
        return HR_EINVAL;
    if (re_length > HR_MAX_NUMBER_LENGTH || im_length > HR_MAX_NUMBER_LENGTH)
        return HR_ELIMIT;
    literal first;
    literal second;
    if (!scan_real(re, re_length, &first) || !scan_real(im, im_length, &second))
        return HR_ESYNTAX;
    return append_literals(list, &first, &second);
}
