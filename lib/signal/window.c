/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Windows for the frames of a signal. */
#include <math.h>

#include "exact/number.h"

/* Each is level + swing cos(angle), for angles from -pi to pi. */
static const struct {
    const char *name;
    double level, swing;
} windows[] = {
    [HR_WINDOW_RECT] = {"rect", 1, 0},
    [HR_WINDOW_HANN] = {"hann", 0.5, 0.5},
    [HR_WINDOW_HAMMING] = {"hamming", 0.54, 0.46},
};

const char *hr_window_name(hr_window window)
{
    return (size_t)window < sizeof windows / sizeof *windows ? windows[window].name : NULL;
}

/* The operations are NumPy's, in its order. They give exact symmetry, and Hann's exact zeros. */
hr_status hr_window_weights(hr_window window, size_t length, double *weights)
{
    if (!hr_window_name(window) || !weights)
        return HR_EINVAL;
    const double span = (double)length - 1;
    for (size_t n = 0; n < length; n++) {
        const double angle = length > 1 ? M_PI * fabs(2 * (double)n - span) / span : 0;
        weights[n] = windows[window].level + windows[window].swing * cos(angle);
    }
    return HR_OK;
}

hr_status hr_window_apply(const hr_list *frame, const double *weights, size_t length,
                          hr_list **windowed)
{
    if (!HR_CLEAR_OUTPUT(windowed) || !frame || !weights || length != frame->length)
        return HR_EINVAL;
    hr_list *product = hr_list_new();
    hr_status status = product ? hr_list_reserve(product, length) : HR_ENOMEM;
    for (size_t n = 0; status == HR_OK && n < length; n++) {
        double re = 0, im = 0;
        status = hr_list_get(frame, n, &re, &im);
        if (status == HR_OK)
            status = hr_list_append(product, re * weights[n], im * weights[n]);
    }
    if (status == HR_OK)
        *windowed = product;
    else
        hr_list_free(product);
    return status;
}
