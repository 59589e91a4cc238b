/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Optional libraries, loaded on first use so that runs which need none start fast. */
#ifndef HROOTS_SYSTEM_DYNAMIC_H
#define HROOTS_SYSTEM_DYNAMIC_H

#include <stddef.h>

typedef struct {
    const char *name;
    void *pointer; /* the address of the function pointer to set */
} dynamic_symbol;

/* A member of a struct of function pointers, with the name and type that the library's
   header gives it, and the dynamic_symbol that sets it. */
#define DYNAMIC_MEMBER(function) __typeof__ (&(function))(function)
#define DYNAMIC_SYMBOL(table, function) ((dynamic_symbol){#function, (void *)&(table).function})

/* Returns NULL, or why it failed. The library stays loaded until the program ends. */
const char *dynamic_load(const char *soname, const dynamic_symbol *symbols, size_t count);

#endif
