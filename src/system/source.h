/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The bytes of one input, all in view, so that a pipe reads just as a file does. */
#ifndef HROOTS_SYSTEM_SOURCE_H
#define HROOTS_SYSTEM_SOURCE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

/* The size of the pieces in which a reader takes long input. A fuzzer's is short, and must still
   meet their edges. */
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
#define PIECE_SIZE(usual) 32
#else
#define PIECE_SIZE(usual) (usual)
#endif

typedef struct {
    const char *name; /* for messages */
    const char *path; /* of a file that holds just these bytes, or NULL */
    const char *bytes;
    size_t size;
    char *storage;  /* NULL if the bytes are borrowed */
    int descriptor; /* open while the file is mapped */
    bool is_mapped; /* the storage is a view of the file */
    bool is_inline; /* typed on the command line */
    bool spools;    /* long piped or packed data waits in a temporary file, not in memory */
    FILE *spool;
    double patience; /* the seconds that a pipe may stay silent; 0 for no limit */
} source;

/* Fills a source that has only its name and settings. The path "-" is standard input. */
bool source_load(source *input, const char *path);
void source_free(source *input);

/* The most bytes that an input, or one thing made from it, may take. */
size_t source_limit(void);

/* Puts other bytes, from malloc, in place of the present ones. */
void source_replace(source *input, char *storage, size_t size);

/* A temporary file for about `size` other bytes. NULL if they are few, if the source does not
   spool, or if there can be none. */
FILE *source_new_spool(const source *input, size_t size);

/* Puts what was written to it in place of the present bytes. It takes the file over. */
bool source_take_spool(source *input, FILE *spool);

/* Some of the bytes, perhaps copied to the buffer. For one pass through a long file that is
   quicker than to fault its pages in. */
const char *source_piece(const source *input, size_t offset, size_t size, void *buffer);

/* Says that reading has moved on from one offset to another, so that a long file need not stay in
   memory. All its bytes can still be read. */
void source_passed(const source *input, size_t from, size_t to);

/* Writes the bytes between two offsets, and passes them. A failure shows in ferror. */
void source_copy(const source *input, size_t from, size_t to, FILE *file);

/* The first such character from `from` up to `to`, or NULL. A source that spools passes what is
 * searched. */
const char *source_find(const source *input, const char *from, const char *to, char c);

/* Whether the characters of `text` stand at `offset`. */
bool source_has(const source *input, size_t offset, const char *text);

#endif
