/* Ctrl-C, and calls back into the host.
   SPDX-License-Identifier: GPL-3.0-or-later */
#define _GNU_SOURCE /* for RTLD_DEFAULT */

#include "host.h"

#include <dlfcn.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

static bool is_attached;
static const volatile sig_atomic_t *octave_interrupts;
static bool (*matlab_is_interrupted)(void);

/* The MEX interface has no way to ask about Ctrl-C, so each host's own is looked up by name. In a
   host that has neither, a call runs to its end. */
static void find_interrupt_flag(void)
{
    octave_interrupts = dlsym(RTLD_DEFAULT, "octave_interrupt_state");
    const void *function = dlsym(RTLD_DEFAULT, "utIsInterruptPending");
    /* POSIX gives function and object pointers one representation; C has no cast for it. */
    memcpy((void *)&matlab_is_interrupted, (const void *)&function, sizeof function);
}

void host_attach(void)
{
    if (!is_attached) {
        find_interrupt_flag();
        is_attached = true;
    }
}

bool host_is_interrupted(void)
{
    return (octave_interrupts != NULL && *octave_interrupts > 0) ||
           (matlab_is_interrupted != NULL && matlab_is_interrupted());
}

/* Octave's mexErrMsgIdAndTxt would put the MEX file's name, which no user typed, in front of the
   message. The host's own error and warning functions do not. */
static void report(const char *function, const char *identifier, const char *text)
{
    mxArray *arguments[] = {mxCreateString(identifier), mxCreateString("%s"), mxCreateString(text)};
    mexCallMATLAB(0, NULL, 3, arguments, function);
}

void host_error(const char *identifier, const char *text)
{
    report("error", identifier, text);
    mexErrMsgIdAndTxt(identifier, "%s", text);
    abort(); /* Neither call returns, but their declarations do not say so. */
}

void host_warning(const char *identifier, const char *text)
{
    report("warning", identifier, text);
}

mxArray *host_apply(const char *function, const mxArray *argument)
{
    mxArray *copy = mxDuplicateArray(argument);
    mxArray *value = NULL;
    mexCallMATLAB(1, &value, 1, &copy, function);
    mxDestroyArray(copy);
    return value;
}

/* Octave has no such class, and version 7 leaks the name of each class that it is asked about. */
const mxArray *host_without_strings(const mxArray *array)
{
#ifdef HAVE_OCTAVE
    return array;
#else
    return mxIsClass(array, "string") ? host_apply("convertStringsToChars", array) : array;
#endif
}
