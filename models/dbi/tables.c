/* The commands of the three chips: ILI9341 sections 8.1 to 8.4, ST7789V 9.1 and 9.2, ST7735S 10.1 and 10.2.
 */
#include "models/dbi/state.h"

/* clang-format off */

/*  opcode, parameters, bytes to read, name */
#define COMMANDS_OF_ALL(X)                                                                          \
    X(0x00, 0, 0, "NOP") X(0x01, 0, 0, "SWRESET") X(0x04, 0, 3, "RDDID") X(0x09, 0, 4, "RDDST")     \
    X(0x0A, 0, 1, "RDDPM") X(0x0B, 0, 1, "RDDMADCTL") X(0x0C, 0, 1, "RDDCOLMOD") X(0x0D, 0, 1, "RDDIM") \
    X(0x0E, 0, 1, "RDDSM") X(0x0F, 0, 1, "RDDSDR") X(0x10, 0, 0, "SLPIN") X(0x11, 0, 0, "SLPOUT")   \
    X(0x12, 0, 0, "PTLON") X(0x13, 0, 0, "NORON") X(0x20, 0, 0, "INVOFF") X(0x21, 0, 0, "INVON")    \
    X(0x26, 1, 0, "GAMSET") X(0x28, 0, 0, "DISPOFF") X(0x29, 0, 0, "DISPON") X(0x2A, 4, 0, "CASET") \
    X(0x2B, 4, 0, "RASET") X(0x2C, ANY_NUMBER, 0, "RAMWR") X(0x2E, 0, ANY_NUMBER, "RAMRD")          \
    X(0x30, 4, 0, "PTLAR") X(0x33, 6, 0, "VSCRDEF") X(0x34, 0, 0, "TEOFF") X(0x35, 1, 0, "TEON")    \
    X(0x36, 1, 0, "MADCTL") X(0x37, 2, 0, "VSCSAD") X(0x38, 0, 0, "IDMOFF") X(0x39, 0, 0, "IDMON")  \
    X(0x3A, 1, 0, "COLMOD") X(0xDA, 0, 1, "RDID1") X(0xDB, 0, 1, "RDID2") X(0xDC, 0, 1, "RDID3")
#define COMMANDS_OF_THE_LARGER(X)                                                                   \
    X(0x3C, ANY_NUMBER, 0, "RAMWRC") X(0x3E, 0, ANY_NUMBER, "RAMRDC") X(0x44, 2, 0, "TESCAN")       \
    X(0x45, 0, 2, "RDTESCAN") X(0x51, 1, 0, "WRDISBV") X(0x52, 0, 1, "RDDISBV") X(0x53, 1, 0, "WRCTRLD") \
    X(0x54, 0, 1, "RDCTRLD") X(0x55, 1, 0, "WRCABC") X(0x56, 0, 1, "RDCABC") X(0x5E, 1, 0, "WRCABCMB") \
    X(0x5F, 0, 1, "RDCABCMB")
#define COLOUR_TABLE(X) X(0x2D, 128, 0, "RGBSET")

#define ILI9341_COMMANDS(X) COMMANDS_OF_ALL(X) COMMANDS_OF_THE_LARGER(X) COLOUR_TABLE(X) X(0xD2, 0, 2, "RDNVM") X(0xD3, 0, 3, "RDID4")
#define ST7789_COMMANDS(X) COMMANDS_OF_ALL(X) COMMANDS_OF_THE_LARGER(X) X(0x68, 0, 1, "RDABCSDR")
#define ST7735_COMMANDS(X) COMMANDS_OF_ALL(X) COLOUR_TABLE(X)

#define AS_COMMAND(opcode, parameters, replies, name) {opcode, parameters, replies, name},
#define AS_FEATURE(opcode, parameters, replies, name) {name, false},
#define MODES                                                                                   \
    {"16-bit pixels", true}, {"18-bit pixels", true}, {"exchanged axes", true}, {"mirrored axes", true}, \
    {"reset by RESX", true}, {"vendor command", false},
#define TWELVE_BITS {"12-bit pixels", true},

const lcdc_feature lcdc_ili9341_features[] = {MODES ILI9341_COMMANDS(AS_FEATURE) {NULL, false}};
const lcdc_feature lcdc_st7789_features[] = {MODES ST7789_COMMANDS(AS_FEATURE) TWELVE_BITS {NULL, false}};
const lcdc_feature lcdc_st7735_features[] = {MODES ST7735_COMMANDS(AS_FEATURE) TWELVE_BITS {NULL, false}};

static const dbi_command ili9341_commands[] = {ILI9341_COMMANDS(AS_COMMAND)};
static const dbi_command st7789_commands[] = {ST7789_COMMANDS(AS_COMMAND)};
static const dbi_command st7735_commands[] = {ST7735_COMMANDS(AS_COMMAND)};

/* The parameters of each vendor command. The ILI9341's B8h to BCh have one in their own sections, and two in
 * its summary. */
static const uint8_t ili9341_vendor[OPCODES] = {
    [0xB0] = 1, 2, 2, 2, 1, 4, 4, 1, 2, 2, 2, 2, 2, [0xBE] = 1, 1, 1, 1, [0xC5] = 2, [0xC7] = 1, [0xCB] = 5,
    [0xCF] = 3, 2, 3, [0xE0] = 15, 15, 16, 64, [0xE8] = 3, 3, 2, [0xED] = 4, [0xF2] = 1, [0xF6] = 3, 1};
static const uint8_t st7789_vendor[OPCODES] = {
    [0xB0] = 2, 3, 5, 3, [0xB5] = 1, [0xB7] = 1, 4, [0xBA] = 1, 1, [0xC0] = 1, 3, 2, 1, 1, 1, 1, 1, 1, [0xCA] = 1,
    [0xCC] = 1, [0xD0] = 2, [0xD2] = 1, [0xDF] = 4, 14, 14, 64, 64, 3, [0xE7] = 1, 1, 3, [0xEC] = 1, [0xFA] = 4,
    [0xFC] = 2, [0xFE] = 2};
static const uint8_t st7735_vendor[OPCODES] = {
    [0xB1] = 3, 3, 6, 1, [0xC0] = 3, 1, 2, 2, 2, 1, [0xC7] = 1, [0xD1] = 1, 1, [0xD9] = 1, [0xDE] = 2, 2, 16, 16,
    [0xFC] = 1};

/* clang-format on */

static dbi_quirks ili9341_quirks(const uint8_t (*parameters)[KEPT_PARAMETERS])
{
    const uint8_t *function = parameters[0xB6], *interface = parameters[0xF6];
    return (dbi_quirks){.madctl = interface[0] & (MY | MX | MV | BGR),
                        .inverted = (function[1] & 0x80) == 0,
                        .rows_reversed = (function[1] & 0x40) != 0,
                        .columns_reversed = (function[1] & 0x20) != 0,
                        .low_byte_first = (interface[2] & 0x20) != 0,
                        .stops_at_end = (interface[0] & 0x01) == 0};
}

/* The usual glass is described for LCMCTRL as a reset leaves it. */
static dbi_quirks st7789_quirks(const uint8_t (*parameters)[KEPT_PARAMETERS])
{
    unsigned changed = parameters[0xC0][0] ^ 0x2CU;
    return (dbi_quirks){.madctl = (uint8_t)((changed & 0x40 ? MY : 0) | (changed & 0x20 ? BGR : 0) |
                                            (changed & 0x08 ? MX : 0) | (changed & 0x02 ? MV : 0)),
                        .inverted = (changed & 0x10) != 0,
                        .rows_reversed = ((changed ^ parameters[0xE4][2]) & 0x01) != 0,
                        .low_byte_first = (parameters[0xB0][1] & 0x08) != 0};
}

#define COMMANDS(list) .commands = (list), .command_count = sizeof(list) / sizeof(dbi_command)

const dbi_table lcdc_ili9341_table = {
    COMMANDS(ili9341_commands),
    .vendor = ili9341_vendor,
    .tolerated = "\xEF\xD9",
    .defaults = (const dbi_default[]){{0xB6, {0x0A, 0x82, 0x27}}, {0xF6, {0x01}}, {0}},
    .quirks = ili9341_quirks,
    .formats = 1 << BITS_16 | 1 << BITS_18,
    .upright = MX,
    .ilitek = true};

const dbi_table lcdc_st7789_table = {COMMANDS(st7789_commands),
                                     .vendor = st7789_vendor,
                                     .glasses = lcdc_st7789_glasses,
                                     .loses_early_madctl = true,
                                     .tolerated = "\xB6\xD6",
                                     .defaults =
                                         (const dbi_default[]){{0xC0, {0x2C}}, {0xB0, {0x00, 0xF0}}, {0}},
                                     .quirks = st7789_quirks,
                                     .formats = 1 << BITS_12 | 1 << BITS_16 | 1 << BITS_18 | 1 << BITS_24,
                                     .id = {{0x85, 0xFF}, {0x85, 0xFF}, {0x52, 0xFF}}};

const dbi_table lcdc_st7735_table = {COMMANDS(st7735_commands),
                                     .vendor = st7735_vendor,
                                     .glasses = lcdc_st7735_glasses,
                                     .tolerated = "\xEC\xB6\xB7\xF0\xF2\xF6",
                                     .defaults = (const dbi_default[]){{0}},
                                     .formats = 1 << BITS_12 | 1 << BITS_16 | 1 << BITS_18,
                                     .upright = MY | MX,
                                     .id = {{0x7C, 0xFF}},
                                     .long_waits = true};

const dbi_command *lcdc_dbi_find(const dbi_table *table, uint8_t opcode)
{
    for (size_t index = 0; index < table->command_count; index++) {
        if (table->commands[index].opcode == opcode) {
            return &table->commands[index];
        }
    }
    return NULL;
}
