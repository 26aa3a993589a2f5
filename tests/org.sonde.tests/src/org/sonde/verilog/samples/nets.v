module pad(inout [1:0] pin, input enable, input [1:0] value, output [1:0] seen);
    assign pin = enable ? value : 2'bz;
    assign seen = pin;
endmodule

module top;
    reg a, b;
    wire [7:0] gate;
    wire [5:0] switched;
    wire [1:0] fanned, arrayed, bus;
    wire undriven, fought, pulled, weakly, single;
    wand both;
    wor either;
    tri0 low;
    tri1 high;
    supply0 ground;
    supply1 [1:0] power;

    and (gate[0], a, b, power[0]);
    nand named(gate[1], a, b);
    or (gate[2], a, b), (single, a);
    nor (gate[3], a, b);
    xor (gate[4], a, b);
    xnor (gate[5], a, b, a);
    buf (gate[6], fanned[0], fanned[1], a);
    not (gate[7], a);
    bufif0 (switched[0], a, b);
    bufif1 (switched[1], a, b);
    notif0 (switched[2], a, b);
    notif1 (switched[3], a, b);
    nmos (switched[4], a, b === 1'b1);
    pmos (switched[5], a, b === 1'b1);
    xor row[1:0] (arrayed, {a, b}, power[1]);
    pullup (pulled);
    assign pulled = a;
    assign (weak0, weak1) weakly = b;
    assign weakly = a;
    assign fought = a, fought = b, both = a, both = b, either = a, either = b, low = a, high = b;
    pad first(bus, a === 1'b1, {b, 1'b0}, ), second(bus, b === 1'b0, {a, 1'b1}, );

    localparam [3:0] DIGITS = 4'bzx10;
    integer i;
    initial for (i = 0; i < 16; i = i + 1) #1 {a, b} = {DIGITS[i % 4], DIGITS[i / 4]};
endmodule
