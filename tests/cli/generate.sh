#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Test polynomials, and the writers of coefficients.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

prints '1 -10 35 -50 24' generate wilkinson 4
prints '24 -50 35 -10 1' generate wilkinson 4 --ascending
prints '16 0 -20 0 5 0' generate chebyshev 5
prints '1 2 1 1' generate mandelbrot 3
prints '1 0 0 -1' generate unity 3 --format csv
exits 0 generate wilkinson 30
has out '^265252859812191058636308480000000$'

# 2000! has 5,736 digits, of which 499 are trailing zeros.
exits 0 generate wilkinson 2000
tail -n 1 out | grep -q '^33162750924506332411[0-9]\{5216\}[1-9]0\{499\}$' || fail "2000! is wrong"

exits 0 generate gaussian 20000 --seed 5
awk '{ sum += $1; squares += $1^2 }
    END { exit !(NR == 20001 && (sum / NR)^2 < 0.001 && (squares / NR - 1)^2 < 0.002) }' out ||
    fail "the moments are not those of a standard normal"
mv out first
exits 0 generate gaussian 20000 --seed 5
same out first
exits 0 generate gaussian 20000 --seed 0
! cmp -s out first || fail "the seed has no effect"

for family in gaussian uniform complex-gaussian; do
    exits 0 generate "$family" 20 -o p.txt
    empty out
    exits 0 generate "$family" 20 -o p.npy
    empty err
    exits 0 p.txt -o roots.txt
    exits 0 verify p.npy roots.txt --digits 11
done
has p.npy "'[<>]c16'.*(21,)"
has p.txt '^-\{0,1\}[0-9.e-]*[-+][0-9.e-]*j$'

exits 0 generate wilkinson 3 --format npy
has out "'[<>]f8'.*(4,)"
mv out cubic
finds '1 0 2 0 3 0' cubic
exits 0 generate wilkinson 17 -o p.npy
empty err
exits 0 generate wilkinson 20 -o p.npy
has err 'npy rounds'
refuses 'beyond the range of double' generate wilkinson 200 -o huge.npy
[ ! -e huge.npy ] || fail "a file was left"

refuses 'needs FAMILY DEGREE' generate gaussian
refuses 'did you mean gaussian' generate gausian 5
refuses 'from 0 to 33554432' generate gaussian 33554433
refuses 'from 0 to 33554432' generate gaussian five
refuses 'such as 7 or 15' generate mandelbrot 10
refuses 'at least 1' generate unity 0
refuses 'limit' generate wilkinson 1000000
refuses 'from 0 to 4294967295' generate gaussian 5 --seed 4294967296
refuses "writes text, csv or npy" generate gaussian 5 -o p.json
