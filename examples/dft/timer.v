// A timer that works, but breaks five rules of scan.
module timer (
    input            clk,
    input            rst,
    input            run,
    input            open,
    input      [3:0] limit,
    output reg [3:0] count,
    output reg       tick
);
    reg       half, wrap;
    reg [3:0] held;

    always @* if (open) held = limit;

    wire running = clk & run;
    always @(posedge running) half <= !rst && !half;

    wire clear = rst | wrap;
    always @(posedge half or posedge clear)
        if (clear) count <= 0;
        else count <= count + 1;

    always @(posedge clk) wrap <= count == held;
    always @(negedge clk) tick <= wrap;
endmodule
