#!/bin/sh
# private-fftw.sh OBJECT FLAG...: makes one object of the static FFTW that the linker's FLAGs name.
# It shows only the functions that fft.c calls, with hr_ before their names, so it shares nothing with
# a host's FFTW. CC and OBJCOPY name the tools.
# SPDX-License-Identifier: GPL-3.0-or-later
set -eu
object=$1
shift

# Any other library would be copied too, and most other flags are for a final link.
for flag; do
    shift
    case $flag in -L* | *fftw3*) set -- "$@" "$flag" ;; esac
done

wanted='' renamed=''
for name in cleanup destroy_plan execute_dft execute_dft_r2c plan_dft_1d plan_dft_r2c_1d; do
    wanted="$wanted -Wl,-u,fftw_$name"
    renamed="$renamed --redefine-sym fftw_$name=hr_fftw_$name --keep-global-symbol hr_fftw_$name"
done

# shellcheck disable=SC2086 # these variables hold several words
{
    $CC -r -nostdlib -Wl,-d -o "$object" $wanted "$@"
    $OBJCOPY $renamed "$object"
}
