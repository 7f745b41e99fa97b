/* The catalogue of rules. */
#ifndef LCDC_RULES_H
#define LCDC_RULES_H

#include "lcdcheck.h"

enum { LCDC_RULE_COUNT = LCDC_RULE_SIMULATION + 1 };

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

/* By name, or by a symbol from any module's sheet. */
bool lcdc_rule_resolve(const char *name, lcdc_rule *rule, lcdc_error *error);

#endif
