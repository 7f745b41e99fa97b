/* The read side. WH1602D: tDDR 100 ns, tDHR 10 ns. WG12232A: tOH6 10 to 60 ns. */
#include "harness/tests/bench/rig.h"

#define OPENED (READY + MS)
#define CLOSED (OPENED + 500 * NS)

/* The status then is: not busy, address 05h. */
static rig reading(lcdc_view view)
{
    rig board = open_wired_rig("", LCDC_PIN_ALL, view);
    command(&board, 0x85);
    open_read(&board, OPENED);
    return board;
}

Test(reads, the_module_drives_true_data_only_inside_its_window)
{
    rig board = reading(LCDC_VIEW_MASTER);
    cr_assert_eq(drive_at(&board, OPENED).next_change, OPENED + 1);
    lcdc_drive drive = drive_at(&board, OPENED + 100 * NS - 1);
    cr_assert(drive.driven == 0xFF && drive.high == 0xFA && drive.phase == LCDC_READ_EARLY &&
              drive.data == 0x05);
    cr_assert_eq(drive.next_change, OPENED + 100 * NS);
    drive = drive_at(&board, OPENED + 100 * NS);
    cr_assert(drive.high == 0x05 && drive.phase == LCDC_READ_VALID && drive.next_change == LCDC_NEVER);
    put(&board, CLOSED, LCDC_PIN_E, LOW);
    cr_assert_eq(drive_at(&board, CLOSED + 10 * NS - 1).driven, 0xFF);
    cr_assert_eq(drive_at(&board, CLOSED + 10 * NS).high, 0x05);
    drive = drive_at(&board, CLOSED + 10 * NS + 1);
    cr_assert(drive.driven == 0 && drive.high == 0xFA && drive.phase == LCDC_READ_LATE);
}

static rig sampling(lcdc_time time)
{
    rig board = reading(LCDC_VIEW_MASTER);
    if (time < CLOSED) {
        sample_at(&board, time);
    }
    put(&board, CLOSED, LCDC_PIN_E, LOW);
    if (time >= CLOSED) {
        sample_at(&board, time);
    }
    finish(&board);
    return board;
}

Test(reads, a_sample_outside_the_window_is_named)
{
    static const struct {
        lcdc_time time;
        const char *broken;
    } cases[] = {{OPENED, "read-access"},
                 {OPENED + 100 * NS - 1, "read-access"},
                 {OPENED + 100 * NS, ""},
                 {CLOSED + 10 * NS, ""},
                 {CLOSED + 10 * NS + 1, "read-hold"}};
    for (size_t index = 0; index < sizeof cases / sizeof cases[0]; index++) {
        rig board = sampling(cases[index].time);
        assert_broken(&board, cases[index].broken);
        cr_assert_null(lcdc_bench_unchecked(board.bench, LCDC_RULE_READ_ACCESS));
    }
}

Test(reads, what_cannot_be_seen_is_not_called_checked)
{
    rig board = reading(LCDC_VIEW_NET);
    put_data(&board, OPENED + 100 * NS, 0x05);
    put(&board, CLOSED, LCDC_PIN_E, LOW);
    finish(&board);
    assert_broken(&board, "");
    cr_assert_not_null(lcdc_bench_unchecked(board.bench, LCDC_RULE_CONTENTION));
    cr_assert_not_null(lcdc_bench_unchecked(board.bench, LCDC_RULE_READ_HOLD));
}

Test(reads, driving_one_line_during_a_read_is_contention)
{
    rig board = reading(LCDC_VIEW_MASTER);
    put(&board, CLOSED - 1, 0x01, LOW);
    put(&board, CLOSED, LCDC_PIN_E, LOW);
    finish(&board);
    assert_broken(&board, "contention");
    cr_assert_eq(found(&board, LCDC_RULE_CONTENTION)->count, 1);
    assert_contains(found(&board, LCDC_RULE_CONTENTION)->message, "DB0 ");
}

static rig turning_around(const char *options, lcdc_time gap, uint32_t pins, level value)
{
    rig board = open_rig(options);
    open_read(&board, OPENED);
    put(&board, CLOSED, LCDC_PIN_E, LOW);
    put(&board, CLOSED + gap, pins, value);
    finish(&board);
    return board;
}

Test(reads, the_turn_off_time_belongs_to_the_read)
{
    rig board = turning_around("", 10 * NS, LCDC_PIN_DB, LOW);
    assert_broken(&board, "");
    board = turning_around("", 10 * NS - 1, LCDC_PIN_DB, LOW);
    assert_broken(&board, "contention");
    board = turning_around("--module wg12232a", 60 * NS, LCDC_PIN_DB, LOW);
    assert_broken(&board, "");
    board = turning_around("--module wg12232a", 60 * NS - 1, LCDC_PIN_DB, LOW);
    assert_broken(&board, "contention");
    board = turning_around("--module wg12232a", 60 * NS, LCDC_PIN_E2, HIGH);
    assert_broken(&board, "");
    board = turning_around("--module wg12232a", 60 * NS - 1, LCDC_PIN_E2, HIGH);
    assert_broken(&board, "contention");
}

Test(reads, two_chips_cannot_answer_at_once)
{
    rig board = open_wired_rig("--module wh4004a", LCDC_PIN_ALL, LCDC_VIEW_RECORDED);
    open_read(&board, OPENED);
    put(&board, OPENED, LCDC_PIN_E2, HIGH);
    put(&board, CLOSED, LCDC_PIN_E | LCDC_PIN_E2, LOW);
    finish(&board);
    assert_broken(&board, "contention");
    cr_assert_eq(found(&board, LCDC_RULE_CONTENTION)->count, 1);
}

Test(reads, a_recording_is_compared_with_the_model)
{
    for (uint8_t shown = 0x04; shown <= 0x05; shown++) {
        rig board = reading(LCDC_VIEW_RECORDED);
        put_data(&board, OPENED + 80 * NS, shown);
        cr_assert_eq(drive_at(&board, OPENED + 200 * NS).driven, 0);
        put(&board, CLOSED, LCDC_PIN_E, LOW);
        finish(&board);
        assert_broken(&board, shown == 0x05 ? "" : "readback");
    }
}

Test(reads, a_recording_without_a_module_is_not_compared)
{
    rig board = reading(LCDC_VIEW_RECORDED);
    put(&board, CLOSED, LCDC_PIN_E, LOW);
    finish(&board);
    assert_broken(&board, "");
}

Test(reads, a_sample_too_coarse_to_see_the_answer_is_not_compared)
{
    rig board = open_wired_rig("--resolution 500ns", LCDC_PIN_ALL, LCDC_VIEW_RECORDED);
    open_read(&board, OPENED);
    put_data(&board, OPENED, 0x7F);
    put(&board, CLOSED, LCDC_PIN_E, LOW);
    finish(&board);
    assert_broken(&board, "");
}
