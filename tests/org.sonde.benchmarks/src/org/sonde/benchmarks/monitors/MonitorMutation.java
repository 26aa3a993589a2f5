package org.sonde.benchmarks.monitors;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.analysis.assertions.Proposals;
import org.sonde.analysis.placement.Insights;
import org.sonde.analysis.placement.MonitorChoice;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceRange;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Process;
import org.sonde.rtl.design.Signal;
import org.sonde.rtl.design.Stmt;
import org.sonde.rtl.edit.Edit;
import org.sonde.rtl.edit.Editor;
import org.sonde.verilog.VerilogReader;
import org.sonde.workspace.Project;

/**
 * What five monitors do for seeded mutants: the suggested ones, random ones, and those of the 25% rule. Each argument is a
 * design: a folder or files joined by commas, then optionally a colon and the top module. docs/assertions.md has the method.
 */
public final class MonitorMutation {
    private static final int MONITORS = 5;
    private static final int MUTANTS = 200;
    private static final int SLICED_MUTANTS = 40;
    private static final int CLOCKS = 300;
    private static final int RANDOM_DRAWS = 10;
    /** The weights of the choice were tuned on seeds 1 and 2. */
    private static final long[] SEEDS = {3, 4, 5};

    private final long seed;
    private final Editor editor;
    private final Design design;
    private final RandomRun run;
    private final Proposals proposals;
    /** Whether an output depends on a signal. A mutant that changes no such signal is no bug. */
    private final Predicate<Signal> used;

    /** No monitors, the suggested, those of the 25% rule, then the random draws. */
    private final List<List<Signal>> choices = new ArrayList<>();

    private final int[] caught;
    private final double[] logSuspects;
    private int missed;
    private int caughtByProperties;
    private int sliced;

    private MonitorMutation(String argument, long seed) throws IOException {
        this.seed = seed;
        String[] parts = argument.split(":(?=\\w+$)");
        editor = VerilogReader.editor(Sources.of(
                Arrays.stream(parts[0].split(","))
                        .flatMap(path -> Project.open(Path.of(path), new Diagnostics()).sources().files().stream())
                        .toList(),
                parts.length > 1 ? parts[1] : null));
        design = editor.design();
        run = new RandomRun(design, seed, CLOCKS);
        Insights insights = new Insights(design, Progress.NONE);
        used = signal -> insights.scores().observability(signal) > 0;
        choices.add(List.of());
        choices.add(MonitorChoice.byGain(insights, MONITORS, Progress.NONE).monitors());
        choices.add(MonitorChoice.byQuarter(insights, MONITORS, Progress.NONE).monitors());
        Random random = new Random(seed);
        for (int draw = 0; draw < RANDOM_DRAWS; draw++) {
            List<Signal> pool =
                    new ArrayList<>(insights.candidates().stream().filter(used).toList());
            Collections.shuffle(pool, random);
            choices.add(pool.subList(0, Math.min(MONITORS, pool.size())));
        }
        proposals = new Proposals(insights.structure, choices.get(1), List.of(run.play(design)), List.of());
        caught = new int[choices.size()];
        logSuspects = new double[choices.size()];
    }

    public static void main(String[] arguments) {
        System.out.println(
                "| design | missed | suggested | random | 25% rule | properties | suspects | suggested | random | 25% rule | false alarms |\n|---"
                        + "|--:".repeat(10) + "|");
        List<double[]> rows = new ArrayList<>();
        for (String argument : arguments) {
            rows.add(DeepStack.call(() -> row(argument)));
        }
        print("all", pooled(rows));
    }

    private static double[] row(String argument) {
        List<double[]> rows = new ArrayList<>();
        String name = null;
        for (long seed : SEEDS) {
            try {
                MonitorMutation benchmark = new MonitorMutation(argument, seed);
                name = benchmark.design.name();
                rows.add(benchmark.measure());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        print(name, pooled(rows));
        return pooled(rows);
    }

    /** The geometric means of the suspects, and the sums of the counts. */
    private static double[] pooled(List<double[]> rows) {
        return IntStream.range(0, rows.get(0).length)
                .mapToDouble(column -> column >= 5 && column < 9
                        ? Math.exp(rows.stream()
                                .mapToDouble(row -> Math.log(row[column]))
                                .average()
                                .orElseThrow())
                        : rows.stream().mapToDouble(row -> row[column]).sum())
                .toArray();
    }

    private static void print(String name, double[] row) {
        System.out.printf(
                Locale.ROOT,
                "| " + name.replace("%", "%%")
                        + " | %.0f | %.0f | %.1f | %.0f | %.0f | %.1f | %.1f | %.1f | %.1f | %.0f of %.0f |%n",
                Arrays.stream(row).boxed().toArray());
    }

    private double[] measure() throws IOException {
        for (Design mutant : mutants()) {
            try {
                judge(mutant, run.departures(mutant));
            } catch (BadInputException e) {
                if (e.diagnostic().problem() != Problem.NEVER_SETTLES) {
                    throw e;
                }
            }
        }
        return new double[] {
            missed,
            caught[1],
            Arrays.stream(caught).skip(3).average().orElseThrow(),
            caught[2],
            caughtByProperties,
            Math.exp(logSuspects[0] / sliced),
            Math.exp(logSuspects[1] / sliced),
            Math.exp(Arrays.stream(logSuspects).skip(3).average().orElseThrow() / sliced),
            Math.exp(logSuspects[2] / sliced),
            proposals.failuresIn(new RandomRun(design, seed + 1000, 10 * CLOCKS).play(design)),
            proposals.all().size()
        };
    }

    /** Each is a random edit, from those that diagnosis tries, of a random assignment or condition. */
    private List<Design> mutants() {
        List<SourceRange> places = design.processes().stream()
                .filter(process -> process.kind() != Process.Kind.CONNECTION && process.kind() != Process.Kind.INITIAL)
                .flatMap(process -> design.withProcesses(List.of(process)).statements(Stmt.class).stream())
                .filter(statement -> statement instanceof Stmt.Assign || statement instanceof Stmt.If)
                .map(Stmt::range)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        Random random = new Random(seed);
        Set<Edit> used = new HashSet<>();
        List<Design> mutants = new ArrayList<>();
        for (int attempt = 0; attempt < 20 * MUTANTS && mutants.size() < MUTANTS; attempt++) {
            List<Edit> edits = editor.editsAt(places.get(random.nextInt(places.size())), List.of()).stream()
                    .filter(Edit::local)
                    .toList();
            Edit edit = edits.isEmpty() ? null : edits.get(random.nextInt(edits.size()));
            if (edit != null && used.add(edit)) {
                editor.lower(edit)
                        .ifPresent(changed -> mutants.add(design.withProcesses(
                                IntStream.range(0, design.processes().size())
                                        .mapToObj(i -> changed.getOrDefault(
                                                i, design.processes().get(i)))
                                        .toList())));
            }
        }
        return mutants;
    }

    private void judge(Design mutant, Map<Signal, int[]> departures) {
        boolean shows = design.outputs().stream().anyMatch(departures::containsKey);
        if (!shows && departures.keySet().stream().anyMatch(used)) {
            missed++;
            Arrays.setAll(
                    caught,
                    choice ->
                            caught[choice] + (choices.get(choice).stream().anyMatch(departures::containsKey) ? 1 : 0));
            caughtByProperties += proposals.failuresIn(run.play(mutant)) > 0 ? 1 : 0;
        } else if (shows && sliced < SLICED_MUTANTS) {
            Map<Signal, Set<String>> slices = new HashMap<>();
            for (int choice = 0; choice < choices.size(); choice++) {
                List<Signal> wrong = Stream.concat(design.outputs().stream(), choices.get(choice).stream())
                        .filter(departures::containsKey)
                        .toList();
                int first = wrong.stream()
                        .mapToInt(signal -> departures.get(signal)[0])
                        .min()
                        .orElseThrow();
                List<Set<String>> earliest = wrong.stream()
                        .filter(signal -> departures.get(signal)[0] == first)
                        .map(signal -> slices.computeIfAbsent(
                                signal, key -> run.suspects(mutant, signal, departures.get(signal))))
                        .toList();
                logSuspects[choice] += Math.log(Math.max(
                        1,
                        earliest.get(0).stream()
                                .filter(line -> earliest.stream().allMatch(slice -> slice.contains(line)))
                                .count()));
            }
            sliced++;
        }
    }
}
