#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# A row or a column of text is read rightly or refused.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

for text in '1\n-3\n2\n' '1 -3 2' '1,-3,2\n' '1, -3 , 2' '1\t-3\t2\t# p\n' '1\r\n-3\r\n2\r\n' \
    '# title\r1\r-3\r2' '\0357\0273\02771\n-3\n2' '# a, b\n\n  1 # one\n-3#two\n\n2.\n#' \
    '+1.0e0 -30E-1 4/2' '\t1\t\n\t-3\t\n\t2\t\n' '1;-3;2' '1 -3\t2' '1,\t-3,\t2' '1 -3 2;' \
    ' (1.0e+00+0.0e+00j)\n (-3.0e+00+0.0e+00j)\n (2.0e+00-0.0e+00j)\n' '"1","-3"," 2"' \
    '% x^2\n1 % a\n-3%b\n! c\n2 ! d\n' '0.1D+01 -.3d1 2' '1\n−3\n2' '1 –3 ２' '1,\n-3,\n2,\n,\n' \
    '# Gr\0366\0337e\n1\0240-3 2\n\0032' '```text\n1 -3 2\n```\n' 'p = 1 -3 2' 'taps: 1, -3, 2' \
    '\0377\03761\0\n\0\022\00423\0\r\0\n\00002\0' '\0376\0377\00001\0 \0-\00003\0 \00002' \
    '1\0 \0-\00003\0 \00002\0' ',1\n,-3\n,2\n'; do
    reads '1 -3 2' "$text"
    empty err
done

# What is passed over is named.
for title in taps 'Gr\0366\0337e' 'Channel 1' 'FORMAT: gain = 1.5' '3rd order' 'V*2' 'p =\n' \
    'Run 5, left\n[V]' '"x"' 'Report\n""\nx' 'MATLAB export' '3 taps' 'taps: 3' \
    'h(n)' 'taps\n----' 'значение'; do
    reads '1 -3 2' "$title\n1\n-3\n2\n"
    has err 'note: .*heading'
done
reads '1 -3 2' '1,-3,2,\n'
has err 'note: .*empty cells'
for title in 'about 1' 'x 1.5' 'O.5' '\00441' '—1' 'I' 'taps 1 2' 'n/a' '1.5V' '2024 results' '""' - \
    'p = 1,' 'Coefficients: 1' '********' '=1/3' 'sqrt(2)' pi '½' '∞' Jan-02; do
    rejects ':1: ' "$title\n1\n-3\n2\n"
done
rejects ':2: .*head of a .pol' 'Notes\nDegree=2;\nReal;\n1\n-3\n2\n'

for text in '1+2i\n3-4i' '1 + 2j 3 - 4j' '1+ 2j, 3 -4.0j' '(1+2j) (3 - 4j)' '(1,2) ( 3 , -4 )' \
    '(1,2),(3,-4)' '"(1, 2)"\n"(3, -4)"' '1 + 2im\n3 - 4im' '1.0000 + 2.0000i   3.0000 - 4.0000i'; do
    reads '1+2j 3-4j' "$text"
done
reads '1 2j' '1, +2j'
reads '1j 1' 'i 1'
reads '1 -2j' '1 -2j'
has err 'coefficient of its own'

for text in '1,5;-2,25;3' '1,5\t-2,25\t3' '"1,5","-2,25","3"' '"1,5"\n"-2,250"\n3' '1,5 -2,25 3' \
    '15,0e-1;-2,250;3,000'; do
    reads '1.5 -2.25 3' "$text"
done
reads '1 2.5 3' '1\n2,5\n3\n'
reads '1.05 2.5' '1,05\n2,5\n'
for text in '1,5\n2,5\n' '1,5 2,5' '1,500;2,500' '"1,500"\n"2,500"' '1,500, 2,5'; do
    rejects ':1: .*--decimal-comma' "$text"
    reads '1.5 2.5' "$text" --decimal-comma
done
reads '1.5 2.5' 'Wert\n1,5\n2,5\n' --column wert
for text in '1,000,000' '12 000 5' '1,05' '1,5 2' '999\n1,200\n5\n' '1,234.5;2' '1.234,5;2' '1,5;1.234' \
    '1\0302\0240234\n5\n' "1'234;5"; do
    rejects ':[12]: .*\(thousands\|decimal comma\)' "$text"
done

rejects ': .*empty' ''
rejects ': .*empty' 'value\n'
rejects ': .*empty' 're,im\n'
rejects ':2: an empty cell' 'value\n""\n1\n2\n'
rejects ': .*empty' '# nothing\n\n'
rejects ":3: 'two' is not a number" '1\r\n-3\r\ntwo\r\n'
for value in nan NaN inf -Infinity '1+nanj'; do
    rejects ':2: .*NaN or infinity' "1\n$value\n2\n"
    rejects ':1: .*NaN or infinity' "$value\n1\n2\n"
done
rejects ':1: .*limit' '1 1e1000001'
rejects ':1: .*without spaces' '1 - 3 2'
rejects ':1: .*remove the space' '1 +2j 3'
rejects ':1: .*remove the space' '1. -2.j 3.+4.j'
rejects ':1: .*one kind of separator' '1 -2j, 3'
rejects ':1: .*one kind of separator' '1, 2 3'
rejects ':1: .*two coefficients or one' '(1,2)'
for text in '1,,2' ',1,2' '1, ,2' '1\t\t2' '\t1\t2' '1;;2' '1,"",2'; do
    rejects ':1: an empty cell' "$text"
done
rejects ':2: an empty cell' '1\n""\n2\n'
rejects ':2: .*negative number' '1\n(7)\n'
for value in '#N/A' '#DIV/0!' '#WERT!' '########'; do
    rejects ':2: .*spreadsheet' "1\n$value\n2\n"
done
for value in '1.#INF' '5%' '1/3!' '3-' '...'; do
    rejects ':2: .*not a number' "1\n$value\n2\n"
done
for text in '1,####,2' '1 2 #### 4' '1 2 ####' '####,2' '####\t2' '1; #### ;2'; do
    rejects ":1: '####' .*spreadsheet" "$text"
done
for text in '  1\n  ####\n  2' '-.5\n####\n2' '"1"\n####\n2' '1\n#### \n2' '1\n2\n####\n'; do
    rejects ":[23]: '####' .*spreadsheet.*space after" "$text"
done
reads '1 -3 2' '### 1\n1\n### run 2 ###\n-3 ### a\n2\n# #######\n'
for note in '(*)' 'a/*.wav b*/c' '/*.wav */' '2020/*x */' '(*a' 'b*)'; do
    reads '1 -3 2' "tap,note\n1,$note\n-3,ok\n2,$note*)\n" --column tap
done
reads '-1.5' 'r =\n\n  -1.5\n'
reads '1 -3 2' '########\n# run 5\n########\n1\n-3\n2\n'
reads '1 -3 2' '%{\n7\n%{\n8\n%}\n9\n%}\n1\n-3 /* a\n4 */\n(* 5 *) 2\n'
reads '1 -3 2' '# data/*.wav\n1\n-3\n2\n# */\n'
rejects ':1: .*base 10' 'radix=16;\ncoefdata=\n0010,\n0020;\n'
rejects ':1: .*base 10' '% Coefficient Format: Hexadecimal\n0010\n0020\n'
reads '10 20' 'radix=10;\ncoefdata=\n10,\n20;\n'
rejects ":2: 'Größe.t.xE2.x82.xAC'" '1;2\nGröße\t€;2\n' --column 1 --header-lines 0
rejects ':1: .*percentage' '5 %;3 %'
rejects ': .*UTF-16 text is truncated' '\0377\03761\0 \00002'
rejects ': binary data' '1 2\0 3'

refuses 'missing.txt: .*No such file' missing.txt
refuses 'directory' .
refuses 'standard input: .*empty' - </dev/null
refuses 'no channel 2' --channel 2 -p '1 2'

# A file of roots has the same encodings.
printf '\377\376\022\0421\000\n\0002\000' >roots
prints '1 -1 -2' unfactor roots

# A pipe that outgrows the first buffer, into a file whose name says nothing and which is mapped.
{ yes 0.0000000000 | head -n 100000; printf '1\n-2\n'; } | tee long.npy | finds '2 0' -
finds '2 0' long.npy
finds '2 0' long.npy --start 100000
