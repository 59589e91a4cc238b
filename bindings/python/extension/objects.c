/* Objects of the library in capsules. SPDX-License-Identifier: GPL-3.0-or-later */
#include "core.h"

#include <float.h>
#include <math.h>

static const char list_name[] = "hroots.list";
static const char poly_name[] = "hroots.poly";
static const char selection_name[] = "hroots.selection";
static const char result_name[] = "hroots.result";
static const char owner_name[] = "hroots.owner";

/* What a capsule holds: an object that it frees, or one that belongs to another capsule. */
typedef struct {
    union {
        void *object;
        const void *lent;
    };
    void (*release)(void *);
    PyObject *owner;
} handle;

static void drop(const handle *held)
{
    if (held->release != NULL)
        held->release(held->object);
    Py_XDECREF(held->owner);
}

static void destroy(PyObject *capsule)
{
    handle *held = PyCapsule_GetPointer(capsule, PyCapsule_GetName(capsule));
    drop(held);
    PyMem_Free(held);
}

static PyObject *wrap(const char *name, handle contents)
{
    if (contents.object == NULL) {
        Py_XDECREF(contents.owner);
        return Py_NewRef(Py_None);
    }
    handle *held = PyMem_Malloc(sizeof *held);
    PyObject *capsule = held != NULL ? PyCapsule_New(held, name, destroy) : NULL;
    if (capsule == NULL) {
        drop(&contents);
        PyMem_Free(held);
        return PyErr_NoMemory();
    }
    *held = contents;
    return capsule;
}

static void release_list(void *list)
{
    hr_list_free(list);
}

static void release_poly(void *poly)
{
    hr_poly_free(poly);
}

static void release_selection(void *selection)
{
    hr_selection_free(selection);
}

PyObject *hr_py_wrap_list(hr_list *list)
{
    return wrap(list_name, (handle){.object = list, .release = release_list});
}

PyObject *hr_py_wrap_poly(hr_poly *poly)
{
    return wrap(poly_name, (handle){.object = poly, .release = release_poly});
}

PyObject *hr_py_wrap_selection(hr_selection *selection)
{
    return wrap(selection_name, (handle){.object = selection, .release = release_selection});
}

PyObject *hr_py_own(void *object, void (*release)(void *))
{
    return wrap(owner_name, (handle){.object = object, .release = release});
}

PyObject *hr_py_lend_list(const hr_list *list, PyObject *owner)
{
    return wrap(list_name, (handle){.lent = list, .owner = Py_NewRef(owner)});
}

PyObject *hr_py_lend_result(const hr_result *result, PyObject *owner)
{
    return wrap(result_name, (handle){.lent = result, .owner = Py_NewRef(owner)});
}

static void *unwrap(PyObject *capsule, const char *name)
{
    const handle *held = PyCapsule_GetPointer(capsule, name);
    return held != NULL ? held->object : NULL;
}

int hr_py_list(PyObject *object, void *address)
{
    const hr_list **list = address;
    *list = unwrap(object, list_name);
    return *list != NULL;
}

int hr_py_optional_list(PyObject *object, void *address)
{
    const hr_list **list = address;
    *list = NULL;
    return object == Py_None || hr_py_list(object, address);
}

int hr_py_poly(PyObject *object, void *address)
{
    const hr_poly **poly = address;
    *poly = unwrap(object, poly_name);
    return *poly != NULL;
}

int hr_py_selection(PyObject *object, void *address)
{
    hr_selection **selection = address;
    *selection = unwrap(object, selection_name);
    return *selection != NULL;
}

int hr_py_result(PyObject *object, void *address)
{
    const hr_result **result = address;
    *result = unwrap(object, result_name);
    return *result != NULL;
}

PyObject *hr_py_buffer(size_t count, size_t size, void **data)
{
    if (count > (size_t)PY_SSIZE_T_MAX / size)
        return PyErr_NoMemory();
    PyObject *buffer = PyByteArray_FromStringAndSize(NULL, (Py_ssize_t)(count * size));
    *data = buffer != NULL ? PyByteArray_AsString(buffer) : NULL;
    return buffer;
}

bool hr_py_is_normal(double re, double im)
{
    return fabs(re) >= DBL_MIN || fabs(im) >= DBL_MIN || (re == 0 && im == 0);
}
