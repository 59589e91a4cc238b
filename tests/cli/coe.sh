#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Xilinx's .coe files.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

reads '1 -2 3 7' '; taps\nRadix = 10; was 16\nCoefficient_Width = 16;\nCoefData = 1,\n-2 3,\n7; 4 taps\n; end\n'
empty err
holds '-2 3' in --start 1 --length 2
exits 0 in --rows
reads '10 20 5' 'memory_initialization_radix=10;\r\nmemory_initialization_vector=\r\n010, 020 005;\r\n'
reads '1 -2 32767 -32768' 'radix=16;\ncoefficient_width=16;\ncoefdata=0001,FFFE,7fff,8000;\n'
reads '-1 131071' 'coefficient_width=18;\nradix=16;\ncoefdata=3ffff,1ffff;\n'
reads '-9223372036854775808 1' 'radix=16;\ncoefficient_width=64;\ncoefdata=8000000000000000,1;\n'
reads '3 -4 0' 'radix=2;\ncoefficient_width=3;\ncoefdata=011,100,000;\n'
reads '1 2' 'radix=10;\ncoefdata=1,2\n'
has err 'note: .*truncated'

for radix in 2 16; do
    rejects ":1: in radix $radix .*coefficient_width" "radix=$radix;\ncoefdata=10,11;\n"
done
rejects ':1: .*2, 10 or 16' 'radix=8;\ncoefdata=10,11;\n'
for word in 1FF -1 0x1 1.5 10000000000000000; do
    rejects ':3: .*8 bits in radix 16' "radix=16;\ncoefficient_width=8;\ncoefdata=1,$word;\n"
done
rejects ':2: an empty cell' 'radix=10;\ncoefdata=1,,2;\n'
rejects ':3: .*has ended' 'radix=10;\ncoefdata=1,2;\n3,4;\n'
rejects ':2: .*has ended' 'radix=10;\ncoefdata=1;2;3\n'
rejects ': .*no numbers' 'radix=10;\ncoefdata=;\n'
rejects ':1: .*not decimal' 'width=8; radix=16;\ncoefdata=\n10,\n11;\n'
reads '1 2' 'radix = 10\ncoefdata = np.array([1, 2])\n'
