/* Random waveforms, measured by the checker and again by a naive search over the whole recording. */
#include "harness/base/list.h"
#include "harness/tests/bench/rig.h"

enum { STEPS = 120, SEEDS = 300, RULES = LCDC_RULE_DATA_HOLD + 1 };

typedef struct step {
    lcdc_time time;
    uint32_t high;
} step;

typedef struct subject {
    const char *options;
    bool cycle_between_closings;
    int ns[RULES][2]; /* from the datasheet, for writes and reads; -1 where there is no limit */
} subject;

static const subject subjects[] = {
    {"--module wh4004a", false, {{500, 500}, {230, 230}, {230, 230}, {40, 40}, {10, 10}, {80, -1}, {10, -1}}},
    {"--module wg12232a", true, {{1000, 1000}, {80, 100}, {-1, -1}, {20, 20}, {10, 10}, {80, -1}, {10, -1}}},
};

typedef struct tally {
    lcdc_time worst[RULES][2];
    uint64_t checked[RULES][2], broken[RULES][2];
    uint64_t unstable;
} tally;

static uint32_t next_random(uint32_t *state)
{
    *state = *state * 1664525 + 1013904223;
    return *state >> 8;
}

/* A legal waveform moves one thing at a time, slowly; a wild one anything, around the limits. */
static void make_waveform(step *steps, uint32_t seed, bool legal)
{
    static const int gaps_ns[] = {5, 10, 10, 20, 30, 40, 80, 100, 150, 230, 270, 500, 1000};
    static const uint32_t strobes[] = {LCDC_PIN_E, LCDC_PIN_E2};
    steps[0] = (step){0, LCDC_PIN_RS};
    for (size_t index = 1; index < STEPS; index++) {
        uint32_t high = steps[index - 1].high;
        uint32_t open = high & (LCDC_PIN_E | LCDC_PIN_E2);
        /* DB5 stays low, so that no function set narrows the bus. */
        uint32_t sparse = next_random(&seed);
        uint32_t others = sparse & sparse >> 12 & (0xDF | LCDC_PIN_RS | LCDC_PIN_RW);
        uint32_t strobe = strobes[next_random(&seed) % 2];
        lcdc_time gap = gaps_ns[next_random(&seed) % LCDC_COUNT(gaps_ns)] * NS + next_random(&seed) % 3 - 1;
        uint32_t choice = next_random(&seed) % 4;
        if (legal) {
            high ^= open != 0 ? open : choice < 2 ? strobe : others;
        } else {
            high ^= (choice != 0 ? strobe : 0) | (choice < 2 ? others : 0);
        }
        steps[index] = (step){steps[index - 1].time + gap + (legal ? 500 * NS : 0), high};
    }
}

static bool changes(const step *steps, int index, uint32_t pins)
{
    return index > 0 && index < STEPS && ((steps[index].high ^ steps[index - 1].high) & pins) != 0;
}

/* The nearest change from `index` on, forwards or backwards; -1 if there is none. */
static int search(const step *steps, int index, int direction, uint32_t pins)
{
    while (index > 0 && index < STEPS && !changes(steps, index, pins)) {
        index += direction;
    }
    return index > 0 && index < STEPS ? index : -1;
}

static void note(tally *sum, const subject *table, lcdc_rule rule, bool read, const step *steps, int from,
                 int to)
{
    if (from < 0 || to < 0 || table->ns[rule][read] < 0) {
        return;
    }
    lcdc_time measured = steps[to].time - steps[from].time;
    if (sum->checked[rule][read]++ == 0 || measured < sum->worst[rule][read]) {
        sum->worst[rule][read] = measured;
    }
    sum->broken[rule][read] += measured < table->ns[rule][read] * NS;
}

static void measure_strobe(tally *sum, const subject *table, const step *steps, int opened, uint32_t strobe)
{
    const uint32_t address = LCDC_PIN_RS | LCDC_PIN_RW;
    int closed_before = search(steps, opened - 1, -1, strobe);
    int closed = search(steps, opened + 1, 1, strobe);
    bool read = (steps[opened].high & LCDC_PIN_RW) != 0;
    if (!table->cycle_between_closings) {
        note(sum, table, LCDC_RULE_CYCLE, read, steps, search(steps, closed_before - 1, -1, strobe), opened);
    }
    note(sum, table, LCDC_RULE_PULSE_REST, read, steps, closed_before, opened);
    note(sum, table, LCDC_RULE_ADDRESS_SETUP, read, steps, search(steps, opened, -1, address), opened);
    for (int index = opened + 1; index < (closed < 0 ? STEPS : closed); index++) {
        sum->unstable += changes(steps, index, address);
    }
    if (closed < 0) {
        return;
    }
    read = (steps[closed - 1].high & LCDC_PIN_RW) != 0;
    if (table->cycle_between_closings) {
        note(sum, table, LCDC_RULE_CYCLE, read, steps, closed_before, closed);
    }
    note(sum, table, LCDC_RULE_PULSE_WIDTH, read, steps, opened, closed);
    note(sum, table, LCDC_RULE_DATA_SETUP, read, steps, search(steps, closed - 1, -1, LCDC_PIN_DB), closed);

    /* A change ends the hold time of the latest strobe only. */
    int reopened = search(steps, closed + 1, 1, strobe);
    int next_closed = reopened < 0 ? -1 : search(steps, reopened + 1, 1, strobe);
    const uint32_t held[] = {[LCDC_RULE_ADDRESS_HOLD] = address, [LCDC_RULE_DATA_HOLD] = LCDC_PIN_DB};
    for (lcdc_rule rule = LCDC_RULE_ADDRESS_HOLD; rule <= LCDC_RULE_DATA_HOLD; rule += 2) {
        int moved = search(steps, closed, 1, held[rule]);
        note(sum, table, rule, read, steps, closed, next_closed < 0 || moved < next_closed ? moved : -1);
    }
}

static uint64_t compare_window(const lcdc_window *entry, const tally *sum, uint32_t seed)
{
    lcdc_window naive = {.worst = LCDC_NO_TIME};
    for (int read = !entry->writes; read <= entry->reads; read++) {
        lcdc_time worst = sum->worst[entry->rule][read];
        if (sum->checked[entry->rule][read] > 0 && (naive.checked == 0 || worst < naive.worst)) {
            naive.worst = worst;
        }
        naive.checked += sum->checked[entry->rule][read];
        naive.violations += sum->broken[entry->rule][read];
    }
    cr_assert(entry->worst == naive.worst && entry->checked == naive.checked &&
                  entry->violations == naive.violations,
              "seed %u: %s differs", seed, lcdc_rule_name(entry->rule));
    return naive.violations;
}

/* Returns the rules that the waveform breaks. */
static lcdc_rule_set compare(const subject *table, uint32_t seed, bool legal)
{
    step steps[STEPS];
    make_waveform(steps, seed, legal);
    tally sum = {0};
    rig board = open_wired_rig(table->options, LCDC_PIN_ALL & ~LCDC_PIN_RES, LCDC_VIEW_NET);
    for (int index = 0; index < STEPS; index++) {
        cr_assert(
            lcdc_bench_apply(board.bench, steps[index].time, (lcdc_pins){.high = steps[index].high}, NULL));
        for (uint32_t strobe = LCDC_PIN_E; strobe <= LCDC_PIN_E2; strobe <<= 1) {
            if (changes(steps, index, strobe) && (steps[index].high & strobe) != 0) {
                measure_strobe(&sum, table, steps, index, strobe);
            }
        }
    }
    board.now = steps[STEPS - 1].time;
    finish(&board);

    uint64_t breaches[LCDC_RULE_COUNT] = {[LCDC_RULE_ADDRESS_STABLE] = sum.unstable};
    const lcdc_window *entry = NULL;
    for (size_t index = 0; (entry = lcdc_bench_window(board.bench, index))->rule <= LCDC_RULE_DATA_HOLD;
         index++) {
        breaches[entry->rule] += compare_window(entry, &sum, seed);
    }
    lcdc_rule_set broken = 0;
    for (lcdc_rule rule = LCDC_RULE_CYCLE; rule < (lcdc_rule)LCDC_RULE_COUNT; rule++) {
        if (rule <= LCDC_RULE_DATA_HOLD || rule == LCDC_RULE_ADDRESS_STABLE) {
            cr_assert_eq(found(&board, rule) != NULL ? found(&board, rule)->count : 0, breaches[rule],
                         "seed %u", seed);
            broken |= breaches[rule] > 0 ? LCDC_RULE_BIT(rule) : 0;
        }
    }
    return broken;
}

Test(property, legal_waveforms_raise_no_alarm)
{
    for (uint32_t seed = 1; seed <= SEEDS; seed++) {
        cr_assert_eq(compare(&subjects[seed % 2], seed, true), 0, "seed %u", seed);
    }
}

Test(property, wild_waveforms_measure_the_same_both_ways)
{
    lcdc_rule_set broken = 0;
    for (uint32_t seed = 1; seed <= SEEDS; seed++) {
        broken |= compare(&subjects[seed % 2], seed, false);
    }
    cr_assert_eq(__builtin_popcount(broken), RULES + 1, "some rule was never broken");
}
