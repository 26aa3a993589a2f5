package org.sonde.rtl.wave;

import java.io.Closeable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.value.Value;
import org.sonde.rtl.value.Words;

/** Streams a value change dump (IEEE 1364, clause 18) one time step at a time, in memory that its length does not affect. */
public final class VcdReader implements Closeable {
    /** The tag of an entry that says recording was off before this step. */
    public static final int GAP = 1;

    private static final byte[] DIGITS = digits();
    private static final byte NO_DIGIT = 4;
    private static final long ENDED = -1;

    private final VcdInput input;
    private final VcdHeader header;
    private final Routes routes;
    private final Diagnostics diagnostics;
    private long[] bits = new long[1];
    private long[] unknown = new long[1];
    private int digitCount;
    private long nextTime;
    private boolean off;

    public VcdReader(Path path, Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
        input = new VcdInput(path);
        try {
            header = new VcdHeader(input);
        } catch (BadInputException e) {
            input.close();
            throw e;
        }
        routes = new Routes(header.codes());
    }

    /** The bit plane in bit 0 and the unknown plane in bit 1, also for the nine values of VHDL. */
    private static byte[] digits() {
        byte[] digits = new byte[256];
        Arrays.fill(digits, NO_DIGIT);
        String[] spellings = {"0lL", "1hH", "zZ", "xXuUwW-"};
        for (byte digit = 0; digit < spellings.length; digit++) {
            for (char c : spellings[digit].toCharArray()) {
                digits[c] = digit;
            }
        }
        return digits;
    }

    public Path path() {
        return input.path;
    }

    public VcdHeader header() {
        return header;
    }

    /** Has a variable's values written at a bit position. Those of other variables are passed over. */
    public void route(Variable variable, long position) {
        routes.add(variable, position);
        reserve(variable.width());
    }

    /** What the named parameters or variables of a scope start as. Call this in place of {@link #read}. */
    public Map<String, Value> firstValues(String scope, List<String> names) {
        Map<Variable, Integer> slots = new LinkedHashMap<>();
        int size = 0;
        for (List<Variable> group : List.of(header.parameters(), header.variables())) {
            for (Variable variable : group) {
                if (variable.scope().equals(scope) && names.contains(variable.name())) {
                    slots.put(variable, size);
                    route(variable, (long) size * Long.SIZE);
                    size += Words.count(variable.width());
                }
            }
        }
        Recording first = new Recording(size);
        Steps steps = new Steps();
        boolean more = size > 0;
        while (more && steps.first(steps.size()) == 0) {
            more = read(steps);
        }
        IntStream.range(0, steps.first(steps.size()))
                .filter(entry -> steps.tag(entry) != GAP)
                .forEach(entry -> steps.copyTo(entry, first));
        Map<String, Value> values = new LinkedHashMap<>();
        slots.forEach((variable, slot) -> {
            if (first.given[slot] != 0) {
                values.put(
                        variable.name(),
                        Value.copyOf(first.bits, first.unknown, (long) slot * Long.SIZE, variable.width()));
            }
        });
        return values;
    }

    /** Appends the next time step. Returns false when there is none. */
    public boolean read(Steps steps) {
        if (nextTime == ENDED) {
            return false;
        }
        long time = nextTime;
        steps.begin(time);
        while (input.next()) {
            byte first = input.bytes[input.start];
            if (first == '$') {
                keyword(steps);
            } else if (first == '#') {
                if (input.wordIsCut()) {
                    diagnostics.report(Problem.CUT_OFF_WAVEFORM.in(input.path, input.line));
                }
                nextTime = input.wordIsCut() ? ENDED : time(time);
                if (nextTime != time) {
                    return true;
                }
            } else if (input.wordIsCut() || !change(first, steps)) {
                return endCutOff(steps);
            }
        }
        nextTime = ENDED;
        if (header.isCounterexample() && time > 0 && !input.cutOff) {
            steps.truncate(steps.size() - 1);
            return false;
        }
        return !input.cutOff || endCutOff(steps);
    }

    private boolean endCutOff(Steps steps) {
        diagnostics.report(Problem.CUT_OFF_WAVEFORM.in(input.path, input.line));
        steps.truncate(steps.size() - 1);
        nextTime = ENDED;
        return false;
    }

    private void keyword(Steps steps) {
        switch (input.word()) {
            case "$dumpoff" -> off = true;
            case "$dumpon" -> {
                if (off) {
                    steps.add(GAP, 0, 0, 0, 0);
                }
                off = false;
            }
            case "$end" -> input.cutOff &= !input.wordIsCut();
            case "$dumpvars", "$dumpall" -> {
                // Their values are changes like any other.
            }
            default -> {
                boolean more = input.next();
                while (more && !input.word().equals("$end")) {
                    more = input.next();
                }
            }
        }
    }

    private long time(long before) {
        long time = 0;
        for (int i = input.start + 1; i < input.end; i++) {
            int digit = input.bytes[i] - '0';
            if (digit < 0 || digit > 9 || time > Long.MAX_VALUE / 40 / header.timeFactor()) {
                throw input.refusal("cannot read the time " + input.quoted());
            }
            time = time * 10 + digit;
        }
        time *= header.timeFactor();
        if (time < before) {
            throw input.refusal("the time " + input.quoted() + " lies before the one above it; were two files joined?");
        }
        return time;
    }

    /** Returns false when the file ends inside the change. */
    private boolean change(byte first, Steps steps) {
        boolean scalar = DIGITS[first & 0xFF] != NO_DIGIT;
        boolean vector = first == 'b' || first == 'B';
        if (scalar || vector) {
            parseDigits(scalar ? input.start : input.start + 1, scalar ? input.start + 1 : input.end);
        } else if ("rRsS".indexOf(first) < 0) {
            throw input.refusal("expected a time or a value, but found " + input.quoted());
        }
        if (scalar && input.end - input.start > 1) {
            input.start++;
        } else if (!input.next() || input.wordIsCut()) {
            return false;
        }
        Routes.Route route = routes.find(input.bytes, input.start, input.end);
        if (route == null) {
            throw input.refusal("no $var declares the code " + input.quoted());
        }
        if (route.positions.length > 0 && (scalar || vector) && !off) {
            requireFit(route);
            extendTo(route.width);
            for (long position : route.positions) {
                steps.copy(bits, unknown, 0, position, route.width);
            }
        }
        return true;
    }

    private void parseDigits(int from, int to) {
        digitCount = to - from;
        reserve(digitCount);
        byte[] bytes = input.bytes;
        int seen = 0;
        for (int word = 0, end = to; end > from; word++, end -= 64) {
            long ones = 0;
            long unsure = 0;
            for (int i = Math.max(from, end - 64); i < end; i++) {
                int digit = DIGITS[bytes[i] & 0xFF];
                seen |= digit;
                ones = ones << 1 | digit & 1;
                unsure = unsure << 1 | digit >> 1;
            }
            bits[word] = ones;
            unknown[word] = unsure;
        }
        if (seen >= NO_DIGIT) {
            throw input.refusal(input.quoted() + " is not a binary value");
        }
    }

    private void requireFit(Routes.Route route) {
        boolean negative = route.integer != null
                && digitCount > route.width
                && Words.bit(bits, digitCount - 1)
                && Words.bit(bits, route.width - 1);
        for (int digit = route.width; digit < digitCount; digit++) {
            if (Words.bit(bits, digit) != negative && !Words.bit(unknown, digit)) {
                throw input.refusal(
                        route.integer != null
                                ? "this value of '" + route.integer
                                        + "' lies outside the range that the design gives it"
                                : "the value does not fit the " + route.width + " bits declared for the code "
                                        + input.quoted());
            }
        }
    }

    /** A short value is filled with zeros, or with its leading x or z. */
    private void extendTo(int width) {
        if (digitCount < width) {
            boolean unsure = digitCount > 0 && Words.bit(unknown, digitCount - 1);
            Words.fill(bits, digitCount, width - digitCount, unsure && Words.bit(bits, digitCount - 1));
            Words.fill(unknown, digitCount, width - digitCount, unsure);
        }
    }

    private void reserve(int width) {
        if (Words.count(width) > bits.length) {
            bits = new long[Words.count(width)];
            unknown = new long[bits.length];
        }
    }

    @Override
    public void close() {
        input.close();
    }
}
