#include "harness/report/terminal.h"
#include "harness/tests/report/runs.h"

static void assert_ends_with(const char *text, const char *end)
{
    cr_assert_geq(strlen(text), strlen(end));
    cr_assert_str_eq(text + strlen(text) - strlen(end), end);
}

Test(text, tells_a_fault_from_its_cause_to_the_verdict)
{
    player master = player_open("");
    play_short_pulse(&master);
    const char *text = player_render(&master, "text");
    assert_contains(text,
                    "top on WH1602D (16x2 characters, 6800 bus), 5 V, 270 kHz\n  pins        e=LCD_EN\n");
    assert_contains(text, "error: PWEH (pulse-width): E was high for 120 ns; WH1602D needs at least 140 ns\n"
                          "  at 76.000620 ms, writing data 21h");
    assert_contains(text, "; 1 of 11 strobes\n  fix: hold E for 7 cycles of clk (50 MHz) instead of 6\n");
    assert_contains(text, "PWEH         140 ns       120 ns       -20 ns        11  1 broken\n");
    assert_contains(text, "not checked\n  rise-fall: ");
    assert_contains(text, "hold up to 42.85 MHz, limited by PWEH"); /* 6 cycles in 140 ns */
    assert_contains(text, "  350 kHz  pass     same\n  190 kHz  fail     differs\n      busy: too soon\n");
    assert_contains(text, "┌────────────────┐\n│Hello!          │\n│                │\n└────────────────┘\n");
    assert_ends_with(text, "\nFAIL: 1 error, 1 failing corner; 11 transfers in 76.099 ms\n");
    assert_lacks(text, "\033");
    lcdc_bench_close(master.bench);
}

Test(text, fits_a_hundred_columns)
{
    player master = player_open("--vdd 3.3");
    master.style.coverage = true;
    lcdc_bench_note(master.bench, LCDC_NOTE_REMARK, "cause", "%s", format("%080dh %080dh and more", 1, 2));
    play_short_pulse(&master);
    for (const char *line = player_render(&master, "text"); *line != '\0'; line = strchr(line, '\n') + 1) {
        const char *alone = format("%.*s", (int)strcspn(line, "\n"), line);
        cr_assert_leq(lcdc_terminal_width(alone), 100, "%s", alone);
    }
    lcdc_bench_close(master.bench);
}

Test(text, has_colour_and_full_coverage_only_when_asked)
{
    player master = player_open("");
    play_hello(&master);
    assert_lacks(player_render(&master, "text"), "never arose");
    master.style.coverage = true;
    const char *text = player_render(&master, "text");
    assert_contains(text, "instructions exercised: Clear Display");
    assert_contains(strstr(text, "instructions that never arose: "), "Return Home");
    master.style.colour = true;
    assert_contains(player_render(&master, "text"), "\033[1;32mPASS\033[0m: no findings; 10 transfers");
    lcdc_bench_close(master.bench);
}

Test(text, passes_no_control_character_on)
{
    player master = player_open("");
    master.style.name = HOSTILE_TEXT "\r\xC2\x9B";
    play_hostile(&master);
    const char *text = player_render(&master, "text");
    assert_contains(text, "]]>&\"'␛[2J� $end␍� on WH1602D");
    for (const char *byte = text; *byte != '\0'; byte++) {
        cr_assert(*byte == '\n' || ((unsigned char)*byte >= ' ' && *byte != '\xFF'));
    }
    lcdc_bench_close(master.bench);
}

Test(text, marks_what_is_assumed_or_unsure)
{
    player master = player_open("--module wg240128r5");
    player_hold(&master, 10 * LCDC_MS);
    player_write(&master, false, 0x00);
    player_write(&master, false, 0xCD);
    player_finish(&master);
    assert_contains(player_render(&master, "text"), " ns*");
    assert_contains(player_render(&master, "text"), "* assumed");
    lcdc_bench_close(master.bench);

    master = player_open("--resolution 50ns");
    play_short_pulse(&master);
    assert_contains(player_render(&master, "text"), "  1 unsure\n");
    assert_contains(player_render(&master, "text"), "sample period of 50 ns");
    lcdc_bench_close(master.bench);
}

Test(text, draws_dots_in_braille)
{
    player master = player_open("--module wg12232a");
    play_two_dots(&master);
    const char *text = player_render(&master, "text");
    assert_contains(text, format("┐\n│⠁%60s│\n", ""));
    assert_contains(text, format("│%60s⢀│\n└", ""));
    cr_assert_eq(count_of(text, "│\n"), 32 / 4);
    lcdc_bench_close(master.bench);
}

Test(text, says_when_the_display_is_off)
{
    player master = player_open("");
    player_wake(&master);
    player_write(&master, false, 0x08);
    player_finish(&master);
    assert_contains(player_render(&master, "text"), "┘ display off");
    lcdc_bench_close(master.bench);
}

Test(text, keeps_an_empty_run_to_its_cause)
{
    player master = player_open("");
    lcdc_bench_note(master.bench, LCDC_NOTE_REMARK, "cause", "E never rose");
    player_hold(&master, LCDC_MS);
    player_finish(&master);
    assert_ends_with(player_render(&master, "text"),
                     "  cause       E never rose\n\nEMPTY: nothing was checked; 0 transfers in 1 ms\n");
    lcdc_bench_close(master.bench);
}

Test(text, details_only_the_failures_of_a_suite)
{
    player good = player_open("");
    player bad = player_open("");
    player graphic = player_open("--module wg12232a");
    play_hello(&good);
    play_short_pulse(&bad);
    play_two_dots(&graphic);
    lcdc_case cases[] = {{"good", good.bench}, {"dots", graphic.bench}, {"bad", bad.bench}};
    const char *text = render_suite(cases, 3, "text");
    assert_contains(text, "PASS  good: no findings; 10 transfers in 76 ms\nPASS  dots: ");
    assert_contains(text, " ms\n  error: PWEH (pulse-width)");
    cr_assert_eq(count_of(text, "┌"), 1);
    cr_assert_eq(count_of(text, "coverage of "), 2);
    assert_ends_with(text, "\n2 passed, 1 failed\n");
    lcdc_bench_close(good.bench);
    lcdc_bench_close(bad.bench);
    lcdc_bench_close(graphic.bench);
}

Test(log, has_a_line_for_each_transfer)
{
    player master = player_open("");
    player_report(&master, "log", "run.log");
    player_wake(&master);
    master.rest = LCDC_US;
    player_print(&master, "AB");
    player_read(&master, false);
    player_finish(&master);
    const char *text = read_text(scratch("run.log"));
    cr_assert_eq(count_of(text, "\n"), 1 + 8);
    assert_contains(text, "     75.501500 ms     1  write   data     41h    0001h    'A'\n");
    assert_contains(text, "write   data     42h    0001h    'B'  (lost)\n");
    assert_contains(text, "read    control  8");
    lcdc_bench_close(master.bench);
}
