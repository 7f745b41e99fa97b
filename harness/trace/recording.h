/* What the header of a waveform says, in any format, and how a format is read. */
#pragma once

#include "harness/base/arena.h"
#include "harness/base/list.h"
#include "harness/base/progress.h"
#include "harness/base/units.h"
#include "harness/bench/terms/options.h"
#include "harness/pins/signal.h"
#include "harness/trace/scanner.h"

/* A variable that is no set of bits, in the scope of lcdcheck's own pins. */
typedef struct lcdc_event_lane {
    const char *name;
    size_t net;
} lcdc_event_lane;

typedef struct lcdc_recording {
    lcdc_scanner scanner;
    lcdc_arena arena;
    size_t name_bytes;
    LCDC_LIST(lcdc_signal) signals;
    size_t net_count;
    uint64_t tick_fs;     /* what its times count; the user's word is set beforehand, and stands */
    lcdc_time resolution; /* 0 where the file does not say */
    uint64_t rate_hz;     /* likewise */
    unsigned radix;       /* of buses in a CSV, if the user has given it */
    bool from_quartus;
    bool sampled;                  /* it comes from a logic analyser */
    bool on_chip;                  /* that one's x is no level, but a sample that it did not store */
    const lcdc_signal *window;     /* the ILA's mark, which changes where a new capture starts; or NULL */
    uint64_t times_a_tick;         /* where a VCD's times count less than tick_fs; or 0 */
    LCDC_LIST(lcdc_setting) facts; /* of lcdcheck's own VCD */
    LCDC_LIST(lcdc_event_lane) event_lanes;
} lcdc_recording;

typedef struct lcdc_feed lcdc_feed;

typedef enum lcdc_file_end { LCDC_FILE_WHOLE, LCDC_FILE_CUT, LCDC_FILE_STOPPED } lcdc_file_end;

typedef struct lcdc_playback {
    lcdc_feed *feed;
    const lcdc_progress *progress;
    lcdc_file_end ending;
    lcdc_time end;
} lcdc_playback;

typedef struct lcdc_waveform_format {
    size_t state_size; /* it starts zeroed */
    bool (*read_header)(void *state, lcdc_recording *recording, lcdc_error *error);
    bool (*play)(void *state, lcdc_recording *recording, lcdc_playback *playback, lcdc_error *error);
    void (*release)(void *state); /* optional */
} lcdc_waveform_format;

extern const lcdc_waveform_format lcdc_vcd_format, lcdc_csv_format;

/* Each leaves the place out of its message. */

/* A copy that counts against the limit on all names. */
bool lcdc_recording_keep(lcdc_recording *recording, const char *text, const char **copy, lcdc_error *error);

/* `reference` is as the file has it: "db [7:4]", "db[3]", "\top|u0|lcd_e". `scope` is kept. */
bool lcdc_recording_add_signal(lcdc_recording *recording, const char *scope, const char *reference,
                               unsigned width, size_t net, lcdc_error *error);

/* Takes the sample rate, and whether an analyser wrote the file, from a comment or a title. */
void lcdc_recording_read_remark(lcdc_recording *recording, const char *text);

void lcdc_recording_close(lcdc_recording *recording);
