/* What the steps that set a rig up ask of it, and tell it. */
#include <stdio.h>

#include "harness/base/error.h"
#include "harness/rig/rig.h"

const char *lcdc_rig_distrust(const lcdc_rig *rig)
{
    return rig->pitfall != NULL ? rig->pitfall : rig->core->misbuilt;
}

bool lcdc_rig_is_trusted(const lcdc_rig *rig, lcdc_setback *setback)
{
    return lcdc_rig_distrust(rig) == NULL || !rig->request->gives_way ||
           lcdc_setback_at(setback, LCDC_SETBACK_MISBUILT, lcdc_rig_distrust(rig));
}

bool lcdc_rig_follow_wires(lcdc_rig *rig, lcdc_error *error)
{
    lcdc_core *core = rig->core;
    if (core->schematic == NULL && core->no_schematic == NULL) {
        lcdc_setback refusal = {0};
        core->schematic = lcdc_schematic_open(core->design, &refusal);
        core->no_schematic = lcdc_arena_copy(core->notes.arena, refusal.error.message);
    }
    if ((rig->schematic = core->schematic) == NULL) {
        return lcdc_fail(error, "%s", core->no_schematic);
    }
    uint32_t pins[LCDC_PIN_COUNT + LCDC_DB_COUNT];
    size_t count = 0;
    for (size_t index = 0; index < LCDC_COUNT(pins); index++) {
        lcdc_tap tap =
            index < LCDC_PIN_COUNT ? rig->board.pins[index] : rig->board.db_oe[index - LCDC_PIN_COUNT];
        if (tap.wired) {
            pins[count++] = lcdc_schematic_port_bit(rig->schematic, &rig->top, tap.port, tap.bit);
        }
    }
    if (count > 0 && rig->distances == NULL) {
        rig->distances = lcdc_schematic_distances(rig->schematic, pins, count);
    }
    return true;
}

bool lcdc_rig_can_select(lcdc_rig *rig, lcdc_setback *setback)
{
    const lcdc_pinout *pinout = &rig->part.pins;
    uint32_t select = pinout->serial ? pinout->of[LCDC_KIND_SELECT] : 0;
    lcdc_tap tap = select != 0 ? rig->board.pins[__builtin_ctz(select)] : (lcdc_tap){0};
    if (!tap.wired || !lcdc_rig_follow_wires(rig, NULL)) {
        return true;
    }
    bool high = false;
    uint32_t bit = lcdc_schematic_port_bit(rig->schematic, &rig->top, tap.port, tap.bit);
    if (lcdc_schematic_root(rig->schematic, bit, &high) != LCDC_CONSTANT_BIT ||
        lcdc_pinout_barring(pinout, 0, (high ? select : 0) ^ rig->wiring.joint.inverted) == 0) {
        return true;
    }
    snprintf(setback->options, sizeof setback->options, " --pin cs=none");
    return lcdc_fail(&setback->error,
                     "%s is always %d, so the chip is never selected; if the module has no such pin, add%s",
                     lcdc_slice_say(&rig->top, lcdc_tap_slice(tap)).text, high, setback->options);
}

static bool is_strobe_input(const lcdc_rig *rig, size_t port, unsigned bit)
{
    bool strobe = false;
    for (uint32_t rest = rig->board.strobes; rest != 0; rest &= rest - 1) {
        lcdc_tap tap = rig->board.pins[__builtin_ctz(rest)];
        strobe |= tap.wired && tap.port == port && tap.bit == bit;
    }
    return strobe && rig->top.ports[port].direction == LCDC_INPUT;
}

bool lcdc_rig_may_set(const lcdc_rig *rig, lcdc_slice slice, lcdc_error *error)
{
    const char *obstacle = rig->top.ports[slice.port].direction == LCDC_OUTPUT ? "an output" : NULL;
    for (size_t index = 0; index < rig->board.clock_count; index++) {
        obstacle =
            lcdc_slices_overlap(slice, lcdc_tap_slice(rig->board.clocks[index].tap)) ? "a clock" : obstacle;
    }
    for (size_t index = 0; index < rig->idle_count; index++) {
        obstacle =
            lcdc_slices_overlap(slice, lcdc_tap_slice(rig->idle_clocks[index].tap)) ? "a clock" : obstacle;
    }
    for (unsigned bit = slice.first; bit < slice.first + slice.width; bit++) {
        obstacle = lcdc_wiring_uses(&rig->wiring, slice.port, bit) && !is_strobe_input(rig, slice.port, bit)
                       ? "wired to the LCD"
                       : obstacle;
    }
    return obstacle == NULL || lcdc_fail(error, "%s is %s, and cannot be driven",
                                         lcdc_slice_say(&rig->top, slice).text, obstacle);
}

bool lcdc_rig_is_spare(const lcdc_rig *rig, lcdc_slice slice)
{
    bool spare = lcdc_rig_may_set(rig, slice, NULL);
    for (size_t index = 0; index < rig->reset_count; index++) {
        spare &= !lcdc_slices_overlap(slice, rig->resets[index].slice);
    }
    LCDC_EACH (constant, rig->constants) {
        spare &= !lcdc_slices_overlap(slice, constant->slice);
    }
    return spare;
}

void lcdc_rig_list_spare(const lcdc_rig *rig, char *text, size_t size)
{
    text[0] = '\0';
    for (size_t port = 0; port < rig->top.port_count; port++) {
        unsigned width =
            rig->top.ports[port].direction == LCDC_INPUT ? lcdc_slice_whole(&rig->top, port).width : 0;
        unsigned bit = 0;
        while (bit < width && !lcdc_rig_is_spare(rig, (lcdc_slice){port, bit, 1})) {
            bit++;
        }
        if (bit < width) {
            lcdc_append(text, size, "%s%s", text[0] != '\0' ? ", " : "", rig->top.ports[port].name);
        }
    }
}

const char *lcdc_rig_find_text_input(lcdc_rig *rig)
{
    enum { ASCII_BITS = 7 };
    for (size_t port = 0; port < rig->top.port_count; port++) {
        unsigned width = lcdc_slice_whole(&rig->top, port).width, reaching = 0;
        for (unsigned bit = 0; width >= ASCII_BITS && bit < width && reaching < ASCII_BITS; bit++) {
            if (rig->top.ports[port].direction == LCDC_INPUT &&
                lcdc_rig_is_spare(rig, (lcdc_slice){port, bit, 1})) {
                bool known = lcdc_rig_follow_wires(rig, NULL) && rig->distances != NULL;
                uint32_t net =
                    known ? lcdc_schematic_port_bit(rig->schematic, &rig->top, port, bit) : LCDC_NO_BIT;
                reaching +=
                    net == LCDC_NO_BIT || rig->distances[lcdc_schematic_root(rig->schematic, net, NULL)] != 0;
            }
        }
        if (reaching == ASCII_BITS) {
            return rig->top.ports[port].name;
        }
    }
    return NULL;
}
