#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Coefficients from roots.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

prints '1 -6 11 -6' unfactor -p '3 1 2'
prints '-6 11 -6 1' unfactor -p '3 1 2' --ascending
prints '2 -12 50' unfactor -p '3+4j, 3-4j' --lead 2
prints '0+1j 2-1j' unfactor -p '1+2j' --lead j
prints '1 -0.66666666666666666667 0.11111111111111111111' unfactor -p '1/3 1/3' --digits 20
prints '1 0 -1e+600' unfactor -p '1e300 -1e300' --digits 5
seq 20 >roots
exits 0 generate wilkinson 20 -o wanted
exits 0 unfactor roots --digits 30
same out wanted

# Text and JSON carry the leading coefficient, and --lead overrides it.
for format in text json csv npy; do
    exits 0 -p '4 -12 8' --format "$format" -o roots
    case $format in
    text | json) prints '4 -12 8' unfactor - <roots ;;
    *) prints '1 -3 2' unfactor roots ;;
    esac
    prints '-1 3 -2' unfactor roots --lead -1
done
exits 0 -p 7 -o roots
prints 7 unfactor roots

noise 1001 >wanted
exits 0 wanted -o roots
for method in auto fft leja; do
    exits 0 unfactor roots --method "$method"
    near 1e-11 wanted
done
exits 0 unfactor roots -o first
sort -r roots >shuffled
exits 0 unfactor shuffled
same out first

printf '1 0 inf 1\n2 0 0 1\n' >doubtful
prints '1 -3 2' unfactor doubtful
has err '1 of these roots is unverified'
refuses 'needs ROOTS' unfactor
refuses "lead: 'two' is not a number" unfactor roots --lead two
refuses 'one --lead' unfactor roots --lead 1 --lead 2
refuses 'auto|fft|leja' unfactor roots --method forward
refuses 'replace the input' unfactor roots -o roots
