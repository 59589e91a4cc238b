#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Bash completes commands, options, their choices and files.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

bash -c 'type compgen' >out 2>err || skip "no bash with completion"
mkdir files files/table.d
touch files/taps.txt 'files/two words'

# offers 'COMPLETION,...' WORD...: the last word is the one being typed.
offers() {
    wanted=$1
    shift
    last=$*
    (cd files && bash -c '. "$top_srcdir/src/completion/hroots"
        COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
        _hroots "$1" "${COMP_WORDS[COMP_CWORD]}" "${COMP_WORDS[COMP_CWORD - 1]}"
        printf "%s\n" "${COMPREPLY[@]}"' bash "$HROOTS" "$@") >out 2>err
    empty err
    [ "$(sort out | paste -s -d , -)" = "$wanted" ] || fail "the completions are not $wanted"
}

offers table.d,taps.txt,taylor ta
offers 'two words' verify tw
offers --output,--output-dir --out
offers --output verify --out
offers --derivatives eval --der
offers hamming,hann factor --window h
offers hamming,hann --window = h
offers hamming,hann,rect --window =
offers auto,fft,leja unfactor --method ''
offers table.d --output-dir t
offers table.d,taps.txt plot -o ta
offers table.d,taps.txt --rows ta
offers '' --digits ''
offers chebyshev,complex-gaussian generate c
offers wilkinson reproduce wi
