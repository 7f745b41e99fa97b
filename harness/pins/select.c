#include "harness/pins/select.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/base/buffer.h"
#include "harness/base/error.h"
#include "harness/pins/lookup.h"

enum { MAX_RIVALS = 6, MAX_INDEX = 1 << 30 };

typedef struct selection {
    lcdc_signals signals;
    lcdc_wire *bits; /* most significant first, until the end */
    size_t count, most;
} selection;

int lcdc_signal_index(const lcdc_signal *signal, unsigned offset)
{
    return signal->left >= signal->right ? signal->right + (int)offset : signal->right - (int)offset;
}

bool lcdc_wire_same(lcdc_signals signals, lcdc_wire a, lcdc_wire b)
{
    return a.kind == LCDC_WIRE_SIGNAL && b.kind == LCDC_WIRE_SIGNAL && a.offset == b.offset &&
           signals.items[a.signal].net == signals.items[b.signal].net;
}

static bool refuse_rivals(lcdc_signals signals, const char *path, const lcdc_signal *best, lcdc_error *error)
{
    char list[2048] = "";
    lcdc_append_path(best, best->scope, list, sizeof list);
    const lcdc_signal *rival = lcdc_find_rival(signals, path, best, signals.items);
    for (int count = 1; rival != NULL && count < MAX_RIVALS; count++) {
        lcdc_append(list, sizeof list, ", ");
        lcdc_append_path(rival, rival->scope, list, sizeof list);
        rival = lcdc_find_rival(signals, path, best, rival + 1);
    }
    return lcdc_fail(error, "'%s' is ambiguous; write one of: %s%s", path, list,
                     rival != NULL ? ", ..." : "");
}

static bool add_bit(selection *chosen, lcdc_wire wire, lcdc_error *error)
{
    if (chosen->count == chosen->most) {
        return lcdc_fail(error, "that is more than %zu bit%s", chosen->most, chosen->most == 1 ? "" : "s");
    }
    chosen->bits[chosen->count++] = wire;
    return true;
}

static bool covers(const lcdc_signal *signal, int index)
{
    return (signal->left >= index && index >= signal->right) ||
           (signal->left <= index && index <= signal->right);
}

static bool add_range(selection *chosen, const lcdc_signal *variable, int left, int right, lcdc_error *error)
{
    const lcdc_signals signals = chosen->signals;
    for (int index = left;; index += left > right ? -1 : 1) {
        size_t piece = covers(variable, index) ? (size_t)(variable - signals.items) : 0;
        while (piece < signals.count && !(covers(&signals.items[piece], index) &&
                                          lcdc_same_variable(&signals.items[piece], variable))) {
            piece++;
        }
        if (piece == signals.count) {
            lcdc_whole_range(chosen->signals, variable, &left, &right);
            return lcdc_fail(error, "%s[%d:%d] has no bit %d", variable->name, left, right, index);
        }
        lcdc_wire wire = lcdc_wire_at(piece, (unsigned)abs(index - signals.items[piece].right));
        if (!add_bit(chosen, wire, error)) {
            return false;
        }
        if (index == right) {
            return true;
        }
    }
}

static bool scan_index(const char **text, int *index)
{
    char *end = NULL;
    long value = strtol(*text, &end, 10);
    bool good = end != *text && value > -MAX_INDEX && value < MAX_INDEX;
    *index = good ? (int)value : 0;
    *text = end + strspn(end, " ");
    return good;
}

static void trim_end(char *text)
{
    for (size_t length = strlen(text); length > 0 && isspace((unsigned char)text[length - 1]); length--) {
        text[length - 1] = '\0';
    }
}

/* Cuts "[7:4]" or "[4]" off the end, if it is there; VHDL's "(4)" too. */
static bool cut_range(char *item, int *left, int *right)
{
    char closing = item[strlen(item) - 1];
    char *opening = closing == ']' ? strrchr(item, '[') : closing == ')' ? strrchr(item, '(') : NULL;
    const char *at = opening != NULL ? opening + 1 : NULL;
    if (at == NULL || !scan_index(&at, left)) {
        return false;
    }
    *right = *left;
    if (*at == ':' && (at++, !scan_index(&at, right))) {
        return false;
    }
    if (at[0] != closing || at[1] != '\0') {
        return false;
    }
    *opening = '\0';
    trim_end(item);
    return true;
}

static bool add_item(selection *chosen, char *item, lcdc_error *error)
{
    const lcdc_signal *variable = lcdc_find_variable(chosen->signals, item);
    const char *digit = strncmp(item, "1'b", 3) == 0 ? item + 3 : item;
    if ((strcmp(digit, "0") == 0 || strcmp(digit, "1") == 0) && !lcdc_is_channel(chosen->signals, item)) {
        return add_bit(chosen, (lcdc_wire){.kind = *digit == '1' ? LCDC_WIRE_HIGH : LCDC_WIRE_LOW}, error);
    }
    int left = 0;
    int right = 0;
    if (variable != NULL) {
        lcdc_whole_range(chosen->signals, variable, &left, &right);
    } else if (cut_range(item, &left, &right)) {
        variable = lcdc_find_variable(chosen->signals, item);
    }
    if (variable == NULL) {
        char list[2048] = "";
        lcdc_select_list(chosen->signals, NULL, list, sizeof list);
        return lcdc_fail(error, "there is no signal '%s'; there are: %s", item, list);
    }
    if (lcdc_find_rival(chosen->signals, item, variable, chosen->signals.items) != NULL) {
        return refuse_rivals(chosen->signals, item, variable, error);
    }
    return add_range(chosen, variable, left, right, error);
}

bool lcdc_select_bits(lcdc_signals signals, const char *text, lcdc_wire *bits, size_t most, size_t *count,
                      lcdc_error *error)
{
    selection chosen = {signals, bits, 0, most};
    do {
        text += strspn(text, " \t");
        size_t length = strcspn(text, ",");
        char item[LCDC_PATH_SIZE];
        if (length == 0 || length >= sizeof item) {
            return lcdc_fail(error,
                             length == 0 ? "a signal's name is missing" : "a signal's name is too long");
        }
        snprintf(item, sizeof item, "%.*s", (int)length, text);
        trim_end(item);
        if (item[0] == '\0') {
            return lcdc_fail(error, "a signal's name is missing");
        }
        if (!add_item(&chosen, item, error)) {
            return false;
        }
        text += length;
    } while (*text++ == ',');
    for (size_t low = 0, high = chosen.count; low + 1 < high; low++, high--) {
        lcdc_wire swapped = bits[low];
        bits[low] = bits[high - 1];
        bits[high - 1] = swapped;
    }
    *count = chosen.count;
    return true;
}
