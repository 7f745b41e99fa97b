-- A testbench of your own, with lcdcheck's module on the core's pins.
library ieee;
use ieee.std_logic_1164.all;

entity bench is
end entity;

architecture test of bench is
    signal clk   : std_logic := '0';
    signal e, rs : std_logic;
    signal db    : std_logic_vector(7 downto 0);
    signal done  : boolean;
begin
    -- The simulation ends when the clock stops.
    clk <= not clk after 500 ns when not done;

    core : entity work.greeter
        port map (clk_1mhz => clk, lcd_e => e, lcd_rs => rs, lcd_db => db, done => done);

    -- It reports then, and fails the run on an error.
    lcd : entity work.lcdc_char_lcd
        generic map (MODULE => "wh1602d", OPTIONS => "--expect-row 1=Hello", REPORTS => "lcd.json, lcd.vcd")
        port map (e => e, rs => rs, db => db);
end architecture;
