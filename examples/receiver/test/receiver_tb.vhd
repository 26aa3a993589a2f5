library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.serial_types.all;

-- Sends bursts of one to five characters, and reads each burst back. The queue has room for four.
entity receiver_tb is
end entity;

architecture bursts of receiver_tb is
  constant period : time := 10 ns;

  signal clk, ready              : std_logic := '0';
  signal rst, rx                 : std_logic := '1';
  signal valid, damaged, overrun : std_logic;
  signal data                    : byte;
  signal running                 : boolean := true;

  function character_of(burst, position : natural) return byte is
  begin
    return std_logic_vector(to_unsigned((burst * 83 + position * 29) mod 256, 8));
  end function;
begin
  clk <= not clk after period / 2 when running;

  dut : entity work.receiver port map (clk, rst, rx, ready, valid, data, damaged, overrun);

  process
    procedure send(value : byte; spoilt : std_logic) is
      constant bits : std_logic_vector(10 downto 0) := '1' & (parity(value) xor spoilt) & value & '0';
    begin
      for i in bits'reverse_range loop
        rx <= bits(i);
        wait for 4 * period;
      end loop;
    end procedure;
  begin
    wait for 2 * period;
    rst <= '0';
    for burst in 1 to 5 loop
      for position in 1 to burst loop
        if position = 2 then
          send(character_of(burst, position), '1');
        else
          send(character_of(burst, position), '0');
        end if;
      end loop;
      wait for 2 * period;
      for position in 1 to burst loop
        assert position > 4 or (valid = '1' and data = character_of(burst, position))
          report "character " & integer'image(position) & " of burst " & integer'image(burst) & " is lost";
        ready <= '1';
        wait for period;
        ready <= '0';
        wait for period;
      end loop;
    end loop;
    running <= false;
    wait;
  end process;
end architecture;
