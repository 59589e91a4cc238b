#!/bin/sh
# Makes the Octave package from an unpacked source release, which it moves into the package.
# usage: pack.sh RELEASE VERSION ARCHIVE
# SPDX-License-Identifier: GPL-3.0-or-later
set -eu
release=$1 version=$2 archive=$3

stage=$(dirname "$release")
name=$(basename "$archive" .tar.gz)
package=$stage/$name
binding=$release/bindings/octave

mkdir -p "$package/src" "$package/doc" "$(dirname "$archive")"
sed -e "s/@VERSION@/$version/" -e "s/@DATE@/$(date -u +%Y-%m-%d)/" "$binding/DESCRIPTION.in" \
    >"$package/DESCRIPTION"
cp -R "$release/COPYING" "$binding/INDEX" "$binding/inst" "$package"
[ ! -f "$release/NEWS" ] || cp "$release/NEWS" "$package"
cp "$release/doc/octave.md" "$package/doc"
cp "$binding/package.mk" "$package/src/Makefile"
mv "$release" "$package/src/hroots"

# Under `make distcheck` the sources are read-only, and Octave must be able to remove its copy.
chmod -R u+w "$package"
tar -C "$stage" -czf "$stage/archive" "$name"
mv "$stage/archive" "$archive"
