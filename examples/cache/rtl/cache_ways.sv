// The lines, the search for an address, and the choice of the least recently used way.
module cache_ways
  import cache_pkg::*;
(
  input  logic     clk,
  input  logic     rst,
  input  address_t address,
  input  logic     store,
  input  line_t    stored,
  output logic     hit,
  output line_t    line
);
  line_t lines[Ways][Sets];
  way_t  oldest[Sets];
  way_t  way;

  always_comb begin
    hit = 1'b0;
    way = oldest[address.index];
    for (int i = 0; i < Ways; i++) begin
      if (lines[i][address.index].valid && lines[i][address.index].tag == address.tag) begin
        hit = 1'b1;
        way = way_t'(i);
      end
    end
  end

  assign line = lines[way][address.index];

  always_ff @(posedge clk) begin
    if (rst) begin
      foreach (lines[i, j]) lines[i][j] <= '0;
      oldest <= '{default: '0};
    end else if (store) begin
      lines[way][address.index] <= stored;
      oldest[address.index] <= ~way;
    end
  end
endmodule
