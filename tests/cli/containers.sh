#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Every audio container, as SoX writes it: whole it is read, and cut short it is refused.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

need_audio
command -v sox >/dev/null || skip "no sox"

# The samples 1, -3 and 2 are (z - 1)(z - 2).
bytes 0100 fdff 0200 >samples
for kind in wav w64 aiff aifc caf au sph flac ogg; do
    sox -D -t raw -r 8000 -e signed -b 16 -L samples "sound.$kind"
    if [ "$kind" = ogg ]; then
        # Lossy coding changes the samples.
        exits 0 sound.ogg
    else
        finds '1 0 2 0' "sound.$kind"
    fi
    size=$(wc -c <"sound.$kind")
    for lost in 3 $((size / 2)); do
        head -c $((size - lost)) "sound.$kind" | refuses truncated -
    done
done

# The same, of a recording that takes several FLAC frames and Ogg pages.
noise 30000 | awk 'BEGIN { print "; Sample Rate 8000" } { print NR / 8000, $1 / 32768 }' >noise.dat
sox -D noise.dat -b 16 -L noise.s16
write() { sox -V1 -D -t raw -r 8000 -e signed -b 16 -L - "$@"; }
values() { exits 0 eval --at 1 --at -1 --at 0 "$@"; }
reads_whole() { values - && same out wanted; }

id3v1() { printf 'TAG%-125s' title; }
id3v2() { printf ID3 && bytes 0300 00 00000005 0000000000; }
ape_part() { printf APETAGEX && bytes d0070000 2e000000 01000000 "000000$1" 0000000000000000; }
ape_item() { bytes 01000000 00000000 && printf 'Year\0001'; }
ape() { ape_part a0 && ape_item && ape_part 80; }
old_ape() { ape_item && ape_part 00; }
both() { ape && id3v1; }
fill() { head -c 1000 /dev/zero; }

for kind in wav rifx w64 aiff aifc caf au sph flac ogg; do
    if [ $kind = rifx ]; then set -- -B -t wav; else set -- -t $kind; fi
    write "$@" whole <noise.s16
    values whole
    mv out wanted
    for tag in id3v1 id3v2 ape old_ape both fill; do
        { cat whole && $tag; } | reads_whole
    done
    { id3v2 && cat whole; } | reads_whole
    cat whole whole | refuses 'second header' -
    cat whole sound.flac | refuses 'the audio' -
    cat whole noise.s16 | refuses 'past the end\|damaged' -

    # shellcheck disable=SC2002 # SoX must know neither the length nor how to go back
    cat noise.s16 | write "$@" - | cat >piped
    case $kind in
    w64 | caf) refuses 'written to a pipe' piped ;;
    ogg) values piped ;;
    *)
        reads_whole <piped
        has err 'no length; read 30000 samples'
        { cat piped && both; } | reads_whole
        ;;
    esac
    cat piped piped | refuses 'second header' -
    mv whole "whole.$kind"
    mv piped "piped.$kind"
done

# changed FILE OFFSET HEX
changed() {
    head -c "$2" "$1" && bytes "$3" && tail -c +$(($2 + ${#3} / 2 + 1)) "$1"
}

# FLAC's count is too small by whole frames, too small by one, and too large.
changed whole.flac 24 1000 | refuses 'stale.*30000 samples, and states 4096' -
changed whole.flac 24 752f | refuses stale -
changed whole.flac 24 7531 | refuses truncated -
head -c 40000 piped.flac | refuses truncated -

# An Ogg page is damaged, or missing. A part of the recording is refused as the whole is.
changed whole.ogg 5000 00112233 | refuses damaged - --length 10
grep -a -b -o OggS whole.ogg | cut -d : -f 1 >pages
{ head -c "$(sed -n 3p pages)" whole.ogg && tail -c +$(($(sed -n 4p pages) + 1)) whole.ogg; } |
    refuses missing - --length 10

# Two streams are multiplexed if both first pages lead.
first=$(sed -n 2p pages)
{
    head -c "$first" whole.ogg && head -c "$first" sound.ogg
    tail -c +$((first + 1)) whole.ogg && tail -c +$((first + 1)) sound.ogg
} | refuses multiplexed -

# Five blocks of GSM take an odd number of bytes, and the padding is no sixth.
if head -c 3200 noise.s16 | write -e gsm-full-rate gsm.wav; then
    refuses 'only 1600 numbers' gsm.wav --length 1601
fi
