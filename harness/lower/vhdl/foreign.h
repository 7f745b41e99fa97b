/* The Verilog modules of a mixed design, as VHDL sees them: by names whose letter case does not matter. */
#ifndef LCDC_FOREIGN_H
#define LCDC_FOREIGN_H

#include "harness/simulators/simulator.h"

typedef struct lcdc_foreign_name {
    const char *name;
    lcdc_direction direction; /* LCDC_DIRECTION_UNKNOWN for a parameter */
    enum { LCDC_FOREIGN_PLAIN, LCDC_FOREIGN_VECTOR, LCDC_FOREIGN_TEXT, LCDC_FOREIGN_REAL } form;
} lcdc_foreign_name;

typedef struct lcdc_foreigner {
    const char *name;
    bool is_model, is_gap; /* of a vendor block */
    LCDC_LIST(lcdc_foreign_name) names;
} lcdc_foreigner;

typedef LCDC_LIST(lcdc_foreigner) lcdc_foreigners;

/* Adds the modules of one file. `failed` in the arena says if memory ran out. */
void lcdc_foreigners_read(lcdc_foreigners *modules, const lcdc_tokens *tokens, lcdc_arena *arena);
void lcdc_foreigners_free(lcdc_foreigners *modules);

/* Each is NULL if there is none, or if `module` is. */
const lcdc_foreigner *lcdc_foreigner_find(const lcdc_foreigners *modules, const char *name);
const lcdc_foreign_name *lcdc_foreigner_name(const lcdc_foreigner *module, const char *name, bool parameter);

/* An entity that is a black box to synthesis, for `entity work.NAME`. */
void lcdc_foreigner_write_entity(const lcdc_foreigner *module, lcdc_buffer *vhdl);

/* "MODULE #(...) " for an instance with these lcdc_gate settings. */
void lcdc_foreigner_write_head(const lcdc_foreigner *module, const char *settings, lcdc_buffer *verilog);

#endif
