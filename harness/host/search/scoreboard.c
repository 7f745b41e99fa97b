#include "harness/host/search/scoreboard.h"

#include "harness/base/units.h"
#include "models/words.h"

#include <stdlib.h>
#include <string.h>

/* Longer than any chip's wait, and than the time between two repaints of a text. */
#define LONGEST_PAUSE (300 * LCDC_MS)

enum { RESET_CYCLES = 4 };

static const char *kind_of(bool data)
{
    return data ? "data" : "command";
}

static lcdc_pending *item_at(struct lcdc_queue *queue, size_t index)
{
    return &queue->items[index % LCDC_MOST_PENDING];
}

static bool is(const lcdc_pending *pending, const lcdc_transfer *transfer)
{
    return pending->data == transfer->data && pending->value == transfer->value;
}

static void say_lost(lcdc_scoreboard *board, const lcdc_pending *pending)
{
    lcdc_append(board->fault, sizeof board->fault,
                "the core took %s %02Xh, which the host sent at %s, and that never reached the pins",
                kind_of(pending->data), pending->value, lcdc_say_moment(pending->sent).text);
}

/* `due` is the first that had to come, or the end. */
static void explain(lcdc_scoreboard *board, struct lcdc_queue *queue, size_t due,
                    const lcdc_transfer *transfer)
{
    board->fault_at = transfer->closed;
    if (due + 1 < queue->end && is(item_at(queue, due + 1), transfer)) {
        say_lost(board, item_at(queue, due));
        lcdc_append(board->fault, sizeof board->fault, " before the next one");
    } else if (queue->last.sent > 0 && is(&queue->last, transfer)) {
        lcdc_append(board->fault, sizeof board->fault,
                    "%s %02Xh reached the pins twice, and the host sent it once", kind_of(transfer->data),
                    transfer->value);
    } else if (due < queue->end) {
        lcdc_append(board->fault, sizeof board->fault, "the host sent %s %02Xh, and the pins got %s %02Xh",
                    kind_of(item_at(queue, due)->data), item_at(queue, due)->value, kind_of(transfer->data),
                    transfer->value);
    } else {
        lcdc_append(board->fault, sizeof board->fault, "the pins got %s %02Xh, which the host had not sent",
                    kind_of(transfer->data), transfer->value);
    }
}

static void compare(lcdc_scoreboard *board, const lcdc_transfer *transfer)
{
    const lcdc_host_map *map = board->map;
    for (size_t index = 0; map->repaints && transfer->data && index < map->count; index++) {
        board->cells[index] = board->cells[index] == transfer->value ? -1 : board->cells[index];
    }
    struct lcdc_queue *queue = &board->queues[transfer->chip];
    size_t due = queue->first;
    while (due < queue->end && !is(item_at(queue, due), transfer) && item_at(queue, due)->optional) {
        due++;
    }
    /* Of two that are alike, the one that must come is the one that has. */
    for (size_t firm = due; firm < queue->end && item_at(queue, due)->optional; firm++) {
        if (!item_at(queue, firm)->optional) {
            due = is(item_at(queue, firm), transfer) ? firm : due;
            break;
        }
    }
    bool own = map->own[transfer->data][transfer->value];
    if (due < queue->end && is(item_at(queue, due), transfer)) {
        /* One that the core's start-up has too may yet come. */
        bool doubtful = board->restarting && own;
        for (size_t index = queue->first; doubtful && index <= due; index++) {
            item_at(queue, index)->optional = true;
        }
        queue->first = doubtful ? queue->first : due + 1;
        queue->last = *item_at(queue, due);
        board->restarting &= own || queue->last.optional;
    } else if (!map->repaints && !(board->restarting && own) && !(map->adds_commands && !transfer->data) &&
               board->fault[0] == '\0') {
        explain(board, queue, due, transfer);
    }
}

static void take_transfer(void *context, const lcdc_transfer *transfer)
{
    lcdc_scoreboard *board = context;
    lcdc_sighting *seen = &board->seen;
    if (transfer->read) {
        seen->reads[transfer->data]++;
        seen->read[transfer->data] = transfer->value;
    }
    if (!transfer->read || transfer->data) {
        board->latest = transfer->closed;
        board->busy_until = lcdc_later(board->busy_until, transfer->busy_until);
    }
    if (transfer->read) {
        return;
    }
    if (seen->write_count < LCDC_MOST_SEEN) {
        seen->writes[seen->write_count] =
            (struct lcdc_seen){transfer->value,  (uint8_t)transfer->chip, transfer->data,
                               transfer->opened, transfer->closed,        transfer->busy_until};
    }
    seen->write_count++;
    seen->data_count += transfer->data;
    seen->painted[transfer->value] |= transfer->data;
    if (board->map != NULL) {
        compare(board, transfer);
    }
}

static void take_finding(void *context, const lcdc_finding *finding)
{
    lcdc_scoreboard *board = context;
    board->seen.collided |= finding->rule == LCDC_RULE_CONTENTION;
    board->seen.errors |= lcdc_bench_fails_on(board->bench, finding) ? LCDC_RULE_BIT(finding->rule) : 0;
}

lcdc_scoreboard *lcdc_scoreboard_open(lcdc_bench *bench, const lcdc_host_map *map)
{
    lcdc_scoreboard *board = lcdc_allocate(1, sizeof *board);
    board->bench = bench;
    board->map = map;
    board->restarting = true;
    memset(board->cells, -1, sizeof board->cells);
    board->listener = (lcdc_listener){
        .context = board, .transfer = take_transfer, .finding = take_finding, .wordless = true};
    lcdc_bench_listen(bench, &board->listener);
    return board;
}

/* After one fault, all that follows would differ too. */
void lcdc_scoreboard_raise(lcdc_scoreboard *board)
{
    if (board->fault[0] != '\0' && board->map != NULL) {
        board->map = NULL;
        lcdc_bench_raise(board->bench, LCDC_RULE_HOST_DATA, false, board->fault_at, board->fault, NULL);
    }
}

void lcdc_scoreboard_close(lcdc_scoreboard *board)
{
    if (board != NULL) {
        lcdc_scoreboard_raise(board);
        lcdc_bench_unlisten(board->bench, &board->listener);
    }
    free(board);
}

static void forgive(lcdc_scoreboard *board)
{
    board->restarting = board->asked = true;
    memset(board->cells, -1, sizeof board->cells);
    for (struct lcdc_queue *queue = board->queues; queue < board->queues + LCDC_MAX_CHIPS; queue++) {
        for (size_t index = queue->first; index < queue->end; index++) {
            item_at(queue, index)->optional = true;
        }
    }
}

const lcdc_channel *lcdc_channel_of(const lcdc_host_map *map, const lcdc_access *access)
{
    for (const lcdc_channel *channel = map->channels; channel < map->channels + map->count; channel++) {
        if (channel->address == access->address &&
            (channel->kind >= LCDC_CHANNEL_READ_DATA) == access->reads &&
            (channel->kind >= LCDC_CHANNEL_RESTART ||
             access->data >> 8 * channel->bytes == channel->bits >> 8 * channel->bytes)) {
            return channel;
        }
    }
    return NULL;
}

static void expect(lcdc_scoreboard *board, const lcdc_channel *channel, uint64_t word, lcdc_time now)
{
    for (unsigned chip = 0; channel->kind <= LCDC_CHANNEL_DATA && chip < LCDC_MAX_CHIPS; chip++) {
        struct lcdc_queue *queue = &board->queues[chip];
        for (unsigned index = 0; (channel->chips >> chip & 1U) != 0 && index < channel->bytes; index++) {
            queue->first += queue->end - queue->first == LCDC_MOST_PENDING;
            *item_at(queue, queue->end++) = (lcdc_pending){lcdc_channel_byte(channel, word, index),
                                                           channel->kind == LCDC_CHANNEL_DATA, false, now};
        }
    }
    if (channel->kind == LCDC_CHANNEL_CELL) {
        board->cells[channel - board->map->channels] = (uint8_t)word;
    } else if (channel->kind == LCDC_CHANNEL_RESTART) {
        forgive(board);
    }
}

static void judge_answer(lcdc_scoreboard *board, bool data, unsigned reads_before, uint64_t answer)
{
    /* The busy flag may fall while a core polls it. */
    unsigned mask = data ? UINT8_MAX : INT8_MAX;
    board->fault_at = lcdc_bench_now(board->bench);
    if (board->seen.reads[data] == reads_before) {
        lcdc_append(board->fault, sizeof board->fault,
                    "the host's read of the %s got %02Xh, and the module had not been read",
                    data ? "data" : "status", (uint8_t)answer);
    } else if (((answer ^ board->seen.read[data]) & mask) != 0) {
        lcdc_append(board->fault, sizeof board->fault,
                    "the host's read got %02Xh, and the module had answered %02Xh", (uint8_t)answer,
                    board->seen.read[data]);
    }
}

uint64_t lcdc_scoreboard_transfer(lcdc_scoreboard *board, lcdc_host *host, const lcdc_access *access)
{
    const lcdc_channel *channel = board->map != NULL ? lcdc_channel_of(board->map, access) : NULL;
    bool data = channel != NULL && channel->kind == LCDC_CHANNEL_READ_DATA;
    unsigned reads_before = board->seen.reads[data];
    if (channel != NULL) {
        /* The first request shows whether the core's own start-up is over. */
        board->restarting &=
            board->asked || lcdc_session_cycles(host->session, host->clock) < board->map->ready;
        board->asked = true;
        expect(board, channel, access->data, lcdc_session_now(host->session));
    }
    uint64_t answer = lcdc_host_transfer(host, access);
    if (channel != NULL && access->reads) {
        /* The strobe may close just after the answer has been taken. */
        for (lcdc_time end = lcdc_session_now(host->session) + 10 * LCDC_US;
             board->seen.reads[data] == reads_before && lcdc_session_now(host->session) < end &&
             !lcdc_host_is_over(host);) {
            lcdc_host_idle(host, 1);
        }
        if (board->fault[0] == '\0' && !lcdc_host_is_over(host)) {
            judge_answer(board, data, reads_before, answer);
        }
    }
    lcdc_scoreboard_raise(board);
    return answer;
}

void lcdc_scoreboard_reset(lcdc_scoreboard *board, lcdc_host *host)
{
    lcdc_host_idle(host, 0);
    forgive(board);
    lcdc_session_drive_resets(host->session, true);
    lcdc_host_clock(host, RESET_CYCLES);
    lcdc_session_drive_resets(host->session, false);
}

static bool find_awaited(lcdc_scoreboard *board, lcdc_pending *awaited)
{
    for (struct lcdc_queue *queue = board->queues; queue < board->queues + LCDC_MAX_CHIPS; queue++) {
        for (size_t index = queue->first; index < queue->end; index++) {
            *awaited = *item_at(queue, index);
            if (!awaited->optional) {
                return true;
            }
        }
    }
    for (size_t index = 0; index < board->map->count; index++) {
        if (board->cells[index] >= 0) {
            *awaited = (lcdc_pending){(uint8_t)board->cells[index], true, false, 0};
            return true;
        }
    }
    return false;
}

uint64_t lcdc_scoreboard_drain(lcdc_scoreboard *board, lcdc_host *host)
{
    lcdc_host_idle(host, 0);
    lcdc_time since = lcdc_session_now(host->session);
    lcdc_time own =
        lcdc_session_rise(host->session, host->clock, board->map != NULL ? board->map->ready + 1 : 1);
    uint64_t cycles = 0;
    lcdc_pending awaited;
    while (board->map != NULL && board->fault[0] == '\0' && !lcdc_host_is_over(host) &&
           find_awaited(board, &awaited)) {
        lcdc_time now = lcdc_session_now(host->session);
        if (now - (board->map->repaints ? since : lcdc_later(since, board->latest)) >
            (board->map->repaints ? 8 : 1) * LONGEST_PAUSE + (board->restarting ? own : 0)) {
            board->fault_at = awaited.sent = awaited.sent > 0 ? awaited.sent : since;
            say_lost(board, &awaited);
        }
        lcdc_host_idle(host, cycles / 4 + 1);
        cycles += cycles / 4 + 1;
    }
    lcdc_scoreboard_raise(board);
    return cycles;
}
