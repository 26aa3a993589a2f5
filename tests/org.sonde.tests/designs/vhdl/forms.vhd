-- Every form of a clocked or combinational process.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity forms is
  port (clk, rst, en, a, b : in std_logic; d : in std_logic_vector(3 downto 0); soft_n : in bit;
        plain, waited, concurrent, falling, late, unreset, shown, beside, both, latched : out std_logic_vector(3 downto 0);
        pulse, stale, chained, paced, slow, delayed : out std_logic; count : out integer range -4 to 3; wire : out std_logic);
end;

architecture rtl of forms is
  signal r : std_logic_vector(3 downto 0) := "0110";
  signal t, divided : std_logic;
  signal shared_line : std_logic;
begin
  process (clk, rst) begin
    if rst = '1' then plain <= (others => '0');
    elsif clk'event and clk = '1' and en = '1' then plain <= d;
    end if;
  end process;

  process begin
    wait until clk = '1';
    waited <= d xor r;
  end process;

  concurrent <= "1010" when rst = '1' else d when rising_edge(clk);

  process (clk) begin
    if falling_edge(clk) then falling <= not r; end if;
  end process;

  reset_last : process (clk, rst) begin
    if rising_edge(clk) then
      late <= d;
      unreset <= r;
    end if;
    if rst = '1' then late <= "1111"; end if;
  end process;

  process (clk)
    variable sum : unsigned(3 downto 0) := "0011";
  begin
    if rising_edge(clk) then sum := sum + unsigned(d); end if;
    shown <= std_logic_vector(sum);
  end process;

  process (clk, r) begin
    if rising_edge(clk) then r <= r(2 downto 0) & (a xor r(3)); end if;
    beside <= r;
  end process;

  process (clk) begin
    if rising_edge(clk) then both <= d; elsif falling_edge(clk) then both <= not d; end if;
  end process;

  process (clk) begin
    pulse <= '0';
    if rising_edge(clk) then pulse <= a; end if;
  end process;

  process (en, d) begin
    if en = '1' then latched <= d; end if;
  end process;

  incomplete : process (a) begin
    stale <= a and b;
  end process;

  reads_itself : process (a, b, t) begin
    chained <= not t;
    t <= a or b;
  end process;

  process (clk, soft_n)
    variable n : integer range -4 to 3;
  begin
    if soft_n = '0' then n := 1; count <= 2;
    elsif rising_edge(clk) then
      if n = 3 then n := -4; else n := n + 1; end if;
      count <= n;
    end if;
  end process;

  process begin
    paced <= '0';
    wait until rising_edge(clk) and a = '1';
    paced <= '1';
    for i in 1 to 2 loop wait until rising_edge(clk); end loop;
  end process;

  -- A clock that goes from U to 1 has no rising edge.
  process (clk) begin
    if falling_edge(clk) then
      if divided = '1' then divided <= '0'; else divided <= '1'; end if;
    end if;
  end process;
  process (divided) begin
    if rising_edge(divided) then slow <= r(0); end if;
  end process;

  delayed <= a after 1 ns;

  shared_line <= a when en = '1' else 'Z';
  process (all) begin
    shared_line <= 'Z';
    if d(0) then shared_line <= b; end if;
  end process;
  wire <= shared_line;
end;
