#include "harness/design/mend.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/base/matching.h"
#include "harness/design/memory_files.h"
#include "harness/design/mixed_writes.h"
#include "harness/design/verilog_quirks.h"
#include "harness/design/vhdl_quirks.h"
#include "harness/project/paths.h"
#include "harness/project/project.h"

typedef struct mender {
    lcdc_design *design;
    const lcdc_pool *pool;
    lcdc_arena *arena;
    const lcdc_source *source;
    const char *copied; /* how far the source has been */
    lcdc_buffer copy;
    lcdc_error *error;
} mender;

static void replace(mender *work, const char *place, size_t length, const char *text)
{
    lcdc_buffer_add(&work->copy, work->copied, (size_t)(place - work->copied));
    lcdc_buffer_add(&work->copy, text, strlen(text));
    work->copied = place + length;
}

static void say(const mender *work, const char *place, const char *what)
{
    lcdc_design_note(work->design, work->arena, LCDC_NOTE_REMARK, "read as", "%s:%u: %s", work->source->path,
                     lcdc_source_line(work->source, place), what);
}

static bool is_found_as_named(const mender *work, const char *name)
{
    bool found = access(name, R_OK) == 0;
    for (size_t index = 0; !found && name[0] != '/' && index < work->design->folders.count; index++) {
        found = access(lcdc_arena_format(work->arena, "%s/%s", work->design->folders.items[index], name),
                       R_OK) == 0;
    }
    return found;
}

static const char *copy_of(const mender *work, const char *path)
{
    for (size_t index = 0; path != NULL && index < work->pool->members.count; index++) {
        const lcdc_member *member = work->pool->members.items[index];
        if (member->mended != NULL && member->mended != member->source.path &&
            lcdc_same_file(member->source.path, path)) {
            return member->mended;
        }
    }
    return path;
}

/* Sets `*literal` to a string that names the file here and in a form that simulators read, if `name` does
 * not. */
static bool find_file(mender *work, const char *place, const char *name, bool memory, const char **literal)
{
    const char *path = lcdc_design_locate(work->design, work->arena, name, work->source->path);
    const char *converted = path != NULL && memory
                                ? lcdc_memory_convert(work->design, work->arena, path, work->error)
                                : copy_of(work, path);
    if (converted == NULL) {
        return path == NULL;
    }
    const char *beside =
        lcdc_arena_format(work->arena, "%s/%s", lcdc_folder_of(work->source->path, work->arena), name);
    bool moved = !is_found_as_named(work, name);
    char whole[PATH_MAX];
    if ((moved || converted != path) && realpath(converted, whole) != NULL &&
        strpbrk(whole, "\"\\\n") == NULL) {
        *literal = lcdc_arena_format(work->arena, "\"%s\"", whole);
    }
    if (moved && strcmp(name, lcdc_base_name(path)) != 0 && access(beside, R_OK) != 0) {
        say(work, place, lcdc_arena_format(work->arena, "%s for \"%s\"", path, name));
    }
    return true;
}

static bool mend_path(mender *work, size_t index)
{
    const lcdc_tokens *tokens = &work->source->tokens;
    lcdc_token token = lcdc_token_at(tokens, index);
    const char *name =
        token.length > 2 && token.length < PATH_MAX && memchr(token.text, '.', token.length) != NULL
            ? lcdc_arena_slice(work->arena, token.text + 1, token.length - 2)
            : "";
    bool include = lcdc_tokens_is(tokens, index - 1, "include");
    /* Text for the display may look like a file's name, and a file to be written must stay where it is. */
    bool plain = !LCDC_TOKENS_ANY(tokens, index - 2, "$fopen", "$writememh", "$writememb", "write_mode") &&
                 !lcdc_tokens_is(tokens, index - 1, ",") && !lcdc_tokens_is(tokens, index - 1, "{");
    bool read =
        LCDC_TOKENS_ANY(tokens, index - 2, "$readmemh", "$readmemb") ||
        (plain && (lcdc_has_extension(name, "mif coe hex mem") ||
                   (strpbrk(name, "/\\") != NULL && lcdc_has_extension(name, "txt dat data bin rom list"))));
    const char *literal = NULL;
    if ((include || read) && name[0] != '\0' && !find_file(work, token.text, name, read, &literal)) {
        return false;
    }
    if (literal != NULL) {
        replace(work, token.text, token.length, literal);
    }
    return true;
}

/* Quartus fills a memory from ram_init_file: an attribute before its declaration, or a comment before the
 * semicolon. `end` is that semicolon. */
static bool fill_memory(mender *work, size_t first, size_t end)
{
    const lcdc_tokens *tokens = &work->source->tokens;
    const char *start = lcdc_token_at(tokens, first).text;
    const char *stop = lcdc_token_at(tokens, end).text;
    const char *key = memmem(start, (size_t)(stop - start), "ram_init_file", strlen("ram_init_file"));
    const char *value = key != NULL ? key + strcspn(key, "\"`") : stop;
    size_t name = end;
    while (value < stop && name > first && !lcdc_tokens_is(tokens, name, "[")) {
        name--;
    }
    if (value >= stop || lcdc_token_at(tokens, --name).kind != LCDC_TOKEN_NAME) {
        return true;
    }
    /* A macro stands for the whole name, or puts a folder before its argument. */
    const char *opening = *value == '"' ? value : value + strcspn(value, "( \t\n*,");
    bool named = *opening == '"' || *opening == '(';
    opening += named ? strspn(opening + 1, " \"") : 0;
    const char *file =
        lcdc_arena_slice(work->arena, opening + 1, strcspn(opening + 1, *value == '"' ? "\"\n" : "\")\n"));
    const char *literal = named ? lcdc_arena_format(work->arena, "\"%s\"", file)
                                : lcdc_arena_slice(work->arena, value, (size_t)(opening - value));
    if (named && !find_file(work, value, file, true, &literal)) {
        return false;
    }
    replace(work, stop + 1, 0,
            lcdc_arena_format(work->arena, " initial $readmemh(%s, %s);", literal,
                              lcdc_token_text(tokens, name, work->arena)));
    return true;
}

static bool is_unnamed_instance(const mender *work, const lcdc_member *member, const lcdc_use *use)
{
    const lcdc_tokens *tokens = &work->source->tokens;
    return use->unnamed && lcdc_pool_find(work->pool, LCDC_BLOCK_MODULE, use->name, member).member != NULL &&
           lcdc_tokens_find(tokens, 0, lcdc_arena_format(work->arena, "task %s", use->name)) ==
               tokens->list.count;
}

/* Keeps the number of lines, so that messages keep their places. */
static void apply(mender *work, const lcdc_rewrite *rewrite)
{
    const char *place = lcdc_token_at(&work->source->tokens, rewrite->first).text;
    lcdc_token last = lcdc_token_at(&work->source->tokens, rewrite->last);
    if (last.kind == LCDC_TOKEN_END) {
        return;
    }
    if (rewrite->reading != NULL) {
        say(work, place, rewrite->reading);
    }
    replace(work, place, (size_t)(last.text + last.length - place), rewrite->text);
    for (; place < last.text; place++) {
        lcdc_buffer_add(&work->copy, "\n", *place == '\n');
    }
}

static bool mend_tokens(mender *work, const lcdc_member *member, const lcdc_rewrites *rewrites)
{
    const lcdc_source *source = work->source;
    const lcdc_tokens *tokens = &source->tokens;
    bool verilog = tokens->language == LCDC_VERILOG;
    size_t use = 0;
    size_t sign = 0; /* of an assignment that becomes the other kind */
    for (size_t index = 0, statement = 0, next = 0; index < tokens->list.count; index++) {
        const char *place = tokens->list.items[index].text;
        while (next < rewrites->count && rewrites->items[next].first < index) {
            next++;
        }
        if (next < rewrites->count && rewrites->items[next].first == index) {
            apply(work, &rewrites->items[next]);
            index = rewrites->items[next].last;
            continue;
        }
        while (use < source->uses.count && source->uses.items[use].bracket < index) {
            use++;
        }
        if (verilog && work->design->unifies_writes && index > sign &&
            (sign = lcdc_write_to_unify(tokens, index)) > 0) {
            lcdc_design_note(work->design, work->arena, LCDC_NOTE_REMARK, "read as",
                             "%s: %s with %s alone, which means the same there", source->path,
                             lcdc_token_text(tokens, index, work->arena),
                             lcdc_tokens_is(tokens, sign, "=") ? "<=" : "=");
        }
        if (use < source->uses.count && source->uses.items[use].bracket == index &&
            is_unnamed_instance(work, member, &source->uses.items[use])) {
            replace(work, place, 0, lcdc_arena_format(work->arena, " unnamed_%zu ", use));
            say(work, place, "an instance, though it has no name");
        } else if (tokens->list.items[index].kind == LCDC_TOKEN_STRING && !mend_path(work, index)) {
            return false;
        } else if (index == sign && sign > 0) {
            replace(work, place, 1, *place == '=' ? "<=" : "");
        } else if (verilog && lcdc_slip_at(tokens, index) != NULL) {
            say(work, place, lcdc_slip_at(tokens, index));
            replace(work, place, tokens->list.items[index].length, "");
        } else if (verilog && *place == ';') {
            if (!fill_memory(work, statement, index)) {
                return false;
            }
            statement = index + 1;
        }
    }
    return true;
}

bool lcdc_mend(lcdc_design *design, const lcdc_pool *pool, lcdc_member *member, lcdc_error *error)
{
    const lcdc_source *source = &member->source;
    mender work = {design, pool, pool->arena, source, source->text, {0}, error};
    if (source->tokens.language == LCDC_VERILOG && strpbrk(source->path, "\"\\\n") == NULL) {
        lcdc_buffer_format(&work.copy, "`line 1 \"%s\" 0\n", source->path);
    }
    if (member->odd_blank != NULL) {
        say(&work, member->odd_blank, "a blank, where there is a no-break or other special space");
    }
    lcdc_rewrites rewrites = source->tokens.language == LCDC_VHDL
                                 ? lcdc_vhdl_slips(&source->tokens, pool->arena)
                                 : (lcdc_rewrites){0};
    const char *path = mend_tokens(&work, member, &rewrites) ? source->path : NULL;
    free(rewrites.items);
    if (path != NULL && (work.copied != source->text || member->odd_blank != NULL)) {
        replace(&work, work.copied + strlen(work.copied), 0, "\n");
        path = lcdc_design_keep(design, pool->arena, lcdc_base_name(path), &work.copy, error);
        pool->arena->failed |=
            path != NULL && (!LCDC_PUSH(design->copied, path) || !LCDC_PUSH(design->copied, source->path));
    }
    lcdc_buffer_free(&work.copy);
    member->mended = path;
    return path != NULL;
}
