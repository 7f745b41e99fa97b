#include "harness/host/search/shrinking.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_TRIES = 400, MOST_SLOW_TRIES = 24, LATENCIES = 4 };

typedef struct shrinker {
    lcdc_laboratory *lab;
    lcdc_rule rule;
    lcdc_moves *moves;
    lcdc_move *draft;
    unsigned tries;
} shrinker;

/* The draft takes the place of the moves if it breaks the rule too. */
static bool take_if_broken(shrinker *self, size_t count)
{
    if (self->tries == 0 || count == 0) {
        return false;
    }
    self->tries--;
    bool broken =
        (lcdc_laboratory_try(self->lab, self->draft, count, true).errors & LCDC_RULE_BIT(self->rule)) != 0;
    if (broken) {
        memcpy(self->moves->items, self->draft, count * sizeof *self->draft);
        self->moves->count = count;
    }
    return broken;
}

static size_t draft_without(const shrinker *self, size_t first, size_t count)
{
    const lcdc_moves *moves = self->moves;
    memcpy(self->draft, moves->items, first * sizeof *self->draft);
    memcpy(self->draft + first, moves->items + first + count,
           (moves->count - first - count) * sizeof *self->draft);
    return moves->count - count;
}

/* The last few, right after the start-up. Or else so that the first is taken when it was, since a divider may
 * run freely. */
static bool take_ending(shrinker *self, size_t count)
{
    size_t first = self->moves->count - count;
    uint64_t end = self->moves->items[first].end;
    for (unsigned latency = 0; latency <= (end > LATENCIES ? LATENCIES : 0); latency++) {
        draft_without(self, 0, first);
        self->draft[0].gap = latency == 0 ? self->lab->map->ready : end - latency;
        if (take_if_broken(self, count)) {
            return true;
        }
    }
    return false;
}

static void simplify(shrinker *self, size_t index)
{
    for (unsigned way = 0; way < 3; way++) {
        size_t count = draft_without(self, 0, 0);
        lcdc_move *move = &self->draft[index], before = *move;
        move->access.style &= way == 0 ? 0 : way == 1 ? ~(uint32_t)UINT8_MAX | LCDC_STYLE_NOISE : UINT32_MAX;
        move->gap = way < 2 ? move->gap : index > 0 ? 0 : self->lab->map->ready;
        if (move->gap != before.gap || move->access.style != before.access.style) {
            take_if_broken(self, count);
        }
    }
}

static void shrink(lcdc_laboratory *lab, void *context)
{
    (void)lab;
    shrinker *self = context;
    lcdc_moves *moves = self->moves;
    for (size_t count = 1; count < moves->count && !take_ending(self, count);) {
        count *= 2;
    }
    for (size_t size = moves->count / 2; size > 0; size /= 2) {
        for (size_t end = moves->count; end >= size; end -= size) {
            size_t count = draft_without(self, end - size, size);
            self->draft[0].gap = moves->items[0].gap;
            take_if_broken(self, count);
        }
    }
    for (size_t index = 0; index < moves->count; index++) {
        simplify(self, index);
    }
}

bool lcdc_moves_shrink(lcdc_laboratory *lab, lcdc_rule rule, lcdc_moves *moves)
{
    shrinker self = {lab, rule, moves, lcdc_allocate(moves->count + 1, sizeof *self.draft),
                     lab->rig->core->simulator->in_process ? MOST_TRIES : MOST_SLOW_TRIES};
    bool shrunk = lcdc_laboratory_use(lab, shrink, &self);
    free(self.draft);
    return shrunk;
}
