/* The "vcd" format: a VCD, or an FST by way of vcd2fst, with its layout beside it. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "harness/base/error.h"
#include "harness/base/files.h"
#include "harness/base/matching.h"
#include "harness/base/process.h"
#include "harness/report/formats.h"
#include "harness/report/wave/dump.h"
#include "harness/report/wave/layout.h"

static bool run_converter(const char *const *argv, int *status, lcdc_buffer *said, lcdc_error *error)
{
    /* Its own group, so that the Ctrl-C which ends a run does not take the waveform with it. */
    lcdc_launch launch = {.argv = argv, .package = "gtkwave", .own_group = true};
    return lcdc_process_run(&launch, said, status, error);
}

/* Before a long run, not after it. */
static bool find_converter(lcdc_error *error)
{
    lcdc_buffer said = {0};
    int status = 0;
    bool found = run_converter((const char *const[]){"vcd2fst", "--help", NULL}, &status, &said, error);
    lcdc_buffer_free(&said);
    return found;
}

static bool convert(const char *vcd, const char *fst, lcdc_error *error)
{
    lcdc_buffer said = {0};
    int status = 0;
    bool converted =
        run_converter((const char *const[]){"vcd2fst", "-v", vcd, "-f", fst, NULL}, &status, &said, error) &&
        (status == 0 ||
         lcdc_fail(error, "vcd2fst failed with status %d: %s", status, lcdc_buffer_text(&said)));
    lcdc_buffer_free(&said);
    return converted;
}

static bool copy_file(const char *path, FILE *out, lcdc_error *error)
{
    FILE *in = fopen(path, "rbe");
    if (in == NULL) {
        return lcdc_fail_errno(error, "vcd2fst wrote no file %s", path);
    }
    char block[16384];
    for (size_t got = 0; (got = fread(block, 1, sizeof block, in)) > 0;) {
        fwrite(block, 1, got, out);
    }
    bool whole = !ferror(in) || lcdc_fail_errno(error, "%s", path);
    fclose(in);
    return whole;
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
    bool written = lcdc_outfile_open(&draft, vcd, error) &&
                   lcdc_dump_write(recorder, target, draft.stream, core_names, error) &&
                   lcdc_outfile_commit(&draft, error) && convert(vcd, fst, error) &&
                   copy_file(fst, target->stream, error);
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

static void *follow_wave(lcdc_bench *bench, const lcdc_target *target, lcdc_error *error)
{
    if (lcdc_has_extension(target->path, "fst") && !find_converter(error)) {
        return NULL;
    }
    return lcdc_recorder_open(bench, error);
}

static bool write_wave(void *state, const lcdc_bench *bench, const lcdc_target *target, lcdc_error *error)
{
    (void)bench;
    lcdc_buffer core_names = {0};
    bool written = lcdc_has_extension(target->path, "fst")
                       ? write_fst(state, target, &core_names, error)
                       : lcdc_dump_write(state, target, target->stream, &core_names, error);
    /* If the waveform cannot be committed, the earlier one keeps its own layout. */
    if (written && fflush(target->stream) == 0 && !ferror(target->stream) && has_layout(target->path)) {
        written = lcdc_layout_write(state, target->path, lcdc_buffer_text(&core_names), error);
    }
    lcdc_buffer_free(&core_names);
    return written;
}

static void release_wave(void *state)
{
    lcdc_recorder_close(state);
}

const lcdc_format lcdc_wave_format = {
    .name = "vcd", .follow = follow_wave, .write = write_wave, .release = release_wave};
