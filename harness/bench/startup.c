/* Keeps a run's first writes, and asks the modules whether those were meant for one of them. */
#include "harness/bench/state.h"

/* By then a core is drawing; and one that finds its device does so soon after its first try. */
enum { TELLING_TRANSFERS = 4096 };
#define LONGEST_SCAN (100 * LCDC_MS)

void lcdc_startup_take(lcdc_bench *bench, const lcdc_transfer *transfer)
{
    lcdc_startup *startup = &bench->startup;
    bench->startup_run = transfer->data ? bench->startup_run + 1 : 0;
    if (!transfer->read && bench->startup_run <= LCDC_STARTUP_RUN) {
        startup->bytes[startup->count++] = (lcdc_written){transfer->value, transfer->data};
    }
}

bool lcdc_bench_heard_enough(const lcdc_bench *bench, lcdc_time now)
{
    size_t port_bytes = bench->backpack != NULL ? bench->backpack->count : 0;
    lcdc_time unanswered = bench->bus.first_unanswered;
    return bench->startup.count == LCDC_STARTUP_BYTES || bench->transfers >= TELLING_TRANSFERS ||
           port_bytes == LCDC_FIRST_PORT_BYTES ||
           (bench->transfers + port_bytes == 0 && unanswered != LCDC_NO_TIME &&
            now - unanswered > LONGEST_SCAN);
}

lcdc_likeness lcdc_bench_likeness(const lcdc_bench *bench, const lcdc_module *module)
{
    if (bench->startup.count == 0) {
        return (lcdc_likeness){0};
    }
    return module->recognise != NULL ? module->recognise(&bench->startup)
                                     : (lcdc_likeness){.likelihood = LCDC_POSSIBLE};
}

static bool has_bus(const lcdc_module *module, lcdc_bus_family bus)
{
    bool has = false;
    for (size_t index = 0; index < module->connector_count; index++) {
        has |= module->connectors[index].bus == bus;
    }
    return has;
}

static void remark_on_size(lcdc_bench *bench, lcdc_likeness own)
{
    const lcdc_part *part = &bench->part;
    lcdc_panel told = part->panel;
    if (own.likelihood >= LCDC_LIKELY && own.size != NULL &&
        lcdc_options_get(bench->options, "size") == NULL && part->module->resize != NULL &&
        part->module->resize(&told, own.size) &&
        (told.columns != part->panel.columns || told.rows != part->panel.rows)) {
        lcdc_bench_note(bench, LCDC_NOTE_REMARK, "other size", "the start-up commands fit --size %s",
                        own.size);
    }
}

void lcdc_startup_finish(lcdc_bench *bench)
{
    lcdc_likeness own = lcdc_bench_likeness(bench, bench->part.module), best = own;
    const lcdc_module *module = NULL, *better = NULL;
    for (size_t index = 0; bench->backpack == NULL && (module = lcdc_module_at(index)) != NULL; index++) {
        lcdc_likeness other =
            has_bus(module, bench->startup.bus) ? lcdc_bench_likeness(bench, module) : (lcdc_likeness){0};
        if (other.likelihood >= LCDC_LIKELY && other.likelihood > best.likelihood) {
            best = other;
            better = module;
        }
    }
    if (better == NULL) {
        remark_on_size(bench, own);
        return;
    }
    lcdc_bench_note(bench,
                    lcdc_options_get(bench->options, "module") == NULL ? LCDC_NOTE_WARNING : LCDC_NOTE_REMARK,
                    "other chip", "this traffic fits the %s better%s%s; add --module %s%s%s", better->title,
                    best.reason != NULL ? ": " : "", best.reason != NULL ? best.reason : "", better->name,
                    best.size != NULL ? " --size " : "", best.size != NULL ? best.size : "");
}
