/* A script's statements for a core's bus and its serial line. */
#include "harness/tests/hosts/planted.h"

#define PLAY(core, script) PLANTED("sim", core, 0, "--script", write_text("host.vec", script))

Test(statements, write_read_and_poll_are_the_same_on_each_bus)
{
    static const struct {
        const char *core;
        int data;
    } cores[] = {{"wishbone", 1}, {"pipelined", 1}, {"avalon", 1}, {"apb", 4}, {"ahb", 4}, {"axi", 4}};
    for (size_t index = 0; index < LCDC_COUNT(cores); index++) {
        assert_shows(
            PLAY(cores[index].core,
                 format(
                     "write %1$d \"Hi\" 21h\npoll 0 mask 7Fh until 3\nwrite 0 81h\nread %1$d expect \"i\"\n",
                     cores[index].data)),
            "Hi!");
    }
}

Test(statements, a_wrong_answer_names_its_line)
{
    ran result = PLAY("axi", "write 4 \"A\"\nread 0 mask 0Fh expect 2\n");
    assert_status(result, 1);
    assert_contains(text_of(finding_of(result.json, "expect"), "message"),
                    "host.vec:2: address 0h reads 01h, not 02h");
}

Test(statements, a_run_ends_soon_after_a_poll_has_timed_out)
{
    ran result = PLAY("axi", "write 4 \"A\"\npoll 0 until 55h within 1ms\n");
    assert_status(result, 1);
    cr_assert_not_null(finding_of(result.json, "expect"));
    cr_assert_lt(number_of(result.json, "end_ns"), 70e6);
}

Test(statements, what_does_not_fit_the_bus_is_refused_with_its_line)
{
    assert_refused(PLAY("wishbone", "wait 1ms\nwrite 2 0\n"), "host.vec:2");
    assert_refused(PLAY("wishbone", "write 1 100h\n"), "host.vec:1");
    assert_refused(PLAY("stream", "read 0\n"), "no port for read data");
}

Test(statements, random_values_follow_the_seed)
{
    const char *script = write_text("host.vec", "repeat 8\nwait random 1ms\nwrite 1 random\nend\n");
    const char *rows[3];
    for (int run = 0; run < 3; run++) {
        rows[run] =
            row_of(PLANTED("sim", "wishbone", 0, "--script", script, "--seed", run < 2 ? "5" : "6").json, 1);
    }
    cr_assert_str_eq(rows[0], rows[1]);
    cr_assert_str_neq(rows[0], rows[2]);
}

Test(statements, uart_sends_bytes_at_its_rate)
{
    assert_shows(SIM(CORE("serial"), CORE("engine"), "--script",
                     write_text("host.vec", "wait 50ms\nuart rx 100000 \"Ok\" 21h\n")),
                 "Ok!");
}
