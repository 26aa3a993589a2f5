// The 8-point transform of one row of pixels, in four stages.
`timescale 1ns / 1ns

module dct_row_pass (
    input  wire        clk,
    input  wire        advance,
    input  wire [63:0] pixels,
    output reg  [95:0] result
);
    `include "dct_cosines.vh"

    // Inverting the top bit subtracts 128, which centres a pixel on zero.
    wire [7:0] x0 = pixels[7:0]   ^ 8'h80;
    wire [7:0] x1 = pixels[15:8]  ^ 8'h80;
    wire [7:0] x2 = pixels[23:16] ^ 8'h80;
    wire [7:0] x3 = pixels[31:24] ^ 8'h80;
    wire [7:0] x4 = pixels[39:32] ^ 8'h80;
    wire [7:0] x5 = pixels[47:40] ^ 8'h80;
    wire [7:0] x6 = pixels[55:48] ^ 8'h80;
    wire [7:0] x7 = pixels[63:56] ^ 8'h80;

    // Stage 1: sums of mirrored samples feed the even frequencies, and differences the odd ones.
    reg        [8:0] sum0, sum1, sum2, sum3;
    reg signed [8:0] diff0, diff1, diff2, diff3;

    always @(posedge clk) begin
        if (advance) begin
            sum0  <= {x0[7], x0} + {x7[7], x7};
            sum1  <= {x1[7], x1} + {x6[7], x6};
            sum2  <= {x2[7], x2} + {x5[7], x5};
            sum3  <= {x3[7], x3} + {x4[7], x4};
            diff0 <= {x0[7], x0} - {x7[7], x7};
            diff1 <= {x1[7], x1} - {x6[7], x6};
            diff2 <= {x2[7], x2} - {x5[7], x5};
            diff3 <= {x3[7], x3} - {x4[7], x4};
        end
    end

    // Stage 2: the even half folds once more, while the odd half is weighted.
    reg signed [9:0] outer_sum, inner_sum, outer_diff, inner_diff;
    reg signed [21:0] odd1, odd3, odd5, odd7;

    always @(posedge clk) begin
        if (advance) begin
            outer_sum  <= {sum0[8], sum0} + {sum3[8], sum3};
            inner_sum  <= {sum1[8], sum1} + {sum2[8], sum2};
            outer_diff <= {sum0[8], sum0} - {sum3[8], sum3};
            inner_diff <= {sum1[8], sum1} - {sum2[8], sum2};
            odd1 <= C1 * diff0 + C3 * diff1 + C5 * diff2 + C7 * diff3;
            odd3 <= C3 * diff0 - C7 * diff1 - C1 * diff2 - C5 * diff3;
            odd5 <= C5 * diff0 - C1 * diff1 + C7 * diff2 + C3 * diff3;
            odd7 <= C7 * diff0 - C5 * diff1 + C3 * diff2 - C1 * diff3;
        end
    end

    // Stage 3: the even half is weighted, and the odd half waits for it.
    reg signed [21:0] y0, y1, y2, y3, y4, y5, y6, y7;

    always @(posedge clk) begin
        if (advance) begin
            y0 <= C4 * outer_sum + C4 * inner_sum;
            y2 <= C2 * outer_diff + C6 * inner_diff;
            y4 <= C4 * outer_sum - C4 * inner_sum;
            y6 <= C6 * outer_diff - C2 * inner_diff;
            y1 <= odd1;
            y3 <= odd3;
            y5 <= odd5;
            y7 <= odd7;
        end
    end

    // Stage 4: round to two fraction bits.
    always @(posedge clk) begin
        if (advance) begin
            result[11:0]  <= y0[21:10] + {11'd0, y0[9]};
            result[23:12] <= y1[21:10] + {11'd0, y1[9]};
            result[35:24] <= y2[21:10] + {11'd0, y2[9]};
            result[47:36] <= y3[21:10] + {11'd0, y3[9]};
            result[59:48] <= y4[21:10] + {11'd0, y4[9]};
            result[71:60] <= y5[21:10] + {11'd0, y5[9]};
            result[83:72] <= y6[21:10] + {11'd0, y6[9]};
            result[95:84] <= y7[21:10] + {11'd0, y7[9]};
        end
    end
endmodule
