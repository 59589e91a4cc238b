#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# -o writes a whole file or nothing, and no failed write passes in silence.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

echo '1 -3 2' >poly
exits 0 poly
mv out roots
mkdir folder
umask 022

has_mode() { [ -n "$(find "$1" -perm "$2")" ] || fail "the mode of $1 is not $2"; }

untouched() {
    has folder/old '^precious$'
    [ "$(ls -A folder)" = old ] || fail "a stray file is left"
}

exits 0 poly -o new
has_mode new 644
echo old >new
chmod 640 new
exits 0 poly -o new
same new roots
has_mode new 640

ln -s ../target folder/link
exits 0 poly -o folder/link
[ -L folder/link ] || fail "the link is replaced"
same target roots
rm folder/link

mkfifo pipe
cat pipe >piped &
exits 0 poly -o pipe
wait
same piped roots

for name in - /dev/stdout; do
    exits 0 poly -o "$name"
    same out roots
done

# The target is checked before the input is even opened.
refuses 'nowhere/roots: cannot write' missing.txt -o nowhere/roots
refuses 'directory' poly -o folder
refuses 'replace the input' poly -o ./poly
ln -s loop loop
refuses 'loop: cannot write' poly -o loop

echo precious >folder/old
refuses 'zero polynomial' -p '0 0' -o folder/old
untouched
noise 200 >signal
(
    ulimit -f 1
    refuses 'cannot write: File too large' signal -o folder/old
)
untouched

# Opening the pipe returns once the program is reading it, after it has checked the target.
"$HROOTS" pipe -o folder/old &
exec 3>pipe
kill -TERM $!
if wait $!; then fail "SIGTERM did not end the run"; fi
exec 3>&-
untouched

if [ -c /dev/full ]; then
    refuses '/dev/full: .*disk is full' poly -o /dev/full
    for arguments in poly 'poly -o new' --help; do
        status=0
        # shellcheck disable=SC2086 # several words
        "$HROOTS" $arguments >/dev/full 2>err || status=$?
        [ "$status" = 2 ] || fail "exit $status on a full disk"
        has err 'standard output: .*No space left'
    done
fi
