/* Whether a core's first writes are meant for an SSD1306 or an SH1106. */
#include "models/ssd1306/state.h"

typedef struct clues {
    bool family;
    bool pump, windows;       /* of the SSD1306 */
    bool converter, column_2; /* of the SH1106 */
    const char *size;
} clues;

static clues gather(const lcdc_startup *startup)
{
    clues found = {0};
    unsigned settings = 0, strangers = 0, lines = 0, column = 0;
    bool on = false, in_order = false, drawn = false;
    for (size_t at = 0; at < startup->count; at++) {
        uint8_t code = startup->bytes[at].value;
        uint8_t value = at + 1 < startup->count ? startup->bytes[at + 1].value : 0;
        if (startup->bytes[at].data) {
            found.column_2 |= !drawn && column == 2;
            drawn = true;
            continue;
        }
        int parameters = lcdc_oled_parameters(code);
        strangers += parameters < 0;
        settings += parameters == 1 && code > 0x80;
        on |= code == 0xAF;
        found.pump |= code == 0x8D;
        found.windows |= code >= 0x20 && code <= 0x22;
        found.converter |= code == 0xAD && (value | 1) == 0x8B;
        lines = code == 0xA8 ? value % LINES + 1U : lines;
        in_order = code == 0xDA ? (value & PADS_ALTERNATE) == 0 : in_order;
        column = code < 0x10 ? (column & 0xF0) | code : code < 0x20 ? column % 16 | code % 16U << 4 : column;
        at += parameters > 0 ? (size_t)parameters : 0;
    }
    found.family =
        (settings >= 3 || (on && (found.pump || found.converter || settings >= 2))) && strangers <= settings;
    found.size = lines == 32 || (lines == 0 && in_order) ? "128x32" : NULL;
    return found;
}

static lcdc_likeness judge(const clues *found, const char *proof)
{
    if (!found->family) {
        return (lcdc_likeness){LCDC_UNLIKELY, NULL, NULL};
    }
    return (lcdc_likeness){proof != NULL ? LCDC_CERTAIN : LCDC_LIKELY, found->size,
                           proof != NULL ? proof : "it sends the settings of an OLED controller"};
}

lcdc_likeness lcdc_ssd1306_recognise(const lcdc_startup *startup)
{
    clues found = gather(startup);
    return judge(&found, found.pump      ? "it sets the charge pump with 8Dh"
                         : found.windows ? "it sets an addressing mode or a window, with 20h to 22h"
                                         : NULL);
}

lcdc_likeness lcdc_sh1106_recognise(const lcdc_startup *startup)
{
    clues found = gather(startup);
    return judge(&found, found.converter  ? "it sets the DC-DC converter with ADh"
                         : found.column_2 ? "it draws from column 2"
                                          : NULL);
}
