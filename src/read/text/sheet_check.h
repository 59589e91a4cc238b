/* Whether a column can be read down, or a row across, with no doubt about what its cells are. */
#ifndef HROOTS_READ_TEXT_SHEET_CHECK_H
#define HROOTS_READ_TEXT_SHEET_CHECK_H

#include "read/text/sheet.h"

bool sheet_check_columns(const table *data, size_t column);
bool sheet_check_row(const table *data, size_t row, bool ends_list);

#endif
