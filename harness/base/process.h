/* Starting other programs: always with an argument vector, never through a shell. */
#ifndef LCDC_PROCESS_H
#define LCDC_PROCESS_H

#include <sys/types.h>

#include "harness/base/buffer.h"
#include "lcdcheck.h"

typedef struct lcdc_launch {
    const char *const *argv;        /* ends with NULL; argv[0] is looked up in PATH */
    const char *package;            /* the Debian package to name if the program is missing */
    const char *folder;             /* where it runs; NULL for here */
    const char *const *environment; /* "NAME=value" entries on top of ours; ends with NULL, or is NULL */
    int input, output, errors;      /* descriptors for its standard streams; 0 is /dev/null */
    bool own_group;                 /* out of reach of the terminal's Ctrl-C */
} lcdc_launch;

bool lcdc_process_start(const lcdc_launch *launch, pid_t *process, lcdc_error *error);

/* Its exit status, or 128 plus the signal that ended it. */
int lcdc_process_wait(pid_t process);

/* Runs it to the end, and appends the first megabytes of both its output streams to `output`.
 * False only if it could not be started. */
bool lcdc_process_run(const lcdc_launch *launch, lcdc_buffer *output, int *status, lcdc_error *error);

#endif
