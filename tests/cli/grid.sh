#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# The grid finder agrees with deflation, whatever the threads, and its proof with Horner's rule.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

# meets FIRST SECOND: the files have as many discs, and each of the first meets one of the second.
# Rounding may change the order of near neighbours. 4e-16 covers awk's reading of the centres.
meets() {
    awk '/^#/ { next }
        NR == FNR { re[++count] = $1; im[count] = $2; radius[count] = $3; next }
        {
            rows++
            for (k = rows - 8; k <= rows + 8; k++) {
                reach = $3 + radius[k] + 4e-16 * sqrt($1^2 + $2^2)
                if (k in re && !used[k] && ($1 - re[k])^2 + ($2 - im[k])^2 <= reach^2) {
                    used[k] = 1
                    met++
                    break
                }
            }
        }
        END { exit !(count > 0 && rows == count && met == count) }' "$2" "$1"
}

finds '2 0' --method grid -p '1 -2'
has out '^# method: grid$'
finds '1 0 1 0 0 2 0 0' --method grid -p '(z-1)^2*(z-2i)*z'

noise 50001 >signal
exits 0 --threads 1 signal
has out '^# method: grid$'
has out '^# degree: 50000$'
obeys_vieta signal
mv out grid
for threads in 2 3; do
    exits 0 --threads "$threads" signal
    same out grid
done

exits 0 --method deflate signal
meets out grid || fail "the finders disagree"
awk 'NR == 20000 { $2 = sprintf("%.17g", $2 + 1e-11) } 1' out >moved
if meets moved grid; then fail "the judge accepts a moved root"; fi

# The order of the roots is nothing to verify, which finds the one that was moved.
grep -v '^#' grid | sort -k 2 >shuffled
exits 0 verify signal shuffled --digits 11
has out '^# accurate: 50000$'
exits 1 verify signal moved --digits 12
has out '^20000 inaccurate 1[01] '

# A weak band takes the rings in twice the precision.
noise 12000 | awk '{
    for (k = 1; k <= 16; k++) { sum = $1 + last[k]; last[k] = $1; $1 = sum }
    if (NR > 16) printf "%.0f\n", $1
}' >smooth
exits 0 --threads 1 smooth
mv out grid
exits 0 --threads 3 smooth
same out grid

noise 4000 >short
exits 0 short
mv out grid
exits 0 --proof horner short
meets out grid || fail "the proofs disagree"
