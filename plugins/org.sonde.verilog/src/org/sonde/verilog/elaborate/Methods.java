package org.sonde.verilog.elaborate;

import java.util.List;
import java.util.Map;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;
import org.sonde.verilog.runtime.Values;
import org.sonde.verilog.syntax.Reference;

/** The built-in methods of enumerations and of arrays with fixed bounds; others are passed on. */
final class Methods {
    private static final Map<String, String> REDUCTIONS =
            Map.of("sum", "+", "product", "*", "and", "&", "or", "|", "xor", "^");

    private Methods() {}

    /** The length of a string, or the size of an array without fixed bounds. */
    static Operand size(Operand owner) {
        return owner.type() instanceof Type.Container type ? new Containers(type).size(owner) : Strings.length(owner);
    }

    /** Null for a method that gives nothing; it has then been lowered. */
    static Operand call(MethodCall called) {
        Operand owner = called.owner();
        Reference call = called.syntax();
        Expressions expressions = called.expressions();
        String name = called.name();
        Elaboration shared = expressions.shared;
        if (owner.type().isHandle()) {
            return owner.type() instanceof Type.Container type
                    ? new Containers(type).method(called)
                    : Strings.method(called);
        }
        if (name.equals("name") && shared.bench != null && owner.type() instanceof Type.Enumeration type) {
            return Operand.stored(Type.STRING, () -> nameOf(owner.selfDetermined(), type));
        }
        if (owner.type() instanceof Type.Enumeration type) {
            List<Expr.Const> values = type.values();
            int steps = call.getArguments().isEmpty()
                    ? 1
                    : expressions.integer(call.getArguments().get(0));
            return switch (name) {
                case "first", "last" ->
                    Operand.stored(type, () -> values.get(name.equals("first") ? 0 : values.size() - 1));
                case "num" -> Operand.of(Exprs.constant(32, values.size()), true);
                case "next", "prev" ->
                    Operand.stored(type, () -> step(owner, values, name.equals("next") ? steps : -steps));
                default -> throw called.unknown();
            };
        }
        if (name.equals("size")) {
            return Operand.of(
                    Exprs.constant(32, owner.type().dimensions().get(0).size()), true);
        }
        if (!REDUCTIONS.containsKey(name) || owner.type().shape().unpacked().size() > 1) {
            throw called.unknown();
        }
        return Operand.stored(
                owner.type().word(),
                () -> reduce(owner.words(), REDUCTIONS.get(name), shared.place(call))
                        .selfDetermined());
    }

    private static Expr nameOf(Expr value, Type.Enumeration type) {
        List<Value> values = type.values().stream().map(Expr.Const::value).toList();
        List<String> names = type.literals();
        return new Expr.Apply(
                (operands, host) -> {
                    int index = values.indexOf(operands.get(0));
                    return Values.ofText(index < 0 ? "" : names.get(index), host);
                },
                List.of(value),
                Values.HANDLE);
    }

    private static Operand reduce(List<Operand> words, String operator, SourceRange place) {
        int half = words.size() / 2;
        return half == 0
                ? words.get(0)
                : Operators.binary(
                        operator,
                        reduce(words.subList(0, half), operator, place),
                        reduce(words.subList(half, words.size()), operator, place),
                        place);
    }

    /** What is no literal gives the type's first value. */
    private static Expr step(Operand owner, List<Expr.Const> values, int steps) {
        Expr now = owner.selfDetermined();
        Expr result = Exprs.filled(now.width(), owner.type().twoState() ? '0' : 'x');
        for (int i = values.size() - 1; i >= 0; i--) {
            result = Exprs.choice(
                    Exprs.binary(Operator.EQUAL, now, values.get(i)),
                    values.get(Math.floorMod((long) i + steps, values.size())),
                    result);
        }
        return result;
    }
}
