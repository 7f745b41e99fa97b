/* The scratch folder in which a simulator's tools run. It has copies of the sources and of the files
 * that they name, so that neither the tools nor the design can write beside the originals. */
#pragma once

#include "harness/base/process.h"
#include "harness/cache/cache.h"
#include "harness/simulators/simulator.h"

typedef struct lcdc_workspace {
    const lcdc_design *design;
    const char *package; /* Debian's, for the tools */
    lcdc_arena arena;
    lcdc_cache_entry scratch;
    const char *folder;

    lcdc_strings copies; /* their names in the folder, in the order of the design's files */

    lcdc_strings data;     /* the other files of the user that it has */
    lcdc_setback *setback; /* of the stage at work */
    lcdc_notes *warnings;
    unsigned starts; /* of confined tools */
} lcdc_workspace;

/* Close it also after a failure. */
bool lcdc_workspace_open(lcdc_workspace *space, const lcdc_design *design, const char *package,
                         lcdc_notes *warnings, lcdc_setback *setback);
void lcdc_workspace_close(lcdc_workspace *space);

/* Copies the files that string literals name, such as that of a $readmemh, to where they are looked for. */
bool lcdc_workspace_bring_data(lcdc_workspace *space, const lcdc_tokens *tokens, lcdc_error *error);

const char *lcdc_workspace_path(lcdc_workspace *space, const char *name);
const char *lcdc_workspace_absolute(lcdc_workspace *space, const char *path); /* of a path of the user's */

/* Whether a file of the user's may be copied there under this relative name. */
bool lcdc_workspace_may_hold(const char *name);

bool lcdc_workspace_write(lcdc_workspace *space, const char *name, const char *text, lcdc_error *error);

/* The environment for one start of a tool that runs the user's code. See simulators/confinement.h. */
const char *const *lcdc_workspace_confinement(lcdc_workspace *space);

/* Runs a tool there, and frees the command. `said` gets its messages. False only if it could not be run. */
bool lcdc_workspace_run(lcdc_workspace *space, lcdc_command *command, const char **said, bool *succeeded,
                        lcdc_error *error);

/* Appends a tool's message, with the user's file names in place of the copies'. */
void lcdc_workspace_translate(const lcdc_workspace *space, const char *message, lcdc_buffer *translated);

/* The design's top among all its sources, or NULL with a message that lists what there is. */
const lcdc_unit *lcdc_workspace_find_top(const lcdc_workspace *space, const lcdc_source *all,
                                         lcdc_error *error);
