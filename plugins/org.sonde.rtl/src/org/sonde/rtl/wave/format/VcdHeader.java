package org.sonde.rtl.wave.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.rtl.design.Timing;

/** The declarations of a VCD file. */
final class VcdHeader {
    static final String EXTENDED = "this is an extended VCD file; record with $dumpvars, not $dumpports";

    private static final int MAX_WORDS = 1000;
    private static final Pattern TIMESCALE =
            Pattern.compile("([1-9]\\d{0,5}?)(0*)(?:\\.0*)?([munpf]?s)", Pattern.CASE_INSENSITIVE);

    final Hierarchy hierarchy;
    /** By identifier code. */
    final Map<String, Integer> channels = new HashMap<>();
    /** A time stamp counts units of {@link #unitCount} times ten to this power of a second. */
    int unitExponent;

    long unitCount = 1;

    private final VcdInput input;
    private String version = "";

    VcdHeader(VcdInput input) {
        this.input = input;
        hierarchy = new Hierarchy(input.path);
        boolean begun = false;
        while (input.next()) {
            String keyword = input.word();
            // Migen goes on to the values without $enddefinitions.
            if (!channels.isEmpty() && keyword.equals("$dumpvars")) {
                return;
            }
            if (!keyword.startsWith("$")) {
                if (begun && !input.wordIsCut()) {
                    throw input.refusal("expected a declaration or $enddefinitions, but found " + input.quoted());
                }
                continue;
            }
            if (keyword.contains("\u00A0")) {
                throw input.refusal("this line has a no-break space; replace it with a plain one");
            }
            begun = true;
            declare(keyword, keyword.equals("$end") ? List.of() : wordsToEnd());
            if (keyword.equals("$enddefinitions")) {
                return;
            }
        }
        throw begun
                ? endsEarly()
                : Problem.BAD_WAVEFORM
                        .in(input.path, 0, "this is not a VCD file: it has no declarations")
                        .refusal();
    }

    private BadInputException endsEarly() {
        return input.refusal("the waveform is cut off before its first value; record it again");
    }

    private List<String> wordsToEnd() {
        List<String> words = new ArrayList<>();
        while (input.next()) {
            String word = input.word();
            if (word.equals("$end")) {
                return words;
            }
            if (words.size() < MAX_WORDS) {
                words.add(word);
            }
        }
        throw endsEarly();
    }

    private void declare(String keyword, List<String> words) {
        switch (keyword) {
            case "$version" -> version = String.join(" ", words);
            case "$comment" -> {
                if (version.isEmpty() && words.size() > 2 && words.get(0).equals("Generated")) {
                    version = String.join(" ", words);
                }
            }
            case "$timescale" -> timescale(String.join("", words));
            case "$scope" ->
                hierarchy.enter(String.join("", words.subList(Math.min(1, words.size()), words.size())), input.line);
            case "$upscope" -> hierarchy.leave();
            case "$var" -> variable(words);
            default -> {
                // Dates and vendors' attributes say nothing about values.
            }
        }
    }

    private void timescale(String text) {
        Matcher scale = TIMESCALE.matcher(text);
        if (!scale.matches()) {
            throw input.refusal("cannot read the time scale '" + text + "'; expected one such as 1ns");
        }
        unitCount = Long.parseLong(scale.group(1));
        unitExponent =
                Timing.exponentOf(scale.group(3)).orElseThrow() + scale.group(2).length();
    }

    private void variable(List<String> words) {
        if (words.size() < 4) {
            throw input.refusal("a $var needs a type, a width, a code and a name");
        }
        if (!words.get(1).matches("\\d{1,9}")) {
            throw input.refusal(words.get(0).equals("port") ? EXTENDED : "'" + words.get(1) + "' is not a width");
        }
        if (words.get(0).equals("port") && words.get(2).matches("<\\d+")) {
            throw input.refusal(EXTENDED);
        }
        channels.putIfAbsent(words.get(2), channels.size());
        hierarchy.declare(
                words.get(0),
                String.join("", words.subList(3, words.size())),
                Integer.parseInt(words.get(1)),
                channels.get(words.get(2)),
                input.line);
    }

    Recorder recorder() {
        return Recorder.of(version);
    }
}
