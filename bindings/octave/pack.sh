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

mkdir -p "$package/inst/tests" "$package/src" "$package/doc" "$(dirname "$archive")"
sed -e "s/@VERSION@/$version/" -e "s/@DATE@/$(date -u +%Y-%m-%d)/" "$binding/DESCRIPTION.in" \
    >"$package/DESCRIPTION"
cp "$release/COPYING" "$release/NEWS" "$binding/INDEX" "$package"
cp "$binding"/inst/*.m "$package/inst"
# `pkg test` runs the files whose names end in -tst.
for file in "$binding"/tests/*.tst; do
    cp "$file" "$package/inst/tests/$(basename "$file" .tst)-tst"
done
cp "$release/doc/octave.md" "$package/doc"
cp "$binding/package.mk" "$package/src/Makefile"
mv "$release" "$package/src/hroots"

# Under `make distcheck` the sources are read-only, and Octave must be able to remove its copy.
chmod -R u+w "$package"
tar -C "$stage" -czf "$stage/archive" "$name"
mv "$stage/archive" "$archive"
