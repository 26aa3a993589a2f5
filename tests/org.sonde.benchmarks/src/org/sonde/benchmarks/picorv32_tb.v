// Runs picorv32 on a random RV32I program: arithmetic, shifts, loads, stores, branches and jumps, with wait states.
// +clocks=N sets the length, and +dump records every signal to run.vcd.
`timescale 1ns / 1ps
module tb;
    localparam WORDS = 2048;

    reg clk = 0, resetn = 0, ready = 0;
    reg [31:0] rdata = 0;
    wire valid, trap;
    wire [31:0] addr, wdata;
    wire [3:0] wstrb;

    picorv32 dut (
        .clk(clk), .resetn(resetn), .trap(trap), .mem_valid(valid), .mem_ready(ready), .mem_addr(addr),
        .mem_wdata(wdata), .mem_wstrb(wstrb), .mem_rdata(rdata),
        .pcpi_wr(1'b0), .pcpi_rd(32'b0), .pcpi_wait(1'b0), .pcpi_ready(1'b0), .irq(32'b0));

    // Loads and stores go to negative addresses, relative to x0.
    reg [31:0] code [0:WORDS-1];
    reg [31:0] data [0:511];
    reg [31:0] r;
    reg [11:0] place;
    reg [2:0] size;
    integer i, clocks, seed = 1;

    initial begin
        for (i = 0; i < 512; i = i + 1) data[i] = $random(seed);
        for (i = 0; i < WORDS; i = i + 1) begin
            r = $random(seed);
            size = r[1:0] % 3;
            place = {1'b1, r[30:20]} >> size << size;
            if (i < 32) code[i] = {r[31:12], i[4:0], 7'b0110111};
            else if (i >= WORDS - 4) code[i] = {12'd0, 5'd0, 3'd0, 5'd0, 7'b1100111};
            else case ($unsigned($random(seed)) % 12)
                0, 1, 2: code[i] = {1'b0, r[30] && (r[14:12] == 0 || r[14:12] == 5), 5'd0, r[24:7], 7'b0110011};
                3, 4, 5: code[i] = {r[13:12] == 1 ? {1'b0, r[30] & r[14], 5'd0} : r[31:25], r[24:7], 7'b0010011};
                6: code[i] = {r[31:7], 1'b0, r[0], 5'b10111};
                7, 8: code[i] = {place, 5'd0, r[14] && size < 2, size[1:0], r[11:7], 7'b0000011};
                9: code[i] = {place[11:5], r[19:15], 5'd0, size, place[4:0], 7'b0100011};
                10: code[i] = {7'd0, r[24:15], r[14] | r[13], r[13:12], 2'b01, r[7], 2'b00, 7'b1100011};
                default: code[i] = {1'b0, 10'd4, 9'd0, r[11:7], 7'b1101111};
            endcase
        end
        if (!$value$plusargs("clocks=%d", clocks)) clocks = 100000;
        if ($test$plusargs("dump")) begin
            $dumpfile("run.vcd");
            $dumpvars(0, dut);
        end
        repeat (4) @(posedge clk);
        resetn <= 1;
        repeat (clocks - 4) @(posedge clk);
        if (trap !== 0) $fatal(1, "the processor has trapped");
        $finish;
    end

    always #5 clk = !clk;

    always @(posedge clk) begin
        ready <= 0;
        if (valid && !ready && ($random(seed) & 3) != 0) begin
            ready <= 1;
            rdata <= addr[31] ? data[addr[10:2]] : code[addr[12:2]];
            if (wstrb[0]) data[addr[10:2]][7:0] <= wdata[7:0];
            if (wstrb[1]) data[addr[10:2]][15:8] <= wdata[15:8];
            if (wstrb[2]) data[addr[10:2]][23:16] <= wdata[23:16];
            if (wstrb[3]) data[addr[10:2]][31:24] <= wdata[31:24];
        end
    end
endmodule
