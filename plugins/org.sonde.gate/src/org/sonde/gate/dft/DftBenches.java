package org.sonde.gate.dft;

import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.gate.formats.VerilogNames;
import org.sonde.gate.formats.VerilogWriter;
import org.sonde.gate.netlist.Netlist;

/** Self-checking Verilog-2001 test benches for what {@link VerilogWriter} makes of a modified netlist. They use its ports alone. */
public final class DftBenches {
    /** Tools limit the length of a token. */
    private static final int LITERAL_BITS = 512;

    private static final String SCAN = """
                integer step = 0, failed = 0, i;

                task check(input seen, input expected, input [8*6-1:0] what);
                    if (expected !== 1'bx && seen !== expected) begin
                        failed = failed + 1;
                        if (failed <= 10) $display("step %0d: %0s %0d is %b, not %b", step, what, i, seen, expected);
                    end
                endtask

                // Loads the chain while it unloads. Cell 0 is next to scan_in.
                task shift(input [0:CELLS-1] load, input [0:CELLS-1] unload);
                    begin
                        step = step + 1;
                        stimulus[ENABLE] = 1;
                        for (i = CELLS - 1; i >= 0; i = i - 1) begin
                            stimulus[ENABLE + 1] = load[i];
                            #90 check(response[OUTPUTS - 1], unload[i], "cell");
                            clock = 1;
                            #10 clock = 0;
                        end
                    end
                endtask

                task apply(input [0:INPUTS-1] values, input [0:OUTPUTS-1] expected);
                    begin
                        step = step + 1;
                        stimulus = values;
                        #90 for (i = 0; i < OUTPUTS; i = i + 1) check(response[i], expected[i], "output");
                        clock = 1;
                        #10 clock = 0;
                    end
                endtask

                initial begin
            """;
    private static final String SCAN_END = """
                    if (failed == 0) $display("PASS: %0d steps", step);
                    else $display("FAIL: %0d wrong values", failed);
                    $finish;
                end
            endmodule
            """;
    private static final String BIST = """
                initial begin
                    #90 clock = 1;
                    #10 clock = 0;
                    stimulus[INPUTS - 1] = 1;
                    repeat (PATTERNS + 2) begin
                        #90 clock = 1;
                        #10 clock = 0;
                    end
                    if (response[DONE + 1] === 1 && signature === SIGNATURE) $display("PASS: signature %h", signature);
                    else $display("FAIL: signature %h, not %h", signature, SIGNATURE);
                    $finish;
                end
            endmodule
            """;

    private DftBenches() {}

    public static String scan(ScanProgram program) {
        ScanChain chain = program.chain();
        StringBuilder text = head(chain.netlist(), "the chain test, and patterns through the scan chain")
                .append("    localparam CELLS = " + chain.length() + ", ENABLE = " + chain.enable() + ";\n")
                .append(SCAN);
        for (ScanProgram.Step step : program.steps()) {
            text.append("        " + (step.shifts() ? "shift(" : "apply(") + literal(step.applied()) + ", "
                    + literal(step.expected()) + ");\n");
        }
        return text.append(SCAN_END).toString();
    }

    /** @param netlist from {@link LogicBist#netlist} */
    public static String bist(LogicBist bist, Netlist netlist) {
        int width = bist.lfsr().width();
        int first = netlist.outputCount() - width;
        String signature = IntStream.range(0, width)
                .mapToObj(bit -> "response[" + (first + width - 1 - bit) + "]")
                .collect(Collectors.joining(", ", "{", "}"));
        return head(netlist, "runs the self-test")
                + "    localparam PATTERNS = " + bist.patterns().size() + ", DONE = " + (first - 2) + ";\n"
                + "    localparam SIGNATURE = " + width + "'h" + Long.toHexString(bist.signature()) + ";\n"
                + "    wire [" + (width - 1) + ":0] signature = " + signature + ";\n\n" + BIST;
    }

    private static StringBuilder head(Netlist netlist, String purpose) {
        VerilogNames names = new VerilogNames(netlist);
        StringJoiner connections = new StringJoiner(",\n        ", " dut (\n        ", "\n    );\n\n")
                .add("." + names.clock() + "(clock)");
        for (VerilogNames.Port port : names.ports()) {
            connections.add(port.bits().stream()
                    .map(bit -> (port.isInput() ? "stimulus[" : "response[") + bit + "]")
                    .collect(Collectors.joining(
                            ", ",
                            "." + port.name() + (port.bits().size() > 1 ? "({" : "("),
                            port.bits().size() > 1 ? "})" : ")")));
        }
        return new StringBuilder(VerilogWriter.MARK + ": " + purpose + ".\nmodule " + names.module("_test") + ";\n"
                + "    localparam INPUTS = " + netlist.inputCount() + ", OUTPUTS = " + netlist.outputCount() + ";\n"
                + "    reg [0:INPUTS-1] stimulus = 0;\n    wire [0:OUTPUTS-1] response;\n    reg clock = 0;\n\n    "
                + names.module("") + connections);
    }

    private static String literal(String bits) {
        if (bits.length() <= LITERAL_BITS) {
            return bits.length() + "'b" + bits;
        }
        StringJoiner parts = new StringJoiner(",\n            ", "{", "}");
        for (int start = 0; start < bits.length(); start += LITERAL_BITS) {
            parts.add(literal(bits.substring(start, Math.min(bits.length(), start + LITERAL_BITS))));
        }
        return parts.toString();
    }
}
