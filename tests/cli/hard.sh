#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# The hard polynomials of the corpus are verified, by the grid too, and hold the reference roots.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

holds() { "$top_builddir/tests/cli/holds" "$@"; }

# The judge can fail.
printf '1 0\n2 0\n' >roots
printf '1 0 1e-13 1\n2 0 1e-13 1\n' >good
holds good roots 12 || fail "the judge rejects true discs"
for change in 's/^2 0/2 2e-13/' 's/^2 0/1 0/' 's/1e-13/1e-11/' 's/1$/2/' 2d; do
    sed "$change" good >bad
    if holds bad roots 12 >out; then fail "the judge accepts $change"; fi
done

refuses 'not enough memory for 4000000 roots' --digits 100000 -p 'x^4000000 - 2'

need_corpus
for file in "$corpus"/suite/*.pol "$corpus"/reported/*.txt; do
    for method in auto grid; do
        exits 0 --method "$method" "$file"
        has out '^# status: verified$'
        holds out "${file%.*}.roots" 12 || fail "the discs are false"
    done
done
