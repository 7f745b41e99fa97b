#include "harness/simulators/elaborate.h"

#include "harness/base/error.h"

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

lcdc_schematic *lcdc_core_schematic(lcdc_core *core, lcdc_error *error)
{
    if (core->schematic == NULL && core->no_schematic == NULL) {
        lcdc_setback refusal = {0};
        core->schematic = lcdc_schematic_open(core->design, &refusal);
        core->no_schematic = lcdc_arena_copy(core->notes.arena, refusal.error.message);
    }
    if (core->schematic == NULL) {
        lcdc_error_set(error, "%s", core->no_schematic);
    }
    return core->schematic;
}
