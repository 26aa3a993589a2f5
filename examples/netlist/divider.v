// Counts 0, 1, 2 while enabled, in the cells of cells.lib.
module divider (clk, rst_n, enable, count);
  input clk, rst_n, enable;
  output [1:0] count;
  wire [1:0] next;
  wire hold, low_n, high_n, toggled, stay_n, rise_n;

  INV u1 (.A(enable), .Y(hold));
  XOR2 u2 (.A(low_n), .B(enable), .Y(toggled));
  NOR2 u3 (.A(toggled), .B(count[1]), .Y(next[0]));
  NAND2 u4 (.A(count[1]), .B(hold), .Y(stay_n));
  NAND2 u5 (.A(count[0]), .B(enable), .Y(rise_n));
  NAND2 u6 (.A(stay_n), .B(rise_n), .Y(next[1]));
  DFFR low (.D(next[0]), .CK(clk), .RN(rst_n), .Q(count[0]), .QN(low_n));
  DFFR high (.D(next[1]), .CK(clk), .RN(rst_n), .Q(count[1]), .QN(high_n));
endmodule
