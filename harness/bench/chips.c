/* Hands strobes to the chip models, and passes on what comes of them. */
#include <stdio.h>
#include <string.h>

#include "harness/bench/state.h"
#include "models/words.h"

static const lcdc_chip_type *chip_type(const lcdc_bench *bench)
{
    return bench->part.module->chip;
}

void lcdc_chips_power_on(lcdc_bench *bench)
{
    const lcdc_part *part = &bench->part;
    const lcdc_options *options = bench->options;
    lcdc_chip_setup setup = {.title = part->module->title,
                             .panel = &part->panel,
                             .timing = &part->timing,
                             .rom = part->rom,
                             .oscillator_hz = part->oscillator_hz,
                             .four_bit_strap = part->four_bit_strap,
                             .wide_bus = part->wide_bus,
                             .busy_clocks = options->busy_clocks,
                             .powered_for = options->has_powered_for ? options->powered_for : LCDC_NO_TIME,
                             .start = options->start,
                             .ram_seed = options->ram_seed,
                             .accept_busy = (part->allowed & LCDC_RULE_BIT(LCDC_RULE_BUSY)) != 0,
                             .recorded = bench->bus.view == LCDC_VIEW_RECORDED,
                             .resolution = bench->bus.windows.resolution,
                             .charset = part->module->charset,
                             .glyphs = lcdc_glyphs_get,
                             .characters = lcdc_glyphs_character,
                             .glyph_context = bench->glyphs};
    for (setup.index = 0; setup.index < part->module->chip_count; setup.index++) {
        memset(bench->sockets[setup.index].chip, 0, chip_type(bench)->state_size);
        chip_type(bench)->power_on(bench->sockets[setup.index].chip, &setup);
    }
}

/* Makes `copy` a chip in the same state, which takes writes even while it is busy. */
static void copy_chip(const lcdc_bench *bench, unsigned chip, void *copy)
{
    memcpy(copy, bench->sockets[chip].chip, chip_type(bench)->state_size);
    ((lcdc_chip_setup *)copy)->accept_busy = true;
}

/* A lost byte leaves the chip as it was, so a copy made after it can still take it. */
static void follow_intent(lcdc_bench *bench, unsigned chip, const lcdc_strobe *strobe)
{
    lcdc_socket *socket = &bench->sockets[chip];
    if (socket->intended == NULL) {
        socket->intended = lcdc_arena_alloc(&bench->arena, chip_type(bench)->state_size);
        if (socket->intended == NULL) {
            return;
        }
        copy_chip(bench, chip, socket->intended);
        if (socket->mid_transfer) {
            chip_type(bench)->strobe(socket->intended, &socket->first_half, &(lcdc_outcome){0});
        }
    }
    chip_type(bench)->strobe(socket->intended, strobe, &(lcdc_outcome){0});
}

static void pass_on(lcdc_bench *bench, int chip, const lcdc_outcome *outcome)
{
    bench->features |= outcome->features;
    if (outcome->timed && outcome->waited < bench->shortest_wait[outcome->wait]) {
        bench->shortest_wait[outcome->wait] = outcome->waited;
    }
    for (unsigned index = 0; index < outcome->breach_count; index++) {
        lcdc_findings_add_breach(bench, chip, &outcome->breaches[index]);
        bench->right_on_other_glass |= outcome->breaches[index].right_on_other_glass;
    }
    if (outcome->may_change_screen) {
        LCDC_NOTIFY(bench, screen, bench->now)
    }
}

static void check_power_on(lcdc_bench *bench, unsigned chip, lcdc_time now)
{
    const lcdc_options *options = bench->options;
    lcdc_time limit = bench->part.timing.power_on;
    lcdc_time waited = options->powered_for + now;
    bench->sockets[chip].written = true;
    bench->first_write = now < bench->first_write ? now : bench->first_write;
    if (options->start != LCDC_START_COLD || !lcdc_margin_is_broken(&bench->bus.windows, waited - limit)) {
        return;
    }
    lcdc_breach breach = {.rule = LCDC_RULE_POWER_ON,
                          .assumed = bench->part.timing.power_on_assumed,
                          .from = -options->powered_for,
                          .at = now,
                          .limit = limit};
    snprintf(breach.message, sizeof breach.message,
             "the first write came %s after %s; %s %s %s from power-on", lcdc_say_time(waited).text,
             options->has_powered_for ? "power-on" : "time 0", bench->part.module->title,
             breach.assumed ? "is assumed to need" : "needs", lcdc_say_time(limit).text);
    lcdc_findings_add_breach(bench, (int)chip, &breach);
}

static void check_readback(lcdc_bench *bench, unsigned chip, const lcdc_strobe *strobe,
                           const lcdc_reply *reply, uint8_t lines)
{
    if (strobe->unsettled ||
        ((strobe->value ^ reply->value) & reply->certain & strobe->defined & lines) == 0) {
        return;
    }
    lcdc_breach breach = {
        .rule = LCDC_RULE_READBACK, .from = strobe->opened, .at = strobe->closed, .limit = LCDC_NO_TIME};
    int shift = lines == LCDC_PIN_DB_HIGH ? 4 : 0;
    int digits = 2 - shift / 4;
    unsigned expected = (reply->value & reply->certain) | (strobe->value & ~(unsigned)reply->certain);
    snprintf(breach.message, sizeof breach.message,
             "the recording shows %s%0*Xh where the model answers %0*Xh", shift != 0 ? "the nibble " : "",
             digits, (unsigned)strobe->value >> shift, digits, expected >> shift);
    lcdc_findings_add_breach(bench, (int)chip, &breach);
}

void lcdc_bench_offer(lcdc_bench *bench, const char *place, int value)
{
    lcdc_offers *offers = &bench->offers;
    offers->ring[offers->made % LCDC_MOST_OFFERS].place = place;
    offers->ring[offers->made++ % LCDC_MOST_OFFERS].value = value;
    offers->taken += offers->made - offers->taken > LCDC_MOST_OFFERS;
}

/* A core may queue bytes, and adds some of its own. */
static const char *take_offer(lcdc_offers *offers, const lcdc_transfer *transfer)
{
    for (size_t index = offers->taken; index < offers->made && !transfer->read; index++) {
        if (offers->ring[index % LCDC_MOST_OFFERS].value == transfer->value) {
            offers->taken = index + 1;
            return offers->ring[index % LCDC_MOST_OFFERS].place;
        }
    }
    return NULL;
}

static uint32_t data_lines(void *context, unsigned chip)
{
    const lcdc_bench *bench = context;
    return lcdc_chip_data_lines(chip_type(bench), bench->sockets[chip].chip);
}

static lcdc_reply reply(void *context, unsigned chip, lcdc_time now, bool data)
{
    const lcdc_bench *bench = context;
    return chip_type(bench)->reply(bench->sockets[chip].chip, now, data);
}

static lcdc_time status_change(void *context, unsigned chip, lcdc_time now)
{
    const lcdc_bench *bench = context;
    return chip_type(bench)->status_change(bench->sockets[chip].chip, now);
}

static uint8_t take_strobe(void *context, unsigned chip, const lcdc_strobe *strobe, const lcdc_reply *answer)
{
    lcdc_bench *bench = context;
    lcdc_socket *socket = &bench->sockets[chip];
    /* Before the strobe, which may change them. */
    uint8_t lines = answer == NULL            ? 0
                    : bench->part.pins.serial ? strobe->defined
                                              : (uint8_t)(data_lines(bench, chip) & bench->bus.wired);
    lcdc_outcome outcome;
    /* In two parts, each short enough for plain stores. */
    memset(&outcome, 0, offsetof(lcdc_outcome, text) + 1);
    memset(&outcome.noun, 0, offsetof(lcdc_outcome, breaches) - offsetof(lcdc_outcome, noun));

    chip_type(bench)->strobe(socket->chip, strobe, &outcome);
    if (socket->intended != NULL ||
        (outcome.transfer.lost && lcdc_outcome_breaks(&outcome, LCDC_RULE_BUSY))) {
        follow_intent(bench, chip, strobe);
    }
    socket->mid_transfer = !outcome.complete;
    if (!outcome.complete) {
        socket->first_half = *strobe;
    } else {
        memcpy(socket->latest_text, outcome.text, sizeof socket->latest_text);
        socket->latest = outcome.transfer;
        socket->latest_noun = outcome.noun;
        socket->latest_place = take_offer(&bench->offers, &outcome.transfer);
        socket->latest.chip = chip;
        socket->latest.text = socket->latest_text;
        bench->transfers++;
        bench->polls |= strobe->read && !strobe->data;
        bench->wrote_data |= !strobe->read && outcome.transfer.data;
        if (bench->startup.count < LCDC_STARTUP_BYTES) {
            lcdc_startup_take(&bench->startup, &socket->latest);
        }
        lcdc_findings_name_transfer(bench, chip);
        LCDC_NOTIFY(bench, transfer, &socket->latest)
    }
    if (answer != NULL) {
        check_readback(bench, chip, strobe, answer, lines);
    } else if (!socket->written) {
        check_power_on(bench, chip, strobe->closed);
    }
    pass_on(bench, (int)chip, &outcome);
    return outcome.optional_lines;
}

static void take_reset_pin(void *context, lcdc_time now, bool high)
{
    lcdc_bench *bench = context;
    for (unsigned chip = 0; chip < bench->part.module->chip_count && chip_type(bench)->reset_pin != NULL;
         chip++) {
        lcdc_outcome outcome = {0};
        chip_type(bench)->reset_pin(bench->sockets[chip].chip, now, high, &outcome);
        if (bench->sockets[chip].intended != NULL) {
            chip_type(bench)->reset_pin(bench->sockets[chip].intended, now, high, &(lcdc_outcome){0});
        }
        pass_on(bench, LCDC_NO_CHIP, &outcome);
    }
}

static void take_fault(void *context, const lcdc_fault *fault)
{
    lcdc_findings_add_fault(context, fault);
}

static lcdc_answer_plan plan_answer(void *context)
{
    const lcdc_bench *bench = context;
    return chip_type(bench)->plan_answer != NULL ? chip_type(bench)->plan_answer(bench->sockets[0].chip)
                                                 : (lcdc_answer_plan){0};
}

lcdc_bus_client lcdc_chips_client(lcdc_bench *bench)
{
    return (lcdc_bus_client){bench,          data_lines,
                             reply,          take_strobe,
                             take_reset_pin, take_fault,
                             plan_answer,    chip_type(bench)->status_change != NULL ? status_change : NULL};
}

void lcdc_chips_finish(lcdc_bench *bench)
{
    for (unsigned chip = 0; chip < bench->part.module->chip_count; chip++) {
        lcdc_outcome outcome = {0};
        lcdc_chip_setup *setup = bench->sockets[chip].chip;
        setup->settled = bench->span == LCDC_SPAN_SETTLED;
        /* A strict test of a few bytes is not asked to fill an LCD's glass first. */
        setup->may_leave_unwritten = bench->span == LCDC_SPAN_EXCERPT && bench->options->strict &&
                                     bench->part.panel.backlight != LCDC_BACKLIGHT_EMISSIVE;
        chip_type(bench)->finish(bench->sockets[chip].chip, bench->now, &outcome);
        if (outcome.risk != NULL) {
            lcdc_bench_note(bench, LCDC_NOTE_REMARK, "risk", "%s", outcome.risk);
        }
        bench->shown |= outcome.shown;
        pass_on(bench, (int)chip, &outcome);
    }
}

uint32_t lcdc_chips_outputs(const lcdc_bench *bench, lcdc_time now, lcdc_time *next_change)
{
    *next_change = LCDC_NEVER;
    return chip_type(bench)->outputs != NULL
               ? chip_type(bench)->outputs(bench->sockets[0].chip, now, next_change)
               : 0;
}
