-- Ways to write a register. Each process must become a clocked one.
library ieee; use ieee.std_logic_1164.all;
entity edges is port (clk, rst, en, a : in std_logic; q : out std_logic_vector(1 to 18)); end;
architecture rtl of edges is
  constant rising : boolean := true;
  function active(signal c : std_logic; up : boolean) return boolean is begin
    if up then return rising_edge(c); else return falling_edge(c); end if;
  end;
  function ticks(signal c : std_logic) return boolean is begin
    if c'event and c = '1' then return true; end if;
    return false;
  end;
  procedure flop(signal c, r, i : in std_logic; signal o : out std_logic) is begin
    if r = '1' then o <= '0'; elsif rising_edge(c) then o <= i; end if;
  end;
  procedure sample(signal c, e, i : in std_logic; signal o : out std_logic) is begin
    wait until rising_edge(c) and e = '1';
    o <= i;
  end;
  procedure early(signal c, i : in std_logic; signal o : out std_logic) is begin
    if not rising_edge(c) then return; end if;
    o <= i;
  end;
  signal r1, r2, r3, r4, r5, r6, r7, r8, r9, r10, r11, r12, r13, r14, r15, r16, r17, r18 : std_logic;
begin
  flop(clk, rst, a, r1);
  sample(clk, en, a, r2);
  process (clk) begin early(clk, a, r3); end process;
  r4 <= '1' when rst = '1' else a when rising_edge(clk) else unaffected;
  process (clk) begin if clk'event and clk'last_value = '1' and clk = '0' then r5 <= a; end if; end process;
  process (clk) begin if '1' = clk and not clk'stable then r6 <= a; end if; end process;
  process (clk) begin if clk'event then if clk = '1' then r7 <= a; end if; end if; end process;
  process (clk) begin if en = '1' then if rising_edge(clk) then r8 <= a; end if; end if; end process;
  process (clk, rst) begin if rst = '1' then r9 <= '0'; elsif active(clk, false) then r9 <= a; end if; end process;
  process (clk) begin if ticks(clk) and en = '1' then r10 <= a; end if; end process;
  process (clk) begin
    if (rising and rising_edge(clk)) or (not rising and falling_edge(clk)) then r11 <= a; end if;
  end process;
  process begin wait on clk until clk = '1' and en = '1'; r12 <= a; end process;
  process begin wait until clk; r13 <= a; end process;
  r14 <= a when ieee.std_logic_1164.rising_edge(s => clk) = true;
  guarded_flop : block (clk = '1' and not clk'stable) begin r15 <= guarded a; end block;
  process (clk, rst) begin
    if rst = '1' then r16 <= '1'; else if rising_edge(clk) then r16 <= a; end if; end if;
  end process;
  process (clk) begin if clk = '1' and clk'last_value = '0' then r17 <= a; end if; end process;
  process (clk) begin if clk'event and to_x01(clk) = '1' then r18 <= a; end if; end process;
  q <= r1 & r2 & r3 & r4 & r5 & r6 & r7 & r8 & r9 & r10 & r11 & r12 & r13 & r14 & r15 & r16 & r17 & r18;
end;
