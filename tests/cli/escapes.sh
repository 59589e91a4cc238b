#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# No file name or option value can send a control character to the terminal.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

# An escape sequence, a carriage return, a new line, DEL, the C1 control CSI, a right-to-left
# override and a byte that is not UTF-8.
odd=$(printf 'a\033[2J\r\n\177\302\233\342\200\256\377z')
shown='a\\x1B\[2J\\x0D\\x0A\\x7F\\xC2\\x9B\\xE2\\x80\\xAE\\xFFz'

# Whatever the status, all that is printed is plain ASCII, and each message is one line.
is_plain() {
    last=$*
    status=0
    "$HROOTS" "$@" >out 2>err </dev/null || status=$?
    [ "$status" -le 2 ] || fail "exit $status"
    ! grep -q '[^ -~]' out err || fail "a control character was printed"
    ! grep -q -v '^hroots: ' err || fail "a message has two lines"
}

echo '0 1 -3 2' >"$odd.txt"
echo '1 x 2' >"$odd.bad"
printf '1\n2\n' >roots
mkdir "$odd.d"

refuses "^hroots: $shown.none: cannot open" "$odd.none"
refuses "^hroots: $shown.bad:1: " "$odd.bad"
refuses "'$shown' is no command" "$odd"
exits 0 "$odd.txt"
has err "^hroots: $shown.txt: note"

exits 0 --help
commands=$(sed -n '/^Commands/,/^$/s/^  \([a-z-]*\) .*/\1/p' out)
[ -n "$commands" ] || fail "no commands"
for command in $commands; do
    exits 0 "$command" --help
    options=$(sed -n 's/^  \(-., \|    \)\(--[a-z-]*\).*/\2/p' out)
    [ -n "$options" ] || fail "no options"
    case $command in
    verify | divide) set -- "$odd.txt" roots ;;
    eval | taylor) set -- "$odd.txt" --at 1 ;;
    deflate) set -- "$odd.txt" --root 1 ;;
    plot) set -- "$odd.txt" -o "$odd.svg" ;;
    generate) set -- gaussian 3 ;;
    reproduce) set -- wilkinson ;;
    *) set -- "$odd.txt" ;;
    esac
    for option in $options; do
        is_plain "$command" "$@" "$option=$odd/$odd"
    done
    for word in "$odd" "$odd.txt" "$odd.bad" "$odd.d" "-$odd" "--$odd"; do
        is_plain "$command" "$word"
        is_plain "$command" "$word" "$word"
    done
done
is_plain --frame 2 "$odd.txt"
is_plain --output-dir "$odd.d" "$odd.txt" "$odd.bad" "$odd.none"
is_plain --output-dir "$odd.d" --skip-existing "$odd.txt"

# Names in any script stay as they are: Latin with a dash, Thai, Korean, and a musical note.
name=$(printf 'caf\303\251\342\200\223\340\270\201\355\225\234\360\237\216\265.txt')
refuses "^hroots: $name: " "$name"

# These are no UTF-8: an overlong escape, a surrogate, a code past the last, and half a letter.
refuses '^hroots: \\xC0\\x9B\\xED\\xA0\\x80\\xF4\\x90\\x80\\x80\\xC3.txt: ' \
    "$(printf '\300\233\355\240\200\364\220\200\200\303.txt')"

# A piece of a file is escaped only once, and a long value is shown whole.
rejects ".*'2\\\\x1B'" '1\n2\033\n3\n'
long=$(printf '%03000d' 0 | tr 0 '\033')
refuses "not '\(\\\\x1B\)\{3000\}'$" -p '1 2' --digits "$long"

# The time limit's message is written by a signal handler.
mkfifo "$odd.pipe"
exits 1 "$odd.pipe" --time-limit 0.01
has err "^hroots: $shown.pipe: the time limit"
