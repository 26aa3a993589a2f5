package org.sonde.analysis.automata.extract;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.sonde.analysis.automata.Bdd;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.value.Value;

/** Runs the processes that write one signal on symbolic values: both sides of a branch run, and are merged. */
final class SymbolicRun {
    private static final int MOST_ROUNDS = 4096;
    private static final int MOST_INDEX_BITS = 8;

    /** @param last the value that the word is left with, which a deferred write changes too */
    private record Place(Signal signal, int word, boolean last) {}

    /** The values at the end of a branch, which are null if it left by an exit, and the condition for it. */
    private record Branch(int condition, Map<Place, Symbolic> values) {}

    private final Cycle cycle;
    private final Atoms atoms;
    private final Bdd bdd;
    private final SymbolicOperators operators;
    private final Map<Integer, List<Branch>> exits = new HashMap<>();
    private final Set<Signal> own = new HashSet<>();
    private Map<Place, Symbolic> values = new HashMap<>();
    private int path = Bdd.TRUE;
    private boolean deciding;
    private int rounds;

    SymbolicRun(Cycle cycle) {
        this.cycle = cycle;
        atoms = cycle.atoms;
        bdd = atoms.bdd;
        operators = new SymbolicOperators(atoms);
    }

    SymbolicRun run(List<Process> processes, Signal signal) {
        own.add(signal);
        deciding = cycle.register.carries(signal);
        for (Process process : processes) {
            exits.clear();
            path = Bdd.TRUE;
            run(process.body());
            List<Branch> ends = exits.values().stream().flatMap(List::stream).collect(Collectors.toList());
            ends.add(new Branch(Bdd.TRUE, values));
            values = merged(ends);
        }
        return this;
    }

    Symbolic result(Signal signal, int word) {
        return value(values, new Place(signal, word, true));
    }

    private Symbolic value(Map<Place, Symbolic> from, Place place) {
        Symbolic value = from.get(place);
        return value != null ? value : cycle.kept(place.signal, place.word);
    }

    private void run(Stmt statement) {
        if (values == null) {
            return;
        }
        if (statement instanceof Stmt.Assign assign) {
            assign(assign);
        } else if (statement instanceof Stmt.If branch) {
            int condition = of(branch.condition()).bits()[0];
            noteTest(branch.range(), List.of(branch.condition()), branch.then(), condition);
            values = merged(List.of(branch(condition, branch.then()), branch(bdd.not(condition), branch.otherwise())));
        } else if (statement instanceof Stmt.Case choice) {
            select(choice);
        } else if (statement instanceof Stmt.Loop loop) {
            loop(loop);
        } else if (statement instanceof Stmt.Labelled labelled) {
            exits.put(labelled.label(), new ArrayList<>());
            Branch rest = branch(Bdd.TRUE, labelled.body());
            List<Branch> ends = exits.remove(labelled.label());
            ends.add(rest);
            values = merged(ends);
        } else if (statement instanceof Stmt.Exit exit) {
            exits.computeIfAbsent(exit.label(), label -> new ArrayList<>()).add(new Branch(path, values));
            values = null;
        } else if (statement instanceof Stmt.Load load) {
            load.words()
                    .forEach((word, value) ->
                            values.put(new Place(load.memory(), word, true), operators.constant(value)));
        } else if (statement instanceof Stmt.Opaque block) {
            block.outputs().forEach(signal -> put(signal, 0, false, old -> atoms.free(signal, 0)));
        } else {
            statement.children().forEach(this::run);
        }
    }

    private Branch branch(int condition, Stmt body) {
        Map<Place, Symbolic> outer = values;
        int outerPath = path;
        path = bdd.and(path, condition);
        values = path == Bdd.FALSE ? null : new HashMap<>(outer);
        if (deciding) {
            cycle.branches.add(path);
        }
        run(body);
        Branch end = new Branch(condition, values);
        values = outer;
        path = outerPath;
        return end;
    }

    /** The first branch whose condition holds, among those that came to their end. */
    private Map<Place, Symbolic> merged(List<Branch> branches) {
        Map<Place, Symbolic> rest = null;
        for (int i = branches.size() - 1; i >= 0; i--) {
            Branch branch = branches.get(i);
            if (branch.values != null && rest != null) {
                Set<Place> places = new HashSet<>(rest.keySet());
                places.addAll(branch.values.keySet());
                for (Place place : places) {
                    rest.put(
                            place,
                            Symbolic.choice(bdd, branch.condition, value(branch.values, place), value(rest, place)));
                }
            } else if (branch.values != null) {
                rest = branch.values;
            }
        }
        return rest;
    }

    private void select(Stmt.Case choice) {
        Symbolic selector = of(choice.selector());
        List<Branch> branches = new ArrayList<>();
        int open = Bdd.TRUE;
        for (Stmt.Arm arm : choice.arms()) {
            int match = Bdd.FALSE;
            for (Expr label : open == Bdd.FALSE ? List.<Expr>of() : arm.labels()) {
                int hit = label instanceof Expr.Const constant
                        ? operators.matches(selector, constant.value(), choice.wildcards())
                        : operators.equal(selector, of(label), false);
                match = bdd.or(match, hit);
                if (deciding) {
                    cycle.branches.add(bdd.and(path, bdd.and(open, hit)));
                }
            }
            noteTest(
                    arm.range(),
                    choice.selector() instanceof Expr.Const ? arm.labels() : List.of(choice.selector()),
                    arm.body(),
                    bdd.and(open, match));
            if (match != Bdd.FALSE) {
                branches.add(branch(bdd.and(open, match), arm.body()));
            }
            open = bdd.andNot(open, match);
        }
        branches.add(branch(open, choice.otherwise()));
        values = merged(branches);
    }

    /** A test that a parameter, a tied input or the reset decides is not the designer's mistake. */
    private void noteTest(SourceRange range, List<Expr> tested, Stmt body, int condition) {
        if (deciding
                && cycle.isOpen()
                && range != null
                && atoms.guards.meaning(path) != Bdd.FALSE
                && body.writes().stream().anyMatch(cycle.register::carries)) {
            boolean possible = bdd.meet(atoms.guards.meaning(path), atoms.guards.meaning(condition));
            cycle.tests.merge(range, possible || tested.stream().anyMatch(this::readsConstant), Boolean::logicalOr);
        }
    }

    /** The conditions by which a value is chosen count like those of an if. */
    private void noteChoices(Expr value, Stmt.Assign assign) {
        if (value instanceof Expr.Choice choice) {
            int condition = of(choice.condition()).bits()[0];
            SourceRange place =
                    choice.places().isEmpty() ? null : choice.places().get(0);
            noteTest(place, List.of(choice.condition()), assign, condition);
            int outer = path;
            for (boolean holds : List.of(true, false)) {
                path = bdd.and(outer, holds ? condition : bdd.not(condition));
                if (path != Bdd.FALSE) {
                    noteChoices(holds ? choice.then() : choice.otherwise(), assign);
                }
            }
            path = outer;
        } else if (value instanceof Expr.Slice || StateRegister.isWrapper(value)) {
            noteChoices(value.operands().get(0), assign);
        }
    }

    private boolean readsConstant(Expr expr) {
        if (expr instanceof Expr.Const) {
            return true;
        }
        return expr instanceof Expr.Read || expr instanceof Expr.Slice
                ? Arrays.stream(of(expr).bits()).anyMatch(bit -> bit <= Bdd.TRUE)
                : expr.operands().stream()
                        .anyMatch(operand -> !(operand instanceof Expr.Const) && readsConstant(operand));
    }

    private void loop(Stmt.Loop loop) {
        List<Branch> ends = new ArrayList<>();
        int outerPath = path;
        while (values != null) {
            int condition = of(loop.condition()).bits()[0];
            if (condition != Bdd.TRUE) {
                ends.add(new Branch(bdd.andNot(path, condition), values));
            }
            if (++rounds > MOST_ROUNDS) {
                throw new Bdd.TooLarge();
            }
            values = branch(condition, loop.body()).values;
            path = bdd.and(path, condition);
        }
        path = outerPath;
        values = merged(ends);
    }

    private void assign(Stmt.Assign assign) {
        Symbolic value = valueOf(assign);
        if (deciding && cycle.isOpen() && assign.writes().stream().anyMatch(cycle.register::carries)) {
            noteChoices(assign.value(), assign);
        }
        int end = value.width();
        for (Target target : assign.targets()) {
            end -= target.width();
            Symbolic part = assign.targets().size() == 1 ? value : value.window(end, target.width(), Bdd.FALSE);
            if (cycle.register.carries(target.signal())
                    && assign.range() != null
                    && !(assign.value() instanceof Expr.Read)) {
                cycle.writes.add(new Cycle.Write(path, assign.range()));
            }
            Symbolic offset = of(target.offset());
            Symbolic index = target.word() == null ? Symbolic.bit(Bdd.FALSE) : of(target.word());
            long first = index.isConstant() ? index.number(false).longValue() : 0;
            long words = Math.min(
                    target.signal().words(),
                    index.isConstant() ? first + 1 : 1L << Math.min(index.width(), MOST_INDEX_BITS));
            for (long word = Math.max(0, first); word < words; word++) {
                int hit = index.equalTo(bdd, Symbolic.of(BigInteger.valueOf(word), index.width()));
                put(
                        target.signal(),
                        (int) word,
                        assign.deferred(),
                        old -> hit == Bdd.TRUE && target.coversWord()
                                ? part
                                : Symbolic.choice(
                                        bdd,
                                        hit,
                                        operators.select(
                                                offset, from -> old.get().with(from.longValue(), part)),
                                        old.get()));
            }
        }
    }

    /** A scratch variable whose value is too involved may have any, which must not cost the whole machine. */
    private Symbolic valueOf(Stmt.Assign assign) {
        Signal written = assign.targets().get(0).signal();
        if (own.contains(written) || cycle.register.carries(written)) {
            return of(assign.value());
        }
        int outer = path;
        Optional<Symbolic> value = bdd.within(Cycle.NET_BUDGET, () -> of(assign.value()));
        path = outer;
        return value.orElseGet(
                () -> atoms.result(atoms.name(written), assign.value().width(), new Object()));
    }

    private void put(Signal signal, int word, boolean deferred, Function<Supplier<Symbolic>, Symbolic> update) {
        for (Place place : deferred
                ? List.of(new Place(signal, word, true))
                : List.of(new Place(signal, word, false), new Place(signal, word, true))) {
            values.put(place, update.apply(() -> value(values, place)));
        }
    }

    Symbolic of(Expr expr) {
        if (expr instanceof Expr.Const constant) {
            return operators.constant(constant.value());
        } else if (expr instanceof Expr.Read read) {
            return read(read);
        } else if (expr instanceof Expr.Binary binary) {
            return binary(binary);
        } else if (expr instanceof Expr.Unary unary) {
            return operators.unary(unary, of(unary.operand()));
        } else if (expr instanceof Expr.Choice choice) {
            int condition = of(choice.condition()).bits()[0];
            return condition <= Bdd.TRUE
                    ? of(condition == Bdd.TRUE ? choice.then() : choice.otherwise())
                    : Symbolic.choice(
                            bdd,
                            condition,
                            under(condition, choice.then()),
                            under(bdd.not(condition), choice.otherwise()));
        } else if (expr instanceof Expr.Slice slice) {
            return slice(slice);
        } else if (expr instanceof Expr.Extend extend) {
            Symbolic word = of(extend.operand());
            return word.window(0, extend.width(), extend.signed() ? word.bits()[word.width() - 1] : Bdd.FALSE)
                    .named(word.text());
        }
        List<Symbolic> parts = expr.operands().stream().map(this::of).toList();
        int[] bits = new int[expr.width()];
        for (int end = bits.length, i = 0; end > 0; i++) {
            Symbolic part = parts.get(i % parts.size());
            end -= part.width();
            System.arraycopy(part.bits(), 0, bits, end, part.width());
        }
        return new Symbolic(bits, null);
    }

    /** An operand that cannot matter is not read, so that the guard of one state does not name the conditions of another. */
    private Symbolic binary(Expr.Binary binary) {
        Symbolic left = of(binary.left());
        boolean decided = binary.width() == 1
                && (binary.operator() == Operator.AND
                        ? left.bits()[0] == Bdd.FALSE
                        : binary.operator() == Operator.OR && left.bits()[0] == Bdd.TRUE);
        return decided ? left : operators.binary(binary, left, of(binary.right()));
    }

    private Symbolic under(int condition, Expr expr) {
        int outer = path;
        path = bdd.and(path, condition);
        if (deciding) {
            cycle.branches.add(path);
        }
        Symbolic value = of(expr);
        path = outer;
        return value;
    }

    private Symbolic slice(Expr.Slice slice) {
        Symbolic word = of(slice.operand());
        Symbolic offset = of(slice.offset());
        if (!offset.isConstant()) {
            return offset.variableBits() <= 4
                    ? operators.select(
                            offset,
                            from -> word.window(
                                    from.longValue(),
                                    slice.width(),
                                    word.variableBits() > 0 ? Bdd.FALSE : atoms.unknown))
                    : atoms.result(indexed(word.text(), offset), slice.width(), "slice", word, offset);
        }
        long from = offset.number(false).longValue();
        boolean plain = slice.operand() instanceof Expr.Read read
                && atoms.name(read.signal()).equals(word.text());
        return word.window(from, slice.width(), atoms.unknown)
                .named(
                        plain
                                ? word.text()
                                        + Atoms.indices(((Expr.Read) slice.operand()).signal(), from, slice.width())
                                : from == 0
                                                && (slice.operand() instanceof Expr.Binary
                                                        || word.variableBits() <= slice.width())
                                        ? word.text()
                                        : null);
    }

    private static String indexed(String name, Symbolic index) {
        return name == null ? null : name + "[" + Objects.requireNonNullElse(index.text(), "...") + "]";
    }

    private Symbolic read(Expr.Read read) {
        Signal signal = read.signal();
        Symbolic index = read.word() == null ? Symbolic.bit(Bdd.FALSE) : of(read.word());
        if (!index.isConstant() && (index.variableBits() > MOST_INDEX_BITS || cycle.slices.isRegister(signal))) {
            return atoms.result(indexed(atoms.name(signal), index), signal.width(), signal, index);
        }
        return operators.select(
                index,
                word -> word.compareTo(BigInteger.valueOf(signal.words())) < 0
                        ? read(signal, word.intValue())
                        : operators.constant(Value.filled(signal.width(), 'x')));
    }

    private Symbolic read(Signal signal, int word) {
        Symbolic value = values.get(new Place(signal, word, false));
        if (value == null) {
            return own.contains(signal) || signal.isTemporary() ? cycle.kept(signal, word) : cycle.read(signal, word);
        }
        return value.text() == null
                        && signal.width() > 4
                        && !signal.isTemporary()
                        && !cycle.register.carries(signal)
                        && !cycle.slices.isRegister(signal)
                        && value.variableBits() > 4
                ? value.named(atoms.name(signal))
                : value;
    }
}
