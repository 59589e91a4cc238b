/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "exact/expression/terms.h"

#include <stdlib.h>
#include <string.h>

void hr_terms_clear(hr_terms *p)
{
    for (size_t i = 0; i < p->count; i++)
        mpq_clears(p->at[i].part[0], p->at[i].part[1], NULL);
    free(p->at);
    *p = (hr_terms){0};
}

static bool make_room(hr_terms *p, size_t more)
{
    if (p->at && p->count + more <= p->capacity)
        return true;
    const size_t capacity = 2 * p->count + more;
    hr_term *at = realloc(p->at, capacity * sizeof *at);
    if (at) {
        p->at = at;
        p->capacity = capacity;
    }
    return at != NULL;
}

hr_term *hr_terms_append(hr_terms *p, size_t power)
{
    if (!make_room(p, 1))
        return NULL;
    hr_term *t = &p->at[p->count++];
    t->power = power;
    mpq_inits(t->part[0], t->part[1], NULL);
    return t;
}

hr_status hr_terms_copy(hr_terms *p, const hr_terms *q)
{
    for (size_t i = 0; i < q->count; i++) {
        hr_term *t = hr_terms_append(p, q->at[i].power);
        if (!t)
            return HR_ENOMEM;
        mpq_set(t->part[0], q->at[i].part[0]);
        mpq_set(t->part[1], q->at[i].part[1]);
    }
    return HR_OK;
}

hr_status hr_terms_add(hr_terms *p, hr_terms *q)
{
    if (q->count == 0)
        return HR_OK;
    if (!make_room(p, q->count))
        return HR_ENOMEM;
    memcpy(p->at + p->count, q->at, q->count * sizeof *q->at);
    p->count += q->count;
    q->count = 0;
    return HR_OK;
}

static int compare_powers(const void *left, const void *right)
{
    const hr_term *a = left, *b = right;
    return (a->power > b->power) - (a->power < b->power);
}

void hr_terms_collect(hr_terms *p)
{
    if (p->count > 1)
        qsort(p->at, p->count, sizeof *p->at, compare_powers);
    size_t kept = 0;
    for (size_t i = 0; i < p->count;) {
        hr_term sum = p->at[i];
        for (i++; i < p->count && p->at[i].power == sum.power; i++) {
            mpq_add(sum.part[0], sum.part[0], p->at[i].part[0]);
            mpq_add(sum.part[1], sum.part[1], p->at[i].part[1]);
            mpq_clears(p->at[i].part[0], p->at[i].part[1], NULL);
        }
        if (mpq_sgn(sum.part[0]) == 0 && mpq_sgn(sum.part[1]) == 0)
            mpq_clears(sum.part[0], sum.part[1], NULL);
        else
            p->at[kept++] = sum;
    }
    p->count = kept;
}

void hr_term_multiply(hr_term *y, const hr_term *a, const hr_term *b)
{
    mpq_mul(y->part[0], a->part[0], b->part[0]);
    if (mpq_sgn(a->part[1]) == 0 && mpq_sgn(b->part[1]) == 0) {
        if (mpq_sgn(y->part[1]) != 0)
            mpq_set_ui(y->part[1], 0, 1);
        return;
    }
    mpq_t part;
    mpq_init(part);
    mpq_mul(part, a->part[1], b->part[1]);
    mpq_sub(y->part[0], y->part[0], part);
    mpq_mul(y->part[1], a->part[0], b->part[1]);
    mpq_mul(part, a->part[1], b->part[0]);
    mpq_add(y->part[1], y->part[1], part);
    mpq_clear(part);
}

hr_status hr_terms_multiply(hr_terms *product, const hr_terms *p, const hr_terms *q)
{
    for (size_t i = 0; i < p->count; i++) {
        for (size_t j = 0; j < q->count; j++) {
            hr_term *t = hr_terms_append(product, p->at[i].power + q->at[j].power);
            if (!t)
                return HR_ENOMEM;
            hr_term_multiply(t, &p->at[i], &q->at[j]);
        }
    }
    return HR_OK;
}

/* A denominator 2^a 5^b becomes a power of ten, so that 0.1 is written as it was read. x is used
   up. */
static hr_status to_real(hr_real *y, mpq_ptr x)
{
    if (mpz_cmp_ui(mpq_denref(x), 1) == 0)
        return hr_real_from_mpq(y, x);
    mpz_t rest, five;
    mpz_init(rest);
    mpz_init_set_ui(five, 5);
    const mp_bitcnt_t twos = mpz_scan1(mpq_denref(x), 0);
    mpz_tdiv_q_2exp(rest, mpq_denref(x), twos);
    const mp_bitcnt_t fives = mpz_remove(rest, rest, five);
    mp_bitcnt_t tens = 0;
    if (mpz_cmp_ui(rest, 1) == 0) {
        tens = twos > fives ? twos : fives;
        mpz_pow_ui(rest, five, tens - fives);
        mpz_mul(mpq_numref(x), mpq_numref(x), rest);
        mpz_mul_2exp(mpq_numref(x), mpq_numref(x), tens - twos);
        mpz_set_ui(mpq_denref(x), 1);
    }
    mpz_clears(rest, five, NULL);
    const hr_status status = hr_real_from_mpq(y, x);
    y->exponent = -(int32_t)tens;
    return status;
}

hr_status hr_terms_to_poly(hr_terms *p, hr_poly **poly)
{
    const size_t length = p->count > 0 ? p->at[p->count - 1].power + 1 : 1;
    hr_list *list = hr_list_new();
    hr_status status = list ? hr_list_reserve(list, length) : HR_ENOMEM;
    for (size_t k = length; status == HR_OK && k-- > 0;) {
        hr_real re = {0}, im = {0};
        if (p->count > 0 && p->at[p->count - 1].power == k) {
            hr_term *t = &p->at[--p->count];
            if (to_real(&re, t->part[0]) != HR_OK || to_real(&im, t->part[1]) != HR_OK)
                status = HR_ENOMEM;
            mpq_clears(t->part[0], t->part[1], NULL);
        }
        if (hr_list_push(list, re, im) != HR_OK)
            status = HR_ENOMEM;
    }
    return hr_poly_adopt(list, HR_ORDER_DESCENDING, status, poly);
}
