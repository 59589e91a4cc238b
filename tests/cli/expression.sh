#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Expressions are told from lists, and a fault is placed.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

for text in 'x^2 - 3x + 2' '(z-1)(z-2)' 's**2-3*s+2' '2 -3x +x^2' 'e^2 - 3e + 2' '-λ^2 + 3λ − 2' \
    '\0357\0273\0277# a title\r\nx^2\r\n  - 3x # a note\r\n  + 2\r\n' '(x - 1) *\n(x - 2)\n'; do
    printf '%b' "$text" >in
    finds '1 0 2 0' in
    empty err
done
finds '1 0 0 -2' -p '(z-1)*(z+2i)'
finds '2 0' --ascending -p 'x -2'
finds '0 0' -p x
finds '-0.0005 0' -p '2e3x + 1'
exits 0 -p '0.1x - 1'
has out '^# lead: 0.1$'

# Each of these is a list, good or bad, although it could be read as a sum.
finds '1 0 2 0' -p '1 -3 2'
finds '1 0' -p '1 -1'
for text in 1+2i 2e3; do
    exits 0 -p "$text"
    has out '^# degree: 0$'
done
for text in '1 -3 x' 'x\n-1' '1\n-3\n-2o' '1\ntwo\n-3' '1 -2e' '1 - 3' 'x + 1.#IND'; do
    printf '%b' "$text" >in
    refuses 'is not a number' in
done
refuses 'variable is not i or j' -p 'i^2 - 2'

printf '# p\r\nλ^2\r\n + λ*y\r\n' >in
refuses "in:3: column 6 .* at 'y': a second variable" in
printf 'x^2 - 1\nx^2 - 4\n' >in
refuses 'in:2: column 1 .*one polynomial' in
refuses 'zero polynomial' -p 'x - x'
refuses 'limit of 33554432' -p 'x^33554433 - 1'
refuses 'would not fit in memory' -p '(x - 1)^6000000'
{ yes '(' | head -n 100000 | tr -d '\n'; echo x; } >in
refuses 'in:1: column 201 .*limit of 200' in

# A word among the numbers is no variable.
for text in '1 two' '1 -two' '1 O' NA '1e-3 abc'; do
    exits 2 -p "$text"
    empty out
done
for text in 'x -1' '2x -2' 'tau - 1' tau-1 '2 x - 2'; do
    finds '1 0' -p "$text"
done

# Equations, names, and the forms of other programs.
for text in 'x^2 - 3x + 2 = 0' 'x**2 == 3*x - 2' 'f(x) = x² − 3·x + 2' 'p := x^2-3*x+2;' \
    '%1 = x^2 - 3*x + 2\n' 'Out[2]= 2 - 3 x + x^2' 'ans =\n\n2 - 3*x + x^2\n' 'p = (1 - x)*(2 - x) # a, b' \
    '[1 - x](2 - x) = 0' '1//2*x^2 - 3//2*x + 1' '1.0 E-7*x^2 - 3.0 E-7*x + 2.0 E-7' \
    '1.`*^-7*x^2 - 3.*^-7*x + 2*^-7' '\033[0;35mx^2 - 3*x + 2\033[0m\n'; do
    printf '%b' "$text" >in
    finds '1 0 2 0' in
    empty err
done
for text in 'x = 3' 2x=6 x==3 'y = x - 3' 'p := 3 - x;'; do
    echo "$text" >in
    finds '3 0' in
done
rejects ':2: a second result' '%1 = x - 1\n%2 = x - 2\n'
rejects ':1: column 5 .*inequality' 'x^2 < 1'

# These keep the meaning that they have as lists or comments, with a note if another may be meant.
reads '1 -3 2' 'p = 1 -3 2'
empty err
reads '1 -3 2' '1 -3 2 # y = x^2 - 3x + 2'
reads 3 'x=3'
has err 'named constant'
reads '1 2' '%1 = the first tap\n1\n2\n'
has err 'taken for a comment'
reads '1 -1' 'x - 1 // 2'
has err 'starts a comment'
reads '2.5 -7' '2.5 E-7'
has err 'E is taken for the variable'

# A quotient means its numerator in lowest terms.
finds '2 0 3 0' -p '1 - 5z^-1 + 6z^-2'
has err 'note: .*numerator in lowest terms, of degree 2'
finds '0.1 0 -2.1 0' -p '-100 + 121/(1+r)^2'
finds '-1 0' -p 'x^2/(x - 1) = 1/(x - 1)'
exits 0 eval -p '1 - 1/x' --at 2
has err 'not the same values'
refuses 'division by zero' -p '1/(x - x)'
