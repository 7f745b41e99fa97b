#include "harness/tests/report/runs.h"

void play_hello(player *master)
{
    player_wake(master);
    player_print(master, "Hello");
    player_finish(master);
}

void play_short_pulse(player *master)
{
    lcdc_bench_set_clock(master->bench, "clk", 50000000);
    lcdc_bench_note(master->bench, LCDC_NOTE_SETUP, "pins", "e=LCD_EN");
    player_wake(master);
    player_print(master, "Hello");
    master->width = 120 * LCDC_NS;
    player_print(master, "!");
    lcdc_bench_add_corner(master->bench, &(lcdc_corner){"350 kHz", LCDC_PASS, true, ""});
    lcdc_bench_add_corner(master->bench, &(lcdc_corner){"190 kHz", LCDC_FAIL, false, "busy: too soon"});
    player_finish(master);
}

void play_hostile(player *master)
{
    lcdc_bench_set_clock(master->bench, HOSTILE_TEXT, 50000000);
    lcdc_bench_note(master->bench, LCDC_NOTE_SETUP, HOSTILE_TEXT, "%s", HOSTILE_TEXT);
    lcdc_bench_note(master->bench, LCDC_NOTE_WARNING, HOSTILE_TEXT, "%s", HOSTILE_TEXT);
    lcdc_bench_add_corner(master->bench, &(lcdc_corner){HOSTILE_TEXT, LCDC_FAIL, false, HOSTILE_TEXT});
    player_wake(master);
    master->width = 120 * LCDC_NS;
    player_print(master, "</script><b>]]>&");
    lcdc_bench_breach(master->bench, LCDC_RULE_EXPECT, "%s", HOSTILE_TEXT);
    lcdc_bench_breach(master->bench, LCDC_RULE_EXPECT, "%s", HOSTILE_TEXT);
    player_finish(master);
}

void play_two_dots(player *master)
{
    player_hold(master, LCDC_MS);
    for (unsigned chip = 0; chip < 2; chip++) {
        master->strobe = chip == 0 ? LCDC_PIN_E : LCDC_PIN_E2;
        player_write(master, false, 0xAF); /* display on */
        player_write(master, false, 0xC0); /* start line 0 */
        for (unsigned page = 0; page < 4; page++) {
            player_write(master, false, (uint8_t)(0xB8 + page));
            player_write(master, false, 0x00); /* column 0 */
            for (unsigned column = 0; column < 61; column++) {
                bool first = chip == 0 && page == 0 && column == 0;
                bool last = chip == 1 && page == 3 && column == 60;
                player_write(master, true, first ? 0x01 : last ? 0x80 : 0);
            }
        }
    }
    player_finish(master);
}

const char *render_suite(const lcdc_case *cases, size_t count, const char *format_name)
{
    lcdc_error error;
    lcdc_target style = {.path = scratch("suite"), .name = "vectors"};
    cr_assert(lcdc_report_suite(cases, count, lcdc_format_find(format_name, NULL), &style, &error), "%s",
              error.message);
    return read_text(style.path);
}

void assert_lacks(const char *text, const char *part)
{
    cr_assert_null(strstr(text, part), "'%s' is in:\n%.4000s", part, text);
}

size_t count_of(const char *text, const char *part)
{
    size_t count = 0;
    for (const char *at = strstr(text, part); at != NULL; at = strstr(at + 1, part)) {
        count++;
    }
    return count;
}
