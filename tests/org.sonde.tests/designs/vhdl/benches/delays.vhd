-- Inertial and transport delays, waveforms, and signals with several drivers.
library ieee; use ieee.std_logic_1164.all;
entity delays is end;
architecture bench of delays is
  signal a, inert, carried, limited, s : std_logic := '0';
  signal v, w : std_logic_vector(1 downto 0) := "00";
  signal n : integer := 0;
  signal line_a : std_logic;
  signal pull : boolean;
begin
  a <= '1' after 10 ns, '0' after 11 ns, '1' after 20 ns, '0' after 23 ns, '1' after 30 ns, '0' after 40 ns;
  inert <= a after 5 ns;
  carried <= transport a after 5 ns;
  limited <= reject 2 ns inertial a after 5 ns;
  v <= "01" after 50 ns, "11" after 52 ns;
  w <= v after 5 ns;
  with v select n <= 1, 2 after 1 ns when "01", 7 after 3 ns when "11", 0 when others;
  line_a <= 'H';
  line_a <= '0' when pull else 'Z';
  process begin
    line_a <= 'Z';
    wait for 60 ns;
    s <= '1' after 10 ns;
    s <= '0' after 20 ns;
    wait for 30 ns;
    s <= transport '1' after 10 ns;
    s <= transport '0' after 20 ns;
    s <= transport 'Z' after 15 ns;
    wait for 30 ns;
    s <= '1', '0' after 50 ns;
    wait for 5 ns;
    s <= '1';
    pull <= true, false after 3 ns;
    wait for 100 ns;
    line_a <= '0';
    wait;
  end process;
  process begin
    wait for 1 ns;
    loop
      wait on inert, carried, limited, s, w, n, line_a;
      report to_string(inert & carried & limited & s & w) & " " & to_string(n) & " " & to_string(to_x01(line_a));
    end loop;
  end process;
end;
