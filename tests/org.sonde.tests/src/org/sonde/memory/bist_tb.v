// A RAM with one fault at a time, written apart from Sonde's injector. cases.vh calls try once for each fault.
module tb;
    parameter DEPTH = 5, WIDTH = 3, LATENCY = 1, TRACE = 0;
    localparam AW = DEPTH > 1 ? $clog2(DEPTH) : 1, B = WIDTH - 1, WAIT = 20;

    reg clk = 0, rst_n = 0, start = 0;
    wire busy, finish, error, en, we, fail;
    wire [AW-1:0] addr, fail_addr;
    wire [WIDTH-1:0] wdata, fail_bits;
    reg [WIDTH-1:0] cells [0:DEPTH-1];
    reg [WIDTH-1:0] sensed, out1, out2, next;
    reg [8*8-1:0] kind;
    reg s, x, was;
    integer a, v, i, idle, clocks;

    march_bist #(.READ_LATENCY(LATENCY)) bist (
        .clk(clk), .rst_n(rst_n), .start(start), .busy(busy), .finish(finish), .error(error),
        .mem_en(en), .mem_we(we), .mem_addr(addr), .mem_wdata(wdata),
        .mem_rdata(LATENCY == 0 ? cells[addr] : LATENCY == 1 ? out1 : out2),
        .fail(fail), .fail_addr(fail_addr), .fail_bits(fail_bits));
`ifdef WAITS
    defparam bist.WAIT_CLOCKS = WAIT;
`endif

    always #5 clk = !clk;

    task hold;
        if (kind == "SAF" || kind == "CFst" && cells[a][B] == s) cells[v][B] = x;
    endtask

    task store(input integer at);
        begin
            next = wdata;
            was = cells[at][B];
            if (at == v && was == x && (kind == "TF" || kind == "CFtr" && cells[a][B] == s)) next[B] = x;
            if (at == v && was == x && kind == "CFwd" && cells[a][B] == s) next[B] = !x;
            cells[at] = next;
            if (at == a && was == s && next[B] != s && kind == "CFin") cells[v][B] = !cells[v][B];
            if (at == a && was == s && next[B] != s && kind == "CFid") cells[v][B] = x;
            if (at == a && next[B] == s && kind == "CFsw") cells[v][B] = x;
        end
    endtask

    task load;
        begin
            next = cells[addr];
            if (addr == v && (kind == "AF1" || kind == "AF3")) next = {WIDTH{x}};
            if (addr == v && kind == "AF2") next = cells[a];
            if (addr == a && (kind == "AF3" || kind == "AF4")) next = s ? next & cells[v] : next | cells[v];
            if (addr == v && kind == "SOF") next[B] = sensed[B];
            if (addr == v && cells[v][B] == x && cells[a][B] == s) begin
                if (kind == "CFrd" || kind == "CFir") next[B] = !x;
                if (kind == "CFrd" || kind == "CFdr") cells[v][B] = !x;
            end
            if (addr == a && cells[a][B] == s && kind == "CFds") cells[v][B] = x;
            sensed = next;
        end
    endtask

    always @(posedge clk) begin
        out2 <= out1;
        out1 <= {WIDTH{1'bx}};
        idle = en ? 0 : idle + 1;
        clocks = clocks + busy;
        if (fail) $write(" %0d:%0h", fail_addr, fail_bits);
        if (TRACE && en && we) $write(" w%0d=%0d", addr, wdata[0]);
        if (TRACE && en && !we) $write(" r%0d", addr);
        if (en && we) begin
            if (addr == v && kind == "AF2") store(a);
            else if (addr != v || kind != "AF1" && kind != "AF3") store(addr);
            if (addr == a && (kind == "AF3" || kind == "AF4")) store(v);
        end else if (en) begin
            load;
            out1 <= next;
        end
        if (idle == WAIT && kind == "DRF") cells[v][B] = !x;
        hold;
    end

    task try(input [8*8-1:0] which, input state, input value, input integer aggressor, input integer victim);
        begin
            kind = which; s = state; x = value; a = aggressor; v = victim;
            for (i = 0; i < DEPTH; i = i + 1) cells[i] = which == "unknown" ? {WIDTH{1'bx}} : 0;
            sensed = 0; idle = 0; clocks = 0;
            hold;
            start = 1;
            @(negedge clk) start = 0;
            wait (finish);
            repeat (2) @(negedge clk);
            if (TRACE) $write(" in %0d", clocks);
            $display(" %s", error === 1'b0 ? "pass" : "fail");
        end
    endtask

    initial begin
        @(negedge clk) rst_n = 1;
`include "cases.vh"
        $finish;
    end

    initial #50000000 $fatal(1, "the test never ends");
endmodule
