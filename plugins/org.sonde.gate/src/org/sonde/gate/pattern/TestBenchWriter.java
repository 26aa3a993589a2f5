package org.sonde.gate.pattern;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.gate.formats.VerilogNames;
import org.sonde.gate.formats.VerilogWriter;
import org.sonde.gate.netlist.Netlist;

/**
 * Writes a self-checking Verilog-2001 test bench for the module that {@link VerilogWriter} makes of a netlist. Flip-flops are
 * loaded and read in parallel, by their hierarchical names. With {@code +failures=FILE} it logs each mismatch as a tester would.
 */
public final class TestBenchWriter {
    private static final String HEAD = """
            %s: tests for stuck-at faults. +failures=FILE logs the mismatches for "sonde diagnose".
            module %s;
                reg [0:%d] stimulus;
                wire [0:%d] response;
                reg [0:%4$d] seen;
                reg [8*1024-1:0] path;
                reg clock = 0;
                integer number = 0, failed = 0, log = 0;

            """;
    private static final String APPLY = """

                task differs(input [8*%d-1:0] name);
                    begin
                        if (failed <= 10) $display("pattern %%0d fails at %%0s", number, name);
                        if (log != 0) $fdisplay(log, "%%0d,%%0s", number, name);
                    end
                endtask

                task apply(input [0:%d] values, input [0:%d] expected);
                    begin
                        number = number + 1;
                        stimulus = values;
            """;
    private static final String START = """
                        end
                    end
                endtask

                initial begin
                    if ($value$plusargs("failures=%s", path)) begin
                        log = $fopen(path, "w");
                        if (log == 0) $display("cannot write %0s", path);
                        else $fdisplay(log, "pattern,output");
                    end
                    #10;
            """;
    private static final String END = """
                    if (log != 0) $fclose(log);
                    if (failed == 0) $display("PASS: %0d patterns", number);
                    else $display("FAIL: %0d of %0d patterns", failed, number);
                    $finish;
                end
            endmodule
            """;
    /** Tools limit the length of a token. */
    private static final int LITERAL_BITS = 512;

    private final Netlist netlist;
    private final VerilogNames names;
    private final StringBuilder text = new StringBuilder();

    private TestBenchWriter(Netlist netlist) {
        this.netlist = netlist;
        names = new VerilogNames(netlist);
    }

    /** @param netlist with its flip-flops, if it has any; the patterns are for its full-scan view */
    public static String text(Netlist netlist, PatternSet patterns) {
        TestBenchWriter writer = new TestBenchWriter(netlist);
        writer.instantiate();
        writer.defineTasks();
        List<String> responses = Responses.of(netlist, patterns);
        for (int pattern = 0; pattern < patterns.size(); pattern++) {
            writer.text.append("        apply(" + literal(patterns.text(pattern)) + ", "
                    + literal(responses.get(pattern)) + ");\n");
        }
        return writer.text.append(END).toString();
    }

    private int lastSource() {
        return Math.max(0, netlist.sourceCount() - 1);
    }

    private void instantiate() {
        text.append(String.format(
                Locale.ROOT, HEAD, VerilogWriter.MARK, names.module("_test"), lastSource(), netlist.sinkCount() - 1));
        StringJoiner connections = new StringJoiner(",\n        ", " dut (\n        ", "\n    );\n");
        if (netlist.isSequential()) {
            connections.add("." + names.clock() + "(clock)");
        }
        for (VerilogNames.Port port : names.ports()) {
            String bits = port.bits().stream()
                    .map(bit -> (port.isInput() ? "stimulus[" : "response[") + bit + "]")
                    .collect(Collectors.joining(", "));
            connections.add("." + port.name() + (port.bits().size() > 1 ? "({" + bits + "})" : "(" + bits + ")"));
        }
        text.append("    " + names.module("") + connections);
    }

    private void defineTasks() {
        List<byte[]> cells = IntStream.range(0, netlist.sinkCount())
                .mapToObj(sink -> cell(Responses.name(netlist, sink)))
                .toList();
        int longest = cells.stream().mapToInt(cell -> cell.length).max().orElse(1);
        text.append(String.format(Locale.ROOT, APPLY, longest, lastSource(), netlist.sinkCount() - 1));
        for (int k = 0; k < netlist.flipFlopCount(); k++) {
            text.append("            dut." + names.flipFlop(k) + ".Q = values[" + (netlist.inputCount() + k) + "];\n");
        }
        text.append("            #90 seen = response;\n");
        text.append(
                netlist.isSequential() ? "            clock = 1;\n            #10 clock = 0;\n" : "            #10;\n");
        for (int k = 0; k < netlist.flipFlopCount(); k++) {
            text.append("            seen[" + (netlist.outputCount() + k) + "] = dut." + names.flipFlop(k) + ".Q;\n");
        }
        text.append("            if (seen !== expected) begin\n                failed = failed + 1;\n");
        for (int sink = 0; sink < cells.size(); sink++) {
            text.append("                if (seen[" + sink + "] !== expected[" + sink + "]) differs("
                    + string(cells.get(sink)) + ");\n");
        }
        text.append(START);
    }

    /** A name as a cell of the log. */
    private static byte[] cell(String name) {
        boolean plain = name.indexOf(',') < 0 && name.indexOf('"') < 0;
        return (plain ? name : '"' + name.replace("\"", "\"\"") + '"').getBytes(StandardCharsets.UTF_8);
    }

    /** Tools disagree on escapes, so a name that would need one becomes a number. */
    private static String string(byte[] bytes) {
        String name = new String(bytes, StandardCharsets.UTF_8);
        return name.matches("[ -~&&[^\"\\\\`]]*")
                ? '"' + name + '"'
                : 8 * bytes.length + "'h" + HexFormat.of().formatHex(bytes);
    }

    private static String literal(String bits) {
        if (bits.length() <= LITERAL_BITS) {
            return bits.isEmpty() ? "1'b0" : bits.length() + "'b" + bits;
        }
        StringJoiner parts = new StringJoiner(",\n            ", "{", "}");
        for (int start = 0; start < bits.length(); start += LITERAL_BITS) {
            parts.add(literal(bits.substring(start, Math.min(bits.length(), start + LITERAL_BITS))));
        }
        return parts.toString();
    }
}
