`timescale 1ns / 1ps

// Pushes and pops at random, and holds the queue to a model.
module traffic_tb;
    reg clk = 0, rst = 1, push = 0, pop = 0;
    reg [7:0] data_in = 0;
    wire [7:0] data_out;
    wire full, empty;

    reg [7:0] sent[0:999];
    integer pushed = 0, popped = 0, errors = 0, seed = 7;
    reg accepted;

    fifo dut (clk, rst, push, data_in, pop, data_out, full, empty);

    always #5 clk = !clk;

    task check_outputs;
        begin
            if (full !== (pushed - popped == 6)) begin
                $display("%0d ns: 'full' is wrong with %0d words queued", $time, pushed - popped);
                errors = errors + 1;
            end
            if (empty !== (pushed == popped)) begin
                $display("%0d ns: 'empty' is wrong with %0d words queued", $time, pushed - popped);
                errors = errors + 1;
            end
            if (pushed > popped && data_out !== sent[popped]) begin
                $display("%0d ns: got %h, expected %h", $time, data_out, sent[popped]);
                errors = errors + 1;
            end
        end
    endtask

    initial begin
        @(negedge clk) rst = 0;
        while (pushed < 200 && errors < 3) begin
            {push, pop, data_in} = $random(seed);
            accepted = push && pushed - popped < 6;
            if (pop && pushed > popped) popped = popped + 1;
            if (accepted) begin
                sent[pushed] = data_in;
                pushed = pushed + 1;
            end
            @(negedge clk) check_outputs;
        end
        if (errors == 0) $display("PASSED");
        else $display("FAILED");
        $finish;
    end
endmodule
