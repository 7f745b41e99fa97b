/* On-chip analysers, sigrok's CSV, buses as one column, and stated sample rates. */
#include "harness/tests/sim/sim_support.h"
#include "harness/trace/recording.h"

#define TRACE(...) LCDCHECK("trace", "--json", "-", "--start", "8bit", __VA_ARGS__)

enum { SAMPLES = 8 };

static int e_at(int sample)
{
    return sample >= 2 && sample < 5;
}

/* `row` is a format for the sample's time, and then E. */
static const char *table(const char *header, const char *row, int step)
{
    const char *text = header;
    for (int sample = 0; sample < SAMPLES; sample++) {
        text = format("%s%s", text, format(row, sample * step, e_at(sample)));
    }
    return write_text("capture.csv", text);
}

static void assert_writes(ran result, const char *row, double pulse_ns)
{
    cr_assert_not_null(result.json, "%s", result.err);
    cr_assert_str_eq(row_of(result.json, 1), row);
    cr_assert_float_eq(number_of(window_of(result.json, "pulse-width"), "worst_ns"), pulse_ns, 0.002);
}

#define ILA "Sample in Buffer,Sample in Window,TRIGGER,u/lcd_e,u/lcd_rs,u/lcd_db[7:0]\n"

Test(analysers, an_ila_has_a_radix_for_each_bus_and_counts_samples)
{
    static const char *const rows[][2] = {
        {"HEX", "59"}, {"UNSIGNED", "89"}, {"SIGNED", "89"}, {"OCTAL", "131"}, {"BINARY", "01011001"}};
    for (size_t index = 0; index < LCDC_COUNT(rows); index++) {
        table(format(ILA "Radix - UNSIGNED,UNSIGNED,UNSIGNED,HEX,HEX,%s\n", rows[index][0]),
              format("%%1$d,%%1$d,0,%%2$d,1,%s\n", rows[index][1]), 1);
        assert_writes(TRACE("capture.csv", "--timescale", "100ns"), "Y", 300);
    }
    cr_assert_str_eq(note_of(TRACE("capture.csv", "--timescale", "100ns"), "sampled"), "every 100 ns");
    assert_refused(TRACE("capture.csv"), "counts samples");
    write_text("capture.csv", ILA "0,0,0,0,1,5a\n1,1,0,0,1,5a\n2,0,0,0,1,5a\n");
    assert_refused(TRACE("capture.csv", "--timescale", "100ns"), "capture.csv:4: samples are missing");
    table(ILA "Radix - UNSIGNED,UNSIGNED,UNSIGNED,HEX,HEX,ASCII\n", "%1$d,%1$d,0,%2$d,1,A\n", 1);
    assert_refused(TRACE("capture.csv", "--timescale", "100ns"), "set its radix to Hex");
}

Test(analysers, an_ila_writes_x_where_it_has_no_sample)
{
    const char *whole =
        read_text(table("Sample in Buffer,Sample in Window,TRIGGER,GAP,soc_i/a,soc_i/b,soc_i/c[7:0]\n",
                        "%1$d,%1$d,0,0,%2$d,1,5a\n", 1));
    write_text("capture.csv", format("%s8,8,0,0,1,1,5a\n9,9,0,1,X,X,XX\n", whole));
    assert_writes(
        TRACE("capture.csv", "--timescale", "100ns", "--pin", "e=a", "--pin", "rs=b", "--pin", "db=c"), "Z",
        300);
    write_text("capture.csv", format("%s8,8,0,1,X,X,XX\n9,9,0,0,0,1,5a\n", whole));
    assert_refused(
        TRACE("capture.csv", "--timescale", "100ns", "--pin", "e=a", "--pin", "rs=b", "--pin", "db=c"),
        "capture.csv:11: samples are missing");
}

static ran ila_vcd(const char *end, const char *timescale)
{
    write_text("ila.vcd",
               format("$timescale 1ps $end\n$var reg 1 ! lcd_e $end $var reg 1 + lcd_rs $end $var reg 8 "
                      "\" lcd_db [7:0] $end\n"
                      "$var reg 1 - _TRIGGER $end $var reg 1 . _WINDOW $end $enddefinitions $end\n"
                      "#0 0! 1+ b1011001 \" 1.\n#2 1!\n#5 0!\n#8 %s\n",
                      end));
    return TRACE("ila.vcd", timescale != NULL ? "--timescale" : NULL, timescale);
}

Test(analysers, its_vcd_counts_samples_and_marks_windows_and_gaps)
{
    assert_refused(ila_vcd("", NULL), "--timescale");
    ran result = ila_vcd("x! x+ bx \"\n#20", "100ns");
    assert_writes(result, "Y", 300);
    assert_status(result, 0);
    assert_refused(ila_vcd("x! x+\n#20 0! 1+", "100ns"), "ila.vcd:8: samples are missing");
    assert_refused(ila_vcd("0.", "100ns"), "ila.vcd:7: samples are missing");
}

#define SIGNALTAP(unit)                                                                                     \
    "Groups:\nt|lcd_db[7..0] = t|lcd_db[7], t|lcd_db[6]\n\nData:\ntime unit: " unit ", t|lcd_e, t|lcd_rs, " \
    "t|lcd_db[7..0], t|lcd_db[7], t|lcd_db[6], t|lcd_db[5], t|lcd_db[4], t|lcd_db[3], t|lcd_db[2], "        \
    "t|lcd_db[1], t|lcd_db[0], \n"
#define TAPPED "%d, %d, 1, 89, 0, 1, 0, 1, 1, 0, 0, 1, \n"
#define UNFILLED "%d, X, X, XXh, X, X, X, X, X, X, X, X, \n"

Test(analysers, signaltap_counts_samples_unless_it_was_given_the_period)
{
    assert_writes(TRACE(table(SIGNALTAP("ns"), TAPPED, 100)), "Y", 300);
    assert_writes(TRACE(table(SIGNALTAP("ns"), TAPPED, 2)), "Y", 6);
    assert_writes(TRACE(table(SIGNALTAP("ms"), TAPPED, 999)), "Y", 2997e6);
    assert_refused(TRACE(table(SIGNALTAP("ns"), TAPPED, 1)), "counts samples");
    assert_refused(TRACE(table(SIGNALTAP("s"), TAPPED, 1)), "counts samples");
    assert_writes(TRACE("capture.csv", "--timescale", "100ns"), "Y", 300);
    const char *whole = read_text(scratch("capture.csv"));
    assert_writes(TRACE(write_text("capture.csv", format("%s" UNFILLED, whole, 8)), "--timescale", "100ns"),
                  "Y", 300);
    assert_refused(TRACE(write_text("capture.csv", format("%s" UNFILLED TAPPED, whole, 8, 9, 0)),
                         "--timescale", "100ns"),
                   "samples are missing");
}

/* With its clock, a sample is two steps. E is high for three samples. */
static const char *signaltap_vcd(long long step, bool clock, const char *comment)
{
    long long sample = clock ? 2 * step : step;
    return write_text(
        "tap.vcd",
        format("$version QUARTUS_VCD_EXPORT 1.0 $end $timescale 1 ps $end\n$var reg 1 ! lcd_e $end "
               "$var reg 1 + lcd_rs $end\n$var reg 8 \" lcd_db [7:0] $end $var reg 1 # clk $end "
               "$enddefinitions $end\n#0\n$dumpvars X! X+ bX \" %s $end\n#%lld\n%s\n"
               "0! 1+ b1011001 \"\n#%lld\n1!\n#%lld\n0!\n#%lld\n",
               clock ? "0#" : "", step, comment, step + sample, step + 4 * sample, step + 8 * sample));
}

Test(analysers, and_so_does_its_vcd)
{
    static const char start[] = "$comment Sample -4 (Start) $end";
    for (int clock = 0; clock < 2; clock++) {
        ran result = TRACE(signaltap_vcd(100000 >> clock, clock, start));
        assert_writes(result, "Y", 300);
        cr_assert_str_eq(note_of(result, "sampled"), "every 100 ns");
        assert_contains(TRACE(signaltap_vcd(LCDC_S >> clock, clock, start)).out, "--timescale");
        assert_writes(TRACE("tap.vcd", "--timescale", "100ns"), "Y", 300);
    }
    assert_refused(TRACE(signaltap_vcd(500, true, start)), "with 1 ns a sample");
    assert_writes(TRACE("tap.vcd", "--timescale", "100ps"), "Y", 300);
    assert_writes(TRACE(signaltap_vcd(500, true, "")), "Y", 3); /* from Quartus's simulator */
}

#define SIGROK(rate)                                                                                    \
    "; CSV generated by libsigrok 0.5.2\n; Channels (10/16): E, RS, D0, D1, D2, D3, D4, D5, D6, D7\n; " \
    "Samplerate: " rate "\n"
#define LEVELS ",1,1,0,0,1,1,0,1,0\n"
#define TYPES "logic,logic,logic,logic,logic,logic,logic,logic,logic,logic\n"

Test(analysers, sigrok_with_and_without_a_header_and_times)
{
    assert_writes(TRACE(table(SIGROK("1 MHz") TYPES, "%1$.0d%2$d" LEVELS, 0)), "Y", 3000);
    assert_writes(TRACE(table(SIGROK("1 MHz"), "%1$.0d%2$d" LEVELS, 0)), "Y", 3000);
    assert_writes(TRACE(table(SIGROK("1 MHz") "microseconds," TYPES, "%d,%d" LEVELS, 1)), "Y", 3000);
    assert_writes(TRACE(table(SIGROK("1 MHz") "E,Time,RS,D0,D1,D2,D3,D4,D5,D6,D7\n", "%2$d,%1$d" LEVELS, 2)),
                  "Y", 6000);
    assert_writes(TRACE(table(SIGROK("1 MHz") "Time [ms],E,RS,D0,D1,D2,D3,D4,D5,D6,D7\n", "%d,%d" LEVELS, 1)),
                  "Y", 3e6);
}

/* At 400 kHz, release 0.5 adds 2 us for each sample, and later versions 2.5. */
Test(analysers, sigrok_has_two_ways_to_count_a_period_with_a_fraction)
{
    static const char text[] =
        SIGROK("400 kHz") "microseconds," TYPES "%d,0" LEVELS "%d,1" LEVELS "%d,0" LEVELS "20,0" LEVELS;
    assert_writes(TRACE(write_text("capture.csv", format(text, 2, 6, 10))), "Y", 5000);
    assert_writes(TRACE(write_text("capture.csv", format(text, 0, 5, 10))), "Y", 5000);
}

Test(analysers, a_table_without_times_needs_its_period)
{
    assert_refused(TRACE(table("E,RS,D0,D1,D2,D3,D4,D5,D6,D7\n", "%1$.0d%2$d" LEVELS, 0)), "counts samples");
    assert_writes(TRACE("capture.csv", "--timescale", "1us"), "Y", 3000);
}

Test(analysers, a_bus_in_any_radix_but_never_a_guessed_one)
{
    static const char *const rows[][3] = {{"DB", "0x59", "Y"},        {"DB", "59h", "Y"},
                                          {"DB", "0b01011001", "Y"},  {"DB", "0101_1001", "Y"},
                                          {"DB[7..0]", "8'd89", "Y"}, {"DB[7:0] (dec)", "89", "Y"},
                                          {"Data", "5A", "Z"},        {"DB[7:0]", "121", "y"}};
    for (size_t index = 0; index < LCDC_COUNT(rows); index++) {
        assert_writes(TRACE(table(format("Time [us],E,RS,%s\n", rows[index][0]),
                                  format("%%d,%%d,1,%s\n", rows[index][1]), 1)),
                      rows[index][2], 3000);
    }
    assert_refused(TRACE(table("Time [us],E,RS,DB[7:0]\n", "%d,%d,1,59\n", 1)),
                   "hexadecimal or decimal? Add --radix");
    assert_writes(TRACE("capture.csv", "--radix", "hex"), "Y", 3000);
    assert_writes(TRACE("capture.csv", "--radix", "dec"), ";", 3000);
    assert_refused(TRACE(table("Time [us],E,RS,DB[7:0]\n", "%d,%d,1,256\n", 1)), "no number of 8 bits");
}

Test(analysers, a_sample_rate_in_any_spelling)
{
    static const char *const spellings[] = {"#Sample rate: 5e+07Hz",
                                            "Samplerate=50000000",
                                            "Sampling Rate (MHz),50",
                                            "sample_rate: 50 MS/s",
                                            "Sampling frequency 50,000,000 Hz",
                                            "Sample Rate;50 000 kSPS",
                                            "Sample period: 20 ns",
                                            "Sample Interval (s),2E-8",
                                            "8/8 channels at 0,05 GHz"};
    for (size_t index = 0; index < LCDC_COUNT(spellings); index++) {
        lcdc_recording recording = {0};
        lcdc_recording_read_remark(&recording, spellings[index]);
        cr_expect_eq(recording.resolution, 20 * LCDC_NS, "%s", spellings[index]);
    }
    static const char *const others[] = {"Samples: 50000000", "Sample rate: 50", "Sample rate: 1,000 Hz",
                                         "Sample period: 20"};
    for (size_t index = 0; index < LCDC_COUNT(others); index++) {
        lcdc_recording recording = {0};
        lcdc_recording_read_remark(&recording, others[index]);
        cr_expect_eq(recording.resolution, 0, "%s", others[index]);
    }
}

Test(analysers, simavr_names_its_bus_by_its_lines_and_pymtl_marks_its_bits)
{
    write_text("avr.vcd",
               "$timescale 1us $end $var wire 8 ! D0-D7 $end $var wire 1 + RS $end $var wire 1 - E $end\n"
               "$var wire 8 ( LCD_DATA_OUT $end $enddefinitions $end\n#0 b0b01011001 ! b0b1 + 0- bx (\n#2 "
               "1-\n#5 0-\n#8\n");
    assert_writes(TRACE("avr.vcd"), "Y", 3000);
}
