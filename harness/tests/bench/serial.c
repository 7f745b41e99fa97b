/* What the serial buses do at their corners. The vectors have each window. */
#include "harness/tests/bench/rig.h"

#define SPI_PINS (LCDC_PIN_SCK | LCDC_PIN_MOSI | LCDC_PIN_RS | LCDC_PIN_CS)

enum { NOP = 0xE3 };

static rig open_spi(const char *options, uint32_t wired)
{
    rig board = open_wired_rig(options, wired, LCDC_VIEW_MASTER);
    put(&board, 0, LCDC_PIN_SCK | LCDC_PIN_MOSI | LCDC_PIN_RS, LOW);
    put(&board, 0, LCDC_PIN_CS, HIGH);
    board.now = 200 * MS;
    return board;
}

static void after(rig *board, uint32_t pins, level value)
{
    put(board, board->now + US, pins, value);
}

/* Each bit moves as the clock falls, and the clock is left high. */
static void shift(rig *board, unsigned bits, unsigned count)
{
    while (count-- > 0) {
        after(board, LCDC_PIN_SCK, LOW);
        put(board, board->now, LCDC_PIN_MOSI, (bits >> count & 1U) != 0 ? HIGH : LOW);
        after(board, LCDC_PIN_SCK, HIGH);
    }
}

static void frame(rig *board, unsigned bits, unsigned count)
{
    after(board, LCDC_PIN_CS, LOW);
    shift(board, bits, count);
    after(board, LCDC_PIN_CS, HIGH);
}

Test(serial, clocks_without_the_select_do_nothing)
{
    rig board = open_spi("--module ssd1306", SPI_PINS);
    shift(&board, 0x15, 5);
    frame(&board, NOP, 8);
    shift(&board, 0x5, 3);
    frame(&board, NOP, 8);
    finish(&board);
    cr_assert_eq(lcdc_bench_transfers(board.bench), 2);
    assert_broken(&board, "");
}

Test(serial, a_cut_byte_is_an_error_and_one_spare_clock_a_warning)
{
    const struct {
        unsigned bits, count;
        lcdc_severity severity;
    } frames[] = {{NOP << 1, 9, LCDC_WARNING},
                  {NOP << 2, 10, LCDC_ERROR},
                  {1, 1, LCDC_ERROR},
                  {NOP >> 1, 7, LCDC_ERROR}};
    for (size_t index = 0; index < sizeof frames / sizeof *frames; index++) {
        rig board = open_spi("--module ssd1306", SPI_PINS);
        frame(&board, frames[index].bits, frames[index].count);
        frame(&board, NOP, 8);
        finish(&board);
        assert_broken(&board, "framing");
        cr_assert_eq(found(&board, LCDC_RULE_FRAMING)->severity, frames[index].severity);
        cr_assert_eq(lcdc_bench_transfers(board.bench), 1 + frames[index].count / 8);
    }
}

Test(serial, registers_that_take_their_resting_levels_send_no_bit)
{
    rig board = open_wired_rig("--module ssd1306", SPI_PINS, LCDC_VIEW_MASTER);
    put(&board, 0, SPI_PINS, LOW);
    put(&board, 10 * NS, SPI_PINS & ~LCDC_PIN_RS, HIGH);
    board.now = 200 * MS;
    frame(&board, NOP, 8);
    finish(&board);
    assert_broken(&board, "");
}

Test(serial, without_a_select_only_a_reset_restores_the_count)
{
    rig board = open_spi("--module ssd1306", (SPI_PINS & ~LCDC_PIN_CS) | LCDC_PIN_RES);
    shift(&board, 0x5, 3);
    after(&board, LCDC_PIN_RES, LOW);
    put(&board, board.now + MS, LCDC_PIN_RES, HIGH);
    shift(&board, 0xAF, 8);
    finish(&board);
    cr_assert_eq(lcdc_bench_transfers(board.bench), 1);
    assert_broken(&board, "");
}

Test(serial, data_that_moves_at_its_edge_fails_inside_any_band)
{
    rig board = open_spi("--module ili9341", SPI_PINS);
    after(&board, LCDC_PIN_CS, LOW);
    shift(&board, 0, 8);
    put(&board, board.now, LCDC_PIN_MOSI, HIGH);
    finish(&board);
    cr_assert_eq(found(&board, LCDC_RULE_DATA_HOLD)->severity, LCDC_ERROR);
}

Test(serial, an_undefined_bit_is_named)
{
    rig board = open_spi("--module ssd1306", SPI_PINS);
    after(&board, LCDC_PIN_CS, LOW);
    after(&board, LCDC_PIN_MOSI, X);
    after(&board, LCDC_PIN_SCK, HIGH);
    finish(&board);
    assert_contains(found(&board, LCDC_RULE_UNDEFINED_LEVEL)->message, "read as x (unknown) when");
}

/* RDID1 of an ST7789 is 85h, and valid 50 ns after the fall. */
Test(serial, an_answer_is_wrong_until_its_access_time)
{
    rig board = open_spi("--module st7789", SPI_PINS);
    after(&board, LCDC_PIN_CS, LOW);
    shift(&board, 0xDA, 8);
    after(&board, LCDC_PIN_SCK, LOW);
    put(&board, board.now, LCDC_PIN_MOSI, Z);
    lcdc_time fell = board.now;
    cr_assert_eq(drive_at(&board, fell + 49 * NS).high, 0);
    sample_at(&board, fell + 49 * NS);
    lcdc_drive valid = drive_at(&board, fell + 50 * NS);
    cr_assert(valid.driven == LCDC_PIN_MOSI && valid.high == LCDC_PIN_MOSI);
    sample_at(&board, fell + 50 * NS);
    put(&board, fell + US, LCDC_PIN_MOSI, LOW);
    after(&board, LCDC_PIN_SCK, HIGH);
    finish(&board);
    assert_broken(&board, "read-access contention");
    cr_assert_eq(found(&board, LCDC_RULE_READ_ACCESS)->count, 1);
}

/* As in a public capture at 2 MHz, where one START in a hundred has such a dip. */
Test(serial, a_dip_of_scl_for_one_sample_at_a_start_is_no_clock)
{
    for (lcdc_time samples = 1; samples <= 2; samples++) {
        const uint32_t lines = LCDC_PIN_SCL | LCDC_PIN_SDA;
        rig board =
            open_wired_rig("--module ssd1306 --bus i2c --resolution 500ns", lines, LCDC_VIEW_RECORDED);
        put(&board, 0, lines, HIGH);
        put(&board, MS, lines, LOW);
        put(&board, MS + samples * 500 * NS, LCDC_PIN_SCL, HIGH);
        for (unsigned bit = 27; bit-- > 0;) {
            after(&board, LCDC_PIN_SCL, LOW);
            after(&board, LCDC_PIN_SDA, ((0x78U << 19 | NOP << 1) >> bit & 1U) != 0 ? HIGH : LOW);
            after(&board, LCDC_PIN_SCL, HIGH);
        }
        finish(&board);
        cr_assert_eq(lcdc_bench_transfers(board.bench), samples == 1);
        cr_assert_eq(lcdc_bench_finding(board.bench, 0) == NULL, samples == 1);
    }
}

/* TOH: the chip has let go of the line 50 ns after the last rise. TACC: a bit outlasts the next fall by 10
 * ns. */
Test(serial, an_answer_lingers)
{
    for (lcdc_time miss = 0; miss <= NS; miss += NS) {
        rig board = open_spi("--module st7789 --limit TSCC=1ns --limit TSHR=1ns", SPI_PINS);
        after(&board, LCDC_PIN_CS, LOW);
        shift(&board, 0xDA, 8);
        for (unsigned bit = 0; bit < 8; bit++) {
            after(&board, LCDC_PIN_SCK, LOW);
            put(&board, board.now, LCDC_PIN_MOSI, Z);
            if (bit == 1) {
                sample_at(&board, board.now + 10 * NS + miss);
            }
            after(&board, LCDC_PIN_SCK, HIGH);
        }
        put(&board, board.now + 20 * NS, LCDC_PIN_CS, HIGH);
        put(&board, board.now + 30 * NS - miss, LCDC_PIN_MOSI, LOW);
        finish(&board);
        assert_broken(&board, miss == 0 ? "" : "read-access contention");
        cr_assert_eq(window(&board, LCDC_RULE_READ_HOLD, true)->checked, miss == 0);
    }
}

Test(serial, an_undefined_dc_and_a_clock_of_no_width_are_found)
{
    rig board = open_spi("--module ssd1306", SPI_PINS);
    after(&board, LCDC_PIN_RS, X);
    frame(&board, NOP, 8);
    after(&board, LCDC_PIN_CS, LOW);
    after(&board, LCDC_PIN_SCK, LOW);
    put(&board, board.now, LCDC_PIN_SCK, HIGH);
    finish(&board);
    assert_broken(&board, "undefined-level glitch");
}

Test(serial, each_malformed_st7920_frame_is_named)
{
    static const struct {
        unsigned bits, count;
        const char *words;
    } frames[] = {{0xF83800, 24, "not followed by four zeros"},
                  {0xF93000, 24, "does not end in a zero"},
                  {0xF830F8, 24, "a start byte came before"},
                  {0xFC3000, 24, "cannot read"},
                  {0x924924, 24, "without a start byte"},
                  {0xF830, 16, "the select ended before"},
                  {0x30, 8, "had no start byte"},
                  {0xF83000, 0, "ran while CS was idle"}};
    for (size_t index = 0; index < sizeof frames / sizeof *frames; index++) {
        const uint32_t pins = LCDC_PIN_SCK | LCDC_PIN_MOSI | LCDC_PIN_CS;
        rig board = open_wired_rig("--module st7920 --bus serial", pins, LCDC_VIEW_MASTER);
        put(&board, 0, pins, LOW);
        put(&board, READY, LCDC_PIN_CS, frames[index].count != 0 ? HIGH : LOW);
        shift(&board, frames[index].bits, frames[index].count != 0 ? frames[index].count : 24);
        after(&board, LCDC_PIN_CS, LOW);
        finish(&board);
        assert_contains(found(&board, LCDC_RULE_FRAMING)->message, frames[index].words);
    }
}

/* S is a START or, in a clock's high time, a fall of SDA; P such a rise; g a pulse of no width on SCL. The
 * rest are clocks: 0, z, x, and 1 for SDA driven high. */
static rig play_i2c(const char *steps)
{
    rig board = open_wired_rig("--module ssd1306 --bus i2c", LCDC_PIN_SCL | LCDC_PIN_SDA, LCDC_VIEW_MASTER);
    put(&board, 0, LCDC_PIN_SCL | LCDC_PIN_SDA, Z);
    for (; *steps != '\0'; steps++) {
        const char *levels = "01xz", *bit = strchr(levels, *steps);
        if (bit != NULL) {
            after(&board, LCDC_PIN_SCL, LOW);
            after(&board, LCDC_PIN_SDA, (level)(bit - levels));
            after(&board, LCDC_PIN_SCL, Z);
        } else if (*steps == 'g') {
            after(&board, LCDC_PIN_SCL, HIGH);
            after(&board, LCDC_PIN_SCL, LOW);
            put(&board, board.now, LCDC_PIN_SCL, HIGH);
        } else if (*steps != ' ') {
            put(&board, board.now + 2 * US, LCDC_PIN_SDA, *steps == 'S' ? LOW : Z);
        }
    }
    finish(&board);
    return board;
}

Test(serial, each_i2c_fault_is_named)
{
    static const char *const cases[][3] = {
        {"S 0zzzz000z 00000000z zzz000zzz 0P", "", NULL},
        {"S 0zzzz000z 0000000zz zzz000zzz 0P", "framing", "01h came where the chip takes a control byte"},
        {"S 0zzzz000z 00000000z zzz000zz0 PS", "framing", "a real one would see neither"},
        {"S 0zzzz000z 00000000z zzz000zz1 0P", "contention", "against the chip's acknowledge"},
        {"S 0zzzz000z 00000000z zzz000zxz 0P", "undefined-level", "SDA"},
        {"S 0zzzz000z 00000000z zzz000zzg z 0P", "glitch", "SCL"}};
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++) {
        rig board = play_i2c(cases[index][0]);
        assert_broken(&board, cases[index][1]);
        if (cases[index][2] != NULL) {
            assert_contains(lcdc_bench_finding(board.bench, 0)->message, cases[index][2]);
        }
    }
}

static const char *risks_of(const rig *board)
{
    const char *risks = "";
    const lcdc_note *note = NULL;
    for (size_t index = 0; (note = lcdc_bench_note_at(board->bench, index)) != NULL; index++) {
        risks = strcmp(note->label, "risk") == 0 ? format("%s%s", risks, note->text) : risks;
    }
    return risks;
}

Test(serial, an_st7789_may_lose_a_madctl_in_the_120_ms_after_sleep_out)
{
    for (lcdc_time early = 0; early < 2; early++) {
        rig board = open_spi("--module st7789", SPI_PINS);
        frame(&board, 0x11, 8);
        board.now += 120 * MS - 18 * US - early; /* a frame takes 18 us */
        frame(&board, 0x36, 8);
        finish(&board);
        cr_assert_eq(strstr(risks_of(&board), "120 ms") != NULL, early);
    }
}

Test(serial, an_st7789_without_a_select_wants_its_clock_to_rest_high)
{
    for (level rest = LOW; rest <= HIGH; rest++) {
        rig board = open_wired_rig("--module st7789", SPI_PINS & ~LCDC_PIN_CS, LCDC_VIEW_MASTER);
        put(&board, 0, LCDC_PIN_SCK, rest);
        for (int byte = 0; byte < 3; byte++) {
            board.now += 200 * MS;
            shift(&board, 0x13, 8);
            after(&board, LCDC_PIN_SCK, rest);
        }
        finish(&board);
        cr_assert_eq(strstr(risks_of(&board), "mode 3") != NULL, rest == LOW);
    }
}

Test(serial, data_that_moves_with_the_clock_is_told_to_come_before_it)
{
    rig board = open_spi("--module ssd1306", SPI_PINS);
    after(&board, LCDC_PIN_CS, LOW);
    after(&board, LCDC_PIN_SCK | LCDC_PIN_MOSI, HIGH);
    finish(&board);
    assert_contains(found(&board, LCDC_RULE_DATA_HOLD)->fix, "put each bit on SDIN as SCLK falls");
}
