#include "harness/tests/support/support.h"

#include <fcntl.h>
#include <ftw.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "harness/base/arena.h"
#include "harness/base/files.h"
#include "harness/base/list.h"
#include "harness/base/process.h"

static lcdc_arena strings;
static LCDC_LIST(json_t *) documents;
static char folder[] = "/tmp/lcdcheck-test-XXXXXX";
static bool folder_made;

const char *format(const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    const char *text = lcdc_arena_vformat(&strings, pattern, arguments);
    va_end(arguments);
    return text;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

static void remove_scratch(void)
{
    nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *scratch(const char *name)
{
    if (!folder_made) {
        cr_assert_not_null(mkdtemp(folder));
        folder_made = true;
        atexit(remove_scratch);
    }
    return format("%s/%s", folder, name);
}

const char *write_bytes(const char *name, const void *bytes, size_t length)
{
    for (const char *slash = strchr(name, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        mkdir(scratch(format("%.*s", (int)(slash - name), name)), 0777);
    }
    lcdc_error error;
    const char *path = scratch(name);
    cr_assert(lcdc_write_file(path, bytes, length, &error), "%s", error.message);
    return path;
}

const char *write_text(const char *name, const char *text)
{
    return write_bytes(name, text, strlen(text));
}

const char *read_text(const char *path)
{
    lcdc_buffer content = {0};
    lcdc_error error;
    cr_assert(lcdc_read_file(path, SIZE_MAX, &content, &error), "%s", error.message);
    const char *text = lcdc_arena_slice(&strings, lcdc_buffer_text(&content), content.length);
    lcdc_buffer_free(&content);
    return text;
}

/* An unnamed file, so that the scratch folder holds only what the program wrote. */
static int open_capture(void)
{
    char name[] = "/tmp/lcdcheck-capture-XXXXXX";
    int descriptor = mkostemp(name, O_CLOEXEC);
    cr_assert_geq(descriptor, 0);
    unlink(name);
    return descriptor;
}

static const char *close_capture(int descriptor)
{
    const char *text = read_text(format("/proc/self/fd/%d", descriptor));
    close(descriptor);
    return text;
}

ran run_program(const char *const *argv)
{
    static const char *const environment[] = {"XDG_CACHE_HOME=" LCDC_BUILD_DIR "/test-cache",
                                              "OBJCACHE=" LCDC_OBJCACHE, NULL};
    lcdc_launch launch = {.argv = argv,
                          .folder = scratch("."),
                          .environment = environment,
                          .output = open_capture(),
                          .errors = open_capture()};
    lcdc_error error;
    pid_t process = 0;
    cr_assert(lcdc_process_start(&launch, &process, &error), "%s", error.message);
    ran result = {0};
    cr_assert(lcdc_process_wait(&launch, process, &result.status, &error), "%s", error.message);
    result.out = close_capture(launch.output);
    result.err = close_capture(launch.errors);
    result.json = json_loads(result.out, 0, NULL);
    cr_assert(LCDC_PUSH(documents, result.json));
    return result;
}

static json_t *entry_of(const json_t *report, const char *list, const char *rule)
{
    cr_assert_not_null(report, "there is no JSON report");
    const json_t *entries = json_object_get(report, list);
    for (size_t index = 0; index < json_array_size(entries); index++) {
        if (strcmp(text_of(json_array_get(entries, index), "rule"), rule) == 0) {
            return json_array_get(entries, index);
        }
    }
    return NULL;
}

json_t *finding_of(const json_t *report, const char *rule)
{
    return entry_of(report, "findings", rule);
}

json_t *window_of(const json_t *report, const char *rule)
{
    return entry_of(report, "windows", rule);
}

const char *text_of(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text != NULL ? text : "";
}

double number_of(const json_t *object, const char *key)
{
    const json_t *number = json_object_get(object, key);
    cr_assert(json_is_number(number), "no number '%s' in the report", key);
    return json_number_value(number);
}

const char *row_of(const json_t *report, unsigned row)
{
    cr_assert_not_null(report, "there is no JSON report");
    const json_t *rows = json_object_get(json_object_get(report, "screen"), "rows");
    const char *text = json_string_value(json_array_get(rows, row - 1));
    size_t length = text != NULL ? strlen(text) : 0;
    while (length > 0 && text[length - 1] == ' ') {
        length--;
    }
    return length > 0 ? lcdc_arena_slice(&strings, text, length) : "";
}

void assert_contains(const char *text, const char *part)
{
    cr_assert_not_null(strstr(text, part), "'%s' is missing from:\n%.4000s", part, text);
}

void assert_status(ran result, int status)
{
    cr_assert_eq(result.status, status, "exit %d, not %d:\n%.4000s\n%.4000s", result.status, status,
                 result.out, result.err);
}

pid_t start_unguarded(const char *const *argv, int errors)
{
    const char *folder = scratch(""), *cache = scratch("cache");
    pid_t process = fork();
    if (process == 0) {
        int nowhere = open("/dev/null", O_WRONLY);
        if (chdir(folder) == 0 && setenv("XDG_CACHE_HOME", cache, 1) == 0 &&
            dup2(nowhere, STDOUT_FILENO) >= 0 && dup2(errors > 0 ? errors : nowhere, STDERR_FILENO) >= 0) {
            execv(argv[0], (char *const *)argv);
        }
        _exit(EXIT_FAILURE);
    }
    cr_assert_gt(process, 0);
    return process;
}

int exit_status_of(pid_t process)
{
    int status = 0;
    cr_assert(lcdc_process_wait(&(lcdc_launch){0}, process, &status, NULL));
    return status;
}
