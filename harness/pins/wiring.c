#include "harness/pins/wiring.h"

static bool among(const lcdc_wire *wires, size_t count, size_t signal, unsigned offset)
{
    for (size_t index = 0; index < count; index++) {
        if (wires[index].kind == LCDC_WIRE_SIGNAL && wires[index].signal == signal &&
            wires[index].offset == offset) {
            return true;
        }
    }
    return false;
}

bool lcdc_wiring_uses(const lcdc_wiring *wiring, size_t signal, unsigned offset)
{
    return among(wiring->pins, LCDC_PIN_COUNT, signal, offset) ||
           among(wiring->db_in, LCDC_DB_WIDTH, signal, offset) ||
           among(wiring->db_oe, LCDC_DB_WIDTH, signal, offset);
}
