// Data types and the operators on them. The input is random, and every signal is compared.
package shapes;
  localparam int unsigned Lanes = 4;
  typedef enum logic [2:0] {Nop, Add = 3'd2, Sub, Shift[2] = 3'd5, Last = 3'd1} op_e;
  typedef logic signed [5:0] small_t;
  typedef struct packed {
    op_e op;
    small_t [1:0] pair;
    struct packed {logic [0:3] up; logic flag;} inner;
  } word_t;
  typedef union packed {word_t word; logic [4:0][3:0] nibbles;} view_t;
  localparam word_t Reset = '{op: Sub, pair: '{-6'sd3, 6'sd4}, default: '1};
  localparam logic [7:0] Table[Lanes] = '{8'h11, 8'h22, 8'h43, 8'h84};
  localparam word_t Words[1:0] = '{0: Reset, default: '0};

  function automatic int lowest(input logic [7:0] bits, input int none = -1);
    foreach (bits[i]) if (bits[7-i]) return 7 - i;
    return none;
  endfunction

  function automatic void split(input word_t word, output op_e op, output small_t sum);
    op  = word.op;
    sum = word.pair[0] + word.pair[1];
  endfunction

  function automatic word_t negated(word_t word);
    negated = word;
    for (int i = 0; i < 2; i++) negated.pair[i] = -word.pair[1-i];
  endfunction

  function automatic int depth();
    op_e op;
    small_t sum;
    split(negated(Reset), op, sum);
    return int'(op) * 100 + int'(sum) + lowest(8'h50);
  endfunction
endpackage

module stage #(parameter type T = logic, parameter T First = '0, parameter int Count = 2) (
  input logic clk, rst,
  input T in[Count],
  output T out[Count]
);
  always_ff @(posedge clk) out <= rst ? '{default: First} : in;
endmodule

module widened (input logic [8:0] wide, input logic [15:0] twice);
endmodule

module types import shapes::*; (input logic clk, rst, input logic [63:0] random);
  word_t word, words[2], staged[2], built, chosen, flipped;
  view_t view;
  op_e op, cycling;
  small_t sum;
  logic [7:0] a, b, grid[2][3], row[3], down[3:0], up[0:3], part[2], looked, total;
  logic signed [15:0] extended, unsigned_whole, cast_sign;
  logic [15:0] wide_sum, cut_sum;
  logic [19:0] reversed, by_nibble, by_six;
  logic [31:0] packed_up, padded;
  logic [11:0] high;
  logic [3:0] low, nibble, kind, ranged, middle;
  logic [7:0] tests;
  int found, named, constant, queries, ones;

  assign {a, b} = random[63:48];
  assign word = word_t'(random[19:0]);
  assign view = random[39:20];
  assign words = '{word, view.word};
  assign flipped = negated(word);
  assign chosen = Words[random[40]];
  assign looked = Table[random[42:41]];
  assign nibble = view.nibbles[3'(random[44:43])] ^ {3'b0, word.inner.up[random[46:45]]};
  assign extended = word.pair[random[47]];
  assign unsigned_whole = word.pair;
  assign cast_sign = signed'(a) >>> 2;
  assign wide_sum = 9'(a + b);
  assign cut_sum = {8'(a + b), Lanes'(a), 4'(small_t'(b) >>> 4)};
  assign reversed = {<<{word}};
  assign by_nibble = {<<4{word}};
  assign by_six = {<<small_t{word}};
  assign padded = {a, {<<2{b}}, 16'h0};
  assign packed_up = {down[3], down[2], up[0], up[1]};
  assign middle = {a, b}[9:6];
  assign found = lowest(a & b & random[7:0]);
  assign named = lowest(.none(9), .bits(a & b & random[15:8]));
  assign constant = depth();
  assign queries = $bits(word_t) + 32 * $size(grid, 2) + 256 * $left(down) + 2048 * $high(up) + 16384 * $dimensions(grid);
  assign ones = $countbits(a, '0) + 16 * $countones(b);
  assign tests = {
    word.op inside {Add, Sub}, a inside {[8'd10:8'd90], 8'b1?0?_????}, a ==? 8'b?1??_0???, b !=? 8'b????_??1?,
    words[0] == words[1], a[0] -> b[0], a[1] <-> b[1], b inside {Table[1], [8'd200:8'd255]}
  };

  always_comb begin
    split(word, op, sum);
    built = '{op: op, pair: '{2{sum}}, inner: '{a[3:0], b[0]}};
    built.pair[b[1]][2+:2] = a[7:6];
    {>>{high, low}} = {b, a};
    foreach (grid[i, j]) grid[i][j] = a + 8'(i * 16 + j);
    row = grid[b[2]];
    down = '{a, b, 8'h5a, a ^ b};
    up = down;
    part = up[1:2];
  end

  always_comb begin
    unique case (a[3:0]) inside
      4'b1?0?, 4'd2: kind = 1;
      4'b0??1: kind = 2;
      default: kind = 3;
    endcase
    priority case (b) inside
      [0:63], 200: ranged = 1;
      8'b1???_???0: ranged = 2;
      default: ranged = 3;
    endcase
    total = '0;
    for (int i = 0; i < Lanes; i++) begin
      automatic logic [7:0] lane = down[i];
      if (lane[0]) continue;
      if (lane[7:6] == 2'b11) break;
      total += lane;
    end
  end

  always_ff @(posedge clk)
    if (rst) cycling <= cycling.first();
    else cycling <= a[0] ? cycling.next() : cycling.prev();

  widened adder (.wide(a + b), .twice({<<4{ {<<{a, b}} }}));
  stage #(.T(word_t), .First(Reset)) words_stage (.in(words), .out(staged), .*);
endmodule
