#include "harness/vector/run/rtl.h"

#include <cstring>
#include <new>

#include "masters.h"
#include "verilated.h"

/* rtl/run/lcdc_run.svh repeats these. */
static_assert(LCDC_BUS_6800 == 0 && LCDC_BUS_8080 == 1 && LCDC_BUS_SPI3 == 3, "the numbers of the buses");
static_assert(LCDC_PIN_BUSY == 1U << 16 && LCDC_PIN_SPARE(0) == 1U << 18, "the places of the pins");

struct lcdc_rtl {
    virtual ~lcdc_rtl() = default;
    virtual void configure(const lcdc_master *master) = 0;
    virtual void cycle(const lcdc_rtl_inputs *inputs, lcdc_rtl_outputs *outputs) = 0;
};

namespace
{
/* Without this, each context starts a pool of threads that a single-threaded model never uses. */
VerilatedContext *single_threaded(VerilatedContext &context)
{
    context.threads(1);
    return &context;
}

template <class Top> struct verilated final : lcdc_rtl {
    VerilatedContext context;
    Top top{single_threaded(context)};

    void configure(const lcdc_master *master) override
    {
        const uint32_t *value = master->values;
        top.bus = master->bus;
        top.chips = master->chips;
        for (size_t chip = 0; chip <= LCDC_MAX_CHIPS; chip++) {
            top.selects[chip] = master->selects[chip];
        }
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
        top.select_ns = value[LCDC_KNOB_SELECT];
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

    void cycle(const lcdc_rtl_inputs *inputs, lcdc_rtl_outputs *outputs) override
    {
        top.rst = inputs->reset;
        top.req_valid = inputs->valid;
        top.req_read = inputs->request.read;
        top.req_rs = inputs->request.data;
        top.req_chip = inputs->request.chip;
        top.req_both = inputs->request.both_chips;
        top.req_data = inputs->request.value;
        top.from_module = inputs->pins;

        top.clk = 1;
        top.eval();
        top.clk = 0;
        top.rst = 0; /* it lasts for one edge, and would hide req_ready from the next */
        top.eval();

        outputs->high = top.high;
        outputs->floating = top.floating;
        outputs->resetting = top.resetting != 0;
        outputs->ready = top.req_ready != 0;
        outputs->sampling = top.sampling != 0;
        outputs->done = top.done != 0;
        outputs->responds = top.rsp_valid != 0;
        outputs->response = top.rsp_data;
        outputs->irq = top.irq != 0;
    }
};

struct row {
    const char *name, *settings;
    lcdc_rtl *(*make)();
};

template <class Top> lcdc_rtl *make()
{
    return new verilated<Top>;
}

#define ROW(name, settings, Top) {name, settings, make<Top>},
const row rows[] = {LCDC_MASTERS(ROW)};

const row *find(const char *name)
{
    for (const row &master : rows) {
        if (std::strcmp(master.name, name) == 0) {
            return &master;
        }
    }
    return nullptr;
}
} // namespace

const char *lcdc_rtl_settings(const char *name)
{
    const row *master = find(name);
    return master != nullptr ? master->settings : nullptr;
}

lcdc_rtl *lcdc_rtl_new(const char *name)
{
    try {
        return find(name)->make();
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
    rtl->configure(master);
}

void lcdc_rtl_cycle(lcdc_rtl *rtl, const lcdc_rtl_inputs *inputs, lcdc_rtl_outputs *outputs)
{
    rtl->cycle(inputs, outputs);
}
