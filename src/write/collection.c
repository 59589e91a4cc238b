/* SPDX-License-Identifier: GPL-3.0-or-later */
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
    all->width = form != NULL ? form->width : 0;
    all->is_real = form != NULL && form->may_be_real;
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
    for (size_t i = 0; all->is_real && i < count; i++) {
        double parts[2];
        memcpy(parts, bytes + (i * sizeof parts), sizeof parts);
        all->is_real = parts[1] == 0;
    }
    all->rows++;
    room = count > room ? count : room;
    all->columns = room > all->columns ? room : all->columns;
}

static bool copy_row(collection *all)
{
    const size_t kept = all->is_real ? sizeof PADDING[0] : sizeof PADDING;
    size_t count = 0;
    bool ok = fread(&count, sizeof count, 1, all->spool) == 1;
    for (size_t done = 0; ok && done < count; done += BLOCK) {
        double block[2 * BLOCK];
        const size_t some = count - done < BLOCK ? count - done : BLOCK;
        ok = fread(block, some * sizeof PADDING, 1, all->spool) == 1;
        for (size_t i = 0; ok && all->is_real && i < some; i++) {
            block[i] = block[2 * i];
        }
        output_bytes(&all->out, block, ok ? some * kept : 0);
    }
    for (; count < all->columns; count++) {
        output_bytes(&all->out, PADDING, kept);
    }
    return ok;
}

bool collection_commit(collection *all)
{
    if (all->spool != NULL) {
        check_spool(all, fseek(all->spool, 0, SEEK_SET) == 0);
        const size_t shape[] = {
            all->rows, all->width > 0 ? all->columns / all->width : all->columns, all->width};
        npy_write_shape(&all->out, all->is_real ? "f8" : "c16", shape, all->width > 0 ? 3 : 2);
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
