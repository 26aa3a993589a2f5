package org.sonde.diagnosis.ranking;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.sonde.model.ChainStep;
import org.sonde.model.Diagnosis;
import org.sonde.model.Fix;
import org.sonde.model.Locations;
import org.sonde.model.Mismatch;
import org.sonde.model.ModelFactory;
import org.sonde.model.Suspect;
import org.sonde.rtl.design.Structure;
import org.sonde.rtl.edit.Edit;
import org.sonde.simulation.bench.BenchVerdict;
import org.sonde.simulation.bench.Divergence;
import org.sonde.simulation.oracle.Verdict;
import org.sonde.simulation.slice.Link;

/** Puts suspect lines into the model, with the words that explain them. */
public final class Suspects {
    private static final int LEADING = 10;

    private Suspects() {}

    static Suspect of(SuspectLine line, double score, Diagnosis diagnosis) {
        Suspect suspect = ModelFactory.eINSTANCE.createSuspect();
        suspect.setName(line.range.file().path().getFileName() + ":" + line.range.line());
        suspect.setLocation(Locations.of(line.range));
        suspect.setText(line.range.lineText().strip());
        suspect.setScore(score);
        suspect.setReason(reason(line, diagnosis));
        line.fix().ifPresent(edit -> suspect.setFix(fix(edit)));
        // The last statement writes the monitor itself, which need not be named twice.
        List<Link> chain = line.chain()
                .filter(link -> !link.signal().isTemporary()
                        || !line.evidence.run.verdict().checksAreEvents())
                .toList();
        IntStream.range(0, chain.size())
                .filter(i -> i == 0
                        || chain.get(i).place() != null
                        || chain.get(i).signal() != chain.get(i - 1).signal())
                .forEach(i -> suspect.getChain().add(step(chain.get(i), line.evidence.run)));
        return suspect;
    }

    private static String reason(SuspectLine line, Diagnosis diagnosis) {
        Evidence evidence = line.evidence;
        if (evidence != null && evidence.finding != null) {
            return evidence.finding;
        }
        List<String> parts = new ArrayList<>();
        if (line.undone != null) {
            parts.add(
                    line.undoneWith == 1
                            ? "undoing this change makes the run pass"
                            : "one of " + line.undoneWith + " changes that must all be undone for the run to pass");
        } else if (evidence != null && evidence.changed) {
            parts.add("changed since the working version");
        }
        line.trials.stream()
                .findFirst()
                .ifPresent(trial -> parts.add(line.fix()
                        .map(fix -> fix.kind().label() + " here mends the run")
                        .orElse(trial.edit().kind().label() + " here mends "
                                + (trial.outcome().outlived() > 0
                                        ? "the first mismatch"
                                        : "part of the first mismatch"))));

        if (line.isGap() && parts.isEmpty()) {
            parts.add("an assignment may be missing after this line");
        }
        if (line.critical && parts.isEmpty()) {
            parts.add("another value here for one clock mends the first mismatch");
        }
        if (evidence != null) {
            parts.add("the " + evidence.site.kind().label()
                    + (evidence.reach == null
                            ? " does not reach"
                            : evidence.carriesUnknown ? " carries the unknown value to" : " reaches")
                    + " the first mismatch");
        }
        if (evidence != null && evidence.entry != null) {
            parts.add("in " + evidence.entry.failedRows() + " of " + diagnosis.getFailedRows() + " failed and "
                    + evidence.entry.passedRows() + " of " + (diagnosis.getRows() - diagnosis.getFailedRows())
                    + " passed rows");
        }
        return String.join("; ", parts);
    }

    private static Fix fix(Edit edit) {
        Fix fix = ModelFactory.eINSTANCE.createFix();
        fix.setDescription(edit.kind().label());
        fix.setLocation(Locations.of(edit.range()));
        fix.setOriginal(edit.range().text());
        fix.setReplacement(edit.replacement());
        fix.setLinesBefore(edit.lines().text());
        fix.setLinesAfter(edit.appliedTo(edit.lines()));
        return fix;
    }

    private static ChainStep step(Link link, TestRun run) {
        ChainStep step = ModelFactory.eINSTANCE.createChainStep();
        step.setSignal(nameOf(link));
        step.setValue(link.value().toString());
        step.setTime(run.describe(link.time()));
        step.setLocation(
                Locations.of(link.place() != null ? link.place() : link.signal().range()));
        return step;
    }

    private static String nameOf(Link link) {
        return link.signal().path() + link.signal().shape().indicesOf(link.word());
    }

    /** The signal that the errors of about half of the leading suspects, by weight, pass through. */
    static Optional<String> nextMonitor(List<SuspectLine> lines, Set<String> monitored) {
        List<SuspectLine> leading = lines.stream().limit(LEADING).toList();
        double all = leading.stream().mapToDouble(SuspectLine::support).sum();
        Map<String, Double> seen = new LinkedHashMap<>();
        leading.forEach(line -> line.chain()
                .filter(link -> !link.signal().isTemporary())
                .map(Suspects::nameOf)
                .distinct()
                .filter(name -> !monitored.contains(name))
                .forEach(name -> seen.merge(name, line.support() / all, Double::sum)));
        return seen.entrySet().stream()
                .filter(signal -> signal.getValue() > 0.1 && signal.getValue() < 0.9)
                .min(Comparator.comparingDouble(signal -> Math.abs(signal.getValue() - 0.5)))
                .map(Map.Entry::getKey);
    }

    static Mismatch mismatch(TestRun run) {
        Verdict.Failure failure = run.verdict().firstFailures().get(0);
        Mismatch mismatch = ModelFactory.eINSTANCE.createMismatch();
        mismatch.setRun(run.name());
        Structure.Field field =
                Structure.differingField(failure.monitor().signal(), failure.expected(), failure.actual());
        mismatch.setMonitor(failure.monitor().name() + field.name());
        mismatch.setTime(run.describe(failure.time()));
        mismatch.setExpected(field.of(failure.expected()).toString());
        mismatch.setActual(field.of(failure.actual()).toString());
        if (run.verdict() instanceof BenchVerdict bench) {
            mismatch.setLocation(Locations.of(bench.run().place()));
            mismatch.setSummary(bench.run().summary());
            mismatch.setMessage(bench.run().message());
        }
        return mismatch;
    }

    public static Mismatch mismatch(Divergence divergence) {
        Mismatch mismatch = ModelFactory.eINSTANCE.createMismatch();
        mismatch.setMonitor(divergence.monitor().name());
        mismatch.setTime(divergence.timing().describe(divergence.time()));
        mismatch.setExpected(divergence.expected().toString());
        mismatch.setActual(divergence.actual().toString());
        mismatch.setLocation(Locations.of(divergence.monitor().signal().range()));
        return mismatch;
    }
}
