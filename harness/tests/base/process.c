/* No tool outlives its time limit, or us. */
#include "harness/base/process.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "harness/tests/support/support.h"

/* The pipe ends only when the grandchild is gone too. */
static const char *const family[] = {"sh", "-c", "trap '' TERM INT; sleep 1000 & echo started; wait", NULL};

Test(process, the_time_limit_ends_a_tool_and_its_children, .timeout = 60)
{
    setenv("LCDCHECK_TOOL_SECONDS", "1", 1);
    lcdc_buffer said = {0};
    lcdc_error error;
    int status = 0;
    cr_assert_not(lcdc_process_run(&(lcdc_launch){.argv = family}, &said, &status, &error));
    assert_contains(error.message, "LCDCHECK_TOOL_SECONDS");
    lcdc_buffer_free(&said);
}

Test(process, so_does_our_own_sudden_end, .timeout = 60)
{
    int ends[2];
    cr_assert_eq(pipe(ends), 0);
    pid_t parent = fork();
    if (parent == 0) {
        pid_t guardian = 0;
        lcdc_process_start(&(lcdc_launch){.argv = family, .output = ends[1]}, &guardian, NULL);
        pause();
    }
    close(ends[1]);
    char said[16];
    cr_assert_gt(read(ends[0], said, sizeof said), 0);
    kill(parent, SIGKILL);
    cr_assert_eq(read(ends[0], said, sizeof said), 0);
}
