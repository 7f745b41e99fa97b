#include "harness/trial/undefined.h"

#include "harness/base/units.h"
#include "harness/bench/bench.h"

#include <stdio.h>

static bool are_alike(lcdc_write_seen a, lcdc_write_seen b)
{
    return a.time == b.time && a.data == b.data && a.value == b.value;
}

static void report(const lcdc_run *run, const lcdc_run *other, size_t index)
{
    lcdc_write_seen own = run->writes.items[index];
    char message[200] = "";
    lcdc_append(message, sizeof message,
                "this write depends on a value that Verilog leaves undefined: it is %s %02Xh if that is all "
                "zeros, and ",
                own.data ? "data" : "command", own.value);
    if (index < other->writes.count && other->writes.items[index].time == own.time) {
        lcdc_append(message, sizeof message, "%s %02Xh if all ones",
                    other->writes.items[index].data ? "data" : "command", other->writes.items[index].value);
    } else {
        lcdc_append(message, sizeof message, "does not come then if all ones");
    }
    lcdc_bench_raise(run->bench, LCDC_RULE_UNDEFINED_LEVEL, true, own.time, message,
                     "look for an index past the end of an array or vector, or an x that is assigned; "
                     "--simulator icarus shows the x");
}

bool lcdc_undefined_check(lcdc_rig *rig, const lcdc_run *run, lcdc_error *error)
{
    /* After its last new transfer, the core only repeats itself. */
    size_t count = run->writes.count;
    while (count > 0 && run->writes.items[count - 1].time > run->latest_new) {
        count--;
    }
    if (count == 0 || run->stop == LCDC_STOP_INTERRUPTED) {
        return true;
    }
    lcdc_trial trial = {.activity = "trying undefined values",
                        .options = rig->options,
                        .until = run->writes.items[count - 1].time + LCDC_US,
                        .setup.undefined_ones = true};
    lcdc_run other;
    if (!lcdc_trial_run(rig, &trial, &other, error)) {
        return false;
    }
    size_t index = 0;
    while (index < count && index < other.writes.count &&
           are_alike(run->writes.items[index], other.writes.items[index])) {
        index++;
    }
    if (index < count && other.stop != LCDC_STOP_INTERRUPTED) {
        report(run, &other, index);
    }
    lcdc_run_discard(rig, &other);
    return true;
}
