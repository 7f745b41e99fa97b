#include "harness/simulators/remote/workspace.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/base/text/textfile.h"

#define COPY_PREFIX "lcdc_source_"

/* The folder is DEPTH levels down, so that "../rom.hex" is inside the scratch folder too. */
enum { DEPTH = 6, MAX_FILE_BYTES = 64 << 20 };

const char *lcdc_workspace_path(lcdc_workspace *space, const char *name)
{
    return lcdc_arena_format(&space->arena, "%s/%s", space->folder, name);
}

const char *lcdc_workspace_absolute(lcdc_workspace *space, const char *path)
{
    char here[PATH_MAX];
    if (path[0] == '/' || getcwd(here, sizeof here) == NULL) {
        return path;
    }
    return lcdc_arena_format(&space->arena, "%s/%s", here, path);
}

static bool make_parents(const char *path, lcdc_error *error)
{
    for (const char *slash = strchr(path + 1, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        char folder[PATH_MAX];
        snprintf(folder, sizeof folder, "%.*s", (int)(slash - path), path);
        if (access(folder, F_OK) != 0 && mkdir(folder, 0700) != 0) {
            return lcdc_fail_errno(error, "cannot make %s", folder);
        }
    }
    return true;
}

bool lcdc_workspace_write(lcdc_workspace *space, const char *name, lcdc_buffer *text, lcdc_error *error)
{
    const char *path = lcdc_workspace_path(space, name);
    bool written = ((!text->failed && !space->arena.failed) || lcdc_fail_memory(error)) &&
                   make_parents(path, error) &&
                   lcdc_write_file(path, lcdc_buffer_text(text), text->length, error);
    lcdc_buffer_free(text);
    return written;
}

/* The copy is also free of a byte-order mark and of UTF-16, which neither simulator reads. */
static bool copy_source(lcdc_workspace *space, const char *path, lcdc_error *error)
{
    struct stat status;
    if (stat(path, &status) == 0 && S_ISREG(status.st_mode) && status.st_size == 0) {
        return true;
    }
    lcdc_buffer text = {0};
    if (!lcdc_text_read(path, MAX_FILE_BYTES, &text, error)) {
        lcdc_buffer_free(&text);
        return false;
    }
    lcdc_buffer_add(&text, "\n", 1);
    const char *name = lcdc_arena_format(&space->arena, COPY_PREFIX "%zu.hdl", space->copies.count);
    space->arena.failed |= !LCDC_PUSH(space->copies, name);
    const lcdc_strings *copied = &space->design->copied;
    for (size_t index = 0; index + 1 < copied->count; index += 2) {
        path = strcmp(path, copied->items[index]) == 0 ? copied->items[index + 1] : path;
    }
    space->arena.failed |= !LCDC_PUSH(space->originals, path);
    space->arena.failed |= !LCDC_PUSH(space->texts, lcdc_arena_copy(&space->arena, lcdc_buffer_text(&text)));
    return lcdc_workspace_write(space, name, &text, error);
}

bool lcdc_workspace_open(lcdc_workspace *space, const lcdc_design *design, const char *package,
                         lcdc_error *error)
{
    *space = (lcdc_workspace){.design = design, .package = package};
    if (!lcdc_cache_open_scratch(&space->scratch, error)) {
        return false;
    }
    space->folder = space->scratch.folder;
    for (unsigned level = 0; level < DEPTH; level++) {
        space->folder = lcdc_workspace_path(space, "_");
    }
    for (size_t index = 0; index < design->files.count; index++) {
        bool repeated = false;
        for (size_t earlier = 0; earlier < index; earlier++) {
            repeated |= lcdc_same_file(design->files.items[earlier], design->files.items[index]);
        }
        if (!repeated && !copy_source(space, design->files.items[index], error)) {
            return false;
        }
    }
    return space->copies.count > 0 || lcdc_fail(error, "the source files are empty");
}

void lcdc_workspace_close(lcdc_workspace *space)
{
    lcdc_cache_close(&space->scratch);
    free(space->copies.items);
    free(space->originals.items);
    free(space->texts.items);
    lcdc_arena_free(&space->arena);
}

bool lcdc_workspace_may_hold(const char *name)
{
    unsigned ups = 0;
    for (const char *up = strstr(name, ".."); up != NULL; up = strstr(up + 2, "..")) {
        ups++;
    }
    return ups <= DEPTH;
}

static bool bring_file(lcdc_workspace *space, const char *name, lcdc_error *error)
{
    const lcdc_design *design = space->design;
    bool absolute = name[0] == '/';
    for (size_t index = 0; index <= (absolute ? 0 : design->folders.count) && lcdc_workspace_may_hold(name);
         index++) {
        bool here = absolute || index == design->folders.count;
        char path[2 * PATH_MAX];
        snprintf(path, sizeof path, "%s%s%s", here ? "" : design->folders.items[index], here ? "" : "/",
                 name);
        struct stat status;
        if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size > MAX_FILE_BYTES) {
            continue;
        }
        if (design->hooks.reads != NULL) {
            design->hooks.reads(design->hooks.context, path);
        }
        lcdc_buffer content = {0};
        bool brought = absolute || (lcdc_read_file(path, MAX_FILE_BYTES, &content, error) &&
                                    lcdc_workspace_write(space, name, &content, error));
        lcdc_buffer_free(&content);
        return brought;
    }
    return true;
}

static bool bring_named(lcdc_workspace *space, const char *text, size_t length, lcdc_error *error)
{
    if (length >= 2 && text[0] == '"') {
        text++;
        length -= 2;
    }
    char name[PATH_MAX];
    snprintf(name, sizeof name, "%.*s", (int)length, text);
    return length == 0 || length >= sizeof name || strncmp(name, "lcdc_", 5) == 0 ||
           bring_file(space, name, error);
}

bool lcdc_workspace_bring_data(lcdc_workspace *space, const lcdc_tokens *tokens, lcdc_error *error)
{
    for (size_t index = 0; index < tokens->list.count; index++) {
        lcdc_token token = tokens->list.items[index];
        if (token.kind == LCDC_TOKEN_STRING && !bring_named(space, token.text, token.length, error)) {
            return false;
        }
    }
    for (size_t index = 0; index < space->design->parameters.count; index++) {
        const char *value = strchr(space->design->parameters.items[index], '=');
        if (value != NULL && !bring_named(space, value + 1, strlen(value + 1), error)) {
            return false;
        }
    }
    return true;
}

void lcdc_workspace_translate(const lcdc_workspace *space, const char *message, lcdc_buffer *translated)
{
    for (const char *copy = NULL; (copy = strstr(message, COPY_PREFIX)) != NULL;) {
        const char *digits = copy + strlen(COPY_PREFIX);
        char *ending = NULL;
        size_t number = strtoul(digits, &ending, 10);
        bool ours = isdigit((unsigned char)*digits) && number < space->originals.count &&
                    strncmp(ending, ".hdl", 4) == 0;
        lcdc_buffer_add(translated, message, (size_t)((ours ? copy : digits) - message));
        lcdc_buffer_format(translated, "%s", ours ? space->originals.items[number] : "");
        message = ours ? ending + 4 : digits;
    }
    lcdc_buffer_format(translated, "%s", message);
}

bool lcdc_workspace_run(lcdc_workspace *space, lcdc_command *command, const char **said, bool *succeeded,
                        lcdc_error *error)
{
    bool ran = lcdc_command_end(command, error);
    lcdc_launch launch = {.argv = command->words.items,
                          .package = space->package,
                          .folder = space->folder,
                          .output = command->output};
    lcdc_buffer output = {0};
    lcdc_buffer translated = {0};
    int status = 0;
    ran = ran && (!space->arena.failed || lcdc_fail_memory(error)) &&
          lcdc_process_run(&launch, &output, &status, error);
    lcdc_workspace_translate(space, lcdc_buffer_text(&output), &translated);
    size_t length = translated.length;
    while (length > 0 && isspace((unsigned char)translated.bytes[length - 1])) {
        length--;
    }
    *said = lcdc_arena_slice(&space->arena, lcdc_buffer_text(&translated), length);
    *succeeded = status == 0;
    lcdc_buffer_free(&output);
    lcdc_buffer_free(&translated);
    lcdc_command_free(command);
    ran = ran && (lcdc_progress_update(space->design->hooks.progress, "building", LCDC_NO_TIME, -1) ||
                  lcdc_fail(error, "interrupted"));
    space->tool_failed |= !ran;
    return ran;
}

lcdc_probe_result lcdc_workspace_fault(const lcdc_workspace *space, const char *outdated,
                                       const lcdc_error *error)
{
    if (space->tool_failed) {
        return LCDC_PROBE_FAILED;
    }
    return outdated != NULL && strstr(error->message, outdated) != NULL ? LCDC_PROBE_OUTDATED
                                                                        : LCDC_PROBE_BROKEN;
}

bool lcdc_workspace_find_top(lcdc_workspace *space, const lcdc_outline *outline, lcdc_unit_probe *probe,
                             void *context, lcdc_top *top, lcdc_error *error)
{
    const char *name = space->design->top;
    if (name == NULL) {
        const char *warning = NULL;
        bool chosen = lcdc_outline_choose_top(outline, &space->arena, probe, context, top, &warning, error);
        if (warning != NULL) {
            lcdc_workspace_warn(space, "other top", "%s", warning);
        }
        return chosen;
    }
    const lcdc_unit *unit = lcdc_outline_find(outline, name);
    if (unit != NULL) {
        return probe(context, unit, top, error) == LCDC_PROBE_COMPILED;
    }
    char names[1024] = "";
    for (size_t index = 0; index < outline->units.count; index++) {
        lcdc_append(names, sizeof names, "%s%s", index > 0 ? ", " : "", outline->units.items[index].name);
    }
    return lcdc_fail(error, "--top %s: the files define no such %s, but: %s", name,
                     outline->tokens.language == LCDC_VHDL ? "entity" : "module",
                     names[0] != '\0' ? names : "none");
}

void lcdc_workspace_warn(lcdc_workspace *space, const char *label, const char *format, ...)
{
    const lcdc_sim_hooks *hooks = &space->design->hooks;
    va_list arguments;
    va_start(arguments, format);
    if (hooks->warn != NULL) {
        hooks->warn(hooks->context, label, lcdc_arena_vformat(&space->arena, format, arguments));
    }
    va_end(arguments);
}
