#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Text past a limit, and text that a careless reader would take quadratic time over.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

repeat() { yes "$1" | head -n "$2"; }
joined() { repeat "$@" | tr -d '\n'; }

# The slip at the end is never reached, since the count comes first.
repeat 1 33554434 >ones
too_many() { # HEAD SEPARATOR TAIL OPTION...
    { printf '%b' "$1" && tr '\n' "$2" <ones && printf '%b' "$3"; } >long
    shift 3
    refuses 'too many coefficients' long "$@"
}
too_many '' '\n' '1..\n'
too_many 'tap\n' '\n' '1..\n' --column tap
too_many '' ' ' '1..\n'
too_many '{"p": [' , '1..'
too_many 'p = [' ' ' '1..'
too_many 'radix=10;\ncoefdata=' , ',;'
rejects ': too many' '# name: p\n# type: matrix\n# rows: 1\n# columns: 33554434\n 1\n'
holds '1 1 1' ones --start 33554431
rm ones long

for piece in '(' '[' '{' '(1' '"'; do
    { joined "$piece" 1000000 && echo '..'; } >long
    exits 2 long
done
{ printf a && joined ' ' 1000000 && printf 'b\n1\n2\n'; } >long
holds '1 2' long
{ printf '1,1.' && joined ' -1' 300000 && echo j; } >long
refuses 'not a number' long
{ printf '[{' && seq 200000 | sed 's/.*/"k&": &,/' && echo '"z": 0}, {"k7": 3}]'; } >long
holds '7 3' long --column k7
rejects ':1: .*same keys' '[{"a": 1, "b": 2, "a": 3}]'
