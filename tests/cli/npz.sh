#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# NumPy's .npz archives. gzip supplies the checksums and the compressed data.
# shellcheck source=tests/cli/fields.sh
. "$(dirname "$0")/fields.sh"
order=little

hex() { printf "%0${1}x" "$2"; }
size() { hex 8 "$(wc -c <"$1")"; }

# pack METHOD FILE...: writes the file `archive`. Method 0 stores, and 8 compresses.
pack() {
    method=$1
    shift
    : >archive
    : >directory
    for name; do
        gzip -n <"$name" >packed
        if [ "$method" = 0 ]; then
            cp "$name" body
        else
            tail -c +11 packed | head -c $(($(wc -c <packed) - 18)) >body
        fi
        {
            words 0014 0000 "000$method" 0000 0021 && tail -c 8 packed | head -c 4
            words "$(size body)" "$(size "$name")" "$(hex 4 ${#name})" 0000
        } >fields
        {
            words 02014b50 0014 && cat fields && zeros 10 && words "$(size archive)"
            printf %s "$name"
        } >>directory
        { words 04034b50 && cat fields && printf %s "$name" && cat body; } >>archive
    done
    words 06054b50 00000000 "$(hex 4 $#)" "$(hex 4 $#)" "$(size directory)" "$(size archive)" \
        0000 >end
    cat directory end >>archive
}

# npy NAME DTYPE SHAPE HEX
npy() {
    {
        printf '\223NUMPY' && words 01 00 0076
        printf '%-117s\n' "{'descr': '$2', 'fortran_order': False, 'shape': ($3), }"
        bytes "$4"
    } >"$1.npy"
}

npy b '|i1' 3, '01 fd 02'
npy a '|i1' '2, 2' '01 fe 01 fd'
npy eleven '|i1' 11, '00 00 00 00 00 00 00 00 00 01 02'
npy rate '|i1' '' 08
npy title '|S1' 2, '68 69'
npy object '|O' '' 00

echo 1 2 >sheet.xml
pack 8 sheet.xml
refuses 'a zip archive' archive
pack 0 b.npy
if ! built_with LIBZIP; then
    refuses 'built without libzip' archive
    exit
fi

for method in 8 0; do
    pack $method b.npy
    holds '1 -3 2' - <archive
    is_cut archive 40 100 $(($(wc -c <archive) - 1))
    pack $method rate.npy eleven.npy title.npy
    holds '1 2' archive
    has err "only 'eleven' holds a list"
    seed archive
    pack $method b.npy a.npy title.npy
    refuses '3 variables (b, a, title); choose one with --variable' archive
    holds '-3 2' archive --variable b --start 1
    holds '-2 -3' archive --variable a --column 2
    each '0 2 1 3' --rows archive --variable a
    each '0 3' --frame 2 archive --variable b
done
if built_with ZLIB; then gzip <archive | holds '1 -3 2' - --variable b; fi
refuses "no variable is named 'c'.*b, a, title" archive --variable c
refuses 'no full numeric array' archive --variable title
refuses 'leave out --trace' archive --variable b --trace 1
pack 0 b.npy object.npy
refuses '2 variables' archive
pack 0 b.npy
exits 0 unfactor archive
put archive 163 05
refuses 'damaged: CRC' archive
echo 1 2 >text.npy
pack 0 text.npy
refuses 'no .npy file' archive

# An array long enough to wait in a temporary file while its frames are taken.
exits 0 generate gaussian 140000 -o long.npy
pack 8 long.npy
exits 0 divide archive -p 1 -o copy.npy
same copy.npy long.npy
exits 0 --frame 4 --hop 50000 long.npy
mv out wanted
exits 0 --frame 4 --hop 50000 archive
same out wanted
