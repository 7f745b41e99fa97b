#include "harness/report/wave/net.h"

#include "harness/base/levels.h"

static void replace(lcdc_pins *pins, uint32_t mask, uint32_t high, uint32_t unknown)
{
    *pins = lcdc_pins_blend(*pins, (lcdc_pins){.high = high & ~unknown, .unknown = unknown}, mask);
}

lcdc_net lcdc_net_resolve(const lcdc_bench *bench, lcdc_pins pins, const lcdc_drive *drive)
{
    const lcdc_pinout *pinout = &lcdc_bench_part(bench)->pins;
    uint32_t bus = lcdc_bench_wired(bench) & pinout->of[LCDC_KIND_DATA] & LCDC_PIN_DB;
    uint32_t core = bus & (~pins.floating | pins.unknown);
    uint32_t chip = bus & drive->driven;
    lcdc_net net = {.pins = pins};
    replace(&net.pins, drive->driven & ~LCDC_PIN_DB, drive->high, 0);
    replace(&net.pins, pinout->pulled_up & pins.floating & ~pins.unknown, UINT32_MAX, 0);
    if (lcdc_bench_view(bench) == LCDC_VIEW_MASTER) {
        core &= ~(chip & pinout->pulled_up & ~pins.high); /* two may pull low */
        replace(&net.pins, chip, drive->high, drive->phase == LCDC_READ_VALID ? core : chip);
    } else {
        core &= ~chip;
    }
    net.driver = (core & chip) != 0 ? "both" : chip != 0 ? "chip" : core != 0 ? "core" : "none";
    return net;
}

lcdc_levels lcdc_levels_of(lcdc_pins pins, uint32_t mask)
{
    lcdc_levels levels = {""};
    size_t count = 0;
    for (uint32_t pin = 1U << (LCDC_PIN_COUNT - 1); pin != 0 && count + 1 < sizeof levels.text; pin >>= 1) {
        if ((mask & pin) != 0) {
            unsigned undefined = ((pins.unknown & pin) != 0) + 2U * ((pins.floating & pin) != 0);
            levels.text[count++] = "01xzU"[undefined != 0 ? undefined + 1 : (pins.high & pin) != 0];
        }
    }
    return levels;
}
