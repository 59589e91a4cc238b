# shellcheck shell=sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Shared by the command-line tests. Each runs in a scratch folder and stops at its first failure.
set -eu
: "${HROOTS:?the program to test}" "${top_srcdir:?}" "${top_builddir:?}"
export LC_ALL=C
corpus=
if [ -d "${HROOTS_CORPUS:-}" ]; then corpus=$(cd "$HROOTS_CORPUS" && pwd); fi
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
touch out err
last=

fail() {
    echo "FAIL: hroots $last: $*"
    head -n 20 out err
    [ ! -f in ] || head -n 20 in
    exit 1
}

skip() {
    echo "SKIP: $*"
    exit 77
}

need_corpus() { [ -n "$corpus" ] || skip "HROOTS_CORPUS names no folder"; }
built_with() { grep -q "^#define HAVE_$1 " "$top_builddir/config.h"; }
need_audio() { built_with SNDFILE || skip "no libsndfile"; }

# exits STATUS ARGUMENT...: runs the program, leaving its output in the files out and err.
exits() {
    wanted=$1
    shift
    last=$*
    status=0
    "$HROOTS" "$@" >out 2>err || status=$?
    [ "$status" = "$wanted" ] || fail "exit $status, not $wanted"
}

has() { grep -q -e "$2" "$1" || fail "$1 lacks '$2'"; }
same() { cmp "$1" "$2" || fail "$1 differs from $2"; }
empty() { [ ! -s "$1" ] || fail "$1 is not empty"; }

# await COMMAND...: repeats it until it succeeds. The limit only ends a hang.
await() {
    tries=0
    until "$@"; do
        tries=$((tries + 1))
        [ "$tries" -lt 6000 ] || return 1
        sleep 0.05
    done
}

# refuses PATTERN ARGUMENT...: exit 2, no output, and a message that matches.
refuses() {
    pattern=$1
    shift
    exits 2 "$@"
    empty out
    has err "$pattern"
}

# prints 'LINE LINE ...' ARGUMENT...: exit 0, and exactly these words as the output.
prints() {
    words=$1
    shift
    exits 0 "$@"
    [ "$(tr '\n' ' ' <out)" = "$words " ] || fail "the output is not $words"
}

# holds 'NUMBER ...' ARGUMENT...: the input has exactly these coefficients, highest power first.
holds() {
    printf '%s\n' "$1" | tr ' ' '\n' >coefficients
    shift
    exits 0 taylor --at 0 --digits 30 coefficients
    mv out wanted
    exits 0 taylor --at 0 --digits 30 "$@"
    same out wanted
}

# reads 'NUMBER ...' TEXT OPTION... and rejects PATTERN TEXT OPTION...: the same and refuses, for a
# file of this text with its backslash escapes.
reads() {
    printf '%b' "$2" >in
    numbers=$1
    shift 2
    holds "$numbers" in "$@"
}

rejects() {
    printf '%b' "$2" >in
    pattern=$1
    shift 2
    refuses "in$pattern" in "$@"
}

# near TOLERANCE FILE: out holds the real numbers of FILE, to this share of the largest.
near() {
    awk -v tolerance="$1" '/^#/ { next }
        NR == FNR { wanted[++count] = $1; if ($1^2 > top) top = $1^2; next }
        { error = ($1 - wanted[++rows])^2; if (error > worst) worst = error }
        !/^-?[0-9][0-9.e+-]*$/ { bad = 1 }
        END { exit bad || rows != count || worst > tolerance^2 * top }' "$2" out ||
        fail "the output is not within $1 of $2"
}

# finds 'RE IM RE IM ...' ARGUMENT...: verified, with one row for each of these roots and no other.
finds() {
    roots=$1
    shift
    exits 0 "$@"
    has out '^# status: verified$'
    awk -v roots="$roots" '
        BEGIN { count = split(roots, part) / 2 }
        !/^#/ {
            rows++
            for (k = 1; k <= count; k++) {
                re = part[2 * k - 1]
                im = part[2 * k]
                if (!used[k] && ($1 - re)^2 + ($2 - im)^2 <= 1e-24 * (re^2 + im^2)) {
                    used[k] = 1
                    matched++
                    break
                }
            }
        }
        END { exit !(rows == count && matched == count) }' out || fail "the roots are not $roots"
}

# bytes HEX...: writes the bytes that the pairs of hexadecimal digits spell.
bytes() {
    for pair in $(echo "$*" | tr -d ' ' | sed 's/../& /g'); do
        printf '%b' "\\0$(printf %o "0x$pair")"
    done
}

# noise COUNT: seeded integers from the Park-Miller generator, one a line.
noise() {
    awk -v count="$1" 'BEGIN {
        for (x = 12345; count-- > 0;) { x = x * 16807 % 2147483647; print x % 20001 - 10000 }
    }'
}

# obeys_vieta COLUMN: for real coefficients a, b, ... there is a row for each of the N roots, and
# they add up to -b/a. Twelve digits of each root, near the unit circle, leave well under 1e-10 N.
obeys_vieta() {
    awk 'NR == FNR { if (count > 0 || $1 != 0) coefficient[count++] = $1; next }
        !/^#/ { rows++; re += $1; im += $2 }
        END {
            error = sqrt((re + coefficient[1] / coefficient[0])^2 + im^2)
            exit !(rows == count - 1 && error < 1e-10 * rows)
        }' "$1" out || fail "the roots do not add up as Vieta's formula says"
}
