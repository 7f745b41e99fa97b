-- E passes through a chain of cells that are declared nowhere. The chain's delay is four cycles: one transfer.
library ieee; use ieee.std_logic_1164.all;
library unisim; use unisim.vcomponents.all;
library lpm; use lpm.lpm_components.all;
library altera_mf; use altera_mf.altera_mf_components.all;

entity top is
  port (clk_1khz : in std_logic; lcd_e, lcd_rs : out std_logic; lcd_db : out std_logic_vector(7 downto 0));
end;

architecture cells of top is
  component writer
    port (clk, run : in std_logic; lcd_e, lcd_rs : out std_logic; lcd_db : out std_logic_vector(7 downto 0));
  end component;
  signal clk, clk_n, e, gated, first, second : std_logic;
  signal third, fourth : std_logic_vector(0 downto 0);
  signal word, late : std_logic_vector(8 downto 0);
begin
  switch : BUFGMUX port map (O => clk, I0 => clk_1khz, I1 => '0', S => '0');
  clk_n <= not clk;
  core : writer port map (clk => clk, run => '1', lcd_e => e, lcd_rs => word(8), lcd_db => word(7 downto 0));
  gate : and2b1 port map (O => gated, I0 => '0', I1 => e);
  series7 : ODDR generic map (DDR_CLK_EDGE => "SAME_EDGE", INIT => '0', SRTYPE => "SYNC")
    port map (Q => first, C => clk, CE => '1', D1 => gated, D2 => gated, R => '0', S => '0');
  spartan : ODDR2 generic map (DDR_ALIGNMENT => "C0", INIT => '0', SRTYPE => "ASYNC")
    port map (Q => second, C0 => clk, C1 => clk_n, CE => '1', D0 => first, D1 => first, R => '0', S => '0');
  machxo2 : ODDRXE port map (Q => third(0), SCLK => clk, D0 => second, D1 => second, RST => '0');
  intel : altddio_out generic map (width => 1, power_up_high => "OFF")
    port map (outclock => clk, datain_h => third, datain_l => third, dataout => fourth);
  pick : lpm_mux generic map (lpm_width => 9, lpm_size => 1, lpm_widths => 1, lpm_pipeline => 4)
    port map (clock => clk, data => word, sel => "0", result => late);
  lcd_e <= fourth(0);
  lcd_rs <= late(8);
  lcd_db <= late(7 downto 0);
end;
