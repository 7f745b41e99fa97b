/* Questions about four-state pins. Each answer is a mask of pins. */
#pragma once

#include "lcdcheck.h"

static inline uint32_t lcdc_pins_undefined(lcdc_pins pins)
{
    return pins.unknown | pins.floating;
}

static inline uint32_t lcdc_pins_differing(lcdc_pins a, lcdc_pins b)
{
    return (a.high ^ b.high) | (a.unknown ^ b.unknown) | (a.floating ^ b.floating);
}

/* From one defined level to the other. */
static inline uint32_t lcdc_pins_flipped(lcdc_pins a, lcdc_pins b)
{
    return (a.high ^ b.high) & ~lcdc_pins_undefined(a) & ~lcdc_pins_undefined(b);
}

/* `base`, but `over` on the pins of `mask`. */
static inline lcdc_pins lcdc_pins_blend(lcdc_pins base, lcdc_pins over, uint32_t mask)
{
    return (lcdc_pins){(base.high & ~mask) | (over.high & mask),
                       (base.unknown & ~mask) | (over.unknown & mask),
                       (base.floating & ~mask) | (over.floating & mask)};
}
