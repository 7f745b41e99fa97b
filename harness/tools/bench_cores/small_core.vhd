-- small_core.sv, in VHDL.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity small_core is
  port (
    clk_50mhz, rst_n : in  std_logic;
    lcd_e, lcd_rs    : out std_logic;
    lcd_db           : out std_logic_vector(7 downto 0)
  );
end entity;

architecture rtl of small_core is
  signal timer, length : natural range 0 to 2_100_000;
  signal step          : natural range 0 to 21;
begin
  length <= 2_100_000 when step = 0 else 250_000 when step < 4 else 3_000;

  process (clk_50mhz)
  begin
    if rising_edge(clk_50mhz) then
      if rst_n = '0' then
        timer <= 0;
        step  <= 0;
      elsif timer /= length then
        timer <= timer + 1;
      elsif step = 21 then
        timer <= 0;
        step  <= 5;
      else
        timer <= 0;
        step  <= step + 1;
      end if;
      lcd_e  <= '0';
      lcd_rs <= '0';
      if step /= 0 and timer >= 10 and timer < 40 then
        lcd_e <= '1';
      end if;
      if step > 5 then
        lcd_rs <= '1';
      end if;
      case step is
        when 1      => lcd_db <= x"38";
        when 2      => lcd_db <= x"0C";
        when 3      => lcd_db <= x"01";
        when 4      => lcd_db <= x"06";
        when 5      => lcd_db <= std_logic_vector(to_unsigned(128, 8));
        when others => lcd_db <= std_logic_vector(to_unsigned(16#3B# + step, 8));
      end case;
    end if;
  end process;
end architecture;
