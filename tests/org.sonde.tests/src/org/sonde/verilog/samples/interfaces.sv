// Two sources, an arbiter and a queue, joined by interfaces.
interface stream #(parameter type T = logic [7:0], parameter int Tag = 0) (input logic clk);
  logic valid, ready;
  T data;
  logic [7:0] count = '0;

  function automatic logic moves();
    return valid && ready;
  endfunction

  always_ff @(posedge clk) if (moves()) count <= count + 8'(Tag + 1);

  modport source(output valid, data, input ready, clk, import moves);
  modport sink(input valid, data, clk, output ready, import moves);
endinterface

typedef struct packed {logic last; logic [10:0] value;} beat_t;

module producer (stream.source out, input logic rst, input logic [12:0] random);
  always_ff @(posedge out.clk)
    if (rst) out.valid <= 1'b0;
    else if (!out.valid || out.ready) {out.valid, out.data} <= random;
endmodule

module arbiter #(parameter int Count = 2) (stream.sink in[Count], stream.source out, input logic rst);
  logic [Count-1:0] valid;
  beat_t data[Count];
  logic [$clog2(Count)-1:0] owner;

  for (genvar i = 0; i < Count; i++) begin : lane
    assign valid[i] = in[i].valid;
    assign data[i] = in[i].data;
    assign in[i].ready = out.ready && owner == i;
  end
  assign out.valid = valid[owner];
  assign out.data = data[owner];

  always_ff @(posedge out.clk)
    if (rst) owner <= '0;
    else if (!out.valid || out.ready && out.data.last) owner <= owner + 1'b1;
endmodule

module buffer (stream.sink in, stream.source out, input logic rst);
  logic [$bits(beat_t)-1:0] slots[4];
  logic [2:0] head, tail;

  assign in.ready = head - tail != 3'd4;
  assign out.valid = head != tail;
  assign out.data = slots[tail[1:0]];

  always_ff @(posedge in.clk)
    if (rst) begin
      {head, tail} <= '0;
      slots <= '{default: '0};
    end else begin
      if (in.moves()) begin
        slots[head[1:0]] <= in.data;
        head <= head + 1'b1;
      end
      if (out.moves()) tail <= tail + 1'b1;
    end
endmodule

module wrapper (stream.sink in, stream.source out, input logic rst);
  buffer inner (.*);
endmodule

module interfaces (input logic clk, rst, input logic [63:0] random);
  stream #(.T(beat_t)) lanes[2] (clk);
  stream #(beat_t, 2) merged (.clk), queued (.clk);
  logic [15:0] sum;

  for (genvar i = 0; i < 2; i++) begin : sources
    producer made (.out(lanes[i]), .rst, .random(random[16*i+:13]));
  end
  arbiter chosen (lanes, merged, rst);
  wrapper stored (.in(merged.sink), .out(queued), .rst);

  assign queued.ready = random[40];
  always_ff @(posedge clk) sum <= rst ? '0 : queued.moves() ? sum + 16'(queued.data.value) : sum;
endmodule
