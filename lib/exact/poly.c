/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Polynomials with exact coefficients. */
#include <stdlib.h>

#include "exact/number.h"

static void drop_leading_zeros(hr_list *list)
{
    while (list->length > 1 && hr_list_is_zero(list, list->length - 1)) {
        list->length--;
        hr_real_clear(&list->re[list->length]);
        if (list->im != NULL)
            hr_real_clear(&list->im[list->length]);
    }
}

static void reverse(hr_real *parts, size_t length)
{
    for (size_t i = 0; parts != NULL && i < length / 2; i++) {
        const hr_real first = parts[i];
        parts[i] = parts[length - 1 - i];
        parts[length - 1 - i] = first;
    }
}

void hr_list_reverse(hr_list *list)
{
    reverse(list->re, list->length);
    reverse(list->im, list->length);
}

hr_status hr_poly_adopt(hr_list *list, hr_order order, hr_status status, hr_poly **poly)
{
    if (status == HR_OK && (poly == NULL || list->length == 0))
        status = HR_EINVAL;
    if (status == HR_OK && list->length - 1 > HR_MAX_DEGREE)
        status = HR_ELIMIT;
    hr_poly *made = status == HR_OK ? malloc(sizeof *made) : NULL;
    if (poly != NULL)
        *poly = made;
    if (made == NULL) {
        hr_list_free(list);
        return status == HR_OK ? HR_ENOMEM : status;
    }
    if (order == HR_ORDER_DESCENDING)
        hr_list_reverse(list);
    drop_leading_zeros(list);
    *made = (hr_poly){.coefficients = *list};
    free(list);
    return HR_OK;
}

hr_status hr_poly_from_list(hr_list *coefficients, hr_order order, hr_poly **poly)
{
    const bool valid =
        coefficients != NULL && (order == HR_ORDER_ASCENDING || order == HR_ORDER_DESCENDING);
    return hr_poly_adopt(coefficients, order, valid ? HR_OK : HR_EINVAL, poly);
}

static hr_status from_doubles(const double *a, size_t len, bool pairs, hr_poly **poly)
{
    hr_list *list = hr_list_new();
    hr_status status = !a || !poly ? HR_EINVAL : len > HR_MAX_DEGREE + 1 ? HR_ELIMIT : HR_OK;
    if (status == HR_OK)
        status =
            list ? hr_list_append_array(list, a, pairs ? a + 1 : NULL, 1 + pairs, len) : HR_ENOMEM;
    return hr_poly_adopt(list, HR_ORDER_ASCENDING, status, poly);
}

hr_status hr_poly_from_real(const double *a, size_t len, hr_poly **poly)
{
    return from_doubles(a, len, false, poly);
}

hr_status hr_poly_from_complex(const double *a, size_t len, hr_poly **poly)
{
    return from_doubles(a, len, true, poly);
}

void hr_poly_free(hr_poly *poly)
{
    if (poly != NULL) {
        hr_list_clear(&poly->coefficients);
        hr_list_clear(&poly->domain);
        free(poly);
    }
}

size_t hr_poly_degree(const hr_poly *poly)
{
    return poly->coefficients.length - 1;
}

bool hr_poly_is_zero(const hr_poly *poly)
{
    return hr_list_is_zero(&poly->coefficients, hr_poly_degree(poly));
}

double hr_poly_error(const hr_poly *poly)
{
    return poly->error;
}

const hr_list *hr_poly_coefficients(const hr_poly *poly)
{
    return &poly->coefficients;
}

bool hr_poly_is_numerator(const hr_poly *poly)
{
    return poly->is_numerator;
}

const char *hr_basis_name(hr_basis basis)
{
    static const char *const names[] = {"monomial", "chebyshev"};
    return (size_t)basis < sizeof names / sizeof *names ? names[basis] : NULL;
}

hr_status hr_poly_set_chebyshev(hr_poly *poly, const hr_list *domain)
{
    hr_real unit[] = {hr_real_from_binary(-1, 0), hr_real_from_binary(1, 0)};
    const hr_list ends = domain ? *domain : (hr_list){unit, NULL, 2, 2};
    if (!poly || ends.length != 2 || !hr_list_is_real(&ends) ||
        hr_real_compare(&ends.re[0], &ends.re[1]) >= 0)
        return HR_EINVAL;
    hr_list copy = {0};
    hr_status status = HR_OK;
    for (size_t i = 0; status == HR_OK && i < 2; i++)
        status = hr_list_append_item(&copy, &ends, i);
    hr_list_clear(status == HR_OK ? &poly->domain : &copy);
    if (status == HR_OK)
        poly->domain = copy;
    return status;
}

hr_basis hr_poly_basis(const hr_poly *poly)
{
    return poly->domain.length > 0 ? HR_BASIS_CHEBYSHEV : HR_BASIS_MONOMIAL;
}

const hr_list *hr_poly_domain(const hr_poly *poly)
{
    return poly->domain.length > 0 ? &poly->domain : NULL;
}
