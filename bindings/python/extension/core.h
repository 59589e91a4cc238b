/* hroots._core: the library as Python calls it. SPDX-License-Identifier: GPL-3.0-or-later

   The Python package judges arguments and words messages; this module only carries numbers across.
   Arrays cross as buffers, so it needs no header of NumPy and works with any version of it.
   hroots/_core.pyi describes each function. */
#ifndef HR_PYTHON_CORE_H
#define HR_PYTHON_CORE_H

/* With the stable ABI one build serves Python 3.11 and later. Free-threaded Python lacks it. */
#include <pyconfig.h>
#ifndef Py_GIL_DISABLED
#define Py_LIMITED_API 0x030B0000
#endif
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "hroots.h"

/* ---- Each file's functions, which module.c gathers ---- */

extern PyMethodDef hr_py_number_functions[];
extern PyMethodDef hr_py_root_functions[];
extern PyMethodDef hr_py_question_functions[];
extern PyMethodDef hr_py_operation_functions[];
extern PyMethodDef hr_py_signal_functions[];

/* Looks up what the quick way to roots needs of NumPy. */
bool hr_py_import_numpy(void);

/* ---- Objects of the library, in capsules that free them ---- */

/* These take the object over, even when they fail. A NULL list or polynomial becomes None. */
PyObject *hr_py_wrap_list(hr_list *list);
PyObject *hr_py_wrap_poly(hr_poly *poly);
PyObject *hr_py_wrap_selection(hr_selection *selection);

/* Something that belongs to an object of the library keeps that object's capsule alive. */
PyObject *hr_py_own(void *object, void (*release)(void *));
PyObject *hr_py_lend_list(const hr_list *list, PyObject *owner);
PyObject *hr_py_lend_result(const hr_result *result, PyObject *owner);

/* Converters for the "O&" of PyArg_ParseTuple. An optional list may be None, which gives NULL. */
int hr_py_list(PyObject *object, void *address);
int hr_py_optional_list(PyObject *object, void *address);
int hr_py_poly(PyObject *object, void *address);
int hr_py_selection(PyObject *object, void *address);
int hr_py_result(PyObject *object, void *address);

/* A bytearray of `count` items, and in *data the address of the first. */
PyObject *hr_py_buffer(size_t count, size_t size, void **data);

/* Whether the larger part of a number is 0 or a normal double, and so has all a double's digits. */
bool hr_py_is_normal(double re, double im);

/* ---- Calls ---- */

extern PyObject *hr_py_refusal; /* the class Refusal, whose arguments are a message and a status */

/* Raises the exception for a failure, unless one is pending, and returns NULL. */
PyObject *hr_py_fail(hr_status status);

typedef struct {
    hr_options *options;
    PyThreadState *thread;
    PyObject *progress; /* None, or the caller's function */
    const char *stage;  /* the last that was reported */
    double next_look;   /* the time from which Python is due another turn */
    bool has_raised;
} hr_py_call;

/* Makes the options from a tuple of settings, and releases the GIL. Until hr_py_end, the library's
   progress callback takes the GIL now and then, to run signal handlers and the caller's function.
 */
bool hr_py_begin(hr_py_call *call, PyObject *settings);

/* Takes the GIL back. It is false, with an exception, if the status is a failure or Python raised
   one meanwhile. In the second case the library may still have made a result. */
bool hr_py_end(hr_py_call *call, hr_status status);

#endif
