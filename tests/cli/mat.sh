#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# MATLAB files, spelled out byte by byte.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

header() {
    printf '%-124s' 'MATLAB 5.0 MAT-file'
    bytes 0001 494d
}

# matrix LETTER ROWS COLUMNS RE [IM]: doubles, stored as MATLAB stores small ones, in int8.
matrix() {
    data="01000$(($2 * $3))00"
    if [ $# = 4 ]; then bytes 0e000000 30000000; else bytes 0e000000 38000000; fi
    bytes "06000000 08000000 060$((($# - 4) * 8))0000 00000000"
    bytes "05000000 08000000 0${2}000000 0${3}000000 01000100"
    printf '%s\0\0\0' "$1"
    bytes "$data $4 ${5:+$data $5}"
}

{ header; matrix p 1 3 01fd0200; } >one
if ! built_with MATIO; then
    refuses 'without matio' one
    exit
fi

holds '1 -3 2' one
prints '1 0 -7 6' unfactor one
mkdir private
TMPDIR=$PWD/private finds '1 0 2 0' - <one
rmdir private
for size in 100 130 180 183; do
    head -c "$size" one | refuses truncated -
done
# A shape of four, and three numbers.
{ head -c 164 one; bytes 04; tail -c 19 one; } | refuses damaged -

{ cat one; matrix f 1 1 08000000; } >two
holds '1 -3 2' two
has err "only 'p'"
{ cat two; matrix z 2 1 01030000 02fc0000; matrix m 2 2 01020304; } >four
refuses '4 variables (p, f, z, m).*--variable' four
holds '1+2j 3-4j' four --variable z
holds '3 4' four --variable m --column 2
refuses '2 columns and 2 rows' four --variable m
refuses "no variable is named 'P'" four --variable P
refuses 'no variables' -p '1 2' --variable p

adler() {
    od -A n -v -t u1 | awk '{ for (i = 1; i <= NF; i++) { a = (a + $i) % 65521; b = (b + a + 1) % 65521 } }
        END { printf "%04x%04x", b, (a + 1) % 65521 }'
}

# Version 7: the first file's variable, as a zlib stream with one stored block and its Adler sum.
compressed() {
    header
    bytes 0f000000 43000000 7801 01 3800 c7ff
    matrix p 1 3 "$1"
    bytes "$(matrix p 1 3 01fd0200 | adler)"
}
if built_with ZLIB; then
    compressed 01fd0200 | finds '1 0 2 0' -
    compressed 01fd0300 | refuses corrupt -
fi

# Version 4, with int16.
bytes 1e000000 01000000 03000000 00000000 02000000 7000 0100 fdff 0200 >old
holds '1 -3 2' old
head -c 26 old | refuses truncated -

# A scalar beside a structure, which has class 2 and no fields here.
structure() {
    bytes 0e000000 38000000 06000000 08000000 02000000 00000000 05000000 08000000 01000000 01000000
    bytes 01000100 73000000 05000400 20000000 01000000 00000000
}
{ header; structure; matrix f 1 1 08000000; } | refuses 'none of the variables (s, f)' -
{ cat one; structure; } >nested
refuses '2 variables (p, s).*--variable' nested
holds '1 -3 2' nested --variable p

# A function handle has class 16. A string or a table has class 17 and no shape, and its data is in
# a last variable with no name.
handle() {
    bytes 0e000000 68000000 06000000 08000000 10000000 00000000 05000000 08000000 01000000 01000000
    bytes 01000100 68000000 && structure
}
object() {
    bytes 0e000000 68000000 06000000 08000000 11000000 00000000 01000100 74000000
    bytes 01000400 4d434f53 01000000 05000000 7461626c65000000 && unnamed
}
unnamed() {
    bytes 0e000000 30000000 06000000 08000000 09000000 00000000 05000000 08000000 01000000 04000000
    bytes 01000000 00000000 02000400 0001494d
}
{ header; object; matrix p 1 3 01fd0200; unnamed; } >objects
holds '1 -3 2' objects
has err "(<object>, p) only 'p'"
{ header; handle; object; matrix p 1 3 01fd0200; unnamed; } >objects

# Mat_VarFree of matio 1.5.23 leaves the variable inside a handle, in any program. A suppression
# would hide every variable that is lost, so only these two runs go without the search for leaks.
(
    export ASAN_OPTIONS="${ASAN_OPTIONS:-}:detect_leaks=0"
    holds '1 -3 2' objects --variable p
    refuses '3 variables (h, <object>, p)' objects
)

# In version 7.3 the variables are in the order of their names, and p comes after a handle.
if [ -n "$corpus" ]; then
    export TMPDIR="$PWD"
    file=$corpus/misread/beside-a-handle.mat
    holds '1 -3 2' "$file" --variable p
    finds '1 0 2 0' - --variable p <"$file"
    refuses '4 variables (a, anonymous, p, sin)' "$file"
    refuses 'no full numeric array' "$file" --variable sin
    refuses "no variable is named 'q'" "$file" --variable q
    head -c 20000 "$file" | refuses truncated - --variable p
    [ -z "$(find . -name 'hroots-*')" ] || fail "a temporary copy is left"
fi

# Long variables of bytes are cut into frames a slab at a time.
word() { bytes "$(printf %08x "$1" | sed 's/\(..\)\(..\)\(..\)\(..\)/\4\3\2\1/')"; }
numbers() { od -A n -v -t u1 | tr -s ' ' '\n' | sed 1d; }
count=1100000
noise 250000 | head -c $count >data
numbers <data >column
long() { # ROWS COLUMNS
    word 14 && word $((count + 48))
    bytes 06000000 08000000 09000000 00000000 05000000 08000000
    word "$1" && word "$2"
    bytes 01000100 78000000 02000000
    word $count && cat data
}
frames() { exits 0 --frame 6 --hop 43689 --format csv "$@"; }
frames column
mv out wanted
for shape in "1 $count" "$count 1"; do
    # shellcheck disable=SC2086 # two numbers
    { header && long $shape; } >long
    frames long
    same out wanted
done
if built_with ZLIB; then
    long 1 $count >element
    size=$((count + 56))
    {
        header && word 15 && word $((2 + size + 5 * 17 + 4)) && bytes 7801
        for block in $(seq 0 16); do
            length=$((block < 16 ? 65535 : size - 16 * 65535))
            bytes "0$((block / 16))" && word $(((65535 - length) * 65536 + length))
            dd if=element bs=65535 skip="$block" count=1 2>/dev/null
        done
        bytes "$(adler <element)"
    } >packed
    frames packed
    same out wanted
fi
{ header && long $((count / 2)) 2; } >long
frames column --start $((count / 2))
mv out wanted
frames long --column 2
same out wanted
