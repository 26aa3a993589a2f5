module top;
    localparam OFF = 0;
    reg clock, reset;
    reg [3:0] count, late, held, plain, wild_z, wild_x, signs, waited, sampled, asleep, gated, listed, events = 0;
    logic [3:0] combined, registered;
    bit [3:0] two_state;
    int total;
    wire [3:0] slow;
    wire [3:0] probe = {count[1:0], count[2] ? 1'bz : 1'b1, count[3] ? 1'bx : 1'b0};
    event tick;

    always #2 clock = clock !== 1;
    initial begin
        #1 reset = 1;
        #2 reset = 0;
    end
    assign #3 slow = count;

    always @(posedge clock, posedge reset)
        if (reset) count <= 0;
        else count <= count + 4'd3;
    always @(negedge clock) late <= #3 count;
    always @(negedge clock) held = #3 count;
    always @(posedge count[1]) -> tick;
    always @tick events++;
    always @(reset) listed = count;
    always @(*) if (OFF) asleep = count; else asleep = 1;
    always @( * ) gated = OFF && count;

    always @* begin
        (* parallel_case, note = "*)" *)
        case (probe)
            4'b0010, 4'b1110: plain = 1;
            default plain = 0;
            4'b10z0: plain = 2;
            4'b011x: plain = 3;
        endcase
        casez (probe)
            4'b1?00: wild_z = 1;
            4'b??10: wild_z = 2;
            default: wild_z = 0;
        endcase
        wild_x = 0;
        casex (probe)
            4'b1x01: wild_x = 1;
            4'b0x11: wild_x = 2;
        endcase
        case ($signed(count[1:0]))
            -1: signs = 1;
            3'sb110: signs = 2;
            default: signs = 0;
        endcase
    end

    integer index;
    reg [3:0] mirrored;
    always @* for (index = 0; index < 4; index++) mirrored[index] = count[3 - index];

    logic [3:0] continuous;
    assign continuous = ~count;

    always_comb begin
        combined = '0;
        for (int i = 0; i < 4; i++) combined += count[i];
        two_state = probe;
    end
    always_ff @(negedge clock) registered <= combined;

    initial forever begin
        wait (count[0]) waited = count;
        @(negedge clock);
        repeat (2) @(negedge clock) sampled = count;
        do total += 3; while (total % 4 != 0);
        total <<= 1;
    end
endmodule
