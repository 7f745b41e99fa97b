/* A figure from another part's datasheet is called assumed. ST7066U at 2.7 V: E high for 460 ns. */
#include "harness/tests/bench/rig.h"

static rig pulsing(const char *options, lcdc_time at, lcdc_time width)
{
    rig board = open_rig(options);
    put_data(&board, US, 0x38);
    put(&board, at, LCDC_PIN_E, HIGH);
    put(&board, at + width, LCDC_PIN_E, LOW);
    finish(&board);
    return board;
}

Test(assumed, a_borrowed_column_says_so_and_still_fails)
{
    rig board = pulsing("--vdd 3.3", READY, 459 * NS);
    const lcdc_finding *finding = found(&board, LCDC_RULE_PULSE_WIDTH);
    cr_assert(finding->assumed && finding->severity == LCDC_ERROR);
    assert_contains(finding->message, "is assumed to need at least 460 ns");

    board = pulsing("--vdd 3.3 --limit PWEH=460ns", READY, 459 * NS);
    cr_assert_not(found(&board, LCDC_RULE_PULSE_WIDTH)->assumed);
    cr_assert(window(&board, LCDC_RULE_CYCLE, false)->assumed);

    board = pulsing("--module hd44780 --vdd 3.3", READY, 449 * NS);
    cr_assert_not(found(&board, LCDC_RULE_PULSE_WIDTH)->assumed);
}

Test(assumed, a_column_is_borrowed_where_its_source_says_so)
{
    const lcdc_module *module = NULL;
    for (size_t index = 0; (module = lcdc_module_at(index)) != NULL; index++) {
        for (const lcdc_timing *const *timing = module->timings; *timing != NULL; timing++) {
            cr_assert_eq(lcdc_limit_is_assumed(*timing, &(*timing)->write[LCDC_RULE_CYCLE]),
                         strstr((*timing)->source, "assumed") != NULL, "%s", (*timing)->source);
            cr_assert_eq((*timing)->power_on != 0, (*timing)->power_on_source != NULL, "%s", module->name);
        }
    }
}

Test(assumed, the_power_on_wait_of_a_module_is_from_another_sheet)
{
    rig board = pulsing("", MS, US);
    cr_assert(found(&board, LCDC_RULE_POWER_ON)->assumed);
    assert_contains(found(&board, LCDC_RULE_POWER_ON)->message, "is assumed to need 40 ms");
    board = pulsing("--limit power-on=20ms", MS, US);
    cr_assert_not(found(&board, LCDC_RULE_POWER_ON)->assumed);
    board = pulsing("--module hd44780", MS, US);
    assert_contains(found(&board, LCDC_RULE_POWER_ON)->message, "HD44780 needs 15 ms");

    const char *listing = LCDCHECK("modules", "wh1602d").out;
    assert_contains(listing, "source: assumed: Winstar WH1602B");
    assert_contains(listing, "40 ms  assumed\n");
    assert_contains(listing, "460 ns  assumed\n");
}

/* The WG240128R5's sheet prints no figure for the width of /WR, and 400 ns is assumed. */
Test(assumed, a_window_without_a_source_fails_below_a_quarter)
{
    const lcdc_time widths[] = {400 * NS, 400 * NS - 1, 100 * NS, 100 * NS - 1};
    for (size_t index = 0; index < 4; index++) {
        rig board = open_rig("--module wg240128r5");
        put(&board, READY, LCDC_PIN_WR, LOW);
        put(&board, READY + widths[index], LCDC_PIN_WR, HIGH);
        finish(&board);
        const lcdc_finding *finding = found(&board, LCDC_RULE_PULSE_WIDTH);
        cr_assert_eq(finding == NULL, index == 0);
        cr_assert(index == 0 ||
                  (finding->assumed && finding->severity == (index == 3 ? LCDC_ERROR : LCDC_WARNING)));
    }
}
