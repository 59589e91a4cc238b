#!/bin/sh
# What `make install` left behind works. `make installcheck` runs this and names the folders.
# SPDX-License-Identifier: GPL-3.0-or-later
set -eu
: "${bindir:?}" "${libdir:?}" "${includedir:?}" "${mandir:?}" "${pkgconfigdir:?}"
client=$(dirname "$0")/client.c
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export PKG_CONFIG_PATH="$pkgconfigdir${PKG_CONFIG_PATH:+:$PKG_CONFIG_PATH}"

# Mach-O has one table of symbols, and writes _ before each name.
case ${shared_suffix:?} in
.dylib) exported=-g underscore=_ ;;
*) exported=-D underscore= ;;
esac

expect() { # WHAT EXPECTED FOUND
    if [ "$2" != "$3" ]; then
        printf 'FAIL: %s\nexpected: %s\nfound: %s\n' "$1" "$2" "$3"
        exit 1
    fi
    echo "PASS: $1"
}

defined_symbols() { # NM-OPTION LIBRARY
    nm "$1" --defined-only "$2" | awk 'NF == 3 { print $3 }' | sed "s/^$underscore//" | sort -u
}

build_client() { # FLAGS
    # shellcheck disable=SC2086 # these variables hold several words
    ${CC:-cc} ${CFLAGS:-} -o "$scratch/client" "$client" $1
}

answer="$(pkg-config --modversion hroots) 1 2 3"

expect "the program factors" "# status: verified" \
    "$("$bindir/hroots" factor -p '1 -6 11 -6' | grep status)"
expect "the program expands an expression" "3 0 0 3" "$("$bindir/hroots" -p '(x-3)^3' | tail -n 1)"
expect "the man page is there" 1 "$(grep -c '^\.TH' "$mandir/man1/hroots.1")"
expect "the completion is there" 1 "$(grep -c '^complete ' "${completiondir:?}/hroots")"

if [ "${shared:?}" = yes ]; then
    build_client "$(pkg-config --cflags --libs hroots)"
    expect "a client links with the shared library" "$answer" \
        "$(LD_LIBRARY_PATH="$libdir${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}" "$scratch/client")"
    expect "the shared library exports what hroots.h declares, and no more" \
        "$(sed -n 's/^HR_API[^(]*\(hr_[a-z0-9_]*\)(.*/\1/p' "$includedir/hroots.h" | sort)" \
        "$(defined_symbols $exported "$libdir/libhroots$shared_suffix")"
fi

if [ "${static:?}" = yes ]; then
    # Alone in the first folder searched, the archive is what -lhroots finds.
    cp "$libdir/libhroots.a" "$scratch"
    build_client "-L$scratch $(pkg-config --static --cflags --libs hroots)"
    expect "a client links with the static library" "$answer" "$("$scratch/client")"
    # The compiler's own symbols, such as its thunks, are not names that C can spell.
    expect "the static library defines only hr_ names" "" \
        "$(defined_symbols -g "$libdir/libhroots.a" | grep -v -e '^hr_' -e '\.')"
fi
