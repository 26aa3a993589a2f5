-- Records, arrays, enumerations, aliases and aggregates.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

package shapes is
  type colour is (red, green, blue);
  type light is (off, red, amber);
  type pair is record
    low, high : unsigned(3 downto 0);
    tint : colour;
  end record;
  type pairs is array (natural range <>) of pair;
  type words is array (natural range <>) of std_logic_vector;
  type grid is array (1 to 2, 3 downto 0) of integer range -8 to 7;
  type weights is array (colour) of natural;
  constant weight : weights := (red => 3, green => 50, blue => 700);
  constant blank : pair;
end package;

package body shapes is
  constant blank : pair := (tint => green, others => x"5");
end package body;

library ieee;
context ieee.ieee_std_context;
use work.shapes.all;

entity composites is
  port (clk, rst : in std_logic; i, j : in unsigned(1 downto 0); d : in std_logic_vector(7 downto 0);
        picked, turned, lane, joined, coded : out std_logic_vector(7 downto 0); rising : out std_logic_vector(0 to 7);
        heavy : out natural; cell : out integer; same, less : out boolean; carry, low : out std_logic; lamp : out natural range 0 to 2);
end;

architecture rtl of composites is
  signal table : pairs(0 to 3) := (others => blank);
  signal queue : words(3 downto 0)(7 downto 0) := (0 => x"A5", 2 downto 1 => 8d"17", others => 8sb"10");
  signal cells : grid := (others => (1, -2, 3, -4));
  signal lanes : std_logic_vector(31 downto 0);
  signal current : pair;
  signal state : light;
  signal chosen : std_logic;
  alias nibble : std_logic_vector(0 to 3) is d(7 downto 4);
  constant rom : words(1 to 4)(7 downto 0) := (x"01", x"80", b"0011_1100", "11110000");
begin
  current <= table(to_integer(i)) when d(0) = '1' else blank;
  picked <= std_logic_vector(current.high & current.low);
  heavy <= weight(current.tint);
  same <= table(0) = table(to_integer(j));
  less <= d(7 downto 5) < d(3 downto 0);
  cell <= cells(1 + to_integer(i(0 downto 0)), to_integer(j));
  lane <= lanes(8 * to_integer(j) + 7 downto to_integer(j) * 8);
  joined <= queue(to_integer(i)) xor rom(to_integer(j) + 1);
  chosen <= nibble(to_integer(i));
  rising <= (0 => d(0), 2 => d(1), 4 to 5 => chosen, others => '1');
  (carry, low) <= std_logic_vector(resize(i(0 downto 0), 2) + j(0));
  lamp <= light'pos(state);
  with d(2 downto 0) select coded <= x"11" when "000" | "111", d when "010", (d(3 downto 0), d(7 downto 4)) when others;

  process (clk)
    variable swap : pair := blank;
  begin
    if rising_edge(clk) then
      swap := (low => swap.high + unsigned(d(3 downto 0)), high => swap.low, tint => colour'val(to_integer(i) mod 3));
      table(to_integer(j)) <= swap;
      table(to_integer(i)).high(1 downto 0) <= j;
      queue <= queue(2 downto 0) & d;
      cells(2, to_integer(i)) <= to_integer(signed(d(3 downto 0)));
      lanes(8 * to_integer(i) + 7 downto 8 * to_integer(i)) <= d;
      turned <= d rol to_integer(i);
      case state is
        when off => state <= red;
        when red to amber => state <= amber when d(1) else off;
      end case;
      if rst then state <= light'succ(off); end if;
    end if;
  end process;
end;
