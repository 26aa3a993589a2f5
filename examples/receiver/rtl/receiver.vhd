library ieee;
use ieee.std_logic_1164.all;
use work.serial_types.all;

-- A serial receiver with a queue of four characters.
entity receiver is
  generic (clocks_per_bit : positive := 4);
  port (
    clk, rst : in  std_logic;
    rx       : in  std_logic;
    ready    : in  std_logic;
    valid    : out std_logic;
    data     : out byte;
    damaged  : out std_logic;
    overrun  : out std_logic);
end entity;

architecture rtl of receiver is
  signal received, oldest : frame;
  signal arrived          : std_logic;
begin
  line_side : entity work.deframer
    generic map (clocks_per_bit => clocks_per_bit)
    port map (clk => clk, rst => rst, rx => rx, received => received, arrived => arrived);

  waiting : entity work.queue
    generic map (address_bits => 2)
    port map (
      clk      => clk,
      rst      => rst,
      push     => arrived,
      pop      => ready,
      incoming => received,
      oldest   => oldest,
      filled   => valid,
      overrun  => overrun);

  data    <= oldest.data;
  damaged <= oldest.damaged;
end architecture;
