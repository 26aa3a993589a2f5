-- Copied clocks, bounds in variables, attributes, and the functions that VHDL-2008 added.
package sizes is
  function bits(n : positive) return natural;
  constant index_bits : natural := bits(8);
end;
package body sizes is
  function halved(n : natural) return natural is begin return (n + 1) / 2; end;
  function bits(n : positive) return natural is begin
    if n = 1 then return 0; end if;
    return 1 + bits(halved(n));
  end;
end;

library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all; use work.sizes.all;
entity extras is port (
  clk : in std_logic;
  a : in unsigned(7 downto 0);
  b : in signed(7 downto 0);
  lane : in unsigned(0 downto 0);
  raced, behind, picked, moved, least, delayed : out unsigned(7 downto 0);
  most : out signed(7 downto 0);
  first, last, peak : out signed(index_bits + 5 downto 0));
end;
architecture rtl of extras is
  constant idle : boolean := true;
  subtype nibble is unsigned(3 downto 0);
  attribute code : nibble;
  attribute code of idle : constant is "0101";
  attribute weight : natural;
  signal copy : std_logic;
  signal numbers : integer_vector(1 to 3) := (others => 0);
  signal held, inverted : unsigned(7 downto 0);
  attribute weight of held : signal is 3;
begin
  copy <= clk;
  held <= a when rising_edge(clk);
  inverted <= not held;
  raced <= held when rising_edge(copy);
  behind <= inverted when rising_edge(copy);
  process (all)
    variable low, high : integer;
  begin
    low := 0;
    for i in 0 to 1 loop
      high := low + 3;
      picked(high downto low) <= a(7 - low downto 7 - high) xor idle'code;
      low := low + 4;
    end loop;
    low := 4 * to_integer(lane);
    high := low + held'weight;
    moved <= x"00";
    moved(high downto low) <= a(3 downto 0);
  end process;
  least <= minimum(a, 100);
  most <= maximum(-3, b);
  first <= to_signed(find_leftmost(a, '1'), first'length);
  last <= to_signed(find_rightmost(b, '0'), last'length);
  numbers <= (to_integer(a), to_integer(b), 17);
  peak <= to_signed(maximum(numbers), peak'length);
  delayed <= a after 12 ns;
end;
