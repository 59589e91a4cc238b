/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "read/variable.h"

#include <string.h>

bool variable_offer(variable_choice *choice, text_cell name, variable_kind kind)
{
    const char *wanted = choice->options->variable;
    choice->count++;
    choice->has_nested = choice->has_nested || kind == VARIABLE_NESTED;
    name_list_add(&choice->names, name);
    if (wanted != NULL
            ? name.length != strlen(wanted) || memcmp(name.text, wanted, name.length) != 0
            : kind < choice->kind) {
        return false;
    }
    choice->rivals = wanted != NULL || kind == choice->kind ? choice->rivals + 1 : 1;
    choice->kind = kind;
    choice->name = excerpt_of(name.text, name.length);
    return choice->rivals == 1;
}

bool variable_settle(const variable_choice *choice)
{
    const char *place = choice->input->name;
    const char *wanted = choice->options->variable;
    if (choice->count == 0) {
        return FAIL(place, "the input is empty: it has no variables");
    }
    if (wanted != NULL && choice->rivals != 1) {
        return choice->rivals == 0
                   ? FAIL(place, "no variable is named '%s'; give --variable one of: %s", wanted,
                          choice->names.text)
                   : FAIL(place, "the variable '%s' is given twice; keep one", wanted);
    }
    const bool is_single = wanted != NULL || choice->count == 1;
    if (choice->kind == VARIABLE_OTHER || choice->kind == VARIABLE_NESTED) {
        return is_single ? FAIL(place,
                                "'%s' is no full numeric array; save the numbers as a plain vector",
                                choice->name.text)
                         : FAIL(place,
                                "none of the variables (%s) is a full numeric array; save the "
                                "numbers as a plain vector",
                                choice->names.text);
    }
    if (!is_single &&
        (choice->rivals > 1 || choice->has_nested || choice->kind == VARIABLE_SCALAR)) {
        return FAIL(place, "%zu variables (%s); %s", choice->count, choice->names.text,
                    choice->options->is_fixed ? "save one by itself"
                                              : "choose one with --variable");
    }
    if (wanted == NULL && choice->count > 1) {
        report(place, 0,
               "note: of the variables (%s) only '%s' holds a list of numbers, and it is read",
               choice->names.text, choice->name.text);
    }
    return true;
}
