#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Chebyshev series are read, factored, judged and evaluated, and the other commands refuse them.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

# T_2 - 1/2 = 2 t^2 - 3/2, and T_2 + 1/2 has the roots -1/2 and 1/2.
finds '-0.8660254037844386 0 0.8660254037844386 0' --basis chebyshev -p '1 0 -1/2'
finds '1 0 3 0' --basis chebyshev --domain 0:4 --ascending -p '1/2 0 1'
has out '^1 0 0 1$'

for text in 'Degree=2; Chebyshev; Real; Integer; 1 0 2' \
    'Chebyshev; Sparse; Real; Rational; Degree=2; 2 1 0 1/2' 'Degree=2; Chebyshev; 0 1 0 0 0 2'; do
    echo "$text" >series.pol
    finds '-0.5 0 0.5 0' series.pol
    has out '^# basis: chebyshev$'
    finds '1 0 3 0' series.pol --basis chebyshev --domain 0:4
done
refuses 'series.pol: .*in the chebyshev basis' series.pol --basis monomial
refuses 'in the monomial basis' --basis chebyshev -p 'dri 0 1 -2 1'
refuses 'an expression names powers' --basis chebyshev -p 'x^2 - 2'

printf '3\n1\n' >roots
exits 0 verify series.pol roots --domain 0:4 --digits 40
exits 1 verify series.pol roots

prints '# z_re z_im order re im error_bound 3 0 0 26 0 0 3 0 1 22.5 0 0' \
    eval --basis chebyshev --domain -3:1 -p '1 0 0 0' --at 3 --derivatives 1
prints '# z_re z_im order re im error_bound 1 0 0 1 0 0 -1 0 0 -1 0 0' \
    eval --basis chebyshev -p '1 0 0 0' --circle 2
refuses 'leave it out for a Chebyshev series' eval series.pol --at 1 --method forward
refuses 'leave them out with --roots' eval --roots roots --at 1 --basis chebyshev

refuses 'series.pol: taylor takes the coefficients of powers' taylor series.pol --at 1
refuses 'series.pol: deflate takes' deflate series.pol --root 0.5
refuses 'series.pol: deflate takes' deflate -p '1 2 3 4' --by series.pol
refuses 'series.pol: divide takes' divide series.pol -p '1 2'
refuses 'series.pol: divide takes' divide -p '1 2 3 4' series.pol

# A long series has the same roots on any number of threads, and they pass verify.
noise 5001 >long
exits 0 --basis chebyshev long --threads 1
mv out one
exits 0 --basis chebyshev long --threads 2
same out one
exits 0 verify --basis chebyshev long one --digits 11

if [ -n "$corpus" ]; then
    exits 0 --ascending --basis chebyshev --domain 0:1 "$corpus/asked/chebyshev-series.txt"
    has out '^0.05077908989032347 0 '
    has out '^0.9492209101096766 0 '
fi
