## SPDX-License-Identifier: GPL-3.0-or-later
## libcore holds the whole library. The installed libhroots is made from it, and the program
## and the unit tests link it directly.

noinst_LTLIBRARIES = lib/libcore.la
lib_libcore_la_CPPFLAGS = $(AM_CPPFLAGS) $(PRIVATE_FFTW_CPPFLAGS)
lib_libcore_la_LIBTOOLFLAGS = $(compile_once)
lib_libcore_la_LIBADD = $(kernel_variants) $(GSL_LIBS) $(FFTW_LIBS) $(MPC_LIBS) $(MPFR_LIBS)

lib_libcore_la_SOURCES = lib/hroots.h

## What everything stands on
lib_libcore_la_SOURCES += lib/base/fft.c
lib_libcore_la_SOURCES += lib/base/fft.h
lib_libcore_la_SOURCES += lib/base/lock.c
lib_libcore_la_SOURCES += lib/base/lock.h
lib_libcore_la_SOURCES += lib/base/memory.c
lib_libcore_la_SOURCES += lib/base/memory.h
lib_libcore_la_SOURCES += lib/base/move.c
lib_libcore_la_SOURCES += lib/base/move.h
lib_libcore_la_SOURCES += lib/base/options.c
lib_libcore_la_SOURCES += lib/base/parallel.c
lib_libcore_la_SOURCES += lib/base/parallel.h
lib_libcore_la_SOURCES += lib/base/run.c
lib_libcore_la_SOURCES += lib/base/run.h
lib_libcore_la_SOURCES += lib/base/sort.c
lib_libcore_la_SOURCES += lib/base/sort.h
lib_libcore_la_SOURCES += lib/base/status.c
lib_libcore_la_SOURCES += lib/base/twister.h

## The family of numbers
lib_libcore_la_SOURCES += lib/arith/ball.c
lib_libcore_la_SOURCES += lib/arith/ball.h
lib_libcore_la_SOURCES += lib/arith/bound.h
lib_libcore_la_SOURCES += lib/arith/mp.c
lib_libcore_la_SOURCES += lib/arith/mp.h
lib_libcore_la_SOURCES += lib/arith/scalar.h
lib_libcore_la_SOURCES += lib/arith/scaled.h
lib_libcore_la_SOURCES += lib/arith/twofold.h

## Exact numbers and expressions
lib_libcore_la_SOURCES += lib/exact/chebyshev.c
lib_libcore_la_SOURCES += lib/exact/chebyshev.h
lib_libcore_la_SOURCES += lib/exact/compare.c
lib_libcore_la_SOURCES += lib/exact/curve.c
lib_libcore_la_SOURCES += lib/exact/curve.h
lib_libcore_la_SOURCES += lib/exact/decimal.c
lib_libcore_la_SOURCES += lib/exact/decimal.h
lib_libcore_la_SOURCES += lib/exact/expression/cancel.c
lib_libcore_la_SOURCES += lib/exact/expression/extent.c
lib_libcore_la_SOURCES += lib/exact/expression/extent.h
lib_libcore_la_SOURCES += lib/exact/expression/kronecker.c
lib_libcore_la_SOURCES += lib/exact/expression/label.c
lib_libcore_la_SOURCES += lib/exact/expression/label.h
lib_libcore_la_SOURCES += lib/exact/expression/parse.c
lib_libcore_la_SOURCES += lib/exact/expression/quotient.c
lib_libcore_la_SOURCES += lib/exact/expression/quotient.h
lib_libcore_la_SOURCES += lib/exact/expression/stack.c
lib_libcore_la_SOURCES += lib/exact/expression/stack.h
lib_libcore_la_SOURCES += lib/exact/expression/terms.c
lib_libcore_la_SOURCES += lib/exact/expression/terms.h
lib_libcore_la_SOURCES += lib/exact/expression/token.c
lib_libcore_la_SOURCES += lib/exact/expression/token.h
lib_libcore_la_SOURCES += lib/exact/flint.c
lib_libcore_la_SOURCES += lib/exact/flint.h
lib_libcore_la_SOURCES += lib/exact/format.c
lib_libcore_la_SOURCES += lib/exact/gcd.c
lib_libcore_la_SOURCES += lib/exact/gcd.h
lib_libcore_la_SOURCES += lib/exact/integers.c
lib_libcore_la_SOURCES += lib/exact/integers.h
lib_libcore_la_SOURCES += lib/exact/list.c
lib_libcore_la_SOURCES += lib/exact/modular.c
lib_libcore_la_SOURCES += lib/exact/modular.h
lib_libcore_la_SOURCES += lib/exact/number.h
lib_libcore_la_SOURCES += lib/exact/parse.c
lib_libcore_la_SOURCES += lib/exact/poly.c
lib_libcore_la_SOURCES += lib/exact/powers.c
lib_libcore_la_SOURCES += lib/exact/powers.h
lib_libcore_la_SOURCES += lib/exact/real.c
lib_libcore_la_SOURCES += lib/exact/round.c
lib_libcore_la_SOURCES += lib/exact/split.c
lib_libcore_la_SOURCES += lib/exact/squarefree.c
lib_libcore_la_SOURCES += lib/exact/squarefree.h
lib_libcore_la_SOURCES += lib/exact/substitute.c
lib_libcore_la_SOURCES += lib/exact/substitute.h
lib_libcore_la_SOURCES += lib/exact/text.h

## The vector loops' interface
lib_libcore_la_SOURCES += lib/kernel/batch.h
lib_libcore_la_SOURCES += lib/kernel/links.h
lib_libcore_la_SOURCES += lib/kernel/compensated.h
lib_libcore_la_SOURCES += lib/kernel/dispatch.c
lib_libcore_la_SOURCES += lib/kernel/kernel.h
lib_libcore_la_SOURCES += lib/kernel/limbs.h
lib_libcore_la_SOURCES += lib/kernel/simd.h
lib_libcore_la_SOURCES += lib/kernel/small.h
lib_libcore_la_SOURCES += lib/kernel/small_lanes.h

## Polynomials made ready for doubles
lib_libcore_la_SOURCES += lib/prepare/limbs.c
lib_libcore_la_SOURCES += lib/prepare/limbs.h
lib_libcore_la_SOURCES += lib/prepare/polygon.c
lib_libcore_la_SOURCES += lib/prepare/polygon.h
lib_libcore_la_SOURCES += lib/prepare/rounded.c
lib_libcore_la_SOURCES += lib/prepare/rounded.h

## Rings and local models
lib_libcore_la_SOURCES += lib/grid/cells.c
lib_libcore_la_SOURCES += lib/grid/cells.h
lib_libcore_la_SOURCES += lib/grid/blocks.c
lib_libcore_la_SOURCES += lib/grid/blocks.h
lib_libcore_la_SOURCES += lib/grid/long_cell.c
lib_libcore_la_SOURCES += lib/grid/long_cell.h
lib_libcore_la_SOURCES += lib/grid/long_models.c
lib_libcore_la_SOURCES += lib/grid/models.c
lib_libcore_la_SOURCES += lib/grid/models.h
lib_libcore_la_SOURCES += lib/grid/rings.c
lib_libcore_la_SOURCES += lib/grid/rings.h
lib_libcore_la_SOURCES += lib/grid/weighted.c
lib_libcore_la_SOURCES += lib/grid/weighted.h
lib_libcore_la_SOURCES += lib/grid/window.c
lib_libcore_la_SOURCES += lib/grid/window.h

## Operations on polynomials
lib_libcore_la_SOURCES += lib/poly/batch.c
lib_libcore_la_SOURCES += lib/poly/batch.h
lib_libcore_la_SOURCES += lib/poly/circle.c
lib_libcore_la_SOURCES += lib/poly/deflate.c
lib_libcore_la_SOURCES += lib/poly/deflate.h
lib_libcore_la_SOURCES += lib/poly/division.c
lib_libcore_la_SOURCES += lib/poly/division.h
lib_libcore_la_SOURCES += lib/poly/eval.c
lib_libcore_la_SOURCES += lib/poly/evaluator.c
lib_libcore_la_SOURCES += lib/poly/evaluator.h
lib_libcore_la_SOURCES += lib/poly/expand.c
lib_libcore_la_SOURCES += lib/poly/expand.h
lib_libcore_la_SOURCES += lib/poly/factors.c
lib_libcore_la_SOURCES += lib/poly/factors.h
lib_libcore_la_SOURCES += lib/poly/horner.c
lib_libcore_la_SOURCES += lib/poly/horner.h
lib_libcore_la_SOURCES += lib/poly/precise.c
lib_libcore_la_SOURCES += lib/poly/precise.h
lib_libcore_la_SOURCES += lib/poly/quotient.c
lib_libcore_la_SOURCES += lib/poly/quotient.h
lib_libcore_la_SOURCES += lib/poly/recurrence.c
lib_libcore_la_SOURCES += lib/poly/recurrence.h
lib_libcore_la_SOURCES += lib/poly/results.c
lib_libcore_la_SOURCES += lib/poly/results.h
lib_libcore_la_SOURCES += lib/poly/series.c
lib_libcore_la_SOURCES += lib/poly/series.h
lib_libcore_la_SOURCES += lib/poly/sectors.c
lib_libcore_la_SOURCES += lib/poly/sectors.h
lib_libcore_la_SOURCES += lib/poly/settle.c
lib_libcore_la_SOURCES += lib/poly/spectra.c
lib_libcore_la_SOURCES += lib/poly/unfactor.c
lib_libcore_la_SOURCES += lib/poly/unfactor.h
lib_libcore_la_SOURCES += lib/poly/values.c
lib_libcore_la_SOURCES += lib/poly/values.h

## Finding and proving roots
lib_libcore_la_SOURCES += lib/roots/arrays.c
lib_libcore_la_SOURCES += lib/roots/centre.c
lib_libcore_la_SOURCES += lib/roots/centre.h
lib_libcore_la_SOURCES += lib/roots/chebyshev/condition.c
lib_libcore_la_SOURCES += lib/roots/chebyshev/images.c
lib_libcore_la_SOURCES += lib/roots/chebyshev/images.h
lib_libcore_la_SOURCES += lib/roots/chebyshev/place.c
lib_libcore_la_SOURCES += lib/roots/chebyshev/points.c
lib_libcore_la_SOURCES += lib/roots/chebyshev/polish.c
lib_libcore_la_SOURCES += lib/roots/chebyshev/separate.c
lib_libcore_la_SOURCES += lib/roots/chebyshev/series.c
lib_libcore_la_SOURCES += lib/roots/chebyshev/series.h
lib_libcore_la_SOURCES += lib/roots/condition.c
lib_libcore_la_SOURCES += lib/roots/condition.h
lib_libcore_la_SOURCES += lib/roots/deflate_by.c
lib_libcore_la_SOURCES += lib/roots/disc.h
lib_libcore_la_SOURCES += lib/roots/find/cell.c
lib_libcore_la_SOURCES += lib/roots/find/cell.h
lib_libcore_la_SOURCES += lib/roots/find/deflate.c
lib_libcore_la_SOURCES += lib/roots/find/find.c
lib_libcore_la_SOURCES += lib/roots/find/find.h
lib_libcore_la_SOURCES += lib/roots/find/grid.c
lib_libcore_la_SOURCES += lib/roots/find/iterate.c
lib_libcore_la_SOURCES += lib/roots/find/iterate.h
lib_libcore_la_SOURCES += lib/roots/find/qr.c
lib_libcore_la_SOURCES += lib/roots/find/schedule.c
lib_libcore_la_SOURCES += lib/roots/find/schedule.h
lib_libcore_la_SOURCES += lib/roots/polish.c
lib_libcore_la_SOURCES += lib/roots/polish.h
lib_libcore_la_SOURCES += lib/roots/prove/check.c
lib_libcore_la_SOURCES += lib/roots/prove/check.h
lib_libcore_la_SOURCES += lib/roots/prove/exact.c
lib_libcore_la_SOURCES += lib/roots/prove/exact.h
lib_libcore_la_SOURCES += lib/roots/prove/rouche.c
lib_libcore_la_SOURCES += lib/roots/prove/rouche.h
lib_libcore_la_SOURCES += lib/roots/repair.c
lib_libcore_la_SOURCES += lib/roots/repair.h
lib_libcore_la_SOURCES += lib/roots/result.c
lib_libcore_la_SOURCES += lib/roots/result.h
lib_libcore_la_SOURCES += lib/roots/rows.c
lib_libcore_la_SOURCES += lib/roots/secular/aberth.c
lib_libcore_la_SOURCES += lib/roots/secular/answer.c
lib_libcore_la_SOURCES += lib/roots/secular/group.c
lib_libcore_la_SOURCES += lib/roots/secular/group.h
lib_libcore_la_SOURCES += lib/roots/secular/line.c
lib_libcore_la_SOURCES += lib/roots/secular/line.h
lib_libcore_la_SOURCES += lib/roots/secular/link.c
lib_libcore_la_SOURCES += lib/roots/secular/newton.c
lib_libcore_la_SOURCES += lib/roots/secular/nodes.c
lib_libcore_la_SOURCES += lib/roots/secular/nodes.h
lib_libcore_la_SOURCES += lib/roots/secular/restart.c
lib_libcore_la_SOURCES += lib/roots/secular/round.h
lib_libcore_la_SOURCES += lib/roots/secular/secular.c
lib_libcore_la_SOURCES += lib/roots/secular/secular.h
lib_libcore_la_SOURCES += lib/roots/secular/shift.c
lib_libcore_la_SOURCES += lib/roots/secular/shift.h
lib_libcore_la_SOURCES += lib/roots/secular/start.c
lib_libcore_la_SOURCES += lib/roots/secular/weigh.c
lib_libcore_la_SOURCES += lib/roots/seed.c
lib_libcore_la_SOURCES += lib/roots/seed.h
lib_libcore_la_SOURCES += lib/roots/set.c
lib_libcore_la_SOURCES += lib/roots/set.h
lib_libcore_la_SOURCES += lib/roots/sharpen.c
lib_libcore_la_SOURCES += lib/roots/sharpen.h
lib_libcore_la_SOURCES += lib/roots/small.c
lib_libcore_la_SOURCES += lib/roots/small.h
lib_libcore_la_SOURCES += lib/roots/solve.c
lib_libcore_la_SOURCES += lib/roots/solve.h
lib_libcore_la_SOURCES += lib/roots/select/boundary.c
lib_libcore_la_SOURCES += lib/roots/select/boundary.h
lib_libcore_la_SOURCES += lib/roots/select/count.c
lib_libcore_la_SOURCES += lib/roots/select/facts.c
lib_libcore_la_SOURCES += lib/roots/select/facts.h
lib_libcore_la_SOURCES += lib/roots/select/locate.c
lib_libcore_la_SOURCES += lib/roots/select/locate.h
lib_libcore_la_SOURCES += lib/roots/select/select.c
lib_libcore_la_SOURCES += lib/roots/select/selection.c
lib_libcore_la_SOURCES += lib/roots/select/selection.h
lib_libcore_la_SOURCES += lib/roots/select/side.c
lib_libcore_la_SOURCES += lib/roots/select/side.h
lib_libcore_la_SOURCES += lib/roots/structure/bracket.c
lib_libcore_la_SOURCES += lib/roots/structure/bracket.h
lib_libcore_la_SOURCES += lib/roots/structure/descartes.c
lib_libcore_la_SOURCES += lib/roots/structure/descartes.h
lib_libcore_la_SOURCES += lib/roots/structure/disjoint.c
lib_libcore_la_SOURCES += lib/roots/structure/disjoint.h
lib_libcore_la_SOURCES += lib/roots/structure/parts.c
lib_libcore_la_SOURCES += lib/roots/structure/parts.h
lib_libcore_la_SOURCES += lib/roots/structure/radicals.c
lib_libcore_la_SOURCES += lib/roots/structure/radicals.h
lib_libcore_la_SOURCES += lib/roots/structure/structure.c
lib_libcore_la_SOURCES += lib/roots/structure/structure.h
lib_libcore_la_SOURCES += lib/roots/uncertain/clusters.c
lib_libcore_la_SOURCES += lib/roots/uncertain/clusters.h
lib_libcore_la_SOURCES += lib/roots/uncertain/contour.c
lib_libcore_la_SOURCES += lib/roots/uncertain/contour.h
lib_libcore_la_SOURCES += lib/roots/uncertain/local.c
lib_libcore_la_SOURCES += lib/roots/uncertain/local.h
lib_libcore_la_SOURCES += lib/roots/uncertain/mean.c
lib_libcore_la_SOURCES += lib/roots/uncertain/mean.h
lib_libcore_la_SOURCES += lib/roots/uncertain/perturbation.c
lib_libcore_la_SOURCES += lib/roots/uncertain/perturbation.h
lib_libcore_la_SOURCES += lib/roots/uncertain/point.c
lib_libcore_la_SOURCES += lib/roots/uncertain/point.h
lib_libcore_la_SOURCES += lib/roots/uncertain/ring.c
lib_libcore_la_SOURCES += lib/roots/uncertain/ring.h
lib_libcore_la_SOURCES += lib/roots/uncertain/sides.c
lib_libcore_la_SOURCES += lib/roots/uncertain/sides.h
lib_libcore_la_SOURCES += lib/roots/uncertain/tree.c
lib_libcore_la_SOURCES += lib/roots/uncertain/tree.h
lib_libcore_la_SOURCES += lib/roots/uncertain/uncertain.c
lib_libcore_la_SOURCES += lib/roots/uncertain/uncertain.h

## Judging roots from elsewhere
lib_libcore_la_SOURCES += lib/verify/compare.c
lib_libcore_la_SOURCES += lib/verify/compare.h
lib_libcore_la_SOURCES += lib/verify/judge.c
lib_libcore_la_SOURCES += lib/verify/judge.h
lib_libcore_la_SOURCES += lib/verify/match.c
lib_libcore_la_SOURCES += lib/verify/match.h
lib_libcore_la_SOURCES += lib/verify/nearest.c
lib_libcore_la_SOURCES += lib/verify/nearest.h
lib_libcore_la_SOURCES += lib/verify/sorted.c
lib_libcore_la_SOURCES += lib/verify/tie.c
lib_libcore_la_SOURCES += lib/verify/verify.c

## Signals
lib_libcore_la_SOURCES += lib/signal/minphase.c
lib_libcore_la_SOURCES += lib/signal/order.c
lib_libcore_la_SOURCES += lib/signal/order.h
lib_libcore_la_SOURCES += lib/signal/phase.c
lib_libcore_la_SOURCES += lib/signal/response.c
lib_libcore_la_SOURCES += lib/signal/response.h
lib_libcore_la_SOURCES += lib/signal/sections.c
lib_libcore_la_SOURCES += lib/signal/signal.c
lib_libcore_la_SOURCES += lib/signal/signal.h
lib_libcore_la_SOURCES += lib/signal/spectral.c
lib_libcore_la_SOURCES += lib/signal/synthesis.c
lib_libcore_la_SOURCES += lib/signal/synthesis.h
lib_libcore_la_SOURCES += lib/signal/window.c

## Test polynomials, and the steps by themselves
lib_libcore_la_SOURCES += lib/study/arrange.c
lib_libcore_la_SOURCES += lib/study/find.c
lib_libcore_la_SOURCES += lib/study/generate.c
lib_libcore_la_SOURCES += lib/study/in_order.c

## The vector kernels: these sources are compiled once for each variant.
kernel_sources =
kernel_sources += lib/kernel/batch.c
kernel_sources += lib/kernel/links.c
kernel_sources += lib/kernel/compensated.c
kernel_sources += lib/kernel/deflate.c
kernel_sources += lib/kernel/fold.c
kernel_sources += lib/kernel/horner.c
kernel_sources += lib/kernel/limbs.c
kernel_sources += lib/kernel/model.c
kernel_sources += lib/kernel/secular.c
kernel_sources += lib/kernel/small_closed.c
kernel_sources += lib/kernel/small_find.c
kernel_sources += lib/kernel/small_prove.c
kernel_sources += lib/kernel/sums.c
kernel_sources += lib/kernel/table.c

kernel_variants = lib/kernel/libbaseline.la
noinst_LTLIBRARIES += $(kernel_variants)
lib_kernel_libbaseline_la_SOURCES = $(kernel_sources)
lib_kernel_libbaseline_la_CFLAGS = $(AM_CFLAGS) -DHR_VARIANT=baseline -DHR_LANES=2
lib_kernel_libbaseline_la_LIBTOOLFLAGS = $(compile_once)

if HAVE_AVX2_KERNEL
kernel_variants += lib/kernel/libavx2.la
lib_kernel_libavx2_la_SOURCES = $(kernel_sources)
lib_kernel_libavx2_la_CFLAGS = $(AM_CFLAGS) -DHR_VARIANT=avx2 -DHR_LANES=4 $(AVX2_CFLAGS)
lib_kernel_libavx2_la_LIBTOOLFLAGS = $(compile_once)
endif

if HAVE_AVX512_KERNEL
kernel_variants += lib/kernel/libavx512.la
lib_kernel_libavx512_la_SOURCES = $(kernel_sources)
lib_kernel_libavx512_la_CFLAGS = $(AM_CFLAGS) -DHR_VARIANT=avx512 -DHR_LANES=8 $(AVX512_CFLAGS)
lib_kernel_libavx512_la_LIBTOOLFLAGS = $(compile_once)
endif

## The private copy of FFTW. Libtool takes an object only by way of such a description.
EXTRA_DIST += lib/base/private-fftw.sh
CLEANFILES += lib/base/private-fftw.o lib/base/private-fftw.lo
if PRIVATE_FFTW
lib_libcore_la_LIBADD += lib/base/private-fftw.lo
lib/base/private-fftw.lo: lib/base/private-fftw.sh config.status
	@$(MKDIR_P) lib/base
	$(AM_V_GEN)CC='$(CC)' OBJCOPY='$(OBJCOPY)' \
	  $(SHELL) $(srcdir)/lib/base/private-fftw.sh lib/base/private-fftw.o $(LDFLAGS) $(FFTW_LIBS)
	@printf '%s\n' '# Generated by make for libtool' pic_object=private-fftw.o \
	  non_pic_object=private-fftw.o >$@
endif

## For the tests alone: the 8-lane logic on a processor without AVX-512.
check_LTLIBRARIES = lib/kernel/libportable8.la
lib_kernel_libportable8_la_SOURCES = $(kernel_sources)
lib_kernel_libportable8_la_CFLAGS = $(AM_CFLAGS) -DHR_VARIANT=portable8 -DHR_LANES=8 -Wno-psabi
lib_kernel_libportable8_la_LIBTOOLFLAGS = $(compile_once)

## What is installed
lib_LTLIBRARIES = lib/libhroots.la
lib_libhroots_la_SOURCES =
lib_libhroots_la_LIBADD = lib/libcore.la
## current:revision:age. Every release only adds, so the soname stays libhroots.so.0.
lib_libhroots_la_LDFLAGS = $(AM_LDFLAGS) -no-undefined -version-info 1:0:1
include_HEADERS = lib/hroots.h
pkgconfig_DATA = lib/hroots.pc
