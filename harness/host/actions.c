#include "harness/host/actions.h"

#include <stdio.h>
#include <stdlib.h>

#include "harness/base/buffer.h"
#include "harness/base/error.h"
#include "harness/bench/bench.h"
#include "harness/host/search/traffic.h"
#include "harness/vector/inside.h"
#include "models/words.h"

typedef struct resolved {
    lcdc_slice slice;
    lcdc_value value;
} resolved;

static bool parse_value(lcdc_player *player, const lcdc_word *word, unsigned width, lcdc_value *value,
                        lcdc_error *error)
{
    if (!lcdc_word_is(word, "random")) {
        return word->quoted ? lcdc_value_from_text(word->text, word->length, width, value, error)
                            : lcdc_value_parse(word->text, width, value, error);
    }
    *value = (lcdc_value){0};
    for (unsigned bit = 0; bit < width; bit += 32) {
        value->words[bit / 32] =
            (uint32_t)lcdc_random_next(&player->random) >> (width - bit < 32 ? 32 - (width - bit) : 0);
    }
    return true;
}

bool lcdc_action_next_item(lcdc_player *player, const lcdc_action *action, size_t at[2], unsigned width,
                           lcdc_value *value, lcdc_error *error)
{
    const lcdc_word *item = &action->items[at[0]];
    char code[8];
    snprintf(code, sizeof code, "%u", (unsigned char)item->text[at[1]]);
    bool last = !item->quoted || ++at[1] >= item->length;
    at[0] += last;
    at[1] = last ? 0 : at[1];
    return parse_value(player, item->quoted ? &(lcdc_word){.text = code} : item, width, value, error);
}

static bool resolve(lcdc_player *player, const lcdc_port_value *pair, resolved *port, lcdc_error *error)
{
    const lcdc_word *word = &pair->value;
    if (!lcdc_slice_find(lcdc_session_top(player->session), pair->port, &port->slice, error)) {
        return false;
    }
    unsigned width = port->slice.width;
    if (word->text == NULL) {
        return width == 1 ||
               lcdc_fail(error, "%s has %u bits, so its pulse needs a value", pair->port, width);
    }
    return parse_value(player, word, width, &port->value, error) || lcdc_fail_at(error, "%s", pair->port);
}

static bool resolve_input(lcdc_player *player, const lcdc_port_value *pair, resolved *port, lcdc_error *error)
{
    return resolve(player, pair, port, error) &&
           (lcdc_session_top(player->session)->ports[port->slice.port].direction != LCDC_OUTPUT ||
            lcdc_fail(error, "%s is an output of the core, and cannot be set", pair->port));
}

static bool find_clock(const lcdc_session *session, const char *name, size_t *clock, lcdc_error *error)
{
    lcdc_slice slice;
    *clock = 0;
    return name == NULL || (lcdc_slice_find(lcdc_session_top(session), name, &slice, error) &&
                            lcdc_session_find_clock(session, slice, clock, error));
}

static bool resolve_data_port(lcdc_player *player, const lcdc_action *action, resolved *port,
                              lcdc_error *error)
{
    return resolve_input(player, &(lcdc_port_value){action->data_port, {.text = "0"}}, port, error);
}

bool lcdc_action_fits_ports(lcdc_player *player, const lcdc_action *action, lcdc_error *error)
{
    resolved port;
    size_t clock = 0;
    bool good = find_clock(player->session, action->clock, &clock, error) &&
                (action->check.port == NULL || resolve(player, &action->check, &port, error));
    for (size_t index = 0; good && index < action->drive_count; index++) {
        good = resolve_input(player, &action->drives[index], &port, error);
    }
    good = good && (action->data_port == NULL || resolve_data_port(player, action, &port, error));
    for (size_t at[2] = {0}; good && action->data_port != NULL && at[0] < action->item_count;) {
        good = lcdc_action_next_item(player, action, at, port.slice.width, &port.value, error) ||
               lcdc_fail_at(error, "%s", action->data_port);
    }
    return good;
}

/* ---- Driving ---- */

/* A port narrower than a byte is a strobe or a flag, and its value is on no pin. */
static bool give(lcdc_session *session, const lcdc_statement *statement, const resolved *port,
                 lcdc_error *error)
{
    lcdc_bench_offer(lcdc_session_bench(session), statement->place,
                     port->slice.width >= 8 ? (int)(port->value.words[0] & UINT8_MAX) : -1);
    return lcdc_session_set(session, port->slice, &port->value, error);
}

/* `before`, unless NULL, gets what each port had. A pulse without a value inverts its port. */
static bool drive(lcdc_player *player, const lcdc_statement *statement, resolved *before, lcdc_error *error)
{
    lcdc_session *session = player->session;
    const lcdc_action *action = statement->arguments;
    for (size_t index = 0; before != NULL && index < action->drive_count; index++) {
        if (!resolve(player, &action->drives[index], &before[index], error) ||
            !lcdc_session_get(session, before[index].slice, &before[index].value, error)) {
            return false;
        }
        before[index].value.unknown = false;
    }
    for (size_t index = 0; index < action->drive_count; index++) {
        resolved port;
        if (!resolve(player, &action->drives[index], &port, error)) {
            return false;
        }
        if (before != NULL && action->drives[index].value.text == NULL) {
            port.value = (lcdc_value){.words = {before[index].value.words[0] ^ 1U}};
        }
        if (!give(session, statement, &port, error)) {
            return false;
        }
    }
    return true;
}

typedef bool action_step(void *player, const lcdc_statement *statement, lcdc_error *error);

/* Holds the drives for as long as `step` takes. */
static bool drive_during(lcdc_player *player, const lcdc_statement *statement, action_step *step,
                         lcdc_error *error)
{
    const lcdc_action *action = statement->arguments;
    resolved *before = lcdc_allocate(action->drive_count, sizeof *before);
    bool done = drive(player, statement, before, error) && step(player, statement, error);
    for (size_t index = 0; done && index < action->drive_count; index++) {
        done = lcdc_session_set(player->session, before[index].slice, &before[index].value, error);
    }
    free(before);
    return done;
}

bool lcdc_action_set(void *player, const lcdc_statement *statement, lcdc_error *error)
{
    return drive(player, statement, NULL, error);
}

bool lcdc_action_pulse(void *player, const lcdc_statement *statement, lcdc_error *error)
{
    return drive_during(player, statement, lcdc_action_wait, error);
}

bool lcdc_action_inject(void *player, const lcdc_statement *statement, lcdc_error *error)
{
    lcdc_session *session = ((lcdc_player *)player)->session;
    const lcdc_action *action = statement->arguments;
    lcdc_bench *bench = lcdc_session_bench(session);
    return lcdc_session_wait(session, 0, error) &&
           lcdc_bench_inject(bench, lcdc_bench_now(bench), statement->verb->name, (unsigned)action->count,
                             error);
}

bool lcdc_action_nothing(void *player, const lcdc_statement *statement, lcdc_error *error)
{
    (void)player, (void)statement, (void)error;
    return true;
}

/* ---- Waiting and comparing ---- */

static bool wait_clocks(lcdc_session *session, const char *name, uint64_t count, lcdc_error *error)
{
    size_t clock = 0;
    return find_clock(session, name, &clock, error) && lcdc_session_wait_clocks(session, clock, count, error);
}

bool lcdc_action_wait(void *player, const lcdc_statement *statement, lcdc_error *error)
{
    lcdc_session *session = ((lcdc_player *)player)->session;
    const lcdc_action *action = statement->arguments;
    return action->count > 0
               ? wait_clocks(session, action->clock, action->count, error)
               : lcdc_session_wait(session,
                                   action->random
                                       ? (lcdc_time)lcdc_random_spread(&((lcdc_player *)player)->random,
                                                                       (uint64_t)action->time)
                                       : action->time,
                                   error);
}

typedef struct value_text {
    char text[LCDC_VALUE_BITS / 4 + 2];
} value_text;

/* As text where that was expected and it can be read; otherwise in hexadecimal. */
static value_text say_value(const lcdc_value *value, unsigned width, bool as_text)
{
    value_text said = {"\""};
    for (unsigned byte = width / 8; as_text && byte-- > 0;) {
        uint32_t code = value->words[byte / 4] >> (byte % 4 * 8) & 0xFFU;
        as_text = code >= ' ' && code <= '~';
        lcdc_append(said.text, sizeof said.text, "%c%s", (int)code, byte == 0 ? "\"" : "");
    }
    if (value->unknown) {
        return (value_text){"undefined (x, z or U)"};
    }
    if (as_text && width >= 8) {
        return said;
    }
    said.text[0] = '\0';
    for (unsigned digit = (width + 3) / 4; digit-- > 0;) {
        lcdc_append(said.text, sizeof said.text, "%X%s", value->words[digit / 8] >> (digit % 8 * 4) & 0xFU,
                    digit == 0 && width > 3 ? "h" : "");
    }
    return said;
}

/* Raises `expect` unless the port has the value. `after` says how long that was waited for. */
static bool compare(lcdc_player *player, const lcdc_statement *statement, const char *after,
                    lcdc_error *error)
{
    lcdc_session *session = player->session;
    const lcdc_port_value *check = &((const lcdc_action *)statement->arguments)->check;
    resolved wanted;
    lcdc_value value;
    if (!resolve(player, check, &wanted, error) || !lcdc_session_get(session, wanted.slice, &value, error)) {
        return false;
    }
    if (!lcdc_value_equal(&value, &wanted.value)) {
        lcdc_bench_breach(lcdc_session_bench(session), LCDC_RULE_EXPECT, "%s: %s is %s, not %s%s",
                          statement->place, check->port,
                          say_value(&value, wanted.slice.width, check->value.quoted).text,
                          say_value(&wanted.value, wanted.slice.width, check->value.quoted).text, after);
    }
    return true;
}

bool lcdc_action_expect(void *player, const lcdc_statement *statement, lcdc_error *error)
{
    return compare(player, statement, "", error);
}

bool lcdc_action_wait_until(void *context, const lcdc_statement *statement, lcdc_error *error)
{
    lcdc_player *player = context;
    const lcdc_action *action = statement->arguments;
    resolved wanted;
    bool reached = false;
    if (!resolve(player, &action->check, &wanted, error) ||
        !lcdc_session_wait_for(player->session, wanted.slice, &wanted.value, action->time, &reached, error)) {
        return false;
    }
    if (reached) {
        return true;
    }
    player->stopped = true;
    if (lcdc_session_over(player->session)) {
        player->cut_short = true;
        return true;
    }
    char after[96];
    snprintf(after, sizeof after, ", after waiting %s; the script stops here",
             lcdc_say_time(action->time).text);
    return compare(player, statement, after, error);
}

/* The transfer is made at the first edge that finds the answer there. */
static bool shake_hands(void *context, const lcdc_statement *statement, lcdc_error *error)
{
    lcdc_player *player = context;
    const lcdc_action *action = statement->arguments;
    return lcdc_action_wait_until(player, statement, error) &&
           (player->stopped || wait_clocks(player->session, action->clock, 1, error));
}

bool lcdc_action_send(void *context, const lcdc_statement *statement, lcdc_error *error)
{
    lcdc_player *player = context;
    const lcdc_action *action = statement->arguments;
    resolved data;
    bool sent = resolve_data_port(player, action, &data, error);
    for (size_t at[2] = {0}; sent && !player->stopped && at[0] < action->item_count;) {
        sent = lcdc_action_next_item(player, action, at, data.slice.width, &data.value, error) &&
               give(player->session, statement, &data, error) &&
               drive_during(player, statement, shake_hands, error);
    }
    return sent;
}
