/* Recordings whose wires or time base are not what they seem. */
#include "harness/base/list.h"
#include "harness/tests/trace/waves.h"

enum { DATA = 0x100, END = -1 };

static const int greeting[] = {0x30,       0x30, 0x30,       0x38,       0x08,       0x01,
                               0x06,       0x0C, DATA + 'H', DATA + 'e', DATA + 'l', DATA + 'l',
                               DATA + 'o', 0xC0, DATA + 'y', DATA + 'o', DATA + 'u', END};

typedef struct board {
    const char *header;
    bool nibbles;
    unsigned reversed_from; /* the lowest line that is turned round; 8 for none */
    unsigned low, high;     /* stuck lines */
} board;

static unsigned as_wired(const board *wires, unsigned value)
{
    unsigned wired = value & ((1U << wires->reversed_from) - 1);
    for (unsigned line = wires->reversed_from; line < 8; line++) {
        wired |= (value >> line & 1) << (7 + wires->reversed_from - line);
    }
    return (wired & ~wires->low) | wires->high;
}

static const char *record(board wires, const int *bytes)
{
    const char *text = format("%s#0 0e 0s 0w b0 d\n", wires.header != NULL ? wires.header : HEADER);
    unsigned time = 50000;
    for (const char *lone = wires.nibbles ? "3332" : ""; *lone != '\0'; lone++, time += 5000) {
        text = format("%s%s", text, strobe(time, 0, 0, as_wired(&wires, (unsigned)(*lone - '0') << 4)));
    }
    for (; *bytes != END; bytes++, time += 5000) {
        unsigned rs = *bytes >= DATA,
                 value = (unsigned)*bytes & (wires.nibbles && *bytes >> 4 == 3 ? 0xEF : 0xFF);
        text =
            format("%s%s", text, strobe(time, rs, 0, as_wired(&wires, wires.nibbles ? value & 0xF0 : value)));
        if (wires.nibbles) {
            text = format("%s%s", text, strobe(time + 2, rs, 0, as_wired(&wires, value << 4 & 0xF0)));
        }
    }
    return write_text("wave.vcd", format("%s#%u000\n", text, time + 50000));
}

static void expect_reversal(ran result, const char *pin)
{
    const json_t *first = json_array_get(json_object_get(result.json, "findings"), 0);
    cr_assert_str_eq(text_of(first, "rule"), "bus-order", "%s", result.out);
    assert_contains(text_of(first, "fix"), format("--pin '%s'", pin));
}

Test(wiring, a_reversed_bus_comes_with_the_pin_that_turns_it)
{
    static const struct {
        board wires;
        const char *given, *offered;
    } cases[] = {{{.reversed_from = 0}, "db=db", "db=db[0:7]"},
                 {{.nibbles = true, .reversed_from = 4}, "db=db[7:4]", "db=db[4:7]"},
                 {{.nibbles = true, .reversed_from = 4}, "db=db", "db=db[4:7],db[3:0]"},
                 {{.nibbles = true, .reversed_from = 0}, "db=db", "db=db[0:7]"}};
    for (size_t index = 0; index < LCDC_COUNT(cases); index++) {
        const char *path = record(cases[index].wires, greeting);
        expect_reversal(TRACE(path, "--pin", cases[index].given), cases[index].offered);
        ran turned = TRACE(path, "--pin", cases[index].given, "--pin", cases[index].offered, "--strict");
        assert_status(turned, 0);
        cr_assert_str_eq(row_of(turned.json, 1), "Hello");
    }
}

Test(wiring, a_reversed_bus_is_known_on_graphic_chips)
{
    static const int sed1520[] = {0xE2, 0xA0, 0xA4, 0xA9, 0xC0, 0xB8, 0x00, 0xAF, DATA + 1, END};
    static const int ra8820[] = {0x00, 0xC5, 0x10, 0xA8, 0x20, 0x1D, 0x60, 0x00, DATA + 1, END};
    for (unsigned from = 0; from <= 8; from += 8) {
        ran small = TRACE(record((board){.reversed_from = from}, sed1520), "--module", "sed1520");
        ran large = TRACE(record((board){.reversed_from = from}, ra8820), "--module", "ra8820", "--bus",
                          "6800", "--pin", "cs=0");
        cr_expect_eq(finding_of(small.json, "bus-order") != NULL, from == 0, "%s", small.out);
        cr_expect_eq(finding_of(large.json, "bus-order") != NULL, from == 0, "%s", large.out);
    }
}

Test(wiring, a_sparse_or_missing_initialisation_is_no_reversal)
{
    static const int starts[][6] = {{0x30, 0x0C, 0x80, DATA + 'A', END},
                                    {0x0C, 0x01, 0x06, DATA + 'A', END},
                                    {0xC0, DATA + 'A', 0x0F, END},
                                    {0x3F, 0x40, DATA + 4, 0x0C, END}};
    for (size_t index = 0; index < LCDC_COUNT(starts); index++) {
        cr_expect_null(
            finding_of(TRACE(record((board){.reversed_from = 8}, starts[index])).json, "bus-order"), "%zu",
            index);
    }
}

Test(wiring, a_stuck_line_is_named)
{
    for (unsigned line = 0; line < 8; line++) {
        for (int nibbles = 0; nibbles <= (line >= 4); nibbles++) {
            ran low =
                TRACE(record((board){.nibbles = nibbles, .reversed_from = 8, .low = 1U << line}, greeting));
            assert_contains(note_of(low, "stuck line"), format("DB%u was low", line));
            ran high =
                TRACE(record((board){.nibbles = nibbles, .reversed_from = 8, .high = 1U << line}, greeting));
            assert_contains(note_of(high, "stuck line"), format("DB%u was high", line));
        }
    }
    assert_contains(LCDCHECK("trace", record((board){.reversed_from = 8, .low = 0x40}, greeting)).out,
                    "PASS: 1 warning;");
}

Test(wiring, a_line_that_the_text_does_not_need_is_not_stuck)
{
    static const int one_row[] = {0x38, 0x38, 0x38, 0x0C, 0x01, 0x06, DATA + 'H', DATA + 'i', END};
    static const int number[] = {0x38, 0x38, 0x38, 0x0C, 0x01, 0x06, DATA + '4', DATA + '2', END};
    cr_expect_str_eq(note_of(TRACE(record((board){.reversed_from = 8}, one_row)), "stuck line"), "");
    cr_expect_str_eq(note_of(TRACE(record((board){.reversed_from = 8}, number)), "stuck line"), "");
    cr_expect_str_eq(
        note_of(TRACE(record((board){.nibbles = true, .reversed_from = 8}, greeting)), "stuck line"), "");
}

static ran trace_with(const char *variables, const char *pin)
{
    const char *header = format("$timescale 1ns $end $var wire 1 e LCD_E $end $var wire 1 s LCD_RS $end\n"
                                "$var wire 8 d LCD_DB [7:0] $end %s $enddefinitions $end\n",
                                variables);
    return TRACE(record((board){.header = header, .reversed_from = 8}, greeting), "--pin", pin);
}

Test(wiring, what_could_be_rw_is_wired_or_named)
{
    ran lone = trace_with("$var wire 1 w RnW $end $var wire 1 c clk $end", "e=LCD_E");
    assert_contains(note_of(lone, "pins"), "rw=RnW");
    cr_expect_str_eq(note_of(lone, "left out"), "");

    static const char *const doubtful[][2] = {
        {"$var wire 1 w rw $end $var wire 16 a address $end", "--pin rw=rw "},
        {"$var wire 1 w bus_rw $end", "--pin rw=bus_rw "},
        {"$var wire 1 w WR $end", "--pin rw=WR "},
        {"$var wire 1 w Channel_7 $end", "--pin rw=Channel_7 "}};
    for (size_t index = 0; index < LCDC_COUNT(doubtful); index++) {
        assert_contains(note_of(trace_with(doubtful[index][0], "e=LCD_E"), "left out"), doubtful[index][1]);
        cr_expect_str_eq(note_of(trace_with(doubtful[index][0], "rw=none"), "left out"), "");
    }
}

Test(wiring, a_left_out_rw_warns_unless_it_belongs_to_another_bus)
{
    assert_contains(trace_with("$var wire 1 w probe_rw $end", "e=LCD_E").out, "\"kind\": \"warning\"");
    ran memory = trace_with("$var wire 1 w sram_rw $end $var wire 16 a sram_address $end", "e=LCD_E");
    assert_contains(note_of(memory, "left out"), "sram_rw could be R/W");
    cr_expect_null(strstr(memory.out, "\"kind\": \"warning\""));
}

Test(wiring, rw_that_stays_high_is_named)
{
    ran result = TRACE(record((board){.reversed_from = 8}, greeting), "--pin", "rw=1");
    assert_contains(note_of(result, "no data"), "R/W was high at every strobe");
}

Test(wiring, strobes_of_100_ms_question_the_time_base)
{
    const char *path = record((board){.reversed_from = 8}, greeting); /* 500 units wide */
    cr_expect_str_eq(note_of(TRACE(path, "--timescale", "199us"), "timescale"), "");
    assert_contains(note_of(TRACE(path, "--timescale", "200us"), "timescale"), "lasts 100 ms");
}

Test(wiring, the_bundled_example_of_a_stuck_line_is_explained)
{
    assert_status(LCDCHECK("run", SOURCE("vectors/failures/stuck-data-line.vec"), "--vcd", "stuck.vcd"), 0);
    assert_contains(note_of(TRACE("stuck.vcd"), "stuck line"), "DB6 was low");
}

/* An analyser's own names for its first two channels, which are also the OLED's names for SCLK and SDIN. */
Test(wiring, i2c_on_d0_and_d1_is_not_spi)
{
    const char *vector =
        write_text("oled.vec", "module ssd1306\nbus i2c\ncommand 8Dh 14h A8h 3Fh AFh\ndata 7Eh\n");
    assert_status(LCDCHECK("run", vector, "--vcd", "own.vcd"), 0);
    ran renamed = SHELL("awk '/^[$]comment/,/[$]end/ {next} /^[$]var/ {if ($5 == \"scl\") $5 = \"D0\";"
                        "else if ($5 == \"sda\") $5 = \"D1\"; else $5 = \"x\" NR} 1' \"$1\" > wave.vcd",
                        "own.vcd");
    assert_status(renamed, 0);
    ran result = TRACE("wave.vcd", "--module", "ssd1306");
    assert_status(result, 0);
    assert_contains(note_of(result, "pins"), "scl=D0 sda=D1");
}
