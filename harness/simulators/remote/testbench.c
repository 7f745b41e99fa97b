#include "harness/simulators/remote/testbench.h"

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
