#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# At a terminal a long run shows its stage and the time left, and Ctrl-C leaves nothing behind.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

# A shell makes its background jobs ignore Ctrl-C, and this test may be one.
terminal() { env --default-signal=INT SHELL=/bin/sh script -qefc "$1" screen >out 2>err; }
terminal true </dev/null || skip "no script from util-linux, or no terminal to be had"

# interrupts PATTERN ARGUMENTS: types Ctrl-C once the screen shows the pattern.
interrupts() {
    last=$2
    : >screen
    status=0
    { await grep -q -e "$1" screen || true; printf '\003'; } |
        terminal "exec \"\$HROOTS\" $2 -o folder/old" || status=$?
    has screen "$1"
    [ "$status" = 130 ] || fail "exit $status, not that of SIGINT"
    has folder/old '^precious$'
    [ "$(ls -A folder)" = old ] || fail "a stray file is left"
}

mkdir folder
echo precious >folder/old
exits 0 generate gaussian 400000 -o long.npy
interrupts '[a-z] *\[[# ]*\] *[0-9]*%  [0-9]*:[0-9][0-9] left' 'long.npy --method deflate --threads 1'
interrupts 'frames *\[.*:[0-9][0-9] left' 'long.npy --frame 2000 --hop 1 --threads 2'
