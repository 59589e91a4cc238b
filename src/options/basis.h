/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The options that say what the coefficients multiply. */
#ifndef HROOTS_OPTIONS_BASIS_H
#define HROOTS_OPTIONS_BASIS_H

#include "cli/arguments.h"

#include <hroots.h>

extern const cli_option option_basis;
extern const cli_option option_domain;
#define BASIS_OPTIONS &option_basis, &option_domain

typedef struct {
    hr_basis basis;
    hr_list *domain; /* or NULL */
} basis_choice;

/* Call basis_free whether or not this succeeds. */
bool basis_choose(const arguments *args, basis_choice *chosen);
void basis_free(basis_choice *chosen);

/* A file may have made the polynomial a series already. HR_EINVAL if there is a domain, and no
   series for it. Any thread may call this. */
hr_status basis_apply(const basis_choice *chosen, hr_poly *poly);

/* Reports what basis_apply has returned. */
bool basis_check(hr_status status);

#endif
