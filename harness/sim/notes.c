#include "harness/sim/notes.h"

#include <string.h>

#include "models/words.h"

enum { TEXT_SIZE = 1200 };

/* To the microsecond: the rest is noise in a sentence. */
static lcdc_words say_roughly(lcdc_time time)
{
    return lcdc_say_time(time >= LCDC_MS ? time - time % LCDC_US : time);
}

static void note_clocks(const lcdc_rig *rig, lcdc_bench *bench)
{
    const lcdc_simulator *simulator = rig->request->simulator;
    char clocks[TEXT_SIZE] = "";
    bool skips = false;
    for (size_t index = 0; index < rig->board.clock_count; index++) {
        const lcdc_clock *clock = &rig->board.clocks[index];
        lcdc_append(clocks, sizeof clocks, "%s%s at %s", index > 0 ? ", " : "",
                    lcdc_slice_say(&rig->top, lcdc_tap_slice(clock->tap)).text,
                    lcdc_say_frequency(clock->hz).text);
        skips |= simulator->skips_falling_edges != NULL && simulator->skips_falling_edges(rig->core, index);
    }
    lcdc_bench_note(bench, LCDC_NOTE_SETUP, "simulator", "%s%s", simulator->name,
                    skips ? ", skipping unused falling edges" : "");
    lcdc_bench_note(bench, LCDC_NOTE_SETUP, "clock", "%s", clocks[0] != '\0' ? clocks : "none");
}

static void note_resets(const lcdc_rig *rig, lcdc_bench *bench, bool tried_both)
{
    char text[TEXT_SIZE] = "";
    bool guessed = false;
    for (size_t index = 0; index < rig->reset_count; index++) {
        const lcdc_reset *reset = &rig->resets[index];
        lcdc_append(text, sizeof text, "%s%s %s", index > 0 ? ", " : "",
                    lcdc_slice_say(&rig->top, reset->slice).text, reset->active_high ? "high" : "low");
        guessed |= reset->guessed;
    }
    if (rig->reset_count > 0) {
        lcdc_append(text, sizeof text, " for the first %s%s", lcdc_say_time(rig->reset_time).text,
                    !guessed     ? ""
                    : tried_both ? " (both levels were tried)"
                                 : " (the level at which the core runs)");
    }
    lcdc_bench_note(bench, LCDC_NOTE_SETUP, "reset", "%s", text[0] != '\0' ? text : "none");
}

static void note_stop(const lcdc_run *run)
{
    char text[TEXT_SIZE] = "";
    lcdc_time end = run->halt.time;
    switch (run->stop) {
    case LCDC_STOP_SILENT:
        lcdc_append(text, sizeof text, "no transfer came in %s", say_roughly(end).text);
        break;
    case LCDC_STOP_QUIET:
        lcdc_append(text, sizeof text, "the display had settled: nothing was written for %s",
                    say_roughly(end - run->latest).text);
        break;
    case LCDC_STOP_REPEATING:
        lcdc_append(text, sizeof text, "the display had settled: the core only repeated itself for %s",
                    say_roughly(end - run->latest_new).text);
        break;
    case LCDC_STOP_CHANGING:
        lcdc_append(text, sizeof text, "the display was still changing; --time sets the length of the run");
        break;
    case LCDC_STOP_CORE:
        lcdc_append(text, sizeof text, "the core ended the run: %s", run->halt.cause);
        break;
    case LCDC_STOP_INTERRUPTED:
        lcdc_append(text, sizeof text, "interrupted; this is the report so far");
        break;
    default:
        lcdc_append(text, sizeof text, "--time had passed");
    }
    lcdc_bench_note(run->bench, LCDC_NOTE_REMARK, "stopped", "%s", text);
}

static void describe_strobe(const lcdc_rig *rig, const lcdc_run *run, char *text)
{
    uint32_t strobe = rig->part.connector->bus == LCDC_BUS_8080 ? LCDC_PIN_WR : LCDC_PIN_E;
    const char *label = lcdc_part_label(&rig->part, strobe);
    const lcdc_pins *pins = &run->halt.pins;
    if ((pins->unknown & strobe) != 0) {
        lcdc_append(text, TEXT_SIZE, "%s is %s, for want of an initial value or a reset", label,
                    (pins->floating & strobe) != 0 ? "U" : "x");
    } else if ((pins->floating & strobe) != 0) {
        lcdc_append(text, TEXT_SIZE, "nothing drives %s", label);
    } else if ((run->moved & strobe) != 0) {
        lcdc_append(text, TEXT_SIZE, "%s moved, but no whole byte was transferred", label);
    } else {
        lcdc_append(text, TEXT_SIZE, "%s stayed %s, %s", label, (pins->high & strobe) != 0 ? "high" : "low",
                    run->moved != 0 ? "though other pins moved: is it the right port? --pin names another"
                                    : "and no other pin moved");
    }
}

static void note_cause(const lcdc_rig *rig, const lcdc_run *run, const char *spare)
{
    char text[TEXT_SIZE] = "";
    describe_strobe(rig, run, text);
    if (rig->request->simulator != &lcdc_verilator && !rig->design.as_synthesized) {
        lcdc_append(text, sizeof text,
                    ". A register that nothing initialises stays x or U: --as-synthesized starts it at 0");
    }
    if (run->stop == LCDC_STOP_TIME) {
        lcdc_append(text, sizeof text, ". --time may be shorter than the core's wait after power-on");
    }
    if (spare[0] != '\0' && rig->request->stimulus.play == NULL) {
        lcdc_append(text, sizeof text,
                    ". It may be waiting for an input that is held at 0 (%.300s): add --set PORT=1%s", spare,
                    rig->reset_count == 0 ? ", --reset PORT or --script FILE" : " or --script FILE");
    }
    if (rig->reset_count > 0 && !rig->resets[0].guessed) {
        lcdc_append(text, sizeof text, ". If the reset has the other level, add --reset %s:%s",
                    lcdc_slice_say(&rig->top, rig->resets[0].slice).text,
                    rig->resets[0].active_high ? "low" : "high");
    }
    if (rig->reset_count > 0) {
        lcdc_append(text, sizeof text,
                    ". A reset that is debounced, or on a divided clock, needs --reset-time");
    }
    if (run->stop == LCDC_STOP_SILENT) {
        lcdc_append(text, sizeof text, ". A core that starts later needs --time");
    }
    lcdc_bench_note(run->bench, LCDC_NOTE_REMARK, "cause", "%s", text);
}

void lcdc_sim_annotate(const lcdc_rig *rig, const lcdc_run *run, bool tried_both)
{
    lcdc_bench *bench = run->bench;
    char spare[TEXT_SIZE];
    lcdc_rig_list_spare(rig, spare, sizeof spare);
    lcdc_bench_note(bench, LCDC_NOTE_SETUP, "top", "%s", rig->top.name);
    note_clocks(rig, bench);
    note_resets(rig, bench, tried_both);
    lcdc_bench_note(bench, LCDC_NOTE_SETUP, "pins", "%s", rig->wiring.description);
    if (spare[0] != '\0' && rig->request->stimulus.play == NULL) {
        lcdc_bench_note(bench, LCDC_NOTE_SETUP, "held at 0", "%s", spare);
    }
    note_stop(run);
    if (lcdc_bench_transfers(bench) == 0 && run->stop != LCDC_STOP_INTERRUPTED &&
        run->stop != LCDC_STOP_CORE) {
        note_cause(rig, run, spare);
    } else if (run->data_writes == 0 && run->stop == LCDC_STOP_QUIET && spare[0] != '\0' &&
               rig->request->stimulus.play == NULL) {
        lcdc_bench_note(
            bench, LCDC_NOTE_WARNING, "no data",
            "only instructions were checked; --set or --script can give the core something to write");
    }
    if (rig->unseen_release != NULL && run->trail.begun) {
        lcdc_bench_note(bench, LCDC_NOTE_WARNING, "contention",
                        "the core is taken to release the bus for reads: %s", rig->unseen_release);
    }
    for (size_t index = 0; index < rig->cautions.count; index++) {
        const lcdc_caution *caution = &rig->cautions.items[index];
        lcdc_bench_note(bench, LCDC_NOTE_WARNING, caution->label, "%s", caution->text);
    }
}
