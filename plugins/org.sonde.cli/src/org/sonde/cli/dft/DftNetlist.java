package org.sonde.cli.dft;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.sonde.cli.gate.NetlistSource;
import org.sonde.cli.verb.Answer;
import org.sonde.cli.verb.GeneratedFiles;
import org.sonde.cli.verb.OutputKind;
import org.sonde.cli.verb.TextTable;
import org.sonde.cli.verb.Usage;
import org.sonde.cli.verb.Writes;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.files.AtomicFiles;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.dft.Cost;
import org.sonde.gate.dft.Grade;
import org.sonde.gate.formats.BenchWriter;
import org.sonde.gate.formats.VerilogWriter;
import org.sonde.gate.netlist.Netlist;
import picocli.CommandLine.Option;

/** The netlist that a {@code sonde dft} command modifies and the files for the result, as a mixin. */
final class DftNetlist extends NetlistSource {
    static final int MOST_PATTERNS = 1_000_000;

    @Writes(OutputKind.NETLIST)
    @Option(
            names = "-o",
            paramLabel = "FILE",
            description = "Write the modified netlist, as .v or .bench. Give it twice for both.")
    List<Path> outputs = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "Another seed gives other patterns (default 1).")
    long seed = 1;

    /**
     * Checks the names of the results first, so that no long run is lost.
     *
     * @param testBench null if there is none
     */
    Netlist read(Path testBench, Diagnostics diagnostics, Progress progress) {
        for (Path output : outputs) {
            Usage.require(
                    hasEnding(output, ".v") || hasEnding(output, ".bench"),
                    "the name after -o must end in .v or .bench");
        }
        requireTestBench(testBench);
        return read(diagnostics, progress);
    }

    static void requireTestBench(Path testBench) {
        if (testBench != null) {
            Usage.require(hasEnding(testBench, ".v"), "the name after --testbench must end in .v");
        }
    }

    private static boolean hasEnding(Path path, String ending) {
        return path.toString().toLowerCase(Locale.ROOT).endsWith(ending);
    }

    /** Ends the answer with the cost and the coverage before and after, and writes the files. */
    Answer finish(Answer answer, Netlist original, Netlist modified, Grade before, Grade after) {
        Map<String, Object> was = figures(Cost.of(original), before);
        Map<String, Object> is = figures(Cost.of(modified), after);
        TextTable table = new TextTable("", ">before", ">after", ">change");
        is.forEach((key, value) -> table.add(
                key.equals("flipFlops") ? "flip-flops" : key.equals("coverage") ? "% of detectable" : key,
                Answer.shown(was.get(key)),
                Answer.shown(value),
                change(key, was.get(key), value)));
        answer.field("before", was).field("after", is).table(table);
        for (Path output : outputs) {
            if (hasEnding(output, ".v")) {
                GeneratedFiles.writeSealed(output, VerilogWriter.text(modified));
            } else {
                AtomicFiles.write(output, GeneratedFiles.BENCH_MARK + BenchWriter.text(modified));
            }
        }
        answer.field("files", outputs).line("");
        outputs.forEach(output -> answer.line("Wrote " + output));
        return outputs.isEmpty() ? answer.line("Add -o FILE.v or -o FILE.bench to write the netlist.") : answer;
    }

    private static String change(String key, Object before, Object after) {
        if (key.equals("area") && before instanceof Integer was && was > 0 && after instanceof Integer is) {
            return String.format(Locale.ROOT, "%+.1f%%", 100.0 * (is - was) / was);
        }
        return before instanceof Integer was && after instanceof Integer is && !was.equals(is)
                ? String.format(Locale.ROOT, "%+d", is - was)
                : "";
    }

    private static Map<String, Object> figures(Cost cost, Grade grade) {
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("pins", cost.pins());
        figures.put("gates", cost.gates());
        figures.put("flipFlops", cost.flipFlops());
        figures.put("area", cost.area());
        figures.put("depth", cost.depth());
        figures.put("faults", grade.faults());
        figures.put("detectable", grade.detectable());
        figures.put("detected", grade.detected());
        figures.put("coverage", Answer.percent(grade.detected(), grade.detectable()));
        return figures;
    }

    static Answer writeTestBench(Answer answer, Path file, Supplier<String> text) {
        if (file != null) {
            GeneratedFiles.writeSealed(file, text.get());
            answer.line("Wrote " + file).field("testbench", file);
        }
        return answer;
    }
}
