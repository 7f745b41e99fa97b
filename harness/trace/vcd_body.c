/* The value changes of a VCD. Nearly all of a large file is times and changes of nets that are no pins, so
 * skim() passes over those in one tight loop, and leaves everything else to take_word(). */
#include <endian.h>
#include <inttypes.h>
#include <string.h>

#include "harness/base/units.h"
#include "harness/trace/replay.h"
#include "harness/trace/table.h"
#include "harness/trace/vcd.h"
#include "models/words.h"

typedef enum word_kind { WORD_OTHER, WORD_BLANK, WORD_TIME, WORD_SCALAR, WORD_VECTOR, WORD_TEXT } word_kind;

typedef struct body {
    lcdc_scanner *scanner;
    const lcdc_codes *codes;
    lcdc_playback *playback;
    lcdc_feed *feed;
    uint64_t tick_fs, times_a_tick;
    bool on_chip, gap;         /* a pin has had no sample since it had one */
    uint64_t ticks, last_tick; /* the present, and the latest that a bench can take */
    uint64_t fraction_fs;      /* of a time such as #3.2 */
    uint8_t kinds[UINT8_MAX + 1];
} body;

static void classify(body *state, const char *characters, word_kind kind)
{
    for (; *characters != '\0'; characters++) {
        state->kinds[(unsigned char)*characters] = (uint8_t)kind;
    }
}

static lcdc_time present(const body *state)
{
    uint64_t ticks = state->times_a_tick > 1 ? state->ticks / state->times_a_tick : state->ticks;
    uint64_t whole = lcdc_scale_down(ticks, state->tick_fs, LCDC_FS_PER_PS);
    uint64_t rest = ticks % LCDC_FS_PER_PS * (state->tick_fs % LCDC_FS_PER_PS) % LCDC_FS_PER_PS;
    return (lcdc_time)(whole + (rest + state->fraction_fs + LCDC_FS_PER_PS / 2) / LCDC_FS_PER_PS);
}

/* ---- The fast path ---- */

#define EACH_BYTE(byte) (UINT64_C(0x0101010101010101) * (byte))

static inline uint64_t load_eight(const char *at)
{
    uint64_t bytes = 0;
    memcpy(&bytes, at, sizeof bytes);
    return le64toh(bytes);
}

/* How many bytes come before the first that has its top bit set in `marks`. */
static inline unsigned count_unmarked(uint64_t marks)
{
    marks &= EACH_BYTE(0x80);
    return marks != 0 ? (unsigned)__builtin_ctzll(marks) / 8 : 8;
}

static inline const char *skip_word(const char *at)
{
    for (unsigned length = 8; length == 8; at += length) {
        uint64_t bytes = load_eight(at);
        length = count_unmarked((bytes - EACH_BYTE(' ' + 1)) & ~bytes);
    }
    return at;
}

/* Appends up to eight decimal digits to *value, and returns how many there were. */
static inline unsigned take_digits(const char *at, uint64_t *value)
{
    static const uint32_t powers[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000};
    uint64_t digits = load_eight(at) ^ EACH_BYTE('0');
    unsigned count = count_unmarked((digits + EACH_BYTE(0x80 - 10)) | digits);
    if (count > 0) {
        digits <<= 64 - 8 * count;
        digits = (digits * 10 + (digits >> 8)) & UINT64_C(0x00FF00FF00FF00FF);
        digits = (digits * 100 + (digits >> 16)) & UINT64_C(0x0000FFFF0000FFFF);
        *value = *value * powers[count] + ((digits * 10000 + (digits >> 32)) & UINT32_MAX);
    }
    return count;
}

/* The end of a time of 1 to 19 digits, which cannot overflow; or NULL. */
static inline const char *scan_plain_time(const char *at, uint64_t *ticks)
{
    unsigned count = take_digits(at, ticks);
    if (count == 8) {
        count += take_digits(at + 8, ticks);
        if (count == 16) {
            count += take_digits(at + 16, ticks);
        }
    }
    return count - 1 < 19 && lcdc_is_blank(at[count]) ? at + count : NULL;
}

static inline const char *skip_unwatched_code(const body *state, const char *at)
{
    const char *end = lcdc_is_blank(at[1]) ? at + 1 : skip_word(at);
    uint32_t net = lcdc_codes_find(state->codes, (lcdc_lexeme){at, (size_t)(end - at)});
    return net != LCDC_NO_NET && !lcdc_feed_watches(state->feed, net) ? end : NULL;
}

static void skim(body *state)
{
    const char *at = state->scanner->at;
    const char *end = state->scanner->unterminated ? at : state->scanner->end;
    /* A new time needs nothing done, unless the pins have changed at the present one. */
    uint64_t last_tick = state->feed->pending || state->fraction_fs > 0 ? 0 : state->last_tick;
    uint64_t now = state->ticks;
    while (at < end) {
        word_kind kind = state->kinds[(unsigned char)*at];
        const char *after = NULL;
        if (kind == WORD_SCALAR) {
            after = lcdc_is_blank(at[1]) ? NULL : skip_unwatched_code(state, at + 1);
        } else if (kind == WORD_TIME) {
            uint64_t ticks = 0;
            after = scan_plain_time(at + 1, &ticks);
            after = ticks >= now && ticks < last_tick ? after : NULL;
            now = after != NULL ? ticks : now;
        } else if (kind == WORD_VECTOR) {
            const char *code = skip_word(at) + 1;
            after = code < end && !lcdc_is_blank(*code) ? skip_unwatched_code(state, code) : NULL;
        } else if (kind == WORD_BLANK) {
            after = at;
        }
        if (after == NULL) {
            break;
        }
        at = after + 1;
    }
    state->ticks = now;
    state->scanner->at += at - state->scanner->at;
}

/* ---- Everything else. A message gets its place here ---- */

static bool placed(const body *state, bool good, lcdc_error *error)
{
    if (!good) {
        lcdc_scanner_place(state->scanner, error);
    }
    return good;
}

static bool cut_off(body *state)
{
    state->playback->ending = LCDC_FILE_CUT;
    state->scanner->at = state->scanner->end;
    return true;
}

static bool take_time(body *state, lcdc_lexeme word, lcdc_error *error)
{
    size_t whole = strspn(word.text + 1, "0123456789");
    const char *after = word.text + 1 + whole;
    uint64_t ticks = 0;
    uint64_t millionths = 0;
    bool fits = true;
    for (size_t index = 1; index <= whole; index++) {
        fits &= !__builtin_mul_overflow(ticks, 10, &ticks) &&
                !__builtin_add_overflow(ticks, word.text[index] - '0', &ticks);
    }
    after = *after == '.' ? lcdc_scan_decimal(after, 6, 1000000, &millionths) : after;
    uint64_t fraction_fs = lcdc_scale_down(millionths, state->tick_fs, 1000000);
    bool backwards = ticks < state->ticks || (ticks == state->ticks && fraction_fs < state->fraction_fs);
    bool malformed = whole == 0 || after != word.text + word.length;
    if ((malformed || backwards) && lcdc_scanner_is_stump(state->scanner, word.text + word.length)) {
        return cut_off(state);
    }
    if (malformed) {
        return lcdc_fail_here(state->scanner, error, "'%.*s' is not a time", LCDC_SHOWN(word));
    }
    if (!fits || ticks > state->last_tick) {
        bool in_seconds = state->tick_fs == (uint64_t)LCDC_S * LCDC_FS_PER_PS;
        return lcdc_fail_here(state->scanner, error, "time overflows: %.*s is past the limit of %s%s",
                              LCDC_SHOWN(word), fits ? lcdc_say_time(LCDC_MAX_TIME).text : "64 bits",
                              in_seconds ? "; if the design has no `timescale, add --timescale 1ns" : "");
    }
    if (backwards) {
        return lcdc_fail_here(state->scanner, error, "time runs backwards, from #%" PRIu64 " to %.*s",
                              state->ticks, LCDC_SHOWN(word));
    }
    if (state->feed->pending && (ticks > state->ticks || fraction_fs > state->fraction_fs) &&
        !placed(state, lcdc_feed_commit(state->feed, present(state), error), error)) {
        return false;
    }
    state->ticks = ticks;
    state->fraction_fs = fraction_fs;
    return true;
}

/* Reads the word after `value`, and keeps both in the window. */
static bool take_code(body *state, lcdc_lexeme *value, lcdc_lexeme *code, lcdc_error *error)
{
    lcdc_scanner *scanner = state->scanner;
    for (size_t offset = value->length;; offset++) {
        if (value->text + offset == scanner->end && !scanner->exhausted) {
            scanner->at = scanner->end - offset;
            if (!lcdc_scanner_refill(scanner, error)) {
                return false;
            }
            value->text = scanner->at;
        }
        if (value->text + offset == scanner->end || !lcdc_is_blank(value->text[offset])) {
            scanner->at += value->text + offset - scanner->at;
            return lcdc_scanner_word(scanner, code, error);
        }
    }
}

static bool take_stored(body *state, size_t net, lcdc_lexeme value, lcdc_error *error)
{
    bool is_window = state->feed->watches[net] == LCDC_WATCH_WINDOW;
    if (value.length > 0 && (value.text[0] == 'x' || value.text[0] == 'X')) {
        state->gap = state->feed->started;
        return true;
    }
    if (state->gap || (is_window && state->feed->started)) {
        return lcdc_fail(error, LCDC_SAMPLES_MISSING);
    }
    return is_window || lcdc_feed_change(state->feed, net, value, error);
}

static bool take_change(body *state, lcdc_lexeme value, word_kind kind, lcdc_error *error)
{
    lcdc_lexeme code = {value.text + 1, value.length - 1};
    if ((kind != WORD_SCALAR || code.length == 0) && !take_code(state, &value, &code, error)) {
        return false;
    }
    uint32_t net = code.length > 0 ? lcdc_codes_find(state->codes, code) : LCDC_NO_NET;
    if (code.length == 0 || (lcdc_scanner_is_stump(state->scanner, code.text + code.length) &&
                             (net == LCDC_NO_NET || lcdc_codes_extend(state->codes, code)))) {
        return cut_off(state);
    }
    if (net == LCDC_NO_NET) {
        return lcdc_fail_here(state->scanner, error, "no $var declares the code '%.*s' of this change",
                              LCDC_SHOWN(code));
    }
    if (!lcdc_feed_watches(state->feed, net)) {
        return true;
    }
    value =
        kind == WORD_SCALAR ? (lcdc_lexeme){value.text, 1} : (lcdc_lexeme){value.text + 1, value.length - 1};
    if (lcdc_feed_is_event(state->feed, net)) {
        return placed(state, lcdc_replay_event(state->feed, net, present(state), value, error), error);
    }
    if (state->on_chip) {
        return placed(state, take_stored(state, net, value, error), error);
    }
    if (kind != WORD_TEXT && value.length > 2 &&
        strncmp(value.text, "0b", 2) == 0) { /* PyMTL writes b0b0101 */
        value = (lcdc_lexeme){value.text + 2, value.length - 2};
    }
    return kind == WORD_TEXT
               ? lcdc_fail_here(state->scanner, error, "a pin has the value '%.*s', which is not bits",
                                LCDC_SHOWN(value))
               : placed(state, lcdc_feed_change(state->feed, net, value, error), error);
}

static bool take_command(body *state, lcdc_lexeme word, lcdc_error *error)
{
    if (lcdc_token_is(word, "$dumpoff")) {
        return placed(state, lcdc_feed_suspend(state->feed, present(state), error), error);
    }
    if (lcdc_token_is(word, "$dumpon")) {
        lcdc_feed_resume(state->feed);
        return true;
    }
    if (lcdc_token_is(word, "$end") || lcdc_token_is(word, "$dumpvars") || lcdc_token_is(word, "$dumpall")) {
        return true;
    }
    if (lcdc_token_is(word, "$var") || lcdc_token_is(word, "$timescale")) {
        return lcdc_fail_here(state->scanner, error, "%.*s after $enddefinitions: are two files joined here?",
                              LCDC_SHOWN(word));
    }
    bool closed = false;
    return lcdc_vcd_read_section(state->scanner, NULL, 0, &closed, error) && (closed || cut_off(state));
}

static bool take_word(body *state, lcdc_error *error)
{
    lcdc_lexeme word;
    if (!lcdc_scanner_word(state->scanner, &word, error)) {
        return false;
    }
    if (word.length == 0) {
        return true;
    }
    word_kind kind = state->kinds[(unsigned char)word.text[0]];
    if (kind == WORD_TIME) {
        return take_time(state, word, error);
    }
    if (kind != WORD_OTHER) {
        return take_change(state, word, kind, error);
    }
    return word.text[0] == '$'
               ? take_command(state, word, error)
               : lcdc_fail_here(
                     state->scanner, error,
                     "'%.*s' is neither a time nor a value change; did the simulator print into this file?",
                     LCDC_SHOWN(word));
}

static bool play(void *codes, lcdc_recording *recording, lcdc_playback *playback, lcdc_error *error)
{
    lcdc_scanner *scanner = &recording->scanner;
    body state = {.scanner = scanner,
                  .codes = codes,
                  .playback = playback,
                  .feed = playback->feed,
                  .tick_fs = recording->tick_fs,
                  .times_a_tick = recording->times_a_tick,
                  .on_chip = recording->on_chip,
                  .last_tick = lcdc_scale_down(LCDC_MAX_TIME, LCDC_FS_PER_PS, recording->tick_fs)};
    if (state.times_a_tick > 1) {
        state.last_tick = lcdc_scale_down(state.last_tick, state.times_a_tick, 1);
    }
    memset(state.kinds, WORD_BLANK, ' ' + 1);
    classify(&state, "#", WORD_TIME);
    classify(&state, "01xXzZuUwWhHlL-", WORD_SCALAR);
    classify(&state, "bB", WORD_VECTOR);
    classify(&state, "rRsS", WORD_TEXT);
    for (uint64_t reported = UINT64_MAX; scanner->at < scanner->end || !scanner->exhausted;) {
        if (reported != scanner->refills) {
            reported = scanner->refills;
            if (!lcdc_progress_update(playback->progress, "reading", present(&state),
                                      lcdc_text_fraction(scanner->stream))) {
                playback->ending = LCDC_FILE_STOPPED;
                break;
            }
        }
        skim(&state);
        if (!take_word(&state, error)) {
            return false;
        }
    }
    playback->end = present(&state);
    return placed(&state, lcdc_feed_commit(state.feed, playback->end, error), error);
}

static bool read_header(void *codes, lcdc_recording *recording, lcdc_error *error)
{
    return lcdc_vcd_read_header(codes, recording, error);
}

static void release(void *codes)
{
    lcdc_codes_free(codes);
}

const lcdc_waveform_format lcdc_vcd_format = {sizeof(lcdc_codes), read_header, play, release};
