#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Audio input, spelled out byte by byte.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

need_audio

# wav CHANNELS DATA-LENGTH: the header for 16-bit samples at 8 kHz.
wav() {
    printf 'RIFF'
    bytes "$(printf %02x $((36 + $2)))000000"
    printf 'WAVEfmt '
    bytes "10000000 0100 0${1}00 401f0000 803e0000 0$(($1 * 2))00 1000"
    printf 'data'
    bytes "$(printf %02x "$2")000000"
}

# The samples 1, -3 and 2 are (z - 1)(z - 2) / 2^15.
{ wav 1 6; bytes 0100 fdff 0200; } >mono.txt
finds '1 0 2 0' mono.txt
awk '$2 == "lead:" { exit $3 != 1 / 32768 }' out || fail "the lead is not 2^-15"
head -c 50 mono.txt | finds '1 0 2 0' -
for size in 10 40 44 48 49; do
    head -c "$size" mono.txt | refuses truncated -
done
wav 1 0 | refuses empty -

{ wav 2 8; bytes 0100 0100 feff 0500; } >stereo.wav
refuses '2 channels.*--channel' stereo.wav
finds '2 0' stereo.wav --channel 1
finds '-5 0' stereo.wav --channel 2
refuses 'no channel 3' stereo.wav --channel 3
finds '3 0' mono.txt --length 2
finds '1.5 0' mono.txt --start 1 --ascending
finds '-1.5 -3.5' stereo.wav --complex
refuses 'only 3 numbers' mono.txt --start 2 --length 2

# au LENGTH ENCODING SAMPLES
au() {
    printf '.snd'
    bytes "00000018 $1 $2 00001f40 00000001 $3"
}
au 00000006 00000003 '0001 fffd 0002' | finds '1 0 2 0' -
au 00000008 00000003 '0001 fffd 0002' | refuses truncated -
au ffffffff 00000003 '0001 fffd 0002' | finds '1 0 2 0' -
has err 'no length'
au 00000008 00000006 '3f800000 c0000000' | finds '2 0' -
au 00000008 00000006 '3f800000 7f800000' | refuses 'sample 2 is NaN or infinity' -

# riff OUTER INNER: a header with these two lengths.
riff() {
    printf RIFF && bytes "$1"
    wav 1 0 | head -c 40 | tail -c 32
    bytes "$2"
}
samples() { bytes 0100 fdff 0200; }
list() { printf LIST && bytes 04000000 && printf INFO; }

# The placeholders of FFmpeg, SoX (also for blocks of 9 bytes), arecord, oggdec and GStreamer, and
# a length that was never filled in.
for length in ffffffff 00f0ff7f ffefff7f 00000080 d3ffff7f 0000ff7f 00000000; do
    { riff "$length" "$length" && samples; } >piped
    finds '1 0 2 0' piped
    has err 'no length; read 3 samples'
done
{ cat piped && list; } | finds '1 0 2 0' -
cat piped piped | refuses 'second header' -
au fffffffe 00000003 '0001 fffd 0002' | finds '1 0 2 0' -

# 3,000,000,000 is a real length.
{ riff 245ed0b2 005ed0b2 && samples; } | refuses truncated -

# A stale length, with the outer one stale or right, and with a chunk after the samples.
{ riff 28000000 04000000 && samples; } | refuses 'past the end' -
{ riff 2a000000 04000000 && samples; } | refuses 'past the end' -
{ riff 36000000 04000000 && samples && list; } | refuses 'past the end' -
{ cat mono.txt && list && samples; } | refuses 'past the end' -
{ cat mono.txt && printf data && bytes 06000000 && samples; } | refuses 'second header' -

# Any chunk may follow, with its byte of padding or without, and a known one may be cut short.
{ cat mono.txt && printf 'abcd' && bytes 01000000 07 ff && list; } | finds '1 0 2 0' -
{ cat mono.txt && printf 'abcd' && bytes 01000000 07 && printf 'efgh' && bytes 00000000; } |
    finds '1 0 2 0' -
{ cat mono.txt && list; } | head -c 60 | finds '1 0 2 0' -

# rf64 LENGTH
rf64() {
    printf RF64 && bytes ffffffff && printf WAVEds64
    bytes 1c000000 0000000000000000 "$1" 0000000000000000 00000000
    riff 00000000 ffffffff | tail -c 32
    samples
}
{ rf64 0600000000000000 && list; } | finds '1 0 2 0' -
rf64 0000000000000000 | finds '1 0 2 0' -
rf64 0400000000000000 | refuses 'past the end' -
rf64 0000008000000000 | refuses truncated -

if [ -n "$corpus" ]; then
    refuses 'past the end' "$corpus/misread/stale-length.wav"
    refuses truncated "$corpus/misread/cut-from-3gb.wav"
    refuses chained "$corpus/misread/chained.ogg"
    refuses pipe "$corpus/misread/piped.w64"
    exits 0 taylor --at 0 "$corpus/misread/tagged.flac"
    mv out wanted
    [ "$(wc -l <wanted)" -eq 8000 ] || fail "not 8000 samples"
    for file in piped.caf piped-rf64.wav; do
        exits 0 taylor --at 0 "$corpus/misread/$file"
        same out wanted
    done
fi

# A stream that outgrows its placeholder. The file is one hole, and takes no room.
if [ "$(getconf LONG_BIT)" = 64 ]; then
    riff 24f0ff7f 00f0ff7f >long
    samples | dd of=long bs=1 seek=$((44 + 2 * 1073741824)) 2>/dev/null
    finds '1 0 2 0' long --start 1073741824
fi
