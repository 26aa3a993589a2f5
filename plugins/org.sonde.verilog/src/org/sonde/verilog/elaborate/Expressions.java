package org.sonde.verilog.elaborate;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;
import org.sonde.verilog.syntax.Assignment;
import org.sonde.verilog.syntax.AssignmentPattern;
import org.sonde.verilog.syntax.Binary;
import org.sonde.verilog.syntax.Cast;
import org.sonde.verilog.syntax.Concatenation;
import org.sonde.verilog.syntax.Conditional;
import org.sonde.verilog.syntax.EmptyQueue;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Fill;
import org.sonde.verilog.syntax.Group;
import org.sonde.verilog.syntax.MinTypMax;
import org.sonde.verilog.syntax.NamedArgument;
import org.sonde.verilog.syntax.NumberLiteral;
import org.sonde.verilog.syntax.Omitted;
import org.sonde.verilog.syntax.Part;
import org.sonde.verilog.syntax.RealLiteral;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Segment;
import org.sonde.verilog.syntax.Step;
import org.sonde.verilog.syntax.Streaming;
import org.sonde.verilog.syntax.StringLiteral;
import org.sonde.verilog.syntax.SystemCall;
import org.sonde.verilog.syntax.TypeExpression;
import org.sonde.verilog.syntax.Unary;
import org.sonde.verilog.syntax.Unbounded;
import org.sonde.verilog.syntax.ValueRange;
import org.sonde.verilog.syntax.ValueSet;

/** Turns the expressions of one namespace into operands. */
final class Expressions {
    private static final Set<String> EQUALITIES = Set.of("==", "!=", "===", "!==");

    final Namespace names;
    final Elaboration shared;
    final Evaluation evaluation;

    /** What {@code $} stands for in the index of a queue; otherwise null. */
    private final Operand last;

    Expressions(Namespace names, Evaluation evaluation) {
        this(names, evaluation, null);
    }

    private Expressions(Namespace names, Evaluation evaluation, Operand last) {
        this.last = last;
        this.names = names;
        this.shared = names.shared;
        this.evaluation = evaluation;
    }

    static Expressions constants(Namespace names) {
        return new Expressions(names, new Interpreter(names.shared, false));
    }

    Expressions withLast(Operand position) {
        return new Expressions(names, evaluation, position);
    }

    /** Where something that is no constant adds its statements. */
    Body body(Expression user) {
        if (evaluation instanceof Body body) {
            return body;
        }
        throw Problem.NOT_CONSTANT.at(shared.place(user)).refusal();
    }

    Expressions in(Namespace other) {
        return new Expressions(other, evaluation);
    }

    /** An operand that is no unpacked array. */
    Operand of(Expression expression) {
        return of(expression, (Type) null);
    }

    /** The right side of an assignment to a destination. */
    Operand to(Destination destination, Expression expression) {
        return destination.streams() ? any(expression, null) : of(expression, destination.type());
    }

    /** @param target null outside an assignment and its like */
    Operand of(Expression expression, Type target) {
        Operand operand = any(expression, target);
        boolean wantsArray = target != null && target.isUnpackedArray();
        if (operand.type() instanceof Type.Container != target instanceof Type.Container && !operand.isArray()) {
            throw shared.unsupported(expression, "converting between an array without fixed bounds and another type");
        }
        if (operand.isArray() && !wantsArray && !(target instanceof Type.Container)) {
            int rank = operand.type().shape().unpacked().size();
            throw shared.invalid(
                    expression,
                    (expression instanceof Reference reference
                                    ? "'" + lastSegment(reference).getName() + "'"
                                    : "this") + " is an array, and needs "
                            + (rank == 1 ? "an index" : rank + " indices"));
        }
        if (wantsArray && expression instanceof StringLiteral) {
            return Operand.stored(
                    target,
                    () -> Exprs.slice(
                            Exprs.concat(List.of(operand.selfDetermined(), Exprs.filled(target.width(), '0'))),
                            operand.width(),
                            target.width()));
        }
        if (wantsArray && expression instanceof Fill) {
            return operand;
        }
        if (wantsArray
                && (!operand.isArray()
                        || operand.width() != target.bits()
                        || operand.type().word().bits() != target.word().bits())) {
            throw shared.invalid(
                    expression,
                    "expected an array of " + target.shape().words() + " elements of "
                            + target.word().bits() + " bits");
        }
        return operand;
    }

    /** An operand that may be a whole array. The target, if it is not null, gives a pattern its type. */
    Operand any(Expression expression, Type target) {
        Operand listed = target instanceof Type.Container type ? new Containers(type).from(expression, this) : null;
        Operand operand = (listed != null ? listed : possiblyEmpty(expression, target)).in(shared);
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
    Operand assignedBy(Assignment assignment, Destination destination) {
        String operator = assignment.getOperator();
        if (destination != null
                && destination.update() != null
                && (operator.equals("<=") || assignment.getControl() != null)) {
            throw shared.unsupported(
                    assignment, "a delayed or non-blocking assignment to an element of an array without fixed bounds");
        }
        if (operator.equals("=") || operator.equals("<=")) {
            return destination == null ? of(assignment.getValue()) : to(destination, assignment.getValue());
        }
        Operand right =
                assignment.getValue() == null ? Operand.of(Exprs.constant(32, 1), true) : of(assignment.getValue());
        return Operators.binary(
                operator.substring(0, operator.length() - 1),
                shared.bench != null
                                && destination != null
                                && evaluation instanceof Body
                                && SideEffects.mayOccurIn(assignment.getTarget())
                        ? Operand.stored(destination.type(), destination::read).inBench()
                        : of(assignment.getTarget()),
                right,
                shared.place(assignment));
    }

    Operand possiblyEmpty(Expression expression, Type target) {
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
        if (expression instanceof Group group && group.getOperator() == null) {
            return possiblyEmpty(group.getInner(), target);
        }
        if (expression instanceof Conditional conditional) {
            return new Conditionals(this).of(conditional, target);
        }
        if (expression instanceof Concatenation concatenation) {
            return target instanceof Type.Array array && !array.packed() && concatenation.getRepeated() == null
                    ? new Aggregates(this).array(concatenation, array)
                    : new Concatenations(this).of(concatenation);
        }
        if (expression instanceof SystemCall call
                && SampledValues.isFunction(call)
                && evaluation instanceof Body body
                && body.assertions != null) {
            return body.assertions.sampled(call, names);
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
            return Literals.real(real, names.settings.timescale(), shared.bench != null);
        }
        if (expression instanceof MinTypMax choice) {
            return of(choice.getTypical());
        }
        return systemVerilog(expression, target);
    }

    private Operand systemVerilog(Expression expression, Type target) {
        if (expression instanceof AssignmentPattern pattern) {
            return new Aggregates(this).pattern(pattern, target);
        }
        if (expression instanceof Streaming stream) {
            return new Aggregates(this).stream(stream, target);
        }
        if (expression instanceof Cast cast) {
            return cast(cast);
        }
        if (expression instanceof Part part) {
            return Selection.of(of(part.getWhole()), part.getSelect(), this);
        }
        if (expression instanceof Step || expression instanceof Group) {
            if (shared.bench != null) {
                return SideEffects.assignment(expression, this);
            }
            throw shared.unsupported(expression, "an assignment inside an expression");
        }
        if (expression instanceof Unbounded && last != null) {
            return last;
        }
        if (expression instanceof Unbounded) {
            throw shared.unsupported(expression, "'$' as a value");
        }
        if (expression instanceof TypeExpression written
                && "type".equals(written.getType().getKind())) {
            throw shared.unsupported(expression, "a type as a value");
        }
        throw shared.invalid(
                expression,
                expression instanceof TypeExpression
                                || expression instanceof Omitted
                                || expression instanceof EmptyQueue
                                || expression instanceof ValueSet
                                || expression instanceof ValueRange
                                || expression instanceof NamedArgument
                        ? "expected a value here"
                        : "a sequence may stand only in an assertion");
    }

    private Operand cast(Cast cast) {
        SourceRange place = shared.place(cast);
        if (cast.getTarget() instanceof TypeExpression written && !Types.isNamed(written.getType())) {
            Operand operand = of(cast.getOperand());
            return Operand.closed(
                    operand.width(), written.getType().getSigning().equals("signed"), operand::selfDetermined);
        }
        Type type = new Types(names).namedBy(cast.getTarget());
        if (type != null) {
            Aggregates.checkSize(type, place);
            Operand operand = any(cast.getOperand(), cast.getOperand() instanceof Concatenation ? null : type);
            if (operand.type() instanceof Type.Container && !(type instanceof Type.Container)) {
                throw shared.unsupported(cast, "a cast of an array without fixed bounds");
            }
            return Operand.stored(type, () -> type.fit(operand, place));
        }
        int width = DesignBuilder.checkedWidth(integer(cast.getTarget()), place);
        if (width <= 0) {
            throw shared.invalid(cast.getTarget(), "a size must be positive, but it is " + width);
        }
        Operand operand = of(cast.getOperand());
        return Operand.closed(width, operand.signed(), () -> operand.assignedTo(width));
    }

    /** Whole arrays can be compared, and a pattern takes the type of the other side. */
    private Operand equality(Binary binary) {
        boolean patternFirst = binary.getLeft() instanceof AssignmentPattern;
        Operand first = any(patternFirst ? binary.getRight() : binary.getLeft(), null);
        Expression other = patternFirst ? binary.getLeft() : binary.getRight();
        Operand second = of(
                other,
                first.isArray() || first.type() instanceof Type.Container || other instanceof AssignmentPattern
                        ? first.typeOrVector()
                        : null);
        return Operators.binary(binary.getOperator(), first, second, shared.place(binary));
    }

    private Operand binary(Binary binary) {
        String operator = binary.getOperator();
        if (EQUALITIES.contains(operator)) {
            return equality(binary);
        }
        Operand left = of(binary.getLeft());
        if (binary.getRight() instanceof ValueSet set) {
            return Membership.inside(left, set.getMembers(), this);
        }
        Operand right = of(binary.getRight());
        if (evaluation instanceof Interpreter && (operator.equals("&&") || operator.equals("||"))) {
            // Recursive constant functions count on the right side being left alone.
            return Operand.closed(1, false, () -> {
                Expr.Const first = required(left.truth(), binary.getLeft());
                boolean decides = operator.equals("&&")
                        ? first.value().isZero()
                        : first.value().isTrue();
                return decides
                        ? first
                        : Operators.binary(operator, Operand.of(first, false), right, null)
                                .selfDetermined();
            });
        }
        if (shared.bench != null
                && (operator.equals("&&") || operator.equals("||"))
                && SideEffects.shortCircuits(binary, shared)) {
            return Operand.closed(1, false, () -> {
                Expr first = left.truth();
                Expr second = evaluation.unlessFalse(Operators.invertedIf(operator.equals("||"), first), right::truth);
                return Exprs.binary(operator.equals("||") ? Operator.OR : Operator.AND, first, second);
            });
        }
        return Operators.binary(operator, left, right, shared.place(binary));
    }

    private Operand reference(Reference reference) {
        References.Found found = References.locate(reference, this);
        Symbol symbol = found.symbol();
        if (symbol instanceof Routine routine) {
            return call(routine, reference);
        }
        if (symbol instanceof Symbol.Variable variable
                && !variable.signal().shape().isArray()
                && References.isPlain(reference)) {
            return Operand.stored(variable.type(), () -> evaluation.read(variable, null, shared.place(reference)));
        }
        if (symbol instanceof Symbol.Variable
                || symbol instanceof Symbol.Constant
                || symbol instanceof Symbol.Computed) {
            Operand operand = selected(reference, found);
            if (operand == null) {
                throw shared.invalid(reference, "'" + lastSegment(reference).getName() + "' gives no value");
            }
            return operand;
        }
        if (symbol instanceof Symbol.Genvar) {
            throw shared.invalid(reference, "a genvar has a value only inside its loop");
        }
        throw symbol instanceof Symbol.TypeName
                ? shared.invalid(reference, "expected a value, but this is a type")
                : shared.unsupported(reference, "a sequence as a value or an event");
    }

    /** A variable or a constant with its selects, or the result of its method. Null for a method that gives nothing. */
    private Operand selected(Reference reference, References.Found found) {
        Symbol symbol = found.symbol();
        if (symbol instanceof Symbol.Constant constant
                && constant.quoted()
                && shared.bench != null
                && found.segment() < reference.getSegments().size() - 1) {
            symbol = new Symbol.Computed(Strings.ofVector(constant.value()), Type.STRING);
        }
        Selection selection;
        Operand operand;
        Supplier<Destination> destination = () -> {
            throw shared.invalid(reference, "a constant cannot be changed");
        };
        if (symbol instanceof Symbol.Variable variable) {
            selection = new Selection(
                    this,
                    reference,
                    found.segment(),
                    variable.type(),
                    variable.signal().shape().unpacked().size());
            operand = selection.read(word -> evaluation.read(variable, word, shared.place(reference)));
            destination = () -> selection.destination(variable.signal());
        } else {
            Symbol.Computed fixed = symbol instanceof Symbol.Constant constant
                    ? new Symbol.Computed(constant.value(), constant.type())
                    : (Symbol.Computed) symbol;
            selection = new Selection(this, reference, found.segment(), fixed.type(), 0);
            operand = selection.read(word -> fixed.value());
        }
        return selection.method() == null
                ? operand
                : Methods.call(new MethodCall(operand, destination, reference, this));
    }

    private Operand call(Routine function, Reference reference) {
        Symbol.Variable result = function.signature().result();
        if (result == null) {
            throw shared.invalid(reference, "'" + function.name() + "' gives no value");
        }
        Call call = new Call(function, reference, this);
        return Operand.stored(result.type(), () -> call.run(evaluation));
    }

    /** Runs a call that stands as a statement. */
    void enable(Expression target) {
        if (!(target instanceof Reference call)) {
            throw shared.invalid(target, "expected an assignment, or the name of a task");
        }
        References.Found found = References.locate(call, this);
        if (found.symbol() instanceof Routine routine) {
            new Call(routine, call, this).run(evaluation);
        } else if (shared.bench != null
                && found.symbol() instanceof Symbol.Variable
                && found.segment() < call.getSegments().size() - 1) {
            Optional.ofNullable(selected(call, found)).ifPresent(Operand::bits);
        } else if (found.segment() < call.getSegments().size() - 1) {
            throw shared.unsupported(call, "the method '" + lastSegment(call).getName() + "'");
        } else {
            throw shared.invalid(target, "expected an assignment, or the name of a task");
        }
    }

    static Segment lastSegment(Reference reference) {
        return reference.getSegments().get(reference.getSegments().size() - 1);
    }

    /** What a simple or hierarchical name stands for. */
    Symbol resolve(Reference reference) {
        return References.locate(reference, this).symbol();
    }

    String scopeName(Segment segment) {
        StringBuilder name = new StringBuilder(segment.getName());
        segment.getSelects()
                .forEach(select ->
                        name.append('[').append(integer(select.getLeft())).append(']'));
        return name.toString();
    }
}
