#!/bin/sh
# SPDX-License-Identifier: GPL-3.0-or-later
# The manual's recipes for GNU parallel and Slurm, with a job killed half way.
# shellcheck source=tests/cli/helpers.sh
. "$(dirname "$0")/helpers.sh"

# recipe PATTERN: the manual's shell block that matches.
recipe() {
    awk -v pattern="$1" '/^```/ { if (block ~ pattern) printf "%s", block; block = ""; next }
        { block = block $0 "\n" }' "$top_srcdir/doc/many.md" >recipe
    [ -s recipe ] || fail "no recipe has $1"
}

# The content decides the format, so these need not be audio.
mkdir -p corpus/one 'corpus/two words' bin
noise 900 >corpus/one/a.wav
noise 1100 | tail -n 700 >'corpus/two words/a.wav'
noise 3000 >corpus/one/victim.wav
for folder in one 'two words'; do
    exits 0 --frame 512 --hop 160 --window hamming --format npy "corpus/$folder"/*.wav \
        --output-dir "whole/corpus/$folder"
done
ln -s "$HROOTS" bin/hroots
PATH=$scratch/bin:$PATH

find corpus -name '*.wav' >files.txt
recipe '#SBATCH'
for task in 1 2 3; do
    SLURM_ARRAY_TASK_ID=$task SLURM_CPUS_PER_TASK=2 sh recipe >out 2>err || fail "task $task"
done
diff -r whole zeros || fail "the array's files differ"
rm -r zeros

parallel --version 2>&1 | grep -q GNU || skip "no GNU parallel"
[ -d /proc/self/fd ] || skip "no /proc"
export PARALLEL_HOME="$scratch" PARALLEL_SHELL=/bin/sh

# This stand-in gives the victim much more to do, and kills it once it has written something.
rm bin/hroots
cat >bin/hroots <<'END'
#!/bin/sh
case $* in *victim*) ;; *) exec "$HROOTS" "$@" ;; esac
"$HROOTS" "$@" --hop 1 --digits 30 &
while [ -e "/proc/$!/exe" ]; do
    if find "/proc/$!/fd" -lname '*/zeros/*' -exec test -s {} \; -print | grep -q .; then
        kill -KILL $!
        break
    fi
    sleep 0.05
done
wait $!
END
chmod +x bin/hroots
recipe 'parallel -0'
if sh recipe >out 2>err; then fail "the killed job went unnoticed"; fi
has jobs.log '137.*victim'
[ "$(ls zeros/corpus/one)" = a.npy ] || fail "the killed job left a file"

ln -sf "$HROOTS" bin/hroots
sh recipe >out 2>err || fail "the second run failed"
[ "$(grep -c '^# skipped: 1$' out)" = 2 ] || fail "finished work was done again"
diff -r -x '.hroots-*' whole zeros || fail "the resumed files differ"
