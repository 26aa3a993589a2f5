// A two-way, write-back cache. Every request gets a response: the word at its address afterwards.
module cache
  import cache_pkg::*;
(
  input  logic     clk,
  input  logic     rst,
  input  logic     request_valid,
  input  request_t request,
  output logic     request_ready,
  output logic     response_valid,
  output word_t    response,
  output logic     memory_valid,
  output request_t memory_request,
  input  logic     memory_ready,
  input  word_t    memory_data
);
  address_t address;
  logic     hit, store;
  line_t    line, stored;

  memory_if memory ();
  cache_control control (.*);
  cache_ways ways (.*);

  assign memory_valid = memory.valid;
  assign memory_request = memory.request;
  assign memory.ready = memory_ready;
  assign memory.data = memory_data;
endmodule
