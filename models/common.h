/* What the chip models have in common. */
#pragma once

#include "models/chip.h"

/* Adds a breach at one edge, with no limit; the caller may fill in more. */
lcdc_breach *lcdc_outcome_breach(lcdc_outcome *outcome, lcdc_rule rule, lcdc_time at, const char *fix,
                                 const char *format, ...) __attribute__((format(printf, 5, 6)));

void lcdc_breach_append(lcdc_breach *breach, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Makes the outcome a complete transfer of the byte that `strobe` carries. */
void lcdc_outcome_complete(lcdc_outcome *outcome, const lcdc_strobe *strobe);

/* Gives the transfer its datasheet name, and says it in words. */
void lcdc_outcome_say(lcdc_outcome *outcome, const char *name, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

static inline void lcdc_outcome_cover_if(lcdc_outcome *outcome, unsigned feature, bool exercised)
{
    outcome->features |= (uint64_t)exercised << feature;
}

static inline void lcdc_outcome_cover(lcdc_outcome *outcome, unsigned feature)
{
    lcdc_outcome_cover_if(outcome, feature, true);
}

/* Ends a transfer with where it left the chip's address counter, and when the chip is ready. */
static inline void lcdc_outcome_leave(lcdc_outcome *outcome, unsigned address, lcdc_time ready)
{
    outcome->transfer.address = address;
    outcome->transfer.busy_until = ready > outcome->transfer.closed ? ready : outcome->transfer.closed;
}

/* Whether `at` is surely before `ready`. In a capture, less than one sample period proves nothing. */
static inline bool lcdc_too_soon(const lcdc_chip_setup *setup, lcdc_time at, lcdc_time ready)
{
    return at < ready && ready - at >= setup->resolution;
}

/* "a command write", "a data read" and so on. */
const char *lcdc_strobe_kind(const lcdc_strobe *strobe);

/* What RAM holds before it is written: the same for the same seed, and never 00h. */
void lcdc_fill_noise(uint8_t *bytes, size_t count, const lcdc_chip_setup *setup);

/* Makes a breach about the glass a warning, and names the options with which the picture is right. */
void lcdc_breach_name_other_glass(lcdc_breach *breach, const char *options);

/* A bus that rests this long has finished, since no datasheet asks for a longer wait. */
#define LCDC_LONG_IDLE (5 * LCDC_MS)

/* Follows whether what was written has been on the glass, for the display-off rule. */
typedef struct lcdc_showing {
    bool on, ever_on;
    bool shown;      /* something other than a blank has been visible */
    uint64_t hidden; /* bytes written since the display was last on */
    lcdc_time first_hidden, last_strobe, longest_gap;
    bool strobed;
} lcdc_showing;

void lcdc_showing_strobe(lcdc_showing *showing, lcdc_time closed);
void lcdc_showing_switch(lcdc_showing *showing, bool on);
void lcdc_showing_write(lcdc_showing *showing, lcdc_time closed);
/* Whether the master has stopped, rather than being cut off by the end of the run. */
bool lcdc_showing_at_rest(const lcdc_showing *showing, lcdc_time now);
/* Raises unwritten-dots for `dots` that are in view, once the picture is whole. NULL if there is nothing to
 * raise, as where the chip was initialised before the run. `fix` may be NULL. */
lcdc_breach *lcdc_report_unwritten(const lcdc_chip_setup *setup, const lcdc_showing *showing, unsigned dots,
                                   lcdc_time now, const char *fix, lcdc_outcome *outcome);

/* `cause` says why it is dark, where that is not just for want of the command that switches it on. */
void lcdc_showing_finish(const lcdc_showing *showing, lcdc_time now, size_t ram_size, const char *cause,
                         const char *fix, lcdc_outcome *outcome);

/* Pairs the two strobes of a byte on a four-bit bus, high nibble first. */
typedef struct lcdc_nibbles {
    bool half;      /* `first` waits for its partner */
    bool inherited; /* and was sent before the run began */
    lcdc_strobe first;
    lcdc_time longest_gap; /* between the two strobes of any byte */
    lcdc_strobe previous;  /* the last byte's second; zeroed on entering four-bit mode */
    lcdc_time in_step;     /* when the master last showed that it pairs them as the chip does */
} lcdc_nibbles;

/* False for a first nibble. A second becomes the whole byte, and keeps its kind of access;
 * nibble-pair is raised if the first was of another kind. `fix` may be NULL. */
bool lcdc_nibbles_take(lcdc_nibbles *nibbles, lcdc_strobe *strobe, const char *fix, lcdc_outcome *outcome);

/* The part of a reply that the next strobe carries. */
lcdc_reply lcdc_nibbles_reply(const lcdc_nibbles *nibbles, lcdc_reply byte);

/* Whether the master has given up half-way through a byte, rather than being cut off there. */
bool lcdc_nibbles_abandoned(const lcdc_nibbles *nibbles, const lcdc_showing *showing, lcdc_time now);
void lcdc_nibbles_report_half(const lcdc_nibbles *nibbles, lcdc_time now, const char *fix,
                              lcdc_outcome *outcome);
