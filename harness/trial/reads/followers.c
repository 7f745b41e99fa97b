#include "harness/trial/reads/followers.h"

#include "harness/pins/names.h"

enum { MAX_MARKERS = 32 };

/* Both fingerprints, walked side by side. A set of markers has two bits for each: falling, then rising. */
typedef struct walk {
    const lcdc_fingerprint *fingerprints[2];
    size_t next[2];
    size_t port, markers[MAX_MARKERS], marker_count;
    lcdc_time now;
    uint64_t values[2];
    unsigned edges;
    uint64_t marker_edges;
} walk;

typedef struct habits {
    bool differs, ever_set;
    bool follows;  /* around one strobe it was both right and wrong */
    bool restless; /* it moves with the bus away from the strobes too */
    bool wrong_at_rest;
    uint64_t marked, marked_wrong, marked_with_data;
} habits;

static lcdc_time next_time(const walk *at, size_t side)
{
    const lcdc_fingerprint *fingerprint = at->fingerprints[side];
    return at->next[side] < fingerprint->opening.count ? fingerprint->opening.items[at->next[side]].time
                                                       : LCDC_NEVER;
}

/* Takes the changes of the next timestamp. False where either fingerprint stops telling. */
static bool step(walk *at)
{
    at->now = next_time(at, 0) < next_time(at, 1) ? next_time(at, 0) : next_time(at, 1);
    at->edges = 0;
    at->marker_edges = 0;
    bool whole = at->now != LCDC_NEVER;
    for (size_t side = 0; whole && side < 2; side++) {
        for (; next_time(at, side) == at->now; at->next[side]++) {
            const lcdc_fingerprint_entry *entry = &at->fingerprints[side]->opening.items[at->next[side]];
            at->values[side] = entry->port == at->port ? entry->value : at->values[side];
            at->edges |= entry->port == LCDC_NO_PORT ? (unsigned)entry->value : 0;
            for (size_t marker = 0; marker < at->marker_count; marker++) {
                at->marker_edges |= (uint64_t)(entry->port == at->markers[marker])
                                    << (2 * marker + (entry->value & 1));
            }
        }
        whole = !at->fingerprints[side]->cut || next_time(at, side) != LCDC_NEVER;
    }
    return whole;
}

static habits observe(walk *at, lcdc_time lag)
{
    habits seen = {0};
    bool after_read = false;
    bool fresh = false; /* the true value came during this read, and is more than a cleared register */
    bool right = false;
    bool wrong = false;
    bool mended = false; /* it was wrong, and then right */
    lcdc_time calm = 0;
    bool took_idle_bus = false; /* it went wrong between two reads, or as one opened */
    bool lapsed = false;        /* and then right, in this read */
    long lapses = 0; /* such reads, less the others: one stray sample looks the same, but is no habit */
    for (uint64_t before[2] = {0}; step(at); before[0] = at->values[0], before[1] = at->values[1]) {
        bool differs = at->values[0] != at->values[1];
        bool moved[2] = {at->values[0] != before[0], at->values[1] != before[1]};
        bool first = at->now == at->fingerprints[0]->begun;
        bool between_reads = at->now >= calm || (at->edges & LCDC_READ_OPENED) != 0;
        if ((at->edges & (LCDC_READ_OPENED | LCDC_WRITE_CLOSED)) != 0) {
            seen.wrong_at_rest |= after_read && before[0] != before[1];
            after_read = (at->edges & LCDC_READ_OPENED) != 0;
            calm = after_read ? LCDC_NEVER : 0;
            fresh = right = wrong = mended = false;
        }
        calm = (at->edges & LCDC_READ_CLOSED) != 0 ? at->now + lag : calm;
        if (moved[1]) {
            fresh = at->values[1] != 0 && !first;
            right = wrong = mended = false;
        }
        right |= !differs;
        wrong |= differs;
        mended |= wrong && !differs;
        seen.differs |= differs;
        seen.ever_set |= at->values[1] != 0;
        seen.follows |= at->now < calm && ((fresh && right && wrong) || (mended && differs));
        lapsed |= took_idle_bus && !differs && !between_reads;
        if ((at->edges & LCDC_READ_CLOSED) != 0) {
            lapses += at->values[1] == 0 ? 0 : lapsed ? 1 : -1;
            lapsed = false;
        }
        took_idle_bus = differs && (between_reads ? took_idle_bus || moved[0] || moved[1]
                                                  : took_idle_bus && (at->edges & LCDC_READ_CLOSED) == 0);
        seen.restless |= !first && at->now >= calm && (moved[0] || moved[1]);
        uint64_t marked = after_read && !first ? at->marker_edges : 0;
        seen.marked |= marked;
        seen.marked_wrong |= differs ? marked : 0;
        seen.marked_with_data |= at->values[0] != 0 ? marked : 0;
    }
    seen.wrong_at_rest |=
        at->values[0] != at->values[1] && !at->fingerprints[0]->cut && !at->fingerprints[1]->cut;
    seen.follows |= lapses > 0;
    return seen;
}

static lcdc_regard at_marker(const walk *at, uint64_t markers)
{
    unsigned first = (unsigned)__builtin_ctzll(markers);
    return (lcdc_regard){LCDC_REGARD_AT_MARKER, at->markers[first / 2], first % 2 != 0};
}

lcdc_regard lcdc_followers_regard(const lcdc_top *top, size_t port, const lcdc_fingerprint *normal,
                                  const lcdc_fingerprint *generous, lcdc_time lag)
{
    walk at = {.fingerprints = {normal, generous}, .port = port};
    uint64_t named = 0;
    for (size_t other = 0; other < top->port_count && at.marker_count < MAX_MARKERS; other++) {
        const lcdc_signal *signal = &top->ports[other];
        if (other != port && signal->direction == LCDC_OUTPUT && lcdc_signal_width(signal) == 1) {
            lcdc_name name;
            lcdc_name_split(signal->name, &name);
            bool valid = lcdc_name_has(&name, "valid rvalid dvalid readdatavalid vld dv ack");
            named |= (uint64_t)valid << (2 * at.marker_count + !lcdc_name_active_low(signal->name));
            at.markers[at.marker_count++] = other;
        }
    }
    habits seen = observe(&at, lag);
    /* Where every read gives 0, a follower looks like a pulse of wrong data. */
    bool may_follow = (!seen.ever_set || !normal->answered_ones) && !seen.wrong_at_rest &&
                      lcdc_signal_width(&top->ports[port]) > 1;
    if (!seen.differs || !(seen.follows || may_follow)) {
        return (lcdc_regard){.when = LCDC_REGARD_ALWAYS};
    }
    named &= seen.marked;
    uint64_t good = (named != 0 ? named : seen.marked_with_data) & ~seen.marked_wrong;
    if (named != 0) {
        return at_marker(&at, good != 0 ? good : named);
    }
    if (good != 0 && (seen.wrong_at_rest || seen.restless)) {
        return at_marker(&at, good);
    }
    return (lcdc_regard){.when = seen.restless ? LCDC_REGARD_NEVER : LCDC_REGARD_AT_REST};
}
