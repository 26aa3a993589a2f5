package org.sonde.analysis.findings;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;

/** Comments that switch a finding off on their line, such as {@code // sonde: allow latch, never-reset}. */
public final class Waivers {
    private static final Pattern WAIVER = Pattern.compile("(?i)\\bsonde:\\s*allow\\s+([a-z-]+(?:\\s*,\\s*[a-z-]+)*)");

    private Waivers() {}

    /** The comment that waives a finding when it is put at the end of the finding's line. */
    public static String comment(Problem problem) {
        return "// sonde: allow " + problem.code();
    }

    public static boolean waives(SourceRange place, Problem problem) {
        return place != null
                && WAIVER.matcher(place.lineText())
                        .results()
                        .flatMap(found -> Arrays.stream(found.group(1).split("\\s*,\\s*")))
                        .anyMatch(problem.code()::equalsIgnoreCase);
    }
}
