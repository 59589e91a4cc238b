## libcore holds the whole library. The installed libhroots is made from it, and the program
## and the unit tests link it directly.

noinst_LTLIBRARIES = lib/libcore.la
lib_libcore_la_LIBTOOLFLAGS = $(compile_once)
lib_libcore_la_LIBADD = $(kernel_variants) $(GSL_LIBS) $(FFTW_LIBS) $(MPC_LIBS) $(MPFR_LIBS)

lib_libcore_la_SOURCES =

## The pipeline
lib_libcore_la_SOURCES += lib/complete.c
lib_libcore_la_SOURCES += lib/factor.c
lib_libcore_la_SOURCES += lib/hroots.h
lib_libcore_la_SOURCES += lib/options.c
lib_libcore_la_SOURCES += lib/result.c
lib_libcore_la_SOURCES += lib/result.h
lib_libcore_la_SOURCES += lib/roots.c
lib_libcore_la_SOURCES += lib/rows.c

## What everything stands on
lib_libcore_la_SOURCES += lib/kernel/arith.h
lib_libcore_la_SOURCES += lib/kernel/dispatch.c
lib_libcore_la_SOURCES += lib/kernel/kernel.h
lib_libcore_la_SOURCES += lib/kernel/simd.h
lib_libcore_la_SOURCES += lib/kernel/twofold.h
lib_libcore_la_SOURCES += lib/support/arithmetic.c
lib_libcore_la_SOURCES += lib/support/arithmetic.h
lib_libcore_la_SOURCES += lib/support/fft.c
lib_libcore_la_SOURCES += lib/support/fft.h
lib_libcore_la_SOURCES += lib/support/memory.c
lib_libcore_la_SOURCES += lib/support/memory.h
lib_libcore_la_SOURCES += lib/support/run.c
lib_libcore_la_SOURCES += lib/support/run.h
lib_libcore_la_SOURCES += lib/support/sort.c
lib_libcore_la_SOURCES += lib/support/sort.h
lib_libcore_la_SOURCES += lib/support/status.c
lib_libcore_la_SOURCES += lib/support/twister.h

## Exact numbers and expressions
lib_libcore_la_SOURCES += lib/number/compare.c
lib_libcore_la_SOURCES += lib/number/decimal.c
lib_libcore_la_SOURCES += lib/number/decimal.h
lib_libcore_la_SOURCES += lib/number/fine.h
lib_libcore_la_SOURCES += lib/number/format.c
lib_libcore_la_SOURCES += lib/number/list.c
lib_libcore_la_SOURCES += lib/number/mp.c
lib_libcore_la_SOURCES += lib/number/mp.h
lib_libcore_la_SOURCES += lib/number/number.h
lib_libcore_la_SOURCES += lib/number/parse.c
lib_libcore_la_SOURCES += lib/number/poly.c
lib_libcore_la_SOURCES += lib/number/powers.c
lib_libcore_la_SOURCES += lib/number/powers.h
lib_libcore_la_SOURCES += lib/number/real.c
lib_libcore_la_SOURCES += lib/number/split.c
lib_libcore_la_SOURCES += lib/number/text.c
lib_libcore_la_SOURCES += lib/number/text.h
lib_libcore_la_SOURCES += lib/expression/extent.c
lib_libcore_la_SOURCES += lib/expression/extent.h
lib_libcore_la_SOURCES += lib/expression/kronecker.c
lib_libcore_la_SOURCES += lib/expression/parse.c
lib_libcore_la_SOURCES += lib/expression/stack.c
lib_libcore_la_SOURCES += lib/expression/stack.h
lib_libcore_la_SOURCES += lib/expression/terms.c
lib_libcore_la_SOURCES += lib/expression/terms.h
lib_libcore_la_SOURCES += lib/expression/token.c
lib_libcore_la_SOURCES += lib/expression/token.h

## Polynomials and the grid
lib_libcore_la_SOURCES += lib/poly/deflate.c
lib_libcore_la_SOURCES += lib/poly/deflate.h
lib_libcore_la_SOURCES += lib/poly/evaluate.c
lib_libcore_la_SOURCES += lib/poly/evaluate.h
lib_libcore_la_SOURCES += lib/poly/interlace.c
lib_libcore_la_SOURCES += lib/poly/interlace.h
lib_libcore_la_SOURCES += lib/poly/polygon.c
lib_libcore_la_SOURCES += lib/poly/polygon.h
lib_libcore_la_SOURCES += lib/poly/precise.c
lib_libcore_la_SOURCES += lib/poly/precise.h
lib_libcore_la_SOURCES += lib/poly/rounded.c
lib_libcore_la_SOURCES += lib/poly/rounded.h
lib_libcore_la_SOURCES += lib/poly/unfactor.c
lib_libcore_la_SOURCES += lib/poly/unfactor.h
lib_libcore_la_SOURCES += lib/grid/cells.c
lib_libcore_la_SOURCES += lib/grid/cells.h
lib_libcore_la_SOURCES += lib/grid/models.c
lib_libcore_la_SOURCES += lib/grid/models.h
lib_libcore_la_SOURCES += lib/grid/rings.c
lib_libcore_la_SOURCES += lib/grid/rings.h
lib_libcore_la_SOURCES += lib/grid/weighted.c
lib_libcore_la_SOURCES += lib/grid/weighted.h
lib_libcore_la_SOURCES += lib/grid/window.c
lib_libcore_la_SOURCES += lib/grid/window.h

## Finders, proof, refinement and more precision
lib_libcore_la_SOURCES += lib/find/deflate.c
lib_libcore_la_SOURCES += lib/find/deflate.h
lib_libcore_la_SOURCES += lib/find/find.c
lib_libcore_la_SOURCES += lib/find/find.h
lib_libcore_la_SOURCES += lib/find/grid.c
lib_libcore_la_SOURCES += lib/find/iterate.c
lib_libcore_la_SOURCES += lib/find/iterate.h
lib_libcore_la_SOURCES += lib/find/leja.c
lib_libcore_la_SOURCES += lib/find/leja.h
lib_libcore_la_SOURCES += lib/find/qr.c
lib_libcore_la_SOURCES += lib/find/schedule.c
lib_libcore_la_SOURCES += lib/find/schedule.h
lib_libcore_la_SOURCES += lib/prove/check.c
lib_libcore_la_SOURCES += lib/prove/check.h
lib_libcore_la_SOURCES += lib/prove/disc.c
lib_libcore_la_SOURCES += lib/prove/disc.h
lib_libcore_la_SOURCES += lib/prove/exact.c
lib_libcore_la_SOURCES += lib/prove/exact.h
lib_libcore_la_SOURCES += lib/prove/long.c
lib_libcore_la_SOURCES += lib/prove/long.h
lib_libcore_la_SOURCES += lib/prove/rouche.c
lib_libcore_la_SOURCES += lib/prove/rouche.h
lib_libcore_la_SOURCES += lib/refine/polish.c
lib_libcore_la_SOURCES += lib/refine/polish.h
lib_libcore_la_SOURCES += lib/refine/quotient.c
lib_libcore_la_SOURCES += lib/refine/quotient.h
lib_libcore_la_SOURCES += lib/refine/repair.c
lib_libcore_la_SOURCES += lib/refine/repair.h
lib_libcore_la_SOURCES += lib/refine/seed.c
lib_libcore_la_SOURCES += lib/refine/seed.h
lib_libcore_la_SOURCES += lib/secular/aberth.c
lib_libcore_la_SOURCES += lib/secular/aberth.h
lib_libcore_la_SOURCES += lib/secular/answer.c
lib_libcore_la_SOURCES += lib/secular/answer.h
lib_libcore_la_SOURCES += lib/secular/group.c
lib_libcore_la_SOURCES += lib/secular/group.h
lib_libcore_la_SOURCES += lib/secular/newton.c
lib_libcore_la_SOURCES += lib/secular/newton.h
lib_libcore_la_SOURCES += lib/secular/nodes.c
lib_libcore_la_SOURCES += lib/secular/nodes.h
lib_libcore_la_SOURCES += lib/secular/restart.c
lib_libcore_la_SOURCES += lib/secular/restart.h
lib_libcore_la_SOURCES += lib/secular/secular.c
lib_libcore_la_SOURCES += lib/secular/secular.h
lib_libcore_la_SOURCES += lib/secular/weigh.c
lib_libcore_la_SOURCES += lib/secular/weigh.h

## The toolbox
lib_libcore_la_SOURCES += lib/toolbox/ball.c
lib_libcore_la_SOURCES += lib/toolbox/ball.h
lib_libcore_la_SOURCES += lib/toolbox/deflate.c
lib_libcore_la_SOURCES += lib/toolbox/deflate.h
lib_libcore_la_SOURCES += lib/toolbox/deflate_balls.c
lib_libcore_la_SOURCES += lib/toolbox/deflate_fft.c
lib_libcore_la_SOURCES += lib/toolbox/deflate_kernels.c
lib_libcore_la_SOURCES += lib/toolbox/divide.c
lib_libcore_la_SOURCES += lib/toolbox/eval.c
lib_libcore_la_SOURCES += lib/toolbox/eval.h
lib_libcore_la_SOURCES += lib/toolbox/eval_fft.c
lib_libcore_la_SOURCES += lib/toolbox/eval_horner.c
lib_libcore_la_SOURCES += lib/toolbox/eval_kernels.c
lib_libcore_la_SOURCES += lib/toolbox/eval_precise.c
lib_libcore_la_SOURCES += lib/toolbox/eval_shift.c
lib_libcore_la_SOURCES += lib/toolbox/generate.c
lib_libcore_la_SOURCES += lib/toolbox/grain.c
lib_libcore_la_SOURCES += lib/toolbox/grain.h
lib_libcore_la_SOURCES += lib/toolbox/order.c
lib_libcore_la_SOURCES += lib/toolbox/order.h
lib_libcore_la_SOURCES += lib/toolbox/output.c
lib_libcore_la_SOURCES += lib/toolbox/output.h
lib_libcore_la_SOURCES += lib/toolbox/product.c
lib_libcore_la_SOURCES += lib/toolbox/product.h
lib_libcore_la_SOURCES += lib/toolbox/series.c
lib_libcore_la_SOURCES += lib/toolbox/series.h
lib_libcore_la_SOURCES += lib/toolbox/size.h
lib_libcore_la_SOURCES += lib/toolbox/unfactor.c

## Judging roots from elsewhere
lib_libcore_la_SOURCES += lib/verify/compare.c
lib_libcore_la_SOURCES += lib/verify/compare.h
lib_libcore_la_SOURCES += lib/verify/judge.c
lib_libcore_la_SOURCES += lib/verify/judge.h
lib_libcore_la_SOURCES += lib/verify/match.c
lib_libcore_la_SOURCES += lib/verify/match.h
lib_libcore_la_SOURCES += lib/verify/nearest.c
lib_libcore_la_SOURCES += lib/verify/nearest.h
lib_libcore_la_SOURCES += lib/verify/sweep.c
lib_libcore_la_SOURCES += lib/verify/sweep.h
lib_libcore_la_SOURCES += lib/verify/verify.c

## The stages by themselves
lib_libcore_la_SOURCES += lib/stages/arrange.c
lib_libcore_la_SOURCES += lib/stages/find.c
lib_libcore_la_SOURCES += lib/stages/in_order.c

## The vector kernels: these sources are compiled once for each variant.
kernel_sources =
kernel_sources += lib/kernel/compensated.c
kernel_sources += lib/kernel/deflate.c
kernel_sources += lib/kernel/horner.c
kernel_sources += lib/kernel/model.c
kernel_sources += lib/kernel/secular.c
kernel_sources += lib/kernel/sums.c
kernel_sources += lib/kernel/table.c
kernel_sources += lib/kernel/transform.c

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

## For the tests alone: the 8-lane logic on a processor without AVX-512.
check_LTLIBRARIES = lib/kernel/libportable8.la
lib_kernel_libportable8_la_SOURCES = $(kernel_sources)
lib_kernel_libportable8_la_CFLAGS = $(AM_CFLAGS) -DHR_VARIANT=portable8 -DHR_LANES=8 -Wno-psabi
lib_kernel_libportable8_la_LIBTOOLFLAGS = $(compile_once)

## What is installed
lib_LTLIBRARIES = lib/libhroots.la
lib_libhroots_la_SOURCES =
lib_libhroots_la_LIBADD = lib/libcore.la
lib_libhroots_la_LDFLAGS = $(AM_LDFLAGS) -no-undefined -version-info 0:0:0
include_HEADERS = lib/hroots.h
pkgconfig_DATA = lib/hroots.pc
