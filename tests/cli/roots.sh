#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Files of roots, as other programs write them.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

# gives 'COEFFICIENT ...' TEXT OPTION... and declines PATTERN TEXT, for a file of this text.
gives() {
    printf '%b' "$2" >in
    numbers=$1
    shift 2
    prints "$numbers" unfactor in "$@"
}

declines() {
    printf '%b' "$2" >in
    refuses "in$1" unfactor in
}

# (z - 1/2)^2 + 12^2
for text in '0.5+12i\n0.5-12i\n' '(0.5, 12)\n(0.5, -12)\n' ' (5e-01+1.2e+01j)\n (5e-01-1.2e+01j)\n' \
    '0.5 12\n0.5 -12\n' '0.5,12\n0.5,-12\n' '0,5;12\n0,5;-12\n' '0.5 +12j\n0.5 -12j\n' \
    'ans =\n\n   0.5000 +12.0000i\n   0.5000 -12.0000i\n' '0.5000 +12.0000i   0.5000 -12.0000i\n' \
    'r =\n 1.0e+02 *\n Columns 1 through 2\n 0.0050 + 0.1200i   0.0050 - 0.1200i\n' \
    '[1] 0.5+12i 0.5-12i\n' 'Zeros of H\nim,re\n12,0.5\n-12,0.5\n' ',re,im\n0,0.5,12\n1,0.5,-12\n' \
    '"","x"\n"1",0.5+12i\n"2",0.5-12i\n' ',0\n0,(0.5+12j)\n1,(0.5-12j)\n' '[[0.5, 12], [0.5, -12]]' \
    '[{"im": 12, "re": 0.5}, {"re": 0.5, "im": -12}]' \
    're;im;radius;multiplicity\r\n0,5;12;1,5E-16;1\r\n0,5;-12;1,5E-16;1\r\n' \
    '# Created by Octave 8\n# name: r\n# type: complex matrix\n# rows: 2\n# columns: 1\n (0.5,12)\n (0.5,-12)\n'; do
    gives '1 -1 144.25' "$text"
done
gives '1 -2 1.25 -0.25' '[1. +0.j 0.5+0.j 0.5-0.j]'
gives '1 -3 2' 'roots\n1\n2\n'
has err 'heading'
gives '1 -3 2' 'ans =\n 1 2\n'
gives '1 -6 11 -6' '1 2 3\n'
gives '1 -1-2j' '# re im\n1 2\n'
gives '1 -3 2' '{"zeros": [1, 2]}'
gives '2 -2' '// p\n{"lead": 2, "roots": [{"re": 1, "im": 0,},]}'
gives '1 -3 2' '1.0e+00 0.0e+00 1.0e-16 1.000e+00\n2.0e+00 0.0e+00 1.0e-16 1.000e+00\n'
gives '1 -2 5' 'ans =\n\n 1 2\n 1 -2\n'
gives '1 -4 7+4j' 'zeros\n1 2\n3 -2\n'
gives '1 1.5' 'r =\n\n -1.5\n'
gives '1 -3 2' '{"roots": [1, 2]}'
for text in '0\t1\n0\t-1\n' '0, 1\n0, -1\n' '0,1\n0,-1\n'; do
    gives '1 0 1' "$text"
done
gives '1 -3 3+1j' '1 1\n2 -1\n'
has err 'note: .*numbers the rows'
gives 1 're,im,radius,multiplicity\n'

declines ':1: .*decimal commas' '1,5\n2,5\n'
prints '1 -4 3.75' unfactor in --decimal-comma
gives '1 -3 2' 're,im,radius,multiplicity\n1,0,0,1\n2,0,0,1\n' --decimal-comma
declines ':1: .*2 real roots or the columns of one' '1 2\n'
declines ':1: .*only number the rows' '0,5.0\n1,6.0\n2,7.0\n'
declines ':2: .*only number the rows' 'x\n1 5\n2 6\n'
declines ':1: .*only number the rows' '"1" 3\n"2" 5\n'
declines ':1: .*only number the columns' '0,1\n0.5,12\n0.5,-12\n'
declines ':1: .*columns of one' '1.5 -2.5i\n'
declines ':2: .*(mag, phase)' 'mag,phase\n1,2\n1,3\n'
declines ':1: .*(mag, phase)' '[{"mag":1,"phase":2},{"mag":1,"phase":3}]'
declines ':1: .*(mag, phase)' '[{"mag":1,"phase":2}]'
declines ':1: 3 columns' '1 2 3\n4 5 6\n'
declines ':2: 1 cell' '1 2\n3\n4 5\n'
declines ':1: .*only one row' '1 0 0 2\n3 0 0 1\n'
declines ':1: .*four columns' '1 2 3 4.5\n5 6 7 8\n'
declines ': .*coefficients' 'power,coefficient\n1,1\n0,2\n'
declines ': .*empty' '# nothing\n'
declines ':2: .*not a number' '1\nx^2\n'

# A row may be removed, but not cut.
exits 0 -p '1 -6 11 -6' -o roots
sed '$d' roots >in
prints '1 -3 2' unfactor in
has err 'degree is given as 3'
printf %s "$(cat in)" >short
refuses 'truncated' unfactor short

# The padding of a matrix is no root, and any other NaN is an error.
exits 0 --rows -p '0 1 -3 2' -o one.npy
prints '1 -3 2' unfactor one.npy
{ head -c 128 one.npy && tail -c 16 one.npy && tail -c 32 one.npy | head -c 16 && tail -c 16 one.npy; } >gap.npy
refuses 'element 1 is NaN' unfactor gap.npy
printf '1 -3 2\n0 0 0\n0 1 1\n' >table
exits 0 --rows table -o many.npy
refuses 'matrix of roots' unfactor many.npy
if built_with CAIRO; then
    exits 0 plot many.npy -o matrix.png
    printf '1\n2\n-1\n' >list
    exits 0 plot list -o list.png
    same matrix.png list.png
fi
