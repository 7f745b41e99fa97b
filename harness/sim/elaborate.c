#include "harness/sim/elaborate.h"

bool lcdc_elaborate(const lcdc_design *design, const lcdc_simulator *simulator, lcdc_core *core,
                    lcdc_setback *setback)
{
    *core = (lcdc_core){.simulator = simulator,
                        .design = design,
                        .notes.arena = &design->store->arena,
                        .no_schematic = simulator->clock_net == NULL ? "it runs in GHDL" : NULL};
    setback->top = design->top;
    return simulator->open(core, setback);
}

void lcdc_core_close(lcdc_core *core)
{
    if (core->handle != NULL) {
        core->simulator->close(core->handle);
    }
    lcdc_schematic_close(core->schematic);
    *core = (lcdc_core){0};
}
