#include "harness/pins/select.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/base/buffer.h"
#include "harness/base/error.h"

enum { MAX_ITEM = 1024, MAX_LISTED = 24, MAX_RIVALS = 6, MAX_INDEX = 1 << 30 };

typedef enum match { MATCH_NONE, MATCH_LOOSE_TAIL, MATCH_LOOSE, MATCH_TAIL, MATCH_EXACT } match;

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

bool lcdc_scope_encloses(const char *outer, const char *inner)
{
    size_t length = strlen(outer);
    return length == 0 ? inner[0] != '\0' : strncmp(outer, inner, length) == 0 && inner[length] == '.';
}

size_t lcdc_scope_depth(const char *scope)
{
    size_t depth = scope[0] != '\0';
    for (; *scope != '\0'; scope++) {
        depth += *scope == '.';
    }
    return depth;
}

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

/* Whether they are one variable, or pieces of one vector. */
static bool same_variable(const lcdc_signal *a, const lcdc_signal *b)
{
    return strcmp(a->name, b->name) == 0 && strcmp(a->scope, b->scope) == 0;
}

/* The best match; of equal ones the outermost, which is nearest to the pins. */
static const lcdc_signal *find_variable(lcdc_signals signals, const char *path)
{
    const lcdc_signal *best = NULL;
    match best_match = MATCH_NONE;
    for (size_t index = 0; index < signals.count; index++) {
        const lcdc_signal *signal = &signals.items[index];
        match found = match_path(signal, path);
        if (found > best_match || (best != NULL && found == best_match &&
                                   lcdc_scope_depth(signal->scope) < lcdc_scope_depth(best->scope))) {
            best = signal;
            best_match = found;
        }
    }
    return best;
}

/* The next variable from `from` on that `path` could mean as well as `best`. */
static const lcdc_signal *find_rival(lcdc_signals signals, const char *path, const lcdc_signal *best,
                                     const lcdc_signal *from)
{
    match best_match = match_path(best, path);
    for (const lcdc_signal *signal = from; signal < signals.items + signals.count; signal++) {
        bool other_piece = lcdc_signal_width(best) == 1 && lcdc_signal_width(signal) == 1 &&
                           signal->left != best->left && strcmp(signal->name, best->name) == 0;
        if (match_path(signal, path) == best_match && signal->net != best->net && !other_piece &&
            !same_variable(signal, best) && !lcdc_scope_encloses(best->scope, signal->scope)) {
            return signal;
        }
    }
    return NULL;
}

static void append_path(const lcdc_signal *signal, const char *scope, char *text, size_t size)
{
    lcdc_append(text, size, "%s%s%s", scope, scope[0] != '\0' ? "." : "", signal->name);
}

static void append_shortest_path(lcdc_signals signals, const lcdc_signal *signal, char *text, size_t size)
{
    const char *scope = signal->scope + strlen(signal->scope);
    for (; scope > signal->scope; scope--) {
        if (*scope == '\0' || scope[-1] == '.') {
            char path[MAX_ITEM] = "";
            append_path(signal, scope, path, sizeof path);
            const lcdc_signal *found = find_variable(signals, path);
            if (found != NULL && same_variable(found, signal) &&
                find_rival(signals, path, found, signals.items) == NULL) {
                break;
            }
        }
    }
    append_path(signal, scope, text, size);
}

void lcdc_select_list(lcdc_signals signals, bool (*keep)(const lcdc_signal *signal), char *text, size_t size)
{
    const lcdc_signal *previous = NULL;
    size_t count = 0;
    for (size_t index = 0; index < signals.count; index++) {
        const lcdc_signal *signal = &signals.items[index];
        if ((keep != NULL && !keep(signal)) || (previous != NULL && same_variable(previous, signal))) {
            continue;
        }
        previous = signal;
        if (count++ < MAX_LISTED) {
            lcdc_append(text, size, "%s", count > 1 ? ", " : "");
            append_shortest_path(signals, signal, text, size);
            if (signal->left != signal->right) {
                lcdc_append(text, size, "[%d:%d]", signal->left, signal->right);
            }
        }
    }
    if (count > MAX_LISTED) {
        lcdc_append(text, size, " and %zu more", count - MAX_LISTED);
    } else if (count == 0) {
        lcdc_append(text, size, "none");
    }
}

static bool refuse_rivals(lcdc_signals signals, const char *path, const lcdc_signal *best, lcdc_error *error)
{
    char list[2048] = "";
    append_path(best, best->scope, list, sizeof list);
    const lcdc_signal *rival = find_rival(signals, path, best, signals.items);
    for (int count = 1; rival != NULL && count < MAX_RIVALS; count++) {
        lcdc_append(list, sizeof list, ", ");
        append_path(rival, rival->scope, list, sizeof list);
        rival = find_rival(signals, path, best, rival + 1);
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

/* The range of a variable, with all its pieces. */
static void whole_range(lcdc_signals signals, const lcdc_signal *variable, int *left, int *right)
{
    int highest = variable->left;
    int lowest = variable->left;
    for (size_t index = 0; index < signals.count; index++) {
        const lcdc_signal *piece = &signals.items[index];
        if (same_variable(piece, variable)) {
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

static bool add_range(selection *chosen, const lcdc_signal *variable, int left, int right, lcdc_error *error)
{
    const lcdc_signal *end = chosen->signals.items + chosen->signals.count;
    for (int index = left;; index += left > right ? -1 : 1) {
        const lcdc_signal *piece = covers(variable, index) ? variable : chosen->signals.items;
        while (piece < end && !(covers(piece, index) && same_variable(piece, variable))) {
            piece++;
        }
        if (piece == end) {
            whole_range(chosen->signals, variable, &left, &right);
            return lcdc_fail(error, "%s[%d:%d] has no bit %d", variable->name, left, right, index);
        }
        lcdc_wire wire = {LCDC_WIRE_SIGNAL, (size_t)(piece - chosen->signals.items),
                          (unsigned)abs(index - piece->right)};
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

/* A channel of a capture hides a constant; element 0 of some array deep in a design does not. */
static bool is_channel(lcdc_signals signals, const char *digit)
{
    const lcdc_signal *signal = find_variable(signals, digit);
    return signal != NULL && lcdc_scope_depth(signal->scope) <= 1;
}

static bool add_item(selection *chosen, char *item, lcdc_error *error)
{
    const lcdc_signal *variable = find_variable(chosen->signals, item);
    const char *digit = strncmp(item, "1'b", 3) == 0 ? item + 3 : item;
    if ((strcmp(digit, "0") == 0 || strcmp(digit, "1") == 0) && !is_channel(chosen->signals, item)) {
        return add_bit(chosen, (lcdc_wire){.kind = *digit == '1' ? LCDC_WIRE_HIGH : LCDC_WIRE_LOW}, error);
    }
    int left = 0;
    int right = 0;
    if (variable != NULL) {
        whole_range(chosen->signals, variable, &left, &right);
    } else if (cut_range(item, &left, &right)) {
        variable = find_variable(chosen->signals, item);
    }
    if (variable == NULL) {
        char list[2048] = "";
        lcdc_select_list(chosen->signals, NULL, list, sizeof list);
        return lcdc_fail(error, "there is no signal '%s'; there are: %s", item, list);
    }
    if (find_rival(chosen->signals, item, variable, chosen->signals.items) != NULL) {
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
        char item[MAX_ITEM];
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

bool lcdc_select_bit(lcdc_signals signals, const char *text, lcdc_wire *bit, lcdc_error *error)
{
    size_t count = 0;
    return lcdc_select_bits(signals, text, bit, 1, &count, error) &&
           (bit->kind == LCDC_WIRE_SIGNAL || lcdc_fail(error, "'%.64s' is a constant, not a signal", text));
}

static int index_of(lcdc_signals signals, lcdc_wire wire)
{
    return lcdc_signal_index(&signals.items[wire.signal], wire.offset);
}

/* Describes the run of neighbouring bits that ends at bits[count - 1], and returns its length. */
static size_t describe_run(lcdc_signals signals, const lcdc_wire *bits, size_t count, char *text, size_t size)
{
    lcdc_wire top = bits[count - 1];
    if (top.kind != LCDC_WIRE_SIGNAL) {
        const char *digit = top.kind == LCDC_WIRE_HIGH ? "1" : "0";
        lcdc_append(text, size, "%s%s", is_channel(signals, digit) ? "1'b" : "", digit);
        return 1;
    }
    const lcdc_signal *variable = &signals.items[top.signal];
    int left = 0;
    int right = 0;
    whole_range(signals, variable, &left, &right);
    int first = index_of(signals, top);
    int last = first;
    size_t length = 1;
    for (; length < count; length++) {
        lcdc_wire next = bits[count - 1 - length];
        if (next.kind != LCDC_WIRE_SIGNAL || !same_variable(&signals.items[next.signal], variable) ||
            index_of(signals, next) != last + (left < right ? 1 : -1)) {
            break;
        }
        last = index_of(signals, next);
    }
    append_shortest_path(signals, variable, text, size);
    if (first != last) {
        lcdc_append(text, size, "[%d:%d]", first, last);
    } else if (left != right) {
        lcdc_append(text, size, "[%d]", first);
    }
    return length;
}

void lcdc_select_describe(lcdc_signals signals, const lcdc_wire *bits, size_t count, char *text, size_t size)
{
    while (count > 0) {
        count -= describe_run(signals, bits, count, text, size);
        lcdc_append(text, size, "%s", count > 0 ? "," : "");
    }
}
