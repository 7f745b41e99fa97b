/* A strobe that changes twice at one timestamp. */
#include "harness/tests/bench/rig.h"

static void pulse(rig *board, lcdc_time time, uint32_t pin, lcdc_time width)
{
    bool high = (board->pins.high & pin) != 0;
    put(board, time, pin, high ? LOW : HIGH);
    put(board, time + width, pin, high ? HIGH : LOW);
}

Test(glitch, has_no_width_and_is_no_transfer)
{
    for (lcdc_time width = 0; width <= 1; width++) {
        rig board = open_rig("");
        command(&board, 0x0C);
        pulse(&board, READY + MS, LCDC_PIN_E, width);
        finish(&board);
        assert_broken(&board, width == 0 ? "glitch" : "pulse-width");
        cr_assert_eq(lcdc_bench_transfers(board.bench), width == 0 ? 1 : 2);
        cr_assert_eq(lcdc_bench_finding(board.bench, 0)->from, READY + MS);
    }
}

Test(glitch, counts_inside_a_strobe_and_at_its_edges)
{
    rig board = open_rig("--module wh4004a");
    put_data(&board, MS, 0x0C);
    pulse(&board, READY, LCDC_PIN_E2, 0);
    put(&board, READY, LCDC_PIN_E2, HIGH);
    pulse(&board, READY + US, LCDC_PIN_E2, 0);
    put(&board, READY + 2 * US, LCDC_PIN_E2, LOW);
    finish(&board);
    assert_broken(&board, "glitch");
    cr_assert_eq(found(&board, LCDC_RULE_GLITCH)->count, 2);
    assert_contains(found(&board, LCDC_RULE_GLITCH)->message, "E2 made a pulse of no width");
}

Test(glitch, is_not_one_of_the_first_values_of_another_pin_or_of_x)
{
    rig board = open_rig("");
    pulse(&board, 0, LCDC_PIN_E, 0);
    pulse(&board, MS, LCDC_PIN_RS | LCDC_PIN_RW | LCDC_PIN_DB, 0);
    put(&board, 2 * MS, LCDC_PIN_E, X);
    put(&board, 2 * MS, LCDC_PIN_E, LOW);
    finish(&board);
    assert_broken(&board, "");
}

Test(glitch, needs_the_chip_to_be_selected)
{
    rig board = open_rig("--module wg240128r5");
    pulse(&board, MS, LCDC_PIN_CS, 0);
    put(&board, 2 * MS, LCDC_PIN_CS, HIGH);
    pulse(&board, 3 * MS, LCDC_PIN_WR, 0);
    put(&board, 4 * MS, LCDC_PIN_WR, LOW);
    assert_broken(&board, "");
    pulse(&board, 5 * MS, LCDC_PIN_CS, 0);
    put(&board, 6 * MS, LCDC_PIN_WR, HIGH);
    put(&board, 7 * MS, LCDC_PIN_CS, LOW);
    pulse(&board, 8 * MS, LCDC_PIN_RD, 0);
    finish(&board);
    cr_assert_eq(found(&board, LCDC_RULE_GLITCH)->count, 2);
    assert_contains(found(&board, LCDC_RULE_GLITCH)->message, "/CS");
}
