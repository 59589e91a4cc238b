/* What the textual formats share: the summary's entries and the rows of roots. */
#ifndef HROOTS_WRITE_LAYOUT_H
#define HROOTS_WRITE_LAYOUT_H

#include "write/write.h"

typedef void (*entry_writer)(output *out, const char *key, const char *value);

void layout_count(output *out, const char *key, size_t count, entry_writer write);
bool layout_summary(output *out, const factored *item, entry_writer write);

/* One disc, once. */
bool layout_disc(output *out, const hr_result *result, size_t index, const hr_row_style *style);

/* One row a root, repeated by multiplicity. The first row loses `skip` bytes, which serve to part
   the others. */
bool layout_rows(output *out, const factored *item, const hr_row_style *style, size_t skip);

#endif
