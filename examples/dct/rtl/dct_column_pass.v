// The 8-point transform of one column of the row pass's results, in four stages.
`timescale 1ns / 1ns

module dct_column_pass (
    input  wire        clk,
    input  wire        advance,
    input  wire [95:0] column,
    output reg  [95:0] result
);
    `include "dct_cosines.vh"

    wire [11:0] x0 = column[11:0];
    wire [11:0] x1 = column[23:12];
    wire [11:0] x2 = column[35:24];
    wire [11:0] x3 = column[47:36];
    wire [11:0] x4 = column[59:48];
    wire [11:0] x5 = column[71:60];
    wire [11:0] x6 = column[83:72];
    wire [11:0] x7 = column[95:84];

    // Stage 1: sums of mirrored samples feed the even frequencies, and differences the odd ones.
    reg        [12:0] sum0, sum1, sum2, sum3;
    reg signed [12:0] diff0, diff1, diff2, diff3;

    always @(posedge clk) begin
        if (advance) begin
            sum0  <= {x0[11], x0} + {x7[11], x7};
            sum1  <= {x1[11], x1} + {x6[11], x6};
            sum2  <= {x2[11], x2} + {x5[11], x5};
            sum3  <= {x3[11], x3} + {x4[11], x4};
            diff0 <= {x0[11], x0} - {x7[11], x7};
            diff1 <= {x1[11], x1} - {x6[11], x6};
            diff2 <= {x2[11], x2} - {x5[11], x5};
            diff3 <= {x3[11], x3} - {x4[11], x4};
        end
    end

    // Stage 2: the even half folds once more, while the odd half is weighted.
    reg signed [13:0] outer_sum, inner_sum, outer_diff, inner_diff;
    reg signed [25:0] odd1, odd3, odd5, odd7;

    always @(posedge clk) begin
        if (advance) begin
            outer_sum  <= {sum0[12], sum0} + {sum3[12], sum3};
            inner_sum  <= {sum1[12], sum1} + {sum2[12], sum2};
            outer_diff <= {sum0[12], sum0} - {sum3[12], sum3};
            inner_diff <= {sum1[12], sum1} - sum2;
            odd1 <= C1 * diff0 + C3 * diff1 + C5 * diff2 + C7 * diff3;
            odd3 <= C3 * diff0 - C7 * diff1 - C1 * diff2 - C5 * diff3;
            odd5 <= C5 * diff0 - C1 * diff1 + C7 * diff2 + C3 * diff3;
            odd7 <= C7 * diff0 - C5 * diff1 + C3 * diff2 - C1 * diff3;
        end
    end

    // Stage 3: the even half is weighted, and the odd half waits for it.
    reg signed [25:0] y0, y1, y2, y3, y4, y5, y6, y7;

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

    // Stage 4: round to whole numbers.
    always @(posedge clk) begin
        if (advance) begin
            result[11:0]  <= y0[25:14] + {11'd0, y0[13]};
            result[23:12] <= y1[25:14] + {11'd0, y1[13]};
            result[35:24] <= y2[25:14] + {11'd0, y2[13]};
            result[47:36] <= y3[25:14] + {11'd0, y3[13]};
            result[59:48] <= y4[25:14] + {11'd0, y4[13]};
            result[71:60] <= y5[25:14] + {11'd0, y5[13]};
            result[83:72] <= y6[25:14] + {11'd0, y6[13]};
            result[95:84] <= y7[25:14] + {11'd0, y7[13]};
        end
    end
endmodule
