#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# The operations print no wrong digit and no false 0, on inputs where doubles would give both.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

# expands EXPRESSION OPTION...: leaves its coefficients in the file wanted.
expands() { exits 0 taylor --at 0 -o wanted -p "$@"; }

# A job that would take this long has lost its way. The limit only ends a hang.
promptly='--time-limit 120'

# Subnormal values keep their digits, and their bounds are at least the error of the text.
exits 0 eval -p 'x^1074' --at 0.5
has out '^0\.5 0 0 4\.9406564584124654e-324 0 [1-9][0-9.]*e-340$'
exits 0 eval -p '3x^1073' --at -0.5
has out '^-0\.5 0 0 -2\.9643938750474793e-323 0 [1-9][0-9.]*e-339$'

# A tiny number is not taken for 0, on either side of a large job's thresholds.
for degree in 60 6000; do
    for tiny in 1e-100 3e-5000; do
        for digits in '' '--digits 20'; do
            # shellcheck disable=SC2086
            prints "$tiny" divide -p "x^$degree - 1 + $tiny" -p 'x - 1' --remainder $digits
        done
        quotient="x^$degree + x^2 + ${tiny}x + 1"
        expands "$quotient" --digits 20
        exits 0 deflate -p "(x - 0.1) ($quotient)" --root 0.1 --digits 20
        same out wanted
        has err 'remainder: 0 '
    done
done
for degree in 20 2000; do
    exits 0 taylor -p "x^$degree - 1 + 1e-500" --at 1 --digits 20 --ascending
    [ "$(head -n 1 out)" = 1e-500 ] || fail "the constant is not 1e-500"
done

# An exact factor is removed exactly, although each direction of the recurrence magnifies rounding.
signal=$(noise 20000 | awk '{ printf "+ %d x^%d ", $1 % 98 == 0 ? 1 : $1 % 98, NR - 1 }')
echo "$signal" >quotient
exits 0 taylor quotient --at 0 -o wanted
for factor in '(10x - 9)^20' '(9x + 10)^12 (x^2 - x + 0.9)^6'; do
    echo "$factor ($signal)" >product
    exits 0 deflate product --by -p "$factor"
    near 1e-15 wanted
    has err 'remainder: 0 '
done

# A root that no double holds is as quick to prove as its neighbours are to evaluate.
# shellcheck disable=SC2086
for root in 0.9999 10001/10003; do
    echo "(x - $root) ($signal)" >product
    exits 0 deflate product --root "$root" $promptly
    near 1e-15 wanted
    has err 'remainder: 0 '
    exits 0 eval product --at "$root" $promptly
    has out ' 0 0 0 0 0$'
done

# Exact roots of vastly different sizes.
awk 'BEGIN { for (k = -20; k <= 20; k++) printf "%de%d\n", 2 * k + 1, 37 * k }' >roots
awk '{ printf "(x - %s) ", $1 } END { print "(3x^2 - 7)" }' roots | sed 's/- -/+ /g' >product
# shellcheck disable=SC2086
prints '3 0 -7' deflate product --roots roots --digits 15 $promptly
