module top;
    reg [11:4] down = 8'b1100_1010;
    reg [4:11] up = 8'b1100_1010;
    reg [3:-4] negative = 8'b0110_1001;
    localparam [2:9] TABLE = 8'b1011_0001;
    reg signed [5:0] i;
    reg [3:0] u;
    reg [7:0] memory [5:2];
    reg signed [3:0] grid [1:2][4:2];
    reg [2:0][3:0] nested = 12'h5a3;
    reg [11:4] down_written;
    reg [4:11] up_written;
    reg [3:0] high;
    reg [1:0] low;
    reg [19:0] bits;
    reg [23:0] parts;
    reg [7:0] word, element;
    reg [3:0] inner;
    wire [7:0] outside = {down[13:10], down[5:2]};
    wire [7:0] fixed = {up[4:7], negative[0:-3]};
    wire [3:0] nets [0:1];
    assign nets[0] = u, nets[1][2:1] = i[1:0];
    integer row, column;

    initial begin
        for (row = 1; row <= 2; row = row + 1)
            for (column = 2; column <= 4; column = column + 1)
                grid[row][column] = row * 5 + column;
        for (i = -6; i < 15; i = i + 1) begin
            u = i == 13 ? 4'bx : i;
            bits = {down[i], up[i], negative[i], TABLE[i], down[u], up[u], TABLE[u], memory[3][u]};
            parts = {down[i +: 3], down[i -: 3], up[i +: 3], up[i -: 3], negative[i +: 3], TABLE[i -: 3]};
            memory[i] = {i, 2'b01};
            memory[u][1:0] = 2'b10;
            word = memory[i - 1];
            element = grid[u[1:0]][u[3:2] % 3 + 2];
            inner = nested[u[1:0]];
            down_written = 0;
            down_written[i +: 3] = 3'b101;
            up_written = 0;
            up_written[i -: 3] = 3'b110;
            up_written[u] = 1'bz;
            {high, low} = i;
            #1;
        end
    end
endmodule
