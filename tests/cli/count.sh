#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Counts and verdicts, in every format and for many polynomials.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

# counts 'NAME VALUE ...' STATUS ARGUMENT...: the output has these rows.
counts() {
    rows=$1
    wanted=$2
    shift 2
    exits "$wanted" count "$@"
    echo "$rows" | xargs -n 2 | while read -r row; do has out "^$row\$"; done
}

# The roots are 0 twice, -2, 1/2, 1 and +-i.
p='x^2 (x + 2)(2x - 1)(x - 1)(x^2 + 1)'
prints 'degree 7 distinct 6 real 5 positive 2 negative 1 inside 3 on-circle 3 outside 1 left 1 on-axis 4 right 2 schur-stable no hurwitz-stable no' \
    count -p "$p"
counts 'selected 3' 0 -p "$p" --interval 0:1/2
counts 'schur-stable yes hurwitz-stable yes' 0 -p '4 4 1'
counts 'degree 0 distinct 0 schur-stable yes' 0 -p 7
counts 'inside 2 schur-stable yes left 2' 0 -p 'x^2 + 1e-40x + 1 - 1e-40'
counts 'outside 2 schur-stable no right 2' 0 -p 'x^2 - 1e-40x + 1 + 1e-40'
refuses 'zero polynomial' count -p '0 0'

names=degree,distinct,real,positive,negative,inside,on_circle,outside,left,on_axis,right,schur_stable,hurwitz_stable
prints "$names,selected 1,1,1,0,1,1,0,0,1,0,0,yes,yes,1" count -p '2 1' --real --format csv
exits 0 count -p '2 1' -o counts.json
has counts.json '^{"degree": 1, .* "on_circle": 0, .* "schur_stable": "yes", "hurwitz_stable": "yes"}$'
refuses 'text, csv or json' count -p '2 1' -o counts.npy

printf '2 1\n0 0\n1 -1\n' >rows
prints "index,$names 0,1,1,1,0,1,1,0,0,1,0,0,yes,yes 2,1,1,1,1,0,0,1,0,0,0,1,no,no" count --rows rows
has err 'row 1: note: it is all zero'
exits 0 count --rows rows --format json
has out '^{"index": 2, "degree": 1, .*"no"}$'
exits 0 count --rows rows --format text
has out '^2 on-circle 1$'
printf '%s\n' 2 1 1 -1 >signal
exits 0 count --frame 2 signal
has out '^1,1,1,1,1,0,0,1,0,0,0,1,no,no$'
echo 1 2 3 5 >cubic
exits 0 count cubic --output-dir counted
has counted/cubic.txt '^degree 3$'

# A symmetric filter: by Lakatos's theorem, one whose end taps outweigh the others has every zero
# on the circle.
{ echo 100000000; noise 1500; } >half
{ cat half; awk '{ tap[NR] = $0 } END { for (k = NR; k > 0; k--) print tap[k] }' half; } >taps
counts 'degree 3001 distinct 3001 on-circle 3001 real 1 negative 1' 0 taps
counts 'degree 3001 inside unknown schur-stable unknown' 1 taps --time-limit 1e-9
has err 'time limit'

# With |a0| + |a1| < 1 the roots are inside, whatever errors of 0.04 do. They can turn a1 round.
counts 'inside 2 schur-stable yes real 0' 1 -p '1 0.02 0.6' --absolute-uncertainty 0.04
has out '^hurwitz-stable unknown$'
counts 'distinct unknown real unknown inside 2 left 2 hurwitz-stable yes' 0 -p '4 4 1' --uncertainty 1e-9
counts 'on-circle unknown schur-stable no left 2' 0 -p '1 3 2' --uncertainty 1e-9

# 2 T_2 + T_0 = 4 t^2 - 1, and T_2 + 3 T_0 = 2 (t^2 + 1).
counts 'real 2 inside 1 on-circle 1 selected 1' 0 -p '2 0 1' --basis chebyshev --domain -1/2:3/2 --interval 1:2
counts 'real 0 on-circle 2 on-axis 2' 0 -p '1 0 3' --basis chebyshev

need_corpus
counts 'schur-stable unknown' 1 "$corpus/asked/filter-denominator.txt" --uncertainty 1e-16
counts 'inside 1 on-circle 2 outside 1' 0 "$corpus/asked/on-the-circle.txt"
counts 'inside 6 outside 4 schur-stable no' 0 "$corpus/asked/filter-denominator.txt"
