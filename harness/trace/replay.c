#include "harness/trace/replay.h"

#include <ctype.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/base/matching.h"
#include "harness/base/units.h"
#include "harness/bench/bench.h"
#include "harness/report/wave/own_vcd.h"
#include "harness/trace/limits.h"

/* NAME=VALUE, or a value alone, with its escapes undone. */
typedef struct pair {
    char name[LCDC_TRACE_MAX_NAME];
    const char *value;
} pair;

/* fst2vcd writes C's escapes where we wrote octal ones. */
static char unescape(char letter)
{
    static const char letters[] = "abfnrtv";
    const char *found = memchr(letters, letter, sizeof letters - 1);
    return (char)(found != NULL ? "\a\b\f\n\r\t\v"[found - letters] : letter);
}

/* `mark` starts an escape: % before two hexadecimal digits, or a backslash before three octal ones. */
static void decode_pair(lcdc_lexeme text, char mark, pair *decoded)
{
    size_t digits = mark == '%' ? 2 : 3;
    size_t length = 0;
    for (size_t index = 0; index < text.length && length + 1 < sizeof decoded->name; index++) {
        char character = text.text[index];
        if (character == '\\' && mark == '\\' && index + 1 < text.length &&
            !isdigit((unsigned char)text.text[index + 1])) {
            character = unescape(text.text[++index]);
        } else if (character == mark && index + digits < text.length &&
                   isxdigit((unsigned char)text.text[index + 1])) {
            char number[4] = "";
            snprintf(number, sizeof number, "%.*s", (int)digits, text.text + index + 1);
            character = (char)strtol(number, NULL, mark == '%' ? 16 : 8);
            index += digits;
        }
        decoded->name[length++] = character;
    }
    decoded->name[length] = '\0';
    char *equals = strchr(decoded->name, '=');
    decoded->value = equals != NULL ? equals + 1 : "";
    if (equals != NULL) {
        *equals = '\0';
    }
}

/* Decodes the next fact with this key, from *index on. */
static bool next_fact(const lcdc_recording *recording, const char *key, size_t *index, pair *fact)
{
    while (*index < recording->facts.count) {
        const lcdc_setting *found = &recording->facts.items[(*index)++];
        if (strcmp(found->name, key) == 0) {
            decode_pair((lcdc_lexeme){found->value, strlen(found->value)}, '%', fact);
            return true;
        }
    }
    return false;
}

static bool find_fact(const lcdc_recording *recording, const char *key, pair *fact)
{
    size_t index = 0;
    return next_fact(recording, key, &index, fact);
}

static bool recorded_view(const lcdc_recording *recording, lcdc_view *view)
{
    static const char *const names[] = {LCDC_VCD_VIEWS};
    pair fact;
    for (size_t index = 0; index < LCDC_COUNT(names) && find_fact(recording, LCDC_VCD_KEY_VIEW, &fact);
         index++) {
        if (strcmp(fact.name, names[index]) == 0) {
            *view = (lcdc_view)index;
            return true;
        }
    }
    return false;
}

bool lcdc_replay_is_own(const lcdc_recording *recording)
{
    lcdc_view view;
    return recorded_view(recording, &view);
}

static bool is_other_module(const lcdc_recording *recording, const lcdc_options *users)
{
    const char *chosen = lcdc_options_get(users, "module");
    const lcdc_module *recorded = lcdc_module_at(0);
    pair fact;
    for (size_t index = 0; next_fact(recording, LCDC_VCD_KEY_OPTION, &index, &fact);) {
        recorded = strcmp(fact.name, "module") == 0 ? lcdc_module_find(fact.value) : recorded;
    }
    return chosen != NULL && lcdc_module_find(chosen) != recorded;
}

bool lcdc_replay_options(lcdc_recording *recording, const lcdc_options *users, lcdc_options *options,
                         lcdc_error *error)
{
    bool other_module = is_other_module(recording, users);
    pair fact;
    for (size_t index = 0; next_fact(recording, LCDC_VCD_KEY_OPTION, &index, &fact);) {
        const lcdc_option_info *option = lcdc_options_lookup(fact.name);
        /* A path is of the machine that wrote the file, and a later lcdcheck may know more options. */
        if (option == NULL || (option->argument != NULL && strcmp(option->argument, "FILE") == 0) ||
            (other_module &&
             lcdc_word_among(option->name, "size rom bus backpack address bus-width busy-clocks limit"))) {
            continue;
        }
        if (!lcdc_options_set(options, option->name, option->argument != NULL ? fact.value : NULL, error)) {
            return lcdc_fail_at(error, "the option recorded in its header");
        }
    }
    return !find_fact(recording, LCDC_VCD_KEY_RESOLUTION, &fact) ||
           lcdc_parse_time(fact.name, &recording->resolution, error);
}

static bool is_own_pin(const lcdc_signal *signal, const char *name)
{
    return strcmp(signal->scope, LCDC_VCD_SCOPE) == 0 && strcmp(signal->name, name) == 0;
}

/* The lane to replay a role from. */
static const char *lane_of(lcdc_recording *recording, const lcdc_role *role, lcdc_view view)
{
    bool shared = role->kind == LCDC_KIND_DATA && (role->pins & LCDC_PIN_DB) != 0;
    return shared && view == LCDC_VIEW_MASTER
               ? lcdc_arena_format(&recording->arena, "%s" LCDC_VCD_MASTER, role->name)
               : role->name;
}

void lcdc_replay_pins(lcdc_recording *recording, const lcdc_part *part, lcdc_pin_choices *choices)
{
    lcdc_view view = LCDC_VIEW_RECORDED;
    if (!recorded_view(recording, &view)) {
        return;
    }
    if (!part->pins.serial) {
        LCDC_ADD(&recording->arena, *choices, "db_in=none");
        LCDC_ADD(&recording->arena, *choices, "db_oe=none");
    }
    for (const lcdc_role *role = part->connector->roles; role->name != NULL; role++) {
        const char *name = lane_of(recording, role, view);
        bool present = false;
        LCDC_EACH (signal, recording->signals) {
            present |= is_own_pin(signal, name);
        }
        if (present || role->optional) {
            const char *choice =
                present ? lcdc_arena_format(&recording->arena, "%s=" LCDC_VCD_SCOPE ".%s", role->name, name)
                        : lcdc_arena_format(&recording->arena, "%s=none", role->name);
            LCDC_ADD(&recording->arena, *choices, choice);
        }
    }
}

void lcdc_replay_view(const lcdc_recording *recording, const lcdc_wiring *wiring, lcdc_view *view)
{
    lcdc_wire top = wiring->pins[LCDC_DB_WIDTH - 1];
    lcdc_view recorded = *view;
    if (!recorded_view(recording, &recorded) || top.kind != LCDC_WIRE_SIGNAL) {
        return;
    }
    const lcdc_signal *data = &recording->signals.items[top.signal];
    if (strcmp(data->scope, LCDC_VCD_SCOPE) == 0 &&
        (strstr(data->name, LCDC_VCD_MASTER) != NULL) == (recorded == LCDC_VIEW_MASTER)) {
        *view = recorded;
    }
}

static void watch_event_lanes(const lcdc_recording *recording, lcdc_feed *feed)
{
    static const char *const names[] = {LCDC_VCD_SAMPLE, LCDC_VCD_INJECT, LCDC_VCD_BREACH};
    LCDC_EACH (lane, recording->event_lanes) {
        for (size_t kind = 0; kind < LCDC_COUNT(names); kind++) {
            if (strcmp(lane->name, names[kind]) == 0 && !lcdc_feed_watches(feed, lane->net)) {
                feed->watches[lane->net] = (uint8_t)(LCDC_WATCH_SAMPLE + kind);
            }
        }
    }
}

static void note_options(const lcdc_recording *recording, lcdc_bench *bench)
{
    char text[1024] = "";
    pair fact;
    for (size_t index = 0; next_fact(recording, LCDC_VCD_KEY_OPTION, &index, &fact);) {
        lcdc_append(text, sizeof text, " --%s%s%s", fact.name, fact.value[0] != '\0' ? " " : "", fact.value);
    }
    if (text[0] != '\0') {
        lcdc_bench_note(bench, LCDC_NOTE_SETUP, "recorded with", "%s", text + 1);
    }
}

bool lcdc_replay_prepare(lcdc_recording *recording, lcdc_feed *feed, lcdc_error *error)
{
    lcdc_view view = LCDC_VIEW_RECORDED;
    if (!recorded_view(recording, &view)) {
        return true;
    }
    pair fact;
    if (find_fact(recording, LCDC_VCD_KEY_CLOCK, &fact)) {
        uint64_t hz = 0;
        if (!lcdc_parse_frequency(fact.name, &hz, error)) {
            return false;
        }
        lcdc_bench_set_clock(feed->bench, lcdc_arena_copy(&recording->arena, fact.value), hz);
    }
    if (find_fact(recording, LCDC_VCD_KEY_READS, &fact)) {
        lcdc_bench_vouch_for_reads(feed->bench);
    }
    if (find_fact(recording, LCDC_VCD_KEY_SAMPLED, &fact)) {
        lcdc_time after_opening = 0;
        lcdc_time after_closing = 0;
        if (!lcdc_parse_time(fact.name, &after_opening, error) ||
            !lcdc_parse_time(fact.value, &after_closing, error)) {
            return false;
        }
        lcdc_bench_enter_sample(feed->bench, after_opening, after_closing);
    }
    for (size_t index = 0; next_fact(recording, LCDC_VCD_KEY_REQUIRE, &index, &fact);) {
        lcdc_rule rule = LCDC_RULE_EXPECT;
        if (lcdc_rule_find(fact.name, &rule)) {
            lcdc_bench_require(feed->bench, lcdc_text_name(recording->scanner.stream), rule, 0);
        }
    }
    note_options(recording, feed->bench);
    watch_event_lanes(recording, feed);
    return true;
}

bool lcdc_replay_event(lcdc_feed *feed, size_t net, lcdc_time time, lcdc_lexeme value, lcdc_error *error)
{
    if (!lcdc_feed_commit(feed, time, error)) {
        return false;
    }
    if (feed->watches[net] == LCDC_WATCH_SAMPLE) {
        return lcdc_bench_sample(feed->bench, time, NULL, error);
    }
    pair event;
    decode_pair(value, '\\', &event);
    if (event.name[0] == '\0') {
        return true;
    }
    if (feed->watches[net] == LCDC_WATCH_INJECT) {
        uint64_t number = 0;
        return lcdc_parse_number(event.value, UINT_MAX, &number, error) &&
               lcdc_bench_inject(feed->bench, time, event.name, (unsigned)number, error);
    }
    lcdc_rule rule = LCDC_RULE_EXPECT;
    lcdc_drive drive;
    if (!lcdc_rule_resolve(event.name, &rule, error) || !lcdc_bench_drive(feed->bench, time, &drive, error)) {
        return false;
    }
    lcdc_bench_breach(feed->bench, rule, "%s", event.value);
    return true;
}
