#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# A seismic record of degree 936,000 is verified.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

need_corpus
built_with ZLIB || skip "no zlib"
command -v gzip >/dev/null || skip "no gzip"
exits 0 "$corpus/signals/seismic-936k.txt.gz"
has out '^# status: verified$'
has out '^# method: grid$'
gzip -d -c "$corpus/signals/seismic-936k.txt.gz" >samples
obeys_vieta samples
