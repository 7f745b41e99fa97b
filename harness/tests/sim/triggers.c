/* Telling resets from clocks in the C++ of each Verilator, whichever one is installed. */
#include "harness/sim/verilator/triggers.h"
#include "harness/tests/sim/sim_support.h"

#define SLOW_RISES "((IData)(vlSelf->slow) & (~ (IData)(vlSelf->__Vtrigprev_slow)))"
#define RESET_FALLS "((~ (IData)(vlSelf->rst_n)) & (IData)(vlSelf->__Vtrigprev_rst_n))"

/* Of a core with `always @(posedge slow)` and `always @(posedge slow or negedge rst_n)`. */
static void assert_finds_the_reset(const char *source)
{
    lcdc_buffer code = {0};
    lcdc_shared_edges resets = {0};
    lcdc_triggers_distil(source, &code);
    cr_assert(lcdc_triggers_resets(lcdc_buffer_text(&code), &resets));
    cr_assert_eq(resets.count, 1);
    cr_assert_str_eq(resets.items[0].memory.text, "__Vtrigprev_rst_n");
    cr_assert(resets.items[0].falling);
    free(resets.items);
    lcdc_buffer_free(&code);
}

Test(triggers, one_for_each_process)
{
    assert_finds_the_reset("vlSelf->__VactTriggered.at(0U) = " SLOW_RISES ";\n"
                           "vlSelf->__VactTriggered.at(1U) = (" SLOW_RISES " | " RESET_FALLS ");\n");
}

Test(triggers, a_bit_for_each_process)
{
    assert_finds_the_reset("vlSelf->__VactTriggered.set(0U, " SLOW_RISES ");\n"
                           "vlSelf->__VactTriggered.set(1U, (" SLOW_RISES " | " RESET_FALLS "));\n"
                           "if ((1ULL & vlSelf->__VnbaTriggered.word(0U))) {}\n"
                           "if ((2ULL & vlSelf->__VnbaTriggered.word(0U))) {}\n");
}

Test(triggers, a_bit_for_each_edge)
{
    assert_finds_the_reset("vlSelf->__VactTriggered.set(1U, " RESET_FALLS ");\n"
                           "vlSelf->__VactTriggered.set(0x44U, " SLOW_RISES ");\n"
                           "if ((0x10ULL & vlSelf->__VnbaTriggered.word(1U))) {}\n"
                           "if ((2ULL & vlSelf->__VnbaTriggered.word(1U))) {}\n"
                           "if (((2ULL & vlSelf->__VnbaTriggered.word(0U))\n"
                           "     | (0x10ULL & vlSelf->__VnbaTriggered.word(1U)))) {}\n");
}
