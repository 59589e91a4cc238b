#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# gzip input is read whole or refused.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

command -v gzip >/dev/null || skip "no gzip"
printf '1\n-3\n2\n' | gzip >packed
if ! built_with ZLIB; then
    refuses 'without zlib' packed
    exit
fi

holds '1 -3 2' packed
finds '1 0 2 0' - <packed
prints '1 0 -7 6' unfactor packed
"$HROOTS" taylor --at 0 packed --format npy | gzip | finds '1 0 2 0' -
{ cat packed; echo 4 | gzip; bytes 0000; } >members
holds '1 -3 2 4' members

size=$(wc -c <packed)
for lost in 1 4 9 $((size - 2)); do
    head -c $((size - lost)) packed | refuses truncated -
done
{ head -c $((size - 8)) packed; bytes 00000000; tail -c 4 packed; } | refuses corrupt -
{ cat packed; echo 5; } | refuses corrupt -

# 128 MB of content, where a quarter of the memory is 100 MB. A sanitizer cannot start in so little.
head -c 1048576 /dev/zero | gzip >large
for _ in 1 2 3 4 5 6 7; do
    cat large large >larger
    mv larger large
done
# shellcheck disable=SC3045 # the test is left out where the shell has no -v
if (ulimit -v 400000 && "$HROOTS" --version) >/dev/null 2>&1; then
    (ulimit -v 400000 && refuses 'too large for this machine' large)
fi
