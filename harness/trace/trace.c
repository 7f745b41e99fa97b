#include "harness/trace/trace.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "harness/base/arena.h"
#include "harness/base/files.h"
#include "harness/bench/bench.h"
#include "harness/pins/identify.h"
#include "harness/trace/converter.h"
#include "harness/trace/remarks.h"
#include "harness/trace/replay.h"
#include "harness/trace/table.h"
#include "models/words.h"

struct lcdc_trace {
    lcdc_converter converter;
    lcdc_recording recording;
    const lcdc_waveform_format *format;
    void *state; /* the format's */
    lcdc_bench *bench;
    lcdc_guess guess;
    lcdc_wiring wiring;
    lcdc_feed feed;
    lcdc_first_writes first_writes;
    lcdc_listener listener;
};

/* By content and not by name, which standard input lacks. */
static const lcdc_waveform_format *format_of(const lcdc_scanner *scanner)
{
    static const char *const keywords[] = {"$date", "$version", "$timescale", "$comment", "$scope", "$var"};
    const char *first = scanner->at;
    while (first < scanner->filled && lcdc_is_blank(*first)) {
        first++;
    }
    for (const char *at = first; at < scanner->filled; at++) {
        for (size_t index = 0; *at == '$' && index < LCDC_COUNT(keywords); index++) {
            if (at == first || strncasecmp(at, keywords[index], strlen(keywords[index])) == 0) {
                return &lcdc_vcd_format;
            }
        }
    }
    return &lcdc_csv_format;
}

/* If the text ended because its converter failed, that is the better message. */
static bool blame_converter(lcdc_trace *trace, lcdc_error *error)
{
    if (trace->recording.scanner.exhausted) {
        lcdc_converter_finish(&trace->converter, error);
    }
    return false;
}

static bool read_header(lcdc_trace *trace, const lcdc_trace_request *request, lcdc_error *error)
{
    lcdc_recording *recording = &trace->recording;
    if (request->timescale != NULL && !lcdc_parse_timescale(request->timescale, &recording->tick_fs, error)) {
        return lcdc_fail_at(error, "--timescale");
    }
    recording->radix =
        request->radix != NULL ? lcdc_radix_named((lcdc_lexeme){request->radix, strlen(request->radix)}) : 0;
    if (request->radix != NULL && recording->radix == 0) {
        return lcdc_fail(error, "--radix is hex, dec, oct or bin, not '%s'", request->radix);
    }
    lcdc_text_stream *stream = lcdc_waveform_open(request->path, &trace->converter, error);
    if (stream == NULL || !lcdc_scanner_open(&recording->scanner, stream, error)) {
        return false;
    }
    trace->format = format_of(&recording->scanner);
    trace->state = lcdc_arena_alloc(&recording->arena, trace->format->state_size);
    return trace->format->read_header(trace->state, recording, error) || blame_converter(trace, error);
}

static bool wants_more(void *bench, const char *activity, lcdc_time reached, double fraction)
{
    (void)activity, (void)fraction;
    return !lcdc_bench_heard_enough(bench, reached);
}

static lcdc_bench *probe(void *context, const lcdc_options *options, const lcdc_guess *guess,
                         lcdc_error *error)
{
    lcdc_trace_request request = *(const lcdc_trace_request *)context;
    request.guess = *guess;
    request.options = options;
    lcdc_trace *trace = lcdc_trace_open(&request, error);
    lcdc_bench *bench = NULL;
    if (trace != NULL && lcdc_trace_play(trace, &(lcdc_progress){wants_more, trace->bench}, error)) {
        lcdc_bench_unlisten(trace->bench, &trace->listener);
        bench = trace->bench;
        trace->bench = NULL;
    }
    lcdc_trace_close(trace);
    return bench;
}

static lcdc_inquiry inquiry_of(const lcdc_trace *trace, lcdc_trace_request *request)
{
    bool rereads = strcmp(request->path, "-") != 0 && lcdc_is_file(request->path);
    return (lcdc_inquiry){.signals = {trace->recording.signals.items, trace->recording.signals.count},
                          .choices = request->pins,
                          .choice_count = request->pin_count,
                          .probe = rereads ? probe : NULL,
                          .context = request};
}

bool lcdc_trace_reconsider(lcdc_trace *trace, lcdc_trace_request *request)
{
    lcdc_inquiry inquiry = inquiry_of(trace, request);
    return !lcdc_replay_is_own(&trace->recording) &&
           lcdc_reconsider(&inquiry, request->options, trace->bench, &request->guess);
}

static bool open_bench(lcdc_trace *trace, const lcdc_trace_request *request, lcdc_error *error)
{
    lcdc_trace_request again = *request;
    lcdc_inquiry inquiry = inquiry_of(trace, &again);
    trace->guess = request->guess;
    lcdc_options *options = lcdc_options_new(error);
    if (options != NULL &&
        (lcdc_replay_options(&trace->recording, request->options, options, error) ||
         lcdc_fail_at(error, "%s", trace->converter.path)) &&
        lcdc_options_merge(options, request->options, error) &&
        (lcdc_identify(&inquiry, options, &trace->guess, error) ||
         lcdc_fail_at(error, "%s", trace->converter.path))) {
        trace->bench = lcdc_bench_open(NULL, options, error);
    }
    if (trace->bench != NULL && trace->guess.told[0] != '\0') {
        lcdc_bench_note(trace->bench, LCDC_NOTE_SETUP, "recognised", "%s", trace->guess.told);
    }
    lcdc_options_free(options);
    return trace->bench != NULL;
}

static bool find_pins(lcdc_trace *trace, const lcdc_trace_request *request, lcdc_error *error)
{
    lcdc_recording *recording = &trace->recording;
    const lcdc_part *part = lcdc_bench_part(trace->bench);
    lcdc_pin_choices choices = {0};
    lcdc_replay_pins(recording, part, &choices);
    for (size_t index = 0; index < request->pin_count; index++) {
        LCDC_ADD(&recording->arena, choices, request->pins[index]);
    }
    lcdc_inquiry inquiry = {.signals = {recording->signals.items, recording->signals.count},
                            .choices = choices.items,
                            .choice_count = choices.count};
    return lcdc_guess_find_pins(&inquiry, &trace->guess, part, &trace->wiring, error);
}

static bool connect_bench(lcdc_trace *trace, lcdc_error *error)
{
    lcdc_recording *recording = &trace->recording;
    const lcdc_wiring *wiring = &trace->wiring;
    /* An output and its enable, without what came back, are the master's own drive. */
    bool own_drive = wiring->db_oe[LCDC_DB_WIDTH - 1].kind != LCDC_WIRE_NONE &&
                     wiring->db_in[LCDC_DB_WIDTH - 1].kind == LCDC_WIRE_NONE;
    lcdc_view view = own_drive ? LCDC_VIEW_MASTER : LCDC_VIEW_RECORDED;
    lcdc_replay_view(recording, wiring, &view);
    if (!lcdc_wiring_connect(wiring, trace->bench, view, error)) {
        return false;
    }
    lcdc_bench_set_resolution(trace->bench, recording->resolution);
    /* Our own waveform of a vector must give the report that the vector gave. */
    lcdc_bench_set_span(trace->bench, lcdc_replay_is_own(recording) ? LCDC_SPAN_EXCERPT : LCDC_SPAN_CUT);
    lcdc_bench_note(trace->bench, LCDC_NOTE_SETUP, "pins", "%s", wiring->description);
    if (lcdc_bench_resolution(trace->bench) > 0) {
        lcdc_bench_note(trace->bench, LCDC_NOTE_SETUP, "sampled", "every %s",
                        lcdc_say_time(lcdc_bench_resolution(trace->bench)).text);
    }
    trace->listener = (lcdc_listener){.context = &trace->first_writes, .transfer = lcdc_first_writes_follow};
    lcdc_bench_listen(trace->bench, &trace->listener);
    lcdc_feed_open(&trace->feed, recording, wiring, trace->bench);
    return lcdc_replay_prepare(recording, &trace->feed, error);
}

lcdc_trace *lcdc_trace_open(const lcdc_trace_request *request, lcdc_error *error)
{
    lcdc_trace *trace = lcdc_allocate(1, sizeof *trace);
    if (read_header(trace, request, error) && open_bench(trace, request, error) &&
        ((find_pins(trace, request, error) && connect_bench(trace, error)) ||
         lcdc_fail_at(error, "%s", trace->converter.path))) {
        return trace;
    }
    lcdc_trace_close(trace);
    return NULL;
}

lcdc_bench *lcdc_trace_bench(const lcdc_trace *trace)
{
    return trace->bench;
}

bool lcdc_trace_play(lcdc_trace *trace, const lcdc_progress *progress, lcdc_error *error)
{
    lcdc_playback playback = {.feed = &trace->feed, .progress = progress};
    if (!trace->format->play(trace->state, &trace->recording, &playback, error)) {
        return blame_converter(trace, error);
    }
    /* An interruption also ends a wait for more input. */
    if (!lcdc_progress_update(progress, "reading", playback.end, 1)) {
        playback.ending = LCDC_FILE_STOPPED;
    }
    if (trace->feed.suspended) {
        playback.end = trace->feed.suspended_at;
    }
    if ((playback.ending != LCDC_FILE_STOPPED && !lcdc_converter_finish(&trace->converter, error)) ||
        !(lcdc_bench_finish(trace->bench, playback.end, error) ||
          lcdc_fail_at(error, "%s", trace->converter.path))) {
        return false;
    }
    lcdc_remark_on_recording(&trace->recording, &playback, &trace->first_writes);
    return true;
}

void lcdc_trace_close(lcdc_trace *trace)
{
    if (trace == NULL) {
        return;
    }
    lcdc_converter_abandon(&trace->converter);
    if (trace->state != NULL && trace->format->release != NULL) {
        trace->format->release(trace->state);
    }
    lcdc_feed_close(&trace->feed);
    lcdc_bench_close(trace->bench);
    lcdc_recording_close(&trace->recording);
    free(trace);
}
