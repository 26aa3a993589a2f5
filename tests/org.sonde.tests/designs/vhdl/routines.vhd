-- Functions, procedures and loops, with constant and with variable arguments.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.math_real.all;

entity routines is
  generic (depth : positive := 9);
  port (clk : in std_logic; d : in std_logic_vector(7 downto 0); n : in integer range 0 to 7; k : in integer range -20 to 20;
        first, ones, skipped, nested, counted, steps, band, bits : out integer; parity, matched : out std_logic;
        reversed, squared, total, crc : out std_logic_vector(7 downto 0));
end;

architecture rtl of routines is
  type table is array (0 to 7) of std_logic_vector(7 downto 0);
  type boxed is record value : unsigned(7 downto 0); end record;

  function squares return table is
    variable result : table;
  begin
    for i in result'range loop result(i) := std_logic_vector(to_unsigned(i ** 2, 8)); end loop;
    return result;
  end;

  function log2(x : positive) return natural is
    variable rest : natural := x - 1;
    variable result : natural := 0;
  begin
    while rest > 0 loop rest := rest / 2; result := result + 1; end loop;
    return result;
  end;

  function first_one(v : std_logic_vector) return integer is begin
    for i in v'reverse_range loop
      if v(i) = '1' then return i; end if;
    end loop;
    return -1;
  end;

  function tree(v : std_logic_vector) return std_logic is
    alias w : std_logic_vector(v'length - 1 downto 0) is v;
  begin
    if w'length = 1 then return w(0); end if;
    return tree(w(w'high downto w'length / 2)) xor tree(w(w'length / 2 - 1 downto 0));
  end;

  function flip(v : std_logic_vector) return std_logic_vector is
    variable result : std_logic_vector(v'reverse_range);
  begin
    for i in v'range loop result(i) := v(i); end loop;
    return result;
  end;

  function flip(v : integer; about : integer := 0) return integer is begin return 2 * about - v; end;

  function search(v : std_logic_vector) return integer is
    variable seen : integer := 0;
  begin
    outer : for i in 0 to 3 loop
      for j in 0 to 1 loop
        next outer when v(2 * i + j) = '1';
        seen := seen + 1;
        exit outer when seen = 5;
      end loop;
      seen := seen + 10;
    end loop;
    return seen;
  end;

  function late_return(v : std_logic_vector) return integer is
    variable seen : integer := 0;
  begin
    for i in 0 to 3 loop
      exit when v(i) = '1';
      seen := seen + 1;
      if i = 2 then return 100; end if;
    end loop;
    return seen;
  end;

  function "+"(l : boxed; r : std_logic_vector) return boxed is begin return (value => l.value + unsigned(r)); end;

  procedure shift_in(variable state : inout std_logic_vector; constant b : in std_logic) is
    constant feedback : std_logic := state(state'left) xor b;
  begin
    state := state(state'left - 1 downto 0) & '0';
    if feedback = '0' then return; end if;
    state := state xor x"07";
  end;

  procedure drive(signal target : out integer; value : integer) is begin target <= value; end;

  constant rom : table := squares;
  signal sum : boxed := (value => (others => '0'));
begin
  first <= first_one(d);
  parity <= tree(d(6 downto 0));
  reversed <= flip(d);
  squared <= rom(n);
  skipped <= search(d);
  nested <= late_return(d);
  steps <= log2(n + 1);
  total <= std_logic_vector(sum.value);
  drive(bits, flip(about => log2(depth), v => k) + integer(ceil(log2(real(depth)))));

  process (d, n, k)
    variable c : natural;
  begin
    c := 0;
    for i in d'range loop
      next when d(i) /= '1';
      c := c + 1;
    end loop;
    ones <= c;
    c := 0;
    for i in 1 to n loop c := c + i; end loop;
    counted <= c;
    case k * 100 is
      when -2000 to -1 => band <= 0;
      when 0 | 100 => band <= 1;
      when others => band <= 2;
    end case;
    matched <= d(3 downto 0) ?= "1-0-";
  end process;

  process (clk)
    variable state : std_logic_vector(7 downto 0) := x"FF";
  begin
    if rising_edge(clk) then
      for i in 0 to 2 loop shift_in(state, d(i)); end loop;
      crc <= state;
      sum <= sum + d;
    end if;
  end process;
end;
