#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# Tables: the header or an option says which cells are the coefficients.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

for text in 'time,left\n0,1.5\n1,-3\n2,2\n' 'time;Left\n0;1,5\n1;-3\n2;2\n' \
    'time (s)\tleft (%)\n0\t1.5\n1\t-3\n2\t2\n' '# time left\n0 1.5\n1  -3\n2 2' \
    'Report, May\n,\nRate,8000\n"time","left"\n-,V\n0,1.5,\n\n1,-3,\n2,2,\n,,\n' \
    'sep=;\nname;left\na 1;1.5\n"b;c";-3\nd;2' 'day,left\n2024-01-01T10:00,1.5\n2024-01-02T10:00,-3\n2024-01-03T10:00,2' \
    '[{"time": 0, "left": 1.5}, {"left": -3, "time": 1}, {"time": null, "left": "2"}]'; do
    reads '1.5 -3 2' "$text" --column left
    holds '1.5 -3 2' in --column 2
    refuses 'in:[0-9]*: 2 columns (.*--column.*--complex.*--flatten.*--rows' in
done
refuses "no column is named 'right'.*time, left" in --column right
refuses 'no column 3' in --column 3
refuses 'only one of' in --column 1 --flatten
rejects ": several columns are named" 'a,a\n1,2\n3,4' --column a
rejects ':3: an empty cell' 'a,b\n1,2\n3,\n4,5' --column b
holds '1 3 4' in --column a
rejects ':3: an empty cell' 'a\tb\n1\t2\n\t3\n4\t5' --column a
rejects ':2: an empty cell' '1,2\n,\n4,5' --column 1
rejects ':2: an empty cell' 'a,b\n1,\n3,\n' --column b
refuses '2 columns' in
rejects ':3: 3 cells in a table of width 2' '0,1\n1,2\n2,1,200.5\n' --column 2
rejects ':3: 1 cell .*truncated' '0 1\n1 2\n2' --column 1
rejects ':1: 2 names above 3 columns' 'a,b\n0,1,5\n1,2,5\n' --column 2
rejects ":3: 'Total'" '0,5\n1,2\nTotal,3\n' --column 2
rejects ":2: .*about" 'a,b\nabout 1,0\n2,1\n3,2\n' --column 1
rejects ': .*single row' '1 2 3' --column 1
rejects ':2: .*has a point' '0,5;7\n1,5;1.234\n' --column 2

# The row numbers of pandas and of R are no coefficients.
reads '5 -3 2' ',0\n0,5\n1,-3\n2,2\n'
reads '5 -3 2' '"","x"\n"1",5\n"2",-3\n"3",2\n'

for text in 're,im\n1,2\n3,-4' 'Imag;Real\n2;1\n-4;3' 'Real;Imag\n1,0;2\n3;-4' '# re,im\n1 2\n3 -4' \
    'k real imag\n0 1 2\n1 3 -4' '[{"re": 1, "im": 2}, {"re": 3, "im": -4}]' \
    'power,re,im\n0,3,-4\n1,1,2'; do
    reads '1+2j 3-4j' "$text"
    empty err
done
reads '1+2j 3-4j' '1 2\n3 -4' --complex
reads '1+2j 2-4j' 'taps\n1 2\n2 -4' --complex
rejects ':1: --complex needs 2' '1 2 3\n4 5 6' --complex
rejects ': .*unfactor' 're,im,radius,multiplicity\n1,0,0,1\n'

reads '2 0 0 -1/3' 'power,coefficient\n0,-1/3\n3,2\n'
reads '2 0 0 -1' '# Coefficient Power\n2.0e+00 3.0e+00\n-1.0e+00 0.0e+00\n'
finds '2 0' --ascending -p "$(printf 'power coefficient\n1 1\n0 -2')"
rejects ':3: the power 1 is given twice' 'power,coefficient\n1,1\n1,2\n'
rejects ':2: a power must be' 'power,coefficient\n-1,1\n1,2\n'
rejects ':2: a power must be' 'power,coefficient\n1.5,1\n1,2\n'
rejects ': .*limit' 'power,coefficient\n1e30,1\n'

rejects ':1: 3 columns and 2 rows' '1 2 3\n4 5\n'
holds '1 2 3 4 5' in --flatten
holds '3 4' in --flatten --start 2 --length 2
refuses 'only 5 numbers' in --flatten --start 5
refuses 'only 5 numbers' in --flatten --start 1 --length 5
rejects ':1: an empty cell' '1,2,\n4,5,6\n' --flatten
reads '1 2 3 4 5' 'TIMESERIES A_B, 5 samples, 50 sps, SLIST, INTEGER, \n1\t2\t3\n4\t5\n'
rejects ':1: .*truncated' 'TIMESERIES A_B, 7 samples, 50 sps, SLIST, INTEGER, \n1\t2\t3\n4\t5\n' --flatten
rejects ':3: 2 columns' 'Run of 4 samples\nt,x\n0,1\n1,2\n'
reads '2 3' 'nan\n2\n3\n' --start 1
refuses 'one polynomial' -p 'x^2 - 1' --start 1

# The options choose from POLY, and leave the divisor whole.
printf '0,1\n1,-3\n2,2\n' >table
prints '1 -2' divide table --column 2 -p '1 -1'

if [ -n "$corpus" ]; then
    record=$corpus/signals/seismic-11k.slist
    holds "$(tail -n +2 "$record" | xargs | cut -d ' ' -f 11001-)" "$record" --start 11000
fi

# A first row that lacks its first number is not pandas's heading.
printf 're,im\n,0\n-3.25,1\n2,0.5\n' >gap.csv
refuses 'gap.csv:2' gap.csv
printf ',0\n-3.25,1\n2,0.5\n' >gap.csv
refuses 'gap.csv:1' gap.csv --complex
printf ',0\n0,1\n1,-3\n2,2\n' >pandas.csv
finds '1 0 2 0' pandas.csv

# Labels of the rows, whatever their values.
for text in ',a,b,c\n7,1,-5,6\n' 'Unnamed: 0,a,b,c\n0,1,-5,6\n' ',Unnamed: 0,a,b,c\n0,4,1,-5,6\n' \
    '"a" "b" "c"\n"1" 1 -5 6\n' ',x\n0.5,1\n0.7,-5\n0.9,6\n' '"x"\n"1" 1\n"2" -5\n"3" 6\n'; do
    reads '1 -5 6' "$text"
done
three_and_five='index,re,im,radius,multiplicity 0,3,0,0,1 1,5,0,0,1'
for text in '"1" 1 -3\n"2" 1 -5\n' 'V1,V2\n1,1,-3\n2,1,-5\n' 'a b\n7.5 1 -3\n4 1 -5\n' \
    '     a  b\n0.5  1 -3\n0.5  1 -5\n' 'V1 V2\n1 1 -3\n2 1 -5\n'; do
    rejects ':[12]: .*only number the rows.*--start 1.*--start 0' "$text" --rows
    prints "$three_and_five" in --rows --start 1 --format csv
done
holds '-3 -5' in --column V2
refuses 'only number the rows' in --rows --header-lines 1
holds '1 1 -3 2 1 -5' in --flatten --start 0
rejects ':2: .*one name short.*--start 1' '   a  b  c\n1  1 -5  6'
holds '1 -5 6' in --start 1
holds '1 1 -5 6' in --start 0
for title in 'filter taps\n' ' filter taps\n ' 'p =\n\n  ' '  p =\n'; do
    reads '1 -3 2' "${title}1 -3 2\n"
done
reads '1 -3 2 2 1 1' 'A =\n\n 1 -3 2\n 2 1 1\n' --flatten
rejects ':3: 2 columns' 'a,b\n,V\n5,1\n7,2\n'
reads '5.5 6' 'X_Value\tVoltage\tComment\n0.0\t5.5\n0.1\t6\n' --column Voltage

# pandas numbers the columns that have no names.
for option in '--column 2' --flatten --rows; do
    # shellcheck disable=SC2086 # an option and its value
    rejects ':1: .*--header-lines 1 if so, and --header-lines 0' '0,1,2\n1,-3,2\n1,-5,6\n' $option
done
holds '-3 -5' in --column 2 --header-lines 1
holds '1 -3 -5' in --column 2 --header-lines 0
rejects ':1: .*number the columns' '0,1\n1,2\n3,4\n' --complex
rejects ':1: .*number the columns' '   0  1\n0  1 -3\n1  1 -5\n' --rows
prints "$three_and_five" in --rows --header-lines 1 --format csv
for head in ,0,1,2 0,1,2; do
    reads '1 -5 6' "$head\n7,1,-5,6\n" --header-lines 1
done
rejects ':2: .*one name short' 'a;b;c\n7;1;-5;6\n'
rejects ':1: .*number the columns' '0 1 2\n1 -3 2\n1 -5 6\n' --rows
reads '1 -3 2' '2024 results\n\n[7]\n1\n-3\n2\n' --header-lines 3
rejects ':1: .*not a number' 'taps\n1\n-3\n2\n' --header-lines 0

reads '1 2 3 4' '# 4 values\n1 2\n3 4\n'
has err 'note: .*one list'
reads '1 2' 'Length processed: 5 samples\n1\n2\n'
has err 'may be truncated'
exits 0 eval -p '1 2' --at 1 --at 2 -o values.csv
refuses 'from eval' values.csv
rejects ': .*Matrix Market' '%%MatrixMarket matrix array real general\n2 1\n5\n7\n'

# A table longer than a page is checked and read to its end.
noise 9000 | awk '{ print NR ";" $1 ",5" }' >long
holds "$(noise 9000 | tail -n 3 | sed 's/$/.5/' | xargs)" long --column 2 --start 8997
for row in '1;2;3' 'Total;5' '1'; do
    sed "8000s/.*/$row/" long >in
    refuses 'in:8000: ' in --column 2 --length 3
done

# The totals that close a table are no coefficients.
for label in Total 'Grand Total' SUM: 'mean (V)' 'Summe'; do
    rejects ':4: .*sums up the 2' "name,a,b\nx,1,3\ny,2,4\n$label,3,7\n" --column a
done
holds '3 4' in --column 3 --length 2
refuses 'sums up' in --column a --ascending
exits 2 in --rows --start 1
has err ':4: .*sums up'
exits 2 in --column a --frame 3
rejects ':3: .*sums up' '1;x\n2;y\n3;total\n' --column 1
rejects ":3: 'Count'" 'x 1\ny 2\nCount 2\nMean 1.5\nStd 0.7\n' --column 2
rejects ':1: .*sums up' '[{"n": "x", "a": 1}, {"n": "y", "a": 2}, {"n": "total", "a": 3}]' --column a
rejects ':4: .*sums up' 'n,re,im\nx,1,3\ny,2,4\nTotal,3,7\n'
refuses 'sums up' unfactor in
reads '5 2' '0,5\n1,2\nTotal,7\n' --column 2 --length 2
rejects ":1: 'total' labels a column" 'a,b,total\n1,2,3\n'
holds '1 2' in --length 2
for labels in 'a sum b' 'raw mean mean' 'linear min max' 'sum mean total'; do
    reads '1 2 3' "$(echo "$labels" | awk '{ print $1 ",1\\n" $2 ",2\\n" $3 ",3" }')" --column 2
done

if [ -n "$corpus" ]; then
    refuses 'sums up' "$corpus/misread/total-row.csv" --column tap
    refuses octal "$corpus/misread/octal.h.txt"
    refuses 'division of integers' "$corpus/misread/integer-division.h.txt"
    holds '1 -2 3 7' "$corpus/misread/taps.coe"
fi
