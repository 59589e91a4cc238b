#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Uncertain coefficients from the command line, and the files of roots that carry more than discs.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

# discs 'MULTIPLICITY ...': those of the discs in out.
discs() {
    found=$(grep -v '^#' out | uniq | awk '{ printf "%s%s", (NR > 1 ? " " : ""), $4 }')
    [ "$found" = "$1" ] || fail "the multiplicities are $found, not $1"
}

exits 0 -p '1 -3.0001 3.0002 -1.0001' --uncertainty 5e-5
discs 3
exits 1 -p '0.001 1 1' --absolute-uncertainty 0.001
has err 'leading coefficient may be 0'
has out ' inf 1$'

for format in txt csv json; do
    exits 0 -p '(x - 1)^2 (x + 2)' --uncertainty 1e-2 -o "wide.$format"
    prints '1 0 -3 2' unfactor "wide.$format"
done

# ---- Polar columns, and selections

columns='re im radius multiplicity modulus angle'
printf '%s\n' '# degree: 5' '# selected: 2' '# condition: 3' '# uncertainty: 1e-3' \
    '# absolute-uncertainty: 1e-9' '# basis: chebyshev' '# domain: 0:1' "# $columns" \
    '0 -2 1e-3 1 2 -1.57' '0 2 1e-3 1 2 1.57' >polar.txt
printf '%s\n' "# index $columns" '7 0 -2 0 1 2 -1.57' '7 0 2 0 1 2 1.57' >indexed.txt
printf '%s\n' "index $columns" '7 0 -2 0 1 2 -1.57' '7 0 2 0 1 2 1.57' | tr ' ' , >indexed.csv
cut -d , -f 2- indexed.csv >polar.csv
cat >polar.json <<'END'
{"degree": 5, "selected": 2, "condition": 1e999, "absolute_uncertainty": 1e-9, "domain": [0, 1], "roots": [
{"re": 0, "im": -2, "radius": 1e-3, "multiplicity": 1, "modulus": 2, "angle": -1.57},
{"re": 0, "im": 2, "radius": 1e-3, "multiplicity": 1, "modulus": 2, "angle": 1.57}]}
END
for file in polar.txt indexed.txt polar.csv indexed.csv polar.json; do
    prints '1 0 4' unfactor "$file"
    ! grep -q 'given as' err || fail "$file has a note"
    exits 0 verify -p '1 0 4' "$file"
done
printf '%s\n' "# $columns" '3 0 0 1 3 0' >one
prints '1 -3' unfactor one
printf '%s\n' '# degree: 5' '# selected: 0' "# $columns" >none
prints '1' unfactor none
printf %s "$(sed '$d' polar.txt)" >short
refuses 'truncated.*root 1 of 2' unfactor short
grep '^#' polar.txt >short
refuses 'no roots' unfactor short
grep -v '^#' polar.txt >bare
refuses '6 columns' unfactor bare

# ---- Plots

outlines() { grep -c 'rgb(90\.1' "$1" || true; }

if built_with CAIRO; then
    exits 0 -p '(x - 1)^2 (x + 2)' --uncertainty 1e-2 --plot wide.svg
    [ "$(outlines wide.svg)" -gt 0 ] || fail "no disc is drawn"
    for format in txt csv json; do
        exits 0 plot "wide.$format" -o again.svg
        same wide.svg again.svg
    done
    exits 0 -p '(x - 1)^2 (x + 2)' --uncertainty 1e-9 --plot narrow.svg
    [ "$(outlines narrow.svg)" = 0 ] || fail "a disc is drawn that cannot be seen"
    for view in auto plane detail circle modulus; do
        for row in '0 0 1e400' '0 0 50' '1e-400 0 1e-401' '1e300 1 1e300' '1 0 1e-400'; do
            printf '# re im radius multiplicity\n%s 1\n' "$row" |
                exits 0 plot - --view "$view" -o odd.svg
        done
    done
    exits 0 plot polar.txt -o polar.svg
fi

# ---- Questions that people have asked

if [ -n "$corpus" ]; then
    exits 0 "$corpus/asked/fourfold-pole.txt" --uncertainty 1e-15
    discs 4
    has out '^-0\.0188495559215387[0-9]* 0 '
    exits 0 "$corpus/asked/five-digit-poles.txt" --uncertainty 5e-5
    discs '8 8 6'
    has out '^0 0 0 6$'
    exits 0 "$corpus/asked/filter-denominator.txt" --uncertainty 1e-16
    discs 10
fi
