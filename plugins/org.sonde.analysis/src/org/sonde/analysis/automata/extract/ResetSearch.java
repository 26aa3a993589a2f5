package org.sonde.analysis.automata.extract;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.sonde.analysis.automata.Bdd;
import org.sonde.analysis.automata.Guards;
import org.sonde.analysis.automata.Machine;
import org.sonde.rtl.design.Clocks;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Trigger;

/**
 * Finds the resets of one register, and its initial code. A reset is an asynchronous control, or a signal that is named
 * like one and forces a constant. Failing both, it is the outermost test of the process, if that forces a constant.
 */
final class ResetSearch {
    private static final Pattern RESET = Pattern.compile(
            "(?i)(.*_)?(sys|a?sync|[ahimps])?n?(rst|reset)_?(n|b|l|x|ni|in?|a?sync)?\\d*(_(n|i|ni|in|q|r|reg|a?sync))*");
    private static final Pattern CLEAR = Pattern.compile("(?i).*(rst|res|clr|clear|init|por).*");
    private static final long BUDGET = 500_000;

    final List<Machine.Level> resets = new ArrayList<>();
    /** The resets at rest, both where they are tested and where they come from. */
    final Map<Guards.Bit, Boolean> pins = new LinkedHashMap<>();

    final Machine.Level clock;
    /** Null if nothing sets one. */
    BigInteger initial;

    private final SignalSlices slices;
    private final StateRegister register;
    private final Set<Signal> fanOut;

    ResetSearch(SignalSlices slices, StateRegister register, Set<Signal> cone, Set<Signal> fanOut) {
        this.slices = slices;
        this.register = register;
        this.fanOut = fanOut;
        Process process = slices.of(register.signal).stream()
                .filter(Process::isClocked)
                .findFirst()
                .orElseThrow();
        List<Trigger> clocks = Clocks.of(slices.writers(register.signal).stream()
                .filter(Process::isClocked)
                .findFirst()
                .orElseThrow());
        clock = clocks.size() == 1
                ? level(clocks.get(0), false).map(this::source).orElse(null)
                : null;
        for (Trigger trigger : process.triggers()) {
            if (trigger.edge() != Trigger.Edge.ANY && !clocks.contains(trigger)) {
                level(trigger, true).ifPresent(level -> accept(level, forced(level, true)));
            }
        }
        List<Signal> named = cone.stream()
                .flatMap(member -> slices.reads(member).stream())
                .distinct()
                .filter(signal -> RESET.matcher(signal.name()).matches())
                .toList();
        named.forEach(signal -> consider(signal, false));
        if (resets.isEmpty()) {
            named.forEach(signal -> consider(signal, true));
        }
        BigInteger declared = declaredStart();
        if (resets.isEmpty()) {
            outermostTests(process.body()).stream()
                    .filter(signal -> CLEAR.matcher(signal.name()).matches())
                    .forEach(signal -> consider(signal, false));
        }
        if (resets.isEmpty()
                && declared == null
                && outermostTests(process.body()).size() == 1) {
            consider(outermostTests(process.body()).get(0), false);
        }
        initial = initial != null ? initial : declared;
    }

    private static List<Signal> outermostTests(Stmt body) {
        Set<Signal> tested = new LinkedHashSet<>();
        if (body instanceof Stmt.If branch) {
            branch.condition().forEachSignal(tested::add);
        } else if (body instanceof Stmt.Assign assign && assign.value() instanceof Expr.Choice choice) {
            choice.condition().forEachSignal(tested::add);
        } else if (body instanceof Stmt.Sequence || body instanceof Stmt.Labelled) {
            body.children().forEach(child -> tested.addAll(outermostTests(child)));
        }
        return List.copyOf(tested);
    }

    private static Optional<Machine.Level> level(Trigger trigger, boolean asynchronous) {
        Expr expr = trigger.expression();
        boolean high = trigger.edge() == Trigger.Edge.RISING;
        if (expr instanceof Expr.Unary unary && unary.operator() == Operator.NOT) {
            expr = unary.operand();
            high = !high;
        }
        long offset = expr instanceof Expr.Slice slice
                ? slice.offset().constantIndex().orElse(-1)
                : 0;
        return (expr instanceof Expr.Slice slice ? slice.operand() : expr) instanceof Expr.Read read
                        && read.word() == null
                        && offset >= 0
                        && offset < read.width()
                ? Optional.of(new Machine.Level(new Guards.Bit(read.signal(), (int) offset), high, asynchronous))
                : Optional.empty();
    }

    /** The input or register from which a level comes through wires and inverters, or the level itself. */
    private Machine.Level source(Machine.Level level) {
        Cycle cycle = new Cycle(slices, register, fanOut, Map.of());
        Guards guards = cycle.atoms.guards;
        int literal = guards.bdd
                .within(
                        BUDGET,
                        () -> guards.bdd.asLiteral(
                                guards.meaning(cycle.read(level.bit().signal(), 0)
                                        .bits()[level.bit().offset()])))
                .orElse(-1);
        Guards.Bit bit = literal < 0 ? null : guards.get(literal >> 1).bit();
        return bit == null ? level : new Machine.Level(bit, level.high() == ((literal & 1) == 0), level.asynchronous());
    }

    private void consider(Signal signal, boolean mayHold) {
        if (signal.width() != 1
                || signal.shape().isArray()
                || signal == register.signal
                || fanOut.contains(signal) && slices.isLogic(signal)) {
            return;
        }
        for (boolean high : List.of(true, false)) {
            Machine.Level level = new Machine.Level(new Guards.Bit(signal, 0), high, false);
            BigInteger code = pins.containsKey(level.bit())
                            || pins.containsKey(source(level).bit())
                    ? null
                    : forced(level, mayHold);
            if (code != null && (initial == null || initial.equals(code))) {
                accept(level, code);
            }
        }
    }

    private void accept(Machine.Level level, BigInteger code) {
        Machine.Level source = source(level);
        resets.add(source);
        pins.put(level.bit(), !level.high());
        pins.put(source.bit(), !source.high());
        initial = initial != null ? initial : code;
    }

    /** The code that a level forces from every other, or null. A reset may wait for a clock enable. */
    private BigInteger forced(Machine.Level level, boolean mayHold) {
        Map<Guards.Bit, Boolean> held = new HashMap<>(pins);
        held.put(level.bit(), level.high());
        Cycle cycle = new Cycle(slices, register, fanOut, held);
        Bdd bdd = cycle.atoms.bdd;
        return bdd.within(BUDGET, () -> {
                    Symbolic next = cycle.nextState();
                    return next.cases(
                                    cycle.atoms.guards,
                                    mayHold ? bdd.not(next.equalTo(bdd, cycle.state())) : Bdd.TRUE,
                                    1)
                            .keySet();
                })
                .flatMap(codes -> codes.stream().findFirst())
                .orElse(null);
    }

    private BigInteger declaredStart() {
        Cycle cycle = new Cycle(slices, register, fanOut, Map.of());
        return cycle.atoms
                .bdd
                .within(
                        BUDGET,
                        () -> new SymbolicRun(cycle)
                                .run(slices.initial(register.signal), register.signal)
                                .result(register.signal, 0)
                                .window(register.offset, register.width, Bdd.FALSE))
                .filter(Symbolic::isConstant)
                .map(start -> start.number(false))
                .orElse(null);
    }
}
