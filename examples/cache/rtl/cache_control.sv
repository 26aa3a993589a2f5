// Serves one request at a time. On a miss it writes a dirty victim back, fetches the word, and looks again.
module cache_control
  import cache_pkg::*;
(
  input  logic     clk,
  input  logic     rst,
  input  logic     request_valid,
  input  request_t request,
  output logic     request_ready,
  output logic     response_valid,
  output word_t    response,
  output address_t address,
  input  logic     hit,
  input  line_t    line,
  output logic     store,
  output line_t    stored,
  memory_if.master memory
);
  typedef enum logic [1:0] {Idle, Lookup, Evict, Fetch} state_e;

  state_e   state, next;
  request_t held;
  logic     writes;

  assign request_ready = state == Idle;
  assign address = held.address;
  assign writes = held.operation inside {Write, WriteLow, WriteHigh};

  always_comb begin
    next = state;
    unique case (state)
      Idle:   if (request_valid) next = Lookup;
      Lookup: next = hit ? Idle : line.dirty ? Evict : Fetch;
      Evict:  if (memory.ready) next = Fetch;
      Fetch:  if (memory.ready) next = Lookup;
    endcase
  end

  always_comb begin
    memory.valid = state inside {Evict, Fetch};
    memory.request = '{operation: Read, address: address, data: '0};
    if (state == Evict) begin
      memory.request.operation = Write;
      memory.request.address = '{address.tag, address.index};
      memory.request.data = line.data;
    end
  end

  always_comb begin
    stored.valid = 1'b1;
    stored.tag = address.tag;
    if (state == Fetch) begin
      store = memory.ready;
      stored.dirty = 1'b0;
      stored.data = memory.data;
    end else begin
      store = state == Lookup && hit;
      stored.dirty = line.dirty || writes;
      stored.data = merged(line.data, held);
    end
  end

  always_ff @(posedge clk) begin
    if (rst) begin
      state <= Idle;
      held <= '0;
      response_valid <= 1'b0;
      response <= '0;
    end else begin
      state <= next;
      if (request_valid && request_ready) held <= request;
      response_valid <= state == Lookup && hit;
      if (state == Lookup && hit) response <= stored.data;
    end
  end
endmodule
