#include "harness/wave/core_dump.h"

#include <stdlib.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/base/list.h"
#include "harness/base/units.h"
#include "harness/wave/own_vcd.h"

enum { MAX_WORDS = 5, MAX_DEPTH = 256, MAX_SHOWN = 32, FS_PER_PS = 1000 };

/* An open scope, with what the layout would show of it. */
typedef struct scope {
    size_t path_length;
    lcdc_buffer names;
    size_t count;
} scope;

typedef struct header {
    lcdc_buffer words[MAX_WORDS]; /* of the present declaration; the last takes all that is left */
    lcdc_buffer path;
    scope scopes[MAX_DEPTH];
    size_t depth;
    size_t fullest;
} header;

static bool is_blank(int byte)
{
    return byte != EOF && byte <= ' ';
}

/* A token that the end of the file cuts off does not count: the simulator may have been stopped. */
static bool next_token(lcdc_core_dump *dump)
{
    lcdc_buffer_clear(&dump->token);
    int byte = 0;
    while (is_blank(byte = getc_unlocked(dump->stream))) {
    }
    char chunk[256];
    size_t length = 0;
    for (; byte != EOF && !is_blank(byte); byte = getc_unlocked(dump->stream)) {
        chunk[length++] = (char)byte;
        if (length == sizeof chunk) {
            lcdc_buffer_add(&dump->token, chunk, length);
            length = 0;
        }
    }
    lcdc_buffer_add(&dump->token, chunk, length);
    if (byte == EOF) {
        lcdc_buffer_clear(&dump->token);
    }
    return dump->token.length > 0;
}

static bool token_is(const lcdc_core_dump *dump, const char *text)
{
    return strcmp(lcdc_buffer_text(&dump->token), text) == 0;
}

static const char *word(const header *head, size_t index)
{
    return lcdc_buffer_text(&head->words[index]);
}

static bool read_words(lcdc_core_dump *dump, header *head)
{
    for (size_t index = 0; index < MAX_WORDS; index++) {
        lcdc_buffer_clear(&head->words[index]);
    }
    for (size_t index = 0; next_token(dump); index += index + 1 < MAX_WORDS) {
        if (token_is(dump, "$end")) {
            return true;
        }
        lcdc_buffer_add(&head->words[index], dump->token.bytes, dump->token.length);
    }
    return false;
}

static bool read_timescale(lcdc_core_dump *dump, const header *head)
{
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s"};
    char *unit = NULL;
    dump->tick_fs = strtoull(word(head, 0), &unit, 10);
    bool sound = dump->tick_fs >= 1 && dump->tick_fs <= 1000;
    for (size_t index = 0; sound && index < LCDC_COUNT(units); index++, dump->tick_fs *= 1000) {
        if (strcmp(*unit != '\0' ? unit : word(head, 1), units[index]) == 0) {
            return true;
        }
    }
    return false;
}

static void enter_scope(header *head, const char *kind, const char *name, FILE *out)
{
    head->scopes[head->depth++] = (scope){.path_length = head->path.length};
    lcdc_buffer_format(&head->path, "%s.", name);
    fprintf(out, "$scope %s %s $end\n", kind, name);
}

static void leave_scope(lcdc_core_dump *dump, header *head, FILE *out)
{
    scope *left = &head->scopes[--head->depth];
    if (left->count > head->fullest) {
        head->fullest = left->count;
        lcdc_buffer_clear(&dump->shown);
        lcdc_buffer_add(&dump->shown, left->names.bytes, left->names.length);
    }
    lcdc_buffer_free(&left->names);
    head->path.length = left->path_length;
    fputs("$upscope $end\n", out);
}

/* Words: type, width, code, name and maybe a range. */
static void declare(header *head, FILE *out)
{
    const char *type = word(head, 0);
    const char *name = word(head, 3);
    const char *range = word(head, 4);
    fprintf(out, "$var %s %s " LCDC_CORE_CODE_PREFIX "%s %s%s%s $end\n", type, word(head, 1), word(head, 2),
            name, range[0] != '\0' ? " " : "", range);
    scope *open = &head->scopes[head->depth - 1];
    if (strcmp(type, "parameter") != 0 && open->count++ < MAX_SHOWN) {
        lcdc_buffer_format(&open->names, "%.*s%s%s\n", (int)head->path.length, lcdc_buffer_text(&head->path),
                           name, range);
    }
}

static bool copy_header(lcdc_core_dump *dump, header *head, FILE *out, lcdc_error *error)
{
    while (next_token(dump)) {
        char keyword[32];
        snprintf(keyword, sizeof keyword, "%s", dump->token.bytes);
        if (keyword[0] != '$' || !read_words(dump, head)) {
            break;
        }
        if (strcmp(keyword, "$enddefinitions") == 0) {
            return true;
        }
        if (strcmp(keyword, "$timescale") == 0 && !read_timescale(dump, head)) {
            return lcdc_fail(error, "%s: the core's dump has an unknown timescale", dump->path);
        }
        if (strcmp(keyword, "$scope") == 0) {
            if (head->depth == MAX_DEPTH) {
                return lcdc_fail(error, "%s: scopes nest deeper than the limit of %d", dump->path, MAX_DEPTH);
            }
            enter_scope(head, word(head, 0), word(head, 1), out);
        } else if (strcmp(keyword, "$upscope") == 0 && head->depth > 1) {
            leave_scope(dump, head, out);
        } else if (strcmp(keyword, "$var") == 0) {
            declare(head, out);
        }
    }
    return lcdc_fail(error, "%s: the core's dump is no VCD, or is cut off in its header", dump->path);
}

/* Stops with the first token of a value change at hand. Empty timestamps, GHDL's habit, are dropped. */
static void find_change(lcdc_core_dump *dump)
{
    while (next_token(dump)) {
        if (dump->token.bytes[0] == '#') {
            uint64_t time =
                lcdc_scale_down(strtoull(dump->token.bytes + 1, NULL, 10), dump->tick_fs, FS_PER_PS);
            if (time > (uint64_t)LCDC_MAX_TIME) {
                break;
            }
            dump->time = (lcdc_time)time > dump->time ? (lcdc_time)time : dump->time;
        } else if (token_is(dump, "$comment")) {
            while (next_token(dump) && !token_is(dump, "$end")) {
            }
        } else if (dump->token.bytes[0] != '$') {
            return;
        }
    }
    dump->time = LCDC_NEVER;
}

bool lcdc_core_dump_open(lcdc_core_dump *dump, const char *path, FILE *out, lcdc_error *error)
{
    *dump = (lcdc_core_dump){.path = path, .stream = fopen(path, "rbe"), .tick_fs = FS_PER_PS};
    if (dump->stream == NULL) {
        return lcdc_fail_errno(error, "cannot read the core's dump %s", path);
    }
    header head = {0};
    enter_scope(&head, "module", LCDC_VCD_SCOPE_CORE, out);
    bool copied = copy_header(dump, &head, out, error);
    while (head.depth > 0) {
        leave_scope(dump, &head, out);
    }
    bool starved = head.path.failed;
    for (size_t index = 0; index < MAX_WORDS; index++) {
        starved |= head.words[index].failed;
        lcdc_buffer_free(&head.words[index]);
    }
    lcdc_buffer_free(&head.path);
    if (copied) {
        find_change(dump);
    }
    return copied && (!starved || lcdc_fail_memory(error));
}

void lcdc_core_dump_copy(lcdc_core_dump *dump, FILE *out)
{
    for (lcdc_time now = dump->time; dump->time == now; find_change(dump)) {
        if (strchr("bBrRsS", dump->token.bytes[0]) == NULL) {
            putc_unlocked(dump->token.bytes[0], out);
            fputs_unlocked(LCDC_CORE_CODE_PREFIX, out);
            fputs_unlocked(dump->token.bytes + 1, out);
            putc_unlocked('\n', out);
            continue;
        }
        lcdc_buffer value = dump->token;
        dump->token = dump->value;
        dump->value = value;
        if (next_token(dump)) {
            fprintf(out, "%s " LCDC_CORE_CODE_PREFIX "%s\n", dump->value.bytes, dump->token.bytes);
        }
    }
}

bool lcdc_core_dump_whole(const lcdc_core_dump *dump, lcdc_error *error)
{
    if (dump->stream != NULL && ferror(dump->stream)) {
        return lcdc_fail(error, "cannot read the core's dump %s", dump->path);
    }
    return !(dump->token.failed || dump->value.failed || dump->shown.failed) || lcdc_fail_memory(error);
}

void lcdc_core_dump_close(lcdc_core_dump *dump)
{
    if (dump->stream != NULL) {
        fclose(dump->stream);
    }
    lcdc_buffer_free(&dump->token);
    lcdc_buffer_free(&dump->value);
    lcdc_buffer_free(&dump->shown);
}
