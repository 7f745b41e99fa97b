/* Captures in which a strobe is one sample wide. WH1602D: Clear Display takes up to 1.53 ms. */
#include "harness/tests/bench/rig.h"

static rig polling_after_clear(uint8_t status)
{
    const lcdc_time poll = READY + 1200 * US;
    rig board = open_wired_rig("--resolution 1us", LCDC_PIN_ALL, LCDC_VIEW_RECORDED);
    write_at(&board, READY, false, 0x01);
    open_read(&board, poll);
    put_data(&board, poll, status);
    put(&board, poll + US, LCDC_PIN_E, LOW);
    write_at(&board, poll + 10 * US, false, 0x0C);
    finish(&board);
    return board;
}

Test(coarse, a_status_that_shows_ready_ends_the_wait)
{
    rig board = polling_after_clear(0x00);
    assert_broken(&board, "");
    board = polling_after_clear(0x80);
    assert_broken(&board, "busy");
}
