/* What rtl/sim/lcdc_connector.sv imports in Verilator. The types are those of the DPI standard. */
#include <string.h>

#include "harness/base/matching.h"
#include "harness/dropin/dropin.h"

LCDC_API void *lcdc_dpi_open(const char *path, const char *connector, const char *module, const char *options,
                             const char *reports, int db_width, int has_db_oe, int precision, int can_wait);
LCDC_API long long lcdc_dpi_step(void *dropin, long long tick, int pins, int *driven, int *high, int *errors);
LCDC_API void lcdc_dpi_close(void *dropin, long long tick);

void *lcdc_dpi_open(const char *path, const char *connector, const char *module, const char *options,
                    const char *reports, int db_width, int has_db_oe, int precision, int can_wait)
{
    static const char model[] = "TOP."; /* Verilator's own scope around the user's */
    return lcdc_dropin_open(&(lcdc_dropin_setup){
        .path = lcdc_starts_with(path, model) ? path + strlen(model) : path,
        .connector = connector,
        .module = module,
        .options = options,
        .reports = reports,
        .db_width = db_width,
        .has_db_oe = has_db_oe != 0,
        .precision = precision,
        .can_wait = can_wait != 0,
    });
}

long long lcdc_dpi_step(void *dropin, long long tick, int pins, int *driven, int *high, int *errors)
{
    /* Verilator 5.006 wraps a delay at 32 bits. */
    static const long long longest_wait = 1LL << 30;
    lcdc_answer answer = lcdc_dropin_step(dropin, (uint64_t)tick, (lcdc_pins){.high = (uint32_t)pins});
    *driven = (int)answer.driven;
    *high = (int)answer.high;
    *errors = lcdc_dropin_errors(dropin);
    return answer.due - tick > longest_wait ? tick + longest_wait : answer.due;
}

void lcdc_dpi_close(void *dropin, long long tick)
{
    lcdc_dropin_close(dropin, (uint64_t)tick);
}
