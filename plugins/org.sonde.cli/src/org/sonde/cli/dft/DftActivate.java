package org.sonde.cli.dft;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sonde.cli.verb.Answer;
import org.sonde.cli.verb.DesignOptions;
import org.sonde.cli.verb.OutputKind;
import org.sonde.cli.verb.Result;
import org.sonde.cli.verb.RunOptions;
import org.sonde.cli.verb.Text;
import org.sonde.cli.verb.TextTable;
import org.sonde.cli.verb.Usage;
import org.sonde.cli.verb.Verb;
import org.sonde.cli.verb.Writes;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.range.Activation;
import org.sonde.gate.range.ActivationBench;
import org.sonde.gate.range.Activator;
import org.sonde.gate.range.Blocks;
import org.sonde.gate.range.Cycle;
import org.sonde.gate.range.Driver;
import org.sonde.rtl.design.Design;
import org.sonde.workspace.Activations;
import org.sonde.workspace.Project;
import org.sonde.workspace.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code sonde dft activate}. */
@Command(
        name = "activate",
        description = "Find inputs that run the branches which the runs missed, and show their results at an output.",
        footer = {
            "  sonde dft activate examples/receiver",
            "  sonde dft activate examples/dft/lock.v --line lock.v:24 --testbench lock_test.v"
        })
final class DftActivate extends Verb {
    private static final int TOP_ROWS = 40;
    private static final int DETAILED_BLOCKS = 3;
    private static final int DETAILED_CHANGES = 12;

    @Mixin
    DesignOptions design;

    @Mixin
    RunOptions runs;

    @Option(
            names = "--line",
            paramLabel = "FILE:LINE",
            description = "The assignments on this line, whether they ran or not.")
    List<String> lines = new ArrayList<>();

    @Option(
            names = "--depth",
            paramLabel = "CYCLES",
            description = "How far one step looks ahead (default ${DEFAULT-VALUE}).")
    int depth = 12;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Stop and keep what has been found (default ${DEFAULT-VALUE}).")
    int seconds = 120;

    @Option(names = "--seed", paramLabel = "N", description = "Another seed explores other states (default 1).")
    long seed = 1;

    @Writes(OutputKind.SEALED)
    @Option(names = "--testbench", paramLabel = "FILE.v", description = "Write the inputs as a Verilog test bench.")
    Path testBench;

    @Override
    public Result run(Diagnostics diagnostics, Progress progress) {
        Usage.requireRange("--depth", depth, 1, 1000);
        Usage.requireRange("--time-limit", seconds, 1, Integer.MAX_VALUE);
        DftNetlist.requireTestBench(testBench);
        Project project = design.open(diagnostics);
        Design top = project.elaborate(diagnostics, progress);
        DftCheck.requireNoErrors(diagnostics);
        Usage.require(
                testBench == null
                        || Stream.concat(top.inputs().stream(), top.outputs().stream())
                                .noneMatch(port -> port.shape().isArray()),
                "'" + top.name()
                        + "' has a port that is an array, which the test bench cannot connect; take the inputs from --format json");
        List<Run> recorded = runs.waves.isEmpty() && project.runs().isEmpty() ? List.of() : runs.of(project, List.of());
        Activations search = Activations.of(top, recorded, diagnostics, progress);
        List<Blocks.Block> wanted = lines.isEmpty()
                ? search.uncovered()
                : lines.stream()
                        .flatMap(line -> blocksAt(search, line).stream())
                        .toList();
        Activator.Result result =
                search.activate(wanted, new Activator.Options(depth, seed, Duration.ofSeconds(seconds)), progress);
        if (result.outOfTime()) {
            diagnostics.report(Problem.PARTIAL_RESULT.nowhere("the time limit of " + seconds
                    + " s cut the search for some blocks short; raise --time-limit, or choose blocks with --line"));
        }
        String subject = !lines.isEmpty()
                ? Text.count(wanted.size(), "block") + " chosen"
                : recorded.isEmpty()
                        ? Text.count(wanted.size(), "branch", "branches") + ", and no recorded run"
                        : Text.count(recorded.size(), "run") + " left " + wanted.size() + " of "
                                + Text.count(search.branchCount(), "branch", "branches") + " uncovered";
        Answer answer = new Answer().line(top.name() + ": " + subject).field("branches", search.branchCount());
        report(answer, result.activations(), search.driver());
        return DftNetlist.writeTestBench(
                answer,
                testBench,
                () -> ActivationBench.text(top, search.driver(), result.activations(), design.parameters));
    }

    private static List<Blocks.Block> blocksAt(Activations search, String place) {
        Matcher parts = Pattern.compile("(.+):([0-9]{1,9})").matcher(place);
        Usage.require(parts.matches(), "--line takes a file and a line, as in --line alu.v:42");
        List<Blocks.Block> blocks = search.at(Path.of(parts.group(1)), Integer.parseInt(parts.group(2)));
        Usage.require(
                !blocks.isEmpty(),
                "the design has no assignment at " + place + "; name the line of an assignment, not of its condition");
        return blocks;
    }

    private static void report(Answer answer, List<Activation> activations, Driver driver) {
        Map<Activation.Status, Long> counts = new EnumMap<>(Activation.Status.class);
        activations.forEach(activation -> counts.merge(activation.status(), 1L, Long::sum));
        counts.forEach((status, count) -> answer.line("  " + count + " " + label(status) + ": " + meaning(status)));
        TextTable table = new TextTable(">test", "block", "result", ">cycle", "seen at", "statement");
        List<Map<String, Object>> objects = new ArrayList<>();
        for (Activation activation : activations) {
            objects.add(json(activation, driver));
            if (objects.size() <= TOP_ROWS) {
                String statement = activation.block().range().text().strip().replaceAll("\\s+", " ");
                table.add(
                        objects.size(),
                        place(activation.block()),
                        label(activation.status()),
                        activation.stimulus() == null ? "" : activation.ranAt(),
                        activation.sight() == null
                                ? ""
                                : activation.sight().output().name() + " in "
                                        + activation.stimulus().number(),
                        statement.length() > 40 ? statement.substring(0, 37) + "..." : statement);
            }
        }
        answer.field("blocks", objects);
        if (!activations.isEmpty()) {
            answer.table(table);
        }
        if (activations.size() > TOP_ROWS) {
            answer.line("  ... and " + (activations.size() - TOP_ROWS) + " more, which --format json lists");
        }
        List<Activation> found = activations.stream()
                .filter(activation -> activation.stimulus() != null)
                .toList();
        if (found.size() <= DETAILED_BLOCKS) {
            found.forEach(activation -> detail(answer, activation, driver));
        } else {
            answer.paragraph("For the inputs, add --line FILE:LINE, --testbench FILE.v or --format json.");
        }
    }

    private static String label(Activation.Status status) {
        return status.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static String meaning(Activation.Status status) {
        return switch (status) {
            case OBSERVED -> "in the simulator the block runs, and a wrong result of it changes an output";
            case ACTIVATED -> "in the simulator the block runs, but no way to an output was found";
            case IMPOSSIBLE -> "no known values of the inputs and registers meet the block's conditions";
            case NOT_FOUND -> "no inputs were found, which does not prove that there are none";
        };
    }

    private static String place(Blocks.Block block) {
        return block.range().file().path().getFileName() + ":" + block.range().line()
                + (block.instance().isEmpty() ? "" : " in " + block.instance());
    }

    private static List<Cycle> changing(Activation activation, Driver driver) {
        return activation.stimulus().history().stream()
                .filter(cycle -> !driver.changes(cycle).isEmpty())
                .toList();
    }

    private static Map<String, String> changes(Cycle cycle, Driver driver) {
        Map<String, String> changes = new LinkedHashMap<>();
        driver.changes(cycle).forEach((input, value) -> changes.put(input.name(), ActivationBench.literal(value)));
        return changes;
    }

    private static void detail(Answer answer, Activation activation, Driver driver) {
        List<Cycle> cycles = changing(activation, driver);
        int skipped = Math.max(0, cycles.size() - DETAILED_CHANGES);
        answer.paragraph("Inputs for " + place(activation.block())
                + (skipped == 0
                        ? ":"
                        : ", after " + Text.count(skipped, "earlier change") + " that --testbench writes:"));
        for (Cycle cycle : cycles.subList(skipped, cycles.size())) {
            answer.line(changes(cycle, driver).entrySet().stream()
                    .map(change -> change.getKey() + " = " + change.getValue())
                    .collect(Collectors.joining(", ", "  cycle " + cycle.number() + ": ", "")));
        }
        Activation.Sight sight = activation.sight();
        answer.line("  The block runs in cycle " + activation.ranAt() + "."
                + (sight == null
                        ? ""
                        : " In cycle " + activation.stimulus().number() + ", "
                                + sight.output().name() + " is "
                                + ActivationBench.literal(sight.good()) + "; were the block wrong, it would be "
                                + ActivationBench.literal(sight.faulty()) + "."));
    }

    private static Map<String, Object> json(Activation activation, Driver driver) {
        Map<String, Object> object = new LinkedHashMap<>();
        object.put("file", activation.block().range().file().path());
        object.put("line", activation.block().range().line());
        object.put("instance", activation.block().instance());
        object.put("result", label(activation.status()));
        if (activation.stimulus() != null) {
            object.put("cycle", activation.ranAt());
            object.put("cycles", activation.stimulus().number() + 1);
            Map<Integer, Object> inputs = new LinkedHashMap<>();
            changing(activation, driver).forEach(cycle -> inputs.put(cycle.number(), changes(cycle, driver)));
            object.put("inputs", inputs);
        }
        if (activation.sight() != null) {
            object.put("output", activation.sight().output().name());
            object.put("good", ActivationBench.literal(activation.sight().good()));
            object.put("faulty", ActivationBench.literal(activation.sight().faulty()));
        }
        return object;
    }
}
