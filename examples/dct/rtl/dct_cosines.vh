// Ck = round(2048 * cos(k * pi / 16)): the weights of the 8-point transform, with 12 fraction bits.
localparam signed [11:0] C1 = 12'sd2009;
localparam signed [11:0] C2 = 12'sd1892;
localparam signed [11:0] C3 = 12'sd1703;
localparam signed [11:0] C4 = 12'sd1448;
localparam signed [11:0] C5 = 12'sd1138;
localparam signed [11:0] C6 = 12'sd784;
localparam signed [11:0] C7 = 12'sd400;
