#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# The console blocks of the README and the manual print what they show.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

# script_of: turns a transcript into a script that prints each command and then runs it.
script_of() {
    awk '
        function flush() {
            if (command != "") print "(exit $status)\n" command "status=$?"
            command = ""
        }
        BEGIN { print "status=0" }
        /^\$ / || more {
            if (!more) flush()
            command = command (more ? $0 : substr($0, 3)) "\n"
            more = /[\\|]$/
            print "cat <<\\SHOWN\n" $0 "\nSHOWN"
        }
        END { flush() }' "$1"
}

# agrees SHOWN PRINTED: a line "..." stands for any lines of output, and "..." in a line for any text.
agrees() {
    awk '
        function fits(pattern, line,    count, piece, k, at) {
            count = split(pattern, piece, /\.\.\./)
            if (count < 2) return pattern "" == line ""
            if (substr(line, 1, length(piece[1])) != piece[1] "") return 0
            line = substr(line, length(piece[1]) + 1)
            for (k = 2; k < count; k++) {
                if (!(at = index(line, piece[k]))) return 0
                line = substr(line, at + length(piece[k]))
            }
            at = length(line) - length(piece[count])
            return at >= 0 && substr(line, at + 1) == piece[count] ""
        }
        NR == FNR { shown[++wanted] = $0; next }
        { printed[++lines] = $0 }
        END {
            # reached[j]: the lines shown so far can account for the first j printed.
            reached[0] = 1
            for (i = 1; i <= wanted; i++) {
                any = 0
                if (shown[i] == "...") {
                    for (j = 1; j <= lines; j++)
                        if (reached[j - 1] && printed[j] !~ /^\$ /) reached[j] = 1
                    continue
                }
                for (j = lines; j > 0; j--)
                    any += reached[j] = reached[j - 1] && fits(shown[i], printed[j])
                reached[0] = 0
                if (!any) { print "not printed: " shown[i]; exit 1 }
            }
            if (!reached[lines]) { print "more is printed than shown"; exit 1 }
        }' "$1" "$2"
}

printf '$ a\n1.25 x\n2\n3\n' >printed
for shown in '$ a\n...' '$ a\n1.2... x\n...\n3'; do
    printf '%b\n' "$shown" >shown
    agrees shown printed || fail "'$shown' should agree"
done
for shown in '...' '$ a\n1.3... x\n...' '$ a\n1.25 x\n2' '$ a\n...\n3.0'; do
    printf '%b\n' "$shown" >shown
    if agrees shown printed >out; then fail "'$shown' should not agree"; fi
done

mkdir bin
ln -s "$HROOTS" bin/hroots
PATH=$scratch/bin:$PATH
for page in "$top_srcdir/README.md" "$top_srcdir"/doc/*.md; do
    last="in $page"
    awk '/^```/ { inside = /^```console/; next } inside' "$page" >shown
    [ -s shown ] || continue
    script_of shown >script
    rm -rf page
    mkdir page
    ln -s "$top_srcdir/data" page/data
    (cd page && sh ../script >../printed 2>&1 </dev/null)
    if grep -q '^hroots: .*built without' printed; then
        echo "$page needs a library that this build lacks"
    elif ! agrees shown printed >err; then
        diff shown printed >out || true
        fail "the examples print something else"
    fi
done
