// Opens for two key words that fit each other. Random inputs never get past the first.
module lock (
    input             clk,
    input             rst,
    input             valid,
    input      [31:0] word,
    input      [7:0]  address,
    output     [31:0] data
);
    reg [1:0]  state;
    reg [31:0] first, secret;

    always @(posedge clk)
        if (rst) begin
            state  <= 0;
            secret <= 0;
        end else if (valid)
            case (state)
                0: if (word > 32'hc0de_0000 && word < 32'hc0de_0100 && word[3:0] == 4'h9) begin
                    first <= word;
                    state <= 1;
                end
                1: if (word + first == 32'h1234_5678) state <= 2; else state <= 0;
                2: secret <= first - word;
                default: state <= 0;
            endcase

    assign data = address - 8'd16 == 8'd200 ? secret : 0;
endmodule
