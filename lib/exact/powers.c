/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The table of powers of ten, and the exact arithmetic behind it. */
#include "exact/powers.h"

#include <stdlib.h>

#include <gmp.h>

hr_power_entry hr_power_table[2 * HR_MAX_TABLE_POWER + 1];

hr_uint128 hr_scaled_floor(uint64_t n, int twos, int tens)
{
    mpz_t value;
    mpz_t power;
    mpz_inits(value, power, NULL);
    mpz_import(value, 1, -1, sizeof n, 0, 0, &n);
    mpz_ui_pow_ui(power, 10, (unsigned long)abs(tens));
    mpz_mul_2exp(value, value, (mp_bitcnt_t)(twos > 0 ? twos : 0));
    if (tens >= 0)
        mpz_mul(value, value, power);
    else
        mpz_fdiv_q(value, value, power);
    mpz_fdiv_q_2exp(value, value, (mp_bitcnt_t)(twos < 0 ? -twos : 0));

    uint64_t words[2] = {0, 0};
    mpz_export(words, NULL, -1, sizeof words[0], 0, 0, value);
    mpz_clears(value, power, NULL);
    return (hr_uint128)words[1] << 64 | words[0];
}

uint64_t hr_power_fill(hr_power_entry *entry, int power)
{
    /* Within the table, power * log2(10) is 0 or over 0.001 from an integer: this is its floor. */
    const int top_bit = (int)(power * 3.321928094887362 + 2048) - 2048;
    const int exponent = top_bit - 127;
    const hr_uint128 mantissa = hr_scaled_floor(1, -exponent, power);
    const uint64_t high = (uint64_t)(mantissa >> 64);
    atomic_store_explicit(&entry->exponent, exponent, memory_order_relaxed);
    atomic_store_explicit(&entry->low, (uint64_t)mantissa, memory_order_relaxed);
    atomic_store_explicit(&entry->high, high, memory_order_release);
    return high;
}
