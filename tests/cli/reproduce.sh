#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# The experiments: their files, their options, and results that are known from mathematics.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

# rows NAME CHOICE CLAIM: some rows of NAME's CSV meet the first awk condition, and all of those
# the second. The text inf, for an overflow, becomes a number that every awk reads.
rows() {
    sed 's/inf/1e308/g' "a/b/$1.csv" |
        awk -F , "NR > 1 && ($2) { chosen++; if (!($3)) { print; wrong++ } }
            END { exit !(chosen > 0 && wrong == 0) }" >err || fail "$1: $2, but not $3"
}

exits 0 reproduce --list
names=$(cut -d ' ' -f 1 out)
[ "$(echo "$names" | paste -sd ' ' -)" = \
    'direction fft-deflation unfactor-order broots random-zeros wilkinson unwrap' ] ||
    fail "the names are wrong"

exits 0 reproduce all --max-degree 300 -o a/b
plots=true
if grep -q 'plots are skipped' err; then plots=false; else empty err; fi
grep -q '^#define HAVE_CAIRO' "$top_builddir/config.h" && ! $plots && fail "no plots with cairo"
for name in $names; do
    has out "^$name: "
    has "$top_srcdir/doc/reproduce.md" "$(head -n 1 "a/b/$name.csv")"
    awk -F , 'NR == 1 { width = NF } NF != width || /nan/ { exit 1 }' "a/b/$name.csv" ||
        fail "$name.csv is no table of numbers"
    if $plots; then has "a/b/$name.png" PNG; else [ ! -e "a/b/$name.png" ] || fail "a plot"; fi
done
awk 'length > 100 { exit 1 }' out || fail "a table is too wide"

# Against the stable direction a rounding error of 1e-16 grows by e^|s|, and so does the value.
rows direction '$2 == 1 && ($4 < 0) == ($5 == "forward")' '$6 < 1e-12 && $7 < 1e-14'
rows direction '$4 == 30 && $5 == "forward"' '$7 > 1e-17 * exp(27) && $7 < 1e-16 * exp(33)'
rows direction '$4 == 700 && $5 == "forward"' '$6 < 1e-12'
rows direction '$4 == 800 && $5 == "forward" || $4 == -800 && $5 == "backward"' '$6 == 1e308'
rows direction '$2 == 2' '$5 == "forward" ? $7 < 1e-14 : $7 > 1'
has out '^The forward recurrence is stable .* holds$'
has out '^|z|>1 calls for backward .* does not hold$'

# One zero goes cleanly either way. Many do by FFT, but not one by one along the circle.
rows fft-deflation '$2 == 1 || $3 == "fft" || $3 == "auto"' '$4 < 1e-12'
rows fft-deflation '$3 == "horner-sorted" && $1 == 200' '$4 > 1e-4'
has out '^\.\.\. for nearly all, sorted .* holds$'

# Sorted, half of the factors make coefficients near e^(0.29 N), which must then cancel.
rows unfactor-order '$3 == "leja" || $3 == "fft"' '$4 < 1e-13'
rows unfactor-order '$3 == "sorted" && $1 == 200' '$4 > 1'
has out '^\.\.\. to the Leja order .* does not hold$'

# Removing an arc of zeros makes the quotient grow exponentially; the Leja order does not.
rows broots '$4 == "leja"' '$5 == $1'
rows broots '$4 == "sorted" && $1 == 300' '$5 < 150'
has out '^Leja, Newton  *12/12  *12/12  *12/12$'
has out 'stops at degree 300.* not tested$'

# A real signal's missed steps come in mirror pairs, and about half of its zeros are outside.
rows unwrap '$3 == 200' '$6 > 0 && $4 < -30 && $4 > -70'
rows unwrap '$6 == 0' '$4 == $5'
rows unwrap '$6 > 0' '$6 % 2 == 0 && ($4 - $5)^2 <= (2 * $6)^2'
has out '^The zeros give the turns .* holds$'

# Kac's integral gives 1.6405 real zeros at degree 4, where his asymptotic formula gives 1.508.
# By the symmetry z -> 1/z, half of the zeros lie inside the circle.
rows random-zeros '$1 == "real_zeros" && $2 == 4' '($5 - 1.6405)^2 < (4 * $6)^2 && $6 < 0.02'
rows random-zeros '$1 == "share" && $4 == 0' '($5 - 0.5)^2 < (4 * $6)^2 && $7 == 0.5'
rows random-zeros '$1 == "share" && $4 == 1' '$7 == 0.656518'
has out '^Real zeros, N = 4: 1.508 .* does not hold$'
has out '^Real zeros, N = 100: 3.557 .* holds$'

# Wilkinson's nine decimals, of which the program knows five.
has out '^20.84691  *20.846908101.  *holds$'
has out '^16.73074 +- 2.81262i  *16.730737466. +- 2.812624894.i  *holds$'
rows wilkinson '$1 == 2^-23 && $2 > 20' '($2 - 20.846908101)^2 < 1e-18 && $3 == 0'

# A seed fixes the data, whatever the threads.
exits 0 reproduce broots --max-degree 100 --threads 1 -o one/
exits 0 reproduce broots --max-degree 100 --threads 2 -o two --format svg
same one/broots.csv two/broots.csv
if $plots; then has two/broots.svg '<svg'; fi
exits 0 reproduce broots --max-degree 100 --seed 12 --full -o two
grep '^100,12,' one/broots.csv >first
grep '^100,12,' two/broots.csv >second
same first second
has two/broots.csv '^100,23,'

mkdir bare
(cd bare && "$HROOTS" reproduce wilkinson >../out)
has out '^20.84691 '
rmdir bare || fail "files were written without -o"

exits 0 reproduce --help
sed 's/\\-/-/g' "$top_srcdir/doc/hroots.1" >manual
grep -o -e '--[a-z][a-z-]*' out | grep -v -e --help -e --version | while read -r option; do
    has manual "$option"
    has "$top_srcdir/doc/reproduce.md" "$option"
done

refuses 'needs NAME' reproduce
refuses 'did you mean wilkinson' reproduce wilkinsen
refuses 'reproduce --list' reproduce xyzzy -o never
refuses 'at least 100' reproduce all --max-degree 99 -o never
refuses 'png|svg|pdf' reproduce all --format gif -o never
[ ! -e never ] || fail "a refused command made its directory"
refuses 'need -o DIR' reproduce all --format pdf
refuses 'name of a directory' reproduce all -o -
refuses 'first/x: cannot make.*Not a directory' reproduce all -o first/x
mkdir one/wilkinson.csv
refuses 'one/wilkinson.csv' reproduce wilkinson -o one
