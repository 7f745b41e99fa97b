/* Signals and their bits as text that selects them again. */
#include <string.h>

#include "harness/base/buffer.h"
#include "harness/base/list.h"
#include "harness/pins/lookup.h"
#include "harness/pins/select.h"

enum { MAX_LISTED = 24 };

static void append_shortest_path(lcdc_signals signals, const lcdc_signal *signal, char *text, size_t size)
{
    const char *scope = signal->scope + strlen(signal->scope);
    for (; scope > signal->scope; scope--) {
        if (*scope == '\0' || scope[-1] == '.') {
            char path[LCDC_PATH_SIZE] = "";
            lcdc_append_path(signal, scope, path, sizeof path);
            const lcdc_signal *found = lcdc_find_variable(signals, path);
            if (found != NULL && lcdc_same_variable(found, signal) &&
                lcdc_find_rival(signals, path, found, signals.items) == NULL) {
                break;
            }
        }
    }
    lcdc_append_path(signal, scope, text, size);
}

void lcdc_select_list(lcdc_signals signals, bool (*keep)(const lcdc_signal *signal), char *text, size_t size)
{
    const lcdc_signal *previous = NULL;
    size_t count = 0;
    LCDC_EACH (signal, signals) {
        if ((keep != NULL && !keep(signal)) || (previous != NULL && lcdc_same_variable(previous, signal))) {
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
        lcdc_append(text, size, "%s%s", lcdc_is_channel(signals, digit) ? "1'b" : "", digit);
        return 1;
    }
    const lcdc_signal *variable = &signals.items[top.signal];
    int left = 0;
    int right = 0;
    lcdc_whole_range(signals, variable, &left, &right);
    int first = index_of(signals, top);
    int last = first;
    int step = 0;
    size_t length = 1;
    for (; length < count; length++) {
        lcdc_wire next = bits[count - 1 - length];
        if (next.kind != LCDC_WIRE_SIGNAL || !lcdc_same_variable(&signals.items[next.signal], variable)) {
            break;
        }
        step = length == 1 ? (index_of(signals, next) > last ? 1 : -1) : step;
        if (index_of(signals, next) != last + step) {
            break;
        }
        last += step;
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
