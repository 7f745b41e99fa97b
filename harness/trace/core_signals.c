#include "harness/trace/core_signals.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "harness/base/arena.h"
#include "harness/base/units.h"
#include "harness/report/wave/own_vcd.h"
#include "harness/trace/limits.h"
#include "harness/trace/throttle.h"
#include "harness/trace/vcd.h"

enum { MAX_SHOWN = 32, WHOLE_DUMP_BYTES = 16 << 20 };

/* An open scope, with what the layout would show of it. */
typedef struct scope {
    size_t path_length;
    lcdc_buffer names;
    size_t count;
} scope;

typedef struct copier {
    lcdc_scanner scanner;
    FILE *out;
    lcdc_buffer path;
    scope scopes[LCDC_TRACE_MAX_NESTING];
    size_t depth, most;
    lcdc_buffer fullest; /* the variables of the scope that has most: a code and a name each, terminated */

    uint64_t tick_fs;
    lcdc_time time; /* of the change in `line`, or LCDC_NEVER */
    lcdc_buffer line;
    size_t code; /* where its own code starts there */
    lcdc_throttle throttle;
    bool failed;
    lcdc_error trouble;
} copier;

static void enter_scope(copier *dump, const char *kind, const char *name)
{
    dump->scopes[dump->depth++] = (scope){.path_length = dump->path.length};
    lcdc_buffer_format(&dump->path, "%s.", name);
    fprintf(dump->out, "$scope %s %s $end\n", kind, name);
}

static void leave_scope(copier *dump)
{
    scope *left = &dump->scopes[--dump->depth];
    if (left->count > dump->most) {
        dump->most = left->count;
        lcdc_buffer_clear(&dump->fullest);
        lcdc_buffer_add(&dump->fullest, left->names.bytes, left->names.length);
    }
    lcdc_buffer_free(&left->names);
    dump->path.length = left->path_length;
    fputs("$upscope $end\n", dump->out);
}

static const char *next_word(char **text)
{
    return *text != NULL ? strsep(text, " ") : "";
}

static void declare(copier *dump, char *text)
{
    const char *type = next_word(&text);
    const char *width = next_word(&text);
    const char *code = next_word(&text);
    const char *name = next_word(&text);
    const char *range = next_word(&text);
    fprintf(dump->out, "$var %s %s " LCDC_GUEST_CODE_PREFIX "%s %s%s%s $end\n", type, width, code, name,
            range[0] != '\0' ? " " : "", range);
    scope *open = &dump->scopes[dump->depth - 1];
    open->count++;
    lcdc_buffer_format(&open->names, "%s%c%.*s%s%s%c", code, '\0', (int)dump->path.length,
                       lcdc_buffer_text(&dump->path), name, range, '\0');
}

static bool copy_declaration(void *context, const char *keyword, char *text, lcdc_error *error)
{
    copier *dump = context;
    if (strcmp(keyword, "$scope") == 0) {
        if (dump->depth == LCDC_TRACE_MAX_NESTING) {
            return lcdc_fail(error, "scopes nest deeper than the limit of %d", LCDC_TRACE_MAX_NESTING);
        }
        const char *kind = next_word(&text);
        enter_scope(dump, kind, next_word(&text));
    } else if (strcmp(keyword, "$upscope") == 0 && dump->depth > 1) {
        leave_scope(dump);
    } else if (strcmp(keyword, "$var") == 0) {
        declare(dump, text);
    }
    return strcmp(keyword, "$timescale") != 0 || lcdc_parse_timescale(text, &dump->tick_fs, error);
}

/* A word that the end of the file cuts off does not count: the simulator may have been stopped. */
static bool take_word(copier *dump, lcdc_lexeme *word)
{
    dump->failed = dump->failed || !lcdc_scanner_word(&dump->scanner, word, &dump->trouble);
    return !dump->failed && word->length > 0 &&
           !lcdc_scanner_is_stump(&dump->scanner, word->text + word->length);
}

/* Puts the change that starts with `word` in `line`, with our prefix. */
static bool read_change(copier *dump, lcdc_lexeme word)
{
    bool scalar = strchr("bBrRsS", word.text[0]) == NULL;
    lcdc_buffer_clear(&dump->line);
    lcdc_buffer_add(&dump->line, word.text, scalar ? 1 : word.length);
    if (!scalar && !take_word(dump, &word)) {
        return false;
    }
    const char *joint = scalar ? LCDC_GUEST_CODE_PREFIX : " " LCDC_GUEST_CODE_PREFIX;
    lcdc_buffer_add(&dump->line, joint, strlen(joint));
    dump->code = dump->line.length;
    lcdc_buffer_add(&dump->line, word.text + scalar, word.length - scalar);
    return true;
}

/* Empty timestamps, GHDL's habit, are dropped. */
static bool find_change(copier *dump)
{
    for (lcdc_lexeme word; take_word(dump, &word);) {
        bool closed = false;
        if (word.text[0] == '#') {
            uint64_t time = lcdc_scale_down(strtoull(word.text + 1, NULL, 10), dump->tick_fs, LCDC_FS_PER_PS);
            if (time > (uint64_t)LCDC_MAX_TIME) {
                break;
            }
            dump->time = (lcdc_time)time > dump->time ? (lcdc_time)time : dump->time;
        } else if (lcdc_token_is(word, "$comment")) {
            dump->failed = !lcdc_vcd_read_section(&dump->scanner, NULL, 0, &closed, &dump->trouble);
        } else if (word.text[0] != '$') {
            return read_change(dump, word);
        }
    }
    return false;
}

static void copy_change(copier *dump, lcdc_time *stamped, FILE *out)
{
    const char *code = dump->line.bytes + dump->code;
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
        fprintf(out, "%s" LCDC_GUEST_CODE_PREFIX "%s\n", kind == 'b' || kind == 'B' ? "bx " : "x", code);
    } else if (passage == LCDC_PASS_ON) {
        fputs_unlocked(dump->line.bytes, out);
        putc_unlocked('\n', out);
    }
}

static void copy(void *guest, lcdc_time from, lcdc_time to, FILE *out)
{
    copier *dump = guest;
    dump->throttle.from = from;
    dump->throttle.to = to != LCDC_NEVER ? to : from + 1;
    for (lcdc_time stamped = from; dump->time < dump->throttle.to;) {
        copy_change(dump, &stamped, out);
        dump->time = find_change(dump) ? dump->time : LCDC_NEVER;
    }
    if (to != LCDC_NEVER) {
        fprintf(out, "#%" PRId64 "\n", to);
    }
    for (const char *line = NULL; (line = lcdc_throttle_release(&dump->throttle)) != NULL;) {
        fprintf(out, "%s\n", line);
    }
}

static bool close_dump(void *guest, lcdc_buffer *names, lcdc_error *error)
{
    copier *dump = guest;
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
    bool whole = !dump->failed || lcdc_fail(error, "the core's dump: %s", dump->trouble.message);
    lcdc_scanner_close(&dump->scanner);
    lcdc_buffer_free(&dump->path);
    lcdc_buffer_free(&dump->line);
    lcdc_arena_free(&dump->throttle.arena);
    lcdc_buffer_free(&dump->fullest);
    free(dump);
    return whole;
}

static void *open_dump(const char *path, FILE *out, lcdc_error *error)
{
    copier *dump = lcdc_allocate(1, sizeof *dump);
    struct stat status;
    dump->out = out;
    dump->tick_fs = LCDC_FS_PER_PS;
    dump->throttle.active = stat(path, &status) == 0 && status.st_size > WHOLE_DUMP_BYTES;
    if (dump->throttle.active) {
        fputs("$comment Fast signals of the core are shown as x while the LCD's pins rest. $end\n", out);
    }
    enter_scope(dump, "module", LCDC_VCD_SCOPE_CORE);
    lcdc_text_stream *stream = lcdc_text_open(path, &dump->trouble);
    dump->failed = stream == NULL || !lcdc_scanner_open(&dump->scanner, stream, &dump->trouble) ||
                   !lcdc_vcd_read_declarations(&dump->scanner, copy_declaration, dump, &dump->trouble);
    while (dump->depth > 0) {
        leave_scope(dump);
    }
    dump->time = find_change(dump) ? dump->time : LCDC_NEVER;
    if (dump->failed) {
        dump->fullest.length = 0;
        close_dump(dump, NULL, error);
        return NULL;
    }
    return dump;
}

const lcdc_wave_guest lcdc_core_signals = {open_dump, copy, close_dump};
