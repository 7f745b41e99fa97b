/* Which modules preprocessed Verilog defines, and which of them could be its top. Verilator cannot
 * say that while any module fails to elaborate, and a stale one often does. */
#ifndef LCDC_OUTLINE_H
#define LCDC_OUTLINE_H

#include "harness/base/arena.h"
#include "harness/base/list.h"

typedef struct lcdc_root_module {
    const char *name;
    size_t size; /* the modules beneath it */
} lcdc_root_module;

typedef LCDC_LIST(lcdc_root_module) lcdc_root_modules;

/* Those that have ports, and that no module with ports instantiates: a testbench does not count, nor
 * does the module `without`, which may be NULL. False when out of memory. */
bool lcdc_outline_roots(const char *text, const char *without, lcdc_arena *arena, lcdc_root_modules *roots);

#endif
