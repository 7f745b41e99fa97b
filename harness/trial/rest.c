#include "harness/trial/rest.h"

#include <stdio.h>
#include <string.h>

#include "harness/base/units.h"

/* A whole number of periods of any prescaler that makes milliseconds. */
#define INTERVAL (100 * LCDC_MS)

enum { BY_CLOCK, BY_TRANSFER, MOST_TRIES = 16 };

typedef struct comparison {
    lcdc_rest *rest;
    unsigned slot;
    bool compares, keeps, differs;
    size_t next;
} comparison;

void lcdc_rest_begin(lcdc_rest *rest, lcdc_rig *rig, lcdc_time now)
{
    uint64_t hz = rig->board.clock_count > 0 ? rig->board.clocks[0].hz : 0;
    rest->rig = rig;
    rest->interval = hz > 0 ? lcdc_clock_edge(hz, 2 * lcdc_clock_cycles(hz, INTERVAL)) : INTERVAL;
    rest->due = rig->core->simulator->survey != NULL ? now + rest->interval : LCDC_NEVER;
}

/* A clock moves for ever, and any other input only by a script, which is over by now. */
static bool is_input(const lcdc_schematic *schematic, uint32_t bit)
{
    const lcdc_variable *nets = schematic->nets.items;
    for (const lcdc_variable *net = nets; net < nets + schematic->scopes.items[0].end_net; net++) {
        if (net->signal.direction == LCDC_INPUT && bit - net->bits.first < net->bits.count) {
            return true;
        }
    }
    return false;
}

/* By its last name alone, so a namesake can make it count, as does a name that the schematic lacks. */
static bool reaches_pins(lcdc_rig *rig, const char *name)
{
    if (name[0] == '\0' || !lcdc_rig_follow_wires(rig, NULL) || rig->distances == NULL) {
        return true;
    }
    const lcdc_schematic *schematic = rig->schematic;
    bool known = false;
    LCDC_EACH (net, schematic->nets) {
        bool same = strcmp(net->signal.name, name) == 0;
        known |= same;
        for (uint32_t bit = net->bits.first; same && bit < net->bits.first + net->bits.count; bit++) {
            uint32_t root = lcdc_schematic_root(schematic, bit, NULL);
            if (rig->distances[root] != 0 && !is_input(schematic, root)) {
                return true;
            }
        }
    }
    return !known;
}

static void visit(void *context, const char *name, uint64_t hash)
{
    comparison *with = context;
    lcdc_rest *rest = with->rest;
    if (with->next == rest->variables.count) {
        LCDC_ADD(&rest->arena, rest->variables, (lcdc_rest_variable){0});
    }
    lcdc_rest_variable *variable = &rest->variables.items[with->next++];
    if (with->compares && !with->differs && variable->hashes[with->slot] != hash) {
        if (variable->reach == LCDC_REACH_UNASKED) {
            variable->reach = reaches_pins(rest->rig, name) ? LCDC_REACH_PINS : LCDC_REACH_NONE;
        }
        with->differs = variable->reach == LCDC_REACH_PINS;
        snprintf(rest->counter, sizeof rest->counter, "%s", with->differs ? name : "");
    }
    variable->hashes[with->slot] = with->keeps ? hash : variable->hashes[with->slot];
}

static bool is_as_before(void *run, comparison with)
{
    with.rest->sees_all = with.rest->rig->core->simulator->survey(run, visit, &with);
    return with.rest->sees_all && with.compares && !with.differs;
}

void lcdc_rest_take(lcdc_rest *rest, const lcdc_settling *settling, const lcdc_transfer *transfer)
{
    if (!rest->looked || settling->at_rest || rest->distinct_transfers != settling->distinct_transfers) {
        return;
    }
    /* A refresh has many polls that are alike, so those serve only where there is nothing else. */
    bool poll = transfer->read && !transfer->data;
    if (!rest->marked && (!poll || transfer->closed - settling->latest >= rest->interval)) {
        rest->mark = settling->latest_key;
        rest->marks_poll = poll;
        rest->awaits_edge = true;
    }
    rest->awaits_edge |= rest->marked && rest->tries < MOST_TRIES && rest->marks_poll == poll &&
                         rest->mark == settling->latest_key;
}

void lcdc_rest_look(lcdc_rest *rest, void *run, lcdc_time now, bool pins_moved, lcdc_settling *settling)
{
    if (rest->due != LCDC_NEVER && rest->distinct_transfers != settling->distinct_transfers) {
        rest->distinct_transfers = settling->distinct_transfers;
        rest->looked = rest->marked = rest->awaits_edge = false;
        rest->due = now + rest->interval;
    }
    if (rest->awaits_edge && pins_moved) {
        settling->at_rest |= is_as_before(
            run, (comparison){
                     .rest = rest, .slot = BY_TRANSFER, .compares = rest->marked, .keeps = !rest->marked});
        rest->tries = rest->marked ? rest->tries + 1 : 0;
        rest->marked = true;
        rest->awaits_edge = false;
    }
    if (now >= rest->due) {
        /* A core with a bus may have nothing to send by itself. */
        bool may_rest = settling->transfers > 0 || rest->rig->host != NULL;

        settling->at_rest |=
            !settling->at_rest && may_rest &&
            is_as_before(
                run, (comparison){.rest = rest, .slot = BY_CLOCK, .compares = rest->looked, .keeps = true});
        rest->looked = may_rest;
        rest->marked &= rest->tries < MOST_TRIES;
        rest->due = now + rest->interval;
    }
}
