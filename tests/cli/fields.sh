# shellcheck shell=sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Shared by the tests that build binary files field by field, in the byte order that $order names.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"
order=big

# words HEX...: each word in that byte order.
words() {
    printf '%b' "$(echo "$*" | awk -v order="$order" '
        function digit(word, at) { return index("0123456789abcdef", substr(word, at, 1)) - 1 }
        { for (k = 1; k <= NF; k++)
            for (i = 1; i < length($k); i += 2) {
                at = order == "big" ? i : length($k) - i
                printf "\\0%o", 16 * digit($k, at) + digit($k, at + 1)
            } }')"
}

zeros() { head -c "$1" /dev/zero; }

# put FILE OFFSET HEX...: writes the words over what is there.
put() {
    target=$1
    offset=$2
    shift 2
    words "$@" | dd of="$target" bs=1 seek="$offset" conv=notrunc 2>/dev/null
}

# seed FILE: keeps a copy for the fuzzer, if HROOTS_SEEDS names a folder.
seed() {
    [ -z "${HROOTS_SEEDS:-}" ] || cp "$1" "$HROOTS_SEEDS/$(cksum <"$1" | tr ' ' -)"
}

# each 'INDEX ROOT ...' ARGUMENT...: the polynomials have these real roots, in this order.
each() {
    roots=$1
    shift
    exits 0 factor --format csv "$@"
    [ "$(awk -F , 'NR > 1 { printf "%s %s ", $1, $2 }' out)" = "$roots " ] ||
        fail "the roots are not $roots"
}

# is_cut FILE SIZE...: the file is refused as truncated at each of these sizes.
is_cut() {
    whole=$1
    shift
    for size; do
        head -c "$size" "$whole" | refuses truncated -
    done
}
