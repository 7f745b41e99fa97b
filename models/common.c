#include "models/common.h"

#include <inttypes.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "models/words.h"

lcdc_breach *lcdc_outcome_breach(lcdc_outcome *outcome, lcdc_rule rule, lcdc_time at, const char *fix,
                                 const char *format, ...)
{
    if (outcome->breach_count < LCDC_MAX_BREACHES) {
        outcome->breach_count++;
    }
    lcdc_breach *breach = &outcome->breaches[outcome->breach_count - 1];
    *breach = (lcdc_breach){.rule = rule, .from = at, .at = at, .limit = LCDC_NO_TIME, .fix = fix};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(breach->message, sizeof breach->message, format, arguments);
    va_end(arguments);
    return breach;
}

void lcdc_breach_append(lcdc_breach *breach, const char *format, ...)
{
    size_t length = strlen(breach->message);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(breach->message + length, sizeof breach->message - length, format, arguments);
    va_end(arguments);
}

void lcdc_breach_name_other_glass(lcdc_breach *breach, const char *options)
{
    breach->only_warn = breach->right_on_other_glass = true;
    lcdc_breach_append(breach, "; the picture is right with %s", options);
}

void lcdc_outcome_complete(lcdc_outcome *outcome, const lcdc_strobe *strobe)
{
    outcome->complete = true;
    outcome->transfer = (lcdc_transfer){.opened = strobe->opened,
                                        .closed = strobe->closed,
                                        .read = strobe->read,
                                        .data = strobe->data,
                                        .value = strobe->value,
                                        .busy_until = strobe->closed};
}

/* What vsnprintf() does with %s and %02X, but cheaply, since this is done for every byte of a
 * stream. False for a format that has more, or a text that may not fit. */
static bool say_simply(char *text, const char *format, va_list arguments)
{
    for (const char *end = text + LCDC_TRANSFER_TEXT_SIZE - 2; text < end;) {
        if (*format != '%') {
            if ((*text++ = *format++) == '\0') {
                return true;
            }
        } else if (format[1] == 's') {
            for (const char *word = va_arg(arguments, const char *); *word != '\0' && text < end;) {
                *text++ = *word++;
            }
            format += 2;
        } else {
            unsigned byte = format[1] == '0' && format[2] == '2' && format[3] == 'X'
                                ? va_arg(arguments, unsigned)
                                : UINT_MAX;
            if (byte > UINT8_MAX) {
                return false;
            }
            *text++ = "0123456789ABCDEF"[byte >> 4];
            *text++ = "0123456789ABCDEF"[byte & 0xF];
            format += 4;
        }
    }
    return false;
}

void lcdc_outcome_say(lcdc_outcome *outcome, const char *name, const char *format, ...)
{
    outcome->transfer.name = name;
    va_list arguments;
    va_start(arguments, format);
    bool said = say_simply(outcome->text, format, arguments);
    va_end(arguments);
    if (!said) {
        va_start(arguments, format);
        vsnprintf(outcome->text, sizeof outcome->text, format, arguments);
        va_end(arguments);
    }
}

const char *lcdc_strobe_kind(const lcdc_strobe *strobe)
{
    if (strobe->data) {
        return strobe->read ? "a data read" : "a data write";
    }
    return strobe->read ? "a status read" : "a command write";
}

void lcdc_fill_noise(uint8_t *bytes, size_t count, const lcdc_chip_setup *setup)
{
    uint64_t state = (uint64_t)setup->ram_seed << 8 | setup->index;
    for (size_t index = 0; index < count; index++) {
        state = state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
        bytes[index] = (uint8_t)(1 + (state >> 33) % 255);
    }
}

/* Whether the bus has rested for much longer than this master's own pace explains. */
static bool long_idle(lcdc_time idle, lcdc_time pace)
{
    return idle >= LCDC_LONG_IDLE && idle / 2 > pace;
}

void lcdc_showing_strobe(lcdc_showing *showing, lcdc_time closed)
{
    if (showing->strobed && closed - showing->last_strobe > showing->longest_gap) {
        showing->longest_gap = closed - showing->last_strobe;
    }
    showing->strobed = true;
    showing->last_strobe = closed;
}

void lcdc_showing_switch(lcdc_showing *showing, bool on)
{
    showing->on = on;
    if (on) {
        showing->ever_on = true;
        showing->hidden = 0;
    }
}

void lcdc_showing_write(lcdc_showing *showing, lcdc_time closed)
{
    if (!showing->on && showing->hidden++ == 0) {
        showing->first_hidden = closed;
    }
}

bool lcdc_showing_at_rest(const lcdc_showing *showing, lcdc_time now)
{
    return long_idle(now - showing->last_strobe, showing->longest_gap);
}

lcdc_breach *lcdc_report_unwritten(const lcdc_chip_setup *setup, const lcdc_showing *showing, unsigned dots,
                                   lcdc_time now, const char *fix, lcdc_outcome *outcome)
{
    if (dots == 0 || !showing->on || setup->start != LCDC_START_COLD || setup->may_leave_unwritten ||
        !(setup->settled || lcdc_showing_at_rest(showing, now))) {
        return NULL;
    }
    const lcdc_panel *panel = setup->panel;
    return lcdc_outcome_breach(
        outcome, LCDC_RULE_UNWRITTEN_DOTS, now, fix,
        "%u of the glass's %u dots show%s RAM that was never written, which is noise on a real %s", dots,
        panel->columns * panel->rows * (panel->graphic ? 1 : LCDC_CELL_WIDTH * LCDC_CELL_HEIGHT),
        dots == 1 ? "s" : "", setup->title);
}

void lcdc_showing_finish(const lcdc_showing *showing, lcdc_time now, size_t ram_size, const char *cause,
                         const char *fix, lcdc_outcome *outcome)
{
    outcome->shown = showing->shown;
    /* A master that blanks the display while it redraws may merely have been cut off. */
    bool redrawing = showing->ever_on && showing->hidden <= ram_size && !lcdc_showing_at_rest(showing, now);
    if (showing->hidden > 0 && !redrawing) {
        lcdc_outcome_breach(outcome, LCDC_RULE_DISPLAY_OFF, showing->first_hidden, fix,
                            "%" PRIu64 " %s written with the display off, and %s", showing->hidden,
                            showing->hidden == 1 ? "byte was" : "bytes were",
                            cause != NULL      ? cause
                            : showing->ever_on ? "it was not switched on again"
                                               : "it was never switched on");
    }
}

static bool same_kind(const lcdc_strobe *a, const lcdc_strobe *b)
{
    return a->read == b->read && a->data == b->data;
}

/* A master changes the kind of access, and pauses, between its bytes. */
static void follow_step(lcdc_nibbles *nibbles, const lcdc_strobe *second)
{
    const lcdc_strobe *first = &nibbles->first, *previous = &nibbles->previous;
    bool paused = (first->closed - previous->closed) / 2 > second->closed - first->closed;
    if (previous->closed == 0 || !same_kind(previous, first) || paused) {
        nibbles->in_step = first->closed;
    }
    nibbles->previous = *second;
}

bool lcdc_nibbles_take(lcdc_nibbles *nibbles, lcdc_strobe *strobe, const char *fix, lcdc_outcome *outcome)
{
    nibbles->half = !nibbles->half;
    if (nibbles->half) {
        nibbles->first = *strobe;
        nibbles->inherited = false;
        return false;
    }
    const lcdc_strobe *first = &nibbles->first;
    unsigned second = strobe->value >> 4U;
    strobe->value = (uint8_t)((first->value & 0xF0U) | second);
    strobe->defined = (uint8_t)((first->defined & 0xF0) | strobe->defined >> 4);
    if (nibbles->inherited) {
        return true;
    }
    strobe->opened = first->opened;
    if (strobe->closed - first->closed > nibbles->longest_gap) {
        nibbles->longest_gap = strobe->closed - first->closed;
    }
    follow_step(nibbles, strobe);
    if (!same_kind(first, strobe)) {
        if (fix == NULL && first->read) {
            fix = "strobe twice for every read in 4-bit mode, even if only the busy flag is wanted";
        }
        lcdc_breach *breach = lcdc_outcome_breach(
            outcome, LCDC_RULE_NIBBLE_PAIR, strobe->closed, fix,
            "a byte began as %s (nibble %Xh) and ended as %s (nibble %Xh): master and chip "
            "are half a byte out of step",
            lcdc_strobe_kind(first), first->value >> 4, lcdc_strobe_kind(strobe), second);
        breach->from = first->closed;
        breach->lead = strobe->closed - nibbles->in_step;
    }
    return true;
}

lcdc_reply lcdc_nibbles_reply(const lcdc_nibbles *nibbles, lcdc_reply byte)
{
    unsigned shift = nibbles->half ? 4 : 0;
    return (lcdc_reply){(uint8_t)(byte.value << shift & 0xF0), (uint8_t)(byte.certain << shift & 0xF0)};
}

bool lcdc_nibbles_abandoned(const lcdc_nibbles *nibbles, const lcdc_showing *showing, lcdc_time now)
{
    lcdc_time pace = nibbles->longest_gap > 0 ? nibbles->longest_gap : showing->longest_gap;
    return nibbles->half && !nibbles->inherited && long_idle(now - nibbles->first.closed, pace);
}

void lcdc_nibbles_report_half(const lcdc_nibbles *nibbles, lcdc_time now, const char *fix,
                              lcdc_outcome *outcome)
{
    const lcdc_strobe *first = &nibbles->first;
    lcdc_outcome_breach(outcome, LCDC_RULE_NIBBLE_PAIR, first->closed, fix,
                        "nibble %Xh of %s was still waiting for its other half %s later, when the run ended",
                        first->value >> 4, lcdc_strobe_kind(first), lcdc_say_time(now - first->closed).text)
        ->lead = nibbles->previous.closed != 0 ? first->closed - nibbles->in_step : 0;
}
