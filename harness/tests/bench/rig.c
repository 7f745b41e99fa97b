#include "harness/tests/bench/rig.h"

static lcdc_bench *current;

rig open_wired_rig(const char *options, uint32_t wired, lcdc_view view)
{
    lcdc_error error;
    lcdc_options *parsed = lcdc_options_new(&error);
    cr_assert(lcdc_options_parse(parsed, options, &error), "%s", error.message);
    lcdc_bench_close(current);
    current = lcdc_bench_open(NULL, parsed, &error);
    lcdc_options_free(parsed);
    cr_assert_not_null(current, "%s", error.message);
    cr_assert(lcdc_bench_connect(current, wired, view, &error), "%s", error.message);
    rig board = {.bench = current};
    put(&board, 0, LCDC_PIN_WR | LCDC_PIN_RD | LCDC_PIN_RES, HIGH);
    return board;
}

rig open_rig(const char *options)
{
    return open_wired_rig(options, LCDC_PIN_ALL & ~LCDC_PIN_RES, LCDC_VIEW_MASTER);
}

void put(rig *board, lcdc_time time, uint32_t pins, level value)
{
    board->pins.high = (board->pins.high & ~pins) | (value == HIGH ? pins : 0);
    board->pins.unknown = (board->pins.unknown & ~pins) | (value == X || value == U ? pins : 0);
    board->pins.floating = (board->pins.floating & ~pins) | (value == Z || value == U ? pins : 0);
    board->now = time;
    lcdc_error error;
    cr_assert(lcdc_bench_apply(board->bench, time, board->pins, &error), "%s", error.message);
}

void put_data(rig *board, lcdc_time time, uint8_t value)
{
    put(board, time, LCDC_PIN_DB, LOW);
    put(board, time, value, HIGH);
}

lcdc_drive drive_at(rig *board, lcdc_time time)
{
    lcdc_drive drive;
    board->now = time;
    cr_assert(lcdc_bench_drive(board->bench, time, &drive, NULL));
    return drive;
}

void sample_at(rig *board, lcdc_time time)
{
    board->now = time;
    cr_assert(lcdc_bench_sample(board->bench, time, NULL, NULL));
}

void write_at(rig *board, lcdc_time time, bool data, uint8_t value)
{
    put(board, time - 2 * US, LCDC_PIN_RS, data ? HIGH : LOW);
    put(board, time - 2 * US, LCDC_PIN_RW, LOW);
    put_data(board, time - 2 * US, value);
    put(board, time - US, LCDC_PIN_E, HIGH);
    put(board, time, LCDC_PIN_E, LOW);
}

static lcdc_time next_slot(const rig *board)
{
    return board->now < READY ? READY : board->now + 2 * MS;
}

void command(rig *board, uint8_t value)
{
    write_at(board, next_slot(board), false, value);
}

void print(rig *board, const char *text)
{
    for (; *text != '\0'; text++) {
        write_at(board, next_slot(board), true, (uint8_t)*text);
    }
}

void open_read(rig *board, lcdc_time time)
{
    put(board, time - US, LCDC_PIN_DB, Z);
    put(board, time - US, LCDC_PIN_RS, LOW);
    put(board, time - US, LCDC_PIN_RW, HIGH);
    put(board, time, LCDC_PIN_E, HIGH);
}

void finish(rig *board)
{
    lcdc_error error;
    cr_assert(lcdc_bench_finish(board->bench, board->now + US, &error), "%s", error.message);
}

const lcdc_finding *found(const rig *board, lcdc_rule rule)
{
    const lcdc_finding *finding = NULL;
    for (size_t index = 0;
         (finding = lcdc_bench_finding(board->bench, index)) != NULL && finding->rule != rule;) {
        index++;
    }
    return finding;
}

const lcdc_window *window(const rig *board, lcdc_rule rule, bool read)
{
    const lcdc_window *entry = NULL;
    for (size_t index = 0; (entry = lcdc_bench_window(board->bench, index)) != NULL; index++) {
        if (entry->rule == rule && (read ? entry->reads : entry->writes)) {
            break;
        }
    }
    return entry;
}

void assert_broken(const rig *board, const char *rules)
{
    const char *names = "";
    const lcdc_finding *finding = NULL;
    for (size_t index = 0; (finding = lcdc_bench_finding(board->bench, index)) != NULL; index++) {
        names = format("%s%s%s", names, index > 0 ? " " : "", lcdc_rule_name(finding->rule));
    }
    cr_assert_str_eq(names, rules, "found '%s', expected '%s'", names, rules);
}
