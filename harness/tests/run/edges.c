#include "edges.h"

#include <glob.h>
#include <stdlib.h>

#include "harness/base/buffer.h"
#include "harness/base/units.h"
#include "harness/bench/bench.h"
#include "harness/bench/terms/options.h"
#include "harness/tests/support/support.h"
#include "harness/vector/run/suite.h"

enum { MOST_CHANGES = 4096, MOST_WORDS = 64, TEXT_SIZE = 1024 };

/* With --busy-clocks 16, an RA8820 is busy this long after a graphic byte. */
#define BUSY_TIME (2 * LCDC_US)

typedef struct change {
    long cycle;
    uint32_t high, floating;
} change;

typedef struct recording {
    uint32_t wired;
    unsigned hz;
    size_t count;
    change changes[MOST_CHANGES];
} recording;

static void record(recording *pins, long cycle, uint32_t high, uint32_t floating)
{
    change next = {cycle, high & ~floating & pins->wired, floating & pins->wired};
    if (pins->count > 0 && pins->changes[pins->count - 1].cycle == cycle) {
        pins->count--;
    }
    const change *last = pins->count > 0 ? &pins->changes[pins->count - 1] : NULL;
    if (last == NULL || last->high != next.high || last->floating != next.floating) {
        cr_assert_lt(pins->count, MOST_CHANGES);
        pins->changes[pins->count++] = next;
    }
}

static bool has(const scenario *test, const char *parameter)
{
    return strstr(test->parameters, parameter) != NULL;
}

static const char *family_of(const scenario *test)
{
    return strstr(test->module, "backpack") != NULL ? "BACKPACK"
           : strstr(test->module, "i2c") != NULL    ? "I2C"
           : strstr(test->module, "spi") != NULL    ? "SPI"
                                                    : lcdc_module_find(test->module)->chip->family;
}

static bool is_serial(const scenario *test)
{
    return strchr(test->module, '\n') != NULL;
}

static bool is_character(const scenario *test)
{
    return strcmp(family_of(test), "HD44780") == 0;
}

static bool is_ra8820(const scenario *test)
{
    return strcmp(family_of(test), "RA8820") == 0;
}

/* The scenario's parameters, then 0 for each time that it leaves out. */
static const char *complete_parameters(const scenario *test)
{
    static const char *const times[][2] = {
        {"HD44780", "SETUP DATA_SETUP ACCESS RELEASE REST POWER_ON WAKE1 WAKE2 SHORT LONG POLL SETTLE"},
        {"RA8820", "SETUP DATA_SETUP ACCESS RELEASE RESET WAKE SHORT"},
        {"SED1520", "SETUP DATA_SETUP ACCESS RELEASE RESET WAKE"},
        {"SPI", "REST SETUP ACCESS SELECT RESET WAKE"},
        {"I2C", "REST DATA_SETUP RELEASE RESET WAKE"},
        {"BACKPACK", "REST DATA_SETUP RELEASE POWER_ON WAKE1 WAKE2 SHORT LONG"}};
    size_t row = 0;
    while (strcmp(times[row][0], family_of(test)) != 0) {
        row++;
    }
    const char *names = times[row][1];
    const char *all = test->parameters;
    char name[32];
    int length = 0;
    for (names = format("CYCLE PULSE HOLD %s", names); sscanf(names, "%31s%n", name, &length) == 1;
         names += length) {
        all = has(test, format("T_%s_NS=", name)) ? all : format("%s T_%s_NS=0", all, name);
    }
    return all;
}

static bool next_parameter(const char **text, char name[32], char value[16])
{
    int length = 0;
    bool found = sscanf(*text, " %31[^=]=%15s%n", name, value, &length) == 2;
    *text += length;
    return found;
}

/* The requests as vector statements, and as the 12-bit words of master_bench.sv. */
static unsigned translate_requests(const scenario *test, char statements[TEXT_SIZE], char words[TEXT_SIZE])
{
    unsigned count = 0, chips = 0;
    char word[4];
    int length = 0;
    for (const char *rest = test->requests; sscanf(rest, "%3s%n", word, &length) == 1; rest += length) {
        bool read = strchr("sr", word[0]) != NULL, data = strchr("dr", word[0]) != NULL;
        if (strchr("12b", word[0]) != NULL) {
            chips = word[0] == 'b' ? 1 : word[0] == '2' ? 2 : 0;
            lcdc_append(statements, TEXT_SIZE, "chip %s\n", word[0] == 'b' ? "both" : word);
            continue;
        }
        lcdc_append(statements, TEXT_SIZE, "%s\n",
                    read ? format("read %s", data ? "data" : "status")
                         : format("%s %sh", data ? "data" : "command", word + 1));
        lcdc_append(words, TEXT_SIZE, "%x%s", read << 3 | data << 2 | chips, read ? "00" : word + 1);
        count++;
    }
    return count;
}

static void compile_bench(const char *macros)
{
    const char *command[MOST_WORDS] = {"iverilog", "-g2012", "-s", "master_bench", "-o", "bench", macros};
    size_t count = 0;
    while (command[count] != NULL) {
        count++;
    }
    glob_t sources;
    cr_assert_eq(glob(SOURCE("rtl/*.sv"), 0, NULL, &sources), 0);
    cr_assert_lt(count + sources.gl_pathc + 1, MOST_WORDS);
    memcpy(&command[count], sources.gl_pathv, sources.gl_pathc * sizeof *command);
    command[count + sources.gl_pathc] = SOURCE("harness/tests/run/master_bench.sv");
    assert_status(run_program(command), 0);
    globfree(&sources);
}

static void record_icarus(const scenario *test, const char *parameters, recording *pins)
{
    char name[32], value[16], statements[TEXT_SIZE] = "", words[TEXT_SIZE] = "";
    unsigned count = translate_requests(test, statements, words);
    const char *list = format(".CLK_HZ(%u)", test->hz);
    while (next_parameter(&parameters, name, value)) {
        list = format("%s, .%s(%s)", list, name, value);
    }
    const char *macros = format(
        "%s`define %s\n`define PARAMETERS %s\n`define BITS %d\n`define CHIPS %u\n"
        "`define COUNT %u\n`define REQUESTS %u'h%s\n`define BUSY_CYCLES %u\n",
        is_serial(test) ? "`define SERIAL\n" : "", is_character(test) ? "CHAR" : family_of(test), list,
        has(test, "BUS_BITS=4") ? 4 : 8, is_serial(test) ? 1 : lcdc_module_find(test->module)->chip_count,
        count, 12 * count, words, (unsigned)lcdc_clock_cycles(test->hz, BUSY_TIME));
    compile_bench(write_text("macros.sv", macros));

    char *rest = (char *)RUN("vvp", "-n", "bench").out;
    while (*rest != '\0') {
        long cycle = strtol(rest, &rest, 10);
        uint32_t high = strtoul(rest, &rest, 16), floating = strtoul(rest, &rest, 16);
        cr_assert_eq(*rest++, '\n', "a pin is x or z in cycle %ld", cycle);
        record(pins, cycle, high, floating);
    }
}

static const char *setting_for(char *name, const char *value)
{
    if (strncmp(name, "T_", 2) == 0) {
        name[strlen(name) - strlen("_NS")] = '\0';
        for (char *at = name; *at != '\0'; at++) {
            *at = (char)(*at == '_' ? '-' : *at);
        }
        return format("master %s %sns\n", name + 2, value);
    }
    bool on = strcmp(value, "1") == 0;
    return strcmp(name, "BUS") == 0         ? format("bus %s\n", value)
           : strcmp(name, "BUS_BITS") == 0  ? format("master bits %s\n", value)
           : strcmp(name, "POLL") == 0      ? format("master waits %s\n", on ? "polled" : "timed")
           : strcmp(name, "INIT") == 0      ? format("master init %s\n", on ? "on" : "off")
           : strcmp(name, "LINES") == 0     ? format("master lines %s\n", value)
           : strcmp(name, "FONT_ROWS") == 0 ? "master lines tall\n"
                                            : "";
}

static void on_pins(void *context, lcdc_time time, const lcdc_pins *pins, const lcdc_drive *drive)
{
    recording *into = context;
    (void)drive;
    record(into, (long)lcdc_scale_down(time + 1, into->hz, LCDC_S), pins->high, pins->floating);
}

/* Opens the vector's bench, which also tells which pins are wired; runs it if `pins` wants them. */
static uint32_t record_vector(const scenario *test, const char *parameters, recording *pins)
{
    char name[32], value[16], statements[TEXT_SIZE] = "", words[TEXT_SIZE] = "";
    /* As in master_bench.sv, a character module always reads as ready. */
    static const char always_ready[] =
        "powered-for 1s\nlimit busy=1ns\nlimit clear=1ns\nlimit home=1ns\nlimit read-access=1ns\n";
    const char *text =
        format("module %s\nmaster clock %u\n%s%s", test->module, test->hz,
               is_character(test) ? always_ready : "", is_ra8820(test) ? "busy-clocks 16\n" : "");
    while (next_parameter(&parameters, name, value)) {
        text = format("%s%s", text, setting_for(name, value));
    }
    translate_requests(test, statements, words);

    lcdc_error error;
    lcdc_suite suite = {0};
    cr_assert(
        lcdc_suite_add(&suite, write_text("test.vec", format("%s%s", text, statements)), NULL, &error) &&
            lcdc_job_open(suite.jobs.items, &error),
        "%s", error.message);
    lcdc_listener listener = {.context = pins, .pins = on_pins};
    uint32_t wired = lcdc_bench_wired(suite.jobs.items->bench) & ~(LCDC_PIN_BUSY | LCDC_PIN_INT);
    if (pins != NULL) {
        pins->wired = wired;
        lcdc_bench_listen(suite.jobs.items->bench, &listener);
        cr_assert(lcdc_suite_run(&suite, 1, NULL, &error), "%s", error.message);
    }
    lcdc_suite_free(&suite);
    return wired;
}

static bool is_open(const recording *pins, size_t index)
{
    uint32_t high = pins->changes[index].high;
    return ((high & (LCDC_PIN_E | LCDC_PIN_E2)) | (~high & pins->wired & (LCDC_PIN_WR | LCDC_PIN_RD))) != 0;
}

static strobes summarise(const recording *pins)
{
    strobes found = {.width = -1, .setup = -1, .hold = -1, .gaps = "", .chips = ""};
    long opened = 0, closed = 0, driven = -1;
    for (size_t index = 1; index < pins->count; index++) {
        const change *now = &pins->changes[index], *before = now - 1;
        if ((now->high ^ before->high) & LCDC_PIN_RES) {
            found.reset = closed = now->cycle;
        }
        found.selections += (before->high & ~now->high & LCDC_PIN_CS) != 0;
        driven = driven < 0 && now->floating == 0 ? now->cycle : driven;
        if (is_open(pins, index) && !is_open(pins, index - 1)) {
            opened = now->cycle;
            found.chips = format("%s%u", found.chips, now->high / LCDC_PIN_E % 4);
            found.gaps = format("%s%s%ld", found.gaps, found.gaps[0] != '\0' ? " " : "", opened - closed);
            found.setup = found.setup < 0 && driven >= 0 ? opened - driven : found.setup;
        }
        if (!is_open(pins, index) && is_open(pins, index - 1)) {
            closed = now->cycle;
            cr_assert(found.width < 0 || found.width == closed - opened, "the strobes differ in width");
            found.width = closed - opened;
        }
        if (found.hold < 0 && found.setup >= 0 && now->floating != 0) {
            found.hold = now->cycle - closed;
        }
    }
    return found;
}

static recording by_both_routes(const scenario *test)
{
    const char *parameters = complete_parameters(test);
    recording vector = {.hz = test->hz}, icarus = {0};
    icarus.wired = record_vector(test, parameters, &vector);
    record_icarus(test, parameters, &icarus);
    for (size_t index = 0; index < vector.count && index < icarus.count; index++) {
        const change *a = &vector.changes[index], *b = &icarus.changes[index];
        cr_assert(a->cycle == b->cycle && a->high == b->high && a->floating == b->floating,
                  "%s: the vector has %04X in cycle %ld, and Icarus %04X in cycle %ld", test->parameters,
                  a->high, a->cycle, b->high, b->cycle);
    }
    cr_assert_eq(vector.count, icarus.count);
    return icarus;
}

static recording with_defaults(const scenario *test)
{
    recording icarus = {.wired = record_vector(test, test->parameters, NULL)};
    record_icarus(test, test->parameters, &icarus);
    return icarus;
}

strobes measure(const scenario *test)
{
    recording pins = by_both_routes(test);
    return summarise(&pins);
}

strobes measure_defaults(const scenario *test)
{
    recording pins = with_defaults(test);
    return summarise(&pins);
}

const char *measure_changes(const scenario *test, uint32_t pins, bool defaults)
{
    recording all = defaults ? with_defaults(test) : by_both_routes(test);
    const char *text = "";
    for (const change *last = all.changes, *now = last + 1; now < all.changes + all.count; now++) {
        if ((((now->high ^ last->high) | (now->floating ^ last->floating)) & pins) != 0) {
            text = format("%s%ld ", text, now->cycle - last->cycle);
            last = now;
        }
    }
    return text;
}
