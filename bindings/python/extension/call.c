/* A call of the library: its options, the GIL, Ctrl-C and failures.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include "core.h"

#include <string.h>
#include <time.h>

/* Taking the GIL from a busy thread costs up to Python's switch interval of 5 ms. At this many
   seconds between looks that is a tenth of the time at worst, and Ctrl-C still feels immediate. */
#define LOOK_INTERVAL 0.05

PyObject *hr_py_refusal;

PyObject *hr_py_fail(hr_status status)
{
    if (PyErr_Occurred())
        return NULL;
    if (status == HR_ENOMEM)
        return PyErr_Format(PyExc_MemoryError,
                            "the work needs more than the %zu MB that are allowed here; ask for "
                            "fewer digits or a lower degree",
                            (size_t)(hr_memory_limit() / 1e6));
    if (status == HR_ETIMEOUT)
        return PyErr_Format(PyExc_TimeoutError, "the time limit passed before there was a result");
    PyObject *arguments = Py_BuildValue("si", hr_strerror(status), (int)status);
    if (arguments != NULL)
        PyErr_SetObject(hr_py_refusal, arguments);
    Py_XDECREF(arguments);
    return NULL;
}

static double monotonic_seconds(void)
{
    struct timespec reading = {0};
    clock_gettime(CLOCK_MONOTONIC, &reading);
    return (double)reading.tv_sec + (double)reading.tv_nsec / 1e9;
}

static bool run_python(PyObject *progress, const char *stage, double fraction)
{
    if (PyErr_CheckSignals() != 0)
        return false;
    if (progress == Py_None)
        return true;
    PyObject *reply = PyObject_CallFunction(progress, "sd", stage, fraction);
    const bool has_replied = reply != NULL;
    Py_XDECREF(reply);
    return has_replied;
}

static bool on_progress(const char *stage, double fraction, void *data)
{
    hr_py_call *call = data;
    const bool is_news = call->progress != Py_None && strcmp(stage, call->stage) != 0;
    if (!call->has_raised && (is_news || monotonic_seconds() >= call->next_look)) {
        PyEval_RestoreThread(call->thread);
        call->has_raised = !run_python(call->progress, stage, fraction);
        call->thread = PyEval_SaveThread();
        call->stage = stage;
        call->next_look = monotonic_seconds() + LOOK_INTERVAL;
    }
    return !call->has_raised;
}

/* The tuple is a Settings of hroots/_settings.py, in which 0 digits means that none are set. */
static bool apply_settings(hr_py_call *call, PyObject *settings)
{
    Py_ssize_t digits = 0, threads = 0;
    int method = 0, iteration = 0, proof = 0, scheme = 0, is_raw = 0;
    double seconds = 0, relative = 0, absolute = 0;
    if (!PyArg_ParseTuple(settings, "nndOiiiipdd", &digits, &threads, &seconds, &call->progress,
                          &method, &iteration, &proof, &scheme, &is_raw, &relative, &absolute))
        return false;
    hr_options *options = call->options;
    const bool ok = (digits == 0 || hr_options_set_digits(options, (size_t)digits) == HR_OK) &&
                    hr_options_set_threads(options, (size_t)threads) == HR_OK &&
                    hr_options_set_time_limit(options, seconds) == HR_OK &&
                    hr_options_set_progress(options, on_progress, call) == HR_OK &&
                    hr_options_set_method(options, (hr_method)method) == HR_OK &&
                    hr_options_set_iteration(options, (hr_iteration)iteration) == HR_OK &&
                    hr_options_set_proof(options, (hr_proof)proof) == HR_OK &&
                    hr_options_set_scheme(options, (hr_scheme)scheme) == HR_OK &&
                    hr_options_set_raw(options, is_raw) == HR_OK &&
                    hr_options_set_uncertainty(options, relative, absolute) == HR_OK;
    if (!ok)
        hr_py_fail(HR_EINVAL);
    return ok;
}

bool hr_py_begin(hr_py_call *call, PyObject *settings)
{
    *call = (hr_py_call){.options = hr_options_new(), .stage = ""};
    if (call->options == NULL || !apply_settings(call, settings)) {
        hr_options_free(call->options);
        hr_py_fail(HR_ENOMEM);
        return false;
    }
    call->next_look = monotonic_seconds() + LOOK_INTERVAL;
    call->thread = PyEval_SaveThread();
    return true;
}

bool hr_py_end(hr_py_call *call, hr_status status)
{
    PyEval_RestoreThread(call->thread);
    hr_options_free(call->options);
    if (status > HR_UNVERIFIED)
        hr_py_fail(status);
    return status <= HR_UNVERIFIED && !call->has_raised;
}
