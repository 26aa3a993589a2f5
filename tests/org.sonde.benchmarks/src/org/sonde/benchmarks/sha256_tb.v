// Has sha256 hash one random block after another, and reads each digest.
// +clocks=N sets the length, and +dump records every signal to run.vcd.
`timescale 1ns / 1ps
module tb;
    reg clk = 0, reset_n = 0, cs = 0, we = 0;
    reg [7:0] address = 0;
    reg [31:0] write_data = 0;
    wire [31:0] read_data;
    integer i, clocks, seed = 1;

    sha256 dut (
        .clk(clk), .reset_n(reset_n), .cs(cs), .we(we), .address(address), .write_data(write_data),
        .read_data(read_data), .error());

    always #5 clk = !clk;

    task access(input write, input [7:0] place, input [31:0] word);
        begin
            {cs, we, address, write_data} <= {1'b1, write, place, word};
            @(posedge clk);
        end
    endtask

    initial begin
        repeat (4) @(posedge clk);
        reset_n <= 1;
        forever begin
            for (i = 0; i < 16; i = i + 1) access(1, 8'h10 + i, $random(seed));
            access(1, 8'h08, $random(seed) & 3 ? 6 : 5);
            repeat (4) access(0, 8'h09, 0);
            while (!read_data[0]) access(0, 8'h09, 0);
            for (i = 0; i < 8; i = i + 1) access(0, 8'h20 + i, 0);
        end
    end

    initial begin
        if (!$value$plusargs("clocks=%d", clocks)) clocks = 100000;
        if ($test$plusargs("dump")) begin
            $dumpfile("run.vcd");
            $dumpvars(0, dut);
        end
        repeat (clocks) @(posedge clk);
        $finish;
    end
endmodule
