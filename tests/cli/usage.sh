#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# The version, commands, options, help and suggestions.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

fits_terminal() { [ -z "$(awk 'length > 80' "$1")" ] || fail "a line has over 80 characters"; }

# states FILE SCRIPT: the first thing that the sed script finds in that file is the version.
states() {
    found=$(sed -n "$2" "$top_srcdir/$1" | head -n 1)
    [ "$found" = "$version" ] || fail "$1 has the version '$found', not $version"
}

version_part() { sed -n "s/^#define HR_VERSION_$1 //p" "$top_srcdir/lib/hroots.h"; }

# Every file that states the version has the program's.
exits 0 --version
has out '^hroots [0-9]*\.[0-9]*\.[0-9]*$'
version=$(sed -n '1s/^hroots //p' out)
states configure.ac 's/^AC_INIT(\[hroots\], \[\([^]]*\)\].*/\1/p'
states lib/hroots.h 's/^#define HR_VERSION "\(.*\)"$/\1/p'
states doc/hroots.1 's/^\.TH .*"hroots \([^"]*\)".*/\1/p'
states NEWS 's/^hroots \([0-9][0-9.]*\)$/\1/p'
states CITATION.cff 's/^version: //p'
[ "$(version_part MAJOR).$(version_part MINOR).$(version_part PATCH)" = "$version" ] ||
    fail "the parts of the version in lib/hroots.h are not $version"

exits 0 --help
commands=$(sed -n '/^Commands/,/^$/s/^  \([a-z-]*\) .*/\1/p' out)
[ "$(echo "$commands" | wc -l)" = "$(grep -o '&command_' "$top_srcdir/src/commands/commands.c" | wc -l)" ] ||
    fail "help does not list every command"
if grep -q -E '^  (-., |    )--' out; then fail "options are for each command's own help"; fi
fits_terminal out
sed 's/\\-/-/g' "$top_srcdir/doc/hroots.1" >manual

# The examples of verify and plot read these.
echo '1 -3 2' >taps.txt
exits 0 taps.txt -o zeros.npy
exits 0 taps.txt -o zeros.txt

# Every command has an example that runs, and the man page and the manual name its options.
for command in $commands; do
    exits 0 "$command" --help
    has out '^Exit status: 0 '
    fits_terminal out
    mv out help.txt
    has manual "hroots $command"
    sed -n 's/^  ....\(--[a-z-]*\).*/\1/p' help.txt >options
    has options '^--help$'
    [ -z "$(sort options | uniq -d)" ] || fail "an option is listed twice"
    cat options >>all-options
    case $command in
    taylor) page='eval' ;;
    divide) page=deflate ;;
    minphase | spectral-factor | phase | sections) page=signals ;;
    *) page=$command ;;
    esac
    while read -r option; do
        grep -q -E -e "$option([^a-z-]|\$)" manual || fail "the man page lacks $option"
        grep -q -E -e "$option([^a-z-]|\$)" "$top_srcdir/doc/$page.md" "$top_srcdir/doc/options.md" ||
            fail "$page.md lacks $option"
    done <options
    example=$(sed -n "/^Example:/{n;s/^  hroots \\($command .*\\)/\\1/p;}" help.txt)
    [ -n "$example" ] || fail "there is no example"
    eval "\"\$HROOTS\" $example" >out 2>err || has err 'built without'
done
grep -o -e '--[a-z][a-z-]*' manual | sort -u | while read -r option; do
    has all-options "^$option\$"
done

# A group of shared options has its heading only in the help of a command that takes them all.
exits 0 count --help
sed -n '/^Chebyshev series:$/,/^$/s/^  ....\(--[a-z]*\).*/\1/p' out >options
printf '%s\n' --basis --domain | same options -
exits 0 generate --help
has out '^      --ascending '
if grep -q -e '^Reading POLY' -e '--column' out; then fail "generate reads no POLY"; fi

echo '-1 2' >line
finds '2 0' factor line
finds '2 0' line
finds '2 0' - <line
finds '2 0' -p '-1 2'
finds '2 0' factor --poly=-1,2 --digits=10 --threads 1 --time-limit 100.5
finds '0.5 0' line --ascending
cp line ./-dash
finds '2 0' -- -dash

refuses 'hroots --help'
refuses 'needs POLY' factor
refuses 'one input too many' line -p '1 2'
refuses 'did you mean factor' factro line
refuses 'did you mean --digits' --digts 5 line
refuses 'did you mean --method' -method qr line
refuses 'did you mean newton' --iteration neuton line
refuses 'text|csv|json|npy' --format xml line
refuses 'in quotes' -p 1 -3 2
refuses 'needs a value' line --digits
refuses 'takes no value' line --ascending=no
for value in 0 -1 1.5 12x '' 100001 99999999999999999999999; do
    refuses 'from 1 to 100000' line --digits "$value"
done
for value in 0 -1 nan inf soon ''; do
    refuses 'above 0' line --time-limit "$value"
done
refuses 'did you mean hann?' --frame 2 --window hanning line
exits 0 help verify
has out '^Usage: hroots verify'
exits 0 line -o zeros.png
has err 'zeros.png: note: .*plain text.*--plot'
