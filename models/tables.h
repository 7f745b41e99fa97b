/* Shorthand for the modules' tables. Figures are in ns. */
#pragma once

#include "models/module.h"

/* clang-format off */
#define LIMIT(symbol, ns) {symbol, (ns) * LCDC_NS, false, false, false, 0}
#define ASSUMED(symbol, ns) {symbol, (ns) * LCDC_NS, true, false, false, 0}
#define BAND(symbol, ns, works_ns) {symbol, (ns) * LCDC_NS, false, false, true, (lcdc_time)((works_ns) * LCDC_NS)}
#define NO_LIMIT {NULL, 0, false, false, false, 0}
#define FIVE_VOLTS .min_millivolts = 4500, .max_millivolts = 5500
#define FIVE_VOLTS_CLOSELY .min_millivolts = 4750, .max_millivolts = 5250
#define LOW_VOLTAGE .min_millivolts = 2700, .max_millivolts = 4500
#define TIMINGS(...) .timings = (const lcdc_timing *const[]){__VA_ARGS__, NULL}
#define CONNECTORS(list) .connectors = (list), .connector_count = sizeof(list) / sizeof(lcdc_connector)

/* Roles: name, label and, where there can be several, the pin. Each may end in further fields. */
#define ROLE(role, sheet, pin, what, ...) {.name = role, .label = sheet, .pins = pin, .kind = LCDC_KIND_##what, __VA_ARGS__}
#define DATA_BUS ROLE("db", "DB", LCDC_PIN_DB, DATA, .rests_high = true)
#define ADDRESS_PIN(name, label) ROLE(name, label, LCDC_PIN_RS, ADDRESS, )
#define ENABLE_PIN(name, label, pin) ROLE(name, label, pin, ENABLE, )
#define RW_PIN ROLE("rw", "R/W", LCDC_PIN_RW, DIRECTION, .optional = true)
#define WR_PIN ROLE("wr", "/WR", LCDC_PIN_WR, WRITE, .active_low = true, .rests_high = true)
#define RD_PIN ROLE("rd", "/RD", LCDC_PIN_RD, READ, .active_low = true, .rests_high = true, .optional = true)
#define CS_PIN(...) ROLE("cs", "/CS", LCDC_PIN_CS, SELECT, .active_low = true, __VA_ARGS__)
#define RESET_PIN(label) ROLE("res", label, LCDC_PIN_RES, RESET, .active_low = true, .rests_high = true, .optional = true)
#define UPPER_DATA_BUS ROLE("db_upper", "DB15..8", LCDC_PIN_DB_UPPER, DATA, .optional = true)
/* A serial clock opens as it falls, so it counts as active low. */
#define SCK_PIN(label) ROLE("sck", label, LCDC_PIN_SCK, CLOCK, .active_low = true)
#define MOSI_PIN(label) ROLE("mosi", label, LCDC_PIN_MOSI, DATA, )
#define MISO_PIN(label) ROLE("miso", label, LCDC_PIN_MISO, OUTPUT, .optional = true)
#define I2C_PINS ROLE("scl", "SCL", LCDC_PIN_SCL, CLOCK, .active_low = true), ROLE("sda", "SDA", LCDC_PIN_SDA, DATA, )
#define ROLES(...) .roles = (const lcdc_role[]){__VA_ARGS__, {0}}
#define A_STROBE_EACH .chips = {{.strobes = LCDC_PIN_E}, {.strobes = LCDC_PIN_E2}}
/* clang-format on */
