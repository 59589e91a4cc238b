#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# The shared library has all of release 1's ABI, and the comparison notices each kind of loss.
# `.ci/run abi` runs this, since it needs abigail-tools and a build with debugging information.
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=tests/cli/helpers.sh
. "$here/../cli/helpers.sh"
header=$top_srcdir/lib/hroots.h

# abidiff passes over a function that has a symbol and no types, so those are looked for first.
is_compatible() { # LIBRARY HEADER
    sh "$here/describe-abi.sh" "$1" "$2" >now.xml 2>err || fail "abidw cannot read $1"
    sed -n "s/.*<elf-symbol name='\([^']*\)'.*/\1/p" now.xml | sort -u >symbols
    sed -n "s/.* elf-symbol-id='\([^']*\)'.*/\1/p" now.xml | sort -u | comm -23 symbols - |
        sed 's/$/ has no debugging information/' >out
    [ ! -s out ] && abidiff --no-default-suppression --no-added-syms "$here/1/abi.xml" now.xml >out
}

last="as a library"
is_compatible "$top_builddir/lib/.libs/libhroots.so" "$header" || {
    cat out
    fail "the ABI of release 1 is broken"
}

# stub SED-SCRIPT [FLAG...]: a library of empty functions, from a header that the script has changed.
stub() {
    last="as a stub with $*"
    sed "$1" "$header" >hroots.h
    [ -z "$1" ] || ! cmp -s hroots.h "$header" || fail "the header is unchanged"
    shift
    {
        echo '#include "hroots.h"'
        echo 'struct hr_list { char unlike_the_real_one[3]; };'
        awk '/^HR_API/, /;/ { sub(/;.*/, " {}"); print }' hroots.h
    } >stub.c
    ${CC:-cc} -w -g -shared -fPIC -Wl,-soname,libhroots.so.0 "$@" -o stub.so stub.c >out 2>err ||
        fail "the stub does not compile"
}

allows() {
    stub "$@"
    is_compatible stub.so hroots.h || fail "a compatible change is refused"
}

notices() { # PATTERN SED-SCRIPT [FLAG...]
    pattern=$1
    shift
    stub "$@"
    ! is_compatible stub.so hroots.h || fail "the change is not noticed"
    has out "$pattern"
}

allows ''
allows 's/^HR_API void hr_list_free.*/&\nHR_API int hr_added(void);/'
allows 's/HR_ITERATION_NEWTON = 1/&, HR_ITERATION_ADDED = 99/'
notices 'Removed function' '/^HR_API.* hr_result_repaired(/d'
notices hr_options_set_digits 's/\(hr_options_set_digits(.*\)size_t/\1int/'
notices hr_list_reserve 's/\(hr_list_reserve(.*\));/\1, int more);/'
notices hr_result_radius 's/double hr_result_radius/float hr_result_radius/'
notices HR_METHOD_QR 's/HR_METHOD_QR = 2/HR_METHOD_QR = 99/'
notices HR_ERANGE '/HR_ERANGE = 8/d'
notices hr_row_style 's/const char \*after;/& int added;/'
notices hr_row_style 's/\*after;/*SWAP;/; s/\*infinity;/*after;/; s/SWAP/infinity/'
notices SONAME '' -Wl,-soname,libhroots.so.1
notices 'no debugging information' '' -g0
