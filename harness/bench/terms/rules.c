#include "harness/bench/terms/rules.h"

#include <strings.h>

#include "harness/base/error.h"
#include "harness/base/list.h"
#include "models/adapter.h"
#include "models/module.h"

static const lcdc_rule_info catalogue[] = {
    [LCDC_RULE_CYCLE] =
        {"cycle", LCDC_ERROR, "strobes follow each other too quickly",
         "Measured from one opening of the strobe to the next; tCYC6 from closing to closing. It also "
         "applies between the two nibbles of a byte.",
         "idle longer between strobes"},
    [LCDC_RULE_PULSE_WIDTH] =
        {"pulse-width", LCDC_ERROR, "the strobe is too short",
         "Measured from the opening of the strobe (E rises, /WR or /RD falls) to its closing.",
         "hold the strobe for more cycles"},
    [LCDC_RULE_PULSE_REST] = {"pulse-rest", LCDC_ERROR, "the strobe rests too briefly",
                              "Measured from a closing to the next opening, where the sheet limits it.",
                              "keep the strobe idle for more cycles"},
    [LCDC_RULE_ADDRESS_SETUP] =
        {"address-setup", LCDC_ERROR, "RS or R/W settles too late before the strobe",
         "Measured from the last change of RS (A0, C/D), R/W or /CS to the opening. A change together with "
         "the opening is a set-up of 0.",
         "set RS and R/W in an earlier state than the one that opens the strobe"},
    [LCDC_RULE_ADDRESS_HOLD] =
        {"address-hold", LCDC_ERROR, "RS or R/W changes too soon after the strobe",
         "Measured from the closing to the next change of RS (A0, C/D), R/W or /CS. A change together with "
         "the closing is a hold of 0.",
         "change RS and R/W in a later state than the one that closes the strobe"},
    [LCDC_RULE_DATA_SETUP] = {"data-setup", LCDC_ERROR, "write data settles too late",
                              "Measured from the last change of the data lines to the closing of a write.",
                              "put the data on the bus before the strobe opens"},
    [LCDC_RULE_DATA_HOLD] =
        {"data-hold", LCDC_ERROR, "write data changes too soon after the strobe",
         "Measured from the closing of a write to the next change of the data lines, a release included. A "
         "change together with the closing is a hold of 0.",
         "change the data in a later state than the one that closes the strobe"},
    [LCDC_RULE_READ_ACCESS] =
        {"read-access", LCDC_ERROR, "read data is taken before it is valid",
         "Measured from the opening of a read to the moment at which the master takes the bus. Until the "
         "access time has passed, the model drives the inverse of the answer.",
         "take the data in the last cycle of the strobe"},
    [LCDC_RULE_READ_HOLD] =
        {"read-hold", LCDC_ERROR, "read data is taken after it has gone",
         "Measured from the closing of a read to the moment at which the master takes the bus. This limit "
         "is a maximum.",
         "take the data in the last cycle of the strobe, not after it"},
    [LCDC_RULE_CONTENTION] =
        {"contention", LCDC_ERROR, "two drivers on the data bus",
         "The master or a second chip drives a data line during a read, or before the chip has turned off. "
         "Where the sheet gives no turn-off time, the read hold time stands in for it.",
         "release the data pins whenever a read is open, and lower R/W before a write"},
    [LCDC_RULE_ADDRESS_STABLE] =
        {"address-stable", LCDC_ERROR, "RS or R/W changes inside the strobe",
         "RS (A0, C/D) or R/W changed after the opening and before the closing. The model goes on with the "
         "later value; a real chip may take either.",
         "change RS and R/W only while the strobe is idle"},
    [LCDC_RULE_UNDEFINED_LEVEL] =
        {"undefined-level", LCDC_ERROR, "x or z on a pin that the chip takes",
         "Address pins count during a strobe, data lines at the closing of a write, strobes and RES at all "
         "times. A strobe that is undefined only from time 0 is a warning if that outlasts the power-on "
         "wait or ends in a strobe.",
         "drive the pin, and give its register a reset or an initial value"},
    [LCDC_RULE_BUSY] =
        {"busy", LCDC_ERROR, "an access comes while the chip is busy",
         "Measured from the closing that completed the last access to this write's closing, or this read's "
         "opening. Status reads are always allowed. The write is lost whole, unless the rule is allowed.",
         "poll the busy flag, or wait for the execution time"},
    [LCDC_RULE_POWER_ON] =
        {"power-on", LCDC_WARNING, "the first write comes too soon after power-on",
         "A warning, because an FPGA's configuration time often covers the wait; an error once "
         "--powered-for says how long the supply had been up at time 0. The write counts.",
         "wait longer before the first write"},
    [LCDC_RULE_READBACK] =
        {"readback", LCDC_ERROR, "data read differs from the model's state",
         "Compared on what the master returned in a vector, and on what the bus shows in a recording. Bits "
         "that the datasheet leaves open are not compared.",
         "set the address before reading; an SED1520 also needs a dummy read"},
    [LCDC_RULE_EXPECT] =
        {"expect", LCDC_ERROR, "an expectation failed",
         "A row, image, memory, register, port or finding was not what an option, vector or script declared.",
         "mend any earlier finding first: a lost write changes the screen"},
    [LCDC_RULE_NIBBLE_PAIR] =
        {"nibble-pair", LCDC_ERROR, "the nibbles of a four-bit bus are out of step",
         "RS or R/W differs between the two halves of a byte, or the second half never comes. The chip "
         "cannot tell, and pairs every later nibble wrongly.",
         "use two strobes for every byte, reads too, and start with the nibbles 3, 3, 3, 2"},
    [LCDC_RULE_SEQUENCE] =
        {"sequence", LCDC_ERROR, "an access that the chip's present mode forbids",
         "Examples: a column set inside read-modify-write, a RAM access in a power-saving mode, /WR and /RD "
         "low together.",
         "leave the mode, or finish the access, first"},
    [LCDC_RULE_RESET] =
        {"reset", LCDC_ERROR, "RES is at the wrong level, or its pulse is too short",
         "The level at which RES rests picks an SED1520's bus family; other chips ignore the bus while RES "
         "is low. A pulse that is too short is an error unless something else resets the chip.",
         "pulse RES once, and let it rest at the level that the module needs"},
    [LCDC_RULE_INIT_WAIT] =
        {"init-wait", LCDC_WARNING, "the wake-up writes come too quickly",
         "Initialising an HD44780 or SPLC780 by instruction needs longer waits between the first three "
         "function sets than their execution time.",
         "wait 4.1 ms after the first function set and 100 us after the second"},
    [LCDC_RULE_ADDRESS_RANGE] = {"address-range", LCDC_WARNING, "an address outside the RAM",
                                 "The datasheet does not say what happens there, and chips differ.",
                                 "keep addresses inside the RAM; row 2 of a character module starts at 40h"},
    [LCDC_RULE_UNDEFINED_COMMAND] =
        {"undefined-command", LCDC_WARNING, "a code that is in no instruction table",
         "The model ignores it. Instruction 00h usually is a strobe that runs on while the core idles.",
         "do not strobe while there is nothing to send"},
    [LCDC_RULE_STALE_READ] =
        {"stale-read", LCDC_WARNING, "a read returns an old byte",
         "These chips answer from a latch that an earlier access filled, and a write does not refill it.",
         "set the address before reading; an SED1520 also needs a dummy read"},
    [LCDC_RULE_UNSET_ADDRESS] = {"unset-address", LCDC_WARNING, "RAM is accessed before its address was set",
                                 "The datasheets disagree on the address after a reset.",
                                 "set page and column before the first RAM access"},
    [LCDC_RULE_DISPLAY_OFF] = {"display-off", LCDC_ERROR, "data was written and never shown",
                               "The run ended without the display having been on since the data was written.",
                               "turn the display on"},
    [LCDC_RULE_SIMULATION] =
        {"simulation", LCDC_ERROR, "the simulation of the core broke off",
         "The core ran into $fatal, a failed assertion or a loop that never settles. The report covers the "
         "time until then.",
         "mend the cause that the simulator names"},
    [LCDC_RULE_GLITCH] =
        {"glitch", LCDC_WARNING, "a strobe makes a pulse of no width",
         "The strobe changed twice at one timestamp. On a board such a pulse lasts as long as the gates' "
         "delays differ, and the chip may take it for a transfer. The model ignores it.",
         "drive the strobe straight from a register, not from a gated clock or a decoder"},
    [LCDC_RULE_UNSEEN_DATA] =
        {"unseen-data", LCDC_ERROR, "data was written and at no time visible",
         "It went to CGRAM or off the glass, or a mode hid it. Blanks, unused glyphs, data that is read back "
         "and data that scrolls into view do not count.",
         "write to addresses that the glass shows, or name the glass with --size"},
    [LCDC_RULE_BUS_ORDER] = {"bus-order", LCDC_ERROR, "the chip gets other bytes than the core means",
                             "The first transfers are a proper start-up only when they are read in another "
                             "way: in another order of lines, "
                             "bits or nibbles, shifted by a bit, or with another level of D/C or a select. "
                             "Other findings probably follow from that.",
                             "change the core or its wiring as the message says"},
    [LCDC_RULE_POLL_WAIT] =
        {"poll-wait", LCDC_WARNING, "a wait around the busy flag is too short",
         "An HD44780's address counter lags the flag, a KS0066 needs half a clock after it, and an ST7066U "
         "is assumed to need a pause before it is polled. The access counts.",
         "pause before and after polling the busy flag"},
    [LCDC_RULE_SELECT_SETUP] = {"select-setup", LCDC_ERROR, "the clock starts too soon after the select",
                                "Measured on a serial bus, from the select to the clock's first rise.",
                                "select the chip in an earlier state than the first clock"},
    [LCDC_RULE_SELECT_HOLD] =
        {"select-hold", LCDC_ERROR, "the select ends too soon after the last bit",
         "Measured from the last rise of a serial clock, /WR or /RD to the end of the select.",
         "end the select in a later state than the last clock"},
    [LCDC_RULE_SELECT_LAG] =
        {"select-lag", LCDC_ERROR, "the select ends too soon after the clock fell",
         "Measured where a serial clock falls after its last bit, from there to the end of the select.",
         "end the select in a later state than the one that lowers the clock"},
    [LCDC_RULE_SELECT_REST] =
        {"select-rest", LCDC_ERROR, "the select rests too briefly",
         "Measured from the end of the select to its next start, or on an 8080 bus to a fall of /WR or /RD.",
         "keep the select idle for more cycles"},
    [LCDC_RULE_START_SETUP] = {"start-setup", LCDC_ERROR, "a repeated START comes too soon",
                               "Measured on I2C, from the rise of SCL to the fall of SDA.",
                               "keep SCL high for longer before the START"},
    [LCDC_RULE_START_HOLD] = {"start-hold", LCDC_ERROR, "SCL falls too soon after a START",
                              "Measured on I2C, from the fall of SDA to that of SCL.",
                              "keep SCL high for longer after the START"},
    [LCDC_RULE_STOP_SETUP] = {"stop-setup", LCDC_ERROR, "a STOP comes too soon",
                              "Measured on I2C, from the rise of SCL to that of SDA.",
                              "keep SCL high for longer before the STOP"},
    [LCDC_RULE_BUS_FREE] = {"bus-free", LCDC_ERROR, "a START comes too soon after a STOP",
                            "Measured on I2C, from a STOP to the next START.",
                            "idle longer between transfers"},
    [LCDC_RULE_NO_ACK] =
        {"no-ack", LCDC_ERROR, "the core addresses only devices that are not there",
         "No I2C address in the whole run was the display's. A scan that finds it is no fault.",
         "use the display's address, shifted left by one for the R/W bit"},
    [LCDC_RULE_FRAMING] =
        {"framing", LCDC_ERROR, "a byte was cut short, or a frame is malformed",
         "The select, a START or a STOP came inside a byte, or a start or control byte is wrong. One surplus "
         "clock after whole bytes is a warning.",
         "keep the chip selected for exactly the clocks of whole bytes"},
    [LCDC_RULE_PARAMETERS] =
        {"parameters", LCDC_ERROR, "a command got too few parameters, or forbidden ones",
         "The next command came before the last parameter, or a value is outside what the sheet allows.",
         "send every parameter, with D/C at the level that the chip needs for them"},
    [LCDC_RULE_BACKLIGHT] =
        {"backlight", LCDC_WARNING, "the backlight was never on",
         "A backpack switches it with one bit of its port. The text is there, but hard to see.",
         "turn the backlight's bit on in every byte"},
    [LCDC_RULE_COLOUR_ORDER] =
        {"colour-order", LCDC_ERROR, "red and blue are swapped",
         "The BGR bit of MADCTL does not match the glass at the end of the run, and the picture has a colour "
         "that shows it. A warning unless --colour-order states the glass.",
         "change bit 3 of MADCTL, or name the glass with --colour-order"},
    [LCDC_RULE_INVERSION] =
        {"inversion", LCDC_ERROR, "the colours are inverted",
         "Some glass shows true colours only with inversion on. A core that has also "
         "shown its picture the right way is left alone. A warning unless --inversion states the glass.",
         "send INVON or INVOFF, or name the glass with --inversion"},
    [LCDC_RULE_PIXEL_FORMAT] = {"pixel-format", LCDC_WARNING,
                                "pixels are not in the format that the chip takes",
                                "A window got exactly the bytes of another format, or the picture has pure "
                                "colours or is smooth only with the two bytes of each pixel swapped.",
                                "set COLMOD to the format that is sent, and send the high byte first"},
    [LCDC_RULE_ROW_WIRING] =
        {"row-wiring", LCDC_ERROR, "the rows are driven for other glass",
         "Bit 4 of an OLED's Set COM Pins (DAh) does not match the glass, so every second row is lost or "
         "misplaced. A warning unless --row-wiring states the glass.",
         "send DAh 12h for 128x64 and DAh 02h for 128x32, or name the glass with --row-wiring"},
    [LCDC_RULE_UNWRITTEN_DOTS] = {"unwritten-dots", LCDC_ERROR, "the glass shows RAM that was never written",
                                  "No reset clears the RAM of a graphic controller, nor the glyphs of a "
                                  "character module. Judged on the "
                                  "last picture, once the core has stopped or only repeats itself.",
                                  "clear the whole glass once, best before the display is switched on"},
    [LCDC_RULE_INCOMPLETE] = {"incomplete", LCDC_ERROR, "the check was interrupted",
                              "Ctrl-C or SIGTERM ended the run, a script, or a check that repeats the run. "
                              "The report covers the time until then.",
                              "run it again to its end; for a shorter simulation, give --time"},
    [LCDC_RULE_NOTHING_SHOWN] = {"nothing-shown", LCDC_ERROR, "nothing but blanks was ever visible",
                                 "Raised where no other error says why, and no expectation says that a blank "
                                 "glass is meant. Vectors, "
                                 "drop-in modules and the library do not raise it.",
                                 "give a core that waits for input something to write, with --set or "
                                 "--script; if a blank glass is meant, "
                                 "say so with --expect-row or --expect-image"},
    [LCDC_RULE_HOST_DATA] = {"host-data", LCDC_ERROR, "the pins or the host got other bytes than were sent",
                             "A byte that the core acknowledged never reached the pins, or came altered, "
                             "twice or out of order; or a read gave the host other than the module's answer.",
                             "acknowledge a request only in the cycle that takes its address and data"},
    [LCDC_RULE_HOST_STALL] = {"host-stall", LCDC_ERROR, "the core never answered its host",
                              "A legal request on the core's own bus got no ready, acknowledge or response.",
                              "answer every request, also one that comes while the core is busy"},
};

_Static_assert(LCDC_COUNT(catalogue) == LCDC_RULE_COUNT, "every rule is described");
_Static_assert(LCDC_RULE_COUNT <= 64, "a rule set has a bit for each rule");

const lcdc_rule_info *lcdc_rule_describe(lcdc_rule rule)
{
    return &catalogue[rule];
}

const char *lcdc_rule_name(lcdc_rule rule)
{
    return (size_t)rule < LCDC_COUNT(catalogue) ? catalogue[rule].name : NULL;
}

const char *lcdc_severity_name(lcdc_severity severity)
{
    static const char *const names[] = {"allowed", "warning", "error"};
    return (size_t)severity < LCDC_COUNT(names) ? names[severity] : NULL;
}

const char *lcdc_verdict_name(lcdc_verdict verdict)
{
    static const char *const names[] = {"pass", "fail", "empty"};
    return (size_t)verdict < LCDC_COUNT(names) ? names[verdict] : NULL;
}

bool lcdc_rule_find(const char *name, lcdc_rule *rule)
{
    for (size_t index = 0; index < LCDC_COUNT(catalogue); index++) {
        if (strcasecmp(name, catalogue[index].name) == 0) {
            *rule = (lcdc_rule)index;
            return true;
        }
    }
    return false;
}

bool lcdc_limit_is_named(const lcdc_limit *limit, const char *symbol)
{
    return limit->symbol != NULL && strcasecmp(limit->symbol, symbol) == 0;
}

lcdc_rule_set lcdc_rules_with_symbol(const lcdc_timing *timing, const char *symbol)
{
    lcdc_rule_set rules = 0;
    for (unsigned rule = 0; rule < LCDC_RULE_COUNT; rule++) {
        if (lcdc_limit_is_named(&timing->write[rule], symbol) ||
            lcdc_limit_is_named(&timing->read[rule], symbol)) {
            rules |= LCDC_RULE_BIT(rule);
        }
    }
    return rules;
}

bool lcdc_rule_resolve(const char *name, lcdc_rule *rule, lcdc_error *error)
{
    if (lcdc_rule_find(name, rule)) {
        return true;
    }
    lcdc_rule_set of_adapter = lcdc_rules_with_symbol(lcdc_adapter_at(0)->timing, name);
    if (of_adapter != 0) {
        *rule = (lcdc_rule)__builtin_ctzll(of_adapter);
        return true;
    }
    const lcdc_module *module = NULL;
    for (size_t index = 0; (module = lcdc_module_at(index)) != NULL; index++) {
        for (const lcdc_timing *const *timing = module->timings; *timing != NULL; timing++) {
            lcdc_rule_set rules = lcdc_rules_with_symbol(*timing, name);
            if (rules != 0) {
                *rule = (lcdc_rule)__builtin_ctzll(rules);
                return true;
            }
        }
    }
    return lcdc_fail(error, "'%.64s' is neither a rule nor a datasheet symbol; `lcdcheck rules` lists them",
                     name);
}
