#include "harness/design/mend.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "harness/base/files.h"
#include "harness/base/matching.h"
#include "harness/design/file_names.h"
#include "harness/design/memory_files.h"
#include "harness/design/mixed_writes.h"
#include "harness/design/vendor_blocks.h"
#include "harness/design/verilog_quirks.h"
#include "harness/design/vhdl_quirks.h"

enum { MAX_DATA_BYTES = 64 << 20 };

typedef struct mender {
    const lcdc_index *index; /* of the originals */
    lcdc_design *design;
    lcdc_arena *arena;
    lcdc_design_file *copies; /* by entry, once it is mended */
    const lcdc_source *source;
    lcdc_edits edits;
    bool unifies_writes;
    lcdc_error *error;
} mender;

/* Web pages and word processors leave these between the words. Strings and comments keep theirs. */
static void mend_blanks(mender *work)
{
    static const char blanks[] = "\u00A0 \u2002 \u2003 \u2009 \u200B \u202F \u3000 \xA0";
    const lcdc_tokens *tokens = &work->source->tokens;
    for (size_t at = 0; at < tokens->list.count; at++) {
        lcdc_token token = tokens->list.items[at];
        char *plain = NULL;
        for (size_t place = 0;
             token.kind != LCDC_TOKEN_STRING && token.text[0] != '\'' && place < token.length; place++) {
            unsigned char byte = (unsigned char)token.text[place];
            size_t length = byte >= 0xE0 ? 3 : byte >= 0xC0 ? 2 : 1;
            if (byte > 0x7F && lcdc_starts_with_any(token.text + place, blanks)) {
                plain = plain != NULL ? plain
                                      : memcpy(lcdc_arena_alloc(work->arena, token.length + 1), token.text,
                                               token.length);
                memset(plain + place, ' ', length);
            }
            place += length - 1;
        }
        if (plain != NULL) {
            const char *reading = work->edits.list.count == 0
                                      ? "a blank, where there is a no-break or other special space"
                                      : NULL;
            lcdc_edit_replace(&work->edits, at, at, plain)->reading = reading;
        }
    }
}

static const char *copy_of(const mender *work, const char *path)
{
    for (const lcdc_design_file *copy = work->copies; copy < work->copies + work->index->entries.count;
         copy++) {
        if (copy->path != NULL && copy->path != copy->source->path &&
            lcdc_same_file(copy->source->path, path)) {
            return copy->path;
        }
    }
    return path;
}

/* Icarus opens no file whose name is more than ASCII, so a copy goes on the search path. NULL on failure. */
static const char *give_plain_name(const mender *work, const char *path)
{
    lcdc_design *design = work->design;
    lcdc_buffer content = {.arena = work->arena};
    const char *name = lcdc_arena_format(work->arena, "copied_data_%zu", design->search.folders.count);
    const char *copy = lcdc_read_file(path, MAX_DATA_BYTES, &content, work->error)
                           ? lcdc_store_keep(design->store, name, lcdc_buffer_text(&content), work->error)
                           : NULL;
    lcdc_store_add_input(design->store, path);
    LCDC_ADD(work->arena, design->search.folders, lcdc_folder_of(copy != NULL ? copy : "", work->arena));
    return copy != NULL ? name : NULL;
}

/* Gives `edit` a string that names the file here and in a form that simulators read, if `name` does not. */
static bool find_file(const mender *work, const char *name, bool memory, lcdc_edit *edit)
{
    const char *path = lcdc_search_anywhere(&work->design->search, name, work->source->path, work->arena);
    const char *usable = path == NULL ? NULL
                         : memory     ? lcdc_memory_convert(work->design, path, work->error)
                                      : copy_of(work, path);
    if (usable == NULL) {
        return path == NULL;
    }
    bool moved = lcdc_search_as_named(&work->design->search, name, work->arena) == NULL;
    char whole[PATH_MAX];
    const char *spelling = (moved || usable != path) && realpath(usable, whole) != NULL ? whole : name;
    if (memory && spelling[strspn(spelling, LCDC_WORD_LETTERS " ./+-")] != '\0' &&
        (spelling = give_plain_name(work, usable)) == NULL) {
        return false;
    }
    if (spelling != name && strpbrk(spelling, "\"\\\n") == NULL) {
        edit->text = lcdc_arena_format(work->arena, "\"%s\"", spelling);
    }
    const char *beside =
        lcdc_arena_format(work->arena, "%s/%s", lcdc_folder_of(work->source->path, work->arena), name);
    if (moved && strcmp(name, lcdc_base_name(path)) != 0 && !lcdc_same_file(beside, path)) {
        edit->reading = lcdc_arena_format(work->arena, "%s for \"%s\"", path, name);
    }
    return true;
}

static bool mend_path(mender *work, size_t at)
{
    const lcdc_tokens *tokens = &work->source->tokens;
    lcdc_token token = lcdc_token_at(tokens, at);
    if (token.length <= 2 || token.length >= PATH_MAX || memchr(token.text, '.', token.length) == NULL) {
        return true;
    }
    const char *name = lcdc_arena_slice(work->arena, token.text + 1, token.length - 2);
    bool include = lcdc_tokens_is(tokens, at - 1, "include");
    lcdc_edit found = {0};
    if (lcdc_search_anywhere(&work->design->search, name, work->source->path, work->arena) != NULL &&
        (include || lcdc_string_names_file(work->index, work->source, at)) &&
        !find_file(work, name, !include, &found)) {
        return false;
    }
    if (found.text != NULL) {
        lcdc_edit_replace(&work->edits, at, at, found.text)->reading = found.reading;
    }
    return true;
}

/* Quartus's ram_init_file is an attribute before a declaration, or a `synthesis` comment just before the
 * semicolon at `end`. Gives its value. */
static const char *find_init_file(const lcdc_tokens *tokens, size_t first, size_t end)
{
    static const char key[] = "ram_init_file";
    for (size_t at = first; at < end; at++) {
        if (lcdc_tokens_is(tokens, at, key) && LCDC_TOKENS_ANY(tokens, at - 1, "*", ",")) {
            return lcdc_token_at(tokens, at + 2).text;
        }
    }
    lcdc_token last = lcdc_token_at(tokens, end - 1);
    const char *stop = lcdc_token_at(tokens, end).text,
               *comment = end > first ? last.text + last.length : stop;
    comment += strspn(comment, " \t\r\n");
    comment += comment < stop ? 2 + strspn(comment + 2, " \t") : 0;
    const char *value = lcdc_starts_with(comment, "synthesis")
                            ? memmem(comment, (size_t)(stop - comment), key, strlen(key))
                            : NULL;
    return value != NULL && (value += strcspn(value, "\"`")) < stop ? value : NULL;
}

static bool fill_memory(mender *work, size_t first, size_t end)
{
    const lcdc_tokens *tokens = &work->source->tokens;
    const char *value = find_init_file(tokens, first, end);
    size_t name = end;
    while (value != NULL && name > first && !lcdc_tokens_is(tokens, name, "[")) {
        name--;
    }
    if (value == NULL || (*value != '"' && *value != '`') ||
        lcdc_token_at(tokens, --name).kind != LCDC_TOKEN_NAME) {
        return true;
    }
    /* A macro stands for the whole name, or puts a folder before its argument. */
    const char *opening = *value == '"' ? value : value + strcspn(value, "( \t\n*,");
    bool named = *opening == '"' || *opening == '(';
    opening += named ? strspn(opening + 1, " \"") : 0;
    const char *file =
        lcdc_arena_slice(work->arena, opening + 1, strcspn(opening + 1, *value == '"' ? "\"\n" : "\")\n"));
    lcdc_edit found = {.text = named ? lcdc_arena_format(work->arena, "\"%s\"", file)
                                     : lcdc_arena_slice(work->arena, value, (size_t)(opening - value))};
    if (named && !find_file(work, file, true, &found)) {
        return false;
    }
    const char *memory = lcdc_token_text(tokens, name, work->arena);
    lcdc_edit_after(&work->edits, end,
                    lcdc_arena_format(work->arena, " initial $readmemh(%s, %s);", found.text, memory))
        ->reading = found.reading != NULL
                        ? found.reading
                        : lcdc_arena_format(work->arena, "%s, filled from its ram_init_file", memory);
    return true;
}

static void unify_write(mender *work, size_t name)
{
    const lcdc_tokens *tokens = &work->source->tokens;
    size_t sign = lcdc_write_to_unify(tokens, name);
    bool blocking = lcdc_tokens_is(tokens, sign, "=");
    if (sign > 0) {
        lcdc_edit_replace(&work->edits, sign, sign, blocking ? "<=" : "");
        lcdc_notes_add(&work->design->notes, LCDC_NOTE_REMARK, "read as",
                       "%s: %s with %s alone, which means the same there", work->source->path,
                       lcdc_token_text(tokens, name, work->arena), blocking ? "<=" : "=");
    }
}

static bool list_edits(mender *work)
{
    const lcdc_tokens *tokens = &work->source->tokens;
    bool verilog = tokens->language == LCDC_VERILOG, listed = true;
    if (verilog) {
        lcdc_verilog_quirks(work->source, work->index, &work->edits);
    } else {
        lcdc_vhdl_quirks(&work->edits);
    }
    for (size_t at = 0, statement = 0; listed && at < tokens->list.count; at++) {
        if (tokens->list.items[at].kind == LCDC_TOKEN_STRING) {
            listed = mend_path(work, at);
        } else if (verilog && lcdc_tokens_is(tokens, at, ";")) {
            listed = fill_memory(work, statement, at);
            statement = at + 1;
        } else if (verilog && work->unifies_writes) {
            unify_write(work, at);
        }
    }
    return listed;
}

/* An edited source is scanned again. */
static void apply_edits(mender *work)
{
    const lcdc_source *source = work->source;
    LCDC_EACH (edit, work->edits.list) {
        if ((*edit)->reading != NULL) {
            lcdc_notes_add(&work->design->notes, LCDC_NOTE_REMARK, "read as", "%s: %s",
                           lcdc_source_place(source, (*edit)->start, work->arena), (*edit)->reading);
        }
    }
    if (work->edits.list.count > 0) {
        work->source =
            lcdc_source_of(source->path, lcdc_edits_apply(&work->edits, source->text, NULL), work->arena);
    }
    work->edits = (lcdc_edits){.tokens = &work->source->tokens, .arena = work->arena};
}

static bool mend_source(mender *work, const lcdc_source *source, lcdc_design_file *copy)
{
    work->source = source;
    work->edits = (lcdc_edits){.tokens = &source->tokens, .arena = work->arena};
    mend_blanks(work); /* first, since they hide the words */
    apply_edits(work);
    if (!list_edits(work)) {
        return false;
    }
    apply_edits(work);
    *copy = (lcdc_design_file){source->path, work->source};
    if (work->source != source) {
        /* So that Verilator's messages name the original. */
        bool marked = source->tokens.language == LCDC_VERILOG && strpbrk(source->path, "\"\\\n") == NULL;
        const char *mark = marked ? lcdc_arena_format(work->arena, "`line 1 \"%s\" 0\n", source->path) : "";
        copy->path =
            lcdc_store_keep(work->design->store, lcdc_base_name(source->path),
                            lcdc_arena_format(work->arena, "%s%s\n", mark, work->source->text), work->error);
    }
    return copy->path != NULL;
}

static void list_copies(const mender *work, const lcdc_design *selected)
{
    lcdc_design *design = work->design;
    design->index = (lcdc_index){.arena = work->arena};
    LCDC_EACH (file, selected->files) {
        LCDC_ADD(work->arena, design->files, *file);
    }
    for (size_t number = 0; number < work->index->entries.count; number++) {
        lcdc_entry entry = *work->index->entries.items[number];
        lcdc_design_file copy = work->copies[number];
        LCDC_EACH (file, design->files) {
            *file = file->source == entry.source ? copy : *file;
        }
        /* A simulator would find the original by its name. */
        if (!entry.listed && !entry.included && copy.source != entry.source) {
            LCDC_ADD(work->arena, design->files, copy);
        }
        entry.source = copy.source;
        *lcdc_index_add(&design->index, copy.source) = entry;
    }
}

bool lcdc_mend(const lcdc_design *selected, bool unifies_writes, lcdc_design *mended, lcdc_error *error)
{
    *mended = lcdc_design_derive(selected);
    const lcdc_index *index = &selected->index;
    size_t count = index->entries.count;
    mender work = {.index = index,
                   .design = mended,
                   .arena = index->arena,
                   .unifies_writes = unifies_writes,
                   .error = error};
    work.copies = lcdc_arena_alloc(work.arena, count * sizeof *work.copies);
    /* An include is mended before the file that names it, which it follows in the index unless it is listed
     * too. */
    for (size_t step = 2 * count; step-- > 0;) {
        const lcdc_entry *entry = index->entries.items[step % count];
        if (entry->included == (step >= count) &&
            !mend_source(&work, entry->source, &work.copies[step % count])) {
            return false;
        }
    }
    list_copies(&work, selected);
    return lcdc_vendor_supply(mended, error);
}
