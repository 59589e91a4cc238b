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
    DYNAMIC_MEMBER(Mat_VarFree);
} matio_library;

typedef struct {
    matio_library library;
    matvar_t *variable;
    number_array array;
} mat_matrix;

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
        DYNAMIC_SYMBOL(*library, Mat_LogInitFunc),    DYNAMIC_SYMBOL(*library, Mat_Open),
        DYNAMIC_SYMBOL(*library, Mat_Close),          DYNAMIC_SYMBOL(*library, Mat_VarReadNextInfo),
        DYNAMIC_SYMBOL(*library, Mat_VarReadDataAll), DYNAMIC_SYMBOL(*library, Mat_VarFree),
    };
    const char *failure = dynamic_load(MATIO_SONAME, symbols, sizeof symbols / sizeof symbols[0]);
    if (failure != NULL) {
        return FAIL(input->name, "install matio to read MATLAB files (%s)", failure);
    }
    library->Mat_LogInitFunc("hroots", keep_complaint);
    return true;
}

/* matio opens only files, so piped or unpacked bytes get a private one, unlinked at once. */
static bool open_copy(const source *input, const matio_library *library, mat_t **file)
{
    const char *folder = temporary_folder();
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/hroots-XXXXXX", folder);
    const int descriptor = mkstemp(path);
    bool ok = descriptor >= 0;
    for (size_t at = 0; ok && at < input->size;) {
        const ssize_t written = write(descriptor, input->bytes + at, input->size - at);
        ok = written > 0;
        at += (size_t)written;
    }
    ok = ok || FAIL(input->name, "cannot make a temporary copy in %s: %s; set TMPDIR", folder,
                    strerror(errno));
    *file = ok ? library->Mat_Open(path, MAT_ACC_RDONLY) : NULL;
    if (descriptor >= 0) {
        close(descriptor);
        unlink(path);
    }
    return ok;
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

/* MATLAB keeps the data of its objects in a variable with no name. */
static bool choose_variable(const read_options *options, const source *input, mat_t *file,
                            mat_matrix *matrix)
{
    const matio_library *library = &matrix->library;
    variable_choice choice = {.input = input, .options = options};
    for (matvar_t *next; (next = library->Mat_VarReadNextInfo(file)) != NULL;) {
        number_array unused;
        variable_kind kind = VARIABLE_OTHER;
        if (find_type(next, &unused)) {
            kind = element_count(next) > 1 ? VARIABLE_ARRAY : VARIABLE_SCALAR;
        }
        const text_cell name = {next->name, next->name != NULL ? strlen(next->name) : 0, 0,
                                GAP_NONE};
        const bool is_best = name.length > 0 && variable_offer(&choice, name, kind);
        library->Mat_VarFree(is_best ? matrix->variable : next);
        matrix->variable = is_best ? next : matrix->variable;
    }
    if (complaint[0] != '\0' && (options->variable == NULL || matrix->variable == NULL)) {
        return refuse_damage(input);
    }
    complaint[0] = '\0';
    return variable_settle(&choice) && matrix->variable != NULL;
}

static bool read_values(table *data, mat_t *file, mat_matrix *matrix)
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
    if (count * (double)array->size > (double)source_limit()) {
        return FAIL(input->name, "the variable is too large for this machine's memory");
    }
    data->rows = variable->dims[0];
    data->columns = variable->dims[1];
    if (data->rows * data->columns == 1) {
        data->rows = (size_t)count;
    } else if (data->rows * data->columns != (size_t)count) {
        return FAIL(input->name, "the variable has %d dimensions; save a vector or a matrix",
                    variable->rank);
    }
    if (matrix->library.Mat_VarReadDataAll(file, variable) != 0 || complaint[0] != '\0' ||
        variable->data == NULL || variable->nbytes != (size_t)count * array->size) {
        return refuse_damage(input);
    }
    const mat_complex_split_t *parts = variable->data;
    data->is_complex = variable->isComplex != 0;
    array->re = data->is_complex ? parts->Re : variable->data;
    array->im = data->is_complex ? parts->Im : NULL;
    array->big_endian = machine_is_big_endian();
    array->row_step = array->size;
    array->column_step = array->size * data->rows;
    return true;
}

static bool read_matrix(const read_options *options, table *data, mat_matrix *matrix)
{
    const source *input = data->input;
    complaint[0] = '\0';
    if (!mat_check_whole(input) || !load_library(input, &matrix->library)) {
        return false;
    }
    mat_t *file =
        input->path != NULL ? matrix->library.Mat_Open(input->path, MAT_ACC_RDONLY) : NULL;
    if (input->path == NULL && !open_copy(input, &matrix->library, &file)) {
        return false;
    }
    if (file == NULL) {
        return refuse_damage(input);
    }
    const bool ok =
        choose_variable(options, input, file, matrix) && read_values(data, file, matrix);
    matrix->library.Mat_Close(file);
    return ok;
}

static bool append_elements(table *data, table_run run, hr_list *list)
{
    const mat_matrix *matrix = data->state;
    return array_append(data, &matrix->array, run, list);
}

static void close_matrix(void *state)
{
    mat_matrix *matrix = state;
    if (matrix->variable != NULL) {
        pthread_mutex_lock(&matio_lock);
        matrix->library.Mat_VarFree(matrix->variable);
        pthread_mutex_unlock(&matio_lock);
    }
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
