/* A VHDL entity's interface, as its source spells it. The testbench repeats the subtypes and lets GHDL
 * work out what they mean, so ports may have any type, and widths may come from generics. */
#pragma once

#include <string.h>

#include "harness/dropin/protocol.h"
#include "harness/simulators/simulator.h"

typedef struct lcdc_vhdl_item {
    const char *formal; /* "lcd.e" for an element of a record port */
    const char *name;   /* then "lcd_e" */
    const char *subtype;
    const char *mark;    /* the subtype's name alone */
    const char *initial; /* NULL if there is no default */
    size_t definition;   /* see lcdc_vhdl_definition() */
    lcdc_direction direction;
    bool is_text; /* an array of characters */

    /* Of a port, once GHDL has been asked: */
    lcdc_link_kind kind;
    bool nine_valued; /* made of std_logic */
    unsigned width;
} lcdc_vhdl_item;

typedef LCDC_LIST(lcdc_vhdl_item) lcdc_vhdl_items;

typedef struct lcdc_vhdl_entity {
    const char *name;
    const char *context; /* the library and use clauses before it */
    lcdc_vhdl_items generics, ports;
} lcdc_vhdl_entity;

/* Ports that synthesis adds at the end of a list. An lcdc_vhdl_entity leaves them out. */
#define LCDC_VHDL_DEFAULT_OF "lcdc_default_"

static inline bool lcdc_vhdl_is_default_of(const char *port)
{
    return strncmp(port, LCDC_VHDL_DEFAULT_OF, strlen(LCDC_VHDL_DEFAULT_OF)) == 0;
}

/* The token after "type MARK is" or "subtype MARK is", for the mark at a token; 0 if the sources lack it. */
size_t lcdc_vhdl_definition(const lcdc_tokens *tokens, size_t mark);

bool lcdc_vhdl_read_entity(const lcdc_tokens *tokens, const lcdc_unit *unit, lcdc_arena *arena,
                           lcdc_vhdl_entity *entity, lcdc_error *error);

/* Gives generics the values of "NAME=VALUE" settings, each of which must be one literal, or an expression of
 * our own in brackets. Refuses if any generic is then still without a value. */
bool lcdc_vhdl_set_generics(lcdc_vhdl_entity *entity, const lcdc_strings *settings, lcdc_arena *arena,
                            lcdc_error *error);

/* Ends an architecture with an instance of the entity, whose generics get the values of their namesakes. */
void lcdc_vhdl_instantiate(const lcdc_vhdl_entity *entity, const char *associations, lcdc_buffer *text);

/* A testbench with a signal lcdc_port_N for each of the entity's ports, and no core. */
void lcdc_vhdl_probe_testbench(const lcdc_vhdl_entity *entity, lcdc_buffer *text);

/* The real one. `top` lists the entity's ports that are not LCDC_LINK_OPAQUE, and numbers them. */
void lcdc_vhdl_testbench(const lcdc_vhdl_entity *entity, const lcdc_top *top, const lcdc_board *board,
                         lcdc_buffer *text);
