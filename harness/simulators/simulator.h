/* A simulator is a table of callbacks. It knows ports, pins and picoseconds, and no LCD controller:
 * finding pins, clocks and reset, the options and the reports are the same for all.
 *
 *     open ─▶ build ─▶ start ─▶ set, get, advance ... ─▶ stop ─▶ close
 *                        ▲────────── any number of runs ───┘
 */
#ifndef LCDC_SIMULATOR_H
#define LCDC_SIMULATOR_H

#include "harness/base/buffer.h"
#include "harness/base/list.h"
#include "harness/base/progress.h"
#include "harness/cache/cache.h"
#include "harness/hdl/ports.h"
#include "harness/hdl/tokens.h"
#include "harness/pins/finder.h"

enum { LCDC_DB_COUNT = LCDC_DB_WIDTH, LCDC_MAX_CLOCKS = 8 };

/* How a simulator speaks to the user. */
typedef struct lcdc_sim_hooks {
    void *context;
    const lcdc_progress *progress; /* or NULL */
    /* A warning about the design, for the report. It is given again when the cache serves it. */
    void (*warn)(void *context, const char *label, const char *text);
    /* This simulator cannot be trusted with the design, because of "file:line: what is there". */
    void (*distrust)(void *context, const char *reason);
    /* A file that the design reads, beyond those listed, so that no output overwrites it. */
    void (*reads)(void *context, const char *path);
} lcdc_sim_hooks;

/* A frequency that a constraint file, or the parameters of a PLL, give a port. */
typedef struct lcdc_stated_clock {
    const char *port; /* "clk", "io[0]" or a pattern with * */
    uint64_t hz;      /* 0 where it takes a program to work it out */
    const char *place;
} lcdc_stated_clock;

typedef LCDC_LIST(lcdc_stated_clock) lcdc_stated_clocks;

/* A block that has no model, or has ports that its model lacks. See vendor/library.h. */
typedef struct lcdc_gap {
    const char *module, *place;
    const char *why; /* it has no model: "" if it is just not known. NULL if it has one */
} lcdc_gap;

/* Wider than a port is likely to be, and a width that none has. */
enum { LCDC_GAP_BITS = 1021 };

/* The others are tried if a design cannot be read as given. */
typedef enum lcdc_reading { LCDC_READ_AS_GIVEN, LCDC_READ_NEEDED, LCDC_READ_THROUGH_YOSYS } lcdc_reading;

/* The user's sources, with file lists expanded. Paths are as typed, or made from the list's folder.
 * It outlives the core that is opened from it. */
typedef struct lcdc_design {
    lcdc_strings files;
    LCDC_LIST(lcdc_tokens)
    tokens;                  /* of each, once the design is complete; a translation keeps the original's */
    lcdc_strings folders;    /* for includes, modules and memory files: -I, then each file's own */
    lcdc_strings defines;    /* "NAME" or "NAME=VALUE" */
    lcdc_strings parameters; /* "NAME=VALUE" */
    const char *top;         /* NULL to find it */
    bool as_synthesized;     /* registers start at 0 and integers wrap, as they always do in Verilator */
    bool drops_delays;       /* likewise, # delays do nothing */
    lcdc_sim_hooks hooks;
    lcdc_reading reading;
    bool
        unifies_writes; /* see hdl/mixed_writes.h. It is tried before the design goes to a slower simulator */
    const char *origin; /* the project file, or else the folder, that was given; or NULL */
    const char *project_top;            /* or NULL */
    lcdc_strings nearby;                /* all files of the origin, or else those beside the sources */
    lcdc_strings projects, constraints; /* those that were listed */
    lcdc_stated_clocks clocks;
    LCDC_LIST(lcdc_gap) gaps;
    bool has_vendor_blocks;             /* they are the last file */
    bool makes_clocks, may_refuse;      /* they have an lcdc_made_clock, or an lcdc_refusal */
    const char *clock_defines[2];       /* further defines, or NULL: set between open() and build() */
    lcdc_strings copied;                /* a mended copy among `files`, then its original, and so on */
    LCDC_LIST(lcdc_note) notes;         /* what was read, and how */
    LCDC_LIST(lcdc_cache_entry *) kept; /* hold the files that were made for it */
} lcdc_design;

/* One bit of a port, counted as in lcdc_slice. */
/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): there is one board to a run */
typedef struct lcdc_tap {
    bool wired;
    size_t port;
    unsigned bit;
} lcdc_tap;

/* Low at time 0. Its edge N is at delay + lcdc_clock_edge(hz, N), and the odd ones rise. */
typedef struct lcdc_clock {
    lcdc_tap tap; /* not wired for the output of a PLL or oscillator, and then of no port */
    uint64_t hz;
    lcdc_time delay;           /* 0 for the main one */
    const char *name, *origin; /* the origin is what gave the frequency, or NULL for an option or its name */
    bool unloaded;             /* no logic runs on it, and it is driven all the same */
} lcdc_clock;

/* How the core sits on the board. Inputs that are not named here start at 0. */
typedef struct lcdc_board {
    /* By the bit number of LCDC_PIN_. A data pin is an output or an inout; the module's outputs are inputs.
     * `joint` has the constants. */
    lcdc_tap pins[LCDC_PIN_COUNT];
    lcdc_tap db_in[LCDC_DB_COUNT]; /* a split bus: sees the module's drive, or else the core's own */
    lcdc_tap db_oe[LCDC_DB_COUNT]; /* where wired and not asserted, that data pin floats */
    lcdc_joint joint;
    lcdc_pinout pinout;
    uint32_t strobes;                   /* the pins on which a pulse of no width is to be seen */
    lcdc_clock clocks[LCDC_MAX_CLOCKS]; /* the first is the main one; there may be none */
    size_t clock_count;
    bool dumps;      /* some run will ask for the core's own signals */
    bool every_edge; /* take no short cut */
} lcdc_board;

typedef struct lcdc_run_setup {
    const char *dump; /* where to write a VCD of the core's own signals, whole after stop(); or NULL */
    int console;      /* descriptor for what the core prints; 0 discards it */
} lcdc_run_setup;

/* For harness/simulators/power_up.h. */
typedef enum lcdc_stage { LCDC_STAGE_POWERING_UP, LCDC_STAGE_IN_RESET, LCDC_STAGE_RUNNING } lcdc_stage;

typedef struct lcdc_step {
    lcdc_stage stage;
    lcdc_time until; /* edges at this very time are included. The present time only settles */
    /* The module's drive, from now on. A data pin that the core drives keeps the core's level. */
    uint32_t driven, high;
    bool overrides;     /* unless this is set: then the core finds the drive's ones there. Not on an inout in
                           Icarus or GHDL */
    bool hasty;         /* but it may go unseen until the next stop that the core has begun to drive one */
    lcdc_slice watch;   /* also stop when this changes; width 0 for none */
    bool watch_outputs; /* and when any bit of an output or inout does that is not wired to the LCD */
    /* Optional. A simulator may fill in the halt and call this instead of returning; if true, it goes on with
     * the same step. */
    bool (*takes)(void *context);
    void *context;
} lcdc_step;

typedef enum lcdc_ending {
    LCDC_ENDING_NONE,     /* it can go on */
    LCDC_ENDING_FINISH,   /* $finish, $stop */
    LCDC_ENDING_FATAL,    /* $fatal, $error, a failed assertion, an error of the simulator's */
    LCDC_ENDING_UNSETTLED /* logic that oscillates, or a loop that never returns */
} lcdc_ending;

typedef struct lcdc_halt {
    lcdc_time time;
    lcdc_pins pins;     /* as the core alone drives them, settled at that time */
    uint32_t pulsed;    /* strobes that changed at that time, and changed back */
    bool outputs_moved; /* with `watch_outputs`: they may have, at that time */
    lcdc_ending ending;
    char cause[400]; /* with an ending: "top.v:31: $fatal: bad state" */
} lcdc_halt;

/* `name` is the variable's own, without its instance; or "" for state that has none. */
typedef void lcdc_variable_visitor(void *context, const char *name, uint64_t hash);

/* `core` and `run` are the simulator's own. One core has one run at a time. */
typedef struct lcdc_simulator {
    const char *name;      /* what --simulator takes */
    const char *clock_net; /* with a clock's number, its name for a module of the design; or NULL */

    /* Elaborates the design. `top` lasts until close(). Returns NULL on failure. */
    void *(*open)(const lcdc_design *design, lcdc_top *top, lcdc_error *error);
    /* Called once; `board` lasts until close(). */
    bool (*build)(void *core, const lcdc_board *board, lcdc_error *error);
    void (*close)(void *core);

    /* A new run at time 0. Nothing is evaluated before the first advance(), so that what set() gives
     * until then are initial values. Returns NULL on failure. */
    void *(*start)(void *core, const lcdc_run_setup *setup, lcdc_error *error);
    /* Takes effect in the next advance(): at the present time, after the clock edges of that time. */
    bool (*set)(void *run, lcdc_slice input, const lcdc_value *value, lcdc_error *error);
    /* Any port, as the last advance() left it. */
    bool (*get)(void *run, lcdc_slice port, lcdc_value *value, lcdc_error *error);
    /* Applies what was set and the drive, then runs until `step->until`, an ending, or the first time
     * (which may be the present) at which the pins or the watched slice differ from what they were
     * on entry. It may also return sooner. False is a fault of the simulator, not of the core. */
    bool (*advance)(void *run, const lcdc_step *step, lcdc_halt *halt, lcdc_error *error);
    void (*stop)(void *run);
    /* Optional: visits each variable of the core with a hash of its value, always in the same order. False
     * where it has state that this does not show. */
    bool (*survey)(void *run, lcdc_variable_visitor *visit, void *context);

    /* Optional, after build(): whether it has proved that a clock's falling edges do nothing. */
    bool (*skips_falling_edges)(const void *core, size_t clock);
    /* Likewise: whether it may show the data pins as driven when the core has let go of them. The module's
     * drive then reaches the core all the same. */
    bool (*hides_release)(const void *core);
} lcdc_simulator;

extern const lcdc_simulator lcdc_verilator;

/* Whether a bit of a port is a pin of the LCD, or enables one. */
bool lcdc_board_uses(const lcdc_board *board, size_t port, unsigned bit);

/* For open() without a --top. Of several modules that nothing instantiates, chooses the one that has
 * a clock and LCD pins; `sizes` (the modules beneath each, or NULL) breaks a tie. False, with the
 * candidates and the option to add, where that leaves doubt. */
bool lcdc_choose_top(const lcdc_top *candidates, const size_t *sizes, size_t count, size_t *chosen,
                     lcdc_error *error);

/* Whether its outputs are named like the pins of an LCD. */
bool lcdc_top_has_connector(const lcdc_top *top);

#endif
