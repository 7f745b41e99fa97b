/* x, z and U on the pins. */
#include "harness/tests/bench/rig.h"

static rig writing_with(uint32_t pins, level value, lcdc_time from, uint8_t instruction)
{
    rig board = open_rig("");
    put_data(&board, MS, instruction);
    put(&board, READY, pins, value);
    put(&board, READY, LCDC_PIN_E, HIGH);
    if (from < US) {
        put_data(&board, READY + from, instruction);
    }
    put(&board, READY + US, LCDC_PIN_E, LOW);
    finish(&board);
    return board;
}

Test(levels, a_pin_that_the_chip_takes_needs_one)
{
    static const char *const names[] = {[X] = " x ", [Z] = " z ", [U] = " U "};
    for (level value = X; value <= U; value++) {
        const uint32_t taken[] = {LCDC_PIN_RS, LCDC_PIN_RW, 0x80, 0x01};
        for (size_t index = 0; index < 4; index++) {
            rig board = writing_with(taken[index], value, US, 0x0C);
            assert_broken(&board, "undefined-level");
            assert_contains(found(&board, LCDC_RULE_UNDEFINED_LEVEL)->message, names[value]);
        }
    }
}

Test(levels, data_may_float_early_in_the_strobe)
{
    rig board = writing_with(LCDC_PIN_DB, Z, US - 40 * NS, 0x0C);
    assert_broken(&board, "");
}

static rig waking_with_open_lines(uint8_t instruction)
{
    rig board = open_rig("");
    put(&board, 0, LCDC_PIN_DB_LOW, Z);
    put(&board, MS, instruction, HIGH);
    put(&board, READY, LCDC_PIN_E, HIGH);
    put(&board, READY + US, LCDC_PIN_E, LOW);
    finish(&board);
    return board;
}

Test(levels, the_low_lines_may_be_open_for_a_function_set_only)
{
    rig board = waking_with_open_lines(0x30);
    assert_broken(&board, "");
    board = waking_with_open_lines(0x80);
    assert_broken(&board, "undefined-level");
    board = writing_with(LCDC_PIN_DB_LOW, Z, US, 0x30);
    assert_broken(&board, "undefined-level");
}

Test(levels, data_needs_eight_lines_or_four_bit_mode)
{
    for (int narrowed = 0; narrowed <= 1; narrowed++) {
        rig board = open_wired_rig("", LCDC_PIN_ALL & ~LCDC_PIN_DB_LOW, LCDC_VIEW_MASTER);
        command(&board, narrowed ? 0x20 : 0x30);
        command(&board, 0x00);
        command(&board, 0xC0);
        print(&board, "@P");
        finish(&board);
        cr_assert_eq(found(&board, LCDC_RULE_UNDEFINED_LEVEL) == NULL, narrowed);
        cr_assert_eq(lcdc_bench_verdict(board.bench), narrowed ? LCDC_PASS : LCDC_FAIL);
    }
}

static rig starting_undefined(lcdc_time until, level then)
{
    rig board = open_rig("");
    put_data(&board, 0, 0x38);
    put(&board, 0, LCDC_PIN_E, U);
    put(&board, until, LCDC_PIN_E, then);
    finish(&board);
    return board;
}

Test(levels, a_strobe_may_be_undefined_until_the_chip_listens)
{
    rig board = starting_undefined(40 * MS, LOW);
    assert_broken(&board, "");
    cr_assert_eq(lcdc_bench_verdict(board.bench), LCDC_EMPTY);
    board = starting_undefined(40 * MS + 1, LOW);
    cr_assert_eq(found(&board, LCDC_RULE_UNDEFINED_LEVEL)->severity, LCDC_WARNING);
    board = starting_undefined(MS, HIGH);
    cr_assert_eq(found(&board, LCDC_RULE_UNDEFINED_LEVEL)->severity, LCDC_WARNING);
    board = starting_undefined(MS, U);
    cr_assert_eq(found(&board, LCDC_RULE_UNDEFINED_LEVEL)->severity, LCDC_ERROR);
    assert_contains(found(&board, LCDC_RULE_UNDEFINED_LEVEL)->message, "E stayed U");
}

Test(levels, a_later_error_takes_the_place_of_a_warning)
{
    rig board = open_rig("");
    put(&board, 0, LCDC_PIN_E, X);
    put(&board, 45 * MS, LCDC_PIN_E, LOW);
    command(&board, 0x38);
    put(&board, READY + MS, LCDC_PIN_E, Z);
    put(&board, READY + 2 * MS, LCDC_PIN_E, LOW);
    finish(&board);
    const lcdc_finding *finding = found(&board, LCDC_RULE_UNDEFINED_LEVEL);
    cr_assert(finding->severity == LCDC_ERROR && finding->count == 2 && finding->at == READY + MS);
    cr_assert_eq(lcdc_bench_transfers(board.bench), 1, "z to idle is no edge");
}

Test(levels, a_deselected_chip_ignores_its_strobes)
{
    rig board = open_rig("--module wg240128r5");
    put(&board, 0, LCDC_PIN_CS, HIGH);
    put(&board, MS, LCDC_PIN_WR, X);
    cr_assert_eq(drive_at(&board, 2 * MS).driven, LCDC_PIN_BUSY | LCDC_PIN_INT);
    assert_broken(&board, "");
    put(&board, 3 * MS, LCDC_PIN_CS, LOW);
    finish(&board);
    assert_broken(&board, "undefined-level");
}
