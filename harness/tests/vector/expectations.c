#include "harness/base/buffer.h"
#include "harness/tests/support/support.h"
#include "harness/vector/vector.h"

/* Writes bytes to the first chip of a 6800 bus, slowly enough for any module. */
static void write_bytes_to(lcdc_bench *bench, lcdc_time *now, uint32_t select, const char *bytes,
                           size_t count)
{
    for (size_t index = 0; index < count; index++, *now += 5 * LCDC_MS) {
        uint32_t high = (uint8_t)bytes[index] | select;
        cr_assert(lcdc_bench_apply(bench, *now, (lcdc_pins){high}, NULL) &&
                  lcdc_bench_apply(bench, *now + LCDC_US, (lcdc_pins){high | LCDC_PIN_E}, NULL) &&
                  lcdc_bench_apply(bench, *now + 2 * LCDC_US, (lcdc_pins){high}, NULL));
    }
}

/* Shows "Hi" and a custom glyph, whose top rows are #...# and .###. */
static lcdc_time show_greeting(lcdc_bench *bench)
{
    lcdc_time now = 100 * LCDC_MS;
    cr_assert(lcdc_bench_connect(bench, LCDC_PIN_ALL & ~LCDC_PIN_RES, LCDC_VIEW_MASTER, NULL));
    write_bytes_to(bench, &now, 0, "\x38\x38\x38\x0C\x01\x06\x40", 7);
    write_bytes_to(bench, &now, LCDC_PIN_RS, "\x11\x0E", 2);
    write_bytes_to(bench, &now, 0, "\x80", 1);
    write_bytes_to(bench, &now, LCDC_PIN_RS, "Hi\0", 3);
    lcdc_drive drive;
    cr_assert(lcdc_bench_drive(bench, now, &drive, NULL));
    return now;
}

/* The failed expectations, or "refused: " and the message. */
static const char *failures_of(const char *text)
{
    lcdc_error error;
    lcdc_vector *vector = lcdc_vector_read(write_text("in/a.vec", text), NULL, NULL, &error);
    lcdc_bench *bench = vector != NULL ? lcdc_bench_open(NULL, lcdc_vector_options(vector), &error) : NULL;
    bool good = bench != NULL && lcdc_vector_prepare(vector, bench, &error);
    lcdc_time now = good ? show_greeting(bench) : 0;
    lcdc_cursor cursor = {0};
    for (const lcdc_statement *next = NULL; good && (next = lcdc_vector_next(vector, &cursor)) != NULL;) {
        cr_assert(next->on_bench);
        good = lcdc_statement_run(next, bench, NULL, &error);
    }
    good = good && lcdc_bench_finish(bench, now, &error);
    const char *result = good ? "" : format("refused: %s", error.message);
    const lcdc_finding *finding = NULL;
    for (size_t index = 0; good && (finding = lcdc_bench_finding(bench, index)) != NULL; index++) {
        result = finding->severity == LCDC_ERROR ? format("%s%s\n", result, finding->message) : result;
    }
    lcdc_bench_close(bench);
    lcdc_vector_free(vector);
    return result;
}

Test(expectations, rows)
{
    cr_expect_str_eq(failures_of("expect row 1 \"H\\x69\\x00  \"\nexpect row 2 \"\""), "");
    assert_contains(failures_of("\nexpect row 1 \"Ho\""), "a.vec:2");
    assert_contains(failures_of("expect row 0 \"\""), "rows count from 1");
    assert_contains(failures_of("expect row 1 Hi"), "text needs quotes");
    assert_contains(failures_of("expect row 3 \"\""), format("refused: %s:1: ", scratch("in/a.vec")));
}

Test(expectations, ram_and_registers)
{
    cr_expect_str_eq(
        failures_of("expect ram DDRAM 0 \"Hi\" 0 20h\nexpect ram cgram 1 0Eh\nexpect register AC 3"), "");
    assert_contains(failures_of("expect ram ddram 0 \"Hop\""),
                    "a.vec:1: ddram at 01h holds 69h, expected 6Fh (2 of 3 bytes differ)");
    assert_contains(failures_of("expect register ac 4"), "a.vec:1: register ac is 03h, expected 04h");
    assert_contains(failures_of("module wh4004a\nexpect ram chip 2 ddram 0 \"H\""),
                    "chip 2's ddram at 00h holds 20h");
    assert_contains(failures_of("module ks0108\nsize 192x64\nexpect register chip 3 display 1"),
                    "chip 3's register display is 00h");
    assert_contains(failures_of("expect ram chip 2 ddram 0 0"), "WH1602D has only one chip");
    assert_contains(failures_of("expect ram cgram 63 0 0"), "refused: ");
    assert_contains(failures_of("expect ram rom 0 0"), "refused: ");
    assert_contains(failures_of("expect register pc 0"), "refused: ");
}

Test(expectations, inline_images)
{
    cr_expect_str_eq(failures_of("expect image at 10 0\n  #...#\n\n\t.###.\nEND # of the glyph"), "");
    assert_contains(failures_of("expect image at 10 0\n#...#\n.##..\nend"), "1 dot");
    assert_contains(failures_of("expect image at 0 0\n##\n#\nend"),
                    "a.vec:3: this row has 1 dots, and those above it 2");
    assert_contains(failures_of("expect image at 0 0\n#o\nend"),
                    "a.vec:2: a row of an image has only . and #");
    assert_contains(failures_of("expect image at 0 0\n#\n"), "a.vec:1: this image has no end");
    assert_contains(failures_of("expect image at 0 0\nend"), "no rows");
    assert_contains(failures_of("expect image at 0 0 0\n#\nend"), "a.vec:1: '0' is one word too many");
    assert_contains(failures_of("module wg12232a\nexpect image at 121 0\n..\nend"),
                    "does not fit on the glass of 122x32");
    cr_expect_str_eq(failures_of("expect image at 79 15\n.\nend"), "");
}

Test(expectations, an_image_file_is_relative_to_the_vector)
{
    write_text("in/dark glass.pbm", format("P1 80 16\n%01280d", 1));
    assert_contains(failures_of("expect image \"dark glass.pbm\""), "dots");
    assert_contains(failures_of("module wg12232a\nexpect image \"dark glass.pbm\""),
                    "the image is 80x16, and the glass 122x32");
    assert_contains(failures_of("expect image absent.pbm"), "in/absent.pbm");
    lcdc_vector *vector =
        lcdc_vector_read(write_text("in/a.vec", "expect image \"dark glass.pbm\""), NULL, NULL, NULL);
    cr_expect_str_eq(lcdc_vector_input(vector, 0), scratch("in/dark glass.pbm"));
    cr_expect_null(lcdc_vector_input(vector, 1));
    lcdc_vector_free(vector);
}

Test(expectations, findings)
{
    cr_expect_str_eq(failures_of("expect finding PWEH\nlimit PWEH=2us"), "");
    cr_expect_str_eq(failures_of("limit PWEH=2us\nexpect finding pulse-width 13"), "");
    assert_contains(failures_of("limit PWEH=2us\nexpect finding pulse-width 12"), "a.vec:2");
    assert_contains(failures_of("expect finding busy"), "a.vec:1");
    assert_contains(failures_of("expect finding busy 0"), "leave this one out");
    assert_contains(failures_of("expect finding bussy"), "refused: ");
}
