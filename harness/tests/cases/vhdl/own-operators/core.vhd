library ieee; use ieee.std_logic_1164.all;
package own is function "sll"(x : std_logic_vector; count : integer) return std_logic_vector; end;
package body own is
  function "sll"(x : std_logic_vector; count : integer) return std_logic_vector is begin return not x; end;
end;

library ieee; use ieee.std_logic_1164.all;
entity wire is port (a : in std_logic; b : out std_logic); end;
architecture rtl of wire is begin b <= a; end;

library ieee; use ieee.std_logic_1164.all, ieee.std_logic_arith.all, ieee.std_logic_unsigned.all, work.own.all;
entity core is port (clk_1khz : in std_logic; lcd_e, lcd_rs : out std_logic; lcd_db : out std_logic_vector(7 downto 0)); end;
architecture rtl of core is
  signal t : std_logic_vector(4 downto 0) := "00000";
  signal ext, level : std_logic_vector(7 downto 0) := x"BE";
begin
  t <= t + 1 when rising_edge(clk_1khz) and t < 15 and t /= 32;
  level <= (0 => t(1) and not t(0), others => '0');
  u : entity work.wire port map (level(0), lcd_e);
  lcd_rs <= '1' when t >= 12 else '0';
  lcd_db <= x"38" when t < 4 else x"0C" when t < 8 else x"01" when t < 12 else ext(7 downto 0) sll 1;
end;
