package org.sonde.workspace;

import java.util.List;
import java.util.Locale;
import org.sonde.analysis.assertions.CheckerText;
import org.sonde.analysis.assertions.Proposals;
import org.sonde.analysis.assertions.Trial;
import org.sonde.analysis.placement.Insights;
import org.sonde.analysis.placement.MonitorChoice;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Candidate;
import org.sonde.model.ModelFactory;
import org.sonde.model.ModelFiles;
import org.sonde.model.Placement;
import org.sonde.model.Report;
import org.sonde.model.Suggestion;
import org.sonde.rtl.design.Assertion;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;

/**
 * Where a design's next assertions should go, and what they might say. Call these on a {@link DeepStack}.
 *
 * @param report holds the placement, and the test plan unless the graph is too large for one
 * @param instance the design's path in the test bench, as far as a run tells
 */
public record Suggestions(Report report, CheckerText checkers, String instance) {
    /** How the monitors are chosen. */
    public enum Rule {
        GAIN,
        QUARTER
    }

    /** By their gains, with the project's runs as far as they pass. */
    public static Suggestions of(Project project, int count, Diagnostics diagnostics, Progress progress) {
        return of(project, count, Rule.GAIN, List.of(), diagnostics, progress);
    }

    /** @param good runs that the user vouches for; with none, the project's runs serve as far as they pass */
    public static Suggestions of(
            Project project, int count, Rule rule, List<Run> good, Diagnostics diagnostics, Progress progress) {
        Design design = project.elaborate(diagnostics, progress);
        Insights insights = new Insights(design, progress);
        MonitorChoice choice = rule == Rule.GAIN
                ? MonitorChoice.byGain(insights, count, progress)
                : MonitorChoice.byQuarter(insights, count, progress);
        Placement placement = choice.report(insights, progress);
        placement.setRule(rule.name().toLowerCase(Locale.ROOT));
        placement.setAssertions(design.assertions().size());

        if (insights.plan().isEmpty()) {
            placement.getNotes().add("the graph is too large for test paths, so D, E and Q are not worked out");
        }
        GoodRuns runs = new GoodRuns(design, placement.getNotes(), diagnostics, progress);
        good.forEach(runs::addVouched);
        if (good.isEmpty()) {
            project.runs().forEach(runs::addPassingPart);
        }
        Proposals proposals = new Proposals(
                insights.structure,
                choice.monitors(),
                runs.all(),
                design.assertions().stream()
                        .map(Assertion::failed)
                        .map(Signal::name)
                        .toList());
        placement.setClocks(proposals.clocks());
        CheckerText text = proposals.text();
        for (int i = 0; i < choice.monitors().size(); i++) {
            Signal signal = choice.monitors().get(i);
            Suggestion suggestion = placement.getMonitors().get(i);
            proposals.of(signal).forEach(trial -> suggestion.getProperties().add(candidate(trial, text)));
            proposals
                    .inModule(signal)
                    .flatMap(assertion -> signal.typing() != null
                            ? ArchitectureEnd.insertion(signal.range(), assertion)
                            : ModuleEnd.insertion(signal.range(), assertion))
                    .ifPresent(suggestion::setFix);
        }
        Report report = ModelFiles.newReport(design.name());
        report.setPlacement(placement);
        insights.plan().ifPresent(report::setTestPlan);
        return new Suggestions(report, text, runs.instance());
    }

    /** Best first. */
    public List<Suggestion> monitors() {
        return report.getPlacement().getMonitors();
    }

    private static Candidate candidate(Trial trial, CheckerText text) {
        Candidate candidate = ModelFactory.eINSTANCE.createCandidate();
        candidate.setName(trial.property().name());
        candidate.setKind(trial.property().claim().kind().label());
        candidate.setDescription(trial.property().claim().description());
        candidate.setAssertion(text.assertion(trial.property()));
        candidate.setActivations(trial.activations());
        return candidate;
    }
}
