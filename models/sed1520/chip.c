/* The SED1520 as its pins and its glass see it. */
#include "models/sed1520/state.h"
#include "models/words.h"

static void reset(sed1520 *chip)
{
    lcdc_sed1520_reset_addresses(chip);
    lcdc_showing_switch(&chip->showing, false);
    chip->reversed = chip->static_drive = chip->half_duty = chip->modifying = false;
    chip->status_known = 0xFF;
}

static void power_on(void *state, const lcdc_chip_setup *setup)
{
    sed1520 *chip = state;
    *chip = (sed1520){.setup = *setup, .status_known = (uint8_t) ~(STATUS_FORWARD | STATUS_OFF)};
    lcdc_fill_noise(chip->ram, sizeof chip->ram, setup);
    if (setup->start == LCDC_START_COLD) {
        reset(chip);
    } else {
        lcdc_showing_switch(&chip->showing, true);
    }
}

static void reset_pin(void *state, lcdc_time now, bool high, lcdc_outcome *outcome)
{
    sed1520 *chip = state;
    if (chip->res_seen) {
        reset(chip);
        lcdc_time ends = now + chip->setup.timing->waits[LCDC_SED1520_RESET].time;
        chip->resetting = (lcdc_operation){.name = "an edge of RES", .began = now, .ends = ends};
        outcome->may_change_screen = true;
        lcdc_outcome_cover(outcome, MODE_RES_PIN);
    }
    chip->res_seen = true;
    chip->res_high = high;
}

static uint8_t status(const sed1520 *chip, lcdc_time now)
{
    bool resetting = now < chip->resetting.ends || now < chip->reset_command_ends;
    return (uint8_t)((resetting ? STATUS_BUSY | STATUS_RESETTING : 0) |
                     (chip->reversed ? 0 : STATUS_FORWARD) | (chip->showing.on ? 0 : STATUS_OFF));
}

/* The level at which RES rests selects the bus family. */
static bool on_wrong_bus(const sed1520 *chip)
{
    return chip->res_seen && chip->res_high != (chip->setup.timing->bus == LCDC_BUS_6800);
}

static lcdc_reply reply(const void *state, lcdc_time now, bool data)
{
    const sed1520 *chip = state;
    if (!data) {
        uint8_t unsure = chip->setup.recorded ? STATUS_BUSY | STATUS_RESETTING : 0;
        return (lcdc_reply){status(chip, now),
                            on_wrong_bus(chip) ? 0 : chip->status_known & (uint8_t)~unsure};
    }
    if (chip->dummy.done && !chip->latched_outside) {
        return (lcdc_reply){chip->latched, chip->latched_known ? 0xFF : 0x00};
    }
    return lcdc_dummy_reply(chip->ram[chip->page * COLUMNS + chip->column % COLUMNS]);
}

static void report_wrong_bus(const sed1520 *chip, const lcdc_strobe *strobe, lcdc_outcome *outcome)
{
    lcdc_outcome_breach(
        outcome, LCDC_RULE_RESET, strobe->closed,
        chip->res_high ? "pulse RES high, then leave it low" : "pulse RES low, then leave it high",
        "%s came while RES was %s, which selects the %s-family bus; %s ignores it", lcdc_strobe_kind(strobe),
        chip->res_high ? "high" : "low", chip->res_high ? "68" : "80", chip->setup.title);
}

/* True if the access came too soon after an edge of RES. */
static bool judge_busy(const sed1520 *chip, const lcdc_strobe *strobe, lcdc_outcome *outcome)
{
    lcdc_time at = strobe->read ? strobe->opened : strobe->closed;
    outcome->timed = chip->resetting.name != NULL && !chip->resetting.seen_ready;
    outcome->wait = LCDC_SED1520_RESET;
    outcome->waited = at - chip->resetting.began;
    if (!lcdc_too_soon(&chip->setup, at, chip->resetting.ends)) {
        return false;
    }
    const lcdc_wait *wait = &chip->setup.timing->waits[LCDC_SED1520_RESET];
    lcdc_breach *breach = lcdc_outcome_breach(
        outcome, LCDC_RULE_BUSY, at, NULL, "%s came %s after an edge of RES; %s resets for at least %s%s",
        lcdc_strobe_kind(strobe), lcdc_say_time(outcome->waited).text, chip->setup.title,
        lcdc_say_time(wait->time).text, chip->setup.accept_busy ? "" : ", and ignores it");
    breach->from = chip->resetting.began;
    breach->limit = wait->time;
    breach->pollable = true;
    breach->assumed = breach->only_warn = wait->assumed;
    return true;
}

static void take_strobe(void *state, const lcdc_strobe *strobe, lcdc_outcome *outcome)
{
    sed1520 *chip = state;
    lcdc_showing_strobe(&chip->showing, strobe->closed);
    lcdc_outcome_complete(outcome, strobe);
    sed1520_feature what = lcdc_sed1520_describe(chip, outcome);
    if (on_wrong_bus(chip)) {
        outcome->transfer.lost = true;
        report_wrong_bus(chip, strobe, outcome);
    } else if (what == READ_STATUS) {
        lcdc_outcome_cover(outcome, READ_STATUS);
        lcdc_operation_poll(&chip->resetting, strobe);
    } else if (judge_busy(chip, strobe, outcome) && !chip->setup.accept_busy) {
        outcome->transfer.lost = true;
    } else {
        chip->resetting.seen_ready = true;
        lcdc_sed1520_execute(chip, what, outcome);
    }
    lcdc_outcome_leave(outcome, (unsigned)chip->page << 8 | chip->column, chip->resetting.ends);
}

static void finish(const void *state, lcdc_time now, lcdc_outcome *outcome)
{
    const sed1520 *chip = state;
    if (lcdc_showing_at_rest(&chip->showing, now)) {
        lcdc_dummy_judge(&chip->dummy, outcome);
    }
    lcdc_showing_finish(&chip->showing, now, RAM_SIZE, NULL, "send Display ON (AFh) to each chip", outcome);
    lcdc_sed1520_judge_unseen(chip, now, outcome);
}

static bool dot_at(const sed1520 *chip, unsigned segment, unsigned common)
{
    if (chip->static_drive) {
        return true;
    }
    if (chip->half_duty && common >= LINES / 2) {
        return false;
    }
    unsigned line = (chip->start_line + common) % LINES;
    unsigned column = chip->reversed ? COLUMNS - 1 - segment : segment;
    return (chip->ram[line / 8 * COLUMNS + column] >> line % 8 & 1) != 0;
}

static void draw(const void *state, lcdc_time now, lcdc_screen *screen)
{
    const sed1520 *chip = state;
    (void)now;
    if (!chip->showing.on) {
        return;
    }
    screen->on = true;
    for (unsigned common = 0; common < LINES; common++) {
        for (unsigned segment = 0; segment < SEGMENTS; segment++) {
            if (dot_at(chip, segment, common)) {
                lcdc_bitmap_set(&screen->dots, chip->setup.index * SEGMENTS + segment, common);
            }
        }
    }
}

static const lcdc_memory memories[] = {{"ram", RAM_SIZE}, {NULL, 0}};

static const char *const registers[] = {"page",   "column", "start-line", "adc",    "display",
                                        "static", "duty",   "rmw",        "status", NULL};

static unsigned read_register(const void *state, lcdc_time now, size_t index)
{
    const sed1520 *chip = state;
    const unsigned values[] = {chip->page,       chip->column,     chip->start_line,
                               chip->reversed,   chip->showing.on, chip->static_drive,
                               !chip->half_duty, chip->modifying,  status(chip, now)};
    return values[index];
}

static const char *const assumptions[] = {
    "A reset leaves page 3, as Winstar says (S-MOS says 0), and column 0",
    "A write past column 79 is dropped",
    "The dummy read and RAM that was never written give noise, which is never compared",
    "Without an edge on RES, the chip is taken as reset once",
    "After an edge on RES the chip is busy for 1 us, the least of the manual's reset time",
    "A command is over before the next legal cycle; only Reset shows BUSY and RESET until then",
    "A Set Column Address inside Read-Modify-Write is ignored, as is an End outside it",
    "At 1/16 duty the lower 16 rows of the glass are blank",
    NULL};

const lcdc_chip_type lcdc_sed1520_chip = {
    .family = "SED1520",
    .phrases = {"E2;A4;A9;A0;C0;AF", "AF;B8/03;00/1F;C0/1F;A0/01", NULL},
    .state_size = sizeof(sed1520),
    .features = lcdc_sed1520_features,
    .memories = memories,
    .memories_at = offsetof(sed1520, ram),
    .registers = registers,
    .assumptions = assumptions,
    .power_on = power_on,
    .reply = reply,
    .strobe = take_strobe,
    .reset_pin = reset_pin,
    .finish = finish,
    .read_register = read_register,
    .draw = draw,
};
