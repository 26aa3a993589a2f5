package org.sonde.ui.views;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.sonde.diagram.Heat;
import org.sonde.model.Location;
import org.sonde.model.Vertex;
import org.sonde.ui.shared.Editors;
import org.sonde.ui.shared.Focus;
import org.sonde.workspace.Analysis;

/** Every signal's scores, as a table and as a chart. */
public final class TestabilityView extends ResultView<Analysis> {
    private Text filter;
    private Button onlyLow;
    private Label summary;
    private Rows<Vertex> rows;
    private ScoreChart chart;
    private List<Vertex> hardestFirst = List.of();

    public TestabilityView() {
        super(Analysis.class);
    }

    @Override
    Control createContent(Composite parent) {
        SashForm sash = new SashForm(parent, SWT.HORIZONTAL);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(sash);
        Composite left = new Composite(sash, SWT.NONE);
        GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(left);
        createBar(left);
        rows = new Rows<>(left, Vertex.class);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(rows.table().getParent());
        rows.text("Signal", 22, Vertex::getName).growing(2).sortedBy(Comparator.comparing(Vertex::getName));
        score("Control", Vertex::getControllability);
        score("Observe", Vertex::getObservability);
        score("Testability", Vertex::getTestability)
                .shaded(vertex -> result() == null ? null : Drawing.shade(Heat.of(vertex, result().lowScore())));
        rows.text("Kind", 8, vertex -> vertex.getKind().getLiteral())
                .sortedBy(Comparator.comparing(vertex -> vertex.getKind().getLiteral()));
        rows.text("Place", 18, vertex -> Words.place(vertex.getLocation()))
                .fitting()
                .sortedBy(Comparator.comparing(
                        Vertex::getLocation,
                        Comparator.nullsLast(
                                Comparator.comparing(Location::getFile).thenComparingInt(Location::getLine))));
        rows.text("Why", 16, Vertex::getExplanation).growing(3);
        rows.explain(Vertex::getExplanation);
        rows.onSelect(this::choose);
        rows.onOpen(vertex -> Editors.open(vertex.getLocation(), true));
        chart = new ScoreChart(sash, vertex -> {
            rows.select(vertex::equals);
            choose(vertex);
        });
        sash.setWeights(75, 25);
        return rows.table();
    }

    private void createBar(Composite parent) {
        Composite bar = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults()
                .numColumns(3)
                .margins(6, 4)
                .spacing(12, 0)
                .applyTo(bar);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(bar);
        filter = new Text(bar, SWT.SEARCH | SWT.ICON_CANCEL);
        filter.setMessage("Filter by name or kind");
        GridDataFactory.swtDefaults().hint(200, SWT.DEFAULT).applyTo(filter);
        filter.addListener(SWT.Modify, event -> list());
        onlyLow = new Button(bar, SWT.CHECK);
        onlyLow.setText("Only below the threshold");
        onlyLow.addListener(SWT.Selection, event -> list());
        summary = new Label(bar, SWT.RIGHT);
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .align(SWT.FILL, SWT.CENTER)
                .applyTo(summary);
    }

    private Rows<Vertex>.Column score(String title, ToDoubleFunction<Vertex> score) {
        return rows.number(title, title.length() + 2, vertex -> Heat.format(score.applyAsDouble(vertex)))
                .sortedBy(Comparator.comparingDouble(score));
    }

    private void choose(Vertex vertex) {
        chart.select(vertex);
        Focus.select(this, vertex.getName(), vertex.getLocation());
    }

    @Override
    void show(Analysis analysis) {
        // Signals without a path go last, since debug signals and disabled features would fill the first screen.
        hardestFirst = Analysis.hardestFirst(analysis.report().getTransactionGraph()).stream()
                .sorted(Comparator.comparing(vertex -> !Analysis.isConnected(vertex)))
                .toList();
        list();
        // Otherwise GTK selects the first row when the table gets the keyboard, and every view would go there.
        rows.select(vertex -> true).ifPresent(chart::select);
        showContent();
    }

    private void list() {
        Analysis analysis = result();
        String selected = rows.selected().map(Vertex::getName).orElse(null);
        List<String> words = List.of(filter.getText().toLowerCase(Locale.ROOT).split("\\s+"));
        boolean low = onlyLow.getSelection();
        List<Vertex> listed = hardestFirst.stream()
                .filter(vertex -> !low || analysis.isLow(vertex))
                .filter(vertex -> words.stream()
                        .allMatch(word ->
                                vertex.getName().toLowerCase(Locale.ROOT).contains(word)
                                        || vertex.getKind().getLiteral().equals(word)))
                .toList();
        rows.set(listed);
        chart.show(hardestFirst, listed, analysis.lowScore());
        select(selected);
        summary.setText((listed.size() < hardestFirst.size() ? listed.size() + " of " : "")
                + Words.count(hardestFirst.size(), "signal") + ", "
                + listed.stream().filter(analysis::isLow).count() + " below " + analysis.lowScore()
                + "; the design scores "
                + Heat.format(analysis.report().getTransactionGraph().getTestability()));
    }

    private void select(String name) {
        chart.select(rows.select(vertex -> vertex.getName().equals(name)).orElse(null));
    }

    @Override
    void follow(Focus.Selection selection) {
        Signals.of(selection).ifPresent(this::select);
    }
}
