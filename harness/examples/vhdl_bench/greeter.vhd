-- The core under test. It waits 49 ms, then writes a byte every 8 ms.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity greeter is
    port (
        clk_1mhz : in  std_logic;
        lcd_e    : out std_logic := '0';
        lcd_rs   : out std_logic := '0';
        lcd_db   : out std_logic_vector(7 downto 0) := x"00";
        done     : out boolean);
end entity;

architecture rtl of greeter is
    constant SETUP : string := "888" & FF & ACK & SOH;  -- 38h three times, 0Ch, 06h, 01h
    constant BYTES : string := SETUP & "Hello";

    signal timer : unsigned(12 downto 0) := (others => '0');
    signal step  : integer := -5;
begin
    done <= step > BYTES'length;

    process (clk_1mhz)
    begin
        if rising_edge(clk_1mhz) and step <= BYTES'length then
            timer <= timer + 1;
            lcd_e <= '0';
            if timer = 8191 then
                step <= step + 1;
            elsif timer = 0 and step >= 1 then
                lcd_db <= std_logic_vector(to_unsigned(character'pos(BYTES(step)), 8));
                if step > SETUP'length then
                    lcd_rs <= '1';
                end if;
            elsif timer = 2 and step >= 1 then
                lcd_e <= '1';
            end if;
        end if;
    end process;
end architecture;
