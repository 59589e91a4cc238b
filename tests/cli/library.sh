#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# The example on the library's page compiles, and prints what the page shows.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

block() { awk -v fence="\`\`\`$1" '/^```/ { inside = $0 == fence; next } inside' "$top_srcdir/doc/library.md"; }

last="in doc/library.md"
block c >example.c
block text >shown
# shellcheck disable=SC2086 # the compiler comes with its flags
"$top_builddir/libtool" --quiet --tag=CC --mode=link ${compiler:?} -I"$top_srcdir/lib" -o example \
    example.c "$top_builddir/lib/libhroots.la" >out 2>err || fail "the example does not compile"
./example >out 2>err || fail "the example fails"
same shown out
