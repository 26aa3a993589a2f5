// Two banks of 8x8 words: one fills by rows while the other drains by columns.
`timescale 1ns / 1ns

module dct_transpose #(
    parameter WIDTH = 12
) (
    input  wire               clk,
    input  wire               write,
    input  wire [3:0]         write_row,
    input  wire [8*WIDTH-1:0] row,
    input  wire [3:0]         read_column,
    output wire [8*WIDTH-1:0] column
);
    reg [8*WIDTH-1:0] memory [0:15];

    always @(posedge clk)
        if (write)
            memory[write_row] <= row;

    genvar i;
    generate
        for (i = 0; i < 8; i = i + 1) begin : pick
            localparam [2:0] ROW = i;
            wire [8*WIDTH-1:0] stored = memory[{read_column[3], ROW}];
            assign column[i*WIDTH +: WIDTH] = stored[read_column[2:0]*WIDTH +: WIDTH];
        end
    endgenerate
endmodule
