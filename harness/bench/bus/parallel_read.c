/* The read side: when a chip drives the bus, when its data is valid, and who else drives. */
#include "harness/bench/bus/parallel.h"

void lcdc_parallel_begin_answer(lcdc_bus *bus, lcdc_side *side, lcdc_time now)
{
    unsigned chip = side->chip;
    side->answer =
        (lcdc_answer){.reply = bus->client.reply(bus->client.context, chip, now, side->data),
                      .lines = (uint8_t)(bus->client.data_lines(bus->client.context, chip) & bus->wired),
                      .opened = now,
                      .closed = LCDC_NEVER,
                      .unopposed = true};
    lcdc_parallel_of(bus)->answering = side;
    lcdc_parallel_of(bus)->ever_answered = true;
}

static bool is_open(const lcdc_answer *answer)
{
    return answer->closed == LCDC_NEVER;
}

static uint32_t master_lines(const lcdc_bus *bus)
{
    return bus->view == LCDC_VIEW_MASTER ? (~bus->pins.floating | bus->pins.unknown) & LCDC_PIN_DB : 0;
}

static void check_answer(lcdc_bus *bus, lcdc_side *side, lcdc_time now)
{
    lcdc_side *other = NULL;
    LCDC_EACH_SIDE(rival, bus)
    {
        other = rival != side && is_open(&rival->answer) ? rival : other;
    }
    lcdc_answer *answer = &side->answer;
    uint32_t master = master_lines(bus) & answer->lines;
    if (!answer->unopposed || (master == 0 && other == NULL)) {
        return;
    }
    answer->unopposed = false;
    if (!is_open(answer)) {
        lcdc_parallel_measure(bus, side, LCDC_RULE_CONTENTION, answer->closed, now, master);
    } else if (master != 0) {
        lcdc_parallel_fault(
            bus, side,
            (lcdc_fault){
                .kind = LCDC_FAULT_MASTER_DRIVES, .pins = master, .from = answer->opened, .at = now});
    } else {
        other->answer.unopposed = false;
        lcdc_parallel_fault(bus, side,
                            (lcdc_fault){.kind = LCDC_FAULT_CHIPS_COLLIDE, .from = now, .at = now});
    }
}

void lcdc_parallel_check_contention(lcdc_bus *bus, lcdc_time now)
{
    LCDC_EACH_SIDE(side, bus)
    {
        check_answer(bus, side, now);
    }
}

void lcdc_parallel_sample(lcdc_bus *bus, lcdc_time now)
{
    const lcdc_side *side = lcdc_parallel_of(bus)->answering;
    if (side == NULL) {
        return;
    }
    bus->samples++;
    lcdc_parallel_measure(bus, side, LCDC_RULE_READ_ACCESS, side->answer.opened, now, 0);
    lcdc_parallel_measure(bus, side, LCDC_RULE_READ_HOLD, is_open(&side->answer) ? now : side->answer.closed,
                          now, 0);
}

static lcdc_time after_closing(const lcdc_answer *answer, lcdc_time delay)
{
    return is_open(answer) ? LCDC_NEVER : answer->closed + delay;
}

static void expect_change(lcdc_drive *drive, lcdc_time now, lcdc_time time)
{
    if (time > now && time < drive->next_change) {
        drive->next_change = time;
    }
}

lcdc_drive lcdc_parallel_drive(const lcdc_bus *bus, lcdc_time now)
{
    lcdc_drive drive = {.next_change = LCDC_NEVER};

    if (!lcdc_parallel_of(bus)->ever_answered) {
        return drive;
    }
    const lcdc_timing *timing = &bus->part->timing;
    LCDC_EACH_SIDE(side, bus)
    {
        lcdc_time released = after_closing(&side->answer, lcdc_timing_release(timing)->time);
        if (side->answer.opened != LCDC_NO_TIME && now < released) {
            drive.driven |= side->answer.lines;
            expect_change(&drive, now, released);
        }
    }
    if (lcdc_parallel_of(bus)->answering == NULL) {
        return drive;
    }
    /* A value equal to its limit passes, so the data is valid at both ends of its window. */
    const lcdc_side *answering = lcdc_parallel_of(bus)->answering;
    const lcdc_answer *answer = &answering->answer;
    lcdc_time valid = answer->opened + lcdc_bus_access_time(bus);
    lcdc_time gone = after_closing(answer, timing->read[LCDC_RULE_READ_HOLD].time + 1);
    drive.phase = now >= gone ? LCDC_READ_LATE : now >= valid ? LCDC_READ_VALID : LCDC_READ_EARLY;
    drive.data = answer->reply.value;
    if (lcdc_parallel_is_live(bus, answering)) {
        drive.data = bus->client.reply(bus->client.context, answering->chip, now, false).value;
        expect_change(&drive, now, bus->client.status_change(bus->client.context, answering->chip, now));
    }
    drive.high = (drive.phase == LCDC_READ_VALID ? drive.data : ~(uint32_t)drive.data) & answer->lines;
    expect_change(&drive, now, gone);
    if (valid < gone) {
        expect_change(&drive, now, valid);
    }
    return drive;
}
