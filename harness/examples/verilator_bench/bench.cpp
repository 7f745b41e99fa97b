// Your own Verilator bench, with the module on the core's pins. The core only writes; for one that
// reads, put lcdc_bench_drive() on its data input as well.
#include <cstdio>
#include <memory>

#include <lcdcheck.h>

#include "Vfaulty_core.h"

static lcdc_pins pins_of(const Vfaulty_core &core)
{
    lcdc_pins pins{};
    pins.high = core.lcd_db | (core.lcd_e ? LCDC_PIN_E : 0) | (core.lcd_rs ? LCDC_PIN_RS : 0) |
                (core.lcd_rw ? LCDC_PIN_RW : 0);
    return pins;
}

int main(int argc, char **argv)
{
    const lcdc_time half_period = 10 * LCDC_NS;
    const lcdc_time end = 60 * LCDC_MS;
    lcdc_error error;
    const std::unique_ptr<lcdc_bench, void (*)(lcdc_bench *)> lcd(lcdc_bench_open("wh1602d", nullptr, &error),
                                                                  lcdc_bench_close);
    bool working = lcd != nullptr;

    Vfaulty_core core;
    for (lcdc_time now = 0; working && now < end; now += half_period) {
        core.clk_50mhz = now / half_period % 2;
        core.rst_n = now >= 100 * LCDC_NS;
        core.eval();
        working = lcdc_bench_apply(lcd.get(), now, pins_of(core), &error);
    }
    core.final();

    working = working && lcdc_bench_finish(lcd.get(), end, &error) &&
              lcdc_bench_write(lcd.get(), "text", "-", &error) &&
              (argc < 2 || lcdc_bench_write(lcd.get(), "json", argv[1], &error));
    if (!working) {
        std::fprintf(stderr, "lcdcheck: %s\n", error.message);
        return 2;
    }
    return lcdc_bench_verdict(lcd.get()) == LCDC_PASS ? 0 : 1;
}
