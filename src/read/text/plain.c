/* A short cut for text that is one plain number a line, as long recordings are. */
#include "cli/message.h"
#include "read/readers.h"
#include "read/text/scan.h"
#include "read/text/value.h"

#include <stdlib.h>
#include <string.h>

enum { PIECE = 1 << 16 };

static bool append_line(hr_list *list, const char *at, const char *stop)
{
    if (hr_list_append_text(list, at, (size_t)(stop - at)) == HR_OK) {
        return true;
    }
    const text_cell line = cell_trimmed((text_cell){at, (size_t)(stop - at), 0, GAP_NONE});
    return line.length == 0 || hr_list_append_text(list, line.text, line.length) == HR_OK;
}

/* Returns the bytes used, which are whole lines, or 0 if a line is no plain number. */
static size_t append_lines(hr_list *list, const char *start, size_t size, bool is_last)
{
    const char *at = start;
    for (const char *end = start + size; at < end;) {
        const char *stop = memchr(at, '\n', (size_t)(end - at));
        if (stop == NULL && !is_last) {
            break;
        }
        const char *next = stop != NULL ? stop + 1 : end;
        stop = stop != NULL ? stop : end;
        if (!append_line(list, at, stop > at && stop[-1] == '\r' ? stop - 1 : stop)) {
            return 0;
        }
        at = next;
    }
    return (size_t)(at - start);
}

/* Appends the lines of the piece at *at, and moves past them. */
static bool append_piece(const source *input, size_t *at, hr_list *list)
{
    char buffer[PIECE];
    const size_t left = input->size - *at;
    const size_t size = left < PIECE ? left : PIECE;
    const size_t used =
        append_lines(list, source_piece(input, *at, size, buffer), size, size == left);
    *at += used;
    return used > 0;
}

static bool find_start(const source *input, size_t *start)
{
    scanner scan = scan_start(input);
    text_cell first;
    const bool found = scan_cell(&scan, &first) && kind_of(first) == CELL_NUMBER;
    *start = found ? (size_t)(first.text - input->bytes) : 0;
    return found;
}

hr_list *read_plain_column(const source *input)
{
    size_t start = 0;
    hr_list *list = find_start(input, &start) ? hr_list_new() : NULL;
    for (size_t at = start; list != NULL && at < input->size;) {
        const bool is_first = at == start;
        if (!append_piece(input, &at, list) || hr_list_length(list) > (size_t)HR_MAX_DEGREE + 1) {
            hr_list_free(list);
            return NULL;
        }
        if (is_first && at < input->size) {
            const size_t likely =
                ((input->size - start) / (at - start) + 1) * hr_list_length(list) / 8 * 9;
            (void)hr_list_reserve(list, likely < HR_MAX_DEGREE ? likely : HR_MAX_DEGREE);
        }
    }
    return list;
}

/* ---- As a table that holds one piece at a time ---- */

typedef struct {
    size_t at;      /* of the next piece */
    size_t end_row; /* the first row after this piece */
    hr_list *piece;
} cursor;

static bool next_piece(const source *input, cursor *place)
{
    hr_list_free(place->piece);
    place->piece = hr_list_new();
    if (place->piece == NULL || !append_piece(input, &place->at, place->piece)) {
        return false;
    }
    place->end_row += hr_list_length(place->piece);
    return true;
}

static bool append_rows(table *data, table_run run, hr_list *list)
{
    cursor *place = data->state;
    for (size_t row = run.row; row < run.row + run.count; row++) {
        while (row >= place->end_row) {
            if (!next_piece(data->input, place)) {
                return FAIL(data->input->name, "the file has changed, or memory ran out");
            }
        }
        const size_t index = hr_list_length(place->piece) - (place->end_row - row);
        if (!check_status(data->input, hr_list_append_item(list, place->piece, index))) {
            return false;
        }
    }
    return true;
}

static void close_cursor(void *state)
{
    hr_list_free(((cursor *)state)->piece);
    free(state);
}

bool open_plain_column(const source *input, table *data)
{
    cursor trial = {0};
    bool is_plain = find_start(input, &trial.at);
    const cursor start = trial;
    while (is_plain && trial.at < input->size) {
        is_plain = next_piece(input, &trial);
    }
    hr_list_free(trial.piece);
    *data = (table){.input = input, .rows = trial.end_row, .columns = 1, .append = append_rows};
    cursor *place = is_plain ? table_state(data, sizeof *place, close_cursor) : NULL;
    if (place != NULL) {
        *place = start;
    }
    return place != NULL;
}
