// A pipelined 8x8 discrete cosine transform, scaled as JPEG uses it.
//
// A block enters as eight rows of eight pixels, one row a clock. It leaves as
// eight columns of eight signed coefficients, lowest frequencies first. In
// both, element 0 lies in the low bits. Either side may pause at any time.
`timescale 1ns / 1ns

module dct (
    input  wire        clk,
    input  wire        rst,

    input  wire        in_valid,
    output wire        in_ready,
    input  wire [63:0] in_row,

    output wire        out_valid,
    input  wire        out_ready,
    output wire        out_last,
    output wire [95:0] out_column
);
    // Between the passes, a value has 10 integer bits and 2 fraction bits.
    localparam MIDDLE = 12;

    wire                row_advance;
    wire                column_advance;
    wire                write;
    wire [3:0]          write_row;
    wire [3:0]          read_column;
    wire [8*MIDDLE-1:0] row_result;
    wire [8*MIDDLE-1:0] column;

    dct_control control (
        .clk(clk),
        .rst(rst),
        .in_valid(in_valid),
        .in_ready(in_ready),
        .out_valid(out_valid),
        .out_ready(out_ready),
        .out_last(out_last),
        .row_advance(row_advance),
        .column_advance(column_advance),
        .write(write),
        .write_row(write_row),
        .read_column(read_column)
    );

    dct_row_pass rows (
        .clk(clk),
        .advance(row_advance),
        .pixels(in_row),
        .result(row_result)
    );

    dct_transpose #(.WIDTH(MIDDLE)) transpose (
        .clk(clk),
        .write(write),
        .write_row(write_row),
        .row(row_result),
        .read_column(read_column),
        .column(column)
    );

    dct_column_pass columns (
        .clk(clk),
        .advance(column_advance),
        .column(column),
        .result(out_column)
    );
endmodule
