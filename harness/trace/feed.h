/* From the changes of a waveform's nets to the pins of a bench. Messages leave the place to the caller. */
#pragma once

#include "harness/pins/finder.h"
#include "harness/trace/recording.h"

/* A lane is one bit that the feed follows: the pins in their own order, then db_in, then db_oe. */
enum {
    LCDC_FIRST_IN_LANE = LCDC_PIN_COUNT,
    LCDC_FIRST_OE_LANE = LCDC_FIRST_IN_LANE + LCDC_DB_WIDTH,
    LCDC_LANE_COUNT = LCDC_FIRST_OE_LANE + LCDC_DB_WIDTH
};

/* What a net is to the feed: nothing, 1 plus its first tap, an analyser's window, or one of lcdcheck's own
 * events. */
enum {
    LCDC_WATCH_NONE,
    LCDC_WATCH_WINDOW = LCDC_LANE_COUNT + 1,
    LCDC_WATCH_SAMPLE,
    LCDC_WATCH_INJECT,
    LCDC_WATCH_BREACH
};

typedef struct lcdc_feed_tap {
    const lcdc_signal *signal;
    unsigned offset;
    uint64_t lane;
} lcdc_feed_tap;

typedef struct lcdc_feed_levels {
    uint64_t high, unknown, floating;
} lcdc_feed_levels;

struct lcdc_feed {
    lcdc_bench *bench;
    const lcdc_wiring *wiring;
    const lcdc_pinout *pinout;
    uint8_t *watches;                    /* by net */
    lcdc_feed_tap taps[LCDC_LANE_COUNT]; /* those of one net follow each other */
    size_t tap_count;
    uint8_t input_lines; /* the data lines that have a db_in */
    lcdc_feed_levels lanes;
    bool pending;           /* a change has not been committed */
    uint64_t moved, pulsed; /* the lanes that have flipped since the last commit, and flipped again */
    bool started, fighting;
    bool unanswered; /* a read strobe closed on a bus that nothing drove */
    uint64_t closings;
    uint32_t closed_high, closed_low; /* the pins that had this level as some strobe closed */
    lcdc_pins applied;
    lcdc_time applied_at;
    lcdc_time grid; /* the greatest common divisor of the times between changes */
    /* Pauses in the recording: */
    bool suspended, resuming;
    lcdc_time suspended_at, first_gap_from, first_gap_to;
    uint64_t gaps;
};

void lcdc_feed_open(lcdc_feed *feed, const lcdc_recording *recording, const lcdc_wiring *wiring,
                    lcdc_bench *bench);
void lcdc_feed_close(lcdc_feed *feed);

static inline bool lcdc_feed_watches(const lcdc_feed *feed, size_t net)
{
    return feed->watches[net] != LCDC_WATCH_NONE;
}

static inline bool lcdc_feed_is_event(const lcdc_feed *feed, size_t net)
{
    return feed->watches[net] >= LCDC_WATCH_SAMPLE;
}

/* A watched net takes these digits, which are extended to the left as in VCD. */
bool lcdc_feed_change(lcdc_feed *feed, size_t net, lcdc_lexeme digits, lcdc_error *error);

/* Gives the bench the changes since the last call, which all happened at `time`. */
bool lcdc_feed_commit(lcdc_feed *feed, lcdc_time time, lcdc_error *error);

/* $dumpoff and $dumpon. */
bool lcdc_feed_suspend(lcdc_feed *feed, lcdc_time time, lcdc_error *error);
void lcdc_feed_resume(lcdc_feed *feed);
