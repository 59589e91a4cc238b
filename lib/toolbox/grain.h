/* The grain of exact numbers: at least log2 of a common denominator. Rational arithmetic bounds the
   grain g of its result, which is then 0 or at least 2^-g. So a small enough error proves a zero.
   INFINITY says that nothing is known. */
#ifndef HR_GRAIN_H
#define HR_GRAIN_H

#include "hroots.h"

double hr_grain(const hr_list *list, size_t first, size_t count);

/* The grain that `steps` divisions by item `index` add, in a list of this grain. */
double hr_reciprocal_grain(const hr_list *list, size_t index, double grain, size_t steps);

/* Whether a number has `goal` bits right, or is proven to be 0. Its size and error are
   logarithms to base 2. */
bool hr_is_settled(double size, double error, double goal, double grain);

#endif
