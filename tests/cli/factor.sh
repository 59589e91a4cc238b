#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Roots that mathematics gives, by each method.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

chebyshev=$(awk 'BEGIN {
    for (k = 1; k <= 8; k++) printf "%.17g 0 ", cos((2 * k - 1) * atan2(0, -1) / 16)
}')
for choice in --method=auto --method=deflate --method=qr --iteration=newton --proof=horner; do
    finds '1 0 2 0 3 0' "$choice" -p '1 -6 11 -6'
    finds '-1 0 0 -1 0 1 1 0' "$choice" -p '1 0 0 0 -1'
    finds "$chebyshev" "$choice" "$top_srcdir/data/chebyshev.txt"
done
finds '2 0 0 1 -1 -1' "$top_srcdir/data/complex.txt"

# A symmetric filter of even length has a zero at -1.
exits 0 "$top_srcdir/data/lowpass.txt"
has out '^# degree: 19$'
has out '^-1 0 '

finds '' -p 7
has out '^# degree: 0$'
finds '2 0' -p '0 0 1 -2'
has err '2 leading zeros'
finds '0 0 0 0 2 0' -p '1 -2 0 0'
has out '^0 0 0 2$'
refuses 'zero polynomial' -p '0 0 0'

exits 0 -p '1 -9 27 -27'
[ "$(grep -c '^3 0 0 3$' out)" = 3 ] || fail "3 is not a triple root"
exits 0 -p '1 0 -2' --digits 40
has out '^1.414213562373095048801688724209698078569'
exits 0 -p '1e-400 -3'
has out '^3e+400 0 '
refuses 'beyond the range of double' -p '1e-400 -3' -o root.npy

exits 0 --method qr -p '1 2 3'
has out '^# method: qr$'
refuses 'complex coefficients.*--method deflate' --method qr -p '1 2 3+1j'
refuses 'beyond double.*--method deflate' --method qr -p '1 1e400 1'
noise 4002 >long
refuses 'degree 4000.*4001.*--method deflate' --method qr long

noise 3001 >signal
exits 0 --threads 1 signal
mv out one
for threads in 2 3 7; do
    exits 0 --threads "$threads" signal
    same one out
    empty err
done

# These rows are written in several chunks, one of which holds a multiple root.
for format in text json; do
    exits 0 --threads 1 --format "$format" -p 'z^3 (z^9000 - 2)'
    mv out one
    exits 0 --threads 3 --format "$format" -p 'z^3 (z^9000 - 2)'
    same one out
done
[ "$(grep -c '^    {"re": .*},$' out)" = 9002 ] || fail "not one row a root"
sed -n 's/^    {"re": \([^,]*\), "im": \([^,]*\),.*/\1 \2/p' out | sort -c -g -k 1,1 -k 2,2 ||
    fail "the rows are out of order"

noise 30001 >signal
exits 1 --time-limit 1e-6 signal
has out '^# status: unverified$'
has err 'signal: unverified: .'
[ "$(grep -vc '^#' out)" = 30000 ] || fail "not one row a root"
exits 1 --time-limit 1e-6 --format json signal
has out '"radius": 1e999,'

exits 0 generate gaussian 3000 -o signal.npy
exits 0 signal.npy --method grid --proof horner -o roots.npy
exits 0 verify signal.npy roots.npy --proof horner --digits 12

# A sanitizer cannot start under a limit on memory.
# shellcheck disable=SC3045 # where the shell lacks it, this is skipped too
if (ulimit -v 300000 && "$HROOTS" --version) >out 2>err; then
    exits 0 generate unity 2000000 -o huge.npy
    ulimit -v 300000
    estimate='degree 2000000 needs about [0-9]* MB of memory, and the limit here is 307 MB'
    refuses "$estimate" huge.npy
    refuses "$estimate" verify huge.npy roots.npy
fi
