#include "harness/sim/synthesis/vhdl_sources.h"

#include <stdlib.h>
#include <string.h>

#include "harness/sim/synthesis/defaults.h"

#define ENTITIES_FILE "lcdc_verilog.vhd"

enum { TAB_STOP = 8 };

static bool ends_the_run(const lcdc_tokens *tokens, size_t level)
{
    return LCDC_TOKENS_ANY(tokens, level, "error", "failure");
}

/* GHDL drops a report statement, but keeps an assertion. */
static bool is_fatal_report(const lcdc_tokens *tokens, size_t at)
{
    size_t end = lcdc_tokens_is(tokens, at, "report") ? lcdc_tokens_skip_to(tokens, at, ";") : 0;
    return end > 0 && LCDC_TOKENS_ANY(tokens, at - 1, ";", ":", ">", "then", "else", "begin", "loop") &&
           lcdc_tokens_is(tokens, end - 2, "severity") && ends_the_run(tokens, end - 1);
}

static void name_entities(const lcdc_tokens *tokens, const lcdc_foreigners *verilog, lcdc_arena *arena,
                          lcdc_strings *defined, lcdc_strings *wanted)
{
    for (size_t at = 0; (at = lcdc_tokens_find(tokens, at, "entity")) < tokens->list.count; at++) {
        bool defines = lcdc_tokens_is(tokens, at + 2, "is");
        const lcdc_foreigner *module =
            lcdc_foreigner_find(verilog, lcdc_token_text(tokens, at + (defines ? 1 : 3), arena));
        lcdc_strings *list = defines ? defined : lcdc_tokens_is(tokens, at + 2, ".") ? wanted : NULL;
        arena->failed |= module != NULL && list != NULL && !lcdc_strings_have(list, module->name) &&
                         !LCDC_PUSH(*list, module->name);
    }
}

typedef struct editor {
    const lcdc_tokens *tokens;
    const char *source; /* what is not yet copied */
    lcdc_buffer *copy;
    lcdc_arena *arena;
    size_t ports, ports_end; /* the brackets of the last entity's */
    size_t value_end;        /* where the last declaration ends, which needs `value` */
    const char *value;
    int depth;
} editor;

static void put(editor *with, size_t at, const char *text, bool replaces)
{
    lcdc_token token = lcdc_token_at(with->tokens, at);
    lcdc_buffer_format(with->copy, "%.*s%s", (int)(token.text - with->source), with->source, text);
    with->source = token.text + (replaces ? token.length : 0);
}

static void state_defaults(editor *with, size_t at)
{
    const lcdc_tokens *tokens = with->tokens;
    size_t mark = 0;
    with->depth += lcdc_tokens_is(tokens, at, "(") - lcdc_tokens_is(tokens, at, ")");
    if (lcdc_tokens_is(tokens, at - 3, "entity") && lcdc_tokens_is(tokens, at - 1, "is")) {
        with->ports =
            lcdc_tokens_is(tokens, at, "generic") ? lcdc_tokens_skip_to(tokens, at, ";") + 2 : at + 1;
        with->ports_end = lcdc_tokens_is(tokens, with->ports - 1, "port")
                              ? lcdc_tokens_skip_to(tokens, with->ports + 1, ")")
                              : 0;
    } else if (at < with->ports_end && LCDC_TOKENS_ANY(tokens, at, "out", "buffer")) {
        mark = at + 1;
    } else if (with->depth == 0 && LCDC_TOKENS_ANY(tokens, at, "signal", "variable") &&
               !lcdc_tokens_is(tokens, at - 1, ":")) {
        mark = lcdc_tokens_skip_to(tokens, at, ":") + 1;
    }
    if (mark != 0) {
        with->value = lcdc_defaults_implied(tokens, mark, with->arena);
        with->value_end = lcdc_tokens_skip_to(tokens, mark, ";");
    }
    if (at == with->value_end && with->value != NULL) {
        put(with, at, with->value, false);
    }
    if (at == with->ports_end && at > 0) {
        put(with, at, "", false);
        lcdc_defaults_declare(tokens, with->ports, with->arena, with->copy);
    }
}

/* GHDL does not connect the inout ports of a component that is bound to an entity. It does connect buffers,
 * which VHDL-2002 lets stand for them. Returns whether there are any. */
static bool edit(editor with, const lcdc_foreigners *verilog, const lcdc_strings *defined)
{
    const lcdc_tokens *tokens = with.tokens;
    bool bound = false;
    bool buffers = false;
    for (size_t at = 0; at < tokens->list.count; at++) {
        state_defaults(&with, at);
        if (lcdc_tokens_is(tokens, at, "component") || lcdc_tokens_is(tokens, at, "end")) {
            const lcdc_foreigner *module =
                lcdc_foreigner_find(verilog, lcdc_token_text(tokens, at + 1, with.arena));
            bound = lcdc_tokens_is(tokens, at, "component") && !LCDC_TOKENS_ANY(tokens, at - 1, "end", ":") &&
                    (module == NULL || lcdc_strings_have(defined, module->name));
        }
        bool buffer = bound && lcdc_tokens_is(tokens, at, "inout");
        if (buffer || is_fatal_report(tokens, at)) {
            put(&with, at, buffer ? "buffer" : "assert false report", true);
        }
        buffers |= buffer;
    }
    lcdc_buffer_format(with.copy, "%s", with.source);
    return buffers;
}

bool lcdc_vhdl_sources_prepare(lcdc_workspace *space, const lcdc_foreigners *verilog, lcdc_ghdl_tools *tools,
                               lcdc_error *error)
{
    lcdc_arena *arena = &space->arena;
    lcdc_strings defined = {0};
    lcdc_strings wanted = {0};
    lcdc_tokens tokens = {.language = LCDC_VHDL};
    for (size_t file = 0; verilog->count > 0 && file < space->texts.count; file++) {
        arena->failed |= !lcdc_tokens_add(&tokens, space->texts.items[file], file);
    }
    name_entities(&tokens, verilog, arena, &defined, &wanted);
    lcdc_buffer text = {0};
    for (size_t index = 0; index < wanted.count; index++) {
        if (!lcdc_strings_have(&defined, wanted.items[index])) {
            lcdc_foreigner_write_entity(lcdc_foreigner_find(verilog, wanted.items[index]), &text);
            arena->failed |= !LCDC_PUSH(defined, wanted.items[index]);
        }
    }
    if (text.length > 0) {
        arena->failed |= text.failed || !LCDC_PUSH(space->copies, ENTITIES_FILE) ||
                         !LCDC_PUSH(space->originals, ENTITIES_FILE) ||
                         !LCDC_PUSH(space->texts, lcdc_arena_copy(arena, text.bytes));
    }
    lcdc_buffer_free(&text);
    bool written = true;
    for (size_t file = 0; written && file < space->texts.count; file++) {
        tokens.list.count = 0;
        arena->failed |= !lcdc_tokens_add(&tokens, space->texts.items[file], file);
        tools->needs_2002 |= edit(
            (editor){.tokens = &tokens, .source = space->texts.items[file], .copy = &text, .arena = arena},
            verilog, &defined);
        space->texts.items[file] = lcdc_arena_copy(arena, lcdc_buffer_text(&text));
        written = lcdc_workspace_write(space, space->copies.items[file], &text, error);
    }
    free(tokens.list.items);
    free(defined.items);
    free(wanted.items);
    return written;
}

/* ---- What only a simulator does ---- */

static const char *place_of(const lcdc_vhdl_front *front, size_t at)
{
    lcdc_token token = lcdc_token_at(&front->outline.tokens, at);
    unsigned line = 1;
    for (const char *text = front->space->texts.items[token.file]; text < token.text; text++) {
        line += *text == '\n';
    }
    return lcdc_arena_format(&front->space->arena, "%s:%u", front->space->originals.items[token.file], line);
}

static const char *obstacle_at(const lcdc_tokens *tokens, size_t at)
{
    if (lcdc_tokens_is(tokens, at, "after")) {
        return "synthesis would drop this `after`";
    }
    if (lcdc_tokens_is(tokens, at, "wait") &&
        lcdc_tokens_skip_to(tokens, at, "for") < lcdc_tokens_skip_to(tokens, at, ";")) {
        return "synthesis would drop this `wait for`";
    }
    if (LCDC_TOKENS_ANY(tokens, at, "write_mode", "append_mode", "writeline")) {
        return "synthesis would drop this file output";
    }
    bool ends = LCDC_TOKENS_ANY(tokens, at, "finish", "stop") &&
                (lcdc_tokens_is(tokens, at - 2, "env") ||
                 (lcdc_tokens_is(tokens, at + 1, ";") &&
                  LCDC_TOKENS_ANY(tokens, at - 1, ";", "then", "else", "begin")));
    return ends ? "synthesis would drop this end of the simulation" : NULL;
}

const char *lcdc_vhdl_sources_obstacle(lcdc_vhdl_front *front, const lcdc_unit *unit)
{
    const lcdc_tokens *tokens = &front->outline.tokens;
    lcdc_strings used = lcdc_outline_beneath(&front->outline, unit);
    const char *obstacle = NULL;
    bool counts = false;
    for (size_t at = 0; obstacle == NULL && at < tokens->list.count; at++) {
        bool architecture =
            lcdc_tokens_is(tokens, at, "architecture") && lcdc_tokens_is(tokens, at + 2, "of");
        if (architecture ||
            (LCDC_TOKENS_ANY(tokens, at, "entity", "package") && lcdc_tokens_is(tokens, at + 2, "is")) ||
            (lcdc_tokens_is(tokens, at, "package") && lcdc_tokens_is(tokens, at + 3, "is"))) {
            const lcdc_unit *owner =
                lcdc_outline_find(&front->outline, lcdc_token_text(tokens, at + 3, &front->space->arena));
            counts = architecture && owner != NULL && lcdc_strings_have(&used, owner->name);
        }
        obstacle = counts ? obstacle_at(tokens, at) : NULL;
        obstacle = obstacle != NULL
                       ? lcdc_arena_format(&front->space->arena, "%s: %s", place_of(front, at), obstacle)
                       : NULL;
    }
    free(used.items);
    return obstacle;
}

/* ---- Gates ---- */

static size_t file_of(const lcdc_workspace *space, const lcdc_gate *gate)
{
    size_t file = 0;
    while (file < space->copies.count && strcmp(space->copies.items[file], gate->file) != 0) {
        file++;
    }
    return file;
}

const char *lcdc_vhdl_sources_place(void *front, const lcdc_gate *gate)
{
    lcdc_workspace *space = ((lcdc_vhdl_front *)front)->space;
    size_t file = file_of(space, gate);
    return lcdc_arena_format(&space->arena, "%s:%u",
                             file < space->copies.count ? space->originals.items[file] : gate->file,
                             gate->line);
}

static const char *text_at(const char *text, unsigned line, unsigned column)
{
    for (; line > 1 && *text != '\0'; text++) {
        line -= *text == '\n';
    }
    for (unsigned reached = 1; reached < column && *text != '\0'; text++) {
        reached += *text == '\t' ? TAB_STOP - (reached - 1) % TAB_STOP : 1;
    }
    return text;
}

void lcdc_vhdl_sources_keep_signs(const lcdc_workspace *space, lcdc_circuit *circuit)
{
    for (lcdc_gate *gate = circuit->gates.items; gate < circuit->gates.items + circuit->gates.count; gate++) {
        size_t file = lcdc_gate_is(gate, "strunc") ? file_of(space, gate) : space->copies.count;
        const char *call =
            file < space->copies.count ? text_at(space->texts.items[file], gate->line, gate->column) : "";
        call += *call == '.';
        if (strncasecmp(call, "resize", strlen("resize")) == 0 &&
            strchr("( \t\r\n", call[strlen("resize")]) != NULL) {
            gate->kind = "resize";
        }
    }
}

const char *lcdc_vhdl_sources_complaint(void *front, const lcdc_gate *assertion)
{
    lcdc_workspace *space = ((lcdc_vhdl_front *)front)->space;
    const lcdc_tokens *tokens = &((lcdc_vhdl_front *)front)->outline.tokens;
    size_t file = file_of(space, assertion);
    if (file == space->copies.count) {
        return ""; /* a library's own */
    }
    const char *place = text_at(space->texts.items[file], assertion->line, assertion->column);
    size_t at = 0;
    while (at < tokens->list.count &&
           (tokens->list.items[at].file != file || tokens->list.items[at].text < place)) {
        at++;
    }
    at += lcdc_tokens_is(tokens, at + 1, ":") ? 2 : 0;
    at += lcdc_tokens_is(tokens, at, "postponed");
    size_t end = lcdc_tokens_skip_to(tokens, at, ";");
    size_t report = lcdc_tokens_skip_to(tokens, at, "report");
    size_t severity = lcdc_tokens_skip_to(tokens, at, "severity");
    if (!lcdc_tokens_is(tokens, at, "assert")) {
        return NULL;
    }
    if (severity < end && !ends_the_run(tokens, severity + 1)) {
        return LCDC_TOKENS_ANY(tokens, severity + 1, "note", "warning") ? "" : NULL;
    }
    lcdc_token text = lcdc_token_at(tokens, report + 1);
    return report < end && text.kind == LCDC_TOKEN_STRING && text.length >= 2
               ? lcdc_arena_format(&space->arena, "assertion failed: %.*s", (int)text.length - 2,
                                   text.text + 1)
               : "assertion failed";
}
