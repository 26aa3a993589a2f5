`timescale 1ns / 1ps

// Fills the queue and drains it, twice.
module fill_tb;
    reg clk = 0, rst = 1, push = 0, pop = 0;
    reg [7:0] data_in = 0;
    wire [7:0] data_out;
    wire full, empty;
    integer round, i;

    fifo dut (clk, rst, push, data_in, pop, data_out, full, empty);

    always #5 clk = !clk;

    initial begin
        @(negedge clk) rst = 0;
        for (round = 0; round < 2; round = round + 1) begin
            for (i = 0; i < 6; i = i + 1) begin
                push = 1;
                data_in = 16 * round + i;
                @(negedge clk) push = 0;
            end
            if (full !== 1) $display("ERROR: not full after six words");
            for (i = 0; i < 6; i = i + 1) begin
                if (data_out !== 16 * round + i) $display("ERROR: word %0d is %h", i, data_out);
                pop = 1;
                @(negedge clk) pop = 0;
            end
            if (empty !== 1) $display("ERROR: not empty after six words");
        end
        $finish;
    end
endmodule
