/* Small cores that pass: E follows a 1 kHz clock, and writes Function Set each time. */
#pragma once

#include "harness/tests/support/support.h"

#define IEEE "library ieee; use ieee.std_logic_1164.all;\n"
#define VHDL_PINS \
    "clk_1khz : in std_logic; lcd_e, lcd_rs : out std_logic; lcd_db : out std_logic_vector(7 downto 0)"
#define VHDL_STROBES "lcd_e <= clk_1khz; lcd_rs <= '0'; lcd_db <= x\"38\";\n"
#define VERILOG_PINS "input clk_1khz, output lcd_e, lcd_rs, output [7:0] lcd_db"
#define VERILOG_STROBES "assign {lcd_e, lcd_rs, lcd_db} = {clk_1khz, 9'h38};\n"

#define SIM(...) LCDCHECK("sim", "--time", "10ms", "--powered-for", "1s", "--json", "-", __VA_ARGS__)
#define ICARUS(...) SIM("--simulator", "icarus", __VA_ARGS__)
#define GHDL(...) SIM("--simulator", "ghdl", __VA_ARGS__)
#define SCRIPT(text) "--script", write_text("host.vec", text)

/* `ports` starts with its separator. The statements are on line 5 of core.vhd, and on line 3 of core.sv. */
static inline const char *vhdl_core(const char *context, const char *generics, const char *ports,
                                    const char *declarations, const char *statements)
{
    write_text("core.vhd", format(IEEE "%s entity core is %s port (" VHDL_PINS "%s); end;\n"
                                       "architecture rtl of core is %s\n"
                                       "begin " VHDL_STROBES "%s\nend;\n",
                                  context, generics, ports, declarations, statements));
    return "core.vhd";
}

static inline const char *verilog_core(const char *parameters, const char *ports, const char *statements)
{
    write_text("core.sv", format("module core %s (" VERILOG_PINS "%s);\n" VERILOG_STROBES "%s\nendmodule\n",
                                 parameters, ports, statements));
    return "core.sv";
}

static inline void assert_refused(ran result, const char *message)
{
    assert_status(result, 2);
    assert_contains(result.err, message);
}
