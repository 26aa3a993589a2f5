package org.sonde.gate.function;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.netlist.NetlistBuilder;
import org.sonde.gate.pattern.PatternFiles;
import org.sonde.gate.pattern.PatternSet;

/** The patterns that a user gives for a function or a network. */
public final class AppliedPatterns {
    private static final int MOST_EXHAUSTIVE_INPUTS = 12;

    private AppliedPatterns() {}

    /** @param given a pattern file, patterns with commas between them, or null for all */
    public static PatternSet of(String given, List<String> inputs, Progress progress) {
        if (given == null) {
            if (inputs.size() > MOST_EXHAUSTIVE_INPUTS) {
                throw Problem.USAGE
                        .nowhere(inputs.size() + " inputs are too many to try every pattern; give --patterns")
                        .refusal();
            }
            TruthVector any = TruthVector.constant(inputs.size(), false);
            return PatternSet.of(
                    IntStream.range(0, any.length()).mapToObj(any::pattern).toArray(String[]::new));
        }
        if (given.matches("[01xX][01xX,]*")
                && !Files.exists(Path.of(given.substring(0, Math.min(200, given.length()))))) {
            String[] patterns = given.toUpperCase(Locale.ROOT).split(",");
            for (String pattern : patterns) {
                if (pattern.length() != inputs.size()) {
                    throw Problem.USAGE
                            .nowhere("the pattern '" + pattern + "' needs one value for each of " + inputs.size()
                                    + " inputs")
                            .refusal();
                }
            }
            return PatternSet.of(patterns);
        }
        NetlistBuilder pins = new NetlistBuilder("the function");
        inputs.forEach(name -> pins.input(pins.fresh(name)));
        return PatternFiles.read(Path.of(given), pins.build(new Diagnostics()), progress);
    }

    /** As addresses of a truth vector. */
    public static int[] addresses(PatternSet patterns) {
        if (patterns.hasUnknowns()) {
            throw Problem.USAGE
                    .nowhere("a fault table needs patterns of 0 and 1, without X")
                    .refusal();
        }
        return IntStream.range(0, patterns.size())
                .map(i -> Integer.parseInt("0" + patterns.text(i), 2))
                .toArray();
    }
}
