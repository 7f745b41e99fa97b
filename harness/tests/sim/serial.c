/* Serial cores in `sim`: their pins, the acknowledge on the wire, and telling the module. */
#include "harness/tests/sim/sim_support.h"

#define BACKPACK(top, ...) SIM(SOURCE("harness/tests/sim/cores/backpack.v"), "--top", top, __VA_ARGS__)

static const char *severity_of(ran result, const char *rule)
{
    return text_of(finding_of(result.json, rule), "severity");
}

Test(serial, a_backpack_needs_no_option_and_replays)
{
    ran result = BACKPACK("open_drain", "--strict", "--vcd", scratch("run.vcd"));
    assert_shows(result, "Hi");
    assert_contains(note_of(result, "recognised"), "--backpack pcf8574,");
    assert_shows(LCDCHECK("trace", "--json", "-", scratch("run.vcd")), "Hi");
}

Test(serial, the_acknowledge_reaches_every_kind_of_port)
{
    const char *const simulators[] = {"verilator", "icarus"};
    for (size_t index = 0; index < LCDC_COUNT(simulators); index++) {
        assert_shows(BACKPACK("split", "--backpack", "pcf8574", "--strict", "--simulator", simulators[index]),
                     "Hi");
        ran pushed = BACKPACK("push_pull", "--backpack", "pcf8574", "--simulator", simulators[index]);
        assert_shows(pushed, "Hi");
        cr_expect_str_eq(severity_of(pushed, "contention"), "warning");
    }
    assert_shows(BACKPACK("open_drain", "--backpack", "pcf8574", "--strict", "--simulator", "icarus"), "Hi");
}

Test(serial, inverted_pins_drive_a_transistor)
{
    assert_shows(BACKPACK("backpack_engine", "--backpack", "pcf8574", "--strict", "--pin", "scl=~scl_low",
                          "--pin", "sda=~sda_low", "--pin", "sda_in=sda_level"),
                 "Hi");
}

Test(serial, another_address_is_not_answered)
{
    ran result = BACKPACK("open_drain", "--backpack", "pcf8574", "--address", "3Fh");
    assert_status(result, 1);
    assert_contains(text_of(finding_of(result.json, "no-ack"), "message"),
                    "addresses 27h, where nothing answers; the display is at 3Fh");
    assert_refused(BACKPACK("open_drain", "--backpack", "pcf8574", "--address", "4Eh"),
                   "20h to 27h or 38h to 3Fh");
    assert_refused(BACKPACK("open_drain", "--backpack", "pcf8574", "--module", "wh4004a"), "one chip");
}

/* Fast mode's tLOW is 1.3 us. */
Test(serial, a_band_warns_to_its_end_and_fails_past_it)
{
    const char *vector = "backpack pcf8574\nstart 4bit\ni2c high=9us low=%dns 4Eh 49h 4Dh 49h 89h 8Dh 89h\n";
    ran inside = LCDCHECK("run", write_text("in.vec", format(vector, 1300)), "--json", "-");
    assert_status(inside, 0);
    assert_contains(inside.out, "PCF8574 needs at least 4700 ns, though down to 1300 ns is known to work");
    ran beyond = LCDCHECK("run", write_text("out.vec", format(vector, 1299)), "--json", "-");
    assert_status(beyond, 1);
    assert_contains(beyond.out, "nothing under 1300 ns is known to work");
}

#define PIXELS SOURCE("harness/tools/bench_cores/pixel_stream.sv")

Test(serial, the_start_up_commands_tell_the_controller)
{
    ran told = SIM(PIXELS, "--time", "2ms", "--vcd", scratch("run.vcd"));
    assert_status(told, 0);
    cr_assert_str_eq(text_of(told.json, "module"), "ssd1306");
    assert_contains(note_of(told, "recognised"), "--module ssd1306 --bus spi");
    /* Two bytes, which any controller might be sent. */
    assert_refused(SIM(PIXELS, "--time", "3us"), "--module st7789 --bus spi");
    assert_contains(note_of(SIM(PIXELS, "--time", "2ms", "--module", "st7789"), "other chip"),
                    "fits the SSD1306 better");
}
