/* One module's chips, strobed directly: no pins and no bench. Each test has its own process, and so
 * its own rig. */
#pragma once

#include <criterion/criterion.h>
#include <string.h>

#include "harness/base/list.h"
#include "models/module.h"

#define STROBE_WIDTH (500 * LCDC_NS)
#define LONG_WAIT (2 * LCDC_MS) /* longer than any instruction, and shorter than an idle bus */

enum { CONTROL = false, DATA = true, WRITE = false, READ = true };

typedef struct test_rig {
    const lcdc_module *module;
    lcdc_panel panel;
    lcdc_chip_setup setup;
    unsigned chip;  /* the one that is strobed and inspected */
    lcdc_time now;  /* when the last strobe closed */
    lcdc_time wait; /* from then to the next byte's first judged edge */
    lcdc_level busy_pin;
    lcdc_outcome outcome; /* of the last strobe */
    lcdc_reply reply;     /* to the last read, both nibbles together */
    lcdc_breach breach;   /* the last one */
    unsigned breaches;    /* since they were last expected */
    uint64_t features;
} test_rig;

extern test_rig rig;

/* Chooses a module with its default column. Change rig.setup or rig.panel, then call rig_power_on(). */
void rig_choose(const char *module);
void rig_power_on(void);
void rig_open(const char *module); /* both */
void *rig_state(void);

/* For a test of something else, which leaves RAM unwritten. */
static inline void rig_excuse_unwritten(void)
{
    ((lcdc_chip_setup *)rig_state())->may_leave_unwritten = true;
}

/* One strobe whose judged edge (a write's closing, a read's opening) is `wait` after rig.now. */
uint8_t strobe_after(lcdc_time wait, bool read, bool data, uint8_t value);

/* A read of a recorded chip that showed `value` on the `defined` lines. */
void recorded_read(lcdc_time wait, bool data, uint8_t value, uint8_t defined);

/* A whole byte, in as many strobes as the chip's mode needs. */
uint8_t byte_after(lcdc_time wait, bool read, bool data, uint8_t value);
void send_bytes(bool data, const uint8_t *bytes, size_t count);
#define SEND(data, ...) \
    send_bytes(data, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))
#define COMMANDS(...) SEND(CONTROL, __VA_ARGS__)
void send_text(const char *text);
uint8_t read_byte(bool data);

void set_res(lcdc_time wait, bool high);
void finish_after(lcdc_time idle);

unsigned value_of(const char *name);
uint8_t ram_at(const char *memory, size_t address);
const lcdc_screen *screen_at(lcdc_time time);
const char *row_text(unsigned row); /* from 0, without trailing blanks */
bool dot(unsigned x, unsigned y);
unsigned dark_dots(void);

/* Whether a feature was exercised since this was last asked of it. */
bool covered(const char *feature);

#define EXPECT_EQ(got, want)                                                                              \
    do {                                                                                                  \
        long long got_ = (long long)(got), want_ = (long long)(want);                                     \
        cr_assert(got_ == want_, "%s is %lld (%llXh), not %lld (%llXh)", #got, got_, got_, want_, want_); \
    } while (0)
#define EXPECT_TEXT(got, want) cr_assert(strcmp(got, want) == 0, "\"%s\", not \"%s\"", got, want)
#define EXPECT_CLEAN() cr_assert(rig.breaches == 0, "unexpected: %s", rig.breach.message)

/* Exactly one breach since the last such check, whose message has `words` in it. */
#define EXPECT_BREACH(which, words)                                               \
    do {                                                                          \
        cr_assert(rig.breaches == 1 && rig.breach.rule == (which) &&              \
                      strstr(rig.breach.message, words) != NULL,                  \
                  "%u breaches; the last: %s", rig.breaches, rig.breach.message); \
        rig.breaches = 0;                                                         \
    } while (0)
