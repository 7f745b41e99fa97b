/* What `lcdcheck run` refuses, and how it says so. */
#include "harness/base/list.h"
#include "harness/tests/support/support.h"

static void expect_trouble(ran result, const char *message)
{
    assert_status(result, 2);
    assert_contains(result.err, message);
    cr_expect_str_empty(result.out);
}

static void expect_each(const char *const (*cases)[2], size_t count)
{
    for (size_t index = 0; index < count; index++) {
        write_text("v.vec", format("powered-for 1s\n%s\n", cases[index][0]));
        expect_trouble(LCDCHECK("run", "v.vec"), cases[index][1]);
    }
}

Test(mistakes, in_settings)
{
    static const char *const cases[][2] = {
        {"master", "v.vec:2: master needs a setting"},
        {"master speed 4", "v.vec:2: "},
        {"master bits 5", "v.vec:2: "},
        {"master pulse", "v.vec:2: "},
        {"master pulse 1.5ns", "v.vec:2: pulse takes whole nanoseconds"},
        {"master pulse 501ms", "v.vec:2: pulse takes whole nanoseconds up to 500 ms"},
        {"master long 2001ms", "v.vec:2: long takes whole nanoseconds up to 2 s"},
        {"master clock 1001MHz", "v.vec:2: the master's clock can be at most 1 GHz"},
        {"module sed1520\nmaster bits 4", "v.vec:3: lcdc_sed1520_master has no setting 'bits'"},
        {"text \"a\"\nmaster bits 4", "v.vec:3: "},
        {"each", "v.vec:2: "},
        {"each bits", "v.vec:2: "},
        {"each colour red green", "v.vec:2: each varies"},
        {"each strict 0 1", "v.vec:2: each varies"},
        {"each module wh1602d wh9999", "v.vec:2: "},
        {"each bits 8\neach BITS 4", "v.vec:3: bits is already varied at v.vec:2"},
        {"each hold 0 0 0 0 0 0 0 0 0 0 0\neach rest 0 0 0 0 0 0 0 0 0 0\neach poll 0 0 0 0 0 0 0 0 0 0",
         "v.vec:4: a vector can have at most 1024 variants"},
        {"limit clear=3s\ntext \"a\"", "v.vec: these options need a long time of 3 s"},
    };
    expect_each(cases, LCDC_COUNT(cases));
}

Test(mistakes, in_transfers)
{
    static const char *const cases[][2] = {
        {"command", "v.vec:2: "},
        {"command 100h", "v.vec:2: "},
        {"data random 1 0", "v.vec:2: random needs a count"},
        {"data random 1 65537", "v.vec:2: "},
        {"data 1 mask 1", "v.vec:2: "},
        {"read", "v.vec:2: "},
        {"read data mask 0Fh", "v.vec:2: "},
        {"read data 1 mask 0", "v.vec:2: mask 0 would compare nothing"},
        {"read register 0", "v.vec:2: the registers of WH1602D cannot be read"},
        {"text Hello", "v.vec:2: "},
        {"text \"中\"", "v.vec:2: the european ROM has no '中' (U+4E2D)"},
        {"text \"caf\xE9\"", "v.vec:2: "},
        {"text big5 \"中\"", "v.vec:2: WH1602D has no BIG5 font"},
        {"module ra8820\ntext \"中\"", "v.vec:3: '中' is not ASCII"},
        {"module ra8820\ntext gb2312 \"體\"", "v.vec:3: GB2312 has no '體'"},
        {"module sed1520\ntext \"a\"", "v.vec:3: SED1520 has no font"},
        {"module st7920\nbus serial\nread status", "v.vec:4: the serial bus cannot read"},
        {"module ks0108\nchip 3", "v.vec:3: KS0108 has only two chips"},
        {"module ks0108\nselects coded\nchip all", "v.vec:4: coded selects reach one chip at a time"},
        {"module ks0108\nsize 128x64\nselects coded",
         "no KS0108 fits these options; there are --size 128x64"},
        {"selects low", "--selects: WH1602D has only one wiring"},
        {"rom big5", "--rom: WH1602D has no two-byte font"},
        {"chip 2", "v.vec:2: WH1602D has only one chip"},
        {"backpack pcf8574\nread status", "v.vec:3: the backpack's master does not read"},
        {"module wh4004a\nchip both\nread status", "v.vec:4: two chips cannot be read at once"},
        {"each module wh4004a wh2002a\nchip 2", "only one chip (in v.vec module=wh2002a)"},
    };
    expect_each(cases, LCDC_COUNT(cases));
}

Test(mistakes, in_other_actions)
{
    static const char *const cases[][2] = {
        {"retime bits 4", "v.vec:2: 'bits' cannot change during a run"},
        {"retime wake 1ms", "v.vec:2: lcdc_char_master has no setting 'wake'"},
        {"wait 40", "v.vec:2: "},
        {"wait 600000s\nwait 600000s", "v.vec:3: a run can last at most"},
        {"touch 1", "v.vec:2: "},
        {"expect busy 1", "v.vec:2: WH1602D has no BUSY pin"},
        {"expect worst busy 1us", "v.vec:2: WH1602D has no busy window"},
        {"pins", "v.vec:2: "},
        {"pins e = 1", "v.vec:2: write PIN=LEVEL without blanks"},
        {"pins e=2", "v.vec:2: e can be 0, 1, x or z"},
        {"pins e=10", "v.vec:2: e can be 0, 1, x or z"},
        {"pins busy=1", "v.vec:2: no pin 'busy' can be driven"},
        {"pins wr=0", "v.vec:2: WH1602D has no pin 'wr'"},
        {"pins db=0b01z", "v.vec:2: '0b01z' needs eight"},
        {"pins db=256", "v.vec:2: "},
        {"pins e=1 40 e=0", "v.vec:2: "},
    };
    expect_each(cases, LCDC_COUNT(cases));
}

Test(mistakes, on_the_command_line)
{
    write_text("v.vec", "powered-for 1s\neach bits 8 4\ntext \"a\"\n");
    write_text("empty/notes.txt", "none");
    expect_trouble(LCDCHECK("run"), "needs a vector");
    expect_trouble(LCDCHECK("run", "missing.vec"), "missing.vec");
    expect_trouble(LCDCHECK("run", "empty"), "empty holds no .vec file");
    expect_trouble(LCDCHECK("run", "v.vec", "-j", "0"), "--jobs takes a number");
    expect_trouble(LCDCHECK("run", "v.vec", "--filter", "bits=5"), "--filter 'bits=5' leaves no vector");
    expect_trouble(LCDCHECK("run", "v.vec", "--shard", "3/3"), "shard 3/3 is empty");
    expect_trouble(LCDCHECK("run", "v.vec", "--vcd", "v.vcd"), "pick one with --filter");
    for (const char *const *shard = (const char *const[]){"0/2", "3/2", "1", "1/0", "a/b", NULL}; *shard;
         shard++) {
        expect_trouble(LCDCHECK("run", "v.vec", "--shard", *shard), "--shard takes I/N");
    }
}

Test(mistakes, an_output_never_replaces_a_picture_that_a_vector_reads)
{
    const char *picture = write_text("suite/dots.pbm", "P1 8 1 00000000\n");
    write_text("suite/v.vec", "module ra8820\nsize 8x1\ndata 20h\nexpect image dots.pbm\n");
    expect_trouble(LCDCHECK("run", "suite", "--pbm", "suite/dots.pbm"), "would overwrite an input");
    cr_expect_str_eq(read_text(picture), "P1 8 1 00000000\n");
}

Test(mistakes, the_earliest_is_reported_whatever_the_threads)
{
    write_text("suite/a.vec", "repeat 20\ncommand 01h\nend\nchip 2\n");
    write_text("suite/b.vec", "chip 2\n");
    expect_trouble(LCDCHECK("run", "suite", "-j", "2"), "suite/a.vec:4");
}
