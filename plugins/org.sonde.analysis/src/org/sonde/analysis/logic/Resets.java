package org.sonde.analysis.logic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.sonde.rtl.design.Clocks;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Trigger;

/**
 * Finds the inputs that reset a design. A one-bit input is a reset when it is an asynchronous one, or when its name says so.
 * Where there is none of these, it is the input under which most registers get constants, if those are at least half of all.
 */
public final class Resets {
    private static final Pattern NAME = Pattern.compile(
            "(?i)(.*_)?(sys|n|[ahips]n?)?(rst|reset)(n|b|ni|in)?\\d*(_(n|b|l|i|ni|in|n_i|i_n|a?sync|a?sync_n))?");
    private static final Pattern LOW_NAME = Pattern.compile("(?i).*(n(rst|reset).*|(rst|reset)_?(ni?|b|l)(_.*)?|_n)");
    private static final int LONGEST_CHAIN = 64;

    /** An input at a level. */
    private record Level(Signal input, boolean high) {}

    private final Map<Signal, Expr> drivers = new HashMap<>();
    private final Map<Signal, Boolean> found = new LinkedHashMap<>();
    /** For each input, the registers that get constants while it is low, and while it is high. */
    private final Map<Signal, List<Set<Signal>>> cleared = new HashMap<>();

    private Resets() {}

    /** Each reset, and whether it is active when high. */
    public static Map<Signal, Boolean> of(Design design) {
        return new Resets().find(design);
    }

    private Map<Signal, Boolean> find(Design design) {
        for (Process process : design.processes()) {
            if (process.isLevelSensitive()
                    && process.body() instanceof Stmt.Assign assign
                    && assign.targets().size() == 1
                    && assign.targets().get(0).signal().width() == 1) {
                drivers.put(assign.targets().get(0).signal(), assign.value());
            }
        }
        Set<Signal> registers = new HashSet<>();
        for (Process process : design.processes()) {
            if (process.isClocked()) {
                registers.addAll(process.body().writes());
                noteAsynchronous(process);
                noteConditions(process.body());
            }
        }
        List<Signal> bits = design.inputs().stream()
                .filter(input -> input.width() == 1 && !input.shape().isArray())
                .toList();
        for (Signal input : bits) {
            if (NAME.matcher(input.name()).matches()) {
                int vote = clears(input, true) - clears(input, false);
                found.putIfAbsent(
                        input, vote == 0 ? !LOW_NAME.matcher(input.name()).matches() : vote > 0);
            }
        }
        if (found.isEmpty()) {
            bits.stream()
                    .max(Comparator.comparingInt(this::margin))
                    .filter(input -> margin(input) > 0 && 2 * margin(input) >= registers.size())
                    .ifPresent(input -> found.put(input, clears(input, true) > clears(input, false)));
        }
        return found;
    }

    private int margin(Signal input) {
        return Math.abs(clears(input, true) - clears(input, false));
    }

    private int clears(Signal input, boolean high) {
        return cleared.containsKey(input) ? cleared.get(input).get(high ? 1 : 0).size() : 0;
    }

    private void noteAsynchronous(Process process) {
        List<Trigger> clocks = Clocks.of(process);
        for (Trigger trigger : process.triggers()) {
            if (trigger.edge() != Trigger.Edge.ANY && !clocks.isEmpty() && !clocks.contains(trigger)) {
                for (Level level : causes(trigger.expression(), trigger.edge() == Trigger.Edge.RISING, 0)) {
                    found.put(level.input, level.high);
                }
            }
        }
    }

    private void noteConditions(Stmt statement) {
        if (statement instanceof Stmt.If branch) {
            noteBranch(branch.condition(), true, branch.then());
            noteBranch(branch.condition(), false, branch.otherwise());
        } else if (!(statement instanceof Stmt.Case)) {
            statement.children().forEach(this::noteConditions);
        }
    }

    private void noteBranch(Expr condition, boolean value, Stmt branch) {
        if (branch instanceof Stmt.Assign assign && assign.value() instanceof Expr.Const) {
            for (Level level : causes(condition, value, 0)) {
                cleared.computeIfAbsent(level.input, input -> List.of(new HashSet<>(), new HashSet<>()))
                        .get(level.high ? 1 : 0)
                        .addAll(assign.writes());
            }
        } else if (!(branch instanceof Stmt.If || branch instanceof Stmt.Case)) {
            branch.children().forEach(child -> noteBranch(condition, value, child));
        }
    }

    /** The levels of inputs each of which alone gives a condition a value. */
    private List<Level> causes(Expr expr, boolean value, int depth) {
        if (depth > LONGEST_CHAIN) {
            return List.of();
        }
        if (expr instanceof Expr.Read read && read.width() == 1 && read.word() == null) {
            Expr driver = drivers.get(read.signal());
            return read.signal().isPrimaryInput()
                    ? List.of(new Level(read.signal(), value))
                    : driver == null ? List.of() : causes(driver, value, depth + 1);
        } else if (expr instanceof Expr.Unary unary && unary.operator() == Operator.NOT && unary.width() == 1) {
            return causes(unary.operand(), !value, depth);
        } else if (expr instanceof Expr.Extend extend) {
            return causes(extend.operand(), value, depth);
        } else if (expr instanceof Expr.Binary binary) {
            if (binary.operator() == (value ? Operator.OR : Operator.AND) && binary.width() == 1) {
                // Each fork costs much depth, so that reconverging logic cannot be walked exponentially often.
                List<Level> both = new ArrayList<>(causes(binary.left(), value, depth + 12));
                both.addAll(causes(binary.right(), value, depth + 12));
                return both;
            }
            if ((binary.operator() == Operator.EQUAL || binary.operator() == Operator.IDENTICAL)
                    && binary.right() instanceof Expr.Const constant) {
                return causes(binary.left(), value == constant.value().isTrue(), depth);
            }
        }
        return List.of();
    }
}
