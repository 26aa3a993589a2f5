package org.sonde.benchmarks.diagnosis;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;

/** Plants random bugs by changing text. It shares no code with the edits that diagnosis tries. */
final class Planter {
    /** The last three are not among the edits that diagnosis tries. */
    enum Kind {
        OPERATOR,
        CONSTANT,
        CONDITION,
        SIGNAL,
        WIDTH,
        DELETED_STATEMENT,
        TWO_EDITS,
        DELETED_BRANCH,
        SWAPPED_STATEMENTS
    }

    /** @param lines those that were changed and, for deleted code, those on either side of the gap */
    record Bug(SourceFile text, Set<Integer> lines) {}

    private record Change(SourceRange range, String text) {}

    private static final Pattern OPERATOR =
            Pattern.compile("(?<=[\\w)\\]}] ?)(&&|\\|\\||[=!]=|<<|>>|>=|[-+&|^<>])(?= ?[\\w(~!{$])");
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w$'#])(\\d*'s?([bdh]) ?)?([0-9a-fA-F_]+)\\b(?!')");
    private static final Pattern NAME = Pattern.compile("(?<![\\w$'`.])[A-Za-z_]\\w*");
    private static final List<List<String>> FAMILIES = List.of(
            List.of("+", "-"),
            List.of("&", "|", "^"),
            List.of("&&", "||"),
            List.of("==", "!="),
            List.of("<<", ">>"),
            List.of("<", ">", ">="));

    private final Random random;
    private final List<SourceRange> values = new ArrayList<>();
    private final List<SourceRange> conditions = new ArrayList<>();
    private final List<SourceRange> assignments = new ArrayList<>();
    private final List<Signal> vectors;
    private final List<List<SourceRange>> branches = new ArrayList<>();
    private final Map<SourceFile, Map<String, Integer>> widths = new HashMap<>();

    Planter(Design design, List<Path> files, long seed) {
        random = new Random(seed);
        design.signals().stream()
                .filter(signal -> !signal.isTemporary() && !signal.shape().isArray())
                .forEach(signal -> widths.computeIfAbsent(signal.range().file(), file -> new TreeMap<>())
                        .put(signal.name(), signal.width()));
        vectors = design.signals().stream()
                .filter(signal -> !signal.isTemporary()
                        && signal.width() > 1
                        && !signal.isPrimaryInput()
                        && !signal.isPrimaryOutput()
                        && files.contains(signal.range().file().path()))
                .toList();
        Set<SourceRange> seen = new HashSet<>();
        design.processes().stream()
                .filter(process -> process.kind() != Process.Kind.CONNECTION)
                .forEach(process -> process.body().forEach(statement -> {
                    if (statement.range() != null
                            && files.contains(statement.range().file().path())
                            && seen.add(statement.range())) {
                        note(
                                statement,
                                process.isDriver()
                                        || process.kind() == Process.Kind.INITIAL && !isStatement(statement.range()));
                    }
                }));
    }

    /** The first value of a variable is part of its declaration. */
    private static boolean isStatement(SourceRange range) {
        return !range.lineText().matches("\\s*(output\\s+)?(reg|logic|integer)\\b.*");
    }

    private void note(Stmt statement, boolean fixed) {
        SourceRange range = statement.range();
        if (statement instanceof Stmt.If) {
            conditions.add(range);
        } else if (statement instanceof Stmt.Assign && range.text().contains("=")) {
            values.add(range.file().range(range.start() + range.text().indexOf('=') + 1, range.end()));
            assignments.addAll(fixed ? List.of() : List.of(range));
        }
        for (Stmt child : statement instanceof Stmt.Loop ? List.<Stmt>of() : statement.children()) {
            List<SourceRange> inside = new ArrayList<>();
            child.forEach(inner -> inside.addAll(
                    inner instanceof Stmt.Assign
                                    && inner.range() != null
                                    && inner.range().text().contains("=")
                            ? List.of(inner.range())
                            : List.of()));
            if (inside.size() >= 2
                    && inside.size() <= 8
                    && inside.stream().distinct().count() == inside.size()) {
                branches.add(inside);
            }
        }
    }

    /** Empty when the place that chance chose offers nothing of the kind. */
    Optional<Bug> plant(Kind kind) {
        List<Change> changes =
                switch (kind) {
                    case CONDITION ->
                        Stream.of(any(conditions))
                                .map(condition -> new Change(condition, "!(" + condition.text() + ")"))
                                .toList();
                    case WIDTH -> narrow(any(vectors));
                    case DELETED_STATEMENT -> List.of(new Change(any(assignments), ""));
                    case DELETED_BRANCH ->
                        branches.isEmpty()
                                ? List.of()
                                : any(branches).stream()
                                        .map(range -> new Change(range, ""))
                                        .toList();
                    case SWAPPED_STATEMENTS -> swap();
                    case TWO_EDITS -> twoEdits();
                    default -> small(kind, anyExpression()).stream().toList();
                };
        return changes.isEmpty() ? Optional.empty() : apply(changes);
    }

    private <T> T any(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    private SourceRange anyExpression() {
        return any(random.nextInt(values.size() + conditions.size()) < values.size() ? values : conditions);
    }

    private Optional<Change> small(Kind kind, SourceRange expression) {
        List<MatchResult> found = (kind == Kind.OPERATOR ? OPERATOR : kind == Kind.CONSTANT ? NUMBER : NAME)
                .matcher(expression.text())
                .results()
                .toList();
        if (found.isEmpty()) {
            return Optional.empty();
        }
        MatchResult word = any(found);
        List<String> others = kind == Kind.OPERATOR
                ? FAMILIES.stream()
                        .filter(family -> family.contains(word.group()))
                        .flatMap(List::stream)
                        .toList()
                : kind == Kind.CONSTANT
                        ? otherNumbers(word)
                        : otherNames(word.group(), widths.getOrDefault(expression.file(), Map.of()));
        List<String> different =
                others.stream().filter(other -> !other.equals(word.group())).toList();
        return different.isEmpty()
                ? Optional.empty()
                : Optional.of(new Change(
                        expression.file().range(expression.start() + word.start(), expression.start() + word.end()),
                        any(different)));
    }

    private List<String> otherNumbers(MatchResult number) {
        int radix = number.group(2) == null || number.group(2).equals("d")
                ? 10
                : number.group(2).equals("b") ? 2 : 16;
        String digits = number.group(3).replace("_", "");
        if (digits.isEmpty() || digits.chars().anyMatch(digit -> Character.digit(digit, radix) < 0)) {
            return List.of();
        }
        BigInteger value = new BigInteger(digits, radix);
        String prefix = Objects.requireNonNullElse(number.group(1), "");
        int width = prefix.matches("\\d+'.*") ? Integer.parseInt(prefix.split("'")[0]) : 31;
        return Stream.of(
                        value.add(BigInteger.ONE),
                        value.subtract(BigInteger.ONE),
                        value.flipBit(random.nextInt(Math.max(1, value.bitLength()))))
                .filter(other -> other.signum() >= 0 && other.bitLength() <= width)
                .map(other -> prefix + other.toString(radix))
                .toList();
    }

    private static List<String> otherNames(String name, Map<String, Integer> widths) {
        return widths.keySet().stream()
                .filter(other -> widths.get(other).equals(widths.get(name)))
                .toList();
    }

    private List<Change> narrow(Signal vector) {
        SourceRange line = vector.range().file().lineRange(vector.range().line());
        return Pattern.compile("\\[[^\\]]*:\\s*0\\s*]")
                .matcher(line.text())
                .results()
                .filter(range -> line.start() + range.end() <= vector.range().start())
                .limit(1)
                .map(range -> new Change(
                        line.file().range(line.start() + range.start(), line.start() + range.end()),
                        "[" + random.nextInt(vector.width() - 1) + ":0]"))
                .toList();
    }

    /** In one expression, or in two within a few lines. */
    private List<Change> twoEdits() {
        SourceRange first = anyExpression();
        SourceRange second = any(Stream.concat(values.stream(), conditions.stream())
                .filter(other -> other.file() == first.file() && Math.abs(other.line() - first.line()) <= 3)
                .toList());
        List<Kind> kinds = List.of(Kind.OPERATOR, Kind.CONSTANT, Kind.SIGNAL);
        List<Change> changes = Stream.of(first, second)
                .flatMap(place -> small(any(kinds), place).stream())
                .toList();
        return changes.size() == 2 ? changes : List.of();
    }

    /** Two assignments that follow each other in the text, in one branch or in neighbouring ones. */
    private List<Change> swap() {
        int index = random.nextInt(assignments.size() - 1);
        SourceRange first = assignments.get(index);
        SourceRange second = assignments.get(index + 1);
        return second.file() == first.file() && Math.abs(second.line() - first.line()) <= 8
                ? List.of(new Change(first, second.text()), new Change(second, first.text()))
                : List.of();
    }

    private static Optional<Bug> apply(List<Change> changes) {
        SourceFile file = changes.get(0).range.file();
        StringBuilder text = new StringBuilder(file.text());
        Set<Integer> lines = new TreeSet<>();
        int limit = text.length();
        for (Change change : changes.stream()
                .sorted(Comparator.comparingInt(other -> -other.range.start()))
                .toList()) {
            SourceRange range = change.range;
            if (range.file() != file
                    || range.end() > limit
                    || !change.text.isEmpty()
                            && range.text().lines().count()
                                    != change.text.lines().count()) {
                return Optional.empty();
            }
            limit = range.start();
            // In a block the semicolon goes too; elsewhere it must stay, as the empty statement.
            boolean whole = change.text.isEmpty()
                    && file.text().startsWith(";", range.end())
                    && file.text()
                            .substring(Math.max(0, range.start() - 200), range.start())
                            .matches("(?s).*(;|begin|end)\\s*");
            text.replace(
                    range.start(),
                    range.end() + (whole ? 1 : 0),
                    change.text.isEmpty() ? "\n".repeat(range.endLine() - range.line()) : change.text);
            lines.add(range.line());
        }
        SourceFile changed = new SourceFile(file.path(), text.toString());
        changes.stream()
                .filter(change -> change.text.isEmpty())
                .forEach(gap ->
                        IntStream.of(-1, 1).forEach(step -> lines.add(nextCode(changed, gap.range.line(), step))));
        return Optional.of(new Bug(changed, lines));
    }

    private static int nextCode(SourceFile file, int from, int step) {
        int line = from + step;
        while (file.lineText(line).matches("\\s*(;|//.*)?\\s*")) {
            line += step;
        }
        return line;
    }
}
