/* The bounds need IEEE's default arithmetic, which the caller's thread may have left: by another
   rounding, by traps, or by flushing subnormals, as any program linked with -ffast-math does. */
#ifndef HR_ARITHMETIC_H
#define HR_ARITHMETIC_H

#include <fenv.h>
#include <stdbool.h>

typedef struct {
    bool is_changed;
    fenv_t callers;
} hr_arithmetic;

hr_arithmetic hr_arithmetic_enter(void);
void hr_arithmetic_leave(const hr_arithmetic *before);

/* Sets the default for this thread, until the block is left by any way. */
#define HR_DEFAULT_ARITHMETIC                                                             \
    __attribute__((cleanup(hr_arithmetic_leave), unused)) const hr_arithmetic hr_before = \
        hr_arithmetic_enter()

#endif
