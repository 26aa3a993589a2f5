package org.sonde.verilog.elaborate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Scope;
import org.sonde.rtl.design.Shape;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.syntax.Expression;

/** The statements of one process, as they are made. Calls become statements before the one that uses their value. */
final class Body implements Evaluation {
    private static final int MAX_CALLS = 100_000;

    /** In a bench, recursion is inlined until it is this deep, or has branched into this many calls. */
    private static final int MAX_RECURSION = 100;

    private static final int MAX_RECURSIVE_CALLS = 2048;

    /** Something that a jump can leave. It gets its label when one does. */
    private static final class Leavable {
        private List<String> names;
        private int label = -1;
    }

    final Threads threads;

    /** Those of the procedure, which keep the history for {@code $past}; null outside one. */
    Assertions assertions;

    private final Elaboration shared;
    private final Scope scope;
    private final Deque<Routine> calling = new ArrayDeque<>(0);
    private List<Stmt> statements = new ArrayList<>();
    private Deque<Leavable> leavables = new ArrayDeque<>(0);
    private Set<Signal> read = new LinkedHashSet<>();
    private Symbol.Variable result;
    private int calls;
    private long recursiveCalls = 1;
    private boolean inProcedure;

    Body(Namespace names) {
        this.shared = names.shared;
        this.scope = names.scope;
        this.threads = new Threads(this, names);
    }

    /** Only procedures share the variables of a static routine; a driver would be woken by every other call. */
    void beginProcedure() {
        inProcedure = true;
    }

    /** What some work adds, as the statement of another process, from which no jump leads here. */
    Stmt apart(Runnable work) {
        Deque<Leavable> outer = leavables;
        leavables = new ArrayDeque<>(0);
        try {
            return collect(work);
        } finally {
            leavables = outer;
        }
    }

    boolean isInCall() {
        return !calling.isEmpty();
    }

    void add(Stmt statement) {
        statements.add(statement);
    }

    /** What some work adds, as one statement that is not added yet. */
    Stmt collect(Runnable work) {
        List<Stmt> outer = statements;
        statements = new ArrayList<>();
        try {
            work.run();
            return statements.isEmpty()
                    ? Stmt.NOTHING
                    : statements.size() == 1 && statements.get(0) instanceof Stmt.Assign only
                            ? only
                            : Stmt.of(statements);
        } finally {
            statements = outer;
        }
    }

    /** A value, and the statements that must run before it is used. */
    record Prepared(Stmt calls, Expr value) {}

    Prepared prepare(Supplier<Expr> work) {
        Expr[] value = new Expr[1];
        Stmt before = collect(() -> value[0] = work.get());
        return new Prepared(before, value[0]);
    }

    /** The signals that some work reads, to which {@code @*} is sensitive. What a called routine reads is not among them. */
    Set<Signal> readsOf(Runnable work) {
        Set<Signal> outer = read;
        read = new LinkedHashSet<>();
        try {
            work.run();
            return read;
        } finally {
            outer.addAll(read);
            read = outer;
        }
    }

    /** Runs work whose reads of some signals do not count. */
    void ignoringReads(Set<Signal> signals, Runnable work) {
        List<Signal> unread =
                signals.stream().filter(signal -> !read.contains(signal)).toList();
        work.run();
        unread.forEach(read::remove);
    }

    void noteReads(Collection<Signal> signals) {
        signals.stream().filter(signal -> !signal.isTemporary()).forEach(read::add);
    }

    /** A temporary that holds the value from now on. */
    Signal hold(String name, Expr value, boolean signed, SourceRange place) {
        Signal temporary = shared.temporaries.temporary(scope, name, Shape.vector(value.width(), signed), place);
        add(Stmt.Assign.of(temporary, value, place));
        return temporary;
    }

    /** A blocking assignment. */
    void assign(Destination destination, Operand value, SourceRange place) {
        add(new Stmt.Assign(
                destination.ofSignals(place).targets(),
                destination.fit(value.in(shared), place),
                false,
                List.of(),
                place));
    }

    /** A blocking assignment to a whole variable. */
    void assign(Symbol.Variable variable, Expression value, Expressions expressions, SourceRange place) {
        assign(Destination.whole(variable), expressions.of(value, variable.type()), place);
    }

    /** Adds statements that a jump to one of the names leaves. */
    void leavable(List<String> names, Runnable work) {
        Leavable leavable = new Leavable();
        leavable.names = names;
        leavables.push(leavable);
        try {
            Stmt inside = collect(work);
            add(leavable.label < 0 ? inside : new Stmt.Labelled(leavable.label, inside));
        } finally {
            leavables.pop();
        }
    }

    /** Null if nothing of that name encloses the jump. */
    Stmt exit(String name, SourceRange place) {
        for (Leavable leavable : leavables) {
            if (leavable.names.contains(name)) {
                leavable.label = leavable.label < 0 ? shared.design.newLabel() : leavable.label;
                return new Stmt.Exit(leavable.label, place);
            }
        }
        return null;
    }

    /** The result of the function that is being inlined, or null. */
    Symbol.Variable result() {
        return result;
    }

    @Override
    public Expr read(Symbol.Variable variable, Expr word, SourceRange place) {
        if (variable.isReal() && shared.bench == null) {
            throw Problem.UNSUPPORTED.at(place, "a real variable").refusal();
        }
        if (calling.isEmpty() && !variable.signal().isTemporary()) {
            read.add(variable.signal());
        }
        return new Expr.Read(variable.signal(), word);
    }

    @Override
    public Expr unlessFalse(Expr condition, Supplier<Expr> operand) {
        Prepared prepared = prepare(operand);
        if (prepared.calls() != Stmt.NOTHING) {
            add(new Stmt.If(
                    Exprs.binary(Operator.IDENTICAL, condition, Exprs.constant(1, 0)),
                    Stmt.NOTHING,
                    prepared.calls(),
                    null));
        }
        return prepared.value();
    }

    @Override
    public Expr call(Routine function, List<Expr> arguments, List<Destination> outputs, SourceRange place) {
        if (function.signature().result() != null
                && outputs.stream().allMatch(Objects::isNull)
                && arguments.stream().allMatch(Expr.Const.class::isInstance)
                && !function.mustRun()) {
            try {
                Expr value = new Interpreter(shared).call(function, arguments, outputs, place);
                // An unknown result may come from a variable that an earlier call has set.
                if (!inProcedure
                        || !function.sharesFrame()
                        || ((Expr.Const) value).value().isKnown()) {
                    return value;
                }
            } catch (BadInputException e) {
                // It reads signals, or is wrong in a way that inlining will report.
                if (e.diagnostic().problem() == Problem.LIMIT) {
                    throw e;
                }
            }
        }
        Routine.Frame frame = inline(function, arguments, outputs, place);
        for (int i = 0; i < outputs.size(); i++) {
            Symbol.Variable output = frame.arguments().get(i);
            if (outputs.get(i) != null && !function.isReference(i)) {
                assign(
                        outputs.get(i),
                        shared.bench == null
                                ? Operand.of(
                                        read(output, null, place), output.type().signed())
                                : Operand.stored(output.type(), () -> read(output, null, place)),
                        place);
            }
        }
        Expr value = frame.result() == null ? null : read(frame.result(), null, place);
        // The next call in the same expression would overwrite a shared result.
        return value != null && inProcedure && function.sharesFrame()
                ? new Expr.Read(hold(function.name(), value, false, place))
                : value;
    }

    /** @param arguments null for an output */
    private Routine.Frame inline(Routine routine, List<Expr> arguments, List<Destination> outputs, SourceRange place) {
        if (calling.contains(routine) && shared.bench == null) {
            throw Problem.UNSUPPORTED
                    .at(place, "recursion on values that are not constant")
                    .refusal();
        }
        if (++calls > MAX_CALLS) {
            throw Problem.LIMIT
                    .at(place, "the number of calls in one process", MAX_CALLS)
                    .refusal();
        }
        shared.progress.working("Elaborating");
        Routine.Frame frame = inProcedure && routine.sharesFrame()
                ? routine.staticFrame()
                : routine.newFrame(shared.temporaries, scope);
        long branched =
                calling.contains(routine) ? recursiveCalls * Math.max(1, routine.callsOf(calling)) : recursiveCalls;
        if (calling.contains(routine) && (calling.size() >= MAX_RECURSION || branched > MAX_RECURSIVE_CALLS)) {
            add(Refusal.at(place, "recursion that is more than " + calling.size() + " calls deep"));
            return frame;
        }
        if (routine.isAutomatic()) {
            forget(frame, routine);
        }
        for (int i = 0; i < arguments.size(); i++) {
            if (routine.isReference(i)) {
                refer(frame, i, outputs.get(i), place);
            } else if (arguments.get(i) != null) {
                Symbol.Variable formal = frame.arguments().get(i);
                Expr actual = arguments.get(i);
                assign(
                        Destination.whole(formal),
                        shared.bench == null ? Operand.of(actual, false) : Operand.stored(formal.type(), () -> actual),
                        place);
            }
        }
        Deque<Leavable> outerLeavables = leavables;
        Symbol.Variable outerResult = result;
        leavables = new ArrayDeque<>(0);
        result = frame.result();
        long outerCalls = recursiveCalls;
        recursiveCalls = branched;
        calling.push(routine);
        try {
            leavable(
                    List.of(routine.name(), "return"),
                    () -> threads.scoped(
                            frame.names(),
                            routine.name(),
                            () -> new Statements(frame.names(), this)
                                    .block(routine.syntax.getDeclarations(), routine.syntax.getStatements())));
        } finally {
            calling.pop();
            recursiveCalls = outerCalls;
            result = outerResult;
            leavables = outerLeavables;
        }
        return frame;
    }

    private static void refer(Routine.Frame frame, int argument, Destination actual, SourceRange place) {
        Symbol.Variable formal = frame.arguments().get(argument);
        Target whole = actual.targets().get(0);
        if (actual.targets().size() > 1
                || whole.word() != null
                || !whole.coversWord()
                || whole.width() != formal.signal().width()) {
            throw Problem.UNSUPPORTED
                    .at(place, "a 'ref' argument that is an array or a part of a variable")
                    .refusal();
        }
        frame.names().rebind(frame.argumentNames().get(argument), Symbol.Variable.of(whole.signal(), formal.type()));
    }

    /** The variables of an automatic routine start afresh in every call. */
    private void forget(Routine.Frame frame, Routine routine) {
        for (Symbol symbol : frame.names().resolveAll()) {
            if (symbol instanceof Symbol.Variable variable
                    && (shared.bench != null
                            || !variable.isReal() && !variable.signal().shape().isArray())
                    && !routine.isShared(variable)
                    && (variable.direction() == Signal.Direction.NONE
                            || variable.direction() == Signal.Direction.OUTPUT)) {
                forget(variable.signal());
            }
        }
    }

    /** Gives a variable the value with which its type starts. */
    void forget(Signal signal) {
        Expr start = Exprs.filled(signal.width(), signal.shape().twoState() ? '0' : 'x');
        if (!signal.shape().isArray()) {
            add(Stmt.Assign.of(signal, start, null));
            return;
        }
        Signal index = shared.temporaries.temporary(scope, "word", Shape.vector(32, false), signal.range());
        Expr word = new Expr.Read(index);
        add(Stmt.Assign.of(index, Exprs.constant(32, signal.words()), null));
        add(new Stmt.Loop(
                Exprs.truth(word),
                Stmt.of(List.of(
                        Stmt.Assign.of(index, Exprs.binary(Operator.SUBTRACT, word, Exprs.constant(32, 1)), null),
                        new Stmt.Assign(List.of(Target.whole(signal, word)), start, false, List.of(), null))),
                null));
    }
}
