package org.sonde.ui.views;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.sonde.analysis.findings.Thresholds;
import org.sonde.diagram.Heat;
import org.sonde.gate.formats.NetlistFiles;
import org.sonde.gate.measure.Scoap;
import org.sonde.ide.Language;
import org.sonde.model.Location;
import org.sonde.model.Vertex;
import org.sonde.ui.build.Built;
import org.sonde.ui.build.Netlists;
import org.sonde.ui.shared.Editors;
import org.sonde.ui.shared.Focus;
import org.sonde.ui.shared.Results;
import org.sonde.workspace.Analysis;

/** The scores of every signal of the design, or of one of the project's netlists, as a table and as a chart. */
public final class TestabilityView extends ResultView<Built> {
    private static final Netlists NONE = new Netlists(List.of(), Thresholds.DEFAULT);

    private final List<Rows<Vertex>.Column> combinational = new ArrayList<>();
    private final List<Rows<Vertex>.Column> sequential = new ArrayList<>();
    private Text filter;
    private Button onlyLow;
    private Label summary;
    private Rows<Vertex> rows;
    private ScoreChart chart;
    private Combo source;
    private Background scoring;
    /** Null while a netlist is scored, or is broken. */
    private Scores scores;

    private IProject project;
    private Netlists netlists = NONE;
    /** Null for the design. */
    private IFile netlist;
    /** What the table shows or waits for: an analysis, or a version of a netlist. */
    private Object wanted;

    public TestabilityView() {
        super(Built.class);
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
        rows.text("Signal", 18, Vertex::getName).growing(2).sortedBy(Comparator.comparing(Vertex::getName));
        score("Control", Vertex::getControllability);
        score("Observe", Vertex::getObservability);
        score("Testability", Vertex::getTestability)
                .shaded(vertex -> scores == null
                        ? null
                        : Drawing.shade(Heat.of(vertex, scores.analysis().lowScore())));
        for (boolean clocks : List.of(false, true)) {
            IntStream.of(0, 1, -1).forEach(value -> (clocks ? sequential : combinational).add(scoap(clocks, value)));
        }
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
        scoring = new Background(sash, this::clear);
        onFile(sash, this::visit);
        return rows.table();
    }

    private void createBar(Composite parent) {
        Composite bar = bar(parent, 4);
        source = new Combo(bar, SWT.READ_ONLY);
        source.setToolTipText("The design, or a netlist");
        GridDataFactory.swtDefaults().hint(170, SWT.DEFAULT).applyTo(source);
        source.addListener(SWT.Selection, event -> {
            int index = source.getSelectionIndex() - (hasDesign() ? 1 : 0);
            netlist = index < 0 ? null : netlists.files().get(index);
            othersChanged();
        });
        filter = new Text(bar, SWT.SEARCH | SWT.ICON_CANCEL);
        filter.setMessage("Filter by name or kind");
        GridDataFactory.swtDefaults().hint(180, SWT.DEFAULT).applyTo(filter);
        filter.addListener(SWT.Modify, event -> list());
        onlyLow = new Button(bar, SWT.CHECK);
        onlyLow.setText("Only below the threshold");
        onlyLow.addListener(SWT.Selection, event -> list());
        summary = new Label(bar, SWT.RIGHT | SWT.WRAP);
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .align(SWT.FILL, SWT.CENTER)
                .hint(100, SWT.DEFAULT)
                .applyTo(summary);
    }

    private Rows<Vertex>.Column score(String title, ToDoubleFunction<Vertex> score) {
        return rows.number(title, title.length() + 2, vertex -> Heat.format(score.applyAsDouble(vertex)))
                .sortedBy(Comparator.comparingDouble(score));
    }

    private Rows<Vertex>.Column scoap(boolean clocks, int value) {
        ToIntFunction<Vertex> cost = vertex -> scores == null ? 0 : scores.scoap(vertex, clocks, value);
        return rows.number(
                        (clocks ? "S" : "C") + (value < 0 ? "O" : "C" + value),
                        5,
                        vertex -> cost.applyAsInt(vertex) >= Scoap.IMPOSSIBLE
                                ? "\u221e"
                                : String.valueOf(cost.applyAsInt(vertex)))
                .sortedBy(Comparator.comparingInt(cost));
    }

    private void choose(Vertex vertex) {
        chart.select(vertex);
        Focus.select(this, netlist == null ? vertex.getName() : null, vertex.getLocation());
    }

    @Override
    void show(Built built) {
        othersChanged();
    }

    private boolean hasDesign() {
        return result().project() != null || netlists.files().isEmpty();
    }

    private void visit(IFile file) {
        boolean isNetlist = NetlistFiles.isNetlist(Path.of(file.getName()));
        IFile next = isNetlist ? file : null;
        if ((isNetlist || Language.of(Path.of(file.getName())).isPresent()) && !Objects.equals(next, netlist)) {
            netlist = next;
            if (result() != null) {
                othersChanged();
            }
        }
    }

    @Override
    void othersChanged() {
        listSources();
        Object latest = netlist == null
                ? Results.current(Analysis.class).orElse(null)
                : List.of(netlist, netlist.getModificationStamp(), netlists.thresholds());
        if (latest == null) {
            showMessage(Results.absence(Analysis.class));
            return;
        }
        // An analysis is too large to compare.
        if (latest instanceof Analysis ? latest != wanted : !latest.equals(wanted)) {
            wanted = latest;
            scoring.cancel();
            if (latest instanceof Analysis analysis) {
                display(Scores.of(analysis));
            } else {
                Path file = netlist.getLocation().toPath();
                Thresholds thresholds = netlists.thresholds();
                clear("Scoring " + netlist.getName() + "...");
                scoring.run(progress -> Scores.ofNetlist(file, thresholds, progress), this::display);
            }
        }
        showContent();
    }

    /** While the project's netlists are read again, the list stays as it was. */
    private void listSources() {
        netlists = Results.current(Netlists.class)
                .orElse(Objects.equals(project, Results.currentProject()) ? netlists : NONE);
        project = Results.currentProject();
        List<IFile> files = netlists.files();
        if (netlist == null || !netlist.getProject().equals(project) || !netlist.exists()) {
            netlist = hasDesign()
                    ? null
                    : files.stream().filter(IFile::exists).findFirst().orElse(null);
        }
        String[] names = Stream.concat(
                        Stream.of("The design").filter(name -> hasDesign()),
                        files.stream().map(file -> file.getProjectRelativePath().toString()))
                .toArray(String[]::new);
        if (!Arrays.equals(names, source.getItems())) {
            source.setItems(names);
        }
        source.select(
                netlist == null
                        ? 0
                        : source.indexOf(netlist.getProjectRelativePath().toString()));
        source.setVisible(!files.isEmpty());
        ((GridData) source.getLayoutData()).exclude = files.isEmpty();
        source.requestLayout();
    }

    private void clear(String reason) {
        scores = null;
        rows.set(List.of());
        chart.show(List.of(), List.of(), netlists.thresholds().lowScore());
        chart.select(null);
        say(reason);
    }

    private void say(String text) {
        summary.setText(LegacyActionTools.escapeMnemonics(text));
        summary.requestLayout();
    }

    private void display(Scores next) {
        scores = next;
        combinational.forEach(column -> column.setVisible(next.isNetlist()));
        sequential.forEach(column -> column.setVisible(
                next.isNetlist() && next.analysis().nets().netlist().isSequential()));
        list();
        // Otherwise GTK selects the first row when the table gets the keyboard, and every view would go there.
        rows.select(vertex -> true).ifPresent(chart::select);
    }

    private void list() {
        if (scores == null) {
            return;
        }
        Analysis analysis = scores.analysis();
        List<Vertex> hardestFirst = scores.hardestFirst();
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
        say((listed.size() < hardestFirst.size() ? listed.size() + " of " : "")
                + Words.count(hardestFirst.size(), scores.isNetlist() ? "net" : "signal") + ", "
                + listed.stream().filter(analysis::isLow).count() + " below " + analysis.lowScore()
                + (scores.isNetlist() ? "; the netlist scores " : "; the design scores ")
                + Heat.format(analysis.report().getTransactionGraph().getTestability()));
    }

    private void select(String name) {
        chart.select(rows.select(vertex -> vertex.getName().equals(name)).orElse(null));
    }

    @Override
    void follow(Focus.Selection selection) {
        Signals.of(selection).filter(name -> netlist == null).ifPresent(this::select);
    }
}
