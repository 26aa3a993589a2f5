package org.sonde.gate.function;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.files.AtomicFiles;
import org.sonde.core.files.Table;

/** A CSV file of tests for reuse, keyed by their functions' signatures. Signatures collide, so a hit compares the whole vector. */
public final class FunctionLibrary {
    private static final int VERSION = 1;
    private static final List<String> HEADER =
            List.of("version", "signature", "vector", "method", "test", "proven", "quality", "good", "detected");

    private record Entry(TruthVector function, PinTest.Method method, PinTest test) {}

    private final Path path;
    private final Map<Integer, List<Entry>> entries = new TreeMap<>();

    /** The file need not exist yet. */
    public FunctionLibrary(Path path) {
        this.path = path;
        if (Files.exists(path)) {
            Table table = Table.read(
                    path,
                    cells -> cells.get(0).equals(HEADER.get(0)) && cells.get(1).equals(HEADER.get(1)),
                    "that of a library of tests, 'version,signature,...'");
            table.rows().forEach(row -> index(entry(row)));
        }
    }

    private static Entry entry(Table.Row row) {
        if (row.cell(0).matches("\\d{1,9}") && Integer.parseInt(row.cell(0)) > VERSION) {
            throw Problem.NEWER_FORMAT.at(row.range(), row.cell(0), VERSION).refusal();
        }
        Supplier<BadInputException> damaged =
                () -> row.refusal("this entry of the library is damaged; delete its line");
        TruthVector function = TruthVector.parse(row.cell(2))
                .filter(vector -> key(vector).equals(row.cell(1)))
                .orElseThrow(damaged);
        PinTest.Method method = Stream.of(PinTest.Method.values())
                .filter(known -> known.toString().equals(row.cell(3)))
                .findFirst()
                .orElseThrow(damaged);
        String[] patterns = row.cell(4).split(" ");
        if (!Stream.of(patterns)
                .allMatch(pattern -> pattern.length() == function.inputs() && pattern.matches("[01]*"))) {
            throw damaged.get();
        }
        PinTest test = new PinTest(
                Stream.of(patterns)
                        .mapToInt(pattern -> Integer.parseInt("0" + pattern, 2))
                        .toArray(),
                !row.cell(5).equals("yes"));
        PinFaults faults = new PinFaults(function);
        if (faults.detectedBy(test.patterns()) != faults.detectable()) {
            throw damaged.get();
        }
        return new Entry(function, method, test);
    }

    /** The signature as it is shown and stored. */
    public static String key(TruthVector function) {
        return "0x%04X".formatted(function.signature());
    }

    private void index(Entry entry) {
        entries.computeIfAbsent(entry.function.signature(), signature -> new ArrayList<>())
                .add(entry);
    }

    public Optional<PinTest> find(TruthVector function, PinTest.Method method) {
        return entries.getOrDefault(function.signature(), List.of()).stream()
                .filter(entry -> entry.method == method && entry.function.equals(function))
                .map(Entry::test)
                .findFirst();
    }

    /** Adds a test, and saves the file. */
    public void add(TruthVector function, PinTest.Method method, PinTest test) {
        index(new Entry(function, method, test));
        AtomicFiles.write(
                path,
                String.join(",", HEADER) + "\n"
                        + entries.values().stream()
                                .flatMap(List::stream)
                                .map(FunctionLibrary::line)
                                .collect(Collectors.joining()));
    }

    private static String line(Entry entry) {
        TruthVector function = entry.function;
        int[] patterns = entry.test.patterns();
        PinFaults faults = new PinFaults(function);
        return String.join(
                        ",",
                        "" + VERSION,
                        key(function),
                        function.toString(),
                        entry.method.toString(),
                        each(patterns, function::pattern),
                        entry.test.unproven() ? "no" : "yes",
                        String.format(
                                Locale.ROOT,
                                "%.3f",
                                (double) Long.bitCount(faults.detectedBy(patterns)) / faults.count()),
                        each(patterns, pattern -> function.get(pattern) ? "1" : "0"),
                        each(patterns, pattern -> faults.symbols(faults.detectedBy(pattern))))
                + "\n";
    }

    private static String each(int[] patterns, IntFunction<String> text) {
        return IntStream.of(patterns).mapToObj(text).collect(Collectors.joining(" "));
    }
}
