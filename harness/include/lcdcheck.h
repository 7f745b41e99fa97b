/* lcdcheck: reference models of LCD modules, with their datasheet timing checked at the pins.
 *
 *     lcdc_error error;
 *     lcdc_bench *bench = lcdc_bench_open("wh1602d", NULL, &error);
 *     lcdc_bench_apply(bench, now, pins, &error);      // whenever a pin changes
 *     lcdc_bench_finish(bench, now, &error);
 *     lcdc_bench_write(bench, "text", "-", &error);
 *     bool good = lcdc_bench_verdict(bench) == LCDC_PASS;
 *     lcdc_bench_close(bench);
 *
 * A call that can fail returns false or NULL and describes the cause in `error`, which may be NULL.
 * Nothing here exits, prints unasked or keeps global state. Benches are independent; use each from
 * one thread at a time. Structs that the library hands out by pointer may grow at the end.
 */
#ifndef LCDCHECK_H
#define LCDCHECK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define LCDC_API __attribute__((visibility("default")))

/* The library's release, such as "1.0.0". @since 1.0.0 */
LCDC_API const char *lcdc_version(void);

typedef struct lcdc_error {
    char message[4096];
} lcdc_error;

/* ---- Time: integer picoseconds, from 0 to LCDC_MAX_TIME ---- */

typedef int64_t lcdc_time;

#define LCDC_NS INT64_C(1000)
#define LCDC_US INT64_C(1000000)
#define LCDC_MS INT64_C(1000000000)
#define LCDC_S INT64_C(1000000000000)
#define LCDC_MAX_TIME (1000000 * LCDC_S)
#define LCDC_NEVER INT64_MAX   /* later than any time */
#define LCDC_NO_TIME INT64_MIN /* not measured, or does not apply */

/* ---- Pins: one bit each ---- */

#define LCDC_PIN_DB 0x000FFU      /* DB7..0 */
#define LCDC_PIN_DB_HIGH 0x000F0U /* DB7..4, a four-bit bus */
#define LCDC_PIN_DB_LOW 0x0000FU
#define LCDC_PIN_E 0x00100U  /* E; E1 of WH4004A; CS1 of WG12232A */
#define LCDC_PIN_E2 0x00200U /* E2 of WH4004A; CS2 of WG12232A */
#define LCDC_PIN_RS 0x00400U /* RS, A0 or C/D */
#define LCDC_PIN_RW 0x00800U
#define LCDC_PIN_CS 0x01000U /* /CS, /WR, /RD and RES carry their electrical level: 1 is idle */
#define LCDC_PIN_WR 0x02000U
#define LCDC_PIN_RD 0x04000U
#define LCDC_PIN_RES 0x08000U
#define LCDC_PIN_BUSY 0x10000U /* BUSY and INT are outputs of the module */
#define LCDC_PIN_INT 0x20000U
#define LCDC_PIN_ALL 0x3FFFFU

/* The serial buses use some of the same bits. D/C is LCDC_PIN_RS. On I2C, a released line is floating. */
#define LCDC_PIN_SCK LCDC_PIN_E
#define LCDC_PIN_MOSI 0x00080U
#define LCDC_PIN_MISO LCDC_PIN_BUSY
#define LCDC_PIN_SCL 0x00040U
#define LCDC_PIN_SDA 0x00080U

/* A pin in none of the masks is low. One that is both unknown and floating is VHDL's U. */
typedef struct lcdc_pins {
    uint32_t high;
    uint32_t unknown;  /* x */
    uint32_t floating; /* z */
} lcdc_pins;

/* What the data pins passed to lcdc_bench_apply() stand for. */
typedef enum lcdc_view {
    LCDC_VIEW_MASTER,  /* the master's own drive, floating where released. The default */
    LCDC_VIEW_NET,     /* the shared net, which the model drives too: contention is not checked */
    LCDC_VIEW_RECORDED /* a recording in which another module answered: reads are compared */
} lcdc_view;

typedef enum lcdc_read_phase {
    LCDC_READ_NONE,  /* no read yet, or a write came after it */
    LCDC_READ_EARLY, /* the access time has not passed */
    LCDC_READ_VALID,
    LCDC_READ_LATE /* the hold time has passed */
} lcdc_read_phase;

/* What the module puts on its pins. Outside LCDC_READ_VALID the data bits of `high` are the
 * inverse of `data`, so that a master that samples there cannot be right by luck. */
typedef struct lcdc_drive {
    uint32_t driven; /* the pins that the module drives */
    uint32_t high;
    uint8_t data; /* the true answer to the latest read */
    lcdc_read_phase phase;
    lcdc_time next_change; /* ask again then; LCDC_NEVER if nothing changes until a pin does */
} lcdc_drive;

/* ---- Rules and what they find ---- */

typedef enum lcdc_rule {
    LCDC_RULE_CYCLE,
    LCDC_RULE_PULSE_WIDTH,
    LCDC_RULE_PULSE_REST,
    LCDC_RULE_ADDRESS_SETUP,
    LCDC_RULE_ADDRESS_HOLD,
    LCDC_RULE_DATA_SETUP,
    LCDC_RULE_DATA_HOLD,
    LCDC_RULE_READ_ACCESS,
    LCDC_RULE_READ_HOLD,
    LCDC_RULE_CONTENTION,
    LCDC_RULE_ADDRESS_STABLE,
    LCDC_RULE_UNDEFINED_LEVEL,
    LCDC_RULE_BUSY,
    LCDC_RULE_POWER_ON,
    LCDC_RULE_READBACK,
    LCDC_RULE_EXPECT,
    LCDC_RULE_NIBBLE_PAIR,
    LCDC_RULE_SEQUENCE,
    LCDC_RULE_RESET,
    LCDC_RULE_INIT_WAIT,
    LCDC_RULE_ADDRESS_RANGE,
    LCDC_RULE_UNDEFINED_COMMAND,
    LCDC_RULE_STALE_READ,
    LCDC_RULE_UNSET_ADDRESS,
    LCDC_RULE_DISPLAY_OFF,
    LCDC_RULE_SIMULATION,
    LCDC_RULE_GLITCH,
    LCDC_RULE_UNSEEN_DATA,
    LCDC_RULE_BUS_ORDER,
    LCDC_RULE_POLL_WAIT,
    LCDC_RULE_SELECT_SETUP,
    LCDC_RULE_SELECT_HOLD,
    LCDC_RULE_SELECT_LAG,
    LCDC_RULE_SELECT_REST,
    LCDC_RULE_START_SETUP,
    LCDC_RULE_START_HOLD,
    LCDC_RULE_STOP_SETUP,
    LCDC_RULE_BUS_FREE,
    LCDC_RULE_NO_ACK,
    LCDC_RULE_FRAMING,
    LCDC_RULE_PARAMETERS,
    LCDC_RULE_BACKLIGHT,
    LCDC_RULE_COLOUR_ORDER,
    LCDC_RULE_INVERSION,
    LCDC_RULE_PIXEL_FORMAT,
    LCDC_RULE_ROW_WIRING,
    LCDC_RULE_UNWRITTEN_DOTS,
    LCDC_RULE_INCOMPLETE,
    LCDC_RULE_NOTHING_SHOWN,
    LCDC_RULE_HOST_DATA,
    LCDC_RULE_HOST_STALL
} lcdc_rule;

typedef enum lcdc_severity { LCDC_ALLOWED, LCDC_WARNING, LCDC_ERROR } lcdc_severity;
typedef enum lcdc_verdict { LCDC_PASS, LCDC_FAIL, LCDC_EMPTY } lcdc_verdict;

/* The name that reports use; NULL for a value that is no rule. @since 1.0.0 */
LCDC_API const char *lcdc_rule_name(lcdc_rule rule);
/* "allowed", "warning" or "error"; NULL for any other value. @since 1.0.0 */
LCDC_API const char *lcdc_severity_name(lcdc_severity severity);
/* "pass", "fail" or "empty"; NULL for any other value. @since 1.0.0 */
LCDC_API const char *lcdc_verdict_name(lcdc_verdict verdict);

/* The first breach of a rule, and how often it happened. No string is NULL; some may be empty. */
typedef struct lcdc_finding {
    lcdc_rule rule;
    lcdc_severity severity;
    const char *symbol; /* the datasheet's, such as "PWEH" */
    uint64_t count;
    uint64_t checked;          /* how often the rule was tried; 0 where that is not counted */
    lcdc_time from, at;        /* the two edges that were measured; equal where there is only one */
    lcdc_time measured, limit; /* LCDC_NO_TIME where the rule is not about time */
    bool assumed;              /* the limit is not from this part's datasheet */
    const char *message;       /* "E was high for 120 ns; WH1602D needs at least 140 ns" */
    const char *during;        /* "writing instruction 38h (Function Set)" */
    const char *fix;           /* "hold E for 7 cycles of clk (50 MHz) instead of 6" */
    const char *more;          /* the next few failed expectations, a line each */
    bool overridden;           /* the limit option set it */
} lcdc_finding;

/* One whole byte between master and chip. */
typedef struct lcdc_transfer {
    lcdc_time opened, closed; /* of its first and its last strobe */
    unsigned chip;            /* from 0 */
    bool read;
    bool data; /* RS, A0 or C/D was high */
    uint8_t value;
    bool lost;            /* the chip did not take it */
    lcdc_time busy_until; /* when the chip is ready again */
    unsigned address;     /* the chip's address counter afterwards */
    const char *name;     /* the datasheet's name: "Set DDRAM Address" */
    const char *text;     /* in words: "Set DDRAM 40h", "'H'" */
} lcdc_transfer;

/* One timing window of the datasheet, and how close the master came to it. */
typedef struct lcdc_window {
    lcdc_rule rule;
    const char *symbol;
    bool writes, reads; /* the transfers that it covers */
    bool assumed;
    lcdc_time limit;
    lcdc_time worst;  /* LCDC_NO_TIME where the case never arose */
    lcdc_time margin; /* what is left after board skew; negative when broken */
    uint64_t checked, violations, unsure;
    bool overridden; /* the limit option set it */
} lcdc_window;

/* ---- Options ---- */

typedef struct lcdc_options lcdc_options;

/* An empty set, which the caller frees. @since 1.0.0 */
LCDC_API lcdc_options *lcdc_options_new(lcdc_error *error);
/* Takes NULL too. @since 1.0.0 */
LCDC_API void lcdc_options_free(lcdc_options *options);

/* Names and values are the command line's, without the dashes: ("vdd", "3.3"),
 * ("limit", "PWEH=450ns"), ("expect-row", "1=Hello"), ("strict", NULL). @since 1.0.0 */
LCDC_API bool lcdc_options_set(lcdc_options *options, const char *name, const char *value, lcdc_error *error);

/* The same from one line, quoted as in a shell: "--vdd 3.3 --expect-row '1=Hello world'". @since 1.0.0 */
LCDC_API bool lcdc_options_parse(lcdc_options *options, const char *line, lcdc_error *error);

/* ---- The bench: one module, with the checker on its pins ---- */

typedef struct lcdc_bench lcdc_bench;

/* `module` may be NULL to take it from the options; `options` may be NULL, and is copied. @since 1.0.0 */
LCDC_API lcdc_bench *lcdc_bench_open(const char *module, const lcdc_options *options, lcdc_error *error);
/* Frees the bench, finished or not. Takes NULL too. @since 1.0.0 */
LCDC_API void lcdc_bench_close(lcdc_bench *bench);

/* Before the first pins: says which are wired (default: all). Others rest: DB3..0, /RD and RES
 * high, R/W and /CS low. @since 1.0.0 */
LCDC_API bool lcdc_bench_connect(lcdc_bench *bench, uint32_t wired, lcdc_view view, lcdc_error *error);

/* Sets every pin at a time, which must not run backwards. Calls with one time count as one change,
 * and the first call gives initial values, which are no changes. A strobe that such calls move and
 * move back is a glitch. @since 1.0.0 */
LCDC_API bool lcdc_bench_apply(lcdc_bench *bench, lcdc_time time, lcdc_pins pins, lcdc_error *error);

/* Lets time pass, and gives what the module drives then. The module answers a change 1 ps after it,
 * because more pins may yet change at the same time. @since 1.0.0 */
LCDC_API bool lcdc_bench_drive(lcdc_bench *bench, lcdc_time time, lcdc_drive *drive, lcdc_error *error);

/* Says that the master takes the data bus at this time, which checks read-access and read-hold.
 * `value`, which may be NULL, gets what it sees: on a serial bus, one bit. @since 1.0.0 */
LCDC_API bool lcdc_bench_sample(lcdc_bench *bench, lcdc_time time, uint8_t *value, lcdc_error *error);

/* Something that happens to the module from outside: ("touch", 0x42), ("release", 0). @since 1.0.0 */
LCDC_API bool lcdc_bench_inject(lcdc_bench *bench, lcdc_time time, const char *event, unsigned value,
                                lcdc_error *error);

/* Ends the run: judges what is left open and the expect-* options. No pins may follow. @since 1.0.0 */
LCDC_API bool lcdc_bench_finish(lcdc_bench *bench, lcdc_time time, lcdc_error *error);

typedef void lcdc_finding_callback(void *context, const lcdc_finding *finding);
typedef void lcdc_transfer_callback(void *context, const lcdc_transfer *transfer);

/* Called for every breach (with `count` so far) as it happens. The pointer lasts for the call,
 * which may read the bench but must not change it. A later call replaces the callback. @since 1.0.0 */
LCDC_API void lcdc_bench_on_finding(lcdc_bench *bench, lcdc_finding_callback *callback, void *context);
/* The same for every transfer. @since 1.0.0 */
LCDC_API void lcdc_bench_on_transfer(lcdc_bench *bench, lcdc_transfer_callback *callback, void *context);

/* ---- Results. Lists end with NULL; pointers last until the bench next changes ---- */

/* The verdict so far; final after lcdc_bench_finish(). @since 1.0.0 */
LCDC_API lcdc_verdict lcdc_bench_verdict(const lcdc_bench *bench);
/* How many transfers there have been, lost ones included. @since 1.0.0 */
LCDC_API uint64_t lcdc_bench_transfers(const lcdc_bench *bench);
/* Earliest first, but a cause before what follows from it. @since 1.0.0 */
LCDC_API const lcdc_finding *lcdc_bench_finding(const lcdc_bench *bench, size_t index);
/* The timing windows that have a limit on this module, from 0. @since 1.0.0 */
LCDC_API const lcdc_window *lcdc_bench_window(const lcdc_bench *bench, size_t index);

/* `lcdcheck modules NAME` lists the names of a chip's memories and registers. @since 1.0.0 */
LCDC_API bool lcdc_bench_ram(const lcdc_bench *bench, unsigned chip, const char *memory, size_t address,
                             uint8_t *bytes, size_t count, lcdc_error *error);
/* One register of a chip, counted from 0, by such a name. @since 1.0.0 */
LCDC_API bool lcdc_bench_register(const lcdc_bench *bench, unsigned chip, const char *name, unsigned *value,
                                  lcdc_error *error);

#define LCDC_ROW_SIZE 161

/* Row `row` (from 1) of a character module, as UTF-8. LCDC_ROW_SIZE bytes always suffice. @since 1.0.0 */
LCDC_API bool lcdc_bench_row(const lcdc_bench *bench, unsigned row, char *text, size_t size,
                             lcdc_error *error);

/* The glass of any module, a byte per dot (1 is on, or not black), row by row. Sets the size even when `dots`
 * is NULL or too small. @since 1.0.0 */
LCDC_API bool lcdc_bench_dots(const lcdc_bench *bench, uint8_t *dots, size_t size, unsigned *width,
                              unsigned *height, lcdc_error *error);

/* ---- Reports: "text", "json", "junit", "html", "png", "pbm", "ppm", "vcd" or "log" ----
 * A file is replaced whole or not at all; the path "-" is standard output. */

/* Writes a report of a finished run. "html", "vcd" and "log" follow the run as it goes: use
 * lcdc_report_open() for those. @since 1.0.0 */
LCDC_API bool lcdc_bench_write(lcdc_bench *bench, const char *format, const char *path, lcdc_error *error);

typedef struct lcdc_report lcdc_report;

/* Open after lcdc_bench_connect() and before the first pins. Commit after lcdc_bench_finish(), or
 * discard; either frees the report, and must come before lcdc_bench_close(). @since 1.0.0 */
LCDC_API lcdc_report *lcdc_report_open(lcdc_bench *bench, const char *format, const char *path,
                                       lcdc_error *error);
/* Completes the file, and frees the report even on failure. @since 1.0.0 */
LCDC_API bool lcdc_report_commit(lcdc_report *report, lcdc_error *error);
/* Frees the report, and leaves any earlier file at its path alone. @since 1.0.0 */
LCDC_API void lcdc_report_discard(lcdc_report *report);

/* ---- The cable: a bench on the ports of a core in any simulator, with the pins found by name ---- */

typedef enum lcdc_port_use {
    LCDC_PORT_UNUSED,
    LCDC_PORT_READ,  /* step whenever it changes */
    LCDC_PORT_FED,   /* an input of the core: set it to `answer` */
    LCDC_PORT_SHARED /* both, on a net that the core drives too */
} lcdc_port_use;

/* The caller owns both strings. They have a character for each bit, the leftmost first. */
typedef struct lcdc_port {
    const char *name;
    int left, right;    /* as declared; both 0 for a scalar */
    int direction;      /* as in VPI: 1 input, 2 output, 3 inout; 0 where it is not known */
    lcdc_port_use use;  /* set on opening */
    const char *levels; /* before each step: 0, 1, X, Z, or VHDL's levels */
    char *answer;       /* after it, on the module's bits alone: 0, 1, X, Z, or H for a pull-up */
} lcdc_port;

typedef struct lcdc_cable lcdc_cable;

/* `ports` and `pins`, the values of --pin, each end with a NULL name; `ports` stays in place. A tick is
 * 10^precision s. A `two_state` simulator shows no Z. `name` is the core's, for the reports. @since 1.2.0 */
LCDC_API lcdc_cable *lcdc_cable_open(const char *name, lcdc_port *ports, const char *const *pins,
                                     const lcdc_options *options, int precision, bool two_state,
                                     lcdc_error *error);
/* Frees its bench too. Takes NULL. @since 1.2.0 */
LCDC_API void lcdc_cable_close(lcdc_cable *cable);
/* For the results. @since 1.2.0 */
LCDC_API const lcdc_bench *lcdc_cable_bench(const lcdc_cable *cable);

/* Takes the levels and gives the answers. `due` gets the tick at which to step again, or -1. @since 1.2.0 */
LCDC_API bool lcdc_cable_step(lcdc_cable *cable, uint64_t tick, int64_t *due, lcdc_error *error);
/* Ends the run at the last step. @since 1.2.0 */
LCDC_API bool lcdc_cable_finish(lcdc_cable *cable, lcdc_error *error);

/* At any time: the report that the path's ending stands for, as if the run had ended at the last step. The
 * cable keeps every change of the pins for this. @since 1.2.0 */
LCDC_API bool lcdc_cable_write(const lcdc_cable *cable, const char *path, lcdc_error *error);

#ifdef __cplusplus
}
#endif

#endif
