/* Keeps a run's first writes, and asks the modules whether those were meant for one of them. */
#include "harness/bench/state.h"

/* By then a core is drawing; and one that finds its device does so soon after its first try. */
enum { TELLING_TRANSFERS = 4096 };
#define LONGEST_SCAN (100 * LCDC_MS)

void lcdc_startup_take(lcdc_startup *startup, const lcdc_transfer *transfer)
{
    startup->run = transfer->data ? startup->run + 1 : 0;
    if (!transfer->read && startup->run <= LCDC_STARTUP_RUN && startup->count < LCDC_STARTUP_BYTES) {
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

lcdc_sense lcdc_bench_sense(const lcdc_bench *bench)
{
    return bench->sense;
}

const lcdc_module *lcdc_bench_better_module(const lcdc_bench *bench, lcdc_likeness *likeness)
{
    *likeness = lcdc_bench_likeness(bench, bench->part.module);
    const lcdc_module *module = NULL, *better = NULL;
    for (size_t index = 0; bench->backpack == NULL && (module = lcdc_module_at(index)) != NULL; index++) {
        lcdc_likeness other =
            has_bus(module, bench->startup.bus) ? lcdc_bench_likeness(bench, module) : (lcdc_likeness){0};
        if (other.likelihood >= LCDC_LIKELY && other.likelihood > likeness->likelihood) {
            *likeness = other;
            better = module;
        }
    }
    return better;
}

/* The clock rests low if it starts so, and is so in the longest pause. */
static void remark_on_clock(lcdc_bench *bench)
{
    const lcdc_bus *bus = &bench->bus;
    const lcdc_edge *edges = bus->opening.edges.items;
    bool framed = bus->changed[__builtin_ctz(LCDC_PIN_CS)] > bench->first_write;
    lcdc_time longest = 0;
    bool rests_low = false;
    for (size_t index = 1; index < bus->opening.edges.count; index++) {
        if (edges[index].time - edges[index - 1].time > longest && edges[index].time > bench->first_write) {
            longest = edges[index].time - edges[index - 1].time;
            rests_low = (edges[index].before & LCDC_PIN_SCK) == 0;
        }
    }
    if (bench->part.module->wants_clock_high && bench->part.pins.serial && !framed && rests_low &&
        (edges[0].before & LCDC_PIN_SCK) == 0) {
        lcdc_bench_note(
            bench, LCDC_NOTE_REMARK, "risk",
            "no select frames the bytes, and the clock rests low. The datasheet allows that, but many such "
            "modules then stay blank: use SPI mode 3, with the clock resting high");
    }
}

void lcdc_startup_finish(lcdc_bench *bench)
{
    remark_on_clock(bench);
    lcdc_likeness best;
    const lcdc_module *better = lcdc_bench_better_module(bench, &best);
    if (better == NULL) {
        remark_on_size(bench, best);
        return;
    }
    lcdc_bench_note(bench,
                    !lcdc_options_stated(bench->options, "module") ? LCDC_NOTE_WARNING : LCDC_NOTE_REMARK,
                    "other chip", "this traffic fits the %s better%s%s; add --module %s%s%s", better->title,
                    best.reason != NULL ? ": " : "", best.reason != NULL ? best.reason : "", better->name,
                    best.size != NULL ? " --size " : "", best.size != NULL ? best.size : "");
}
