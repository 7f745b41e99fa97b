/* VHDL must give the same pins synthesized as in GHDL's simulator. */
#include "harness/tests/sim/random_cores.h"

static const char *any_value(author *by, unsigned depth) /* NOLINT(misc-no-recursion) */
{
    static const char *const forms[] = {
        "(%s + %s)",
        "(%s - %s)",
        "(%s xor not %s)",
        "(%s nand %s)",
        "resize(%s * %s, 8)",
        "unsigned(resize(signed(%s) * signed(%s), 8))",
        "(%s / (%s or x\"01\"))",
        "unsigned(signed(%s) / signed(%s or x\"04\"))",
        "unsigned(signed(%s) mod signed(%s or x\"04\"))",
        "unsigned(signed(%s) rem signed(%s or x\"04\"))",
        "shift_left(%s, to_integer(%s) mod 11)",
        "unsigned(shift_right(signed(%s), to_integer(%s) / 25))",
        "rotate_right(%s, to_integer(%s) mod 8)",
        "unsigned(to_signed(to_integer(signed(%s)) / 4 + to_integer(signed(%s)) mod 7, 8))",
        "to_unsigned(to_integer(signed(%s)) rem 16 + 16 + to_integer(%s) / 3, 8)",
        "unsigned(resize(resize(signed(%s), 5), 8) - abs signed(%s))",
        "either(%1$s > %2$s, %1$s, not %2$s)",
        "either(signed(%1$s) <= -9, %2$s, %1$s)",
        "(ROM(to_integer(%s) mod 5) + %s)",
        "(ram(to_integer(%s) / 64) xor %s)",
        "byte'(resize(%s, 3) & resize(%s, 5))",
    };
    if (depth == 0) {
        return format("r%u", pick(by, REGISTERS));
    }
    const char *form = forms[pick(by, LCDC_COUNT(forms))];
    const char *left = any_value(by, depth - 1);
    return format(form, left, any_value(by, pick(by, depth)));
}

static void write_register(author *by, unsigned number)
{
    static const char *const forms[] = {
        "r%1$u <= %3$s when %2$s;",
        "r%1$u <= x\"5A\" when rst_n = '0' else %3$s when %2$s;",
        "r%1$u <= x\"C3\" when t(4) = '1' else x\"01\" when rst_n = '0' else %3$s when %2$s and t(0) = '1';",
        "process begin wait until %2$s; case t(2 downto 1) is when \"01\" => r%1$u <= %3$s;\n"
        "  when \"10\" => null; when others => r%1$u <= r%1$u + latch; end case; end process;",
        "process (all) variable v : byte := x\"77\"; begin if %2$s then\n"
        "  v(to_integer(t(2 downto 0))) := not v(0); r%1$u <= v; v := v + %3$s; end if; end process;",
    };
    const char *form = forms[pick(by, LCDC_COUNT(forms))];
    const char *edge = pick(by, 2) ? "rising" : "falling";
    const char *clock = format("%s_edge(clk_%s)", edge, pick(by, 2) ? "1mhz" : "700khz");
    lcdc_buffer_format(&by->text, "%s\n", format(form, number, clock, any_value(by, 3)));
}

static const char *write_core(unsigned seed)
{
    author by = author_of(seed);
    lcdc_buffer_format(
        &by.text, "library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all;\n"
                  "entity core is port (clk_1mhz, clk_700khz, rst_n : in std_logic; lcd_e, lcd_rs, lcd_rw : "
                  "out std_logic;\n"
                  "  lcd_db : inout std_logic_vector(7 downto 0)); end;\narchitecture rtl of core is\n"
                  "subtype byte is unsigned(7 downto 0); type bytes is array (natural range <>) of byte;\n"
                  "function either(first : boolean; a, b : byte) return byte is\n"
                  "  begin if first then return a; end if; return b; end;\n"
                  "constant ROM : bytes := (x\"80\", x\"7F\", x\"01\", x\"FF\", x\"36\");\n"
                  "signal ram : bytes(3 downto 0) := ROM(0 to 3); signal t, latch : byte := x\"00\";\n");
    const char *all = "latch";
    for (unsigned number = 0; number < REGISTERS; number++) {
        lcdc_buffer_format(&by.text, "signal r%u : byte := x\"%02X\";\n", number, pick(&by, 256));
        all = format("%s + r%u", all, number);
    }
    lcdc_buffer_format(&by.text, "begin\n");
    for (unsigned number = 0; number < REGISTERS; number++) {
        write_register(&by, number);
    }
    lcdc_buffer_format(&by.text, "latch <= %s when t(2) = '1';\n", any_value(&by, 1));
    lcdc_buffer_format(&by.text,
                       "process begin wait until rising_edge(clk_1mhz);\n  ram(to_integer(t(4 downto 3))) <= "
                       "%s; end process;\n",
                       any_value(&by, 2));
    lcdc_buffer_format(&by.text,
                       "t <= t + 1 when rising_edge(clk_1mhz);\n"
                       "lcd_e <= t(1) and not t(2); lcd_rs <= t(3); lcd_rw <= t(5) and t(4);\n"
                       "lcd_db <= \"ZZZZZZZZ\" when t(5 downto 4) = 3 else std_logic_vector(%s);\nend;\n",
                       all);
    const char *path = write_text(format("core%u.vhd", seed), lcdc_buffer_text(&by.text));
    lcdc_buffer_free(&by.text);
    return path;
}

static void assert_alike(const char *core, const char *time, const char *option, const char *value)
{
    ran fast = SIM(core, "--time", time, option, value, "--vcd", "fast.vcd");
    ran reference = SIM(core, "--time", time, option, value, "--vcd", "ghdl.vcd", "--simulator", "ghdl");
    cr_assert(reference.json != NULL && number_of(reference.json, "transfers") > 30, "%s: %s", core,
              reference.err);
    cr_assert_not_null(strstr(note_of(fast, "simulator"), "verilator"), "%s\n%.6000s",
                       note_of(fast, "because"), read_text(core));
    cr_assert(strcmp(pins_of("fast.vcd"), pins_of("ghdl.vcd")) == 0, "the pins differ for\n%.6000s",
              read_text(core));
}

static void compare(unsigned seed)
{
    assert_alike(write_core(seed), "600us", "--reset", "rst_n:low");
}

Test(differential_vhdl, random_cores_run_alike)
{
    for_each_seed(3, compare);
}

Test(differential_vhdl, every_kind_of_gate)
{
    assert_alike(SOURCE("harness/tests/sim/cores/constructs.vhd"), "8ms", "-G", "AWKWARD=false");
}

Test(differential_vhdl, arrays_that_ghdl_cannot_make_memories_of)
{
    assert_alike(SOURCE("harness/tests/sim/cores/constructs.vhd"), "8ms", "-G", "AWKWARD=true");
}
