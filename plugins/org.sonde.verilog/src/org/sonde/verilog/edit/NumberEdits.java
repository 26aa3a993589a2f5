package org.sonde.verilog.edit;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.rtl.edit.Edit;
import org.sonde.verilog.syntax.Binary;
import org.sonde.verilog.syntax.NumberLiteral;
import org.sonde.verilog.syntax.Range;
import org.sonde.verilog.syntax.Select;

/** Other values for a literal, written as the literal was. */
final class NumberEdits {
    private static final Pattern BASED = Pattern.compile("'([sS]?)([bodhBODH])\\s*([0-9a-fA-F_]+)");
    private static final int ALL_VALUES_UP_TO = 5;
    private static final int FLIPPED_BITS = 64;

    private final NumberLiteral literal;

    private final Edit.Kind kind;
    private final Map<String, Double> others = new LinkedHashMap<>();
    /** 0 when it has no size. */
    private int width;

    private int radix = 10;
    private String prefix = "";
    private String digits;

    private NumberEdits(NumberLiteral literal) {
        this.literal = literal;

        kind = Proposals.enclosing(literal, Select.class) != null
                ? Edit.Kind.INDEX
                : Proposals.enclosing(literal, Range.class) != null ? Edit.Kind.WIDTH : Edit.Kind.CONSTANT;
    }

    static void propose(
            NumberLiteral literal, List<Map.Entry<BigInteger, BigInteger>> mismatches, Proposals proposals) {
        NumberEdits edits = new NumberEdits(literal);
        if (literal.getSize() == null || literal.getSize().length() < 7 || literal.getDigits() == null) {
            edits.collect(mismatches);
            edits.others.forEach((text, likelihood) -> proposals.replace(literal, text, edits.kind, likelihood));
        }
    }

    private void collect(List<Map.Entry<BigInteger, BigInteger>> mismatches) {
        digits = literal.getSize();
        if (literal.getDigits() != null) {
            String size = literal.getSize() == null ? "" : literal.getSize().replace("_", "");
            width = size.isEmpty() ? 0 : Integer.parseInt(size);
            Matcher based = BASED.matcher(literal.getDigits());
            if (!based.matches()) {
                collectUnknown(size);
                return;
            }
            radix = radixOf(based.group(2).charAt(0));
            prefix = size + "'" + based.group(1) + based.group(2);
            digits = based.group(3);
        }
        digits = digits.replace("_", "");
        if (digits.isEmpty() || digits.chars().anyMatch(digit -> Character.digit(digit, radix) < 0)) {
            return;
        }
        BigInteger value = new BigInteger(digits, radix);
        collectValues(value);
        if (width > 0 && value.bitLength() > width) {
            others.put(value.bitLength() + prefix.substring(prefix.indexOf('\'')) + digits, 5.0);
        }
        for (Map.Entry<BigInteger, BigInteger> mismatch :
                kind == Edit.Kind.CONSTANT ? mismatches : List.<Map.Entry<BigInteger, BigInteger>>of()) {
            BigInteger difference = mismatch.getValue().subtract(mismatch.getKey());
            Stream.of(
                            mismatch.getValue(),
                            value.add(difference),
                            value.subtract(difference),
                            value.xor(mismatch.getKey().xor(mismatch.getValue())))
                    .forEach(other -> add(other, 0.03));
        }
        if (width > 1) {
            Stream.of(width + 1, width - 1, 2 * width)
                    .forEach(size -> others.putIfAbsent(size + prefix.substring(prefix.indexOf('\'')) + digits, 0.03));
            "bdh"
                    .chars()
                    .filter(base -> radixOf((char) base) != radix
                            && digits.length() > 1
                            && digits.chars().allMatch(digit -> Character.digit(digit, radixOf((char) base)) >= 0))
                    .forEach(base -> others.put(width + "'" + (char) base + digits, 0.1));
        }
    }

    private static int radixOf(char base) {
        return new int[] {2, 8, 10, 16}["bodh".indexOf(Character.toLowerCase(base))];
    }

    /** Digits with x, z or ?: a pattern of a case, or a value left open. */
    private void collectUnknown(String size) {
        others.put(size + "'b0", 0.2);
        others.put(width > 1 ? "{" + width + "{1'b1}}" : size + "'b1", 0.2);
        String pattern = literal.getDigits();
        for (int i = 2;
                i < Math.min(pattern.length(), FLIPPED_BITS) && Character.toLowerCase(pattern.charAt(1)) == 'b';
                i++) {
            for (char digit : pattern.charAt(i) == '_' ? new char[0] : "01?".toCharArray()) {
                others.putIfAbsent(
                        size + pattern.substring(0, i) + digit + pattern.substring(i + 1), 0.5 / pattern.length());
            }
        }
    }

    private void collectValues(BigInteger value) {
        for (int sign : new int[] {1, -1}) {
            add(wrapped(value.add(BigInteger.valueOf(sign))), 0.3);
            add(value.add(BigInteger.valueOf(2 * sign)), 0.04);
        }
        add(BigInteger.ZERO, 0.1);
        add(BigInteger.ONE, 0.05);
        add(value.shiftLeft(1), 0.03);
        add(value.shiftRight(1), 0.03);
        if (kind == Edit.Kind.WIDTH) {
            add(value.shiftLeft(1).add(BigInteger.ONE), 0.05);
            return;
        }
        int bits = width > 0 ? Math.min(width, FLIPPED_BITS) : Math.max(3, value.bitLength() + 1);
        IntStream.range(0, bits).forEach(bit -> add(value.flipBit(bit), 0.3 / bits));
        if (width > 0) {
            add(wrapped(BigInteger.ONE.negate()), 0.08);
            add(wrapped(value.not()), 0.03);
        }
        IntStream.range(0, bits <= ALL_VALUES_UP_TO ? 1 << bits : 0)
                .forEach(other -> add(BigInteger.valueOf(other), 0.15 / (1 << bits)));
    }

    private BigInteger wrapped(BigInteger value) {
        return width == 0 ? value : value.mod(BigInteger.ONE.shiftLeft(width));
    }

    private void add(BigInteger other, double likelihood) {
        if (other.signum() >= 0
                && other.bitLength() <= (width == 0 ? 31 : width)
                && !other.equals(new BigInteger(digits, radix))) {
            // Nobody means to add, subtract or shift by a written zero.
            boolean idle = other.signum() == 0
                    && literal.eContainer() instanceof Binary binary
                    && binary.getOperator().matches("[-+*]|<<<?|>>>?");
            String text = other.toString(radix);
            others.merge(
                    prefix + (radix == 10 ? "" : "0".repeat(Math.max(0, digits.length() - text.length()))) + text,
                    idle ? likelihood / 10 : likelihood,
                    Double::sum);
        }
    }
}
