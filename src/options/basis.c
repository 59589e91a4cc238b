/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "options/basis.h"

#include "options/numbers.h"

#include <string.h>

static const char *basis_name(size_t index)
{
    return hr_basis_name((hr_basis)index);
}

const cli_option option_basis = {
    .name = "basis",
    .value = "NAME",
    .choice = basis_name,
    .help = "what the coefficients multiply (default monomial)",
};
const cli_option option_domain = {
    .name = "domain",
    .value = "A:B",
    .help = "the interval of a Chebyshev series (default -1:1)",
};

/* The library judges the ends, on a constant. */
static bool check_domain(const char *text, const hr_list *domain)
{
    const double one = 1;
    hr_poly *constant = NULL;
    hr_status status = hr_poly_from_real(&one, 1, &constant);
    if (status == HR_OK) {
        status = hr_poly_set_chebyshev(constant, domain);
    }
    hr_poly_free(constant);
    if (status == HR_EINVAL) {
        return FAIL(NULL, "--domain A:B takes real numbers with A below B, not '%s'",
                    excerpt_of(text, strlen(text)).text);
    }
    return status == HR_OK || OUT_OF_MEMORY(NULL);
}

bool basis_choose(const arguments *args, basis_choice *chosen)
{
    size_t basis = HR_BASIS_MONOMIAL;
    const bool ok = arguments_choice(args, &option_basis, &basis);
    *chosen = (basis_choice){(hr_basis)basis, NULL};
    const char *text = arguments_text(args, &option_domain);
    if (!ok || text == NULL) {
        return ok;
    }
    value_part ends[2];
    chosen->domain = hr_list_new();
    return (chosen->domain != NULL || OUT_OF_MEMORY(NULL)) &&
           split_pair(&option_domain, text, ends) &&
           append_number(&option_domain, ends[0], chosen->domain) &&
           append_number(&option_domain, ends[1], chosen->domain) &&
           check_domain(text, chosen->domain);
}

void basis_free(basis_choice *chosen)
{
    hr_list_free(chosen->domain);
}

hr_status basis_apply(const basis_choice *chosen, hr_poly *poly)
{
    if (chosen->basis == HR_BASIS_CHEBYSHEV || hr_poly_basis(poly) == HR_BASIS_CHEBYSHEV) {
        return hr_poly_set_chebyshev(poly, chosen->domain);
    }
    return chosen->domain == NULL ? HR_OK : HR_EINVAL;
}

bool basis_check(hr_status status)
{
    if (status == HR_EINVAL) {
        return FAIL(NULL, "--domain is for a Chebyshev series; add --basis chebyshev");
    }
    return status == HR_OK || OUT_OF_MEMORY(NULL);
}
