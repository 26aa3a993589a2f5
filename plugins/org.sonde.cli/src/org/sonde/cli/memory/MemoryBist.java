package org.sonde.cli.memory;

import java.nio.file.Path;
import java.util.List;
import org.sonde.cli.verb.Answer;
import org.sonde.cli.verb.DesignOptions;
import org.sonde.cli.verb.GeneratedFiles;
import org.sonde.cli.verb.OutputKind;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.Usage;
import org.sonde.cli.verb.Verb;
import org.sonde.cli.verb.Writes;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.memory.march.MarchBist;
import org.sonde.memory.march.MarchTest;
import org.sonde.memory.march.TestLibrary;
import org.sonde.rtl.design.Signal;
import org.sonde.workspace.DesignMemories;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sonde memory bist}. */
@Command(
        name = "bist",
        description = "Write a March self-test in Verilog, for one size or for the memories of a design.",
        footer = {
            "  sonde memory bist examples/dct",
            "  sonde memory bist --depth 1000 --width 72 --test 'March B' -o march_bist.v"
        })
final class MemoryBist extends Verb {
    private static final int MOST_BITS = 1 << 16;

    @Mixin
    DesignOptions design;

    @Option(
            names = "--test",
            paramLabel = "TEST",
            description = "A test's name (default C-), a file with a March test, or its elements.")
    String typed = "C-";

    @Option(names = "--depth", paramLabel = "WORDS", description = "The number of words, without a design.")
    Integer depth;

    @Option(names = "--width", paramLabel = "BITS", description = "The bits in a word, without a design.")
    Integer width;

    @Writes(OutputKind.SEALED)
    @Option(names = "-o", paramLabel = "FILE.v", description = "Write the module march_bist.")
    Path output;

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        Usage.requireEnding(output, ".v");
        MarchTest test = TestLibrary.findMarch(typed);
        Answer answer = new Answer().line(test.name() + ": " + test.notation()).field("test", test.name());
        if (!design.isGiven()) {
            Usage.require(
                    depth != null && width != null && output != null, "name a design, or give --depth, --width and -o");
            Usage.requireRange("--depth", depth, 1, Integer.MAX_VALUE);
            Usage.requireRange("--width", width, 1, MOST_BITS);
            answer.line("The test of " + depth + " x " + width + " bits takes " + clocks(test, depth) + " clocks"
                            + (test.pauses() > 0 ? " and " + Text.count(test.pauses(), "wait") : "") + ".")
                    .field("clocks", clocks(test, depth));
            return write(test, depth, width, answer);
        }
        Usage.require(depth == null && width == null, "give either a design, or --depth and --width");
        List<Signal> memories = DesignMemories.of(design.open(diagnostics).elaborate(diagnostics, progress));
        Answer.Rows rows = answer.rows(
                "memories",
                Integer.MAX_VALUE,
                "name=memory",
                ">depth",
                ">width",
                ">clocks",
                "file",
                ">line",
                "instance");
        for (Signal memory : memories) {
            rows.add(
                    memory.path(),
                    memory.words(),
                    memory.width(),
                    clocks(test, memory.words()),
                    memory.range().file().path(),
                    memory.range().line(),
                    "march_bist #(.DEPTH(" + memory.words() + "), .WIDTH(" + memory.width() + "))");
        }
        rows.end();
        if (memories.isEmpty()) {
            return answer.paragraph("The design has no RAM of " + DesignMemories.FEWEST_WORDS + " words or more"
                    + (output == null ? "." : ", so nothing is written."));
        }
        if (output == null) {
            memories.forEach(memory -> diagnostics.report(DesignMemories.suggestion(memory)));
            return answer;
        }
        return write(test, memories.get(0).words(), memories.get(0).width(), answer);
    }

    /** From start to finish, with a RAM that answers in the next clock. */
    private static long clocks(MarchTest test, int words) {
        return test.accesses(words) + 1;
    }

    private Result write(MarchTest test, int words, int bits, Answer answer) {
        GeneratedFiles.writeSealed(output, MarchBist.verilog(test, words, bits));
        return answer.wrote(output);
    }
}
