package org.sonde.analysis.automata;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A seeded machine over the inputs a, b and c, which can write itself in many coding styles. */
final class RandomMachine {
    /** How the next state is chosen. */
    enum Style {
        CASE,
        SHARED_LABELS,
        IF_CHAIN,
        CONDITIONAL,
        CONCATENATION,
        REVERSED_CASE,
        FUNCTION,
        EQUATIONS
    }

    /** How the codes are spelled. */
    enum Naming {
        PARAMETER,
        MACRO,
        NUMBER,
        ENUMERATION
    }

    /** The first rule of a state that matches decides, and the last one matches everything. */
    record Rule(String cube, int to) {}

    final String register;
    final int size;
    final Style style;
    final Naming naming;
    final boolean mealy;
    final List<List<Rule>> rules = new ArrayList<>();
    final List<String> codes = new ArrayList<>();
    final int processes;
    /** Whether the module lets a simulation redirect one rule. */
    boolean mutable;

    private final int width;
    private final int reset;
    private final boolean[] lit;

    RandomMachine(String register, Style style, Naming naming, int reset, Random random) {
        this.register = register;
        this.style = style;
        this.naming = naming;
        this.reset = reset;
        size = 3 + random.nextInt(5);
        processes = 1 + random.nextInt(3);
        mealy = processes > 1 && random.nextBoolean();
        int encoding = style == Style.REVERSED_CASE || style == Style.EQUATIONS ? 0 : random.nextInt(4);
        width = encoding == 0 ? size : encoding == 3 ? 5 : 3;
        List<Integer> shuffled = IntStream.range(0, 32).boxed().collect(Collectors.toList());
        Collections.shuffle(shuffled, random);
        lit = new boolean[size];
        for (int state = 0; state < size; state++) {
            codes.add(Machine.binary(
                    BigInteger.valueOf(
                            new int[] {1 << state, state, state ^ state >> 1, shuffled.get(state)}[encoding]),
                    width));
            List<Rule> own = new ArrayList<>(List.of(new Rule(cube(random), (state + 1) % size)));
            for (int more = random.nextInt(3); more > 0; more--) {
                own.add(new Rule(cube(random), random.nextInt(size)));
            }
            own.add(new Rule("???", random.nextBoolean() ? state : random.nextInt(size)));
            rules.add(style == Style.SHARED_LABELS && state == size - 1 ? rules.get(0) : own);
            lit[state] = state == 0 || random.nextBoolean();
        }
    }

    private static String cube(Random random) {
        String cube = random.ints(3, 0, 4)
                .mapToObj(digit -> "01??".substring(digit, digit + 1))
                .collect(Collectors.joining());
        return cube.equals("???") ? cube(random) : cube;
    }

    /** The inputs are a number with a as its top bit. */
    int rule(int state, int inputs) {
        return IntStream.range(0, rules.get(state).size())
                .filter(i -> Machine.binary(BigInteger.valueOf(inputs), 3)
                        .matches(rules.get(state).get(i).cube.replace('?', '.')))
                .findFirst()
                .orElseThrow();
    }

    int next(int state, int inputs) {
        return rules.get(state).get(rule(state, inputs)).to;
    }

    String name(int state) {
        return naming == Naming.NUMBER
                ? "S" + Integer.parseInt(codes.get(state), 2)
                : register.toUpperCase(Locale.ROOT) + "_" + (char) ('A' + state);
    }

    private boolean byIndex() {
        return style == Style.REVERSED_CASE || style == Style.EQUATIONS;
    }

    private String literal(int state) {
        return byIndex() ? String.valueOf(state) : width + "'b" + codes.get(state);
    }

    private String symbol(int state) {
        return naming == Naming.NUMBER ? literal(state) : (naming == Naming.MACRO ? "`" : "") + name(state);
    }

    private String target(int state, int rule) {
        String right = symbol(rules.get(state).get(rule).to);
        return mutable ? "(mutant == " + (8 * state + rule) + " ? wrong : " + right + ")" : right;
    }

    private static String guard(String cube) {
        return cube.equals("???")
                ? "1'b1"
                : IntStream.range(0, 3)
                        .filter(i -> cube.charAt(i) != '?')
                        .mapToObj(i -> (cube.charAt(i) == '0' ? "!" : "") + "abc".charAt(i))
                        .collect(Collectors.joining(" && "));
    }

    private String each(IntFunction<String> text) {
        return IntStream.range(0, size).mapToObj(text).collect(Collectors.joining());
    }

    private String chain(int state, String assignment) {
        StringBuilder text = new StringBuilder();
        int last = rules.get(state).size() - 1;
        for (int i = 0; i < last; i++) {
            text.append("if (" + guard(rules.get(state).get(i).cube) + ") " + assignment.formatted(target(state, i))
                    + " else ");
        }
        return text + assignment.formatted(target(state, last)) + "\n";
    }

    private String conditional(int state) {
        int last = rules.get(state).size() - 1;
        return IntStream.range(0, last)
                        .mapToObj(i -> guard(rules.get(state).get(i).cube) + " ? " + target(state, i) + " : ")
                        .collect(Collectors.joining())
                + target(state, last);
    }

    private String equation(int to) {
        return "1'b0"
                + each(from -> IntStream.range(0, 8)
                        .filter(inputs -> next(from, inputs) == to)
                        .mapToObj(inputs -> " | " + register + "[" + symbol(from) + "] & {a, b, c} == " + inputs)
                        .collect(Collectors.joining()));
    }

    private String body(String to, String operator) {
        String assignment = to + operator + "%s;";
        return switch (style) {
            case CASE ->
                "case (" + register + ")\n" + each(state -> symbol(state) + ": " + chain(state, assignment))
                        + "default: " + assignment.formatted("'bx") + " endcase";
            case SHARED_LABELS ->
                "case (" + register + ")\n"
                        + each(state -> state == size - 1
                                ? ""
                                : symbol(state) + (state == 0 ? ", " + symbol(size - 1) : "") + ": "
                                        + chain(state, assignment))
                        + "endcase";
            case IF_CHAIN ->
                each(state -> "if (" + register + " == " + symbol(state) + ") begin " + chain(state, assignment)
                                + "end else ")
                        + assignment.formatted(symbol(0));
            case CONDITIONAL ->
                assignment.formatted(
                        each(state -> register + " == " + symbol(state) + " ? (" + conditional(state) + ") :\n")
                                + symbol(0));
            case CONCATENATION ->
                "casez ({" + register + ", a, b, c})\n"
                        + each(state -> IntStream.range(0, rules.get(state).size())
                                .mapToObj(i -> "{" + symbol(state) + ", 3'b"
                                        + rules.get(state).get(i).cube + "}: " + assignment.formatted(target(state, i))
                                        + "\n")
                                .collect(Collectors.joining()))
                        + "endcase";
            case REVERSED_CASE ->
                "begin " + assignment.formatted("0") + " case (1'b1)\n"
                        + each(state ->
                                register + "[" + symbol(state) + "]: " + chain(state, to + "[%s]" + operator + "1'b1;"))
                        + "endcase end";
            case FUNCTION -> assignment.formatted(register + "_step(" + register + ", a, b, c)");
            case EQUATIONS ->
                "begin " + each(state -> to + "[" + symbol(state) + "]" + operator + equation(state) + ";\n") + "end";
        };
    }

    String items() {
        String vector = "[" + (width - 1) + ":0] ";
        String next = register + "_d";
        String clocked = "always @(posedge clk"
                + List.of("", "", " or posedge r", " or negedge r").get(reset) + ") if ("
                + (reset % 2 == 0 ? "r" : "!r") + ") " + register + " <= " + (byIndex() ? "1 << " : "") + symbol(0)
                + "; else ";
        String output = register + "_y = (1'b0"
                + each(state -> lit[state] ? " || " + register + " == " + width + "'b" + codes.get(state) : "") + ")"
                + (mealy ? " && b;" : ";");
        String members =
                each(state -> ", " + name(state) + " = " + literal(state)).substring(2);
        boolean typed = naming == Naming.ENUMERATION && !byIndex();
        return (naming != Naming.ENUMERATION
                        ? ""
                        : "typedef enum " + (typed ? "logic " + vector : "") + "{" + members + "} " + register
                                + "_t;\n")
                + each(state -> naming == Naming.NUMBER || naming == Naming.ENUMERATION
                        ? ""
                        : naming == Naming.MACRO
                                ? "`define " + name(state) + " " + literal(state) + "\n"
                                : "localparam " + name(state) + " = " + literal(state) + ";\n")
                + (typed ? register + "_t " : "reg " + vector) + register + ", " + next + ";\n"
                + (style != Style.FUNCTION
                        ? ""
                        : "function " + vector + register + "_step(input " + vector + "s, input a, b, c); case (s)\n"
                                + each(state -> symbol(state) + ": " + chain(state, register + "_step = %s;"))
                                + "default: " + register + "_step = s; endcase endfunction\n")
                + (processes == 1
                        ? clocked + body(register, " <= ") + "\nalways @* " + output
                        : clocked + register + " <= " + next + ";\nalways @* begin " + next + " = " + register + ";\n"
                                + body(next, " = ") + "\n"
                                + (processes == 2 ? output + " end" : " end always @* " + output))
                + "\n";
    }

    /** The machines beside a counter, a shift register and a flag, which are none. */
    static String module(RandomMachine... machines) {
        return "module top(input clk, r, a, b, c, output reg [3:0] count, window, output reg busy"
                + Stream.of(machines)
                        .map(machine -> ", output reg " + machine.register + "_y")
                        .collect(Collectors.joining())
                + ");\n"
                + (machines[0].mutable
                        ? "integer mutant, wrong; initial if (!$value$plusargs(\"mutant=%d\", mutant) || !$value$plusargs(\"wrong=%d\", wrong)) mutant = -1;\n"
                        : "")
                + Stream.of(machines).map(RandomMachine::items).collect(Collectors.joining())
                + "always @(posedge clk) begin if (a || count == 9) count <= 0; else if (b) count <= count + 1; window <= {window[2:0], c}; if (a) busy <= 1; else if (busy && b) busy <= 0; end\nendmodule\n";
    }
}
