#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# miniSEED input: encodings, and how records join into segments.
# shellcheck source=tests/cli/fields.sh
. "$(dirname "$0")/fields.sh"

# record CHANNEL SECOND ENCODING COUNT WORD...: 256 bytes, at one sample a second from 2020 on.
record() {
    {
        printf '000001D STA    %sXX' "$1"
        words 07e4 0002 00 00 "$(printf %02x "$2")" 00 "${fraction:-0000}" "$(printf %04x "$4")" \
            "${rate:-0001}" 0001 00 00 00 01 00000000 0040 0030 03e8 0000 "$(printf %02x "$3")"
        if [ "$order" = big ]; then words 01 08; else words 00 08; fi
        shift 4
        zeros 9 && words "$@" && zeros 256
    } | head -c 256
}

record BHZ 0 1 2 0001 fffe >data
if ! built_with MSEED; then
    refuses 'built without libmseed' data
    exit
fi

for order in little big; do
    while read -r encoding last data; do
        record BHZ 0 "$encoding" 2 "$data" >data
        holds "1 $last" data
        seed data
    done <<END
1 -2 0001 fffe
3 -2147483648 00000001 80000000
4 -0.5 3f800000 bf000000
5 -0.5 3ff0000000000000 bfe0000000000000
10 -2 03c00000 00000001 fffffffe 00000000 fffffffd
11 -2 02000000 00000001 fffffffe 80007ffd
16 -2 2000 1ffd
30 -2 a001 affe
32 -2 0001 fffe
END
done
record BHZ 0 12 2 000001 fffffe | holds '1 -2' -
record BHZ 0 14 2 0801 17ff | holds '1 -0.5' -

# Two channels take turns. Z has a gap and then an overlap, and a log is no trace.
{
    record BHZ 0 1 2 0001 fffd
    record BHN 0 1 1 0001
    record LOG 0 0 2 68 69
    record BHZ 2 1 1 0002
    record BHN 1 3 1 fffffffc
    record BHZ 4 1 2 0001 fffb
    record BHZ 5 1 2 0001 fffa
} >data
seed data
refuses '4 traces' data
has err 'trace 3: 2 samples, .*STA.* from 2020-01-02T00:00:04.000000Z$'
each '0 1 0 2 1 4 2 5 3 6' --rows data
holds '-3 2' - --trace 1 --start 1 <data
each '0 4' --frame 2 data --trace 2
is_cut data 48 128 255 257 300 384 1791

# A record joins if it is on time to half a sample, at the same rate, and of the same type.
after() { record BHZ 0 1 1 0001 && cat; }
(fraction=0fa0 && record BHZ 1 1 1 0002) | after | holds '1 2' -
(fraction=1770 && record BHZ 1 1 1 0002) | after | refuses '2 traces' -
(rate=0002 && record BHZ 1 1 1 0002) | after | refuses '2 traces' -
record BHZ 1 4 1 40000000 | after | refuses '2 traces' -

# A full volume has control headers, and may have blank records and padding.
{
    printf '%-256s' '000001V 0100018 2.408~~~~~' '000002A 0300232' '000003S*0500100'
    record BHZ 0 1 1 0001
    printf '%-256s' 000005
    record BHZ 1 1 1 0002
    zeros 512
} >data
seed data
holds '1 2' data

record BHZ 0 11 2 02000000 00000001 00000005 80007ffd | refuses 'damaged.*integrity' -
record BHZ 0 11 200 02000000 00000001 fffffffe 80007ffd | refuses damaged -
record BHZ 0 3 49 | refuses 'too short for its samples' -
record BHZ 0 19 2 | refuses 'unreadable' -
record BHZ 0 4 1 7f800000 | refuses 'sample 1 of trace 1 is NaN' -
{ printf 'MS\003' && zeros 99; } | refuses 'miniSEED 3' -
record LOG 0 0 2 68 69 | refuses 'no samples' -
{ words 01 && zeros 255; } | after | refuses 'byte 256 .*no valid header' -
printf '%-256s' '#STREAMERROR' | after | refuses 'no valid header' -

# Text that starts as a record or a volume does is still text.
reads '1 2' '000001D+00\n2\n'
reads '1 2' "$(printf '%-300s' 000001)\\n2\\n"
