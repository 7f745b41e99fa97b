/* The declarations of a VCD, up to $enddefinitions. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "harness/base/matching.h"
#include "harness/report/wave/own_vcd.h"
#include "harness/trace/table.h"
#include "harness/trace/vcd.h"

enum { SECTION_SIZE = 2 * LCDC_TRACE_MAX_NAME, MAX_FACTS = 1024 };

typedef struct header {
    lcdc_recording *recording;
    lcdc_codes *codes;
    bool timescale_given, has_ports;
    size_t variables, depth;
    char path[LCDC_TRACE_MAX_NAME + 1];
    size_t outer_lengths[LCDC_TRACE_MAX_NESTING];
    const char *scope; /* a lasting copy of `path`; NULL until a variable needs it */
} header;

bool lcdc_vcd_read_section(lcdc_scanner *scanner, char *text, size_t size, bool *closed, lcdc_error *error)
{
    size_t length = 0;
    for (lcdc_lexeme word; lcdc_scanner_word(scanner, &word, error);) {
        /* Some writers leave out the blank before $end. */
        *closed = word.length >= 4 && strncasecmp(word.text + word.length - 4, "$end", 4) == 0;
        size_t kept = word.length - (*closed ? 4 : 0);
        if (text != NULL && kept > 0 && length + 2 < size) {
            text[length] = ' ';
            length += length > 0;
            kept = kept < size - 1 - length ? kept : size - 1 - length;
            memcpy(text + length, word.text, kept);
            length += kept;
        }
        if (*closed || word.length == 0) {
            if (text != NULL) {
                text[length] = '\0';
            }
            return true;
        }
    }
    return false;
}

static bool read_timescale(header *state, char *text, lcdc_error *error)
{
    return state->timescale_given || lcdc_parse_timescale(text, &state->recording->tick_fs, error);
}

static bool enter_scope(header *state, char *text, lcdc_error *error)
{
    strsep(&text, " ");
    const char *name = text != NULL ? text + strspn(text, "\\") : "";
    size_t length = strlen(state->path);
    if (state->depth == LCDC_TRACE_MAX_NESTING) {
        return lcdc_fail(error, "scopes nest deeper than the limit of %d", LCDC_TRACE_MAX_NESTING);
    }
    if (length + 1 + strlen(name) > LCDC_TRACE_MAX_NAME) {
        return lcdc_fail(error, "a scope's path is longer than the limit of %d bytes", LCDC_TRACE_MAX_NAME);
    }
    state->outer_lengths[state->depth++] = length;
    lcdc_append(state->path, sizeof state->path, "%s%s", length > 0 && name[0] != '\0' ? "." : "", name);
    state->scope = NULL;
    return true;
}

static void leave_scope(header *state)
{
    if (state->depth > 0) {
        state->path[state->outer_lengths[--state->depth]] = '\0';
        state->scope = NULL;
    }
}

static bool read_width(const char *text, unsigned *width, lcdc_error *error)
{
    if (text[strspn(text, "0123456789")] != '\0') {
        return lcdc_fail(error, "'%.40s' is not the width of a variable", text);
    }
    unsigned long bits = strtoul(text, NULL, 10);
    *width = (unsigned)bits;
    return bits <= LCDC_TRACE_MAX_WIDTH ||
           lcdc_fail(error, "a width of %.40s bits is past the limit of %d", text, LCDC_TRACE_MAX_WIDTH);
}

static bool find_net(header *state, const char *text, uint32_t *net, lcdc_error *error)
{
    lcdc_lexeme code = {text, strlen(text)};
    if (code.length > LCDC_TRACE_MAX_CODE) {
        return lcdc_fail(error, "an identifier code is longer than the limit of %d bytes",
                         LCDC_TRACE_MAX_CODE);
    }
    *net = lcdc_codes_find(state->codes, code);
    if (*net != LCDC_NO_NET) {
        return true;
    }
    *net = (uint32_t)state->recording->net_count++;
    lcdc_codes_add(state->codes, code, *net);
    return true;
}

static bool holds_bits(const char *type)
{
    static const char *const others[] = {"real",   "realtime", "shortreal", "real_parameter",
                                         "string", "event",    "parameter"};
    for (size_t index = 0; index < LCDC_COUNT(others); index++) {
        if (strcasecmp(type, others[index]) == 0) {
            return false;
        }
    }
    return true;
}

static bool read_variable(header *state, char *text, lcdc_error *error)
{
    lcdc_recording *recording = state->recording;
    const char *type = strsep(&text, " ");
    const char *size = strsep(&text, " ");
    const char *code = strsep(&text, " ");
    unsigned width = 0;
    uint32_t net = 0;
    if (code == NULL) {
        return lcdc_fail(error, "a $var needs a type, a width, a code and a name");
    }
    if (strcasecmp(type, "port") == 0) {
        state->has_ports = true;
        size = "0"; /* it may be a range */
    }
    if (++state->variables > LCDC_TRACE_MAX_SIGNALS) {
        return lcdc_fail(error, "more than the limit of %d variables; dump fewer scopes",
                         LCDC_TRACE_MAX_SIGNALS);
    }
    if (!read_width(size, &width, error) || !find_net(state, code, &net, error)) {
        return false;
    }
    if (text == NULL) {
        return true;
    }
    if (strstr(text, " $var ") != NULL || strstr(text, " $scope ") != NULL) {
        return lcdc_fail(error, "the $var before this has no $end");
    }
    if (width == 0 || !holds_bits(type)) {
        if (strcmp(state->path, LCDC_VCD_SCOPE) != 0) {
            return true;
        }
        LCDC_ADD(&recording->arena, recording->event_lanes, (lcdc_event_lane){.net = net});
        return lcdc_recording_keep(
            recording, text, &recording->event_lanes.items[recording->event_lanes.count - 1].name, error);
    }
    return (state->scope != NULL || lcdc_recording_keep(recording, state->path, &state->scope, error)) &&
           lcdc_recording_add_signal(recording, state->scope, text, width, net, error);
}

static bool read_remark(header *state, char *text, lcdc_error *error)
{
    static const char mark[] = LCDC_VCD_MARK " ";
    lcdc_recording *recording = state->recording;
    if (!lcdc_starts_with(text, mark)) {
        lcdc_recording_read_remark(recording, text);
        return true;
    }
    if (recording->facts.count == MAX_FACTS) {
        return lcdc_fail(error, "more than the limit of %d lcdcheck comments", MAX_FACTS);
    }
    char *value = text + strlen(mark);
    const char *key = strsep(&value, " ");
    lcdc_setting fact = {0};
    bool kept = lcdc_recording_keep(recording, key, &fact.name, error) &&
                lcdc_recording_keep(recording, value != NULL ? value : "", &fact.value, error);
    LCDC_ADD(&recording->arena, recording->facts, fact);
    return kept;
}

static bool read_command(void *state, const char *keyword, char *text, lcdc_error *error)
{
    static const struct {
        const char *keyword;
        bool (*read)(header *state, char *text, lcdc_error *error);
    } commands[] = {{"$var", read_variable},
                    {"$scope", enter_scope},
                    {"$timescale", read_timescale},
                    {"$comment", read_remark},
                    {"$version", read_remark}};
    for (size_t index = 0; index < LCDC_COUNT(commands); index++) {
        if (strcasecmp(keyword, commands[index].keyword) == 0) {
            return commands[index].read(state, text, error);
        }
    }
    if (strcasecmp(keyword, "$upscope") == 0) {
        leave_scope(state);
    }
    return true;
}

/* A title, or what a simulator printed into the same pipe, may come before the first command. */
static bool next_keyword(lcdc_scanner *scanner, bool first, char *keyword, size_t size, lcdc_error *error)
{
    lcdc_lexeme word;
    do {
        if (!lcdc_scanner_word(scanner, &word, error)) {
            return false;
        }
    } while (word.length > 0 && ((first && word.text[0] != '$') || lcdc_token_is(word, "$end")));
    if (word.length == 0) {
        return lcdc_fail_here(scanner, error, "the header is cut off: the file ends before $enddefinitions");
    }
    snprintf(keyword, size, "%.*s", LCDC_SHOWN(word));
    return word.text[0] == '$' ||
           lcdc_fail_here(scanner, error, "expected a declaration or $enddefinitions, not '%s'", keyword);
}

bool lcdc_vcd_read_declarations(lcdc_scanner *scanner, lcdc_vcd_taker *take, void *context, lcdc_error *error)
{
    char keyword[48] = "";
    char text[SECTION_SIZE];
    while (strcasecmp(keyword, "$enddefinitions") != 0) {
        bool closed = false;
        if (!next_keyword(scanner, keyword[0] == '\0', keyword, sizeof keyword, error)) {
            return false;
        }
        if (strcasecmp(keyword, "$dumpvars") == 0) {
            break; /* Migen leaves out $enddefinitions */
        }
        if (!lcdc_vcd_read_section(scanner, text, sizeof text, &closed, error)) {
            return false;
        }
        if (!closed) {
            return lcdc_fail_here(scanner, error, "the header is cut off: the file ends inside %s", keyword);
        }
        if (!take(context, keyword, text, error)) {
            lcdc_scanner_place(scanner, error);
            return false;
        }
    }
    return true;
}

bool lcdc_vcd_read_header(lcdc_codes *codes, lcdc_recording *recording, lcdc_error *error)
{
    header state = {.recording = recording, .codes = codes, .timescale_given = recording->tick_fs > 0};
    if (!lcdc_vcd_read_declarations(&recording->scanner, read_command, &state, error)) {
        return false;
    }
    if (recording->signals.count == 0) {
        return lcdc_fail_here(
            &recording->scanner, error, "%s",
            state.has_ports ? "this is an extended VCD, from $dumpports; write a plain one with $dumpvars"
                            : "the header declares no signals that are bits");
    }
    /* Saleae and Kingst do not sign their files. */
    recording->sampled |= strncasecmp(recording->signals.items[0].name, "Channel", 7) == 0;
    if (!lcdc_ila_check_vcd(recording, state.timescale_given, error) ||
        !lcdc_signaltap_check_vcd(recording, state.timescale_given, error)) {
        return lcdc_fail_at(error, "%s", lcdc_text_name(recording->scanner.stream));
    }
    return recording->tick_fs > 0 ||
           lcdc_fail_here(&recording->scanner, error,
                          "the header has no $timescale; say what its times count, as in --timescale 1ns");
}
