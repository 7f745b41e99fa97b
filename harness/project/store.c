/* What the readers of a project share: its notes for the report, its texts, and the files made from them. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/base/matching.h"
#include "harness/base/text/textfile.h"
#include "harness/project/paths.h"
#include "harness/project/project.h"

enum { MAX_SETTINGS_BYTES = 16 << 20, MAX_NOTES = 64, MAX_LISTED = 200, MAX_KEPT = 500 };

void lcdc_design_note(lcdc_design *design, lcdc_arena *arena, lcdc_note_kind kind, const char *label,
                      const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = lcdc_arena_vformat(arena, format, arguments);
    va_end(arguments);
    for (size_t index = 0; index < design->notes.count; index++) {
        lcdc_note *note = &design->notes.items[index];
        if (strcmp(note->label, label) != 0 || (kind != LCDC_NOTE_SETUP && strcmp(note->text, text) != 0)) {
            continue;
        }
        const char *known = strstr(note->text, text);
        bool repeated = known != NULL && (known == note->text || known[-1] == ' ') &&
                        strchr(",", known[strlen(text)]) != NULL;
        if (!repeated && strstr(note->text, ", ...") == NULL) {
            note->text = lcdc_arena_format(arena, "%s, %s", note->text,
                                           strlen(note->text) < MAX_LISTED ? text : "...");
        }
        return;
    }
    arena->failed |=
        design->notes.count < MAX_NOTES && !LCDC_PUSH(design->notes, (lcdc_note){kind, label, text});
}

const char *lcdc_design_read_text(const lcdc_design *design, lcdc_arena *arena, const char *path,
                                  lcdc_error *error)
{
    if (design->hooks.reads != NULL) {
        design->hooks.reads(design->hooks.context, path);
    }
    struct stat status;
    if (stat(path, &status) == 0 && (status.st_size == 0 || !S_ISREG(status.st_mode))) {
        return "";
    }
    lcdc_buffer text = {0};
    bool read = lcdc_text_read(path, MAX_SETTINGS_BYTES, &text, error);
    for (char *blank = text.bytes; read && blank != NULL && (blank = strstr(blank, "\u00A0")) != NULL;) {
        memset(blank, ' ', strlen("\u00A0"));
    }
    const char *kept = read ? lcdc_arena_copy(arena, lcdc_buffer_text(&text)) : NULL;
    lcdc_buffer_free(&text);
    return kept;
}

const char *lcdc_design_locate(const lcdc_design *design, lcdc_arena *arena, const char *name,
                               const char *user)
{
    /* As simulators look, an include beside its user first; and then anywhere in the project. */
    bool include = lcdc_has_extension(name, LCDC_SOURCE_FILES " vh svh h inc");
    const char *own = lcdc_folder_of(user, arena);
    for (size_t index = 0; index < design->folders.count + 2; index++) {
        const char *folder = index == 0                       ? (include ? own : ".")
                             : index <= design->folders.count ? design->folders.items[index - 1]
                             : include                        ? "."
                                                              : own;
        const char *path = lcdc_path_from(folder, name, arena);
        struct stat status;
        if (path != NULL && stat(path, &status) == 0 && S_ISREG(status.st_mode)) {
            return path;
        }
    }
    return lcdc_path_namesake(&design->nearby, name, user);
}

const char *lcdc_design_keep(lcdc_design *design, lcdc_arena *arena, const char *name,
                             const lcdc_buffer *text, lcdc_error *error)
{
    lcdc_cache_key key = {0};
    lcdc_cache_key_add(&key, name);
    lcdc_cache_key_add(&key, lcdc_buffer_text(text));
    lcdc_cache_entry *entry = lcdc_arena_alloc(arena, sizeof *entry);
    bool open =
        ((entry != NULL && !text->failed && LCDC_PUSH(design->kept, entry)) || lcdc_fail_memory(error)) &&
        (design->kept.count <= MAX_KEPT ||
         lcdc_fail(error, "more than %d files need converting", MAX_KEPT)) &&
        lcdc_cache_open(entry, &key, error);
    const char *path = open ? lcdc_arena_format(arena, "%s/%s", entry->folder, name) : NULL;
    return open && (entry->ready || (lcdc_write_file(path, lcdc_buffer_text(text), text->length, error) &&
                                     lcdc_cache_commit(entry, error)))
               ? path
               : NULL;
}
