// A request is held until ready. A read's data comes in the same clock.
interface memory_if;
  import cache_pkg::*;

  logic     valid;
  logic     ready;
  request_t request;
  word_t    data;

  modport master(output valid, request, input ready, data);
endinterface
