package org.sonde.vhdl.edit;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.sonde.core.text.SourceRange;
import org.sonde.rtl.edit.Edit;
import org.sonde.vhdl.elaborate.Survey;
import org.sonde.vhdl.parse.Library;
import org.sonde.vhdl.parse.Tokenizer;
import org.sonde.vhdl.syntax.Applied;
import org.sonde.vhdl.syntax.Association;
import org.sonde.vhdl.syntax.Binary;
import org.sonde.vhdl.syntax.Bounds;
import org.sonde.vhdl.syntax.CharacterLiteral;
import org.sonde.vhdl.syntax.Expression;
import org.sonde.vhdl.syntax.NumberLiteral;
import org.sonde.vhdl.syntax.Selected;
import org.sonde.vhdl.syntax.SimpleName;
import org.sonde.vhdl.syntax.StringLiteral;
import org.sonde.vhdl.syntax.Unary;
import org.sonde.vhdl.types.Operators;
import org.sonde.vhdl.types.Standard;
import org.sonde.vhdl.types.Type;

/** The small changes of an expression, each with how often people make the slip that it undoes. */
record ExpressionEdits(Proposals proposals, List<Map.Entry<BigInteger, BigInteger>> mismatches) {
    private static final int MOST_RIVALS = 16;
    private static final int MOST_DIGITS = 16;

    /** Each is likeliest to be mistaken for its neighbours. */
    private static final List<List<String>> KINDRED = Stream.of(
                    "+ - *",
                    "/ mod",
                    "and or xor",
                    "nand nor xnor",
                    "= /= >= <=",
                    "< <= >= >",
                    "sll srl sra",
                    "rol ror",
                    "shift_left shift_right",
                    "rotate_left rotate_right",
                    "minimum maximum",
                    "rising_edge falling_edge")
            .map(words -> List.of(words.split(" ")))
            .toList();

    void addCondition(Expression node) {
        proposals.replace(
                node, "not (" + proposals.text(node) + ")", Edit.Kind.CONDITION, node instanceof Binary ? 0.2 : 0.6);
        add(node);
    }

    void addValue(Expression node) {
        Type type = proposals.survey.typeOf(node);
        if (type != null && (type.isBit() || type.isVector())) {
            proposals.replace(node, "not " + proposals.text(node), Edit.Kind.OPERATOR, 0.2);
        }
        if (type != null && (type.isInteger() || Standard.isNumber(type))) {
            Stream.of(" + 1", " - 1")
                    .forEach(step -> proposals.replace(node, proposals.text(node) + step, Edit.Kind.CONSTANT, 0.08));
        }
        add(node);
    }

    void add(Expression node) {
        if (node instanceof Binary binary) {
            addBinary(binary);
        } else if (node instanceof Unary unary) {
            proposals.replace(node, proposals.text(unary.getOperand()), Edit.Kind.OPERATOR, 0.4);
        } else if (node instanceof NumberLiteral number && number.getUnit() == null) {
            addNumber(number);
        } else if (node instanceof CharacterLiteral bit && bit.getText().matches("'[01]'")) {
            proposals.replace(node, bit.getText().equals("'0'") ? "'1'" : "'0'", Edit.Kind.CONSTANT, 0.8);
        } else if (node instanceof StringLiteral string) {
            addDigits(string);
        } else if (node instanceof Bounds bounds
                && bounds.getLeft() instanceof NumberLiteral left
                && bounds.getRight() instanceof NumberLiteral right) {
            addMoved(bounds, left.getText(), right.getText());
            return;
        } else if (node instanceof SimpleName || node instanceof Selected) {
            addName(node);
        } else if (node instanceof Association association) {
            add(association.getValue());
            return;
        }
        node.eContents().forEach(child -> add((Expression) child));
    }

    private static void forKin(String word, BiConsumer<String, Double> kin) {
        for (List<String> family : KINDRED) {
            int place = family.indexOf(word);
            for (int other = 0; place >= 0 && other < family.size(); other++) {
                if (other != place) {
                    kin.accept(family.get(other), Math.abs(other - place) == 1 ? 0.8 : 0.3);
                }
            }
        }
    }

    private static boolean isLogical(EObject node) {
        return node instanceof Binary binary && Operators.LOGICAL.contains(binary.getOperator());
    }

    private void addBinary(Binary node) {
        String left = proposals.text(node.getLeft());
        String right = proposals.text(node.getRight());
        boolean chained = isLogical(node) && (isLogical(node.getLeft()) || isLogical(node.eContainer()));
        forKin(node.getOperator(), (other, likelihood) -> {
            // VHDL mixes logical operators only with parentheses.
            String text = (isLogical(node.getLeft()) ? "(" + left + ")" : left) + " " + other + " " + right;
            if (chained) {
                proposals.replace(
                        node, isLogical(node.eContainer()) ? "(" + text + ")" : text, Edit.Kind.OPERATOR, likelihood);
            } else {
                proposals.replace(
                        node,
                        proposals.tokenAfter(node.getLeft(), node.getOperator()),
                        other,
                        Edit.Kind.OPERATOR,
                        likelihood);
            }
        });
        if (isLogical(node) || node.getOperator().matches("[+-]")) {
            Stream.of(left, right)
                    .forEach(kept -> proposals.replace(
                            node, kept, isLogical(node) ? Edit.Kind.CONDITION : Edit.Kind.OPERATOR, 0.1));
        }
        if (isLogical(node)) {
            Stream.of(node.getLeft(), node.getRight())
                    .filter(side -> !(side instanceof Binary || side instanceof Unary))
                    .forEach(side -> proposals.replace(side, "not " + proposals.text(side), Edit.Kind.OPERATOR, 0.2));
        }
        if (node.getOperator().matches("[-&]") && !(node.getLeft() instanceof Binary)) {
            proposals.replace(node, right + " " + node.getOperator() + " " + left, Edit.Kind.OPERATOR, 0.15);
        }
    }

    private void addNumber(NumberLiteral node) {
        if (!node.getText().matches("\\d{1,9}")) {
            return;
        }
        long value = Long.parseLong(node.getText());
        Edit.Kind kind = node.eContainer() instanceof Applied ? Edit.Kind.INDEX : Edit.Kind.CONSTANT;
        Map<Long, Double> others = new LinkedHashMap<>();
        LongStream.of(value + 1, value - 1).forEach(other -> others.putIfAbsent(other, 0.8));
        LongStream.of(0, 1, value + 2, value - 2, value * 2, value / 2)
                .forEach(other -> others.putIfAbsent(other, 0.15));
        mismatches.forEach(pair -> others.putIfAbsent(
                value + pair.getValue().subtract(pair.getKey()).intValue(), 0.3));
        others.forEach((other, likelihood) -> {
            if (other >= 0) {
                proposals.replace(node, other.toString(), kind, likelihood);
            }
        });
    }

    private void addMoved(Bounds node, String left, String right) {
        for (int step : (left + right).matches("\\d{1,9}") ? new int[] {1, -1} : new int[0]) {
            proposals.replace(
                    node,
                    (Integer.parseInt(left) + step)
                            + (node.isAscending() ? " to " : " downto ")
                            + (Integer.parseInt(right) + step),
                    Edit.Kind.INDEX,
                    0.4);
        }
    }

    private void addDigits(StringLiteral node) {
        Matcher parts = Pattern.compile("(?i)(x|b?)\"([0-9a-f]{1,64})\"")
                .matcher(node.getText().replace("_", ""));
        boolean hexadecimal = parts.matches() && parts.group(1).equalsIgnoreCase("x");
        if (!parts.matches() || !hexadecimal && !parts.group(2).matches("[01]+")) {
            return;
        }
        int radix = hexadecimal ? 16 : 2;
        int length = parts.group(2).length();
        int width = hexadecimal ? 4 * length : length;
        BigInteger value = new BigInteger(parts.group(2), radix);
        BiConsumer<BigInteger, Double> propose = (other, likelihood) -> {
            String digits =
                    other.mod(BigInteger.ONE.shiftLeft(width)).toString(radix).toUpperCase(Locale.ROOT);
            proposals.replace(
                    node,
                    parts.group(1) + '"' + "0".repeat(length - digits.length()) + digits + '"',
                    Edit.Kind.CONSTANT,
                    likelihood);
        };
        Stream.of(value.add(BigInteger.ONE), value.subtract(BigInteger.ONE))
                .forEach(other -> propose.accept(other, 0.6));
        Stream.of(BigInteger.ZERO, BigInteger.ONE.negate()).forEach(other -> propose.accept(other, 0.15));
        IntStream.range(0, Math.min(width, MOST_DIGITS))
                .forEach(bit -> propose.accept(value.flipBit(bit), Math.min(0.5, 1.0 / width)));
        mismatches.forEach(
                pair -> Stream.of(pair.getValue(), value.xor(pair.getKey()).xor(pair.getValue()))
                        .forEach(other -> propose.accept(other, 0.3)));
    }

    private void addName(Expression node) {
        String name = Library.unitName(node);
        SourceRange whole = proposals.place(node);
        SourceRange range = whole.file().range(whole.end() - name.length(), whole.end());
        forKin(
                Tokenizer.key(name),
                (other, likelihood) -> proposals.replace(node, other, Edit.Kind.OPERATOR, likelihood));
        if (name.matches("(?i)true|false")) {
            proposals.replace(node, name.equalsIgnoreCase("true") ? "false" : "true", Edit.Kind.CONSTANT, 0.8);
        }
        List<Survey.Rival> rivals = proposals.survey.rivalsOf(node);
        boolean constant = rivals.contains(new Survey.Rival(name, true));
        Type type = proposals.survey.typeOf(node);
        if (constant && type != null && type.isInteger()) {
            // A limit that is off by one.
            for (String step : List.of(" - 1", " + 1")) {
                String moved = proposals.text(node) + step;
                proposals.replace(
                        node, node.eContainer() instanceof Binary ? "(" + moved + ")" : moved, Edit.Kind.CONSTANT, 0.3);
            }
        }
        rivals.stream()
                .filter(rival -> rival.constant() == constant)
                .sorted(Comparator.comparingDouble(rival -> -likeness(name, rival.name())))
                .limit(MOST_RIVALS)
                .forEach(rival -> proposals.replace(
                        node,
                        range,
                        rival.name(),
                        constant ? Edit.Kind.CONSTANT : Edit.Kind.SIGNAL,
                        (constant ? 0.4 : 0.15) + 0.5 * likeness(name, rival.name())));
    }

    /** The share of the longer name that the two have in common at their ends. */
    private static double likeness(String one, String other) {
        int shorter = Math.min(one.length(), other.length());
        int head = 0;
        while (head < shorter && one.regionMatches(true, head, other, head, 1)) {
            head++;
        }
        int tail = 0;
        while (head + tail < shorter
                && one.regionMatches(true, one.length() - 1 - tail, other, other.length() - 1 - tail, 1)) {
            tail++;
        }
        return (double) (head + tail) / Math.max(one.length(), other.length());
    }
}
