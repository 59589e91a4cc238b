# The src/Makefile of the Octave package, which `pkg install` runs. Beside it, hroots/ is the
# source release, whose own configure and Makefile know how the library must be compiled.
# SPDX-License-Identifier: GPL-3.0-or-later

MKOCTFILE ?= mkoctfile
MEX ?= mex

# The release is complete, so a copy that lost its time stamps must not ask for the Autotools.
in_release = $(MAKE) -C hroots ACLOCAL=: AUTOCONF=: AUTOHEADER=: AUTOMAKE=:

# There the MEX file is seen by the package's functions alone, and needs no help text.
private = ../inst/private

.PHONY: octave matlab

octave: hroots/Makefile
	+$(in_release) mex-octave MKOCTFILE='$(MKOCTFILE)'
	mkdir -p $(private) && cp hroots/bindings/octave/hroots_mex.mex $(private)

matlab: hroots/Makefile
	+$(in_release) mex-matlab MEX='$(MEX)'
	mkdir -p $(private) && cp hroots/bindings/octave/matlab/hroots_mex.mex* $(private)

# CFLAGS from the environment are added to -O2, so that they need not repeat it. Under --quiet, a
# missing library is named where the user will see it.
hroots/Makefile:
	cd hroots && ./configure --quiet --disable-dependency-tracking CFLAGS='-O2 $(CFLAGS)'
