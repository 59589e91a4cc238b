/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "read/table.h"

#include "cli/message.h"

#include <stdlib.h>

void *table_state(table *data, size_t size, void (*close)(void *state))
{
    data->state = calloc(1, size);
    data->close = close;
    return check_status(data->input, data->state != NULL ? HR_OK : HR_ENOMEM) ? data->state : NULL;
}

void table_close(table *data)
{
    if (data->state != NULL) {
        data->close(data->state);
    }
    free(data->traces);
    *data = (table){0};
}

/* The array doubles whenever its count is a power of two. */
void *make_room(const source *input, void *items, size_t count, size_t size)
{
    if ((count & (count - 1)) != 0) {
        return items;
    }
    void *grown = realloc(items, (count > 0 ? 2 * count : 1) * size);
    return check_status(input, grown != NULL ? HR_OK : HR_ENOMEM) ? grown : NULL;
}

bool table_add_trace(table *data, size_t at, size_t length)
{
    trace *traces = make_room(data->input, data->traces, data->rows, sizeof *traces);
    if (traces == NULL) {
        return false;
    }
    data->traces = traces;
    traces[data->rows++] = (trace){at, length};
    data->columns = length > data->columns ? length : data->columns;
    return true;
}

bool check_length(const source *input, size_t length)
{
    return length <= (size_t)HR_MAX_DEGREE + 1 ||
           FAIL(input->name, "too many coefficients: the limit is degree %d", HR_MAX_DEGREE);
}

bool check_status(const source *input, hr_status status)
{
    return status == HR_OK || FAIL(input->name, "%s", hr_strerror(status));
}
