#include "harness/host/search/probing.h"

#include "harness/base/units.h"

#include <string.h>

enum {
    ALL_UP_TO_BITS = 5,
    LOW_ADDRESSES = 16,
    WORD_BYTES = 4,
    HIGHEST_FLAG = 12,
    BURST = 140,
    MARKS = 2,
    MOST_SLOW_CYCLES = 12000000
};

/* After the last byte of its start-up, a core may still be waiting. */
#define AFTER_START (10 * LCDC_MS)
#define USUAL_POWER_ON (50 * LCDC_MS)

typedef struct prober {
    lcdc_laboratory *lab;
    lcdc_host_map *map;
    const lcdc_host_bus *bus;
    uint8_t marks[MARKS];
    bool answered; /* some write was */
    const char *doubt;
} prober;

static size_t count_addresses(const prober *self)
{
    unsigned bits = lcdc_bus_address_bits(self->bus);
    return bits <= ALL_UP_TO_BITS ? 1U << bits : 2 * LOW_ADDRESSES;
}

/* Of a wide address: the low ones, and then those of further words. */
static uint32_t address_at(const prober *self, size_t index)
{
    bool all = lcdc_bus_address_bits(self->bus) <= ALL_UP_TO_BITS || index < LOW_ADDRESSES;
    uint64_t address = all ? index : LOW_ADDRESSES + (index - LOW_ADDRESSES) * WORD_BYTES;
    return (uint32_t)(address &
                      (lcdc_bus_address_bits(self->bus) < 32 ? (1U << lcdc_bus_address_bits(self->bus)) - 1
                                                             : UINT32_MAX));
}

static lcdc_move writing(const lcdc_channel *channel, uint8_t mark, uint64_t gap)
{
    /* The bytes of a pixel differ, so that their order shows. */
    uint64_t word =
        ((UINT64_C(0x010101) * mark ^ 0x0A0500) & ((UINT64_C(1) << 8 * channel->bytes) - 1)) | channel->bits;
    return (lcdc_move){.gap = gap, .access = {.address = channel->address, .data = word}};
}

static lcdc_move reading(uint32_t address, uint64_t gap)
{
    return (lcdc_move){.gap = gap, .access = {.reads = true, .address = address}};
}

static lcdc_move watching(uint8_t mark)
{
    return (lcdc_move){.kind = LCDC_MOVE_WATCH, .access.data = mark};
}

#define NOTING ((lcdc_move){.kind = LCDC_MOVE_NOTE})

static void add_channel(const prober *self, lcdc_channel channel)
{
    if (self->map->count < LCDC_MAX_CHANNELS) {
        self->map->channels[self->map->count++] = channel;
    }
}

/* Whether a chip got the bytes of both words and no others, but for commands beside data. */
static bool arrived(const lcdc_sighting *seen, const lcdc_channel *channel, const lcdc_move *moves,
                    unsigned chip, bool *added)
{
    unsigned next = 0;
    bool data = channel->kind == LCDC_CHANNEL_DATA;
    for (const struct lcdc_seen *write = seen->writes; write < seen->writes + seen->write_count; write++) {
        bool fits =
            next < MARKS * channel->bytes && write->data == data &&
            write->value == lcdc_channel_byte(channel, moves[(size_t)2 * (next / channel->bytes)].access.data,
                                              next % channel->bytes);
        if (write->chip == chip && !fits && (write->data || !data)) {
            return false;
        }
        next += write->chip == chip && fits;
        *added |= write->chip == chip && !fits;
    }
    return next == MARKS * channel->bytes;
}

static bool recognise(const prober *self, const lcdc_sighting *seen, lcdc_channel channel,
                      const lcdc_move *moves)
{
    for (unsigned way = 0; way < 4 && seen->write_count <= LCDC_MOST_SEEN && !self->map->repaints; way++) {
        channel.kind = way % 2 == 0 ? LCDC_CHANNEL_DATA : LCDC_CHANNEL_COMMAND;
        channel.low_first = way >= 2;
        bool added = false, whole = true;
        channel.chips = 0;
        for (size_t index = 0; index < seen->write_count; index++) {
            channel.chips |= 1U << seen->writes[index].chip;
            whole &= arrived(seen, &channel, moves, seen->writes[index].chip, &added);
        }
        if (whole && channel.chips != 0) {
            self->map->adds_commands |= added;
            add_channel(self, channel);
            return true;
        }
    }
    return false;
}

static bool is_own_start(const prober *self, const lcdc_sighting *seen)
{
    bool own = self->map->starts && seen->write_count > (size_t)MARKS * 2;
    for (size_t index = 0; index < seen->write_count && index < LCDC_MOST_SEEN; index++) {
        own &= self->map->own[seen->writes[index].data][seen->writes[index].value];
    }
    return own;
}

static lcdc_sighting try_writes(prober *self, const lcdc_channel *channel, lcdc_move moves[2 * MARKS])
{
    for (size_t mark = 0; mark < MARKS; mark++) {
        moves[2 * mark] = writing(channel, self->marks[mark], mark == 0 ? self->map->ready : 0);
        moves[2 * mark + 1] = watching(self->marks[mark]);
    }
    lcdc_sighting seen = lcdc_laboratory_try(self->lab, moves, (size_t)2 * MARKS, false);
    self->answered |= !seen.stalled;
    return seen;
}

static void probe_writes(prober *self, uint32_t address)
{
    lcdc_host_map *map = self->map;
    unsigned width = self->bus->ports[LCDC_ROLE_DATA].width;
    lcdc_move moves[2 * MARKS];
    lcdc_channel plain = {.address = address, .bytes = 1};
    lcdc_sighting seen = try_writes(self, &plain, moves);
    /* Twice or three times the bytes may be pixels. */
    lcdc_channel pixel = {.address = address, .bytes = (unsigned)seen.data_count / MARKS};
    bool wide = pixel.bytes > 1 && pixel.bytes <= 3 && 8 * pixel.bytes <= width;
    if (!recognise(self, &seen, plain, moves) && wide) {
        lcdc_sighting pixels = try_writes(self, &pixel, moves);
        if (recognise(self, &pixels, pixel, moves)) {
            return;
        }
    }
    size_t known = map->count > 0 && map->channels[map->count - 1].address == address ? map->count : 0;
    /* Beside a way for single bytes, a register that sends one many times is no text buffer. */
    if (known == 0 && lcdc_map_find(map, LCDC_CHANNEL_DATA) == NULL && seen.painted[self->marks[0]] &&
        seen.painted[self->marks[1]] && seen.data_count >= (size_t)4 * MARKS) {
        map->repaints = true;
        add_channel(self, (lcdc_channel){.kind = LCDC_CHANNEL_CELL, .address = address, .bytes = 1});
    } else if (known == 0 && !map->repaints && is_own_start(self, &seen)) {
        add_channel(self,
                    (lcdc_channel){.kind = LCDC_CHANNEL_RESTART, .address = address, .bits = self->marks[0]});
    } else if (known == 0 && !map->repaints && seen.write_count > 0) {
        lcdc_append(map->unknown, sizeof map->unknown, "%s%Xh", map->unknown[0] != '\0' ? ", " : "", address);
    }
    /* A bit above the byte may be RS, or pick the chip. */
    for (unsigned bit = 8; !seen.stalled && !map->repaints && bit < width && bit < HIGHEST_FLAG; bit++) {
        lcdc_channel flagged = {.address = address, .bits = UINT64_C(1) << bit, .bytes = 1};
        lcdc_sighting other = try_writes(self, &flagged, moves);
        const lcdc_channel *first = known > 0 ? &map->channels[known - 1] : NULL;
        if (recognise(self, &other, flagged, moves) && first != NULL) {
            map->count -= map->channels[map->count - 1].kind == first->kind &&
                          map->channels[map->count - 1].chips == first->chips;
        }
    }
}

/* A write first moves the address counter off 0, so that the right answer is not 0 too. */
static void probe_read(const prober *self, const lcdc_channel *data, uint32_t address)
{
    lcdc_host_map *map = self->map;
    lcdc_move moves[] = {writing(data, self->marks[0], map->ready), watching(self->marks[0]),
                         reading(address, 0), NOTING, watching(self->marks[0])};
    lcdc_sighting before = lcdc_laboratory_try(self->lab, moves, 2, false),
                  seen = lcdc_laboratory_try(self->lab, moves, LCDC_COUNT(moves), false);
    bool of_data = seen.reads[true] > 0, reads = of_data || seen.reads[false] > before.reads[false];
    if (seen.stalled ||
        (seen.collided && !before.collided && seen.reads[of_data] > before.reads[of_data] + 1) ||
        (seen.write_count != before.write_count && !map->repaints)) {
        return;
    }
    if (reads && !map->repaints && (uint8_t)seen.answers[0] == seen.read[of_data] &&
        seen.read[of_data] != 0) {
        add_channel(self, (lcdc_channel){.kind = of_data ? LCDC_CHANNEL_READ_DATA : LCDC_CHANNEL_READ_STATUS,
                                         .address = address});
    } else if (!reads && map->harmless_count < LCDC_MAX_HARMLESS && self->bus->kind != &lcdc_stream) {
        map->harmless[map->harmless_count++] = address;
    }
}

/* ---- Who waits ---- */

/* Finds the bits that a burst of writes changes until the core is through with them. */
static void find_status(const prober *self, const lcdc_channel *data)
{
    lcdc_host_map *map = self->map;
    for (size_t place = 0; place <= map->harmless_count && map->status.mask == 0; place++) {
        bool in_register = place < map->harmless_count;
        lcdc_move moves[BURST + 8],
            *next = moves,
            look = in_register ? reading(map->harmless[place], 1) : (lcdc_move){.kind = LCDC_MOVE_RESET};
        for (unsigned round = 0; round < 3; round++) {
            *next = look;
            next += in_register;
            *next++ = (lcdc_move){.kind = LCDC_MOVE_NOTE, .gap = !in_register};
            for (unsigned count = 0; round == 0 && count < BURST; count++) {
                *next++ = writing(data, self->marks[0], 0);
            }
            *next = watching(self->marks[0]);
            next += round == 1;
        }
        moves[0].gap = map->ready;
        lcdc_sighting seen = lcdc_laboratory_try(self->lab, moves, (size_t)(next - moves), false);
        const uint64_t *values = in_register ? seen.answers : seen.outputs;
        uint64_t mask = (values[0] ^ values[1]) & ~(values[0] ^ values[2]);
        if (mask != 0 && in_register) {
            map->status =
                (lcdc_status){.address = map->harmless[place], .mask = mask, .idle = values[0] & mask};
        } else if (mask != 0) {
            map->status = (lcdc_status){lcdc_other_flag(self->lab->rig, (unsigned)__builtin_ctzll(mask)), 0,
                                        1, (values[0] & mask & -mask) != 0};
        }
    }
}

static void probe_waits(prober *self, const lcdc_channel *data)
{
    lcdc_host_map *map = self->map;
    const lcdc_rig *rig = self->lab->rig;
    lcdc_move moves[BURST + 1];
    for (size_t index = 0; index < BURST; index++) {
        moves[index] = writing(data, self->marks[index % MARKS], index == 0 ? map->ready : 0);
    }
    moves[BURST] = watching(0);
    lcdc_sighting seen = lcdc_laboratory_try(self->lab, moves, LCDC_COUNT(moves), false);
    /* A core that waits a good part of the time means to wait all of it. */
    const struct lcdc_seen *first = seen.writes, *second = first + __builtin_popcount(data->chips);
    bool keeps = seen.write_count <= (size_t)(second - first) ||
                 4 * (second->opened - first->closed) >= first->busy_until - first->closed;
    map->keeps_waits =
        rig->request->host.waits != NULL ? strcmp(rig->request->host.waits, "core") == 0 : keeps;
    if (!seen.stalled &&
        seen.data_count < (size_t)BURST * data->bytes * (size_t)__builtin_popcount(data->chips)) {
        find_status(self, data);
        map->drops = map->status.mask != 0 || !lcdc_bus_can_hold(self->bus) ||
                     (rig->request->host.waits != NULL && !map->keeps_waits);
        map->keeps_waits &= !map->drops || rig->request->host.waits != NULL;
    }
    if (!lcdc_bus_can_hold(self->bus) &&
        first->closed - first->opened <= lcdc_clock_edge(rig->board.clocks[lcdc_bus_clock(rig)].hz, 2) + 1) {
        self->doubt = "the strobe lasts as long as the host's request, so the host makes its timing";
    }
}

/* A core may hold its host through a start-up that moves no strobe, such as the module's reset. */
static void time_start(lcdc_laboratory *lab, void *context)
{
    lcdc_move moves[2 * MARKS];
    uint64_t held = try_writes(context, &(lcdc_channel){.bytes = 1}, moves).held_until;
    lab->map->ready = held > lab->map->ready && !lab->map->starts ? held : lab->map->ready;
    lab->map->timed = true;
}

/* It runs, and answers at none of its addresses, though no other input could be holding it back. */
static bool is_mute(const prober *self)
{
    char spare[2];
    lcdc_rig_list_spare(self->lab->rig, spare, sizeof spare);
    return !self->answered && self->map->starts && lcdc_bus_address_bits(self->bus) <= ALL_UP_TO_BITS &&
           spare[0] == '\0' && !self->lab->interrupted;
}

static void probe(lcdc_laboratory *lab, void *context)
{
    prober *self = context;
    for (size_t index = 0; index < count_addresses(self); index++) {
        probe_writes(self, address_at(self, index));
    }
    if (is_mute(self)) {
        /* So that the traffic shows the stall, and makes a script of it. */
        add_channel(self, (lcdc_channel){.kind = lab->map->repaints ? LCDC_CHANNEL_CELL : LCDC_CHANNEL_DATA,
                                         .chips = 1,
                                         .bytes = 1});
        self->doubt = "";
        return;
    }
    const lcdc_channel *data = lcdc_map_find(lab->map, LCDC_CHANNEL_DATA);
    data = data != NULL ? data : lcdc_map_find(lab->map, LCDC_CHANNEL_CELL);
    self->doubt = data != NULL     ? ""
                  : self->answered ? "no write to a low address brought its byte to the pins as data"
                                   : "no write to a low address got an answer";
    for (size_t index = 0;
         data != NULL && lcdc_bus_has(self->bus, LCDC_ROLE_ANSWER) && index < count_addresses(self);
         index++) {
        probe_read(self, data, address_at(self, index));
    }
    if (data != NULL && data->kind == LCDC_CHANNEL_DATA) {
        probe_waits(self, data);
    }
}

bool lcdc_map_probe(lcdc_laboratory *lab, const lcdc_run *alone, const char **doubt)
{
    lcdc_host_map *map = lab->map;
    const lcdc_rig *rig = lab->rig;
    *map = (lcdc_host_map){.starts = alone->writes.count > 0, .keeps_waits = true};
    map->repaints = map->starts && (alone->stop == LCDC_STOP_REPEATING || alone->stop == LCDC_STOP_CHANGING);
    LCDC_EACH (write, alone->writes) {
        map->own[write->data][write->value] = true;
    }
    lcdc_time ready = map->starts ? alone->latest_new + AFTER_START
                                  : lcdc_later(USUAL_POWER_ON, rig->part.timing.power_on + LCDC_MS);
    map->ready = lcdc_clock_cycles(
        rig->board.clocks[lcdc_bus_clock(rig)].hz,
        map->starts && !map->repaints ? lcdc_later(ready, alone->latest + AFTER_START) : ready);
    prober self = {.lab = lab, .map = map, .bus = rig->host, .doubt = "the core ended the run"};
    /* As commands, these change no chip's bus. */
    const char *letters = "KwVmYqJz";
    for (size_t mark = 0; mark < MARKS; mark++) {
        while (letters[MARKS] != '\0' && map->own[true][(uint8_t)*letters]) {
            letters++;
        }
        self.marks[mark] = (uint8_t)*letters++;
    }
    if (!rig->core->simulator->in_process && map->ready * count_addresses(&self) > MOST_SLOW_CYCLES) {
        *doubt = "probing it would take many minutes in this simulator";
        return true;
    }
    bool probed = lcdc_laboratory_use(lab, time_start, &self) && lcdc_laboratory_use(lab, probe, &self);
    *doubt = self.doubt;
    return probed;
}
