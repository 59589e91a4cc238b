/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "config.h"

#include "many/folder.h"

#include "system/path.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

static size_t stem_length(const char *name)
{
    static const char packed[] = ".gz";
    size_t length = strlen(name);
    if (length > strlen(packed) && strcasecmp(name + length - strlen(packed), packed) == 0) {
        length -= strlen(packed);
    }
    for (size_t dot = length; dot > 1; dot--) {
        if (name[dot - 1] == '.') {
            return dot - 1;
        }
    }
    return length;
}

static char *output_path(const char *folder, const char *input, const char *extension)
{
    const char *name = path_last_name(input);
    return path_in_folder(folder, name, stem_length(name), extension);
}

typedef struct {
    const char *path;
    size_t input;
} claim;

static int compare_claims(const void *left, const void *right)
{
    const claim *a = left;
    const claim *b = right;
    const int order = strcmp(a->path, b->path);
    return order != 0 ? order : (a->input > b->input) - (a->input < b->input);
}

static bool check_distinct(const many_plan *plan, char *const *paths)
{
    claim *claims = calloc(plan->count + 1, sizeof *claims);
    if (claims == NULL) {
        return OUT_OF_MEMORY(NULL);
    }
    for (size_t i = 0; i < plan->count; i++) {
        claims[i] = (claim){paths[i], i};
    }
    qsort(claims, plan->count, sizeof *claims, compare_claims);
    bool ok = true;
    for (size_t i = 1; ok && i < plan->count; i++) {
        ok = strcmp(claims[i - 1].path, claims[i].path) != 0 ||
             FAIL(claims[i].path,
                  "both %s and %s would be written here; give each its own --output-dir",
                  plan->inputs[claims[i - 1].input].text, plan->inputs[claims[i].input].text);
    }
    free(claims);
    return ok;
}

bool folder_prepare(const many_plan *plan, const char *extension, char ***paths)
{
    *paths = calloc(plan->count + 1, sizeof **paths);
    for (size_t i = 0; i < plan->count; i++) {
        const char *input = plan->inputs[i].text;
        char *path = *paths != NULL ? output_path(plan->folder, input, extension) : NULL;
        if (path == NULL) {
            return OUT_OF_MEMORY(NULL);
        }
        (*paths)[i] = path;
        if (path_is_same_file(input, path)) {
            return FAIL(path,
                        "the output would replace the input; give --output-dir another folder");
        }
    }
    return check_distinct(plan, *paths) &&
           ((path_make_directory(plan->folder) && access(plan->folder, W_OK | X_OK) == 0) ||
            FAIL(plan->folder, "cannot write in this folder: %s", strerror(errno)));
}

void folder_free(char **paths)
{
    for (size_t i = 0; paths != NULL && paths[i] != NULL; i++) {
        free(paths[i]);
    }
    free(paths);
}
