#include "harness/report/formats.h"

#include <string.h>

#include "harness/base/buffer.h"
#include "harness/base/error.h"
#include "harness/base/list.h"

static const lcdc_format *const formats[] = {
    &lcdc_text_format, &lcdc_json_format, &lcdc_junit_format, &lcdc_html_format, &lcdc_png_format,
    &lcdc_pbm_format,  &lcdc_ppm_format,  &lcdc_wave_format,  &lcdc_log_format,
};

const lcdc_format *lcdc_format_find(const char *name, lcdc_error *error)
{
    char known[128] = "";
    for (size_t index = 0; index < LCDC_COUNT(formats); index++) {
        if (strcmp(formats[index]->name, name) == 0) {
            return formats[index];
        }
        lcdc_append(known, sizeof known, "%s%s", index > 0 ? ", " : "", formats[index]->name);
    }
    lcdc_error_set(error, "there is no report format '%s'; the formats are %s", name, known);
    return NULL;
}
