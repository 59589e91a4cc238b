/* SPDX-License-Identifier: GPL-3.0-or-later */
/* More precision, for the roots that need it. */
#ifndef HR_SECULAR_H
#define HR_SECULAR_H

#include "prepare/rounded.h"
#include "roots/secular/nodes.h"

/* About the bytes that this many roots take on their way to these digits. */
double hr_secular_memory(size_t count, size_t digits);

/* Makes a node for each root of the set, which is in the plane of z, that lacks a disc of the
   digits asked. Unless the guesses are `near`, the nodes start from the Newton polygon instead. If
   most roots have only guesses, all may start from better ones. The
   nodes must be empty, and have their run and focus. */
hr_status hr_secular_start(hr_nodes *nodes, const hr_rounded *p, const hr_root_set *set, bool near);

/* Gives the nodes' roots discs this many bits smaller than their centres, and puts those in the
   set. If the iteration does not settle or the time runs out, the set has the best discs so far. */
hr_status hr_secular_raise(hr_nodes *nodes, double bits, hr_root_set *set);

#endif
