-- The twin of rtl/examples/faulty_core.sv, edge for edge.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity faulty_core is
    port (
        clk_50mhz, rst_n : in  std_logic;
        lcd_e            : buffer std_logic := '0';
        lcd_rs, lcd_rw   : out std_logic;
        lcd_db           : out std_logic_vector(7 downto 0));
end entity;

architecture rtl of faulty_core is
    constant POWER_ON : natural := 2_500_000;
    constant SETUP    : string  := '8' & FF & ACK & SOH;  -- 38h, 0Ch, 06h, 01h
    constant SCRIPT   : string  := SETUP & "Hello, world!" & NUL;

    signal timer : natural  := POWER_ON;
    signal step  : positive := 1;
begin
    lcd_rw <= '0';
    lcd_rs <= '1' when step > SETUP'length else '0';
    lcd_db <= std_logic_vector(to_unsigned(character'pos(SCRIPT(step)), 8));

    process (clk_50mhz)
    begin
        if rising_edge(clk_50mhz) then
            if rst_n = '0' then
                timer <= POWER_ON;
                step  <= 1;
                lcd_e <= '0';
            elsif timer /= 0 then
                timer <= timer - 1;
            elsif lcd_e = '1' then
                lcd_e <= '0';
                step  <= step + 1;
                timer <= 10_000 - 1;
            elsif step < SCRIPT'length then
                lcd_e <= '1';
                timer <= 6 - 1;
            end if;
        end if;
    end process;
end architecture;
