package org.sonde.verilog.elaborate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;
import org.sonde.verilog.syntax.Assignment;
import org.sonde.verilog.syntax.Binary;
import org.sonde.verilog.syntax.Concatenation;
import org.sonde.verilog.syntax.Conditional;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Fill;
import org.sonde.verilog.syntax.Group;
import org.sonde.verilog.syntax.MinTypMax;
import org.sonde.verilog.syntax.NumberLiteral;
import org.sonde.verilog.syntax.RealLiteral;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Segment;
import org.sonde.verilog.syntax.StringLiteral;
import org.sonde.verilog.syntax.SystemCall;
import org.sonde.verilog.syntax.Unary;

/** Turns the expressions of one namespace into operands. */
final class Expressions {
    final Namespace names;
    final Elaboration shared;
    private final Evaluation evaluation;

    Expressions(Namespace names, Evaluation evaluation) {
        this.names = names;
        this.shared = names.shared;
        this.evaluation = evaluation;
    }

    static Expressions constants(Namespace names) {
        return new Expressions(names, new Interpreter(names.shared));
    }

    Operand of(Expression expression) {
        Operand operand = possiblyEmpty(expression);
        if (operand.width() == 0) {
            throw shared.invalid(
                    expression, "a replication of 0 copies may stand only beside other parts of a concatenation");
        }
        return operand;
    }

    Expr.Const constant(Expression expression) {
        return required(of(expression).selfDetermined(), expression);
    }

    Expr.Const required(Expr value, Expression source) {
        if (value instanceof Expr.Const constant) {
            return constant;
        }
        throw Problem.NOT_CONSTANT.at(shared.place(source)).refusal();
    }

    boolean holds(Expression condition) {
        return required(of(condition).truth(), condition).value().isTrue();
    }

    /** A bound, count or index. As in simulators, 32 bits are read as an integer even where they are unsigned. */
    int integer(Expression expression) {
        Operand operand = of(expression);
        Value value = required(operand.selfDetermined(), expression).value();
        if (!value.isKnown()) {
            throw shared.invalid(expression, "this must be a number, but it holds x or z");
        }
        BigInteger number = value.toInteger(operand.signed() || operand.width() >= 32);
        if (number.bitLength() > 31) {
            throw shared.invalid(expression, "this number does not fit in an integer");
        }
        return number.intValue();
    }

    /** The right side of an assignment, with the operator of {@code +=} and its like applied. */
    Operand assignedBy(Assignment assignment) {
        String operator = assignment.getOperator();
        if (operator.equals("=") || operator.equals("<=")) {
            return of(assignment.getValue());
        }
        Operand right =
                assignment.getValue() == null ? Operand.of(Exprs.constant(32, 1), true) : of(assignment.getValue());
        return Operators.binary(
                operator.substring(0, operator.length() - 1),
                of(assignment.getTarget()),
                right,
                shared.place(assignment));
    }

    private Operand possiblyEmpty(Expression expression) {
        if (expression instanceof Reference reference) {
            return reference(reference);
        }
        if (expression instanceof NumberLiteral number) {
            return shared.number(number);
        }
        if (expression instanceof Binary binary) {
            return binary(binary);
        }
        if (expression instanceof Unary unary) {
            return Operators.unary(unary.getOperator(), of(unary.getOperand()), shared.place(unary));
        }
        if (expression instanceof Group group) {
            return possiblyEmpty(group.getInner());
        }
        if (expression instanceof Conditional conditional) {
            return conditional(conditional);
        }
        if (expression instanceof Concatenation concatenation) {
            return concatenation(concatenation);
        }
        if (expression instanceof SystemCall call) {
            return new SystemFunctions(this, call).result();
        }
        if (expression instanceof Fill fill) {
            return Literals.fill(fill);
        }
        if (expression instanceof StringLiteral string) {
            return Literals.string(string, shared.place(string));
        }
        if (expression instanceof RealLiteral real) {
            return Literals.real(real, names.settings.timescale());
        }
        if (expression instanceof MinTypMax choice) {
            return of(choice.getTypical());
        }
        throw shared.invalid(expression, "a sequence may stand only in an assertion");
    }

    private Operand binary(Binary binary) {
        String operator = binary.getOperator();
        Operand left = of(binary.getLeft());
        Operand right = of(binary.getRight());
        if (evaluation instanceof Interpreter && (operator.equals("&&") || operator.equals("||"))) {
            // Recursive constant functions count on the right side being left alone.
            return Operand.closed(1, false, () -> {
                Expr.Const first = (Expr.Const) left.truth();
                boolean decides = operator.equals("&&")
                        ? first.value().isZero()
                        : first.value().isTrue();
                return decides
                        ? first
                        : Operators.binary(operator, Operand.of(first, false), right, null)
                                .selfDetermined();
            });
        }
        return Operators.binary(operator, left, right, shared.place(binary));
    }

    private Operand conditional(Conditional choice) {
        Operand condition = of(choice.getCondition());
        Operand then = of(choice.getThen());
        Operand otherwise = of(choice.getOtherwise());
        if (then.isReal() || otherwise.isReal()) {
            return Operand.ofReal(() -> {
                Real test = Operand.of(condition.truth(), false).toReal(shared.place(choice));
                return (test.value() != 0 ? then : otherwise)
                        .toReal(shared.place(choice))
                        .combine(test, (chosen, unused) -> chosen);
            });
        }
        return Operand.contextual(
                Math.max(then.width(), otherwise.width()), then.signed() && otherwise.signed(), (width, signed) -> {
                    Expr test = condition.truth();
                    if (test instanceof Expr.Const known && known.value().isKnown()) {
                        Expr chosen = (known.value().isTrue() ? then : otherwise).at(width, signed);
                        return chosen instanceof Expr.Const constant
                                ? new Expr.Const(constant.value(), Exprs.origins(List.of(test, chosen)))
                                : chosen;
                    }
                    return Exprs.choice(
                            test,
                            evaluation.unlessFalse(test, () -> then.at(width, signed)),
                            evaluation.unlessFalse(Exprs.not(test), () -> otherwise.at(width, signed)),
                            List.of(
                                    shared.place(choice.getCondition()),
                                    shared.place(choice.getThen()),
                                    shared.place(choice.getOtherwise())));
                });
    }

    private Operand concatenation(Concatenation concatenation) {
        SourceRange place = shared.place(concatenation);
        if (concatenation.getRepeated() != null) {
            int count = integer(concatenation.getParts().get(0));
            if (count < 0) {
                throw shared.invalid(concatenation.getParts().get(0), "the number of copies is negative: " + count);
            }
            Operand repeated = concatenation(concatenation.getRepeated());
            return Operand.closed(
                    DesignBuilder.checkedWidth((long) count * repeated.width(), place),
                    false,
                    () -> Exprs.repeat(repeated.selfDetermined(), count));
        }
        List<Operand> parts = new ArrayList<>();
        long width = 0;
        for (Expression part : concatenation.getParts()) {
            Operand operand = possiblyEmpty(part);
            if (operand.isReal()) {
                throw shared.invalid(part, "a real number cannot be part of a concatenation");
            }
            if (operand.width() > 0) {
                parts.add(operand);
            }
            width += operand.width();
        }
        return Operand.closed(
                DesignBuilder.checkedWidth(width, place),
                false,
                () -> Exprs.concat(parts.stream().map(Operand::selfDetermined).toList()));
    }

    private Operand reference(Reference reference) {
        Symbol symbol = resolve(reference);
        if (symbol instanceof Routine routine) {
            return call(routine, reference);
        }
        if (symbol instanceof Symbol.Constant constant) {
            return new Selection(this, reference, constant.shape()).read(word -> constant.value(), constant.real());
        }
        if (symbol instanceof Symbol.Variable variable) {
            return new Selection(this, reference, variable.signal().shape())
                    .read(word -> evaluation.read(variable, word, shared.place(reference)), variable.isReal());
        }
        throw shared.invalid(reference, "a genvar has a value only inside its loop");
    }

    private Operand call(Routine function, Reference call) {
        Routine.Frame signature = function.signature();
        if (signature.result() == null) {
            throw shared.invalid(call, "'" + function.name() + "' gives no value");
        }
        function.checkArguments(call);
        if (signature.arguments().stream().anyMatch(formal -> formal.direction() != Signal.Direction.INPUT)) {
            throw shared.unsupported(call, "an output argument in an expression");
        }
        List<Operand> arguments = call.getArguments().stream().map(this::of).toList();
        SourceRange place = shared.place(call);
        return Operand.stored(
                signature.result().signal().shape(), signature.result().isReal(), () -> {
                    List<Expr> values = new ArrayList<>();
                    for (int i = 0; i < arguments.size(); i++) {
                        values.add(
                                Destination.whole(signature.arguments().get(i)).fit(arguments.get(i), place));
                    }
                    return evaluation.call(function, values, place);
                });
    }

    static Segment lastSegment(Reference reference) {
        return reference.getSegments().get(reference.getSegments().size() - 1);
    }

    /** What a simple or hierarchical name stands for. */
    Symbol resolve(Reference reference) {
        List<Segment> segments = reference.getSegments();
        Namespace home = names;
        for (int i = 0; i < segments.size() - 1; i++) {
            String name = scopeName(segments.get(i));
            Namespace next = i == 0 ? home.findScope(name) : home.child(name);
            if (next == null) {
                throw home.undeclared(name, shared.place(segments.get(i)));
            }
            home = next;
        }
        Segment last = lastSegment(reference);
        String name = last.getName();
        Symbol symbol =
                segments.size() > 1 ? home.member(name) : reference.isCall() ? home.findCallee(name) : home.find(name);
        if (symbol == null) {
            throw home.undeclared(name, shared.placeOfName(last, name));
        }
        if (reference.isCall() && !(symbol instanceof Routine)) {
            throw shared.invalid(last, "'" + name + "' is not a function or a task");
        }
        return symbol;
    }

    String scopeName(Segment segment) {
        StringBuilder name = new StringBuilder(segment.getName());
        segment.getSelects()
                .forEach(select ->
                        name.append('[').append(integer(select.getLeft())).append(']'));
        return name.toString();
    }
}
