#include "harness/vector/run/driver.h"

#include "harness/base/error.h"
#include "harness/base/units.h"
#include "models/words.h"

enum {
    PROGRESS_CYCLES = 1 << 16,
    MOST_INIT_STROBES = 64,
    SYNCHRONISER_CYCLES = 4 /* after these, an idle master's state no longer depends on earlier ones */
};

static uint64_t hz_of(const lcdc_driver *driver)
{
    return driver->master.values[LCDC_KNOB_CLOCK];
}

static lcdc_time time_of(const lcdc_driver *driver, uint64_t cycle)
{
    return lcdc_clock_edge(hz_of(driver), 2 * cycle);
}

/* The first edge at or after a time. Edges are rounded to the picosecond, so it may be one early. */
static uint64_t cycle_at(const lcdc_driver *driver, lcdc_time time)
{
    uint64_t cycle = lcdc_clock_cycles(hz_of(driver), time);
    return cycle > 0 && time_of(driver, cycle - 1) >= time ? cycle - 1 : cycle;
}

static void move_to(lcdc_driver *driver, lcdc_time time)
{
    driver->now = time;
    driver->bench_time = time > driver->bench_time ? time : driver->bench_time;
}

static uint32_t res_pin(const lcdc_driver *driver, bool resetting)
{
    const lcdc_part *part = lcdc_bench_part(driver->bench);
    return resetting == part->connector->reset_rests_low ? part->pins.of[LCDC_KIND_RESET] : 0;
}

/* The longest stretch without req_ready is an initialisation: this allows for each of its steps. */
static void configure(lcdc_driver *driver, const lcdc_master *master)
{
    lcdc_time patience = 20 * LCDC_MS;
    for (lcdc_knob knob = LCDC_FIRST_TIME_KNOB; knob < LCDC_KNOB_COUNT; knob++) {
        lcdc_time steps = knob == LCDC_KNOB_POWER_ON || knob == LCDC_KNOB_WAKE1 ? 1 : MOST_INIT_STROBES;
        patience += steps * LCDC_NS * master->values[knob];
    }
    driver->patience = lcdc_clock_cycles(hz_of(driver), patience) + PROGRESS_CYCLES;
    if (driver->rtl != NULL) {
        lcdc_rtl_configure(driver->rtl, master);
    }
}

static void note_busy(void *context, const lcdc_transfer *transfer)
{
    lcdc_driver *driver = context;
    if (transfer->busy_until > transfer->closed) {
        driver->ready_cycle = cycle_at(driver, transfer->busy_until);
    }
}

bool lcdc_driver_open(lcdc_driver *driver, lcdc_error *error)
{
    if (driver->master.name != NULL) {
        driver->rtl = lcdc_rtl_new(driver->master.name);
        if (driver->rtl == NULL) {
            return lcdc_fail_memory(error);
        }
    }
    configure(driver, &driver->master);
    driver->listener = (lcdc_listener){.context = driver, .transfer = note_busy};
    lcdc_bench_listen(driver->bench, &driver->listener);
    const lcdc_pinout *pinout = &lcdc_bench_part(driver->bench)->pins;
    /* Where an enable strobes, the select stays active. */
    uint32_t idle = pinout->strobes | (pinout->of[LCDC_KIND_ENABLE] == 0 ? pinout->of[LCDC_KIND_SELECT] : 0);
    uint32_t high = (pinout->active_low & idle) | res_pin(driver, false);
    return lcdc_driver_set_pins(driver, (lcdc_pins){.high = high, .floating = LCDC_PIN_DB}, error);
}

void lcdc_driver_close(lcdc_driver *driver)
{
    lcdc_bench_unlisten(driver->bench, &driver->listener);
    lcdc_rtl_free(driver->rtl);
}

bool lcdc_driver_set_pins(lcdc_driver *driver, lcdc_pins pins, lcdc_error *error)
{
    uint32_t wired =
        lcdc_bench_wired(driver->bench) & ~lcdc_bench_part(driver->bench)->pins.of[LCDC_KIND_OUTPUT];
    driver->pins = pins;
    driver->pins_applied = driver->bench_time;
    pins = (lcdc_pins){pins.high & wired, pins.unknown & wired, pins.floating & wired};
    return lcdc_bench_apply(driver->bench, driver->bench_time, pins, error);
}

bool lcdc_driver_carry_on(lcdc_driver *driver)
{
    lcdc_time reached = driver->clocked ? time_of(driver, driver->cycle) : driver->now;
    if (!lcdc_progress_update(driver->progress, "running", reached, -1)) {
        lcdc_bench_breach(driver->bench, LCDC_RULE_INCOMPLETE, "%s: interrupted before the vector's end",
                          driver->place);
        driver->stopped = true;
    }
    return !driver->stopped;
}

/* What the module shows to the coming edge. */
static bool read_module(lcdc_driver *driver, lcdc_error *error)
{
    lcdc_drive drive;
    move_to(driver, time_of(driver, driver->cycle));
    if (!lcdc_bench_drive(driver->bench, driver->bench_time, &drive, error)) {
        return false;
    }
    driver->module_cycle =
        drive.next_change > LCDC_MAX_TIME ? UINT64_MAX : cycle_at(driver, drive.next_change);
    driver->inputs.pins = drive.high;
    if (!driver->outputs.sampling) {
        return true;
    }
    uint8_t value = 0;
    bool sampled = lcdc_bench_sample(driver->bench, driver->bench_time, &value, error);
    driver->inputs.pins = (drive.high & ~LCDC_PIN_DB) | value;
    return sampled;
}

static bool show_pins(lcdc_driver *driver, lcdc_error *error)
{
    const lcdc_rtl_outputs *outputs = &driver->outputs;
    lcdc_pins pins = {.floating = outputs->floating};
    pins.high = (outputs->high & ~pins.floating) | res_pin(driver, outputs->resetting);
    if (pins.high == driver->pins.high && pins.floating == driver->pins.floating &&
        driver->pins.unknown == 0) {
        return true;
    }
    move_to(driver, time_of(driver, driver->cycle));
    driver->module_cycle = driver->cycle + 1;
    return lcdc_driver_set_pins(driver, pins, error);
}

/* One rising edge. It moves `now` only if something happens on the pins: see catch_up(). */
static bool tick(lcdc_driver *driver, lcdc_error *error)
{
    if (++driver->ticks % PROGRESS_CYCLES == 0 && !lcdc_driver_carry_on(driver)) {
        return false;
    }
    if ((driver->outputs.sampling || driver->cycle >= driver->module_cycle) && !read_module(driver, error)) {
        return false;
    }
    lcdc_rtl_cycle(driver->rtl, &driver->inputs, &driver->outputs);
    bool shown = show_pins(driver, error);
    driver->cycle++;
    return shown;
}

static void catch_up(lcdc_driver *driver)
{
    lcdc_time edge = time_of(driver, driver->cycle - 1);
    move_to(driver, edge > driver->now ? edge : driver->now);
}

static void start_clock(lcdc_driver *driver)
{
    if (!driver->clocked) {
        uint64_t cycle = cycle_at(driver, driver->bench_time);
        driver->cycle = cycle > driver->cycle ? cycle : driver->cycle;
        driver->module_cycle = 0;
        driver->clocked = true;
    }
}

bool lcdc_driver_reset(lcdc_driver *driver, lcdc_error *error)
{
    if (driver->master.name == NULL) {
        return lcdc_fail(error, "no bundled master drives %s: use `pins`",
                         lcdc_bench_part(driver->bench)->module->title);
    }
    start_clock(driver);
    driver->started = true;
    driver->inputs.reset = true;
    bool ticked = tick(driver, error);
    driver->inputs.reset = false;
    catch_up(driver);
    return ticked;
}

static bool tick_until(lcdc_driver *driver, const bool *condition, lcdc_error *error)
{
    for (uint64_t waited = 0; !*condition; waited++) {
        if (waited >= driver->patience && driver->cycle >= driver->ready_cycle + driver->patience) {
            catch_up(driver);
            lcdc_bench_breach(driver->bench, LCDC_RULE_SIMULATION,
                              "%s: %s gave up after %s, because the module never looked ready", driver->place,
                              driver->master.name, lcdc_say_time(time_of(driver, waited)).text);
            driver->stopped = true;
            return false;
        }
        if (!tick(driver, error)) {
            return false;
        }
    }
    catch_up(driver);
    return true;
}

/* The synchronisers are out of date after the clock has stood still. */
static bool resume(lcdc_driver *driver, lcdc_error *error)
{
    bool stood_still = !driver->clocked;
    if (!driver->started) {
        return lcdc_driver_reset(driver, error);
    }
    start_clock(driver);
    for (unsigned count = 0; stood_still && count < SYNCHRONISER_CYCLES; count++) {
        if (!tick(driver, error)) {
            return false;
        }
    }
    return true;
}

bool lcdc_driver_await_ready(lcdc_driver *driver, lcdc_error *error)
{
    return resume(driver, error) && tick_until(driver, &driver->outputs.ready, error);
}

/* Up to the edge at which the next access could start. */
static bool finish_access(lcdc_driver *driver, lcdc_error *error)
{
    if (!driver->clocked) {
        return true;
    }
    bool finished = tick_until(driver, &driver->outputs.ready, error) && tick(driver, error);
    catch_up(driver);
    return finished;
}

bool lcdc_driver_transfer(lcdc_driver *driver, bool read, bool data, uint8_t *value, lcdc_error *error)
{
    lcdc_request *request = &driver->inputs.request;
    if (!resume(driver, error)) {
        return false;
    }
    *request = driver->target;
    request->read = read;
    request->data = data;
    request->value = *value;
    driver->inputs.valid = true;
    bool taken = tick_until(driver, &driver->outputs.ready, error) && tick(driver, error);

    /* A host may change its mind once the request is taken, so no later strobe may depend on it. */
    driver->inputs.valid = false;
    *request = (lcdc_request){!read, !data, request->chip ^ 3U, !request->both_chips, (uint8_t) ~*value};
    if (!taken || !tick_until(driver, read ? &driver->outputs.responds : &driver->outputs.done, error)) {
        return false;
    }
    if (read) {
        *value = driver->outputs.response;
    }
    return true;
}

bool lcdc_driver_retime(lcdc_driver *driver, const lcdc_master *master, lcdc_error *error)
{
    if (!finish_access(driver, error)) {
        return false;
    }
    configure(driver, master);
    return true;
}

bool lcdc_driver_take_pins(lcdc_driver *driver, lcdc_error *error)
{
    bool finished = finish_access(driver, error);
    driver->clocked = false;
    return finished;
}

bool lcdc_driver_wait(lcdc_driver *driver, lcdc_time time, lcdc_error *error)
{
    if (time > LCDC_MAX_TIME - driver->now) {
        return lcdc_fail(error, "a run can last at most %s", lcdc_say_time(LCDC_MAX_TIME).text);
    }
    lcdc_time end = driver->now + time;
    uint64_t end_cycle = cycle_at(driver, end);
    for (unsigned idle = 0; driver->clocked && driver->cycle < end_cycle;) {
        idle = driver->outputs.ready ? idle + 1 : 0;
        if (idle == SYNCHRONISER_CYCLES && end_cycle - driver->cycle > SYNCHRONISER_CYCLES) {
            driver->cycle = end_cycle - SYNCHRONISER_CYCLES;
        }
        if (!tick(driver, error)) {
            return false;
        }
    }
    move_to(driver, end);
    return true;
}

bool lcdc_driver_settle(lcdc_driver *driver, lcdc_error *error)
{
    if (driver->pins_applied == driver->bench_time) {
        driver->bench_time++;
    }
    return lcdc_bench_drive(driver->bench, driver->bench_time, &driver->answer, error);
}
