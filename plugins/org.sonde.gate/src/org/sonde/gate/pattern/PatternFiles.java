package org.sonde.gate.pattern;

import java.nio.file.Path;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.AtomicFiles;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.formats.ByteLines;
import org.sonde.gate.netlist.Netlist;

/** Pattern files: one pattern a line, with 0, 1 or X for each input. */
public final class PatternFiles {
    private PatternFiles() {}

    /** Reads patterns for a netlist's inputs. */
    public static PatternSet read(Path path, Netlist netlist, Progress progress) {
        try (ByteLines lines = new ByteLines(path)) {
            PatternSet patterns = new PatternReader(lines, netlist).read(progress);
            if (patterns.size() == 0) {
                throw Problem.BAD_PATTERNS
                        .in(path, 0, "the file has no patterns")
                        .refusal();
            }
            return patterns;
        }
    }

    public static void write(Path path, PatternSet patterns) {
        AtomicFiles.write(path, text(patterns));
    }

    public static String text(PatternSet patterns) {
        StringBuilder text = new StringBuilder();
        for (int pattern = 0; pattern < patterns.size(); pattern++) {
            text.append(patterns.text(pattern)).append('\n');
        }
        return text.toString();
    }
}
