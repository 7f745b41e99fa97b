/* A careless master is recorded with --vcd; `lcdcheck trace` must then find just the same. */
#include "harness/tests/support/player.h"

enum { STEPS = 400 };

static uint32_t noise;

static uint32_t draw(uint32_t choices)
{
    noise = noise * 1664525U + 1013904223U;
    return (noise >> 8) % choices;
}

/* Mostly ample, and now and then anything shorter. */
static lcdc_time some_time(lcdc_time ample)
{
    return draw(5) > 0 ? ample : (ample >> draw(12)) * draw(2);
}

static void disturb(player *master)
{
    uint32_t pin = 1U << draw(16);
    uint32_t *masks[] = {&master->pins.high, &master->pins.high, &master->pins.unknown,
                         &master->pins.floating};
    *masks[draw(4)] ^= draw(4) > 0 ? pin : LCDC_PIN_DB;
}

static void strobe_carelessly(player *master)
{
    const lcdc_part *part = lcdc_bench_part(master->bench);
    bool read = draw(4) == 0;
    uint32_t strobe = draw(part->module->chip_count) == 0 ? LCDC_PIN_E : LCDC_PIN_E2;
    strobe = part->connector->bus == LCDC_BUS_6800 ? strobe : read ? LCDC_PIN_RD : LCDC_PIN_WR;
    uint32_t idle = LCDC_PIN_WR | LCDC_PIN_RD | LCDC_PIN_RES | (draw(2) * LCDC_PIN_RS);
    bool recorded = lcdc_bench_view(master->bench) == LCDC_VIEW_RECORDED;
    master->pins = (lcdc_pins){.high = idle | (read ? LCDC_PIN_RW : 0) | (draw(256) >> draw(2) * draw(8)),
                               .floating = read && !recorded ? LCDC_PIN_DB : 0};
    for (unsigned phase = 0; phase < 4; phase++) {
        master->pins.high ^= phase == 1 || phase == 3 ? strobe : 0;
        if (draw(12) == 0) {
            disturb(master);
        }
        if (draw(100) == 0) {
            master->pins.high ^= strobe;
            player_hold(master, 0);
            master->pins.high ^= strobe;
            player_hold(master, 0);
        }
        player_hold(master, some_time(700 * LCDC_NS));
        if (read && !recorded && draw(3) == 0) {
            cr_assert(lcdc_bench_sample(master->bench, master->now, NULL, NULL));
        }
    }
    master->now += draw(2) * some_time(3 * LCDC_MS);
}

static void play_carelessly(player *master)
{
    player_hold(master, 50 * LCDC_MS >> draw(4));
    for (unsigned count = draw(4); count > 0; count--) {
        player_write(master, false, 0x30); /* an HD44780's wake-up, without its waits */
    }
    for (unsigned step = draw(2) == 0 ? 0 : STEPS - 20; step < STEPS; step++) {
        strobe_carelessly(master);
        if (draw(40) == 0) { /* only one chip knows this event */
            lcdc_bench_inject(master->bench, master->now, draw(2) == 0 ? "touch" : "release", draw(256),
                              NULL);
        }
        if (draw(200) == 0 && lcdc_bench_view(master->bench) != LCDC_VIEW_RECORDED) {
            static const lcdc_rule told[] = {LCDC_RULE_EXPECT, LCDC_RULE_READBACK, LCDC_RULE_SIMULATION};
            lcdc_bench_breach(master->bench, told[draw(3)], "a.vec:%u: %s", step,
                              HOSTILE_TEXT "\\040 = 5%?\n\tend");
        }
    }
    player_finish(master);
}

static void assert_same(const json_t *direct, const json_t *traced, const char *key, const char *context)
{
    const json_t *expected = json_object_get(direct, key);
    const json_t *actual = json_object_get(traced, key);
    for (size_t index = 0; index < json_array_size(expected); index++) {
        if (!json_equal(json_array_get(expected, index), json_array_get(actual, index))) {
            expected = json_array_get(expected, index);
            actual = json_array_get(actual, index);
            break;
        }
    }
    cr_assert(json_equal(expected, actual), "%s: %s differ:\n%s\n%s", context, key,
              json_dumps(expected, JSON_ENCODE_ANY), json_dumps(actual, JSON_ENCODE_ANY));
}

/* Returns a bit for each rule that was broken. */
static uint32_t round_trip(const char *options, uint32_t unwired, uint32_t seed, const char *file)
{
    static const char *const keys[] = {"findings", "windows", "screen",  "transfers",   "verdict",
                                       "module",   "end_ns",  "margins", "not_checked", "coverage"};
    noise = seed * 2654435761U;
    player master = player_open(options);
    cr_assert(lcdc_bench_connect(master.bench, LCDC_PIN_ALL & ~unwired, (lcdc_view)(seed % 3), NULL));
    lcdc_bench_set_clock(master.bench, "my clock=1", 48000000);
    if (seed % 4 == 1) {
        lcdc_bench_enter_sample(master.bench, 400 * LCDC_NS, 0);
    }
    if (seed % 4 == 0) {
        lcdc_bench_require(master.bench, "a.vec:1", LCDC_RULE_BUSY, 0);
        lcdc_bench_set_resolution(master.bench, 20 * LCDC_NS);
        lcdc_bench_vouch_for_reads(master.bench);
    }
    player_report(&master, "vcd", file);
    play_carelessly(&master);
    json_t *direct = json_loads(player_render(&master, "json"), 0, NULL);
    ran traced = LCDCHECK("trace", file, "--json", "-");
    assert_status(traced, lcdc_bench_verdict(master.bench) == LCDC_PASS ? 0 : 1);
    /* A declared finding that never came has no fix, and is replayed with the rule's usual one. */
    json_object_del(finding_of(direct, "expect"), "fix");
    json_object_del(finding_of(traced.json, "expect"), "fix");
    /* Only a source with signals can name a --pin. */
    json_object_del(finding_of(direct, "bus-order"), "fix");
    json_object_del(finding_of(traced.json, "bus-order"), "fix");
    for (size_t index = 0; index < sizeof keys / sizeof keys[0]; index++) {
        assert_same(direct, traced.json, keys[index], format("%s, seed %u", options, seed));
    }
    uint32_t broken = 0;
    const lcdc_finding *finding = NULL;
    for (size_t index = 0; (finding = lcdc_bench_finding(master.bench, index)) != NULL; index++) {
        broken |= 1U << finding->rule;
    }
    json_decref(direct);
    lcdc_bench_close(master.bench);
    return broken;
}

Test(round_trip, gives_the_same_report_for_every_parallel_rule)
{
    static const struct {
        const char *options;
        uint32_t unwired;
    } boards[] = {
        {"--module WH1602D-YGK-ET --expect-row '1=Hello world'", 0},
        {"--module wh2002a --strict --skew 5ns --powered-for 1ms --limit poll=5ms", LCDC_PIN_DB_LOW},
        {"--module wh4004a --vdd 3.3 --allow busy --limit cycle=2us --fosc 190kHz", 0},
        {"--module hd44780 --size 20x4 --rom a02", LCDC_PIN_RW},
        {"--module wg12232a", 0},
        {"--module sed1520 --bus 8080", LCDC_PIN_RES},
        {"--module wg240128r5", 0},
        {"--module ra8820 --bus 6800", LCDC_PIN_DB_LOW | LCDC_PIN_INT},
    };
    uint32_t broken = 0;
    for (uint32_t seed = 0; seed < 12 * 8; seed++) {
        broken |= round_trip(boards[seed / 12].options, boards[seed / 12].unwired, seed, "run.vcd");
    }
    for (lcdc_rule rule = 0; rule <= LCDC_RULE_POLL_WAIT; rule++) {
        cr_expect((broken >> rule & 1) != 0 || rule == LCDC_RULE_BUS_ORDER, "no run broke %s",
                  lcdc_rule_name(rule));
    }
}

Test(round_trip, gives_the_same_report_on_the_serial_buses)
{
    static const char *const vectors[] = {
        SOURCE("vectors/pcf8574/windows.vec"), SOURCE("vectors/pcf8574/busy-read.vec"),
        SOURCE("vectors/ssd1306/windows-i2c.vec"), SOURCE("vectors/st7789/windows-spi.vec")};
    for (size_t index = 0; index < sizeof vectors / sizeof *vectors; index++) {
        ran direct = LCDCHECK("run", vectors[index], "--json", "-", "--vcd", "run.vcd");
        assert_status(direct, 0);
        ran traced = LCDCHECK("trace", "run.vcd", "--json", "-");
        assert_status(traced, 0);
        const json_t *report = json_array_get(json_object_get(direct.json, "vectors"), 0);
        assert_same(report, traced.json, "findings", vectors[index]);
        assert_same(report, traced.json, "windows", vectors[index]);
    }
}

Test(round_trip, works_through_fst)
{
    for (uint32_t seed = 0; seed < 6; seed++) {
        cr_assert_neq(round_trip(seed < 3 ? "--vdd 3.3" : "--module wg240128r5", 0, seed, "run.fst"), 0);
    }
}

Test(round_trip, keeps_a_read_that_only_the_source_saw_go_wrong)
{
    player master = player_open("");
    player_report(&master, "vcd", "run.vcd");
    player_wake(&master);
    player_read(&master, false);
    player_hold(&master, LCDC_MS);
    lcdc_bench_breach(master.bench, LCDC_RULE_READ_ACCESS, "the core takes an idle bus");
    player_finish(&master);
    ran traced = LCDCHECK("trace", "run.vcd", "--json", "-");
    assert_status(traced, 1);
    cr_assert_str_eq(text_of(finding_of(traced.json, "read-access"), "message"),
                     "the core takes an idle bus");
    lcdc_bench_close(master.bench);
}
