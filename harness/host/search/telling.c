#include "harness/host/search/telling.h"

#include "harness/base/units.h"
#include "harness/bench/terms/options.h"
#include "models/words.h"

#include <inttypes.h>
#include <jansson.h>

enum { TEXT_SIZE = 900, MOVES_IN_WORDS = 3 };

static const char *const kind_names[] = {"command", "data", "text", "restart", "data read", "status read"};

static void add_address(const lcdc_rig *rig, const lcdc_channel *channel, char *text)
{
    const lcdc_host_bus *bus = rig->host;
    for (unsigned side = 0; side < bus->side_count; side++) {
        if ((channel->address >> side & 1U) != 0 || (channel->address == 0 && side == 0)) {
            lcdc_append(text, TEXT_SIZE, " %s=%d", lcdc_slice_say(&rig->top, bus->sides[side]).text,
                        channel->address != 0);
        }
    }
    if (lcdc_bus_has(bus, LCDC_ROLE_ADDRESS)) {
        lcdc_append(text, TEXT_SIZE, " at %Xh", channel->address);
    }
    if (channel->bits != 0 && channel->kind != LCDC_CHANNEL_RESTART) {
        lcdc_append(text, TEXT_SIZE, " with bit %d", __builtin_ctzll(channel->bits));
    }
    if (channel->bytes > 1) {
        lcdc_append(text, TEXT_SIZE, " as pixels of %u bytes", channel->bytes);
    }
}

void lcdc_tell_map(const lcdc_rig *rig, const lcdc_host_map *map, lcdc_bench *bench)
{
    char text[TEXT_SIZE] = "";
    for (lcdc_channel_kind kind = 0; kind < LCDC_CHANNEL_KINDS; kind++) {
        const lcdc_channel *first = lcdc_map_find(map, kind);
        size_t more = 0;
        for (size_t index = 0; index < map->count; index++) {
            more += map->channels[index].kind == kind;
        }
        if (first != NULL) {
            lcdc_append(text, sizeof text, "%s%s", text[0] != '\0' ? ", " : "", kind_names[kind]);
            add_address(rig, first, text);
            lcdc_append(text, sizeof text, more > 1 ? " and %zu more" : "", more - 1);
        }
    }
    lcdc_bench_note(bench, LCDC_NOTE_SETUP, "map", "%s", text);
    if (!map->starts || !map->keeps_waits) {
        lcdc_bench_note(bench, LCDC_NOTE_REMARK, "host's part",
                        "the core leaves %s to its host%s. lcdcheck's host did that, and yours must too",
                        map->starts        ? "the display's waits"
                        : map->keeps_waits ? "the start-up"
                                           : "the start-up and the display's waits",
                        map->drops ? ", and drops a write that comes while it is busy" : "");
    }
    if (map->unknown[0] != '\0') {
        lcdc_bench_note(
            bench, LCDC_NOTE_WARNING, "not probed",
            "a write to %s moves the pins in a way that is not understood, so the host left that alone",
            map->unknown);
    }
}

void lcdc_tell_traffic(const lcdc_traffic *traffic, unsigned early_tries, lcdc_bench *bench)
{
    const lcdc_bus_kind *kind = traffic->rig->host->kind;
    const struct {
        const char *name;
        bool covered;
    } habits[] = {{"special bytes", lcdc_map_find(traffic->map, LCDC_CHANNEL_COMMAND) != NULL},
                  {"bursts", traffic->longest_burst > 1 && traffic->map->keeps_waits},
                  {"noise on idle inputs", traffic->transfers > 0},
                  {"requests during the start-up", early_tries > 0},
                  {"requests at the end of a wait", traffic->aimed > 0},
                  {"reads", traffic->reads > 0},
                  {"restarts", traffic->restarts > 0},
                  {"resets (--host-resets)", traffic->resets > 0},
                  {kind->freedoms, true},
                  {kind->untried, false}};
    char texts[2][TEXT_SIZE] = {"", ""};
    json_t *lists[2] = {json_array(), json_array()};
    for (size_t index = 0; index < LCDC_COUNT(habits); index++) {
        if (habits[index].name != NULL) {
            char *text = texts[habits[index].covered];
            lcdc_append(text, TEXT_SIZE, "%s%s", text[0] != '\0' ? "; " : "", habits[index].name);
            json_array_append_new(lists[habits[index].covered], json_string(habits[index].name));
        }
    }
    const struct lcdc_host_wishes *wishes = &traffic->rig->request->host;
    lcdc_bench_note(bench, LCDC_NOTE_SETUP, "host", "%s, %" PRIu64 " transfer%s with seed %" PRIu64,
                    kind->name, traffic->transfers, traffic->transfers == 1 ? "" : "s", wishes->seed);
    lcdc_bench_note(bench, LCDC_NOTE_REMARK, "host tried", "%s", texts[true]);
    lcdc_bench_note(bench, LCDC_NOTE_REMARK, "not tried", "%s", texts[false]);
    lcdc_bench_attach(bench, "host",
                      json_pack("{ss sI sI ss ss so so}", "bus", kind->name, "seed", (json_int_t)wishes->seed,
                                "transfers", (json_int_t)traffic->transfers, "start_up",
                                traffic->map->starts ? "core" : "host", "waits",
                                traffic->map->keeps_waits ? "core" : "host", "covered", lists[true],
                                "not_covered", lists[false]));
}

static const char *meaning_of(const lcdc_host_map *map, const lcdc_access *access)
{
    const lcdc_channel *channel = lcdc_channel_of(map, access);
    return channel != NULL ? kind_names[channel->kind] : "status";
}

void lcdc_tell_moves(const lcdc_host_map *map, const lcdc_moves *log, lcdc_bench *bench)
{
    char text[TEXT_SIZE] = "";
    size_t first = log->count > MOVES_IN_WORDS ? log->count - MOVES_IN_WORDS : 0;
    if (first > 0) {
        lcdc_append(text, sizeof text, "after %zu other transfers", first);
    } else {
        lcdc_append(text, sizeof text, "%s the start-up",
                    !map->starts                     ? "for"
                    : log->items[0].gap < map->ready ? "during"
                                                     : "after");
    }
    for (const lcdc_move *move = log->items + first; move < log->items + log->count; move++) {
        if (move > log->items + first) {
            lcdc_append(text, sizeof text,
                        move->gap == 0   ? "; at once"
                        : move->gap == 1 ? "; a cycle later"
                                         : "; %" PRIu64 " cycles later",
                        move->gap);
        }
        if (move->kind == LCDC_MOVE_RESET || move->access.reads) {
            lcdc_append(text, sizeof text,
                        move->kind == LCDC_MOVE_RESET ? " it reset the core" : " it read address %Xh",
                        move->access.address);
        } else {
            lcdc_append(text, sizeof text, " it wrote %s %02" PRIX64 "h", meaning_of(map, &move->access),
                        move->access.data);
        }
        lcdc_append(
            text, sizeof text, "%s%s",
            (move->access.style & LCDC_STYLE_NOISE) != 0 ? " and changed its lines as soon as it could" : "",
            (move->access.style & UINT8_MAX & ~(uint32_t)LCDC_STYLE_NOISE) != 0
                ? " (with more of the bus's freedoms)"
                : "");
    }
    lcdc_bench_note(bench, LCDC_NOTE_REMARK, "host did", "%s. --replay FILE.vec writes that as a script",
                    text);
}

void lcdc_tell_opening(const lcdc_options *options, lcdc_rule rule, lcdc_buffer *script)
{
    lcdc_buffer_format(script, LCDC_REPLAY_OPENING ", as it breaks the rule %s. Play it with --script.\n",
                       lcdc_rule_name(rule));
    /* Without its start-up, the traffic may not tell the module. */
    static const char *const kept[] = {"module", "bus", "size", "backpack", "start"};
    for (size_t index = 0; index < LCDC_COUNT(kept); index++) {
        if (lcdc_options_get(options, kept[index]) != NULL) {
            lcdc_buffer_format(script, "%s %s\n", kept[index], lcdc_options_get(options, kept[index]));
        }
    }
}

void lcdc_tell_script(const lcdc_rig *rig, const lcdc_options *options, const lcdc_moves *log, lcdc_rule rule,
                      lcdc_buffer *script)
{
    lcdc_tell_opening(options, rule, script);
    lcdc_buffer_format(script, "%s", rule == LCDC_RULE_HOST_DATA ? "check host\n" : "");
    size_t clock = lcdc_bus_clock(rig);
    LCDC_EACH (move, *log) {
        if (move->gap > 0) {
            lcdc_buffer_format(script, "wait %" PRIu64 " clocks%s%s\n", move->gap, clock > 0 ? " of " : "",
                               clock > 0 ? rig->board.clocks[clock].name : "");
        }
        const lcdc_access *access = &move->access;
        lcdc_buffer_format(script,
                           move->kind == LCDC_MOVE_RESET ? "reset"
                           : access->reads               ? "read 0x%X"
                                                         : "write 0x%X 0x%02" PRIX64,
                           access->address, access->data);
        lcdc_buffer_format(script, access->style != 0 ? " style 0x%X\n" : "\n", access->style);
    }
}
