## SPDX-License-Identifier: GPL-3.0-or-later
## `make bench` runs every part, and `make bench PARTS='library memory'` some.
## A part is one program, tests/bench/NAME.c, and two lines.

bench_programs =

bench_programs += tests/bench/kernel
tests_bench_kernel_LDADD = $(bench_ldadd)

bench_programs += tests/bench/small
tests_bench_small_LDADD = $(bench_ldadd)

bench_programs += tests/bench/library
tests_bench_library_LDADD = $(bench_ldadd)

bench_programs += tests/bench/frames
tests_bench_frames_LDADD = $(bench_ldadd)

bench_programs += tests/bench/mpsolve
tests_bench_mpsolve_LDADD = $(bench_ldadd)

bench_programs += tests/bench/exact
tests_bench_exact_LDADD = $(bench_ldadd)

bench_programs += tests/bench/hard
tests_bench_hard_LDADD = $(bench_ldadd)

bench_programs += tests/bench/grid
tests_bench_grid_LDADD = $(bench_ldadd)

bench_programs += tests/bench/signals
tests_bench_signals_LDADD = $(bench_ldadd)

bench_programs += tests/bench/verify
tests_bench_verify_LDADD = $(bench_ldadd)

bench_programs += tests/bench/questions
tests_bench_questions_LDADD = $(bench_ldadd)

bench_programs += tests/bench/operations
tests_bench_operations_LDADD = $(bench_ldadd)

bench_programs += tests/bench/crossover
tests_bench_crossover_LDADD = $(bench_ldadd)

bench_programs += tests/bench/memory
tests_bench_memory_LDADD = $(bench_ldadd)

bench_programs += tests/bench/seeds
tests_bench_seeds_LDADD = $(bench_ldadd)

bench_programs += tests/bench/python
tests_bench_python_LDADD = $(bench_ldadd)
EXTRA_DIST += tests/bench/python.py

EXTRA_PROGRAMS = $(bench_programs)
EXTRA_LTLIBRARIES = tests/bench/libbench.la
CLEANFILES += $(EXTRA_PROGRAMS) $(EXTRA_LTLIBRARIES)
bench_ldadd = tests/bench/libbench.la lib/libcore.la

tests_bench_libbench_la_LIBTOOLFLAGS = $(compile_once)
tests_bench_libbench_la_SOURCES = tests/bench/bench.h
tests_bench_libbench_la_SOURCES += tests/bench/input.c
tests_bench_libbench_la_SOURCES += tests/bench/measure.c
tests_bench_libbench_la_SOURCES += tests/bench/process.c

PARTS = $(bench_programs)

.PHONY: bench bench-programs
bench-programs: $(bench_programs)

bench: all bench-programs python-package
	@$(MKDIR_P) tests/bench/scratch && cd tests/bench/scratch || exit; \
	export HROOTS='$(abs_builddir)/src/hroots$(EXEEXT)'; \
	export PYTHONPATH='$(python_package)' HROOTS_BENCH_SCRIPT='$(abs_srcdir)/tests/bench/python.py'; \
	export PYTHON=$(python); \
	status=0; \
	for part in $(PARTS); do "../$${part##*/}" || status=1; done; \
	exit $$status

clean-local:
	rm -rf tests/bench/scratch
