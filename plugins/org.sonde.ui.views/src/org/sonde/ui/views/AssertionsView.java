package org.sonde.ui.views;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.sonde.diagram.Heat;
import org.sonde.ide.SourceEdit;
import org.sonde.model.Candidate;
import org.sonde.model.Insertion;
import org.sonde.model.Insight;
import org.sonde.model.Locations;
import org.sonde.model.Placement;
import org.sonde.model.Suggestion;
import org.sonde.ui.build.Markers;
import org.sonde.ui.shared.Documents;
import org.sonde.ui.shared.Editors;
import org.sonde.ui.shared.Focus;
import org.sonde.ui.shared.Palette;
import org.sonde.ui.shared.Results;
import org.sonde.workspace.Suggestions;

/** Where the next assertions should go, what each would gain, and what it might say. */
public final class AssertionsView extends ResultView<Suggestions> {
    private List<Suggestion> ranked = List.of();
    private Prose headline;
    private Rows<Suggestion> rows;
    private Prose details;

    public AssertionsView() {
        super(Suggestions.class);
    }

    @Override
    Control createContent(Composite parent) {
        headline = new Prose(parent, SWT.NONE);
        GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(headline.widget());
        SashForm sash = new SashForm(parent, SWT.HORIZONTAL);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(sash);
        rows = new Rows<>(sash, Suggestion.class);
        rows.number("#", 2, suggestion -> String.valueOf(ranked.indexOf(suggestion) + 1))
                .sortedBy(Comparator.comparing(suggestion -> ranked.indexOf(suggestion)));
        rows.text("Signal", 18, Suggestion::getSignal).growing(1);
        gain("Observability", Suggestion::getObservabilityGain);
        gain("Diagnosability", Suggestion::getDiagnosabilityGain);
        rows.number("Suspects", 10, suggestion -> tenths(suggestion.getAfter().getSuspects()));
        rows.text("Place", 21, suggestion -> Words.place(suggestion.getLocation()))
                .fitting();
        rows.explain(suggestion -> "With this assertion and those above it, the mean observability is "
                + Heat.format(suggestion.getAfter().getObservability()) + ", and a failure leaves "
                + tenths(suggestion.getAfter().getSuspects()) + " suspects on average.");
        rows.onSelect(suggestion -> {
            explain(suggestion);
            Focus.select(this, suggestion.getSignal(), suggestion.getLocation());
        });
        rows.onOpen(suggestion -> Editors.open(suggestion.getLocation(), true));
        details = new Prose(sash, SWT.V_SCROLL);
        sash.setWeights(54, 46);
        return rows.table();
    }

    private void gain(String title, ToDoubleFunction<Suggestion> gain) {
        rows.number(
                        title,
                        title.length() + 1,
                        suggestion -> String.format(Locale.ROOT, "%+.3f", gain.applyAsDouble(suggestion)))
                .sortedBy(Comparator.comparingDouble(gain));
    }

    private static String tenths(double number) {
        return String.format(Locale.ROOT, "%.1f", number);
    }

    @Override
    void show(Suggestions suggestions) {
        Placement placement = suggestions.report().getPlacement();
        if (suggestions.monitors().isEmpty()) {
            showMessage("No further assertion would show more of this design.");
            return;
        }
        String selected = rows.selected().map(Suggestion::getSignal).orElse(null);
        ranked = suggestions.monitors();
        Insight now = placement.getBefore();
        headline.write(() -> {
            headline.plain("Now the mean observability is ")
                    .bold(Heat.format(now.getObservability()))
                    .plain(", and a failure leaves ")
                    .bold(tenths(now.getSuspects()))
                    .plain(" suspects. Each row is the best after those above it.");
            placement.getNotes().forEach(note -> headline.line().coloured(Words.sentence(note), Palette.MUTED));
        });
        rows.set(ranked);
        rows.select(suggestion -> suggestion.getSignal().equals(selected))
                .or(() -> rows.select(suggestion -> true))
                .ifPresent(this::explain);
        showContent();
        headline.widget().getParent().layout();
    }

    private void explain(Suggestion suggestion) {
        details.write(() -> {
            details.bold(suggestion.getSignal());
            quickFix(suggestion.getFix())
                    .ifPresent(edit -> details.plain("  ").link("Insert the assertion", () -> Documents.apply(edit)));
            if (suggestion.getProperties().isEmpty()) {
                details.line().plain("Sonde has no property to propose for this signal. Assert what you know of it.");
            }
            for (Candidate candidate : suggestion.getProperties()) {
                details.line()
                        .plain((candidate.getDescription().startsWith("[") ? "Its part " : "It ")
                                + candidate.getDescription() + ". ")
                        .coloured(
                                candidate.getActivations() == 0
                                        ? "No good run has tested this."
                                        : "Tested " + Words.count(candidate.getActivations(), "time")
                                                + " in a good run.",
                                Palette.MUTED);
                details.line().code(candidate.getAssertion().strip(), Palette.TYPE);
            }
        });
    }

    /** The editor's own quick fix, which knows the text that the insertion was made for. */
    private static Optional<SourceEdit> quickFix(Insertion insertion) {
        IProject project = Results.currentProject();
        try {
            return insertion == null || project == null
                    ? Optional.empty()
                    : Stream.of(project.findMarkers(Markers.SUGGESTION, true, IResource.DEPTH_INFINITE))
                            .flatMap(marker -> Markers.fixesOf(marker).stream())
                            .filter(edit -> edit.replacement().equals(insertion.getText())
                                    && Words.onSameLine(Locations.of(edit.range()), insertion.getLocation()))
                            .findFirst();
        } catch (CoreException closed) {
            return Optional.empty();
        }
    }

    @Override
    void follow(Focus.Selection selection) {
        Signals.of(selection)
                .flatMap(signal ->
                        rows.select(suggestion -> suggestion.getSignal().equals(signal)))
                .ifPresent(this::explain);
    }
}
