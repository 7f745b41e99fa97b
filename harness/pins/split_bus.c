/* A data bus in three parts: db_o, db_i and db_oe. The other two are found by their likeness to the first,
 * because a core's host side has its own data_in, which must not be taken for the bus. */
#include <string.h>

#include "harness/base/buffer.h"
#include "harness/base/error.h"
#include "harness/base/matching.h"
#include "harness/pins/steps.h"

typedef enum side { SIDE_PLAIN, SIDE_OUT, SIDE_IN, SIDE_ENABLE } side;

typedef struct part_name {
    side side;
    bool lcd;
    char stem[LCDC_AFFIX_SIZE];   /* lcd_db7_o: "lcd db 7 " */
    char bus[LCDC_AFFIX_SIZE];    /* "lcd db " */
    char family[LCDC_AFFIX_SIZE]; /* "lcd " */
} part_name;

/* Xilinx calls the input of a three-state buffer T; high releases the pin. */
static const char releasing[] = "t tri tristate hiz z";

bool lcdc_enable_active_low(const char *text)
{
    lcdc_name name;
    lcdc_name_split(text, &name);
    return lcdc_name_active_low(text) != lcdc_name_has(&name, releasing);
}

static part_name read_part_name(const char *text)
{
    lcdc_name name;
    lcdc_spelling_split(text, &name);
    bool is_data = lcdc_name_has(&name, "d do db dat data bus dq sda scl mosi");
    part_name part = {0};
    for (size_t index = 0; index < name.count; index++) {
        const char *word = name.words[index];
        if (lcdc_word_among(word, "do di")) {
            part.side = part.side == SIDE_ENABLE ? SIDE_ENABLE : word[1] == 'i' ? SIDE_IN : SIDE_OUT;
            word = "d";
        }
        if (lcdc_word_among(word, "oe oen oeb noe padoe padoen drive drv") ||
            (is_data && (lcdc_word_among(word, "en enable") || lcdc_word_among(word, releasing)))) {
            part.side = SIDE_ENABLE;
        } else if (lcdc_word_is_inward(word) || lcdc_word_is_outward(word)) {
            part.side = part.side == SIDE_ENABLE    ? SIDE_ENABLE
                        : lcdc_word_is_inward(word) ? SIDE_IN
                                                    : SIDE_OUT;
        } else if (!lcdc_word_among(word, "n b l no pad")) {
            part.lcd |= lcdc_word_is_display(word);
            lcdc_append(part.stem, sizeof part.stem, "%s ", word);
            if (!lcdc_word_is_number(word)) {
                lcdc_append(part.bus, sizeof part.bus, "%s ", word);
            }
            if (lcdc_word_is_display(word)) {
                lcdc_append(part.family, sizeof part.family, "%s ", word);
            }
        }
    }
    return part;
}

/* The bit beside data line `line` on another side of the bus. `loosely` takes lcd_oe for lcd_db_oe. */
static lcdc_wire find_partner(const lcdc_search *search, lcdc_wire line, side wanted, bool loosely)
{
    const lcdc_signal *data = &search->signals.items[line.signal];
    part_name own = read_part_name(data->name);
    lcdc_wire shared = {0};
    for (size_t index = 0; index < search->signals.count; index++) {
        const lcdc_signal *signal = &search->signals.items[index];
        if (index == line.signal || strcmp(signal->scope, data->scope) != 0 ||
            !lcdc_direction_suits(signal, wanted == SIDE_IN)) {
            continue;
        }
        part_name other = read_part_name(signal->name);
        if (other.side != wanted) {
            continue;
        }
        unsigned width = lcdc_signal_width(signal);
        bool same_stem = strcmp(other.stem, own.stem) == 0;
        if (same_stem && width == lcdc_signal_width(data) && (width > 1 || signal->left == data->left)) {
            return lcdc_wire_at(index, line.offset);
        }
        if (wanted == SIDE_ENABLE && width == 1 && signal->left == 0 &&
            (same_stem || strcmp(other.stem, own.bus) == 0 ||
             (loosely && shared.kind == LCDC_WIRE_NONE && strcmp(other.stem, own.family) == 0))) {
            shared = lcdc_wire_at(index, 0);
        }
    }
    return shared;
}

/* False unless every data line has a partner that is still free. */
static bool find_partners(const lcdc_search *search, uint32_t lines, side wanted, bool loosely,
                          lcdc_wire *partners)
{
    memset(partners, 0, LCDC_DB_WIDTH * sizeof *partners);
    for (size_t line = 0; line < LCDC_DB_WIDTH; line++) {
        lcdc_wire data = search->wiring->pins[line];
        if (data.kind == LCDC_WIRE_SIGNAL && (lines >> line & 1U) != 0) {
            partners[line] = find_partner(search, data, wanted, loosely);
            if (partners[line].kind == LCDC_WIRE_NONE ||
                lcdc_wiring_uses(search->wiring, partners[line].signal, partners[line].offset)) {
                return false;
            }
        }
    }
    return true;
}

static void guess_sides(lcdc_search *search, uint32_t lines, const lcdc_signal *data)
{
    int first = __builtin_ctz(lines), last = 31 - __builtin_clz(lines);
    size_t size = (size_t)(last - first + 1) * sizeof(lcdc_wire);
    bool serial = search->part->pins.serial;
    lcdc_wiring *wiring = search->wiring;
    part_name own = read_part_name(data->name);
    lcdc_wire inputs[LCDC_DB_WIDTH];
    lcdc_wire enables[LCDC_DB_WIDTH];
    lcdc_wire outputs[LCDC_DB_WIDTH];
    bool has_input = find_partners(search, lines, SIDE_IN, false, inputs);
    bool has_enable = find_partners(search, lines, SIDE_ENABLE,
                                    !serial && (has_input || search->db_in_settled != 0), enables);
    /* In a waveform, an unmarked name is the shared net unless it is all the output that there is. */
    if (data->direction == LCDC_DIRECTION_UNKNOWN && own.side != SIDE_OUT &&
        (!has_input || !has_enable || find_partners(search, lines, SIDE_OUT, false, outputs))) {
        return;
    }
    if (has_enable && (search->db_oe_settled & lines) == 0) {
        memcpy(wiring->db_oe + first, enables + first, size);
        wiring->joint.oe_active_low =
            lcdc_enable_active_low(search->signals.items[enables[last].signal].name);
    }
    bool reads = wiring->pins[__builtin_ctz(LCDC_PIN_RW)].kind == LCDC_WIRE_SIGNAL ||
                 wiring->pins[__builtin_ctz(LCDC_PIN_RD)].kind == LCDC_WIRE_SIGNAL;
    bool releases = wiring->db_oe[last].kind != LCDC_WIRE_NONE || search->part->pins.pulled_up != 0;
    if (has_input && (search->db_in_settled & lines) == 0 &&
        (releases || (reads && own.lcd && own.side == SIDE_OUT))) {
        memcpy(wiring->db_in + first, inputs + first, size);
    }
}

static void describe_joint(lcdc_wiring *wiring, const lcdc_pinout *pinout)
{
    lcdc_joint *joint = &wiring->joint;
    uint32_t heard = 0;
    for (unsigned pin = 0; pin < LCDC_PIN_COUNT; pin++) {
        joint->tied_high |= wiring->pins[pin].kind == LCDC_WIRE_HIGH ? 1U << pin : 0;
        joint->enabled |= pin < LCDC_DB_WIDTH && wiring->db_oe[pin].kind != LCDC_WIRE_NONE ? 1U << pin : 0;
        heard |= pin < LCDC_DB_WIDTH && wiring->db_in[pin].kind != LCDC_WIRE_NONE ? 1U << pin : 0;
    }
    joint->enabled |=
        joint->enabled != 0 ? wiring->wired & pinout->of[LCDC_KIND_DATA] & LCDC_PIN_DB_UPPER : 0;
    joint->pulled_up = pinout->pulled_up;
    /* Only an open-drain buffer outside the core makes sense of an input without an enable, or an inverter.
     */
    joint->open_drain = pinout->pulled_up & ~joint->enabled & (heard | joint->inverted);
}

bool lcdc_complete_split_bus(lcdc_search *search, lcdc_error *error)
{
    lcdc_wiring *wiring = search->wiring;
    for (const lcdc_role *role = search->part->connector->roles; role->name != NULL; role++) {
        lcdc_wire top = wiring->pins[31 - __builtin_clz(role->pins)];
        if ((role->pins & LCDC_PIN_DB) != 0 && top.kind == LCDC_WIRE_SIGNAL &&
            search->signals.items[top.signal].direction != LCDC_INOUT) {
            guess_sides(search, role->pins, &search->signals.items[top.signal]);
        }
    }
    bool has_enable = wiring->db_oe[LCDC_DB_WIDTH - 1].kind != LCDC_WIRE_NONE && !search->part->pins.serial;
    for (size_t line = 0; line < LCDC_DB_WIDTH; line++) {
        if (wiring->pins[line].kind == LCDC_WIRE_NONE) {
            wiring->db_in[line] = wiring->db_oe[line] = (lcdc_wire){0};
        } else if (has_enable && wiring->db_oe[line].kind == LCDC_WIRE_NONE &&
                   wiring->pins[line].kind == LCDC_WIRE_SIGNAL) {
            return lcdc_fail(error, "--pin db_oe has no bit for DB%zu: give one for the bus, or one per line",
                             line);
        }
    }
    describe_joint(wiring, &search->part->pins);
    return true;
}
