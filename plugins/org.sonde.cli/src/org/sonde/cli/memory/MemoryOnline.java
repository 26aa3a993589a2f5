package org.sonde.cli.memory;

import org.sonde.cli.verb.Answer;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.Usage;
import org.sonde.cli.verb.Verb;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.memory.march.Neighbours;
import org.sonde.memory.repair.OnlineRepair;
import org.sonde.memory.repair.OnlineTrial;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sonde memory online}. */
@Command(
        name = "online",
        description = "Simulate a RAM that tests and repairs itself while it is in use.",
        footer = "  sonde memory online --spare-words 8 --faults examples/memory/faults.txt")
final class MemoryOnline extends Verb {
    @Mixin
    FaultyMemoryOptions options;

    @Option(
            names = "--spare-words",
            paramLabel = "K",
            description = "The spare words, of which K - 1 can repair (default 16).")
    int spares = 16;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the user's reads and writes (default 1).")
    long seed = 1;

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        Usage.requireRange("--spare-words", spares, 2, 1024);
        Usage.requireRange("--depth", options.depth, 4, 1 << 20);
        OnlineRepair memory = new OnlineRepair(
                options.open(spares), spares, options.rows == 0 ? Neighbours.squareRows(options.depth) : options.rows);
        OnlineTrial trial = OnlineTrial.run(memory, seed, progress);
        Answer.Shown overhead = Answer.percent(OnlineRepair.overhead(options.depth, options.width, spares), 1);
        Answer answer = new Answer()
                .line(options.size() + " with " + spares + " spare words, which add about " + overhead.text()
                        + "% to the area")
                .line("The test made " + memory.testAccesses() + " accesses between " + trial.userAccesses()
                        + " of the user's, and repaired "
                        + Text.count(memory.findings().size(), "word") + ".")
                .field("areaOverhead", overhead)
                .field("testAccesses", memory.testAccesses())
                .field("userAccesses", trial.userAccesses());
        Answer.Rows rows = answer.rows(
                "repairs",
                Integer.MAX_VALUE,
                ">word",
                "neighbour=>paired with",
                ">background",
                "operation=>failed operation",
                "spare=>now on spare");
        memory.findings()
                .forEach(found -> rows.add(
                        found.word(),
                        found.neighbour(),
                        options.hex(found.background()),
                        found.operation(),
                        found.spare()));
        rows.end();
        answer.paragraph("Of the user's reads, " + trial.wrongReads() + " met a fault that was not yet repaired, and "
                + trial.flaggedReads() + " raised Faulty_data.");
        if (memory.transients() > 0) {
            answer.line(Text.count(memory.transients(), "failure") + " did not come back when the test was repeated.");
        }
        if (memory.hasStopped()) {
            answer.line("Stop_repairing: too few spares are left to test with, after " + memory.wordsTested() + " of "
                    + options.depth + " words.");
        }
        boolean passed = trial.acceptance().passed();
        return answer.line(
                        passed
                                ? "Afterwards, MATS+ through the user's port passes."
                                : "Afterwards, MATS+ through the user's port fails at address "
                                        + trial.acceptance().mismatches().get(0).address() + ".")
                .field("flaggedReads", trial.flaggedReads())
                .field("wrongReads", trial.wrongReads())
                .field("transients", memory.transients())
                .field("stopped", memory.hasStopped())
                .field("passed", passed)
                .failedIf(!passed);
    }
}
