// Sells one item for three coins. A big coin counts as two.
module vending (
    input clk,
    input rst_n,
    input [1:0] coin,  // 0: none, 1: small, 2: big
    input cancel,
    input taken,
    output serve,
    output refund,
    output lamp
);
  localparam [2:0] IDLE = 0, ONE = 1, TWO = 2, SERVE = 3, CHANGE = 4, REFUND = 5;
  reg [2:0] state, next;

  always @(posedge clk or negedge rst_n)
    if (!rst_n) state <= IDLE;
    else state <= next;

  always @* begin
    next = state;
    case (state)
      IDLE: next = coin == 1 ? ONE : coin == 2 ? TWO : IDLE;
      ONE:
        if (cancel) next = REFUND;
        else if (coin == 1) next = TWO;
        else if (coin == 2) next = SERVE;
      TWO:
        if (cancel) next = REFUND;
        else if (coin == 1) next = SERVE;
        else if (coin == 2) next = CHANGE;
      CHANGE: next = SERVE;
      SERVE, REFUND: if (taken) next = IDLE;
    endcase
  end

  assign serve = state == SERVE;
  assign refund = state == REFUND || state == CHANGE;
  assign lamp = state == ONE || state == TWO;
endmodule
