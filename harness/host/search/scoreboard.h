/* Compares what the host has sent with what reaches the pins, and what it reads with the module's answers. */
#pragma once

#include "harness/bench/bench.h"
#include "harness/bench/terms/rules.h"
#include "harness/host/search/map.h"

enum { LCDC_MOST_PENDING = 4096, LCDC_MOST_SEEN = 32 };

typedef struct lcdc_pending {
    uint8_t value;
    bool data;
    bool optional; /* a restart may have dropped it */
    lcdc_time sent;
} lcdc_pending;

/* What a run has shown. It holds no pointers. */
typedef struct lcdc_sighting {
    struct lcdc_seen {
        uint8_t value, chip;
        bool data;
        lcdc_time opened, closed, busy_until;
    } writes[LCDC_MOST_SEEN];
    size_t write_count, data_count; /* also those that were not kept */
    bool painted[256];              /* the data among them */
    bool collided;                  /* two chips answered a read */
    unsigned reads[2];              /* of the status, and of data */
    uint8_t read[2];                /* the last answers */
    lcdc_rule_set errors;
    bool stalled;
    uint64_t held_until;             /* the cycle at which the last long wait for an answer ended, or 0 */
    uint64_t answers[3], outputs[3]; /* what the host noted, in turn */
    size_t noted;
} lcdc_sighting;

typedef struct lcdc_scoreboard {
    lcdc_bench *bench;
    const lcdc_host_map *map; /* NULL only watches */
    lcdc_listener listener;
    lcdc_sighting seen;
    struct lcdc_queue {
        lcdc_pending items[LCDC_MOST_PENDING];
        size_t first, end;
        lcdc_pending last;
    } queues[LCDC_MAX_CHIPS];
    int cells[LCDC_MAX_CHANNELS]; /* by channel: the byte that is yet to be painted, or -1 */
    bool restarting;              /* the core's own start-up may be among the writes */
    bool asked;                   /* the host has made a request */
    lcdc_time latest, busy_until; /* of the writes */
    char fault[240];              /* that has not been raised yet */
    lcdc_time fault_at;
} lcdc_scoreboard;

/* Close it before the run ends. */
lcdc_scoreboard *lcdc_scoreboard_open(lcdc_bench *bench, const lcdc_host_map *map);
void lcdc_scoreboard_close(lcdc_scoreboard *board);

/* Makes a transfer, and judges it if the map knows it. Gives the answer to a read. */
uint64_t lcdc_scoreboard_transfer(lcdc_scoreboard *board, lcdc_host *host, const lcdc_access *access);

/* Pulses the core's resets. */
void lcdc_scoreboard_reset(lcdc_scoreboard *board, lcdc_host *host);

/* Idles until all that was sent has come, or else the pins are quiet; then that is a fault. Gives the cycles.
 */
uint64_t lcdc_scoreboard_drain(lcdc_scoreboard *board, lcdc_host *host);

/* Raises host-data for a fault that it has seen. A listener must not, so this comes between transfers. */
void lcdc_scoreboard_raise(lcdc_scoreboard *board);

/* The one that a transfer is for, or NULL. */
const lcdc_channel *lcdc_channel_of(const lcdc_host_map *map, const lcdc_access *access);
