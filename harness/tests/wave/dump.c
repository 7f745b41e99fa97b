#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "harness/base/buffer.h"
#include "harness/tests/support/player.h"
#include "harness/trace/core_signals.h"

/* "TIME=VALUE " for each change of the last variable of that name. */
static const char *changes_of(const char *vcd, const char *name)
{
    char code[16] = "";
    char time[32] = "";
    lcdc_buffer changes = {0};
    for (const char *line = vcd; *line != '\0'; line = strchr(line, '\n') + 1) {
        const char *alone = format("%.*s", (int)strcspn(line, "\n"), line);
        const char *space = strchr(alone, ' ');
        char declared_code[16];
        char declared_name[64];
        if (sscanf(alone, "$var %*s %*s %15s %63s", declared_code, declared_name) == 2) {
            if (strcmp(declared_name, name) == 0) {
                snprintf(code, sizeof code, "%s", declared_code);
            }
        } else if (alone[0] == '#') {
            snprintf(time, sizeof time, "%s", alone + 1);
        } else if (alone[0] != '$' && strcmp(space != NULL ? space + 1 : alone + 1, code) == 0) {
            lcdc_buffer_format(&changes, "%s=%.*s ", time, space != NULL ? (int)(space - alone) : 1, alone);
        }
    }
    cr_assert_str_not_empty(code, "no variable %s", name);
    const char *text = format("%s", lcdc_buffer_text(&changes));
    lcdc_buffer_free(&changes);
    return text;
}

/* After 75.5 ms of waking up: 'H' with E high from 75.5005 ms for 120 ns. */
static void play_short_pulse(player *master)
{
    player_wake(master);
    master->width = 120 * LCDC_NS;
    player_print(master, "H");
    player_finish(master);
    lcdc_bench_close(master->bench);
}

static const char *record_short_pulse(const char *file, const char *core_signals)
{
    player master = player_open("");
    master.style.core_signals = core_signals;
    master.style.core_reader = &lcdc_core_signals;
    player_report(&master, "vcd", file);
    play_short_pulse(&master);
    return read_text(scratch(file));
}

Test(dump, decodes_a_transfer_from_its_opening)
{
    const char *vcd = record_short_pulse("run.vcd", NULL);
    assert_contains(changes_of(vcd, "e"), " 75500500000=1 75500620000=0 ");
    assert_contains(changes_of(vcd, "db"), " 75500000000=b01001000 75501120000=bzzzzzzzz ");
    assert_contains(changes_of(vcd, "transfer"), "=sClear\\040Display 75500500000=s'H' ");
    assert_contains(changes_of(vcd, "address"), " 75500620000=b0000000000000001 ");
    assert_contains(changes_of(vcd, "busy"), " 70401500000=1 71931500000=0 75500620000=1 75543620000=0 ");
    assert_contains(changes_of(vcd, "row1"), " 75500620000=s[H\\040");
    cr_assert_str_eq(changes_of(vcd, "pulse_width"),
                     "0=s\\040 75500500000=s120\\040ns,\\040needs\\040140\\040ns 75500640000=s\\040 ");
    assert_contains(vcd, "\n#75599120000\n"); /* the end of the run */
}

#define NONE "b01101110011011110110111001100101"
#define CHIP "b01100011011010000110100101110000"
#define BOTH "b01100010011011110111010001101000"

Test(dump, shows_who_drives_the_bus)
{
    player master = player_open("");
    player_report(&master, "vcd", "run.vcd");
    player_wake(&master);
    player_read(&master, false);
    master.pins = (lcdc_pins){.high = LCDC_PIN_RW | LCDC_PIN_E};
    player_hold(&master, LCDC_US);
    player_finish(&master);
    lcdc_bench_close(master.bench);
    const char *vcd = read_text(scratch("run.vcd"));
    assert_contains(changes_of(vcd, "driver"),
                    " 75500500000=" CHIP " 75501510000=" NONE " 75600000000=" BOTH);
    /* Valid from tDDR, 100 ns, after E rises to tDHR, 10 ns, after it falls. */
    assert_contains(
        changes_of(vcd, "db"),
        " 75500500000=bxxxxxxxx 75500600000=b00000000 75501510000=bzzzzzzzz 75600000000=bxxxxxxxx ");
    assert_contains(changes_of(vcd, "db_master"), "=bzzzzzzzz 75600000000=b00000000 ");
}

Test(dump, merges_the_core_from_any_timescale)
{
    static const char *const dumps[][3] = {{"1ps", "2000000", "3000000"},
                                           {"\n  1 fs\n", "2000000999", "3000000000"},
                                           {"10 ns", "200", "300"},
                                           {"1us", "2", "3"}};
    for (size_t index = 0; index < sizeof dumps / sizeof dumps[0]; index++) {
        const char *core =
            format("$date today $end $timescale %s $end $var reg 1 # loose $end\r\n"
                   "$scope module top $end $var wire 1 w WIDTH $end $var wire 1 %% <script>]]> $end\n"
                   "$var reg 4 $ state [3:0] $end $var real 64 b level $end $upscope $end\n"
                   "$enddefinitions $end $dumpvars 1w 0%% bx $ U# $end #1\n"
                   "$comment 1%% $end #%s 1%% b10 $ r1.5 b #%s 0%% #99999999999999999 1%% b1",
                   dumps[index][0], dumps[index][1], dumps[index][2]);
        const char *vcd = record_short_pulse("run.vcd", write_text("core.vcd", core));
        cr_assert_str_eq(changes_of(vcd, "<script>]]>"), "0=0 2000000=1 3000000=0 ");
        cr_assert_str_eq(changes_of(vcd, "state"), "0=bx 2000000=b10 ");
        cr_assert_str_eq(changes_of(vcd, "level"), "2000000=r1.5 ");
        cr_assert_str_eq(changes_of(vcd, "loose"), "0=U ");
        assert_contains(changes_of(vcd, "e"), "0=0 50000500000=1 "); /* though its code is % too */
        assert_contains(read_text(scratch("run.gtkw")), "\ncore.top.state[3:0]\n");
        cr_assert_null(strstr(read_text(scratch("run.gtkw")), "WIDTH"), "a constant takes no room");
    }
}

Test(dump, leaves_out_the_fast_signals_of_a_large_dump_while_the_pins_rest)
{
    lcdc_buffer core = {0};
    lcdc_buffer_format(&core, "$timescale 10ns $end $var wire 1 ! clk $end $var wire 2 !! burst $end "
                              "$var wire 1 ~ slow $end $enddefinitions $end\n");
    for (unsigned edge = 0; edge < 1890000; edge++) { /* 40 ns apart, to the end of the run */
        lcdc_buffer_format(&core, "#%u\n%u!\n%s", 4 * edge, edge % 2, edge == 600000 ? "1~\n" : "");
        if (edge <= 5000) {
            lcdc_buffer_format(&core, "b1%u !!\n", edge % 2);
        }
    }
    const char *vcd = record_short_pulse("run.vcd", write_bytes("core.vcd", core.bytes, core.length));
    lcdc_buffer_free(&core);
    cr_assert_lt(strlen(vcd), 1000000);
    /* The first rest ends at 50 ms. 1000 changes take 40 us. */
    assert_contains(changes_of(vcd, "clk"), " 39960000=1 40000000=x 49960000000=0 49960040000=1 ");
    assert_contains(changes_of(vcd, "clk"), " 75500480000=0 75500520000=1 75500560000=0 75500600000=1 ");
    assert_contains(changes_of(vcd, "burst"), " 40000000=bx 50000000000=b10 ");
    cr_assert_str_eq(changes_of(vcd, "slow"), "24000000000=1 ");
}

static void assert_commit_fails(player *master, const char *complaint)
{
    lcdc_error error;
    player_wake(master);
    cr_assert(lcdc_bench_finish(master->bench, master->now, NULL));
    cr_assert_not(lcdc_report_commit(master->reports[0], &error));
    assert_contains(error.message, complaint);
    lcdc_bench_close(master->bench);
    cr_assert_str_eq(read_text(scratch("run.vcd")), "earlier");
    cr_assert_neq(access(scratch("run.gtkw"), F_OK), 0);
}

Test(dump, leaves_the_earlier_file_when_the_dump_is_broken)
{
    write_text("run.vcd", "earlier");
    player master = player_open("");
    master.style.core_signals = write_text("core.vcd", "$scope module top $end $var wire 1");
    master.style.core_reader = &lcdc_core_signals;
    player_report(&master, "vcd", "run.vcd");
    assert_commit_fails(&master, "core.vcd:1: the header is cut off");
}

Test(dump, leaves_the_earlier_file_without_temporary_space)
{
    write_text("run.vcd", "earlier");
    setenv("TMPDIR", scratch("missing"), 1);
    player master = player_open("");
    player_report(&master, "vcd", "run.vcd");
    assert_commit_fails(&master, "missing (TMPDIR): No such file");
}

Test(dump, is_an_fst_if_so_named_and_leaves_nothing_behind)
{
    cr_assert_eq(mkdir(scratch("spool"), 0700), 0);
    setenv("TMPDIR", scratch("spool"), 1);
    record_short_pulse("run.FST", NULL);
    cr_assert_eq(rmdir(scratch("spool")), 0);
    ran back = RUN("fst2vcd", "run.FST");
    assert_status(back, 0);
    assert_contains(back.out, "#75500620000\n");
    assert_contains(back.out, "sClear\\040Display ");
    assert_contains(read_text(scratch("run.gtkw")), "[dumpfile] \"/run.FST\"\n");
}

Test(dump, asks_for_the_converter_before_the_run)
{
    setenv("PATH", scratch("."), 1);
    player master = player_open("");
    lcdc_error error;
    cr_assert_null(lcdc_report_open(master.bench, "vcd", scratch("run.fst"), &error));
    assert_contains(error.message, "apt install gtkwave");
    lcdc_bench_close(master.bench);
}

Test(layout, frames_the_first_error_between_named_markers)
{
    record_short_pulse("run.vcd", NULL);
    const char *layout = read_text(scratch("run.gtkw"));
    /* Four times the pulse, 480 ns, in 1020 pixels: 200 pixels are 2^16.52 ps. */
    assert_contains(layout, "[timestart] 75500320000\n*-16.52 75500500000 75500500000 75500620000 -1 ");
    assert_contains(layout, "[markername] APWEH from\n[markername] BPWEH to\n");
    assert_contains(layout,
                    "@800200\n-Findings\n@22\n[color] 1\nfindings.pulse_width\n@1000200\n-Findings\n");
    assert_contains(layout, "\nlcd.db[7:0]\n");
    cr_assert_null(strstr(layout, "-Core"));
    cr_assert_null(strstr(layout, scratch("")), "the pair can be moved");
}

Test(layout, prefers_an_error_to_an_earlier_warning)
{
    player master = player_open("");
    player_report(&master, "vcd", "run.vcd");
    player_hold(&master, 12 * LCDC_MS);
    player_write(&master, false, 0x38); /* power-on */
    play_short_pulse(&master);
    const char *layout = read_text(scratch("run.gtkw"));
    assert_contains(layout, "[markername] APWEH from");
    assert_contains(layout, "[color] 2\nfindings.power_on\n");
}

/* A stand-in for GTKWave that notes its arguments. */
static void install_viewer(void)
{
    const char *path =
        write_text("bin/gtkwave", "#!/bin/sh\nprintf '%s|' \"$@\" > arguments\n"
                                  "[ \"$DISPLAY\" = :good ] || { echo no display; exit 1; }\n");
    cr_assert_eq(chmod(path, 0700), 0);
    setenv("PATH", scratch("bin"), 1);
    setenv("HOME", scratch("home"), 1);
    setenv("DISPLAY", ":good", 1);
}

Test(view, opens_a_waveform_with_its_layout)
{
    install_viewer();
    write_text("my waves/-a.vcd", "");
    write_text("my waves/-a.gtkw", "");
    assert_status(LCDCHECK("view", "my waves/-a.vcd"), 0);
    assert_contains(read_text(scratch("arguments")),
                    "./my waves/-a.vcd|--save|./my waves/-a.gtkw|--rcfile|/");

    write_text("home/.gtkwaverc", "");
    assert_status(LCDCHECK("view", write_text("alone.vcd", "")), 0);
    cr_assert_str_eq(read_text(scratch("arguments")), format("%s|", scratch("alone.vcd")));
}

static void assert_view_refuses(const char *file, const char *complaint)
{
    ran result = LCDCHECK("view", file);
    assert_status(result, 2);
    assert_contains(result.err, complaint);
}

Test(view, says_what_is_missing)
{
    install_viewer();
    assert_status(LCDCHECK("view"), 2);
    assert_view_refuses("a.vcd", "a.vcd: No such file");
    write_text("a.vcd", "");
    setenv("DISPLAY", ":bad", 1);
    assert_view_refuses("a.vcd", "GTKWave ended with status 1:\nno display");
    setenv("PATH", scratch("home"), 1);
    assert_view_refuses("a.vcd", "apt install gtkwave");
    unsetenv("DISPLAY");
    unsetenv("WAYLAND_DISPLAY");
    assert_view_refuses("a.vcd", "DISPLAY is not set");
}
