package org.sonde.cli.dft;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sonde.analysis.graph.Choices;
import org.sonde.cli.verb.Answer;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.Usage;
import org.sonde.cli.verb.Verb;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.dft.Cost;
import org.sonde.gate.dft.Grade;
import org.sonde.gate.dft.PointSearch;
import org.sonde.gate.dft.Tadatpg;
import org.sonde.gate.dft.TestPoint;
import org.sonde.gate.netlist.Netlist;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sonde dft points}. */
@Command(
        name = "points",
        description = "Choose and insert test points, so that random patterns detect more.",
        footer = {
            "  sonde dft points examples/netlist/match.bench --count 4 -o match_points.v",
            "  sonde dft points alu.bench --method tadatpg-published -o alu_points.bench"
        })
final class DftPoints extends Verb {
    private static final int TOP_ROWS = 30;
    private static final double ENOUGH = 0.999;

    @Mixin
    DftNetlist source;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "gain (the default), or the lowest scores of tadatpg or tadatpg-published.")
    String method = "gain";

    @Option(names = "--count", paramLabel = "N", description = "The most points by gain (default: 1%% of the lines).")
    Integer count;

    @Option(names = "--patterns", paramLabel = "N", description = "Random patterns (default ${DEFAULT-VALUE}).")
    int patterns = 10_000;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Stop choosing, and keep the points so far (default ${DEFAULT-VALUE}).")
    int seconds = 300;

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        String name =
                Choices.named("method", method, new String[] {"gain", "tadatpg", "tadatpg-published"}, each -> each);
        Usage.require(count == null || name.equals("gain"), "--count goes with --method gain; the rule sets its own");
        Usage.requireRange("--count", count == null ? 1 : count, 1, Integer.MAX_VALUE);
        Usage.requireRange("--patterns", patterns, 1, DftNetlist.MOST_PATTERNS);
        Usage.requireRange("--time-limit", seconds, 1, Integer.MAX_VALUE);
        Netlist netlist = source.read(null, diagnostics, progress);
        int lines = Cost.of(netlist).lines();
        Map<TestPoint, Integer> gains = new LinkedHashMap<>();
        if (name.equals("gain")) {
            search(netlist, lines, diagnostics, progress).forEach(choice -> gains.put(choice.point(), choice.gain()));
        } else {
            TestPoint.byRule(netlist, name.equals("tadatpg") ? Tadatpg.Mode.STANDARD : Tadatpg.Mode.PUBLISHED)
                    .forEach(point -> gains.put(point, null));
        }
        Netlist modified = TestPoint.insert(netlist, List.copyOf(gains.keySet()));
        Answer answer = new Answer()
                .line(netlist.name() + ": " + Text.count(gains.size(), "test point") + " on "
                        + Text.count(lines, "line") + ", chosen by " + name)
                .line("Coverage is that of " + Text.count(patterns, "random pattern") + " on all inputs"
                        + (netlist.isSequential() ? " and flip-flops." : "."))
                .field("method", name)
                .field("lines", lines)
                .field("patterns", patterns);
        Answer.Rows rows = answer.rows("points", TOP_ROWS, "net", ">line", "kind", ">gain");
        gains.forEach((point, gain) -> rows.add(
                netlist.name(point.gate()),
                netlist.sourceLine(point.gate()),
                point.kind().label(),
                gain));
        rows.end();
        return source.finish(
                answer,
                netlist,
                modified,
                Grade.ofRandom(netlist, patterns, source.seed, progress),
                Grade.ofRandom(modified, patterns, source.seed, progress));
    }

    private List<PointSearch.Choice> search(Netlist netlist, int lines, Diagnostics diagnostics, Progress progress) {
        int most = count != null ? count : Math.max(1, lines / 100);
        PointSearch.Result result = PointSearch.run(
                netlist,
                new PointSearch.Options(most, patterns, ENOUGH, source.seed, Duration.ofSeconds(seconds)),
                progress);
        if (result.outOfTime()) {
            diagnostics.report(Problem.PARTIAL_RESULT.nowhere(
                    "the time limit of " + seconds + " s ended the choice of points; raise --time-limit"));
        }
        return result.choices();
    }
}
