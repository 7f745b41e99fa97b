/* The automatic host's moves, and playing them on a core. */
#pragma once

#include "harness/host/search/scoreboard.h"

typedef enum lcdc_move_kind {
    LCDC_MOVE_ACCESS,
    LCDC_MOVE_RESET,
    LCDC_MOVE_WATCH, /* for probing: idles until the pins are quiet, or the byte in `data` has been painted */
    LCDC_MOVE_NOTE   /* likewise: notes the last answer, and the core's other one-bit outputs */
} lcdc_move_kind;

typedef struct lcdc_move {
    lcdc_move_kind kind;
    uint64_t gap; /* idle cycles before it. The first counts from the reset */
    lcdc_access access;
    lcdc_time pause;     /* after it has reached the pins */
    uint64_t began, end; /* in cycles from the reset, once it has been played */
} lcdc_move;

typedef LCDC_LIST(lcdc_move) lcdc_moves;

typedef struct lcdc_playing {
    lcdc_host host;
    const lcdc_host_map *map;
    lcdc_scoreboard *board;
    bool polite;           /* it keeps the waits that the map leaves to the host */
    uint64_t start, idled; /* the cycle of the reset's end; those since the last entry of the log */
    uint64_t answer;
    lcdc_moves *log; /* or NULL. Gets each transfer, also a poll, with all the idle cycles before it */
} lcdc_playing;

/* The rules that a core with this map answers for, whatever its host sends. */
lcdc_rule_set lcdc_rules_of_the_core(const lcdc_host_map *map);

/* Waits for the end of the reset. With `judges`, it compares what comes to the pins. End it also after a
 * failure. */
lcdc_playing lcdc_playing_begin(lcdc_session *session, const lcdc_host_map *map, bool judges,
                                lcdc_error *error);
void lcdc_playing_make(lcdc_playing *playing, lcdc_move *move);

/* Lets the core finish, and ends the run. False on failure. */
bool lcdc_playing_end(lcdc_playing *playing, lcdc_sighting *seen);

static inline bool lcdc_playing_goes_on(const lcdc_playing *playing)
{
    return playing->board->seen.errors == 0 && !lcdc_host_is_over(&playing->host);
}

uint64_t lcdc_playing_cycles(const lcdc_playing *playing, lcdc_time time);

/* The output that bit `index` of a sighting's `outputs` stands for; or of width 0. */
lcdc_slice lcdc_other_flag(const lcdc_rig *rig, unsigned index);
