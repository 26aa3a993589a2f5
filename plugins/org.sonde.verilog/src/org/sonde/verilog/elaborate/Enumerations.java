package org.sonde.verilog.elaborate;

import java.util.List;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Dimension;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.eval.Exprs;
import org.sonde.verilog.syntax.DataType;
import org.sonde.verilog.syntax.Declarator;
import org.sonde.verilog.syntax.Expression;

/** One enumeration as it is written. Its literals are parameters of the namespace around it. */
final class Enumerations {
    private static final int MAX_NUMBERED = 65_536;

    private final DataType syntax;
    private final Namespace names;

    Enumerations(DataType syntax, Namespace names) {
        this.syntax = syntax;
        this.names = names;
    }

    /** Declares the literals of each enumeration that is written in a type, which may be null. */
    static void declareIn(DataType type, Namespace names) {
        if (type == null || type.getKind() == null && type.getInner() == null) {
            return;
        }
        if ("enum".equals(type.getKind())) {
            try {
                new Enumerations(type, names).declare();
            } catch (BadInputException e) {
                names.shared.survive(e);
            }
        }
        declareIn(type.getInner(), names);
        type.getFields().forEach(fields -> declareIn(fields.getType(), names));
    }

    Type type() {
        Type base = syntax.getEnumBase() == null
                ? new Type.Array(new Type.Bit(false, true), new Dimension(31, 0), true, true)
                : new Types(names).of(syntax.getEnumBase());
        if (base.isUnpackedArray() || base.holdsReals()) {
            throw names.shared.invalid(syntax.getEnumBase(), "the base of an enumeration must be a vector");
        }
        return new Type.Enumeration(
                base,
                syntax.getLiterals().stream()
                        .flatMap(literal -> namesOf(literal).stream())
                        .toList(),
                names);
    }

    private void declare() {
        Type[] type = new Type[1];
        String previous = null;
        for (Declarator literal : syntax.getLiterals()) {
            Expression written = literal.getValue();
            for (String name : namesOf(literal)) {
                Expression value = written;
                String before = previous;
                names.declare(name, names.shared.placeOfName(literal, name), () -> {
                    type[0] = type[0] == null ? type() : type[0];
                    return constant(
                            name,
                            literal,
                            type[0],
                            value != null ? Expressions.constants(names).of(value) : after(before));
                });
                written = null;
                previous = name;
            }
        }
    }

    private Operand after(String previous) {
        if (previous == null || !(names.member(previous) instanceof Symbol.Constant constant)) {
            return Operand.of(Exprs.constant(1, 0), false);
        }
        Expr value = new Expr.Const(constant.value().value());
        return Operand.of(Exprs.binary(Operator.ADD, value, Exprs.constant(value.width(), 1)), false);
    }

    private Symbol constant(String name, Declarator literal, Type type, Operand value) {
        return Parameters.constant(names.scope.pathOf(name), type, value, names.shared.place(literal));
    }

    /** {@code s[2]} stands for s0 and s1, and {@code s[4:5]} for s4 and s5. */
    private List<String> namesOf(Declarator literal) {
        if (literal.getDimensions().isEmpty()) {
            return List.of(literal.getName());
        }
        Dimension range = new Types(names).dimension(literal.getDimensions().get(0));
        if (range.size() > MAX_NUMBERED) {
            throw Problem.LIMIT
                    .at(names.shared.place(literal), "this range of literals", MAX_NUMBERED)
                    .refusal();
        }
        return IntStream.range(0, (int) range.size())
                .mapToObj(i -> literal.getName() + (range.left() + (range.ascending() ? i : -i)))
                .toList();
    }
}
