module leaf #(parameter WIDTH = 2, parameter [3:0] STEP = 1, NEXT = STEP + 1, parameter signed SIGNED = 4'hf) (
    input [WIDTH-1:0] in,
    output signed [WIDTH-1:0] out
);
    wire [15:0] seen = {STEP, NEXT, 8'd0} + (SIGNED < 0);
    assign out = in + STEP;
endmodule

module old_style(in, {high, low}, .renamed(inner), bus[1:0], , q);
    parameter INVERT = 0;
    input [3:0] in;
    output high, low, inner;
    input [3:0] bus;
    output [3:0] q;
    reg signed [3:0] q;
    assign {high, low, inner} = INVERT ? ~in : in;
    always @(in or bus) q = in ^ bus[1:0];
endmodule

module tree #(parameter N = 1) (input [N-1:0] in, output out);
    if (N == 1) begin : single
        assign out = in;
    end else begin : halves
        wire left, right;
        tree #(N / 2) low(in[N/2-1:0], left);
        tree #(N - N / 2) high(in[N-1:N/2], right);
        assign out = left ^ right;
    end
endmodule

module top;
    reg [7:0] in;
    reg signed [1:0] small_signed = -1;
    wire [7:0] extended, arrayed, wide_q;
    wire [1:0] out, cut, pair;
    wire parity;

    leaf by_default(.in(in[1:0]), .out);
    leaf #(4, 17) by_order(small_signed, extended);
    leaf #(.WIDTH(6), .SIGNED(8'h7f), .STEP()) by_name(.out(cut), .in(in[2:0] + in[5:3]));
    leaf forced(.in(in), .out());
    defparam forced.WIDTH = 5, top.forced.STEP = 3;
    leaf row[3:0] (in, arrayed);
    leaf rising[0:1] (.in(in[3:0]), .out());
    leaf open();
    old_style #1 old(in[3:0], pair, implied, in[7:6], , wide_q);
    tree #(7) reduce(in[6:0], parity);
    assign also_implied = implied;

    genvar i, j;
    generate
        for (i = 3; i > -2; i = i - 2) begin : outer
            localparam TWICE = 2 * i;
            wire [7:0] value = in + TWICE;
            for (j = 0; j < 2; j = j + 1) begin : inner
                leaf cell_(value[j +: 2], );
            end
            case (i)
                1, 2: begin : one wire picked = value[0]; end
                default: begin : other wire picked = value[1]; end
            endcase
        end
    endgenerate
    defparam outer[1].inner[0].cell_.STEP = 2;
    wire [9:0] reached = {outer[-1].value, outer[3].inner[1].cell_.out};

    initial #0 in = 0;
    initial repeat (12) begin : stimulus
        reg [7:0] next;
        #1 next = in * 13 + 7;
        in = next;
        small_signed = stimulus.next;
    end
endmodule
