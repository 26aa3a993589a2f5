module top;
    localparam WIDTH = log2(200), FACTORIAL = factorial(6), SCALED = scale(1.25);
    reg [WIDTH-1:0] a;
    reg [3:0] bias = 1;
    wire [31:0] folded = FACTORIAL + SCALED + sum_of_squares(4);
    wire [7:0] reversed = reverse(a), twice = reverse(reverse(a) + 8'd1);
    wire [15:0] extended = negate(a[3:0]);
    wire [3:0] first = a[0] ? first_set(a >> 1) : first_set(~a);
    reg [7:0] biased, x = 1, y = 2, steps, timed, skipped;
    reg [15:0] widened;

    function integer log2(input integer value);
        for (log2 = 0; value > 1; log2 = log2 + 1) value = (value + 1) >> 1;
    endfunction

    function automatic integer factorial(input integer n);
        factorial = n <= 1 ? 1 : n * factorial(n - 1);
    endfunction

    function integer scale(input real factor);
        real product;
        begin
            product = factor * 10;
            scale = product;
        end
    endfunction

    function [15:0] sum_of_squares(input [3:0] n);
        reg [7:0] squares [0:7];
        integer i;
        begin
            i = 0;
            repeat (8) begin
                squares[i] = i * i;
                i = i + 1;
            end
            sum_of_squares = 0;
            while (n) begin
                casez (n)
                    4'b??1?: sum_of_squares[7:0] = sum_of_squares + squares[n];
                    default: sum_of_squares[15:8] = sum_of_squares[15:8] + 1;
                endcase
                n = n - 1;
            end
        end
    endfunction

    function [7:0] reverse;
        input [7:0] value;
        localparam LAST = 7;
        integer i;
        for (i = 0; i <= LAST; i = i + 1) reverse[i] = value[LAST - i];
    endfunction

    function signed [3:0] negate(input signed [3:0] value);
        negate = -value;
    endfunction

    function [3:0] first_set(input [7:0] value);
        begin : search
            integer i;
            first_set = 15;
            for (i = 0; i < 8; i = i + 1)
                if (value[i]) begin
                    first_set = i;
                    disable search;
                end
        end
    endfunction

    function [7:0] add_bias(input [7:0] value);
        add_bias = value + bias;
    endfunction

    task swap(inout [7:0] left, right);
        {left, right} = {right, left};
    endtask

    task widen;
        input [3:0] value;
        output signed [3:0] result;
        begin
            result = value;
            if (value[0]) disable widen;
            result = ~value;
        end
    endtask

    task pulse;
        begin
            timed = a;
            #1 timed = add_bias(3);
        end
    endtask

    // A change of bias alone does not wake this.
    always @* biased = add_bias(a);

    initial #0 a = 0;
    initial repeat (9) begin
        #1 a = a * 5 + 3;
        swap(x, y);
        widen(a, widened);
        steps = 0;
        while (first_set(steps) != a[1:0]) steps = steps + 1;
        pulse;
        #1 bias = bias + 1;
    end
endmodule
