package org.sonde.gate.pattern;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.sonde.gate.formats.VerilogWriter;
import org.sonde.gate.netlist.Netlist;

/**
 * Writes patterns and their responses as STIL (IEEE 1450-1999), one vector for each. The netlist has no scan chain, so its
 * flip-flops are pseudo signals, which a vector sets and compares in parallel.
 */
public final class StilWriter {
    private static final String TIMING = """

            Timing {
                WaveformTable test {
                    Period '100ns';
                    Waveforms {
            %s        }
                }
            }

            PatternBurst all { PatList { stuck_at; } }

            PatternExec { PatternBurst all; }

            Pattern stuck_at {
                W test;
            """;

    private final StringBuilder signals = new StringBuilder();
    private final StringBuilder groups = new StringBuilder();
    private final StringBuilder waveforms = new StringBuilder();
    private final Set<String> taken = new HashSet<>(List.of("stimulus", "response"));

    private StilWriter() {}

    /** @param netlist with its flip-flops, if it has any; the patterns are for its full-scan view */
    public static String text(Netlist netlist, PatternSet patterns) {
        StilWriter writer = new StilWriter();
        writer.group(
                "stimulus",
                netlist.sourceCount(),
                netlist::name,
                gate -> gate < netlist.inputCount() ? "In" : "Pseudo",
                "01 { '0ns' D/U; }");
        writer.group(
                "response",
                netlist.sinkCount(),
                sink -> Responses.name(netlist, sink),
                sink -> netlist.isStateSink(sink) ? "Pseudo" : "Out",
                "LH { '0ns' X; '90ns' L/H; }");
        StringBuilder text =
                new StringBuilder(VerilogWriter.MARK + ": tests for stuck-at faults.\nSTIL 1.0;\n\nHeader { Title \""
                        + safe(netlist.name()) + "\"; }\n\nSignals {\n" + writer.signals + "}\n\nSignalGroups {\n"
                        + writer.groups + "}\n" + TIMING.formatted(writer.waveforms));
        List<String> responses = Responses.of(netlist, patterns);
        for (int pattern = 0; pattern < patterns.size(); pattern++) {
            text.append("    pattern_" + (pattern + 1) + ": V {"
                    + (patterns.width() == 0 ? "" : " stimulus = " + patterns.text(pattern) + ";") + " response = "
                    + responses.get(pattern).replace('0', 'L').replace('1', 'H') + "; }\n");
        }
        return text.append("}\n").toString();
    }

    private void group(
            String group, int count, IntFunction<String> nameOf, IntFunction<String> kindOf, String waveform) {
        StringJoiner members = new StringJoiner("\n        + ", "    " + group + " = '", "';\n");
        for (int i = 0; i < count; i++) {
            String name = safe(nameOf.apply(i));
            for (int suffix = 1; !taken.add(name); suffix++) {
                name = safe(nameOf.apply(i)) + "_" + suffix;
            }
            signals.append("    \"" + name + "\" " + kindOf.apply(i) + ";\n");
            members.add('"' + name + '"');
        }
        if (count > 0) {
            groups.append(members);
            waveforms.append("            " + group + " { " + waveform + " }\n");
        }
    }

    /** A quoted name has no escapes, and stands within single quotes in a group. */
    private static String safe(String name) {
        return name.replaceAll("[^ -~]|[\"']", "_");
    }
}
