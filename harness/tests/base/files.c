#include <sys/stat.h>
#include <unistd.h>

#include "harness/base/files.h"
#include "harness/base/process.h"
#include "harness/tests/support/support.h"

Test(outfile, the_old_file_stays_until_the_commit)
{
    const char *path = write_text("report", "old");
    lcdc_outfile file;
    cr_assert(lcdc_outfile_open(&file, path, NULL));
    fputs("new", file.stream);
    fflush(file.stream);
    cr_assert_str_eq(read_text(path), "old");
    lcdc_outfile_discard(&file);
    cr_assert_str_eq(read_text(path), "old");
    cr_assert_str_eq(RUN("ls", "-A").out, "report\n");
}

Test(outfile, a_link_and_the_permissions_survive)
{
    const char *path = write_text("report", "old");
    cr_assert(chmod(path, 0640) == 0 && symlink("report", scratch("link")) == 0);
    cr_assert(lcdc_write_file(scratch("link"), "new", 3, NULL));
    cr_assert_str_eq(read_text(path), "new");
    struct stat status;
    cr_assert(stat(path, &status) == 0 && (status.st_mode & 0777) == 0640);
    cr_assert(lcdc_same_file(path, scratch("link")));
    cr_assert(lcdc_same_file(scratch("unborn"), scratch("./unborn")));
    cr_assert_not(lcdc_same_file(path, scratch("unborn")));
}

Test(process, arguments_reach_no_shell)
{
    cr_assert_str_eq(RUN("echo", "$HOME; `true` *").out, "$HOME; `true` *\n");
}

Test(process, a_missing_program_names_its_package)
{
    lcdc_launch launch = {.argv = (const char *const[]){"lcdcheck-no-such-program", NULL},
                          .package = "some-package"};
    lcdc_buffer output = {0};
    lcdc_error error;
    int status = 0;
    cr_assert_not(lcdc_process_run(&launch, &output, &status, &error));
    assert_contains(error.message, "apt install some-package");
}
