/* Each line is one column of the maker's chart. The characters are model-labelled from those charts. */
#include "models/rom.h"

#include <strings.h>

#define CGRAM U"⓪①②③④⑤⑥⑦⓪①②③④⑤⑥⑦"

/* clang-format off */
static const uint32_t a00[] =
    /* 00 */ CGRAM
    /* 10 */ U"                "
    /* 20 */ U" !\"#$%&'()*+,-./"
    /* 30 */ U"0123456789:;<=>?"
    /* 40 */ U"@ABCDEFGHIJKLMNO"
    /* 50 */ U"PQRSTUVWXYZ[¥]^_"
    /* 60 */ U"`abcdefghijklmno"
    /* 70 */ U"pqrstuvwxyz{|}→←"
    /* 80 */ U"                "
    /* 90 */ U"                "
    /* A0 */ U" ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"
    /* B0 */ U"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
    /* C0 */ U"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
    /* D0 */ U"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"
    /* E0 */ U"αäβεμσρg√�jˣ¢£ñö"
    /* F0 */ U"pqθ∞ΩüΣπ�y千万円÷ █";

static const uint32_t a02[] =
    /* 00 */ CGRAM
    /* 10 */ U"▶◀“”⏫⏬●↵↑↓→←≤≥▲▼"
    /* 20 */ U" !\"#$%&'()*+,-./"
    /* 30 */ U"0123456789:;<=>?"
    /* 40 */ U"@ABCDEFGHIJKLMNO"
    /* 50 */ U"PQRSTUVWXYZ[\\]^_"
    /* 60 */ U"`abcdefghijklmno"
    /* 70 */ U"pqrstuvwxyz{|}~⌂"
    /* 80 */ U"БДЖЗИЙЛПУЦЧШЩЪЫЭ"
    /* 90 */ U"α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩"
    /* A0 */ U"‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘"
    /* B0 */ U"°±²³₧µ¶·ω¹º»¼½¾¿"
    /* C0 */ U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
    /* D0 */ U"ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß"
    /* E0 */ U"àáâãäåæçèéêëìíîï"
    /* F0 */ U"ðñòóôõö÷øùúûüýþÿ";

static const uint32_t european[] =
    /* 00 */ CGRAM
    /* 10 */ U"±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫₌∼²³"
    /* 20 */ U" !\"#$%&'()*+,-./"
    /* 30 */ U"0123456789:;<=>?"
    /* 40 */ U"@ABCDEFGHIJKLMNO"
    /* 50 */ U"PQRSTUVWXYZ[\\]^_"
    /* 60 */ U"`abcdefghijklmno"
    /* 70 */ U"pqrstuvwxyz{|}~⌂"
    /* 80 */ U"ÇüéâäàåçêëèïîìÄÅ"
    /* 90 */ U"ÉæÆôöòûùÿÖÜñÑªº¿"
    /* A0 */ U"áíóú¢£¥₧ƒ¡ÃãÕõØø"
    /* B0 */ U"˙¨°`´½¼×÷≤≥«»≠√‾"
    /* C0 */ U"⌠⌡∞◸↵↑↓→←┌┐└┘·®©"
    /* D0 */ U"™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"
    /* E0 */ U"βγδεζηθικλμνξπρσ"
    /* F0 */ U"τυχψω▼▶◀����□━��";

static const uint32_t cyrillic[] =
    /* 00 */ CGRAM
    /* 10 */ U"                "
    /* 20 */ U" !\"#$%&'()*+,-./"
    /* 30 */ U"0123456789:;<=>?"
    /* 40 */ U"@ABCDEFGHIJKLMNO"
    /* 50 */ U"PQRSTUVWXYZ[¥]^_"
    /* 60 */ U"`abcdefghijklmno"
    /* 70 */ U"pqrstuvwxyz���↵�"
    /* 80 */ U"                "
    /* 90 */ U"                "
    /* A0 */ U"БГЁЖЗИЙЛПУФЧШЪЫЭ"
    /* B0 */ U"ЮЯбвгёжзийклмнпт"
    /* C0 */ U"чшъыьэюя«»„”№¿ƒ£"
    /* D0 */ U"�������ⅠⅡ↑↓⇤⇥��·"
    /* E0 */ U"ДЦЩдфцщ´¨˜éçĳ🔔�○"
    /* F0 */ U"¼⅓½¾���������§¶█";
/* clang-format on */

static const lcdc_rom roms[] = {
    {"a00", "Hitachi HD44780U, page 17", a00, 0xE0},
    {"a02", "Hitachi HD44780U, page 18", a02, 0},
    {"european", "Sitronix ST7066, page 11 (code 0B), assumed to be Winstar's ET", european, 0},
    {"cyrillic", "Winstar WH1602B-YYH-CTK, page 14 (code CT), assumed to be CP too", cyrillic, 0},
};

/* Pairs of characters that share a glyph: a ROM with one of them shows the other too. */
static const uint32_t look_alikes[] = U"АAВBЕEКKМMНHОOРPСCТTХXЬbаaеeоoрpсcуyхx"
                                      U"ΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΧXοo"
                                      U"ГΓПΠФΦФØËЁëё"
                                      U"µμ\u2126Ωßβ°ﾟ·･。｡「｢」｣、､\u00A0 ";

const lcdc_rom *lcdc_rom_at(size_t index)
{
    return index < sizeof roms / sizeof roms[0] ? &roms[index] : NULL;
}

const lcdc_rom *lcdc_rom_find(const char *name)
{
    const lcdc_rom *rom = NULL;
    for (size_t index = 0; (rom = lcdc_rom_at(index)) != NULL; index++) {
        if (strcasecmp(name, rom->name) == 0) {
            break;
        }
    }
    return rom;
}

static bool find_exactly(const lcdc_rom *rom, uint32_t character, uint8_t *code)
{
    /* From 20h round to 1Fh, so that a blank is 20h and not one of the empty codes. */
    for (unsigned step = 0; step < 256; step++) {
        uint8_t candidate = (uint8_t)(0x20 + step);
        if (rom->unicode[candidate] == character) {
            *code = candidate;
            return true;
        }
    }
    return false;
}

bool lcdc_rom_code(const lcdc_rom *rom, uint32_t character, uint8_t *code)
{
    if (character == LCDC_UNKNOWN_CHARACTER) {
        return false;
    }
    bool found = find_exactly(rom, character, code);
    for (size_t index = 0; !found && look_alikes[index] != 0; index++) {
        found = look_alikes[index] == character && find_exactly(rom, look_alikes[index ^ 1], code);
    }
    return found;
}
