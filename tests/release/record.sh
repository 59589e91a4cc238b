#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# record.sh SOURCE BUILD FOLDER: records a release from its source and its build, which has debugging
# information. The folder receives the ABI, the interface and files that the program writes.
set -eu
export LC_ALL=C
here=$(cd "$(dirname "$0")" && pwd)
header=$(cd "$1" && pwd)/lib/hroots.h
build=$(cd "$2" && pwd)
hroots=$build/src/hroots
mkdir -p "$3/roots" "$3/many" "$3/coefficients"
cd "$3"

sh "$here/describe-abi.sh" "$build/lib/.libs/libhroots.so" "$header" >abi.xml
sh "$here/describe-interface.sh" "$hroots" "$header" >interface.txt

# record STEM 'EXTENSION ...' ARGUMENT...: an unverified answer is kept too.
record() {
    stem=$1 extensions=$2
    shift 2
    for extension in $extensions; do
        echo "$input" | "$hroots" "$@" -o "$stem.$extension" >/dev/null || [ $? = 1 ]
    done
}

# .npy holds neither long digits nor numbers beyond the range of double.
all='txt csv json npy' input=
record roots/real "$all" factor -p '3x (x^2 - 2) (x - 1/2)^2 (x^2 + x + 1)'
record roots/complex "$all" factor -p '(2 - i) (z^3 - 2i) (z + 1/3)'
record roots/long 'txt csv json' factor -p '(x^3 - 2) / 7' --digits 60
record roots/range 'txt csv json' factor -p '1e400 (x^2 + 2e-900) (x - 3e700)'
record roots/unverified "$all" factor -p '3 1 4 1 5 9 2 6 5 3 5 8 9' --time-limit 1e-9

input=$(printf '2 -3 1\n0 0 0\n1 0 0 -2\n1 2j 5')
record many/rows "$all" factor --rows -
input='3 1 4 1 5 9 2 6 5 3 5'
record many/frames "$all" factor --frame 5 --hop 3 --window hamming -

record coefficients/real 'txt csv npy' generate gaussian 6
record coefficients/complex 'txt csv npy' generate complex-gaussian 6
record coefficients/integers 'txt csv' generate wilkinson 25
record coefficients/long 'txt csv' unfactor -p '1/3, 2/7+1j, -5' --digits 60
record coefficients/range 'txt csv' unfactor -p '1e-400, 3e-500, 2e700j'
