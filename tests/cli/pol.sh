#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# MPSolve's .pol is read rightly or refused.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

reads() {
    printf '%b\n' "$2" >in
    finds "$1" in
}

rejects() {
    printf '%b\n' "$2" >in
    refuses "in$1" in
}

for text in 'dri 0 2 2 -3 1' '! title\r\ndrf\r\n15\r\n2\r\n0.2e1 ! a0\r\n-3.\r\n1' \
    'drq 0 2 2 3 1 -1 -1 -3' 'sri 0 2 3 2 1 0 2 1 -3' 'dci 0 2 0 2 0 -3 0 1' \
    'scq 0 2 3 0 2 7 2 7 1 -3 7 -3 7 2 1 7 1 7' 'Degree=2;Real;2 -3 1' \
    'MONOMIAL;\nrational;\nReal ;\ndegree = 2;\nPrecision=9;\n2/3 -1 1/3' \
    'Degree=2; 2 0 -3 0 1 0' 'Sparse; Degree=2; Real; Integer; 1 -3 2 1 0 2'; do
    reads '1 0 2 0' "$text"
    empty err
done
reads '1 -2' 'Degree=1; Complex; -1 2 1 0'
reads '2 0 -2 0' 'sri 0 2 2 0 -4 2 1'
finds '2 0' --ascending -p 'dri 0 1 -2 1'
reads '2 0' 'dri 0 1 -2 1 5 6'
has err "before '5'; the rest is ignored"

rejects ':2: .*secular' 'Degree=2;\nSecular;\n1 2 3 4'
rejects ':1: .*user-defined' 'uri 0 31'
for text in dri 'dri 0' 'dri 0 2 2 -3' 'dci 0 1 1 0 1' 'drq 0 1 1 2 3' 'sri 0 2 3 2 1 0 2' \
    'sri 0 2 2 2 1 0' 'Degree=2' 'Degree=2; 2 -3 1' 'Degree=2; Real; Sparse; 0 1 1 1'; do
    rejects ':1: .*truncated' "$text"
done
rejects ':1: .*given twice' 'sri 0 2 3 2 1 0 2 0 3'
rejects ':1: .*above the degree' 'sri 0 2 2 3 1 0 2'
rejects ':1: .*conflicts' 'Degree=1; Real; Complex; 1 2 3 4'
rejects ':1: .*Degree=N' 'Real; 1 2'
rejects ":1: 'Hermite' .*keyword" 'Degree=1; Hermite; 1 2'
rejects ':1: .*numerator' 'drq 0 1 1/2 3/4'
rejects ':1: .*not a number' 'drq 0 1 1 0 1 1'
rejects ':1: .*not a number' 'dri 0 1 1,5 2'
rejects ': .*limit' 'sri 0 33554433 1 33554433 1'
rejects ': .*limit' 'dri 0 99999999999999999999999 1'
