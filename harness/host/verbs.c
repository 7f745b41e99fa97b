/* The syntax of a script's own verbs. The parsers' context is the last handshake, as a pointer. */
#include <ctype.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/base/units.h"
#include "harness/host/actions.h"
#include "harness/host/script.h"

#define DEFAULT_TIMEOUT LCDC_S
#define LONGEST_RANDOM_WAIT (2 * LCDC_MS)
#define MAX_CLOCKS UINT64_C(1000000000000)

static bool take_name(lcdc_line *line, const char *what, const char **name, lcdc_error *error)
{
    const lcdc_word *word = NULL;
    if (!lcdc_line_word(line, what, &word, error)) {
        return false;
    }
    *name = word->text;
    return true;
}

/* A port takes bytes, and which of them a module shows as "é" depends on its ROM. */
static bool check_text(const lcdc_word *word, lcdc_error *error)
{
    for (size_t index = 0; word->quoted && index < word->length; index++) {
        if ((unsigned char)word->text[index] > 127 && (word->raw == NULL || !word->raw[index])) {
            return lcdc_fail(error, "text for a port must be ASCII; write other codes as \\xNN");
        }
    }
    return true;
}

/* "PORT VALUE" or "PORT=VALUE" */
static bool take_pair(lcdc_line *line, bool needs_value, lcdc_port_value *pair, lcdc_error *error)
{
    const char *first = NULL;
    if (!take_name(line, "a port", &first, error)) {
        return false;
    }
    const char *equals = strchr(first, '=');
    *pair = (lcdc_port_value){.port = lcdc_arena_slice(line->arena, first, strcspn(first, "="))};
    if (equals != NULL && equals[1] != '\0') {
        pair->value = (lcdc_word){.text = equals + 1, .length = strlen(equals + 1)};
        return true;
    }
    needs_value |= equals != NULL || lcdc_line_accept(line, "=");
    const lcdc_word *value = lcdc_line_peek(line);
    if (!needs_value && (value == NULL || !(value->quoted || isdigit((unsigned char)value->text[0]) ||
                                            lcdc_word_is(value, "random")))) {
        return true;
    }
    if (!lcdc_line_word(line, "a value", &value, error)) {
        return false;
    }
    pair->value = *value;
    return check_text(value, error);
}

/* At least one pair, up to the end of the line or the keyword. */
static bool take_drives(lcdc_line *line, bool needs_values, const char *keyword, lcdc_action *action,
                        lcdc_error *error)
{
    lcdc_port_value *drives = lcdc_arena_alloc(line->arena, (line->count + 1) * sizeof *drives);

    action->drives = drives;
    do {
        if (!take_pair(line, needs_values, &drives[action->drive_count++], error)) {
            return false;
        }
    } while (lcdc_line_peek(line) != NULL && !lcdc_word_is(lcdc_line_peek(line), keyword));
    return true;
}

/* "TIME" or "N clocks [of CLOCK]" */
static bool parse_duration(lcdc_line *line, void *arguments, lcdc_error *error)
{
    lcdc_action *action = arguments;
    action->random = lcdc_line_accept(line, "random");
    if (action->random) {
        action->time = LONGEST_RANDOM_WAIT;
        return lcdc_line_peek(line) == NULL || lcdc_line_time(line, &action->time, error);
    }
    const lcdc_word *unit = line->next + 1 < line->count ? &line->words[line->next + 1] : NULL;
    if (!lcdc_word_is(unit, "clock") && !lcdc_word_is(unit, "clocks")) {
        return lcdc_line_time(line, &action->time, error);
    }
    if (!lcdc_line_number(line, MAX_CLOCKS, &action->count, error)) {
        return false;
    }
    line->next++;
    return !lcdc_line_accept(line, "of") || take_name(line, "a clock", &action->clock, error);
}

static bool take_timeout(lcdc_line *line, lcdc_action *action, lcdc_error *error)
{
    action->time = DEFAULT_TIMEOUT;
    return !lcdc_line_accept(line, "within") || lcdc_line_time(line, &action->time, error);
}

static bool parse_set(lcdc_line *line, void *arguments, lcdc_error *error)
{
    return take_drives(line, true, "", arguments, error);
}

static bool parse_pulse(lcdc_line *line, void *arguments, lcdc_error *error)
{
    lcdc_action *action = arguments;
    if (!take_drives(line, false, "for", action, error)) {
        return false;
    }
    if (!lcdc_line_accept(line, "for")) {
        action->count = 1;
        return true;
    }
    return parse_duration(line, action, error) &&
           (action->count > 0 || action->time > 0 || lcdc_fail(error, "a pulse cannot last no time"));
}

static bool parse_wait_until(lcdc_line *line, void *arguments, lcdc_error *error)
{
    lcdc_action *action = arguments;
    return take_pair(line, true, &action->check, error) && take_timeout(line, action, error);
}

static bool parse_expect(lcdc_line *line, void *arguments, lcdc_error *error)
{
    lcdc_action *action = arguments;
    return take_pair(line, true, &action->check, error);
}

static bool parse_handshake(lcdc_line *line, void *arguments, lcdc_error *error)
{
    lcdc_action *action = arguments;
    *(const lcdc_action **)line->context = action;
    if (!take_drives(line, true, "until", action, error)) {
        return false;
    }
    if (!lcdc_line_accept(line, "until")) {
        return lcdc_fail(error, "'until' is missing: %s", line->usage);
    }
    return take_pair(line, true, &action->check, error) &&
           (!lcdc_line_accept(line, "on") || take_name(line, "a clock", &action->clock, error)) &&
           take_timeout(line, action, error);
}

/* At least one value, up to the end of the line or a keyword. */
static bool take_items(lcdc_line *line, lcdc_action *action, lcdc_error *error)
{
    lcdc_word *items = lcdc_arena_alloc(line->arena, line->count * sizeof *items);
    action->items = items;
    do {
        const lcdc_word *item = NULL;
        if (!lcdc_line_word(line, "a value", &item, error) || !check_text(item, error)) {
            return false;
        }
        items[action->item_count] = *item;
        action->item_count += item->length > 0;
    } while (lcdc_line_peek(line) != NULL && !lcdc_word_is(lcdc_line_peek(line), "style") &&
             !lcdc_word_is(lcdc_line_peek(line), "within"));
    return true;
}

static bool parse_send(lcdc_line *line, void *arguments, lcdc_error *error)
{
    const lcdc_action *handshake = *(const lcdc_action **)line->context;
    if (handshake == NULL) {
        return lcdc_fail(error, "send needs a handshake before it, such as: handshake valid=1 until ready=1");
    }
    lcdc_action *action = arguments;
    *action = *handshake;
    return take_name(line, "a port", &action->data_port, error) && take_items(line, action, error);
}

static bool parse_uart(lcdc_line *line, void *arguments, lcdc_error *error)
{
    lcdc_action *action = arguments;
    lcdc_port_value *idle = lcdc_arena_alloc(line->arena, sizeof *idle);
    idle->value = (lcdc_word){.text = "1", .length = 1};
    *action = (lcdc_action){.drives = idle, .drive_count = 1};
    return take_name(line, "a port", &idle->port, error) &&
           lcdc_line_number(line, LCDC_MAX_HZ, &action->count, error) &&
           (action->count > 0 || lcdc_fail(error, "the baud rate cannot be 0")) &&
           take_items(line, action, error);
}

/* "ADDRESS [mask M] [KEYWORD] VALUE... [style N] [within TIME]", of which a read may leave out the keyword's
 * part. */
static bool parse_access(lcdc_line *line, const char *keyword, lcdc_action *action, lcdc_error *error)
{
    uint64_t address = 0, style = 0;
    action->mask = UINT64_MAX;
    if (!lcdc_line_number(line, UINT32_MAX, &address, error) ||
        (keyword != NULL && lcdc_line_accept(line, "mask") &&
         !lcdc_line_number(line, UINT64_MAX, &action->mask, error))) {
        return false;
    }
    bool parsed =
        ((keyword != NULL && !lcdc_line_accept(line, keyword)) || take_items(line, action, error)) &&
        (!lcdc_line_accept(line, "style") || lcdc_line_number(line, UINT32_MAX, &style, error)) &&
        take_timeout(line, action, error);
    action->access = (lcdc_access){keyword != NULL, (uint32_t)address, (uint32_t)style, 0};
    return parsed && (keyword == NULL || action->item_count == 0 ||
                      (action->item_count == 1 && (!action->items->quoted || action->items->length == 1)) ||
                      lcdc_fail(error, "a read gives one value"));
}

static bool parse_write(lcdc_line *line, void *arguments, lcdc_error *error)
{
    return parse_access(line, NULL, arguments, error);
}

static bool parse_read(lcdc_line *line, void *arguments, lcdc_error *error)
{
    return parse_access(line, "expect", arguments, error);
}

static bool parse_poll(lcdc_line *line, void *arguments, lcdc_error *error)
{
    return parse_access(line, "until", arguments, error) &&
           (((lcdc_action *)arguments)->item_count > 0 ||
            lcdc_fail(error, "'until' is missing: %s", line->usage));
}

static bool parse_touch(lcdc_line *line, void *arguments, lcdc_error *error)
{
    return lcdc_line_number(line, UINT8_MAX, &((lcdc_action *)arguments)->count, error);
}

#define VERB(name, usage, parse, run)                \
    {                                                \
        name, usage, sizeof(lcdc_action), parse, run \
    }

static const lcdc_verb verbs[] = {
    VERB("set", "set PORT=VALUE...", parse_set, lcdc_action_set),
    VERB("pulse", "pulse PORT[=VALUE]... [for TIME | for N clocks [of CLOCK]]", parse_pulse,
         lcdc_action_pulse),
    VERB("wait", "wait TIME | wait N clocks [of CLOCK] | wait until PORT=VALUE", parse_duration,
         lcdc_action_wait),
    VERB("wait until", "wait until PORT=VALUE [within TIME]", parse_wait_until, lcdc_action_wait_until),
    VERB("expect port", "expect port PORT=VALUE", parse_expect, lcdc_action_expect),
    VERB("handshake", "handshake PORT=VALUE... until PORT=VALUE [on CLOCK] [within TIME]", parse_handshake,
         lcdc_action_nothing),
    VERB("send", "send PORT VALUE...", parse_send, lcdc_action_send),
    VERB("write", "write ADDRESS VALUE... [style N] [within TIME]", parse_write, lcdc_action_write),
    VERB("read", "read ADDRESS [mask M] [expect VALUE] [style N] [within TIME]", parse_read,
         lcdc_action_read),
    VERB("poll", "poll ADDRESS [mask M] until VALUE [within TIME]", parse_poll, lcdc_action_poll),
    VERB("reset", "reset", NULL, lcdc_action_reset),
    VERB("check host", "check host", NULL, lcdc_action_check_host),
    VERB("uart", "uart PORT BAUD VALUE...", parse_uart, lcdc_action_uart),
    VERB("touch", "touch BYTE", parse_touch, lcdc_action_inject),
    VERB("release", "release", NULL, lcdc_action_inject),
    {NULL, NULL, 0, NULL, NULL},
};

lcdc_vector *lcdc_script_read(const char *path, lcdc_error *error)
{
    static const lcdc_verb *const tables[] = {verbs, NULL};
    const lcdc_action *handshake = NULL;
    return lcdc_vector_read(path, tables, &handshake, error);
}
