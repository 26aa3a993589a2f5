package org.sonde.diagnosis.ranking;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.rtl.design.Assertion;
import org.sonde.rtl.design.Signal;
import org.sonde.simulation.oracle.Expectation;
import org.sonde.simulation.oracle.Monitor;
import org.sonde.simulation.oracle.Verdict;

/**
 * One run, judged against what was expected of it.
 *
 * @param doubt why it does not count as passed although nothing in it was wrong, or null
 */
public record TestRun(String name, Expectation expectation, Verdict verdict, Diagnostic doubt) {
    public TestRun(String name, Expectation expectation, Verdict verdict) {
        this(name, expectation, verdict, null);
    }

    /** Refuses runs of which none failed, unless all have earned their pass. */
    public static void requireDecided(List<TestRun> runs) {
        if (runs.stream().noneMatch(TestRun::failed)) {
            runs.stream()
                    .flatMap(run -> Stream.ofNullable(run.doubt))
                    .findFirst()
                    .ifPresent(doubt -> {
                        throw doubt.refusal();
                    });
        }
    }

    public TestRun named(String other) {
        return new TestRun(other, expectation, verdict, doubt);
    }

    /** False if some failure is known only from a log, which cannot say whether an edit would mend it. */
    public boolean canJudgeEdits() {
        Set<Signal> evaluated =
                verdict.design().assertions().stream().map(Assertion::failed).collect(Collectors.toSet());
        return expectation.monitors().stream()
                .map(Monitor::signal)
                .allMatch(signal -> !signal.isTemporary() || evaluated.contains(signal));
    }

    public boolean failed() {
        return verdict.failed() || !expectation.otherWidths().isEmpty();
    }

    public String describe(long time) {
        return verdict.timing().describe(time);
    }
}
