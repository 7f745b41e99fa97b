#include "harness/base/process.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness/base/error.h"

enum { MAX_CAPTURED_BYTES = 16 << 20, SIGNALLED = 128 };

void lcdc_command_add(lcdc_command *command, ...)
{
    va_list words;
    va_start(words, command);
    for (const char *word = ""; word != NULL; command->words.count -= word == NULL) {
        LCDC_ADD(&command->arena, command->words, word = va_arg(words, const char *));
    }
    va_end(words);
}

void lcdc_command_format(lcdc_command *command, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    lcdc_command_add(command, lcdc_arena_vformat(&command->arena, format, arguments), NULL);
    va_end(arguments);
}

void lcdc_command_free(lcdc_command *command)
{
    lcdc_arena_free(&command->arena);

    *command = (lcdc_command){0};
}

/* `extra`, then those of ours that it does not replace. False when out of memory. */
static bool merge_environment(const char *const *extra, lcdc_strings *merged)
{
    bool room = true;
    for (; room && extra != NULL && *extra != NULL; extra++) {
        room = LCDC_PUSH(*merged, *extra);
    }
    size_t extra_count = merged->count;
    for (char **own = environ; room && own != NULL && *own != NULL; own++) {
        bool replaced = false;
        for (size_t index = 0; index < extra_count; index++) {
            replaced |= strncmp(merged->items[index], *own, strcspn(*own, "=") + 1) == 0;
        }
        room = replaced || LCDC_PUSH(*merged, *own);
    }
    return room && LCDC_PUSH(*merged, NULL);
}

static void redirect(posix_spawn_file_actions_t *actions, int descriptor, int stream)
{
    if (descriptor > 0) {
        posix_spawn_file_actions_adddup2(actions, descriptor, stream);
    } else {
        posix_spawn_file_actions_addopen(actions, stream, "/dev/null", O_RDWR, 0);
    }
}

/* Signals that we ignore would otherwise stay ignored in the child. */
static void set_attributes(posix_spawnattr_t *attributes, bool own_group)
{
    sigset_t restored;
    sigemptyset(&restored);
    sigaddset(&restored, SIGPIPE);
    sigaddset(&restored, SIGXFSZ);
    posix_spawnattr_init(attributes);
    posix_spawnattr_setsigdefault(attributes, &restored);
    posix_spawnattr_setflags(attributes,
                             (short)(POSIX_SPAWN_SETSIGDEF | (own_group ? POSIX_SPAWN_SETPGROUP : 0)));
}

bool lcdc_process_start(const lcdc_launch *launch, pid_t *process, lcdc_error *error)
{
    if (launch->folder != NULL && access(launch->folder, X_OK) != 0) {
        return lcdc_fail_errno(error, "cannot run %s in %s", launch->argv[0], launch->folder);
    }
    lcdc_strings environment = {0};
    if (!merge_environment(launch->environment, &environment)) {
        free(environment.items);
        return lcdc_fail_memory(error);
    }
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    redirect(&actions, launch->input, STDIN_FILENO);
    redirect(&actions, launch->output, STDOUT_FILENO);
    redirect(&actions, launch->errors, STDERR_FILENO);
    if (launch->folder != NULL) {
        posix_spawn_file_actions_addchdir_np(&actions, launch->folder);
    }
    posix_spawnattr_t attributes;
    set_attributes(&attributes, launch->own_group);
    int failure = posix_spawnp(process, launch->argv[0], &actions, &attributes, (char *const *)launch->argv,
                               (char *const *)environment.items);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    free(environment.items);
    if (failure == ENOENT && launch->package != NULL) {
        return lcdc_fail(error, "%s is not installed, or not in PATH; on Debian or Ubuntu: apt install %s",
                         launch->argv[0], launch->package);
    }
    errno = failure;
    return failure == 0 || lcdc_fail_errno(error, "cannot run %s", launch->argv[0]);
}

int lcdc_process_wait(pid_t process)
{
    int status = 0;
    while (waitpid(process, &status, 0) < 0) {
        if (errno != EINTR) {
            return SIGNALLED;
        }
    }
    return WIFEXITED(status) ? WEXITSTATUS(status) : SIGNALLED + WTERMSIG(status);
}

bool lcdc_process_run(const lcdc_launch *launch, lcdc_buffer *output, int *status, lcdc_error *error)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return lcdc_fail_errno(error, "cannot run %s", launch->argv[0]);
    }
    lcdc_launch captured = *launch;
    captured.output = launch->output > 0 ? launch->output : ends[1];
    captured.errors = launch->errors > 0 ? launch->errors : ends[1];
    pid_t process = 0;
    bool started = lcdc_process_start(&captured, &process, error);
    close(ends[1]);
    char block[16384];
    for (ssize_t got = 0; started && (got = TEMP_FAILURE_RETRY(read(ends[0], block, sizeof block))) > 0;) {
        if (output->length < MAX_CAPTURED_BYTES) {
            lcdc_buffer_add(output, block, (size_t)got);
        }
    }
    close(ends[0]);
    if (started) {
        *status = lcdc_process_wait(process);
    }
    return started;
}
