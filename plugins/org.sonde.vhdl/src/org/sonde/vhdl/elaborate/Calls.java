package org.sonde.vhdl.elaborate;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Parameter;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Exprs;
import org.sonde.vhdl.parse.Library;
import org.sonde.vhdl.syntax.Association;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.Subprogram;
import org.sonde.vhdl.types.Bits;
import org.sonde.vhdl.types.Builtins;
import org.sonde.vhdl.types.Fault;
import org.sonde.vhdl.types.Operand;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Type;

/** Chooses among the meanings of a name, and inlines the subprogram that is called. */
final class Calls {
    private static final int MAX_DEPTH = 1000;
    private static final int MAX_REMEMBERED = 20_000;

    /** One call that is being inlined. */
    static final class Frame {
        final String name;
        /** Null in a procedure. */
        final Type returns;

        /** Whether it is a pure function of constants, whose result may be needed as a constant. */
        boolean constant;

        boolean impure;

        private Body.Region region;
        private List<Stmt> prologue;
        private Operand result;
        private Signal holder;

        private Frame(String name, Type returns) {
            this.name = name;
            this.returns = returns;
        }

        /** Notes what one return statement gives. */
        void give(Operand given, boolean certain, boolean bench, Body body, SourceRange place) {
            boolean only = certain && !region.mayBeLeft();
            // Each return may give a string of another length.
            Operand value = bench && !only && returns.is(Standard.STRING) && returns.range() == null
                    ? given.to(Standard.TEXT)
                    : given;
            if (only || value.width() == 0) {
                result = value;
                return;
            }
            if (holder == null) {
                holder = body.temporary("result", value.width(), place);
                prologue.add(Stmt.Assign.of(
                        holder, Bits.folded(Operand.initial(value.type()).bits()), null));
                result = new Operand(value.type(), new Expr.Read(holder));
            }
            if (holder.width() != value.width()) {
                throw Fault.unsupported("a result whose length is not constant");
            }
            body.add(Stmt.Assign.of(holder, value.bits(), place));
        }
    }

    private final Context context;
    private final Expression node;
    /** The arguments whose types are their own; each is lowered once. */
    private final Map<Expression, Symbol.Named> lowered = new IdentityHashMap<>();

    Calls(Context context, Expression node) {
        this.context = context;
        this.node = node;
    }

    private static <T> Stream<T> only(Class<T> kind, Symbol.Overloads overloads) {
        return overloads.meanings().stream().filter(kind::isInstance).map(kind::cast);
    }

    Operand function(Symbol.Overloads overloads, List<Expression> arguments, Type expected) {
        List<Operand> literals = arguments.isEmpty()
                ? only(Symbol.Literal.class, overloads)
                        .map(Symbol.Literal::value)
                        .toList()
                : List.of();
        if (!literals.isEmpty()) {
            return literals.stream()
                    .filter(literal -> expected != null && expected.is(literal.type()))
                    .findFirst()
                    .orElse(literals.get(0));
        }
        Optional<Symbol.Builtin> builtin = only(Symbol.Builtin.class, overloads).findFirst();
        Symbol.Routine routine = choose(overloads, true, arguments, expected, builtin.isEmpty());
        return routine != null
                ? inline(routine, actuals(routine, arguments))
                : builtin(builtin.orElseThrow(() -> noMatch(overloads)), arguments, expected);
    }

    void procedure(Symbol.Overloads overloads, List<Expression> arguments) {
        Optional<Symbol.Builtin> builtin = only(Symbol.Builtin.class, overloads).findFirst();
        Symbol.Routine routine = choose(overloads, false, arguments, null, builtin.isEmpty());
        if (routine == null && builtin.isPresent() && context.isBench()) {
            inBench(builtin.get(), arguments).procedure();
            return;
        }
        // What only prints or ends the simulation is nothing to the design.
        if (routine == null
                && builtin.filter(known -> known.name().matches(".*write.*|stop|finish|file_close"))
                        .isPresent()) {
            return;
        }
        if (routine == null) {
            throw builtin.isPresent()
                    ? Fault.unsupported("the procedure '" + builtin.get().name() + "'")
                    : noMatch(overloads);
        }
        inline(routine, actuals(routine, arguments));
    }

    private BenchCalls inBench(Symbol.Builtin builtin, List<Expression> arguments) {
        return new BenchCalls(context, builtin.name(), arguments, context.place(node), this::argument);
    }

    /** Empty if none of the user's operators takes these operands. */
    Optional<Operand> operator(Symbol.Overloads overloads, List<Operand> operands, Type expected) {
        return preferred(
                        only(Symbol.Routine.class, overloads)
                                .filter(routine -> {
                                    List<Formal> formals =
                                            Formal.of(routine.syntax().getParameters());
                                    return formals.size() == operands.size()
                                            && IntStream.range(0, formals.size())
                                                    .allMatch(i -> takes(
                                                            routine,
                                                            formals.get(i),
                                                            operands.get(i).type()));
                                })
                                .toList(),
                        expected)
                .map(routine -> {
                    Iterator<Operand> next = operands.iterator();
                    return inline(routine, (formal, type) -> Symbol.Named.of(next.next()));
                });
    }

    private Fault noMatch(Symbol.Overloads overloads) {
        String name = Library.unitName(node);
        return overloads.meanings().isEmpty()
                ? Fault.unsupported("a call of '" + name + "', whose body is not among the sources,")
                : Fault.invalid("no '" + name + "' takes these arguments");
    }

    private Symbol.Routine choose(
            Symbol.Overloads overloads, boolean function, List<Expression> arguments, Type expected, boolean alone) {
        List<Symbol.Routine> routines = only(Symbol.Routine.class, overloads)
                .filter(routine -> routine.syntax().isFunction() == function && match(routine, arguments) != null)
                .toList();
        if (routines.size() == 1 && alone) {
            return routines.get(0);
        }
        return preferred(
                        routines.stream()
                                .filter(routine -> {
                                    Map<String, List<Formal.Actual>> actuals = match(routine, arguments);
                                    return Formal.of(routine.syntax().getParameters()).stream()
                                            .allMatch(formal -> !actuals.containsKey(formal.key())
                                                    || fits(
                                                            routine,
                                                            formal,
                                                            actuals.get(formal.key())
                                                                    .get(0)
                                                                    .value()));
                                })
                                .toList(),
                        expected)
                .orElse(null);
    }

    private Optional<Symbol.Routine> preferred(List<Symbol.Routine> routines, Type expected) {
        return routines.stream()
                .filter(routine -> expected != null
                        && routine.syntax().getResult() != null
                        && expected.is(context.in(routine.home())
                                .subtypes()
                                .mark(routine.syntax().getResult())))
                .findFirst()
                .or(() -> routines.stream().findFirst());
    }

    /** Null if the arguments do not fit by their number and names. */
    private static Map<String, List<Formal.Actual>> match(Symbol.Routine routine, List<Expression> arguments) {
        List<Formal> formals = Formal.of(routine.syntax().getParameters());
        List<Expression> misfits = new ArrayList<>();
        Map<String, List<Formal.Actual>> actuals =
                Formal.match(formals.stream().map(Formal::key).toList(), arguments, misfits::add);
        return misfits.isEmpty()
                        && formals.stream()
                                .allMatch(formal -> formal.declaration().getType() != null
                                        && (actuals.containsKey(formal.key())
                                                || formal.declaration().getValue() != null))
                ? actuals
                : null;
    }

    /** Null if it is a type that Sonde does not know. */
    private Type typeOf(Symbol.Routine routine, Formal formal) {
        try {
            return formal.declaration().getType() == null
                    ? null
                    : context.in(routine.home())
                            .subtypes()
                            .of(formal.declaration().getType());
        } catch (Fault unknown) {
            return null;
        }
    }

    private boolean takes(Symbol.Routine routine, Formal formal, Type actual) {
        Type type = typeOf(routine, formal);
        return type != null && type.accepts(actual);
    }

    private boolean fits(Symbol.Routine routine, Formal formal, Expression written) {
        Type type = typeOf(routine, formal);
        if (type == null || !Expressions.needsContext(written, context.names())) {
            return type != null && type.accepts(argument(written, null).place().type());
        }
        try {
            context.body().collect(() -> context.valueAs(written, type));
            return true;
        } catch (Fault misfit) {
            return false;
        }
    }

    private Symbol.Named argument(Expression written, Type expected) {
        Symbol.Named value = lowered.get(written);
        if (value == null) {
            value = context.at(
                    written, () -> new Names(context).object(context.resolve(written, expected), written, expected));
            if (!Expressions.needsContext(written, context.names())) {
                lowered.put(written, value);
            }
        }
        return value;
    }

    private BiFunction<Formal, Type, Symbol.Named> actuals(Symbol.Routine routine, List<Expression> arguments) {
        Map<String, List<Formal.Actual>> actuals = match(routine, arguments);
        return (formal, type) -> {
            if (!actuals.containsKey(formal.key())) {
                return Symbol.Named.of(
                        context.in(routine.home()).value(formal.declaration().getValue(), type));
            }
            Formal.Actual actual = actuals.get(formal.key()).get(0);
            if (actual.part() != null) {
                throw Fault.unsupported("an argument for part of a parameter");
            }
            return argument(actual.value(), type);
        };
    }

    private Operand builtin(Symbol.Builtin builtin, List<Expression> written, Type expected) {
        Operand result = context.isBench() ? inBench(builtin, written).function() : null;
        if (result != null) {
            return result;
        }
        List<Operand> arguments = new ArrayList<>();
        for (Expression argument : written) {
            Operand value = argument(argument instanceof Association named ? named.getValue() : argument, null)
                    .place()
                    .read();
            arguments.add(
                    argument instanceof Association named
                                    && Library.unitName(named.getChoices().get(0))
                                            .equalsIgnoreCase("arg")
                            ? 0
                            : arguments.size(),
                    value);
        }
        if (builtin.name().endsWith("_edge")
                && arguments.size() == 1
                && arguments.get(0).type().isBit()) {
            Operand now = arguments.get(0);
            Expr levels = Bits.concat(Attributes.previous(now, context, node).bits(), now.bits());
            return Operand.ofBoolean(Exprs.binary(
                    Operator.IDENTICAL, levels, Exprs.constant(2, builtin.name().startsWith("rising") ? 1 : 2)));
        }
        if (builtin.name().equals("to_unsigned")
                && !arguments.isEmpty()
                && arguments.get(0).type().isInteger()) {
            new RangeChecks(context, node).fitted(arguments.get(0), Standard.NATURAL);
        }
        result = new Builtins(builtin.name(), arguments, context.operators(), expected)
                .call(builtin.home().endsWith("numeric_bit"));
        if (result.type().is(Standard.TEXT) && !context.isBench()) {
            throw Fault.unsupported("the function '" + builtin.name() + "'");
        }
        return result;
    }

    private Operand inline(Symbol.Routine routine, BiFunction<Formal, Type, Symbol.Named> actuals) {
        Survey survey = context.shared().survey;
        Subprogram syntax = survey.calling(routine.syntax());
        Body body = context.body();
        body.step();
        if (context.isBench()
                && routine.home().find(Symbol.UserAttribute.key(Library.key(syntax.getId()), "foreign")) != null) {
            throw Fault.unsupported(
                    "a call of '" + syntax.getId().getName() + "', which is written in another language,");
        }
        if (body.calls.size() == MAX_DEPTH) {
            throw Fault.unsupported("recursion that no constant ends within " + MAX_DEPTH + " calls");
        }
        Context inside = context.in(new Namespace(routine.home(), context.names().scope));
        boolean constant = syntax.isFunction() && !syntax.isImpure();
        List<Object> call = new ArrayList<>(List.of(syntax));
        for (Formal formal : Formal.of(syntax.getParameters())) {
            Type type = inside.subtypes().of(formal.declaration().getType());
            Symbol.Named value = bound(formal, type, actuals.apply(formal, type), routine);
            if (constant
                    && value.role() == Symbol.Role.CONSTANT
                    && value.place().read().bits() instanceof Expr.Const known) {
                call.addAll(List.of(
                        value.place().type(),
                        known.value(),
                        known.origins().stream().map(Parameter::name).toList()));
            } else {
                constant = constant
                        && value.role() == Symbol.Role.CONSTANT
                        && value.place().read().isConstant();
                call.add(constant ? value.place().read() : null);
            }
            inside.names().put(formal.key(), value);
        }
        if (!constant || syntax.eContainer() instanceof Subprogram || survey.hasReplacement()) {
            return run(syntax, inside, constant);
        }
        Map<List<Object>, Operand> results = routine.home().results;
        Operand[] result = {results.get(call)};
        if (result[0] == null) {
            Stmt statements = body.collect(() -> result[0] = run(syntax, inside, true));
            body.add(statements);
            if (statements == Stmt.NOTHING
                    && result[0].isConstant()
                    && (body.calls.isEmpty() || results.size() < MAX_REMEMBERED)) {
                results.put(call, result[0]);
            }
        }
        return result[0];
    }

    private Operand run(Subprogram syntax, Context inside, boolean constant) {
        Body body = context.body();
        Frame frame = new Frame(
                syntax.getId().getName(),
                syntax.getResult() == null ? null : inside.subtypes().mark(syntax.getResult()));
        context.shared().survey.note(syntax, inside.names());
        frame.constant = constant;
        frame.impure = syntax.isImpure();
        body.calls.push(frame);
        try {
            body.frame(prologue -> body.leavable(Statements.RETURN, region -> {
                frame.prologue = prologue;
                frame.region = region;
                new Declarations(inside).addAll(syntax.getDeclarations());
                new Statements(inside).addAll(syntax.getStatements());
            }));
        } finally {
            body.calls.pop();
        }
        if (syntax.isFunction() && frame.result == null) {
            throw Fault.invalid("'" + frame.name + "' ends without returning a value");
        }
        // A later call in the same expression may change the variable that this one gives.
        return syntax.isImpure()
                        && frame.holder == null
                        && !(frame.result.bits() instanceof Expr.Read read
                                && read.signal().isTemporary())
                ? body.hold(frame.name, frame.result, context.place(node))
                : frame.result;
    }

    private Symbol.Named bound(Formal formal, Type type, Symbol.Named actual, Symbol.Routine callee) {
        Subprogram routine = callee.syntax();
        if (type.is(Standard.FILE)) {
            return actual;
        }
        boolean written = formal.direction() != Signal.Direction.INPUT;
        if (written || "signal".equals(formal.declaration().getKind())) {
            if (written && actual.role() == Symbol.Role.CONSTANT) {
                throw Fault.invalid("the parameter '" + formal.id().getName() + "' needs a signal or variable");
            }
            return actual.with(Declarations.viewed(actual.place(), type));
        }
        Operand given = actual.place().read();
        Operand fitted = new RangeChecks(context, node).fitted(given, type);
        // An integer keeps the few bits that it has.
        Operand value = type.isInteger() && given.type().isInteger() && given.width() <= type.width() ? given : fitted;
        Expr bits = value.bits() instanceof Expr.Slice slice ? slice.operand() : value.bits();
        boolean steady = bits instanceof Expr.Read
                && (routine.isFunction()
                        || actual.role() == Symbol.Role.SIGNAL && !Waits.areIn(routine, callee.home()));
        return Symbol.Named.of(
                steady
                        ? value
                        : context.body()
                                .hold(
                                        routine.getId().getName() + "."
                                                + formal.id().getName(),
                                        value,
                                        context.place(node)));
    }
}
