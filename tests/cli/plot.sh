#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Plots. The markers are read back from the SVG, and must stand where the roots are.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

printf '%s\n' 2 -0.5+1j -0.5-1.5j >three
if ! grep -q '^#define HAVE_CAIRO' "$top_builddir/config.h"; then
    refuses 'need cairo.*built without' plot three -o a.png
    refuses 'need cairo.*built without' -p '1 2' --plot a.png
    [ ! -e a.png ] || fail "a refused plot left a file"
    skip "no cairo"
fi

# markers SVG: a row "panel kind x y" for each. Colours tell what a path is. In a plane the unit
# circle gives the scale. Beside an axis of angles, x is in units of pi, and y is the height over
# the circle's line in half heights of the frame. With no circle, they are shares of the frame.
markers() {
    awk '
        function bound(    count, word, k, axis, value) {
            count = split(substr($0, index($0, " d=\"") + 4), word, /[ "]+/)
            low[0] = low[1] = 1e9
            high[0] = high[1] = -1e9
            for (k = 1; k <= count && (word[k] != "Z" || !is_frame); k++) {
                if (word[k] !~ /^-?[0-9]/) continue
                value = word[k] + 0
                if (value < low[axis + 0]) low[axis + 0] = value
                if (value > high[axis + 0]) high[axis + 0] = value
                axis = !axis
            }
            x = (low[0] + high[0]) / 2; width = high[0] - low[0]
            y = (low[1] + high[1]) / 2; height = high[1] - low[1]
        }
        function mark(name) { kind[++marks] = name; across[marks] = x; down[marks] = y }
        !/<path.*stroke[:=]"?rgb/ { next }
        { is_frame = /rgb\(0%, ?0%, ?0%/; bound() }
        /rgb\(92\.1/ { panel++; inside = 1; marks = 0; radius = -1 }
        !inside { next }
        /rgb\(43\.9/ { x0 = x; y0 = y; radius = height / 2 }
        /rgb\(0%, ?44\.7/ { mark("simple") }
        /rgb\(0%, ?61\.9/ { mark("multiple") }
        /rgb\(83\.5/ { mark("unverified") }
        is_frame {
            inside = 0
            x_unit = y_unit = radius
            if (radius == 0) { x0 = x; x_unit = width / 2.1; y_unit = height / 2 }
            if (radius < 0) { x0 = low[0]; y0 = high[1]; x_unit = width; y_unit = height }
            for (m = 1; m <= marks; m++)
                print panel, kind[m], (across[m] - x0) / x_unit, (y0 - down[m]) / y_unit
        }' "$1"
}

# shows PANEL 'KIND X Y ...': that panel of a.svg has these markers and no others.
shows() {
    markers a.svg >out
    awk -v panel="$1" -v wanted="$(echo "$2" | tr '\n' ' ')" '
        BEGIN { count = split(wanted, part) / 3 }
        $1 == panel {
            rows++
            for (k = 1; k <= count; k++) {
                if (!used[k] && $2 == part[3 * k - 2] &&
                    ($3 - part[3 * k - 1])^2 + ($4 - part[3 * k])^2 < 1e-4) {
                    matched += used[k] = 1
                    break
                }
            }
        }
        END { exit !(rows == count && matched == count) }' out || fail "panel $1 is not: $2"
}

panels() { [ "$(grep -c 'rgb(92\.1' a.svg)" = "$1" ] || fail "there are not $1 panels"; }

# ring COUNT: the zeros exp((s + 2 pi i k) / N), where s is -1/2 and 1/2 in turn.
ring() {
    awk -v n="$1" 'BEGIN {
        for (k = 0; k < n; k++) {
            r = exp((k % 2 - 0.5) / n)
            angle = atan2(0, -1) * ((2 * k + 1) / n - 1)
            printf "%.17g %.17g\n", r * cos(angle), r * sin(angle)
        }
    }'
}

# ---- What is drawn

exits 0 plot three -o a.svg
empty out
empty err
panels 1
shows 1 'simple 2 0  simple -0.5 1  simple -0.5 -1.5'
exits 0 plot three -o a.svg --radius 1.2
shows 1 'simple -0.5 1'

exits 0 -p '(z - 2) * (z + i)^3' --plot a.svg
has out '^# status: verified'
shows 1 'simple 2 0  multiple 0 -1'
printf '%s\n' 1j -1 1j | exits 0 plot - -o a.svg
shows 1 'simple -1 0  multiple 0 1'
printf '%s\n' '# status: unverified' '1 0 1e-16 1' '1.00000000000000000001 0 1e-30 1' \
    '0 1 inf 1' '0 -1 1e-3 2' '0 -1 1e-3 2' '-1 0 0 2' '-1 0 0 2' | exits 0 plot - -o a.svg
shows 1 'simple 1 0  simple 1 0  unverified 0 1  unverified 0 -1  multiple -1 0'
printf '%s\n' '# status: unverified' '# digits: 20' '1 0 1e-16 1' '-1 0 1e-21 1' |
    exits 0 plot - -o a.svg
shows 1 'unverified 1 0  simple -1 0'
for format in text csv json; do
    printf '1 0 1\n1 2 1\n' | exits 0 --rows - --format "$format" -o many
    exits 0 plot many -o a.svg
    shows 1 'simple 0 1  simple 0 -1  multiple -1 0'
done

exits 0 -p 5 --plot a.svg
panels 1
shows 1 ''
exits 0 -p '1 -3' --plot a.svg
shows 1 'simple 3 0'
seq 20 | exits 0 plot - -o a.svg
panels 1
shows 1 "$(seq 20 | sed 's/.*/simple & 0/')"

# The frame reaches N ln|z| = 1, and 6% beyond.
ring 60 | exits 0 plot - -o a.svg
panels 2
shows 2 "$(seq 0 59 | awk '{ print "simple", (2 * $1 + 1) / 60 - 1, ($1 % 2 - 0.5) / 1.06 }')"

# One far zero does not shrink the others.
{ ring 10; echo 500 0; } | exits 0 plot - -o a.svg
panels 2
shows 1 "$(ring 10 | sed 's/^/simple /')"

# On a log scale the extremes lie 6% of their distance inside the frame: at 1/1.12 = 0.893.
for power in 8 200 300 800 999998; do
    printf '%s\n' "1e$power" "-1e-$power" "1e$((power / 2))j" | exits 0 plot - -o a.svg
    shows 2 'simple 0 0.893  simple 1 -0.893  simple 0.5 0.446'
done
exits 0 -p '1 -1e400 1' --plot a.svg
shows 2 'simple 0 0.893  simple 0 -0.893'
printf '%s\n' 1e400 -1e400j | exits 0 plot - -o a.svg
panels 1
shows 1 'simple 0 1.786  simple -0.5 1.786'

# A cluster fills its detail, less those margins.
for cluster in '1000 1000.001+0.001j' '1e-40 2e-40+1e-40j'; do
    echo "$cluster" | tr ' ' '\n' | exits 0 plot - -o a.svg
    shows 2 'simple 0.054 0.054  simple 0.946 0.946'
done

# Many zeros become a raster, and the marked ones stay markers.
{ ring 5000; echo 0 0.5; echo 0 0.5; } >many
exits 0 plot many -o a.svg
has a.svg '<image'
shows 1 'multiple 0 0.5'
{ ring 5000; echo 0.4 0; } | exits 0 plot - -o a.svg --radius 0.5
shows 1 'simple 0.9 0.5'

for roots in 0 '0 0' 1.7e308 4e-324 '1e-400 2e-400' '1 1.0000000000000002' '1e289 -1e289'; do
    for view in auto plane detail circle modulus; do
        echo "$roots" | tr ' ' '\n' | exits 0 plot - -o a.svg --view "$view"
        if grep -q -e ' -\{0,1\}nan' -e ' -\{0,1\}inf' a.svg; then fail "$roots: not finite"; fi
    done
done

# ---- Files

sort -r many >shuffled
for format in png svg pdf; do
    exits 0 plot many -o "first.$format"
done
sleep 1 # a date in a file would now differ
for format in png svg pdf; do
    exits 0 plot shuffled --format "$format"
    same out "first.$format"
done
head -c 8 first.png >start
bytes 89504e470d0a1a0a | same start -
has first.svg '</svg>'
has first.pdf '^%PDF-'
has first.pdf '^%%EOF'

exits 0 "$top_srcdir/data/lowpass.txt" -o zeros.json --plot direct.PNG
exits 0 plot zeros.json -o later.png
same direct.PNG later.png
exits 0 plot zeros.json -o later.png --title 'A filter'
if cmp -s direct.PNG later.png; then fail "the title is not drawn"; fi

# No disc is proven in no time, and the plot is still made.
noise 1500 | exits 1 - --time-limit 1e-9 --plot late.svg
markers late.svg >out
has out unverified

refuses 'needs -o FILE' plot three
refuses '\.png, \.svg or \.pdf' plot three -o a.jpg
refuses '\.png, \.svg or \.pdf' -p '1 2' --plot -
refuses 'cannot write' -p '1 2' --plot nowhere/a.png
refuses 'share a file' -p '1 2' -o b.svg --plot ./b.svg
refuses 'did you mean circle' plot three -o a.png --view circel
refuses 'does not show' plot three -o a.png --view circle --radius 2
cp three three.svg
refuses 'replace the input; give -o' plot three.svg -o three.svg
refuses 'replace the input; give --plot' three.svg --plot three.svg
same three three.svg

mkdir kept
echo old >kept/a.png
printf '1\nx\n' | refuses 'standard input:2' plot - -o kept/a.png
refuses 'cannot draw.*UTF-8' plot three -o kept/a.png --title "$(bytes ff)"
(ulimit -f 8 && refuses 'cannot write' plot three -o kept/a.png)
[ "$(ls -A kept) $(cat kept/a.png)" = 'a.png old' ] || fail "a failed plot left something"

exits 0 plot --help
sed 's/\\-/-/g' "$top_srcdir/doc/hroots.1" >manual
grep -o -e '^  .\{4\}--[a-z]*' out | grep -v -e help -e version | cut -c 7- | while read -r option; do
    has manual "$option"
    has "$top_srcdir/doc/plot.md" "$option"
done
