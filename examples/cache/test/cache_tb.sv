// Sends random requests at a fixed pace, and checks each response against a plain array.
module cache_tb;
  import cache_pkg::*;

  logic clk = 1'b0, rst = 1'b1;
  logic request_valid = 1'b0, request_ready, response_valid, memory_valid, memory_ready = 1'b0;
  request_t request = '0, memory_request;
  word_t response, memory_data, memory[256], model[256];
  logic [31:0] random = 32'h2545_f491;
  int errors = 0;

  cache dut (.*);

  always #5 clk = ~clk;

  assign memory_data = memory[memory_request.address];
  always @(posedge clk) begin
    memory_ready <= memory_valid && !memory_ready;
    if (memory_valid && memory_ready && memory_request.operation == Write)
      memory[memory_request.address] <= memory_request.data;
  end

  initial begin
    string wave;
    if ($value$plusargs("wave=%s", wave)) begin
      $dumpfile(wave);
      $dumpvars(0, cache_tb);
    end
    foreach (memory[i]) memory[i] = word_t'(i * 257);
    model = memory;
    repeat (2) @(negedge clk);
    rst = 1'b0;
    for (int i = 0; i < 120; i++) begin
      random ^= random << 13;
      random ^= random >> 17;
      random ^= random << 5;
      // Four tags and four sets make many hits and many evictions. The first requests use whole words.
      request = {i >= 40 && random[21], random[20], 3'b0, random[19:18], 1'b0, random[17:16], random[15:0]};
      model[request.address] = merged(model[request.address], request);
      request_valid = 1'b1;
      @(negedge clk) request_valid = 1'b0;
      repeat (7) @(negedge clk);
      if (response != model[request.address]) begin
        errors++;
        $display("request %0d: address %h gives %h, not %h", i, request.address, response, model[request.address]);
      end
    end
    $display("%s", errors == 0 ? "PASS" : "FAIL");
    $finish;
  end
endmodule
