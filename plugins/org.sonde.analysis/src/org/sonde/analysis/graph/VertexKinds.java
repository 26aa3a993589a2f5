package org.sonde.analysis.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.sonde.model.VertexKind;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;

/** Tells memories, counters, registers, ports and nets apart, in that order of precedence. */
final class VertexKinds {
    private final Set<Signal> registers = new HashSet<>();
    private final Set<Signal> counters = new HashSet<>();
    /** The values that a signal is given anywhere, to see through a next-state variable. */
    private final Map<Signal, List<Expr>> values = new HashMap<>();

    VertexKinds(Design design) {
        Set<Signal> stored = new HashSet<>();
        for (Process process : design.processes()) {
            if (process.isClocked()) {
                registers.addAll(process.body().writes());
            }
            process.body().forEach(statement -> {
                if (statement instanceof Stmt.Assign assign && assign.targets().size() == 1) {
                    Signal signal = assign.targets().get(0).signal();
                    values.computeIfAbsent(signal, unused -> new ArrayList<>()).add(assign.value());
                    if (assign.deferred()) {
                        stored.add(signal);
                    }
                }
            });
        }
        // A loop's index steps too, but only a deferred write makes it a counter.
        stored.stream()
                .filter(signal -> registers.contains(signal) && isGiven(signal, value -> steps(value, signal, true)))
                .forEach(counters::add);
    }

    VertexKind of(Signal signal) {
        if (signal.shape().isArray() && !signal.isNet()) {
            return VertexKind.MEMORY;
        }
        if (registers.contains(signal)) {
            return counters.contains(signal) ? VertexKind.COUNTER : VertexKind.REGISTER;
        }
        return signal.direction() == Signal.Direction.NONE ? VertexKind.NET : VertexKind.PORT;
    }

    private boolean isGiven(Signal signal, Predicate<Expr> test) {
        return values.getOrDefault(signal, List.of()).stream().anyMatch(test);
    }

    /** Whether a value can be the signal plus or minus a constant. */
    private boolean steps(Expr value, Signal signal, boolean throughNext) {
        Expr bare = bare(value);
        if (bare instanceof Expr.Choice choice) {
            return steps(choice.then(), signal, throughNext) || steps(choice.otherwise(), signal, throughNext);
        }
        if (bare instanceof Expr.Read next) {
            return throughNext
                    && !registers.contains(next.signal())
                    && isGiven(next.signal(), given -> steps(given, signal, false));
        }
        return bare instanceof Expr.Binary sum
                && (sum.operator() == Operator.ADD || sum.operator() == Operator.SUBTRACT)
                && (isStep(sum.left(), sum.right(), signal)
                        || sum.operator() == Operator.ADD && isStep(sum.right(), sum.left(), signal));
    }

    private static boolean isStep(Expr counter, Expr step, Signal signal) {
        return bare(counter) instanceof Expr.Read read && read.signal() == signal && bare(step) instanceof Expr.Const;
    }

    private static Expr bare(Expr value) {
        boolean resized = value instanceof Expr.Extend
                || value instanceof Expr.Slice slice
                        && slice.offset().constantIndex().orElse(-1) == 0;
        return resized ? bare(value.operands().get(0)) : value;
    }
}
