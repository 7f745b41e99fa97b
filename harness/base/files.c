#include "harness/base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "harness/base/error.h"

enum { MAX_DRAFT_NAMES = 1000 };

static bool refuse_length(const char *path, size_t most, lcdc_error *error)
{
    return lcdc_fail(error, "%s: longer than the limit of %zu bytes", path, most);
}

bool lcdc_file_fits(const char *path, size_t most, lcdc_error *error)
{
    struct stat status;
    return stat(path, &status) != 0 || (size_t)status.st_size <= most || refuse_length(path, most, error);
}

bool lcdc_read_file(const char *path, size_t most, lcdc_buffer *content, lcdc_error *error)
{
    if (!lcdc_file_fits(path, most, error)) {
        return false;
    }
    FILE *stream = fopen(path, "rbe");
    if (stream == NULL) {
        return lcdc_fail_errno(error, "%s", path);
    }
    char block[16384];
    size_t total = 0;
    for (size_t got = 0; total <= most && (got = fread(block, 1, sizeof block, stream)) > 0; total += got) {
        lcdc_buffer_add(content, block, got);
    }
    bool read = !ferror(stream) || lcdc_fail_errno(error, "%s", path);
    fclose(stream);
    if (read && total > most) {
        return refuse_length(path, most, error);
    }
    return read && (!content->failed || lcdc_fail_memory(error));
}

bool lcdc_write_file(const char *path, const void *bytes, size_t length, lcdc_error *error)
{
    lcdc_outfile file;
    if (!lcdc_outfile_open(&file, path, error)) {
        return false;
    }
    fwrite(bytes, 1, length, file.stream);
    return lcdc_outfile_commit(&file, error);
}

bool lcdc_copy_file(const char *path, FILE *out)
{
    FILE *in = fopen(path, "rbe");
    if (in == NULL) {
        return false;
    }
    char block[16384];
    for (size_t got = 0; (got = fread(block, 1, sizeof block, in)) > 0;) {
        fwrite(block, 1, got, out);
    }
    bool whole = !ferror(in);
    fclose(in);
    return whole;
}

lcdc_path lcdc_path_in(const char *folder, const char *name)
{
    lcdc_path path;
    snprintf(path.text, sizeof path.text, "%s/%s", folder, name);
    return path;
}

bool lcdc_write_text(const char *folder, const char *name, const char *text, lcdc_error *error)
{
    return lcdc_write_file(lcdc_path_in(folder, name).text, text, strlen(text), error);
}

const char *lcdc_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 : path;
}

static bool stat_folder(const char *path, struct stat *status)
{
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s.", (int)(lcdc_base_name(path) - path), path);
    return stat(folder, status) == 0;
}

bool lcdc_same_file(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    bool comparable = stat(a, &first) == 0 && stat(b, &second) == 0;
    if (!comparable) {
        comparable = strcmp(lcdc_base_name(a), lcdc_base_name(b)) == 0 && stat_folder(a, &first) &&
                     stat_folder(b, &second);
    }
    return comparable && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

/* Not mkstemp(): the result should have the permissions that the user's umask gives. */
static int create_draft(lcdc_outfile *file)
{
    int folder_length = (int)(lcdc_base_name(file->path) - file->path);
    for (int attempt = 0; attempt < MAX_DRAFT_NAMES; attempt++) {
        char *draft = NULL;
        if (asprintf(&draft, "%.*s.lcdcheck-%d-%d.part", folder_length, file->path, getpid(), attempt) < 0) {
            return -1;
        }
        int descriptor = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0) {
            file->draft = draft;
            return descriptor;
        }
        free(draft);
        if (errno != EEXIST) {
            break;
        }
    }
    return -1;
}

static FILE *open_stream(lcdc_outfile *file, const struct stat *old)
{
    if (old != NULL && !S_ISREG(old->st_mode)) {
        return fopen(file->path, "we");
    }
    int descriptor = old == NULL || access(file->path, W_OK) == 0 ? create_draft(file) : -1;
    if (descriptor < 0) {
        return NULL;
    }
    if (old != NULL) {
        fchmod(descriptor, old->st_mode & 0777);
    }
    FILE *stream = fdopen(descriptor, "w");
    if (stream == NULL) {
        close(descriptor);
    }
    return stream;
}

bool lcdc_outfile_open(lcdc_outfile *file, const char *path, lcdc_error *error)
{
    *file = (lcdc_outfile){0};
    if (path[0] == '\0') {
        return lcdc_fail(error, "the name of an output file is empty");
    }
    if (strcmp(path, "-") == 0) {
        file->stream = stdout;
        return true;
    }
    struct stat old;
    bool exists = stat(path, &old) == 0;
    /* Replace what a link points to, and keep the link. */
    file->path = exists && S_ISREG(old.st_mode) ? canonicalize_file_name(path) : strdup(path);
    file->stream = file->path != NULL ? open_stream(file, exists ? &old : NULL) : NULL;
    if (file->stream == NULL) {
        lcdc_error_set_errno(error, "cannot write %s", path);
        lcdc_outfile_discard(file);
        return false;
    }
    return true;
}

bool lcdc_outfile_commit(lcdc_outfile *file, lcdc_error *error)
{
    errno = EIO; /* for an earlier write error, whose cause is lost by now */
    bool whole = fflush(file->stream) == 0 && !ferror(file->stream);
    if (whole && file->stream != stdout) {
        whole = fclose(file->stream) == 0;
        file->stream = NULL;
    }
    if (whole && file->draft != NULL) {
        whole = rename(file->draft, file->path) == 0;
    }
    if (whole) {
        free(file->draft);
        file->draft = NULL;
    } else {
        lcdc_error_set_errno(error, "cannot write %s", file->path != NULL ? file->path : "standard output");
    }
    lcdc_outfile_discard(file);
    return whole;
}

void lcdc_outfile_discard(lcdc_outfile *file)
{
    if (file->stream != NULL && file->stream != stdout) {
        fclose(file->stream);
    }
    if (file->draft != NULL) {
        unlink(file->draft);
    }
    free(file->draft);
    free(file->path);
    *file = (lcdc_outfile){0};
}

size_t lcdc_path_kinship(const char *a, const char *b)
{
    size_t shared = 0;
    for (; *a != '\0' && *a == *b; a++, b++) {
        shared += *a == '/' ? 2 : 0;
    }
    return shared + (strchr(a, '/') == NULL && strchr(b, '/') == NULL);
}

bool lcdc_is_file(const char *path)
{
    struct stat status;
    return path != NULL && stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool lcdc_make_parents(const char *path, lcdc_error *error)
{
    for (const char *slash = strchr(path + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        char folder[PATH_MAX];
        snprintf(folder, sizeof folder, "%.*s", (int)(slash - path), path);
        if (mkdir(folder, 0700) != 0 && errno != EEXIST) {
            return lcdc_fail_errno(error, "cannot make %s", folder);
        }
    }
    return true;
}
