// Follows the data through both passes, and stalls a pass that has nowhere to put its result.
`timescale 1ns / 1ns

module dct_control (
    input  wire       clk,
    input  wire       rst,

    input  wire       in_valid,
    output wire       in_ready,
    output wire       out_valid,
    input  wire       out_ready,
    output wire       out_last,

    output wire       row_advance,
    output wire       column_advance,

    // Bit 3 of an address selects the bank of the transpose memory.
    output wire       write,
    output reg  [3:0] write_row,
    output reg  [3:0] read_column
);
    // One bit for each of a pass's four stages.
    reg [3:0] row_valid;
    reg [3:0] column_valid;
    reg [3:0] column_last;
    reg [1:0] bank_full;

    wire write_bank = write_row[3];
    wire read_bank  = read_column[3];
    wire read       = column_advance && bank_full[read_bank];

    assign row_advance    = !row_valid[3] || !bank_full[write_bank];
    assign column_advance = !column_valid[3] || out_ready;
    assign write          = row_valid[3] && row_advance;
    assign in_ready       = row_advance;
    assign out_valid      = column_valid[3];
    assign out_last       = column_last[3];

    always @(posedge clk) begin
        if (rst) begin
            row_valid    <= 4'd0;
            column_valid <= 4'd0;
            column_last  <= 4'd0;
            bank_full    <= 2'd0;
            write_row    <= 4'd0;
            read_column  <= 4'd0;
        end else begin
            if (row_advance)
                row_valid <= {row_valid[2:0], in_valid};
            if (column_advance) begin
                column_valid <= {column_valid[2:0], read};
                column_last  <= {column_last[2:0], read && read_column[2:0] == 3'd7};
            end
            if (write) begin
                write_row <= write_row + 4'd1;
                if (write_row[2:0] == 3'd7)
                    bank_full[write_bank] <= 1'b1;
            end
            if (read) begin
                read_column <= read_column + 4'd1;
                if (read_column[2:0] == 3'd7)
                    bank_full[read_bank] <= 1'b0;
            end
        end
    end
endmodule
