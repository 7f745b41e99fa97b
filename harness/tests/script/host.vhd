-- The twin of host.sv.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity host is
    port (
        clk_1mhz, slow_clk_300khz, rst_n, strobe, letter : in std_logic;
        code            : in     std_logic_vector(7 downto 0);
        count           : in     std_logic;
        text            : in     std_logic_vector(159 downto 0);
        fast, slow, sum : buffer unsigned(7 downto 0) := x"00";
        ready           : buffer std_logic;
        echo            : out    std_logic_vector(159 downto 0);
        lcd_e, lcd_rs   : out    std_logic;
        lcd_db          : out    std_logic_vector(7 downto 0));
end entity;

architecture rtl of host is
begin
    lcd_e  <= strobe;
    lcd_rs <= letter;
    lcd_db <= code;
    echo   <= text;

    fast  <= fast + 1 when rising_edge(clk_1mhz) and (rst_n and count) = '1';
    sum   <= sum + unsigned(code) when rising_edge(clk_1mhz) and (rst_n and count and ready) = '1';
    ready <= rst_n and not ready when rising_edge(clk_1mhz);
    slow  <= slow + 1 when rising_edge(slow_clk_300khz) and count = '1';
end architecture;
