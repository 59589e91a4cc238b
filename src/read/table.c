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
    *data = (table){0};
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
