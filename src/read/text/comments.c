#include "read/text/comments.h"

#include "read/text/cell.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *open, *close;
    bool is_alone;     /* each mark has a line to itself */
    bool spans_freely; /* it may open within one line and close in another */
} blocks[] = {{"/*", "*/", false, true},
              {"(*", "*)", false, false},
              {"%{", "%}", true, false},
              {"#{", "#}", true, false}};

enum { BLOCKS = sizeof blocks / sizeof blocks[0], MARK = 2 };

static bool starts_line(const source *input, size_t at)
{
    while (at > 0 && is_blank(input->bytes[at - 1])) {
        at--;
    }
    return at == 0 || is_line_end(input->bytes[at - 1]);
}

static bool has_line_to_itself(const source *input, size_t at)
{
    size_t after = at + MARK;
    while (after < input->size && is_blank(input->bytes[after])) {
        after++;
    }
    return starts_line(input, at) && (after == input->size || is_line_end(input->bytes[after]));
}

/* A table's column of notes may hold a footnote's mark or a pattern of file names. Taking either
   for a comment would drop the rows down to the next. */
static bool stands_apart(const source *input, size_t at)
{
    return (at == 0 || is_one_of(input->bytes[at - 1], " \t\r\n,;[]{}()")) &&
           (at + MARK == input->size || !is_one_of(input->bytes[at + MARK], ".)/"));
}

static bool is_mark(const source *input, size_t at, const char *mark, bool is_alone)
{
    return input->bytes[at] == mark[0] && source_has(input, at, mark) &&
           (!is_alone || has_line_to_itself(input, at));
}

/* The end of the comment that starts here, or `at` if none does. MATLAB's may be nested. One that
   never ends is left for the reader, to refuse or to take for a comment of one line. */
static size_t end_of_block(const source *input, size_t at, bool never_ends[BLOCKS])
{
    for (size_t kind = 0; kind < BLOCKS; kind++) {
        const bool is_alone = blocks[kind].is_alone;
        if (never_ends[kind] || !is_mark(input, at, blocks[kind].open, is_alone) ||
            !stands_apart(input, at)) {
            continue;
        }
        const bool may_span = blocks[kind].spans_freely || starts_line(input, at);
        size_t depth = 1;
        for (size_t next = at + MARK;
             next < input->size && (may_span || !is_line_end(input->bytes[next])); next++) {
            depth += is_alone && is_mark(input, next, blocks[kind].open, true) ? 1 : 0;
            if (is_mark(input, next, blocks[kind].close, is_alone) && --depth == 0) {
                return next + MARK;
            }
        }
        never_ends[kind] = true;
    }
    return at;
}

static bool has_pair(const source *input, char second, const char *firsts)
{
    const char *end = input->bytes + input->size;
    for (const char *at = input->bytes;
         at < end && (at = source_find(input, at + 1, end, second)) != NULL;) {
        if (is_one_of(at[-1], firsts)) {
            return true;
        }
    }
    return false;
}

static char *copy_of(const source *input)
{
    char *text = input->size <= source_limit() ? malloc(input->size) : NULL;
    return text != NULL ? memcpy(text, input->bytes, input->size) : NULL;
}

bool blank_block_comments(source *input)
{
    if (!has_pair(input, '*', "/(") && !has_pair(input, '{', "%#")) {
        return true;
    }
    char *text = NULL;
    bool never_ends[BLOCKS] = {false};
    bool in_quotes = false;
    for (scanner scan = scan_start(input); scan.at < scan.end;) {
        size_t at = (size_t)(scan.at - scan.start);
        const size_t end = in_quotes ? at : end_of_block(input, at, never_ends);
        if (end > at && text == NULL && (text = copy_of(input)) == NULL) {
            return OUT_OF_MEMORY(input->name);
        }
        if (end > at) {
            for (; at < end; at++) {
                text[at] = (char)(is_line_end(text[at]) ? text[at] : ' ');
            }
            scan.at = scan.start + end;
        } else if (is_line_end(*scan.at) || (!in_quotes && scan_at_comment(&scan))) {
            scan_next_line(&scan);
            in_quotes = false;
        } else {
            in_quotes = in_quotes != (*scan.at++ == '"');
        }
    }
    if (text != NULL) {
        source_replace(input, text, input->size);
    }
    return true;
}
