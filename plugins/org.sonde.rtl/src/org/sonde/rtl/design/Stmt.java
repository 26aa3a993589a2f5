package org.sonde.rtl.design;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.value.Value;

/** A statement. One whose range is null was made by Sonde, and is never shown to the user. */
public sealed interface Stmt {
    Stmt NOTHING = new Sequence(List.of());

    default SourceRange range() {
        return null;
    }

    default List<Stmt> children() {
        return List.of();
    }

    /** The expressions that this statement itself evaluates, without those of its children. */
    default List<Expr> expressions() {
        return List.of();
    }

    /** What this statement itself writes. */
    default List<Target> targets() {
        return List.of();
    }

    /** A copy in which each child is replaced. */
    default Stmt withChildren(UnaryOperator<Stmt> replacement) {
        return this;
    }

    static Stmt of(List<Stmt> statements) {
        List<Stmt> flat = new ArrayList<>();
        statements.forEach(
                statement -> flat.addAll(statement instanceof Sequence ? statement.children() : List.of(statement)));
        return flat.size() == 1 ? flat.get(0) : new Sequence(flat);
    }

    record Sequence(List<Stmt> children) implements Stmt {
        @Override
        public Stmt withChildren(UnaryOperator<Stmt> replacement) {
            return of(children.stream().map(replacement).toList());
        }
    }

    /**
     * Writes a value as wide as its targets, which stand most significant first. The process never waits for it.
     *
     * @param deferred the write happens after every active process has run, as a non-blocking assignment's does
     * @param delays none, one, or those for rising, falling and turning off
     */
    record Assign(List<Target> targets, Expr value, boolean deferred, List<Delay> delays, SourceRange range)
            implements Stmt {
        public static Assign of(Signal signal, Expr value, SourceRange range) {
            return new Assign(List.of(Target.whole(signal)), value, false, List.of(), range);
        }

        public Assign withTargets(List<Target> others) {
            return new Assign(others, value, deferred, delays, range);
        }

        @Override
        public List<Expr> expressions() {
            List<Expr> expressions = new ArrayList<>(List.of(value));
            targets.forEach(target -> expressions.addAll(target.indices()));
            return expressions;
        }
    }

    /** Takes the first branch only when the one-bit condition is 1. The range is that of the condition. */
    record If(Expr condition, Stmt then, Stmt otherwise, SourceRange range) implements Stmt {
        @Override
        public List<Stmt> children() {
            return List.of(then, otherwise);
        }

        @Override
        public List<Expr> expressions() {
            return List.of(condition);
        }

        @Override
        public Stmt withChildren(UnaryOperator<Stmt> replacement) {
            return new If(condition, replacement.apply(then), replacement.apply(otherwise), range);
        }
    }

    /** The digits that match anything in a case. */
    enum Wildcards {
        NONE,
        Z,
        X_AND_Z;

        /** Compares 64 bits of a selector and a label, each given as its two planes. */
        public boolean match(long bits, long unknown, long labelBits, long labelUnknown) {
            long wild =
                    this == NONE ? 0 : this == Z ? unknown & ~bits | labelUnknown & ~labelBits : unknown | labelUnknown;
            return ((bits ^ labelBits | unknown ^ labelUnknown) & ~wild) == 0;
        }
    }

    /** The range is that of the labels. */
    record Arm(List<Expr> labels, Stmt body, SourceRange range) {}

    /** Runs the first arm with a matching label. The children are the arms' bodies, then the default. */
    record Case(Expr selector, Wildcards wildcards, List<Arm> arms, Stmt otherwise, SourceRange range) implements Stmt {
        @Override
        public List<Stmt> children() {
            return Stream.concat(arms.stream().map(Arm::body), Stream.of(otherwise))
                    .toList();
        }

        @Override
        public List<Expr> expressions() {
            return Stream.concat(Stream.of(selector), arms.stream().flatMap(arm -> arm.labels().stream()))
                    .toList();
        }

        @Override
        public Stmt withChildren(UnaryOperator<Stmt> replacement) {
            List<Arm> replaced = arms.stream()
                    .map(arm -> new Arm(arm.labels(), replacement.apply(arm.body()), arm.range()))
                    .toList();
            return new Case(selector, wildcards, replaced, replacement.apply(otherwise), range);
        }
    }

    /** Repeats its body while the one-bit condition is 1. The range is that of the whole loop. */
    record Loop(Expr condition, Stmt body, SourceRange range) implements Stmt {
        @Override
        public List<Stmt> children() {
            return List.of(body);
        }

        @Override
        public List<Expr> expressions() {
            return List.of(condition);
        }

        @Override
        public Stmt withChildren(UnaryOperator<Stmt> replacement) {
            return new Loop(condition, replacement.apply(body), range);
        }
    }

    /** A statement that an {@link Exit} with the same label leaves. */
    record Labelled(int label, Stmt body) implements Stmt {
        @Override
        public List<Stmt> children() {
            return List.of(body);
        }

        @Override
        public Stmt withChildren(UnaryOperator<Stmt> replacement) {
            return new Labelled(label, replacement.apply(body));
        }
    }

    record Exit(int label, SourceRange range) implements Stmt {}

    /** Suspends the process for a time, or until one of the interrupts, which only benches have. */
    record Pause(Delay delay, List<Trigger> interrupts, SourceRange range) implements Stmt {
        public Pause(Delay delay, SourceRange range) {
            this(delay, List.of(), range);
        }

        @Override
        public List<Expr> expressions() {
            return interrupts.stream().map(Trigger::expression).toList();
        }
    }

    /** Suspends the process until an event. */
    record Await(List<Trigger> triggers, SourceRange range) implements Stmt {
        @Override
        public List<Expr> expressions() {
            return triggers.stream().map(Trigger::expression).toList();
        }
    }

    /** Fills words of a memory with constants. */
    record Load(Signal memory, SortedMap<Integer, Value> words, SourceRange range) implements Stmt {
        @Override
        public List<Target> targets() {
            return List.of(Target.whole(memory, new Expr.Const(Value.filled(32, 'x'))));
        }
    }

    /** Prints, writes a file or ends the run. Only a design that was read as a bench has any. */
    record Effect(Action action, List<Expr> expressions, SourceRange range) implements Stmt {}

    /** Something that Sonde does not understand: every output may depend on every input. */
    record Opaque(List<Signal> inputs, List<Signal> outputs, SourceRange range) implements Stmt {
        @Override
        public List<Expr> expressions() {
            return inputs.stream().<Expr>map(Expr.Read::new).toList();
        }

        @Override
        public List<Target> targets() {
            return outputs.stream().map(Target::whole).toList();
        }
    }

    /** Visits this statement and everything in it, in source order. */
    default void forEach(Consumer<Stmt> visitor) {
        visitor.accept(this);
        for (Stmt child : children()) {
            child.forEach(visitor);
        }
    }

    /** Every signal that this statement or one inside it reads. */
    default Set<Signal> reads() {
        Set<Signal> reads = new LinkedHashSet<>();
        forEach(statement -> statement.expressions().forEach(expr -> expr.forEachSignal(reads::add)));
        return reads;
    }

    /** Every signal that this statement or one inside it writes. */
    default Set<Signal> writes() {
        Set<Signal> writes = new LinkedHashSet<>();
        forEach(statement -> statement.targets().forEach(target -> writes.add(target.signal())));
        return writes;
    }
}
