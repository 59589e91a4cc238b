#!/bin/sh
# configure refuses, by name, a platform on which the library cannot work. The compiler's own macros
# are changed to play each one. SPDX-License-Identifier: GPL-3.0-or-later
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/../cli/helpers.sh"

: "${compiler:?}"

# A copy, because configure will not run from a tree that is configured in place.
mkdir lib
cp -R "$top_srcdir/configure" "$top_srcdir/build-aux" .
chmod -R u+w .
: >lib/hroots.h

is_refused() { # WORDS FLAGS
    last="configure with $2"
    ! sh configure CC="${compiler%% -std=*}" CFLAGS="$2" >out 2>err || fail "it is accepted"
    grep -q "error: .*$1" err || fail "the message does not say '$1'"
}

is_refused 'Windows' -D_WIN32
is_refused '32-bit' '-U__SIZEOF_POINTER__ -D__SIZEOF_POINTER__=4'
is_refused '32-bit' '-U__SIZEOF_LONG__ -D__SIZEOF_LONG__=4'
is_refused '__int128' -U__SIZEOF_INT128__
is_refused 'IEEE 754' '-U__DBL_MANT_DIG__ -D__DBL_MANT_DIG__=56'
is_refused 'excess precision' '-U__FLT_EVAL_METHOD__ -D__FLT_EVAL_METHOD__=2'
is_refused 'fast-math' -ffast-math
is_refused 'fast-math' -D__FAST_MATH__
