#include "harness/report/page/edges.h"

#include <string.h>

#include "harness/report/json.h"

void lcdc_edges_add(lcdc_edges *edges, lcdc_time time, const lcdc_pins *pins, const lcdc_drive *drive)
{
    lcdc_edge *edge = &edges->recent[edges->count++ % LCDC_EDGES_BEFORE];
    *edge = (lcdc_edge){
        time, {pins->high, pins->unknown, pins->floating}, drive->driven, drive->high, drive->phase};
    for (size_t rule = 0; edges->count <= edges->filling_until && rule < LCDC_RULE_COUNT; rule++) {
        lcdc_snapshot *snapshot = &edges->snapshots[rule];
        if (snapshot->count < snapshot->room) {
            snapshot->edges[snapshot->count++] = *edge;
        }
    }
}

void lcdc_edges_finding(lcdc_edges *edges, const lcdc_finding *finding)
{
    lcdc_snapshot *snapshot = &edges->snapshots[finding->rule];
    if (snapshot->room > 0) {
        return;
    }
    uint64_t oldest = edges->count > LCDC_EDGES_BEFORE ? edges->count - LCDC_EDGES_BEFORE : 0;
    for (uint64_t index = oldest; index < edges->count; index++) {
        snapshot->edges[snapshot->count++] = edges->recent[index % LCDC_EDGES_BEFORE];
    }
    snapshot->room = snapshot->count + LCDC_EDGES_AFTER;
    edges->filling_until = edges->count + LCDC_EDGES_AFTER;
}

/* [time, value] for each change of the pins in `mask` or, without any, of who drives the bus. */
static json_t *lane_json(const lcdc_bench *bench, const lcdc_snapshot *snapshot, const char *label,
                         const char *kind, uint32_t mask)
{
    json_t *changes = json_array();
    lcdc_levels last = {""};
    for (const lcdc_edge *edge = snapshot->edges; edge < snapshot->edges + snapshot->count; edge++) {
        lcdc_net net =
            lcdc_net_resolve(bench, edge->pins,
                             &(lcdc_drive){.driven = edge->driven, .high = edge->high, .phase = edge->phase});
        lcdc_levels levels = lcdc_levels_of(net.pins, mask);
        if (mask == 0) {
            snprintf(levels.text, sizeof levels.text, "%s", net.driver);
        }
        if (strcmp(levels.text, last.text) != 0) {
            changes = lcdc_json_push(changes, json_pack("[os]", lcdc_json_time(edge->time), levels.text));
        }
        last = levels;
    }
    return json_pack("{ss ss so}", "label", label, "kind", kind, "changes", changes);
}

json_t *lcdc_edges_json(const lcdc_edges *edges, const lcdc_bench *bench, lcdc_rule rule)
{
    const lcdc_snapshot *snapshot = &edges->snapshots[rule];
    json_t *lanes = json_array();
    for (const lcdc_role *role = lcdc_bench_part(bench)->connector->roles; role->name != NULL; role++) {
        uint32_t mask = role->pins & lcdc_bench_wired(bench);
        const char *kind = (mask & (mask - 1)) != 0                             ? "bus"
                           : (mask & lcdc_bench_part(bench)->pins.strobes) != 0 ? "strobe"
                                                                                : "pin";
        if (mask != 0) {
            lanes = lcdc_json_push(
                lanes,
                lane_json(bench, snapshot, mask == LCDC_PIN_DB_HIGH ? "DB7..4" : role->label, kind, mask));
        }
    }
    if (lcdc_bench_view(bench) != LCDC_VIEW_RECORDED) {
        lanes = lcdc_json_push(lanes, lane_json(bench, snapshot, "driver", "driver", 0));
    }
    bool cut_short = snapshot->count > 0 && snapshot->count == snapshot->room;
    lcdc_time end = cut_short ? snapshot->edges[snapshot->count - 1].time : lcdc_bench_now(bench);
    return json_pack("{so so}", "lanes", lanes, "end_ns", lcdc_json_time(end));
}
