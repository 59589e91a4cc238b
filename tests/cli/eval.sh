#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Values, derivatives and Taylor coefficients.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

# gives 'Z_RE Z_IM ORDER RE IM ...' ARGUMENT...: these rows, each value within its own small bound.
gives() {
    rows=$1
    shift
    exits 0 eval "$@"
    has out '^# z_re z_im order re im error_bound$'
    awk -v rows="$rows" 'BEGIN { count = split(rows, w) }
        !/^#/ {
            if (NF != 6 || $1 != w[k + 1] || $2 != w[k + 2] || $3 != w[k + 3] || $6 > 1e-11 ||
                ($4 - w[k + 4])^2 + ($5 - w[k + 5])^2 > $6^2) bad = 1
            k += 5
        }
        END { exit bad || k != count }' out || fail "the rows are not $rows"
}

echo '1 -6 11 -6' >cubic
printf '1\n2\n3\n' >roots
printf '4 0\n1 2\n' >points
both='4 0 0 6 0  4 0 1 11 0  1 2 0 12 -4  1 2 1 -10 -12'
for method in auto forward backward; do
    gives "$both" cubic --at 4 --at 1+2j --derivatives 1 --method "$method"
    gives '2 0 0 0 0  0 2 0 18 14  -2 0 0 -60 0  0 -2 0 18 -14' cubic --circle 4 --radius 2 \
        --method "$method"
done
gives "$both" cubic --points points --derivatives 1
gives "$both" --roots - --at 4 --points -p 1+2i --derivatives 1 <roots
gives '1 0 0 0 0  -1 0 0 -48 0' --roots roots --lead 2 --circle 2
gives '0 0 0 -6 0  0 0 1 11 0  0 0 2 -12 0  0 0 3 6 0  0 0 4 0 0' cubic --at 0 --derivatives 4
gives '-2 0 0 -3 0' -p '1 2' --ascending --at -2 --derivatives 0
gives '0.3333333333333333 0 0 0 0' -p '3x - 1' --at 1/3

exits 0 eval -p 'x^2 - 2' --at 1/3 --digits 30
has out '^0\.3\{30\} 0 0 -1\.8\{28\}9 0 [0-9.]*e-3[01]$'
# 2^1000000 = 9.900656229295898...e301029
exits 0 eval -p 'x^1000000 - 1' --at 2
has out '^2 0 0 9\.900656229295[0-9]*e+301029 0 [0-9.]*e+3010[01][0-9]$'
refuses 'beyond the range of double' eval -p 'x^2000' --at 2 -o values.npy
exits 0 eval cubic --circle 8 --derivatives 1 -o values.npy
has values.npy "'[<>]c16'.*(16,)"
prints 'z_re,z_im,order,re,im,error_bound 4,0,0,6,0,0' eval cubic --at 4 --format csv

refuses 'needs --at' eval cubic
refuses 'not both' eval cubic --at 1 --circle 4
refuses 'POLY or --roots' eval cubic --roots roots --at 1
refuses 'goes with --circle' eval cubic --at 1 --radius 2
refuses 'goes with --roots' eval cubic --at 1 --lead 2
refuses 'needs coefficients' eval --roots roots --at 1 --method forward
refuses 'divides by the point' eval cubic --at 0 --method backward
for radius in 0 -1 2j; do
    refuses 'above 0' eval cubic --circle 4 --radius "$radius"
done
refuses 'at: .*finite' eval cubic --at nan
refuses 'at: .*empty' eval cubic --at ''
refuses 'one --points' eval cubic --points points --points roots
refuses 'needs a value' eval cubic --points -p
refuses 'both standard input' eval - --points -
refuses 'replace the input' eval cubic --points points -o points

prints '1 0 -1 0' taylor cubic --at 2
prints '1 0+2j -1' taylor -p 'x^2' --at i
prints '9 6 1' taylor -p '0 0 1' --ascending --at 3
prints '1 0.66666666666666666667 0.11111111111111111111' taylor -p 'x^2' --at 1/3 --digits 20
exits 0 generate wilkinson 30 -o wanted
exits 0 taylor wanted --at 7 --digits 40 -o shifted
exits 0 taylor shifted --at -7 --digits 40
same out wanted
exits 1 taylor -p 'x^100000' --at 1/3 --digits 100 --time-limit 1e-9
empty out
has err 'time limit'
refuses 'needs a point' taylor cubic
refuses 'one --at' taylor cubic --at 1 --at 2
