-- Components, direct instances, generics, generate statements and ports of every mode.
library ieee;
use ieee.std_logic_1164.all;

entity Stage is
  generic (Width : positive := 2; Inverts : boolean := false; Name : string := "plain");
  port (Clk : in std_logic; En : in std_logic := '1'; D : in std_logic_vector(Width - 1 downto 0);
        Q : out std_logic_vector(Width - 1 downto 0) := (others => '1'));
end entity Stage;

architecture stored of STAGE is begin
  process (clk) begin
    if rising_edge(clk) and en = '1' then
      if inverts or name = "inverse" then q <= not d; else q <= d; end if;
    end if;
  end process;
end;

library ieee;
use ieee.std_logic_1164.all;

entity straight is
  generic (Width : positive; Inverts : boolean);
  port (Clk : in std_logic; D : in std_logic_vector(Width - 1 downto 0); Q : out std_logic_vector(Width - 1 downto 0));
end;

architecture through of straight is begin
  q <= d;
end;

architecture unused of straight is begin
  q <= not d;
end;

library ieee;
use ieee.std_logic_1164.all;

entity fold is
  port (v : in std_logic_vector; r : out std_logic; pad : inout std_logic);
end;

architecture rtl of fold is begin
  r <= xor v;
  pad <= v(v'left) when v(v'right) = '1' else 'Z';
end;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity structure is
  generic (stages : natural := 3);
  port (clk, en : in std_logic; d : in unsigned(3 downto 0); q, direct : out unsigned(3 downto 0);
        split : out std_logic_vector(0 to 1); odd, line_level : out std_logic);
end;

architecture rtl of structure is
  component stage is
    generic (Inverts : boolean := true; Width : positive := 4);
    port (D : in std_logic_vector(1 to Width); Clk : in std_logic; Q : out std_logic_vector(1 to Width));
  end component;
  for bypass : stage use entity work.straight(through);
  type taps is array (0 to stages) of std_logic_vector(3 downto 0);
  signal tap : taps;
  signal pad : std_logic;
begin
  tap(0) <= std_logic_vector(d);
  chain : for i in 1 to stages generate
    signal inner : std_logic_vector(3 downto 0);
  begin
    kind : if i = 1 generate
      u : stage port map (tap(i - 1), clk, inner);
    elsif i mod 2 = 0 generate
      u : entity work.stage generic map (4, name => "inverse") port map (clk, en, tap(i - 1), inner);
    else generate
      u : component stage generic map (inverts => false) port map (clk => clk, d => not tap(i - 1), q => inner);
    end generate;
    tap(i) <= inner;
  end generate;
  q <= unsigned(tap(stages));
  bypass : stage port map (d => std_logic_vector(d), clk => '0', unsigned(q) => direct);
  inside : block begin
    parts : entity work.stage(stored) port map (clk => clk, en => open, d(1) => d(0), d(0) => en, q(1) => split(1), q(0) => split(0));
  end block;
  pick : case stages generate
    when 0 => odd <= '0';
    when others => u : entity work.fold port map (tap(1)(2 downto 0), odd, pad);
  end generate;
  pad <= d(3) when en = '0' else 'Z';
  line_level <= pad;
end;
