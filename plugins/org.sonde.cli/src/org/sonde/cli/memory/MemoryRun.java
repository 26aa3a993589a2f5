package org.sonde.cli.memory;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.sonde.cli.verb.Answer;
import org.sonde.cli.verb.OutputKind;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.Usage;
import org.sonde.cli.verb.Verb;
import org.sonde.cli.verb.Writes;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.files.AtomicFiles;
import org.sonde.core.jobs.Progress;
import org.sonde.memory.march.FaultyMemory;
import org.sonde.memory.march.FourHeads;
import org.sonde.memory.march.MemoryTest;
import org.sonde.memory.march.TestLibrary;
import org.sonde.memory.march.TestRun;
import org.sonde.memory.repair.FailMap;
import org.sonde.memory.repair.FailMapFiles;
import org.sonde.memory.repair.Repair;
import org.sonde.memory.repair.RepairedMemory;
import org.sonde.memory.repair.Spares;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code sonde memory run}. */
@Command(
        name = "run",
        description = "Run a test on a memory with injected faults; with spares, repair it and test again.",
        footer = {
            "  sonde memory run C- --fault 'SAF(0) 5.3' --fault 'CFid(up,1) 2 7' -o fails.csv",
            "  sonde memory run C- --faults examples/memory/faults.txt --spare-rows 2 --spare-columns 1",
            "  sonde memory run C- --four-heads --fault 'SAF(0xA9) 255'"
        })
final class MemoryRun extends Verb {
    private static final int MOST_SHOWN = 20;

    @Parameters(paramLabel = "TEST", description = "A test's name, a file with a March test, or its elements.")
    String typed;

    @Mixin
    FaultyMemoryOptions options;

    @Option(names = "--spare-rows", paramLabel = "R", description = "Spare words.")
    int spareRows;

    @Option(names = "--spare-columns", paramLabel = "C", description = "Spare bits in every word.")
    int spareColumns;

    @Option(
            names = "--four-heads",
            description = "Run it as a program of the four-head generator, which stops at the first failure.")
    boolean fourHeads;

    @Writes(OutputKind.TABLE)
    @Option(
            names = "-o",
            paramLabel = "FILE.csv",
            description = "Write the fail map, with words as rows and bits as columns.")
    Path output;

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        Usage.requireEnding(output, ".csv");
        Spares spares = new Spares(spareRows, spareColumns);
        boolean repairs = spareRows > 0 || spareColumns > 0;
        FaultyMemory memory = options.open(0);
        if (fourHeads) {
            Usage.require(
                    output == null && !repairs,
                    "--four-heads stops at the first failure, so it gives no fail map to write or repair");
            return heads(FourHeads.of(TestLibrary.findMarch(typed), options.depth), memory, progress);
        }
        MemoryTest test = TestLibrary.find(typed);
        TestRun run = TestRun.of(test, memory, progress);
        FailMap map = RepairedMemory.failMap(run);
        Answer answer = new Answer()
                .line(test.name() + " on " + options.size() + ": " + (run.passed() ? "passed" : "failed") + " in "
                        + Text.count(run.accesses(), "access", "accesses")
                        + (run.passed()
                                ? ""
                                : ", with " + Text.count(run.mismatches().size(), "wrong read") + " of "
                                        + Text.count(map.faultyCells(), "cell")))
                .field("passed", run.passed())
                .field("accesses", run.accesses());
        Answer.Rows rows = answer.rows(
                "mismatches", MOST_SHOWN, ">access", ">element", ">operation", ">address", ">expected", ">actual");
        run.mismatches()
                .forEach(wrong -> rows.add(
                        wrong.access(),
                        wrong.element(),
                        wrong.operation(),
                        wrong.address(),
                        options.hex(wrong.expected()),
                        options.hex(wrong.actual())));
        rows.end();
        if (repairs && !run.passed()) {
            Repair repair = Repair.of(map, spares, Duration.ofSeconds(Repair.DEFAULT_SECONDS), progress);
            MemoryRepair.describe(repair, true, answer);
            if (repair.repairable()) {
                TestRun again = TestRun.of(test, new RepairedMemory(options.open(0), repair), progress);
                answer.paragraph(
                                again.passed()
                                        ? "With the spares in place, the test passes."
                                        : "With the spares in place, the test still fails, first at address "
                                                + again.mismatches().get(0).address() + ".")
                        .field("passedAfterRepair", again.passed())
                        .failedIf(!again.passed());
            }
        }
        if (output != null) {
            AtomicFiles.write(output, FailMapFiles.text(map));
            answer.wrote(output);
        }
        return answer.failedIf(!repairs && !run.passed());
    }

    private Result heads(FourHeads program, FaultyMemory memory, Progress progress) {
        Answer answer =
                new Answer().line(program.test().name() + " on " + options.size() + ", as a program for four heads:");
        Answer.Rows rows = answer.rows(
                "program",
                Integer.MAX_VALUE,
                "state=loop",
                "starts=heads start at",
                ">step",
                "operations=heads in turn");
        for (FourHeads.Phase phase : program.phases()) {
            boolean waits = phase.operations().isEmpty();
            rows.add(
                    "Q" + phase.state(),
                    phase.starts(),
                    waits ? null : new Answer.Shown((phase.step() > 0 ? "+" : "") + phase.step(), phase.step()),
                    waits ? List.of("wait") : phase.operations());
        }
        rows.end();
        FourHeads.Outcome outcome = program.run(memory, progress);
        FourHeads.Stop stop = outcome.stop();
        answer.field("passed", stop == null)
                .field("accesses", outcome.accesses())
                .field("iterations", outcome.iterations())
                .field("clocks", program.clocks())
                .failedIf(stop != null);
        if (stop == null) {
            return answer.paragraph("Passed: " + outcome.accesses() + " accesses, in " + outcome.iterations()
                            + " iterations and " + outcome.setUpCommands() + " set-up commands.")
                    .line("A controller with a shared compare state takes " + program.clocks() + " clocks.");
        }
        return answer.paragraph("Failed on access " + stop.access() + ", in Q" + stop.state() + ": head " + stop.head()
                        + " read " + options.hex(stop.actual()) + " at address " + stop.address() + ", and expected "
                        + options.hex(stop.expected()) + ".")
                .field(
                        "stop",
                        new TreeMap<>(Map.of(
                                "state",
                                "Q" + stop.state(),
                                "head",
                                stop.head(),
                                "address",
                                stop.address(),
                                "expected",
                                options.hex(stop.expected()),
                                "actual",
                                options.hex(stop.actual()))));
    }
}
