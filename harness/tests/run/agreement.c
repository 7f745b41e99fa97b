/* Seeded random instruction streams, legal and not, give the same result by different routes. */
#include <stdint.h>

#include "harness/base/buffer.h"
#include "harness/base/list.h"
#include "harness/tests/support/support.h"

enum { SEEDS = 6, STATEMENTS = 150, VECTOR_SIZE = 16384 };

static unsigned pick(uint64_t *state, unsigned count)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (unsigned)(*state >> 33) % count;
}

static const char *character_statement(uint64_t *state)
{
    unsigned instruction = 1U << pick(state, 8);
    return format("command %u", instruction | pick(state, instruction));
}

static const char *sed1520_statement(uint64_t *state)
{
    static const unsigned commands[] = {0xAF, 0xAF, 0xA0, 0xA1, 0xB8, 0xB9, 0xBB, 0xC5, 0xE0, 0xEE, 0xE2};
    return format("command %u",
                  pick(state, 3) == 0 ? pick(state, 80) : commands[pick(state, LCDC_COUNT(commands))]);
}

static const char *ra8820_statement(uint64_t *state)
{
    static const char *const writes[] = {"00h C5h", "00h C4h", "00h CDh", "08h F3h", "08h E2h",
                                         "10h A8h", "10h 68h", "E0h 5Ah", "20h 07h", "30h 2Fh"};
    return pick(state, 3) == 0 ? format("command %u %u", 0x60 + 0x10 * pick(state, 2), pick(state, 8))
                               : format("command %s", writes[pick(state, LCDC_COUNT(writes))]);
}

typedef struct target {
    const char *settings;
    const char *(*instruction)(uint64_t *state);
    bool two_chips;
} target;

static const char *random_statement(const target *module, bool faults, uint64_t *state)
{
    static const char *const retimings[] = {"",        "",        "pulse 60ns", "hold 0",
                                            "setup 0", "cycle 0", "release 0"};
    switch (pick(state, 10)) {
    case 0:
        return faults ? format("retime %s", retimings[pick(state, LCDC_COUNT(retimings))]) : "read status";
    case 1:
        return module->two_chips ? format("chip %u", 1 + pick(state, 2))
                                 : format("wait %uus", pick(state, 99));
    case 2:
        return "read data";
    case 3:
    case 4:
    case 5:
        return module->instruction(state);
    default:
        return format("data %u", pick(state, 128));
    }
}

static void write_stream(const target *module, const char *settings, bool faults, uint64_t seed)
{
    char text[VECTOR_SIZE] = "";
    lcdc_append(text, sizeof text, "%s\n%s\n", module->settings, settings);
    for (unsigned count = 0; count < STATEMENTS; count++) {
        lcdc_append(text, sizeof text, "%s\n", random_statement(module, faults, &seed));
    }
    write_text("stream.vec", text);
}

static void assert_same(const json_t *a, const json_t *b, const char *key, const target *module,
                        unsigned seed)
{
    cr_assert(json_equal(json_object_get(a, key), json_object_get(b, key)),
              "seed %u, %s: %s differs:\n%s\n%s", seed, module->settings, key,
              json_dumps(json_object_get(a, key), JSON_ENCODE_ANY),
              json_dumps(json_object_get(b, key), JSON_ENCODE_ANY));
}

Test(agreement, run_and_trace_of_its_own_waveform)
{
    static const target modules[] = {
        {"module wh1602d\npowered-for 1s\nmaster bits 4, short 40us", character_statement, false},
        {"module wh4004a\npowered-for 1s\nmaster waits polled, settle 50us, access 0", character_statement,
         true},
        {"module wg12232a", sed1520_statement, true},
        {"module sed1520\nbus 8080", sed1520_statement, false},
        {"module wg240128r5", ra8820_statement, false},
        {"module ra8820\nbus 6800\nmaster bits 4, waits timed", ra8820_statement, false},
    };
    static const char *const keys[] = {"verdict", "module",   "end_ns", "transfers",
                                       "windows", "findings", "screen"};
    for (const target *module = modules; module < modules + LCDC_COUNT(modules); module++) {
        for (unsigned seed = 1; seed <= SEEDS; seed++) {
            /* A polling master whose reads come too early would never see the chip ready. */
            bool faults = seed % 2 == 0 && strstr(module->settings, "polled") == NULL;
            write_stream(module, "master clock 27MHz", faults, seed);
            ran run = LCDCHECK("run", "stream.vec", "--vcd", "stream.vcd", "--json", "-");
            ran trace = LCDCHECK("trace", "stream.vcd", "--json", "-");
            json_t *vector = json_array_get(json_object_get(run.json, "vectors"), 0);
            cr_assert_gt(number_of(vector, "transfers"), STATEMENTS / 2.0, "%s", run.err);
            assert_status(trace, run.status);
            for (size_t key = 0; key < LCDC_COUNT(keys); key++) {
                assert_same(vector, trace.json, keys[key], module, seed);
            }
        }
    }
}

Test(agreement, four_and_eight_bits)
{
    static const target modules[] = {
        {"module wh2002a\npowered-for 1s\neach waits timed polled", character_statement, false},
        {"module wh4004a\npowered-for 1s\neach waits timed polled", character_statement, true},
        {"module ra8820\neach bus 8080 6800", ra8820_statement, false},
    };
    for (const target *module = modules; module < modules + LCDC_COUNT(modules); module++) {
        for (unsigned seed = 1; seed <= SEEDS; seed++) {
            write_stream(module, "each bits 8 4\nmaster clock 4MHz", false, seed);
            ran result = LCDCHECK("run", "stream.vec", "--json", "-");
            assert_status(result, 0);
            json_t *vectors = json_object_get(result.json, "vectors");
            for (size_t other = 1; other < 4; other++) {
                assert_same(json_array_get(vectors, 0), json_array_get(vectors, other), "screen", module,
                            seed);
            }
        }
    }
}
