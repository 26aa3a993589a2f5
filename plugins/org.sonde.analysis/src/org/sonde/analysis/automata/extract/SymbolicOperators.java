package org.sonde.analysis.automata.extract;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.sonde.analysis.automata.Bdd;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.eval.Exprs;
import org.sonde.rtl.value.Value;

/** The operators of the design form on symbolic vectors. A comparison of named words becomes one condition. */
final class SymbolicOperators {
    private static final int WIDEST_SUM = 16;
    private static final int MOST_CASES = 64;
    private static final int LONGEST_TEXT = 100;
    private static final Map<Operator, String> SIGNS = Map.of(
            Operator.AND,
            "&",
            Operator.OR,
            "|",
            Operator.XOR,
            "^",
            Operator.ADD,
            "+",
            Operator.SUBTRACT,
            "-",
            Operator.MULTIPLY,
            "*",
            Operator.DIVIDE,
            "/",
            Operator.REMAINDER,
            "%",
            Operator.SHIFT_LEFT,
            "<<",
            Operator.SHIFT_RIGHT,
            ">>");

    private final Atoms atoms;
    private final Bdd bdd;

    SymbolicOperators(Atoms atoms) {
        this.atoms = atoms;
        bdd = atoms.bdd;
    }

    Symbolic constant(Value value) {
        int[] bits = new int[value.width()];
        for (int i = 0; i < bits.length; i++) {
            bits[i] = value.digit(i) > '1' ? atoms.unknown : value.digit(i) - '0';
        }
        return new Symbolic(bits, null);
    }

    Symbolic unary(Expr.Unary unary, Symbolic a) {
        return switch (unary.operator()) {
            case NOT -> not(a);
            case TWO_STATE ->
                new Symbolic(Arrays.stream(a.bits()).map(atoms::surely).toArray(), a.text());
            case REDUCE_OR -> Symbolic.bit(bdd.not(equal(a, Symbolic.of(BigInteger.ZERO, a.width()), false)));
            case REDUCE_AND -> reduced("&", a, Arrays.stream(a.bits()).reduce(Bdd.TRUE, bdd::and));
            case REDUCE_XOR -> reduced("^", a, Arrays.stream(a.bits()).reduce(Bdd.FALSE, bdd::xor));
            default ->
                Arrays.stream(a.bits())
                        .mapToObj(bit -> Symbolic.bit(bit).window(0, unary.width(), Bdd.FALSE))
                        .reduce((sum, bit) -> add(sum, bit, Bdd.FALSE))
                        .orElseThrow()
                        .named(a.text() == null ? null : "$countones(" + a.text() + ")");
        };
    }

    private Symbolic reduced(String sign, Symbolic a, int function) {
        return Symbolic.bit(
                a.text() == null || a.variableBits() < 2
                        ? function
                        : atoms.define("(" + sign + a.text() + ")", "!(" + sign + a.text() + ")", function));
    }

    private Symbolic not(Symbolic a) {
        return new Symbolic(Arrays.stream(a.bits()).map(bdd::not).toArray(), a.text() == null ? null : "~" + a.text());
    }

    Symbolic binary(Expr.Binary binary, Symbolic a, Symbolic b) {
        Operator operator = binary.operator();
        boolean signed = binary.signed();
        if (operator.givesOneBit()) {
            return Symbolic.bit(operator == Operator.LESS ? less(a, b, signed) : equal(a, b, signed));
        }
        String text = a.width() > 1 && SIGNS.containsKey(operator) ? phrase(a, SIGNS.get(operator), b, signed) : null;
        text = text == null || text.length() > LONGEST_TEXT ? null : "(" + text + ")";
        boolean narrow = Math.min(a.variableBits(), b.variableBits()) <= WIDEST_SUM;
        Symbolic result =
                switch (operator) {
                    case AND -> bitwise(a, b, bdd::and);
                    case OR -> bitwise(a, b, bdd::or);
                    case XOR -> bitwise(a, b, bdd::xor);
                    case ADD -> narrow ? add(a, b, Bdd.FALSE) : null;
                    case SUBTRACT -> narrow ? add(a, not(b), Bdd.TRUE) : null;
                    case SHIFT_LEFT, SHIFT_RIGHT ->
                        b.isConstant() || a.variableBits() <= WIDEST_SUM && b.variableBits() <= 6
                                ? select(
                                        b,
                                        amount -> a.window(
                                                (operator == Operator.SHIFT_LEFT ? -1L : 1L)
                                                        * amount.min(BigInteger.valueOf(a.width()))
                                                                .intValue(),
                                                a.width(),
                                                signed && operator == Operator.SHIFT_RIGHT
                                                        ? a.bits()[a.width() - 1]
                                                        : Bdd.FALSE))
                                : null;
                    default ->
                        a.variableBits() + b.variableBits() > 6
                                ? null
                                : select(
                                        a,
                                        left -> select(
                                                b,
                                                right -> constant(((Expr.Const) Exprs.binary(
                                                                operator,
                                                                new Expr.Const(Value.of(a.width(), left)),
                                                                new Expr.Const(Value.of(b.width(), right)),
                                                                signed))
                                                        .value())));
                };
        return result != null ? result.named(text) : atoms.result(text, a.width(), List.of(operator, signed), a, b);
    }

    /** A multiplexer over the values that a narrow selector can take. */
    Symbolic select(Symbolic selector, Function<BigInteger, Symbolic> arm) {
        if (selector.isConstant()) {
            return arm.apply(selector.number(false));
        }
        Symbolic result = null;
        for (Map.Entry<BigInteger, Integer> each :
                selector.cases(atoms.guards, Bdd.TRUE, 4 * MOST_CASES).entrySet()) {
            Symbolic value = arm.apply(each.getKey());
            result = result == null ? value : Symbolic.choice(bdd, each.getValue(), value, result);
        }
        return result;
    }

    private static Symbolic bitwise(Symbolic a, Symbolic b, IntBinaryOperator gate) {
        return new Symbolic(
                IntStream.range(0, a.width())
                        .map(i -> gate.applyAsInt(a.bits()[i], b.bits()[i]))
                        .toArray(),
                null);
    }

    private Symbolic add(Symbolic a, Symbolic b, int carryIn) {
        int[] sum = new int[a.width()];
        for (int i = 0, carry = carryIn; i < sum.length; i++) {
            int differ = bdd.xor(a.bits()[i], b.bits()[i]);
            sum[i] = bdd.xor(differ, carry);
            carry = bdd.ite(differ, carry, a.bits()[i]);
        }
        return new Symbolic(sum, null);
    }

    int equal(Symbolic a, Symbolic b, boolean signed) {
        return compared(a, b, List.of("==", "!=", "==", "!="), signed, a.equalTo(bdd, b));
    }

    private int less(Symbolic a, Symbolic b, boolean signed) {
        int less = Bdd.FALSE;
        for (int i = 0; i < a.width(); i++) {
            less = bdd.ite(bdd.xor(a.bits()[i], b.bits()[i]), (signed && i == a.width() - 1 ? a : b).bits()[i], less);
        }
        return compared(a, b, List.of("<", ">=", ">", "<="), signed, less);
    }

    /** @param signs the relation and its negation, then the same with the sides exchanged */
    private int compared(Symbolic a, Symbolic b, List<String> signs, boolean signed, int function) {
        if (function <= Bdd.TRUE
                || phrase(a, "", b, signed) == null
                || Math.max(a.variableBits(), b.variableBits()) < 2) {
            return function;
        }
        return a.isConstant()
                ? atoms.define(phrase(b, signs.get(2), a, signed), phrase(b, signs.get(3), a, signed), function)
                : atoms.define(phrase(a, signs.get(0), b, signed), phrase(a, signs.get(1), b, signed), function);
    }

    private static String phrase(Symbolic a, String sign, Symbolic b, boolean signed) {
        return a.spelled(signed) == null || b.spelled(signed) == null
                ? null
                : a.spelled(signed) + " " + sign + " " + b.spelled(signed);
    }

    /** Whether a case's selector matches a label. An x or z that is no wildcard matches nothing. */
    int matches(Symbolic selector, Value label, Stmt.Wildcards wildcards) {
        if (label.isKnown()) {
            return equal(selector, constant(label), false);
        }
        int match = Bdd.TRUE;
        for (int i = 0; i < label.width(); i++) {
            char digit = label.digit(i);
            if (digit <= '1') {
                match = bdd.andNot(match, bdd.xor(selector.bits()[i], digit - '0'));
            } else if (wildcards == Stmt.Wildcards.NONE || wildcards == Stmt.Wildcards.Z && digit == 'x') {
                return Bdd.FALSE;
            }
        }
        return match;
    }
}
