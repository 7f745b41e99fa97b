/* The "vcd" format: a VCD, or an FST by way of vcd2fst, with its layout beside it. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/base/matching.h"
#include "harness/base/process.h"
#include "harness/report/format.h"
#include "harness/report/wave/dump.h"
#include "harness/report/wave/layout.h"

/* Without a `vcd`, it only sees that the converter is there. */
static bool convert(const char *vcd, const char *fst, lcdc_error *error)
{
    const char *const argv[] = {"vcd2fst", vcd != NULL ? "-v" : "--help", vcd, "-f", fst, NULL};
    lcdc_launch launch = {.argv = argv, .package = "gtkwave"};
    lcdc_buffer said = {0};
    int status = 0;
    bool converted = lcdc_process_run(&launch, &said, &status, error) &&
                     (status == 0 || vcd == NULL ||
                      lcdc_fail(error, "vcd2fst failed with status %d: %s", status, lcdc_buffer_text(&said)));
    lcdc_buffer_free(&said);
    return converted;
}

static bool write_fst(lcdc_recorder *recorder, const lcdc_target *target, lcdc_buffer *core_names,
                      lcdc_error *error)
{
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%s/lcdcheck-fst-XXXXXX", lcdc_temporary_folder());
    if (mkdtemp(folder) == NULL) {
        return lcdc_fail_errno(error, "cannot make a folder in %s (TMPDIR)", lcdc_temporary_folder());
    }
    char vcd[PATH_MAX + 16];
    char fst[PATH_MAX + 16];
    snprintf(vcd, sizeof vcd, "%s/wave.vcd", folder);
    snprintf(fst, sizeof fst, "%s/wave.fst", folder);
    lcdc_outfile draft;
    bool written =
        lcdc_outfile_open(&draft, vcd, error) &&
        lcdc_dump_write(recorder, target, draft.stream, core_names, error) &&
        lcdc_outfile_commit(&draft, error) && convert(vcd, fst, error) &&
        (lcdc_copy_file(fst, target->stream) || lcdc_fail_errno(error, "vcd2fst wrote no file %s", fst));
    lcdc_outfile_discard(&draft);
    unlink(vcd);
    unlink(fst);
    rmdir(folder);
    return written;
}

/* Standard output, a pipe or a device has no "beside". */
static bool has_layout(const char *path)
{
    struct stat status;
    return strcmp(path, "-") != 0 && (stat(path, &status) != 0 || S_ISREG(status.st_mode));
}

static bool follow_wave(const lcdc_bench *bench, const lcdc_target *target, lcdc_listener *listener,
                        lcdc_error *error)
{
    *listener = lcdc_recorder_open(target->state, bench);
    /* A missing converter should show before a long run, not after it. */
    return !lcdc_has_extension(target->path, "fst") || convert(NULL, NULL, error);
}

static bool write_wave(const lcdc_bench *bench, const lcdc_target *target, lcdc_error *error)
{
    (void)bench;
    lcdc_buffer core_names = {0};
    bool written = lcdc_has_extension(target->path, "fst")
                       ? write_fst(target->state, target, &core_names, error)
                       : lcdc_dump_write(target->state, target, target->stream, &core_names, error);
    /* If the waveform cannot be committed, the earlier one keeps its own layout. */
    if (written && fflush(target->stream) == 0 && !ferror(target->stream) && has_layout(target->path)) {
        written = lcdc_layout_write(target->state, target->path, lcdc_buffer_text(&core_names), error);
    }
    lcdc_buffer_free(&core_names);
    return written;
}

const lcdc_format lcdc_wave_format = {.name = "vcd",
                                      .state_size = sizeof(lcdc_recorder),
                                      .follow = follow_wave,
                                      .write = write_wave,
                                      .release = lcdc_recorder_close};
