#include "write/collection.h"

#include "cli/message.h"
#include "system/draft.h"
#include "write/npy_header.h"

#include <errno.h>
#include <math.h>
#include <string.h>

enum { BLOCK = 512 };

static const double PADDING[2] = {NAN, NAN};

bool collection_open(collection *all, const destination *target, const collection_form *form)
{
    all->spool = NULL;
    all->rows = all->columns = 0;
    if (!output_open(&all->out, target)) {
        return false;
    }
    if (form != NULL && form->columns != NULL) {
        output_text(&all->out, form->columns);
    }
    if (form != NULL && form->is_binary) {
        all->spool = draft_scratch(target->kind == TO_FILE ? target->path : NULL);
        if (all->spool == NULL) {
            report(target->name, 0, "cannot make a temporary file: %s", strerror(errno));
            output_discard(&all->out);
            return false;
        }
    }
    return true;
}

static void check_spool(collection *all, bool ok)
{
    if (!ok && all->out.error == 0) {
        all->out.error = errno != 0 ? errno : EIO;
    }
}

void collection_add(collection *all, const char *bytes, size_t size, size_t room)
{
    if (all->spool == NULL) {
        output_bytes(&all->out, bytes, size);
        return;
    }
    const size_t count = size / sizeof PADDING;
    check_spool(all, fwrite(&count, sizeof count, 1, all->spool) == 1 &&
                         (size == 0 || fwrite(bytes, size, 1, all->spool) == 1));
    all->rows++;
    all->columns = room > all->columns ? room : all->columns;
}

static bool copy_row(collection *all)
{
    size_t count = 0;
    bool ok = fread(&count, sizeof count, 1, all->spool) == 1;
    for (size_t done = 0; ok && done < count; done += BLOCK) {
        char block[BLOCK * sizeof PADDING];
        const size_t size = (count - done < BLOCK ? count - done : BLOCK) * sizeof PADDING;
        ok = fread(block, size, 1, all->spool) == 1;
        output_bytes(&all->out, block, ok ? size : 0);
    }
    for (; count < all->columns; count++) {
        output_bytes(&all->out, PADDING, sizeof PADDING);
    }
    return ok;
}

bool collection_commit(collection *all)
{
    if (all->spool != NULL) {
        check_spool(all, fseek(all->spool, 0, SEEK_SET) == 0);
        npy_write_matrix_header(&all->out, "c16", all->rows, all->columns);
        for (size_t i = 0; i < all->rows && all->out.error == 0; i++) {
            check_spool(all, copy_row(all));
        }
        fclose(all->spool);
    }
    return output_commit(&all->out);
}

void collection_discard(collection *all)
{
    if (all->spool != NULL) {
        fclose(all->spool);
    }
    output_discard(&all->out);
}
