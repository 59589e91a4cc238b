/* SPDX-License-Identifier: GPL-3.0-or-later */
/* MATLAB's .mat, versions 4 to 7.3, through matio. */
#include "config.h"

#include "cli/message.h"
#include "read/bytes.h"
#include "read/readers.h"

#ifdef HAVE_MATIO

#include "read/binary/array.h"
#include "read/binary/mat_check.h"
#include "read/variable.h"
#include "system/draft.h"
#include "system/dynamic.h"

#include <errno.h>
#include <limits.h>
#include <matio.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    DYNAMIC_MEMBER(Mat_LogInitFunc);
    DYNAMIC_MEMBER(Mat_Open);
    DYNAMIC_MEMBER(Mat_Close);
    DYNAMIC_MEMBER(Mat_VarReadNextInfo);
    DYNAMIC_MEMBER(Mat_VarReadDataAll);
    DYNAMIC_MEMBER(Mat_VarReadDataLinear);
    DYNAMIC_MEMBER(Mat_VarFree);
} matio_library;

typedef struct {
    matio_library library;
    mat_t *file;
    matvar_t *variable;
    number_array array;
    char *slab; /* NULL if the array is the whole variable */
    size_t slab_rows, slab_columns;
} mat_matrix;

/* A long variable that is cut into polynomials is in memory a slab at a time: some rows of a tall
   matrix, or some columns of a flat one. */
enum { SLAB = 1 << 17, MOST_TALL_COLUMNS = 1024, MOST_FLAT_ROWS = 8 };

/* matio and HDF5 keep global state, and matio tells of some failures only in its log. */
static pthread_mutex_t matio_lock = PTHREAD_MUTEX_INITIALIZER;
static char complaint[160];

static void keep_complaint(int level, char *message)
{
    if (complaint[0] == '\0' && level <= MATIO_LOG_LEVEL_WARNING) {
        snprintf(complaint, sizeof complaint, "%.*s", (int)strcspn(message, "\n"), message);
    }
}

static bool refuse_damage(const source *input)
{
    return FAIL(input->name, "the MATLAB file is truncated or damaged%s%s",
                complaint[0] != '\0' ? ": " : "", complaint);
}

static bool load_library(const source *input, matio_library *library)
{
    const dynamic_symbol symbols[] = {
        DYNAMIC_SYMBOL(*library, Mat_LogInitFunc),
        DYNAMIC_SYMBOL(*library, Mat_Open),
        DYNAMIC_SYMBOL(*library, Mat_Close),
        DYNAMIC_SYMBOL(*library, Mat_VarReadNextInfo),
        DYNAMIC_SYMBOL(*library, Mat_VarReadDataAll),
        DYNAMIC_SYMBOL(*library, Mat_VarReadDataLinear),
        DYNAMIC_SYMBOL(*library, Mat_VarFree),
    };
    const char *failure = dynamic_load(MATIO_SONAME, symbols, sizeof symbols / sizeof symbols[0]);
    if (failure != NULL) {
        return FAIL(input->name, "install matio to read MATLAB files (%s)", failure);
    }
    library->Mat_LogInitFunc("hroots", keep_complaint);
    return true;
}

/* The HDF5 that matio has loaded. Its names for objects have had 64 bits since version 1.10, which
   also brought the last function here. */
typedef struct {
    int64_t (*H5Fopen)(const char *path, unsigned flags, int64_t properties);
    int (*H5Fclose)(int64_t file);
    ssize_t (*H5Lget_name_by_idx)(int64_t file, const char *group, int index, int order,
                                  uint64_t place, char *name, size_t size, int64_t properties);
    int (*H5Ldelete)(int64_t file, const char *name, int64_t properties);
    int (*H5Fstart_swmr_write)(int64_t file);
} hdf5_library;

/* Takes all variables but the wanted one out of a copy of a file of version 7.3. Names that start
   with # are of MATLAB's own groups. Of what class the others are is not known here. */
static bool keep_wanted(const read_options *options, const source *input, const char *path)
{
    enum { READ_WRITE = 1, DEFAULTS = 0, BY_NAME = 0, INCREASING = 0, LONGEST_NAME = 2048 };
    hdf5_library hdf5;
    const dynamic_symbol symbols[] = {
        DYNAMIC_SYMBOL(hdf5, H5Fopen),
        DYNAMIC_SYMBOL(hdf5, H5Fclose),
        DYNAMIC_SYMBOL(hdf5, H5Lget_name_by_idx),
        DYNAMIC_SYMBOL(hdf5, H5Ldelete),
        DYNAMIC_SYMBOL(hdf5, H5Fstart_swmr_write),
    };
    const char *failure = dynamic_load(MATIO_SONAME, symbols, sizeof symbols / sizeof symbols[0]);
    const int64_t file = failure == NULL ? hdf5.H5Fopen(path, READ_WRITE, DEFAULTS) : -1;
    if (file < 0) {
        return refuse_damage(input);
    }
    variable_choice choice = {.input = input, .options = options};
    char name[LONGEST_NAME + 1];
    bool ok = true;
    for (uint64_t kept = 0; ok && hdf5.H5Lget_name_by_idx(file, ".", BY_NAME, INCREASING, kept,
                                                          name, sizeof name, DEFAULTS) > 0;) {
        const text_cell cell = {name, strlen(name), 0, GAP_NONE};
        if (name[0] == '#' || variable_offer(&choice, cell, VARIABLE_ARRAY)) {
            kept++;
        } else {
            ok = hdf5.H5Ldelete(file, name, DEFAULTS) >= 0;
        }
    }
    ok = (hdf5.H5Fclose(file) >= 0 && ok && choice.count > 0) || refuse_damage(input);
    complaint[0] = '\0';
    return ok && variable_settle(&choice);
}

/* matio opens only files, so piped or unpacked bytes get a private one, unlinked at once. With
   options, it holds only the variable that they name. */
static bool open_copy(const source *input, const read_options *options, mat_matrix *matrix)
{
    const char *folder = temporary_folder();
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/hroots-XXXXXX", folder);
    const int descriptor = mkstemp(path);
    FILE *copy = descriptor >= 0 ? fdopen(descriptor, "w") : NULL;
    if (copy != NULL) {
        source_copy(input, 0, input->size, copy);
    }
    bool ok = copy != NULL && fflush(copy) == 0 && !ferror(copy);
    ok = ok || FAIL(input->name, "cannot make a temporary copy in %s: %s; set TMPDIR", folder,
                    strerror(errno));
    ok = ok && (options == NULL || keep_wanted(options, input, path));
    matrix->file = ok ? matrix->library.Mat_Open(path, MAT_ACC_RDONLY) : NULL;
    if (descriptor >= 0) {
        (void)(copy != NULL ? fclose(copy) : close(descriptor));
        unlink(path);
    }
    return ok && (matrix->file != NULL || refuse_damage(input));
}

static void close_file(mat_matrix *matrix)
{
    matrix->library.Mat_VarFree(matrix->variable);
    matrix->library.Mat_Close(matrix->file);
    matrix->variable = NULL;
    matrix->file = NULL;
}

static bool find_type(const matvar_t *variable, number_array *array)
{
    static const struct {
        enum matio_classes name;
        char kind;
        size_t size;
    } types[] = {
        {MAT_C_DOUBLE, 'f', 8}, {MAT_C_SINGLE, 'f', 4}, {MAT_C_INT8, 'i', 1},
        {MAT_C_UINT8, 'u', 1},  {MAT_C_INT16, 'i', 2},  {MAT_C_UINT16, 'u', 2},
        {MAT_C_INT32, 'i', 4},  {MAT_C_UINT32, 'u', 4}, {MAT_C_INT64, 'i', 8},
        {MAT_C_UINT64, 'u', 8},
    };
    for (size_t i = 0; i < sizeof types / sizeof types[0]; i++) {
        if (types[i].name == variable->class_type) {
            *array = (number_array){.kind = types[i].kind, .size = types[i].size};
            return variable->dims != NULL && variable->rank >= 2;
        }
    }
    return false;
}

static double element_count(const matvar_t *variable)
{
    double count = 1;
    for (int i = 0; i < variable->rank; i++) {
        count *= (double)variable->dims[i];
    }
    return count;
}

static variable_kind kind_of_variable(const matvar_t *variable)
{
    number_array unused;
    if (find_type(variable, &unused)) {
        return element_count(variable) > 1 ? VARIABLE_ARRAY : VARIABLE_SCALAR;
    }
    return variable->class_type == MAT_C_CHAR || variable->class_type == MAT_C_OPAQUE
               ? VARIABLE_OTHER
               : VARIABLE_NESTED;
}

/* MATLAB keeps the data of its objects in a variable with no name. The objects themselves, such as
   strings and tables, have names that matio loses or mistakes. Returns false if matio could not
   read all the variables that matter. */
static bool offer_variables(variable_choice *choice, mat_matrix *matrix)
{
    const matio_library *library = &matrix->library;
    for (matvar_t *next; (next = library->Mat_VarReadNextInfo(matrix->file)) != NULL;) {
        const char *text = next->class_type == MAT_C_OPAQUE ? "<object>" : next->name;
        const text_cell name = {text, text != NULL ? strlen(text) : 0, 0, GAP_NONE};
        const bool is_best =
            name.length > 0 && variable_offer(choice, name, kind_of_variable(next));
        library->Mat_VarFree(is_best ? matrix->variable : next);
        matrix->variable = is_best ? next : matrix->variable;
    }
    return complaint[0] == '\0' || (choice->options->variable != NULL && matrix->variable != NULL);
}

/* In version 7.3 matio cannot get past a function handle, nor anything that holds one. */
static bool choose_variable(const read_options *options, const source *input, mat_matrix *matrix)
{
    variable_choice choice = {.input = input, .options = options};
    if (!offer_variables(&choice, matrix)) {
        if (!mat_is_hdf5(input)) {
            return refuse_damage(input);
        }
        close_file(matrix);
        choice = (variable_choice){.input = input, .options = options};
        if (!open_copy(input, options, matrix)) {
            return false;
        }
        if (!offer_variables(&choice, matrix)) {
            return FAIL(input->name, "the variable is no full numeric array, or is damaged; save "
                                     "the numbers as a plain vector");
        }
    }
    complaint[0] = '\0';
    if (choice.rivals == 1 && matrix->variable != NULL &&
        matrix->variable->class_type == MAT_C_EMPTY) {
        return FAIL(
            input->name,
            "matio cannot tell the class of '%s', which is empty, is an object, or was saved "
            "by another program than MATLAB; save a plain vector as version 7, or as .npy",
            choice.name.text);
    }
    return variable_settle(&choice) && matrix->variable != NULL;
}

static bool read_whole(table *data, mat_matrix *matrix)
{
    const source *input = data->input;
    matvar_t *variable = matrix->variable;
    number_array *array = &matrix->array;
    const size_t size = data->rows * data->columns * array->size;
    if (size > source_limit()) {
        return FAIL(input->name, "the variable is too large for this machine's memory");
    }
    if (matrix->library.Mat_VarReadDataAll(matrix->file, variable) != 0 || complaint[0] != '\0' ||
        variable->data == NULL || variable->nbytes != size) {
        return refuse_damage(input);
    }
    const mat_complex_split_t *parts = variable->data;
    array->re = data->is_complex ? parts->Re : variable->data;
    array->im = data->is_complex ? parts->Im : NULL;
    array->column_step = array->size * data->rows;
    return true;
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Numbers that are neighbours in the file, into the slab from `offset` on. Mat_VarReadData could
   take a rectangle, but in matio 1.5.23 it starts at column 0 when it takes whole columns. */
static bool read_stretch(const table *data, mat_matrix *matrix, size_t first, size_t count,
                         size_t offset)
{
    const size_t size = matrix->array.size;
    mat_complex_split_t parts = {matrix->slab + (offset * size),
                                 matrix->slab + ((SLAB + offset) * size)};
    pthread_mutex_lock(&matio_lock);
    complaint[0] = '\0';
    const int status = matrix->library.Mat_VarReadDataLinear(matrix->file, matrix->variable,
                                                             data->is_complex ? &parts : parts.Re,
                                                             (int)first, 1, (int)count);
    const bool ok = (status == 0 && complaint[0] == '\0') || refuse_damage(data->input);
    pthread_mutex_unlock(&matio_lock);
    return ok;
}

static bool read_slab(const table *data, mat_matrix *matrix, size_t row, size_t column)
{
    number_array *array = &matrix->array;
    const bool is_flat = data->rows <= MOST_FLAT_ROWS;
    const size_t rows = is_flat ? data->rows : smaller(SLAB / data->columns, data->rows - row);
    const size_t columns = is_flat ? smaller(SLAB / rows, data->columns - column) : data->columns;
    array->first_row = is_flat ? 0 : row;
    array->first_column = is_flat ? column : 0;
    array->column_step = array->size * rows;
    bool ok = !is_flat || read_stretch(data, matrix, column * rows, columns * rows, 0);
    for (size_t k = 0; ok && !is_flat && k < columns; k++) {
        ok = read_stretch(data, matrix, (k * data->rows) + row, rows, k * rows);
    }
    matrix->slab_rows = ok ? rows : 0;
    matrix->slab_columns = columns;
    return ok;
}

static bool read_values(table *data, mat_matrix *matrix)
{
    const source *input = data->input;
    matvar_t *variable = matrix->variable;
    number_array *array = &matrix->array;
    if (!find_type(variable, array)) {
        return refuse_damage(input);
    }
    const double count = element_count(variable);
    if (count == 0) {
        return true;
    }
    if (count > INT_MAX) {
        return FAIL(input->name, "the variable has more numbers than matio can count; cut it up");
    }
    data->rows = variable->dims[0];
    data->columns = variable->dims[1];
    if (data->rows * data->columns == 1) {
        data->rows = (size_t)count;
    } else if (data->rows * data->columns != (size_t)count) {
        return FAIL(input->name, "the variable has %d dimensions; save a vector or a matrix",
                    variable->rank);
    }
    data->is_complex = variable->isComplex != 0;
    array->big_endian = machine_is_big_endian();
    array->row_step = array->size;
    if (!input->spools || count <= SLAB || mat_is_packed(input) ||
        (data->rows > MOST_FLAT_ROWS && data->columns > MOST_TALL_COLUMNS)) {
        return read_whole(data, matrix);
    }
    matrix->slab = malloc(array->size * 2 * SLAB);
    if (matrix->slab == NULL) {
        return OUT_OF_MEMORY(input->name);
    }
    array->re = matrix->slab;
    array->im = data->is_complex ? matrix->slab + (SLAB * array->size) : NULL;
    return true;
}

static bool read_matrix(const read_options *options, table *data, mat_matrix *matrix)
{
    const source *input = data->input;
    complaint[0] = '\0';
    if (!mat_check_whole(input) || !load_library(input, &matrix->library)) {
        return false;
    }
    if (input->path != NULL) {
        matrix->file = matrix->library.Mat_Open(input->path, MAT_ACC_RDONLY);
    } else if (!open_copy(input, NULL, matrix)) {
        return false;
    }
    return (matrix->file != NULL || refuse_damage(input)) &&
           choose_variable(options, input, matrix) && read_values(data, matrix);
}

static bool append_elements(table *data, table_run run, hr_list *list)
{
    mat_matrix *matrix = data->state;
    const number_array *array = &matrix->array;
    if (matrix->slab == NULL) {
        return array_append(data, array, run, list);
    }
    for (size_t left = run.count; left > 0; left -= run.count) {
        const bool is_there = run.row - array->first_row < matrix->slab_rows &&
                              run.column - array->first_column < matrix->slab_columns;
        if (!is_there && !read_slab(data, matrix, run.row, run.column)) {
            return false;
        }
        run.count =
            smaller(left, run.is_across ? array->first_column + matrix->slab_columns - run.column
                                        : array->first_row + matrix->slab_rows - run.row);
        if (!array_append(data, array, run, list)) {
            return false;
        }
        *(run.is_across ? &run.column : &run.row) += run.count;
    }
    return true;
}

static void close_matrix(void *state)
{
    mat_matrix *matrix = state;
    if (matrix->file != NULL) {
        pthread_mutex_lock(&matio_lock);
        close_file(matrix);
        pthread_mutex_unlock(&matio_lock);
    }
    free(matrix->slab);
    free(matrix);
}

bool open_mat(const read_options *options, table *data)
{
    mat_matrix *matrix = table_state(data, sizeof *matrix, close_matrix);
    data->append = append_elements;
    pthread_mutex_lock(&matio_lock);
    const bool ok = matrix != NULL && read_matrix(options, data, matrix);
    pthread_mutex_unlock(&matio_lock);
    return ok;
}

#else

bool open_mat(const read_options *options, table *data)
{
    (void)options;
    return FAIL(data->input->name, "this is a MATLAB file, and hroots was built without matio; "
                                   "rebuild with it, or use 'save -ascii -double'");
}

#endif
