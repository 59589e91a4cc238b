## SPDX-License-Identifier: GPL-3.0-or-later
## `make fuzz` runs every target under the sanitizers, and `make fuzz-roots` one. They need Clang,
## whatever compiler built the rest.

FUZZ_CC = clang
FUZZ_SECONDS = 600
fuzz_targets = fuzz-binary fuzz-number fuzz-roots fuzz-seismic fuzz-text

EXTRA_DIST += tests/fuzz/binary.c
EXTRA_DIST += tests/fuzz/harness.c
EXTRA_DIST += tests/fuzz/harness.h
EXTRA_DIST += tests/fuzz/number.c
EXTRA_DIST += tests/fuzz/roots.c
EXTRA_DIST += tests/fuzz/seismic.c
EXTRA_DIST += tests/fuzz/text.c
EXTRA_DIST += tests/fuzz/words.dict

fuzz_compile = $(FUZZ_CC) $(DEFS) -I. $(src_hroots_CPPFLAGS) $(BASE_CFLAGS) -O1 -g \
	-DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION \
	-fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all

## An archive, so that the linker takes only what the parsers call.
fuzz-objects:
	@$(MKDIR_P) tests/fuzz/objects && rm -f tests/fuzz/objects/*
	@for file in `cd $(srcdir) && ls lib/base/*.c lib/arith/*.c lib/exact/*.c lib/exact/*/*.c \
	    src/read/*.c src/read/*/*.c src/system/*.c src/cli/message.c \
	    tests/fuzz/harness.c`; do \
	  $(fuzz_compile) -c $(srcdir)/$$file -o tests/fuzz/objects/`echo $$file | tr / -`.o || exit; \
	done
	@$(AR) rcs tests/fuzz/objects/parsers.a tests/fuzz/objects/*.o

fuzz: $(fuzz_targets)

## The seismic formats have long headers, so their target starts from the files that the tests make.
fuzz-seeds: src/hroots$(EXEEXT)
	@$(MKDIR_P) tests/fuzz/seismic.corpus && for name in sac segy mseed npz; do \
	  HROOTS=$(abs_builddir)/src/hroots HROOTS_SEEDS=$(abs_builddir)/tests/fuzz/seismic.corpus \
	  top_srcdir=$(abs_srcdir) top_builddir=$(abs_builddir) sh $(srcdir)/tests/cli/$$name.sh || \
	  test $$? = 77 || exit; \
	done

fuzz-seismic: fuzz-seeds

$(fuzz_targets): fuzz-objects
	@name=`echo $@ | sed s/fuzz-//` && $(MKDIR_P) tests/fuzz/$$name.corpus && \
	$(fuzz_compile) $(srcdir)/tests/fuzz/$$name.c tests/fuzz/objects/parsers.a \
	  $(MPC_LIBS) $(MPFR_LIBS) $(LIBS) \
	  -o tests/fuzz/$$name && \
	ASAN_OPTIONS=allocator_may_return_null=1 tests/fuzz/$$name -max_total_time=$(FUZZ_SECONDS) \
	  -max_len=`test $$name = seismic && echo 12000 || echo 512` \
	  -timeout=60 -close_fd_mask=2 -dict=$(srcdir)/tests/fuzz/words.dict \
	  -artifact_prefix=tests/fuzz/$$name- tests/fuzz/$$name.corpus $(srcdir)/data

CLEANFILES += tests/fuzz/objects/*
CLEANFILES += tests/fuzz/binary tests/fuzz/number tests/fuzz/roots tests/fuzz/seismic
CLEANFILES += tests/fuzz/text

.PHONY: fuzz fuzz-objects fuzz-seeds $(fuzz_targets)
