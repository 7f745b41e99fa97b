library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all;
entity core is port (clk_1khz : in std_logic; lcd_e, lcd_rs : out std_logic; lcd_db : inout std_logic_vector(7 downto 0)); end;
architecture rtl of core is signal n : natural range 0 to 7; begin
  lcd_e <= '1' when n = 3 else '0'; lcd_rs <= '0';
  process begin
    wait until rising_edge(clk_1khz);
    n <= (n + 1) mod 8;
    if n = 0 then lcd_db <= x"38"; elsif n = 6 then lcd_db <= "ZZZZZZZZ"; else lcd_db <= lcd_db; end if;
  end process;
end;
