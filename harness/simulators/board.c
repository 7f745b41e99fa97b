#include "harness/simulators/board.h"

#include "harness/base/units.h"

bool lcdc_board_uses(const lcdc_board *board, size_t port, unsigned bit)
{
    bool used = false;
    for (size_t index = 0; index < LCDC_PIN_COUNT + LCDC_DB_COUNT; index++) {
        lcdc_tap tap = index < LCDC_PIN_COUNT ? board->pins[index] : board->db_oe[index - LCDC_PIN_COUNT];
        used |= tap.wired && tap.port == port && tap.bit == bit;
    }
    return used;
}

uint64_t lcdc_clocks_fastest_hz(const lcdc_board *board)
{
    uint64_t hz = 0;
    for (size_t index = 0; index < board->clock_count; index++) {
        hz = board->clocks[index].hz > hz ? board->clocks[index].hz : hz;
    }
    return hz;
}

uint64_t lcdc_clock_edges_by(uint64_t hz, lcdc_time time)
{
    return lcdc_scale_up((uint64_t)time + 1, hz, LCDC_S / 2) - 1;
}
