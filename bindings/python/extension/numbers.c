/* Lists of exact numbers and polynomials, to and from Python.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include "core.h"

#include <gmp.h>

/* Ctrl-C is looked for after this many numbers. */
#define NUMBERS_A_LOOK 256

/* ---- From Python ---- */

/* Python's own conversion takes quadratic time, and so refuses integers of over 4,300 digits.
   Hexadecimal has neither fault, and GMP does the rest. */
static PyObject *integer_text(PyObject *Py_UNUSED(module), PyObject *integer)
{
    PyObject *hexadecimal = PyNumber_ToBase(integer, 16);
    const char *digits = hexadecimal != NULL ? PyUnicode_AsUTF8AndSize(hexadecimal, NULL) : NULL;
    PyObject *result = NULL;
    if (digits != NULL) {
        mpz_t value;
        mpz_init_set_str(value, digits, 0);
        char *text = PyMem_Malloc(mpz_sizeinbase(value, 10) + sizeof "-");
        result =
            text != NULL ? PyUnicode_FromString(mpz_get_str(text, 10, value)) : PyErr_NoMemory();
        PyMem_Free(text);
        mpz_clear(value);
    }
    Py_XDECREF(hexadecimal);
    return result;
}

/* Appends a text, or a pair of texts for the two parts. It takes the reference, which is NULL after
   an exception. */
static hr_status append_spelling(hr_list *list, PyObject *spelling)
{
    const char *re = NULL, *im = NULL;
    Py_ssize_t re_length = 0, im_length = 0;
    hr_status status = HR_EINVAL;
    if (spelling == NULL)
        return status;
    if (PyTuple_Check(spelling)) {
        if (PyArg_ParseTuple(spelling, "s#s#", &re, &re_length, &im, &im_length))
            status = hr_list_append_parts(list, re, (size_t)re_length, im, (size_t)im_length);
    } else if (PyArg_Parse(spelling, "s#", &re, &re_length)) {
        status = hr_list_append_text(list, re, (size_t)re_length);
    }
    Py_DECREF(spelling);
    return status;
}

static hr_status append_item(hr_list *list, PyObject *item, PyObject *spell)
{
    if (PyFloat_Check(item))
        return hr_list_append(list, PyFloat_AsDouble(item), 0);
    if (PyComplex_Check(item))
        return hr_list_append(list, PyComplex_RealAsDouble(item), PyComplex_ImagAsDouble(item));
    if (PyLong_Check(item))
        return append_spelling(list, integer_text(NULL, item));
    if (PyUnicode_Check(item)) {
        const hr_status status = append_spelling(list, Py_NewRef(item));
        if (status != HR_ESYNTAX)
            return status;
    }
    return append_spelling(list, PyObject_CallFunctionObjArgs(spell, item, NULL));
}

static PyObject *list_from_items(PyObject *Py_UNUSED(module), PyObject *args)
{
    PyObject *items = NULL, *spell = NULL;
    if (!PyArg_ParseTuple(args, "O!O", &PyTuple_Type, &items, &spell))
        return NULL;
    const Py_ssize_t count = PyTuple_Size(items);
    hr_list *list = hr_list_new();
    hr_status status = list != NULL ? hr_list_reserve(list, (size_t)count) : HR_ENOMEM;
    Py_ssize_t next = 0;
    for (; status == HR_OK && next < count; next++) {
        const bool is_interrupted = next % NUMBERS_A_LOOK == 0 && PyErr_CheckSignals() != 0;
        status =
            is_interrupted ? HR_ECANCELLED : append_item(list, PyTuple_GetItem(items, next), spell);
    }
    if (status == HR_OK)
        return hr_py_wrap_list(list);
    hr_list_free(list);
    if (status == HR_ENOMEM || PyErr_Occurred())
        return hr_py_fail(status);
    return Py_BuildValue("in", (int)status, next - 1);
}

static PyObject *list_from_doubles(PyObject *Py_UNUSED(module), PyObject *args)
{
    Py_buffer view;
    int is_complex = 0;
    if (!PyArg_ParseTuple(args, "y*p", &view, &is_complex))
        return NULL;
    const double *parts = view.buf;
    const size_t stride = is_complex ? 2 : 1;
    const size_t count = (size_t)view.len / (stride * sizeof *parts);
    hr_list *list = hr_list_new();
    hr_status status = list != NULL ? HR_OK : HR_ENOMEM;
    if (status == HR_OK && count > 0)
        status = hr_list_append_array(list, parts, is_complex ? parts + 1 : NULL, stride, count);
    PyBuffer_Release(&view);
    if (status == HR_OK)
        return hr_py_wrap_list(list);
    hr_list_free(list);
    return hr_py_fail(status);
}

/* The caller frees the copy, also after a failure. */
static hr_status copy_list(const hr_list *list, bool is_reversed, hr_list **copy)
{
    const size_t length = hr_list_length(list);
    *copy = hr_list_new();
    hr_status status = *copy != NULL ? hr_list_reserve(*copy, length) : HR_ENOMEM;
    for (size_t i = 0; status == HR_OK && i < length; i++)
        status = hr_list_append_item(*copy, list, is_reversed ? length - 1 - i : i);
    return status;
}

static PyObject *poly_from_list(PyObject *Py_UNUSED(module), PyObject *args)
{
    const hr_list *list = NULL, *domain = NULL;
    if (!PyArg_ParseTuple(args, "O&O&", hr_py_list, &list, hr_py_optional_list, &domain))
        return NULL;
    hr_list *copy = NULL;
    hr_poly *poly = NULL;
    hr_status status = copy_list(list, false, &copy);
    if (status == HR_OK)
        status = hr_poly_from_list(copy, HR_ORDER_DESCENDING, &poly);
    else
        hr_list_free(copy);
    if (status == HR_OK && domain != NULL)
        status = hr_poly_set_chebyshev(poly, domain);
    if (status == HR_OK)
        return hr_py_wrap_poly(poly);
    hr_poly_free(poly);
    return hr_py_fail(status);
}

static PyObject *expand(PyObject *Py_UNUSED(module), PyObject *args)
{
    const char *text = NULL, *cause = NULL;
    Py_ssize_t length = 0;
    PyObject *settings = NULL;
    hr_py_call call;
    if (!PyArg_ParseTuple(args, "s#O", &text, &length, &settings) || !hr_py_begin(&call, settings))
        return NULL;
    hr_poly *poly = NULL;
    size_t offset = 0;
    const hr_status status = hr_expand(text, (size_t)length, call.options, &poly, &offset, &cause);
    const bool is_at_fault = status > HR_UNVERIFIED && status != HR_ETIMEOUT && cause != NULL;
    if (!hr_py_end(&call, is_at_fault ? HR_OK : status)) {
        hr_poly_free(poly);
        return NULL;
    }
    return is_at_fault ? Py_BuildValue("sn", cause, (Py_ssize_t)offset) : hr_py_wrap_poly(poly);
}

/* ---- To Python ---- */

static PyObject *poly_facts(PyObject *Py_UNUSED(module), PyObject *capsule)
{
    const hr_poly *poly = NULL;
    if (!hr_py_poly(capsule, &poly))
        return NULL;
    return Py_BuildValue("nd", (Py_ssize_t)hr_poly_degree(poly), hr_poly_error(poly));
}

static PyObject *poly_coefficients(PyObject *Py_UNUSED(module), PyObject *capsule)
{
    const hr_poly *poly = NULL;
    if (!hr_py_poly(capsule, &poly))
        return NULL;
    hr_list *copy = NULL;
    const hr_status status = copy_list(hr_poly_coefficients(poly), true, &copy);
    if (status == HR_OK)
        return hr_py_wrap_list(copy);
    hr_list_free(copy);
    return hr_py_fail(status);
}

static PyObject *list_doubles(PyObject *Py_UNUSED(module), PyObject *capsule)
{
    const hr_list *list = NULL;
    if (!hr_py_list(capsule, &list))
        return NULL;
    const size_t length = hr_list_length(list);
    const size_t stride = hr_list_is_real(list) ? 1 : 2;
    void *data = NULL;
    PyObject *buffer = hr_py_buffer(length, stride * sizeof(double), &data);
    if (buffer == NULL)
        return NULL;
    double *parts = data;
    bool fits = true;
    for (size_t i = 0; i < length; i++) {
        double z[2] = {0, 0};
        fits = hr_list_get(list, i, &z[0], &z[1]) == HR_OK && hr_py_is_normal(z[0], z[1]) && fits;
        for (size_t part = 0; part < stride; part++)
            parts[i * stride + part] = z[part];
    }
    return Py_BuildValue("NNN", buffer, PyBool_FromLong(stride == 2), PyBool_FromLong(fits));
}

/* Writes a field of an item as snprintf does. */
typedef size_t (*formatter)(const void *object, size_t index, hr_field field, char *text,
                            size_t size);

static PyObject *text_of(formatter format, const void *object, size_t index, hr_field field)
{
    char brief[128];
    const size_t length = format(object, index, field, brief, sizeof brief);
    if (length < sizeof brief)
        return PyUnicode_FromString(brief);
    char *text = PyMem_Malloc(length + 1);
    if (text == NULL)
        return PyErr_NoMemory();
    format(object, index, field, text, length + 1);
    PyObject *result = PyUnicode_FromString(text);
    PyMem_Free(text);
    return result;
}

static PyObject *texts_of(formatter format, const void *object, size_t count, hr_field field)
{
    PyObject *texts = PyList_New(0);
    for (size_t i = 0; texts != NULL && i < count; i++) {
        PyObject *text = PyErr_CheckSignals() == 0 ? text_of(format, object, i, field) : NULL;
        if (text == NULL || PyList_Append(texts, text) != 0)
            Py_CLEAR(texts);
        Py_XDECREF(text);
    }
    return texts;
}

static size_t format_item(const void *list, size_t index, hr_field field, char *text, size_t size)
{
    return hr_list_format(list, index, field, text, size);
}

static size_t format_disc(const void *result, size_t index, hr_field field, char *text, size_t size)
{
    return hr_result_format(result, index, field, text, size);
}

static PyObject *list_texts(PyObject *Py_UNUSED(module), PyObject *args)
{
    const hr_list *list = NULL;
    int field = 0;
    if (!PyArg_ParseTuple(args, "O&i", hr_py_list, &list, &field))
        return NULL;
    return texts_of(format_item, list, hr_list_length(list), (hr_field)field);
}

static PyObject *result_texts(PyObject *Py_UNUSED(module), PyObject *args)
{
    const hr_result *result = NULL;
    int field = 0;
    if (!PyArg_ParseTuple(args, "O&i", hr_py_result, &result, &field))
        return NULL;
    return texts_of(format_disc, result, hr_result_count(result), (hr_field)field);
}

PyMethodDef hr_py_number_functions[] = {
    {"integer_text", integer_text, METH_O, NULL},
    {"list_from_items", list_from_items, METH_VARARGS, NULL},
    {"list_from_doubles", list_from_doubles, METH_VARARGS, NULL},
    {"poly_from_list", poly_from_list, METH_VARARGS, NULL},
    {"expand", expand, METH_VARARGS, NULL},
    {"poly_facts", poly_facts, METH_O, NULL},
    {"poly_coefficients", poly_coefficients, METH_O, NULL},
    {"list_doubles", list_doubles, METH_O, NULL},
    {"list_texts", list_texts, METH_VARARGS, NULL},
    {"result_texts", result_texts, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};
