/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Multiplication by powers of ten, in 128-bit integers. It is inline because
   every number read or written passes through it. */
#ifndef HR_POWERS_H
#define HR_POWERS_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

__extension__ typedef unsigned __int128 hr_uint128;

/* Enough to bring any double, or any 19 digits in the range of doubles, next to 1. */
#define HR_MAX_TABLE_POWER 350

/* Far more than the 2 units by which a fraction can fall short, and still rarely met. */
#define HR_CARRY_MARGIN (UINT64_C(1) << 24)

/* 10^k lies in (high * 2^64 + low + [0, 1)) * 2^exponent, with the top bit of high set. An entry
   is computed at its first use. Threads that race store the same values, and high comes last. */
typedef struct {
    _Atomic uint64_t high, low;
    _Atomic int exponent;
} hr_power_entry;

extern hr_power_entry hr_power_table[2 * HR_MAX_TABLE_POWER + 1];

uint64_t hr_power_fill(hr_power_entry *entry, int power); /* returns high */

/* floor(n * 2^twos * 10^tens), which must be below 2^128. */
hr_uint128 hr_scaled_floor(uint64_t n, int twos, int tens);

/* mantissa * 2^exponent */
typedef struct {
    hr_uint128 mantissa;
    int exponent;
} hr_wide;

/* n * 10^power for n > 0 and |power| <= HR_MAX_TABLE_POWER. The mantissa is at least 2^126,
   and falls short of the true one by an amount in [0, 2).

   With n shifted into [2^63, 2^64), the result is n * entry / 2^64. The entry's truncation
   loses less than n / 2^64 < 1, and that of the product less than 1. */
static inline hr_wide hr_times_power_of_ten(uint64_t n, int power)
{
    hr_power_entry *entry = &hr_power_table[power + HR_MAX_TABLE_POWER];
    uint64_t high = atomic_load_explicit(&entry->high, memory_order_acquire);
    if (high == 0)
        high = hr_power_fill(entry, power);
    const uint64_t low = atomic_load_explicit(&entry->low, memory_order_relaxed);
    const int exponent = atomic_load_explicit(&entry->exponent, memory_order_relaxed);
    const int shift = __builtin_clzll(n);
    const hr_uint128 shifted = n << shift;
    return (hr_wide){shifted * high + (shifted * low >> 64), exponent + 64 - shift};
}

/* A number that lies in whole + [fraction, fraction + 2] * 2^-64. */
typedef struct {
    uint64_t whole; /* exactly the floor */
    uint64_t fraction;
    bool is_integer; /* exactly so */
} hr_fixed;

static inline bool hr_scaled_is_integer(uint64_t n, int twos, int tens)
{
    if (__builtin_ctzll(n) + twos + tens < 0)
        return false;
    for (; tens < 0; tens++, n /= 5)
        if (n % 5 != 0)
            return false;
    return true;
}

/* n * 2^twos * 10^tens, which must lie in [1, 2^62); n and tens as above.

   The value is below 2^62 and the mantissa at least 2^126, so the shift is at least 1: the
   product's shortfall drops below 1 unit, and the shift loses less than 1 more. */
__attribute__((always_inline)) static inline hr_fixed hr_scale_to_fixed(uint64_t n, int twos,
                                                                        int tens)
{
    const hr_wide product = hr_times_power_of_ten(n, tens);
    const hr_uint128 value = product.mantissa >> -(product.exponent + twos + 64);
    const uint64_t whole = (uint64_t)(value >> 64);
    const uint64_t fraction = (uint64_t)value;
    if (hr_scaled_is_integer(n, twos, tens))
        return (hr_fixed){whole + (fraction != 0), 0, true};
    if (fraction > UINT64_MAX - HR_CARRY_MARGIN) {
        const hr_uint128 exact = hr_scaled_floor(n, twos + 64, tens);
        return (hr_fixed){(uint64_t)(exact >> 64), (uint64_t)exact, false};
    }
    return (hr_fixed){whole, fraction, false};
}

#endif
