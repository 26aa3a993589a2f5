package org.sonde.analysis.automata;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;

/**
 * A synchronous automaton with guarded transitions. Its functions belong to its {@link Guards}, so one thread at a time
 * may work on it.
 *
 * @param name the dotted name of the state register, or a table's name
 * @param range the register's declaration, or a table's first row
 * @param wiring null for a state table
 */
public record Machine(
        String name,
        SourceRange range,
        int width,
        Guards guards,
        List<State> states,
        int initial,
        List<Transition> transitions,
        List<Output> outputs,
        Wiring wiring) {
    /**
     * @param effect states with the same number do the same to everything outside the register
     * @param branches the meanings of the rows or source branches that decide the next state; a test should take each
     */
    public record State(String name, BigInteger code, SourceRange range, int effect, List<Integer> branches) {}

    /** All the ways from one state to another, with the guard as a sum of products. */
    public record Transition(int from, int to, int guard, List<int[]> products, SourceRange range) {}

    /** One product of a transition. */
    public record Term(int from, int to, int[] literals) {}

    /**
     * One bit that the machine drives. Where neither function of a state holds, it is unspecified or depends on data.
     *
     * @param bit null in a table
     * @param registered the functions give its value after the clock
     */
    public record Output(String name, Guards.Bit bit, boolean registered, int[] ones, int[] zeros) {}

    /** A bit at a level: a reset that is active, or a clock just after its edge. */
    public record Level(Guards.Bit bit, boolean high, boolean asynchronous) {}

    /**
     * Where a machine stands in its design. The clock and the resets are traced to the inputs where wires allow.
     *
     * @param offset of the state within the register, which may be a structure
     * @param clock null if it is no plain signal
     * @param elements for each signal that stands for an element of an array, where that lies in the design
     */
    public record Wiring(
            Design design,
            Signal register,
            int offset,
            Level clock,
            List<Level> resets,
            Map<Signal, Element> elements) {
        /** Where a signal that the machine names lies in the design. */
        public Element placeOf(Signal signal) {
            return elements.getOrDefault(signal, new Element(signal, 0, 0));
        }

        /** The name in the declaration, which all elements of an array share. */
        public String declaredName() {
            return placeOf(register).signal().name();
        }
    }

    /** The bits of one word of a signal, from an offset upwards. For a string it is all the words. */
    public record Element(Signal signal, int word, int offset) {}

    public int size() {
        return states.size();
    }

    public String nameOf(int state) {
        return states.get(state).name();
    }

    public String codeOf(int state) {
        return binary(states.get(state).code(), width);
    }

    public static String binary(BigInteger code, int width) {
        String digits = code.toString(2);
        return "0".repeat(width - digits.length()) + digits;
    }

    public List<Term> terms() {
        return transitions.stream()
                .flatMap(move -> move.products().stream().map(product -> new Term(move.from(), move.to(), product)))
                .toList();
    }

    /** The transitions that leave each state. */
    public List<List<Transition>> leaving() {
        List<List<Transition>> leaving = states.stream()
                .<List<Transition>>map(state -> new ArrayList<>())
                .toList();
        transitions.forEach(move -> leaving.get(move.from()).add(move));
        return leaving;
    }

    public String guardOf(Transition move) {
        return guards.text(move.products());
    }

    /** The names of the internal data on which a guard depends. */
    public List<String> dataOf(Transition move) {
        return guards.internal(move.guard()).stream()
                .map(condition -> condition.bit() == null
                        ? condition.text()
                        : condition.bit().signal().path())
                .distinct()
                .toList();
    }

    /** Whether an output follows a condition within a clock cycle. A registered output never does. */
    public boolean isMealy() {
        return outputs.stream()
                .filter(output -> !output.registered())
                .anyMatch(output -> IntStream.range(0, size())
                        .anyMatch(state -> output.ones()[state] != Bdd.FALSE && output.zeros()[state] != Bdd.FALSE));
    }

    /** The conditions that the guards and the outputs test, as they are written. A table keeps all its columns. */
    public BitSet conditions() {
        BitSet used = guards.bdd.support(outputs.stream()
                .flatMapToInt(output -> IntStream.concat(Arrays.stream(output.ones()), Arrays.stream(output.zeros())))
                .toArray());
        terms().forEach(term -> Arrays.stream(term.literals()).forEach(literal -> used.set(literal >> 1)));
        for (int variable = 0; wiring == null && variable < guards.size(); variable++) {
            if (guards.get(variable).input()) {
                used.set(variable);
            }
        }
        return used;
    }

    /** The outputs of a state under values of the free conditions, as the digits 0, 1 and -. */
    public String response(int state, BitSet values) {
        StringBuilder digits = new StringBuilder();
        for (Output output : outputs) {
            digits.append(
                    guards.bdd.holds(guards.meaning(output.ones()[state]), values)
                            ? '1'
                            : guards.bdd.holds(guards.meaning(output.zeros()[state]), values) ? '0' : '-');
        }
        return digits.toString();
    }

    /** Cuts sets of free conditions' values until a state's outputs are constant in each. */
    public List<Integer> splitByOutputs(int state, List<Integer> cells) {
        List<Integer> parts = cells;
        for (Output output : outputs) {
            parts = guards.bdd.split(
                    guards.bdd.split(parts, guards.meaning(output.ones()[state])),
                    guards.meaning(output.zeros()[state]));
        }
        return parts;
    }
}
