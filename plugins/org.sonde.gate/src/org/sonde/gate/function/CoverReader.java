package org.sonde.gate.function;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.text.SourceFile;
import org.sonde.core.text.SourceRange;

/** Reads a cube cover in the PLA format, whose header lines may be left out: each line is a cube and its outputs, as {@code 1-0 1}. */
final class CoverReader {
    private record Row(SourceRange range, String cube, String outputs) {}

    private final SourceFile file;
    private final List<Row> rows = new ArrayList<>();
    private final Map<String, List<String>> header = new HashMap<>();

    private CoverReader(SourceFile file) {
        this.file = file;
    }

    /** @param output null when there is only one */
    static LogicFunction read(SourceFile file, String output) {
        CoverReader reader = new CoverReader(file);
        for (int line = 1; line <= file.lineAt(file.text().length()); line++) {
            reader.readLine(file.lineRange(line));
        }
        return reader.function(output);
    }

    private void readLine(SourceRange range) {
        List<String> words = Stream.of(range.text().replaceFirst("#.*", "").split("[\\s\\u00A0|,;]+"))
                .filter(word -> !word.isEmpty())
                .toList();
        if (words.isEmpty()) {
            return;
        }
        if (words.get(0).startsWith(".")) {
            if (!words.get(0).matches("\\.(i|o|ilb|ob|p|e|end|type)")
                    || words.get(0).matches("\\.[iop]")
                            && !String.join(" ", words).matches("\\.. \\d{1,9}")) {
                throw refusal(range, "expected .i, .o or .p with a number, .ilb, .ob, .type or .e");
            }
            header.put(words.get(0), words.subList(1, words.size()));
            return;
        }
        String all = String.join("", words).replaceAll("[xX2]", "-");
        int inputs = number(
                ".i",
                rows.isEmpty()
                        ? all.length() - words.get(words.size() - 1).length()
                        : rows.get(0).cube.length());
        int outputs = number(
                ".o",
                rows.isEmpty() ? all.length() - inputs : rows.get(0).outputs.length());
        if (inputs > TruthVector.MOST_INPUTS) {
            throw Problem.LIMIT
                    .at(range, "a function of " + inputs + " inputs", TruthVector.MOST_INPUTS)
                    .refusal();
        }
        if (inputs < 1
                || outputs < 1
                || all.length() != inputs + outputs
                || !all.matches("[01-]{" + inputs + "}[01~-]*")) {
            throw refusal(
                    range,
                    "expected "
                            + (inputs < 1 || outputs < 1
                                    ? "a cube and its output, such as '1-0 1'"
                                    : "0, 1 or - for each of " + inputs + " inputs and " + outputs + " outputs"));
        }
        rows.add(new Row(range, all.substring(0, inputs), all.substring(inputs)));
    }

    private int number(String key, int otherwise) {
        return header.containsKey(key) ? Integer.parseInt(header.get(key).get(0)) : otherwise;
    }

    private LogicFunction function(String wanted) {
        if (rows.isEmpty() || number(".p", rows.size()) != rows.size()) {
            throw refusal(
                    file.lineRange(1),
                    "the cover has " + rows.size() + " cubes"
                            + (header.containsKey(".p") ? ", but .p says " + number(".p", 0) : ""));
        }
        int width = rows.get(0).outputs.length();
        List<String> inputs = header.getOrDefault(
                ".ilb", LogicFunction.numberedInputs(rows.get(0).cube.length()));
        List<String> outputs = header.getOrDefault(
                ".ob",
                width == 1
                        ? List.of("y")
                        : IntStream.rangeClosed(1, width).mapToObj(i -> "y" + i).toList());
        for (Row row : rows) {
            if (inputs.size() != row.cube.length() || outputs.size() != row.outputs.length()) {
                throw refusal(
                        row.range,
                        "the cover names " + inputs.size() + " inputs and " + outputs.size()
                                + " outputs, which this cube does not have");
            }
        }
        int output = wanted == null && width == 1 ? 0 : wanted == null ? -1 : outputs.indexOf(wanted);
        if (output < 0) {
            throw Problem.USAGE
                    .nowhere("choose an output of the cover with --signal: " + String.join(", ", outputs))
                    .refusal();
        }
        return new LogicFunction(inputs, outputs.get(output), vector(inputs.size(), output));
    }

    /** With several outputs or a header, a 0 only says that the cube is not for this output, unless the type lists the zeros. */
    private TruthVector vector(int inputs, int output) {
        String type = String.join(
                "",
                header.getOrDefault(
                        ".type", List.of(header.isEmpty() && rows.get(0).outputs.length() == 1 ? "" : "fd")));
        TruthVector ones = TruthVector.constant(inputs, false);
        TruthVector zeros = ones;
        for (Row row : rows) {
            char value = row.outputs.charAt(output);
            if (value == '-' && (type.isEmpty() || type.contains("d"))) {
                throw refusal(
                        row.range, "a test needs the output that was built, so it cannot be left open; write 0 or 1");
            }
            if (value == '1') {
                ones = ones.or(cube(row.cube));
            } else if (value == '0' && (type.isEmpty() || type.contains("r"))) {
                zeros = zeros.or(cube(row.cube));
            } else {
                continue;
            }
            if (ones.and(zeros).count() > 0) {
                throw refusal(
                        row.range,
                        "this cube contradicts an earlier one at "
                                + ones.pattern(
                                        ones.and(zeros).ones().findFirst().orElseThrow()));
            }
        }
        if (type.contains("f") && type.contains("r") && ones.or(zeros).count() < ones.length()) {
            throw refusal(
                    file.lineRange(1),
                    "the cover gives no output for "
                            + ones.pattern(
                                    ones.or(zeros).not().ones().findFirst().orElseThrow()));
        }
        return ones.count() == 0 && zeros.count() > 0 ? zeros.not() : ones;
    }

    private static TruthVector cube(String text) {
        return TruthVector.ofWords(text.length(), index -> {
            long word = -1;
            for (int i = 0; i < text.length(); i++) {
                word &= text.charAt(i) == '-'
                        ? -1
                        : TruthVector.inputWord(text.length() - 1 - i, index) ^ (text.charAt(i) == '0' ? -1 : 0);
            }
            return word;
        });
    }

    private static BadInputException refusal(SourceRange range, String message) {
        return Problem.BAD_FUNCTION.at(range, message).refusal();
    }
}
