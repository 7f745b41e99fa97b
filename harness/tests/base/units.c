#include "harness/base/units.h"
#include "harness/base/list.h"
#include "harness/tests/support/support.h"
#include "models/utf8.h"
#include "models/words.h"

Test(units, a_frequency_is_the_same_however_it_is_typed)
{
    static const char *const texts[] = {"50MHz",    "50 mhz",     "50e6",      "50000kHz",
                                        "0.05 GHz", "50_000_000", " 5E+7 Hz ", "50M"};
    for (size_t index = 0; index < LCDC_COUNT(texts); index++) {
        uint64_t hz = 0;
        cr_assert(lcdc_parse_frequency(texts[index], &hz, NULL) && hz == 50000000, "%s", texts[index]);
    }
}

Test(units, so_is_a_time)
{
    static const char *const texts[] = {"1530us",  "1530 µs",  "1530μs",      "1.53ms",
                                        "1.53 MS", "1.53e-3s", "1530000000ps"};
    for (size_t index = 0; index < LCDC_COUNT(texts); index++) {
        lcdc_time time = 0;
        cr_assert(lcdc_parse_time(texts[index], &time, NULL) && time == 1530 * LCDC_US, "%s", texts[index]);
    }
}

Test(units, nonsense_and_overflow_are_refused)
{
    static const char *const texts[] = {
        "", "ms", "5", "-1ms", "1,5ms", "1.2.3ms", "5 parsec", "1000000.000000000001s", "1e999s", "nan"};
    lcdc_time time = 0;
    uint64_t number = 0;
    for (size_t index = 0; index < LCDC_COUNT(texts); index++) {
        cr_assert_not(lcdc_parse_time(texts[index], &time, NULL), "%s", texts[index]);
    }
    cr_assert(lcdc_parse_time("1000000s", &time, NULL) && time == LCDC_MAX_TIME);
    cr_assert_not(lcdc_parse_frequency("0", &number, NULL));
    cr_assert_not(lcdc_parse_frequency("10.000000001GHz", &number, NULL));
    cr_assert_not(lcdc_parse_number("256", 255, &number, NULL));
    cr_assert_not(lcdc_parse_number("18446744073709551616", UINT64_MAX, &number, NULL));
    cr_assert_not(lcdc_parse_number("0x", 255, &number, NULL));
    cr_assert_not(lcdc_parse_number("1F", 255, &number, NULL));
}

Test(units, numbers_and_voltages)
{
    static const char *const texts[] = {"11", "0x0B", "0Bh", "0b1011", "0b10_11"};
    for (size_t index = 0; index < LCDC_COUNT(texts); index++) {
        uint64_t number = 0;
        cr_assert(lcdc_parse_number(texts[index], 11, &number, NULL) && number == 11, "%s", texts[index]);
    }
    unsigned millivolts = 0;
    cr_assert(lcdc_parse_voltage("3V3", &millivolts, NULL) && millivolts == 3300);
    cr_assert(lcdc_parse_voltage("5 V", &millivolts, NULL) && millivolts == 5000);
}

Test(units, clock_edges_do_not_drift)
{
    /* Three cycles of 30 MHz are exactly 100 ns, wherever they start. */
    for (uint64_t edge = 1000000007; edge < 1000000020; edge++) {
        cr_assert_eq(lcdc_clock_edge(30000000, edge + 6) - lcdc_clock_edge(30000000, edge), 100 * LCDC_NS);
    }
    cr_assert_eq(lcdc_clock_cycles(50000000, 140 * LCDC_NS), 7);
    cr_assert_eq(lcdc_clock_cycles(50000000, 140 * LCDC_NS + 1), 8);
}

Test(units, a_rounded_period_means_a_round_frequency)
{
    static const uint64_t rows[][2] = {
        {20833, 48000000}, {20834, 48000000}, {20835, 47996160}, {83330, 12000000}, {83300, 12000000},
        {37040, 27000000}, {37000, 27027027}, {6000, 166666667}, {39722, 25174966}, {1000000000, 1000}};
    for (size_t index = 0; index < LCDC_COUNT(rows); index++) {
        cr_expect_eq(lcdc_frequency_meant((LCDC_S + rows[index][0] / 2) / rows[index][0]), rows[index][1],
                     "row %zu", index);
    }
}

Test(words, never_round_up)
{
    cr_assert_str_eq(lcdc_say_time(39 * LCDC_US - 1).text, "38.999 us");
    cr_assert_str_eq(lcdc_say_time(1200 * LCDC_NS).text, "1200 ns");
    cr_assert_str_eq(lcdc_say_time(140 * LCDC_NS - 1).text, "139.999 ns");
    cr_assert_str_eq(lcdc_say_time(-1530 * LCDC_US).text, "-1.53 ms");
    cr_assert_str_eq(lcdc_say_moment(40000160 * LCDC_NS).text, "40.000160 ms");
    cr_assert_str_eq(lcdc_say_frequency(263250).text, "263.25 kHz");
    cr_assert_str_eq(lcdc_say_character(0x4E2D).text, "中");
}

Test(utf8, broken_bytes_are_replaced_one_by_one)
{
    const char *text = "é\xC0\xAF\xED\xA0\x80\xE4";
    cr_assert_eq(lcdc_utf8_next(&text), 0xE9);
    for (int count = 0; count < 6; count++) {
        cr_assert_eq(lcdc_utf8_next(&text), LCDC_REPLACEMENT_CHARACTER);
    }
    cr_assert_eq(lcdc_utf8_next(&text), 0);
}
