#include "harness/hdl/edits.h"

#include <stdlib.h>
#include <string.h>

#include "harness/base/buffer.h"

static const char *start_of(const lcdc_edits *edits, size_t token)
{
    return token < edits->tokens->list.count ? edits->tokens->list.items[token].text : NULL;
}

static const char *end_of(const lcdc_edits *edits, size_t token)
{
    const char *start = start_of(edits, token);
    return start != NULL ? start + edits->tokens->list.items[token].length : NULL;
}

static lcdc_edit *add(lcdc_edits *edits, const char *start, const char *end, const char *text)
{
    lcdc_edit *edit = lcdc_arena_alloc(edits->arena, sizeof *edit);
    *edit = (lcdc_edit){start, end, text, NULL};
    if (start != NULL && end != NULL) {
        LCDC_ADD(edits->arena, edits->list, edit);
    }
    return edit;
}

lcdc_edit *lcdc_edit_before(lcdc_edits *edits, size_t token, const char *text)
{
    return add(edits, start_of(edits, token), start_of(edits, token), text);
}

lcdc_edit *lcdc_edit_after(lcdc_edits *edits, size_t token, const char *text)
{
    return add(edits, end_of(edits, token), end_of(edits, token), text);
}

lcdc_edit *lcdc_edit_replace(lcdc_edits *edits, size_t first, size_t last, const char *text)
{
    return add(edits, start_of(edits, first), end_of(edits, last), text);
}

void lcdc_edit_blank_out(lcdc_edits *edits, const char *start, size_t length)
{
    add(edits, start, start + length, " ");
}

/* Of indices into the list. */
static int by_place(const void *a, const void *b, void *context)
{
    size_t first = *(const size_t *)a, second = *(const size_t *)b;
    const lcdc_edit *const *list = context;
    ptrdiff_t apart = list[first]->start - list[second]->start;
    apart = apart != 0 ? apart : list[first]->end - list[second]->end;
    return apart < 0 || (apart == 0 && first < second) ? -1 : 1;
}

const char *lcdc_edits_apply(lcdc_edits *edits, const char *start, const char *end)
{
    size_t *order = lcdc_arena_alloc(edits->arena, edits->list.count * sizeof *order);
    for (size_t index = 0; index < edits->list.count; index++) {
        order[index] = index;
    }
    qsort_r(order, edits->list.count, sizeof *order, by_place, edits->list.items);
    lcdc_buffer text = {.arena = edits->arena};
    for (size_t index = 0; index < edits->list.count; index++) {
        const lcdc_edit *edit = edits->list.items[order[index]];
        if (edit->start >= start) {
            lcdc_buffer_add(&text, start, (size_t)(edit->start - start));
            lcdc_buffer_add(&text, edit->text, strlen(edit->text));
            for (start = edit->start; start < edit->end; start++) {
                lcdc_buffer_add(&text, "\n", *start == '\n');
            }
        }
    }
    lcdc_buffer_add(&text, start, end != NULL ? (size_t)(end - start) : strlen(start));
    return lcdc_buffer_text(&text);
}
