package org.sonde.cli.memory;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sonde.cli.verb.Answer;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.Usage;
import org.sonde.cli.verb.Verb;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.Progress;
import org.sonde.memory.repair.RepairRate;
import org.sonde.memory.repair.SelfRepair;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sonde memory rate}. */
@Command(
        name = "rate",
        description = "Estimate the share of defective arrays that on-the-fly repair saves.",
        footer = "  sonde memory rate --size 1024x64 --spare-rows 4 --spare-columns 8 --group-width 4 --segments 4")
final class MemoryRate extends Verb {
    private static final int SMALLER_LAYOUTS = 4;

    @Mixin
    ArrayOptions array;

    @Option(names = "--defects", paramLabel = "N", description = "The most defects in a sample (default 10).")
    int defects = 10;

    @Option(names = "--samples", paramLabel = "N", description = "The number of random arrays (default 1000).")
    int samples = 1000;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the samples (default 1).")
    long seed = 1;

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        Usage.require(array.size != null, "give the array's --size, such as 1024x64");
        Usage.requireRange("--defects", defects, 1, 100);
        Usage.requireRange("--samples", samples, 1, 1_000_000);
        SelfRepair.Layout full = array.layout(array.rows());
        Answer answer = new Answer()
                .line(Text.count(samples, "random array") + " of " + array.rows() + " x " + array.columns()
                        + " cells, each with 1 to " + Text.count(defects, "defect"))
                .line("Percent repaired on the fly, and by an exact choice of as many plain rows and columns:")
                .field("samples", samples);
        Answer.Rows rows = answer.rows(
                "rates",
                Integer.MAX_VALUE,
                "spareRows=>spare rows",
                "spareColumns=>spare columns",
                "onTheFly=>on the fly",
                ">exact",
                "byMaskedRows=samples with 1, 2, 3, 4, 5, more masked rows");
        for (int fewerRows = Math.min(SMALLER_LAYOUTS, full.spareRows()); fewerRows >= 0; fewerRows--) {
            for (int fewerGroups = Math.min(SMALLER_LAYOUTS, full.groups()); fewerGroups >= 0; fewerGroups--) {
                SelfRepair.Layout layout = new SelfRepair.Layout(
                        full.rows(),
                        full.spareRows() - fewerRows,
                        full.groups() - fewerGroups,
                        full.groupWidth(),
                        full.segments());
                RepairRate rate = RepairRate.of(layout, array.columns(), defects, samples, seed, progress);
                List<Integer> masked =
                        IntStream.of(rate.byMaskedRows()).skip(1).boxed().toList();
                rows.add(
                        layout.spareRows(),
                        layout.groups() * layout.groupWidth(),
                        Answer.percent(rate.onTheFly(), samples),
                        Answer.percent(rate.exact(), samples),
                        new Answer.Shown(
                                masked.stream()
                                        .map(count -> String.format(Locale.ROOT, "%6d", count))
                                        .collect(Collectors.joining(" ")),
                                masked));
            }
        }
        rows.end();
        return answer;
    }
}
