/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "exact/flint.h"

#ifdef HAVE_FLINT
#include <dlfcn.h>
#include <string.h>

#include "base/lock.h"

static hr_flint functions;
static bool tried, complete;

/* POSIX gives function and object pointers one representation; C has no cast for it. */
static void find(void *library, const char *name, void *pointer)
{
    void *address = dlsym(library, name);
    memcpy(pointer, (const void *)&address, sizeof address);
    complete &= address != NULL;
}

#define FIND(function) find(library, #function, (void *)&functions.function);

static void load(void)
{
    void *library = dlopen(FLINT_SONAME, RTLD_LAZY | RTLD_LOCAL);
    complete = library != NULL;
    if (complete) {
        HR_FLINT_FUNCTIONS(FIND)
    }
}

const hr_flint *hr_flint_open(void)
{
    pthread_mutex_lock(&hr_flint_lock);
    if (!tried)
        load();
    tried = true;
    pthread_mutex_unlock(&hr_flint_lock);
    return complete ? &functions : NULL;
}
#else
const hr_flint *hr_flint_open(void)
{
    return NULL;
}
#endif
