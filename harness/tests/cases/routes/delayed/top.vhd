library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
entity top is
  port (clk_1khz : in std_logic; lcd_e, lcd_rs : out std_logic; lcd_db : out std_logic_vector(7 downto 0));
end;
architecture rtl of top is
  component writer
    port (clk, run : in std_logic; lcd_e, lcd_rs : out std_logic; lcd_db : out std_logic_vector(7 downto 0));
  end component;
  signal run : std_logic := '0';
begin
  run <= '1' after 1 ns when rising_edge(clk_1khz);
  core : writer port map (clk_1khz, run, lcd_e, lcd_rs, lcd_db);
end;
