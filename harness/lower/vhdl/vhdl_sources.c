#include "harness/lower/vhdl/vhdl_sources.h"

#include <string.h>
#include <strings.h>

enum { TAB_STOP = 8 };

/* ---- What only a simulator does ---- */

const char *lcdc_vhdl_sources_place_of(const lcdc_vhdl_front *front, size_t at)
{
    return lcdc_source_place(lcdc_vhdl_front_source(front, at), lcdc_token_at(&front->all.tokens, at).text,
                             &front->space->arena);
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
    if (LCDC_TOKENS_ANY(tokens, at, "write_mode", "append_mode", "writeline") &&
        !LCDC_TOKENS_ANY(tokens, at + 1, ":", "=")) { /* block RAM has a generic WRITE_MODE */
        return "synthesis would drop this file output";
    }
    bool ends = LCDC_TOKENS_ANY(tokens, at, "finish", "stop") &&
                (lcdc_tokens_is(tokens, at - 2, "env") ||
                 (lcdc_tokens_is(tokens, at + 1, ";") &&
                  LCDC_TOKENS_ANY(tokens, at - 1, ";", "then", "else", "begin")));
    return ends ? "synthesis would drop this end of the simulation" : NULL;
}

const char *lcdc_vhdl_sources_obstacle(lcdc_vhdl_front *front, const lcdc_unit *top)
{
    lcdc_index index = {.arena = &front->space->arena};
    lcdc_index_add(&index, &front->all);
    lcdc_hdl_modules all = lcdc_index_link(&index), used = {0};
    LCDC_EACH (entity, all) {
        used = used.count == 0 && strcasecmp((*entity)->definition.unit->name, top->name) == 0
                   ? lcdc_index_beneath(&index, *entity)
                   : used;
    }
    LCDC_EACH (body, front->all.units) {
        bool counts = false;
        LCDC_EACH (entity, used) {
            counts |=
                body->kind == LCDC_UNIT_BODY && strcasecmp((*entity)->definition.unit->name, body->name) == 0;
        }
        for (size_t at = body->first; counts && at < body->end; at++) {
            if (obstacle_at(&front->all.tokens, at) != NULL) {
                return lcdc_arena_format(index.arena, "%s: %s", lcdc_vhdl_sources_place_of(front, at),
                                         obstacle_at(&front->all.tokens, at));
            }
        }
    }
    return NULL;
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

const char *lcdc_vhdl_sources_place(const lcdc_vhdl_front *front, const lcdc_gate *gate)
{
    lcdc_workspace *space = front->space;
    size_t file = file_of(space, gate);
    return lcdc_arena_format(
        &space->arena, "%s:%u",
        file < space->copies.count ? space->design->files.items[file].source->path : gate->file, gate->line);
}

const char *lcdc_vhdl_sources_text(const lcdc_vhdl_front *front, const lcdc_gate *gate)
{
    size_t file = file_of(front->space, gate);
    const char *text =
        file < front->space->copies.count ? front->space->design->files.items[file].source->text : "";
    for (unsigned line = 1; line < gate->line && *text != '\0'; text++) {
        line += *text == '\n';
    }
    for (unsigned column = 1; column < gate->column && *text != '\0'; text++) {
        column += *text == '\t' ? TAB_STOP - (column - 1) % TAB_STOP : 1;
    }
    return text;
}

const char *lcdc_vhdl_sources_complaint(const lcdc_vhdl_front *front, const lcdc_gate *assertion)
{
    lcdc_workspace *space = front->space;
    const lcdc_tokens *tokens = &front->all.tokens;
    size_t file = file_of(space, assertion);
    if (file == space->copies.count) {
        return ""; /* a library's own */
    }
    const char *place = lcdc_vhdl_sources_text(front, assertion);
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
    if (severity < end && !LCDC_TOKENS_ANY(tokens, severity + 1, "error", "failure")) {
        return LCDC_TOKENS_ANY(tokens, severity + 1, "note", "warning") ? "" : NULL;
    }
    lcdc_token text = lcdc_token_at(tokens, report + 1);
    return report < end && text.kind == LCDC_TOKEN_STRING && text.length >= 2
               ? lcdc_arena_format(&space->arena, "assertion failed: %.*s", (int)text.length - 2,
                                   text.text + 1)
               : "assertion failed";
}
