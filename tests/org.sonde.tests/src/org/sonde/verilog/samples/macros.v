`define WIDTH 8
`define MAX(a, b) ((a) > (b) ? (a) : (b))
`define REGISTER(name, value = 3) \
    reg [`WIDTH-1:0] name``_q = value; // a comment is no part of the text
`define QUOTE(text) `"text`"
`define DIGITS a5
`define EMPTY
`define PAIR(x, y) {x, y}

module top;
    `REGISTER(first)
    `REGISTER(second, `MAX(4, `MAX(9, 2)))
    wire [`WIDTH-1:0] sized = `WIDTH'd200 `EMPTY, digits = 8'h`DIGITS;
    wire [31:0] quoted = `QUOTE(ab), untouched = "`MAX";
    wire [15:0] commas = `PAIR({4'd1, 4'd2}, /* ) */
        ",");
    wire [11:0] chosen = {
`ifdef MISSING
        4'd1,
  `ifdef WIDTH
        4'd2,
  `else
        4'd3,
  `endif
`elsif WIDTH
        4'd4, // `endif
`else
        4'd5,
`endif
`undef WIDTH
`ifndef WIDTH 4'd6, `endif
        4'd7};
    wire [7:0] line = `__LINE__;
    wire \odd+name = sized[3];
    wire plain = \odd+name ;

    specify
        specparam unused = 1;
    endspecify
endmodule
