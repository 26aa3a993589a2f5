package org.sonde.rtl.wave;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Timing;

/** The declarations of a VCD file. */
public final class VcdHeader {
    private static final int MAX_VARIABLES = 10_000_000;
    private static final int MAX_DEPTH = 1000;
    private static final Pattern TIMESCALE =
            Pattern.compile("([1-9]\\d{0,5}?)(0*)(?:\\.0*)?([munpf]?s)", Pattern.CASE_INSENSITIVE);
    private static final Pattern RANGE = Pattern.compile("(.+)\\[(-?\\d{1,9}):(-?\\d{1,9})]");
    private static final Set<String> NOT_BITS = Set.of("real", "realtime", "shortreal", "string", "event");

    private final VcdInput input;
    private final List<Variable> variables = new ArrayList<>();
    private final List<Variable> parameters = new ArrayList<>();
    private final Set<String> codes = new HashSet<>();
    private final Deque<String> scopes = new ArrayDeque<>(List.of(""));
    private int tickExponent;
    private long timeFactor = 1;
    private boolean twoState;
    private boolean counterexample;

    VcdHeader(VcdInput input) {
        this.input = input;
        boolean begun = false;
        while (input.next()) {
            String keyword = input.word();
            if (!keyword.startsWith("$")) {
                if (begun && !input.wordIsCut()) {
                    throw input.refusal("expected a declaration or $enddefinitions, but found " + input.quoted());
                }
                continue;
            }
            begun = true;
            declare(keyword, wordsToEnd());
            if (keyword.equals("$enddefinitions")) {
                return;
            }
        }
        throw begun
                ? endsEarly()
                : Problem.BAD_WAVEFORM
                        .in(input.path, 0, "this is not a VCD file: it has no declarations")
                        .refusal();
    }

    private BadInputException endsEarly() {
        return input.refusal("the waveform is cut off before its first value; record it again");
    }

    private List<String> wordsToEnd() {
        List<String> words = new ArrayList<>();
        while (input.next()) {
            String word = input.word();
            if (word.equals("$end")) {
                return words;
            }
            if (words.size() < MAX_DEPTH) {
                words.add(word);
            }
        }
        throw endsEarly();
    }

    private void declare(String keyword, List<String> words) {
        switch (keyword) {
            case "$version" -> {
                counterexample = words.contains("Yosys-SMTBMC");
                twoState = counterexample || words.stream().anyMatch(word -> word.startsWith("Verilat"));
            }
            case "$timescale" -> timescale(String.join("", words));
            case "$scope" -> enter(plainName(words.subList(Math.min(1, words.size()), words.size())));
            case "$upscope" -> {
                if (scopes.size() > 1) {
                    scopes.pop();
                }
            }
            case "$var" -> variable(words);
            default -> {
                // Dates, comments and vendors' attributes say nothing about values.
            }
        }
    }

    private void enter(String name) {
        if (scopes.size() > MAX_DEPTH) {
            throw Problem.LIMIT
                    .in(input.path, input.line, "the nesting of scopes", MAX_DEPTH)
                    .refusal();
        }
        scopes.push(scopes.peek().isEmpty() ? name : scopes.peek() + "." + name);
    }

    private void timescale(String text) {
        Matcher scale = TIMESCALE.matcher(text);
        if (!scale.matches()) {
            throw input.refusal("cannot read the time scale '" + text + "'; expected one such as 1ns");
        }
        timeFactor = Long.parseLong(scale.group(1));
        tickExponent =
                Timing.exponentOf(scale.group(3)).orElseThrow() + scale.group(2).length();
    }

    private void variable(List<String> words) {
        if (words.size() < 4) {
            throw input.refusal("a $var needs a type, a width, a code and a name");
        }
        if (words.get(0).equals("port")) {
            throw input.refusal("this is an extended VCD file; record with $dumpvars, not $dumpports");
        }
        if (!words.get(1).matches("\\d{1,9}")) {
            throw input.refusal("'" + words.get(1) + "' is not a width");
        }
        if (variables.size() >= MAX_VARIABLES) {
            throw Problem.LIMIT
                    .in(input.path, input.line, "the number of variables", MAX_VARIABLES)
                    .refusal();
        }
        codes.add(words.get(2));
        int width = Integer.parseInt(words.get(1));
        // What GHDL's FST files hold of an integer is its lowest bit alone.
        if (width == 0 || width == 1 && words.get(0).equals("integer") || NOT_BITS.contains(words.get(0))) {
            return;
        }
        String name = plainName(words.subList(3, words.size()));
        Matcher ranged = RANGE.matcher(name);
        boolean integer = words.get(0).equals("integer");
        (words.get(0).equals("parameter") ? parameters : variables)
                .add(
                        ranged.matches()
                                ? new Variable(
                                        scopes.peek(),
                                        ranged.group(1),
                                        new Dimension(
                                                Integer.parseInt(ranged.group(2)), Integer.parseInt(ranged.group(3))),
                                        width,
                                        words.get(2),
                                        integer)
                                : new Variable(scopes.peek(), name, null, width, words.get(2), integer));
    }

    /** Simulators differ in spaces before an index, in its brackets, and in escaping. */
    private static String plainName(List<String> words) {
        String name = String.join("", words);
        name = name.startsWith("\\") ? name.substring(1) : name;
        return name.indexOf('(') < 0 ? name : name.replaceAll("\\((-?\\d+)\\)", "[$1]");
    }

    public List<Variable> variables() {
        return variables;
    }

    /** Those that the file marks as parameters. Some simulators record them as variables. */
    List<Variable> parameters() {
        return parameters;
    }

    /** A tick is ten to this power of a second. */
    public int tickExponent() {
        return tickExponent;
    }

    /** Whether the simulator that wrote the file knows no x or z. */
    public boolean isTwoState() {
        return twoState;
    }

    /** Whether yosys-smtbmc wrote the file. It ends with a clock edge for which it gives no values. */
    boolean isCounterexample() {
        return counterexample;
    }

    long timeFactor() {
        return timeFactor;
    }

    Set<String> codes() {
        return codes;
    }
}
