#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# The check of the layers accepts a small tree that keeps the order, and refuses each way to break it.
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=tests/cli/helpers.sh
. "$here/../cli/helpers.sh"

mkdir -p sound/lib/base sound/lib/poly sound/lib/roots/find sound/src/cli
touch sound/lib/hroots.h sound/lib/base/run.h sound/lib/poly/horner.h sound/lib/roots/find/find.h \
    sound/src/cli/help.h
printf '#include %s\n' '"hroots.h"' '"base/run.h"' '"poly/horner.h"' '"roots/find/find.h"' \
    '<sys/time.h>' >sound/lib/roots/solve.c
printf '#include %s\n' '<hroots.h>' '"cli/help.h"' >sound/src/main.c
sh "$here/check.sh" sound >out 2>err || fail "a sound tree is refused"

notices() { # FILE LINE PATTERN
    last="with $2 in $1"
    rm -rf tree
    cp -R sound tree
    mkdir -p "tree/${1%/*}"
    echo "$2" >>"tree/$1"
    ! sh "$here/check.sh" tree >out 2>err || fail "the violation is not noticed"
    has out "^$1:.*$3"
}

notices lib/base/run.h '#include "poly/horner.h"' 'not in this layer'
notices lib/poly/a.c ' #  include <roots/find/find.h>' 'not in this layer'
notices lib/poly/deep/a.c '#include "../../roots/find/find.h"' 'not in this layer'
notices lib/poly/a.c '#include "../../src/cli/help.h"' 'not in this layer'
notices lib/hroots.h '#include "base/run.h"' 'not in this layer'
notices lib/unlisted/a.c '' 'none of the layers'
notices lib/loose.c '' 'none of the layers'
notices src/main.c '#include "base/run.h"' 'hroots.h only'
notices src/cli/help.h '#include "../../lib/base/run.h"' 'hroots.h only'
notices bindings/python/a.c '#include "base/run.h"' 'hroots.h only'
