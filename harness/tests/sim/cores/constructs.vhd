-- Makes every kind of gate that GHDL has for VHDL. Each row of `r` is one construct on the pseudo-random a and
-- b, and the rows leave by the pins in turn, one byte in each microsecond.
library ieee;
use ieee.std_logic_1164.all;

entity leaf is
  generic (MASK : std_logic_vector(3 downto 0));
  port (
    drives : in std_logic;
    level  : in std_logic_vector(3 downto 0);
    shared_wires : inout std_logic_vector(3 downto 0);
    heard  : out std_logic_vector(3 downto 0);
    idle   : out std_logic := '1';
    half   : out std_logic_vector(2 downto 0) := "101"
  );
end entity;

architecture rtl of leaf is
begin
  shared_wires <= level xor MASK when drives = '1' else "ZZZZ";
  heard <= shared_wires;
  half(1) <= drives;
end architecture;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity constructs is
  generic (AWKWARD : boolean := false); -- adds what GHDL's search for memories fails on
  port (
    clk_1mhz : in std_logic;
    lcd_e, lcd_rs : out std_logic;
    lcd_rw : out std_logic := '0';
    lcd_db : inout std_logic_vector(7 downto 0)
  );
end entity;

architecture rtl of constructs is
  subtype word is unsigned(15 downto 0);
  type words is array (natural range <>) of word;
  type colour is (red, green, blue, black, white);
  type pair is record
    tint  : colour;
    count : integer range -8 to 7;
    bits  : unsigned(0 to 4);
  end record;
  type pairs is array (1 to 4) of pair;
  type grid is array (0 to 3, 1 downto 0) of unsigned(7 downto 0);

  constant WIDE : unsigned(79 downto 0) := x"F00D_0123_8001_89AB_CDEF";
  constant ROM  : words(0 to 7) := (x"0001", x"FEDC", x"8000", x"1234", x"00FF", x"A5A5", x"7FFF", x"0F0F");
  constant MOR  : words(9 downto 2) := ROM;
  constant LINE : string(1 to 8) := "Hi, ROM!";
  constant CELL : grid := ((x"01", x"23"), (x"45", x"67"), (x"89", x"AB"), (x"CD", x"EF"));

  type lines is array (0 to 2) of string(1 to 5);
  constant PAGE : lines := ("three", "short", "lines");

  function bit_of(condition : boolean) return std_logic is
  begin
    if condition then
      return '1';
    end if;
    return '0';
  end function;

  function ones(value : word) return natural is
    variable count : natural := 0;
  begin
    for place in value'range loop
      next when value(place) = '0';
      count := count + 1;
      exit when count = 9;
    end loop;
    return count;
  end function;

  signal turn : unsigned(6 downto 0) := (others => '0');
  signal a : word := x"ACE1";
  signal b : word := x"8000";
  signal sa, sb, divisor : signed(15 downto 0) := x"0001";
  signal i, j : natural range 0 to 7 := 0;
  signal step : boolean;
  signal r : words(0 to 63) := (others => x"0000");
  signal text : string(1 to 8) := "T=00 deg";
  signal tint : colour := blue;
  signal table : pairs := (others => (green, -3, "10010"));
  signal ram, late, through : words(0 to 7) := ROM;
  signal blank : words(0 to 255); -- so large that memories are searched for
  signal old, fresh : word;
  signal down : integer range 20 downto 2;
  signal up : positive;
  signal partly : word := x"0000";
  signal wires : std_logic_vector(3 downto 0);
  signal heard : std_logic_vector(15 downto 0);
  signal first, plain, cleared : std_logic;
  signal floating : std_logic_vector(39 downto 0);
  signal lanes : std_logic_vector(3 downto 0);

  impure function lowest return natural is
  begin
    return to_integer(a(1 downto 0));
  end function;

  component leaf is
    generic (MASK : std_logic_vector(3 downto 0));
    port (
      drives : in std_logic;
      level  : in std_logic_vector(3 downto 0);
      shared_wires : inout std_logic_vector(3 downto 0);
      heard  : out std_logic_vector(3 downto 0);
      idle   : out std_logic;
      half   : out std_logic_vector(2 downto 0)
    );
  end component;
begin
  step <= turn = 127;
  turn <= turn + 1 when rising_edge(clk_1mhz);
  process (clk_1mhz)
  begin
    if rising_edge(clk_1mhz) and step then
      a <= resize(a * 25173, 16) + 13849 + shift_right(b, 7);
      b <= a when a(15 downto 13) = 0 else rotate_left(b, 5) xor a;
    end if;
  end process;
  sa <= signed(a);
  sb <= signed(b);
  divisor <= shift_right(sb, 9) or x"0002";
  i <= to_integer(a(12 downto 10));
  j <= to_integer(b(6 downto 4));

  lcd_e <= not clk_1mhz;
  lcd_rs <= turn(0);
  lcd_db <= floating(35 downto 28) when turn = 126 else "10ZZ" & lanes when turn = 125
    else std_logic_vector(r(to_integer(turn(6 downto 1)))(15 downto 8)) when turn(0) = '0'
    else std_logic_vector(r(to_integer(turn(6 downto 1)))(7 downto 0));

  -- Logic and arithmetic
  r(0) <= (a and b) xor (a or not b);
  r(1) <= (a nand b) + (a nor b) - (a xnor b);
  r(2) <= unsigned(-sa + abs sb);
  r(3) <= minimum(a, b) - maximum(a, b);
  r(4) <= unsigned(minimum(sa, sb) - maximum(sa, sb));
  r(5) <= resize(shift_right(a * b, 11), 16);
  r(6) <= unsigned(resize(shift_right(sa * sb(6 downto 0), 9), 16));
  r(7) <= a / unsigned(divisor(7 downto 0));
  r(8) <= a mod unsigned(divisor) xor a rem 7;
  r(9) <= unsigned(sa / divisor);
  r(10) <= unsigned(sa rem divisor);
  r(11) <= unsigned(sa mod divisor);
  r(12) <= unsigned(to_signed(to_integer(sa) / 10 + to_integer(sb) mod 10 - to_integer(sa) rem 8, 16));
  r(13) <= unsigned(to_signed(to_integer(sa) mod 16 + to_integer(sb) / 4, 16));
  r(14) <= shift_left(a, to_integer(b(4 downto 0))) xor shift_right(b, to_integer(a(4 downto 0)));
  r(15) <= unsigned(shift_right(sa, to_integer(b(4 downto 0))));
  r(16) <= unsigned(shift_left(sa, j)) xor unsigned(shift_right(sb, 3));
  r(17) <= rotate_left(a, to_integer(b(3 downto 0))) xor rotate_right(b, i);
  r(18) <= unsigned(resize(sa(5 downto 0), 16)) + resize(b(5 downto 0), 16);
  r(19) <= unsigned(resize(sa, 9)) & resize(b, 7);
  r(20) <= bit_of(a = b) & bit_of(a /= b) & bit_of(a < b) & bit_of(a <= b) & bit_of(a > b) & bit_of(a >= b)
    & bit_of(sa < sb) & bit_of(sa <= sb) & bit_of(sa > sb) & bit_of(sa >= sb) & bit_of(sa < -5)
    & bit_of(sa(3 downto 0) > sb) & (and a(2 downto 0)) & (or b(2 downto 0)) & (xor a) & bit_of(i < j);
  r(21) <= to_unsigned(ones(a) + 2 ** 4 * i, 16);

  -- Choices, wide constants and slices
  with a(9 downto 7) select r(22) <= b when "000", not b when "011" | "101", x"BEEF" when others;
  with i select r(23) <= a when 0 to 2, b when 5, x"0BAD" when others;
  sliced : if AWKWARD generate
    r(24) <= WIDE(8 * i + 7 downto 8 * i) & a(j + 7 downto j);
    r(50) <= WIDE(79 - 8 * i downto 72 - 8 * i) & WIDE(i + 23 downto i + 16);
    r(51) <= to_unsigned(character'pos(PAGE(i / 3)(j mod 5 + 1)), 16);
  end generate;
  r(25) <= resize(shift_right((a & b & a & b & a) + WIDE, 57), 16);
  r(26) <= (0 => a(j), 1 => WIDE(to_integer(a(5 downto 0)) + 9), others => '1');
  process (all)
    variable value : word;
  begin
    value := a;
    value(j + 3 downto j) := b(3 downto 0);
    value(i) := '1';
    r(27) <= value;
  end process;

  -- ROMs and RAMs
  r(28) <= ROM(i);
  r(29) <= MOR(j + 2);
  r(30) <= CELL(i / 2, j mod 2) & to_unsigned(character'pos(LINE(j + 1)), 8);
  r(31) <= ram(j);
  r(32) <= to_unsigned(character'pos(text(i + 1)), 16);
  text(3) <= character'val(48 + j);
  process (clk_1mhz)
    variable own : words(0 to 7) := ROM;
    variable spare : words(0 to 7);
    variable address : natural range 0 to 7 := 0;
  begin
    if rising_edge(clk_1mhz) then
      blank(to_integer(turn(2 downto 0) & turn(2 downto 0) & "01")) <= a + turn;
      old <= blank(36 * i + 1);
      spare(to_integer(turn(2 downto 0))) := b + turn;
      fresh <= spare(j);
      if step then
        r(33) <= late(j);
        if b(9) = '1' then
          ram(i) <= b;
          late(i) <= a;
          late(7 - j) <= b;
          through(i)(7 downto 0) <= a(7 downto 0);
        end if;
        if b(11) = '1' then
          null;
        else
          through(j)(15 downto 8) <= b(7 downto 0);
        end if;
        own(i) := a;
        r(34) <= own(j);
        r(35) <= through(address);
        address := j;
      end if;
    end if;
  end process;

  down <= down - 1 when falling_edge(clk_1mhz) and step and down > 2;
  up <= up + 1 when falling_edge(clk_1mhz) and step;
  r(46) <= to_unsigned(down, 8) & to_unsigned(up mod 256, 8);
  r(44) <= old;
  r(45) <= fresh;

  -- Records and enumerations
  process (clk_1mhz)
  begin
    if falling_edge(clk_1mhz) and turn = 3 then
      case tint is
        when red | blue => tint <= colour'val(i mod 5);
        when green => tint <= white;
        when others => tint <= blue;
      end case;
      table(2) <= (tint, to_integer(sb(3 downto 0)), a(4 downto 0));
      if AWKWARD then
        table(i / 2 + 1) <= (tint, to_integer(sa(3 downto 0)), b(4 downto 0));
        table(j / 2 + 1).bits(i / 2) <= a(0);
      end if;
    end if;
  end process;
  r(36) <= to_unsigned(colour'pos(table(j / 2 + 1).tint), 3) & table(i / 2 + 1).bits
    & unsigned(to_signed(table(2).count, 7)) & bit_of(tint > green);

  -- Latches, and registers with resets
  process (all)
  begin
    if turn(5 downto 4) = 1 and clk_1mhz = '0' and a(3) = '1' then
      r(37) <= b;
    end if;
  end process;
  r(38) <= a when turn = 9 and b(2) = '1';
  process (clk_1mhz, a, b)
  begin
    if a(8) = '1' then
      r(39) <= x"1234";
    elsif b(8) = '1' then
      r(39) <= x"F00F";
    elsif rising_edge(clk_1mhz) then
      r(39) <= r(39) + 3;
    end if;
    if a(9) = '1' then
      r(40) <= b;
    elsif falling_edge(clk_1mhz) then
      r(40) <= r(40) - 1;
    end if;
  end process;
  process
  begin
    wait until rising_edge(clk_1mhz);
    r(41) <= r(41) + a;
  end process;

  -- Constants of which some bits are then replaced
  process (all)
    variable value : word;
  begin
    value := x"0013";
    if a(5) = '1' then
      value(1) := b(0);
      value(9 downto 4) := b(7 downto 2);
    end if;
    r(48) <= value;
  end process;
  process (clk_1mhz, b)
  begin
    if b(10) = '1' then
      partly <= ROM(3);
    elsif rising_edge(clk_1mhz) then
      partly(4 downto 2) <= a(2 downto 0);
    end if;
  end process;
  r(49) <= partly;

  -- Subprograms whose arguments are constant, but not their results
  process (clk_1mhz)
    variable count : natural := 0;
    impure function waited(delay : time) return boolean is
    begin
      count := (count + 1) mod (delay / 1 us);
      return count = 0;
    end function;
    procedure add(amount : natural) is
    begin
      r(47) <= r(47) + amount + lowest;
    end procedure;
  begin
    if rising_edge(clk_1mhz) then
      if waited(5 us) then
        add(3);
      end if;
    end if;
  end process;

  -- Wires with two drivers, and outputs that keep their initial value
  first <= not a(4);
  by_component : leaf
    generic map ("0110")
    port map (a(4), std_logic_vector(b(3 downto 0)), wires, heard(3 downto 0), heard(4), heard(7 downto 5));
  by_entity : entity work.leaf
    generic map ("1000")
    port map (first, std_logic_vector(a(3 downto 0)), wires, heard(11 downto 8), heard(12), heard(15 downto 13));
  r(42) <= unsigned(heard);
  r(43) <= resize(unsigned(wires), 14) & plain & cleared;
  floating <= x"01ZZ1Z8ZZ0" when a(0) = '1' else (others => 'Z');
  lanes <= wires when a(1) = '1' else "ZZZZ";
  lanes <= not wires when a(2 downto 1) = "10" else "ZZZZ";
  plain <= a(0) when rising_edge(clk_1mhz);
  cleared <= '0' when turn = 5 else b(1) when rising_edge(clk_1mhz);
  assert i < 8 report "i is too large" severity failure;
  process (all)
  begin
    if a(0) = '1' then
      assert a /= 0 report "a is odd" severity failure;
    end if;
  end process;
end architecture;
