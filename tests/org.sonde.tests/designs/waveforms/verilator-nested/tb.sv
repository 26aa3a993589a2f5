// Built with: verilator --binary --timing --trace-structs -Wno-lint --trace (or --trace-fst) dut.sv tb.sv
module tb;
  logic clk = 0;
  logic [23:0] stimulus;
  either_t words [2];
  dut u(.clk, .rows(stimulus[7:0]), .items(stimulus[23:8]), .table_in(words), .x(), .y(), .z(), .w(), .picked());
  initial begin
    $dumpfile("run.wave");
    $dumpvars;
    repeat (12) begin
      stimulus = $random;
      words[0] = $random;
      words[1] = $random;
      #1 clk = 1;
      #1 clk = 0;
    end
    $finish;
  end
endmodule
