/* What a script's verbs are parsed into, and what they do. */
#pragma once

#include "harness/host/search/scoreboard.h"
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
    lcdc_access access; /* of a write or read, but for its data */
    uint64_t mask;
    bool random; /* the duration is, up to `time` */
} lcdc_action;

typedef struct lcdc_player {
    lcdc_session *session;
    bool stopped;   /* a wait was in vain, so the rest of the script would mean nothing */
    bool cut_short; /* that was because the run ended */
    uint64_t random;
    lcdc_host host;         /* its session is NULL unless the script uses the core's bus */
    lcdc_scoreboard *board; /* likewise */
} lcdc_player;

/* The next value of a list of numbers, `random` and the characters of strings. Start `at` zeroed. */
bool lcdc_action_next_item(lcdc_player *player, const lcdc_action *action, size_t at[2], unsigned width,
                           lcdc_value *value, lcdc_error *error);

/* Each is an lcdc_verb's run(), with the script's player as its context. */
bool lcdc_action_set(void *player, const lcdc_statement *statement, lcdc_error *error);
bool lcdc_action_pulse(void *player, const lcdc_statement *statement, lcdc_error *error);
bool lcdc_action_wait(void *player, const lcdc_statement *statement, lcdc_error *error);
bool lcdc_action_wait_until(void *player, const lcdc_statement *statement, lcdc_error *error);
bool lcdc_action_expect(void *player, const lcdc_statement *statement, lcdc_error *error);
bool lcdc_action_send(void *player, const lcdc_statement *statement, lcdc_error *error);
bool lcdc_action_inject(void *player, const lcdc_statement *statement, lcdc_error *error);
bool lcdc_action_nothing(void *player, const lcdc_statement *statement, lcdc_error *error);

/* These are in bus_actions.c. All but the first are transfers on the core's bus. */
bool lcdc_action_uart(void *player, const lcdc_statement *statement, lcdc_error *error);
bool lcdc_action_write(void *player, const lcdc_statement *statement, lcdc_error *error);
bool lcdc_action_read(void *player, const lcdc_statement *statement, lcdc_error *error);
bool lcdc_action_poll(void *player, const lcdc_statement *statement, lcdc_error *error);
bool lcdc_action_reset(void *player, const lcdc_statement *statement, lcdc_error *error);
bool lcdc_action_check_host(void *player, const lcdc_statement *statement, lcdc_error *error);

/* Refuses an address or a value that the bus cannot carry. */
bool lcdc_action_fits_bus(lcdc_player *player, const lcdc_statement *statement, lcdc_error *error);

/* Refuses a port that the core lacks, or a value that does not fit, before any time is spent. */
bool lcdc_action_fits_ports(lcdc_player *player, const lcdc_action *action, lcdc_error *error);
