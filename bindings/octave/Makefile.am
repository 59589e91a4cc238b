## The Octave package. No usual target builds it, so configure need not look for Octave.
## SPDX-License-Identifier: GPL-3.0-or-later

OCTAVE = octave
MKOCTFILE = mkoctfile
MEX = mex

dist_doc_DATA += doc/octave.md

## MATLAB names a MEX file after its first source, so the gateway comes first.
mex_sources = bindings/octave/src/hroots_mex.c
mex_sources += bindings/octave/src/call.c
mex_sources += bindings/octave/src/count.c
mex_sources += bindings/octave/src/factor.c
mex_sources += bindings/octave/src/host.c
mex_sources += bindings/octave/src/numbers.c
mex_sources += bindings/octave/src/options.c
mex_sources += bindings/octave/src/output.c
mex_sources += bindings/octave/src/polynomials.c
mex_sources += bindings/octave/src/quick.c
mex_sources += bindings/octave/src/sets.c
mex_sources += bindings/octave/src/signals.c
mex_sources += bindings/octave/src/text.c
mex_sources += bindings/octave/src/unfactor.c
mex_sources += bindings/octave/src/verify.c

mex_headers =
mex_headers += bindings/octave/src/call.h
mex_headers += bindings/octave/src/commands.h
mex_headers += bindings/octave/src/host.h
mex_headers += bindings/octave/src/numbers.h
mex_headers += bindings/octave/src/options.h
mex_headers += bindings/octave/src/output.h
mex_headers += bindings/octave/src/polynomials.h
mex_headers += bindings/octave/src/quick.h
mex_headers += bindings/octave/src/sets.h
mex_headers += bindings/octave/src/text.h

EXTRA_DIST += $(mex_sources) $(mex_headers)
EXTRA_DIST += bindings/octave/DESCRIPTION.in
EXTRA_DIST += bindings/octave/INDEX
EXTRA_DIST += bindings/octave/pack.sh
EXTRA_DIST += bindings/octave/package.mk
EXTRA_DIST += bindings/octave/inst/hroots.m
EXTRA_DIST += bindings/octave/inst/hroots_count.m
EXTRA_DIST += bindings/octave/inst/hroots_minphase.m
EXTRA_DIST += bindings/octave/inst/hroots_phase.m
EXTRA_DIST += bindings/octave/inst/hroots_sections.m
EXTRA_DIST += bindings/octave/inst/hroots_spectral_factor.m
EXTRA_DIST += bindings/octave/inst/hroots_unfactor.m
EXTRA_DIST += bindings/octave/inst/hroots_verify.m
EXTRA_DIST += bindings/octave/tests/count.tst
EXTRA_DIST += bindings/octave/tests/errors.tst
EXTRA_DIST += bindings/octave/tests/factor.tst
EXTRA_DIST += bindings/octave/tests/guest.tst
EXTRA_DIST += bindings/octave/tests/input.tst
EXTRA_DIST += bindings/octave/tests/many.tst
EXTRA_DIST += bindings/octave/tests/signals.tst
EXTRA_DIST += bindings/octave/tests/unfactor.tst
EXTRA_DIST += bindings/octave/tests/verify.tst
EXTRA_DIST += bindings/octave/tests/check.sh
EXTRA_DIST += bindings/octave/tests/check_examples.m
EXTRA_DIST += bindings/octave/tests/check_package.m
EXTRA_DIST += bindings/octave/tests/interrupt.txt
EXTRA_DIST += bindings/octave/tests/time_roots.m

## ---- The MEX file ----

## An error unwinds through the C functions as an exception of C++, for which they need tables.
mex_cflags = $(FEATURE_CPPFLAGS) $(CPPFLAGS) $(AM_CFLAGS) -fexceptions $(CFLAGS)
mex_inputs = -I$(srcdir)/lib `for file in $(mex_sources); do echo $(srcdir)/$$file; done`
mex_libraries = lib/.libs/libcore.a `printf '%s\n' $(lib_libcore_la_LIBADD) $(LIBS) | grep '^-[lL]'`

## The host's own tool links, because only it knows what the host requires. Octave's does not get
## our flags, which would hide the symbols that it adds from version 10 on.
bindings/octave/hroots_mex.o: $(mex_sources) $(mex_headers) lib/hroots.h
	@$(MKDIR_P) bindings/octave
	$(AM_V_CC)$(CC) $(mex_cflags) -isystem "`$(MKOCTFILE) -p OCTINCLUDEDIR`" -fPIC -r -nostdlib \
	  -o $@ $(mex_inputs)

bindings/octave/hroots_mex.mex: bindings/octave/hroots_mex.o lib/libcore.la
	$(AM_V_GEN)CC='$(CC)' CFLAGS=-O2 \
	  LDFLAGS="`$(MKOCTFILE) -p LDFLAGS` $(PTHREAD_FLAGS) $(CFLAGS) $(LDFLAGS)" \
	  $(MKOCTFILE) --mex -o $@ bindings/octave/hroots_mex.o $(mex_libraries)

CLEANFILES += bindings/octave/hroots_mex.o bindings/octave/hroots_mex.mex

mex-octave: bindings/octave/hroots_mex.mex

mex-matlab: lib/libcore.la
	@$(MKDIR_P) bindings/octave/matlab
	$(MEX) -R2017b -outdir bindings/octave/matlab 'CFLAGS=$$CFLAGS $(mex_cflags)' \
	  'LDFLAGS=$$LDFLAGS $(PTHREAD_FLAGS) $(LDFLAGS)' $(mex_inputs) $(mex_libraries)

## ---- The package ----

## It carries the source release, and so needs no list of its own of the library's files.
octave_package = dist/$(PACKAGE)-octave-$(VERSION).tar.gz
octave_stage = bindings/octave/stage

dist-octave:
	rm -rf $(octave_stage) && $(MKDIR_P) $(octave_stage)
	$(MAKE) $(AM_MAKEFLAGS) distdir \
	  distdir=$(octave_stage)/release top_distdir=$(octave_stage)/release
	$(SHELL) $(srcdir)/bindings/octave/pack.sh $(octave_stage)/release $(VERSION) $(octave_package)
	rm -rf $(octave_stage)

check-octave: dist-octave
	OCTAVE='$(OCTAVE)' $(SHELL) $(srcdir)/bindings/octave/tests/check.sh $(octave_package) $(VERSION)

.PHONY: mex-octave mex-matlab dist-octave check-octave
