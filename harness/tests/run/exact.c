/* Every count of the masters, to the cycle: a wait that is one short, or one long, fails here.
 * Most clocks are 30 MHz, so that 100 ns is exactly 3 cycles and 101 ns is 4. */
#include "edges.h"
#include "harness/tests/support/support.h"

enum { MHZ_30 = 30000000 };

static void expect(strobes found, long setup, long width, long hold, const char *gaps)
{
    cr_expect_eq(found.setup, setup, "set-up %ld, not %ld", found.setup, setup);
    cr_expect_eq(found.width, width, "width %ld, not %ld", found.width, width);
    cr_expect_eq(found.hold, hold, "hold %ld, not %ld", found.hold, hold);
    cr_expect_str_eq(found.gaps, gaps, "gaps %s, not %s", found.gaps, gaps);
}

/* A write and a read, with no wait between them. The first starts in cycle 1, or 2 after RES. */
static void expect_bus(const char *times, long setup, long width, long hold, long period)
{
    static const struct {
        const char *module, *parameters;
        long least_wait;
    } masters[] = {{"hd44780", "INIT=0", 1},
                   {"sed1520", "BUS=6800 CHIPS=1", 1},
                   {"sed1520", "BUS=8080 CHIPS=1", 1},
                   {"ra8820", "BUS=6800", 3},
                   {"ra8820", "BUS=8080", 3}};
    for (size_t index = 0; index < sizeof masters / sizeof masters[0]; index++) {
        scenario test = {masters[index].module, MHZ_30, format("%s %s", masters[index].parameters, times),
                         "c10 s"};
        long soonest = masters[index].least_wait + setup, gap = period - width;
        expect(measure(&test), setup, width, hold, format("%ld %ld", soonest, gap > soonest ? gap : soonest));
    }
}

Test(exact, limits_that_are_whole_cycles_are_not_rounded)
{
    expect_bus("T_SETUP_NS=100 T_PULSE_NS=200 T_HOLD_NS=300 T_CYCLE_NS=1000", 3, 6, 9, 30);
}

Test(exact, a_nanosecond_more_takes_another_cycle)
{
    expect_bus("T_SETUP_NS=101 T_PULSE_NS=201 T_HOLD_NS=301 T_CYCLE_NS=1001", 4, 7, 10, 31);
}

Test(exact, data_setup_and_access_widen_the_strobe)
{
    expect_bus("T_SETUP_NS=100 T_PULSE_NS=100 T_DATA_SETUP_NS=401 T_CYCLE_NS=1000", 3, 10, 0, 30);
    expect_bus("T_SETUP_NS=100 T_PULSE_NS=100 T_ACCESS_NS=401 T_CYCLE_NS=1000", 3, 13, 0, 30);
}

Test(exact, hold_and_release_lengthen_the_period)
{
    expect_bus("T_SETUP_NS=100 T_PULSE_NS=200 T_HOLD_NS=201", 3, 6, 7, 16);
    expect_bus("T_SETUP_NS=100 T_PULSE_NS=200 T_HOLD_NS=1 T_RELEASE_NS=301", 3, 6, 1, 19);
}

Test(exact, no_limits_still_give_a_strobe)
{
    expect_bus("", 0, 1, 0, 2);
}

Test(exact, rest_lengthens_the_period)
{
    scenario test = {"hd44780", MHZ_30, "INIT=0 T_SETUP_NS=100 T_PULSE_NS=200 T_REST_NS=401", "c10 s"};
    expect(measure(&test), 3, 6, 0, "4 13");
}

/* Set-up 1, width 3, hold 1, and 7 cycles between two nibbles. Each wait shows with the set-up added. */
#define BUS "T_SETUP_NS=1 T_PULSE_NS=100 T_HOLD_NS=1 T_CYCLE_NS=333 T_POWER_ON_NS=9001 "
#define TIMED BUS "T_WAKE1_NS=7001 T_WAKE2_NS=2001 T_SHORT_NS=1001 T_LONG_NS=5001 "
#define POLLED TIMED "POLL=1 T_POLL_NS=3001 T_SETTLE_NS=501 "

Test(exact, timed_waits)
{
    /* 30h 30h 30h 38h 08h 01h 06h 0Ch, then the requests. Only 01h to 03h are slow. */
    scenario test = {"hd44780", MHZ_30, TIMED, "c01 c02 c03 c04 d01 r s d41 c80"};
    expect(measure(&test), 1, 3, 1, "272 212 62 32 32 32 152 32 32 152 152 152 32 32 32 7 32");
}

Test(exact, timed_waits_on_four_bits)
{
    scenario test = {"hd44780", MHZ_30, TIMED "BUS_BITS=4 LINES=1 FONT_ROWS=10", "c38 r"};
    expect(measure(&test), 1, 3, 1, "272 212 62 32 32 7 32 7 32 7 152 7 32 7 32 7 32 7");
}

Test(exact, wake_up_waits_are_never_below_the_execution_times)
{
    scenario test = {"hd44780", MHZ_30, BUS "LINES=1 T_SHORT_NS=1001 T_LONG_NS=5001", "d41"};
    expect(measure(&test), 1, 3, 1, "272 152 32 32 32 32 152 32 32");
}

Test(exact, polled_waits)
{
    /* Three timed writes; five that are each polled; the host's write, poll, status read, data read, poll. */
    scenario test = {"hd44780", MHZ_30, POLLED, "d41 s r"};
    expect(measure(&test), 1, 3, 1, "272 212 62 32 92 17 92 17 92 17 92 17 92 17 92 17 7 92");
}

Test(exact, two_chips_are_polled_in_turn)
{
    scenario test = {"wh4004a", MHZ_30, POLLED "INIT=0 CHIPS=2", "b d41 2 d42 1 d43"};
    strobes found = measure(&test);
    expect(found, 1, 3, 1, "272 92 17 17 92 17 92");
    cr_expect_str_eq(found.chips, "3122211");
}

Test(exact, a_read_never_strobes_both_chips)
{
    cr_expect_str_eq(measure_defaults(&(scenario){"wh4004a", 1000, "INIT=0 CHIPS=2", "b c0C s"}).chips, "31");
    cr_expect_str_eq(measure_defaults(&(scenario){"wg12232a", 1000, "", "b cAF s 2 s"}).chips, "312");
}

#define GRAPHIC "T_SETUP_NS=1 T_PULSE_NS=100 T_HOLD_NS=1 T_CYCLE_NS=333 T_RESET_NS=4001 T_WAKE_NS=2001 "

Test(exact, sed1520_reset)
{
    strobes found = measure(&(scenario){"wg12232a", MHZ_30, GRAPHIC, "b cB8 2 d55 1 r"});
    cr_expect_eq(found.reset, 121);
    expect(found, 1, 3, 1, "62 7 7");
}

/* Each wait of this master is 3 cycles longer, for the synchroniser. */
Test(exact, ra8820_reset_and_wait)
{
    strobes found = measure(&(scenario){"ra8820", MHZ_30, GRAPHIC "BUS_BITS=4 T_SHORT_NS=501", "c10 s"});
    cr_expect_eq(found.reset, 121);
    expect(found, 1, 3, 1, "65 7 20 7");
    cr_expect_eq(found.selections, 2, "/CS stays low across the nibbles of a byte, and no longer");
}

Test(exact, ra8820_busy)
{
    /* BUSY lasts 60 cycles. The 60th edge catches its end, and the master starts two later. */
    expect(measure(&(scenario){"wg240128r5", MHZ_30, GRAPHIC, "c00 cC5 d55 d55"}), 1, 3, 1, "65 7 7 63");
    expect(measure(&(scenario){"wg240128r5", MHZ_30, GRAPHIC "POLL=0", "c00 cC5 d55 c10"}), 1, 3, 1,
           "65 7 7 7");
}

Test(exact, default_bus_limits)
{
    enum { GHZ = 1000000000 };
    const char *quick = "T_RESET_NS=0 T_WAKE_NS=0";
    expect(measure_defaults(&(scenario){"hd44780", GHZ, "INIT=0 T_POWER_ON_NS=0 T_SHORT_NS=0", "c10 s"}), 60,
           480, 20, "61 720");
    expect(measure_defaults(&(scenario){"wg12232a", GHZ, quick, "c10 s"}), 40, 400, 20, "41 1600");
    expect(measure_defaults(&(scenario){"wg240128r5", GHZ, quick, "c10 s"}), 63, 400, 10, "66 400");
}

Test(exact, default_waits)
{
    enum { MHZ = 1000000 };
    expect(measure_defaults(&(scenario){"hd44780", MHZ, "", "d41"}), 1, 1, 1,
           "50001 4101 101 101 101 101 4101 101 101");
    expect(measure_defaults(&(scenario){"hd44780", MHZ, "INIT=0 POLL=1", "d41 d41"}), 1, 1, 1,
           "50001 81 9 81");

    strobes sed1520 = measure_defaults(&(scenario){"wg12232a", MHZ, "", "c10"});
    cr_expect_eq(sed1520.reset, 1000);
    cr_expect_str_eq(sed1520.gaps, "1001");
    strobes ra8820 = measure_defaults(&(scenario){"wg240128r5", MHZ / 10, "", "c10 c68"});
    cr_expect_eq(ra8820.reset, 10000);
    cr_expect_str_eq(ra8820.gaps, "10004 5");
}
