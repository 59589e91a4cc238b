/* Operations on polynomials, and the stages by themselves.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include "core.h"

/* These end a call, and wrap what it made. */

static PyObject *end_with_poly(hr_py_call *call, hr_status status, hr_poly *poly)
{
    if (hr_py_end(call, status))
        return hr_py_wrap_poly(poly);
    hr_poly_free(poly);
    return NULL;
}

static PyObject *end_with_list(hr_py_call *call, hr_status status, hr_list *list)
{
    if (hr_py_end(call, status))
        return hr_py_wrap_list(list);
    hr_list_free(list);
    return NULL;
}

static void release_values(void *values)
{
    hr_values_free(values);
}

static PyObject *end_with_values(hr_py_call *call, hr_status status, hr_values *values)
{
    if (!hr_py_end(call, status)) {
        hr_values_free(values);
        return NULL;
    }
    PyObject *owner = hr_py_own(values, release_values);
    if (owner == NULL)
        return NULL;
    PyObject *answer =
        Py_BuildValue("NNNd", hr_py_lend_list(hr_values_points(values), owner),
                      hr_py_lend_list(hr_values_list(values), owner),
                      hr_py_lend_list(hr_values_bounds(values), owner), hr_values_error(values));
    Py_DECREF(owner);
    return answer;
}

/* ---- Values ---- */

static PyObject *eval(PyObject *Py_UNUSED(module), PyObject *args)
{
    const hr_poly *poly = NULL;
    const hr_list *points = NULL;
    Py_ssize_t order = 0;
    PyObject *settings = NULL;
    hr_py_call call;
    if (!PyArg_ParseTuple(args, "O&O&nO", hr_py_poly, &poly, hr_py_list, &points, &order,
                          &settings) ||
        !hr_py_begin(&call, settings))
        return NULL;
    hr_values *values = NULL;
    const hr_status status = hr_eval(poly, points, (size_t)order, call.options, &values);
    return end_with_values(&call, status, values);
}

static PyObject *eval_circle(PyObject *Py_UNUSED(module), PyObject *args)
{
    const hr_poly *poly = NULL;
    const hr_list *radius = NULL;
    Py_ssize_t count = 0, order = 0;
    PyObject *settings = NULL;
    hr_py_call call;
    if (!PyArg_ParseTuple(args, "O&nO&nO", hr_py_poly, &poly, &count, hr_py_list, &radius, &order,
                          &settings) ||
        !hr_py_begin(&call, settings))
        return NULL;
    hr_values *values = NULL;
    const hr_status status =
        hr_eval_circle(poly, (size_t)count, radius, 0, (size_t)order, call.options, &values);
    return end_with_values(&call, status, values);
}

static PyObject *eval_roots(PyObject *Py_UNUSED(module), PyObject *args)
{
    const hr_list *roots = NULL, *lead = NULL, *points = NULL;
    Py_ssize_t order = 0;
    PyObject *settings = NULL;
    hr_py_call call;
    if (!PyArg_ParseTuple(args, "O&O&O&nO", hr_py_list, &roots, hr_py_list, &lead, hr_py_list,
                          &points, &order, &settings) ||
        !hr_py_begin(&call, settings))
        return NULL;
    hr_values *values = NULL;
    const hr_status status =
        hr_eval_roots(roots, lead, 0, points, (size_t)order, call.options, &values);
    return end_with_values(&call, status, values);
}

/* ---- Polynomials ---- */

static PyObject *taylor(PyObject *Py_UNUSED(module), PyObject *args)
{
    const hr_poly *poly = NULL;
    const hr_list *z = NULL;
    PyObject *settings = NULL;
    hr_py_call call;
    if (!PyArg_ParseTuple(args, "O&O&O", hr_py_poly, &poly, hr_py_list, &z, &settings) ||
        !hr_py_begin(&call, settings))
        return NULL;
    hr_poly *shifted = NULL;
    const hr_status status = hr_taylor(poly, z, 0, call.options, &shifted);
    return end_with_poly(&call, status, shifted);
}

static PyObject *deflate(PyObject *Py_UNUSED(module), PyObject *args)
{
    const hr_poly *poly = NULL;
    const hr_list *roots = NULL;
    int in_order = 0;
    PyObject *settings = NULL;
    hr_py_call call;
    if (!PyArg_ParseTuple(args, "O&O&pO", hr_py_poly, &poly, hr_py_list, &roots, &in_order,
                          &settings) ||
        !hr_py_begin(&call, settings))
        return NULL;
    hr_poly *quotient = NULL;
    double remainder = 0;
    const hr_status status = in_order
                                 ? hr_deflate_in_order(poly, roots, call.options, &quotient)
                                 : hr_deflate(poly, roots, call.options, &quotient, &remainder);
    return Py_BuildValue("Nd", end_with_poly(&call, status, quotient), remainder);
}

static PyObject *deflate_by(PyObject *Py_UNUSED(module), PyObject *args)
{
    const hr_poly *poly = NULL, *divisor = NULL;
    PyObject *settings = NULL;
    hr_py_call call;
    if (!PyArg_ParseTuple(args, "O&O&O", hr_py_poly, &poly, hr_py_poly, &divisor, &settings) ||
        !hr_py_begin(&call, settings))
        return NULL;
    hr_poly *quotient = NULL;
    double remainder = 0;
    const hr_status status = hr_deflate_by(poly, divisor, call.options, &quotient, &remainder);
    return Py_BuildValue("Nd", end_with_poly(&call, status, quotient), remainder);
}

static PyObject *divide(PyObject *Py_UNUSED(module), PyObject *args)
{
    const hr_poly *poly = NULL, *divisor = NULL;
    int wants_remainder = 0;
    PyObject *settings = NULL;
    hr_py_call call;
    if (!PyArg_ParseTuple(args, "O&O&pO", hr_py_poly, &poly, hr_py_poly, &divisor, &wants_remainder,
                          &settings) ||
        !hr_py_begin(&call, settings))
        return NULL;
    hr_poly *made = NULL;
    const hr_status status = hr_divide(poly, divisor, call.options, wants_remainder ? NULL : &made,
                                       wants_remainder ? &made : NULL);
    return end_with_poly(&call, status, made);
}

static PyObject *unfactor(PyObject *Py_UNUSED(module), PyObject *args)
{
    const hr_list *roots = NULL, *lead = NULL;
    int in_order = 0;
    PyObject *settings = NULL;
    hr_py_call call;
    if (!PyArg_ParseTuple(args, "O&O&pO", hr_py_list, &roots, hr_py_list, &lead, &in_order,
                          &settings) ||
        !hr_py_begin(&call, settings))
        return NULL;
    hr_poly *product = NULL;
    const hr_status status =
        (in_order ? hr_unfactor_in_order : hr_unfactor)(roots, lead, 0, call.options, &product);
    return end_with_poly(&call, status, product);
}

static PyObject *generate(PyObject *Py_UNUSED(module), PyObject *args)
{
    int family = 0;
    Py_ssize_t degree = 0;
    unsigned long seed = 0;
    PyObject *settings = NULL;
    hr_py_call call;
    if (!PyArg_ParseTuple(args, "inkO", &family, &degree, &seed, &settings) ||
        !hr_py_begin(&call, settings))
        return NULL;
    hr_poly *poly = NULL;
    const hr_status status = hr_generate((hr_family)family, (size_t)degree, seed, &poly);
    return end_with_poly(&call, status, poly);
}

/* ---- Roots in an order ---- */

static PyObject *find_and_deflate(PyObject *Py_UNUSED(module), PyObject *args)
{
    const hr_poly *poly = NULL;
    int sequence = 0;
    unsigned long seed = 0;
    PyObject *settings = NULL;
    hr_py_call call;
    if (!PyArg_ParseTuple(args, "O&ikO", hr_py_poly, &poly, &sequence, &seed, &settings) ||
        !hr_py_begin(&call, settings))
        return NULL;
    hr_list *found = NULL;
    const hr_status status =
        hr_find_and_deflate(poly, (hr_sequence)sequence, seed, call.options, &found);
    return end_with_list(&call, status, found);
}

static PyObject *arrange(PyObject *Py_UNUSED(module), PyObject *args)
{
    const hr_list *roots = NULL;
    int sequence = 0;
    unsigned long seed = 0;
    PyObject *settings = NULL;
    hr_py_call call;
    if (!PyArg_ParseTuple(args, "O&ikO", hr_py_list, &roots, &sequence, &seed, &settings) ||
        !hr_py_begin(&call, settings))
        return NULL;
    hr_list *ordered = NULL;
    const hr_status status = hr_arrange(roots, (hr_sequence)sequence, seed, call.options, &ordered);
    return end_with_list(&call, status, ordered);
}

PyMethodDef hr_py_operation_functions[] = {
    {"eval", eval, METH_VARARGS, NULL},
    {"eval_circle", eval_circle, METH_VARARGS, NULL},
    {"eval_roots", eval_roots, METH_VARARGS, NULL},
    {"taylor", taylor, METH_VARARGS, NULL},
    {"deflate", deflate, METH_VARARGS, NULL},
    {"deflate_by", deflate_by, METH_VARARGS, NULL},
    {"divide", divide, METH_VARARGS, NULL},
    {"unfactor", unfactor, METH_VARARGS, NULL},
    {"generate", generate, METH_VARARGS, NULL},
    {"find_and_deflate", find_and_deflate, METH_VARARGS, NULL},
    {"arrange", arrange, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};
