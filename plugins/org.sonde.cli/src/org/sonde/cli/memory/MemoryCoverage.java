package org.sonde.cli.memory;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sonde.cli.verb.Answer;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.TextTable;
import org.sonde.cli.verb.Usage;
import org.sonde.cli.verb.Verb;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.memory.march.FaultClass;
import org.sonde.memory.march.MarchTest;
import org.sonde.memory.march.MemoryTest;
import org.sonde.memory.march.TestLibrary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sonde memory coverage}. */
@Command(
        name = "coverage",
        description = "Say which faults a memory test finds, and how long it takes.",
        footer = {
            "  sonde memory coverage",
            "  sonde memory coverage C- examples/memory/march-ss.march --depth 1048576 --cycle 2.5",
            "  sonde memory coverage 'any(w0) up(r0,w1) down(r1,w0,r0)'"
        })
public final class MemoryCoverage extends Verb {
    @Parameters(
            paramLabel = "TEST",
            description = "A test's name, a file with a March test, or its elements. The default is the whole library.")
    List<String> typed = new ArrayList<>();

    @Option(
            names = "--depth",
            paramLabel = "WORDS",
            description = "The memory's size, for the test time (default 1024).")
    int depth = 1024;

    @Option(names = "--cycle", paramLabel = "NS", description = "The time of an access (default 10).")
    double cycle = 10;

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        Usage.requireRange("--depth", depth, 1, 1 << 30);
        Usage.require(cycle > 0 && cycle <= 1e9, "--cycle must be a time in nanoseconds, above 0 and up to a second");
        List<MemoryTest> tests = typed.isEmpty()
                ? TestLibrary.ALL
                : typed.stream().map(TestLibrary::find).toList();
        List<Map<FaultClass, FaultClass.Coverage>> results = new ArrayList<>();
        Answer answer = new Answer()
                .line("Test times for " + Text.count(depth, "word") + " at "
                        + BigDecimal.valueOf(cycle).stripTrailingZeros().toPlainString() + " ns an access:");
        Answer.Rows rows = answer.rows("tests", Integer.MAX_VALUE, "name=test", ">length", "seconds=>time", "elements");
        Map<String, Object> percents = new LinkedHashMap<>();
        List<Object> coverage = new ArrayList<>();
        for (MemoryTest test : tests) {
            Map<FaultClass, FaultClass.Coverage> result = new EnumMap<>(FaultClass.class);
            for (FaultClass kind : FaultClass.values()) {
                progress.working("injecting " + kind.label() + " faults for " + test.name());
                FaultClass.Coverage found = kind.coverage(test);
                result.put(kind, found);
                percents.put(kind.label(), found.percent());
            }
            results.add(result);
            coverage.add(new LinkedHashMap<>(percents));
            double seconds = test.accesses(depth) * cycle * 1e-9 + 0.1 * test.pauses();
            rows.add(
                    test.name(),
                    test.length(),
                    new Answer.Shown(duration(seconds), seconds),
                    test instanceof MarchTest march ? march.notation() : null);
        }
        rows.end();
        answer.field("coverage", coverage)
                .paragraph("Percent of faults found, from every initial content of four one-bit words:");
        List<FaultClass> kinds = List.of(FaultClass.values());
        answer.table(table(tests, results, kinds.subList(0, FaultClass.CFIN.ordinal())));
        answer.table(table(tests, results, kinds.subList(FaultClass.CFIN.ordinal(), kinds.size())));
        if (tests.size() == 1) {
            Answer.Rows escapes =
                    answer.rows("escapes", Integer.MAX_VALUE, "kind", ">missed", ">faults", "example=for example");
            results.get(0).forEach((kind, found) -> {
                if (found.escape() != null) {
                    escapes.add(kind.label(), found.faults() - found.caught(), found.faults(), found.escape());
                }
            });
            escapes.end();
        }
        return answer;
    }

    private static TextTable table(
            List<MemoryTest> tests, List<Map<FaultClass, FaultClass.Coverage>> results, List<FaultClass> kinds) {
        TextTable table =
                new TextTable(Stream.concat(Stream.of("test"), kinds.stream().map(kind -> ">" + kind.label()))
                        .toArray(String[]::new));
        for (int i = 0; i < tests.size(); i++) {
            table.add(Stream.concat(
                            Stream.of(tests.get(i).name()),
                            kinds.stream()
                                    .map(results.get(i)::get)
                                    .map(found -> Answer.percent(found.caught(), found.faults())
                                            .text()))
                    .toArray());
        }
        return table;
    }

    /** Four digits, in the largest unit that is not too large. */
    public static String duration(double seconds) {
        double[] sizes = {86_400, 3600, 1, 1e-3, 1e-6, 1e-9};
        String[] units = {"days", "h", "s", "ms", "us", "ns"};
        int unit = 0;
        while (unit < sizes.length - 1 && seconds < sizes[unit]) {
            unit++;
        }
        return new BigDecimal(seconds / sizes[unit], new MathContext(4))
                        .stripTrailingZeros()
                        .toPlainString() + " " + units[unit];
    }
}
