#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# The four output formats, on z^2 (2z - 3), whose roots are exact in binary.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

echo '2 -3 0 0' >poly

# The last radius and the unfactor error need only be small.
matches() {
    sed -E 's/[0-9.]+e-(1[3-9]|[2-9][0-9]|[0-9]{3})/0/' "$1" >got
    cat >wanted
    same got wanted
}

exits 0 poly --method deflate
matches out <<END
# degree: 3
# lead: 2
# status: verified
# method: deflate
# repaired: 0
# unfactor-error: 0
# digits: 12
# condition: 2
# re im radius multiplicity
0 0 0 2
0 0 0 2
1.5 0 0 1
END
head -n 8 out >summary
mv out roots.txt

exits 0 poly --method deflate --format csv
matches out <<END
re,im,radius,multiplicity
0,0,0,2
0,0,0,2
1.5,0,0,1
END
mv out roots.csv

exits 0 poly --method deflate --format json
matches out <<END
{
  "degree": 3,
  "lead": 2,
  "status": "verified",
  "method": "deflate",
  "repaired": 0,
  "unfactor_error": 0,
  "digits": 12,
  "condition": 2,
  "roots": [
    {"re": 0, "im": 0, "radius": 0, "multiplicity": 2},
    {"re": 0, "im": 0, "radius": 0, "multiplicity": 2},
    {"re": 1.5, "im": 0, "radius": 0, "multiplicity": 1}
  ]
}
END
mv out roots.json

exits 0 poly --method deflate --format npy
head -c 10 out >got
bytes 93 4e554d5059 0100 7600 >wanted
same got wanted
head -c 128 out | tail -c 118 >header
has header "^{'descr': '[<>]c16', 'fortran_order': False, 'shape': (3,), } *\$"
od -A n -v -j 128 -t f8 out | awk '{ for (i = 1; i <= NF; i++) printf "%g ", $i }' >values
has values '^0 0 0 0 1.5 0 $'
mv out roots.npy

for extension in txt csv json npy; do
    exits 0 poly --method deflate -o "saved.$extension"
    same "saved.$extension" "roots.$extension"
    same out summary
done
exits 0 poly --method deflate --format csv -o saved.json
same saved.json roots.csv

exits 0 --format json -p 1/3
has out '"lead": "1/3",'
has out '"roots": \[\]'
exits 0 --format json -p 1.5-2j
has out '"lead": "1.5-2j",'
exits 0 --format json -p -0.25
has out '"lead": -0.25,'
