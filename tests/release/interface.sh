#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# The program and the header have all that release 1 had, and each kind of loss is noticed.
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=tests/cli/helpers.sh
. "$here/../cli/helpers.sh"
header=$top_srcdir/lib/hroots.h

list_losses() { # PROGRAM HEADER: leaves them in the file out
    sh "$here/describe-interface.sh" "$1" "$2" >now 2>err || fail "the interface cannot be described"
    comm -23 "$here/1/interface.txt" now >out
}

last="against release 1"
list_losses "$HROOTS" "$header"
[ ! -s out ] || fail "these are lost"

# A wrapper and a copy of the header lack one thing of each kind, and have some new ones.
cat >lacking <<'END'
#!/bin/sh
[ "$1 ${2:-}" != 'generate unity' ] || exit 2
"$HROOTS" "$@" | sed '
    /^  taylor POLY/d
    /^      --hop /d
    s/^      --remainder  /      --remainder N  /
    s/^  -o, --output DIR/      --output DIR/
    s/|hann|/|added|/
    /^wilkinson /d
    /^# digits-proven:/d
    s/^# given:.*/&\n# added: 1/
    s/^  "repaired":/  "added":/
    s/ lead=/ added=/
    s/^z_re,z_im,/z_im,z_re,/'
END
chmod +x lacking
sed '/^HR_API.* hr_result_repaired(/d
    s/HR_METHOD_QR = 2/HR_METHOD_QR = 99/
    s/^#define HR_MAX_NESTING .*/#define HR_MAX_NESTING 1\n#define HR_ADDED 1/
    /^#define HR_VERIFY_DIGITS/d
    s/const char \*after;/& void *added;/' "$header" >lacking.h

last="with things taken away"
list_losses "$PWD/lacking" "$PWD/lacking.h"
grep -v '^[a-z]* taylor ' out >lost
same lost - <<'END'
choice factor --window hann
column eval-csv 1 z_re
column eval-csv 2 z_im
command taylor
constant HR_MAX_NESTING 200
constant HR_METHOD_QR 2
constant HR_VERIFY_DIGITS 8
experiment wilkinson
family unity
function hr_result_repaired
key factor-json repaired
key frames-text lead=
key rows-text lead=
key verify digits-proven
letter reproduce -o --output
member hr_row_style.infinity 5
option divide --remainder alone
option factor --hop with-value
size hr_row_style 6
END
