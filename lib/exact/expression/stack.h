/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A stack of polynomials, with the operations of an expression. Each operation finds the extent of
   its result first, and refuses one past a limit. Unless `expanding` is set it does no more, so a
   dry run checks a whole expression before any of it is expanded. */
#ifndef HR_STACK_H
#define HR_STACK_H

#include "exact/expression/extent.h"

#define HR_TOO_HIGH "the degree would pass the limit of 33554432"

/* The text that a polynomial came from. `reading` tells apart the ways to read one text. */
typedef struct {
    const char *text, *end;
    int reading;
} hr_spelling;

/* A power that is not multiplied out. Bases of one spelling are equal. */
typedef struct {
    hr_spelling spelling;
    hr_extent extent;
    hr_terms terms; /* collected */
    long exponent;
} hr_held_power;

/* In the order of their spellings, each of which occurs once. */
typedef struct {
    hr_held_power *at;
    size_t count;
} hr_held_powers;

/* The terms times the powers. The operations here act on the terms, and leave the powers to those
   of quotient.h. */
typedef struct {
    hr_extent extent;
    hr_terms terms;
    hr_held_powers powers;
} hr_operand;

/* It starts all zero but for the run. After a failure it can only be cleared. */
typedef struct {
    hr_run *run;
    hr_operand *at;
    size_t depth, capacity;
    bool expanding;
    double held;       /* bytes, by the extents */
    double most_bytes; /* 0 until it is needed */
    const char *cause; /* of a failure, where the status does not say it all */
} hr_stack;

void hr_stack_clear(hr_stack *stack);

/* Returns the status, and records its cause. */
hr_status hr_stack_refuse(hr_stack *stack, hr_status status, const char *cause);

/* Whether this much memory is to be had, beside what the stack holds. */
hr_status hr_stack_admit_bytes(hr_stack *stack, double more);
void hr_stack_set_extent(hr_stack *stack, hr_operand *x, hr_extent extent);
void hr_stack_clear_powers(hr_stack *stack, hr_held_powers *powers);

/* A copy of the terms, of which a dry run has none. */
hr_status hr_stack_push_terms(hr_stack *stack, const hr_terms *terms, const hr_extent *extent);

/* x z^power, or i times that, for a decimal x. */
hr_status hr_stack_push(hr_stack *stack, const hr_real *x, bool imaginary, size_t power);
void hr_stack_drop(hr_stack *stack);

static inline hr_operand *hr_stack_top(const hr_stack *stack)
{
    return &stack->at[stack->depth - 1];
}

/* These replace the top, or the top two. */
void hr_stack_swap(hr_stack *stack);
void hr_stack_negate(hr_stack *stack);
hr_status hr_stack_add(hr_stack *stack);
hr_status hr_stack_multiply(hr_stack *stack);
hr_status hr_stack_raise(hr_stack *stack, unsigned long n);

/* For these the top is a constant. A dry run must have expanded an exponent, and gets a closer
   bound for an inverse if `is_expanded`. */
hr_status hr_stack_invert(hr_stack *stack, bool is_expanded);
hr_status hr_stack_pop_exponent(hr_stack *stack, long *n);

/* Takes off the top. In a dry run it only checks that the polynomial would fit. */
hr_status hr_stack_pop_poly(hr_stack *stack, hr_poly **poly);

#endif
