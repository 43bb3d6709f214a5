/* Gets a file's bytes, and hands them to the reader of their format. */
#include "data.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "encoding.h"
#include "npy.h"
#include "table.h"

enum { READ_SIZE = 1 << 16, MAX_GIB = 4 };

static bool is_standard_input(const vr_file *file) {
    return !file->path || strcmp(file->path, "-") == 0;
}

static data_job job_for(const data_request *request) {
    const vr_file *file = &request->file;
    return (data_job){*file, request->categories, request->in_text,
                      is_standard_input(file) ? "standard input" : file->path};
}

/* Counts the rows that lack a value, and leaves them out unless the parser will. */
static void skip_rows(data_job *job, data_result *result) {
    vr_data *data = &result->data;
    size_t width = data->columns, kept = 0;
    for (size_t i = 0; i < data->rows; i++) {
        const double *row = data->values + i * width;
        bool complete = true;
        for (size_t j = 0; j < width; j++)
            complete &= !isnan(row[j]);
        if (complete && kept < i && !job->in_text)
            memcpy(data->values + kept * width, row, width * sizeof *row);
        kept += complete;
    }
    result->read = kept * width;
    result->skipped = (data->rows - kept) * width;
    if (!job->in_text) data->rows = kept;
    if (!kept) data_refuse(job, "every row has a missing value");
}

static void parse(data_job *job, data_bytes bytes, data_result *result) {
    char *converted = NULL;
    if (data_is_npy(bytes))
        data_read_npy(job, bytes, result);
    else if (data_decode(job, &bytes, &converted))
        data_read_table(job, bytes, result);
    free(converted);
    if (!data_failed(job)) skip_rows(job, result);
}

void data_result_release(data_result *result) {
    for (size_t k = 0; k < result->word_count; k++)
        free(result->words[k]);
    free(result->words);
    free(result->data.values);
    *result = (data_result){0};
}

static int finish(const data_job *job, data_result *result, vr_error *err) {
    if (!data_failed(job)) return GSL_SUCCESS;
    data_result_release(result);
    if (err) *err = job->error;
    return job->error.code;
}

int data_parse(const data_request *request, const void *bytes, size_t size, data_result *result,
               vr_error *err) {
    data_job job = job_for(request);
    *result = (data_result){0};
    parse(&job, (data_bytes){size ? bytes : "", size}, result);
    return finish(&job, result, err);
}

/* It stops early at what is plainly not data, since a device may never end. */
static char *slurp(data_job *job, FILE *stream, size_t *size) {
    char *bytes = NULL;
    size_t capacity = 0;
    for (*size = 0; !feof(stream) && !data_failed(job);) {
        char *grown = data_reserve(job, bytes, *size + READ_SIZE, &capacity, 1);
        if (!grown) break;
        bytes = grown;
        *size += fread(bytes + *size, 1, READ_SIZE, stream);
        if (ferror(stream)) {
            int cause = errno;
            data_refuse(job, "cannot read it: %s", strerror(cause));
            if (cause != EISDIR) job->error.code = GSL_EFAILED;
        }
        if ((uint64_t)*size >> 30 >= MAX_GIB)
            data_refuse(job, "it reaches the limit of %d GiB", MAX_GIB);
        data_bytes start = {bytes, *size};
        if (*size == READ_SIZE && !data_is_npy(start)) data_check_text(job, start);
    }
    return bytes;
}

int data_read(const data_request *request, data_result *result, vr_error *err) {
    const vr_file *file = &request->file;
    data_job job = job_for(request);
    *result = (data_result){0};
    FILE *stream = is_standard_input(file) ? stdin : fopen(file->path, "rb");
    if (!stream) {
        data_refuse(&job, "cannot open it: %s", strerror(errno));
        return finish(&job, result, err);
    }
    if (feof(stream)) data_refuse(&job, "it has been read already\nonly one file can come from it");
    size_t size = 0;
    char *bytes = slurp(&job, stream, &size);
    if (stream != stdin) fclose(stream);
    if (!data_failed(&job)) parse(&job, (data_bytes){bytes, size}, result);
    free(bytes);
    return finish(&job, result, err);
}

int data_loader(const vr_file *file, vr_data *data, void *context, vr_error *err) {
    *file->honoured = VR_FILE_COLUMNS | VR_FILE_DELIMITER | VR_FILE_SKIP_MISSING;
    data_result result;
    int status = data_read(&(data_request){*file, .in_text = true}, &result, err);
    *data = result.data;
    result.data.values = NULL;
    if (context) *(data_result *)context = result;
    return status;
}
