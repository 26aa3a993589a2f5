// Sends blocks of pixels through the DCT, with pauses on both sides, and checks
// every coefficient against two plain matrix products.
//
// +wave=FILE records every signal, and +ports with it only the DCT's ports.
`timescale 1ns / 1ns

module dct_tb;
    localparam BLOCKS = 10;
    localparam real PI = 3.14159265358979;

    reg         clk = 1'b0;
    reg         rst = 1'b1;
    reg         in_valid = 1'b0;
    reg  [63:0] in_row = 64'd0;
    reg         out_ready = 1'b1;
    wire        in_ready;
    wire        out_valid;
    wire        out_last;
    wire [95:0] out_column;

    dct dut (
        .clk(clk),
        .rst(rst),
        .in_valid(in_valid),
        .in_ready(in_ready),
        .in_row(in_row),
        .out_valid(out_valid),
        .out_ready(out_ready),
        .out_last(out_last),
        .out_column(out_column)
    );

    always #5 clk = !clk;

    // The test picture. Each block is a kind of detail that photographs have.
    function [7:0] pixel(input integer block, input integer y, input integer x);
        case (block)
            0: pixel = 200;                                     // flat
            1: pixel = 140 + 12 * y;                            // fading downwards
            2: pixel = y[0] ? 250 : 150;                        // horizontal stripes
            3: pixel = y == 3 ? 20 : 180;                       // a thin dark line
            4: pixel = x < 4 ? 220 : 90;                        // a vertical edge
            5: pixel = 255;                                     // white
            6: pixel = x > y ? 230 : 40;                        // a diagonal edge
            7: pixel = y == 6 ? 130 + 15 * x : 160;             // a streak
            8: pixel = 0;                                       // black
            default: pixel = 37 * x * x + 101 * y + 59 * x * y; // noise
        endcase
    endfunction

    // The reference model takes its weights straight from the definition.
    function integer weight(input integer frequency, input integer position);
        weight = 2048.0 * $cos((2 * position + 1) * frequency * PI / 16) / (frequency == 0 ? $sqrt(2.0) : 1.0);
    endfunction

    function integer row_coefficient(input integer block, input integer y, input integer u);
        integer x, level, total;
        begin
            total = 0;
            for (x = 0; x < 8; x = x + 1) begin
                level = pixel(block, y, x);
                total = total + weight(u, x) * (level - 128);
            end
            row_coefficient = (total + 512) >>> 10;
        end
    endfunction

    function integer coefficient(input integer block, input integer v, input integer u);
        integer y, total;
        begin
            total = 0;
            for (y = 0; y < 8; y = y + 1)
                total = total + weight(v, y) * row_coefficient(block, y, u);
            coefficient = (total + 8192) >>> 14;
        end
    endfunction

    // Inputs change on the falling edge, away from the edge that samples them.
    integer cycle = 0;
    integer sent = 0;
    integer x;

    always @(negedge clk) begin
        cycle = cycle + 1;
        rst <= cycle < 3;
        out_ready <= cycle % 50 < 38;
        in_valid <= cycle >= 3 && cycle % 17 != 0 && sent < 8 * BLOCKS;
        if (sent < 8 * BLOCKS)
            for (x = 0; x < 8; x = x + 1)
                in_row[8*x +: 8] <= pixel(sent / 8, sent % 8, x);
    end

    always @(posedge clk)
        if (in_valid && in_ready)
            sent <= sent + 1;

    integer received = 0;
    integer wrong = 0;
    integer failed_blocks = 0;
    integer v;

    always @(posedge clk) begin
        if (!rst && out_valid && out_ready) begin
            for (v = 0; v < 8; v = v + 1)
                if ($signed(out_column[12*v +: 12]) !== coefficient(received / 8, v, received % 8))
                    wrong = wrong + 1;
            if (out_last !== (received % 8 == 7))
                wrong = wrong + 1;
            if (received % 8 == 7) begin
                if (wrong == 0)
                    $display("block %0d: ok", received / 8);
                else
                    $display("block %0d: %0d wrong", received / 8, wrong);
                failed_blocks = failed_blocks + (wrong != 0);
                wrong = 0;
            end
            received = received + 1;
        end
    end

    reg [8*256-1:0] wave;

    initial begin
        if ($value$plusargs("wave=%s", wave)) begin
            $dumpfile(wave);
            if ($test$plusargs("ports"))
                $dumpvars(0, dut.clk, dut.rst, dut.in_valid, dut.in_ready, dut.in_row,
                          dut.out_valid, dut.out_ready, dut.out_last, dut.out_column);
            else
                $dumpvars(0, dut);
        end
        wait (received == 8 * BLOCKS || cycle == 100 * BLOCKS);
        #12;
        if (received != 8 * BLOCKS)
            $display("FAIL: only %0d of %0d columns came out", received, 8 * BLOCKS);
        else if (failed_blocks != 0)
            $display("FAIL: %0d of %0d blocks are wrong", failed_blocks, BLOCKS);
        else
            $display("PASS");
        $finish;
    end
endmodule
