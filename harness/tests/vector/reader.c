#include "harness/base/buffer.h"
#include "harness/base/error.h"
#include "harness/bench/terms/options.h"
#include "harness/tests/support/saving.h"
#include "harness/tests/support/support.h"
#include "harness/vector/vector.h"

/* Each verb keeps its arguments as text, and running it appends that to the buffer in `context`. */
static bool parse_say(lcdc_line *line, void *arguments, lcdc_error *error)
{
    const uint8_t *bytes = NULL;
    size_t count = 0;
    const char *text = "";
    bool good = lcdc_line_bytes(line, &bytes, &count, error);
    for (size_t index = 0; good && index < count && index < 16; index++) {
        text = format("%s%02X", text, bytes[index]);
    }
    *(const char **)arguments = text;
    return good;
}

static bool parse_wait(lcdc_line *line, void *arguments, lcdc_error *error)
{
    lcdc_time time = 0;
    bool good = lcdc_line_time(line, &time, error);
    *(const char **)arguments = format("%lldps", (long long)time);
    return good;
}

static bool parse_clock(lcdc_line *line, void *arguments, lcdc_error *error)
{
    uint64_t hz = 0;
    unsigned edge = 0;
    bool good =
        lcdc_line_frequency(line, &hz, error) && lcdc_line_choice(line, "rising falling", &edge, error);
    *(const char **)arguments = format("%lluHz/%u", (unsigned long long)hz, edge);
    return good;
}

static bool run_any(void *context, const lcdc_statement *statement, lcdc_error *error)
{
    (void)error;
    lcdc_buffer_format(context, "%s ", *(const char *const *)statement->arguments);
    return true;
}

static bool run_fail(void *context, const lcdc_statement *statement, lcdc_error *error)
{
    (void)context;
    (void)statement;
    return lcdc_fail(error, "it failed");
}

static const lcdc_verb verbs[] = {
    {"say", "say BYTE...", sizeof(char *), parse_say, run_any},
    {"wait", "wait TIME", sizeof(char *), parse_wait, run_any},
    {"wait clock", "wait clock FREQUENCY EDGE", sizeof(char *), parse_clock, run_any},
    {"fail", "fail", 0, NULL, run_fail},
    {"setting", "setting", 0, NULL, NULL},
    {0},
};
static const lcdc_verb *const tables[] = {verbs, NULL};

/* Its options and what it ran, or the refusal. */
static const char *outcome_of_file(const char *path)
{
    lcdc_error error;
    lcdc_buffer log = {0};
    lcdc_vector *vector = lcdc_vector_read(path, tables, NULL, &error);
    bool good = vector != NULL;
    const lcdc_setting *setting = NULL;
    for (size_t index = 0;
         good && (setting = lcdc_options_setting(lcdc_vector_options(vector), index)) != NULL; index++) {
        lcdc_buffer_format(&log, "%s(%s) ", setting->name, setting->value);
    }
    lcdc_cursor cursor = {0};
    for (const lcdc_statement *next = NULL; good && (next = lcdc_vector_next(vector, &cursor)) != NULL;) {
        good = lcdc_statement_run(next, NULL, &log, &error);
    }
    const char *result = format("%s", good ? lcdc_buffer_text(&log) : error.message);
    lcdc_buffer_free(&log);
    lcdc_vector_free(vector);
    return result;
}

static const char *outcome_of(const char *text)
{
    return outcome_of_file(write_text("a.vec", text));
}

static const char *repeated(const char *piece, size_t count)
{
    lcdc_buffer text = {0};
    while (count-- > 0) {
        lcdc_buffer_add(&text, piece, strlen(piece));
    }
    const char *copy = format("%s", lcdc_buffer_text(&text));
    lcdc_buffer_free(&text);
    return copy;
}

static bool is_readable(const char *text)
{
    lcdc_vector *vector = lcdc_vector_read(write_text("a.vec", text), tables, NULL, NULL);
    lcdc_vector_free(vector);
    return vector != NULL;
}

Test(reader, numbers_strings_and_comments)
{
    cr_expect_str_eq(outcome_of("say 40 0x28, 28h,0b101000,0x28 # \"no string\n"), "2828282828 ");
    cr_expect_str_eq(outcome_of("SAY\t\"a#, \\\"\\\\\\n\\t\\x00\\xfF\"1"), "61232C20225C0A0900FF01 ");
    cr_expect_str_eq(outcome_of("# only a comment"), "");
}

Test(reader, quantities_with_or_without_a_blank)
{
    cr_expect_str_eq(outcome_of("wait 40us\nwait 40 US\nwait 40\u00A0\u00B5s\nwait 0.04ms\nwait 0"),
                     "40000000ps 40000000ps 40000000ps 40000000ps 0ps ");
    cr_expect_str_eq(outcome_of("wait clock 50MHz rising\nWait Clock 50 mhz FALLING\nwait clock 50e6 rising"),
                     "50000000Hz/0 50000000Hz/1 50000000Hz/0 ");
}

Test(reader, every_way_of_saving_gives_the_same)
{
    const char *text = "# \u00DCbung\nModule WH2002A\n\nrepeat 2\n\twait 1 \u00B5s\nend\nsay \"a\"\n";
    for (saving way = 0; way < SAVING_COUNT; way++) {
        cr_expect_str_eq(outcome_of_file(write_saved("my vector.vec", text, way)),
                         "module(WH2002A) 1000000ps 1000000ps 61 ", "way %d", way);
    }
    cr_expect_str_eq(outcome_of("say 1 # \xDC"
                                "bung\n"),
                     "01 ");
}

Test(reader, repeats_nest)
{
    cr_expect_str_eq(outcome_of("repeat 2\nsay 1\nrepeat 3\nsay 2\nend\nrepeat 0\nsay 9\nend\nend\nsay 3"),
                     "01 02 02 02 01 02 02 02 03 ");
}

Test(reader, check_options_are_lines)
{
    cr_expect_str_eq(
        outcome_of("vdd 3.3 V\n--strict\nlimit PWEH = 450 ns\nlimit tH 5ns\nexpect-row 1=\"a b\""),
        "vdd(3.3 V) strict() limit(PWEH=450 ns) limit(tH=5ns) expect-row(1=a b) ");
    cr_expect_str_eq(outcome_of("expect-image a.pbm"), format("expect-image(%s) ", scratch("a.pbm")));
}

Test(reader, errors_give_file_line_and_cause)
{
    static const char *const cases[][2] = {
        {"say 1\n\nsya 1",
         "a.vec:3: unknown statement 'sya'; there are repeat, end, expect, say, wait, fail"},
        {"expect rows", "a.vec:1: 'expect' must be followed by one of: row, ram, register, image, finding"},
        {"wait", "a.vec:1: a time is missing; write: wait TIME"},
        {"wait 40", "a.vec:1: '40' is not a time"},
        {"wait 1us 2", "'2' is one word too many; write: wait TIME"},
        {"wait 1,5 ms", "the comma in '1,5' is ambiguous"},
        {"limit tH=1,5ns", "the comma in 'tH=1,5' is ambiguous"},
        {"wait clock 1kHz up", "'up' is not one of 'rising falling'"},
        {"say 256", "more than the limit of 255"},
        {"say \"\"", "a byte is missing"},
        {"say \"a", "no closing quote"},
        {"say \"a\\", "no closing quote"},
        {"say \"\\x4\"", "unknown escape"},
        {"say \u201Ca\u201D", "plain quotes"},
        {"say \"\u00B0\"", "not ASCII"},
        {"wait 1 \xB5s", "legacy code page"},
        {"end", "a.vec:1: 'end' without a repeat"},
        {"say 1\nrepeat 2\nrepeat 2\nend\n", "a.vec:2: this repeat has no end"},
        {"say 1\nvdd 5", "a.vec:2: 'vdd' holds for the whole vector"},
        {"repeat 1\nsetting\nend", "a.vec:2: 'setting' holds for the whole vector"},
        {"module", "a value is missing"},
        {"module wh9", "a.vec:1: "},
        {"strict yes", "one word too many"},
        {"\nfail", "a.vec:2: it failed"},
    };
    for (size_t index = 0; index < sizeof cases / sizeof *cases; index++) {
        assert_contains(outcome_of(cases[index][0]), cases[index][1]);
    }
}

Test(reader, limits_hold_at_their_value_and_refuse_past_it)
{
    cr_expect(is_readable(format("say \"%16384s\"", "")));
    assert_contains(outcome_of(format("say \"%16385s\"", "")), "limit of 16384 bytes");
    assert_contains(outcome_of(repeated("a", 16385)), "limit of 16384 bytes");
    cr_expect_str_eq(outcome_of(format("%ssay 1\n%s", repeated("repeat 1\n", 16), repeated("end\n", 16))),
                     "01 ");
    assert_contains(outcome_of(repeated("repeat 1\n", 17)),
                    "a.vec:17: repeats nest deeper than the limit of 16");
    cr_expect(is_readable("repeat 10000000\nend"));
    assert_contains(outcome_of("repeat 10000001\nend"), "limit of 10000000");
    /* One step for the repeat, and 11 for each turn. */
    const char *longest = format("repeat 9090909\n%send\n", repeated("fail\n", 10));
    cr_expect(is_readable(longest));
    assert_contains(outcome_of(format("%sfail", longest)), "limit of 100000000 statements");
    assert_contains(outcome_of("repeat 10000000\nrepeat 10000000\nend\nend"),
                    "limit of 100000000 statements");
    assert_contains(outcome_of(repeated("fail\n", 1000001)), "a.vec:1000001: more than the limit");
    assert_contains(outcome_of(repeated("expect image at 0 0\n#\nend\n", 4097)), "limit of 4096 images");
    assert_contains(outcome_of(format("#%16777216s", "")), "limit of 16777216 bytes");
}
