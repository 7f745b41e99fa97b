/* The parameters of the 128x64 boards' masters, to the cycle. The figures are those of boards_bench.sv. */
#include "harness/tests/support/support.h"

static const char *intervals(const char *master)
{
    assert_status(RUN("iverilog", "-g2012", "-o", "bench", "-Y", ".sv", "-y", SOURCE("rtl"),
                      SOURCE("rtl/lcdc_bus_pkg.sv"), SOURCE("harness/tests/run/boards_bench.sv")),
                  0);
    return RUN("vvp", "-n", "bench", master).out;
}

/* Reset; wake and set-up; a pulse and the rest of its cycle, twice; a write, its hold, and its wait and
 * set-up. */
Test(exact, the_ks0108_master_keeps_its_times)
{
    cr_assert_str_eq(intervals("+ks0108"), "30 25 9 16 9 16 9 3 42 9 3 ");
}

/* A wait runs from a frame's last rise of SCLK to the next select, and takes one cycle to start. */
Test(exact, the_serial_st7920_master_keeps_its_times)
{
    static const unsigned waits[] = {50, 61, 61, 61, 91, 61};
    const char *expected = "";
    for (size_t frame = 0; frame < sizeof waits / sizeof *waits; frame++) {
        expected = format("%s%u ", expected, waits[frame]);
        for (unsigned bit = 0; bit < 24; bit++) {
            expected = format("%s3 4 ", expected);
        }
    }
    cr_assert_str_eq(intervals("+st7920"), expected);
}
