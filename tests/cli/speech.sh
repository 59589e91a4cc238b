#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Recorded speech is verified.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

need_corpus
need_audio
for file in "$corpus"/signals/speech-*.wav; do
    exits 0 --method deflate "$file"
    has out '^# status: verified$'

    # These files have a 44-byte header.
    od -A n -v -j 44 -t u1 "$file" | awk '{
        for (i = 1; i < NF; i += 2) print $i + 256 * $(i + 1) - ($(i + 1) > 127 ? 65536 : 0)
    }' >samples
    obeys_vieta samples

    exits 0 --frame 256 --window hamming "$file"
    has out '^# status: verified$'
    sed -n 's/^3 //p' out >frame
    mv frame out
    awk 'NR > 768 && NR <= 1024 {
        printf "%.17g\n", $1 * (0.54 - 0.46 * cos(2 * atan2(0, -1) * (NR - 769) / 255))
    }' samples >windowed
    obeys_vieta windowed
done
