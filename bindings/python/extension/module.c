/* The module: its functions, constants and names. SPDX-License-Identifier: GPL-3.0-or-later */
#include "core.h"

static PyObject *default_threads(PyObject *module, PyObject *unused)
{
    (void)module;
    (void)unused;
    return PyLong_FromSize_t(hr_default_threads());
}

static PyMethodDef own_functions[] = {
    {"default_threads", default_threads, METH_NOARGS, NULL},
    {NULL, NULL, 0, NULL},
};

static PyMethodDef *const function_tables[] = {
    own_functions,
    hr_py_number_functions,
    hr_py_root_functions,
    hr_py_question_functions,
    hr_py_operation_functions,
    hr_py_signal_functions,
};

static const struct {
    const char *name;
    long value;
} constants[] = {
    {"OK", HR_OK},
    {"EINVAL", HR_EINVAL},
    {"ESYNTAX", HR_ESYNTAX},
    {"ENOTFINITE", HR_ENOTFINITE},
    {"EZERO", HR_EZERO},
    {"ELIMIT", HR_ELIMIT},
    {"ERANGE", HR_ERANGE},
    {"EMETHOD", HR_EMETHOD},
    {"ENEGATIVE", HR_ENEGATIVE},
    {"FIELD_RE", HR_FIELD_RE},
    {"FIELD_IM", HR_FIELD_IM},
    {"FIELD_RADIUS", HR_FIELD_RADIUS},
    {"FIELD_MODULUS", HR_FIELD_MODULUS},
    {"FIELD_ANGLE", HR_FIELD_ANGLE},
    {"MAX_DEGREE", HR_MAX_DEGREE},
    {"MAX_DIGITS", HR_MAX_DIGITS},
    {"MAX_NUMBER_LENGTH", HR_MAX_NUMBER_LENGTH},
    {"MAX_EXPONENT", HR_MAX_EXPONENT},
    {"MAX_QR_DEGREE", HR_MAX_QR_DEGREE},
    {"MAX_CIRCLE_POINTS", HR_MAX_CIRCLE_POINTS},
    {"MAX_PHASE_POINTS", HR_MAX_PHASE_POINTS},
    {"VERIFY_DIGITS", HR_VERIFY_DIGITS},
};

/* The enumerations whose values the library names, and the attributes that list those names. */
enum { METHODS, BASES, WINDOWS, REGIONS, COUNTS, FINDINGS, FAMILIES, SEQUENCES, ENUMERATIONS };

static const char *const attributes[ENUMERATIONS] = {
    "METHODS", "BASES", "WINDOWS", "REGIONS", "COUNTS", "FINDINGS", "FAMILIES", "SEQUENCES",
};

static const char *name_of(int enumeration, int value)
{
    switch (enumeration) {
    case METHODS:
        return hr_method_name((hr_method)value);
    case BASES:
        return hr_basis_name((hr_basis)value);
    case WINDOWS:
        return hr_window_name((hr_window)value);
    case REGIONS:
        return hr_region_name((hr_region)value);
    case COUNTS:
        return hr_count_name((hr_count_kind)value);
    case FINDINGS:
        return hr_finding_name((hr_finding)value);
    case FAMILIES:
        return hr_family_name((hr_family)value);
    default:
        return hr_sequence_name((hr_sequence)value);
    }
}

static bool add_names(PyObject *module, int enumeration)
{
    PyObject *names = PyList_New(0);
    bool ok = names != NULL;
    for (int value = 0; ok && name_of(enumeration, value) != NULL; value++) {
        PyObject *name = PyUnicode_FromString(name_of(enumeration, value));
        ok = name != NULL && PyList_Append(names, name) == 0;
        Py_XDECREF(name);
    }
    ok = ok && PyModule_AddObjectRef(module, attributes[enumeration], names) == 0;
    Py_XDECREF(names);
    return ok;
}

static bool fill(PyObject *module)
{
    hr_py_refusal = PyErr_NewException("hroots._core.Refusal", PyExc_ValueError, NULL);
    bool ok = PyModule_AddObjectRef(module, "Refusal", hr_py_refusal) == 0 &&
              PyModule_AddStringConstant(module, "VERSION", hr_version()) == 0 &&
              PyModule_AddStringConstant(module, "KERNEL", hr_kernel_name()) == 0;
    for (size_t i = 0; ok && i < sizeof function_tables / sizeof(PyMethodDef *); i++)
        ok = PyModule_AddFunctions(module, function_tables[i]) == 0;
    for (size_t i = 0; ok && i < sizeof constants / sizeof *constants; i++)
        ok = PyModule_AddIntConstant(module, constants[i].name, constants[i].value) == 0;
    for (int enumeration = 0; ok && enumeration < ENUMERATIONS; enumeration++)
        ok = add_names(module, enumeration);
    return ok && hr_py_import_numpy();
}

PyMODINIT_FUNC PyInit__core(void);

PyMODINIT_FUNC PyInit__core(void)
{
    static PyModuleDef definition = {
        .m_base = PyModuleDef_HEAD_INIT,
        .m_name = "hroots._core",
        .m_doc = "The library libhroots. Only the package hroots should call it.",
        .m_size = -1,
    };
    PyObject *module = PyModule_Create(&definition);
    if (module != NULL && !fill(module))
        Py_CLEAR(module);
    return module;
}
