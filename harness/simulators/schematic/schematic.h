/* How the elaborated design is wired, bit by bit and through all its instances. A bit either copies another
 * one, perhaps inverted, or is written by some logic. Of that logic only what it reads and writes is known,
 * with a whole process as one piece: so what is said to reach a bit may not, but nothing else can. */
#pragma once

#include "harness/simulators/simulator.h"
#include "harness/simulators/verilator/tree.h"

enum { LCDC_NO_BIT, LCDC_CONSTANT_BIT /* 0, or inverted 1 */ };

typedef struct lcdc_bit {
    uint32_t source;
    uint32_t selected; /* for an element of an array, or a part that varies: the first bit of the whole */
    bool inverted;
    bool driven;
    bool registered; /* a process writes it */
    bool tested;     /* some logic reads its level, and not only its edges */
    bool shared;     /* part of an inout or a tri-state net, which may have more drivers */
} lcdc_bit;

typedef struct lcdc_bits {
    uint32_t first, count;
} lcdc_bits;

/* A memory, or anything else that is no row of bits, has one bit for the whole. */
typedef struct lcdc_variable {
    lcdc_signal signal;
    lcdc_bits bits;
    size_t node;
} lcdc_variable;

/* An instance. The first is the top. */
typedef struct lcdc_occurrence {
    const char *module, *path; /* the path is "" for the top */
    size_t parent, node;       /* the node is its module's */
    size_t first_net, end_net;
} lcdc_occurrence;

typedef struct lcdc_logic {
    size_t first_read, first_written, end; /* in `spans` */
    size_t process;                        /* its node, if it is one */
    bool acts; /* it does more than write those: it prints, say, or fails an assertion */
} lcdc_logic;

/* A process waits for it. */
typedef struct lcdc_edge {
    uint32_t bit;
    bool rising;
    size_t piece; /* in `logic` */
} lcdc_edge;

typedef struct lcdc_schematic {
    lcdc_arena arena;
    lcdc_tree tree;
    LCDC_LIST(lcdc_bit) bits;
    LCDC_LIST(lcdc_variable) nets;
    LCDC_LIST(lcdc_occurrence) scopes;
    LCDC_LIST(lcdc_logic) logic;
    LCDC_LIST(lcdc_bits) spans;
    LCDC_LIST(lcdc_edge) edges;
    bool opaque; /* it has names that cross the hierarchy, so anything may reach anything */
} lcdc_schematic;

/* Verilator elaborates it, whichever simulator runs it. NULL on failure. */
lcdc_schematic *lcdc_schematic_open(const lcdc_design *design, lcdc_setback *setback);
void lcdc_schematic_close(lcdc_schematic *schematic);

/* Fills all else from `tree`. */
bool lcdc_schematic_build(lcdc_schematic *schematic, lcdc_error *error);

/* NULL if the scope has none of that name. */
const lcdc_variable *lcdc_schematic_net(const lcdc_schematic *schematic, size_t scope, const char *name);

/* The bit of a port of the top, or LCDC_NO_BIT. */
uint32_t lcdc_schematic_port_bit(const lcdc_schematic *schematic, const lcdc_top *top, size_t port,
                                 unsigned bit);

/* The first of the chain of copies that a bit belongs to. `inverted` may be NULL. */
uint32_t lcdc_schematic_root(const lcdc_schematic *schematic, uint32_t bit, bool *inverted);

/* A parameter's value as a Verilog literal, or "". */
const char *lcdc_schematic_literal(const lcdc_schematic *schematic, size_t scope, const char *name);
int64_t lcdc_schematic_number(const lcdc_schematic *schematic, size_t scope, const char *name);
const char *lcdc_schematic_text(lcdc_schematic *schematic, size_t scope, const char *name);

/* For each bit, through how many pieces of logic it reaches one of these, plus 1; or 0 if it cannot. The
 * array lasts as long as the schematic. */
const uint32_t *lcdc_schematic_distances(lcdc_schematic *schematic, const uint32_t *targets, size_t count);

/* Whether a piece of logic writes, or else reads, a bit that is not 0 in `marks`. */
bool lcdc_logic_touches(const lcdc_schematic *schematic, const lcdc_logic *piece, bool writes,
                        const uint32_t *marks);

/* The other way: makes all that the marked bits can reach 1. */
void lcdc_schematic_spread(const lcdc_schematic *schematic, uint32_t *marks);

/* Whether nothing but the rising edge of a bit is used. */
bool lcdc_schematic_only_rises(const lcdc_schematic *schematic, uint32_t root);
