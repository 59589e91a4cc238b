/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The operations of the stack, for rational functions. A denominator is kept as powers of its
   factors as they were written, so a sum of c_k / (1 + r)^k has the highest power as its common
   denominator, and a dry run can tell that without expanding anything. */
#ifndef HR_QUOTIENT_H
#define HR_QUOTIENT_H

#include "exact/expression/stack.h"

static inline bool hr_quotient_is_constant(const hr_stack *stack)
{
    return hr_stack_top(stack)->extent.high == 0 && hr_stack_top(stack)->powers.count == 0;
}

/* Turns the terms of the top into a held power, unless they are constant. */
hr_status hr_quotient_hold(hr_stack *stack, hr_spelling spelling);

hr_status hr_quotient_add(hr_stack *stack);
hr_status hr_quotient_multiply(hr_stack *stack);
hr_status hr_quotient_raise(hr_stack *stack, unsigned long n);

/* The terms of the top must be constant, as they are after hr_quotient_hold. */
hr_status hr_quotient_invert(hr_stack *stack, bool is_expanded);

/* Replaces the top by its numerator in lowest terms, over a monic denominator. */
hr_status hr_quotient_numerator(hr_stack *stack);

#endif
