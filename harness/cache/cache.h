/* The per-user build cache: a folder for each key, under $XDG_CACHE_HOME/lcdcheck.
 *
 *     lcdc_cache_open(&entry, &key, error);       // waits while another run builds it
 *     if (!entry.ready) {
 *         ... build into entry.folder, which is empty ...
 *         lcdc_cache_depend(&entry, path);        // for each file that the build read or looked for
 *         lcdc_cache_commit(&entry, error);
 *     }
 *     ... use entry.folder ...
 *     lcdc_cache_close(&entry);
 *
 * An entry counts only once committed, and while its files and all that it depends on are unchanged.
 * Those used longest ago make way when the cache outgrows its limit; an open one never does.
 */
#pragma once

#include <limits.h>
#include <time.h>

#include "harness/base/buffer.h"
#include "lcdcheck.h"

/* All that decides a build, other than the files that it depends on. Start it zeroed. */
typedef struct lcdc_cache_key {
    uint64_t hash[2];
} lcdc_cache_key;

void lcdc_cache_key_add(lcdc_cache_key *key, const char *text);

/* Where a program in PATH really is, with links followed. */
bool lcdc_find_program(const char *program, char path[PATH_MAX]);

/* Adds the place, size and date of a program in PATH, which stand for its version. */
void lcdc_cache_key_add_program(lcdc_cache_key *key, const char *program);

/* Zeroed, it is closed. */
typedef struct lcdc_cache_entry {
    char folder[PATH_MAX]; /* absolute */
    bool ready;
    lcdc_cache_key stamp; /* when ready: the key and the contents of all that it depends on */
    /* The cache's own: */
    int lock;
    struct timespec opened;
    lcdc_buffer manifest;
    bool outdated;
} lcdc_cache_entry;

bool lcdc_cache_open(lcdc_cache_entry *entry, const lcdc_cache_key *key, lcdc_error *error);

/* Records a file's contents, or that it does not exist. */
void lcdc_cache_depend(lcdc_cache_entry *entry, const char *path);

bool lcdc_cache_commit(lcdc_cache_entry *entry, lcdc_error *error);

/* An entry that was not committed is removed. */
void lcdc_cache_close(lcdc_cache_entry *entry);

/* An empty folder for one run's temporary files: an entry that is never committed. */
bool lcdc_cache_open_scratch(lcdc_cache_entry *entry, lcdc_error *error);
