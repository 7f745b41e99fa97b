/* The RA8820's glyph source. */
#include "harness/bench/glyphs.h"
#include "harness/tests/support/support.h"
#include "models/tests/rig.h"

#define NARROW(row) row "0000000000000000000000000000" row
#define WIDE(row) row "00000000000000000000000000000000000000000000000000000000" row

Test(glyphs, each_charset_is_looked_up_by_its_unicode)
{
    /* U+4E2D is D6D0h in GB2312 and A4A4h in Big5; U+03B1 is A6C1h in GB2312. */
    const char *font = "junk\n0041:" NARROW("1e") "\r\n4E2D:" WIDE("1234") "\n03B1:" NARROW(
        "FF") "\n0042:12\n0007:" NARROW("FF");
    lcdc_glyphs *glyphs = lcdc_glyphs_new(write_text("font.hex", font));
    uint16_t rows[16];
    cr_assert(lcdc_glyphs_get(glyphs, LCDC_CHARSET_ASCII, 'A', rows) && rows[0] == 0x1E00 &&
              rows[15] == 0x1E00);
    cr_assert(lcdc_glyphs_get(glyphs, LCDC_CHARSET_GB2312, 0xD6D0, rows) && rows[0] == 0x1234 &&
              rows[1] == 0);
    cr_assert(lcdc_glyphs_get(glyphs, LCDC_CHARSET_BIG5, 0xA4A4, rows) && rows[15] == 0x1234);
    cr_assert(lcdc_glyphs_get(glyphs, LCDC_CHARSET_GB2312, 0xA6C1, rows) && rows[0] == 0x0FF0);
    cr_assert(!lcdc_glyphs_get(glyphs, LCDC_CHARSET_ASCII, 'B', rows));
    cr_assert(!lcdc_glyphs_get(glyphs, LCDC_CHARSET_ASCII, 0x07, rows));
    cr_assert(!lcdc_glyphs_get(glyphs, LCDC_CHARSET_GB2312, 0xD641, rows));
    cr_assert(lcdc_glyphs_get(glyphs, LCDC_CHARSET_GB2312, 0xD6D0, rows) &&
              *lcdc_glyphs_trouble(glyphs) == '\0');
    lcdc_glyphs_free(glyphs);
}

Test(glyphs, a_missing_font_is_trouble_only_once_it_is_needed)
{
    const char *paths[] = {scratch("absent.hex"), write_text("empty.hex", "no font\n")};
    for (size_t index = 0; index < LCDC_COUNT(paths); index++) {
        lcdc_glyphs *glyphs = lcdc_glyphs_new(paths[index]);
        uint16_t rows[16];
        cr_assert(*lcdc_glyphs_trouble(glyphs) == '\0' &&
                  !lcdc_glyphs_get(glyphs, LCDC_CHARSET_ASCII, 'A', rows));
        assert_contains(lcdc_glyphs_trouble(glyphs), "install the package unifont");
        assert_contains(lcdc_glyphs_trouble(glyphs), paths[index]);
        lcdc_glyphs_free(glyphs);
    }
}

Test(glyphs, the_installed_font_has_all_6763_hanzi_of_gb2312)
{
    lcdc_glyphs *glyphs = lcdc_glyphs_new(NULL);
    uint16_t rows[16];
    unsigned found = 0;
    for (unsigned code = 0xB0A1; code <= 0xF7FE; code++) {
        found += lcdc_glyphs_get(glyphs, LCDC_CHARSET_GB2312, (uint16_t)code, rows);
    }
    cr_assert(found == 6763, "%u: %s", found, lcdc_glyphs_trouble(glyphs));
    lcdc_glyphs_free(glyphs);
}
