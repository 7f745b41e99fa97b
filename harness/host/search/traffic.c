#include "harness/host/search/traffic.h"

#include "harness/base/units.h"
#include "harness/bench/terms/options.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_KEPT = 1 << 14, LONGEST_BURST = 128, NEAR = 8, EARLY_MOVES = 3 };

#define LONGEST_GAP (2 * LCDC_MS)
#define START_PAUSE (5 * LCDC_MS)
#define LONGEST_WAIT (120 * LCDC_MS)

/* SplitMix64. */
uint64_t lcdc_random_next(uint64_t *state)
{
    uint64_t value = *state += UINT64_C(0x9E3779B97F4A7C15);
    value = (value ^ value >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    value = (value ^ value >> 27) * UINT64_C(0x94D049BB133111EB);
    return value ^ value >> 31;
}

uint64_t lcdc_random_spread(uint64_t *state, uint64_t most)
{
    uint64_t bound = most >> lcdc_random_next(state) % (64 - (unsigned)__builtin_clzll(most | 1));
    return bound - lcdc_random_next(state) % (bound / 2 + 1);
}

static uint64_t below(lcdc_traffic *traffic, uint64_t bound)
{
    return bound > 0 ? lcdc_random_next(&traffic->random) % bound : 0;
}

/* Any of this kind that goes to one of these chips, or to none; or NULL. */
static const lcdc_channel *pick(lcdc_traffic *traffic, lcdc_channel_kind kind, unsigned chips)
{
    const lcdc_channel *picked = NULL;
    uint64_t count = 0;
    for (const lcdc_channel *channel = traffic->map->channels;
         channel < traffic->map->channels + traffic->map->count; channel++) {
        picked = channel->kind == kind && (channel->chips == 0 || (channel->chips & chips) != 0) &&
                         below(traffic, ++count) == 0
                     ? channel
                     : picked;
    }
    return picked;
}

static const lcdc_channel *pick_data(lcdc_traffic *traffic)
{
    return pick(traffic, traffic->map->repaints ? LCDC_CHANNEL_CELL : LCDC_CHANNEL_DATA, UINT32_MAX);
}

/* A core that takes no commands may give a meaning to any byte that is no letter. */
static uint64_t any_data(lcdc_traffic *traffic, const lcdc_channel *channel)
{
    static const uint8_t special[] = {0x00, 0x01, 0x02, 0x03, 0x80, 0xFF};
    if (channel->bytes == 1 && lcdc_map_find(traffic->map, LCDC_CHANNEL_COMMAND) == NULL) {
        return '!' + below(traffic, '~' - '!');
    }
    uint64_t word = 0;
    for (unsigned index = 0; index < channel->bytes; index++) {
        word = word << 8 | (below(traffic, 4) == 0 ? special[below(traffic, sizeof special)]
                                                   : below(traffic, UINT8_MAX + 1));
    }
    return word;
}

static lcdc_move any_move(lcdc_traffic *traffic, const lcdc_channel *channel, uint64_t value)
{
    const lcdc_host_map *map = traffic->map;
    uint32_t style = (uint32_t)below(traffic, 1U << LCDC_STYLE_ADDRESS) &
                     (below(traffic, 2) == 0 ? LCDC_STYLE_NOISE : UINT32_MAX);
    style &= map->harmless_count > 0 && traffic->rig->host->kind == &lcdc_axi_lite
                 ? UINT32_MAX
                 : ~(uint32_t)LCDC_STYLE_BESIDE;
    uint32_t other = (style & LCDC_STYLE_BESIDE) != 0 ? map->harmless[below(traffic, map->harmless_count)]
                                                      : map->channels[below(traffic, map->count)].address;
    return (lcdc_move){.access = {channel->kind >= LCDC_CHANNEL_READ_DATA, channel->address,
                                  style | other << LCDC_STYLE_ADDRESS, value | channel->bits}};
}

void lcdc_traffic_plan_early(lcdc_traffic *traffic)
{
    traffic->moves.count = 0;
    for (unsigned index = 0; index < EARLY_MOVES; index++) {
        const lcdc_channel *channel = pick_data(traffic);
        lcdc_move move = any_move(traffic, channel, any_data(traffic, channel));
        move.gap = index == 0
                       ? traffic->map->ready - lcdc_random_spread(&traffic->random, traffic->map->ready - 1)
                       : below(traffic, 2);
        (void)LCDC_PUSH(traffic->moves, move);
    }
}

/* Half aim at the moment when the core last took a request after one of this kind. */
static uint64_t any_gap(lcdc_traffic *traffic, const lcdc_playing *playing)
{
    uint64_t busy = traffic->busy[traffic->after], choice = below(traffic, 8);
    if (choice < 4 && busy > NEAR) {
        traffic->aimed++;
        return busy - NEAR - 1 + below(traffic, NEAR + 4);
    }
    return choice < 5    ? 0
           : choice == 5 ? below(traffic, NEAR + 1)
                         : lcdc_random_spread(&traffic->random, lcdc_playing_cycles(playing, LONGEST_GAP));
}

/* `kind` is as in `after`. */
static void make(lcdc_traffic *traffic, lcdc_playing *playing, lcdc_move move, unsigned kind)
{
    lcdc_moves *moves = &traffic->moves;
    if (!lcdc_playing_goes_on(playing)) {
        return;
    }
    move.gap += moves->count == 0 ? traffic->map->ready : 0;
    lcdc_playing_make(playing, &move);
    if (move.gap == 0 && moves->count > 0 && move.kind == LCDC_MOVE_ACCESS && move.end - move.began > NEAR) {
        traffic->busy[traffic->after] = move.end - moves->items[moves->count - 1].end;
    }
    if (moves->count == MOST_KEPT) {
        moves->count = MOST_KEPT / 2;
        memmove(moves->items, moves->items + moves->count, moves->count * sizeof move);
    }
    (void)LCDC_PUSH(*moves, move);
    traffic->after = kind;
    traffic->transfers += move.kind == LCDC_MOVE_ACCESS;
}

/* Gives the next phrase, or NULL. See lcdc_phrases. */
static const char *say(lcdc_traffic *traffic, lcdc_playing *playing, const char *phrase, unsigned chips,
                       unsigned kind, lcdc_time pause)
{
    while (*phrase != '\0' && *phrase != ';') {
        bool data = *phrase == '=';
        char *rest = NULL;
        uint64_t value = strtoul(phrase + data, &rest, 16);
        value ^= *rest == '/' ? strtoul(rest + 1, &rest, 16) & below(traffic, UINT8_MAX + 1) : 0;
        const lcdc_channel *channel = pick(traffic, data ? LCDC_CHANNEL_DATA : LCDC_CHANNEL_COMMAND, chips);
        if (channel != NULL && channel->bytes == 1) {
            lcdc_move move = any_move(traffic, channel, value);
            move.gap = pause > 0 ? 0 : any_gap(traffic, playing);
            move.pause = strncmp(rest, " ~", 2) == 0 ? LONGEST_WAIT : pause;
            make(traffic, playing, move, kind);
            chips = channel->chips & -channel->chips;
        }
        phrase = rest + strspn(rest, " ~");
    }
    return *phrase == ';' ? phrase + 1 : NULL;
}

static void draw(lcdc_traffic *traffic, lcdc_playing *playing, uint64_t count)
{
    const lcdc_channel *channel = pick_data(traffic);
    const char *opening = traffic->rig->part.module->chip->phrases.draw;
    if (opening != NULL && traffic->after != 0) {
        say(traffic, playing, opening, channel->chips, 0, 0);
    }
    for (uint64_t index = 0; index < count; index++) {
        lcdc_move move = any_move(traffic, channel, any_data(traffic, channel));
        move.gap = index == 0 ? any_gap(traffic, playing) : 0;
        make(traffic, playing, move, 0);
    }
    traffic->longest_burst = count > traffic->longest_burst ? count : traffic->longest_burst;
}

static void command(lcdc_traffic *traffic, lcdc_playing *playing)
{
    const char *phrases[LCDC_MOST_PHRASES] = {traffic->rig->part.module->chip->phrases.usual};
    unsigned count = 1;
    for (const char *next = phrases[0]; (next = strchr(next, ';')) != NULL;) {
        phrases[count++] = ++next;
    }
    unsigned chosen = (unsigned)below(traffic, count);
    say(traffic, playing, phrases[chosen], UINT32_MAX, chosen + 1, 0);
}

/* A restart or a reset comes soon after a write, while that is on the pins. */
static void disturb(lcdc_traffic *traffic, lcdc_playing *playing, lcdc_move move)
{
    draw(traffic, playing, 1);
    move.gap = lcdc_random_spread(&traffic->random, lcdc_playing_cycles(playing, 4 * LCDC_US));
    make(traffic, playing, move, LCDC_MOST_PHRASES);
}

static void start_up(lcdc_traffic *traffic, lcdc_playing *playing)
{
    const lcdc_module *module = traffic->rig->part.module;
    bool whole =
        !traffic->map->starts && lcdc_options_get(lcdc_bench_options(playing->board->bench), "start") == NULL;
    for (unsigned chip = 0; chip < module->chip_count; chip++) {
        for (const char *phrase = whole ? module->chip->phrases.start : NULL; phrase != NULL;) {
            phrase = say(traffic, playing, phrase, 1U << chip, LCDC_MOST_PHRASES, START_PAUSE);
        }
        say(traffic, playing, module->chip->phrases.usual, 1U << chip, 1, 0);
    }
}

void lcdc_traffic_play(lcdc_traffic *traffic, lcdc_playing *playing, uint64_t transfers, uint64_t most_cycles)
{
    const lcdc_moves *moves = &traffic->moves;
    traffic->moves.count = 0;
    traffic->after = LCDC_MOST_PHRASES;
    start_up(traffic, playing);
    while (traffic->transfers < transfers && lcdc_playing_goes_on(playing) &&
           (moves->count == 0 || moves->items[moves->count - 1].end < most_cycles)) {
        uint64_t choice = below(traffic, 400), left = transfers - traffic->transfers;
        const lcdc_channel *other = pick(traffic,
                                         choice < 16       ? LCDC_CHANNEL_RESTART
                                         : choice % 2 == 0 ? LCDC_CHANNEL_READ_DATA
                                                           : LCDC_CHANNEL_READ_STATUS,
                                         0);
        if (choice < 16 && other != NULL) {
            traffic->restarts++;
            disturb(traffic, playing, any_move(traffic, other, 0));
        } else if (choice >= 16 && choice < 20 && traffic->rig->request->host.resets &&
                   traffic->rig->reset_count > 0) {
            traffic->resets++;
            disturb(traffic, playing, (lcdc_move){.kind = LCDC_MOVE_RESET});
        } else if (choice >= 20 && choice < 60 && other != NULL) {
            lcdc_move move = any_move(traffic, other, 0);
            move.gap = any_gap(traffic, playing);
            traffic->reads++;
            make(traffic, playing, move, LCDC_MOST_PHRASES);
        } else if (choice >= 300) {
            command(traffic, playing);
        } else {
            uint64_t count = choice >= 298 ? LONGEST_BURST >> below(traffic, 3) : 1;
            draw(traffic, playing, count < left ? count : left);
        }
    }
}
