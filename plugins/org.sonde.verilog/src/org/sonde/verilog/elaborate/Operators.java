package org.sonde.verilog.elaborate;

import java.math.RoundingMode;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.eval.Exprs;

/** The operators of Verilog in those of the design form, with the standard's rules for width and sign. */
final class Operators {
    private Operators() {}

    static Operand unary(String operator, Operand operand, SourceRange place) {
        if (operator.equals("+")) {
            return operand;
        }
        if (operator.equals("!")) {
            return bit(() -> Exprs.not(operand.truth()));
        }
        if (operand.isReal()) {
            if (!operator.equals("-")) {
                throw notForReals(operator, place);
            }
            return Operand.ofReal(() -> operand.real().get().map(value -> -value));
        }
        return switch (operator) {
            case "-" ->
                Operand.contextual(
                        operand.width(),
                        operand.signed(),
                        (width, signed) -> Exprs.binary(
                                Operator.SUBTRACT, Exprs.constant(width, 0), operand.at(width, signed), signed));
            case "~" ->
                Operand.contextual(
                        operand.width(), operand.signed(), (width, signed) -> Exprs.not(operand.at(width, signed)));
            default -> {
                Operator reduction = operator.contains("&")
                        ? Operator.REDUCE_AND
                        : operator.contains("|") ? Operator.REDUCE_OR : Operator.REDUCE_XOR;
                yield bit(() -> invertedIf(operator.contains("~"), Exprs.unary(reduction, operand.selfDetermined())));
            }
        };
    }

    static Operand binary(String operator, Operand left, Operand right, SourceRange place) {
        return switch (operator) {
            case "&&" -> bit(() -> Exprs.binary(Operator.AND, left.truth(), right.truth()));
            case "||" -> bit(() -> Exprs.binary(Operator.OR, left.truth(), right.truth()));
            case "->" -> bit(() -> Exprs.binary(Operator.OR, Exprs.not(left.truth()), right.truth()));
            case "<->" -> bit(() -> Exprs.not(Exprs.binary(Operator.XOR, left.truth(), right.truth())));
            case "==?", "!=?" ->
                bit(() -> invertedIf(operator.startsWith("!"), Membership.matches(left, right, place)));
            case "==", "!=", "===", "!==", "<", "<=", ">", ">=" -> bit(() -> relation(operator, left, right, place));
            default ->
                left.isReal() || right.isReal()
                        ? realArithmetic(operator, left, right, place)
                        : arithmetic(operator, left, right);
        };
    }

    private static Operand bit(Supplier<Expr> value) {
        return Operand.closed(1, false, value);
    }

    static Expr invertedIf(boolean invert, Expr value) {
        return invert ? Exprs.not(value) : value;
    }

    private static Operand arithmetic(String operator, Operand left, Operand right) {
        return switch (operator) {
            case "<<", "<<<" -> shift(Operator.SHIFT_LEFT, left, right, false);
            case ">>", ">>>" -> shift(Operator.SHIFT_RIGHT, left, right, operator.length() == 3);
            case "**" ->
                Operand.contextual(
                        left.width(),
                        left.signed(),
                        (width, signed) -> Exprs.binary(
                                Operator.POWER,
                                left.at(width, signed),
                                Exprs.resize(right.selfDetermined(), right.width() + (right.signed() ? 0 : 1), false),
                                signed));
            case "+" -> balanced(Operator.ADD, left, right, false);
            case "-" -> balanced(Operator.SUBTRACT, left, right, false);
            case "*" -> balanced(Operator.MULTIPLY, left, right, false);
            case "/" -> balanced(Operator.DIVIDE, left, right, false);
            case "%" -> balanced(Operator.REMAINDER, left, right, false);
            case "&", "~&" -> balanced(Operator.AND, left, right, operator.length() == 2);
            case "|", "~|" -> balanced(Operator.OR, left, right, operator.length() == 2);
            default -> balanced(Operator.XOR, left, right, operator.length() == 2);
        };
    }

    private static Operand shift(Operator operator, Operand left, Operand count, boolean arithmetic) {
        return Operand.contextual(
                left.width(),
                left.signed(),
                (width, signed) ->
                        Exprs.binary(operator, left.at(width, signed), count.selfDetermined(), arithmetic && signed));
    }

    private static Operand balanced(Operator operator, Operand left, Operand right, boolean inverted) {
        return Operand.contextual(
                Math.max(left.width(), right.width()),
                left.signed() && right.signed(),
                (width, signed) -> invertedIf(
                        inverted,
                        Exprs.binary(
                                operator,
                                left.at(width, signed),
                                right.at(width, signed),
                                signed && !operator.isBitwise())));
    }

    private static Expr relation(String operator, Operand left, Operand right, SourceRange place) {
        if (left.type() instanceof Type.Container type) {
            return invertedIf(operator.startsWith("!"), new Containers(type).equal(left, right, place));
        }
        if (left.isString() || right.isString()) {
            return compare(operator, Strings.order(left, right), Operand.of(Exprs.constant(32, 0), true));
        }
        if (!left.isReal() && !right.isReal()) {
            return compare(operator, left, right);
        }
        if (!left.simulated() && !right.simulated() && !(left.isReal() && right.isReal())) {
            return compare(operator, halves(left), halves(right));
        }
        return left.inBench().toReal(place).test(right.inBench().toReal(place), (first, second) -> switch (operator) {
            case "<" -> first < second;
            case "<=" -> first <= second;
            case ">" -> first > second;
            case ">=" -> first >= second;
            default -> first.doubleValue() == second.doubleValue() != operator.startsWith("!");
        });
    }

    private static Expr compare(String operator, Operand left, Operand right) {
        int width = Math.max(left.width(), right.width());
        boolean signed = left.signed() && right.signed();
        Expr first = left.at(width, signed);
        Expr second = right.at(width, signed);
        return switch (operator) {
            case "==", "!=" -> invertedIf(operator.startsWith("!"), Exprs.binary(Operator.EQUAL, first, second));
            case "===", "!==" -> invertedIf(operator.startsWith("!"), Exprs.binary(Operator.IDENTICAL, first, second));
            case "<", ">=" -> invertedIf(operator.length() == 2, Exprs.binary(Operator.LESS, first, second, signed));
            default -> invertedIf(operator.length() == 2, Exprs.binary(Operator.LESS, second, first, signed));
        };
    }

    /** A signal may be compared with a real constant: counted in halves, with any fraction as one half, both are integers. */
    private static Operand halves(Operand operand) {
        if (operand.isReal()) {
            Real real = operand.real().get().map(value -> Math.floor(value) + Math.ceil(value));
            return Operand.of(real.toInteger(Math.max(0, Math.getExponent(real.value())) + 2, RoundingMode.DOWN), true);
        }
        Expr whole = Exprs.resize(
                Exprs.unary(Operator.TWO_STATE, operand.selfDetermined()), operand.width() + 1, operand.signed());
        return Operand.of(Exprs.concat(List.of(whole, Exprs.constant(1, 0))), true);
    }

    private static Operand realArithmetic(String operator, Operand left, Operand right, SourceRange place) {
        DoubleBinaryOperator function =
                switch (operator) {
                    case "+" -> Double::sum;
                    case "-" -> (first, second) -> first - second;
                    case "*" -> (first, second) -> first * second;
                    case "/" -> (first, second) -> first / second;
                    case "%" -> (first, second) -> first % second;
                    case "**" -> Math::pow;
                    default -> throw notForReals(operator, place);
                };
        return Operand.ofReal(() -> left.toReal(place).combine(right.toReal(place), function));
    }

    private static BadInputException notForReals(String operator, SourceRange place) {
        return Problem.INVALID
                .at(place, "'" + operator + "' does not apply to a real number")
                .refusal();
    }
}
