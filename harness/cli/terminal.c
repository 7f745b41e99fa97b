/* The progress line and Ctrl-C. */
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <time.h>
#include <unistd.h>

#include "harness/cli/commands.h"

#define ERASE_LINE "\r\033[K"

enum { QUIET_MS = 1000, REDRAW_MS = 200 };

static atomic_bool interrupted;
static pthread_mutex_t line_lock = PTHREAD_MUTEX_INITIALIZER;
static bool on_terminal, line_shown;
static int64_t next_draw_ms;

static int64_t now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static void note_interrupt(int number)
{
    (void)number;
    interrupted = true;
}

void cli_catch_signals(void)
{
    /* Each asks for the report so far. A second Ctrl-C ends the program; a second SIGTERM does not, since
     * `timeout` always sends two. Without SA_RESTART, a read from a silent pipe returns too. */
    sigaction(SIGINT, &(struct sigaction){.sa_handler = note_interrupt, .sa_flags = (int)SA_RESETHAND}, NULL);
    sigaction(SIGTERM, &(struct sigaction){.sa_handler = note_interrupt}, NULL);
    /* These become write errors, which leave earlier outputs whole. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    on_terminal = isatty(STDERR_FILENO);
    next_draw_ms = now_ms() + QUIET_MS;
}

bool cli_interrupted(void)
{
    return interrupted;
}

static void draw_line(const char *activity, lcdc_time reached, double fraction)
{
    fprintf(stderr, ERASE_LINE "%.30s", activity);
    if (reached != LCDC_NO_TIME) {
        fprintf(stderr, ": %.1f ms", (double)reached / (double)LCDC_MS);
    }
    if (fraction >= 0) {
        fprintf(stderr, " (%.0f%%)", 100 * fraction);
    }
    fputs(", Ctrl-C to stop", stderr);
    line_shown = true;
}

static bool update(void *context, const char *activity, lcdc_time reached, double fraction)
{
    (void)context;
    if (on_terminal && pthread_mutex_trylock(&line_lock) == 0) {
        if (now_ms() >= next_draw_ms) {
            next_draw_ms = now_ms() + REDRAW_MS;
            draw_line(activity, reached, fraction);
        }
        pthread_mutex_unlock(&line_lock);
    }
    return !interrupted;
}

const lcdc_progress *cli_progress(void)
{
    static const lcdc_progress progress = {update, NULL};
    return &progress;
}

void cli_clear_progress(void)
{
    pthread_mutex_lock(&line_lock);
    if (line_shown) {
        fputs(ERASE_LINE, stderr);
        line_shown = false;
    }
    pthread_mutex_unlock(&line_lock);
}
