/* Factoring many polynomials: rows, frames and files. */
#ifndef HROOTS_MANY_MANY_H
#define HROOTS_MANY_MANY_H

#include "many/plan.h"
#include "options/solver.h"
#include "write/write.h"

/* The target counts only if the plan has no folder. */
outcome factor_many(const many_plan *plan, const solver *settings, const root_format *format,
                    const destination *target);

#endif
