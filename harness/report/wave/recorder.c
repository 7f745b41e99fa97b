#include "harness/report/wave/recorder.h"

#include "harness/base/buffer.h"
#include "harness/report/wave/net.h"
#include "harness/report/wave/own_vcd.h"
#include "models/words.h"

enum { ADDRESS_BITS = 16, DRIVER_BITS = 32 };

static const struct {
    const char *name;
    uint32_t pins;
} port_lanes[LCDC_PORT_LANES] = {{"port_e", LCDC_PIN_E},
                                 {"port_rs", LCDC_PIN_RS},
                                 {"port_rw", LCDC_PIN_RW},
                                 {"port_db", LCDC_PIN_DB_HIGH}};

static lcdc_lane *add_lane(lcdc_recorder *recorder, const char *scope, const char *name, lcdc_lane_type type,
                           const char *group)
{
    lcdc_lane *lane = &recorder->lanes[recorder->lane_count++];
    *lane = (lcdc_lane){.scope = scope, .type = type, .width = 1, .group = group};
    lane->rest = type == LCDC_LANE_TEXT ? " " : "0";
    for (size_t index = 0; name[index] != '\0' && index + 1 < sizeof lane->name; index++) {
        lane->name[index] = (char)(name[index] == '-' ? '_' : name[index]);
    }
    return lane;
}

static void fit_to_lines(lcdc_lane *lane, uint32_t mask)
{
    lane->width = (unsigned)__builtin_popcount(mask);
    lane->lowest = lane->width == 1            ? 0
                   : mask == LCDC_PIN_DB_UPPER ? lane->width
                                               : (unsigned)__builtin_ctz(mask);
}

static lcdc_lane *add_pin_lane(lcdc_recorder *recorder, const char *name, uint32_t mask)
{
    const char *group = (mask & lcdc_bench_part(recorder->bench)->pins.strobes) != 0 ? "strobes" : "controls";
    lcdc_lane *lane = add_lane(recorder, LCDC_VCD_SCOPE, name, LCDC_LANE_BITS, group);
    if ((mask & lcdc_bench_part(recorder->bench)->pins.of[LCDC_KIND_DATA]) != 0) {
        lane->group = "bus";
        fit_to_lines(lane, mask);
    }
    return lane;
}

/* Whole nibbles, so that the bus is [7:0] or [7:4]; or the one line of a serial bus. */
static uint32_t wired_bus(const lcdc_bench *bench)
{
    if (lcdc_bench_part(bench)->pins.serial) {
        return LCDC_PIN_SDA;
    }
    return (lcdc_bench_wired(bench) & LCDC_PIN_DB_LOW) != 0 ? LCDC_PIN_DB : LCDC_PIN_DB_HIGH;
}

static void add_pin_lanes(lcdc_recorder *recorder)
{
    const lcdc_bench *bench = recorder->bench;
    char master[32] = "";
    for (const lcdc_role *role = lcdc_bench_part(bench)->connector->roles; role->name != NULL; role++) {
        uint32_t mask = role->pins == LCDC_PIN_DB ? wired_bus(bench) : role->pins & lcdc_bench_wired(bench);
        if (mask == wired_bus(bench)) {
            lcdc_append(master, sizeof master, "%s" LCDC_VCD_MASTER, role->name);
        }
        if (mask != 0) {
            recorder->pins[recorder->pin_count].lane = add_pin_lane(recorder, role->name, mask);
            recorder->pins[recorder->pin_count++].mask = mask;
        }
    }
    if (lcdc_bench_view(bench) == LCDC_VIEW_MASTER) {
        recorder->db_master = add_pin_lane(recorder, master, wired_bus(bench));
        recorder->db_master->group = NULL; /* until the module drives, it only repeats the net */
    }
    recorder->sample = add_lane(recorder, LCDC_VCD_SCOPE, LCDC_VCD_SAMPLE, LCDC_LANE_EVENT, "controls");
    recorder->inject = add_lane(recorder, LCDC_VCD_SCOPE, LCDC_VCD_INJECT, LCDC_LANE_TEXT, "controls");
    recorder->breach = add_lane(recorder, LCDC_VCD_SCOPE, LCDC_VCD_BREACH, LCDC_LANE_TEXT, NULL);
}

/* `number` counts from 1; 0 leaves the name alone. */
static lcdc_lane *add_decoded_lane(lcdc_recorder *recorder, const char *name, unsigned number,
                                   lcdc_lane_type type, const char *group)
{
    lcdc_lane *lane = add_lane(recorder, LCDC_VCD_SCOPE_DECODED, name, type, group);
    if (number > 0) {
        lcdc_append(lane->name, sizeof lane->name, "%u", number);
    }
    return lane;
}

static void add_decoded_lanes(lcdc_recorder *recorder)
{
    const lcdc_part *part = lcdc_bench_part(recorder->bench);
    if (lcdc_bench_view(recorder->bench) != LCDC_VIEW_RECORDED) {
        recorder->driver = add_decoded_lane(recorder, "driver", 0, LCDC_LANE_BITS, "driver");
        recorder->driver->width = DRIVER_BITS;
    }
    recorder->host = add_decoded_lane(recorder, "host", 0, LCDC_LANE_TEXT, "transfers");
    for (size_t index = 0; part->adapter != NULL && index < LCDC_PORT_LANES; index++) {
        lcdc_lane *lane = add_decoded_lane(recorder, port_lanes[index].name, 0, LCDC_LANE_BITS, "port");
        fit_to_lines(lane, port_lanes[index].pins);
        lcdc_lane_set(lane, 0, lcdc_levels_of((lcdc_pins){.high = UINT32_MAX}, port_lanes[index].pins).text);
        recorder->port[index] = lane;
    }
    for (unsigned chip = 0; chip < part->module->chip_count; chip++) {
        unsigned number = part->module->chip_count > 1 ? chip + 1 : 0;
        lcdc_chip_lanes *own = &recorder->chips[chip];
        own->transfer = add_decoded_lane(recorder, "transfer", number, LCDC_LANE_TEXT, "transfers");
        own->busy = add_decoded_lane(recorder, "busy", number, LCDC_LANE_BITS, "state");
        own->address = add_decoded_lane(recorder, "address", number, LCDC_LANE_BITS, "state");
        own->address->width = ADDRESS_BITS;
        lcdc_lane_set(own->transfer, 0, own->transfer->rest);
        lcdc_lane_set(own->busy, 0, own->busy->rest);
        lcdc_lane_set(own->address, 0, "x");
    }
    for (unsigned row = 0; row < lcdc_panel_text_rows(&part->panel); row++) {
        recorder->rows[row] = add_decoded_lane(recorder, "row", row + 1, LCDC_LANE_TEXT, "rows");
    }
    for (lcdc_rule rule = 0; rule < (lcdc_rule)LCDC_RULE_COUNT; rule++) {
        recorder->findings[rule] =
            add_lane(recorder, LCDC_VCD_SCOPE_FINDINGS, lcdc_rule_name(rule), LCDC_LANE_TEXT, "warnings");
    }
}

static void set_number(lcdc_lane *lane, lcdc_time time, uint32_t value)
{
    char bits[33] = "";
    for (unsigned index = 0; index < lane->width; index++) {
        bits[index] = (char)('0' + (value >> (lane->width - 1 - index) & 1));
    }
    lcdc_lane_set(lane, time, bits);
}

static void on_pins(void *context, lcdc_time time, const lcdc_pins *pins, const lcdc_drive *drive)
{
    lcdc_recorder *recorder = context;
    lcdc_net net = lcdc_net_resolve(recorder->bench, *pins, drive);
    for (size_t index = 0; index < recorder->pin_count; index++) {
        lcdc_lane_set(recorder->pins[index].lane, time,
                      lcdc_levels_of(net.pins, recorder->pins[index].mask).text);
    }
    if (recorder->db_master != NULL) {
        lcdc_lane_set(recorder->db_master, time, lcdc_levels_of(*pins, wired_bus(recorder->bench)).text);
        if ((drive->driven & LCDC_PIN_DB) != 0) {
            recorder->db_master->group = "bus";
        }
    }
    /* Bits that spell a word, not a string: GTKWave colours only bits through a filter. */
    if (recorder->driver != NULL) {
        uint32_t letters = 0;
        for (const char *letter = net.driver; *letter != '\0'; letter++) {
            letters = letters << 8 | (uint8_t)*letter;
        }
        set_number(recorder->driver, time, letters);
    }
}

static void on_port(void *context, lcdc_time time, lcdc_pins pins)
{
    lcdc_recorder *recorder = context;
    for (size_t index = 0; index < LCDC_PORT_LANES; index++) {
        lcdc_lane_set(recorder->port[index], time, lcdc_levels_of(pins, port_lanes[index].pins).text);
    }
}

static void on_sample(void *context, lcdc_time time)
{
    lcdc_lane_add(((lcdc_recorder *)context)->sample, time, "1");
}

static void on_inject(void *context, lcdc_time time, const char *event, unsigned value)
{
    char text[LCDC_LANE_VALUE_SIZE];
    snprintf(text, sizeof text, "%s=%u", event, value);
    lcdc_lane_add(((lcdc_recorder *)context)->inject, time, text);
}

static void on_host(void *context, lcdc_time from, lcdc_time to, const char *text)
{
    lcdc_lane_span(((lcdc_recorder *)context)->host, from, to, text);
}

static void on_transfer(void *context, const lcdc_transfer *transfer)
{
    lcdc_recorder *recorder = context;
    char text[LCDC_LANE_VALUE_SIZE];
    snprintf(text, sizeof text, "%s%s", transfer->lost ? "LOST: " : "", transfer->text);
    lcdc_lane_add(recorder->chips[transfer->chip].transfer, transfer->opened, text);
    set_number(recorder->chips[transfer->chip].address, transfer->closed, transfer->address);
    if (transfer->busy_until > transfer->closed) {
        lcdc_lane_span(recorder->chips[transfer->chip].busy, transfer->closed, transfer->busy_until, "1");
    }
}

static void on_screen(void *context, lcdc_time time)
{
    lcdc_recorder *recorder = context;
    if (recorder->rows[0] == NULL) {
        return;
    }
    lcdc_screen screen;
    lcdc_bench_screen(recorder->bench, true, &screen);
    for (unsigned row = 0; row < screen.rows && recorder->rows[row] != NULL; row++) {
        char characters[LCDC_ROW_SIZE];
        char text[LCDC_LANE_VALUE_SIZE];
        lcdc_screen_row_text(&screen, row, characters);
        snprintf(text, sizeof text, "%s[%s]", screen.on ? "" : "off ", characters);
        lcdc_lane_set(recorder->rows[row], time, text);
    }
}

/* What a second check of the same pins could not find by itself. */
static bool needs_telling(const lcdc_bench *bench, const lcdc_finding *finding)
{
    switch (finding->rule) {
    case LCDC_RULE_READ_ACCESS:
    case LCDC_RULE_READ_HOLD:
        return finding->measured == LCDC_NO_TIME;
    case LCDC_RULE_READBACK:
        return lcdc_bench_view(bench) != LCDC_VIEW_RECORDED;
    default:
        return finding->rule == LCDC_RULE_EXPECT || finding->rule == LCDC_RULE_SIMULATION ||
               finding->rule == LCDC_RULE_GLITCH || finding->rule == LCDC_RULE_HOST_DATA ||
               finding->rule == LCDC_RULE_HOST_STALL;
    }
}

/* A finding with a limit spans the interval that was required. Any other stays for a while. */
static void on_finding(void *context, const lcdc_finding *finding)
{
    lcdc_recorder *recorder = context;
    lcdc_lane *lane = recorder->findings[finding->rule];
    char text[LCDC_LANE_VALUE_SIZE];
    if (finding->severity == LCDC_ERROR) {
        lane->group = "errors";
    }
    /* Several writes may come too soon after one instruction. */
    lcdc_time from = lane->spool != NULL && finding->from <= lane->time ? finding->at : finding->from;
    if (finding->limit != LCDC_NO_TIME && finding->measured != LCDC_NO_TIME) {
        snprintf(text, sizeof text, "%s, %s %s%s", lcdc_say_time(finding->measured).text,
                 lcdc_rule_is(finding->rule, LCDC_MAXIMUM) ? "limit" : "needs",
                 lcdc_say_time(finding->limit).text,
                 finding->overridden ? " (overridden)"
                 : finding->assumed  ? " (assumed)"
                                     : "");
        lcdc_time lacking = finding->limit > finding->measured ? finding->limit - finding->measured : 0;
        lcdc_lane_span(lane, from, finding->at + (lacking > 0 ? lacking : 1), text);
    } else {
        lcdc_lane_span(lane, from, finding->at + LCDC_MOMENT_SPAN, finding->message);
    }
    if (needs_telling(recorder->bench, finding)) {
        snprintf(text, sizeof text, "%s=%s", lcdc_rule_name(finding->rule), finding->message);
        lcdc_lane_add(recorder->breach, finding->at, text);
    }
}

lcdc_listener lcdc_recorder_open(lcdc_recorder *recorder, const lcdc_bench *bench)
{
    recorder->bench = bench;
    add_pin_lanes(recorder);
    add_decoded_lanes(recorder);
    on_screen(recorder, 0);
    return (lcdc_listener){.context = recorder,
                           .pins = on_pins,
                           .port = on_port,
                           .sample = on_sample,
                           .inject = on_inject,
                           .host = on_host,
                           .transfer = on_transfer,
                           .finding = on_finding,
                           .screen = on_screen};
}

void lcdc_recorder_close(void *state)
{
    lcdc_recorder *recorder = state;
    for (size_t index = 0; index < recorder->lane_count; index++) {
        if (recorder->lanes[index].spool != NULL) {
            fclose(recorder->lanes[index].spool);
        }
    }
}
