/* Factoring, counting and verifying. SPDX-License-Identifier: GPL-3.0-or-later */
#include "core.h"

#include <stdint.h>

/* ---- Sets of roots ---- */

static PyObject *new_selection(PyObject *Py_UNUSED(module), PyObject *isolates)
{
    hr_selection *selection = hr_selection_new();
    if (selection == NULL)
        return PyErr_NoMemory();
    if (isolates == Py_True)
        hr_selection_isolate(selection);
    return hr_py_wrap_selection(selection);
}

static PyObject *none_unless_failed(hr_status status)
{
    return status == HR_OK ? Py_NewRef(Py_None) : hr_py_fail(status);
}

static PyObject *add_region(PyObject *Py_UNUSED(module), PyObject *args)
{
    hr_selection *selection = NULL;
    int region = 0;
    if (!PyArg_ParseTuple(args, "O&i", hr_py_selection, &selection, &region))
        return NULL;
    return none_unless_failed(hr_selection_add_region(selection, (hr_region)region));
}

static PyObject *add_interval(PyObject *Py_UNUSED(module), PyObject *args)
{
    hr_selection *selection = NULL;
    const hr_list *ends = NULL;
    int has_low = 0, has_high = 0;
    if (!PyArg_ParseTuple(args, "O&O&pp", hr_py_selection, &selection, hr_py_list, &ends, &has_low,
                          &has_high))
        return NULL;
    return none_unless_failed(hr_selection_add_interval(
        selection, ends, has_low ? 0 : HR_NONE, has_high ? hr_list_length(ends) - 1 : HR_NONE));
}

static PyObject *add_disc(PyObject *Py_UNUSED(module), PyObject *args)
{
    hr_selection *selection = NULL;
    const hr_list *numbers = NULL;
    if (!PyArg_ParseTuple(args, "O&O&", hr_py_selection, &selection, hr_py_list, &numbers))
        return NULL;
    return none_unless_failed(hr_selection_add_disc(selection, numbers, 0, 1));
}

/* ---- Factoring ---- */

static void release_result(void *result)
{
    hr_result_free(result);
}

static PyObject *factor(PyObject *Py_UNUSED(module), PyObject *args)
{
    const hr_poly *poly = NULL;
    hr_selection *selection = NULL;
    PyObject *settings = NULL;
    hr_py_call call;
    if (!PyArg_ParseTuple(args, "O&O&O", hr_py_poly, &poly, hr_py_selection, &selection,
                          &settings) ||
        !hr_py_begin(&call, settings))
        return NULL;
    hr_result *result = NULL;
    if (!hr_py_end(&call, hr_select(poly, selection, call.options, &result))) {
        hr_result_free(result);
        return NULL;
    }
    PyObject *owner = hr_py_own(result, release_result);
    PyObject *lent = owner != NULL ? hr_py_lend_result(result, owner) : NULL;
    Py_XDECREF(owner);
    return lent;
}

/* The record DISC of hroots/_factorization.py. */
typedef struct {
    double re, im, radius;
    int64_t multiplicity;
    bool fits, is_widened, meets_goal;
} disc_record;

/* A centre with more digits than a double has gets a wider disc about its double. The radius that
   is written for any other centre is at least the radius in doubles. */
static bool is_widened(const hr_result *result, size_t index)
{
    char text[64];
    hr_result_format(result, index, HR_FIELD_RADIUS, text, sizeof text);
    return PyOS_string_to_double(text, NULL, NULL) < hr_result_radius(result, index);
}

static PyObject *result_discs(PyObject *Py_UNUSED(module), PyObject *capsule)
{
    const hr_result *result = NULL;
    if (!hr_py_result(capsule, &result))
        return NULL;
    const size_t count = hr_result_count(result);
    void *data = NULL;
    PyObject *buffer = hr_py_buffer(count, sizeof(disc_record), &data);
    for (size_t i = 0; buffer != NULL && i < count; i++) {
        disc_record *disc = (disc_record *)data + i;
        disc->fits = hr_result_root(result, i, &disc->re, &disc->im) == HR_OK &&
                     hr_py_is_normal(disc->re, disc->im);
        disc->radius = hr_result_radius(result, i);
        disc->multiplicity = (int64_t)hr_result_multiplicity(result, i);
        disc->is_widened = is_widened(result, i);
        disc->meets_goal = hr_result_meets_goal(result, i);
    }
    if (PyErr_Occurred())
        Py_CLEAR(buffer);
    return buffer;
}

static PyObject *result_facts(PyObject *Py_UNUSED(module), PyObject *capsule)
{
    const hr_result *result = NULL;
    if (!hr_py_result(capsule, &result))
        return NULL;
    return Py_BuildValue(
        "zsnndd", hr_result_reason(result), hr_method_name(hr_result_method(result)),
        (Py_ssize_t)hr_result_digits(result), (Py_ssize_t)hr_result_repaired(result),
        hr_result_unfactor_error(result), hr_result_log10_condition(result));
}

/* ---- Counting ---- */

/* HR_NONE becomes -1. */
static int64_t signed_index(size_t index)
{
    return index == HR_NONE ? -1 : (int64_t)index;
}

static PyObject *describe_counts(const hr_counts *counts)
{
    void *data = NULL;
    PyObject *buffer = hr_py_buffer(HR_COUNT_SELECTED + 1, sizeof(int64_t), &data);
    if (buffer == NULL)
        return NULL;
    for (int kind = 0; kind <= HR_COUNT_SELECTED; kind++)
        ((int64_t *)data)[kind] = signed_index(hr_counts_get(counts, (hr_count_kind)kind));
    return Py_BuildValue("Nz", buffer, hr_counts_reason(counts));
}

static PyObject *count_roots(PyObject *Py_UNUSED(module), PyObject *args)
{
    const hr_poly *poly = NULL;
    hr_selection *set = NULL;
    PyObject *settings = NULL;
    hr_py_call call;
    if (!PyArg_ParseTuple(args, "O&O&O", hr_py_poly, &poly, hr_py_selection, &set, &settings) ||
        !hr_py_begin(&call, settings))
        return NULL;
    hr_counts *counts = NULL;
    const bool ok = hr_py_end(&call, hr_count(poly, set, call.options, &counts));
    PyObject *answer = ok ? describe_counts(counts) : NULL;
    hr_counts_free(counts);
    return answer;
}

/* ---- Verifying ---- */

/* The record ENTRY of hroots/_verdict.py. */
typedef struct {
    int64_t finding, disc, twin;
    double digits;
} entry_record;

static PyObject *verdict_entries(const hr_verdict *verdict)
{
    const size_t length = hr_verdict_length(verdict);
    void *data = NULL;
    PyObject *buffer = hr_py_buffer(length, sizeof(entry_record), &data);
    for (size_t i = 0; buffer != NULL && i < length; i++)
        ((entry_record *)data)[i] = (entry_record){
            hr_verdict_finding(verdict, i), signed_index(hr_verdict_disc(verdict, i)),
            signed_index(hr_verdict_twin(verdict, i)), hr_verdict_root_digits(verdict, i)};
    return buffer;
}

static void release_verdict(void *verdict)
{
    hr_verdict_free(verdict);
}

static PyObject *verify(PyObject *Py_UNUSED(module), PyObject *args)
{
    const hr_poly *poly = NULL;
    const hr_list *roots = NULL;
    PyObject *settings = NULL;
    hr_py_call call;
    if (!PyArg_ParseTuple(args, "O&O&O", hr_py_poly, &poly, hr_py_list, &roots, &settings) ||
        !hr_py_begin(&call, settings))
        return NULL;
    hr_verdict *verdict = NULL;
    if (!hr_py_end(&call, hr_verify(poly, roots, call.options, &verdict))) {
        hr_verdict_free(verdict);
        return NULL;
    }
    PyObject *owner = hr_py_own(verdict, release_verdict);
    if (owner == NULL)
        return NULL;
    PyObject *answer =
        Py_BuildValue("zddNN", hr_verdict_reason(verdict), hr_verdict_digits(verdict),
                      hr_verdict_unfactor_error(verdict), verdict_entries(verdict),
                      hr_py_lend_result(hr_verdict_truth(verdict), owner));
    Py_DECREF(owner);
    return answer;
}

PyMethodDef hr_py_question_functions[] = {
    {"new_selection", new_selection, METH_O, NULL},
    {"add_region", add_region, METH_VARARGS, NULL},
    {"add_interval", add_interval, METH_VARARGS, NULL},
    {"add_disc", add_disc, METH_VARARGS, NULL},
    {"factor", factor, METH_VARARGS, NULL},
    {"result_discs", result_discs, METH_O, NULL},
    {"result_facts", result_facts, METH_O, NULL},
    {"count", count_roots, METH_VARARGS, NULL},
    {"verify", verify, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};
