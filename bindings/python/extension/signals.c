/* Operations on signals. SPDX-License-Identifier: GPL-3.0-or-later */
#include "core.h"

static void release_signal(void *signal)
{
    hr_signal_free(signal);
}

static PyObject *figures_of(const hr_signal *signal)
{
    void *data = NULL;
    PyObject *buffer = hr_py_buffer(HR_FIGURE_UNSTABLE_POLES + 1, sizeof(double), &data);
    for (int figure = 0; buffer != NULL && figure <= HR_FIGURE_UNSTABLE_POLES; figure++)
        ((double *)data)[figure] = hr_signal_figure(signal, (hr_figure)figure);
    return buffer;
}

static PyObject *end_with_signal(hr_py_call *call, hr_status status, hr_signal *signal)
{
    if (!hr_py_end(call, status)) {
        hr_signal_free(signal);
        return NULL;
    }
    PyObject *owner = hr_py_own(signal, release_signal);
    if (owner == NULL)
        return NULL;
    PyObject *answer = Py_BuildValue("NzN", hr_py_lend_list(hr_signal_numbers(signal), owner),
                                     hr_signal_reason(signal), figures_of(signal));
    Py_DECREF(owner);
    return answer;
}

static PyObject *samples_from_samples(PyObject *args,
                                      hr_status (*operation)(const hr_list *, bool,
                                                             const hr_options *, hr_signal **))
{
    const hr_list *samples = NULL;
    int flag = 0;
    PyObject *settings = NULL;
    hr_py_call call;
    if (!PyArg_ParseTuple(args, "O&pO", hr_py_list, &samples, &flag, &settings) ||
        !hr_py_begin(&call, settings))
        return NULL;
    hr_signal *signal = NULL;
    const hr_status status = operation(samples, flag, call.options, &signal);
    return end_with_signal(&call, status, signal);
}

static PyObject *minphase(PyObject *Py_UNUSED(module), PyObject *args)
{
    return samples_from_samples(args, hr_minphase);
}

static PyObject *spectral_factor(PyObject *Py_UNUSED(module), PyObject *args)
{
    return samples_from_samples(args, hr_spectral_factor);
}

static PyObject *phase(PyObject *Py_UNUSED(module), PyObject *args)
{
    const hr_list *samples = NULL;
    Py_ssize_t count = 0;
    int whole = 0;
    PyObject *settings = NULL;
    hr_py_call call;
    if (!PyArg_ParseTuple(args, "O&npO", hr_py_list, &samples, &count, &whole, &settings) ||
        !hr_py_begin(&call, settings))
        return NULL;
    hr_signal *signal = NULL;
    const hr_status status = hr_phase(samples, (size_t)count, whole, call.options, &signal);
    return end_with_signal(&call, status, signal);
}

static PyObject *sections(PyObject *Py_UNUSED(module), PyObject *args)
{
    const hr_list *samples = NULL, *denominator = NULL;
    PyObject *settings = NULL;
    hr_py_call call;
    if (!PyArg_ParseTuple(args, "O&O&O", hr_py_list, &samples, hr_py_optional_list, &denominator,
                          &settings) ||
        !hr_py_begin(&call, settings))
        return NULL;
    hr_signal *signal = NULL;
    const hr_status status = hr_sections(samples, denominator, call.options, &signal);
    return end_with_signal(&call, status, signal);
}

static PyObject *response_minimum(PyObject *Py_UNUSED(module), PyObject *args)
{
    const hr_list *samples = NULL;
    PyObject *settings = NULL;
    hr_py_call call;
    if (!PyArg_ParseTuple(args, "O&O", hr_py_list, &samples, &settings) ||
        !hr_py_begin(&call, settings))
        return NULL;
    double minimum = 0, omega = 0;
    const bool ok = hr_py_end(&call, hr_response_minimum(samples, call.options, &minimum, &omega));
    return ok ? Py_BuildValue("dd", minimum, omega) : NULL;
}

static PyObject *window_weights(PyObject *Py_UNUSED(module), PyObject *args)
{
    int window = 0;
    Py_ssize_t length = 0;
    if (!PyArg_ParseTuple(args, "in", &window, &length))
        return NULL;
    void *data = NULL;
    PyObject *buffer = hr_py_buffer((size_t)length, sizeof(double), &data);
    const hr_status status =
        buffer != NULL ? hr_window_weights((hr_window)window, (size_t)length, data) : HR_ENOMEM;
    if (status == HR_OK)
        return buffer;
    Py_XDECREF(buffer);
    return hr_py_fail(status);
}

PyMethodDef hr_py_signal_functions[] = {
    {"minphase", minphase, METH_VARARGS, NULL},
    {"spectral_factor", spectral_factor, METH_VARARGS, NULL},
    {"phase", phase, METH_VARARGS, NULL},
    {"sections", sections, METH_VARARGS, NULL},
    {"response_minimum", response_minimum, METH_VARARGS, NULL},
    {"window_weights", window_weights, METH_VARARGS, NULL},
    {NULL, NULL, 0, NULL},
};
