/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Files of roots. */
#include "harness.h"

#include "read/readers.h"
#include "read/roots/roots.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    source input = make_source("", 0, bytes, size);
    input.is_inline = size % 4 == 0;
    root_file file = {0};
    if (!is_mat(&input) && read_roots(&input, size % 7 == 0, &file)) {
        for (size_t i = 0; i < hr_list_length(file.roots); i++) {
            require(file.line[i] > 0 && (file.multiplicity == NULL || file.multiplicity[i] > 0));
        }
    }
    root_file_free(&file);
    source_free(&input);
    return 0;
}
