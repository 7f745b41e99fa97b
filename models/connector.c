#include "models/connector.h"

#include <string.h>

const char *lcdc_bus_name(lcdc_bus_family bus)
{
    static const char *const names[] = {
        [LCDC_BUS_6800] = "6800", [LCDC_BUS_8080] = "8080",     [LCDC_BUS_SPI] = "spi",
        [LCDC_BUS_SPI3] = "spi3", [LCDC_BUS_SERIAL] = "serial", [LCDC_BUS_I2C] = "i2c"};
    _Static_assert(sizeof names / sizeof *names == LCDC_BUS_COUNT, "every bus has a name");
    return names[bus];
}

lcdc_pinout lcdc_connector_pinout(const lcdc_connector *connector)
{
    lcdc_pinout pinout = {0};
    uint32_t *of = pinout.of;
    for (const lcdc_role *role = connector->roles; role->name != NULL; role++) {
        pinout.all |= role->pins;
        of[role->kind] |= role->pins;
        pinout.active_low |= role->active_low ? role->pins : 0;
        pinout.rests_high |= role->rests_high ? role->pins : 0;
    }
    pinout.strobes = of[LCDC_KIND_ENABLE] | of[LCDC_KIND_WRITE] | of[LCDC_KIND_READ] | of[LCDC_KIND_CLOCK];
    pinout.serial = of[LCDC_KIND_CLOCK] != 0;
    pinout.pulled_up = connector->bus == LCDC_BUS_I2C ? of[LCDC_KIND_CLOCK] | of[LCDC_KIND_DATA] : 0;
    pinout.address = of[LCDC_KIND_ADDRESS] | of[LCDC_KIND_DIRECTION] |
                     (connector->select_gates ? 0 : of[LCDC_KIND_SELECT]);
    memcpy(pinout.chips, connector->chips, sizeof pinout.chips);
    if (pinout.chips[0].strobes == 0) {
        pinout.chips[0] = (lcdc_chip_pins){.strobes = pinout.strobes, .selects = of[LCDC_KIND_SELECT]};
    }
    return pinout;
}

bool lcdc_pinout_selects(const lcdc_pinout *pinout, uint32_t high)
{
    bool selected = false;
    for (unsigned chip = 0; chip < LCDC_MAX_CHIPS; chip++) {
        selected |= pinout->chips[chip].strobes != 0 && lcdc_pinout_barring(pinout, chip, high) == 0;
    }
    return selected;
}

bool lcdc_connector_has_address(const lcdc_connector *connector, unsigned address)
{
    bool has = false;
    for (size_t range = 0; range < sizeof connector->addresses / sizeof *connector->addresses; range++) {
        has |= address >= connector->addresses[range].first && address <= connector->addresses[range].last;
    }
    return has && address != 0;
}
