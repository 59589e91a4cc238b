## SPDX-License-Identifier: GPL-3.0-or-later
## A unit suite is one file, tests/FOLDER/NAME.c, and one line: unit_tests += tests/FOLDER/NAME
unit_tests =

## Exact numbers
unit_tests += tests/exact/expression
unit_tests += tests/exact/decimal
unit_tests += tests/exact/list
unit_tests += tests/exact/real
unit_tests += tests/exact/text
EXTRA_DIST += tests/exact/samples.h

## Kernels, polynomials, finders, refinement and proof
unit_tests += tests/roots/factor
unit_tests += tests/roots/rows
unit_tests += tests/roots/arrays
unit_tests += tests/roots/find
unit_tests += tests/grid/cells
unit_tests += tests/grid/grid
unit_tests += tests/grid/long_cell
unit_tests += tests/grid/models
unit_tests += tests/grid/rings
unit_tests += tests/grid/step
unit_tests += tests/grid/tables
EXTRA_DIST += tests/grid/reference.h
EXTRA_DIST += tests/grid/signals.h
unit_tests += tests/kernel/kernels
unit_tests += tests/kernel/limbs
unit_tests += tests/kernel/small
EXTRA_DIST += tests/kernel/variants.h
unit_tests += tests/prepare/limbs
unit_tests += tests/poly/poly
unit_tests += tests/roots/proof
unit_tests += tests/roots/refine
unit_tests += tests/roots/secular
unit_tests += tests/study/steps
unit_tests += tests/roots/hard
unit_tests += tests/roots/long
unit_tests += tests/roots/structure
unit_tests += tests/roots/select
unit_tests += tests/roots/signals
unit_tests += tests/base/base
unit_tests += tests/base/parallel
unit_tests += tests/roots/bounds
unit_tests += tests/roots/chebyshev
unit_tests += tests/roots/condition
unit_tests += tests/roots/uncertain

## Operations on polynomials
unit_tests += tests/poly/deflate
unit_tests += tests/poly/divide
unit_tests += tests/poly/eval
unit_tests += tests/poly/exactly
unit_tests += tests/study/generate
unit_tests += tests/poly/unfactor

## Signals
unit_tests += tests/signal/operations
unit_tests += tests/signal/window

## The whole library: the header's conventions, many callers at once, and failed allocations
unit_tests += tests/library/conventions
unit_tests += tests/library/threads
if CAN_WRAP
unit_tests += tests/library/memory
## It takes the shared FFTW, because the linker would wrap a private copy's allocations too.
tests_library_memory_SOURCES = tests/library/memory.c lib/base/fft.c
tests_library_memory_CPPFLAGS = $(AM_CPPFLAGS)
tests_library_memory_LDFLAGS = $(AM_LDFLAGS) -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc \
	-Wl,--wrap=aligned_alloc,--wrap=posix_memalign,--wrap=free
endif

## The library as a guest in another program
unit_tests += tests/guest/fork
tests_guest_fork_CFLAGS = $(AM_CFLAGS) $(OPENMP_CFLAGS)
unit_tests += tests/guest/stack
if BUILDS_SHARED
unit_tests += tests/guest/unload
tests_guest_unload_CPPFLAGS = $(AM_CPPFLAGS) \
	-DSHARED_LIBRARY='"$(abs_builddir)/lib/.libs/libhroots$(SHARED_SUFFIX)"'
EXTRA_tests_guest_unload_DEPENDENCIES = lib/libhroots.la
endif
if HAVE_FFTW_THREADS
unit_tests += tests/guest/fftw
tests_guest_fftw_CPPFLAGS = $(lib_libcore_la_CPPFLAGS)
tests_guest_fftw_LDADD = -lfftw3_threads $(LDADD)
## Its own fft.c, built without the private copy, comes before the library's.
unit_tests += tests/guest/shared_fftw
tests_guest_shared_fftw_SOURCES = tests/guest/fftw.c lib/base/fft.c
tests_guest_shared_fftw_CPPFLAGS = $(AM_CPPFLAGS)
tests_guest_shared_fftw_LDADD = -lfftw3_threads $(LDADD)
endif

## Judging roots from elsewhere
unit_tests += tests/verify/judge
unit_tests += tests/verify/verify

## A command-line test is one script and one line: cli_tests += tests/cli/NAME.sh
cli_tests =
cli_tests += tests/cli/arrays.sh
cli_tests += tests/cli/audio.sh
cli_tests += tests/cli/chebyshev.sh
cli_tests += tests/cli/choose.sh
cli_tests += tests/cli/cluster.sh
cli_tests += tests/cli/coe.sh
cli_tests += tests/cli/completion.sh
cli_tests += tests/cli/containers.sh
cli_tests += tests/cli/count.sh
cli_tests += tests/cli/deadline.sh
cli_tests += tests/cli/deflate.sh
cli_tests += tests/cli/digits.sh
cli_tests += tests/cli/escapes.sh
cli_tests += tests/cli/eval.sh
cli_tests += tests/cli/expression.sh
cli_tests += tests/cli/factor.sh
cli_tests += tests/cli/formats.sh
cli_tests += tests/cli/generate.sh
cli_tests += tests/cli/gzip.sh
cli_tests += tests/cli/grid.sh
cli_tests += tests/cli/hard.sh
cli_tests += tests/cli/interrupt.sh
cli_tests += tests/cli/languages.sh
cli_tests += tests/cli/library.sh
cli_tests += tests/cli/limits.sh
cli_tests += tests/cli/long.sh
cli_tests += tests/cli/manual.sh
cli_tests += tests/cli/many.sh
cli_tests += tests/cli/mat.sh
cli_tests += tests/cli/mseed.sh
cli_tests += tests/cli/npy.sh
cli_tests += tests/cli/npz.sh
cli_tests += tests/cli/output.sh
cli_tests += tests/cli/plot.sh
cli_tests += tests/cli/pol.sh
cli_tests += tests/cli/reproduce.sh
cli_tests += tests/cli/roots.sh
cli_tests += tests/cli/sac.sh
cli_tests += tests/cli/segy.sh
cli_tests += tests/cli/seismic.sh
cli_tests += tests/cli/signals.sh
cli_tests += tests/cli/speech.sh
cli_tests += tests/cli/tables.sh
cli_tests += tests/cli/text.sh
cli_tests += tests/cli/uncertain.sh
cli_tests += tests/cli/unfactor.sh
cli_tests += tests/cli/usage.sh
cli_tests += tests/cli/verify.sh
EXTRA_DIST += tests/cli/fields.sh
EXTRA_DIST += tests/cli/helpers.sh

## Guards: of the platform, of release 1, of the layers, and of the conventions' coverage
cli_tests += tests/install/platforms.sh
cli_tests += tests/layers/violations.sh
cli_tests += tests/library/covered.sh
cli_tests += tests/install/bootstrap.sh
cli_tests += tests/release/files.sh
cli_tests += tests/release/interface.sh
EXTRA_DIST += tests/layers/check.sh
EXTRA_DIST += tests/release/1
EXTRA_DIST += tests/release/abi.sh
EXTRA_DIST += tests/release/describe-abi.sh
EXTRA_DIST += tests/release/describe-interface.sh
EXTRA_DIST += tests/release/record.sh

## The harness

TESTS = $(cli_tests)
EXTRA_DIST += $(cli_tests)
TEST_EXTENSIONS = .sh
SH_LOG_COMPILER = $(SHELL)
AM_TESTS_ENVIRONMENT = export HROOTS='$(abs_builddir)/src/hroots$(EXEEXT)' \
	compiler='$(CC) $(AM_CFLAGS) $(CFLAGS) $(LDFLAGS)' \
	top_srcdir='$(abs_top_srcdir)' top_builddir='$(abs_top_builddir)' \
	LSAN_OPTIONS='print_suppressions=0:suppressions="$(abs_top_srcdir)/tests/support/leaks.supp"';
EXTRA_DIST += tests/support/leaks.supp

## Programs without flags of their own are the unit suites.
AM_CPPFLAGS += -I$(srcdir)/tests $(CHECK_CFLAGS)
LDADD = tests/support/libsupport.la lib/kernel/libportable8.la lib/libcore.la $(CHECK_LIBS)

check_PROGRAMS = tests/cli/holds
tests_cli_holds_LDADD = $(MPFR_LIBS)

if HAVE_CHECK
check_PROGRAMS += $(unit_tests)
TESTS += $(unit_tests)
check_LTLIBRARIES += tests/support/libsupport.la
tests_support_libsupport_la_LIBTOOLFLAGS = $(compile_once)
tests_support_libsupport_la_SOURCES = tests/support/main.c
tests_support_libsupport_la_SOURCES += tests/guest/host.c
tests_support_libsupport_la_SOURCES += tests/guest/host.h
tests_support_libsupport_la_SOURCES += tests/library/calls.c
tests_support_libsupport_la_SOURCES += tests/library/calls.h
tests_support_libsupport_la_SOURCES += tests/support/algebra.c
tests_support_libsupport_la_SOURCES += tests/support/algebra.h
tests_support_libsupport_la_SOURCES += tests/support/discs.c
tests_support_libsupport_la_SOURCES += tests/support/exact.h
tests_support_libsupport_la_SOURCES += tests/support/limbs.h
tests_support_libsupport_la_SOURCES += tests/support/problem.c
tests_support_libsupport_la_SOURCES += tests/support/problem.h
tests_support_libsupport_la_SOURCES += tests/support/random.h
tests_support_libsupport_la_SOURCES += tests/support/reference.c
tests_support_libsupport_la_SOURCES += tests/support/reference.h
tests_support_libsupport_la_SOURCES += tests/support/roots.c
tests_support_libsupport_la_SOURCES += tests/support/small.c
tests_support_libsupport_la_SOURCES += tests/support/small.h
tests_support_libsupport_la_SOURCES += tests/support/suite.h
else
check-local:
	@echo 'SKIP: the unit suites, because configure did not find Check'
endif

## The installed files

EXTRA_DIST += tests/install/client.c
EXTRA_DIST += tests/install/installed.sh

installcheck-local:
	@CC='$(CC)' CFLAGS='$(CFLAGS)' shared=$(enable_shared) static=$(enable_static) \
	shared_suffix='$(SHARED_SUFFIX)' \
	bindir='$(bindir)' libdir='$(libdir)' includedir='$(includedir)' mandir='$(mandir)' \
	completiondir='$(completiondir)' \
	pkgconfigdir='$(pkgconfigdir)' $(SHELL) $(srcdir)/tests/install/installed.sh
