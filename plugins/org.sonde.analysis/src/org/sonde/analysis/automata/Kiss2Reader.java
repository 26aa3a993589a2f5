package org.sonde.analysis.automata;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;

/** Reads a state table in KISS2, the format of SIS and of the MCNC benchmarks. Inputs are named x0, x1, ... and outputs y0, y1, ... from the left. */
public final class Kiss2Reader {
    private static final int MOST_COLUMNS = 512;
    private static final int MOST_STATES = 2048;
    private static final String ANY = "*";

    private record Row(int line, String inputs, String from, String to, String outputs) {}

    private final SourceFile file;
    private final Diagnostics diagnostics;
    private final Guards guards = new Guards();
    private final Bdd bdd = guards.bdd;
    private final List<Row> rows = new ArrayList<>();
    private final Map<String, Integer> numbers = new LinkedHashMap<>();
    private final Map<String, Integer> firstLines = new HashMap<>();
    private final Map<String, String> codes = new HashMap<>();
    private final Map<String, Integer> declared = new HashMap<>();
    private final Map<String, Integer> directiveLines = new HashMap<>();
    private String reset;

    private Kiss2Reader(SourceFile file, Diagnostics diagnostics) {
        this.file = file;
        this.diagnostics = diagnostics;
    }

    public static FoundMachine read(SourceFile file, Diagnostics diagnostics) {
        Kiss2Reader reader = new Kiss2Reader(file, diagnostics);
        reader.parse();
        return new FoundMachine(
                reader.bdd
                        .within(20_000_000, reader::build)
                        .orElseThrow(() -> Problem.LIMIT
                                .in(file.path(), 0, "the table's logic", "20 million steps")
                                .refusal()),
                null,
                List.of());
    }

    private BadInputException bad(int line, String message) {
        return (line == 0
                        ? Problem.BAD_STATE_TABLE.in(file.path(), 0, message)
                        : Problem.BAD_STATE_TABLE.at(file.lineRange(line), message))
                .refusal();
    }

    private void parse() {
        for (int line = 1, last = file.lineAt(file.text().length()); line <= last; line++) {
            String text = file.lineText(line)
                    .replaceFirst("(?s)#.*", "")
                    .replaceAll("\\h", " ")
                    .strip();
            if (text.startsWith(".")) {
                directive(line, text.split("\\s+"));
            } else if (!text.isEmpty()) {
                row(line, text.split("\\s+"));
            }
        }
        if (rows.isEmpty()) {
            throw bad(0, "the table has no rows");
        }
        rows.forEach(row -> number(row.from, row.line));
        rows.forEach(row -> number(row.to, row.line));
        if (numbers.isEmpty()) {
            throw bad(rows.get(0).line, "the table names no state");
        }
        if (reset != null && !numbers.containsKey(reset)) {
            throw bad(directiveLines.get(".r"), "the reset state '" + reset + "' is in no row");
        }
        checkCount(".p", rows.size(), "rows");
        checkCount(".s", numbers.size(), "states");
    }

    private void checkCount(String directive, int found, String what) {
        if (declared.getOrDefault(directive, found) != found) {
            throw bad(
                    directiveLines.get(directive),
                    "this promises " + declared.get(directive) + " " + what + ", but the table has " + found);
        }
    }

    private void directive(int line, String[] words) {
        String name = words[0].toLowerCase(Locale.ROOT);
        directiveLines.put(name, line);
        switch (name) {
            case ".i", ".o", ".p", ".s" -> {
                if (words.length != 2
                        || !words[1].matches("[0-9]{1,9}")
                        || declared.put(name, Integer.parseInt(words[1])) != null) {
                    throw bad(line, "'" + name + "' stands once, with one number");
                }
                if ((name.equals(".i") || name.equals(".o")) && declared.get(name) > MOST_COLUMNS) {
                    throw Problem.LIMIT
                            .at(file.lineRange(line), "the number of columns", MOST_COLUMNS)
                            .refusal();
                }
            }
            case ".r" -> {
                if (words.length != 2) {
                    throw bad(line, "'.r' takes the name of one state");
                }
                reset = words[1];
            }
            case ".code" -> {
                if (words.length != 3
                        || !words[2].matches("[01]{1,2048}")
                        || codes.containsValue(words[2])
                        || codes.values().stream().limit(1).anyMatch(code -> code.length() != words[2].length())) {
                    throw bad(line, "'.code' takes a state and a binary code of its own, as long as the others");
                }
                codes.put(words[1], words[2]);
            }
            case ".e",
                    ".end",
                    ".start_kiss",
                    ".end_kiss",
                    ".model",
                    ".inputs",
                    ".outputs",
                    ".ilb",
                    ".ob",
                    ".type",
                    ".latch_order" -> {}
            default -> throw bad(line, "'" + words[0] + "' is not a directive of KISS2");
        }
    }

    private void row(int line, String[] words) {
        if (!declared.containsKey(".i") || !declared.containsKey(".o")) {
            throw bad(line, "'.i' and '.o' must stand before the first row");
        }
        int from = declared.get(".i") > 0 ? 1 : 0;
        int fields = from + (declared.get(".o") > 0 ? 3 : 2);
        if (words.length != fields) {
            throw bad(
                    line,
                    "a row has " + fields + " fields (inputs, state, next state, outputs), and this one has "
                            + words.length);
        }
        Row row = new Row(
                line,
                from > 0 ? words[0] : "",
                state(words[from]),
                state(words[from + 1]),
                fields > from + 2 ? words[from + 2] : "");
        checkDigits(line, row.inputs, declared.get(".i"), "inputs");
        checkDigits(line, row.outputs, declared.get(".o"), "outputs");
        rows.add(row);
    }

    private static String state(String word) {
        return word.equals("-") || word.equals("ANY") ? ANY : word;
    }

    private void checkDigits(int line, String digits, int count, String what) {
        if (digits.length() != count || !digits.matches("[01-]*")) {
            throw bad(line, "the " + what + " must be " + count + " of the digits 0, 1 and -");
        }
    }

    private void number(String state, int line) {
        if (!state.equals(ANY) && numbers.putIfAbsent(state, numbers.size()) == null) {
            firstLines.put(state, line);
            if (numbers.size() > MOST_STATES) {
                throw Problem.LIMIT
                        .at(file.lineRange(line), "the number of states", MOST_STATES)
                        .refusal();
            }
        }
    }

    private Machine build() {
        for (int i = 0; i < declared.get(".i"); i++) {
            guards.addInput("x" + i);
        }
        List<Machine.Output> outputs = IntStream.range(0, declared.get(".o"))
                .mapToObj(
                        i -> new Machine.Output("y" + i, null, false, new int[numbers.size()], new int[numbers.size()]))
                .toList();
        List<String> encoding = encoding();
        List<Machine.State> states = new ArrayList<>();
        List<Machine.Transition> transitions = new ArrayList<>();
        Map<List<Integer>, Integer> effects = new HashMap<>();
        List<Diagnostic> gaps = new ArrayList<>();
        numbers.forEach((name, state) -> {
            List<Row> own = rows.stream()
                    .filter(row -> row.from.equals(name) || row.from.equals(ANY))
                    .toList();
            SourceRange place = file.lineRange(firstLines.get(name));
            int open = bdd.not(addTransitions(name, own, transitions));
            if (open != Bdd.FALSE) {
                BitSet example = bdd.example(open, new BitSet());
                gaps.add(Problem.PARTLY_SPECIFIED.at(
                        place,
                        "state " + name + " has no next state for "
                                + (open == Bdd.TRUE
                                        ? "any input"
                                        : "the input "
                                                + IntStream.range(0, declared.get(".i"))
                                                        .mapToObj(i -> example.get(i) ? "1" : "0")
                                                        .collect(Collectors.joining()))
                                + "; sequences and tests avoid what is unspecified"));
            }
            own.forEach(row -> addOutputs(state, row, own, outputs));
            List<Integer> effect = outputs.stream()
                    .flatMap(output -> Stream.of(output.ones()[state], output.zeros()[state]))
                    .toList();
            states.add(new Machine.State(
                    name,
                    new BigInteger(encoding.get(state), 2),
                    place,
                    effects.computeIfAbsent(effect, key -> effects.size()),
                    own.stream().map(this::guard).toList()));
        });
        gaps.forEach(diagnostics::report);
        String name = String.valueOf(file.path().getFileName()).replaceFirst("\\.[^.]*$", "");
        return new Machine(
                name,
                file.lineRange(rows.get(0).line),
                encoding.get(0).length(),
                guards,
                states,
                reset == null ? 0 : numbers.get(reset),
                transitions,
                outputs,
                null);
    }

    /** The codes that are given, or else names that are codes, or else the states' numbers in order of appearance. */
    private List<String> encoding() {
        List<String> names = List.copyOf(numbers.keySet());
        if (!codes.isEmpty()) {
            names.stream().filter(name -> !codes.containsKey(name)).findFirst().ifPresent(name -> {
                throw bad(firstLines.get(name), "state " + name + " has no '.code', but others have");
            });
            return names.stream().map(codes::get).toList();
        }
        if (names.stream()
                .allMatch(name -> name.matches("[01]{1,2048}")
                        && name.length() == names.get(0).length())) {
            return names;
        }
        int width = Math.max(1, BigInteger.valueOf(names.size() - 1).bitLength());
        return IntStream.range(0, names.size())
                .mapToObj(i -> Machine.binary(BigInteger.valueOf(i), width))
                .toList();
    }

    private int guard(Row row) {
        return bdd.product(IntStream.range(0, row.inputs.length())
                .filter(i -> row.inputs.charAt(i) != '-')
                .map(i -> 2 * i + '1' - row.inputs.charAt(i))
                .toArray());
    }

    /** Returns where the state has a next one. */
    private int addTransitions(String from, List<Row> own, List<Machine.Transition> transitions) {
        Map<Integer, Integer> ways = new TreeMap<>();
        Map<Integer, Integer> lines = new HashMap<>();
        int covered = Bdd.FALSE;
        for (Row row : own) {
            if (!row.to.equals(ANY)) {
                int to = numbers.get(row.to);
                if (bdd.meet(guard(row), bdd.andNot(covered, ways.getOrDefault(to, Bdd.FALSE)))) {
                    throw clash(
                            row,
                            own,
                            other -> !other.to.equals(ANY) && !other.to.equals(row.to),
                            "lead state " + from + " to different states");
                }
                ways.merge(to, guard(row), bdd::or);
                lines.putIfAbsent(to, row.line);
                covered = bdd.or(covered, guard(row));
            }
        }
        ways.forEach((to, guard) -> transitions.add(new Machine.Transition(
                numbers.get(from), to, guard, guards.simplify(guard), file.lineRange(lines.get(to)))));
        return covered;
    }

    private void addOutputs(int state, Row row, List<Row> own, List<Machine.Output> outputs) {
        int guard = guard(row);
        for (int i = 0; i < outputs.size(); i++) {
            Machine.Output output = outputs.get(i);
            if (row.outputs.charAt(i) != '-') {
                int[] functions = row.outputs.charAt(i) == '1' ? output.ones() : output.zeros();
                functions[state] = bdd.or(functions[state], guard);
                if (bdd.meet(output.ones()[state], output.zeros()[state])) {
                    throw clash(
                            row,
                            own,
                            other -> Identification.conflict(other.outputs, row.outputs) >= 0,
                            "give different outputs");
                }
            }
        }
    }

    private BadInputException clash(Row row, List<Row> own, Predicate<Row> differs, String how) {
        Row other = own.stream()
                .filter(differs)
                .filter(each -> bdd.meet(guard(each), guard(row)))
                .findFirst()
                .orElseThrow();
        return bad(row.line, "this row and the one on line " + other.line + " " + how + " for the same input");
    }
}
