package org.sonde.verilog.elaborate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Builtin;
import org.sonde.rtl.design.DesignBuilder;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;
import org.sonde.verilog.runtime.Argument;
import org.sonde.verilog.runtime.AssociativeMethod;
import org.sonde.verilog.runtime.QueueMethod;
import org.sonde.verilog.runtime.Values;
import org.sonde.verilog.syntax.AssignmentPattern;
import org.sonde.verilog.syntax.Concatenation;
import org.sonde.verilog.syntax.EmptyQueue;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.PatternEntry;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.Select;

/** Queues, dynamic arrays and associative arrays. Each is the handle of an immutable object, which a change replaces. */
final class Containers {
    private static final Type POSITION = Type.vector(64, true);

    private final Type.Container type;

    Containers(Type.Container type) {
        this.type = type;
    }

    Expr apply(String operation, int width, Expr... operands) {
        Type element = type.element();
        Value blank = Value.filled(element.width(), element.twoState() ? '0' : 'x');
        Builtin function = type.isAssociative()
                ? new AssociativeMethod(operation, type.index().asArgument(), element.asArgument(), blank)
                : new QueueMethod(operation, element.asArgument(), blank, type.bound());
        return new Expr.Apply(function, List.of(operands), width);
    }

    private Expr changed(String operation, Expr... operands) {
        return apply(operation, Values.HANDLE, operands);
    }

    Operand size(Operand container) {
        return Operand.stored(Type.INT, () -> apply("size", 32, container.bits()));
    }

    /** An index as the run-time functions take it. In that of a queue, {@code $} is the last position. */
    Expr index(Expression written, Expr container, Expressions expressions) {
        SourceRange place = expressions.shared.place(written);
        if (type.isAssociative()) {
            Operand key = expressions.of(written, type.index());
            return type.index() instanceof Type.Text
                    ? key.toText()
                    : key.assignedTo(type.index().width());
        }
        Operand last = Operators.binary(
                "-", size(Operand.stored(type, () -> container)), Operand.of(Exprs.constant(32, 1), true), place);
        Operand index = expressions.withLast(last).of(written);
        return Exprs.resize(index.selfDetermined(), 64, index.signed());
    }

    Expr element(Expr container, Expr index) {
        return apply("get", type.element().width(), container, index);
    }

    Expr with(Expr container, Expr index, Expr element) {
        return changed(type.kind() == Type.Container.Kind.QUEUE ? "set_or_push" : "set", container, index, element);
    }

    Expr slice(Expr container, Select range, Expressions expressions) {
        if (type.isAssociative() || !range.getOperator().equals(":")) {
            throw expressions.shared.unsupported(range, "this part of an array without fixed bounds");
        }
        return changed(
                "slice",
                container,
                index(range.getLeft(), container, expressions),
                index(range.getRight(), container, expressions));
    }

    /** The value of an expression that is assigned to a container. */
    Operand from(Expression value, Expressions expressions) {
        if (value instanceof Reference made
                && made.getSegments().get(0).getName().equals("new")
                && !expressions.names.knows("new")) {
            return created(made, expressions);
        }
        if (value instanceof AssignmentPattern pattern) {
            return type.isAssociative()
                    ? keyed(pattern, expressions)
                    : listed(entries(pattern, expressions), false, expressions);
        }
        if (value instanceof Concatenation parts && parts.getRepeated() == null) {
            return listed(parts.getParts(), true, expressions);
        }
        return value instanceof EmptyQueue ? listed(List.of(), false, expressions) : null;
    }

    private Operand created(Reference made, Expressions expressions) {
        List<Select> sizes = made.getSegments().get(0).getSelects();
        if (sizes.size() != 1 || type.isAssociative()) {
            throw expressions.shared.invalid(made, "expected a size, as in new[8]");
        }
        Expr none = Exprs.constant(Values.HANDLE, 0);
        return Operand.stored(
                type,
                () -> changed(
                        "new",
                        made.getArguments().isEmpty()
                                ? none
                                : type.fit(
                                        expressions.of(made.getArguments().get(0), type),
                                        expressions.shared.place(made)),
                        index(sizes.get(0).getLeft(), none, expressions)));
    }

    private static List<Expression> entries(AssignmentPattern pattern, Expressions expressions) {
        List<Expression> values = new ArrayList<>();
        for (PatternEntry entry : pattern.getEntries()) {
            if (entry.getValue() != null) {
                throw expressions.shared.unsupported(entry, "a key in the pattern of a queue or a dynamic array");
            }
            if (entry.getRepeated() == null) {
                values.add(entry.getFirst());
            } else {
                int copies = DesignBuilder.checkedWidth(
                        Math.max(0, expressions.integer(entry.getFirst())), expressions.shared.place(entry));
                Collections.nCopies(copies, entry.getRepeated().getParts()).forEach(values::addAll);
            }
        }
        return values;
    }

    /** @param splices a part may be an array of elements */
    private Operand listed(List<Expression> parts, boolean splices, Expressions expressions) {
        if (type.isAssociative() && !parts.isEmpty()) {
            throw expressions.shared.invalid(parts.get(0), "expected a key for each element, as in '{1: 5}");
        }
        return Operand.stored(type, () -> {
            List<Expr> pushed = new ArrayList<>(List.of(Exprs.constant(Values.HANDLE, 0)));
            for (Expression part : parts) {
                SourceRange place = expressions.shared.place(part);
                Operand operand = expressions.any(part, type.element());
                if (splices && isArray(operand.type()) && !isArray(type.element())) {
                    Expr all = changed("append", pushAll(pushed), converted(operand, place));
                    pushed = new ArrayList<>(List.of(all));
                } else {
                    pushed.add(type.element().fit(operand, place));
                }
            }
            return pushAll(pushed);
        });
    }

    private static boolean isArray(Type type) {
        return type instanceof Type.Container || type != null && type.isUnpackedArray();
    }

    /** The first operand is a handle, and the others go behind it. */
    private Expr pushAll(List<Expr> operands) {
        return operands.size() == 1 ? operands.get(0) : changed("push_back", operands.toArray(Expr[]::new));
    }

    private Operand keyed(AssignmentPattern pattern, Expressions expressions) {
        return Operand.stored(type, () -> {
            Expr all = Exprs.constant(Values.HANDLE, 0);
            for (PatternEntry entry : pattern.getEntries()) {
                if (entry.getFirst() == null || entry.getValue() == null) {
                    throw expressions.shared.unsupported(
                            entry, "a default, or an element without a key, in an associative array");
                }
                Expr element = type.element()
                        .fit(expressions.of(entry.getValue(), type.element()), expressions.shared.place(entry));
                all = with(all, index(entry.getFirst(), all, expressions), element);
            }
            return all;
        });
    }

    /** The handle for another container, or for an array with fixed bounds. */
    Expr converted(Operand value, SourceRange place) {
        if (value.type() instanceof Type.Container other
                && other.isAssociative() == type.isAssociative()
                && other.element().bits() == type.element().bits()
                && other.element().asArgument().kind()
                        == type.element().asArgument().kind()) {
            return other.bound() > type.bound() ? changed("push_back", value.bits()) : value.bits();
        }
        if (!value.isArray()
                || type.isAssociative()
                || value.type().shape().unpacked().size() > 1) {
            throw Problem.UNSUPPORTED
                    .at(place, "converting this value to an array without fixed bounds")
                    .refusal();
        }
        List<Expr> pushed = new ArrayList<>(List.of(Exprs.constant(Values.HANDLE, 0)));
        value.words().forEach(word -> pushed.add(type.element().fit(word, place)));
        return pushAll(pushed);
    }

    /** The handle of the text that shows an array, as {@code %p} does. */
    static Expr pattern(Operand array, Expressions expressions, Expression written) {
        Type.Container type = array.type() instanceof Type.Container own
                ? own
                : new Type.Container(Type.Container.Kind.DYNAMIC, array.type().word(), Type.INT, Integer.MAX_VALUE);
        if (isArray(type.element())) {
            throw expressions.shared.unsupported(written, "printing an array of arrays");
        }
        Containers containers = new Containers(type);
        return containers.changed("pattern", containers.converted(array, expressions.shared.place(written)));
    }

    /** One bit. */
    Expr equal(Operand left, Operand right, SourceRange place) {
        return type.isAssociative()
                ? Exprs.binary(Operator.IDENTICAL, converted(left, place), converted(right, place))
                : apply("equals", 1, converted(left, place), converted(right, place));
    }

    /** Null for a method that gives nothing; it has then been lowered. */
    Operand method(MethodCall call) {
        if (call.name().equals("size") || call.name().equals("num")) {
            return size(call.owner());
        }
        if (call.name().equals("delete") && call.syntax().getArguments().isEmpty()) {
            call.replace(Exprs.constant(Values.HANDLE, 0));
            return null;
        }
        return type.isAssociative() ? associativeMethod(call) : queueMethod(call);
    }

    private Operand queueMethod(MethodCall call) {
        Type element = type.element();
        switch (call.name()) {
            case "push_back", "push_front" -> change(call, element);
            case "insert" -> change(call, POSITION, element);
            case "delete" -> change(call, POSITION);
            case "sort", "rsort", "reverse" -> change(call);
            case "pop_front", "pop_back" -> {
                return Operand.stored(element, () -> {
                    Expr queue = call.owner().bits();
                    Expr last = Exprs.binary(
                            Operator.SUBTRACT, Exprs.resize(apply("size", 32, queue), 64, false), Expr.Const.index(1));
                    Expr taken = call.hold(element(queue, call.name().equals("pop_back") ? last : Expr.Const.index(0)));
                    call.replace(changed(call.name(), queue));
                    return taken;
                });
            }
            case "sum", "product", "and", "or", "xor" -> {
                if (element.asArgument().kind() != Argument.Kind.VECTOR) {
                    throw call.unknown();
                }
                return Operand.stored(
                        element,
                        () -> apply(call.name(), element.width(), call.owner().bits()));
            }
            case "min", "max" -> {
                return Operand.stored(
                        type, () -> changed(call.name(), call.owner().bits()));
            }
            default -> throw call.unknown();
        }
        return null;
    }

    private void change(MethodCall call, Type... types) {
        Stream<Expr> arguments = call.arguments(types).stream();
        call.replace(changed(
                call.name(),
                Stream.concat(Stream.of(call.owner().bits()), arguments).toArray(Expr[]::new)));
    }

    private Operand associativeMethod(MethodCall call) {
        Type index = type.index();
        switch (call.name()) {
            case "delete" -> {
                change(call, index);
                return null;
            }
            case "exists" -> {
                return Operand.stored(
                        Type.INT,
                        () -> apply(
                                "exists",
                                32,
                                call.owner().bits(),
                                call.arguments(index).get(0)));
            }
            case "first", "last", "next", "prev" -> {
                return Operand.stored(Type.INT, () -> {
                    Expr result = call.hold(apply(
                            call.name(),
                            index.width() + 1,
                            call.owner().bits(),
                            call.arguments(index).get(0)));
                    Expr found = Exprs.slice(result, index.width(), 1);
                    Body body = call.expressions().body(call.syntax());
                    Destination variable =
                            Destination.procedural(call.syntax().getArguments().get(0), call.expressions());
                    Operand key = Operand.stored(index, () -> Exprs.slice(result, 0, index.width()));
                    body.add(new Stmt.If(
                            found, body.collect(() -> body.assign(variable, key, call.place())), Stmt.NOTHING, null));
                    return Exprs.resize(found, 32, false);
                });
            }
            default -> throw call.unknown();
        }
    }
}
