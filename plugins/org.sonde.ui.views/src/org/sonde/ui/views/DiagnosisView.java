package org.sonde.ui.views;

import java.io.File;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.sonde.diagnosis.ranking.TestRun;
import org.sonde.diagram.Heat;
import org.sonde.diagram.Marks;
import org.sonde.model.ChainStep;
import org.sonde.model.Diagnosis;
import org.sonde.model.Location;
import org.sonde.model.Mismatch;
import org.sonde.model.Suspect;
import org.sonde.simulation.oracle.Monitor;
import org.sonde.simulation.oracle.Verdict;
import org.sonde.ui.shared.Editors;
import org.sonde.ui.shared.Focus;
import org.sonde.ui.shared.Palette;
import org.sonde.workspace.Diagnosed;
import org.sonde.workspace.tests.TestResult;

/** The ranked suspects of a failed run, the case against each, and the waveform of the monitor that failed. */
public final class DiagnosisView extends ResultView<Diagnosed> {
    private static final int SAMPLES_EACH_WAY = 40;
    private static final int MOST_MONITORS = 8;

    private final Map<Suspect, Integer> ranks = new HashMap<>();
    private List<Suspect> leading = List.of();
    private Prose headline;
    private Rows<Suspect> rows;
    private Findings findings;
    private WaveStrip waves;
    private Background sampling;

    public DiagnosisView() {
        super(Diagnosed.class);
    }

    @Override
    Control createContent(Composite parent) {
        headline = Prose.across(parent);
        SashForm sash = new SashForm(parent, SWT.HORIZONTAL);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(sash);
        rows = new Rows<>(sash, Suspect.class);
        rows.number("#", 2, suspect -> String.valueOf(ranks.get(suspect)));
        rows.number("Score", 6, suspect -> Heat.format(suspect.getScore()))
                .shaded(suspect -> leading.contains(suspect) ? Palette.BAD_SHADE.color() : null);
        rows.text("Place", 21, Suspect::getName).fitting();
        rows.text("Fix", 3, suspect -> suspect.getFix() == null ? "" : "yes");
        rows.text("Source", 20, Suspect::getText).asCode().growing(1);
        rows.explain(suspect -> suspect.getText() + "\n" + Words.sentence(suspect.getReason()));
        rows.onSelect(this::choose);
        rows.onOpen(suspect -> Editors.open(suspect.getLocation(), true));
        findings = new Findings(
                sash, this::visit, suspect -> rows.select(suspect::equals).ifPresent(this::choose));
        sash.setWeights(52, 48);
        waves = new WaveStrip(parent);
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .hint(SWT.DEFAULT, WaveStrip.HEIGHT)
                .applyTo(waves);
        sampling = background();
        return rows.table();
    }

    private void choose(Suspect suspect) {
        findings.explain(suspect);
        Editors.open(suspect.getLocation(), false);
        Focus.select(this, null, suspect.getLocation());
    }

    private void visit(ChainStep step) {
        waves.reveal(step.getTime());
        Editors.open(step.getLocation(), false);
        Focus.select(this, Signals.withoutIndices(step.getSignal()), step.getLocation());
    }

    @Override
    void show(Diagnosed diagnosed) {
        Diagnosis diagnosis = diagnosed.report().getDiagnosis();
        if (diagnosed.runs().stream().noneMatch(TestRun::failed)) {
            if (!diagnosed.tests().isEmpty() && diagnosed.tests().stream().allMatch(TestResult::passed)) {
                showMessage("Every test passed, so there is nothing to diagnose.");
                return;
            }
            showMessage((diagnosed.runs().size() == 1
                            ? "The run is"
                            : "All " + diagnosed.runs().size() + " runs are")
                    + " as expected, so there is nothing to diagnose.");
            return;
        }
        // A refined ranking must not take the user away from the suspect that is being read.
        Location chosen = rows.selected()
                .filter(suspect -> ranks.get(suspect) > 1)
                .map(Suspect::getLocation)
                .orElse(null);
        ranks.clear();
        diagnosis.getSuspects().forEach(suspect -> ranks.put(suspect, ranks.size() + 1));
        leading = Marks.leading(diagnosis);
        rows.set(diagnosis.getSuspects());
        findings.show(diagnosed);
        findings.explain(rows.select(suspect -> Words.onSameLine(suspect.getLocation(), chosen))
                .or(() -> rows.select(suspect -> true))
                .orElse(null));
        OptionalInt failed = diagnosed.failedRun();
        GridData strip = (GridData) waves.getLayoutData();
        strip.exclude = failed.isEmpty();
        waves.setVisible(failed.isPresent());
        if (failed.isPresent()) {
            watch(
                    diagnosed,
                    diagnosed
                            .runs()
                            .get(failed.getAsInt())
                            .verdict()
                            .firstFailures()
                            .get(0)
                            .monitor());
        } else {
            headline.write(() -> {
                headline.bold("The design's ports are not the expected ones.");
                notes(diagnosis);
            });
        }
        showContent();
        waves.getParent().layout();
    }

    /** Shows one of the monitors that are wrong at the first mismatch, and offers the others. */
    private void watch(Diagnosed diagnosed, Monitor monitor) {
        int number = diagnosed.failedRun().orElseThrow();
        TestRun run = diagnosed.runs().get(number);
        List<Verdict.Failure> failures = run.verdict().firstFailures();
        Diagnosis diagnosis = diagnosed.report().getDiagnosis();
        headline.write(() -> {
            Mismatch first = diagnosis.getFirstMismatch();
            if (first.getSummary() != null && monitor.equals(failures.get(0).monitor())) {
                headline.bold(run.name() + ": ").plain(Words.sentence(first.getSummary()));
                if (first.getLocation() != null) {
                    headline.plain("  ")
                            .link(Words.place(first.getLocation()), () -> Editors.open(first.getLocation(), true));
                }
            } else {
                headline.bold(monitor.name())
                        .plain(" is first wrong at ")
                        .bold(first.getTime())
                        .plain(" in " + new File(run.name()).getName() + ".");
            }
            if (failures.size() > 1) {
                headline.plain(" Also wrong then:");
                failures.stream()
                        .map(Verdict.Failure::monitor)
                        .filter(other -> !other.equals(monitor))
                        .limit(MOST_MONITORS)
                        .forEach(other -> headline.plain("  ").link(other.name(), () -> watch(diagnosed, other)));
                headline.plain(
                        failures.size() > MOST_MONITORS + 1
                                ? " and " + (failures.size() - MOST_MONITORS - 1) + " more"
                                : "");
            }
            notes(diagnosis);
        });
        waves.show(run, number, List.of());
        sampling.run(
                progress -> diagnosed.waves().get(number).aroundFailure(monitor, SAMPLES_EACH_WAY, SAMPLES_EACH_WAY),
                samples -> waves.show(run, number, samples));
    }

    private void notes(Diagnosis diagnosis) {
        List<String> notes = diagnosis.getNotes();
        if (diagnosis.isPartial()) {
            headline.coloured("  The result is partial.", Palette.BAD);
        }
        if (!notes.isEmpty()) {
            headline.coloured("  " + Words.sentence(notes.get(0)), Palette.MUTED);
        }
        if (notes.size() > 1) {
            headline.plain("  ").link(Words.count(notes.size() - 1, "more note"), findings::showOverview);
        }
    }

    @Override
    void follow(Focus.Selection selection) {
        rows.select(suspect -> Words.onSameLine(suspect.getLocation(), selection.location()))
                .ifPresent(findings::explain);
    }
}
