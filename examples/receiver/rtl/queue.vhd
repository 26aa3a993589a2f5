library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.serial_types.all;

-- Keeps frames until they are read. A frame that finds no room is lost, and that is remembered until the next read.
entity queue is
  generic (address_bits : positive);
  port (
    clk, rst  : in  std_logic;
    push, pop : in  std_logic;
    incoming  : in  frame;
    oldest    : out frame;
    filled    : out std_logic;
    overrun   : out std_logic);
end entity;

architecture rtl of queue is
  constant depth : positive := 2 ** address_bits;

  type frames is array (0 to depth - 1) of frame;

  signal slots      : frames := (others => (data => x"00", damaged => '0'));
  signal head, tail : unsigned(address_bits - 1 downto 0);
  signal level      : natural range 0 to depth;
  signal stores     : boolean;
  signal releases   : boolean;
begin
  stores   <= push = '1' and level < depth - 1;
  releases <= pop = '1' and level > 0;
  filled   <= '1' when level > 0 else '0';
  oldest   <= slots(to_integer(head));

  process (clk, rst)
  begin
    if rst = '1' then
      head    <= (others => '0');
      tail    <= (others => '0');
      level   <= 0;
      overrun <= '0';
    elsif rising_edge(clk) then
      if stores then
        slots(to_integer(tail)) <= incoming;
        tail <= tail + 1;
      end if;
      if releases then
        head    <= head + 1;
        overrun <= '0';
      end if;
      if push = '1' and not stores then
        overrun <= '1';
      end if;
      if stores and not releases then
        level <= level + 1;
      elsif releases and not stores then
        level <= level - 1;
      end if;
    end if;
  end process;
end architecture;
