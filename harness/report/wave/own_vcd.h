/* The names in a VCD that lcdcheck wrote. They let `lcdcheck trace` repeat the check exactly. */
#pragma once

/* The header has one `$comment lcdcheck KEY VALUE $end` per fact. VALUE is percent-encoded. */
#define LCDC_VCD_MARK "lcdcheck"
#define LCDC_VCD_KEY_VIEW "view"             /* one of LCDC_VCD_VIEWS */
#define LCDC_VCD_KEY_RESOLUTION "resolution" /* the sample period, such as "500000ps"; absent if exact */
#define LCDC_VCD_KEY_OPTION "option"         /* NAME=VALUE for each check option but expect-*; "strict=" */
#define LCDC_VCD_KEY_CLOCK "clock"           /* HZ=NAME, for lcdc_bench_set_clock() */
#define LCDC_VCD_KEY_REQUIRE "require"       /* a rule whose findings were allowed: lcdc_bench_require() */
#define LCDC_VCD_KEY_READS "reads"           /* "vouched": lcdc_bench_vouch_for_reads() */
#define LCDC_VCD_KEY_SAMPLED "sampled"       /* AFTER_OPENING=AFTER_CLOSING: lcdc_bench_enter_sample() */

/* Indexed by lcdc_view. */
#define LCDC_VCD_VIEWS "master", "net", "recorded"

/* This top-level scope has the wired pins by role name. `db` is the resolved net, [7:0] or [7:4].
 * `busy` and `int` are the model's own outputs, except in the view "recorded". */
#define LCDC_VCD_SCOPE "lcd"
#define LCDC_VCD_MASTER \
    "_master" /* in the view "master", after db, mosi or sda: what the master itself drives */

/* These are in the same scope, where they occurred. Every value written is one occurrence, even if
 * it repeats the last; none has an initial value. Text has \ooo octal escapes, as GTKWave reads them. */
#define LCDC_VCD_SAMPLE "sample" /* an event: lcdc_bench_sample() */
#define LCDC_VCD_INJECT "inject" /* a string, "touch=66": lcdc_bench_inject() */
#define LCDC_VCD_BREACH "breach" /* a string, RULE=MESSAGE, that pins cannot show: lcdc_bench_breach() */

/* Other top-level scopes, which hold no pins. */
#define LCDC_VCD_SCOPE_DECODED "decoded"
#define LCDC_VCD_SCOPE_FINDINGS "findings"
#define LCDC_VCD_SCOPE_CORE "core"
