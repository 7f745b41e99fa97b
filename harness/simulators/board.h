/* How a core sits on its board: which of its ports are pins of the LCD, and which are clocks. */
#pragma once

#include "harness/hdl/ports.h"
#include "harness/pins/wiring.h"
#include "harness/simulators/cuts.h"

enum { LCDC_DB_COUNT = LCDC_DB_WIDTH, LCDC_MAX_CLOCKS = 8 };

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
    const char *defines[2]; /* that give the vendor blocks their clocks, or NULL */
    lcdc_cuts cuts;
    bool scripted;   /* so it needs no clock */
    bool dumps;      /* some run will ask for the core's own signals */
    bool every_edge; /* take no short cut */
} lcdc_board;

/* Whether a bit of a port is a pin of the LCD, or enables one. */
bool lcdc_board_uses(const lcdc_board *board, size_t port, unsigned bit);

/* 0 without a clock. */
uint64_t lcdc_clocks_fastest_hz(const lcdc_board *board);

/* How many edges, of both kinds, come after time 0 and by `time`. */
uint64_t lcdc_clock_edges_by(uint64_t hz, lcdc_time time);

/* Whether any clock is on a port, and whether the port is that clock and nothing else. */
bool lcdc_port_has_clock(const lcdc_board *board, size_t port);
bool lcdc_port_is_clock(const lcdc_top *top, const lcdc_board *board, size_t port);

/* Half a period is `whole` + `rest` / hz picoseconds. Carrying the rest gives lcdc_clock_edge(). */
typedef struct lcdc_half_period {
    unsigned long long whole, rest, hz;
} lcdc_half_period;

lcdc_half_period lcdc_half_period_of(const lcdc_clock *clock);
