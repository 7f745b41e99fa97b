#include "harness/simulators/remote/link.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#include "harness/base/error.h"
#include "harness/base/installed.h"
#include "harness/base/matching.h"
#include "harness/base/process.h"
#include "harness/dropin/protocol.h"
#include "harness/simulators/confinement.h"

enum { MAX_LINE = 8192, MAX_OPENING = 3000, PATIENCE_MS = 1000, FAREWELL_MS = 30000 };

bool lcdc_vpi_library(char path[PATH_MAX], lcdc_error *error)
{
    return lcdc_installed_path(LCDC_PLACE_LIBRARY, "lcdcheck/lcdcheck.vpi", path, error) ||
           lcdc_fail(error, "this lcdcheck has no VPI library (lcdcheck/lcdcheck.vpi), which Icarus and GHDL "
                            "need: install verilator or iverilog for vpi_user.h, and build it again");
}

/* ---- What the simulator prints ---- */

static bool is_about_us(const char *line)
{
    return lcdc_starts_with(line, "loading VPI module") || lcdc_starts_with(line, "VPI module loaded!") ||
           lcdc_starts_with(line, "VCD info: ");
}

static void take_line(lcdc_link *link)
{
    lcdc_buffer line = {0};
    lcdc_workspace_translate(link->space, lcdc_buffer_text(&link->partial), &line);
    lcdc_buffer_clear(&link->partial);
    const char *text = lcdc_buffer_text(&line);
    const char *diverted = strstr(text, LCDC_CONFINEMENT_SIGN);
    if (diverted != NULL) {
        lcdc_note_diverted(link->space->warnings, diverted + strlen(LCDC_CONFINEMENT_SIGN));
    }
    if (diverted != NULL || is_about_us(text)) {
        lcdc_buffer_free(&line);
        return;
    }
    lcdc_console_write(&link->console, text, line.length);
    lcdc_console_write(&link->console, "\n", 1);
    if (link->opening.length < MAX_OPENING) {
        lcdc_buffer_format(&link->opening, "\n%s", text);
    }
    if (link->judge != NULL && link->mishap.ending == LCDC_ENDING_NONE) {
        link->judge(text, lcdc_buffer_text(&link->previous), &link->mishap);
    }
    lcdc_buffer_free(&link->previous);
    link->previous = line;
}

/* False when there is nothing to read for now. */
static bool read_output(lcdc_link *link)
{
    char block[16384];
    ssize_t got = link->output > 0 ? TEMP_FAILURE_RETRY(read(link->output, block, sizeof block)) : -1;
    for (ssize_t index = 0; index < got; index++) {
        if (block[index] != '\n') {
            lcdc_buffer_add(&link->partial, &block[index], 1);
        }
        if (block[index] == '\n' || link->partial.length >= MAX_LINE) {
            take_line(link);
        }
    }
    if (got == 0) {
        close(link->output);
        link->output = -1;
    }
    return got > 0;
}

const char *lcdc_link_last_words(const lcdc_link *link)
{
    return lcdc_buffer_text(&link->previous);
}

/* ---- The process ---- */

static void end_process(lcdc_link *link, bool gently)
{
    if (link->process == 0) {
        return;
    }
    shutdown(link->socket, SHUT_WR);
    while (gently && link->output > 0) {
        int ready = poll(&(struct pollfd){.fd = link->output, .events = POLLIN}, 1, FAREWELL_MS);
        gently = ready > 0 || (ready < 0 && errno == EINTR);
        read_output(link);
    }
    lcdc_process_stop(link->process);
    link->process = 0;
    while (read_output(link)) {
    }
    if (link->partial.length > 0) {
        take_line(link);
    }
}

static bool start_process(lcdc_link *link, const char *const *argv, lcdc_error *error)
{
    int sockets[2];
    int pipe_ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0) {
        return lcdc_fail_errno(error, "cannot run %s", argv[0]);
    }
    link->socket = sockets[0];
    bool started = pipe2(pipe_ends, O_CLOEXEC) == 0 || lcdc_fail_errno(error, "cannot run %s", argv[0]);
    if (started) {
        link->output = pipe_ends[0];
        fcntl(link->output, F_SETFL, O_NONBLOCK);
        lcdc_launch launch = {.argv = argv,
                              .package = link->space->package,
                              .folder = link->space->folder,
                              .environment = lcdc_workspace_confinement(link->space),
                              .input = sockets[1],
                              .output = pipe_ends[1],
                              .errors = pipe_ends[1],
                              .more_seconds = LCDC_NO_TIME_LIMIT};
        pid_t process = 0;
        started = lcdc_process_start(&launch, &process, error);
        link->process = started ? process : 0;
        close(pipe_ends[1]);
    }
    close(sockets[1]);
    return started;
}

bool lcdc_link_open(lcdc_link *link, lcdc_workspace *space, lcdc_command *command, lcdc_output_judge *judge,
                    int console, lcdc_error *error)
{
    *link = (lcdc_link){
        .space = space, .judge = judge, .console.descriptor = console, .mishap.time = LCDC_NO_TIME};
    link->seconds = lcdc_tool_seconds();
    link->deadline = time(NULL) + link->seconds;
    bool started = start_process(link, command->words.items, error);
    const char *program = link->program = command->words.items[0];
    lcdc_command_free(command);
    if (!started) {
        return false;
    }
    const char *greeting = lcdc_link_reply(link);
    if (greeting != NULL && strcmp(greeting, "ready") == 0) {
        return true;
    }
    if (link->overdue) {
        return lcdc_fail_overdue(program, error);
    }
    if (link->interrupted) {
        return lcdc_fail(error, "interrupted");
    }
    if (greeting != NULL) {
        return lcdc_fail(error, "the design never gets past time 0 in %s: look for a loop that does not wait",
                         program);
    }
    return lcdc_fail(error, "%s cannot start the design:%s", program, lcdc_buffer_text(&link->opening));
}

void lcdc_link_close(lcdc_link *link, bool gently)
{
    end_process(link, gently);
    if (link->socket > 0) {
        close(link->socket);
    }
    if (link->output > 0) {
        close(link->output);
    }
    lcdc_console_close(&link->console);
    lcdc_buffer_free(&link->requests);
    lcdc_buffer_free(&link->replies);
    lcdc_buffer_free(&link->partial);
    lcdc_buffer_free(&link->previous);
    lcdc_buffer_free(&link->opening);
}

/* ---- Requests and replies ---- */

void lcdc_link_send(lcdc_link *link)
{
    link->deadline = time(NULL) + link->seconds;
    lcdc_buffer_format(&link->requests, "over\n");

    for (size_t sent = 0; link->process != 0 && sent < link->requests.length;) {
        ssize_t more = TEMP_FAILURE_RETRY(
            send(link->socket, link->requests.bytes + sent, link->requests.length - sent, MSG_NOSIGNAL));
        sent = more > 0 ? sent + (size_t)more : link->requests.length;
    }
    lcdc_buffer_clear(&link->requests);
}

static void receive(lcdc_link *link)
{
    struct pollfd sources[] = {{.fd = link->socket, .events = POLLIN},
                               {.fd = link->output, .events = POLLIN}};
    poll(sources, LCDC_COUNT(sources), PATIENCE_MS);
    if (sources[0].revents != 0) {
        char block[16384];
        ssize_t got = TEMP_FAILURE_RETRY(read(link->socket, block, sizeof block));
        lcdc_buffer_add(&link->replies, block, got > 0 ? (size_t)got : 0);
        if (got <= 0) {
            end_process(link, true);
        }
        while (read_output(link)) {
        }
        return;
    }
    read_output(link);
    time_t now = time(NULL);
    link->overdue = now > link->deadline;
    if (link->patient_until == 0 &&
        !lcdc_progress_update(link->space->design->store->progress, "simulating", LCDC_NO_TIME, -1)) {
        link->patient_until = now + 1;
    }
    link->interrupted = link->patient_until > 0 && now > link->patient_until;
    if (link->overdue || link->interrupted) {
        end_process(link, false);
    }
}

char *lcdc_link_reply(lcdc_link *link)
{
    if (link->taken == link->replies.length) {
        lcdc_buffer_clear(&link->replies);
        link->taken = 0;
    }
    for (;;) {
        size_t left = link->replies.length - link->taken;
        char *end = left > 0 ? memchr(link->replies.bytes + link->taken, '\n', left) : NULL;
        if (end != NULL) {
            char *line = link->replies.bytes + link->taken;
            *end = '\0';
            link->taken += (size_t)(end - line) + 1;
            return line;
        }
        if (link->process == 0) {
            return NULL;
        }
        receive(link);
    }
}
