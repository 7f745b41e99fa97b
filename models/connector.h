/* A module's pins as data: what each does, at which level, and which of them reach each chip. */
#pragma once

#include "models/timing.h"

enum { LCDC_MAX_CHIPS = 3, LCDC_MAX_ROLES = 12, LCDC_PIN_COUNT = 32 };

/* The Nth pin, from 0 to 13, for which lcdcheck.h has no name. */
#define LCDC_PIN_SPARE(n) (LCDC_PIN_INT << (1 + (n)))

#define LCDC_PIN_DB_UPPER 0xFF000000U /* DB15..8 take the last eight of them */

typedef enum lcdc_pin_kind {
    LCDC_KIND_DATA,
    LCDC_KIND_ADDRESS,   /* RS, A0 or C/D */
    LCDC_KIND_DIRECTION, /* active for a read */
    LCDC_KIND_ENABLE,    /* a strobe for both directions */
    LCDC_KIND_WRITE,
    LCDC_KIND_READ,
    LCDC_KIND_SELECT,
    LCDC_KIND_RESET,
    LCDC_KIND_OUTPUT, /* the module drives it */
    LCDC_KIND_CLOCK,  /* the strobe of a serial bus */
    LCDC_KIND_COUNT
} lcdc_pin_kind;

typedef struct lcdc_role {
    const char *name;  /* what --pin takes: "e1". NULL ends the list */
    const char *label; /* what the sheet prints: "E1", "/WR", "R/W" */
    uint32_t pins;     /* one bit, or the data lines */
    lcdc_pin_kind kind;
    bool optional, active_low;
    bool rests_high; /* where it is not wired */
    const char
        *names; /* what ports for it are called, with blanks between; NULL for the kind's usual names */
} lcdc_role;

/* A chip is strobed while one of `strobes` and all of `selects` are active. */
typedef struct lcdc_chip_pins {
    uint32_t strobes, selects;
    uint32_t inverted; /* selects that must be idle instead, where they carry the chip's number */
} lcdc_chip_pins;

typedef struct lcdc_connector {
    lcdc_bus_family bus;
    lcdc_chip_pins chips[LCDC_MAX_CHIPS]; /* a lone chip needs none: it has every strobe and select */
    const lcdc_role *roles;
    const char *dropin;   /* the module of rtl/sim with these pins, or NULL */
    const char *master;   /* where it is not the module's */
    bool reset_rests_low; /* on the board, after its pulse */
    bool select_gates;    /* the select is part of the strobe, and has no address set-up or hold */
    struct {
        uint8_t first, last;
    } addresses[2];     /* on I2C, of seven bits */
    bool control_bytes; /* on I2C, they say whether commands or data follow */
} lcdc_connector;

/* A connector as masks of pins. */
typedef struct lcdc_pinout {
    uint32_t all, of[LCDC_KIND_COUNT];
    uint32_t strobes; /* enables, clocks, write and read strobes */
    uint32_t address; /* what must be steady around a strobe: address, direction and selects */
    uint32_t active_low, rests_high;
    uint32_t pulled_up; /* open-drain lines, which are high while nothing pulls them low */
    bool serial;
    lcdc_chip_pins chips[LCDC_MAX_CHIPS];
} lcdc_pinout;

lcdc_pinout lcdc_connector_pinout(const lcdc_connector *connector);

bool lcdc_connector_has_address(const lcdc_connector *connector, unsigned address);

const char *lcdc_bus_name(lcdc_bus_family bus);

/* `high` has the levels; the caller leaves out pins that have none. */
static inline uint32_t lcdc_pinout_active(const lcdc_pinout *pinout, uint32_t high)
{
    return high ^ pinout->active_low;
}

/* Whether the pins of `known` hand the data lines to the module. */
static inline bool lcdc_pinout_reads(const lcdc_pinout *pinout, uint32_t high, uint32_t known)
{
    return (lcdc_pinout_active(pinout, high) & known &
            (pinout->of[LCDC_KIND_DIRECTION] | pinout->of[LCDC_KIND_READ])) != 0;
}

/* The selects that keep a chip from listening. */
static inline uint32_t lcdc_pinout_barring(const lcdc_pinout *pinout, unsigned chip, uint32_t high)
{
    return ~(lcdc_pinout_active(pinout, high) ^ pinout->chips[chip].inverted) & pinout->chips[chip].selects;
}

/* Whether any chip listens. */
bool lcdc_pinout_selects(const lcdc_pinout *pinout, uint32_t high);
