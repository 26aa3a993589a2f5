package org.sonde.simulation.replay;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.ExprCompiler;
import org.sonde.rtl.eval.Store;
import org.sonde.rtl.eval.Wide;

/**
 * In VHDL, 'U' = 'U' is true and 'U' = 'X' is false. Sonde has one value for both, so where logic compares two unknown
 * values, only the recording can tell the result.
 */
final class UnknownComparisons {
    private record Operands(Wide left, Wide right) {
        boolean areUnknownAndAlike() {
            return left.value().binary().contains("x") && left.value().equals(right.value());
        }
    }

    private final Design design;
    private final Store store;
    private final Map<Signal, List<Operands>> comparisons = new HashMap<>();

    UnknownComparisons(Design design, Store store) {
        this.design = design;
        this.store = store;
    }

    /** Whether the logic that assigns a signal makes such a comparison at present. */
    boolean decide(Signal signal) {
        return signal.typing() != null
                && comparisons.computeIfAbsent(signal, this::find).stream().anyMatch(Operands::areUnknownAndAlike);
    }

    private List<Operands> find(Signal signal) {
        ExprCompiler compiler = new ExprCompiler(store);
        List<Operands> found = new ArrayList<>();
        for (Process process : design.processes()) {
            if (process.isLevelSensitive() && process.body().writes().contains(signal)) {
                process.body()
                        .forEach(statement -> statement
                                .expressions()
                                .forEach(root -> root.forEach(expr -> {
                                    if (expr instanceof Expr.Binary test
                                            && test.operator() == Operator.IDENTICAL
                                            && statement.writes().contains(signal)) {
                                        found.add(
                                                new Operands(compiler.wide(test.left()), compiler.wide(test.right())));
                                    }
                                })));
            }
        }
        return found;
    }
}
