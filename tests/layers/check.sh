#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# check.sh TOP: the includes in the C files under TOP respect the layers. `.ci/run layers` runs this.
set -eu
cd "$1"

# A file of the library may include from its own folder and from those before it.
layers='base arith exact kernel prepare grid poly roots verify signal study'

# The program and the bindings are clients of the library.
folders="lib src"
[ ! -d bindings ] || folders="$folders bindings"

# shellcheck disable=SC2086 # several words
find $folders -name '*.[ch]' | sort | awk -v layers="$layers" '
    function complain(place, text) { print place ": " text; failed = 1 }

    function top_folder(file,    parts) { return split(file, parts, "/") > 2 ? parts[2] : "" }

    function without_dots(path) {
        while (sub(/\/\.\//, "/", path) || sub(/[^\/.]+\/\.\.\//, "", path)) {}
        return path
    }

    # The file of this project that the compiler would find, or "".
    function resolve(file, name,    folder) {
        folder = file
        sub(/[^\/]*$/, "", folder)
        if (without_dots(folder name) in files) return without_dots(folder name)
        if (file ~ /^src/ && without_dots("src/" name) in files) return without_dots("src/" name)
        if (without_dots("lib/" name) in files) return without_dots("lib/" name)
        return name in files ? name : ""
    }

    function check_include(file, place, header) {
        if (header == "" || header == "lib/hroots.h") return
        if (file !~ /^lib/) {
            if (header ~ /^lib/) complain(place, "it may use the library through hroots.h only")
        } else if (header !~ /^lib/ || !(top_folder(header) in rank) ||
                   rank[top_folder(header)] > own_rank) {
            complain(place, header " is not in this layer or one before it")
        }
    }

    function check(file,    line, number, words) {
        own_rank = top_folder(file) in rank ? rank[top_folder(file)] : 0
        if (file ~ /^lib/ && file != "lib/hroots.h" && own_rank == 0) {
            complain(file, "it is in none of the layers, which are: " layers)
            return
        }
        while ((getline line <file) > 0) {
            number++
            if (line ~ /^[ \t]*#[ \t]*include/ && split(line, words, /["<>]/) > 2)
                check_include(file, file ":" number, resolve(file, words[2]))
        }
        close(file)
    }

    BEGIN { for (k = split(layers, names); k > 0; k--) rank[names[k]] = k }
    { files[$0]; in_order[NR] = $0 }
    END {
        for (k = 1; k <= NR; k++) check(in_order[k])
        exit failed || NR == 0
    }'
