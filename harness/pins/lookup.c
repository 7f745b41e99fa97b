#include "harness/pins/lookup.h"

#include <ctype.h>
#include <string.h>

#include "harness/base/buffer.h"
#include "harness/base/list.h"

typedef enum match { MATCH_NONE, MATCH_LOOSE_TAIL, MATCH_LOOSE, MATCH_TAIL, MATCH_EXACT } match;

/* "Channel 0" and "channel_0" are loosely the same, as are tb/dut and tb.dut. */
static int loosen(char character)
{
    return character == ' '                       ? '_'
           : character == '/' || character == '|' ? '.'
                                                  : tolower((unsigned char)character);
}

/* Compares the last `count` characters, and takes them off `text`. */
static bool take_tail(const char *text, size_t *length, const char *tail, size_t count, bool *loose)
{
    if (count > *length) {
        return false;
    }
    *length -= count;
    for (size_t index = 0; index < count; index++) {
        if (loosen(text[*length + index]) != loosen(tail[index])) {
            return false;
        }
        *loose |= text[*length + index] != tail[index];
    }
    return true;
}

static match match_path(const lcdc_signal *signal, const char *path)
{
    size_t length = strlen(path);
    size_t unmatched = strlen(signal->scope);
    bool loose = false;
    if (!take_tail(path, &length, signal->name, strlen(signal->name), &loose)) {
        return MATCH_NONE;
    }
    if (length > 0) {
        if (!take_tail(path, &length, ".", 1, &loose)) {
            return MATCH_NONE;
        }
        size_t count = length - (length > 0 && path[0] == '/');
        if (count > unmatched ||
            !take_tail(path, &length, signal->scope + unmatched - count, count, &loose)) {
            return MATCH_NONE;
        }
        unmatched -= count;
        if (unmatched > 0 && signal->scope[unmatched - 1] != '.') {
            return MATCH_NONE;
        }
    }
    if (loose) {
        return unmatched == 0 ? MATCH_LOOSE : MATCH_LOOSE_TAIL;
    }
    return unmatched == 0 ? MATCH_EXACT : MATCH_TAIL;
}

bool lcdc_same_variable(const lcdc_signal *a, const lcdc_signal *b)
{
    return strcmp(a->name, b->name) == 0 && strcmp(a->scope, b->scope) == 0;
}

const lcdc_signal *lcdc_find_variable(lcdc_signals signals, const char *path)
{
    const lcdc_signal *best = NULL;
    match best_match = MATCH_NONE;
    LCDC_EACH (signal, signals) {
        match found = match_path(signal, path);
        if (found > best_match || (best != NULL && found == best_match &&
                                   lcdc_scope_depth(signal->scope) < lcdc_scope_depth(best->scope))) {
            best = signal;
            best_match = found;
        }
    }
    return best;
}

const lcdc_signal *lcdc_find_rival(lcdc_signals signals, const char *path, const lcdc_signal *best,
                                   const lcdc_signal *from)
{
    match best_match = match_path(best, path);
    for (const lcdc_signal *signal = from; signal < signals.items + signals.count; signal++) {
        bool other_piece = lcdc_signal_width(best) == 1 && lcdc_signal_width(signal) == 1 &&
                           signal->left != best->left && strcmp(signal->name, best->name) == 0;
        if (match_path(signal, path) == best_match && signal->net != best->net && !other_piece &&
            !lcdc_same_variable(signal, best) && !lcdc_scope_encloses(best->scope, signal->scope)) {
            return signal;
        }
    }
    return NULL;
}

void lcdc_whole_range(lcdc_signals signals, const lcdc_signal *variable, int *left, int *right)
{
    int highest = variable->left;
    int lowest = variable->left;
    LCDC_EACH (piece, signals) {
        if (lcdc_same_variable(piece, variable)) {
            int high = piece->left > piece->right ? piece->left : piece->right;
            int low = piece->left > piece->right ? piece->right : piece->left;
            highest = high > highest ? high : highest;
            lowest = low < lowest ? low : lowest;
        }
    }
    bool ascending = variable->left < variable->right;
    *left = ascending ? lowest : highest;
    *right = ascending ? highest : lowest;
}

bool lcdc_is_channel(lcdc_signals signals, const char *digit)
{
    const lcdc_signal *signal = lcdc_find_variable(signals, digit);
    return signal != NULL && lcdc_scope_depth(signal->scope) <= 1;
}

void lcdc_append_path(const lcdc_signal *signal, const char *scope, char *text, size_t size)
{
    lcdc_append(text, size, "%s%s%s", scope, scope[0] != '\0' ? "." : "", signal->name);
}
