package org.sonde.gate.sim;

import java.util.BitSet;
import java.util.Locale;
import java.util.Objects;

/** A fault simulation's results as CSV. Patterns are counted from 1. */
public final class DetectionTables {
    private DetectionTables() {}

    /** One row for each fault. With all detections kept, it also lists them, in ranges such as {@code 2 5..9}. */
    public static String faults(Job job) {
        Detections detections = job.detections();
        StringBuilder csv =
                new StringBuilder("fault,file,line,first" + (detections.keepsAll() ? ",count,patterns\n" : "\n"));
        for (int i = 0; i < job.faults().length; i++) {
            int gate = job.model().gate(job.faults()[i]);
            csv.append(cell(job.model().name(job.faults()[i]))).append(',');
            csv.append(cell(Objects.toString(job.netlist().file(gate), ""))).append(',');
            csv.append(job.netlist().sourceLine(gate)).append(',');
            csv.append(detections.isDetected(i) ? Integer.toString(detections.first(i) + 1) : "");
            if (detections.keepsAll()) {
                BitSet patterns = detections.patterns(i);
                appendRanges(csv.append(',').append(patterns.cardinality()).append(','), patterns);
            }
            csv.append('\n');
        }
        return csv.toString();
    }

    private static void appendRanges(StringBuilder csv, BitSet patterns) {
        String separator = "";
        for (int from = patterns.nextSetBit(0); from >= 0; from = patterns.nextSetBit(patterns.nextClearBit(from))) {
            int to = patterns.nextClearBit(from);
            csv.append(separator).append(from + 1).append(to > from + 1 ? ".." + to : "");
            separator = " ";
        }
    }

    /** One row for each pattern that detects something new. */
    public static String curve(Detections detections) {
        StringBuilder csv = new StringBuilder("patterns,detected,coverage\n");
        for (Detections.Step step : detections.curve()) {
            csv.append(String.format(
                    Locale.ROOT,
                    "%d,%d,%.6f\n",
                    step.patterns(),
                    step.detected(),
                    (double) step.detected() / detections.faultCount()));
        }
        return csv.toString();
    }

    /** A spreadsheet would run a name that starts like a formula. */
    private static String cell(String text) {
        String inert = !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
        boolean plain = inert.chars().noneMatch(c -> c == ',' || c == ';' || c == '"' || c < ' ');
        return plain ? inert : '"' + inert.replace("\"", "\"\"") + '"';
    }
}
