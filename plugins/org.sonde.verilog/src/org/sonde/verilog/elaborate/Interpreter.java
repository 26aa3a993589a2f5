package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Target;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.syntax.Assertion;
import org.sonde.verilog.syntax.Assignment;
import org.sonde.verilog.syntax.Block;
import org.sonde.verilog.syntax.Case;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.Discard;
import org.sonde.verilog.syntax.DoWhile;
import org.sonde.verilog.syntax.For;
import org.sonde.verilog.syntax.Foreach;
import org.sonde.verilog.syntax.Forever;
import org.sonde.verilog.syntax.If;
import org.sonde.verilog.syntax.Item;
import org.sonde.verilog.syntax.Jump;
import org.sonde.verilog.syntax.Labelled;
import org.sonde.verilog.syntax.Repeat;
import org.sonde.verilog.syntax.Skipped;
import org.sonde.verilog.syntax.Statement;
import org.sonde.verilog.syntax.SystemTask;
import org.sonde.verilog.syntax.While;

/** Works out constants, and runs the functions that they call. One interpreter holds the variables of one call. */
final class Interpreter implements Evaluation {
    private static final int MAX_STEPS = 1_000_000;
    private static final int MAX_DEPTH = 2_000;
    private static final int STEPS_PER_REPORT = 1 << 12;

    private final Elaboration shared;
    private final Interpreter outermost;
    private final int depth;

    /** It stands in for a call that a bench would otherwise make as it runs, and so must lose nothing of that. */
    private final boolean exact;

    private final Routine.Frame frame;
    private final Map<Signal, Map<Long, Expr.Const>> values = new HashMap<>();
    private int steps;

    /** The name of the block that is being left, or "return", "break" or "continue"; otherwise null. */
    private String leaving;

    /** For a call in a procedure whose arguments are constant. */
    Interpreter(Elaboration shared) {
        this(shared, shared.bench != null);
    }

    Interpreter(Elaboration shared, boolean exact) {
        this.exact = exact;
        this.shared = shared;
        this.outermost = this;
        this.depth = 0;
        this.frame = null;
    }

    private Interpreter(Interpreter caller, Routine.Frame frame) {
        this.exact = caller.exact;
        this.shared = caller.shared;
        this.outermost = caller.outermost;
        this.depth = caller.depth + 1;
        this.frame = frame;
    }

    @Override
    public Expr read(Symbol.Variable variable, Expr word, SourceRange place) {
        return stored(variable.signal(), word, place);
    }

    private Map<Long, Expr.Const> wordsOf(Signal signal, SourceRange place) {
        if (frame == null || !signal.isTemporary()) {
            throw Problem.NOT_CONSTANT.at(place).refusal();
        }
        return values.computeIfAbsent(signal, key -> new HashMap<>());
    }

    private Expr.Const stored(Signal signal, Expr word, SourceRange place) {
        Expr.Const value = wordsOf(signal, place)
                .get(word == null ? 0 : word.constantIndex().orElse(-1));
        return value != null
                ? value
                : Exprs.filled(signal.width(), signal.shape().twoState() ? '0' : 'x');
    }

    @Override
    public Expr unlessFalse(Expr condition, Supplier<Expr> operand) {
        return operand.get();
    }

    @Override
    public Expr call(Routine function, List<Expr> arguments, List<Destination> outputs, SourceRange place) {
        if (!function.syntax.isFunction()) {
            throw Problem.INVALID
                    .at(place, "a constant function cannot do this")
                    .refusal();
        }
        if (depth == MAX_DEPTH) {
            throw Problem.LIMIT
                    .at(place, "the depth of constant function calls", MAX_DEPTH)
                    .refusal();
        }
        Routine.Frame called = function.signature();
        Interpreter callee = new Interpreter(this, called);
        for (int i = 0; i < arguments.size(); i++) {
            if (arguments.get(i) != null) {
                callee.store(Destination.whole(called.arguments().get(i)), arguments.get(i), place);
            }
        }
        callee.runBlock(
                function.syntax.getDeclarations(),
                function.syntax.getStatements(),
                new Expressions(called.names(), callee));
        for (int i = 0; i < outputs.size(); i++) {
            Symbol.Variable output = called.arguments().get(i);
            if (outputs.get(i) != null) {
                store(
                        outputs.get(i),
                        outputs.get(i)
                                .fit(
                                        Operand.stored(
                                                output.type(), () -> callee.stored(output.signal(), null, place)),
                                        place),
                        place);
            }
        }
        if (called.result() == null) {
            return null;
        }
        Expr.Const result = callee.stored(called.result().signal(), null, place);
        List<Expr> sources = new ArrayList<>(arguments);
        sources.add(result);
        return new Expr.Const(result.value(), Exprs.origins(sources));
    }

    private void store(Destination destination, Expr value, SourceRange place) {
        if (!(value instanceof Expr.Const)) {
            throw Problem.NOT_CONSTANT.at(place).refusal();
        }
        int top = value.width();
        for (Target target : destination.targets()) {
            top -= target.width();
            Expr.Const before = stored(target.signal(), target.word(), place);
            if (target.isStatic()
                    && target.staticWord() >= 0
                    && target.staticWord() < target.signal().shape().words()) {
                Expr.Const part = (Expr.Const) Exprs.slice(value, top, target.width());
                wordsOf(target.signal(), place)
                        .put(
                                target.staticWord(),
                                target.coversWord()
                                        ? part
                                        : new Expr.Const(
                                                before.value().with(target.staticOffset(), part.value()),
                                                Exprs.origins(List.of(before, part))));
            }
        }
    }

    private void assign(Destination destination, Operand value, EObject node) {
        store(destination, destination.fit(value, shared.place(node)), shared.place(node));
    }

    private void initialise(Declarator declarator, Expressions expressions) {
        Destination destination = Destination.whole(Blocks.variableOf(declarator, expressions.names));
        assign(destination, expressions.to(destination, declarator.getValue()), declarator);
    }

    private void runBlock(List<Item> declarations, List<Statement> statements, Expressions expressions) {
        if (!declarations.isEmpty()) {
            Blocks.initialised(declarations).forEach(declarator -> initialise(declarator, expressions));
        }
        for (int i = 0; i < statements.size() && leaving == null; i++) {
            run(statements.get(i), expressions);
        }
    }

    private void run(Statement statement, Expressions outer) {
        if (statement == null) {
            return;
        }
        step(statement);
        Namespace inside = outer.names.inside(statement);
        Expressions expressions = inside == outer.names ? outer : new Expressions(inside, this);
        if (statement instanceof Assignment assignment
                && assignment.getOperator() != null
                && !assignment.getOperator().equals("<=")) {
            Destination destination = Destination.of(assignment.getTarget(), expressions);
            assign(destination, expressions.assignedBy(assignment, destination), assignment);
        } else if (statement instanceof Assignment call && call.getOperator() == null) {
            expressions.enable(call.getTarget());
        } else if (statement instanceof Discard discard) {
            expressions.enable(discard.getCall());
        } else if (statement instanceof Block block) {
            runBlock(block.getDeclarations(), block.getStatements(), expressions);
            arriveAt(block.getName());
        } else if (statement instanceof If branch) {
            run(expressions.holds(branch.getCondition()) ? branch.getThen() : branch.getOtherwise(), expressions);
        } else if (statement instanceof Case selection) {
            int arm = CaseOperands.of(selection, expressions).chosenArm(selection.getSelector(), expressions);
            run(arm < 0 ? null : selection.getArms().get(arm).getBody(), expressions);
        } else if (statement instanceof Jump jump) {
            if (jump.getValue() != null && frame.result() != null) {
                assign(
                        Destination.whole(frame.result()),
                        expressions.of(jump.getValue(), frame.result().type()),
                        jump);
            }
            leaving = jump.getScope() == null
                    ? jump.getKind()
                    : Expressions.lastSegment(jump.getScope()).getName();
        } else if (statement instanceof Labelled labelled) {
            run(labelled.getBody(), expressions);
        } else if (exact && (statement instanceof SystemTask || statement instanceof Assertion)) {
            throw Problem.NOT_CONSTANT.at(shared.place(statement)).refusal();
        } else if (statement instanceof Skipped skipped) {
            throw shared.library.places().gapOf(skipped).cause().refusal();
        } else if (!Statements.hasNoEffect(statement)) {
            runLoop(statement, expressions);
        }
    }

    private void runLoop(Statement statement, Expressions expressions) {
        if (statement instanceof For loop) {
            Loops.variablesOf(loop).stream()
                    .filter(declarator -> declarator.getValue() != null)
                    .forEach(declarator -> initialise(declarator, expressions));
            run(loop.getStart(), expressions);
            loop.getMoreStarts().forEach(start -> run(start, expressions));
            repeat(
                    round -> loop.getCondition() == null || expressions.holds(loop.getCondition()),
                    loop.getBody(),
                    loop,
                    expressions);
        } else if (statement instanceof Foreach loop) {
            runForeach(loop, Loops.indicesOf(loop, expressions), expressions);
            arriveAt("break");
        } else if (statement instanceof While loop) {
            repeat(round -> expressions.holds(loop.getCondition()), loop.getBody(), null, expressions);
        } else if (statement instanceof DoWhile loop) {
            repeat(round -> round == 0 || expressions.holds(loop.getCondition()), loop.getBody(), null, expressions);
        } else if (statement instanceof Repeat loop) {
            Real given = expressions.of(loop.getCount()).toReal(shared.place(loop));
            double count = new Real(expressions.required(given.bits(), loop.getCount())).value();
            repeat(round -> round + 0.5 <= count, loop.getBody(), null, expressions);
        } else if (statement instanceof Forever loop) {
            repeat(round -> true, loop.getBody(), null, expressions);
        } else {
            throw shared.invalid(statement, "a constant function cannot do this");
        }
    }

    private void runForeach(Foreach loop, List<Loops.Index> indices, Expressions expressions) {
        if (indices.isEmpty()) {
            run(loop.getBody(), expressions);
            arriveAt("continue");
            return;
        }
        Dimension range = indices.get(0).range();
        for (long i = 0; i < range.size() && leaving == null; i++) {
            store(
                    Destination.whole(indices.get(0).variable()),
                    Exprs.constant(32, range.left() + (range.ascending() ? i : -i)),
                    shared.place(loop));
            runForeach(loop, indices.subList(1, indices.size()), expressions);
        }
    }

    /** @param stepping null for a loop without steps */
    private void repeat(IntPredicate goesOn, Statement body, For stepping, Expressions expressions) {
        for (int round = 0; leaving == null && goesOn.test(round); round++) {
            run(body, expressions);
            arriveAt("continue");
            if (leaving == null && stepping != null) {
                run(stepping.getStep(), expressions);
                stepping.getMoreSteps().forEach(step -> run(step, expressions));
            }
        }
        arriveAt("break");
    }

    private void arriveAt(String name) {
        leaving = leaving == null || leaving.equals(name) ? null : leaving;
    }

    private void step(Statement statement) {
        if (++outermost.steps % STEPS_PER_REPORT == 0) {
            shared.progress.working("Elaborating");
        }
        if (outermost.steps > MAX_STEPS) {
            throw Problem.LIMIT
                    .at(shared.place(statement), "the work of this constant function", MAX_STEPS + " statements")
                    .refusal();
        }
    }
}
