/* Scanned sources, and the search for a definition among them. */
#ifndef LCDC_POOL_H
#define LCDC_POOL_H

#include "harness/hdl/source.h"

typedef struct lcdc_member {
    lcdc_source source;
    const char *odd_blank; /* where the first no-break space or the like was, which is now a plain one */
    const char *mended;    /* the path that a simulator gets, once that is known */
    bool listed, included, needed;
} lcdc_member;

/* Start it zeroed but for the arena. Members stay in place. */
typedef struct lcdc_pool {
    lcdc_arena *arena;
    LCDC_LIST(lcdc_member *) members;
} lcdc_pool;

typedef struct lcdc_definition {
    lcdc_member *member; /* NULL for none */
    const lcdc_block *block;
    const lcdc_member *rival; /* has another one that fits as well */
} lcdc_definition;

/* NULL if it cannot be read as text. One that is there already is not read again. */
lcdc_member *lcdc_pool_add(lcdc_pool *pool, const char *path);

/* The definition that `user`, which may be NULL, means by a name: listed before found, with a body before
 * hollow, in its own language, and then the nearest. */
lcdc_definition lcdc_pool_find(const lcdc_pool *pool, lcdc_block_kind kind, const char *name,
                               const lcdc_member *user);

void lcdc_pool_free(lcdc_pool *pool);

#endif
