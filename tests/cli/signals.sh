#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# The commands on signals: their results, reports and refusals, in every format and for many signals.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

# (1 - 2/z)(1 - 0.5/z) has the magnitude of 2 (1 - 0.5/z)^2. Zeros at either end keep the length.
prints '2 -2 0.5' minphase -p '1 -2.5 1'
has err '1 zero inside the unit circle, 0 on it and 1 outside; .* changed by'
prints '2 -2 0.5 0 0' minphase -p '0 -1 2.5 -1 0'
! grep -q 'lower' err || fail "a delay is no fault"
prints '0 0.5 -2 2' minphase -p '0 1 -2.5 1' --maximum
prints '0.5 -2 2' minphase -p '1 -2.5 1' --ascending
prints '2 0-1j' minphase -p '1 -2i'
prints '3 0 -1' minphase -p 'z^2 - 3'
prints '2e-400 -1e-400' minphase -p '1e-400 -2e-400' --digits 5
refuses 'all samples are 0' minphase -p '0 0'

prints '2 -1' spectral-factor -p '-2 5 -2'
prints '1 1 0' spectral-factor -p '0 1 2 1 0'
prints '1 0+1j' spectral-factor -p '-i 2 i'
prints '1.414213562373095048801688724' spectral-factor -p 2 --digits 28
refuses 'falls to -1 at omega = 3.14159, .*--lift' spectral-factor -p '1 1 1'
refuses 'falls to -1e-11 ' spectral-factor -p '1 1.99999999999 1'
refuses 'falls to -5 ' spectral-factor -p '1 -3 1'
prints '1 1' spectral-factor -p '1 1 1' --lift
has err 'lifted by 1;'
prints '1 1' spectral-factor -p '1 1 1' --lift --digits 30
prints '0' spectral-factor -p -1 --lift
refuses 'odd number' spectral-factor -p '1 1'
refuses 'not symmetric' spectral-factor -p '1 3 2'
refuses 'not conjugate-symmetric' spectral-factor -p 'i 3 i'

# 1 - 1/z starts at a zero, and a delay adds to the slope.
exits 0 phase -p '0 1 -1' --count 2 --format csv
printf '%s\n' omega,magnitude,phase,group_delay 0,0,1.5707963267948966,1.5 \
    1.5707963267948966,1.4142135623730951,-0.7853981633974483,1.5 | same out -
exits 0 phase -p '-1'
[ "$(grep -c ' 1 3.141592653589793 0$' out)" = 512 ] || fail "a negative constant has the phase pi"
exits 0 phase -p '1 -1.00000000000000000001' --count 2 --whole
has out '^0 .* 3.141592653589793 1e+20$'
has out '^3.141592653589793 2 0 0.5$'
has err 'within 1e-12'
# Zeros on the circle 1e-16 to either side of 1, and one such zero of complex taps.
exits 0 phase -p '1 -1.99999999999999999999999999999999 1' --count 2
has out '^0 .* 0 1$'
has out '^1.5707963267948966 .* 1.570796326794896[0-9]* 1$'
exits 0 phase -p '0.1-0.3i -0.20000000000000004 0.1+0.3i' --count 3
refuses 'count' phase -p '1 1' --count 0
if built_with CAIRO; then
    exits 0 phase -p '1 1 1 1' --plot response.svg -o response.npy
    has response.svg '<svg'
    has response.npy "'<f8'.*(512, 4)"
    refuses 'share a file' phase -p '1 1' --plot a.svg -o a.svg
fi

prints '# b0 b1 b2 2 -2 2' sections -p '2 -2 2 0'
prints 'b0,b1,b2 0,3,1.5' sections -p '0 3 1.5' --format csv

# The poles at +-0.9i are the sharper, so they come last and take the zeros at +-i.
prints '# b0 b1 b2 a0 a1 a2 0.5 1 0.5 1 -1 0.5 1 0 1 1 0 0.81' \
    sections -p '(z^2 + 1)(z + 1)^2' --over '2 (z^2 + 0.81)(z^2 - z + 0.5)'
prints '# b0 b1 b2 a0 a1 a2 1 2 0 1 0 0' sections -p '1 2' --over 1
exits 0 sections -p 1 --over '1 -2'
has err 'not stable'
refuses 'beyond the range' sections -p '1e200 1 1e-200'
refuses 'no real sections' sections -p '1 i'
refuses 'not causal' sections -p '1 1' --over '0 1'
refuses 'zero polynomial' sections -p '1 1' --over -p 0

printf '1 -2\n0 0\n0 1 3\n' >rows
prints 'index,sample 0,2 0,-1 2,3 2,1 2,0' minphase --rows rows --format csv
has err 'row 1: note: it is all zero'
has err 'in 2 results, '
exits 0 minphase --rows rows -o rows.npy
has rows.npy "'<f8'.*(3, 3)"
exits 0 phase --rows rows --count 5 -o rows.npy
has rows.npy "'<f8'.*(3, 5, 4)"
exits 0 sections --rows rows
has out '^# index b0 b1 b2$'
has out '^2 0 1 3$'
printf '%s\n' 1 2 1 1 1 1 >signal
exits 2 spectral-factor --frame 3 signal --format csv
printf '%s\n' index,sample 0,1 0,1 | same out -
has err 'frame 1: the response falls to -1'
printf '0\n1\n-2\n' >late
exits 0 minphase late --output-dir folder
printf '%s\n' 2 -1 0 | same folder/late.txt -

noise 3000 >long
exits 1 minphase long --time-limit 1e-9
empty out
has err 'time limit'
exits 0 minphase long --threads 1 -o one.txt
exits 0 minphase long --threads 2
same out one.txt

need_corpus
exits 0 spectral-factor "$corpus/asked/lifted-equiripple.txt"
[ "$(wc -l <out)" = 26 ] || fail "not 26 taps"
refuses 'falls to -7\.[0-9]*e-09' spectral-factor "$corpus/asked/dips-below-zero.txt"
exits 0 spectral-factor "$corpus/asked/dips-below-zero.txt" --lift
[ "$(wc -l <out)" = 331 ] || fail "not 331 taps"
