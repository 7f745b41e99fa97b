/* The ROMs, the font, and the dots that they make. */
#include "models/font.h"
#include "models/tests/rig.h"

static int code_of(const char *rom, uint32_t character)
{
    uint8_t code = 0;
    return lcdc_rom_code(lcdc_rom_find(rom), character, &code) ? code : -1;
}

Test(characters, the_roms_differ_where_their_charts_do)
{
    static const struct {
        const char *rom;
        uint8_t code;
        uint32_t character;
    } charted[] = {{"a00", 0x5C, U'¥'},      {"a00", 0x7E, U'→'},      {"a00", 0xB1, U'ｱ'},
                   {"a00", 0xFF, U'█'},      {"a02", 0x10, U'▶'},      {"a02", 0x5C, '\\'},
                   {"a02", 0x98, 0x1F514},   {"a02", 0xFF, U'ÿ'},      {"european", 0x10, U'±'},
                   {"European", 0x80, U'Ç'}, {"european", 0xFD, U'━'}, {"cyrillic", 0xA0, U'Б'},
                   {"cyrillic", 0xE6, U'щ'}, {"cyrillic", 0x20, ' '},  {"cyrillic", 0x07, U'⑦'}};
    for (size_t index = 0; index < LCDC_COUNT(charted); index++) {
        EXPECT_EQ(lcdc_rom_find(charted[index].rom)->unicode[charted[index].code], charted[index].character);
        EXPECT_EQ(code_of(charted[index].rom, charted[index].character), charted[index].code);
    }
    cr_assert(lcdc_rom_find("a01") == NULL);
}

Test(characters, a_look_alike_stands_in_for_a_missing_character)
{
    EXPECT_EQ(code_of("cyrillic", U'Р'), 'P');
    EXPECT_EQ(code_of("a00", U'°'), 0xDF);
    EXPECT_EQ(code_of("a00", U'µ'), 0xE4);
    EXPECT_EQ(code_of("a02", U'μ'), 0xB5);
    EXPECT_EQ(code_of("a02", U'Г'), 0x92);
    EXPECT_EQ(code_of("a00", U'Ж'), -1);
    EXPECT_EQ(code_of("cyrillic", '{'), -1);
    EXPECT_EQ(code_of("cyrillic", LCDC_UNKNOWN_CHARACTER), -1);
}

Test(characters, every_known_code_has_a_glyph)
{
    static const unsigned known_codes[] = {238, 240, 234, 217}; /* of the 240 above CGRAM */
    static const uint8_t blank[LCDC_TALL_CELL_HEIGHT] = {0};
    size_t index = 0;
    for (const lcdc_rom *rom = NULL; (rom = lcdc_rom_at(index)) != NULL; index++) {
        lcdc_font font;
        unsigned known = 0;
        lcdc_font_load(&font, rom);
        for (unsigned code = 0x10; code < 256; code++) {
            bool empty = memcmp(font.rows[code], blank, sizeof blank) == 0;
            cr_assert(empty == (rom->unicode[code] == ' '), "%s %02X", rom->name, code);
            known += rom->unicode[code] != LCDC_UNKNOWN_CHARACTER;
        }
        EXPECT_EQ(rom->unicode[256], 0);
        EXPECT_EQ(known, known_codes[index]);
    }
    EXPECT_EQ(index, 4);
}

Test(characters, no_two_ascii_characters_look_the_same)
{
    lcdc_font font;
    lcdc_font_load(&font, lcdc_rom_find("a02"));
    for (unsigned a = ' '; a <= '~'; a++) {
        for (unsigned b = ' '; b < a; b++) {
            if (memcmp(font.rows[a], font.rows[b], sizeof font.rows[a]) == 0) {
                cr_assert_fail("%c and %c", a, b);
            }
        }
    }
}

Test(characters, only_the_last_two_columns_of_a00_are_tall)
{
    lcdc_font font;
    lcdc_font_load(&font, lcdc_rom_find("a00"));
    cr_assert(font.rows[0xF0][9] != 0 && font.rows['p'][9] == 0 && font.rows[0xFF][10] == 0);
    lcdc_font_load(&font, lcdc_rom_find("european"));
    cr_assert(font.rows[0xE0][9] == 0 && font.rows['p'][9] == 0);
}

Test(characters, dots_show_glyphs_cgram_and_the_cursor)
{
    rig_open("wh1602d");
    COMMANDS(0x38, 0x48);
    SEND(DATA, 0xF0, 0, 0, 0, 0, 0, 0, 0x01);
    COMMANDS(0xC1);
    SEND(DATA, 'L', 0x09);
    EXPECT_EQ(dark_dots(), 0);
    COMMANDS(0x0C);
    cr_assert(dot(5, 8) && !dot(9, 8) && dot(9, 14) && dot(10, 8) && dot(14, 15));
    EXPECT_EQ(dark_dots(), 11 + 2);
    COMMANDS(0x0F);
    cr_assert(dot(15, 15) && dot(19, 15));
    EXPECT_EQ(dark_dots(), 11 + 2 + 5);
    lcdc_bitmap dots;
    lcdc_screen_dots(screen_at(400 * LCDC_MS), &dots);
    cr_assert(dots.width == 80 && dots.height == 16 && lcdc_bitmap_get(&dots, 17, 9));
    COMMANDS(0x34, 0x81);
    lcdc_screen_dots(screen_at(LCDC_NO_TIME), &dots);
    cr_assert(dots.height == 22 && dot(5, 10) && !dot(5, 7));
}

Test(characters, screens_are_equal_until_one_looks_different)
{
    static lcdc_screen before;
    static const char *const modules[] = {"wh1602d", "wg12232a"};
    static const uint8_t on[] = {0x0C, 0xAF};
    for (size_t index = 0; index < LCDC_COUNT(modules); index++) {
        rig_open(modules[index]);
        cr_assert(index == 0 || !lcdc_screen_equal(&before, screen_at(0)));
        before = *screen_at(0);
        COMMANDS(on[index]);
        cr_assert(!lcdc_screen_equal(&before, screen_at(0)));
        before = *screen_at(0);
        read_byte(CONTROL);
        cr_assert(lcdc_screen_equal(&before, screen_at(0)));
        before = *screen_at(0);
        SEND(DATA, 0x00);
        cr_assert(!lcdc_screen_equal(&before, screen_at(0)));
    }
}
