/* Every module that lcdcheck knows. */
#include <string.h>
#include <strings.h>

#include "models/dbi/dbi.h"
#include "models/hd44780/hd44780.h"
#include "models/ks0108/ks0108.h"
#include "models/ra8820/ra8820.h"
#include "models/sed1520/sed1520.h"
#include "models/ssd1306/ssd1306.h"
#include "models/st7920/st7920.h"

static const lcdc_module *const modules[] = {
    &lcdc_wh1602d, &lcdc_wh2002a, &lcdc_wh4004a, &lcdc_wg12232a, &lcdc_wg240128r5, &lcdc_hd44780,
    &lcdc_ks0066,  &lcdc_st7066,  &lcdc_splc780, &lcdc_sed1520,  &lcdc_ra8820,     &lcdc_ks0108,
    &lcdc_st7920,  &lcdc_ssd1306, &lcdc_sh1106,  &lcdc_ili9341,  &lcdc_st7789,     &lcdc_st7735,
};

const lcdc_module *lcdc_module_at(size_t index)
{
    return index < sizeof modules / sizeof(const lcdc_module *) ? modules[index] : NULL;
}

static bool is_part_number(const char *text, const char *name)
{
    size_t length = name == NULL ? 0 : strlen(name);
    return length > 0 && strncasecmp(text, name, length) == 0 &&
           (text[length] == '\0' || text[length] == '-');
}

const lcdc_module *lcdc_module_find(const char *name)
{
    const lcdc_module *module = NULL;
    for (size_t index = 0; (module = lcdc_module_at(index)) != NULL; index++) {
        if (is_part_number(name, module->name) || is_part_number(name, module->alias)) {
            break;
        }
    }
    return module;
}
