#include "harness/lower/vhdl/vhdl_sources.h"

#include <stdlib.h>
#include <string.h>

enum { TAB_STOP = 8 };

/* ---- What only a simulator does ---- */

const char *lcdc_vhdl_sources_place_of(const lcdc_vhdl_front *front, size_t at)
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
        obstacle = obstacle != NULL ? lcdc_arena_format(&front->space->arena, "%s: %s",
                                                        lcdc_vhdl_sources_place_of(front, at), obstacle)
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

const char *lcdc_vhdl_sources_place(const lcdc_vhdl_front *front, const lcdc_gate *gate)
{
    lcdc_workspace *space = front->space;
    size_t file = file_of(space, gate);
    return lcdc_arena_format(&space->arena, "%s:%u",
                             file < space->copies.count ? space->originals.items[file] : gate->file,
                             gate->line);
}

const char *lcdc_vhdl_sources_text(const lcdc_vhdl_front *front, const lcdc_gate *gate)
{
    size_t file = file_of(front->space, gate);
    const char *text = file < front->space->copies.count ? front->space->texts.items[file] : "";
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
    const lcdc_tokens *tokens = &front->outline.tokens;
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
