-- Polls the busy flag before each write, so the bus must be z from the start, and again after each write.
library ieee; use ieee.std_logic_1164.all;
entity driver is
  generic (STYLE : natural);
  port (db : inout std_logic_vector(7 downto 0) := (others => 'Z');
        clk, clear, load, let_go : in std_logic; value : in std_logic_vector(7 downto 0));
end;
architecture rtl of driver is begin
  whole : if STYLE = 0 generate
    process (clk) begin
      if rising_edge(clk) then
        if load = '1' then db <= value; elsif let_go = '1' then db <= (others => 'Z'); end if;
      end if;
    end process;
  end generate;
  in_parts : if STYLE = 1 generate
    process (clk, clear) begin
      if clear = '1' then db <= "ZZZZZZZZ";
      elsif rising_edge(clk) then
        if load = '1' then db(7 downto 3) <= value(7 downto 3); end if;
        for index in 0 to 2 loop if load = '1' then db(index) <= value(index); end if; end loop;
        case let_go is when '1' => db <= "ZZZZZZZZ"; when others => null; end case;
      end if;
    end process;
  end generate;
  latched : if STYLE = 2 generate
    db <= value when load = '1' else "ZZZZZZZZ" when let_go = '1';
  end generate;
end;

library ieee; use ieee.std_logic_1164.all;
entity core is
  generic (STYLE : natural);
  port (clk_1mhz : in std_logic; lcd_rs, lcd_rw, lcd_e : out std_logic := '0';
        lcd_db : inout std_logic_vector(7 downto 0));
end;
architecture rtl of core is
  type list is array (0 to 4) of std_logic_vector(11 downto 0);
  constant WORDS : list := (x"038", x"00C", x"001", x"148", x"169");
  signal step : natural range 0 to 11;
  signal n : natural range 0 to 5;
  signal load, let_go : std_logic := '0';
  signal value : std_logic_vector(7 downto 0) := x"00";
begin
  u : entity work.driver generic map (STYLE) port map (lcd_db, clk_1mhz, '0', load, let_go, value);
  process (clk_1mhz) begin
    if rising_edge(clk_1mhz) and n < 5 then
      step <= (step + 1) mod 12; load <= '0'; let_go <= '0';
      case step is
        when 0 => lcd_rw <= '1'; lcd_rs <= '0'; value <= WORDS(n)(7 downto 0);
        when 1 | 7 => lcd_e <= '1';
        when 2 => lcd_e <= '0'; if lcd_db(7) = '1' then step <= 0; end if;
        when 4 => lcd_rw <= '0'; lcd_rs <= WORDS(n)(8); load <= '1';
        when 8 => lcd_e <= '0';
        when 9 => let_go <= '1';
        when 11 => n <= n + 1;
        when others => null;
      end case;
    end if;
  end process;
end;
