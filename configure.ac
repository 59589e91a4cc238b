dnl SPDX-License-Identifier: GPL-3.0-or-later
AC_PREREQ([2.69])
AC_INIT([hroots], [0.2.0])
AC_CONFIG_SRCDIR([lib/hroots.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([build-aux/m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects -Wall -Werror])
AM_SILENT_RULES([yes])

dnl HR_IF_COMPILES(FLAGS, PROGRAM, IF-SO, IF-NOT)
dnl Whether PROGRAM compiles and links with FLAGS added.
AC_DEFUN([HR_IF_COMPILES], [
  AC_MSG_CHECKING([whether $CC takes $1])
  hr_saved_CFLAGS=$CFLAGS
  CFLAGS="$CFLAGS $1"
  AC_LINK_IFELSE([m4_default([$2], [AC_LANG_PROGRAM()])], [hr_takes=yes], [hr_takes=no])
  CFLAGS=$hr_saved_CFLAGS
  AC_MSG_RESULT([$hr_takes])
  AS_IF([test $hr_takes = yes], [$3], [$4])
])

dnl HR_REFUSE(WHAT, CONDITION, MESSAGE, [INCLUDES])
dnl Stops with MESSAGE if the preprocessor finds CONDITION true.
AC_DEFUN([HR_REFUSE], [
  AC_MSG_CHECKING([for $1])
  AC_COMPILE_IFELSE([AC_LANG_SOURCE([[$4
#if $2
#error refused
#endif
int accepted;]])], [AC_MSG_RESULT([yes])], [AC_MSG_RESULT([no]); AC_MSG_ERROR([$3])])
])

dnl HR_KERNEL_VARIANT(NAME, FLAGS, MACRO)
dnl An x86-64 build of the kernels, if FLAGS make the compiler define MACRO.
dnl Gives NAME_CFLAGS, and HAVE_NAME_KERNEL as a conditional and in config.h.
AC_DEFUN([HR_KERNEL_VARIANT], [
  HR_IF_COMPILES([$2], [AC_LANG_PROGRAM([[
#if !defined __x86_64__ || !defined $3
#error not this instruction set
#endif
    ]], [[return !__builtin_cpu_supports("fma");]])],
    [AC_SUBST([$1_CFLAGS], ["$2"])
     AC_DEFINE([HAVE_$1_KERNEL], [1], [Define if the $1 kernels are built.])
     hr_kernels="$hr_kernels m4_tolower([$1])"])
  AM_CONDITIONAL([HAVE_$1_KERNEL], [test $hr_takes = yes])
])

dnl HR_LAZY_LIBRARY(NAME, MODULE, FUNCTION, PURPOSE, [FILE = MODULE], [HEADER])
dnl An optional library that the program opens with dlopen when it first needs it, so that
dnl other runs do not pay for loading it. MODULE is its pkg-config name, and libFILE its file.
dnl Gives --without-MODULE, NAME_CFLAGS, NAME_LIBS, the conditional HAVE_NAME, and in config.h
dnl HAVE_NAME and NAME_SONAME. The soname is read from a program linked against FUNCTION, so
dnl it is the one that matches the header. A HEADER must compile too.
AC_DEFUN([HR_LAZY_LIBRARY], [
  AC_ARG_WITH([$2], [AS_HELP_STRING([--without-$2], [build the program without $4])],
    [], [with_$2=check])
  hr_soname=
  AS_IF([test "$with_$2" != no], [PKG_CHECK_MODULES([$1], [$2], [
    AC_MSG_CHECKING([for the soname of $2])
    hr_saved_LIBS=$LIBS
    hr_saved_CPPFLAGS=$CPPFLAGS
    LIBS="$$1_LIBS $LIBS"
    CPPFLAGS="$CPPFLAGS $$1_CFLAGS $MPFR_CFLAGS"
    AC_LINK_IFELSE([m4_ifval([$6],
      [AC_LANG_PROGRAM([[#include <$6>]], [[void *volatile f = (void *)$3; return !f;]])],
      [AC_LANG_CALL([], [$3])])], [
      hr_soname=`{ $OBJDUMP -p conftest$EXEEXT || $OTOOL -L conftest$EXEEXT; } 2>/dev/null |
        tr -s ' \t' '\n\n' | $EGREP '(^|/)lib[]m4_default([$5], [$2])\.' | sed 1q`])
    LIBS=$hr_saved_LIBS
    CPPFLAGS=$hr_saved_CPPFLAGS
    AC_MSG_RESULT([${hr_soname:-none}])], [:])])
  AS_IF([test -n "$hr_soname"],
    [AC_DEFINE([HAVE_$1], [1], [Define if the program can load $2.])
     AC_DEFINE_UNQUOTED([$1_SONAME], ["$hr_soname"], [The name by which dlopen finds $2.])
     hr_optional="$hr_optional $2"],
    [test "$with_$2" = yes],
    [AC_MSG_ERROR([--with-$2 was given, but no shared library of $2 was found])])
  AM_CONDITIONAL([HAVE_$1], [test -n "$hr_soname"])
])

# ---- Compiler ----

AC_PROG_CC

HR_REFUSE([GCC or Clang], [!defined __GNUC__], [hroots needs GCC or Clang])
HR_REFUSE([a POSIX system], [defined _WIN32 && !defined __CYGWIN__],
  [hroots does not run on native Windows; build it in the Windows Subsystem for Linux])
HR_REFUSE([64-bit pointers and long integers], [__SIZEOF_POINTER__ < 8 || __SIZEOF_LONG__ < 8],
  [hroots does not run on 32-bit platforms; it needs 64-bit pointers and long integers])
HR_REFUSE([128-bit integers], [!defined __SIZEOF_INT128__],
  [hroots needs a compiler that has __int128 on this platform])

# The proofs rest on IEEE arithmetic, with each operation rounded as it is written.
AS_CASE([" $CC $CPPFLAGS $CFLAGS $LDFLAGS "],
  [*" -Ofast "* | *" -ffast-math "* | *" -funsafe-math-optimizations "* | \
   *" -fassociative-math "* | *" -freciprocal-math "* | *" -ffinite-math-only "* | \
   *" -ffp-contract=fast "* | *" -ffp-contract=on "*],
  [AC_MSG_ERROR([fast-math and contraction flags make the error bounds false; remove them])])
HR_REFUSE([arithmetic as it is written], [defined __FAST_MATH__ || __FINITE_MATH_ONLY__],
  [this compiler has fast-math on, which makes the error bounds false; add -fno-fast-math])
HR_REFUSE([IEEE 754 doubles], [__FLT_RADIX__ != 2 || __DBL_MANT_DIG__ != 53 || __DBL_MAX_EXP__ != 1024],
  [the error bounds need IEEE 754 doubles, which this platform lacks])
HR_REFUSE([doubles that are rounded at each step], [__FLT_EVAL_METHOD__ == 2 || __FLT_EVAL_METHOD__ < 0],
  [the error bounds are false with excess precision, as on the x87; use -mfpmath=sse])

AM_PROG_AR
AC_SYS_LARGEFILE
LT_INIT
AC_SUBST([enable_shared])
AC_SUBST([enable_static])
AM_CONDITIONAL([BUILDS_SHARED], [test "$enable_shared" = yes])
AC_SUBST([SHARED_SUFFIX], [`module=no; eval echo "$shrext_cmds"`])

# Only a test uses OpenMP, to play a host that has such threads. The library has its own.
AC_OPENMP

# Under -std=c11, glibc and musl declare POSIX and its usual extensions only on request. The other
# systems declare everything, unless _POSIX_C_SOURCE narrows it.
AC_SUBST([FEATURE_CPPFLAGS], [-D_DEFAULT_SOURCE])

AC_SUBST([BASE_CFLAGS], ["-std=c11 -ffp-contract=off -fno-math-errno -fvisibility=hidden"])
HR_IF_COMPILES([$BASE_CFLAGS], [], [], [AC_MSG_ERROR([hroots needs GCC or Clang])])
HR_IF_COMPILES([-pthread], [], [AC_SUBST([PTHREAD_FLAGS], [-pthread])])
HR_IF_COMPILES([-Wl,--as-needed], [], [AC_SUBST([AS_NEEDED], [-Wl,--as-needed])])
HR_IF_COMPILES([-Wl,--wrap=hr_none], [], [:])
AM_CONDITIONAL([CAN_WRAP], [test $hr_takes = yes])

AC_ARG_ENABLE([strict], [AS_HELP_STRING([--enable-strict], [more warnings, and all are errors])])
AC_SUBST([WARN_CFLAGS], ["-Wall -Wextra"])
AS_IF([test "$enable_strict" = yes],
  [WARN_CFLAGS="$WARN_CFLAGS -Werror -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
-Wmissing-prototypes -Wold-style-definition -Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla"])

AS_CASE([$host_cpu], [aarch64* | arm64*], [hr_kernels=neon], [hr_kernels=baseline])
HR_KERNEL_VARIANT([AVX2], [-mavx2 -mfma], [__AVX2__])
HR_KERNEL_VARIANT([AVX512], [-mavx512f -mavx512dq -mfma], [__AVX512DQ__])

# ---- Libraries ----

PKG_PROG_PKG_CONFIG
PKG_INSTALLDIR
PKG_CHECK_MODULES([GSL], [gsl])
PKG_CHECK_MODULES([FFTW], [fftw3])
PKG_CHECK_MODULES([MPFR], [mpfr >= 4 gmp])

# A private copy of FFTW keeps a host's plans, wisdom and threads apart from the library's. It takes
# a static FFTW that can go into a shared object.
AC_ARG_ENABLE([private-fftw], [AS_HELP_STRING([--disable-private-fftw],
  [link the shared FFTW even if the library could hold a copy of its own])])
AC_CHECK_TOOL([OBJCOPY], [objcopy], [false])
hr_fftw=shared
AS_IF([test "$enable_private_fftw" != no], [
  AC_MSG_CHECKING([whether the library can hold a copy of FFTW])
  AS_IF([{ CC=$CC OBJCOPY=$OBJCOPY $SHELL "$srcdir/lib/base/private-fftw.sh" conftest.o \
             $LDFLAGS $FFTW_LIBS &&
           $CC -shared -Wl,-z,text,-z,defs,--require-defined=hr_fftw_cleanup -o conftest.so \
             conftest.o -lm; } >&AS_MESSAGE_LOG_FD 2>&1],
    [AC_MSG_RESULT([yes])
     AC_SUBST([PRIVATE_FFTW_CPPFLAGS], [-DHR_PRIVATE_FFTW])
     hr_fftw=private],
    [AC_MSG_RESULT([no])
     AS_IF([test "$enable_private_fftw" = yes], [AC_MSG_ERROR(
       [--enable-private-fftw needs objcopy and a position-independent libfftw3.a])])])
  rm -f conftest.o conftest.so])
AM_CONDITIONAL([PRIVATE_FFTW], [test $hr_fftw = private])

# A test plays a host that uses FFTW's threads.
AC_CHECK_LIB([fftw3_threads], [fftw_planner_nthreads], [hr_fftw_threads=yes], [],
  [$FFTW_LIBS $PTHREAD_FLAGS -lm])
AM_CONDITIONAL([HAVE_FFTW_THREADS], [test "$hr_fftw_threads" = yes])

# MPC has no pkg-config file.
hr_saved_CPPFLAGS=$CPPFLAGS
CPPFLAGS="$CPPFLAGS $MPFR_CFLAGS"
HR_REFUSE([GMP with 64-bit limbs], [GMP_NUMB_BITS != 64],
  [hroots needs GMP with 64-bit limbs; install its 64-bit build and headers], [#include <gmp.h>])
AC_CHECK_HEADER([mpc.h], [], [AC_MSG_ERROR([mpc.h was not found; install GNU MPC])])
CPPFLAGS=$hr_saved_CPPFLAGS
AC_CHECK_LIB([mpc], [mpc_rootofunity], [AC_SUBST([MPC_LIBS], [-lmpc])],
  [AC_MSG_ERROR([libmpc was not found; install GNU MPC 1.1 or later])], [$MPFR_LIBS])

# Without thread-local storage, threads would share MPFR's caches and range of exponents.
AC_MSG_CHECKING([whether MPFR is thread-safe])
hr_saved_CPPFLAGS=$CPPFLAGS hr_saved_LIBS=$LIBS
CPPFLAGS="$CPPFLAGS $MPFR_CFLAGS" LIBS="$MPFR_LIBS $LIBS"
AC_RUN_IFELSE([AC_LANG_PROGRAM([[#include <mpfr.h>]], [[return mpfr_buildopt_tls_p() ? 0 : 42;]])],
  [AC_MSG_RESULT([yes])],
  [AS_IF([test $? = 42], [AC_MSG_ERROR([hroots needs MPFR built with --enable-thread-safe])])
   AC_MSG_RESULT([unknown])],
  [AC_MSG_RESULT([unknown])])
CPPFLAGS=$hr_saved_CPPFLAGS LIBS=$hr_saved_LIBS

AC_SEARCH_LIBS([cos], [m])
AC_SEARCH_LIBS([pthread_create], [pthread])
AC_SEARCH_LIBS([dlopen], [dl])

hr_optional=
HR_LAZY_LIBRARY([SNDFILE], [sndfile], [sf_open], [audio input])
HR_LAZY_LIBRARY([ZLIB], [zlib], [inflate], [gzip input], [z])
HR_LAZY_LIBRARY([MATIO], [matio], [Mat_Open], [MATLAB input])
HR_LAZY_LIBRARY([LIBZIP], [libzip], [zip_open_from_source], [.npz input], [zip])
HR_LAZY_LIBRARY([CAIRO], [cairo], [cairo_svg_surface_set_document_unit], [plots])

# libmseed 3 has other functions in place of msr_parse, and so is not found.
PKG_CHECK_EXISTS([mseed >= 3], [AC_MSG_WARN([libmseed 3 is left out; miniSEED input needs libmseed 2])])
HR_LAZY_LIBRARY([MSEED], [mseed], [msr_parse], [miniSEED input])

# The library opens FLINT in the same way. FLINT 2 has no pkg-config file.
PKG_CHECK_EXISTS([flint], [], [: "${FLINT_CFLAGS:= }" "${FLINT_LIBS:=-lflint}"])
HR_LAZY_LIBRARY([FLINT], [flint], [nmod_poly_gcd], [a quick way to multiple roots], [],
  [flint/nmod_poly.h])

PKG_CHECK_MODULES([CHECK], [check >= 0.13], [have_check=yes], [have_check=no])
AM_CONDITIONAL([HAVE_CHECK], [test $have_check = yes])

AC_CONFIG_FILES([Makefile lib/hroots.pc])
AC_OUTPUT

AC_MSG_NOTICE([kernels: $hr_kernels])
AC_MSG_NOTICE([FFTW: $hr_fftw])
AC_MSG_NOTICE([optional libraries:${hr_optional:- none}])
AC_MSG_NOTICE([unit tests (Check): $have_check])
