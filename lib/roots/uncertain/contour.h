/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Curves on which |p| exceeds the perturbation, so that no polynomial within the uncertainty has a
   root there. By Rouche's theorem, all of them have equally many roots within such a circle. */
#ifndef HR_CONTOUR_H
#define HR_CONTOUR_H

#include "roots/uncertain/perturbation.h"
#include "roots/uncertain/tree.h"

/* The polynomials within an uncertainty: the roots of the exact one, and the perturbation. */
typedef struct {
    hr_site_tree tree;
    hr_perturbation perturbation;
    hr_run *run;
} hr_ensemble;

typedef struct {
    hr_point centre;
    size_t roots;
    hr_bound inner; /* the circle must be wider than this, which is not 0 */
    hr_bound limit; /* and narrower than this, which is finite */
    double angle;   /* in which the roots reach farthest */
} hr_circle_request;

/* The radius of a clear circle, within a few percent of the least; infinite if it finds none. */
hr_bound hr_least_clear_circle(const hr_ensemble *ensemble, const hr_circle_request *request);

/* A quicker search, which gives up sooner, for roots that have one disc of radius `blur` about the
   centre. It sets the request's limit itself, to at most the distance to any other root. On failure
   it raises `inner` to about the least radius that may be clear. */
hr_bound hr_lone_clear_circle(const hr_ensemble *ensemble, hr_circle_request *request,
                              hr_bound blur);

/* About ln (|p| / E) at this offset from a point. */
double hr_margin_at(const hr_ensemble *ensemble, hr_point point, hr_scaled offset);

/* These give up after looking at *budget pieces, and take off those that they looked at. */
bool hr_unit_circle_is_clear(const hr_ensemble *ensemble, size_t *budget);

/* The imaginary axis within `reach` of i times the height. */
bool hr_axis_is_clear(const hr_ensemble *ensemble, hr_scaled height, hr_bound reach,
                      size_t *budget);

#endif
