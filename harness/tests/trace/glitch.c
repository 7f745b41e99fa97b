/* Two changes of a strobe under one timestamp. */
#include "harness/tests/trace/waves.h"

static double count_in(ran result)
{
    const json_t *finding = finding_of(result.json, "glitch");
    assert_status(result, 0);
    return finding != NULL ? number_of(finding, "count") : 0;
}

static double glitches(const char *ending)
{
    const char *path = write_text("wave.vcd", format("%s%s #90000000\n", initialised(), ending));
    double count = count_in(TRACE(path, "--vcd", "own.vcd"));
    cr_assert_eq(count_in(TRACE("own.vcd")), count);
    return count;
}

Test(glitch, is_found_in_a_vcd_and_again_in_our_own)
{
    cr_assert_eq(glitches("#80000000 1e 0e"), 1);
    cr_assert_eq(glitches("#80000000 1e #80000000 0e #81000000 1e 1s 0e"), 2);
}

Test(glitch, is_no_repeated_value_and_no_pause)
{
    cr_assert_eq(glitches("#80000000 0e 0e 1s 0s #81000000 xe 0e"), 0);
    cr_assert_eq(glitches("#80000000 1e #80001000 $dumpoff xe $end $dumpon 1e b1 d $end #80002000 0e"), 0);
}
