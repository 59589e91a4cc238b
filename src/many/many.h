/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A command's work on many polynomials: rows, frames or files. */
#ifndef HROOTS_MANY_MANY_H
#define HROOTS_MANY_MANY_H

#include "many/operation.h"
#include "many/plan.h"

outcome run_many(const many_plan *plan, const solver *settings, const operation *work,
                 const destination *target);

#endif
