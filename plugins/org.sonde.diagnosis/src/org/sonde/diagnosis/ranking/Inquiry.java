package org.sonde.diagnosis.ranking;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sonde.core.text.SourceRange;
import org.sonde.diagnosis.whatif.Lead;
import org.sonde.simulation.oracle.Verdict;
import org.sonde.simulation.slice.Link;
import org.sonde.simulation.slice.Moment;
import org.sonde.simulation.slice.Omission;
import org.sonde.simulation.slice.Site;
import org.sonde.simulation.slice.Sites;
import org.sonde.simulation.slice.Trace;

/** The evidence against each site, gathered from the runs. */
final class Inquiry {
    private static final int SLICED_MONITORS = 3;
    private static final long EFFORT_FOR_MORE_MONITORS = 6_000_000;

    final Sites sites;
    final List<String> notes = new ArrayList<>();
    private final Map<Site, Evidence> evidence = new LinkedHashMap<>();
    private final List<Omission> omissions = new ArrayList<>();
    private TestRun firstFailed;
    private int firstFailures;
    double usualSpectrum;

    Inquiry(Predicate<SourceRange> mayBeFaulty) {
        sites = new Sites(mayBeFaulty);
    }

    Evidence of(Site site) {
        return evidence.computeIfAbsent(site, Evidence::new);
    }

    void addWidths(TestRun run) {
        run.expectation()
                .otherWidths()
                .forEach((signal, width) -> of(sites.at(signal.range(), Site.Kind.DECLARATION)).finding = "'"
                        + signal.path() + "' has " + signal.width() + (signal.width() == 1 ? " bit" : " bits")
                        + " here, but " + width + " in the expected values");
    }

    void addFirstFailure(TestRun run, Trace trace) {
        List<Verdict.Failure> failures = run.verdict().firstFailures();
        for (Verdict.Failure failure : failures.subList(0, Math.min(failures.size(), SLICED_MONITORS))) {
            if (trace.effort() > EFFORT_FOR_MORE_MONITORS) {
                break;
            }
            int monitor = run.verdict().monitors().indexOf(failure.monitor());
            firstFailures++;
            trace.causes(monitor).forEach((site, reach) -> {
                Evidence found = of(site);
                found.firstFailures++;
                if (found.reach == null || reach.distance() < found.reach.distance()) {
                    found.reach = reach;
                    found.run = run;
                }
            });
            firstFailed = firstFailed == null ? run : firstFailed;
            omissions.addAll(
                    run == firstFailed
                            ? trace.omissions().stream()
                                    .filter(gap -> run.verdict().mayBeFaulty(gap.place()))
                                    .toList()
                            : List.of());
            if (failure == failures.get(0) && !failure.actual().isKnown()) {
                traceUnknown(run, trace, monitor);
            }
        }
    }

    private void traceUnknown(TestRun run, Trace trace, int monitor) {
        Map<Site, Trace.Reach> carriers = trace.unknownCauses(monitor);
        carriers.forEach((site, reach) -> {
            of(site).carriesUnknown = true;
            of(site).leftUnknown |= reach.moment().process() < 0;
        });
        List<Link> unwritten = trace.neverWritten();
        unwritten.stream()
                .limit(3)
                .forEach(origin -> notes.add("the unknown value begins in '"
                        + origin.signal().path() + origin.signal().shape().indicesOf(origin.word()) + "' ("
                        + origin.place() + "), which "
                        + (origin.signal().isPrimaryInput()
                                ? "the test bench leaves unknown"
                                : trace.reachedStart()
                                        ? "nothing has given a value"
                                        : "has been unknown since before " + run.describe(origin.time()))));
        if (unwritten.isEmpty()) {
            carriers.entrySet().stream()
                    .filter(carrier -> carrier.getKey().kind() == Site.Kind.ASSIGNMENT
                            && carrier.getValue().link() != null)
                    .max(Comparator.comparingInt(carrier -> carrier.getValue().distance()))
                    .ifPresent(origin -> notes.add(
                            "the unknown value begins at " + origin.getKey().range() + ", at "
                                    + run.describe(origin.getValue().link().time())));
        }
    }

    /** Squared, since a site that looks half as suspicious is the fault far less than half as often. */
    double weight(Evidence found) {
        return Math.pow(found.score(firstFailures, usualSpectrum), 2);
    }

    List<Lead> leads() {
        long failure = firstFailed.verdict().firstFailures().get(0).time();
        Stream<Lead> written = evidence.values().stream().map(found -> {
            Moment moment =
                    found.run == firstFailed && found.reach.moment().process() >= 0 ? found.reach.moment() : null;
            return new Lead(
                    found.site.range(),
                    weight(found) * found.editingBonus(),
                    moment != null ? moment.time() : found.run == firstFailed ? 0 : failure,
                    moment,
                    null);
        });
        double best = evidence.values().stream().mapToDouble(this::weight).max().orElse(1);
        return Stream.concat(
                        written,
                        omissions.stream()
                                .map(gap -> new Lead(gap.place(), weightOf(gap, best), gap.time(), null, gap)))
                .toList();
    }

    /** Code is likelier to be missing near the failure, and from a branch that seldom runs or runs only where tests fail. */
    private double weightOf(Omission gap, double best) {
        Evidence branch = evidence.get(sites.at(gap.place(), Site.Kind.CONDITION));
        double byRows =
                gap.branch() == 0 && branch != null && branch.entry != null && branch.entry.score() > usualSpectrum
                        ? weight(branch)
                        : 0;
        return Math.max(best / (1 + gap.distance() / 8.0), byRows)
                / (gap.unassigned() ? 0.5 : 1 + Math.log10(gap.runs()));
    }

    List<Evidence> ranked() {
        return evidence.values().stream()
                .sorted(Comparator.comparingDouble(this::weight).reversed())
                .toList();
    }
}
