/* A breach as a user should read it: what happened, what the module needs, and the fix in cycles. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "harness/base/buffer.h"
#include "harness/base/units.h"
#include "harness/bench/state.h"
#include "models/words.h"

#define SAY(field, ...) lcdc_append(account->field, sizeof account->field, __VA_ARGS__)

typedef struct phrase {
    char text[96];
} phrase;

/* "RS and R/W", or "DB7..4". */
static phrase name_pins(const lcdc_part *part, uint32_t pins)
{
    phrase names = {""};
    uint32_t bus = part->pins.serial ? 0 : LCDC_PIN_DB;
    uint32_t lines = pins & bus;
    for (int top = 7; top >= 0; top--) {
        if ((lines >> top & 1U) == 0) {
            continue;
        }
        int bottom = top;
        while (bottom > 0 && (lines >> (bottom - 1) & 1U) != 0) {
            bottom--;
        }
        lcdc_append(names.text, sizeof names.text, "%sDB%d", names.text[0] != '\0' ? ", " : "", top);
        if (bottom < top) {
            lcdc_append(names.text, sizeof names.text, "..%d", bottom);
        }
        top = bottom;
    }
    for (const lcdc_role *role = part->connector->roles; role->name != NULL; role++) {
        if ((role->pins & pins & ~bus) != 0) {
            lcdc_append(names.text, sizeof names.text, "%s%s", names.text[0] != '\0' ? " and " : "",
                        role->label);
        }
    }
    return names;
}

typedef struct strobe_words {
    const char *name, *active, *idle, *opened, *closed, *opens, *closes;
} strobe_words;

static strobe_words name_strobe(const lcdc_part *part, uint32_t pin)
{
    const char *name = lcdc_part_label(part, pin);
    if ((part->pins.active_low & pin) != 0) {
        return (strobe_words){name, "low", "high", "fell", "rose", "falls", "rises"};
    }
    return (strobe_words){name, "high", "low", "rose", "fell", "rises", "falls"};
}

/* "7 cycles of clk (50 MHz)", or the time itself where no clock is known. */
static phrase say_needed(const lcdc_bench *bench, lcdc_time needed)
{
    phrase words;
    uint64_t cycles = lcdc_clock_cycles(bench->clock_hz, needed);
    if (bench->clock_name == NULL) {
        snprintf(words.text, sizeof words.text, "%s", lcdc_say_time(needed).text);
    } else {
        snprintf(words.text, sizeof words.text, "%" PRIu64 " cycle%s of %.40s (%s)", cycles,
                 cycles == 1 ? "" : "s", bench->clock_name, lcdc_say_frequency(bench->clock_hz).text);
    }
    return words;
}

static void say_instead(const lcdc_bench *bench, lcdc_time measured, lcdc_account *account)
{
    if (bench->clock_name == NULL) {
        SAY(fix, " instead of %s", lcdc_say_time(measured).text);
        return;
    }
    /* Edges are rounded to the picosecond, and a core may use both edges of its clock. */
    uint64_t tenths = lcdc_scale_down((uint64_t)measured + 1, bench->clock_hz * 10, LCDC_S);
    SAY(fix, " instead of %" PRIu64, tenths / 10);
    if (tenths % 10 != 0) {
        SAY(fix, ".%" PRIu64, tenths % 10);
    }
}

static void say_limit(const lcdc_bench *bench, const lcdc_fault *fault, lcdc_account *account)
{
    const lcdc_part *part = fault->bus->part;
    const lcdc_window *window = fault->window;
    const char *plain = "needs at least";
    const char *assumed = "is assumed to need at least";
    if (window->rule == LCDC_RULE_CONTENTION && part->timing.read[LCDC_RULE_CONTENTION].symbol == NULL) {
        /* The hold time stands in for the turn-off time, and is a minimum. */
        plain = "drives it for at least";
        assumed = "is assumed to drive it for at least";
    } else if (window->rule == LCDC_RULE_READ_ACCESS || window->rule == LCDC_RULE_CONTENTION) {
        plain = "takes up to";
        assumed = "is assumed to take up to";
    } else if (window->rule == LCDC_RULE_READ_HOLD) {
        plain = "holds it for only";
        assumed = "is assumed to hold it for only";
    }
    if (window->overridden) {
        SAY(message, "; the overridden limit is");
    } else if (bench->options->millivolts != 0) {
        SAY(message, "; %s at %s %s", lcdc_part_title(part), lcdc_say_voltage(part->millivolts).text,
            window->assumed ? assumed : plain);
    } else {
        SAY(message, "; %s %s", lcdc_part_title(part), window->assumed ? assumed : plain);
    }
    SAY(message, " %s", lcdc_say_time(window->limit).text);
    lcdc_time skew = lcdc_window_skew(&fault->bus->windows, window->rule);
    if (skew != 0) {
        SAY(message, ", plus %s of board skew", lcdc_say_time(skew).text);
    }
    const lcdc_limit *limit = lcdc_fault_limit(fault);
    if (limit->assumed && lcdc_fault_is_below_floor(fault)) {
        SAY(message, ", and this is off by more than a factor of 4");
    } else if (limit->has_band && lcdc_fault_is_in_band(fault)) {
        SAY(message, ", though down to %s is known to work", lcdc_say_time(limit->band).text);
    } else if (limit->has_band && limit->band > fault->at - fault->from) {
        SAY(message, ", and nothing under %s is known to work", lcdc_say_time(limit->band).text);
    }
}

/* The windows that only a serial bus has, or that it measures from another edge. False for any other. */
static bool explain_serial_window(const lcdc_fault *fault, const char *needed, lcdc_account *account)
{
    const lcdc_part *part = fault->bus->part;
    const char *clock = lcdc_part_label(part, fault->strobe);
    strobe_words pin = name_strobe(part, fault->pins);
    lcdc_words time = lcdc_say_time(fault->at - fault->from);
    lcdc_rule rule = fault->window->rule;
    if (rule == LCDC_RULE_CYCLE) {
        SAY(message, "the period of %s was %s", clock, time.text);
        SAY(fix, "give %s a period of %s", clock, needed);
    } else if (rule == LCDC_RULE_PULSE_WIDTH || rule == LCDC_RULE_PULSE_REST) {
        const char *level = rule == LCDC_RULE_PULSE_WIDTH ? "low" : "high";
        SAY(message, "%s was %s for %s", clock, level, time.text);
        SAY(fix, "keep %s %s for %s", clock, level, needed);
    } else if (rule == LCDC_RULE_ADDRESS_SETUP) {
        SAY(message, "%s changed %s before %s rose for a byte's last bit", pin.name, time.text, clock);
        SAY(fix, "before that rise, keep %s steady for %s", pin.name, needed);
    } else if (rule == LCDC_RULE_DATA_HOLD && part->pins.pulled_up != 0) {
        SAY(message, "%s changed %s after %s fell", pin.name, time.text, clock);
        SAY(fix, "after %s falls, keep %s steady for %s", clock, pin.name, needed);
    } else if (rule == LCDC_RULE_DATA_HOLD) {
        /* Which bit the core meant for this edge does not show, and only to hold the old one may shift them
         * all. */
        SAY(message, "%s changed %s after %s rose", pin.name, time.text, clock);
        SAY(fix,
            "put each bit on %1$s as %2$s falls, before %2$s rises to take it (SPI mode 0 or 3), and after "
            "the rise keep it steady for %3$s",
            pin.name, clock, needed);
    } else if (rule == LCDC_RULE_ADDRESS_HOLD) {
        SAY(message, "%s changed %s after %s rose", pin.name, time.text, clock);
        SAY(fix, "set %s before a byte's first clock, and after the last rise of %s keep it steady for %s",
            pin.name, clock, needed);
    } else if (rule == LCDC_RULE_READ_ACCESS) {
        /* The pins do not show whether it meant this bit, or was too late for the one before. */
        SAY(message, "the master took the read data %s after %s fell", time.text, clock);
        SAY(fix, "take each bit as %s rises and no later, and after the fall that shifts it out wait %s",
            clock, needed);
    } else if (rule == LCDC_RULE_SELECT_SETUP) {
        SAY(message, "%s rose %s after %s %s", clock, time.text, pin.name, pin.opened);
        SAY(fix, "after %s %s, delay the first rise of %s by %s", pin.name, pin.opens, clock, needed);
    } else if (rule == LCDC_RULE_SELECT_HOLD || rule == LCDC_RULE_SELECT_LAG) {
        const char *edge = rule == LCDC_RULE_SELECT_HOLD ? "rise" : "fall";
        SAY(message, "%s %s %s after the last %s of %s", pin.name, pin.closed, time.text, edge, clock);
        SAY(fix, "after that %s, keep %s %s for %s", edge, pin.name, pin.active, needed);
    } else if (rule == LCDC_RULE_SELECT_REST) {
        SAY(message, "%s was %s for %s between frames", pin.name, pin.idle, time.text);
        SAY(fix, "keep %s %s for %s", pin.name, pin.idle, needed);
    } else if (rule == LCDC_RULE_START_SETUP || rule == LCDC_RULE_STOP_SETUP) {
        const char *condition = rule == LCDC_RULE_STOP_SETUP ? "STOP" : "repeated START";
        SAY(message, "a %s came %s after %s rose", condition, time.text, clock);
        SAY(fix, "before a %s, keep %s high for %s", condition, clock, needed);
    } else if (rule == LCDC_RULE_START_HOLD) {
        SAY(message, "%s fell %s after a START", clock, time.text);
        SAY(fix, "after a START, keep %s high for %s", clock, needed);
    } else if (rule == LCDC_RULE_BUS_FREE) {
        SAY(message, "a START came %s after a STOP", time.text);
        SAY(fix, "after a STOP, leave the bus free for %s", needed);
    }
    return account->message[0] != '\0';
}

/* To move one edge as advised breaks the next window, unless the strobe has room for both. */
static void say_room_needed(const lcdc_fault *fault, lcdc_account *account)
{
    const lcdc_part *part = fault->bus->part;
    const lcdc_limit *write = part->timing.write;
    lcdc_rule rule = fault->window->rule;
    strobe_words strobe = name_strobe(part, fault->strobe);
    if (rule == LCDC_RULE_READ_ACCESS) {
        SAY(fix, "; %s must stay %s at least that long", strobe.name, strobe.active);
    } else if (part->pins.pulled_up != 0 && write[LCDC_RULE_DATA_HOLD].time > 0 &&
               (rule == LCDC_RULE_DATA_HOLD || rule == LCDC_RULE_DATA_SETUP)) {
        SAY(fix, "; %s must stay low for SDA's hold and set-up together, %s and %s", strobe.name,
            lcdc_say_time(write[LCDC_RULE_DATA_HOLD].time).text,
            lcdc_say_time(write[LCDC_RULE_DATA_SETUP].time).text);
    }
}

static void explain_window(const lcdc_bench *bench, const lcdc_fault *fault, lcdc_account *account)
{
    const lcdc_window *window = fault->window;
    const lcdc_part *part = fault->bus->part;
    strobe_words strobe = name_strobe(part, fault->strobe);
    lcdc_words time = lcdc_say_time(fault->at - fault->from);
    phrase pins = (fault->pins & part->pins.of[LCDC_KIND_DATA]) != 0 && !part->pins.serial
                      ? (phrase){"the data"}
                      : name_pins(part, fault->pins);
    phrase needed = say_needed(bench, window->limit + lcdc_window_skew(&bench->bus.windows, window->rule));
    bool by_closing = part->timing.cycle_between_closings;
    if (part->pins.serial && explain_serial_window(fault, needed.text, account)) {
        say_instead(bench, fault->at - fault->from, account);
        say_room_needed(fault, account);
        return;
    }
    switch (window->rule) {
    case LCDC_RULE_CYCLE:
        SAY(message, "%s %s %s after the last strobe did", strobe.name,
            by_closing ? strobe.closed : strobe.opened, time.text);
        SAY(fix, "space the strobes by %s", needed.text);
        break;
    case LCDC_RULE_PULSE_WIDTH:
        SAY(message, "%s was %s for %s", strobe.name, strobe.active, time.text);
        SAY(fix, "hold %s for %s", strobe.name, needed.text);
        break;
    case LCDC_RULE_PULSE_REST:
        SAY(message, "%s was %s for %s between strobes", strobe.name, strobe.idle, time.text);
        SAY(fix, "keep %s %s for %s", strobe.name, strobe.idle, needed.text);
        break;
    case LCDC_RULE_SELECT_REST:
        SAY(message, "a strobe pin fell %s after %s rose", time.text, pins.text);
        SAY(fix, "after %s rises, keep the strobes high for %s", pins.text, needed.text);
        break;
    case LCDC_RULE_ADDRESS_SETUP:
        SAY(message, "%s changed %s before %s %s", pins.text, time.text, strobe.name, strobe.opened);
        SAY(fix, "before %s %s, keep %s steady for %s", strobe.name, strobe.opens, pins.text, needed.text);
        break;
    case LCDC_RULE_DATA_SETUP:
        SAY(message, "%s changed %s before %s %s", pins.text, time.text, strobe.name, strobe.closed);
        SAY(fix, "before %s %s, keep %s steady for %s", strobe.name, strobe.closes, pins.text, needed.text);
        break;
    case LCDC_RULE_READ_ACCESS:
        SAY(message, "the master took the read data %s after %s %s", time.text, strobe.name, strobe.opened);
        SAY(fix, "after %s %s, delay taking the data by %s", strobe.name, strobe.opens, needed.text);
        break;
    case LCDC_RULE_READ_HOLD:
        SAY(message, "the master took the read data %s after %s %s", time.text, strobe.name, strobe.closed);
        SAY(fix, "take the data no later than the clock edge at which %s %s", strobe.name, strobe.closes);
        return;
    case LCDC_RULE_CONTENTION:
        SAY(message, "%s drove the bus %s after a read, while the chip was still turning off",
            fault->pins != 0 ? "the master" : "the other chip", time.text);
        SAY(fix, "after %s %s on a read, leave the bus free for %s", strobe.name, strobe.closes, needed.text);
        break;
    default:
        SAY(message, "%s changed %s after %s %s", pins.text, time.text, strobe.name, strobe.closed);
        SAY(fix, "after %s %s, keep %s steady for %s", strobe.name, strobe.closes, pins.text, needed.text);
        break;
    }
    say_instead(bench, fault->at - fault->from, account);
    say_room_needed(fault, account);
}

static const char *name_level(const lcdc_fault *fault)
{
    bool unknown = (fault->levels.unknown & fault->pins) != 0;
    if ((fault->levels.unknown & fault->levels.floating & fault->pins) != 0) {
        return "U (never assigned)";
    }
    return unknown ? "x (unknown)" : "z (not driven)";
}

void lcdc_explain_fault(const lcdc_bench *bench, const lcdc_fault *fault, lcdc_account *account)
{
    const lcdc_part *part = fault->bus->part;
    strobe_words strobe = name_strobe(part, fault->strobe);
    phrase pins = name_pins(part, fault->pins);
    switch (fault->kind) {
    case LCDC_FAULT_WINDOW:
        explain_window(bench, fault, account);
        say_limit(bench, fault, account);
        break;
    case LCDC_FAULT_ADDRESS_MOVED:
        SAY(message, "%s changed while %s was %s, %s into the strobe", pins.text, strobe.name, strobe.active,
            lcdc_say_time(fault->at - fault->from).text);
        SAY(fix, "change %s only while %s is %s", pins.text, strobe.name, strobe.idle);
        break;
    case LCDC_FAULT_UNDEFINED:
        SAY(message, "%s read as %s when %s %s", pins.text, name_level(fault), strobe.name,
            fault->after_closing || part->pins.serial ? strobe.closed : strobe.opened);
        if (fault->after_closing && (fault->levels.unknown & fault->pins) == 0) {
            SAY(fix, "drive the data pins for every write, also after a read");
        }
        break;
    case LCDC_FAULT_UNWIRED:
        SAY(message, "the chip is in 8-bit mode and took data from %s, which are not wired", pins.text);
        SAY(fix, "select four bits first (on a character module, send the lone nibbles 3, 3, 3, 2), or wire "
                 "all eight lines");
        break;
    case LCDC_FAULT_UNDEFINED_IDLE:
        SAY(message, "%s became %s, which the chip may take for an edge", pins.text, name_level(fault));
        if (name_level(fault)[0] == 'z') {
            SAY(fix, "drive the pin at all times; if the board pulls it up, add --pin ROLE=^PORT");
        }
        break;
    case LCDC_FAULT_LATE_START:
        SAY(message, "%s had no level for the first %s", pins.text,
            lcdc_say_time(fault->at - fault->from).text);
        SAY(fix, "give the register behind %s an initial value or a reset", pins.text);
        break;
    case LCDC_FAULT_NEVER_STARTED:
        SAY(message, "%s stayed %s for the whole run", pins.text, name_level(fault));
        SAY(fix, "give the registers behind %s an initial value or a reset", pins.text);
        break;
    case LCDC_FAULT_MASTER_DRIVES:
        SAY(message, "the master drove %s during a read, against %s", pins.text, part->module->title);
        break;
    case LCDC_FAULT_CHIPS_COLLIDE:
        SAY(message, "both chips were read at once, and drove the bus against each other");
        SAY(fix, "strobe one chip at a time for a read");
        break;
    case LCDC_FAULT_READ_AND_WRITE:
        SAY(message, "/WR and /RD were low together");
        SAY(fix, "end one strobe before starting the other");
        break;
    case LCDC_FAULT_PROTOCOL:
        SAY(message, "%s", fault->message);
        break;
    case LCDC_FAULT_GLITCH:
        SAY(message, "%s made a pulse of no width, which a real chip may take for a strobe", pins.text);
        break;
    }
    if (fault->fix != NULL) {
        snprintf(account->fix, sizeof account->fix, "%s", fault->fix);
    } else if (account->fix[0] == '\0') {
        SAY(fix, "%s", lcdc_rule_describe(account->finding.rule)->fix);
    }
}

void lcdc_explain_breach(const lcdc_bench *bench, const lcdc_breach *breach, lcdc_account *account)
{
    SAY(message, "%s%s", breach->message,
        account->finding.overridden ? " (a limit overridden by --limit, not the datasheet's)" : "");
    if (breach->fix != NULL || breach->limit == LCDC_NO_TIME) {
        SAY(fix, "%s", breach->fix != NULL ? breach->fix : lcdc_rule_describe(breach->rule)->fix);
        return;
    }
    bool from_start = breach->rule == LCDC_RULE_POWER_ON;
    lcdc_time before_start = from_start ? -breach->from : 0;
    SAY(fix, "%s %s", breach->rule == LCDC_RULE_RESET ? "keep the reset pin low for" : "wait",
        say_needed(bench, breach->limit - before_start).text);
    say_instead(bench, breach->at - breach->from - before_start, account);
    if (from_start && !bench->options->has_powered_for) {
        SAY(fix, ", or state the FPGA's configuration time with --powered-for");
    } else if (breach->rule == LCDC_RULE_BUSY && bench->part.pins.serial) {
        SAY(fix, ", counted up to the last bit of the next byte");
    } else if (breach->pollable && !bench->polls && (bench->bus.wired & (LCDC_PIN_RW | LCDC_PIN_RD)) != 0) {
        SAY(fix, LCDC_ADVICE_TO_POLL);
    }
}

void lcdc_explain_chip(const lcdc_bench *bench, unsigned chip, char during[LCDC_PHRASE_SIZE])
{
    const lcdc_chip_pins *own = &bench->part.pins.chips[chip];
    uint32_t pin = own->selects != 0 ? own->selects : own->strobes;
    if (bench->part.module->chip_count > 1 && ((pin & (pin - 1)) != 0 || own->inverted != 0)) {
        lcdc_append(during, LCDC_PHRASE_SIZE, "%son chip %u", during[0] != '\0' ? " " : "", chip + 1);
    } else if (bench->part.module->chip_count > 1) {
        lcdc_append(during, LCDC_PHRASE_SIZE, "%son %s", during[0] != '\0' ? " " : "",
                    lcdc_part_label(&bench->part, pin));
    }
}

void lcdc_explain_transfer(const lcdc_bench *bench, unsigned chip, char during[LCDC_PHRASE_SIZE])
{
    const lcdc_transfer *transfer = &bench->sockets[chip].latest;
    during[0] = '\0';
    if (transfer->name == NULL) {
        return;
    }
    char byte[8];
    snprintf(byte, sizeof byte, " %02Xh", transfer->value);
    const char *noun = bench->sockets[chip].latest_noun;
    bool text_says_more =
        !transfer->read && (transfer->data || noun != NULL) && strstr(transfer->text, byte) == NULL;
    if (noun == NULL) {
        noun = transfer->data ? "data" : transfer->read ? "status" : "instruction";
    }
    lcdc_append(during, LCDC_PHRASE_SIZE, "%s %s%s (%s)", transfer->read ? "reading" : "writing", noun, byte,
                text_says_more ? transfer->text : transfer->name);
    lcdc_explain_chip(bench, chip, during);
    const lcdc_offers *offers = &bench->offers;
    if (bench->sockets[chip].latest_place != NULL) {
        lcdc_append(during, LCDC_PHRASE_SIZE, ", from %s", bench->sockets[chip].latest_place);
    } else if (offers->made > 0) {
        lcdc_append(during, LCDC_PHRASE_SIZE, ", after %s",
                    offers->ring[(offers->made - 1) % LCDC_MOST_OFFERS].place);
    }
}
