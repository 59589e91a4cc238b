#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Verdicts on roots that mathematics gives, as they are and spoilt.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

# rows ROW...: the rows of the report begin with these words, and there is no other.
rows() {
    [ "$(grep -vc '^#' out)" = $# ] || fail "not $# rows"
    for row; do has out "^$row"; done
}

# The roots of z^500 - 1, below a comment. Root k is on line k + 2, and root 125 is i.
awk 'BEGIN { print 1; for (k = 1; k < 500; k++) print 0; print -1 }' >unity
awk 'BEGIN {
    print "# by cosine and sine"
    for (k = 0; k < 500; k++) {
        angle = atan2(0, -1) * k / 250
        printf "%.13f %.13f\n", cos(angle), sin(angle)
    }
}' >good
exits 0 verify unity good
has out '^# status: verified$'
has out '^# digits-asked: 8$'
has out '^# digits-proven: 13$'
has out '^# accurate: 500$'
rows
empty err
mv out one
exits 0 verify --threads 3 unity - <good
same one out

sed '2s/.*/1.0000005 0/' good >moved
exits 1 verify unity moved
has out '^# status: unverified$'
has out '^# digits-proven: 6$'
has out '^# unfactor-error: 5e-07$'
has err 'moved: unverified: to 8 digits, 1 root is inaccurate$'
rows '2 inaccurate 6 0 1 0 '
exits 0 verify unity moved --digits 6
exits 1 verify unity moved --digits 7

sed '3s/.*/1 0/' good >copied
exits 1 verify unity copied
rows '3 doubled [^ ]* 2 1 0 ' '0 missing 0 0 0.99992104420381[0-9]* 0.01256603988335'

sed 252d good >dropped
exits 1 verify unity dropped
has out '^# given: 499$'
has out '^# unfactor-error: nan$'
rows '0 missing 0 0 -1 0 '

(cat good && echo 5 0) >longer
exits 1 verify unity longer
rows '502 extra 0 0 '

printf '%s\n' 0 2 0 >zeros
exits 0 verify -p '1 -2 0 0' zeros
has out '^# digits-proven: inf$'
exits 0 verify --ascending -p '0 0 -2 1' zeros
exits 1 verify -p '1 -4 4 0 0 0' zeros --time-limit 10
has out '^# missing: 2$'
exits 1 verify -p 7 zeros
rows '1 extra 0 0 nan nan nan 0$' '2 extra' '3 extra'

# What factor writes, verify accepts.
noise 1001 >signal
for file in roots.txt roots.csv roots.npy; do
    exits 0 factor signal -o "$file"
    exits 0 verify signal "$file" --digits 12
done

# Many rows come in the order of the list, whatever the threads. No root of z^20000 - 1 is near 2.
awk 'BEGIN { for (k = 0; k < 20000; k++) print 2 }' >twos
exits 1 verify -p 'z^20000 - 1' twos --threads 1
awk '!/^#/ && ($1 != ++rows || $2 != "inaccurate" || NF != 8) { exit 1 }
     END { if (rows != 20000) exit 1 }' out || fail "the rows are not those of the list"
mv out one
exits 1 verify -p 'z^20000 - 1' twos --threads 3
same one out

# With no time, nothing is proven either way.
noise 20001 >long
exits 1 factor long --time-limit 1e-6 -o guesses.npy
exits 1 verify long guesses.npy --time-limit 1e-6
has out '^# inaccurate: 0$'
has err 'undecided: .*time limit'

exits 1 verify unity moved -o report
rows
has out '^# inaccurate: 1$'
exits 1 verify unity moved
same out report

refuses 'replace the input' verify unity good -o good
refuses 'writes text, not json' verify unity good -o report.json
refuses 'both standard input' verify - -
refuses 'zero polynomial' verify -p '0 0' good
refuses 'absent' verify unity absent
refuses 'ROOTS' verify unity
refuses 'digits' verify unity good --digits 0
printf '%s\n' 1 oops >bad
refuses 'bad:2' verify -p '1 0 -1' bad

# A triple root needs three numbers.
printf '%s\n' 3 3 3.00000001 >triple
exits 0 verify -p '1 -9 27 -27' triple
printf '%s\n' 3 3 3.0000001 >triple
exits 1 verify -p '1 -9 27 -27' triple
has out '^3 inaccurate 7 '

# sqrt(2) (1 + 1e-8) = 1.41421357651523067253263921...
printf '%s\n' -1.41421356237 1.4142135765152306725326 >edge
exits 0 verify -p '1 0 -2' edge
printf '%s\n' -1.41421356237 1.4142135765152306725327 >edge
exits 1 verify -p '1 0 -2' edge
has out '^2 inaccurate 7 '

# Exactly on the boundary, beside a root that no double equals.
echo 0.100000001 >tie
exits 0 verify -p '10 -1' tie
has out '^# digits-proven: 8$'
echo 0.33333333 >tie
exits 0 verify -p '3 -1' tie
exits 1 verify -p '3 -1' tie --digits 9
(cat good && echo 0.33333333 0) >tie
exits 0 verify -p '(3z - 1) (z^500 - 1)' tie
