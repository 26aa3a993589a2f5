package org.sonde.verilog.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.sonde.rtl.design.Host;
import org.sonde.rtl.value.Value;
import org.sonde.rtl.value.Words;

/** Converts between the bits of signals and the numbers and strings that they stand for. */
public final class Values {
    /** The bits of the handle of a string or a queue. Handle 0 is the empty one. */
    public static final int HANDLE = 32;

    private Values() {}

    /** The low 64 bits, with x and z as 0. */
    public static long number(Value value) {
        return value.bits(0) & ~value.unknown(0);
    }

    public static int integer(Value value) {
        return (int) number(value);
    }

    public static Value ofInteger(long number) {
        return Value.of(32, number);
    }

    public static Value ofTruth(boolean holds) {
        return Value.of(1, holds ? 1 : 0);
    }

    /** With x and z as 0. */
    public static BigInteger whole(Value value, boolean signed) {
        return (value.isKnown()
                        ? value
                        : Value.parse(value.binary().replace('x', '0').replace('z', '0')))
                .toInteger(signed);
    }

    public static double real(Value bits) {
        return bits.isKnown() ? Double.longBitsToDouble(bits.bits(0)) : 0;
    }

    public static Value ofReal(double real) {
        return Value.of(64, Double.doubleToRawLongBits(real));
    }

    /** Unknown for what is not finite. */
    public static Value rounded(double real, int width, RoundingMode rounding) {
        return Double.isFinite(real)
                ? Value.of(width, new BigDecimal(real).setScale(0, rounding).toBigInteger())
                : Value.filled(width, 'x');
    }

    /** The string behind a handle. */
    public static String text(Value handle, Host host) {
        return host.object(number(handle)) instanceof String text ? text : "";
    }

    /** The handle of a string, which cannot hold the character 0. */
    public static Value ofText(String text, Host host) {
        String kept = text.replace("\0", "");
        return Value.of(HANDLE, kept.isEmpty() ? 0 : host.handle(kept));
    }

    /** One character for each byte of a vector, from the left. */
    public static String characters(Value value) {
        char[] characters = new char[(value.width() + 7) / 8];
        for (int i = 0; i < characters.length; i++) {
            long word = value.bits(i / 8) & ~value.unknown(i / 8);
            characters[characters.length - 1 - i] = (char) (word >>> i % 8 * 8 & 0xff);
        }
        return new String(characters);
    }

    /** The last characters of a text, on the right of a vector. */
    public static Value ofCharacters(String text, int width) {
        return Value.of(width, new BigInteger(1, text.getBytes(StandardCharsets.ISO_8859_1)));
    }

    /** The parts, most significant first. */
    public static Value joined(List<Value> parts) {
        int width = parts.stream().mapToInt(Value::width).sum();
        long[] bits = new long[Words.count(width)];
        long[] unknown = new long[bits.length];
        int position = width;
        for (Value part : parts) {
            position -= part.width();
            for (int done = 0; done < part.width(); done += 64) {
                int count = Math.min(64, part.width() - done);
                Words.put(bits, position + done, count, part.bits(done / 64));
                Words.put(unknown, position + done, count, part.unknown(done / 64));
            }
        }
        return Value.copyOf(bits, unknown, 0, width);
    }

    /** Unicode text as the bytes that a simulator would see. */
    public static String bytesOf(String text) {
        return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    }

    /** The reverse of {@link #bytesOf}. */
    public static String decoded(String bytes) {
        return new String(bytes.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    }
}
