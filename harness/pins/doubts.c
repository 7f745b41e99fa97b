/* Where the wiring may be wrong without anything missing: a pin that was left out, or the bus's order. */
#include <string.h>

#include "harness/base/buffer.h"
#include "harness/base/matching.h"
#include "harness/bench/terms/options.h"
#include "harness/pins/steps.h"

enum { SHEETS_OWN_NAME = 3, MOST_NAMED = 4 };

/* R/W or /RD, if it is neither wired nor decided by the user. Without it, reads pass for writes or go unseen.
 */
static const lcdc_slot *open_direction(const lcdc_search *search)
{
    for (const lcdc_slot *slot = search->slots; slot < search->slots + search->slot_count; slot++) {
        if ((slot->pins & (LCDC_PIN_RW | LCDC_PIN_RD) & ~search->settled) != 0 &&
            search->wiring->pins[__builtin_ctz(slot->pins)].kind == LCDC_WIRE_NONE) {
            return slot;
        }
    }
    return NULL;
}

static bool is_beside_pins(const lcdc_search *search, const lcdc_signal *signal)
{
    lcdc_wire select = search->wiring->pins[__builtin_ctz(LCDC_PIN_RS)];
    return select.kind == LCDC_WIRE_SIGNAL &&
           strcmp(signal->scope, search->signals.items[select.signal].scope) == 0;
}

static bool is_spare(const lcdc_search *search, size_t index)
{
    for (unsigned pin = 0; pin < LCDC_PIN_COUNT; pin++) {
        lcdc_wire wire = search->wiring->pins[pin];
        if (wire.kind == LCDC_WIRE_SIGNAL &&
            search->signals.items[wire.signal].net == search->signals.items[index].net) {
            return false;
        }
    }
    return true;
}

static bool is_likely(const lcdc_search *search, const lcdc_candidate *candidate)
{
    return candidate->spelling.quality == SHEETS_OWN_NAME && !candidate->spelling.inward &&
           is_beside_pins(search, candidate->signal) && is_spare(search, candidate->bits[0].signal);
}

/* A design's own rw comes with a bus or an rs of its own; a capture has the pins and little else. */
static bool holds_only_pins(const lcdc_search *search)
{
    for (size_t index = 0; index < search->signals.count; index++) {
        const lcdc_signal *signal = &search->signals.items[index];
        if (is_beside_pins(search, signal) && lcdc_signal_width(signal) > 1 && is_spare(search, index)) {
            return false;
        }
    }
    const lcdc_slot *selects = &search->slots[0];
    LCDC_EACH (candidate, selects->candidates) {
        if (is_likely(search, candidate)) {
            return false;
        }
    }
    return true;
}

void lcdc_adopt_lone_direction(lcdc_search *search)
{
    const lcdc_slot *slot = open_direction(search);
    const lcdc_candidate *lone = NULL;
    size_t count = 0;
    for (size_t index = 0; slot != NULL && index < slot->candidates.count; index++) {
        if (is_likely(search, &slot->candidates.items[index])) {
            lone = &slot->candidates.items[index];
            count++;
        }
    }
    if (count == 1 && lone->spelling.foreign == 0 && holds_only_pins(search)) {
        search->wiring->pins[__builtin_ctz(slot->pins)] = lone->bits[0];
    }
}

/* An analyser's "D3" or "Channel 3" could be anything. */
static bool is_nameless_channel(const lcdc_search *search, size_t index)
{
    const lcdc_signal *signal = &search->signals.items[index];
    lcdc_name name;
    lcdc_name_split(signal->name, &name);
    return signal->direction == LCDC_DIRECTION_UNKNOWN && lcdc_signal_width(signal) == 1 && name.count > 0 &&
           name.count <= 2 && lcdc_word_is_number(name.words[name.count - 1]) &&
           (name.count == 1 || lcdc_word_among(name.words[0], "d ch chan channel dio digital")) &&
           is_spare(search, index);
}

static void describe_left_out(const lcdc_search *search, const lcdc_slot *slot)
{
    lcdc_wiring *wiring = search->wiring;
    lcdc_wire named[MOST_NAMED];
    size_t count = 0;
    /* The likely ones first, then others beside the pins, then the sheet's name anywhere. */
    for (int round = 0; round < 3 && count == 0; round++) {
        for (size_t index = 0; index < slot->candidates.count && count < MOST_NAMED; index++) {
            const lcdc_candidate *candidate = &slot->candidates.items[index];
            bool fits = round == 0   ? is_likely(search, candidate)
                        : round == 1 ? is_beside_pins(search, candidate->signal)
                                     : candidate->spelling.quality == SHEETS_OWN_NAME;
            if (fits && is_spare(search, candidate->bits[0].signal)) {
                named[count++] = candidate->bits[0];
                /* Beside a design's other buses, an sram_rw is most likely what it says. */
                wiring->likely_left_out |= round == 0 && slot->pins == LCDC_PIN_RW &&
                                           (candidate->spelling.foreign == 0 || holds_only_pins(search));
            }
        }
    }
    for (size_t index = 0; index < search->signals.count && count < MOST_NAMED; index++) {
        if (is_beside_pins(search, &search->signals.items[index]) && is_nameless_channel(search, index)) {
            named[count++] = lcdc_wire_at(index, 0);
        }
    }
    char *text = wiring->left_out;
    for (size_t index = 0; index < count; index++) {
        lcdc_append(text, sizeof wiring->left_out, "%s", index == 0 ? "" : " or ");
        lcdc_select_describe(search->signals, &named[index], 1, text, sizeof wiring->left_out);
    }
    if (count > 0) {
        lcdc_append(text, sizeof wiring->left_out, " could be %s, which is taken as tied %s; add",
                    slot->role->label, slot->pins == LCDC_PIN_RW ? "low" : "high");
        lcdc_append_pin_option(search->signals, slot->role->name, named, 1, text, sizeof wiring->left_out);
        lcdc_append(text, sizeof wiring->left_out, " or --pin %s=none", slot->role->name);
    }
}

static void describe_order(const lcdc_search *search, lcdc_bus_order order, const char *role,
                           const lcdc_wire *lines)
{
    lcdc_wiring *wiring = search->wiring;
    unsigned first = (wiring->wired & LCDC_PIN_DB_LOW) != 0 ? 0 : LCDC_DB_WIDTH / 2;
    lcdc_wire turned[LCDC_DB_WIDTH];
    for (unsigned line = first; line < LCDC_DB_WIDTH; line++) {
        turned[line] = lines[lcdc_line_in_order(order, line)];
        if (turned[line].kind == LCDC_WIRE_NONE) {
            return;
        }
    }
    lcdc_append_pin_option(search->signals, role, turned + first, LCDC_DB_WIDTH - first,
                           wiring->rewirings[order], sizeof wiring->rewirings[order]);
}

/* The wrong polarity may only swap the halves of a picture, which no rule can see. */
static bool has_selects_named_low(const lcdc_search *search)
{
    const lcdc_pinout *pinout = &search->part->pins;
    uint32_t first = pinout->chips[0].selects & ~(pinout->active_low | search->wiring->joint.inverted);
    if (search->part->module->selects == NULL || first == 0) {
        return false;
    }
    lcdc_wire wire = search->wiring->pins[__builtin_ctz(first)];
    return wire.kind == LCDC_WIRE_SIGNAL && lcdc_name_active_low(search->signals.items[wire.signal].name);
}

void lcdc_describe_doubts(lcdc_search *search)
{
    search->wiring->selects_named_low = has_selects_named_low(search);
    const lcdc_slot *slot = open_direction(search);
    if (slot != NULL) {
        describe_left_out(search, slot);
    }
    for (lcdc_bus_order order = LCDC_ORDER_REVERSED; order < LCDC_BUS_ORDERS; order++) {
        describe_order(search, order, "db", search->wiring->pins);
        /* One that was found by name follows the data lines by itself. */
        if (search->db_in_settled != 0) {
            describe_order(search, order, "db_in", search->wiring->db_in);
        }
    }
}

bool lcdc_wiring_connect(const lcdc_wiring *wiring, lcdc_bench *bench, lcdc_view view, lcdc_error *error)
{
    for (lcdc_bus_order order = LCDC_ORDER_REVERSED; order < LCDC_BUS_ORDERS; order++) {
        if (wiring->rewirings[order][0] != '\0') {
            lcdc_bench_offer_rewiring(bench, order, wiring->rewirings[order]);
        }
    }
    if (wiring->left_out[0] != '\0') {
        lcdc_bench_note(bench, wiring->likely_left_out ? LCDC_NOTE_WARNING : LCDC_NOTE_REMARK, "left out",
                        "%s", wiring->left_out);
    }
    if (wiring->selects_named_low && lcdc_options_get(lcdc_bench_options(bench), "selects") == NULL) {
        lcdc_bench_note(
            bench, LCDC_NOTE_WARNING, "selects",
            "they are named as active low, and taken as active high; add --selects low or --selects high");
    }
    return lcdc_bench_connect(bench, wiring->wired, view, error);
}
