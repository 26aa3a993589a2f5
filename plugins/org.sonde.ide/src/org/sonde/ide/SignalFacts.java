package org.sonde.ide;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.sonde.model.Vertex;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.workspace.Analysis;

/** Joins an editor's symbols to the signals and scores of the last analysis. It goes by names, so edits do not disturb it. */
public final class SignalFacts {
    private static final int MAX_LISTED = 5;
    private static final int MAX_LINE = 90;
    private static final String ARCHITECTURE = "architecture of ";

    private record Key(String module, String name) {}

    private final Analysis analysis;
    private final Map<Key, List<Signal>> signals = new HashMap<>();
    private final Map<String, String> modules = new HashMap<>();
    private final Map<String, Vertex> vertices = new HashMap<>();

    public SignalFacts(Analysis analysis) {
        this.analysis = analysis;
        analysis.design().signals().stream()
                .filter(signal -> !signal.isTemporary() && signal.range() != null)
                .forEach(signal -> signals.computeIfAbsent(
                                new Key(signal.scope().instance().module(), signal.name()), key -> new ArrayList<>())
                        .add(signal));
        signals.keySet().forEach(key -> modules.put(key.module().toLowerCase(Locale.ROOT), key.module()));
        analysis.report().getTransactionGraph().getVertices().forEach(vertex -> vertices.put(vertex.getName(), vertex));
    }

    public Analysis analysis() {
        return analysis;
    }

    /** One signal for each instance, the hardest to test first. */
    public List<Signal> signalsOf(Symbol symbol) {
        if (symbol.parent() == null || symbol.kind() != Symbol.Kind.SIGNAL && symbol.kind() != Symbol.Kind.PORT) {
            return List.of();
        }
        Symbol module = symbol.outwards().reduce((inner, outer) -> outer).orElseThrow();
        boolean inBlock = symbol.parent() != module;
        return signals.getOrDefault(new Key(moduleName(module), symbol.name()), List.of()).stream()
                .filter(signal -> inBlock
                        ? signal.scope().module() == null
                                && signal.range()
                                        .lineText()
                                        .equals(symbol.place().lineText())
                        : signal.scope().module() != null)
                .sorted(Comparator.comparingDouble(
                        signal -> scoresOf(signal).map(Vertex::getTestability).orElse(2.0)))
                .toList();
    }

    /** The design knows an architecture by its entity, whose name VHDL may spell in any case. */
    private String moduleName(Symbol unit) {
        if (!unit.detail().startsWith(ARCHITECTURE)) {
            return unit.name();
        }
        String entity = unit.detail().substring(ARCHITECTURE.length());
        return modules.getOrDefault(entity.toLowerCase(Locale.ROOT), entity);
    }

    public Optional<Vertex> scoresOf(Signal signal) {
        return Optional.ofNullable(vertices.get(signal.path()));
    }

    /** For each line of a file, the hardest signal that it names in one of the given roles. */
    public Map<Integer, Vertex> hardestByLine(SourceIndex index, Set<Occurrence.Role> roles) {
        Map<Symbol, Optional<Vertex>> known = new HashMap<>();
        Map<Integer, Vertex> lines = new TreeMap<>();
        index.occurrencesHere()
                .filter(occurrence -> roles.contains(occurrence.role()))
                .forEach(occurrence -> known.computeIfAbsent(
                                occurrence.symbol(),
                                symbol -> signalsOf(symbol).stream().findFirst().flatMap(this::scoresOf))
                        .ifPresent(vertex -> lines.merge(
                                occurrence.range().line(),
                                vertex,
                                BinaryOperator.minBy(Comparator.comparingDouble(Vertex::getTestability)))));
        return lines;
    }

    /** Two decimals, or an exponent where those would show nothing. */
    public static String format(double score) {
        return String.format(Locale.ROOT, score > 0 && score < 0.01 ? "%.0e" : "%.2f", score)
                .replace("e-0", "e-");
    }

    /** The line that heads every description. */
    public static String heading(Symbol symbol) {
        String detail = symbol.detail().isEmpty() ? symbol.kind().name().toLowerCase(Locale.ROOT) : symbol.detail();
        return shorten(symbol.name() + " : " + detail);
    }

    /**
     * A signal's width, scores and drivers, as lines of text; none for any other symbol.
     *
     * @param value gives a signal's value and its time, where a run is at hand
     */
    public List<String> describe(Symbol symbol, Function<Signal, Optional<String>> value) {
        List<Signal> instances = signalsOf(symbol);
        List<String> lines = new ArrayList<>();
        if (instances.isEmpty()) {
            return lines;
        }
        Signal hardest = instances.get(0);
        lines.add(hardest.path() + ", "
                + (hardest.shape().isArray() ? hardest.shape().words() + " words of " : "")
                + hardest.width() + (hardest.width() == 1 ? " bit" : " bits")
                + (hardest.shape().signed() ? ", signed" : "")
                + (instances.size() > 1 ? " (the hardest of " + instances.size() + " instances)" : ""));
        instances.stream()
                .limit(MAX_LISTED)
                .forEach(signal -> value.apply(signal)
                        .ifPresent(
                                text -> lines.add((instances.size() > 1 ? signal.path() + " = " : "Value: ") + text)));
        scoresOf(hardest).ifPresent(vertex -> {
            lines.add("");
            lines.add(String.format(
                    Locale.ROOT,
                    "Controllability %s, observability %s%s",
                    format(vertex.getControllability()),
                    format(vertex.getObservability()),
                    analysis.isLow(vertex) ? ": low" : ""));
            if (vertex.getExplanation() != null) {
                lines.add(vertex.getExplanation());
            }
        });
        lines.add("");
        lines.addAll(drivers(hardest));
        return lines;
    }

    private List<String> drivers(Signal signal) {
        List<String> drivers = analysis.design().statements(Stmt.class).stream()
                .filter(statement -> statement.range() != null
                        && statement.targets().stream().anyMatch(target -> target.signal() == signal))
                .map(Stmt::range)
                .map(range -> shorten("  " + range.file().path().getFileName() + ":" + range.line() + "   "
                        + range.lineText().strip().replaceAll("\\s+", " ")))
                .distinct()
                .toList();
        List<String> lines = new ArrayList<>();
        lines.add(
                !drivers.isEmpty()
                        ? "Driven by"
                        : signal.isPrimaryInput() ? "An input of the design" : "Nothing drives it");
        drivers.stream().limit(MAX_LISTED).forEach(lines::add);
        if (drivers.size() > MAX_LISTED) {
            lines.add("  and " + (drivers.size() - MAX_LISTED) + " more");
        }
        return lines;
    }

    private static String shorten(String line) {
        return line.length() > MAX_LINE ? line.substring(0, MAX_LINE - 1) + "…" : line;
    }
}
