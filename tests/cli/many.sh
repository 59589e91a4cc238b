#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Rows, frames and files: each polynomial is factored as it would be alone, in order.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

rows_of() { sed -n "s/^$1,//p" "$2"; }
indexes() { [ "$(sed 1d out | cut -d , -f 1 | uniq | xargs)" = "$1" ] || fail "not indexes $1"; }

# matches INDEX FILE ARGUMENT...: that polynomial of the CSV file is the one given.
matches() {
    rows_of "$1" "$2" >found
    shift 2
    exits 0 --format csv "$@"
    sed 1d out >expected
    same found expected
}

printf '1 -3 2\n0 0 0\n0 2 1\n1 -2 1\n' >table
prints 'index,re,im,radius,multiplicity 0,1,0,0,1 0,2,0,0,1 2,-0.5,0,0,1 3,1,0,0,2 3,1,0,0,2' \
    --rows table --format csv
has err 'table: row 1: .*all zero'
has err 'leading zeros .* 1 row$'
exits 0 --rows table --ascending
has out '^0 0.5 0 0 1$'
has out '^# polynomial: index=2 degree=2 lead=1 status=verified '
has out '^# status: verified$'
exits 0 --rows - --format json <table
[ "$(grep -c '^{"index": [023], "degree": .*"roots": \[{"re": .*}\]}$' out)" = 3 ] ||
    fail "not one object a line"

exits 0 --rows table -o table.npy
has out '^# polynomials: 4$'
has table.npy "'shape': (4, 2)"
[ "$(od -A n -v -j 128 -t f8 table.npy | awk '{ for (i = 1; i <= NF; i++)
    print $i ~ /nan/ ? "nan" : $i + 0 }' | xargs)" = \
    '1 0 2 0 nan nan nan nan -0.5 0 nan nan 1 0 1 0' ] || fail "the matrix is wrong"
exits 0 --rows table --format npy
same out table.npy

# The other commands read one polynomial's roots, and no mixture.
for format in text csv json; do
    exits 0 --rows table --format "$format" -o all
    refuses 'all:[0-9]*: a second index' unfactor all
    exits 0 --rows -p '1 -3 2' --format "$format" -o one
    prints '1 -3 2' unfactor one
done

# A failure spoils one row, and the exit status shows the worst.
printf '1 -1\n1 1/0\n1 -3\n' >bad
exits 2 --rows bad --format csv
has err 'bad:2: '
indexes '0 2'
printf '1 -1\n1 2j\n1 -3\n' >complex
exits 2 --rows complex --method qr
has err 'complex: row 1: .*complex coefficients'
has out '^2 3 0 '
has out '^# failed: 1$'
printf '1e-400 -3\n1 -3\n' >huge
exits 2 --rows huge -o huge.npy
has err 'huge: row 0: .*beyond the range'
has huge.npy "'shape': (2, 1)"

noise 100 >signal
for hop in 7 20 33; do
    exits 0 --frame 20 --hop "$hop" signal --format csv
    indexes "$(seq 0 $((80 / hop)) | xargs)"
    mv out frames
    sed -n "$((2 * hop + 1)),$((2 * hop + 20))p" signal >frame
    matches 2 frames frame
done
exits 0 --frame 30 signal --format csv
indexes '0 1 2'
exits 0 --frame 3 -p '1 -0.2 0.01' --format csv
mv out frames
matches 0 frames -p '1 -0.2 0.01'

# At five points Hann's window is 0, 1/2, 1, 1/2, 0, and at three Hamming's is 0.08, 1, 0.08.
exits 0 --frame 5 --window hann -p '7 2 -3 4 7'
empty err
sed -n 's/^0 //p' out | cut -d ' ' -f 1 >found
printf '0\n1\n2\n' >expected
mv found out
near 1e-14 expected
exits 0 --frame 3 --window hamming -p '25 -10 100'
sed -n 's/^0 //p' out | cut -d ' ' -f 1 >found
printf '1\n4\n' >expected
mv found out
near 1e-14 expected
exits 2 --frame 2 --window hamming -p '1e999 1 1 1' --format csv
has err 'frame 0: .*cannot be windowed'
indexes 1

noise 3000 >long
for format in text json npy; do
    exits 0 --frame 12 --hop 5 --window hamming --threads 1 --format "$format" long
    mv out one
    exits 0 --frame 12 --hop 5 --window hamming --threads 5 --format "$format" long
    same one out
done
exits 1 --frame 1500 --time-limit 1e-9 long
has err 'long: frame 1: unverified'
has out '^# unverified: 2$'

refuses 'need --frame' signal --hop 3
refuses 'need --frame' --rows table --window hann
refuses 'give one' --rows --frame 3 table
refuses 'from 2 to' --frame 1 signal
refuses 'did you mean hamming' --frame 9 --window haming signal
refuses '100 of the 101 samples' --frame 101 signal
refuses 'need --output-dir' signal table
refuses 'needs --output-dir' signal --skip-existing
refuses 'give one' signal -o a --output-dir b
refuses 'use -o' - --output-dir b
refuses 'one polynomial' --rows table --plot a.png
refuses 'cannot write in this folder' signal --output-dir table/below
if [ -c /dev/full ]; then refuses 'disk is full' --frame 12 long -o /dev/full; fi

mkdir in other
echo '1 -3 2' >in/a.txt
echo '0 0' >in/b.txt
cp signal in/c.1.dat
cp signal other/a.dat
refuses 'both in/a.txt and other/a.dat' in/a.txt other/a.dat --output-dir new
refuses 'replace the input' in/a.txt --output-dir in --skip-existing
exits 2 in/a.txt in/b.txt missing in/c.1.dat --output-dir new/deep
has err 'b.txt: .*zero polynomial'
has err 'missing: cannot open'
has out '^# failed: 2$'
[ "$(ls -A new/deep)" = "$(printf 'a.txt\nc.1.txt')" ] || fail "the files are wrong"
exits 0 signal
same out new/deep/c.1.txt

echo precious >new/deep/a.txt
: >new/deep/c.1.txt
exits 0 in/a.txt in/c.1.dat --output-dir new/deep --skip-existing
has out '^# skipped: 1$'
has new/deep/c.1.txt verified
exits 0 signal -o new/deep/a.txt --skip-existing
has new/deep/a.txt precious

mkdir -p frames.d/long.csv
exits 2 --frame 20 --hop 33 --format csv long signal --output-dir frames.d
has err 'long.csv: this is a directory'
exits 0 --frame 20 --hop 33 --format csv signal
same out frames.d/signal.csv

# A large polynomial has all the threads, between small ones that share them.
echo 'z^140000 (z - 2)' >large
exits 0 signal large in/a.txt --output-dir mixed --format csv
[ "$(grep -c . mixed/large.csv)" = 140002 ] || fail "not one row a root"
has mixed/a.csv '^2,0,0,1$'

# A long recording is taken in pieces, in any form, from a file, a pipe or gzip.
noise 300000 >column
set -- --frame 9 --hop 9973 --start 5 --format csv
exits 0 "$@" column
mv out whole
sed -n "$((30 * 9973 + 6)),$((30 * 9973 + 14))p" column >frame
matches 30 whole frame
{ echo sample && cat column; } >headed
{ printf '\357\273\277' && cat headed; } >marked
paste -s -d , column >row
{ echo '[' && sed '$!s/$/,/' column && echo ']'; } >json
{ printf '# name: x\n# type: matrix\n# rows: 1\n# columns: 300000\n ' && paste -s -d ' ' column; } >octave
{ echo 'TIMESERIES A, 300000 samples' && paste - - - - - - <column; } >wrapped
for file in headed marked row json octave wrapped; do
    exits 0 "$@" "$file"
    same whole out
done
sed '' marked | "$HROOTS" "$@" - >out 2>err
same whole out
sed '' column | TMPDIR=absent "$HROOTS" "$@" - >out
same whole out
if built_with ZLIB; then
    gzip -c column >column.gz
    exits 0 "$@" column.gz
    same whole out
fi
echo oops >>column
exits 2 "$@" column
has err 'column:300001'

# The first frames wait in a full pipe, while the rest of the file is cut off.
{
    "$HROOTS" --frame 9 --threads 1 headed 2>err || echo $? >status
} | { head -c 1 >/dev/null && : >headed && cat >/dev/null; }
has status '^2$'
has err 'shrank'
