// Sends frames of random length to random ports of axis_ram_switch, with pauses on both sides.
// +clocks=N sets the length.
`timescale 1ns / 1ps
module tb;
    reg clk = 0, rst = 1;
    reg [31:0] data = 0;
    reg [11:0] dest = 0;
    reg [3:0] valid = 0, last = 0, user = 0, taken = 0;
    wire [3:0] ready;
    integer port, clocks, seed = 1;

    axis_ram_switch dut (
        .clk(clk), .rst(rst), .s_axis_tdata(data), .s_axis_tkeep(4'hf), .s_axis_tvalid(valid), .s_axis_tready(ready),
        .s_axis_tlast(last), .s_axis_tid(32'd0), .s_axis_tdest(dest), .s_axis_tuser(user), .m_axis_tready(taken));

    always #5 clk = !clk;

    always @(posedge clk) if (!rst) begin
        taken <= $random(seed) | $random(seed);
        for (port = 0; port < 4; port = port + 1) if (!valid[port] || ready[port]) begin
            if (valid[port] && last[port]) dest[3*port +: 3] <= $random(seed);
            valid[port] <= $random(seed);
            data[8*port +: 8] <= $random(seed);
            last[port] <= ($random(seed) & 7) == 0;
            user[port] <= $random(seed);
        end
    end

    initial begin
        if (!$value$plusargs("clocks=%d", clocks)) clocks = 1000;
        repeat (4) @(posedge clk);
        rst <= 0;
        repeat (clocks - 4) @(posedge clk);
        $finish;
    end
endmodule
