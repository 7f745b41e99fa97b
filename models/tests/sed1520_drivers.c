/* The command sequences of four public drivers, each drawing the same picture on a WG12232A. */
#include "models/tests/rig.h"

static void open_and_pulse_res(void)
{
    rig_open("wg12232a");
    set_res(0, false);
    set_res(LCDC_MS, true);
}

static uint8_t picture(unsigned page, unsigned x)
{
    return (uint8_t)(x * 37 + page * 101 + 1);
}

#define TO_BOTH(...)                               \
    for (rig.chip = 0; rig.chip < 2; rig.chip++) { \
        COMMANDS(__VA_ARGS__);                     \
    }

static void send_half_page(unsigned chip, unsigned page)
{
    rig.chip = chip;
    for (unsigned segment = 0; segment < 61; segment++) {
        SEND(DATA, picture(page, chip * 61 + segment));
    }
}

static void expect_picture(bool mirrored)
{
    const lcdc_bitmap *dots = &screen_at(LCDC_NO_TIME)->dots;
    for (unsigned y = 0; y < 32; y++) {
        for (unsigned x = 0; x < 122; x++) {
            unsigned from = mirrored ? x / 61 * 61 + 60 - x % 61 : x;
            if (lcdc_bitmap_get(dots, x, y) != (picture(y / 8, from) >> y % 8 & 1)) {
                cr_assert_fail("dot %u, %u", x, y);
            }
        }
    }
    for (rig.chip = 0; rig.chip < 2; rig.chip++) {
        finish_after(LCDC_S);
    }
    EXPECT_CLEAN();
}

static void send_frame(uint8_t first_column)
{
    for (unsigned half = 0; half < 8; half++) {
        rig.chip = half % 2;
        COMMANDS(first_column, (uint8_t)(0xB8 + half / 2));
        send_half_page(half % 2, half / 2);
    }
}

Test(sed1520, u8g2_draws_its_picture)
{
    open_and_pulse_res();
    TO_BOTH(0xC0, 0xA0, 0xA4, 0xA9)
    send_frame(0x00);
    TO_BOTH(0xAF)
    expect_picture(false);
}

Test(sed1520, crystalfontz_draws_its_picture)
{
    open_and_pulse_res();
    TO_BOTH(0xE2, 0xA0, 0xA4, 0xA9, 0xC0, 0xB8, 0x00, 0xAF)
    for (uint8_t page = 0; page < 4; page++) {
        TO_BOTH(0xB8 + page, 0x00)
        send_half_page(0, page);
        send_half_page(1, page);
    }
    expect_picture(false);
}

Test(sed1520, lcdproc_draws_its_picture_either_way_round)
{
    for (uint8_t reversed = 0; reversed < 2; reversed++) {
        rig_open("wg12232a");
        TO_BOTH(0xE2, 0xA0 + reversed, 0xAF, 0xC0, 0xBB)
        for (uint8_t page = 0; page < 4; page++) {
            TO_BOTH(0xB8 + page)
            for (unsigned chip = 0; chip < 2; chip++) {
                rig.chip = chip;
                COMMANDS(reversed ? 0x13 : 0x00);
                send_half_page(chip, page);
            }
        }
        expect_picture(reversed);
    }
}

Test(sed1520, the_sbn1661g_driver_draws_and_reads_back_without_res)
{
    rig_open("wg12232a");
    TO_BOTH(0xA4, 0xA9, 0xA0, 0xEE, 0xC0, 0xAF)
    send_frame(0x00);
    COMMANDS(0xBA, 7, 0xE0);
    read_byte(DATA);
    EXPECT_EQ(read_byte(DATA), picture(2, 61 + 7));
    COMMANDS(0xEE);
    EXPECT_EQ(value_of("column"), 7);
    expect_picture(false);
}
