#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# SAC input, and what all the seismic formats share.
# shellcheck source=tests/cli/fields.sh
. "$(dirname "$0")/fields.sh"

# sac VERSION: the samples 1, -3 and 2.
sac() {
    { zeros 632 && words 3f800000 c0400000 40000000 && zeros $((176 * ($1 - 6))); } >record
    put record 0 3c23d70a
    put record 304 "0000000$1"
    put record 316 00000003
    put record 340 00000001
    put record 420 00000001
    seed record
}

for order in little big; do
    sac 7
    holds '1 -3 2' record
    is_cut record 640 644 819
    sac 6
    holds '1 -3 2' - <record
    is_cut record 344 631 632 643
done

holds '-3 2' record --trace 1 --start 1
holds '1 -3' record --length 2
each '0 1 0 2' --rows record
each '0 3' --frame 2 record
if built_with ZLIB; then gzip <record | holds '1 -3 2' -; fi
refuses 'no trace 2; the last is 1' record --trace 2
refuses 'trace' record --trace 0
refuses 'cannot go with.*--trace' --rows record --trace 1
refuses 'no variables' record --variable p
refuses 'not text' record --header-lines 1
refuses 'seismic record; give roots' unfactor record
for option in --flatten --complex --column=1 --channel=2; do
    refuses 'has traces' record "$option"
done

# refuses_with OFFSET WORD PATTERN
refuses_with() {
    sac 6
    put record "$1" "$2"
    refuses "$3" record
}
refuses_with 340 00000002 spectrum
refuses_with 340 00000003 spectrum
refuses_with 340 00000033 grid
refuses_with 420 00000000 unevenly
refuses_with 316 00000002 'more data follows the 2 samples'
refuses_with 316 ffffcfc7 'no number of samples'
refuses_with 636 7fc00000 'sample 2 of trace 1 is NaN'

# No other format has traces.
for text in '1 -3 2' '[1, -3, 2]' 'x^2 - 1' 'Degree=1; Real; 1 2'; do
    refuses 'leave out --trace' -p "$text" --trace 1
done
noise 10 | refuses 'leave out --trace' --frame 4 - --trace 1
exits 0 generate gaussian 4 -o array.npy
refuses 'leave out --trace' array.npy --trace 1

# UTF-32 text with SAC's version and type in a comment is still text.
awk 'BEGIN { printf "%-76s\006%8s\001%99s\n1 -3 2\n", "#", "", "" }' |
    iconv -f ASCII -t UTF-32LE >text
holds '1 -3 2' text
