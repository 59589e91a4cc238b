/* Handing arrays of doubles to hr_roots and hr_roots_many, with no exact lists.
   SPDX-License-Identifier: GPL-3.0-or-later */
#include "quick.h"

/* hr_roots cannot be stopped, so one polynomial goes to it only while even a hard one is done
   before anyone would press Ctrl-C. Beyond that the lists cost nothing beside the solving. */
enum { LONGEST_SINGLE = 65 };

/* Many polynomials are copied into the library's layout in blocks of about this many coefficients,
   which keeps the copies small and gives every thread enough to do. */
enum { BLOCK_COEFFICIENTS = 1 << 18, LEAST_BLOCK = 64 };

bool quick_suits(const mex_call *call, const polynomials *all)
{
    return call->wanted == 1 && !call->asked.needs_solver && mxIsDouble(all->array) &&
           all->count > 0 && all->length > 1 &&
           all->length <= (all->count > 1 ? BLOCK_COEFFICIENTS / LEAST_BLOCK : LONGEST_SINGLE);
}

/* Copies polynomials from `first` on into a, each with its constant first. */
static void gather(const polynomials *all, bool ascending, size_t first, size_t count, double *a)
{
    const double *re = mxGetPr(all->array);
    const double *im = mxIsComplex(all->array) ? mxGetPi(all->array) : NULL;
    for (size_t i = first; i < first + count; i++) {
        for (size_t power = 0; power < all->length; power++) {
            const size_t k = ascending ? power : all->length - 1 - power;
            const size_t at = i * all->step + k * all->stride;
            const double weight = all->weights != NULL ? all->weights[k] : 1;
            *a++ = weight * re[at];
            if (im != NULL) {
                *a++ = weight * im[at];
            }
        }
    }
}

static void scatter(const polynomials *all, size_t first, size_t count, const double *roots,
                    const hr_status *statuses, matrix *z)
{
    const size_t degree = all->length - 1;
    for (size_t i = first; i < first + count; i++, roots += 2 * degree) {
        for (size_t k = 0; statuses[i] == HR_OK && k < degree; k++) {
            z->re[i + k * all->count] = roots[2 * k];
            z->im[i + k * all->count] = roots[2 * k + 1];
        }
    }
}

const hr_status *quick_solve(mex_call *call, const polynomials *all, matrix *z)
{
    const bool is_complex = mxIsComplex(all->array);
    const size_t most = BLOCK_COEFFICIENTS / all->length;
    const size_t block = all->count < most ? all->count : most;
    hr_status *statuses = mxMalloc(all->count * sizeof *statuses);
    double *a = mxMalloc(4 * block * all->length * sizeof *a);
    double *roots = a + 2 * block * all->length;
    for (size_t first = 0; first < all->count; first += block) {
        const size_t count = all->count - first < block ? all->count - first : block;
        gather(all, call->asked.ascending, first, count, a);
        if (all->count == 1) {
            statuses[0] = (is_complex ? hr_roots_complex : hr_roots)(a, all->length, roots);
        } else {
            hr_roots_many_with(a, is_complex, all->length, count, call->options, roots,
                               statuses + first);
            call_check_interrupt(call);
        }
        scatter(all, first, count, roots, statuses, z);
    }
    mxFree(a);
    return statuses;
}
