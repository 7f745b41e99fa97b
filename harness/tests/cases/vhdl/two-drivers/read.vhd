library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all;
entity core is port (clk_1khz : in std_logic; lcd_e, lcd_rs : out std_logic; lcd_db : out std_logic_vector(7 downto 0)); end;
architecture rtl of core is
  signal t : unsigned(4 downto 0) := "00000";
  signal bits : unsigned(3 downto 0) := x"1";
  signal low : boolean;
begin
  t <= t + 1 when rising_edge(clk_1khz) and t < 27;
  lcd_e <= t(1) and not t(0); lcd_rs <= '1' when t >= 12 else '0';
  low <= false when t < 12 else bits <= 3;
  lcd_db <= x"41" when low else x"38" when t < 4 else x"0C" when t < 8 else x"01";
  process (clk_1khz) begin if rising_edge(clk_1khz) then bits <= x"1"; end if; end process;
  process (clk_1khz) begin if falling_edge(clk_1khz) then bits <= x"1"; end if; end process;
end;
