#include "harness/report/wave/dump.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "harness/base/error.h"
#include "harness/base/matching.h"
#include "harness/bench/margins.h"
#include "harness/bench/terms/options.h"
#include "harness/report/wave/guest.h"
#include "harness/report/wave/own_vcd.h"

enum { FIRST_CODE = '%' }; /* past LCDC_GUEST_CODE_PREFIX, and past # and $, which trip some readers */

_Static_assert(FIRST_CODE + LCDC_MAX_LANES <= '~', "every lane has a code of one character");

static void put_encoded(FILE *out, const char *text)
{
    for (const unsigned char *byte = (const unsigned char *)text; *byte != '\0'; byte++) {
        bool plain = *byte > ' ' && *byte <= '~' && *byte != '%' && *byte != '$';
        fprintf(out, plain ? "%c" : "%%%02X", *byte);
    }
}

/* `second` follows an equals sign, unless it is NULL. */
static void put_fact(FILE *out, const char *key, const char *first, const char *second)
{
    fprintf(out, "$comment " LCDC_VCD_MARK " %s ", key);
    put_encoded(out, first);
    if (second != NULL) {
        fputc('=', out);
        put_encoded(out, second);
    }
    fputs(" $end\n", out);
}

static void put_facts(FILE *out, const lcdc_bench *bench)
{
    static const char *const views[] = {LCDC_VCD_VIEWS};
    char number[32];
    put_fact(out, LCDC_VCD_KEY_VIEW, views[lcdc_bench_view(bench)], NULL);
    if (lcdc_bench_resolution(bench) > 0) {
        snprintf(number, sizeof number, "%" PRId64 "ps", lcdc_bench_resolution(bench));
        put_fact(out, LCDC_VCD_KEY_RESOLUTION, number, NULL);
    }
    put_fact(out, LCDC_VCD_KEY_OPTION, "module", lcdc_bench_part(bench)->module->name);
    const lcdc_setting *setting = NULL;
    for (size_t index = 0; (setting = lcdc_options_setting(lcdc_bench_options(bench), index)) != NULL;
         index++) {
        /* Failed expectations are in the breach lane, so no image has to travel with the file. */
        if (strcmp(setting->name, "module") != 0 && !lcdc_starts_with(setting->name, "expect-")) {
            put_fact(out, LCDC_VCD_KEY_OPTION, setting->name, setting->value);
        }
    }
    lcdc_margins margins;
    lcdc_bench_margins(bench, &margins);
    if (margins.clock_name != NULL) {
        snprintf(number, sizeof number, "%" PRIu64, margins.clock_hz);
        put_fact(out, LCDC_VCD_KEY_CLOCK, number, margins.clock_name);
    }
    const lcdc_finding *finding = NULL;
    for (size_t index = 0; (finding = lcdc_bench_finding(bench, index)) != NULL; index++) {
        if (finding->severity == LCDC_ALLOWED) {
            put_fact(out, LCDC_VCD_KEY_REQUIRE, lcdc_rule_name(finding->rule), NULL);
        }
    }
    if (lcdc_bench_unchecked(bench, LCDC_RULE_READ_ACCESS) == NULL) {
        put_fact(out, LCDC_VCD_KEY_READS, "vouched", NULL);
    }
    lcdc_entered_samples entered = lcdc_bench_entered_samples(bench);
    if (entered.count > 0) {
        fprintf(out, "$comment " LCDC_VCD_MARK " " LCDC_VCD_KEY_SAMPLED " %" PRId64 "ps=%" PRId64 "ps $end\n",
                entered.after_opening, entered.after_closing);
    }
}

static void declare_lanes(FILE *out, lcdc_lane *const *lanes, size_t count)
{
    static const char *const types[] = {
        [LCDC_LANE_BITS] = "wire", [LCDC_LANE_TEXT] = "string", [LCDC_LANE_EVENT] = "event"};
    for (size_t index = 0; index < count; index++) {
        const lcdc_lane *lane = lanes[index];
        if (index == 0 || strcmp(lanes[index - 1]->scope, lane->scope) != 0) {
            fprintf(out, "$scope module %s $end\n", lane->scope);
        }
        fprintf(out, "$var %s %u %c %s", types[lane->type], lane->width, (char)(FIRST_CODE + index),
                lane->name);
        if (lane->width > 1) {
            fprintf(out, " [%u:%u]", lane->lowest + lane->width - 1, lane->lowest);
        }
        fputs(" $end\n", out);
        if (index + 1 == count || strcmp(lanes[index + 1]->scope, lane->scope) != 0) {
            fputs("$upscope $end\n", out);
        }
    }
}

static void put_text(FILE *out, const char *text)
{
    putc_unlocked('s', out);
    for (const unsigned char *byte = (const unsigned char *)text; *byte != '\0'; byte++) {
        if (*byte <= ' ' || *byte > '~' || *byte == '\\') {
            char escape[] = {'\\', (char)('0' + (*byte >> 6)), (char)('0' + (*byte >> 3 & 7)),
                             (char)('0' + (*byte & 7)), '\0'};
            fputs_unlocked(escape, out);
        } else {
            putc_unlocked(*byte, out);
        }
    }
    fputs_unlocked(text[0] != '\0' ? " " : "\\040 ", out);
}

static void put_change(FILE *out, const lcdc_lane *lane, size_t index)
{
    if (lane->type == LCDC_LANE_TEXT) {
        put_text(out, lane->value);
    } else if (lane->width > 1) {
        putc_unlocked('b', out);
        fputs_unlocked(lane->value, out);
        putc_unlocked(' ', out);
    } else {
        putc_unlocked(lane->value[0], out);
    }
    putc_unlocked((int)(FIRST_CODE + index), out);
    putc_unlocked('\n', out);
}

static void merge(FILE *out, lcdc_lane *const *lanes, size_t count, const lcdc_wave_guest *reader, void *core,
                  lcdc_time end)
{
    fputs("#0\n", out);
    for (lcdc_time now = 0; now != LCDC_NEVER && !ferror_unlocked(out);) {
        lcdc_time next = end;
        for (size_t index = 0; index < count; index++) {
            for (; lanes[index]->time == now; lcdc_lane_next(lanes[index])) {
                put_change(out, lanes[index], index);
            }
            next = lanes[index]->time < next ? lanes[index]->time : next;
        }
        next = now < end ? next : LCDC_NEVER;
        if (core != NULL) {
            reader->copy(core, now, next, out);
        } else if (next != LCDC_NEVER) {
            fprintf(out, "#%" PRId64 "\n", next);
        }
        now = next;
    }
}

static bool lanes_whole(const lcdc_recorder *recorder, lcdc_error *error)
{
    for (size_t index = 0; index < recorder->lane_count; index++) {
        if (recorder->lanes[index].failure != 0) {
            errno = recorder->lanes[index].failure;
            return lcdc_fail_errno(error, "cannot keep the waveform in %s (TMPDIR)", lcdc_temporary_folder());
        }
    }
    return true;
}

bool lcdc_dump_write(lcdc_recorder *recorder, const lcdc_target *target, FILE *out, lcdc_buffer *core_names,
                     lcdc_error *error)
{
    lcdc_lane *lanes[LCDC_MAX_LANES];
    size_t count = 0;
    for (lcdc_lane *lane = recorder->lanes; lane < recorder->lanes + recorder->lane_count; lane++) {
        if (lane->spool != NULL) {
            lcdc_lane_rewind(lane);
            lanes[count++] = lane;
        }
    }
    if (!lanes_whole(recorder, error)) {
        return false;
    }
    fprintf(out, "$version lcdcheck %s $end\n", lcdc_version());
    put_facts(out, recorder->bench);
    fputs("$timescale 1ps $end\n", out);
    declare_lanes(out, lanes, count);
    const lcdc_wave_guest *reader = target->core_reader;
    void *core = NULL;
    if (target->core_signals != NULL && (core = reader->open(target->core_signals, out, error)) == NULL) {
        return false;
    }
    fputs("$enddefinitions $end\n", out);
    merge(out, lanes, count, reader, core, lcdc_bench_now(recorder->bench));
    return (core == NULL || reader->close(core, core_names, error)) && lanes_whole(recorder, error);
}
