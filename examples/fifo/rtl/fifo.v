`timescale 1ns / 1ps

// A queue whose head is always on 'data_out'. DEPTH need not be a power of two.
module fifo #(
    parameter WIDTH = 8,
    parameter DEPTH = 6
) (
    input  wire             clk,
    input  wire             rst,
    input  wire             push,
    input  wire [WIDTH-1:0] data_in,
    input  wire             pop,
    output wire [WIDTH-1:0] data_out,
    output wire             full,
    output wire             empty
);
    localparam BITS = $clog2(DEPTH + 1);

    reg  [WIDTH-1:0] slots[0:DEPTH-1];
    reg  [ BITS-1:0] level;
    wire [ BITS-1:0] head;
    wire [ BITS-1:0] tail;

    wire writes = push && !full;
    wire reads = pop && !empty;

    pointer #(.BITS(BITS), .DEPTH(DEPTH)) write_pointer (.clk(clk), .rst(rst), .step(writes), .index(tail));
    pointer #(.BITS(BITS), .DEPTH(DEPTH)) read_pointer (.clk(clk), .rst(rst), .step(reads), .index(head));

    assign data_out = slots[head];
    assign full = level == DEPTH;
    assign empty = level == 0;

    always @(posedge clk)
        if (writes)
            slots[tail] <= data_in;

    always @(posedge clk)
        if (rst)
            level <= 0;
        else if (writes && !reads)
            level <= level + 1;
        else if (reads && !push)
            level <= level - 1;
endmodule
