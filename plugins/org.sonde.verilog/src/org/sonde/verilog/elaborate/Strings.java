package org.sonde.verilog.elaborate;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sonde.rtl.design.Builtin;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;
import org.sonde.verilog.runtime.StringMethod;
import org.sonde.verilog.runtime.Values;
import org.sonde.verilog.syntax.Concatenation;
import org.sonde.verilog.syntax.Expression;
import org.sonde.verilog.syntax.Group;
import org.sonde.verilog.syntax.Reference;
import org.sonde.verilog.syntax.StringLiteral;

/** The operators and methods of SystemVerilog's strings, which are handles in a bench. */
final class Strings {
    private Strings() {}

    /** The vector that holds a text. */
    static Expr.Const literal(String text) {
        return new Expr.Const(Values.ofCharacters(text, 8 * Math.max(1, text.length())));
    }

    /** The handle of a text. */
    static Expr constant(String text) {
        return ofVector(literal(text));
    }

    static Expr ofVector(Expr vector) {
        return vector instanceof Expr.Const constant && constant.value().isZero()
                ? Exprs.constant(Values.HANDLE, 0)
                : new Expr.Apply(
                        new StringOfVector(
                                vector instanceof Expr.Const constant ? Literals.textOf(constant.value()) : ""),
                        List.of(vector),
                        Values.HANDLE);
    }

    /** Converts a vector to a string. That of a constant is wording, since a bench may print it later. */
    private record StringOfVector(String wording) implements Builtin {
        @Override
        public Value apply(List<Value> operands, Host host) {
            return Values.ofText(Values.characters(operands.get(0)), host);
        }
    }

    static Expr toVector(Expr handle, int width) {
        return new Expr.Apply(
                (values, host) -> Values.ofCharacters(Values.text(values.get(0), host), width), List.of(handle), width);
    }

    /** Whether an expression is text in quotes, or is made of that alone. */
    static boolean isWritten(Expression expression, Expressions expressions) {
        if (expression instanceof Group group) {
            return isWritten(group.getInner(), expressions);
        }
        if (expression instanceof Concatenation parts) {
            return parts.getRepeated() != null
                    ? isWritten(parts.getRepeated(), expressions)
                    : parts.getParts().stream().allMatch(part -> isWritten(part, expressions));
        }
        return expression instanceof StringLiteral
                || expression instanceof Reference name
                        && expressions.resolve(name) instanceof Symbol.Constant constant
                        && constant.quoted()
                        && References.isWhole(name, expressions);
    }

    private static Operand applied(String method, Type result, Supplier<List<Expr>> operands) {
        return Operand.stored(result, () -> new Expr.Apply(new StringMethod(method), operands.get(), result.width()));
    }

    static Operand length(Operand text) {
        return applied("len", Type.INT, () -> List.of(text.toText()));
    }

    static Operand joined(List<Operand> parts) {
        return applied(
                "concat", Type.STRING, () -> parts.stream().map(Operand::toText).toList());
    }

    static Operand repeated(Operand text, Operand count) {
        return applied("repeat", Type.STRING, () -> List.of(text.toText(), count.assignedTo(32)));
    }

    /** Less than, equal to or greater than 0. */
    static Operand order(Operand left, Operand right) {
        return applied("compare", Type.INT, () -> List.of(left.toText(), right.toText()));
    }

    static Expr character(Expr text, Expr index) {
        return new Expr.Apply(new StringMethod("getc"), List.of(text, Exprs.resize(index, 32, false)), 8);
    }

    static Expr withCharacter(Expr text, Expr index, Expr character) {
        return new Expr.Apply(
                new StringMethod("putc"), List.of(text, Exprs.resize(index, 32, false), character), Values.HANDLE);
    }

    /** Null for a method that gives nothing; it has then been lowered. */
    static Operand method(MethodCall call) {
        Type[] none = {};
        return switch (call.name()) {
            case "len" -> length(call.owner());
            case "atoi", "atohex", "atooct", "atobin" -> applied(call.name(), Type.INTEGER, () -> operands(call, none));
            case "atoreal" -> applied(call.name(), Type.REAL, () -> operands(call, none));
            case "toupper", "tolower" -> applied(call.name(), Type.STRING, () -> operands(call, none));
            case "getc" -> applied(call.name(), Type.BYTE, () -> operands(call, Type.INT));
            case "compare", "icompare" -> applied(call.name(), Type.INT, () -> operands(call, Type.STRING));
            case "substr" -> applied(call.name(), Type.STRING, () -> operands(call, Type.INT, Type.INT));
            case "putc" -> changing(call, Type.INT, Type.BYTE);
            case "itoa", "hextoa", "octtoa", "bintoa" -> changing(call, Type.INT);
            case "realtoa" -> changing(call, Type.REAL);
            default -> throw call.unknown();
        };
    }

    private static List<Expr> operands(MethodCall call, Type... types) {
        return Stream.concat(Stream.of(call.owner().toText()), call.arguments(types).stream())
                .toList();
    }

    private static Operand changing(MethodCall call, Type... types) {
        call.replace(new Expr.Apply(new StringMethod(call.name()), operands(call, types), Values.HANDLE));
        return null;
    }
}
