// Rings when the house is armed and a sensor trips, or at once on smoke.
module alarm (
    input  wire       clk,
    input  wire       arm,
    input  wire       smoke,
    input  wire [1:0] window,
    input  wire [7:0] motion,
    output wire       ring
);
    reg armed;
    always @(posedge clk) armed <= arm;

    wire intruder = |window || motion[7] && motion[6];
    assign ring = smoke || armed && intruder;
endmodule
