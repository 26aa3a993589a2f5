-- Configurations: nested, for rounds of a generate statement, with maps, and instantiated.
entity gate is generic (offset : integer := 0); port (p, q : in integer; r : out integer := 0); end;
architecture sum of gate is begin r <= p + q + offset; end;
architecture difference of gate is begin r <= p - q + offset; end;
architecture product of gate is begin r <= p * q + offset; end;
configuration summing of gate is for sum end for; end;

entity pair is port (a, b : in integer := 0; y, z : out integer := 0); end;
architecture rtl of pair is
  component gate generic (offset : integer := 100); port (p, q : in integer; r : out integer := 0); end component;
begin
  u : gate port map (a, b, y);
  v : gate port map (a, b, z);
end;

entity board is end;
architecture bench of board is
  component pair port (a, b : in integer := 0; y, z : out integer := 0); end component;
  component socket generic (bias : integer); port (left, right : in integer; result : out integer := 0); end component;
  signal a, b : integer := 0;
  signal r : integer_vector(0 to 8) := (others => 0);
  for fixed : socket use configuration work.summing generic map (offset => 2 * bias) port map (left, 1000, result);
begin
  inner : pair port map (a, b, r(0), r(1));
  rounds : for i in 2 to 5 generate
    s : socket generic map (i) port map (a, b, r(i));
  end generate;
  fixed : socket generic map (4) port map (a, b, r(6));
  direct : configuration work.summing port map (a, b, r(7));
  empty : socket generic map (0) port map (a, b, r(8));
  process begin
    a <= 7; b <= 3;
    wait for 1 ns;
    for i in r'range loop report integer'image(r(i)); end loop;
    wait;
  end process;
end;

configuration configured of board is
  for bench
    for inner : pair use entity work.pair;
      for rtl
        for u : gate use entity work.gate(difference); end for;
        for others : gate use configuration work.summing; end for;
      end for;
    end for;
    for rounds(2 to 3)
      for s : socket use entity work.gate(difference) generic map (bias) port map (p => right, q => left, r => result); end for;
    end for;
    for rounds(4 to 5)
      for all : socket use entity work.gate(product) generic map (open) port map (left, right, result); end for;
    end for;
    for empty : socket use open; end for;
  end for;
end;
