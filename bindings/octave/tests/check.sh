#!/bin/sh
# Installs the Octave package into a private prefix as a user would, and tests it there.
# usage: check.sh ARCHIVE VERSION
# SPDX-License-Identifier: GPL-3.0-or-later
set -eu
tests=$(cd "$(dirname "$0")" && pwd)
archive=$(cd "$(dirname "$1")" && pwd)/$(basename "$1")
version=$2

# The package must build from itself, with nothing from the make that runs this.
unset MAKEFLAGS MFLAGS MAKELEVEL
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 1' HUP INT TERM
cd "$scratch"

private="pkg prefix '$scratch/prefix' '$scratch/prefix'; pkg local_list '$scratch/list';"
mkdir prefix

hang=1200 # seconds after which a step has failed
run_octave() {
    timeout -s KILL "$hang" "${OCTAVE:-octave}" --no-window-system --quiet --norc --no-history "$@"
}

if ! run_octave --eval "$private pkg install -local '$archive'" >installation 2>&1 ||
    grep -q '^warning:.*hroots' installation; then
    cat installation
    echo "FAIL: pkg install"
    exit 1
fi
echo "PASS: pkg install"

# Only a session at a prompt lives on after Ctrl-C. Its calls hang unless they are stopped.
hang=180
{ echo "$private pkg load hroots" && cat "$tests/interrupt.txt"; } |
    run_octave --interactive --no-line-editing >session 2>&1 || true
if ! grep -q 'survived with 42' session || grep -q 'not stopped' session; then
    cat session
    echo "FAIL: Ctrl-C did not return to the prompt"
    exit 1
fi
echo "PASS: Ctrl-C"

# This comes last, since it ends by removing the package.
run_octave --path "$tests" --eval "$private check_package('$version')"
