#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Every file that release 1 wrote reads back whole, and a damaged one is noticed. The numbers that
# a file must give are taken by awk from the text file of the same name.
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=tests/cli/helpers.sh
. "$here/../cli/helpers.sh"

# canonical FILE: rewrites each line of real and imaginary parts so that equal numbers have equal
# text. They are doubles if the file is .npy, and otherwise exact.
canonical() {
    awk -v file="$1" '
        function exact(x,    sign, exponent, point) {
            sign = x ~ /^-/ ? "-" : ""
            sub(/^[-+]/, "", x)
            if (match(x, /e/)) { exponent = substr(x, RSTART + 1); x = substr(x, 1, RSTART - 1) }
            if ((point = index(x, ".")) > 0) { exponent -= length(x) - point; sub(/\./, "", x) }
            while (sub(/0$/, "", x)) exponent++
            sub(/^0+/, "", x)
            return x == "" ? 0 : sign x "e" exponent + 0
        }
        file ~ /\.npy$/ { printf "%.17g %.17g\n", $1, $2; next }
        { print exact($1), exact($2) }'
}

# Writes 1.5-2j as two parts.
parts() { sed -E '/j$/!s/$/ 0/; s/([0-9])([-+][0-9.]+(e[-+]?[0-9]+)?)j$/\1 \2/; s/(.*)j$/0 \1/'; }
rows() { grep -v '^#' "$@"; }
run() { "$HROOTS" "$@" >out 2>err; }

# Each of these takes a file and the text file that it must agree with.

coefficients_read_back() {
    case $1 in
    *.npy) run taylor --at 0 "$1" ;;
    *) run taylor --at 0 "$1" --digits 80 ;;
    esac || return
    parts <"$2" | canonical "$1" >wanted
    parts <out | canonical "$1" | cmp -s wanted -
}

# eval repeats its points exactly, and notes how many the file marks as unverified.
roots_read_back() {
    run eval -p 1 --points "$1" || return
    rows "$2" | canonical "$1" >wanted
    rows out | canonical "$1" | cmp -s wanted - || return
    unproven=$(grep -c ' inf ' "$2" || true)
    case $unproven:$1 in
    0:* | *.npy) [ ! -s err ] ;;
    *) grep -q "note: $unproven of these roots" err ;;
    esac || return
    case $1 in
    *.txt | *.json) lead_reads_back "$@" ;;
    esac
}

lead_reads_back() {
    run unfactor "$1" --digits 80 --lead "$(sed -n 's/^# lead: //p' "$2")" && mv out wanted &&
        run unfactor "$1" --digits 80 && cmp -s wanted out
}

# Only plot reads the roots of many polynomials. It must draw what it draws for the bare numbers.
many_read_back() {
    rows "$2" | cut -d ' ' -f 2,3 >bare
    run plot bare -o wanted.svg && run plot "$1" -o found.svg && cmp -s wanted.svg found.svg
}

check_all() { # KIND COUNT
    count=0
    for file in "$here/1/$1"/*; do
        last="on $file"
        "$1_read_back" "$file" "${file%.*}.txt" || fail "it does not read back whole"
        count=$((count + 1))
    done
    [ "$count" = "$2" ] || fail "there are $count files of $1, not $2"
}

notices() { # KIND/FILE COMMAND...: the command damages the file
    file=$here/1/$1
    last="on $1 after ${2:-} ${3:-}"
    kind=${1%/*} damaged=damaged.${1#*.}
    shift
    "$@" <"$file" >"$damaged"
    ! "${kind}_read_back" "$damaged" "${file%.*}.txt" || fail "the damage is not noticed"
}

check_all coefficients 12
notices coefficients/real.txt sed '$d'
notices coefficients/complex.csv sed '2s/j$/1j/'
notices coefficients/integers.txt sed '$s/0$/1/'
notices coefficients/range.txt sed '$s/e-/e-1/'
notices coefficients/real.npy sed '1s/(7,)/(6,)/'

check_all roots 18
notices roots/real.csv sed '$d'
notices roots/long.csv sed '$s/,/1,/'
notices roots/range.json sed 's/e-450/e-451/'
notices roots/complex.npy head -c 150
notices roots/real.txt sed 's/^# lead: 3/# lead: 4/'
notices roots/unverified.csv sed 's/,inf,/,0,/'

if built_with CAIRO; then
    check_all many 8
    notices many/rows.json sed '$d'
    notices many/frames.csv sed '$d'
fi
