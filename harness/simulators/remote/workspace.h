/* The scratch folder in which a simulator's tools run. It has copies of the sources and of the files
 * that they name, so that neither the tools nor the design can write beside the originals. */
#ifndef LCDC_WORKSPACE_H
#define LCDC_WORKSPACE_H

#include "harness/base/process.h"
#include "harness/cache/cache.h"
#include "harness/hdl/outline.h"

typedef struct lcdc_workspace {
    const lcdc_design *design;
    const char *package; /* Debian's, for the tools */
    lcdc_arena arena;
    lcdc_cache_entry scratch;
    const char *folder;
    bool tool_failed;               /* one could not be run, or the user interrupted it */
    lcdc_strings copies, originals; /* names in the folder, and as the user typed them */
    lcdc_strings texts;             /* what each copy holds */
} lcdc_workspace;

/* Copies the design's files. Close the workspace also after a failure. */
bool lcdc_workspace_open(lcdc_workspace *space, const lcdc_design *design, const char *package,
                         lcdc_error *error);
void lcdc_workspace_close(lcdc_workspace *space);

/* Copies the files that string literals name, such as that of a $readmemh, to where they are looked for. */
bool lcdc_workspace_bring_data(lcdc_workspace *space, const lcdc_tokens *tokens, lcdc_error *error);

const char *lcdc_workspace_path(lcdc_workspace *space, const char *name);
const char *lcdc_workspace_absolute(lcdc_workspace *space, const char *path); /* of a path of the user's */

/* Whether a file of the user's may be copied there under this relative name. */
bool lcdc_workspace_may_hold(const char *name);

/* Takes `text` and empties it. */
bool lcdc_workspace_write(lcdc_workspace *space, const char *name, lcdc_buffer *text, lcdc_error *error);

/* Runs a tool there, and frees the command. `said` gets its messages. False only if it could not be run. */
bool lcdc_workspace_run(lcdc_workspace *space, lcdc_command *command, const char **said, bool *succeeded,
                        lcdc_error *error);

/* Appends a tool's message, with the user's file names in place of the copies'. */
void lcdc_workspace_translate(const lcdc_workspace *space, const char *message, lcdc_buffer *translated);

/* Probes the design's top, or chooses one. */
bool lcdc_workspace_find_top(lcdc_workspace *space, const lcdc_outline *outline, lcdc_unit_probe *probe,
                             void *context, lcdc_top *top, lcdc_error *error);

/* What a probe that did not succeed returns. `outdated` is the simulator's wording for a port that an
 * instance names and its module lacks, or NULL. */
lcdc_probe_result lcdc_workspace_fault(const lcdc_workspace *space, const char *outdated,
                                       const lcdc_error *error);

void lcdc_workspace_warn(lcdc_workspace *space, const char *label, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
