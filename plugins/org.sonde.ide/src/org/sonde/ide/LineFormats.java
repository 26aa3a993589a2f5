package org.sonde.ide;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;

/** Checks the form of .bench and BLIF netlists and of KISS2 state tables. */
public final class LineFormats {
    private static final int MAX_PROBLEMS = 100;
    private static final Pattern WORD = Pattern.compile("\\S+");
    private static final Pattern BENCH_WORD = Pattern.compile("[(),=]|[^\\s(),=]+");
    private static final Pattern GATE = Pattern.compile("(?i)N?AND|X?N?OR|NOT|BUFF?|DFF");

    private final List<Diagnostic> problems = new ArrayList<>();
    private final Map<String, SourceRange> driven = new HashMap<>();
    private final List<SourceRange> read = new ArrayList<>();
    /** The widths that a table's rows must have, or -1 before they are given. */
    private int inputs = -1;

    private int outputs = -1;
    private boolean hasSubcircuits;

    private LineFormats() {}

    public static boolean covers(Path file) {
        return Language.of(file)
                .filter(language ->
                        language != Language.VERILOG && language != Language.VHDL && language != Language.JSON)
                .isPresent();
    }

    /** The first hundred problems of a file that {@link #covers} accepts. */
    public static List<Diagnostic> check(SourceFile file, Progress progress) {
        Language language = Language.of(file.path()).orElseThrow();
        LineFormats checker = new LineFormats();
        List<SourceRange> words = new ArrayList<>();
        Matcher word = (language == Language.BENCH ? BENCH_WORD : WORD).matcher(file.text());
        int last = file.lineAt(file.text().length());
        for (int number = 1; number <= last && checker.problems.size() < MAX_PROBLEMS; number++) {
            progress.working("Checking a netlist");
            String line = file.lineText(number).split("#", 2)[0].stripTrailing();
            boolean continued = language == Language.BLIF && line.endsWith("\\");
            int start = file.lineRange(number).start();
            word.region(start, start + line.length() - (continued ? 1 : 0));
            while (word.find()) {
                words.add(file.range(word.start(), word.end()));
            }
            if (!continued && !words.isEmpty()) {
                switch (language) {
                    case BENCH -> checker.bench(words);
                    case BLIF -> checker.blif(words);
                    default -> checker.kiss(words);
                }
                words.clear();
            }
        }
        if (checker.problems.size() < MAX_PROBLEMS) {
            checker.endModel();
        }
        return checker.problems.stream().limit(MAX_PROBLEMS).toList();
    }

    private void bench(List<SourceRange> words) {
        String shape = words.stream()
                .map(word -> "(),=".contains(word.text()) ? word.text() : "n")
                .collect(Collectors.joining());
        String first = words.get(0).text();
        if (shape.equals("n(n)") && first.equalsIgnoreCase("INPUT")) {
            drive(words.get(2));
        } else if (shape.equals("n(n)") && first.equalsIgnoreCase("OUTPUT")) {
            read.add(words.get(2));
        } else if (shape.matches("n=n\\(n(?:,n)*+\\)")) {
            drive(words.get(0));
            if (!GATE.matcher(words.get(2).text()).matches()) {
                complain(words.get(2), "expected AND, NAND, OR, NOR, XOR, XNOR, NOT, BUFF or DFF");
            }
            for (int i = 4; i < words.size(); i += 2) {
                read.add(words.get(i));
            }
        } else {
            driven.putIfAbsent(first, words.get(0));
            complain(whole(words), "expected INPUT(net), OUTPUT(net) or net = GATE(net, ...)");
        }
    }

    private void blif(List<SourceRange> words) {
        List<SourceRange> names = words.subList(1, words.size());
        String first = words.get(0).text();
        if (!first.startsWith(".")) {
            if (inputs < 0 || words.size() != (inputs == 0 ? 1 : 2)) {
                complain(whole(words), "expected a command, or a row of the .names above");
            } else if (inputs == 0 || isCube(words.get(0), inputs)) {
                isCube(words.get(words.size() - 1), 1);
            }
            return;
        }
        inputs = -1;
        if (first.equals(".names") && names.isEmpty() || first.equals(".latch") && names.size() < 2) {
            complain(whole(words), "expected the inputs and then the output");
            return;
        }
        switch (first) {
            case ".model", ".end" -> endModel();
            case ".inputs" -> names.forEach(this::drive);
            case ".clock" -> names.forEach(name -> driven.putIfAbsent(name.text(), name));
            case ".outputs" -> read.addAll(names);
            case ".exdc" -> {
                endModel();
                hasSubcircuits = true;
            }
            case ".subckt", ".gate", ".mlatch", ".blackbox", ".conn", ".start_kiss" -> hasSubcircuits = true;
            case ".latch" -> {
                read.add(names.get(0));
                drive(names.get(1));
            }
            case ".names" -> {
                inputs = names.size() - 1;
                read.addAll(names.subList(0, inputs));
                drive(names.get(inputs));
            }
            default -> {}
        }
    }

    private void kiss(List<SourceRange> words) {
        String first = words.get(0).text();
        if (first.matches("\\.[iops]")) {
            if (words.size() != 2 || !words.get(1).text().matches("\\d{1,9}")) {
                complain(whole(words), "expected one number after " + first);
            } else if (first.equals(".i")) {
                inputs = Integer.parseInt(words.get(1).text());
            } else if (first.equals(".o")) {
                outputs = Integer.parseInt(words.get(1).text());
            }
        } else if (!first.startsWith(".")) {
            if (inputs < 0 || outputs < 0) {
                complain(whole(words), "expected .i and .o before the first row");
            } else if (words.size() != 2 + Math.min(1, inputs) + Math.min(1, outputs)) {
                complain(whole(words), "expected the inputs, the state, the next state and the outputs");
            } else if ((inputs == 0 || isCube(words.get(0), inputs)) && outputs > 0) {
                isCube(words.get(words.size() - 1), outputs);
            }
        }
    }

    private boolean isCube(SourceRange word, int width) {
        boolean fits = word.text().length() == width && word.text().matches("[01-]*+");
        if (!fits) {
            complain(word, "expected " + width + " of 0, 1 and -");
        }
        return fits;
    }

    private void drive(SourceRange net) {
        SourceRange first = driven.putIfAbsent(net.text(), net);
        if (first != null) {
            problems.add(Problem.INVALID.at(net, "'" + net.text() + "' is already driven in line " + first.line()));
        }
    }

    /** Which pins of a subcircuit drive is not known here, so a model that has one is not searched for open nets. */
    private void endModel() {
        Set<String> reported = new HashSet<>();
        read.stream()
                .filter(net -> !hasSubcircuits && !driven.containsKey(net.text()) && reported.add(net.text()))
                .limit(MAX_PROBLEMS)
                .forEach(net -> problems.add(Problem.INVALID.at(net, "nothing drives '" + net.text() + "'")));
        read.clear();
        driven.clear();
        hasSubcircuits = false;
    }

    private void complain(SourceRange place, String message) {
        problems.add(Problem.SYNTAX.at(place, message));
    }

    private static SourceRange whole(List<SourceRange> words) {
        return words.get(0).through(words.get(words.size() - 1));
    }
}
