`timescale 1ns / 1ps

// Counts from 0 to DEPTH - 1, and starts again.
module pointer #(
    parameter BITS  = 3,
    parameter DEPTH = 6
) (
    input  wire            clk,
    input  wire            rst,
    input  wire            step,
    output reg  [BITS-1:0] index
);
    always @(posedge clk)
        if (rst)
            index <= 0;
        else if (step)
            index <= index == DEPTH - 1 ? 0 : index + 1;
endmodule
