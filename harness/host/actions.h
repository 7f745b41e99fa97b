/* What a script's verbs are parsed into, and what they do. */
#pragma once

#include "harness/vector/vector.h"

/* Widths are not known while reading, so ports and values stay words until the script is played. */
typedef struct lcdc_port_value {
    const char *port;
    lcdc_word value; /* its text is NULL for a pulse without a value */
} lcdc_port_value;

/* The arguments of every verb; each uses the fields that it needs. */
typedef struct lcdc_action {
    const lcdc_port_value *drives; /* inputs to set */
    size_t drive_count;
    lcdc_port_value check;  /* a port to compare or wait for; `port` is NULL for none */
    lcdc_time time;         /* a duration, or the time-out of a wait for `check` */
    uint64_t count;         /* of clocks, in place of a duration; the value of a touch */
    const char *clock;      /* NULL for the main one */
    const char *data_port;  /* of a send, whose other fields are its handshake's */
    const lcdc_word *items; /* numbers, and strings that are sent a character at a time */
    size_t item_count;
} lcdc_action;

/* Each is an lcdc_verb's run(), with the script's player as its context. */
bool lcdc_action_set(void *player, const lcdc_statement *statement, lcdc_error *error);
bool lcdc_action_pulse(void *player, const lcdc_statement *statement, lcdc_error *error);
bool lcdc_action_wait(void *player, const lcdc_statement *statement, lcdc_error *error);
bool lcdc_action_wait_until(void *player, const lcdc_statement *statement, lcdc_error *error);
bool lcdc_action_expect(void *player, const lcdc_statement *statement, lcdc_error *error);
bool lcdc_action_send(void *player, const lcdc_statement *statement, lcdc_error *error);
bool lcdc_action_inject(void *player, const lcdc_statement *statement, lcdc_error *error);
bool lcdc_action_nothing(void *player, const lcdc_statement *statement, lcdc_error *error);
