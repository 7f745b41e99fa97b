/* The catalogue of rules. */
#ifndef LCDC_RULES_H
#define LCDC_RULES_H

#include "models/timing.h"

enum { LCDC_RULE_COUNT = LCDC_RULE_POLL_WAIT + 1 };

typedef uint32_t lcdc_rule_set;
#define LCDC_RULE_BIT(rule) (UINT32_C(1) << (rule))

typedef struct lcdc_rule_info {
    const char *name;
    lcdc_severity severity; /* before options and assumptions change it */
    const char *summary;
    const char *explanation;
    const char *fix;
} lcdc_rule_info;

const lcdc_rule_info *lcdc_rule_describe(lcdc_rule rule);

/* By name, ignoring case. */
bool lcdc_rule_find(const char *name, lcdc_rule *rule);

/* Symbols ignore case too. One may stand for two rules, as tOH6 does. */
bool lcdc_limit_is_named(const lcdc_limit *limit, const char *symbol);
lcdc_rule_set lcdc_rules_with_symbol(const lcdc_timing *timing, const char *symbol);

/* By name, or by a symbol from any module's sheet. */
bool lcdc_rule_resolve(const char *name, lcdc_rule *rule, lcdc_error *error);

#endif
