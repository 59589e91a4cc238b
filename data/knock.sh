#!/bin/sh
# knock.sh FILE: synthesises knock.wav, the recording of the tutorial, with awk and SoX.
# SPDX-License-Identifier: GPL-3.0-or-later
#
# A knock is two decaying tones. It sounds at sample 0 with the height 0.3, and its echo at sample
# 300 with the height 0.6. A little noise from the Park-Miller generator lies over both.
set -eu
LC_ALL=C awk '
    function knock(n,    turn) {
        turn = 8 * atan2(1, 1) * n / rate
        return n < 0 ? 0 : 0.6 * exp(-n / 40) * cos(440 * turn) + 0.4 * exp(-n / 20) * cos(1270 * turn)
    }
    BEGIN {
        rate = 8000
        print "; Sample Rate " rate
        seed = 12345
        for (n = 0; n < 1000; n++) {
            seed = seed * 16807 % 2147483647
            noise = (seed / 2147483647 - 0.5) / 4000
            print n / rate, 0.3 * knock(n) + 0.6 * knock(n - 300) + noise
        }
    }' | sox --no-dither -t dat - -b 16 -e signed-integer "${1:?the file to write}"
