-- What the functions in operators.c are made of. It uses only what GHDL gets right on signals and on constants.
-- operators.c writes the package's declaration before this, and the rest of its body after it.
function larger(l, r : integer) return integer is
begin if l > r then return l; end if; return r; end;

function level(holds : boolean) return std_ulogic is
  variable result : std_ulogic := '0';
begin if holds then result := '1'; end if; return result; end;

function either(first : boolean; l, r : signed) return signed is
  variable result : signed(r'length - 1 downto 0) := r;
begin if first then result := l; end if; return result; end;

-- GHDL crashes at the attributes of a slice whose place is a signal, but it can join one.
function plain(x : signed) return signed is
  constant NOTHING : signed(1 to 0) := "";
  constant whole : signed := x & NOTHING;
  constant result : signed(whole'length - 1 downto 0) := whole;
begin return result; end;

function widened(x : signed) return signed is begin return plain("0" & x); end;

-- The lowest bits of the number, however many.
function wrapped(x : signed; size : natural) return signed is
  constant wide : signed(larger(size, x'length) - 1 downto 0) := resize(x, larger(size, x'length));
begin return wide(size - 1 downto 0); end;

-- The same, but for the highest, which is the sign.
function narrowed(x : signed; size : natural) return signed is
  variable result : signed(size - 1 downto 0) := wrapped(x, size);
begin if size > 0 and size < x'length then result(size - 1) := x(x'left); end if; return result; end;

-- GHDL crashes where it extends a constant of more than 32 bits to 64 or fewer.
function product(l, r : signed; size : natural) return signed is
begin
  return wrapped(wrapped(l, l'length + l'length / 33 * 32) * wrapped(r, r'length + r'length / 33 * 32), size);
end;

function "/="(l, r : signed) return boolean is begin return not (l = r); end;
function "nand"(l, r : signed) return signed is begin return not (l and r); end;
function "nor"(l, r : signed) return signed is begin return not (l or r); end;
function "xnor"(l, r : signed) return signed is begin return not (l xor r); end;
function "abs"(x : signed) return signed is begin return either(x(x'left) = '1', -x, x); end;
function "rem"(l, r : signed) return signed is begin return l - product(l / r, r, l'length); end;
function "mod"(l, r : signed) return signed is
  constant rest : signed(r'length - 1 downto 0) := l rem r;
begin return either(rest = 0 or l(l'left) = r(r'left), rest, rest + r); end;

-- To the left, or with a negative count to the right.
function shifted(x : signed; count : integer; fill_left, fill_right : std_ulogic := '0') return signed is
  constant ones : signed(x'length - 1 downto 0) := (others => '1');
  variable result : signed(x'length - 1 downto 0) := x;
begin
  if count >= 0 then
    result := shift_left(x, count);
    return either(fill_right = '1', result or not shift_left(ones, count), result);
  else
    result := signed(shift_right(unsigned(x), -count));
    return either(fill_left = '1', result or not signed(shift_right(unsigned(ones), -count)), result);
  end if;
end;

function rotated(x : signed; count : integer) return signed is
  constant steps : natural := count mod x'length;
begin return shift_left(x, steps) or signed(shift_right(unsigned(x), x'length - steps)); end;

function parity(x : signed) return std_ulogic is
  variable result : std_ulogic := '0';
begin for index in x'range loop result := result xor x(index); end loop; return result; end;

function found(x : signed; wanted : std_ulogic; last : boolean) return signed is
  variable result : integer := -1;
begin
  for index in x'range loop
    if x(index) = wanted and (last or result < 0) then result := index; end if;
  end loop;
  return to_signed(result, 32);
end;

-- A number that sorts as the array does: from the left, and then by length.
function ranked(x : signed; size : natural) return signed is
begin return shift_left(wrapped(x, size + 33), size + 33 - x'length) + x'length; end;

function from_one(x : signed) return std_logic_vector is
  constant result : std_logic_vector(1 to x'length) := std_logic_vector(x);
begin return result; end;

function indexed_like(model : bit_vector; x : signed) return bit_vector is
  constant result : bit_vector(model'range) := to_bitvector(std_logic_vector(x));
begin return result; end;
