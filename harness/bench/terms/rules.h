/* The catalogue of rules. */
#pragma once

#include "models/timing.h"

typedef uint64_t lcdc_rule_set;
#define LCDC_RULE_BIT(rule) (UINT64_C(1) << (rule))

typedef enum lcdc_trait {
    LCDC_ON_WRITES = 1,
    LCDC_ON_READS = 2,
    LCDC_WINDOW = LCDC_ON_WRITES | LCDC_ON_READS, /* either: the timing tables can have a limit for it */
    LCDC_MAXIMUM = 4,
    LCDC_TAKES_SKEW = 8,
    LCDC_HOLD = 16,    /* it ends after the transfer that it belongs to */
    LCDC_OF_GLASS = 32 /* only a whole run can establish it */
} lcdc_trait;

/* Here, so that a bus that names the rule pays nothing for asking. */
static inline unsigned lcdc_rule_traits(lcdc_rule rule)
{
    switch (rule) {
    case LCDC_RULE_CYCLE:
    case LCDC_RULE_PULSE_WIDTH:
    case LCDC_RULE_PULSE_REST:
    case LCDC_RULE_SELECT_REST:
        return LCDC_WINDOW;
    case LCDC_RULE_ADDRESS_SETUP:
    case LCDC_RULE_SELECT_SETUP:
        return LCDC_WINDOW | LCDC_TAKES_SKEW;
    case LCDC_RULE_ADDRESS_HOLD:
    case LCDC_RULE_SELECT_HOLD:
    case LCDC_RULE_SELECT_LAG:
        return LCDC_WINDOW | LCDC_TAKES_SKEW | LCDC_HOLD;
    case LCDC_RULE_BUS_FREE:
        return LCDC_ON_WRITES;
    case LCDC_RULE_DATA_SETUP:
    case LCDC_RULE_START_SETUP:
    case LCDC_RULE_START_HOLD:
    case LCDC_RULE_STOP_SETUP:
        return LCDC_ON_WRITES | LCDC_TAKES_SKEW;
    case LCDC_RULE_DATA_HOLD:
        return LCDC_ON_WRITES | LCDC_TAKES_SKEW | LCDC_HOLD;
    case LCDC_RULE_READ_HOLD:
        return LCDC_ON_READS | LCDC_MAXIMUM | LCDC_HOLD;
    case LCDC_RULE_READ_ACCESS:
    case LCDC_RULE_CONTENTION:
        return LCDC_ON_READS | LCDC_TAKES_SKEW;
    case LCDC_RULE_NOTHING_SHOWN:
    case LCDC_RULE_DISPLAY_OFF:
    case LCDC_RULE_UNSEEN_DATA:
    case LCDC_RULE_UNWRITTEN_DOTS:
    case LCDC_RULE_BUS_ORDER:
    case LCDC_RULE_COLOUR_ORDER:
    case LCDC_RULE_INVERSION:
    case LCDC_RULE_ROW_WIRING:
        return LCDC_OF_GLASS;
    default:
        return 0;
    }
}

static inline bool lcdc_rule_is(lcdc_rule rule, lcdc_trait trait)
{
    return (lcdc_rule_traits(rule) & trait) != 0;
}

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
