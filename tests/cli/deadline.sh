#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# --time-limit and Ctrl-C end the program's own steps. Each job here would wait for ever or work far
# longer than the test waits, so no test needs a clock.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

mkdir folder temporary
export TMPDIR="$PWD/temporary"
echo precious >folder/old.svg
echo 1 -3 2 >short
mkfifo silent
exec 3<>silent

# Each power is expanded and then dropped, so this takes much time and little memory.
awk 'BEGIN { while (n++ < 100000) printf "((x+1)^5000)^0 + "; print "x" }' >slow

is_untouched() {
    has folder/old.svg '^precious$'
    [ "$(ls -A folder)" = old.svg ] || fail "a stray file is left"
    [ -z "$(ls -A temporary)" ] || fail "a temporary file is left"
}

gives_up() { # INPUT ARGUMENT...
    input=$1
    shift
    exits 1 "$@" --time-limit 0.001 -o folder/old.svg
    has err "^hroots: $input: the time limit passed"
    empty out
    is_untouched
}

gives_up slow factor slow
gives_up 'standard input' factor - <&3
gives_up silent verify short silent
gives_up slow divide short slow
gives_up slow eval slow --at 1
gives_up slow taylor slow --at 1
gives_up silent deflate short --roots silent
gives_up silent unfactor silent

# GSL's QR takes minutes here, and cannot look at the clock.
noise 4001 >long
exits 1 long --method qr --time-limit 0.5 -o folder/cut.txt
has err '^hroots: long: .*the time limit'
rm -f folder/cut.txt

# Each operation, once it is under way.
operates() { # COMMAND ARGUMENT...
    exits 1 "$@" --digits 10000 --time-limit 0.2 -o folder/old.svg
    has err '^hroots: .*: the time limit passed'
    is_untouched
}
operates eval long --circle 1000
operates eval long --points long --derivatives 100
operates eval --roots long --points long
operates taylor long --at 1/3
operates deflate long --roots -p "$(seq 1000)"
operates deflate long --by -p '(x + 1/3)^1000 + x'
operates divide long -p '(x + 1/3)^1000 + x'
operates unfactor long

# Among many files the limit is each one's own, and the rest are still factored.
exits 2 slow short --output-dir results --time-limit 0.001
has err 'slow:1: .*the time limit passed'
[ "$(ls -A results)" = short.txt ] || fail "the results are not those of the short file alone"

# So a pipe that falls silent is a bad input, whether or not it has a writer.
mkfifo unopened
for cut in --rows --frame=2; do
    for input in silent unopened; do
        refuses "$input: .*the time limit passed" "$cut" "$input" --time-limit 0.001
    done
done
rm results/short.txt
exits 2 silent short --output-dir results --time-limit 0.001
has err 'silent: .*the time limit passed'
[ "$(ls -A results)" = short.txt ] || fail "the results are not those of the short file alone"
cat short >unopened &
exits 0 --rows unopened --time-limit 120
has out '^0 2 0 '

finds '1 0 2 0' short --time-limit 1e300

# The rest follows a running program through Linux's /proc. A shell makes its background jobs ignore
# Ctrl-C, which GNU env can undo.
[ -r /proc/self/stat ] && env --default-signal=INT true || exit 0

is_working() { awk '{ exit $14 < 30 }' "/proc/$pid/stat"; } # in ticks of processor time
has_open() { readlink "/proc/$pid/fd/"* 2>/dev/null | grep -q -e "$1"; }
is_started() { [ "$(readlink "/proc/$pid/exe")" = "$(readlink -f "$HROOTS")" ]; }
is_reading() { is_started && has_open '/silent$'; }
is_writing() { is_working && has_open /folder/; }

# interrupts STATE ARGUMENT...: sends SIGINT once the program is in that state.
interrupts() {
    state=$1
    shift
    last=$*
    env --default-signal=INT "$HROOTS" "$@" >out 2>err 3>&- &
    pid=$!
    await "$state" || true
    kill -INT "$pid"
    status=0
    wait "$pid" || status=$?
    [ "$status" = 130 ] || fail "exit $status, not that of SIGINT"
    is_untouched
}

interrupts is_reading silent -o folder/old.svg
interrupts is_working slow -o folder/old.svg
interrupts is_working generate wilkinson 10000 -o folder/old.svg
interrupts is_working reproduce broots --full -o folder
noise 100000 >signal
interrupts is_writing signal --frame 2000 --hop 1 --threads 1 --format npy -o folder/old.svg
if built_with CAIRO; then
    interrupts is_reading plot silent -o folder/old.svg
fi
