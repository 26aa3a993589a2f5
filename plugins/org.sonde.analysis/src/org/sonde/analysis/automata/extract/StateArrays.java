package org.sonde.analysis.automata.extract;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;

/**
 * Finds the arrays that may hold one state for each channel, with the arrays that carry their next values. An array is
 * unpacked, packed, or a plain vector that a case cuts into equal parts.
 */
final class StateArrays {
    static final int MOST_ELEMENTS = 256;

    /** The registers that look like arrays of states, but are too long. */
    final Set<Signal> tooLong = new LinkedHashSet<>();
    /** For each array, the width of an element. A string is one element. */
    final Map<Signal, Integer> elementWidths = new LinkedHashMap<>();

    private final Map<Signal, Integer> partWidths = new HashMap<>();
    private final Map<SourceRange, Expr.Slice> selectors = new HashMap<>();
    private final Map<Signal, Set<Signal>> copies = new HashMap<>();
    private final Map<Signal, Set<BigInteger>> tested = new HashMap<>();
    private final Map<Signal, Set<BigInteger>> assigned = new HashMap<>();
    private final Set<Signal> selectedWhole = new HashSet<>();

    StateArrays(Design design, SignalSlices slices) {
        design.processes().forEach(process -> process.body().forEach(this::note));
        for (Signal signal : design.signals()) {
            if (slices.isRegister(signal) && !elementWidths.containsKey(signal)) {
                consider(signal);
            }
        }
    }

    private void note(Stmt statement) {
        if (statement instanceof Stmt.Case choice) {
            noteSelector(StateRegister.unwrapped(choice.selector()), choice.range());
            choice.arms().forEach(arm -> arm.labels().forEach(label -> noteTest(choice.selector(), label)));
        } else if (statement instanceof Stmt.Assign assign) {
            assign.targets().stream().map(Target::signal).distinct().forEach(to -> noteValue(to, assign.value()));
        }
        statement
                .expressions()
                .forEach(whole -> whole.forEach(expr -> {
                    if (expr instanceof Expr.Binary binary
                            && (binary.operator() == Operator.EQUAL || binary.operator() == Operator.IDENTICAL)) {
                        noteTest(binary.left(), binary.right());
                        noteTest(binary.right(), binary.left());
                    }
                }));
    }

    /** One case that selects on several parts of a vector stands in a loop or in a generate block. */
    private void noteSelector(Expr selector, SourceRange place) {
        if (selector instanceof Expr.Read read) {
            selectedWhole.add(read.signal());
        } else if (selector instanceof Expr.Slice slice
                && slice.operand() instanceof Expr.Read read
                && slice.width() > 1
                && read.width() % slice.width() == 0) {
            Expr.Slice earlier = place == null ? null : selectors.put(place, slice);
            if (slice.offset().constantIndex().isEmpty()
                    || earlier != null
                            && earlier.operand().equals(read)
                            && !earlier.offset()
                                    .constantIndex()
                                    .equals(slice.offset().constantIndex())) {
                partWidths.putIfAbsent(read.signal(), slice.width());
            }
        }
    }

    private void noteTest(Expr operand, Expr other) {
        Signal signal = signalOf(operand);
        if (signal != null && other instanceof Expr.Const constant) {
            add(tested, signal, constant);
        }
    }

    private void noteValue(Signal target, Expr value) {
        Signal source = signalOf(value);
        if (source != null) {
            copies.computeIfAbsent(target, key -> new LinkedHashSet<>()).add(source);
            copies.computeIfAbsent(source, key -> new LinkedHashSet<>()).add(target);
        } else if (value instanceof Expr.Const constant) {
            add(assigned, target, constant);
        } else if (value instanceof Expr.Choice choice) {
            noteValue(target, choice.then());
            noteValue(target, choice.otherwise());
        } else if (value instanceof Expr.Concat || value instanceof Expr.Slice || StateRegister.isWrapper(value)) {
            (value instanceof Expr.Concat ? value.operands() : value.operands().subList(0, 1))
                    .forEach(part -> noteValue(target, part));
        }
    }

    private static void add(Map<Signal, Set<BigInteger>> codes, Signal signal, Expr.Const constant) {
        if (constant.value().isKnown()) {
            codes.computeIfAbsent(signal, key -> new HashSet<>())
                    .add(constant.value().toInteger(false));
        }
    }

    /** The signal of which an expression is a part, or null. */
    private static Signal signalOf(Expr whole) {
        Expr expr = StateRegister.unwrapped(whole);
        return expr instanceof Expr.Slice slice
                ? signalOf(slice.operand())
                : expr instanceof Expr.Read read ? read.signal() : null;
    }

    private void consider(Signal register) {
        List<Dimension> packed = register.shape().packed();
        int width = packed.size() > 1 && !selectedWhole.contains(register)
                ? (int) packed.get(packed.size() - 1).size()
                : partWidths.getOrDefault(register, register.width());
        long elements = (long) register.words() * (register.width() / Math.max(1, width));
        if (!register.shape().isArray() && elements < 2) {
            return;
        }
        boolean string = StringJoining.isString(register);
        Set<Signal> group = new LinkedHashSet<>(List.of(register));
        Set<BigInteger> tests = new HashSet<>();
        Set<BigInteger> values = new HashSet<>();
        for (Deque<Signal> open = new ArrayDeque<>(group); !open.isEmpty(); ) {
            Signal member = open.poll();
            for (Signal copy : copies.getOrDefault(member, Set.of())) {
                boolean alike = copy.width() == register.width() && copy.words() == register.words();
                if (alike && !copy.isPrimaryInput() && group.add(copy)) {
                    open.add(copy);
                } else if (copy.width() == width && !copy.shape().isArray()) {
                    values.addAll(assigned.getOrDefault(copy, Set.of()));
                }
            }
            tests.addAll(tested.getOrDefault(member, Set.of()));
            values.addAll(assigned.getOrDefault(member, Set.of()));
        }
        boolean named = StateRegister.isCalledState(register);
        if (elements > MOST_ELEMENTS) {
            if (tests.size() > 1 && values.size() > 1) {
                tooLong.add(register);
            }
        } else if (tests.size() > 1 || values.size() > 1 && (width > 1 || named) || named && !tests.isEmpty()) {
            group.forEach(member -> elementWidths.putIfAbsent(member, string ? width * register.words() : width));
        }
    }
}
