module top;
    wire [39:0] unsized_x = 'hx, unsized_z = 'bz1, padded_x = 8'bx1, padded = 8'b1x, question = 6'o?7;
    wire [39:0] negative = -1, negative_based = -'d1, signed_sized = 4'shf, signed_unsized = 'sh8, signed_decimal = 'sd9;
    wire [39:0] spaced = 16 'h be_ef, decimal_x = 8'dx, decimal_z = 'dz, upper = 8'SHF0;
    wire [99:0] wide = 100'd1267650600228229401496703205375;
    wire [63:0] text = "Sonde", escapes = "a\n\t\\\"\101", empty = "";
    wire [15:0] cut_text = "abcd";
    wire [6:0] zeros = '0, ones = '1, unknown = 'x, floating = 'z;
    wire all_ones = ones == '1;
    wire [11:0] with_empty = {{0{1'b1}}, 4'ha, {2{2'b01, 1'bz}}};

    localparam real HALF = 0.5, CLOCK = 125e6;
    localparam RATIO = CLOCK / 115200;
    localparam integer ROUNDED = RATIO, AWAY = -2.5;
    localparam [7:0] SIZED_REAL = 3.5;
    localparam real FROM_INTEGER = 7 / 2;
    wire [31:0] rounded = ROUNDED, away = AWAY, cut = $rtoi(-RATIO), sized_real = SIZED_REAL;
    wire [31:0] maths = $rtoi($ceil($ln(1000) / $ln(2))) + $rtoi($floor($sqrt(50.0)) * $pow(2, 4)) + $rtoi(2.0 ** 3);
    wire [31:0] logs = {4{8'd0}} + $clog2(0) + 2 * $clog2(1) + 4 * $clog2(5) + 64 * $clog2(1024) + 4096 * $clog2(1025);
    wire [31:0] mixed = $rtoi(FROM_INTEGER * 10 + (HALF > 0.25 ? 100 : 200.0));
    wire [63:0] bits = $realtobits(1.5);

    reg [7:0] count;
    reg [3:0] compared;
    reg [31:0] log, ones_in, size;
    initial begin
        size = $bits(wide) + $bits({count, compared});
        for (count = 0; count < 9; count = count + 1) begin
            compared = {count < 2.5, count == 3.0, count >= HALF * 8, count == 4.5};
            log = $clog2(count);
            ones_in = $countones(count);
            #1;
        end
    end
endmodule
