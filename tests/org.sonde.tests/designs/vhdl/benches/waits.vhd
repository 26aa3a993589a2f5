-- Every kind of wait, delta cycles, and the attributes of signals.
library ieee; use ieee.std_logic_1164.all;
entity stage is port (clk, d : in std_logic; q : out std_logic := '1'); end;
architecture rtl of stage is begin
  process (clk) begin if clk'event and clk = '1' then q <= d; end if; end process;
end;

library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
entity waits is end;
architecture bench of waits is
  signal clk : std_logic := '1';
  signal copy, d, late, q1, q2, q3, q4, ack, req : std_logic := '0';
  signal done : boolean;
  signal ready : std_logic_vector(3 downto 0) := "0000";
  signal count : natural;
  signal slow : bit := '1';

  procedure ticks(signal c : in std_logic; n : natural) is begin
    for i in 1 to n loop wait until rising_edge(c); end loop;
  end;
  procedure handshake(signal r : out std_logic; signal a : in std_logic; seen : in natural; took : out time) is
    constant began : time := now;
  begin
    r <= '1';
    wait until a = '1' for 100 ns;
    r <= '0';
    took := now - began;
    report "count was " & integer'image(seen) & " and is " & integer'image(count);
  end;
  procedure oscillate(signal c : out bit; half : time) is begin
    while not done loop c <= '1'; wait for half; c <= '0'; wait for half; end loop;
    wait;
  end;
begin
  clk <= not clk after 5 ns when not done;
  copy <= clk;
  late <= not d;
  oscillate(slow, 33 ns);
  first : entity work.stage port map (clk, d, q1);
  raced : entity work.stage port map (copy, q1, q2);
  logic : entity work.stage port map (clk, late, q3);
  inverted : entity work.stage port map (clk, not d, q4);
  count <= count + 1 when rising_edge(clk);
  process begin wait until req = '1'; ticks(clk, 3); ack <= '1'; wait on req; ack <= '0'; wait; end process;
  process (slow) begin
    if rising_edge(slow) then report "slow rose"; end if;
  end process;
  assert count /= 4 report "four, with d = " & std_logic'image(d) severity note;

  process
    variable took : time;
  begin
    report "start " & to_string(q1) & to_string(copy);
    wait for 0 ns;
    report "one delta " & to_string(copy) & to_string(late);
    for i in 1 to 6 loop
      wait for 10 ns;
      d <= not d;
      report to_string(clk) & to_string(clk'event) & to_string(std_logic_vector'(q1 & q2 & q3 & q4));
    end loop;
    wait until rising_edge(clk);
    report "old " & to_string(count);
    wait on count;
    report "new " & to_string(count) & " " & time'image(clk'last_event) & to_string(clk'last_value);
    handshake(req, ack, count, took);
    report "took " & time'image(took);
    wait for 1 ns;
    handshake(req, ack, count, took);
    report "took " & to_string(took, ns) & " = " & integer'image(took / 1 ns);
    ready <= "0010" after 3 ns, "0011" after 6 ns, "0111" after 9 ns, "1111" after 12 ns;
    for i in 0 to 3 loop
      wait until ready(i) = '1' for 20 ns;
      report "ready " & integer'image(i);
    end loop;
    wait on clk until count mod 4 = 0 for 1 us;
    report "multiple " & boolean'image(d'stable(20 ns)) & boolean'image(clk'stable(2 ns));
    wait until falling_edge(clk) or ack = '1';
    wait on clk, d;
    if rising_edge(clk) then report "rose"; end if;
    wait until false for 2.5 ns;
    done <= true;
    report "end";
    wait;
  end process;
end;
