/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Buffered output that reaches a file whole or not at all. */
#ifndef HROOTS_SYSTEM_OUTPUT_H
#define HROOTS_SYSTEM_OUTPUT_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    TO_STANDARD_OUTPUT,
    TO_STREAM, /* a device, FIFO or descriptor: written in place */
    TO_MEMORY,
    TO_FILE /* replaced once the output is complete */
} destination_kind;

typedef struct {
    destination_kind kind;
    const char *name; /* for messages */
    char *path;       /* with symbolic links followed */
    bool is_durable;  /* a file reaches the disk before it takes its name */
} destination;

extern const destination standard_output;

/* Fails now, before any long work, if the path cannot be written. NULL and "-" are standard
   output. Call destination_free whether or not this succeeds. */
bool destination_choose(destination *target, const char *path);
bool destination_is_terminal(const destination *target);
void destination_free(destination *target);

typedef struct {
    const destination *target;
    int descriptor;
    int error;  /* errno of the first failure; later writes do nothing */
    char *kept; /* what went TO_MEMORY: the caller's to free after output_commit */
    size_t kept_size, kept_capacity;
    size_t used;
    char buffer[1 << 16];
} output;

/* An open output ends with output_commit, which reports any failed write, or output_discard. */
bool output_open(output *out, const destination *target);
void output_bytes(output *out, const void *bytes, size_t size);
void output_text(output *out, const char *text);
bool output_commit(output *out);
void output_discard(output *out);

/* The one or the other. */
bool output_end(output *out, bool is_complete);

#endif
