package org.sonde.gate.function;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;

/** The bits, and the processes without a clock, that one bit of a design may depend on. The words of an array are not told apart. */
final class BitDemand {
    final Map<Signal, BitSet> bits = new TreeMap<>(Comparator.comparingInt(Signal::id));
    final BitSet processes = new BitSet();
    final Set<Signal> registers = new HashSet<>();

    private final Deque<Signal> grown = new ArrayDeque<>();

    BitDemand(Design design, Signal root, int bit) {
        Map<Signal, List<Integer>> writers = new HashMap<>();
        for (int p = 0; p < design.processes().size(); p++) {
            Process process = design.processes().get(p);
            for (Signal written : process.body().writes()) {
                if (process.isClocked()) {
                    registers.add(written);
                }
                writers.computeIfAbsent(written, signal -> new ArrayList<>()).add(p);
            }
        }
        need(root, range(bit, bit + 1));
        while (!grown.isEmpty()) {
            Signal signal = grown.pop();
            for (int p : isSource(signal) ? List.<Integer>of() : writers.getOrDefault(signal, List.of())) {
                if (visit(design.processes().get(p).body())) {
                    processes.set(p);
                }
            }
        }
    }

    boolean isSource(Signal signal) {
        return signal.isPrimaryInput() || registers.contains(signal);
    }

    /** Returns whether the statement can affect a needed bit. */
    private boolean visit(Stmt statement) {
        boolean matters = statement instanceof Stmt.Exit;
        for (Stmt child : statement.children()) {
            matters |= visit(child);
        }
        for (Target target : statement.targets()) {
            BitSet wanted = bits.getOrDefault(target.signal(), new BitSet());
            OptionalLong offset = target.offset() == null
                    ? OptionalLong.of(0)
                    : target.offset().constantIndex();
            BitSet part = offset.isPresent()
                    ? moved(wanted, -offset.getAsLong(), target.width())
                    : range(0, wanted.isEmpty() ? 0 : target.width());
            if (statement instanceof Stmt.Assign assign && assign.targets().size() == 1 && !part.isEmpty()) {
                need(assign.value(), part);
                target.indices().forEach(this::needAll);
                return true;
            }
            matters |= !part.isEmpty();
        }
        if (matters) {
            statement.expressions().forEach(this::needAll);
        }
        return matters;
    }

    private void needAll(Expr expression) {
        need(expression, range(0, expression.width()));
    }

    private void need(Expr expression, BitSet wanted) {
        if (wanted.isEmpty()) {
            return;
        }
        if (expression instanceof Expr.Read read) {
            need(read.signal(), wanted);
            read.operands().forEach(this::needAll);
        } else if (expression instanceof Expr.Slice slice
                && slice.offset().constantIndex().isPresent()) {
            need(
                    slice.operand(),
                    moved(
                            wanted,
                            slice.offset().constantIndex().getAsLong(),
                            slice.operand().width()));
        } else if (expression instanceof Expr.Concat concat) {
            int offset = concat.width();
            for (Expr part : concat.operands()) {
                offset -= part.width();
                need(part, moved(wanted, -offset, part.width()));
            }
        } else if (expression instanceof Expr.Extend extend
                && (!extend.signed() || wanted.length() <= extend.operand().width())) {
            need(extend.operand(), wanted.get(0, extend.operand().width()));
        } else if (expression instanceof Expr.Choice choice) {
            needAll(choice.condition());
            need(choice.then(), wanted);
            need(choice.otherwise(), wanted);
        } else {
            Operator operator = expression instanceof Expr.Binary binary
                    ? binary.operator()
                    : expression instanceof Expr.Unary unary ? unary.operator() : null;
            for (Expr operand : expression.operands()) {
                need(
                        operand,
                        operator == null
                                ? range(0, operand.width())
                                : switch (operator) {
                                    case AND, OR, XOR, NOT -> wanted;
                                    case ADD, SUBTRACT, MULTIPLY -> range(0, wanted.length());
                                    default -> range(0, operand.width());
                                });
            }
        }
    }

    private void need(Signal signal, BitSet wanted) {
        BitSet known = bits.computeIfAbsent(signal, key -> new BitSet());
        int before = known.cardinality();
        known.or(wanted);
        if (known.cardinality() > before) {
            grown.push(signal);
        }
    }

    private static BitSet range(int from, int to) {
        BitSet range = new BitSet();
        range.set(from, to);
        return range;
    }

    private static BitSet moved(BitSet bits, long distance, int width) {
        BitSet moved = new BitSet();
        bits.stream()
                .filter(bit -> bit + distance >= 0 && bit + distance < width)
                .forEach(bit -> moved.set((int) (bit + distance)));
        return moved;
    }
}
