#include "harness/tests/support/player.h"

#define IDLE_HIGH (LCDC_PIN_WR | LCDC_PIN_RD | LCDC_PIN_RES)

player player_open(const char *options)
{
    lcdc_error error;
    lcdc_options *parsed = lcdc_options_new(&error);
    cr_assert(parsed != NULL && lcdc_options_parse(parsed, options, &error), "%s", error.message);
    player master = {.bench = lcdc_bench_open(NULL, parsed, &error),
                     .pins = {.high = IDLE_HIGH},
                     .strobe = LCDC_PIN_E,
                     .setup = 500 * LCDC_NS,
                     .width = 1000 * LCDC_NS,
                     .hold = 500 * LCDC_NS,
                     .rest = 98 * LCDC_US,
                     .style = {.name = "top"}};
    lcdc_options_free(parsed);
    cr_assert_not_null(master.bench, "%s", error.message);
    return master;
}

void player_report(player *master, const char *format_name, const char *file)
{
    lcdc_error error;
    master->style.path = scratch(file);
    lcdc_report *report = lcdc_report_open_styled(master->bench, format_name, &master->style, &error);
    cr_assert_not_null(report, "%s", error.message);
    master->reports[master->report_count++] = report;
}

void player_hold(player *master, lcdc_time duration)
{
    lcdc_error error;
    /* Not cr_assert(), which is too slow for a million transfers. */
    if (!lcdc_bench_apply(master->bench, master->now, master->pins, &error)) {
        cr_assert_fail("%s", error.message);
    }
    master->now += duration;
}

static void transfer(player *master, bool read, bool data, uint8_t value)
{
    bool intel = lcdc_bench_part(master->bench)->connector->bus == LCDC_BUS_8080;
    uint32_t strobe = !intel ? master->strobe : read ? LCDC_PIN_RD : LCDC_PIN_WR;
    master->pins = (lcdc_pins){.high = IDLE_HIGH | (data ? LCDC_PIN_RS : 0) | (read ? LCDC_PIN_RW : value),
                               .floating = read ? LCDC_PIN_DB : 0};
    player_hold(master, master->setup);
    master->pins.high ^= strobe;
    player_hold(master, master->width);
    master->pins.high ^= strobe;
    player_hold(master, master->hold);
    master->pins = (lcdc_pins){.high = IDLE_HIGH, .floating = LCDC_PIN_DB};
    player_hold(master, master->rest);
}

void player_write(player *master, bool data, uint8_t value)
{
    transfer(master, false, data, value);
}

void player_read(player *master, bool data)
{
    transfer(master, true, data, 0);
}

void player_print(player *master, const char *text)
{
    for (; *text != '\0'; text++) {
        player_write(master, true, (uint8_t)*text);
    }
}

void player_wake(player *master)
{
    static const uint8_t instructions[] = {0x38, 0x38, 0x38, 0x0C, 0x01};
    player_hold(master, 50 * LCDC_MS);
    for (size_t index = 0; index < sizeof instructions; index++) {
        player_write(master, false, instructions[index]);
        player_hold(master, 5 * LCDC_MS);
    }
}

static void commit_reports(player *master)
{
    lcdc_error error;
    while (master->report_count > 0) {
        cr_assert(lcdc_report_commit(master->reports[--master->report_count], &error), "%s", error.message);
    }
}

void player_finish(player *master)
{
    lcdc_error error;
    cr_assert(lcdc_bench_finish(master->bench, master->now, &error), "%s", error.message);
    commit_reports(master);
}

const char *player_render(player *master, const char *format_name)
{
    player_report(master, format_name, "rendered");
    commit_reports(master);
    return read_text(scratch("rendered"));
}
