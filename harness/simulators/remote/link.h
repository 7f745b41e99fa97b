/* A running simulator, and our end of the line to the VPI library in it. */
#pragma once

#include <limits.h>
#include <sys/types.h>

#include "harness/simulators/console.h"
#include "harness/simulators/remote/workspace.h"
#include "harness/simulators/simulator.h"

/* What the simulator's output says of how the simulation ended. */
typedef struct lcdc_mishap {
    lcdc_ending ending;
    lcdc_time time; /* where the simulator reports an error and goes on; otherwise LCDC_NO_TIME */
    char cause[400];
} lcdc_mishap;

/* Looks at each line of output, with the one before it, until it has set an ending. */
typedef void lcdc_output_judge(const char *line, const char *previous, lcdc_mishap *mishap);

typedef struct lcdc_link {
    lcdc_buffer requests; /* lines for lcdc_link_send() */
    lcdc_mishap mishap;
    bool interrupted; /* the user gave up waiting for a reply */
    bool overdue;     /* or the time limit has passed */
    const char *program;
    /* The link's own: */
    lcdc_workspace *space;
    lcdc_output_judge *judge;
    pid_t process; /* 0 once it is gone */
    int socket, output;
    lcdc_console console;
    lcdc_buffer replies, partial, previous, opening;
    size_t taken;
    unsigned seconds;
    time_t deadline;      /* for the next reply */
    time_t patient_until; /* after Ctrl-C the simulator gets a moment in which to finish its step */
} lcdc_link;

/* Starts the command, which it frees, and waits for time 0. `console` is as in lcdc_run_setup. A design
 * that cannot be elaborated is refused with the simulator's message. Close the link also then. */
bool lcdc_link_open(lcdc_link *link, lcdc_workspace *space, lcdc_command *command, lcdc_output_judge *judge,
                    int console, lcdc_error *error);

/* Sends the requests as one batch. If the simulator is gone, that shows in the reply. */
void lcdc_link_send(lcdc_link *link);

/* The next line, which lasts until the next call; NULL if the simulator is gone. All that it printed
 * before has been judged. */
char *lcdc_link_reply(lcdc_link *link);

/* The last line that it printed, or "". */
const char *lcdc_link_last_words(const lcdc_link *link);

/* Leaves no process behind. With `gently`, the simulator first gets time to finish its files. */
void lcdc_link_close(lcdc_link *link, bool gently);

/* The path of the VPI library, which a build without vpi_user.h lacks. */
bool lcdc_vpi_library(char path[PATH_MAX], lcdc_error *error);
