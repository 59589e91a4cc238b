#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# conventions.c calls every function that hroots.h declares, and a function left out is noticed.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/../cli/helpers.sh"

# Comments and strings are taken out first, so that a mere mention does not count.
list_uncovered() { # HEADER SUITE: leaves them in the file out
    tr '\n' ' ' <"$2" | sed -E 's@/\*([^*]|\*+[^*/])*\*+/@@g; s/"[^"]*"//g' |
        grep -o 'hr_[a-z0-9_]*(' | sort -u >called
    tr '\n' ' ' <"$1" | grep -o 'HR_API [^(;]*(' | grep -o 'hr_[a-z0-9_]*($' | sort |
        comm -23 - called >out
}

header=$top_srcdir/lib/hroots.h
suite=$top_srcdir/tests/library/conventions.c
last="in tests/library/conventions.c"
list_uncovered "$header" "$suite"
[ ! -s out ] || fail "these functions are not tested"

last="with a function added, and another's call in a comment"
printf 'HR_API const hr_list *\nhr_added(void);\n' | cat "$header" - >hroots.h
sed 's@.*hr_kernel_name().*@/* & */@' "$suite" >suite.c
list_uncovered hroots.h suite.c
printf 'hr_added(\nhr_kernel_name(\n' | same out -
