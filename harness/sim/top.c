#include "harness/sim/top.h"

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/base/text/textfile.h"
#include "harness/design/top.h"
#include "harness/sim/elaborate.h"

#include <string.h>

enum { MAX_CANDIDATES = 64, MAX_CHOICE_BYTES = 1 << 20 };

typedef struct chooser {
    const lcdc_design *design;
    const lcdc_simulator *simulator; /* NULL where the text alone must do */
    const char *stale;
    lcdc_cache_entry entry;
    lcdc_buffer names; /* a line for the top, and then one for each that was passed over */
} chooser;

static bool has_macros(const lcdc_index *index)
{
    bool has = false;
    LCDC_EACH (entry, index->entries) {
        const lcdc_tokens *tokens = &(*entry)->source->tokens;
        for (size_t at = 0; (at = lcdc_tokens_find(tokens, at, "`")) < tokens->list.count; at++) {
            has |= !LCDC_TOKENS_ANY(tokens, at + 1, "timescale", "default_nettype");
        }
    }
    return has;
}

/* Lists the user's modules, as the preprocessor leaves them. Vendor blocks only add to a candidate's size. */
static bool index_modules(chooser *self, lcdc_index *index, lcdc_setback *setback)
{
    lcdc_design own = *self->design;
    if (own.vendor_blocks != NULL) {
        own.files.count--;
        lcdc_index_add(index, own.vendor_blocks);
    }
    if (self->simulator == NULL || self->simulator->preprocess == NULL || !has_macros(&own.index)) {
        LCDC_EACH (file, own.files) {
            lcdc_index_add(index, file->source)->listed = true;
        }
        return true;
    }
    const char *text = self->simulator->preprocess(&own, setback);
    if (text == NULL) {
        return false;
    }
    lcdc_entry *all = lcdc_index_add(index, lcdc_source_of("all.v", text, index->arena));
    all->listed = true;
    const lcdc_tokens *tokens = &all->source->tokens;
    for (size_t at = 0; (at = lcdc_tokens_find(tokens, at, "`line")) < tokens->list.count; at++) {
        lcdc_token file = lcdc_token_at(tokens, at + 3);
        if (file.kind == LCDC_TOKEN_STRING && lcdc_tokens_is(tokens, at + 4, "1")) {
            lcdc_cache_depend(&self->entry, lcdc_arena_slice(index->arena, file.text + 1, file.length - 2));
        }
    }
    return true;
}

static bool compiles(const chooser *self, const char *top, lcdc_setback *setback)
{
    lcdc_design design = *self->design;
    design.top = top;
    lcdc_core core;
    bool compiled = lcdc_elaborate(&design, self->simulator, &core, setback);
    lcdc_core_close(&core);
    return compiled;
}

/* One that does not compile may be a leftover, or the very one that the user means. */
static bool choose(chooser *self, const lcdc_top_candidates *all, lcdc_setback *setback)
{
    lcdc_top_candidates sound = {0};
    const lcdc_top_candidate *broken = NULL, *chosen = NULL;
    LCDC_EACH (top, *all) {
        lcdc_setback own = {.kind = LCDC_SETBACK_UNREADABLE};
        if (top->module->stale) {
            continue;
        }
        if (all->count == 1 || self->simulator == NULL || compiles(self, top->name, &own)) {
            LCDC_ADD(self->names.arena, sound, *top);
        } else if (broken == NULL || top->size > broken->size) {
            broken = top;
            *setback = own;
        }
    }
    lcdc_error doubt;
    bool decided = lcdc_top_choose(&sound, &chosen, &doubt);
    if (broken != NULL && chosen == NULL) {
        return false;
    }
    if (broken != NULL && (broken->size > chosen->size || !lcdc_top_has_connector(chosen->pins))) {
        return lcdc_fail(&setback->error, "%s\nIf %s is not your top, name that with --top.",
                         setback->error.message, broken->name);
    }
    *setback = (lcdc_setback){.kind = LCDC_SETBACK_UNREADABLE, .error = decided ? (lcdc_error){""} : doubt};
    if (!decided || (self->stale != NULL && !lcdc_top_has_connector(chosen->pins))) {
        return false;
    }
    lcdc_buffer_format(&self->names, "%s\n%s\n%s\n", chosen->name, broken != NULL ? broken->name : "",
                       self->stale != NULL ? self->stale : "");
    return true;
}

static bool choose_afresh(chooser *self, lcdc_setback *setback)
{
    lcdc_index index = {.arena = self->names.arena};
    if (!index_modules(self, &index, setback)) {
        return false;
    }
    lcdc_hdl_modules all = lcdc_index_link(&index);
    LCDC_EACH (module, all) {
        (*module)->stale = self->stale != NULL && strcmp((*module)->definition.unit->name, self->stale) == 0;
    }
    lcdc_top_candidates candidates = lcdc_top_candidates_of(&index, &all, true);
    return (candidates.count <= MAX_CANDIDATES ||
            lcdc_fail(&setback->error, "%zu modules could be the top: name one with --top",
                      candidates.count)) &&
           choose(self, &candidates, setback) &&
           (lcdc_progress_update(self->design->store->progress, "reading the design", LCDC_NO_TIME, -1) ||
            lcdc_fail(&setback->error, "interrupted"));
}

bool lcdc_listed_top(lcdc_design *design, const lcdc_simulator *simulator, const char *stale,
                     lcdc_setback *setback)
{
    size_t vhdl = lcdc_design_count_vhdl(design);
    chooser self = {design,
                    vhdl == 0                     ? simulator
                    : vhdl == design->files.count ? &lcdc_ghdl
                                                  : NULL,
                    stale, .names.arena = &design->store->arena};
    lcdc_cache_key key = {0};
    lcdc_design_key(design, &key);
    lcdc_cache_key_add_program(&key, self.simulator == &lcdc_icarus ? "iverilog"
                                     : vhdl == 0                    ? "verilator"
                                                                    : "ghdl");
    lcdc_cache_key_add(&key, stale != NULL ? stale : "any top");
    LCDC_EACH (entry, design->index.entries) {
        lcdc_cache_key_add(&key, (*entry)->source->text);
    }
    lcdc_error *error = &setback->error;
    bool chosen = lcdc_cache_open(&self.entry, &key, error);
    const char *path = lcdc_arena_format(self.names.arena, "%s/top", self.entry.folder);
    chosen =
        chosen && (self.entry.ready ? lcdc_read_file(path, MAX_CHOICE_BYTES, &self.names, error)
                                    : choose_afresh(&self, setback) &&
                                          lcdc_write_file(path, self.names.bytes, self.names.length, error) &&
                                          lcdc_cache_commit(&self.entry, error));
    lcdc_cache_close(&self.entry);
    char *rest = self.names.bytes;
    design->top = chosen ? lcdc_text_cut_line(&rest) : NULL;
    for (const char *name = NULL; chosen && (name = lcdc_text_cut_line(&rest)) != NULL;) {
        if (name[0] != '\0') {
            lcdc_notes_add(&design->notes, LCDC_NOTE_WARNING, "other top",
                           "%1$s does not compile and was passed over; --top %1$s shows why", name);
        }
    }
    return chosen;
}
