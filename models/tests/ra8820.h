/* Shared by the RA8820's tests. */
#pragma once

#include "models/tests/rig.h"

/* A register write is two bytes with C/D low, so COMMANDS(address, value, ...) sets registers. */
static inline uint8_t read_register(uint8_t address)
{
    COMMANDS(address);
    return read_byte(CONTROL);
}

static inline uint8_t byte_at(unsigned x, unsigned y)
{
    return ram_at("ram", y * 40 + x);
}

/* Powers the chosen module, clears its RAM, and selects graphic mode with both auto-increments. */
static inline void start_blank(void)
{
    rig_power_on();
    COMMANDS(0x00, 0xC5, 0x10, 0xA8, 0xF0, 0x88);
    rig.now += LCDC_S;
    rig.features = 0;
}

static inline void open_blank(void)
{
    rig_choose("wg240128r5");
    start_blank();
}

#define EXPECT_CURSOR(x, y)                                                                       \
    cr_assert(value_of("cpxr") == (x) && value_of("cpyr") == (y), "X=%u, Y=%u", value_of("cpxr"), \
              value_of("cpyr"))
