/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Roots as a complex128 vector, as numpy.roots returns them. */
#include "cli/message.h"
#include "write/npy_header.h"
#include "write/write.h"

enum { BLOCK = 4096 };

static bool get_root(const output *out, const hr_result *result, size_t index, double root[2])
{
    return hr_result_root(result, index, &root[0], &root[1]) == HR_OK ||
           FAIL(out->target->name, "a root is beyond the range of double, which npy cannot hold; "
                                   "use --format text, csv or json");
}

bool write_npy_entry(output *out, const factored *item)
{
    const hr_result *result = item->result;
    double block[BLOCK][2];
    size_t used = 0;
    const size_t count = hr_result_count(result);
    for (size_t i = 0; i < count; i++) {
        for (size_t copy = hr_result_multiplicity(result, i); copy > 0; copy--) {
            if (!get_root(out, result, i, block[used])) {
                return false;
            }
            if (++used == BLOCK) {
                output_bytes(out, block, sizeof block);
                used = 0;
            }
        }
    }
    output_bytes(out, block, used * sizeof block[0]);
    return true;
}

/* A pipe cannot take a byte back, so for it the range is checked first. */
bool write_npy(output *out, const factored *item)
{
    const size_t count = out->target->kind == TO_FILE ? 0 : hr_result_count(item->result);
    for (size_t i = 0; i < count; i++) {
        double root[2];
        if (!get_root(out, item->result, i, root)) {
            return false;
        }
    }
    npy_write_header(out, "c16", count_roots(item->result));
    return write_npy_entry(out, item);
}
