/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The library's parsers. A number reads back from the text that it is written as, and a decimal
   rounds as strtod rounds it. */
#include "harness.h"

#include <stdlib.h>
#include <string.h>

static char *text_of(const hr_list *list, size_t index)
{
    const size_t size = hr_list_format(list, index, HR_FIELD_NUMBER, NULL, 0) + 1;
    char *text = malloc(size);
    require(text != NULL && hr_list_format(list, index, HR_FIELD_NUMBER, text, size) == size - 1);
    return text;
}

static void check_round_trip(hr_list *list)
{
    char *first = text_of(list, 0);
    const hr_status status = hr_list_append_text(list, first, strlen(first));
    require(status == HR_OK || status == HR_ELIMIT);
    if (status == HR_OK) {
        char *second = text_of(list, 1);
        require(strcmp(first, second) == 0);
        free(second);
    }
    free(first);
}

static void check_rounding(const hr_list *list, const source *input)
{
    char *text = strndup(input->bytes, input->size);
    require(text != NULL);
    char *end = NULL;
    const double wanted = strtod(text, &end);
    double re = 0;
    double im = 0;
    if (*end == '\0' && hr_list_get(list, 0, &re, &im) == HR_OK) {
        require(re == wanted && im == 0);
    }
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    source input = make_source("", 0, bytes, size);
    hr_list *list = hr_list_new();
    if (hr_list_append_text(list, input.bytes, size) == HR_OK) {
        check_rounding(list, &input);
        check_round_trip(list);
    }
    (void)hr_list_append_parts(list, input.bytes, size / 2, input.bytes + (size / 2),
                               size - (size / 2));
    hr_poly *poly = NULL;
    size_t offset = 0;
    const hr_status status = hr_poly_from_expression(input.bytes, size, &poly, &offset, NULL);
    require((status == HR_OK) == (poly != NULL) && offset <= size);
    hr_poly_free(poly);
    hr_list_free(list);
    source_free(&input);
    return 0;
}
