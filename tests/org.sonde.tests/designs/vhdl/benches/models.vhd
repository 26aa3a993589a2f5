-- Reals, random numbers, shared variables, protected types and calls with side effects.
package counting is
  type counter is protected
    procedure add(n : integer := 1);
    impure function total return integer;
  end protected;
  function twice(n : integer) return integer;
  constant limit : integer := twice(50);
end;
package body counting is
  type counter is protected body
    variable sum : integer := 0;
    procedure add(n : integer := 1) is begin sum := sum + n; end;
    impure function total return integer is begin return sum; end;
  end protected body;
  function twice(n : integer) return integer is begin return 2 * n; end;
end;

library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all; use ieee.math_real.all;
library work; use work.counting.all;
entity models is end;
architecture bench of models is
  shared variable hits, misses : counter;
  signal level : real := 0.5;
  signal period : time := 4 ns;
  type bytes is array (0 to 3) of natural;
  signal memory : bytes := (5, 6, 7, 8);
  signal address : natural := 9;
  signal data : natural;
begin
  data <= memory(address) when address < 4 else 0;
  process begin wait for 3 ns; hits.add(1000); wait; end process;
  process
    variable s1 : positive := 7;
    variable s2 : positive := 99;
    variable x, sum : real := 0.0;
    variable calls : natural;
    variable word : std_logic_vector(99 downto 0) := (others => '0');
    impure function random(most : natural) return natural is begin
      uniform(s1, s2, x);
      return integer(floor(x * real(most + 1)));
    end;
    impure function bump return natural is begin calls := calls + 1; return calls; end;
  begin
    for i in 1 to limit loop
      if random(9) < 3 then hits.add; else misses.add(2); end if;
      sum := sum + x ** 2;
    end loop;
    report to_string(hits.total) & " " & to_string(misses.total) & " " & real'image(sum) & " " & to_string(s1);
    report to_string(sqrt(sum), 4) & " " & to_string(sin(level * math_pi / 3.0), "%8.3f") & " " & to_string(abs (-level));
    level <= realmax(level, sum) / 3.0;
    wait for period * level;
    report to_string(integer(-level)) & " " & to_string(now / period) & " " & to_string(level > 1.0) & to_string(hits.total);
    report to_string(bump * 10 + bump);
    if calls > 5 and bump > 0 then null; end if;
    if calls < 5 or bump > 0 then null; end if;
    if address < 4 and memory(address) = 5 then null; end if;
    report to_string(calls) & to_string(data);
    for i in word'range loop
      word(i downto 0) := not word(i downto 0);
    end loop;
    report to_hstring(word);
    wait for period - 1 ns;
    report "over" severity failure;
    report "never";
  end process;
end;
