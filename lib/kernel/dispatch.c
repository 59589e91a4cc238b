/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Chooses the kernels at run time. */
#include "config.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "hroots.h"
#include "kernel/kernel.h"

extern const hr_kernels hr_kernels_baseline, hr_kernels_avx2, hr_kernels_avx512;

const hr_kernels *hr_kernel_variant(size_t index)
{
    const hr_kernels *usable[3];
    size_t count = 0;
#ifdef HAVE_AVX512_KERNEL
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
        usable[count++] = &hr_kernels_avx512;
#endif
#ifdef HAVE_AVX2_KERNEL
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        usable[count++] = &hr_kernels_avx2;
#endif
    usable[count++] = &hr_kernels_baseline;
    return index < count ? usable[index] : NULL;
}

static const hr_kernels *choose_variant(void)
{
    const char *wanted = getenv("HROOTS_KERNEL");
    for (size_t index = 0; wanted && hr_kernel_variant(index); index++)
        if (strcmp(hr_kernel_variant(index)->name, wanted) == 0)
            return hr_kernel_variant(index);
    return hr_kernel_variant(0);
}

/* Threads that race here choose alike, so there is no lock for a fork to find held. */
const hr_kernels *hr_kernel(void)
{
    static const hr_kernels *_Atomic chosen;
    if (!chosen)
        chosen = choose_variant();
    return chosen;
}

const char *hr_kernel_name(void)
{
    return hr_kernel()->name;
}
