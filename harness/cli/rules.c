/* lcdcheck rules */
#include <string.h>

#include "harness/base/buffer.h"
#include "harness/bench/bus/windows.h"
#include "harness/cli/commands.h"

static void list_rules(void)
{
    for (unsigned rule = 0; rule < LCDC_RULE_COUNT; rule++) {
        const lcdc_rule_info *info = lcdc_rule_describe((lcdc_rule)rule);
        printf("%-19s%-9s%s\n", info->name, lcdc_severity_name(info->severity), info->summary);
    }
    printf("\n`lcdcheck rules RULE` explains one; `lcdcheck modules NAME` gives a module's limits.\n");
}

static void add_symbol(char *symbols, size_t size, const lcdc_limit *limit)
{
    char entry[32] = "";
    if (limit != NULL) {
        lcdc_append(entry, sizeof entry, " %s,", limit->symbol);
    }
    if (strstr(symbols, entry) == NULL) {
        lcdc_append(symbols, size, "%s", entry);
    }
}

static void print_symbols(lcdc_rule rule)
{
    char symbols[256] = "";
    const lcdc_module *module = NULL;
    for (size_t index = 0; (module = lcdc_module_at(index)) != NULL; index++) {
        for (const lcdc_timing *const *timing = module->timings; *timing != NULL; timing++) {
            add_symbol(symbols, sizeof symbols, lcdc_window_limit(*timing, rule, false));
            add_symbol(symbols, sizeof symbols, lcdc_window_limit(*timing, rule, true));
        }
    }
    printf("\nSymbols:%.*s\n", (int)strlen(symbols) - 1, symbols);
}

static void explain_rule(lcdc_rule rule)
{
    const lcdc_rule_info *info = lcdc_rule_describe(rule);
    printf("%s (%s): %s\n\n", info->name, lcdc_severity_name(info->severity), info->summary);
    cli_print_wrapped(info->explanation, 0);
    if (lcdc_rule_is(rule, LCDC_WINDOW)) {
        print_symbols(rule);
    }
    cli_print_wrapped(info->fix, printf("\nUsual fix: ") - 1);
}

static int run(cli_invocation *invocation, lcdc_error *error)
{
    lcdc_rule rule = LCDC_RULE_CYCLE;
    if (invocation->operand_count == 0) {
        list_rules();
        return CLI_PASS;
    }
    if (invocation->operand_count > 1) {
        return cli_refuse(error, "rules takes one rule at most");
    }
    if (!lcdc_rule_resolve(invocation->operands[0], &rule, error)) {
        return CLI_TROUBLE;
    }
    explain_rule(rule);
    return CLI_PASS;
}

const cli_command cli_rules_command = {
    .name = "rules",
    .operands = "[RULE]",
    .summary = "list the rules, or explain one and its usual fix",
    .examples = "lcdcheck rules\nlcdcheck rules busy\nlcdcheck rules PWEH\n",
    .run = run,
};
