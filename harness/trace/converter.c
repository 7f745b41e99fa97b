#include "harness/trace/converter.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/base/matching.h"
#include "harness/base/process.h"
#include "harness/base/text/textfile.h"

enum { MAGIC_SIZE = 16, BYTES_A_SECOND = 1 << 16 /* of a packed file, in the slowest check */ };

/* A pipe cannot be looked into without taking from it, and the converters could not seek in one. */
static lcdc_content content_of(const char *path)
{
    int descriptor = lcdc_is_file(path) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    if (descriptor < 0) {
        return LCDC_CONTENT_TEXT;
    }
    char magic[MAGIC_SIZE];
    ssize_t length = pread(descriptor, magic, sizeof magic, 0);
    close(descriptor);
    const char *description = NULL;
    return length > 0 ? lcdc_content_detect(magic, (size_t)length, &description) : LCDC_CONTENT_TEXT;
}

static lcdc_text_stream *convert(const char *const *argv, const char *package, lcdc_converter *converter,
                                 lcdc_error *error)
{
    int ends[2] = {-1, -1};
    converter->complaints = memfd_create("complaints", MFD_CLOEXEC);
    if (converter->complaints < 0 || pipe2(ends, O_CLOEXEC) != 0) {
        lcdc_error_set_errno(error, "cannot run %s", argv[0]);
        close(converter->complaints);
        return NULL;
    }
    struct stat file = {0};
    stat(converter->path, &file);
    lcdc_launch launch = {.argv = argv,
                          .package = package,
                          .output = ends[1],
                          .errors = converter->complaints,
                          .more_seconds = (unsigned)(file.st_size / BYTES_A_SECOND)};
    bool started = lcdc_process_start(&launch, &converter->process, error);
    close(ends[1]);
    if (!started) {
        lcdc_error_prefix(error, "cannot read %s", converter->path);
        close(ends[0]);
        close(converter->complaints);
        return NULL;
    }
    converter->program = argv[0];
    char name[PATH_MAX];
    snprintf(name, sizeof name, "%s (through %s)", converter->path, argv[0]);
    lcdc_text_stream *stream = lcdc_text_open_descriptor(ends[0], name, error);
    if (stream == NULL) {
        lcdc_converter_finish(converter, error);
    }
    return stream;
}

lcdc_text_stream *lcdc_waveform_open(const char *path, lcdc_converter *converter, lcdc_error *error)
{
    /* The converter has its own descriptors, so /dev/stdin and /dev/fd/N must be resolved here. */
    char file[PATH_MAX];
    bool standard = strcmp(path, "-") == 0;
    lcdc_content content =
        realpath(standard ? "/dev/stdin" : path, file) != NULL ? content_of(file) : LCDC_CONTENT_TEXT;
    converter->path = standard ? "standard input" : path;
    if (content == LCDC_CONTENT_FST) {
        /* -e keeps the comments, in which our own waveforms name their options. */
        return convert((const char *const[]){"fst2vcd", "-e", "-f", file, NULL}, "gtkwave", converter, error);
    }
    if (content == LCDC_CONTENT_ZIP && lcdc_has_extension(path, "ila")) {
        return convert((const char *const[]){"unzip", "-p", file, "waveform.csv", NULL}, "unzip", converter,
                       error);
    }
    if (content == LCDC_CONTENT_ZIP) {
        return convert((const char *const[]){"sigrok-cli", "-i", file, "-O", "vcd", NULL}, "sigrok-cli",
                       converter, error);
    }
    return lcdc_text_open(path, error);
}

bool lcdc_converter_finish(lcdc_converter *converter, lcdc_error *error)
{
    const char *program = converter->program;
    if (program == NULL) {
        return true;
    }
    converter->program = NULL;
    int status = 0;
    bool ended = lcdc_process_wait(&(lcdc_launch){.argv = &program}, converter->process, &status, error);
    char words[512] = "";
    ssize_t length = pread(converter->complaints, words, sizeof words - 1, 0);
    close(converter->complaints);
    while (length > 0 && (unsigned char)words[length - 1] <= ' ') {
        words[--length] = '\0';
    }
    return ended && (status == 0 ||
                     lcdc_fail(error, "%s is damaged, cut off or no waveform: %s ended with status %d%s%s",
                               converter->path, program, status, length > 0 ? ":\n" : "", words));
}

void lcdc_converter_abandon(lcdc_converter *converter)
{
    if (converter->program != NULL) {
        converter->program = NULL;
        lcdc_process_stop(converter->process);
        close(converter->complaints);
    }
}
