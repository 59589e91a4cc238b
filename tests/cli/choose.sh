#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Choosing among the roots, in every format and for many polynomials.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

# The roots are -2, 1/2, 1, 3 and +-i.
p='(x + 2)(2x - 1)(x - 1)(x - 3)(x^2 + 1)'
finds '-2 0 0.5 0 1 0 3 0' -p "$p" --real
has out '^# degree: 6$'
has out '^# selected: 4$'
finds '0.5 0 1 0' -p "$p" --interval 1/2:1
finds '-2 0 0.5 0' -p "$p" --interval -inf:0.99999999999999999999999999999999999999999
finds '1 0 3 0' -p "$p" --interval=1:+Infinity
finds '1 0' -p "$p" --interval 1:1
finds '1 0' -p "$p" --interval 0:1 --interval 1:5
finds '' -p "$p" --interval 0:1 --interval 2:5
has out '^# selected: 0$'
finds '0.5 0' -p "$p" --region inside
finds '0 -1 0 1 1 0' -p "$p" --region on-circle
finds '-2 0 3 0' -p "$p" --region outside
finds '-2 0' -p "$p" --region left
finds '0 -1 0 1' -p "$p" --region on-axis
finds '3 0' -p "$p" --region right --region outside
finds '0 1 1 0' -p "$p" --disc 1+i:1
finds '0.5 0' -p "$p" --disc 1/2:0
finds '1e-500 0' -p '(x - 1e-500)(x + 1e-500)(x - 2e-500)' --interval 0:1e-500
exits 0 -p "$p" --isolate
! grep -q selected out || fail "no set was named"

# A complex polynomial's real root is printed on the axis.
exits 0 -p '(x^2 - 2)(x^2 + 3)(1 + 3i)' --real --format csv
[ "$(grep -c '^-*1\.414213562373[0-9]*,0,' out)" = 2 ] || fail "the roots are not real"

# Exact roots that the rule of signs lands on are decimals too.
exits 0 -p 'x^64 - 1/2^64' --real --format csv
printf '%s\n' re,im,radius,multiplicity -0.5,0,0,1 0.5,0,0,1 | same out -

# A root that is exact at 12 digits keeps its digits when its neighbours get more.
if built_with FLINT; then
    exits 0 -p '(x^70 + x + 3)(x^2 - 2)^2 (x^2 + 4)(x - 3)(x - 1)' --interval 0:3 --digits 16
fi

# Only the chosen roots need the digits.
exits 0 -p '(x^2 - 2)(x^2 + 3)' --interval 0:2 --digits 40 --polar
has out '^# digits: 40$'
has out '^1.414213562373095048801688724209698078569[0-9]* 0 .* 1 1.414213562373095048801688724209698078569[0-9]* 0$'
exits 0 -p 'x + 1 - i' --digits 30 --polar
has out ' 1.4142135623730950488016887242[0-9]* 2.3561944901923449288469825374[0-9]*$'
exits 0 -p 'x + 3e-400' --polar
has out ' 1 3e-400 3.14159265358979'

exits 0 -p 'x^2 (x + 2)' --polar --format csv
printf '%s\n' re,im,radius,multiplicity,modulus,angle -2,0,0,1,2,3.141592653589793 0,0,0,2,0,0 0,0,0,2,0,0 | same out -
exits 0 -p 'x^2 + 4' --polar --region on-axis --disc 2i:1 --format json
has out '"selected": 1,'
has out '{"re": 0, "im": 2, "radius": 0, "multiplicity": 1, "modulus": 2, "angle": 1.5707963267948966}$'

# Whatever is written reads back: the product of the chosen factors.
for format in txt csv json npy; do
    exits 0 -p "$p" --interval 1:3 --polar -o "roots.$format"
    prints '1 -4 3' unfactor "roots.$format" --lead 1
done

printf '1 -3 2\n1 0 1\n2 -1\n' >rows
exits 0 --rows rows --interval 0:1 --polar --format csv
printf '%s\n' index,re,im,radius,multiplicity,modulus,angle 0,1,0,0,1,1,0 2,0.5,0,0,1,0.5,0 | same out -
exits 0 --rows rows --real
has out '^# polynomial: index=1 .* selected=0$'
printf '%s\n' 1 -1 2 -1 >signal
exits 0 --frame 2 signal --region inside --format csv
printf '%s\n' index,re,im,radius,multiplicity 1,0.5,0,0,1 | same out -
if built_with CAIRO; then
    exits 0 -p "$p" --interval 7:8 --plot none.svg
    has none.svg '<svg'
fi

refuses 'A is above B' -p "$p" --interval 2:1
refuses 'must be real' -p "$p" --interval 0:i
refuses 'only A may be -inf' -p "$p" --interval inf:1
refuses 'two numbers as A:B' -p "$p" --interval 1
refuses 'two numbers as A:B' -p "$p" --interval 1:2:3
refuses 'interval' -p "$p" --interval 0:one
refuses 'not negative' -p "$p" --disc 0:-1e-400
refuses 'not negative' -p "$p" --disc 0:i
refuses 'did you mean inside' -p "$p" --region insde
refuses 'positive number' -p "$p" --uncertainty -1e-9
refuses 'positive number' -p "$p" --absolute-uncertainty 1+i

# A disc that crosses the boundary is printed, and not verified.
exits 1 -p '1 -3 2' --uncertainty 1e-9 --interval 1:3
has out '^# selected: 2$'
has err 'may or may not be in the set: 1$'
exits 0 -p '1 -3 2' --uncertainty 1e-9 --interval 1.5:3
has out '^# selected: 1$'

need_corpus
finds '0.05077908989032347 0 0.9492209101096766 0' "$corpus/asked/chebyshev-series.txt" --ascending \
    --basis chebyshev --domain 0:1 --interval 0:1
finds '2.854417828456178 0' "$corpus/asked/cash-flows.txt" --interval 1:inf
finds '0 0 0.0007748209917451513 0' "$corpus/asked/weekly-mortgage.txt" --interval 0:1
exits 0 "$corpus/asked/close-real-roots.txt" --real
[ "$(grep ' 1$' out | grep -c '^4\.9045446251368597482330')" = 2 ] || fail "the roots share a disc"
