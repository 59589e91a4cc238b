#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# describe-abi.sh LIBRARY HEADER: prints the ABI of a shared library that has debugging information.
# Types that the header does not define are left opaque, and nothing names a folder.
set -eu
public=$(mktemp -d)
trap 'rm -rf "$public"' EXIT
cp "$2" "$public/hroots.h"
abidw --headers-dir "$public" --drop-private-types --exported-interfaces-only \
    --drop-undefined-syms --no-corpus-path --no-comp-dir-path --no-show-locs --short-locs \
    --no-elf-needed --no-architecture --no-parameter-names "$1"
