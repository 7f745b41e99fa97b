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
  signal db : std_logic_vector(7 downto 0);
begin
  core : writer port map (clk_1khz, '1', lcd_e, lcd_rs, db);
  process (db) begin
    case to_integer(unsigned(db)) is
      when 90 => lcd_db <= x"7A"; when 52 => lcd_db <= x"34"; when 97 => lcd_db <= x"41"; when 59 => lcd_db <= x"3B";
      when 104 => lcd_db <= x"48"; when 66 => lcd_db <= x"62"; when 111 => lcd_db <= x"4F"; when 73 => lcd_db <= x"69";
      when 118 => lcd_db <= x"56"; when 80 => lcd_db <= x"70"; when 125 => lcd_db <= x"5D"; when 87 => lcd_db <= x"77";
      when 94 => lcd_db <= x"7E"; when 63 => lcd_db <= x"3F"; when 108 => lcd_db <= x"4C"; when 70 => lcd_db <= x"66";
      when 115 => lcd_db <= x"53"; when 77 => lcd_db <= x"6D"; when 122 => lcd_db <= x"5A"; when 91 => lcd_db <= x"7B";
      when 53 => lcd_db <= x"35"; when 98 => lcd_db <= x"42"; when 60 => lcd_db <= x"3C"; when 105 => lcd_db <= x"49";
      when 67 => lcd_db <= x"63"; when 112 => lcd_db <= x"50"; when 74 => lcd_db <= x"6A"; when 119 => lcd_db <= x"57";
      when 81 => lcd_db <= x"71"; when 126 => lcd_db <= x"5E"; when 88 => lcd_db <= x"78"; when 95 => lcd_db <= x"7F";
      when 12 => lcd_db <= x"0C"; when 57 => lcd_db <= x"39"; when 64 => lcd_db <= x"40"; when 109 => lcd_db <= x"4D";
      when 71 => lcd_db <= x"67"; when 116 => lcd_db <= x"54"; when 78 => lcd_db <= x"6E"; when 123 => lcd_db <= x"5B";
      when 85 => lcd_db <= x"75"; when 92 => lcd_db <= x"7C"; when 54 => lcd_db <= x"36"; when 99 => lcd_db <= x"43";
      when 61 => lcd_db <= x"3D"; when 106 => lcd_db <= x"4A"; when 68 => lcd_db <= x"64"; when 113 => lcd_db <= x"51";
      when 75 => lcd_db <= x"6B"; when 82 => lcd_db <= x"72"; when 127 => lcd_db <= x"5F"; when 89 => lcd_db <= x"79";
      when 6 => lcd_db <= x"06"; when 51 => lcd_db <= x"33"; when 96 => lcd_db <= x"40"; when 58 => lcd_db <= x"3A";
      when 103 => lcd_db <= x"47"; when 65 => lcd_db <= x"61"; when 110 => lcd_db <= x"4E"; when 72 => lcd_db <= x"68";
      when 117 => lcd_db <= x"55"; when 79 => lcd_db <= x"6F"; when 124 => lcd_db <= x"5C"; when 86 => lcd_db <= x"76";
      when 93 => lcd_db <= x"7D"; when 55 => lcd_db <= x"37"; when 100 => lcd_db <= x"44"; when 62 => lcd_db <= x"3E";
      when 107 => lcd_db <= x"4B"; when 69 => lcd_db <= x"65"; when 114 => lcd_db <= x"52"; when 76 => lcd_db <= x"6C";
      when 121 => lcd_db <= x"59"; when 83 => lcd_db <= x"73";
      when 101 | 102 => lcd_db <= x"45";
      when others => lcd_db <= db;
    end case;
  end process;
end;
