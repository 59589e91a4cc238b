/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "config.h"

#include "hroots.h"

const char *hr_strerror(hr_status status)
{
    static const char *const text[] = {
        [HR_OK] = "success",
        [HR_UNVERIFIED] = "the answer could not be verified",
        [HR_EINVAL] = "invalid argument",
        [HR_ENOMEM] = "not enough memory",
        [HR_ESYNTAX] = "not a number",
        [HR_ENOTFINITE] = "NaN or infinity",
        [HR_EZERO] = "the zero polynomial",
        [HR_ELIMIT] = "past a limit on size",
        [HR_ERANGE] = "beyond the range of a double",
        [HR_EMETHOD] = "the chosen method cannot take this input",
        [HR_ECANCELLED] = "cancelled",
        [HR_ETIMEOUT] = "the time limit passed",
        [HR_ENEGATIVE] = "the response is negative",
    };
    return (size_t)status < sizeof text / sizeof *text ? text[status] : "unknown status";
}

const char *hr_version(void)
{
    return PACKAGE_VERSION;
}
