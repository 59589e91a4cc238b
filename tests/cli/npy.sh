#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# NumPy input of every type, spelled out byte by byte.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

# npy DTYPE SHAPE HEX [VERSION]
npy() {
    {
        printf '\223NUMPY'
        bytes "0${4:-1} 00 7600"
        [ "${4:-1}" = 1 ] || bytes 0000
        printf '%-117s\n' "{'descr': '$1', 'fortran_order': False, 'shape': ($2), }"
        bytes "$3"
    } >array
}

# Each is z - 2, but for the types without a sign.
while read -r type root data; do
    npy "$type" 2, "$data"
    finds "$root 0" array
done <<END
|b1 -1 01 01
|i1 2 01 fe
|u1 -254 01 fe
<i2 2 0100 feff
>i2 2 0001 fffe
<u2 -65534 0100 feff
<i4 2 01000000 feffffff
>u4 -2 00000001 00000002
>i8 2 0000000000000001 fffffffffffffffe
<f2 2 003c 00c0
>f2 2 0200 8400
<f4 2 0000803f 000000c0
<f8 2 000000000000f03f 00000000000000c0
>f8 2 3ff0000000000000 c000000000000000
END
npy '>c8' 2, '3f800000 00000000 c0000000 3f800000'
finds '2 -1' array
npy '<c16' 2, '000000000000f03f 0000000000000000 00000000000000c0 000000000000f03f'
finds '2 -1' array

for version in 1 2 3; do
    for shape in '2,' '1, 2' '2, 1' '2L,'; do
        npy '|i1' "$shape" '01 fe' "$version"
        finds '2 0' - <array
    done
done

# The lead shows that no digit is lost: 2^53 + 1, -2^63, 2^64 - 1 and 1 + 2^-63.
has_lead() {
    npy "$1" '' "$2"
    finds '' array
    has out "^# lead: $3\$"
}
has_lead '>i8' 0020000000000001 9007199254740993
has_lead '>i8' 8000000000000000 -9223372036854775808
has_lead '<u8' ffffffffffffffff 18446744073709551615
if [ "$(uname -m)" = x86_64 ]; then
    exact=1.000000000000000000108420217248550443400745280086994171142578125
    has_lead '<f16' '0100000000000080 ff3f 000000000000' "$exact"
    has_lead '>c32' '000000000000 4000 8000000000000000 000000000000 bfff 8000000000000001' \
        "2-${exact}j"
fi

npy '|i1' '2, 2' '01 02 03 04'
refuses '2 columns and 2 rows.*--column' array
holds '2 4' array --column 2
holds '1+2j 3+4j' array --complex
holds '2 3' array --flatten --start 1 --length 2
sed 's/False/True /' array >by-column
holds '1 3 2 4' by-column --flatten
npy '|i1' '2, 2, 2' '01 02 03 04 05 06 07 08'
refuses 'shape (2, 2, 2)' array
npy '>f8' 3, '7ff8000000000000 3ff0000000000000 c000000000000000'
refuses 'element 1 is NaN' array
holds '1 -2' array --start 1
npy '|i1' 0, ''
refuses empty array
npy '|i1' 2, '01 02 03'
refuses 'more data' array
npy '<f4' 2, '0000803f 0000c07f'
refuses 'element 2 is NaN' array
npy '<U1' 1, 31000000
refuses 'dtype' array
npy '|i1' 2, '01 02' 4
refuses 'version 4' array
npy '<i2' 3, '0100 0200 0300'
for size in 7 60 128 132 133; do
    head -c "$size" array | refuses truncated -
done

# A file long enough to be mapped and read in pieces, real and complex.
for family in gaussian complex-gaussian; do
    exits 0 generate "$family" 140000 -o long.npy
    exits 0 divide long.npy -p 1 -o copy.npy
    same copy.npy long.npy
done
