/* lcdcheck modules */
#include <strings.h>

#include "harness/base/buffer.h"
#include "harness/bench/bus/windows.h"
#include "harness/bench/terms/part.h"
#include "harness/cli/commands.h"
#include "models/words.h"

enum { LABEL_WIDTH = 12, LINE_SIZE = 1024 };

static void print_field(const char *label, const char *text)
{
    printf("%-*s", LABEL_WIDTH, label);
    cli_print_wrapped(text, LABEL_WIDTH);
}

static void list_modules(void)
{
    const lcdc_module *module = NULL;
    for (size_t index = 0; (module = lcdc_module_at(index)) != NULL; index++) {
        printf("%-*s%s%s\n", LABEL_WIDTH, module->name, module->summary, index == 0 ? " (the default)" : "");
    }
    printf("\nWith --backpack, before a character module:\n");
    const lcdc_adapter *adapter = NULL;
    for (size_t index = 0; (adapter = lcdc_adapter_at(index)) != NULL; index++) {
        printf("%-*s%s\n", LABEL_WIDTH + 6, adapter->name, adapter->summary);
    }
    printf("\n`lcdcheck modules NAME` gives one's pins, limits and their source.\n");
}

static void print_connector(const lcdc_connector *connector)
{
    char line[LINE_SIZE] = "";
    lcdc_append(line, sizeof line, "%s bus:", lcdc_bus_name(connector->bus));
    for (const lcdc_role *role = connector->roles; role->name != NULL; role++) {
        lcdc_append(line, sizeof line, "%s %s (%s%s)", role > connector->roles ? "," : "", role->name,
                    role->label, role->optional ? ", optional" : "");
    }
    print_field("pins", line);
}

static void print_state(const lcdc_chip_type *chip)
{
    char line[LINE_SIZE] = "";
    for (const lcdc_memory *memory = chip->memories; memory->name != NULL; memory++) {
        lcdc_append(line, sizeof line, "%s%s (0 to %zXh)", line[0] != '\0' ? ", " : "", memory->name,
                    memory->size - 1);
    }
    print_field("memories", line);
    line[0] = '\0';
    for (const char *const *name = chip->registers; *name != NULL; name++) {
        lcdc_append(line, sizeof line, "%s%s", line[0] != '\0' ? ", " : "", *name);
    }
    print_field("registers", line);
}

static void print_limit(const char *name, const char *symbol, const char *bound, lcdc_time time,
                        const char *remark, bool assumed)
{
    printf("  %-22s%-12s%-4s%9s%s%s\n", name, symbol, bound, lcdc_say_time(time).text,
           assumed ? "  assumed" : "", remark);
}

static void print_windows(const lcdc_timing *timing)
{
    lcdc_windows windows;
    lcdc_windows_init(&windows, timing, 0);
    for (const lcdc_window *window = windows.list; window < windows.list + windows.count; window++) {
        lcdc_rule rule = window->rule;
        bool split = windows.of[rule][!window->reads] != NULL && window->reads != window->writes;
        bool maximum = rule == LCDC_RULE_READ_ACCESS || rule == LCDC_RULE_CONTENTION;
        bool stand_in = rule == LCDC_RULE_CONTENTION && timing->read[rule].symbol == NULL;
        char name[32] = "";
        lcdc_append(name, sizeof name, "%s%s", lcdc_rule_name(rule),
                    !split          ? ""
                    : window->reads ? " (read)"
                                    : " (write)");
        const lcdc_limit *limit = lcdc_window_limit(timing, rule, !window->writes);
        char band[48] = "";
        if (limit->has_band) {
            lcdc_append(band, sizeof band, "  known to work down to %s", lcdc_say_time(limit->band).text);
        }
        print_limit(name, window->symbol, maximum && !stand_in ? "max" : "min", window->limit,
                    stand_in ? "  the hold time: the sheet gives no turn-off time" : band, window->assumed);
    }
    if (timing->edge.symbol != NULL) {
        print_limit("rise and fall", timing->edge.symbol, "max", timing->edge.time,
                    "  not checked: a logic waveform has no slopes",
                    lcdc_limit_is_assumed(timing, &timing->edge));
    }
}

static void print_timing(const lcdc_module *module, const lcdc_timing *timing)
{
    printf("\n%s bus, %s to %s\n", lcdc_bus_name(timing->bus), lcdc_say_voltage(timing->min_millivolts).text,
           lcdc_say_voltage(timing->max_millivolts).text);
    cli_print_wrapped(timing->source, printf("  source: "));
    print_windows(timing);
    if (timing->wait_source != NULL) {
        cli_print_wrapped(timing->wait_source, printf("  source: "));
    }
    char scaled[64] = "";
    if (module->oscillator_hz != 0) {
        lcdc_append(scaled, sizeof scaled, "  at %s", lcdc_say_frequency(module->oscillator_hz).text);
    }
    for (const lcdc_wait *wait = timing->waits; wait < timing->waits + LCDC_MAX_WAITS && wait->name != NULL;
         wait++) {
        print_limit("busy", wait->name, "max", wait->time, scaled, wait->assumed);
    }
    for (size_t index = 0; index < LCDC_POLL_WAITS; index++) {
        const lcdc_wait *wait = &timing->poll_waits[index];
        if (wait->time != 0) {
            print_limit("poll-wait", wait->name, "min", wait->time, index != LCDC_BEFORE_POLL ? scaled : "",
                        wait->assumed);
        }
    }
    if (timing->power_on != 0) {
        cli_print_wrapped(timing->power_on_source, printf("  source: "));
        print_limit("power-on", "", "min", timing->power_on, "", timing->power_on_assumed);
    }
    for (size_t index = 0; index < LCDC_COUNT(timing->wake_up) && timing->wake_up[index] != 0; index++) {
        print_limit("init-wait", index == 0 ? "first" : "second", "min", timing->wake_up[index], "", false);
    }
}

static void describe_module(const lcdc_module *module)
{
    printf("%s: %s\n\n", module->title, module->summary);
    for (size_t index = 0; index < module->connector_count; index++) {
        print_connector(&module->connectors[index]);
    }
    if (module->resize != NULL) {
        print_field("sizes", module->sizes);
    }
    if (module->variants != NULL) {
        char line[LINE_SIZE] = "";
        lcdc_append_variants(module, line, sizeof line);
        print_field("variants", line);
    }
    if (module->rom != NULL) {
        char line[LINE_SIZE] = "";
        lcdc_append(line, sizeof line, "%s: %s", module->rom, lcdc_rom_find(module->rom)->source);
        print_field("ROM", line);
    }
    print_state(module->chip);
    for (const lcdc_timing *const *timing = module->timings; *timing != NULL; timing++) {
        print_timing(module, *timing);
    }
    printf("\nAssumed where the sheets are silent or disagree:\n");
    for (const char *const *assumption = module->chip->assumptions; *assumption != NULL; assumption++) {
        cli_print_wrapped(*assumption, printf("  - "));
    }
}

static void describe_adapter(const lcdc_adapter *adapter)
{
    printf("%s: the I2C backpack of %s\n\n", adapter->title, adapter->summary);
    print_connector(adapter->connector);
    printf("%-*sRS P%d, R/W P%d, E P%d, DB4 to DB7 P%u to P%u\n\n", LABEL_WIDTH, "port",
           __builtin_ctz(adapter->rs), __builtin_ctz(adapter->rw), __builtin_ctz(adapter->e), adapter->db4,
           adapter->db4 + 3);
    cli_print_wrapped(adapter->timing->source, printf("  source: "));
    print_windows(adapter->timing);
}

static int run(cli_invocation *invocation, lcdc_error *error)
{
    if (invocation->operand_count == 0) {
        list_modules();
        return CLI_PASS;
    }
    const char *name = invocation->operands[invocation->operand_count - 1];
    bool alone = invocation->operand_count == 1;
    for (size_t index = 0; alone && lcdc_adapter_at(index) != NULL; index++) {
        if (strcasecmp(name, lcdc_adapter_at(index)->name) == 0) {
            describe_adapter(lcdc_adapter_at(index));
            return CLI_PASS;
        }
    }
    if (!alone || lcdc_module_find(name) == NULL) {
        return cli_refuse(error, "'%s' is not the name of one module; `lcdcheck modules` lists them", name);
    }
    describe_module(lcdc_module_find(name));
    return CLI_PASS;
}

const cli_command cli_modules_command = {
    .name = "modules",
    .operands = "[NAME]",
    .summary = "list the modules, or one's pins, limits and their source",
    .examples = "lcdcheck modules\nlcdcheck modules WH1602D-YGK-ET\n",
    .run = run,
};
