/* The waits around the busy flag: HD44780U page 25, KS0066U page 18, and the ST7066U's assumed 80 us. */
#include "harness/tests/bench/report_of.h"

#define SET_ADDRESS "pins db=85h 1us e=1 1us e=0 20ns db=z rw=1 "
#define STATUS "e=1 300ns e=0 "

/* `pattern` has a place for a time in ns, which it gets less the 20 ns after the strobe. */
#define EXPECT_LIMIT(pattern, ns, words)                           \
    do {                                                           \
        expect_told(format(pattern, (ns)-20), "poll-wait", NULL);  \
        expect_told(format(pattern, (ns)-21), "poll-wait", words); \
    } while (0)

Test(polling, the_address_lags_the_flag_on_an_hd44780)
{
    EXPECT_LIMIT("module hd44780\n" SET_ADDRESS "%dns " STATUS, 37000 + 4000, "HD44780 needs 4000 ns (tADD)");
    EXPECT_LIMIT("module hd44780\nfosc 135kHz\n" SET_ADDRESS "%dns " STATUS, 74000 + 8000, "8000 ns");
    EXPECT_LIMIT("module hd44780\n" SET_ADDRESS "30us " STATUS "20us " STATUS "%dns " STATUS, 4000 - 280,
                 "tADD");
}

Test(polling, a_read_that_only_ends_the_wait_or_has_no_new_address_is_in_time)
{
    expect_told("module hd44780\n" SET_ADDRESS "36us " STATUS "1us " STATUS, "poll-wait", NULL);
    expect_told("module hd44780\npins db=0Ch 1us e=1 1us e=0 20ns db=z rw=1 38us " STATUS, "poll-wait", NULL);
    expect_told("module splc780\n" SET_ADDRESS "39us " STATUS, "poll-wait", NULL);
}

/* Half a clock at 270 kHz is 1851.85 ns. */
#define POLL_THEN_WRITE SET_ADDRESS "38us " STATUS "1us " STATUS "20ns rw=0 db=0Ch 500ns e=1 %dns e=0"

Test(polling, a_ks0066_needs_half_a_clock_after_the_flag)
{
    EXPECT_LIMIT("module ks0066\n" POLL_THEN_WRITE, 1852 - 800, "KS0066 needs 1851");
    EXPECT_LIMIT("module wh4004a\n" POLL_THEN_WRITE, 1852 - 800, "WH4004A is assumed to need");
    expect_told("module ks0066\npins db=85h 1us e=1 1us e=0 38us e=1 1us e=0", "poll-wait", NULL);
}

Test(polling, an_st7066_is_assumed_to_need_80_us_before_it)
{
    EXPECT_LIMIT("module st7066\n" SET_ADDRESS "%dns " STATUS "1us " STATUS, 80000,
                 "is assumed to need 80 us");
    EXPECT_LIMIT("limit poll=80us\n" SET_ADDRESS "%dns " STATUS "1us " STATUS, 80000, "WH1602D needs 80 us");
    expect_told(SET_ADDRESS "1us " STATUS "1us " STATUS, "poll-wait", NULL);
}

Test(polling, only_warns)
{
    const json_t *report = report_of("module st7066\nmaster waits polled, poll 0ns\ntext \"Hi\"");
    cr_assert_str_eq(text_of(finding_of(report, "poll-wait"), "severity"), "warning");
    cr_assert(json_is_true(json_object_get(finding_of(report, "poll-wait"), "assumed")));
    cr_assert_str_eq(row_of(report, 1), "Hi");
}
