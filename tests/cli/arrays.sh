#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Arrays pasted from a program, JSON, and Octave's text.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

for text in '[1, -3, 2]' '[1,-3,2,]' '[ 1. -3.  2.]' 'p = [1 -3 2];' 'p=[1; -3; 2]' "[1 -3 2]'" \
    'np.array([1, -3, 2])' 'array([ 1., -3.,\n        2.], dtype=float32)' '[1 -3\n 2]' '[[1, -3, 2]]' \
    '[[1],\n [-3],\n [2]]' '// p\n[\n  1,\n  "-3",\n  2\n]\n' '(1, -3, 2)' 'p <- c(1, -3, 2)' \
    'static const double p[] = {1, -3, 2};' 'p = [1 ...\n -3 2]; % x^2' '{"p": [1, -3, 2]}' \
    '[np.float64(1.0), np.int64(-3), 2]' 'roots([1 −3 2])' '[1\n-3\n2]' \
    '/* taps */\nfloat h[] = {1.0f, /* 7, */ -3.f, 2UL};' 'c(1L, -3L, 2L)' '(* p *)\n{1, -3, 2}'; do
    reads '1 -3 2' "$text"
    empty err
done
reads '1 -3 2' '>>> p\narray([ 1, -3,  2])\n'
reads '1 -3 2' 'import numpy as np\np = np.array([1, -3, 2])\nfs = 8000\n'
reads '1 -3 2' '{"name": "a]", "gain": {"db": 3, "tags": ["x"]}, "taps": [1, -3, 2]}'
has err "only 'taps'"
rejects ': 2 variables (shape, x).*--variable' '{"shape":[2,3],"x":{"data":[1,2,3,4,5,6]}}'
rejects ': none of the variables' '{"a":1,"b":-3}'
for text in '[1+2i 3-4i]' '[1 + 2i, 3 - 4i]' 'array([1. +2.j, 3. -4.j])' '[(1+2j), (3-4j)]' \
    "[1+2i; 3-4i].'" '[complex(1, 2), complex(3, -4)]'; do
    reads '1+2j 3-4j' "$text"
done
reads '0.25+1j 1-2j 3' '[0.25+1.j 1.  -2.j\n 3.  +0.j]'
reads '0.25+1j 1-2j' '[0.25+1.j\n 1.  -2.j]'
reads '0.5+1j 1.5-2j 1+1j 2+2j' '[0.5+1.j 1.5-2.j\n 1. +1.j 2. +2.j]'
rejects ':1: .*remove the space' '[1.5 -2.5j]'
rejects ':2: .*preprocessor' 'int h[] = {1,\n#if A\n2,\n#else\n3,\n#endif\n};'
rejects ':1: .*--ascending' 'Polynomial([1, 2, 3])'
finds '1 0 2 0' -p '[x - 1] * [x - 2]'
finds '1 0 2 0' -p '(1 - x)(2 - x)'

for text in '[[1, 2], [3, 4]]' '[1 2; 3 4]' '[1 2\n 3 4]' '[[1 2]\n [3 4]]' '[1, 2]\n[3, 4]\n'; do
    rejects ':1: 2 columns and 2 rows' "$text"
    holds '1+2j 3+4j' in --complex
done
for text in 'b = [1 2];\na = [3 4];' '{"b": [1, 2], "a": [3, 4]}'; do
    rejects ': 2 variables (b, a).*--variable' "$text"
    holds '3 4' in --variable a
    refuses "no variable is named 'c'" in --variable c
done

for text in 'array([1, 2, 3, ..., 7, 8, 9])' '[1 2 3 ... 7 8 9]' 'p = [1 2 3 ...\n 7 8 9]' '[1, …, 9]' \
    '[[1, 2], ..., [3, 4]]'; do
    rejects ':1: .*left.* out' "$text"
done
for text in '[1, -3, 2' 'np.array([1, -3, 2]' '{"p": [1, -3, 2]' 'p = [1 -3' '[[1, 2], [3, 4]'; do
    rejects ':1: .*truncated' "$text"
done
rejects ':1: an empty cell' '[1, , 2]'
rejects ':1: .*null' '[1, null, 2]'
rejects ':1: .*NaN' '[NaN, 1, 2]'
rejects ': .*empty' '[]'
rejects ':1: .*transposition' "[1+2i 3]'"
for text in '[1 2 3] * 2' 'p = 2 * [1 2 3]' 'p = [1 2 3];\np(2) = 5;' 'p = [1 2];\np = [3 4];' \
    'Polynomial([1, 2, 3])' 'poly([1 2 3])' 'np.poly1d([1, 2], True)' '[1, 2, 3][::-1]' '[1:3]' \
    '[1 - 3 2]' '[1, 2 3]' '[5%, 3%]'; do
    rejects : "$text"
done
prints '1 -3 2' unfactor -p '[1, 2]'

# The numbers of PARI, Mathematica and Julia.
for text in '[0.5 - 0.8*I, 1.0 E-7, 2.0 E3*I]~' '%3 = [0.5 - 8.0 E-1*I, 1.00 E-7 + 0.E-38*I, 2000*I]~' \
    'Out[1]= {0.5 - 0.8 I, 1.`20.*^-7, 2*^3 I}' 'p := [.5-.8*I, .1e-6, 2000*I];' \
    'Complex{Rational{Int64}}[1//2 - 4//5*im, 1//10000000, 2000im]' \
    '0.5 - 0.8*I\n1.0 E-7\n2000*I\n' '0.5 - 0.8*I 1e-7 2000*I' \
    '0.5 - 8.0 E-1*I, 1.0 E-7, 2000*I'; do
    reads '0.5-0.8j 1e-7 2000j' "$text"
    empty err
done
prints '1 -1 0.89' unfactor -p '[0.5 - 0.8*I, 0.5 + 0.8*I]~'
prints '1 -0.5' unfactor -p '[5.0 E-1 + 0.E-38*I]~'
reads '1.3 25000' '# PARI\n1.3\n2.5 E4\n'
reads '1.5 2.5' '1.5 E3\n2.5 E4\n' --column 1
rejects ':1: .*transposition' '[1, 2; 3, 4]~'
rejects ':1: .*nothing is evaluated' '[-sqrt(2), sqrt(2)]'
rejects ':1: .*pi has no exact value' '[pi, 1]'
rejects ':1: .*order of a constructor' 'np.polynomial.Polynomial([1, 2, 3])'

# What MATLAB, Octave and R display.
for text in 'p =\n\n   1.0e+03 *\n\n    0.0010\n   -0.3000\n    2.0000\n\n>> ' '[1]    1 -300\n[3] 2000\n' \
    'p =\n\n 1.0000e+03 *\n\n Columns 1 and 2:\n\n 0.001 -0.3\n\n Column 3:\n\n 2\n' \
    'p = 3×1\n10^3 ×\n 0.001\n -0.3\n 2\n' \
    'p =\n\n Column 1:\n\n 1\n\n Column 2:\n\n -300\n\n Column 3:\n\n 2000\n' \
    '>> p\np =\n  Columns 1 through 2\n  1  -300\n  Column 3\n  2000\n'; do
    reads '1 -300 2000' "$text"
    empty err
done
reads '0.01+0.02j 0.03-0.14j' 'p =\n 1.0e-02 *\n 1.0000 + 2.0000i   3.0000 -14.0000i\n'
reads '1+2j 3-14j' 'p =\n 1.0000 + 2.0000i   3.0000 -14.0000i\n'
reads '1 -3 2' 'p = 3×1\n 1\n -3\n 2\n'
reads '1 -3 2' 'p =\n\n  1×3 int16 row vector\n\n 1  -3  2\n'
rejects ':1: ' '1.5×10^3\n2\n3\n'
reads '7 8' 'Column 1\n7\n8\n'
rejects ':3: .*no matrix' 'Columns 1 through 2\n1 2\n3 4\nColumn 3\n5\n6\n'
rejects ':4: .*truncated' 'Columns 1 through 2\n1 2\nColumns 3 through 4\n3\n'
rejects ':2: .*starts at 5, after 2' '[1] 1 2\n[5] 5 6\n'
rejects ':2: .*not a number' '1.0e+03 *\n1/3\n2\n'

octave() { # NAME TYPE HEAD NUMBERS
    printf '# name: %s\n# type: %s\n%b%b\n\n\n' "$@"
}
{
    echo '# Created by Octave 8.4.0'
    octave p matrix '# rows: 1\n# columns: 3\n' ' 1 -3 2'
    octave fs scalar '' 8000
    octave s string '# elements: 1\n# length: 1\n' 7
} >saved
holds '1 -3 2' saved
sed 's/ 2$//' saved | refuses truncated -
{
    octave z 'complex matrix' '# rows: 2\n# columns: 1\n' ' (1,2)\n (3,-4)'
    octave n 'int16 matrix' '# ndims: 2\n' ' 2 2\n 1\n 2\n 3\n 4'
    octave r double_range '# base, limit, increment\n' '1 5 1'
} >>saved
refuses '6 variables.*--variable' saved
holds '1+2j 3-4j' saved --variable z
holds '1 3 2 4' saved --variable n --flatten
refuses 'not stored every element' saved --variable r
refuses 'no full numeric array' saved --variable s
