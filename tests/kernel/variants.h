/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every variant of the kernels that this processor can run, and a portable one of 8 lanes. */
#ifndef HR_TEST_VARIANTS_H
#define HR_TEST_VARIANTS_H

#include "kernel/kernel.h"

extern const hr_kernels hr_kernels_portable8;

/* NULL past the last. */
static inline const hr_kernels *variant(size_t index)
{
    return index == 0 ? &hr_kernels_portable8 : hr_kernel_variant(index - 1);
}

#endif
