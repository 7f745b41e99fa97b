#include "harness/vector/run/rtl.h"

#include <new>

#include "Vlcdc_run_top.h"
#include "verilated.h"

namespace
{
/* Without this, each context starts a pool of threads that a single-threaded model never uses. */
VerilatedContext *single_threaded(VerilatedContext &context)
{
    context.threads(1);
    return &context;
}

uint32_t pin(CData level, uint32_t mask)
{
    return level != 0 ? mask : 0;
}
} // namespace

struct lcdc_rtl {
    VerilatedContext context;
    Vlcdc_run_top top{single_threaded(context)};
};

lcdc_rtl *lcdc_rtl_new(void)
{
    try {
        return new lcdc_rtl;
    } catch (const std::bad_alloc &) {
        return nullptr;
    }
}

void lcdc_rtl_free(lcdc_rtl *rtl)
{
    delete rtl;
}

void lcdc_rtl_configure(lcdc_rtl *rtl, const lcdc_master *master)
{
    Vlcdc_run_top &top = rtl->top;
    const uint32_t *value = master->values;
    top.graphic = master->kind != LCDC_CHAR_MASTER;
    top.has_busy = master->kind == LCDC_RA8820_MASTER;
    top.bus_8080 = master->bus_8080;
    top.two_chips = master->two_chips;
    top.four_bit = value[LCDC_KNOB_BITS] == LCDC_FOUR_BITS;
    top.poll = value[LCDC_KNOB_WAITS] == LCDC_POLLED;
    top.init = value[LCDC_KNOB_INIT] == LCDC_INIT_ON;
    top.two_lines = value[LCDC_KNOB_LINES] == LCDC_TWO_LINES;
    top.tall_font = value[LCDC_KNOB_LINES] == LCDC_TALL_LINE;
    top.hz = value[LCDC_KNOB_CLOCK];
    top.cycle_ns = value[LCDC_KNOB_CYCLE];
    top.pulse_ns = value[LCDC_KNOB_PULSE];
    top.rest_ns = value[LCDC_KNOB_REST];
    top.setup_ns = value[LCDC_KNOB_SETUP];
    top.hold_ns = value[LCDC_KNOB_HOLD];
    top.data_setup_ns = value[LCDC_KNOB_DATA_SETUP];
    top.access_ns = value[LCDC_KNOB_ACCESS];
    top.release_ns = value[LCDC_KNOB_RELEASE];
    top.power_on_ns = value[LCDC_KNOB_POWER_ON];
    top.wake1_ns = value[LCDC_KNOB_WAKE1];
    top.wake2_ns = value[LCDC_KNOB_WAKE2];
    top.short_ns = value[LCDC_KNOB_SHORT];
    top.long_ns = value[LCDC_KNOB_LONG];
    top.poll_ns = value[LCDC_KNOB_POLL];
    top.settle_ns = value[LCDC_KNOB_SETTLE];
    top.reset_ns = value[LCDC_KNOB_RESET];
    top.wake_ns = value[LCDC_KNOB_WAKE];
    top.configure = 0;
    top.eval();
    top.configure = 1;
    top.eval();
}

void lcdc_rtl_cycle(lcdc_rtl *rtl, const lcdc_rtl_inputs *inputs, lcdc_rtl_outputs *outputs)
{
    Vlcdc_run_top &top = rtl->top;
    top.rst = inputs->reset;
    top.req_valid = inputs->valid;
    top.req_read = inputs->request.read;
    top.req_rs = inputs->request.data;
    top.req_chip = inputs->request.second_chip;
    top.req_both = inputs->request.both_chips;
    top.req_data = inputs->request.value;
    top.lcd_db_in = inputs->pins & LCDC_PIN_DB;
    top.lcd_busy = (inputs->pins & LCDC_PIN_BUSY) != 0;
    top.lcd_int = (inputs->pins & LCDC_PIN_INT) != 0;

    CData &clock = top.graphic != 0 ? top.graphic_clk : top.char_clk;
    clock = 1;
    top.eval();
    clock = 0;
    top.rst = 0; /* it lasts for one edge, and would hide req_ready from the next */
    top.eval();

    outputs->high = top.lcd_db_out | pin(top.lcd_e & 1, LCDC_PIN_E) | pin(top.lcd_e & 2, LCDC_PIN_E2) |
                    pin(top.lcd_rs, LCDC_PIN_RS) | pin(top.lcd_rw, LCDC_PIN_RW) |
                    pin(top.lcd_cs_n, LCDC_PIN_CS) | pin(top.lcd_wr_n, LCDC_PIN_WR) |
                    pin(top.lcd_rd_n, LCDC_PIN_RD);
    outputs->drives_data = top.lcd_db_oe != 0;
    outputs->resetting = top.resetting != 0;
    outputs->ready = top.req_ready != 0;
    outputs->sampling = top.sampling != 0;
    outputs->done = top.done != 0;
    outputs->responds = top.rsp_valid != 0;
    outputs->response = top.rsp_data;
    outputs->irq = top.irq != 0;
}
