/* The formats that lcdc_format_find() knows. */
#ifndef LCDC_FORMATS_H
#define LCDC_FORMATS_H

#include "harness/report/format.h"

extern const lcdc_format lcdc_text_format;
extern const lcdc_format lcdc_json_format;
extern const lcdc_format lcdc_junit_format;
extern const lcdc_format lcdc_html_format;
extern const lcdc_format lcdc_png_format;
extern const lcdc_format lcdc_pbm_format;
extern const lcdc_format lcdc_ppm_format;
extern const lcdc_format lcdc_wave_format;
extern const lcdc_format lcdc_log_format;

#endif
