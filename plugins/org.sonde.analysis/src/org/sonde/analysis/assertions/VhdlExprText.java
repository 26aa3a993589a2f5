package org.sonde.analysis.assertions;

import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.rtl.design.Expr;
import org.sonde.rtl.design.Operator;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Typing;
import org.sonde.rtl.eval.Exprs;

/** Spells expressions in VHDL-93: conditions as booleans, and values as unsigned vectors of their exact width. */
final class VhdlExprText {
    /** A name in the text, with the signal whose type it has; null for a plain unsigned. */
    record Named(String name, Signal like) {}

    private static final Map<Operator, String> SYMBOLS = Map.of(
            Operator.AND, "and", Operator.OR, "or", Operator.XOR, "xor", Operator.ADD, "+", Operator.SUBTRACT, "-");

    private final Function<Signal, Named> names;

    VhdlExprText(Function<Signal, Named> names) {
        this.names = names;
    }

    private Signal likeOf(Expr expr) {
        return expr instanceof Expr.Read read ? names.apply(read.signal()).like : null;
    }

    private Typing.Form formOf(Expr expr) {
        return likeOf(expr) == null ? Typing.Form.OTHER : likeOf(expr).typing().form();
    }

    String nameOf(Expr read) {
        return names.apply(((Expr.Read) read).signal()).name;
    }

    /** True just when a bit has a level, and so false while it is unknown. */
    String is(Expr bit, boolean high) {
        if (bit instanceof Expr.Const known) {
            return Boolean.toString(known.value().isTrue() == high);
        }
        if (bit instanceof Expr.Unary unary && unary.operator() == Operator.NOT) {
            return is(unary.operand(), !high);
        }
        if (bit instanceof Expr.Binary binary
                && (binary.operator() == Operator.AND || binary.operator() == Operator.OR)) {
            return joined(
                    binary.operator() == Operator.AND == high ? "and" : "or",
                    binary.operands().stream().map(operand -> is(operand, high)).toList());
        }
        if (bit instanceof Expr.Binary binary && binary.operator() == Operator.IDENTICAL) {
            return binary.right() instanceof Expr.Const known && !known.value().isKnown()
                    ? (high ? "" : "not ") + "is_x(std_logic_vector("
                            + vector(
                                    binary.left().operands().isEmpty() || binary.left() instanceof Expr.Slice
                                            ? binary.left()
                                            : binary.left().operands().get(0))
                            + "))"
                    : comparison(binary, high);
        }
        if (likeOf(bit) != null) {
            return comparison(new Expr.Binary(Operator.IDENTICAL, bit, Exprs.constant(1, high ? 1 : 0), false), true);
        }
        Set<String> terms = new LinkedHashSet<>();
        bit.forEach(part -> {
            if (part instanceof Expr.Read
                    && (likeOf(part) == null || !likeOf(part).shape().twoState())) {
                terms.add("not is_x("
                        + (formOf(part) == Typing.Form.LOGIC ? nameOf(part) : "std_logic_vector(" + nameOf(part) + ")")
                        + ")");
            }
        });
        terms.add(known(bit, high));
        return joined("and", List.copyOf(terms));
    }

    /** VHDL mixes logical operators only with parentheses. */
    static String joined(String operator, List<String> terms) {
        String neutral = Boolean.toString(operator.equals("and"));
        String other = operator.equals("and") ? " or " : " and ";
        List<String> kept = terms.stream().filter(term -> !term.equals(neutral)).toList();
        return kept.isEmpty()
                ? neutral
                : kept.size() == 1
                        ? kept.get(0)
                        : kept.stream()
                                .map(term -> term.contains(other) ? "(" + term + ")" : term)
                                .collect(Collectors.joining(" " + operator + " "));
    }

    private String known(Expr bit, boolean high) {
        if (bit instanceof Expr.Binary binary && binary.operator().givesOneBit()) {
            return comparison(binary, high);
        }
        if (bit instanceof Expr.Unary unary && unary.operator() != Operator.REDUCE_XOR) {
            boolean all = unary.operator() == Operator.REDUCE_AND;
            return (all ? "(not " + vector(unary.operand()) + ")" : vector(unary.operand()))
                    + (all == high ? " = 0" : " /= 0");
        }
        return vector(bit) + (high ? " = 1" : " = 0");
    }

    private String comparison(Expr.Binary binary, boolean holds) {
        boolean less = binary.operator() == Operator.LESS;
        String symbol = less ? holds ? " < " : " >= " : holds ? " = " : " /= ";
        Expr typed = likeOf(binary.left()) != null ? binary.left() : binary.right();
        Signal like = likeOf(typed);
        boolean ordered = formOf(typed) == Typing.Form.ENUMERATION && !binary.signed()
                || formOf(typed) == Typing.Form.INTEGER
                        && binary.signed() == like.shape().signed();
        if (like != null && (!less || ordered)) {
            List<String> sides =
                    binary.operands().stream().map(side -> asTypeOf(like, side)).toList();
            if (!sides.contains(null)) {
                return String.join(symbol, sides);
            }
        }
        String cast = binary.operator() == Operator.IDENTICAL
                ? "std_logic_vector"
                : less && binary.signed() ? "signed" : null;
        return binary.operands().stream()
                .map(side -> cast == null ? vector(side) : cast + "(" + vector(side) + ")")
                .collect(Collectors.joining(symbol));
    }

    /** A name or literal of a signal's own type; null if the expression is none. */
    private String asTypeOf(Signal like, Expr expr) {
        Typing typing = like.typing();
        // The equality of numbers is not that of their digits when those are unknown.
        if (typing.form() == Typing.Form.LOGIC_VECTOR && !(expr instanceof Expr.Const)) {
            return likeOf(expr) == null || formOf(expr) != Typing.Form.LOGIC_VECTOR
                    ? null
                    : likeOf(expr).typing().name().equals("std_logic_vector")
                            ? nameOf(expr)
                            : "std_logic_vector(" + nameOf(expr) + ")";
        }
        if (!(expr instanceof Expr.Const constant)) {
            return likeOf(expr) != null
                            && likeOf(expr).typing().name().equals(typing.name())
                            && likeOf(expr).shape().signed() == like.shape().signed()
                    ? nameOf(expr)
                    : null;
        }
        BigInteger number = constant.value()
                .toInteger(typing.form() == Typing.Form.INTEGER && like.shape().signed());
        return switch (typing.form()) {
            case LOGIC -> "'" + number + "'";
            case INTEGER -> number.toString();
            case ENUMERATION ->
                number.intValue() < typing.literals().size() ? typing.literals().get(number.intValue()) : null;
            default -> '"' + constant.value().binary() + '"';
        };
    }

    String vector(Expr expr) {
        int width = expr.width();
        if (expr instanceof Expr.Const constant) {
            return "unsigned'(\"" + constant.value().binary().toUpperCase(Locale.ROOT) + "\")";
        }
        if (expr instanceof Expr.Read) {
            return read(expr);
        }
        if (expr instanceof Expr.Slice slice) {
            return bits(slice.operand(), slice.offset().constantIndex().orElseThrow(), width);
        }
        if (expr instanceof Expr.Extend extend) {
            return extended(vector(extend.operand()), width, extend.signed());
        }
        if (expr instanceof Expr.Choice choice) {
            String mask = extended(vector(choice.condition()), width, true);
            return "((" + vector(choice.then()) + " and " + mask + ") or (" + vector(choice.otherwise()) + " and not "
                    + mask + "))";
        }
        if (expr instanceof Expr.Unary unary) {
            return unary.operator() == Operator.NOT
                    ? "(not " + vector(unary.operand()) + ")"
                    : unary.operator() != Operator.REDUCE_XOR
                            ? flag(expr)
                            : IntStream.range(0, unary.operand().width())
                                    .mapToObj(bit -> bits(unary.operand(), bit, 1))
                                    .collect(Collectors.joining(" xor ", "(", ")"));
        }
        if (expr instanceof Expr.Binary binary) {
            String left = vector(binary.left());
            String right = vector(binary.right());
            return switch (binary.operator()) {
                case MULTIPLY -> "resize(" + left + " * " + right + ", " + width + ")";
                case SHIFT_LEFT -> "shift_left(" + left + ", to_integer(" + right + "))";
                default ->
                    binary.operator().givesOneBit()
                            ? flag(expr)
                            : "(" + left + " " + SYMBOLS.get(binary.operator()) + " " + right + ")";
            };
        }
        List<Expr> parts = expr instanceof Expr.Repeat repeat
                ? Collections.nCopies(width / repeat.operand().width(), repeat.operand())
                : expr.operands();
        return parts.stream().map(this::vector).collect(Collectors.joining(" & ", "unsigned'(", ")"));
    }

    private String flag(Expr bit) {
        return "to_unsigned(boolean'pos(" + is(bit, true) + "), 1)";
    }

    private String bits(Expr whole, long offset, int width) {
        return "resize(" + (offset == 0 ? vector(whole) : "shift_right(" + vector(whole) + ", " + offset + ")") + ", "
                + width + ")";
    }

    private static String extended(String vector, int width, boolean signed) {
        return signed
                ? "unsigned(resize(signed(" + vector + "), " + width + "))"
                : "resize(" + vector + ", " + width + ")";
    }

    private String read(Expr read) {
        String name = nameOf(read);
        return switch (formOf(read)) {
            case LOGIC -> "unsigned'(0 => " + name + ")";
            case INTEGER ->
                likeOf(read).shape().signed()
                        ? "unsigned(to_signed(" + name + ", " + read.width() + "))"
                        : "to_unsigned(" + name + ", " + read.width() + ")";
            case ENUMERATION ->
                "to_unsigned(" + likeOf(read).typing().name() + "'pos(" + name + "), " + read.width() + ")";
            case BIT_VECTOR -> "unsigned(to_stdlogicvector(bit_vector(" + name + ")))";
            case LOGIC_VECTOR -> likeOf(read).typing().name().equals("unsigned") ? name : "unsigned(" + name + ")";
            case OTHER -> name;
        };
    }
}
