#include "models/tests/rig.h"

#include <stdalign.h>

test_rig rig;

static alignas(max_align_t) unsigned char states[LCDC_MAX_CHIPS][320 * 1024];

void rig_choose(const char *module)
{
    rig = (test_rig){.module = lcdc_module_find(module), .wait = LONG_WAIT};
    cr_assert(rig.module != NULL && rig.module->chip->state_size <= sizeof states[0]);
    rig.panel = rig.module->panel;
    rig.setup = (lcdc_chip_setup){.title = rig.module->title,
                                  .panel = &rig.panel,
                                  .timing = rig.module->timings[0],
                                  .rom = rig.module->rom != NULL ? lcdc_rom_find(rig.module->rom) : NULL,
                                  .oscillator_hz = rig.module->oscillator_hz,
                                  .powered_for = LCDC_NO_TIME};
}

void rig_power_on(void)
{
    memset(states, 0xA5, sizeof states);
    for (unsigned index = 0; index < rig.module->chip_count; index++) {
        rig.setup.index = index;
        rig.module->chip->power_on(states[index], &rig.setup);
    }
}

void rig_open(const char *module)
{
    rig_choose(module);
    rig_power_on();
}

void *rig_state(void)
{
    return states[rig.chip];
}

static lcdc_outcome *fresh_outcome(void)
{
    rig.outcome = (lcdc_outcome){0};
    return &rig.outcome;
}

static void collect(void)
{
    rig.features |= rig.outcome.features;
    rig.breaches += rig.outcome.breach_count;
    if (rig.outcome.breach_count > 0) {
        rig.breach = rig.outcome.breaches[rig.outcome.breach_count - 1];
    }
}

static void pulse(lcdc_time wait, bool read, bool data, uint8_t value, uint8_t defined)
{
    lcdc_time opened = rig.now + wait - (read ? 0 : STROBE_WIDTH);
    lcdc_strobe strobe = {opened, opened + STROBE_WIDTH, read, data, value & defined, defined, rig.busy_pin};
    rig.now = strobe.closed;
    rig.module->chip->strobe(rig_state(), &strobe, fresh_outcome());
    collect();
}

uint8_t strobe_after(lcdc_time wait, bool read, bool data, uint8_t value)
{
    if (read) {
        rig.reply = rig.module->chip->reply(rig_state(), rig.now + wait, data);
        value = rig.reply.value;
    }
    pulse(wait, read, data, value, lcdc_chip_data_lines(rig.module->chip, rig_state()));
    return value;
}

void recorded_read(lcdc_time wait, bool data, uint8_t value, uint8_t defined)
{
    rig.reply = rig.module->chip->reply(rig_state(), rig.now + wait, data);
    pulse(wait, READ, data, value, defined);
}

uint8_t byte_after(lcdc_time wait, bool read, bool data, uint8_t value)
{
    if ((uint8_t)lcdc_chip_data_lines(rig.module->chip, rig_state()) == 0xFF) {
        return strobe_after(wait, read, data, value);
    }
    uint8_t high = strobe_after(wait, read, data, value & 0xF0), certain = rig.reply.certain;
    cr_assert(!rig.outcome.complete);
    uint8_t byte = (uint8_t)(high | strobe_after(2 * LCDC_US, read, data, (uint8_t)(value << 4)) >> 4);
    rig.reply = (lcdc_reply){byte, (uint8_t)(certain | rig.reply.certain >> 4)};
    return byte;
}

void send_bytes(bool data, const uint8_t *bytes, size_t count)
{
    for (size_t index = 0; index < count; index++) {
        byte_after(rig.wait, WRITE, data, bytes[index]);
    }
}

void send_text(const char *text)
{
    send_bytes(DATA, (const uint8_t *)text, strlen(text));
}

uint8_t read_byte(bool data)
{
    return byte_after(rig.wait, READ, data, 0);
}

void set_res(lcdc_time wait, bool high)
{
    rig.now += wait;
    for (unsigned index = 0; index < rig.module->chip_count; index++) {
        rig.module->chip->reset_pin(states[index], rig.now, high, fresh_outcome());
        collect();
    }
}

void finish_after(lcdc_time idle)
{
    rig.module->chip->finish(rig_state(), rig.now + idle, fresh_outcome());
    collect();
}

unsigned value_of(const char *name)
{
    size_t index = 0;
    while (strcmp(rig.module->chip->registers[index], name) != 0) {
        index++;
    }
    return rig.module->chip->read_register(rig_state(), rig.now, index);
}

uint8_t ram_at(const char *memory, size_t address)
{
    size_t index = 0;
    while (strcmp(rig.module->chip->memories[index].name, memory) != 0) {
        index++;
    }
    if (address >= rig.module->chip->memories[index].size) {
        cr_assert_fail("%s has no address %zu", memory, address);
    }
    return lcdc_chip_peek(rig.module->chip, rig_state(), index, address);
}

const lcdc_screen *screen_at(lcdc_time time)
{
    static lcdc_screen screen;
    static uint8_t canvases[2][320 * 240 / 8];
    static bool turn;
    turn = !turn; /* so that the screen before can still be compared */
    lcdc_screen_clear(&screen, &rig.panel, rig.setup.rom, canvases[turn]);
    for (unsigned index = 0; index < rig.module->chip_count; index++) {
        rig.module->chip->draw(states[index], time, &screen);
    }
    return &screen;
}

const char *row_text(unsigned row)
{
    static char text[LCDC_ROW_SIZE];
    lcdc_screen_row_text(screen_at(LCDC_NO_TIME), row, text);
    for (size_t length = strlen(text); length > 0 && text[length - 1] == ' '; length--) {
        text[length - 1] = '\0';
    }
    return text;
}

bool dot(unsigned x, unsigned y)
{
    lcdc_bitmap dots;
    lcdc_screen_dots(screen_at(LCDC_NO_TIME), &dots);
    return lcdc_bitmap_get(&dots, x, y);
}

unsigned dark_dots(void)
{
    lcdc_bitmap dots;
    unsigned count = 0;
    lcdc_screen_dots(screen_at(LCDC_NO_TIME), &dots);
    for (size_t byte = 0; byte < lcdc_bitmap_size(&dots); byte++) {
        count += (unsigned)__builtin_popcount(dots.bytes[byte]);
    }
    return count;
}

bool covered(const char *feature)
{
    size_t index = 0;
    while (strcmp(rig.module->chip->features[index].name, feature) != 0) {
        index++;
    }
    uint64_t bit = UINT64_C(1) << index;
    bool was = (rig.features & bit) != 0;
    rig.features &= ~bit;
    return was;
}
