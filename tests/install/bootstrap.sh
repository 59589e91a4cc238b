#!/bin/sh
# bootstrap names what it will install, and asks on a terminal before it uses sudo. Stand-ins take
# the place of the programs that would change the machine. SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/../cli/helpers.sh"

# The terminal comes from the script command of util-linux.
[ -f /etc/debian_version ] && script --version >/dev/null 2>&1 || exit 77

stand_in() { # NAME COMMAND
    printf '#!/bin/sh\n%s\n' "$2" >"bin/$1"
    chmod +x "bin/$1"
}

mkdir bin
cp "$top_srcdir/bootstrap" .
stand_in sudo "echo sudo >>'$PWD/calls'; exec \"\$@\""
stand_in apt-get "echo \"\$*\" >>'$PWD/calls'"
stand_in pkg-config 'test "$*" != "--exists gsl"'
PATH=$PWD/bin:$PATH

# GSL stays missing, so bootstrap always stops before it builds.
attempt() { # USER-ID ANSWER COMMAND...
    last="bootstrap for user $1, who answers '$2'"
    stand_in id "echo $1"
    answer=$2
    shift 2
    : >calls
    ! echo "$answer" | "$@" >out 2>&1 || fail "it went on without GSL"
    grep -A 30 'will be installed' out | grep -q libgsl-dev || fail "it does not name the package"
}

asked() { grep -q 'with sudo apt-get?' out; }
installed() { grep -q '^install .*libgsl-dev' calls; }

for refusal in n ''; do
    attempt 1000 "$refusal" script -qec 'sh bootstrap demo' /dev/null
    asked || fail "it did not ask"
    [ ! -s calls ] || fail "it went ahead"
done

attempt 1000 y script -qec 'sh bootstrap demo' /dev/null
asked && installed && grep -qx sudo calls || fail "it did not install through sudo"
! grep -q 'octave\|python' calls || fail "the demo installs what only the bindings need"

attempt 1000 n sh bootstrap demo
! asked && installed || fail "without a terminal it must not wait for an answer"

attempt 0 n script -qec 'sh bootstrap demo' /dev/null
! asked && installed && ! grep -qx sudo calls || fail "root needs no sudo, and no question"
