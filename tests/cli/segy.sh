#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# SEG-Y input of every sample format and layout.
# shellcheck source=tests/cli/fields.sh
. "$(dirname "$0")/fields.sh"

# begin FORMAT SAMPLES, and then trace SAMPLES WORD... for each trace.
begin() {
    { printf '%-3200s' 'C 1 CLIENT' && zeros 400; } >line
    put line 3220 "$(printf %04x "$2")" 0000 "$(printf %04x "$1")"
}

trace() {
    { zeros 8 && words 00000007 00000001 && zeros 98 && words "$(printf %04x "$1")"; } >>line
    shift
    { zeros 124 && words "$@"; } >>line
}

revision() { bytes "$1" | dd of=line bs=1 seek=3500 conv=notrunc 2>/dev/null; }

for order in little big; do
    while read -r format last data; do
        begin "$format" 2
        trace 2 "$data"
        holds "1 $last" line
        seed line
    done <<END
1 -118.625 41100000 c276a000
2 -2 00000001 fffffffe
3 -2 0001 fffe
5 -2 3f800000 c0000000
6 -2 3ff0000000000000 c000000000000000
7 -2 000001 fffffe
8 -2 01 fe
9 -9007199254740993 0000000000000001 ffdfffffffffffff
10 4294967294 00000001 fffffffe
11 65534 0001 fffe
12 18446744073709551615 0000000000000001 ffffffffffffffff
15 16777214 000001 fffffe
16 254 01 fe
END

    # Traces of three lengths, of which the last is left to the binary header.
    begin 3 2
    trace 3 0001 fffd 0002
    trace 4 0000 0000 0001 fffb
    trace 0 0001 0007
    seed line
    holds '1 -3 2' line --trace 1
    holds '1 7' - --trace 3 <line
    each '0 1 0 2 1 5 2 -7' --rows line
    each '1 5' --frame 2 line --trace 2
    is_cut line 3300 3600 3700 3845 3847 4337
done
refuses '3 traces; choose one with --trace, or take each with .*--rows' line
has err 'trace 2: 4 samples, field record 7, channel 1$'
refuses '3 traces' --frame 2 line
refuses 'save one by itself' divide -p '1 2' line
holds '1 -5' line --trace 2 --start 2
refuses 'only 2 numbers' line --trace 3 --length 3

# IBM floats beyond the range of float32, and one that is not normalised.
begin 1 4
trace 4 7fffffff 00000001 43001000 80000000
exits 0 divide line -p 1 -o ibm.npy
begin 6 4
trace 4 4fafffffe0000000 2e70000000000000 3ff0000000000000 0000000000000000
exits 0 divide line -p 1 -o double.npy
same ibm.npy double.npy

# Stale lengths in the traces' headers, with and without the flag for equal traces.
begin 3 2
trace 9 0001 0002
trace 9 0001 0003
each '0 -2 1 -3' --rows line
has err 'note: .* gives 9 samples'
put line 3714 0001
refuses truncated --rows line
put line 3502 0001
each '0 -2 1 -3' --rows line

# Extended textual headers: counted, or ended in ASCII or in EBCDIC.
texts() { # COUNT LAST
    begin 3 2
    revision 0100
    put line 3504 "$1"
    { zeros 3200 && { printf '%b' "$2" && zeros 3200; } | head -c 3200; } >>line
    trace 2 0001 0002
    seed line
    holds '1 2' line
    is_cut line 5000 10000
}
texts 0002 ''
texts ffff '((SEG: EndText))'
texts ffff '\0115\0115\0342\0305\0307\0172\0100\0305\0225\0204\0343\0205\0247\0243\0135\0135'

# Revision 0 may have anything where that count is.
begin 3 2
put line 3504 4040
trace 2 0001 0002
holds '1 2' line

# Revision 2: a long count of samples, an extended trace header, a count of traces and a trailer.
begin 8 0
revision 0200
put line 3268 00010002
trace 2
{ zeros 65536 && words 01 02; } >>line
holds '1 2' line --start 65536
begin 3 0
revision 0200
put line 3506 00000001 0000 0000000000000002 0000000000000e20 00000001
zeros 16 >>line
for last in 0002 0003; do
    trace 0
    { zeros 136 && words 00000002 && zeros 100 && words 0001 $last; } >>line
done
zeros 3200 >>line
seed line
each '0 -2 1 -3' --rows line
is_cut line 7300 7783
put line 3528 ffffffff
each '0 -2 1 -3' --rows line
put line 3512 0000000000000001 0000000000000e20 00000001
refuses 'more data follows' line
put line 3296 02010403
refuses 'swapped in pairs' line

# An empty textual header, and a binary one that could pass for a miniSEED record.
begin 8 2001
zeros 3200 | dd of=line conv=notrunc 2>/dev/null
put line 3204 00005220
trace 2001 01 02
zeros 1999 >>line
holds '1 2' line --length 2

begin 4 1
trace 1 00000001
refuses 'format 4' line
begin 3 0
trace 0
refuses 'empty' line

# A long list of traces is cut short.
begin 8 1
trace 1 01
tail -c 241 line >one
for _ in $(seq 99); do cat one; done >>line
refuses 'trace 100: 1 sample' line
[ "$(wc -l <err)" -le 41 ] || fail "the list is too long"

# UTF-16 text with a tab where the format code would be is still text.
awk 'BEGIN { printf "%-1612s\t%999s\n1 -3 2\n", "#", "" }' | iconv -f ASCII -t UTF-16LE >text
holds '1 -3 2' text
