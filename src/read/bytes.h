/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Integers in binary files, whatever this machine's byte order. */
#ifndef HROOTS_READ_BYTES_H
#define HROOTS_READ_BYTES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The unsigned integer in `size` bytes, at most 8. */
static inline uint64_t load_unsigned(const char *bytes, size_t size, bool big_endian)
{
    uint64_t value = 0;
    for (size_t i = 0; i < size; i++) {
        value = value << 8U | (unsigned char)bytes[big_endian ? i : size - 1 - i];
    }
    return value;
}

static inline bool machine_is_big_endian(void)
{
    const uint16_t one = 1;
    return *(const unsigned char *)&one == 0;
}

#endif
