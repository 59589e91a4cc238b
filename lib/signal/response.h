/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Autocorrelations, and their real response. */
#ifndef HR_RESPONSE_H
#define HR_RESPONSE_H

#include "signal/signal.h"

/* Fills an empty list with the mean of the samples and their conjugates in reverse. Samples that
   are symmetric already stay exact. HR_EINVAL if they are even in number, or far from symmetric. */
hr_status hr_symmetrise(const hr_list *samples, hr_list *r, double *asymmetry);

/* The values are in units of 2^exponent. */
typedef struct {
    double minimum, peak;
    double least_sampled; /* at about 8 points in the shortest period, 0 and pi among them */
    double omega;         /* where the minimum is */
    double noise;         /* about the error of the minimum */
    int64_t exponent;
} hr_response;

hr_status hr_survey_response(const hr_list *r, hr_response *response, hr_run *run);

/* Raises the response by the depth of its minimum, there alone, and nowhere lowers it. The samples
   become doubles. Returns the largest change of one, over the largest sample. */
double hr_fill_dip(hr_list *r, const hr_response *response);

/* The largest difference between r and the autocorrelation of h, over the largest of r. */
hr_status hr_autocorrelation_error(const hr_list *r, const hr_list *h, double *error);

#endif
