/* lcdcheck run as a user calls it. */
#include <signal.h>

#include "harness/base/process.h"
#include "harness/tests/support/support.h"
#include "harness/vector/run/suite.h"

#define QUICK "powered-for 1s\n"

static json_t *vector_of(ran result, size_t index)
{
    json_t *vector = json_array_get(json_object_get(result.json, "vectors"), index);
    cr_assert_not_null(vector, "no vector %zu in: %s%s", index, result.out, result.err);
    return vector;
}

static size_t vector_count(ran result)
{
    return json_array_size(json_object_get(result.json, "vectors"));
}

static void write_suite(void)
{
    write_text("suite/b.vec", QUICK "each bits 8 4\neach clock 1 MHz 2MHz\ntext \"b\"\n");
    write_text("suite/a/Upper.VEC", QUICK "text \"a\"\n");
    write_text("suite/notes.txt", "not a vector");
    write_text("suite/.backup/old.vec", "not a vector");
}

Test(command, the_first_vector_passes)
{
    ran result = LCDCHECK("run", SOURCE("vectors/hello.vec"), "--json", "-");
    assert_status(result, 0);
    cr_expect_str_eq(text_of(result.json, "verdict"), "pass");
    cr_expect_str_eq(row_of(vector_of(result, 0), 2), "from a vector");
}

Test(command, needs_no_other_program)
{
    assert_status(RUN("env", "PATH=/nowhere", LCDCHECK_PROGRAM, "run", SOURCE("vectors/hello.vec")), 0);
}

Test(command, folders_and_variants_come_in_order)
{
    write_suite();
    cr_expect_str_eq(LCDCHECK("run", "suite", "--list").out,
                     "suite/a/Upper.VEC\nsuite/b.vec bits=8 clock=1MHz\nsuite/b.vec bits=8 clock=2MHz\n"
                     "suite/b.vec bits=4 clock=1MHz\nsuite/b.vec bits=4 clock=2MHz\n");
}

Test(command, variants_differ_as_named)
{
    write_text("v.vec", QUICK "each module wh1602d WH2002A\neach clock 1MHz 50MHz\ntext \"v\"\n");
    ran result = LCDCHECK("run", "v.vec", "--json", "-");
    for (size_t index = 0; index < 4; index++) {
        json_t *vector = vector_of(result, index);
        cr_expect_str_eq(text_of(vector, "module"), index < 2 ? "wh1602d" : "wh2002a");
        cr_expect_eq(number_of(window_of(vector, "pulse-width"), "worst_ns"), index % 2 == 0 ? 1000 : 140);
    }
}

Test(command, filters_narrow_and_shards_partition)
{
    write_suite();
    cr_expect_str_eq(LCDCHECK("run", "suite", "--list", "--filter", "BITS=4", "--filter", "2mhz").out,
                     "suite/b.vec bits=4 clock=2MHz\n");
    cr_expect_str_eq(LCDCHECK("run", "suite", "--list", "--shard", "1/3").out,
                     "suite/a/Upper.VEC\nsuite/b.vec bits=4 clock=1MHz\n");
    cr_expect_str_eq(LCDCHECK("run", "suite", "--list", "--shard", "2/3").out,
                     "suite/b.vec bits=8 clock=1MHz\nsuite/b.vec bits=4 clock=2MHz\n");
    cr_expect_eq(vector_count(LCDCHECK("run", "suite", "--shard", "3/3", "--json", "-")), 1);
}

Test(command, threads_do_not_change_the_report)
{
    ran one = LCDCHECK("run", SOURCE("vectors/failures"), "-j", "1", "--json", "-");
    assert_status(one, 0);
    cr_expect_str_eq(LCDCHECK("run", SOURCE("vectors/failures"), "-j8", "--json", "-").out, one.out);
}

Test(command, the_command_line_wins)
{
    write_text("v.vec", QUICK "vdd 5\neach module wh1602d wh2002a\ntext \"v\"\n");
    ran result = LCDCHECK("run", "v.vec", "--module", "hd44780", "--vdd", "3.3", "--json", "-");
    cr_assert_eq(vector_count(result), 1);
    cr_expect_eq(number_of(window_of(vector_of(result, 0), "pulse-width"), "limit_ns"), 450);
}

Test(command, the_master_follows_the_options)
{
    write_text("v.vec", "master clock 100MHz\ntext \"ab\"\ncommand 80h\nread data \"ab\"\n");
    assert_status(LCDCHECK("run", "v.vec", "--strict", "--skew", "25ns", "--fosc", "190kHz", "--limit",
                           "PWEH=900ns", "--powered-for", "39ms"),
                  0);
}

Test(command, one_failure_fails_the_suite_and_names_its_line)
{
    write_suite();
    write_text("suite/c.vec", QUICK "data 41h 42h\ncommand 80h\nread data 41h 43h mask 0Fh\n");
    ran result = LCDCHECK("run", "suite", "--json", "-", "--junit", "out.xml");
    assert_status(result, 1);
    cr_expect_str_eq(text_of(vector_of(result, 4), "verdict"), "pass");
    cr_expect_str_eq(text_of(finding_of(vector_of(result, 5), "readback"), "message"),
                     "suite/c.vec:4: the master read 42h, not 43h under mask 0Fh (byte 2 of 2)");
    assert_contains(read_text(scratch("out.xml")), "failures=\"1\"");
}

Test(command, each_kind_of_mismatch_fails)
{
    static const char *const cases[][3] = {
        {"text \"a\"\nexpect finding busy\n", "expect", "v.vec:3"},
        {"text \"a\"\nexpect worst PWEH 140ns\n", "expect", "pulse-width so far is 200 ns, not 140 ns"},
        {"text \"a\"\nexpect worst tDDR 100ns\n", "expect", "unmeasured"},
        {"pins rw=1 1us e=1 1us sample=01h e=0\n", "readback", "the bus showed 00h, not 01h"},
        {"module ra8820\ndata 41h\nexpect busy 0\n", "expect", "v.vec:4: BUSY is 1, not 0"},
        {"module ra8820\ndata 41h\nexpect int 1\n", "expect", "INT is 0, not 1"},
        {"module ra8820\ndata 41h\nexpect irq 1\n", "expect", "irq is 0, not 1"},
    };
    for (size_t index = 0; index < LCDC_COUNT(cases); index++) {
        write_text("v.vec", format(QUICK "%s", cases[index][0]));
        ran result = LCDCHECK("run", "v.vec", "--json", "-");
        assert_status(result, 1);
        assert_contains(text_of(finding_of(vector_of(result, 0), cases[index][1]), "message"),
                        cases[index][2]);
    }
}

Test(command, a_vector_without_a_transfer_is_no_pass)
{
    write_text("v.vec", "wait 1ms\n");
    ran result = LCDCHECK("run", "v.vec", "--json", "-");
    assert_status(result, 1);
    cr_expect_str_eq(text_of(vector_of(result, 0), "verdict"), "empty");
}

Test(command, a_long_wait_is_exact)
{
    write_text("v.vec", QUICK "master init off, clock 1GHz\ncommand 0Ch\nwait 1000s\ncommand 0Ch\n");
    ran result = LCDCHECK("run", "v.vec", "--json", "-");
    /* The first access starts in cycle 1. Each is 140 ns long, and the last is followed by 43 us. */
    cr_expect_eq(number_of(vector_of(result, 0), "end_ns"), 1e12 + 1 + 2 * 140 + 43000);
}

Test(command, text_is_encoded_for_the_module)
{
    write_text("a00.vec", QUICK "rom a00\ntext \"ｱ°\\x00\\xE9\"\nexpect ram ddram 0 B1h DFh 00h E9h\n");
    assert_status(LCDCHECK("run", "a00.vec"), 0);

    write_text("chinese.vec", "module ra8820\ncommand 10h 68h\ntext gb2312 \"中A\"\ntext big5 \"中\"\n");
    ran result = LCDCHECK("run", "chinese.vec", "--log", "-");
    const char *log = result.out;
    for (const char *const *byte = (const char *const[]){"D6", "D0", "41", "A4", "A4", NULL}; *byte; byte++) {
        log = strstr(log, format(" %sh", *byte));
        cr_assert_not_null(log, "no %s in order in: %s%s", *byte, result.out, result.err);
        log = strchr(log, '\n');
    }
}

/* The pictures follow from the documented generator and the sheets' bit order. */
static uint8_t random_byte(uint32_t seed, unsigned index)
{
    for (unsigned step = 0; step <= index; step++) {
        seed = seed * 1664525U + 1013904223U;
    }
    return (uint8_t)(seed >> 24);
}

static bool is_dark(const json_t *vector, unsigned x, unsigned y)
{
    json_t *rows = json_object_get(json_object_get(vector, "screen"), "pixels");
    return json_string_value(json_array_get(rows, y))[x] == '#';
}

Test(command, random_frames_reach_the_glass)
{
    json_t *small = vector_of(LCDCHECK("run", SOURCE("vectors/wg12232a/frame.vec"), "--json", "-"), 0);
    for (unsigned dot = 0; dot < 122 * 32; dot++) {
        unsigned x = dot % 122, y = dot / 122;
        cr_assert_eq(is_dark(small, x, y), random_byte(1 + x / 61 * 4 + y / 8, x % 61) >> y % 8 & 1);
    }
    json_t *large = vector_of(LCDCHECK("run", SOURCE("vectors/wg240128r5/frame.vec"), "--json", "-"), 0);
    for (unsigned byte = 0; byte < 3840; byte++) {
        unsigned shown = 0;
        for (unsigned bit = 0; bit < 8; bit++) {
            shown = shown << 1 | is_dark(large, byte % 30 * 8 + bit, byte / 30);
        }
        cr_assert_eq(shown, random_byte(1, byte));
    }
}

static bool stop_at_once(void *context, const char *activity, lcdc_time reached, double fraction)
{
    (void)context, (void)activity, (void)reached, (void)fraction;
    return false;
}

Test(command, raw_vectors_can_be_stopped_too)
{
    lcdc_error error;
    lcdc_suite suite = {0};
    const char *path = write_text("v.vec", "each vdd 5 3.3\nrepeat 1000\nwait 1ms\nend\n");
    cr_assert(lcdc_suite_add(&suite, path, NULL, &error) &&
              lcdc_suite_run(&suite, 1, &(lcdc_progress){stop_at_once, NULL}, &error));
    cr_expect_eq(lcdc_bench_finding(suite.jobs.items[0].bench, 0)->rule, LCDC_RULE_INCOMPLETE);
    cr_expect_null(suite.jobs.items[1].bench);
    lcdc_suite_free(&suite);
}

Test(command, ctrl_c_reports_what_has_run)
{
    const char *endless = write_text("endless.vec", "each vdd 5 3.3\nrepeat 10000000\ncommand 01h\nend\n");
    const char *pipe = scratch("first.vec"), *report = scratch("out.json");
    assert_status(RUN("mkfifo", pipe), 0);
    const char *argv[] = {LCDCHECK_PROGRAM, "run", "-j1", pipe, endless, "--json", report, NULL};
    pid_t process = start_unguarded(argv, 0);

    /* Once it reads the pipe, its signal handler is in place. */
    FILE *first = fopen(pipe, "w");
    cr_assert_not_null(first);
    fputs(QUICK "text \"a\"\n", first);
    fclose(first);
    kill(process, SIGINT);

    cr_assert_eq(exit_status_of(process), 1);
    assert_contains(read_text(report), "\"verdict\": \"fail\"");
    assert_contains(read_text(report), "interrupted");
}
