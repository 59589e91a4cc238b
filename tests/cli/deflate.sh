#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Deflation and division.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

is_factor() {
    has err '^hroots: remainder: [0-9]'
    ! grep -q warning err || fail "a factor earned a warning"
}

echo '1 -6 11 -6' >cubic
echo '1 -3 2' >quadratic
printf '2\n1\n' >roots
printf '1\n-3\n' >wanted
for method in auto forward backward fft; do
    for factor in '--root 1 --root 2' '--roots roots' '--by quadratic'; do
        # shellcheck disable=SC2086
        exits 0 deflate cubic $factor --method "$method"
        near 1e-14 wanted
        is_factor
    done
done
prints '1 -3' deflate cubic --by -p '1 -3 2'
prints '-1 3' deflate cubic --by -p '-1 3 -2'
prints '1 -3' deflate cubic --by 'x^2 - 3x + 2'
prints '1 -3' deflate --by - cubic <quadratic
prints 1 deflate cubic --roots roots --root 3
prints '1 0+1j' deflate -p 'z^2 + 1' --root j
prints '2 1' deflate -p '-2 1 1' --ascending --root 1
prints '1 -0.33333333333333333333' deflate -p '(x - 1/3)^2' --root 1/3 --digits 20
is_factor
exits 0 generate wilkinson 29 -o wanted
exits 0 generate wilkinson 30 -o wilkinson
exits 0 deflate wilkinson --root 30 --digits 40
same out wanted

exits 0 deflate cubic --root 1.5
has err 'warning: .*not a factor$'
exits 0 deflate wilkinson --root 29.5
has err 'warning: .*not a factor$'
exits 0 deflate cubic --by '1 0 1' --method forward
has err 'not a factor, or --method forward is unstable'

# The roots that factor finds leave the leading coefficient.
noise 301 >signal
head -n 1 signal >wanted
exits 0 signal -o zeros.npy
exits 0 deflate signal --roots zeros.npy
near 1e-11 wanted
is_factor

refuses 'needs --root' deflate cubic
refuses 'not both' deflate cubic --root 1 --by quadratic
refuses 'degree is 2, too low' deflate quadratic --by cubic
refuses 'nothing to deflate' deflate -p 0 --root 1
refuses 'zero polynomial' deflate cubic --by -p '0 0'
refuses 'replace the input' deflate cubic --by quadratic -o quadratic
for name in d no-such.txt; do
    refuses "$name: .*No such file" deflate cubic --by "$name"
done

prints '1 2 4' divide -p '1 0 0 -1' -p '1 -2'
prints 7 divide -p '1 0 0 -1' -p '1 -2' --remainder
prints '1 -3' divide cubic quadratic
prints 0 divide cubic - --remainder <quadratic
prints 0 divide quadratic cubic
prints '1 -3 2' divide quadratic cubic --remainder
prints '0.5 -1.5 1' divide quadratic -p 2
prints '1 0+1j' divide -p 'z^2' 'z - i'
prints 0.11111111111111111111 divide -p 'x^2' -p '3x - 1' --remainder --digits 20
refuses 'needs POLY DIVISOR' divide cubic
refuses 'zero polynomial' divide cubic -p 0
refuses 'both standard input' divide - -
