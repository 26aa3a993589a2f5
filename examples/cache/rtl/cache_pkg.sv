// Sizes and types of a two-way, write-back cache with one word in each line.
package cache_pkg;
  localparam int Ways = 2;
  localparam int Sets = 8;

  typedef logic [15:0] word_t;
  typedef logic [$clog2(Sets)-1:0] set_t;
  typedef logic [$clog2(Ways)-1:0] way_t;

  typedef struct packed {
    logic [4:0] tag;
    set_t       index;
  } address_t;

  typedef enum logic [1:0] {Read, Write, WriteLow, WriteHigh} operation_e;

  typedef struct packed {
    operation_e operation;
    address_t   address;
    word_t      data;
  } request_t;

  typedef struct packed {
    logic       valid;
    logic       dirty;
    logic [4:0] tag;
    word_t      data;
  } line_t;

  // The word that a request leaves in its line.
  function automatic word_t merged(word_t old, request_t request);
    unique case (request.operation)
      Write:     return request.data;
      WriteLow:  return {old[15:8], request.data[7:0]};
      WriteHigh: return {request.data[15:8], old[7:0]};
      default:   return old;
    endcase
  endfunction
endpackage
