package org.sonde.ui.build;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.CoreException;
import org.sonde.ui.shared.Results;
import org.sonde.workspace.tests.TestCase;
import org.sonde.workspace.tests.TestResult;

/**
 * A project's tests, each with how it last ended.
 *
 * @param listed false if they were found
 */
public record TestStates(List<State> all, boolean listed) {
    /** What is being done with a test. */
    public enum Activity {
        NONE,
        WAITING,
        RUNNING,
        DIAGNOSING
    }

    /** A result, with the marker that shows it and the files that it depends on. */
    public static final class Outcome {
        private final TestResult result;
        private final List<Mark> marks;
        private final FileTimes times;

        Outcome(TestResult result, List<Mark> marks, FileTimes times) {
            this.result = result;
            this.marks = marks;
            this.times = times;
        }
    }

    /**
     * @param outcome null before the test has run
     * @param outdated a source has changed since then
     * @param printed what the test has printed so far while it is running, and else null
     */
    public record State(TestCase test, Activity activity, Outcome outcome, boolean outdated, StringBuffer printed) {
        public Optional<TestResult> result() {
            return Optional.ofNullable(outcome).map(known -> known.result);
        }

        State doing(Activity other, StringBuffer output) {
            return new State(test, other, outcome, outdated, output);
        }

        State endedWith(Outcome latest) {
            return new State(test, Activity.NONE, latest, latest.times.haveChanged(), null);
        }
    }

    public boolean isBusy() {
        return all.stream().anyMatch(state -> state.activity != Activity.NONE);
    }

    /** Tests that the project had before keep their results. */
    static synchronized void list(IProject project, List<TestCase> tests, boolean listed) {
        List<State> before =
                Results.of(project, TestStates.class).map(TestStates::all).orElse(List.of());
        List<State> states = tests.stream()
                .map(test -> before.stream()
                        .filter(old -> old.test.name().equals(test.name()))
                        .findFirst()
                        .map(old -> new State(
                                test,
                                old.activity,
                                old.outcome,
                                old.outcome != null && old.outcome.times.haveChanged(),
                                old.printed))
                        .orElse(new State(test, Activity.NONE, null, false, null)))
                .toList();
        Results.put(project, TestStates.class, new TestStates(states, listed));
    }

    static synchronized void change(IProject project, List<TestCase> tests, UnaryOperator<State> change) {
        List<String> names = tests.stream().map(TestCase::name).toList();
        Results.of(project, TestStates.class).ifPresent(old -> {
            List<State> states = old.all.stream()
                    .map(state -> names.contains(state.test.name()) ? change.apply(state) : state)
                    .toList();
            Results.put(project, TestStates.class, new TestStates(states, old.listed));
        });
    }

    /** Marks the failures that still hold. */
    static void mark(IProject project) throws CoreException {
        Markers.replace(
                project,
                Results.of(project, TestStates.class).stream()
                        .flatMap(states -> states.all.stream())
                        .filter(state -> state.outcome != null && !state.outdated)
                        .flatMap(state -> state.outcome.marks.stream())
                        .toList(),
                Markers.TEST);
    }

    static void record(IProject project, TestResult result, FileTimes times) throws CoreException {
        List<Mark> marks = result.passed() ? List.of() : List.of(Mark.of(result));
        change(project, List.of(result.test()), state -> state.endedWith(new Outcome(result, marks, times)));
        mark(project);
    }
}
