-- The arithmetic packages of VHDL-93 designs.
library ieee;
use ieee.std_logic_1164.all, ieee.std_logic_arith.all, ieee.std_logic_unsigned.all, ieee.std_logic_misc.all;

entity synopsys is
  port (a : in std_logic_vector(5 downto 0); b : in std_logic_vector(3 downto 0); s : in signed(4 downto 0); c : in std_logic;
        v : in bit_vector(3 downto 0); sum, stepped, shifted, cut : out std_logic_vector(5 downto 0);
        product : out std_logic_vector(9 downto 0); mixed : out signed(6 downto 0); wide : out std_logic_vector(7 downto 0);
        number, signed_number : out integer; less, equal, below : out boolean; any : out std_logic; spread, moved : out bit_vector(3 downto 0));
end;

architecture rtl of synopsys is begin
  sum <= a + b + c;
  stepped <= a - 3 + "01";
  shifted <= shr(a, b(1 downto 0));
  cut <= conv_std_logic_vector(conv_integer(s) * 3, 6);
  product <= a * b;
  mixed <= unsigned(a) + s;
  wide <= sxt(b, 8) xor ext(a, 8);
  number <= conv_integer(a);
  signed_number <= conv_integer(s);
  less <= a < b;
  equal <= b = 5;
  below <= s < unsigned(b);
  any <= or_reduce(b) nand c;
  spread <= v sla conv_integer(b(1 downto 0));
  moved <= (v sra conv_integer(s)) or to_bitvector(b);
end;
