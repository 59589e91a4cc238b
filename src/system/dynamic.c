/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "system/dynamic.h"

#include <dlfcn.h>
#include <string.h>

static const char *failure(void)
{
    const char *reason = dlerror();
    return reason != NULL ? reason : "a function is missing";
}

const char *dynamic_load(const char *soname, const dynamic_symbol *symbols, size_t count)
{
    void *library = dlopen(soname, RTLD_LAZY);
    if (library == NULL) {
        return failure();
    }
    for (size_t i = 0; i < count; i++) {
        void *address = dlsym(library, symbols[i].name);
        if (address == NULL) {
            return failure();
        }
        /* POSIX gives function and object pointers one representation; C has no cast for it. */
        memcpy(symbols[i].pointer, (const void *)&address, sizeof address);
    }
    return NULL;
}
