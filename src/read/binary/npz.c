/* SPDX-License-Identifier: GPL-3.0-or-later */
/* NumPy's .npz, through libzip: a zip archive with a .npy file for each variable. */
#include "config.h"

#include "cli/message.h"
#include "read/bytes.h"
#include "read/readers.h"

static const char SUFFIX[] = ".npy";
enum { SUFFIX_LENGTH = sizeof SUFFIX - 1 };

/* By the name of the first member, which tells it from other archives, even if it is cut short. */
bool is_npz(const source *input)
{
    enum { NAME_LENGTH = 26, NAME = 30 };
    return source_has(input, 0, "PK\3\4") && input->size > NAME &&
           source_has(input,
                      NAME + load_unsigned(input->bytes + NAME_LENGTH, 2, false) - SUFFIX_LENGTH,
                      SUFFIX);
}

#ifdef HAVE_LIBZIP

#include "read/binary/npy_header.h"
#include "system/dynamic.h"

#include <stdlib.h>
#include <string.h>
#include <zip.h>

typedef struct {
    DYNAMIC_MEMBER(zip_source_buffer_create);
    DYNAMIC_MEMBER(zip_source_free);
    DYNAMIC_MEMBER(zip_open_from_source);
    DYNAMIC_MEMBER(zip_discard);
    DYNAMIC_MEMBER(zip_stat_index);
    DYNAMIC_MEMBER(zip_fopen_index);
    DYNAMIC_MEMBER(zip_fread);
    DYNAMIC_MEMBER(zip_fclose);
    DYNAMIC_MEMBER(zip_strerror);
    DYNAMIC_MEMBER(zip_file_strerror);
    const source *input;
    zip_t *zip;
} archive;

/* The chosen member, unpacked, and the table that it holds. */
typedef struct {
    source bytes;
    table array;
} member;

static bool refuse_damage(const archive *file, const char *cause)
{
    return FAIL(file->input->name, "the .npz file is truncated or damaged: %s", cause);
}

static bool open_archive(archive *file)
{
    const dynamic_symbol symbols[] = {
        DYNAMIC_SYMBOL(*file, zip_source_buffer_create),
        DYNAMIC_SYMBOL(*file, zip_source_free),
        DYNAMIC_SYMBOL(*file, zip_open_from_source),
        DYNAMIC_SYMBOL(*file, zip_discard),
        DYNAMIC_SYMBOL(*file, zip_stat_index),
        DYNAMIC_SYMBOL(*file, zip_fopen_index),
        DYNAMIC_SYMBOL(*file, zip_fread),
        DYNAMIC_SYMBOL(*file, zip_fclose),
        DYNAMIC_SYMBOL(*file, zip_strerror),
        DYNAMIC_SYMBOL(*file, zip_file_strerror),
    };
    const source *input = file->input;
    const char *failure = dynamic_load(LIBZIP_SONAME, symbols, sizeof symbols / sizeof symbols[0]);
    if (failure != NULL) {
        return FAIL(input->name, "install libzip to read .npz files (%s)", failure);
    }
    zip_source_t *bytes = file->zip_source_buffer_create(input->bytes, input->size, 0, NULL);
    if (bytes == NULL) {
        return OUT_OF_MEMORY(input->name);
    }
    file->zip = file->zip_open_from_source(bytes, ZIP_RDONLY, NULL);
    if (file->zip == NULL) {
        file->zip_source_free(bytes);
    }
    return file->zip != NULL || refuse_damage(file, "its list of members cannot be read");
}

static variable_kind peek(const archive *file, zip_uint64_t index)
{
    char head[256] = "";
    zip_file_t *stream = file->zip_fopen_index(file->zip, index, 0);
    const zip_int64_t size = stream != NULL ? file->zip_fread(stream, head, sizeof head - 1) : 0;
    if (stream != NULL) {
        file->zip_fclose(stream);
    }
    return npy_peek(head, size > 0 ? (size_t)size : 0);
}

static bool choose_member(const archive *file, const read_options *options, zip_stat_t *chosen)
{
    variable_choice choice = {.input = file->input, .options = options};
    zip_stat_t entry;
    for (zip_uint64_t i = 0; file->zip_stat_index(file->zip, i, 0, &entry) == 0; i++) {
        const size_t length = strlen(entry.name);
        const bool is_array =
            length >= SUFFIX_LENGTH && strcmp(entry.name + length - SUFFIX_LENGTH, SUFFIX) == 0;
        const text_cell name = {entry.name, length - (is_array ? SUFFIX_LENGTH : 0), 0, GAP_NONE};
        if (variable_offer(&choice, name, is_array ? peek(file, i) : VARIABLE_NESTED)) {
            *chosen = entry;
        }
    }
    return variable_settle(&choice);
}

/* Into the spool, or else into `content`. It reads to the end, where libzip checks the CRC. */
static bool copy_member(const archive *file, const zip_stat_t *entry, FILE *spool, char *content)
{
    zip_file_t *stream = file->zip_fopen_index(file->zip, entry->index, 0);
    if (stream == NULL) {
        return FAIL(file->input->name, "cannot unpack the array: %s",
                    file->zip_strerror(file->zip));
    }
    enum { STRETCH = 1 << 22 }; /* libzip does not say where it reads, so all is passed at times */
    char piece[PIECE_SIZE(1 << 16)];
    size_t size = 0;
    zip_int64_t got = 0;
    while ((got = file->zip_fread(stream, piece, sizeof piece)) > 0 &&
           (size_t)got <= entry->size - size) {
        if (spool != NULL) {
            (void)fwrite(piece, 1, (size_t)got, spool);
        } else {
            memcpy(content + size, piece, (size_t)got);
        }
        size += (size_t)got;
        if (size % STRETCH < (size_t)got) {
            source_passed(file->input, 0, file->input->size);
        }
    }
    const bool ok = (got == 0 && size == entry->size) ||
                    refuse_damage(file, got < 0 ? file->zip_file_strerror(stream)
                                                : "the array is not of its stated size");
    file->zip_fclose(stream);
    return ok;
}

static bool unpack_member(const archive *file, const zip_stat_t *entry, source *bytes)
{
    *bytes = (source){.name = file->input->name, .spools = file->input->spools};
    if (entry->size > source_limit()) {
        return FAIL(bytes->name, "the array is too large for this machine's memory");
    }
    FILE *spool = source_new_spool(bytes, entry->size);
    if (spool != NULL) {
        const bool ok = copy_member(file, entry, spool, NULL);
        return source_take_spool(bytes, spool) && ok;
    }
    source_replace(bytes, malloc(entry->size + 1), entry->size);
    return bytes->storage != NULL ? copy_member(file, entry, NULL, bytes->storage)
                                  : OUT_OF_MEMORY(bytes->name);
}

static bool append_elements(table *data, table_run run, hr_list *list)
{
    member *chosen = data->state;
    chosen->array.skips_padding = data->skips_padding;
    return chosen->array.append(&chosen->array, run, list);
}

static void close_member(void *state)
{
    member *chosen = state;
    table_close(&chosen->array);
    source_free(&chosen->bytes);
    free(chosen);
}

bool open_npz(const read_options *options, table *data)
{
    member *chosen = table_state(data, sizeof *chosen, close_member);
    archive file = {.input = data->input};
    if (chosen == NULL || !open_archive(&file)) {
        return false;
    }
    zip_stat_t entry = {0};
    chosen->array.input = &chosen->bytes;
    const bool ok = choose_member(&file, options, &entry) &&
                    unpack_member(&file, &entry, &chosen->bytes) &&
                    (is_npy(&chosen->bytes) || refuse_damage(&file, "the array is no .npy file")) &&
                    open_npy(options, &chosen->array);
    file.zip_discard(file.zip);
    data->rows = chosen->array.rows;
    data->columns = chosen->array.columns;
    data->is_vector = chosen->array.is_vector;
    data->is_complex = chosen->array.is_complex;
    data->append = append_elements;
    return ok;
}

#else

bool open_npz(const read_options *options, table *data)
{
    (void)options;
    return FAIL(data->input->name, "this is a .npz archive, and hroots was built without libzip; "
                                   "rebuild with it, or unzip the array");
}

#endif
