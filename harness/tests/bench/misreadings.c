/* Each way of garbling a right start-up is named, and the start-up itself is not accused. */
#include "harness/base/list.h"
#include "harness/tests/bench/rig.h"

enum { DATA = 0x100 };

static const unsigned text_start[] = {0x38, 0x38, 0x38, 0x0C, 0x01, 0x06, DATA | 'H', DATA | 'i'};

/* The flow chart of the SSD1306's application note, and two bytes of dots. */
static const unsigned oled_start[] = {0xA8, 0x3F, 0xD3, 0x00, 0x40,        0xA1,       0xC8,
                                      0xDA, 0x12, 0x81, 0x7F, 0xA4,        0xA6,       0xD5,
                                      0x80, 0x8D, 0x14, 0xAF, DATA | 0x7E, DATA | 0x11};

static unsigned as_meant(unsigned word)
{
    return word;
}

static unsigned mirrored(unsigned word)
{
    unsigned result = word & DATA;
    for (unsigned bit = 0; bit < 8; bit++) {
        result |= (word >> bit & 1U) << (7 - bit);
    }
    return result;
}

static unsigned nibbles_swapped(unsigned word)
{
    return (word & DATA) | (word & 0x0F) << 4 | (word >> 4 & 0x0F);
}
static unsigned nibbles_mirrored(unsigned word)
{
    return nibbles_swapped(mirrored(word));
}
static unsigned other_register(unsigned word)
{
    return word ^ DATA;
}
static unsigned rotated_right(unsigned word)
{
    return (word & DATA) | (word & 0xFF) >> 1 | (word & 1U) << 7;
}
static unsigned rotated_left(unsigned word)
{
    return (word & DATA) | (word & 0x7F) << 1 | (word >> 7 & 1U);
}

/* `words` is NULL where no misreading may be named. */
static void assert_named(rig *board, const char *words)
{
    lcdc_bench_set_span(board->bench, LCDC_SPAN_SETTLED);
    put(board, board->now + 100 * MS, 0, LOW);
    finish(board);
    const lcdc_finding *finding = found(board, LCDC_RULE_BUS_ORDER);
    cr_assert_eq(finding != NULL, words != NULL, "%s", finding != NULL ? finding->message : words);
    if (words != NULL) {
        assert_contains(finding->message, words);
        cr_assert_eq(finding->severity, LCDC_ERROR);
    }
}

static void write_word(rig *board, unsigned word)
{
    write_at(board, board->now + READY, (word & DATA) != 0, (uint8_t)word);
}

Test(misreadings, on_eight_lines)
{
    const struct {
        unsigned (*garble)(unsigned);
        const char *words;
    } cases[] = {{as_meant, NULL},
                 {mirrored, "DB7..0 seem to be in reverse order"},
                 {nibbles_swapped, "DB7..4 and DB3..0 seem to be swapped"},
                 {other_register, "RS seems to be inverted"}};
    for (size_t index = 0; index < LCDC_COUNT(cases); index++) {
        rig board = open_rig("");
        for (size_t step = 0; step < LCDC_COUNT(text_start); step++) {
            write_word(&board, cases[index].garble(text_start[step]));
        }
        assert_named(&board, cases[index].words);
    }
}

Test(misreadings, on_four_lines)
{
    /* The first two are the lone nibbles 3, 3, 3, 2, which some cores send as they send any byte. */
    static const unsigned start[] = {0x33, 0x32, 0x28, 0x0C, 0x01, 0x06, DATA | 'H', DATA | 'i'};
    const struct {
        unsigned (*wake_up)(unsigned), (*garble)(unsigned);
        const char *words;
    } cases[] = {{as_meant, as_meant, NULL},
                 {nibbles_mirrored, nibbles_mirrored, "DB7..4 seem to be in reverse order"},
                 {as_meant, nibbles_swapped, "low nibble"},
                 {nibbles_swapped, nibbles_swapped, "low nibble"}};
    for (size_t index = 0; index < LCDC_COUNT(cases); index++) {
        rig board = open_wired_rig("", LCDC_PIN_DB_HIGH | LCDC_PIN_E | LCDC_PIN_RS, LCDC_VIEW_MASTER);
        for (size_t step = 0; step < LCDC_COUNT(start); step++) {
            unsigned word = (step < 2 ? cases[index].wake_up : cases[index].garble)(start[step]);
            write_word(&board, word & (DATA | 0xF0));
            write_word(&board, (word & DATA) | (word & 0x0F) << 4);
        }
        assert_named(&board, cases[index].words);
    }
}

typedef struct spi_habit {
    unsigned (*garble)(unsigned);
    int lag;       /* of MOSI behind the clock, in bits */
    bool mode_1;   /* the bits move just after the clock rises */
    bool early_dc; /* D/C takes the next byte's level before the last bit */
    bool selects_high;
    const char *words;
} spi_habit;

static void after(rig *board, uint32_t pins, bool high)
{
    put(board, board->now + US, pins, high ? HIGH : LOW);
}

static void send_on_spi(rig *board, const spi_habit *habit, const unsigned *words, int count)
{
    after(board, LCDC_PIN_CS, !habit->selects_high);
    board->now = 200 * MS;
    for (int bit = 0; bit < 8 * count; bit++) {
        int sent = bit - habit->lag, owner = (bit + (habit->early_dc && bit + 1 < 8 * count)) / 8;
        bool high =
            sent >= 0 && sent < 8 * count && (habit->garble(words[sent / 8]) >> (7 - sent % 8) & 1U) != 0;
        after(board, LCDC_PIN_CS, habit->selects_high);
        after(board, LCDC_PIN_RS, (habit->garble(words[owner]) & DATA) != 0);
        after(board, habit->mode_1 ? 0 : LCDC_PIN_MOSI, high);
        after(board, LCDC_PIN_SCK, true);
        after(board, LCDC_PIN_MOSI, high);
        after(board, LCDC_PIN_SCK, false);
        after(board, bit % 8 == 7 ? LCDC_PIN_CS : 0, !habit->selects_high);
    }
}

static rig open_spi(const char *options)
{
    return open_wired_rig(options, LCDC_PIN_SCK | LCDC_PIN_MOSI | LCDC_PIN_RS | LCDC_PIN_CS,
                          LCDC_VIEW_MASTER);
}

Test(misreadings, on_spi)
{
    const spi_habit habits[] = {{as_meant, .words = NULL},
                                {mirrored, .words = "least significant bit first"},
                                {nibbles_swapped, .words = "low nibble"},
                                {as_meant, .mode_1 = true, .words = "another SPI mode"},
                                {as_meant, .lag = 1, .words = "one clock late"},
                                {as_meant, .lag = -1, .words = "one clock early"},
                                {rotated_right, .words = "one clock late"},
                                {rotated_left, .words = "one clock early"},
                                {other_register, .words = "D/C seems to be inverted"},
                                {as_meant, .selects_high = true, .words = "polarity of /CS"}};
    for (const spi_habit *habit = habits; habit < habits + LCDC_COUNT(habits); habit++) {
        rig board = open_spi("--module ssd1306");
        send_on_spi(&board, habit, oled_start, LCDC_COUNT(oled_start));
        assert_named(&board, habit->words);
    }
}

Test(misreadings, a_dc_that_moves_inside_a_byte)
{
    static const unsigned start[] = {0x11, 0x3A, DATA | 0x55, 0x36, DATA | 0x00, 0x21,        0x2A, DATA,
                                     DATA, DATA, DATA | 0xEF, 0x29, 0x2C,        DATA | 0xF8, DATA};
    for (int early = 0; early < 2; early++) {
        rig board = open_spi("--module st7789 --allow busy");
        send_on_spi(&board, &(spi_habit){as_meant, .early_dc = early}, start, LCDC_COUNT(start));
        assert_named(&board, early ? "moved inside a byte" : NULL);
    }
}

Test(misreadings, a_select_that_is_stuck)
{
    rig board = open_spi("--module ssd1306");
    after(&board, LCDC_PIN_CS, true);
    board.now = 200 * MS;
    for (size_t bit = 0; bit < 8 * LCDC_COUNT(oled_start); bit++) {
        after(&board, LCDC_PIN_RS, (oled_start[bit / 8] & DATA) != 0);
        after(&board, LCDC_PIN_MOSI, (oled_start[bit / 8] >> (7 - bit % 8) & 1U) != 0);
        after(&board, LCDC_PIN_SCK, true);
        after(&board, LCDC_PIN_SCK, false);
    }
    assert_named(&board, "/CS never moves");
}

Test(misreadings, noise_is_explained_by_none)
{
    unsigned noise[64], state = 1;
    for (int round = 0; round < 50; round++) {
        for (size_t index = 0; index < LCDC_COUNT(noise); index++) {
            state = state * 1103515245U + 12345U;
            noise[index] = state >> 16 & 0x1FF;
        }
        rig board = open_spi("--module ssd1306");
        send_on_spi(&board, &(spi_habit){.garble = as_meant}, noise, LCDC_COUNT(noise));
        assert_named(&board, NULL);
    }
}
