#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Numbers that the language of a pasted array reads otherwise than they are written.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

for text in 'const short p[] = {001, -020};' 'double p[2] = {1, 010L};' '{1.5f, 020}' 'const p = [1, 020];' \
    'int p[] = {1, 16/010};'; do
    rejects ':1: .*octal' "$text"
done
for text in 'const int p[] = {1, -5/2};' 'double p[] = {1, 1/3};' 'np.array([1, 7//2])'; do
    rejects ':1: .*division of integers' "$text"
done
for text in 'unsigned p[] = {1, -2};' 'uint16_t p[] = {1, -2};' 'double p[] = {1, -2u};' \
    'np.array([1, -2], dtype=np.uint8)'; do
    rejects ':1: .*unsigned' "$text"
done
for text in 'int p[] = {1, 2.5};' 'long p[] = {1, 1e-3};' 'np.array([1, 2.5], dtype=int)' \
    "np.array([1, 2.5], dtype='int16')" 'np.array([1, 2.5], np.int32)'; do
    rejects ':1: .*loses its fraction' "$text"
done
for text in 'short int p[] = {1, 32768};' 'q15_t p[] = {1, -32769};' 'unsigned char p[] = {1, 256};'; do
    rejects ':1: .*does not fit' "$text"
done
rejects ':1: .*in decimal' 'int p[] = {0x10, 0xFF};'
rejects ':1: .*comment in C' 'int p[] = {1, 8//2\n};'
rejects ':1: .*C adds zeros' 'int p[4] = {1, 2};'

reads '1 -7 2 2000' 'int p[4] = {001, -007, 4/2, 2e3};'
reads '10.5 0.1 -2' 'const long double p[N] = {010.5, 0.1f, -2};'
reads '32767 -32768' 'q15_t p[] = {32767, -32768};'
reads '255 0' 'uint8_t p[] = {255u, -0};'
reads '9223372036854775807 1' 'long long p[] = {9223372036854775807LL, 1};'
reads '1 2' 'int q[] = {020};\nint p[] = {1, 2};' --variable p
reads '1/2 4' 'np.array([1/2, 8//2], dtype=float)'
for text in 'p = [020 -5/2];' '[020, -5/2]' '{020, -5/2}' 'Out[1]= {020, -5/2}' 'p = {020, -5/2}' \
    '020\n-5/2\n' 'p <- c(020, -5/2)' '[20, -5//2]' 'roots([20, -5//2])'; do
    reads '20 -5/2' "$text"
done
