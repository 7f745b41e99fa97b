#include "harness/report/wave/core_signals.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "harness/base/error.h"
#include "harness/base/list.h"
#include "harness/base/units.h"
#include "harness/report/wave/own_vcd.h"

enum { MAX_WORDS = 5, MAX_DEPTH = 256, MAX_SHOWN = 32, FS_PER_PS = 1000, WHOLE_DUMP_BYTES = 16 << 20 };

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
static bool next_token(lcdc_core_signals *dump)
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

static bool token_is(const lcdc_core_signals *dump, const char *text)
{
    return strcmp(lcdc_buffer_text(&dump->token), text) == 0;
}

static const char *word(const header *head, size_t index)
{
    return lcdc_buffer_text(&head->words[index]);
}

static bool read_words(lcdc_core_signals *dump, header *head)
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

static bool read_timescale(lcdc_core_signals *dump, const header *head)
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

static void leave_scope(lcdc_core_signals *dump, header *head, FILE *out)
{
    scope *left = &head->scopes[--head->depth];
    if (left->count > head->fullest && !left->names.failed) {
        head->fullest = left->count;
        lcdc_buffer_clear(&dump->fullest);
        lcdc_buffer_add(&dump->fullest, left->names.bytes, left->names.length);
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
    open->count++;
    lcdc_buffer_add(&open->names, word(head, 2), strlen(word(head, 2)) + 1);
    lcdc_buffer_format(&open->names, "%.*s%s%s", (int)head->path.length, lcdc_buffer_text(&head->path), name,
                       range);
    lcdc_buffer_add(&open->names, "", 1);
}

static bool copy_header(lcdc_core_signals *dump, header *head, FILE *out, lcdc_error *error)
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
static void find_change(lcdc_core_signals *dump)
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

bool lcdc_core_signals_open(lcdc_core_signals *dump, const char *path, FILE *out, lcdc_error *error)
{
    *dump = (lcdc_core_signals){.path = path, .stream = fopen(path, "rbe"), .tick_fs = FS_PER_PS};
    if (dump->stream == NULL) {
        return lcdc_fail_errno(error, "cannot read the core's dump %s", path);
    }
    struct stat status;
    dump->throttle.active = fstat(fileno(dump->stream), &status) == 0 && status.st_size > WHOLE_DUMP_BYTES;
    if (dump->throttle.active) {
        fputs("$comment Fast signals of the core are shown as x while the LCD's pins rest. $end\n", out);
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

/* Puts the change at hand in `line`, with our prefix. Returns its own code, or NULL if it is cut off. */
static const char *read_change(lcdc_core_signals *dump)
{
    bool scalar = strchr("bBrRsS", dump->token.bytes[0]) == NULL;
    lcdc_buffer_clear(&dump->line);
    lcdc_buffer_add(&dump->line, dump->token.bytes, scalar ? 1 : dump->token.length);
    if (!scalar && !next_token(dump)) {
        return NULL;
    }
    const char *code = dump->token.bytes + scalar;
    const char *joint = scalar ? LCDC_CORE_CODE_PREFIX : " " LCDC_CORE_CODE_PREFIX;
    lcdc_buffer_add(&dump->line, joint, strlen(joint));
    lcdc_buffer_add(&dump->line, code, strlen(code));
    return dump->line.failed ? NULL : code;
}

static void copy_change(lcdc_core_signals *dump, lcdc_time *stamped, FILE *out)
{
    const char *code = read_change(dump);
    if (code == NULL) {
        return;
    }
    char kind = dump->line.bytes[0];
    lcdc_passage passage = LCDC_PASS_ON;
    if (strchr("rRsS", kind) == NULL) {
        passage = lcdc_throttle_judge(&dump->throttle, dump->time, code, &dump->line);
    }
    if (passage != LCDC_WITHHOLD && *stamped != dump->time) {
        *stamped = dump->time;
        fprintf(out, "#%" PRId64 "\n", dump->time);
    }
    if (passage == LCDC_SHOW_X) {
        fprintf(out, "%s" LCDC_CORE_CODE_PREFIX "%s\n", kind == 'b' || kind == 'B' ? "bx " : "x", code);
    } else if (passage == LCDC_PASS_ON) {
        fputs_unlocked(dump->line.bytes, out);
        putc_unlocked('\n', out);
    }
}

void lcdc_core_signals_copy(lcdc_core_signals *dump, lcdc_time from, lcdc_time to, FILE *out)
{
    dump->throttle.from = from;
    dump->throttle.to = to != LCDC_NEVER ? to : from + 1;
    for (lcdc_time stamped = from; dump->time < dump->throttle.to; find_change(dump)) {
        copy_change(dump, &stamped, out);
    }
    if (to != LCDC_NEVER) {
        fprintf(out, "#%" PRId64 "\n", to);
    }
    for (const char *line = NULL; (line = lcdc_throttle_release(&dump->throttle)) != NULL;) {
        fprintf(out, "%s\n", line);
    }
}

void lcdc_core_signals_shown(lcdc_core_signals *dump, lcdc_buffer *names)
{
    const char *code = lcdc_buffer_text(&dump->fullest);
    const char *end = code + dump->fullest.length;
    for (size_t shown = 0; code < end && shown < MAX_SHOWN;) {
        const char *name = strchr(code, '\0') + 1;
        if (!lcdc_throttle_is_constant(&dump->throttle, code)) {
            lcdc_buffer_format(names, "%s\n", name);
            shown++;
        }
        code = strchr(name, '\0') + 1;
    }
}

bool lcdc_core_signals_whole(const lcdc_core_signals *dump, lcdc_error *error)
{
    if (dump->stream != NULL && ferror(dump->stream)) {
        return lcdc_fail(error, "cannot read the core's dump %s", dump->path);
    }
    return !(dump->token.failed || dump->line.failed || dump->throttle.out_of_memory ||
             dump->fullest.failed) ||
           lcdc_fail_memory(error);
}

void lcdc_core_signals_close(lcdc_core_signals *dump)
{
    if (dump->stream != NULL) {
        fclose(dump->stream);
    }
    lcdc_buffer_free(&dump->token);
    lcdc_buffer_free(&dump->line);
    lcdc_throttle_free(&dump->throttle);
    lcdc_buffer_free(&dump->fullest);
}
