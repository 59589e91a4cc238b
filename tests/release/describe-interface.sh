#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# describe-interface.sh PROGRAM HEADER: prints what users may rely on, one fact a line, sorted.
# The program and the header have absolute paths. $compiler is the C compiler with its flags.
set -eu
export LC_ALL=C
program=$1 header=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# What fails here prints no facts, and the comparison then names them.
run() { "$program" "$@" 2>/dev/null || true; }

header_facts() {
    cp "$header" hroots.h
    sed -n 's/^HR_API[^(]*\(hr_[a-z0-9_]*\)(.*/function \1/p' hroots.h
    {
        printf '#include "hroots.h"\n#include <stdio.h>\nint main(void)\n{\n'
        {
            sed -n 's/^#define \(HR_[A-Z0-9_]*\) .*/\1/p' hroots.h | grep -vx HR_API
            grep -o 'HR_[A-Z0-9_]* = ' hroots.h | cut -d ' ' -f 1
        } | sed 's/.*/printf("constant & %td\\n", (ptrdiff_t)&);/'
        for member in before after infinity; do # in pointers, whose size differs between machines
            printf 'printf("member hr_row_style.%s %%zu\\n", offsetof(hr_row_style, %s) / sizeof(char *));\n' \
                "$member" "$member"
        done
        printf 'printf("size hr_row_style %%zu\\n", sizeof(hr_row_style) / sizeof(char *));\n}\n'
    } >constants.c
    # shellcheck disable=SC2086 # the compiler comes with its flags
    ${compiler:-cc} -o constants constants.c && ./constants
}

# The help is printed from the tables that the parser uses. An option's value follows it after one
# space, and its description after two or more.
option_facts() { # COMMAND
    run "$1" --help | awk -v command="$1" '
        /^Options of / { listing = 1 }
        listing && /^  (-., |    )--/ {
            letter = substr($0, 3, 2)
            split(substr($0, 7), columns, "  ")
            split(columns[1], words, " ")
            print "option", command, words[1], (words[2] == "" ? "alone" : "with-value")
            if (letter != "  ") print "letter", command, letter, words[1]
            count = words[2] ~ /^[a-z]/ ? split(words[2], choices, "|") : 0
            for (k = 1; k <= count; k++) print "choice", command, words[1], choices[k]
        }'
}

command_facts() {
    for command in $(run --help | sed -n '/^Commands/,/^$/s/^  \([a-z][a-z-]*\) .*/\1/p'); do
        echo "command $command"
        option_facts "$command"
    done
    run reproduce --list | awk '{ print "experiment", $1 }'
    for family in gaussian uniform complex-gaussian unity wilkinson chebyshev mandelbrot; do
        [ -z "$(run generate "$family" 3)" ] || echo "family $family"
    done
}

# output_facts LABEL ARGUMENT...: the keys of the output, and the places of its columns.
output_facts() {
    label=$1
    shift
    run "$@" | awk -v label="$label" '
        /^# [a-z-]*: / { print "key", label, substr($2, 1, length($2) - 1) }
        /^(# )?[a-z_]+([ ,][a-z_]+)+$/ {
            sub(/^# /, "")
            count = split($0, names, /[ ,]/)
            for (k = 1; k <= count; k++) print "column", label, k, names[k]
        }
        {
            for (; match($0, /[a-z-]+=|"[a-z_]+":/); $0 = substr($0, RSTART + RLENGTH)) {
                name = substr($0, RSTART, RLENGTH)
                gsub(/[":]/, "", name)
                print "key", label, name
            }
        }'
}

summary_facts() {
    echo 1 -3 2 >poly
    printf '1\n5\n' >wrong
    for format in text csv json; do
        output_facts "factor-$format" factor poly --format "$format"
        output_facts "rows-$format" factor --rows poly --format "$format"
        output_facts "frames-$format" factor --frame 3 poly --format "$format"
    done
    output_facts factor-summary factor poly -o roots.npy
    output_facts rows-summary factor --rows poly -o roots.npy
    output_facts verify verify poly wrong
    output_facts eval-text eval poly --at 3
    output_facts eval-csv eval poly --at 3 --format csv
}

{
    header_facts
    command_facts
    summary_facts
} | sort -u
