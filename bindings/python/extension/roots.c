/* Roots as arrays of doubles. SPDX-License-Identifier: GPL-3.0-or-later

   At low degree the library takes less time than one call of NumPy, so the usual inputs go from
   Python's object to the finished array here. Anything else, and any failure, is left to the
   general way in hroots/_roots.py, which can say what is wrong. */
#include "core.h"

#include <stdint.h>
#include <string.h>

/* Up to this many coefficients a call is too short to need Ctrl-C, and beyond it the cost of the
   general way hardly shows. */
#define QUICK_LENGTH 65

/* Up to this many, a call takes a few microseconds: less than handing the GIL to another thread. */
#define LENGTH_WITH_GIL 17

/* Every integer up to this size is a double. */
#define EXACT_INTEGER (INT64_C(1) << 53)

static struct {
    PyObject *ndarray, *empty, *complex128;
} numpy;

bool hr_py_import_numpy(void)
{
    PyObject *module = PyImport_ImportModule("numpy");
    if (module == NULL)
        return false;
    numpy.ndarray = PyObject_GetAttrString(module, "ndarray");
    numpy.empty = numpy.ndarray != NULL ? PyObject_GetAttrString(module, "empty") : NULL;
    numpy.complex128 = numpy.empty != NULL ? PyObject_CallMethod(module, "dtype", "s", "D") : NULL;
    Py_DECREF(module);
    return numpy.complex128 != NULL;
}

/* The coefficients as they were given, highest power first. */
typedef struct {
    double at[QUICK_LENGTH][2];
    size_t length;
    bool is_complex;
} coefficients;

static bool take_integer(double *x, long long integer)
{
    *x = (double)integer;
    return -EXACT_INTEGER <= integer && integer <= EXACT_INTEGER;
}

static bool take_item(coefficients *p, size_t k, PyObject *item)
{
    p->at[k][1] = 0;
    if (PyLong_CheckExact(item)) {
        int overflow = 0;
        return take_integer(p->at[k], PyLong_AsLongLongAndOverflow(item, &overflow)) && !overflow;
    }
    if (PyFloat_Check(item)) {
        p->at[k][0] = PyFloat_AsDouble(item);
        return true;
    }
    if (!PyComplex_Check(item))
        return false;
    p->at[k][0] = PyComplex_RealAsDouble(item);
    p->at[k][1] = PyComplex_ImagAsDouble(item);
    p->is_complex = true;
    return true;
}

static bool take_sequence(coefficients *p, PyObject *sequence, Py_ssize_t length,
                          PyObject *(*get_item)(PyObject *, Py_ssize_t))
{
    p->length = (size_t)length;
    bool ok = p->length <= QUICK_LENGTH;
    for (size_t k = 0; ok && k < p->length; k++)
        ok = take_item(p, k, get_item(sequence, (Py_ssize_t)k));
    return ok;
}

/* The type is a letter of the struct module, or Z for a pair of doubles. */
static bool take_element(double z[2], const char *element, char type)
{
    union {
        float single;
        int plain;
        long wide;
    } x;
    z[1] = 0;
    switch (type) {
    case 'd':
        memcpy(z, element, sizeof *z);
        return true;
    case 'Z':
        memcpy(z, element, 2 * sizeof *z);
        return true;
    case 'f':
        memcpy(&x.single, element, sizeof x.single);
        z[0] = x.single;
        return true;
    case 'i':
        memcpy(&x.plain, element, sizeof x.plain);
        return take_integer(z, x.plain);
    case 'l':
        memcpy(&x.wide, element, sizeof x.wide);
        return take_integer(z, x.wide);
    default:
        return false;
    }
}

static bool take_array(coefficients *p, PyObject *array)
{
    Py_buffer view;
    if (PyObject_GetBuffer(array, &view, PyBUF_RECORDS_RO) != 0) {
        PyErr_Clear();
        return false;
    }
    p->is_complex = strcmp(view.format, "Zd") == 0;
    p->length = view.ndim == 1 ? (size_t)view.shape[0] : SIZE_MAX;
    bool ok = p->length <= QUICK_LENGTH && (p->is_complex || strlen(view.format) == 1);
    for (size_t k = 0; ok && k < p->length; k++)
        ok = take_element(p->at[k], (const char *)view.buf + (Py_ssize_t)k * view.strides[0],
                          view.format[0]);
    PyBuffer_Release(&view);
    return ok;
}

/* A subclass, such as a masked array, may mean something other than its data. */
static bool take(coefficients *p, PyObject *object)
{
    p->is_complex = false;
    if ((PyObject *)Py_TYPE(object) == numpy.ndarray)
        return take_array(p, object);
    if (PyList_CheckExact(object))
        return take_sequence(p, object, PyList_Size(object), PyList_GetItem);
    return PyTuple_CheckExact(object) &&
           take_sequence(p, object, PyTuple_Size(object), PyTuple_GetItem);
}

static bool is_zero(const double z[2])
{
    return z[0] == 0 && z[1] == 0;
}

/* The roots of the polynomial whose coefficients are those from `first` to before `end`. */
static hr_status solve(const coefficients *p, size_t first, size_t end, double *z)
{
    double a[2 * QUICK_LENGTH];
    size_t parts = 0;
    for (size_t k = end; k-- > first;) {
        a[parts++] = p->at[k][0];
        if (p->is_complex)
            a[parts++] = p->at[k][1];
    }
    PyThreadState *thread = end - first > LENGTH_WITH_GIL ? PyEval_SaveThread() : NULL;
    const hr_status status = (p->is_complex ? hr_roots_complex : hr_roots)(a, end - first, z);
    if (thread != NULL)
        PyEval_RestoreThread(thread);
    return status;
}

/* An array of `count` roots followed by `zeros` zeros. */
static PyObject *new_array(const double *z, size_t count, size_t zeros, bool is_complex)
{
    PyObject *length = PyLong_FromSize_t(count + zeros);
    if (length == NULL)
        return NULL;
    PyObject *array = PyObject_CallFunctionObjArgs(numpy.empty, length,
                                                   is_complex ? numpy.complex128 : NULL, NULL);
    Py_DECREF(length);
    Py_buffer view;
    if (array == NULL || PyObject_GetBuffer(array, &view, PyBUF_WRITABLE) != 0) {
        Py_XDECREF(array);
        return NULL;
    }
    double *parts = view.buf;
    for (size_t k = 0; k < 2 * (count + zeros); k += is_complex ? 1 : 2)
        *parts++ = k < 2 * count ? z[k] : 0;
    PyBuffer_Release(&view);
    return array;
}

static PyObject *quick_roots(PyObject *Py_UNUSED(module), PyObject *object)
{
    coefficients p;
    if (!take(&p, object))
        return Py_NewRef(Py_None);
    size_t first = 0, end = p.length;
    while (first < end && is_zero(p.at[first]))
        first++;
    while (first < end && is_zero(p.at[end - 1]))
        end--;
    double z[2 * QUICK_LENGTH];
    if (end - first < 2 || solve(&p, first, end, z) != HR_OK)
        return Py_NewRef(Py_None);
    const size_t count = end - first - 1;
    bool is_complex = p.is_complex;
    for (size_t k = 0; k < count; k++)
        is_complex = is_complex || z[2 * k + 1] != 0;
    return new_array(z, count, p.length - end, is_complex);
}

/* The buffers are C arrays: the coefficients of each row from the constant up, and room for the
   roots and for the statuses. */
static PyObject *roots_of_rows(PyObject *Py_UNUSED(module), PyObject *args)
{
    _Static_assert(sizeof(hr_status) == sizeof(int), "the statuses are an array of numpy.intc");
    Py_buffer a, z, each;
    Py_ssize_t length = 0;
    int is_complex = 0;
    PyObject *settings = NULL;
    if (!PyArg_ParseTuple(args, "y*pnOw*w*", &a, &is_complex, &length, &settings, &z, &each))
        return NULL;
    hr_py_call call;
    bool ok = hr_py_begin(&call, settings);
    hr_status status = HR_OK;
    if (ok) {
        status =
            hr_roots_many_with(a.buf, is_complex, (size_t)length,
                               (size_t)each.len / sizeof(hr_status), call.options, z.buf, each.buf);
        ok = hr_py_end(&call, status == HR_ERANGE ? HR_OK : status);
    }
    PyBuffer_Release(&a);
    PyBuffer_Release(&z);
    PyBuffer_Release(&each);
    return ok ? PyBool_FromLong(status == HR_OK) : NULL;
}

PyMethodDef hr_py_root_functions[] = {
    {"quick_roots", quick_roots, METH_O, NULL},
    {"roots_of_rows", roots_of_rows, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};
