#include "harness/pins/candidates.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_CANDIDATES = 4096, PRUNE_AT = 4 * MAX_CANDIDATES };

/* The weights of lcdc_rank_beside(). Scope counts most, then what is wrong with a name, then what is right.
 */
enum {
    FITS = 1000,
    SAME_SCOPE = 400,
    NESTED_SCOPE = 200,
    MARKED_INWARD = -300,
    FOREIGN_WORD = -40,
    BIDIRECTIONAL = 8,
    NAMES_DISPLAY = 5,
    SAME_FAMILY = 4,
    BOTH_OUTWARD = 4,
    PER_QUALITY = 3
};

bool lcdc_direction_suits(const lcdc_signal *signal, bool into_core)
{
    return signal->direction != (into_core ? LCDC_OUTPUT : LCDC_INPUT);
}

static bool leads_into_core(const lcdc_slot *slot)
{
    return slot->role->kind == LCDC_KIND_OUTPUT;
}

unsigned lcdc_slot_pin(const lcdc_slot *slot, size_t width, size_t bit)
{
    if (bit >= LCDC_DB_WIDTH) {
        return (unsigned)__builtin_ctz(LCDC_PIN_DB_UPPER) + (unsigned)bit - LCDC_DB_WIDTH;
    }
    return (unsigned)(bit + (slot->pins == LCDC_PIN_DB && width < LCDC_DB_WIDTH
                                 ? LCDC_DB_WIDTH - width
                                 : (size_t)__builtin_ctz(slot->pins)));
}

static bool takes_width(const lcdc_slot *slot, size_t width)
{
    return width == (size_t)__builtin_popcount(slot->pins) || (slot->pins == LCDC_PIN_DB && width == 4) ||
           (slot->wide && width == LCDC_WIDE_DB_WIDTH);
}

static int number_of(const lcdc_candidate *piece)
{
    return piece->spelling.number != LCDC_NO_NUMBER ? piece->spelling.number : piece->signal->left;
}

static int compare_kin(const lcdc_candidate *a, const lcdc_candidate *b)
{
    int order = strcmp(a->signal->scope, b->signal->scope);
    order = order != 0 ? order : strcmp(a->spelling.affix, b->spelling.affix);
    order = order != 0 ? order : strcmp(a->spelling.core, b->spelling.core);
    return order != 0 ? order : (a->width > b->width) - (a->width < b->width);
}

static int compare_pieces(const void *left, const void *right)
{
    const lcdc_candidate *a = left;
    const lcdc_candidate *b = right;
    int order = compare_kin(a, b);
    return order != 0 ? order : (number_of(a) > number_of(b)) - (number_of(a) < number_of(b));
}

static int compare_promise(const void *left, const void *right)
{
    const lcdc_candidate *a = left;
    const lcdc_candidate *b = right;
    if (lcdc_rank_precedes(lcdc_rank_alone(a), lcdc_rank_alone(b))) {
        return -1;
    }
    if (lcdc_rank_precedes(lcdc_rank_alone(b), lcdc_rank_alone(a))) {
        return 1;
    }
    return (a->signal > b->signal) - (a->signal < b->signal);
}

static void keep_most_promising(lcdc_slot *slot)
{
    if (slot->candidates.count > 0) {
        qsort(slot->candidates.items, slot->candidates.count, sizeof(lcdc_candidate), compare_promise);
    }
    slot->candidates.count =
        slot->candidates.count < MAX_CANDIDATES ? slot->candidates.count : MAX_CANDIDATES;
}

/* Makes one bus of sorted scalars, if their numbers follow each other. */
static bool join_pieces(lcdc_candidate *pieces, size_t count)
{
    lcdc_candidate *bus = &pieces[0];
    int last = number_of(bus);
    for (size_t index = 1; index < count; index++) {
        int step = number_of(&pieces[index]) - last;
        bool e_then_e2 =
            count == 2 && bus->spelling.number == LCDC_NO_NUMBER && pieces[1].spelling.number == 2;
        if (step == 0) {
            continue; /* dumped twice */
        }
        if ((step != 1 && !e_then_e2) || bus->width == LCDC_WIDE_DB_WIDTH) {
            return false;
        }
        bus->bits[bus->width++] = pieces[index].bits[0];
        last += step;
    }
    return true;
}

static void join_buses(lcdc_slot *slot)
{
    lcdc_candidate *items = slot->candidates.items;
    size_t count = slot->candidates.count;
    if (count == 0) {
        return;
    }
    qsort(items, count, sizeof *items, compare_pieces);
    slot->candidates.count = 0;
    for (size_t from = 0, to = 0; from < count; from = to) {
        for (to = from + 1;
             to < count && items[from].width == 1 && compare_kin(&items[from], &items[to]) == 0;) {
            to++;
        }
        if (join_pieces(&items[from], to - from) && takes_width(slot, items[from].width)) {
            items[slot->candidates.count++] = items[from];
        }
    }
}

static bool is_free(lcdc_signals signals, const lcdc_wiring *wiring, const lcdc_slot *slot,
                    const lcdc_candidate *candidate)
{
    for (size_t bit = 0; bit < candidate->width; bit++) {
        if (wiring->pins[lcdc_slot_pin(slot, candidate->width, bit)].kind != LCDC_WIRE_NONE) {
            continue;
        }
        for (size_t pin = 0; pin < LCDC_PIN_COUNT; pin++) {
            if (lcdc_wire_same(signals, wiring->pins[pin], candidate->bits[bit])) {
                return false;
            }
        }
        if (lcdc_wiring_uses(wiring, candidate->bits[bit].signal, candidate->bits[bit].offset)) {
            return false;
        }
    }
    return true;
}

static void consider(lcdc_signals signals, size_t index, const lcdc_name *name, lcdc_slot *slot)
{
    const lcdc_signal *signal = &signals.items[index];
    size_t width = lcdc_signal_width(signal);
    /* Several selects may be one vector, the first at its right end. */
    bool of_selects = width > 1 && width == (size_t)__builtin_popcount(slot->selects);
    unsigned first = of_selects ? (unsigned)__builtin_popcount(slot->selects & (slot->pins - 1)) : 0;
    if ((width != 1 && !takes_width(slot, width) && !of_selects) ||
        !lcdc_direction_suits(signal, leads_into_core(slot))) {
        return;
    }
    lcdc_candidate candidate = {.signal = signal, .width = of_selects ? 1 : width};
    lcdc_spelling_read(name, slot->purpose, of_selects ? NULL : slot->role->names, &candidate.spelling);
    if (candidate.spelling.quality == 0) {
        return;
    }
    candidate.depth = lcdc_scope_depth(signal->scope);
    for (unsigned bit = 0; bit < candidate.width; bit++) {
        candidate.bits[bit] = lcdc_wire_at(index, first + bit);
    }
    if (slot->candidates.count == PRUNE_AT) {
        keep_most_promising(slot);
    }
    (void)LCDC_PUSH(slot->candidates, candidate);
}

/* Without an R/W, a CE is the chip select of another bus. */
static void drop_lone_ce(lcdc_slot *slots, size_t count)
{
    bool directed = false;
    for (const lcdc_slot *slot = slots; slot < slots + count; slot++) {
        LCDC_EACH (own, slot->candidates) {
            directed |= slot->purpose == LCDC_FOR_READ_WRITE && own->spelling.quality > 1;
        }
    }
    for (lcdc_slot *slot = slots; !directed && slot < slots + count; slot++) {
        size_t kept = 0;
        LCDC_EACH (own, slot->candidates) {
            slot->candidates.items[kept] = *own;
            kept += slot->purpose != LCDC_FOR_STROBE || strcmp(own->spelling.core, "ce") != 0;
        }
        slot->candidates.count = kept;
    }
}

void lcdc_collect_candidates(lcdc_signals signals, const lcdc_wiring *wiring, lcdc_slot *slots, size_t count)
{
    for (size_t index = 0; index < signals.count; index++) {
        lcdc_name name;
        lcdc_spelling_split(signals.items[index].name, &name);
        for (lcdc_slot *slot = slots; slot < slots + count; slot++) {
            consider(signals, index, &name, slot);
        }
    }
    for (lcdc_slot *slot = slots; slot < slots + count; slot++) {
        if (!takes_width(slot, 1)) {
            join_buses(slot);
        }
        size_t kept = 0;
        LCDC_EACH (candidate, slot->candidates) {
            if (is_free(signals, wiring, slot, candidate)) {
                slot->candidates.items[kept++] = *candidate;
            }
        }
        slot->candidates.count = kept;
        keep_most_promising(slot);
    }
    drop_lone_ce(slots, count);
}

static bool is_port(const lcdc_candidate *candidate)
{
    return candidate->signal->direction != LCDC_DIRECTION_UNKNOWN;
}

lcdc_rank lcdc_rank_alone(const lcdc_candidate *candidate)
{
    const lcdc_spelling *name = &candidate->spelling;
    int coarse = FITS + (name->lcd ? 20 : 0) + name->quality - (name->foreign > 0 ? 10 : 0) -
                 (name->inward && !is_port(candidate) ? 25 : 0);
    return (lcdc_rank){coarse, (name->outward ? 1 : 0) - 2 * name->decorations, candidate};
}

/* A wrong guess at a pin that may be absent does more harm than none. A waveform in particular is full
 * of signals called rst, busy or rw that belong to the host's side. */
static bool is_plausible_option(const lcdc_slot *slot, const lcdc_candidate *candidate,
                                const lcdc_candidate *anchor, bool same_family)
{
    const lcdc_spelling *name = &candidate->spelling;
    if (!same_family && name->foreign > 0) {
        return false;
    }
    if (is_port(candidate)) {
        return name->lcd || name->quality > 1;
    }
    if (strcmp(candidate->signal->scope, anchor->signal->scope) != 0) {
        return same_family && name->lcd &&
               lcdc_scope_encloses(anchor->signal->scope, candidate->signal->scope);
    }
    if (name->inward && !anchor->spelling.inward && !leads_into_core(slot)) {
        return false;
    }
    bool alone_in_capture = candidate->depth <= 1 && strcmp(name->affix, anchor->spelling.affix) == 0;
    return name->lcd || (same_family && name->quality == 3 && (alone_in_capture || !leads_into_core(slot)));
}

lcdc_rank lcdc_rank_beside(const lcdc_slot *slot, const lcdc_candidate *candidate,
                           const lcdc_candidate *anchor)
{
    const lcdc_spelling *name = &candidate->spelling;
    const char *scope = candidate->signal->scope;
    bool same_family = strcmp(name->family, anchor->spelling.family) == 0;
    bool stranger = name->foreign > 0 && !same_family;
    if ((stranger && !name->lcd) ||
        (slot->role->optional && !is_plausible_option(slot, candidate, anchor, same_family))) {
        return (lcdc_rank){0};
    }
    int coarse = FITS + PER_QUALITY * name->quality;
    if (strcmp(scope, anchor->signal->scope) == 0) {
        coarse += SAME_SCOPE;
    } else if (lcdc_scope_encloses(scope, anchor->signal->scope) ||
               lcdc_scope_encloses(anchor->signal->scope, scope)) {
        coarse += NESTED_SCOPE;
    }
    coarse += stranger ? FOREIGN_WORD : 0;
    coarse += name->inward && !is_port(candidate) && !leads_into_core(slot) ? MARKED_INWARD : 0;
    coarse += candidate->signal->direction == LCDC_INOUT && slot->pins == LCDC_PIN_DB ? BIDIRECTIONAL : 0;
    coarse += name->lcd ? NAMES_DISPLAY : 0;
    coarse += same_family ? SAME_FAMILY : 0;
    coarse += name->outward && anchor->spelling.outward ? BOTH_OUTWARD : 0;
    bool same_affix = strcmp(name->affix, anchor->spelling.affix) == 0;
    return (lcdc_rank){coarse, same_affix ? 0 : -1 - 2 * name->decorations - (name->outward ? 1 : 0),
                       candidate};
}

bool lcdc_rank_precedes(lcdc_rank a, lcdc_rank b)
{
    if (a.coarse != b.coarse || a.coarse == 0) {
        return a.coarse > b.coarse;
    }
    return a.candidate->depth != b.candidate->depth ? a.candidate->depth < b.candidate->depth
                                                    : a.fine > b.fine;
}

bool lcdc_rank_rivals(lcdc_rank best, lcdc_rank other)
{
    if (other.coarse != best.coarse || best.coarse == 0) {
        return false;
    }
    const char *scope = best.candidate->signal->scope;
    const char *other_scope = other.candidate->signal->scope;
    return strcmp(scope, other_scope) == 0 ? other.fine == best.fine
                                           : !lcdc_scope_encloses(scope, other_scope);
}

bool lcdc_candidate_same(lcdc_signals signals, const lcdc_candidate *a, const lcdc_candidate *b)
{
    if (a == NULL || b == NULL || a->width != b->width) {
        return a == b;
    }
    for (size_t bit = 0; bit < a->width; bit++) {
        if (!lcdc_wire_same(signals, a->bits[bit], b->bits[bit])) {
            return false;
        }
    }
    return true;
}
