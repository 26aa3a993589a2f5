package org.sonde.rtl.wave.format;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;

/** Reads a value change dump (IEEE 1364, clause 18). The format has no index, so going back means starting again. */
final class VcdReader implements ChangeReader {
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:([0-3][0-7]{2})|x(\\p{XDigit}{2})|(.))");
    private static final String ESCAPE_LETTERS = "abfnrtv";
    private static final String ESCAPED = "\007\b\f\n\r\t\013";

    private final Diagnostics diagnostics;
    private final Header header;
    private final VcdCodes codes;
    private final VcdClock clock;
    private final boolean[] selected;
    private final Digits digits = new Digits();
    private VcdInput input;
    private boolean begun;
    private long nextTime;

    VcdReader(Path path, Diagnostics diagnostics) {
        this.diagnostics = diagnostics;
        input = new VcdInput(path);
        try {
            VcdHeader declared = new VcdHeader(input);
            codes = new VcdCodes(declared.channels);
            clock = new VcdClock(input, declared);
            header = new Header(
                    declared.hierarchy.variables, declared.channels.size(), clock.tickExponent, declared.recorder());
        } catch (BadInputException e) {
            input.close();
            throw e;
        }
        selected = new boolean[header.channels()];
    }

    @Override
    public Header header() {
        return header;
    }

    @Override
    public void select(int channel) {
        selected[channel] = true;
    }

    @Override
    public long nextTime() {
        return nextTime;
    }

    @Override
    public void restartBefore(long time) {
        if (begun) {
            input.close();
            input = new VcdInput(input.path);
            new VcdHeader(input);
            nextTime = 0;
            begun = false;
        }
    }

    @Override
    public boolean read(Changes changes) {
        long time = nextTime;
        begun = true;
        while (input.next()) {
            byte first = input.bytes[input.start];
            if (first == '$') {
                keyword(changes);
            } else if (first == '#') {
                if (input.wordIsCut()) {
                    endCutOff();
                    return true;
                }
                nextTime = clock.ticks(input);
                if (nextTime < time) {
                    throw refusal(
                            "the time " + input.quoted() + " lies before the one above it; were two files joined?");
                }
                if (nextTime != time) {
                    return true;
                }
            } else if (input.wordIsCut() || !change(first, changes)) {
                endCutOff();
                return false;
            }
        }
        nextTime = ENDED;
        if (input.cutOff) {
            endCutOff();
        }
        return !input.cutOff;
    }

    private void endCutOff() {
        diagnostics.report(Problem.CUT_OFF_WAVEFORM.in(input.path, input.line));
        nextTime = ENDED;
    }

    private void keyword(Changes changes) {
        switch (input.word()) {
            case "$dumpoff" -> changes.recording(false);
            case "$dumpon" -> changes.recording(true);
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

    /** Returns false when the file ends inside the change. */
    private boolean change(byte first, Changes changes) {
        boolean scalar = Digits.isDigit(first);
        String text = null;
        if (scalar) {
            digits.parse(input.bytes, input.start, input.start + 1);
        } else if (first == 'b' || first == 'B') {
            // PyMTL leaves Python's prefix on its values, as in b0b101.
            boolean prefixed = input.end - input.start > 3
                    && input.bytes[input.start + 2] == 'b'
                    && input.bytes[input.start + 1] == '0';
            if (!digits.parse(input.bytes, input.start + (prefixed ? 3 : 1), input.end)) {
                throw refusal(input.quoted() + " is not a binary value");
            }
        } else if ("rRsS".indexOf(first) >= 0) {
            text = input.word().substring(1);
        } else {
            throw refusal(
                    first == 'p' ? VcdHeader.EXTENDED : "expected a time or a value, but found " + input.quoted());
        }
        if (scalar && input.end - input.start > 1) {
            input.start++;
        } else if (!input.next() || input.wordIsCut()) {
            return false;
        }
        int channel = codes.channel(input.bytes, input.start, input.end);
        if (channel == VcdCodes.UNDECLARED) {
            throw refusal("no $var declares the code " + input.quoted());
        }
        if (selected[channel] && text == null) {
            changes.bits(channel, digits);
        } else if (selected[channel]) {
            changes.text(channel, unescaped(text));
        }
        return true;
    }

    /** Strings are escaped as in C. */
    private static String unescaped(String text) {
        if (text.indexOf('\\') < 0) {
            return text;
        }
        return ESCAPE.matcher(text).replaceAll(escape -> {
            int character;
            if (escape.group(3) == null) {
                boolean octal = escape.group(1) != null;
                character = Integer.parseInt(escape.group(octal ? 1 : 2), octal ? 8 : 16);
            } else {
                int letter = ESCAPE_LETTERS.indexOf(escape.group(3));
                character = letter < 0 ? escape.group(3).charAt(0) : ESCAPED.charAt(letter);
            }
            return Matcher.quoteReplacement(Character.toString(character));
        });
    }

    @Override
    public BadInputException refusal(String message) {
        return input.refusal(message);
    }

    @Override
    public void close() {
        input.close();
    }
}
