typedef enum logic [1:0] {IDLE, BUSY = 3} state_t;
typedef struct packed { state_t state; logic [0:1][2:0] lane; } inner_t;
typedef union packed { inner_t parts; logic [7:0] raw; } either_t;

interface link; logic [3:0] data; endinterface

module dut #(parameter P = 2) (
    input logic clk,
    input logic [0:1][3:0] rows,
    input inner_t [2:1] items,
    input either_t table_in [2],
    output logic [3:0] x, y, z,
    output logic [1:0] w,
    output either_t picked
);
  wire [3:0] a = rows[0] - items[2].lane[1];
  link links[2]();
  assign links[0].data = a;
  assign links[1].data = ~a;
  assign picked = table_in[items[1].state == BUSY];

  if (P == 0) begin assign x = a; end
  else if (P == 1) begin assign x = ~a; end
  else begin logic [3:0] r; always @(posedge clk) r <= a + 1; assign x = r; end
  for (genvar i = 0; i < 2; i++) begin
    if (i == 0) begin logic r; always @(posedge clk) r <= a[i]; assign w[i] = r; end
    else begin logic r; always @(posedge clk) r <= !a[i]; assign w[i] = r; end
  end
  case (P) 1: begin end default: begin logic [3:0] r; always @(posedge clk) r <= a + 2; end endcase
  always @(posedge clk) for (int i = 0; i < 4; i++) begin logic s; s = a[i]; y[i] <= s; end
  always @(posedge clk) begin logic [3:0] s; s = a - 1; z <= s; end
endmodule
