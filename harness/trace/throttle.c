#include "harness/trace/throttle.h"

/* Simulators hand out codes in order, so these cover the first 800,000 signals. */
enum { CODE_DIGITS = 94, MAX_CODE_LENGTH = 3 };

static lcdc_throttled *find_signal(lcdc_throttle *throttle, const char *code)
{
    size_t index = 0;
    for (size_t length = 0; code[length] != '\0'; length++) {
        if (length == MAX_CODE_LENGTH || code[length] < '!' || code[length] > '~') {
            return NULL;
        }
        index = index * CODE_DIGITS + (size_t)(code[length] - ' ');
    }
    while (throttle->signals.count <= index) {
        LCDC_ADD(&throttle->arena, throttle->signals, (lcdc_throttled){.held.arena = &throttle->arena});
    }
    return &throttle->signals.items[index];
}

lcdc_passage lcdc_throttle_judge(lcdc_throttle *throttle, lcdc_time time, const char *code,
                                 const lcdc_buffer *line)
{
    lcdc_throttled *signal = find_signal(throttle, code);
    if (signal == NULL) {
        return LCDC_PASS_ON;
    }
    signal->all_changes++;
    if (!throttle->active) {
        return LCDC_PASS_ON;
    }
    if (signal->rest != throttle->from) {
        signal->rest = throttle->from;
        signal->changes = 0;
    }
    bool first = ++signal->changes == LCDC_THROTTLE_CHANGES + 1;
    if (first) {
        signal->resume = throttle->to - (time - throttle->from);
    }
    lcdc_buffer_clear(&signal->held);
    if (signal->changes <= LCDC_THROTTLE_CHANGES || time >= signal->resume) {
        return LCDC_PASS_ON;
    }
    lcdc_buffer_add(&signal->held, line->bytes, line->length);
    if (first) {
        LCDC_ADD(&throttle->arena, throttle->muted, (size_t)(signal - throttle->signals.items));
    }
    return first ? LCDC_SHOW_X : LCDC_WITHHOLD;
}

const char *lcdc_throttle_release(lcdc_throttle *throttle)
{
    while (throttle->muted.count > 0) {
        const lcdc_buffer *held =
            &throttle->signals.items[throttle->muted.items[--throttle->muted.count]].held;
        if (held->length > 0) {
            return held->bytes;
        }
    }
    return NULL;
}

bool lcdc_throttle_is_constant(lcdc_throttle *throttle, const char *code)
{
    const lcdc_throttled *signal = find_signal(throttle, code);
    return signal != NULL && signal->all_changes == 1;
}
