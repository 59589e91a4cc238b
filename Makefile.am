## SPDX-License-Identifier: GPL-3.0-or-later
## One Makefile builds everything; each folder's fragment lists its own files, one a line.

ACLOCAL_AMFLAGS = -I build-aux/m4

AM_CPPFLAGS = $(FEATURE_CPPFLAGS) -I$(srcdir)/lib -I$(srcdir) \
	$(GSL_CFLAGS) $(FFTW_CFLAGS) $(MPFR_CFLAGS) $(FLINT_CFLAGS)
AM_CFLAGS = $(BASE_CFLAGS) $(WARN_CFLAGS) $(PTHREAD_FLAGS)
AM_LDFLAGS = $(AS_NEEDED)

## Each file is compiled once: the static library takes the position-independent objects too.
compile_once = --tag=disable-static

EXTRA_DIST = bootstrap DEVELOPERS.md .ci/arm .ci/run .clang-format .clang-tidy
CLEANFILES =
bin_PROGRAMS =

include lib/Makefile.am
include common/Makefile.am
include src/Makefile.am
include tests/Makefile.am
include tests/bench/Makefile.am
include tests/fuzz/Makefile.am
include data/Makefile.am
include doc/Makefile.am
include bindings/python/Makefile.am
include bindings/octave/Makefile.am

## `make install prefix=DIR` may name another prefix than configure wrote into the file.
install-data-hook:
	file='$(DESTDIR)$(pkgconfigdir)/hroots.pc' && \
	  sed 's|^prefix=.*|prefix=$(prefix)|' "$$file" >"$$file.new" && \
	  cat "$$file.new" >"$$file" && rm "$$file.new"
