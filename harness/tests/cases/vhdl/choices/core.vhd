library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all;
entity core is generic (LAST : natural := 6); port (clk_1khz : in std_logic; lcd_e, lcd_rs : out std_logic; lcd_db : out std_logic_vector(7 downto 0)); end;
architecture rtl of core is
  signal t : unsigned(4 downto 0) := "00000";
  signal slot : unsigned(2 downto 0);
  signal command, letter : std_logic_vector(7 downto 0);
  constant CLEAR : unsigned(2 downto 0) := to_unsigned(2, 3);
begin
  t <= t + 1 when rising_edge(clk_1khz) and t < 27;
  lcd_e <= t(1) and not t(0); lcd_rs <= '1' when t >= 12 else '0';
  slot <= t(4 downto 2);
  commands : with slot select command <= x"38" when to_unsigned(0, slot'length), x"01" when CLEAR, x"0C" when others;
  with to_integer(slot) select
    lcd_db <= command when 0 to LAST - 4,
              letter when LAST - 3 | LAST - 2 | LAST - 1,
              x"21" when others;
  process (slot) begin
    case slot is
      when to_unsigned(3, 3) => letter <= x"59";
      when to_unsigned(4, 3) => letter <= x"65";
      when others => letter <= x"73";
    end case;
  end process;
end;
