library ieee;
use ieee.std_logic_1164.all;

package serial_types is
  subtype byte is std_logic_vector(7 downto 0);

  -- One character from the line.
  type frame is record
    data    : byte;
    damaged : std_logic;
  end record;

  function parity(bits : std_logic_vector) return std_logic;
end package;

package body serial_types is
  function parity(bits : std_logic_vector) return std_logic is
    variable odd : std_logic := '0';
  begin
    for i in bits'range loop
      odd := odd xor bits(i);
    end loop;
    return odd;
  end function;
end package body;
