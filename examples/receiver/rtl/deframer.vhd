library ieee;
use ieee.std_logic_1164.all;
use work.serial_types.all;

-- Samples a start bit, eight data bits, even parity and a stop bit, each in its middle.
entity deframer is
  generic (clocks_per_bit : positive);
  port (
    clk, rst : in  std_logic;
    rx       : in  std_logic;
    received : out frame;
    arrived  : out std_logic);
end entity;

architecture rtl of deframer is
  type phase is (idle, start, data, check, stop);

  signal state   : phase;
  signal timer   : natural range 0 to clocks_per_bit - 1;
  signal taken   : natural range 0 to 7;
  signal shifter : byte;
  signal wrong   : std_logic;
begin
  process (clk, rst)
  begin
    if rst = '1' then
      state    <= idle;
      timer    <= 0;
      taken    <= 0;
      shifter  <= (others => '0');
      wrong    <= '0';
      arrived  <= '0';
      received <= (data => (others => '0'), damaged => '0');
    elsif rising_edge(clk) then
      arrived <= '0';
      if timer /= 0 then
        timer <= timer - 1;
      else
        timer <= clocks_per_bit - 1;
        case state is
          when idle =>
            timer <= 0;
            if rx = '0' then
              timer <= clocks_per_bit / 2 - 1;
              state <= start;
            end if;
          when start =>
            taken <= 0;
            if rx = '0' then
              state <= data;
            else
              state <= idle;
            end if;
          when data =>
            shifter <= rx & shifter(7 downto 1);
            if taken = 7 then
              state <= check;
            else
              taken <= taken + 1;
            end if;
          when check =>
            wrong <= rx xor parity(shifter);
            state <= stop;
          when stop =>
            received <= (data => shifter, damaged => wrong or not rx);
            arrived  <= '1';
            timer    <= 0;
            state    <= idle;
        end case;
      end if;
    end if;
  end process;
end architecture;
