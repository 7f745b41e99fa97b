/* What the read commands answer. */
#include "models/dbi/state.h"
#include "models/words.h"

/* A read of RAM on the 8080 bus is slower than one of a register, which the timing tables describe. */
#define RAM_READ_CYCLE (450 * LCDC_NS)
#define RAM_READ_WIDTH (355 * LCDC_NS)

static bool reads_ram(const dbi *chip)
{
    const dbi_command *command = lcdc_dbi_find(chip->table, chip->now.opcode);
    return command != NULL && command->replies == ANY_NUMBER;
}

static unsigned dummy_bytes(const dbi *chip)
{
    return chip->setup.timing->bus == LCDC_BUS_8080 || reads_ram(chip);
}

lcdc_answer_plan lcdc_dbi_plan_answer(const void *state)
{
    const dbi *chip = state;
    const dbi_command *command = lcdc_dbi_find(chip->table, chip->now.opcode);
    /* A command that was lost leaves the one before in place. */
    if (command == NULL || chip->now.received > 0) {
        return (lcdc_answer_plan){0};
    }
    if (reads_ram(chip)) {
        return (lcdc_answer_plan){LCDC_ENDLESS,
                                  chip->table->ilitek && chip->setup.timing->bus == LCDC_BUS_SPI3};
    }
    return (lcdc_answer_plan){command->replies, command->replies > 1};
}

static unsigned gamma_curve(const dbi *chip)
{
    return (unsigned)__builtin_ctz(chip->now.parameters[GAMSET][0] | 8U);
}

static uint32_t status(const dbi *chip)
{
    const dbi_registers *now = &chip->now;
    return (uint32_t)now->awake << 31 | (now->parameters[MADCTL][0] & 0xFCU) << 23 |
           (uint32_t)chip->format << 20 | (uint32_t)now->idle << 19 | (uint32_t)now->partial << 18 |
           (uint32_t)now->awake << 17 | (uint32_t)!now->partial << 16 | (uint32_t)now->scrolling << 15 |
           (uint32_t)(now->inverted && !chip->table->ilitek) << 13 | (uint32_t)now->on << 10 |
           (uint32_t)now->tearing << 9 | gamma_curve(chip) << 6 | (now->parameters[TEON][0] & 1U) << 5;
}

static lcdc_reply sure(unsigned value, uint8_t certain)
{
    return (lcdc_reply){(uint8_t)value, certain};
}

static lcdc_reply read_pixel(const dbi *chip, unsigned channel)
{
    const uint32_t *pixel = lcdc_dbi_pixel(chip);
    /* The sheets do not say how these pack a pixel, nor how a colour table widens one. */
    bool packed = chip->setup.wide_bus || (chip->table->ilitek && chip->setup.timing->bus == LCDC_BUS_8080 &&
                                           chip->format == BITS_16);
    uint8_t certain = pixel == NULL || (*pixel & WRITTEN) == 0 || packed ? 0
                      : (chip->formats_written >> BITS_12 & 1) != 0      ? 0xF0
                      : (chip->formats_written >> BITS_16 & 1) != 0      ? 0xF8
                                                                         : 0xFC;
    return sure(pixel != NULL ? *pixel >> (16 - 8 * channel) & 0xFC : 0, certain);
}

static lcdc_reply answer(const dbi *chip, unsigned index)
{
    const dbi_registers *now = &chip->now;
    switch (now->opcode) {
    case RDDID:
        return chip->table->id[index];
    case RDID1:
    case RDID1 + 1:
    case RDID3:
        return chip->table->id[now->opcode - RDID1];
    case 0xD3:
        return sure(0x009341U >> (16 - 8 * index), 0xFF);
    case RDDST:
        return sure(status(chip) >> (24 - 8 * index), 0xFF);
    case RDDPM:
        return sure((status(chip) >> 24 & 0x80) | (status(chip) >> 13 & 0x78) | (now->on ? 0x04U : 0), 0xFC);
    case RDDMADCTL:
        return sure(now->parameters[MADCTL][0] & 0xFCU, 0xFC);
    case RDDCOLMOD:
        return sure(now->parameters[COLMOD][0] & 0x77U, 0x07);
    case RDDIM:
        return sure((chip->table->ilitek ? 0 : status(chip) >> 8 & 0xA0) | gamma_curve(chip), 0x07);
    case RDDSM:
        return sure((now->tearing ? 0x80U : 0) | (now->parameters[TEON][0] & 1U) << 6, 0xC0);
    case 0x52:
    case 0x54:
    case 0x56:
    case 0x5F:
        return sure(now->parameters[now->opcode - 1][0], 0);
    default:
        return sure(0, 0);
    }
}

lcdc_reply lcdc_dbi_reply(const void *state, lcdc_time now, bool data)
{
    const dbi *chip = state;
    const dbi_command *command = lcdc_dbi_find(chip->table, chip->now.opcode);
    uint64_t index = chip->now.received - dummy_bytes(chip);
    (void)now;
    (void)data;
    if (command == NULL || chip->now.received < dummy_bytes(chip) ||
        (!reads_ram(chip) && index >= command->replies)) {
        /* Neither 00h nor FFh, so that a master can hardly be right by luck. */
        return sure(0x5A, 0);
    }
    return reads_ram(chip) ? read_pixel(chip, (unsigned)(index % 3)) : answer(chip, (unsigned)index);
}

static void measure(const dbi *chip, lcdc_rule rule, const char *what, lcdc_time from, lcdc_time at,
                    lcdc_time limit, lcdc_outcome *outcome)
{
    if (lcdc_too_soon(&chip->setup, at, from + limit)) {
        lcdc_breach *breach =
            lcdc_outcome_breach(outcome, rule, at, "read RAM more slowly than registers",
                                "%s was %s in a read of RAM; %s needs at least %s", what,
                                lcdc_say_time(at - from).text, chip->setup.title, lcdc_say_time(limit).text);
        breach->from = from;
        breach->limit = limit;
    }
}

void lcdc_dbi_read(dbi *chip, const lcdc_strobe *strobe, lcdc_outcome *outcome)
{
    const dbi_command *command = lcdc_dbi_find(chip->table, chip->now.opcode);
    if (command == NULL || command->replies == 0) {
        lcdc_outcome_breach(outcome, LCDC_RULE_STALE_READ, strobe->closed, "send a read command first",
                            "a read follows command %02Xh, which has no answer", chip->now.opcode);
        return;
    }
    uint64_t index = chip->now.received++;
    if (index < dummy_bytes(chip)) {
        lcdc_outcome_say(outcome, command->name, "Dummy read");
    } else if (reads_ram(chip) && index % 3 == 0) {
        lcdc_dbi_advance(chip);
    }
    if (reads_ram(chip) && chip->setup.timing->bus == LCDC_BUS_8080) {
        measure(chip, LCDC_RULE_PULSE_WIDTH, "the low time of RDX (TRDLFM)", strobe->opened, strobe->closed,
                RAM_READ_WIDTH, outcome);
        if (index > 0) {
            measure(chip, LCDC_RULE_CYCLE, "the cycle of RDX (TRCFM)", chip->last_read, strobe->opened,
                    RAM_READ_CYCLE, outcome);
        }
        chip->last_read = strobe->opened;
    }
}
