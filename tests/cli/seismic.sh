#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# A seismic record of 86,399 samples is verified, and real SAC, miniSEED and SEG-Y files are read.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

need_corpus
exits 0 --method deflate "$corpus/signals/seismic-86k.txt"
has out '^# status: verified$'
has out '^# degree: 86398$'
obeys_vieta "$corpus/signals/seismic-86k.txt"

# Real files hold exactly the samples that ObsPy reads from them.
matches() { # SAMPLES FILE OPTION...
    exits 0 divide "$corpus/seismic/$1.npy" -p 1 -o wanted.npy
    file=$2
    shift 2
    exits 0 divide "$corpus/seismic/$file" -p 1 -o found.npy "$@"
    same found.npy wanted.npy
}

for file in big-endian.sac quake.sac ibm-float.sgy int16.sgy little-endian.sgy; do
    matches "${file%.*}" "$file"
done
refuses truncated "$corpus/seismic/truncated.sac"
if built_with MSEED; then
    matches one-day one-day.mseed
    matches steim2 steim2.mseed
    for trace in gaps-1 gaps-2 gaps-3 gaps-4 two-channels-1 two-channels-2; do
        matches "$trace" "${trace%-*}.mseed" --trace "${trace##*-}"
    done
    refuses '4 traces' "$corpus/seismic/gaps.mseed"
    refuses truncated "$corpus/seismic/truncated.mseed"
    exits 0 --frame 50 --hop 777 --start 333 "$corpus/seismic/one-day.npy"
    mv out wanted
    exits 0 --frame 50 --hop 777 --start 333 "$corpus/seismic/one-day.mseed"
    same out wanted
fi
