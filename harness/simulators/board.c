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

bool lcdc_port_has_clock(const lcdc_board *board, size_t port)
{
    for (size_t index = 0; index < board->clock_count; index++) {
        if (board->clocks[index].tap.port == port) {
            return true;
        }
    }
    return false;
}

bool lcdc_port_is_clock(const lcdc_top *top, const lcdc_board *board, size_t port)
{
    const lcdc_signal *signal = &top->ports[port];
    return signal->direction == LCDC_INPUT && lcdc_signal_width(signal) == 1 &&
           lcdc_port_has_clock(board, port);
}

lcdc_half_period lcdc_half_period_of(const lcdc_clock *clock)
{
    static const uint64_t half_second = LCDC_S / 2;
    return (lcdc_half_period){half_second / clock->hz, half_second % clock->hz, clock->hz};
}
