#include "models/module.h"

#include <stdlib.h>
#include <string.h>

const char *lcdc_charset_name(lcdc_charset charset)
{
    return charset == LCDC_CHARSET_GB2312 ? "gb2312" : charset == LCDC_CHARSET_BIG5 ? "big5" : NULL;
}

static const char *scan_count(const char *text, unsigned *count)
{
    size_t digits = strspn(text, "0123456789");
    if (digits == 0 || digits > 3) {
        return NULL;
    }
    *count = (unsigned)strtoul(text, NULL, 10);
    return text + digits;
}

const char *lcdc_scan_size(const char *size, unsigned *columns, unsigned *rows)
{
    const char *rest = scan_count(size, columns);
    return rest != NULL && (*rest == 'x' || *rest == 'X') ? scan_count(rest + 1, rows) : NULL;
}
