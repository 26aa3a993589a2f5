// One signal for each kind of property, some with awkward names and bounds.
module stage(input clk, input rst_n, input [3:0] d, output [3:0] q);
    reg [0:3] \odd%name ;
    always @(negedge clk or negedge rst_n)
        if (!rst_n) \odd%name <= 0;
        else if (d[0]) \odd%name [0:1] <= d[3:2];
    assign q = ~\odd%name ;
endmodule

module dut(input clk, input rst_n, input go, input out_ready, input [7:0] d, output [31:0] y);
    localparam IDLE = 0, LOAD = 1, DONE = 2;
    reg [1:0] state, next;
    reg [3:0] ring, digit;
    reg [7:0] first, second, out_data;
    reg signed [8:0] total;
    reg out_valid;
    wire [7:0] q;

    always @* begin
        next = state;
        case (state)
            IDLE: if (go) next = LOAD;
            LOAD: next = DONE;
            default: next = IDLE;
        endcase
    end

    always @(posedge clk) begin
        first <= d;
        second <= first;
        total <= $signed(first) - $signed(second);
        if (!rst_n) begin
            state <= IDLE;
            ring <= 1;
            digit <= 0;
            out_valid <= 0;
        end else begin
            state <= next;
            ring <= {ring[2:0], ring[3]};
            digit <= digit == 9 ? 0 : digit + 1;
            if (!out_valid || out_ready) begin
                out_valid <= go;
                out_data <= d;
            end
        end
    end

    genvar i;
    for (i = 0; i < 2; i = i + 1) begin : lane
        stage s(clk, rst_n, d[4*i +: 4], q[4*i +: 4]);
    end
    assign y = {state, ring, digit, total, out_valid, out_data, 4'd0} ^ {24'd0, q};
endmodule
