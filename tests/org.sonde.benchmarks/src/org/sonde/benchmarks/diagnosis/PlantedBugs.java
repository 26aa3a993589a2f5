package org.sonde.benchmarks.diagnosis;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.files.TextFiles;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.SourceFile;
import org.sonde.diagnosis.ranking.Diagnoser;
import org.sonde.model.Diagnosis;
import org.sonde.model.Suspect;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;
import org.sonde.verilog.VerilogReader;
import org.sonde.workspace.DesignArguments;
import org.sonde.workspace.Project;
import org.sonde.workspace.Run;
import org.sonde.workspace.Simulations;

/**
 * Plants seeded bugs, records each failing run in Icarus Verilog, and ranks the planted line with what-if on and off.
 * Arguments: a scratch folder, then the designs' folders. Properties: seed, bugs (of each kind in each design), clocks.
 */
public final class PlantedBugs {
    private static final int ATTEMPTS = 60;

    /** A rank is 0 when the line is not listed. */
    private record Score(String design, Planter.Kind kind, int withEdits, int without, double seconds) {}

    private final List<Score> scores = new ArrayList<>();

    private PlantedBugs() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length < 2) {
            throw new IllegalArgumentException(
                    "give a scratch folder, then the folders of picorv32, sha256, verilog-axis or the DCT example");
        }
        PlantedBugs benchmark = new PlantedBugs();
        for (String folder : Arrays.asList(arguments).subList(1, arguments.length)) {
            Subject subject = Subject.in(Path.of(folder).toAbsolutePath());
            benchmark.measure(subject, Path.of(arguments[0]).toAbsolutePath().resolve(subject.top()));
        }
        System.out.printf("%n%-20s %5s  %-20s %-20s %s%n", "", "bugs", "first/top 5, what-if", "without", "median s");
        benchmark.summarise(Score::design);
        benchmark.summarise(score -> score.kind.name().toLowerCase(Locale.ROOT));
        benchmark.summarise(score -> "all");
    }

    private void measure(Subject given, Path scratch) throws IOException, InterruptedException {
        Subject subject = mended(given, scratch.resolve("good"));
        Design design = VerilogReader.read(subject.sources(), new Diagnostics(), Progress.NONE);
        List<String> ports = Stream.concat(design.inputs().stream(), design.outputs().stream())
                .map(Signal::name)
                .toList();
        Path expected = scratch.resolve("good/expected.vcd");
        if (!subject.record(expected, ports)) {
            throw new IOException("Icarus Verilog cannot run " + subject.top());
        }
        for (Planter.Kind kind : Planter.Kind.values()) {
            Planter planter = new Planter(design, subject.files(), 100 * Long.getLong("seed", 1) + kind.ordinal());
            Set<String> seen = new HashSet<>();
            int wanted = Integer.getInteger("bugs", 3);
            for (int attempt = 0, found = 0; found < wanted && attempt < ATTEMPTS * wanted; attempt++) {
                Planter.Bug bug = planter.plant(kind)
                        .filter(fresh -> seen.add(fresh.text().text()))
                        .orElse(null);
                Path folder = scratch.resolve(kind.name().toLowerCase(Locale.ROOT) + found);
                Subject faulty = bug == null ? null : subject.copiedTo(folder, bug.text());
                if (faulty != null
                        && faulty.record(folder.resolve("ports.vcd"), ports)
                        && !values(folder.resolve("ports.vcd")).equals(values(expected))
                        && faulty.record(folder.resolve("run.vcd"), List.of())) {
                    found += score(faulty, kind, bug, new Run(folder.resolve("run.vcd"), expected, faulty.scope()))
                            ? 1
                            : 0;
                }
            }
        }
    }

    /** The example has a bug of its own, which its README says how to mend. */
    private static Subject mended(Subject subject, Path folder) throws IOException {
        SourceFile last = TextFiles.read(subject.files().get(subject.files().size() - 1));
        return subject.copiedTo(
                folder, new SourceFile(last.path(), last.text().replace("sum1} - sum2;", "sum1} - {sum2[12], sum2};")));
    }

    /** The order of the changes within a time step means nothing. */
    private static List<List<String>> values(Path wave) throws IOException {
        String text = Files.readString(wave);
        return Arrays.stream(text.substring(text.indexOf("$enddefinitions")).split("\n(?=#)"))
                .map(step -> step.lines().sorted().toList())
                .toList();
    }

    /** Returns false for a run that differs only in glitches. */
    private boolean score(Subject faulty, Planter.Kind kind, Planter.Bug bug, Run run) {
        Project project = Project.open(
                new DesignArguments(
                        faulty.files().stream().map(Path::toString).toList(),
                        List.of(),
                        faulty.top(),
                        faulty.includeFolders(),
                        List.of(),
                        List.of()),
                new Diagnostics());
        Diagnoser.Options usual = Diagnoser.Options.DEFAULT;
        List<Suspect> plain = diagnose(project, run, new Diagnoser.Options(usual.method(), Duration.ZERO, 0));
        if (plain == null) {
            return false;
        }
        long start = System.nanoTime();
        List<Suspect> edited = diagnose(project, run, usual);
        Score score =
                new Score(faulty.top(), kind, rank(edited, bug), rank(plain, bug), (System.nanoTime() - start) / 1e9);
        scores.add(score);
        System.out.printf(
                Locale.ROOT,
                "%s/%s %s %s: rank %d, and %d without what-if; %.1f s%n",
                faulty.top(),
                run.wave().getParent().getFileName(),
                bug.text().path().getFileName(),
                bug.lines(),
                score.withEdits,
                score.without,
                score.seconds);
        return true;
    }

    /** Null when nothing fails. A refusal counts as a miss. */
    private static List<Suspect> diagnose(Project project, Run run, Diagnoser.Options options) {
        try {
            Diagnosis diagnosis = DeepStack.call(() ->
                            Simulations.diagnose(project, List.of(run), options, new Diagnostics(), Progress.NONE))
                    .report()
                    .getDiagnosis();
            return diagnosis.getFirstMismatch() == null ? null : diagnosis.getSuspects();
        } catch (BadInputException refusal) {
            System.out.println(refusal.getMessage());
            return List.of();
        }
    }

    private static int rank(List<Suspect> suspects, Planter.Bug bug) {
        return IntStream.range(0, suspects.size())
                        .filter(i -> Path.of(suspects.get(i).getLocation().getFile())
                                        .endsWith(bug.text().path().getFileName())
                                && bug.lines()
                                        .contains(suspects.get(i).getLocation().getLine()))
                        .findFirst()
                        .orElse(-1)
                + 1;
    }

    private void summarise(Function<Score, String> group) {
        scores.stream()
                .collect(Collectors.groupingBy(group, LinkedHashMap::new, Collectors.toList()))
                .forEach((name, some) -> System.out.printf(
                        Locale.ROOT,
                        "%-20s %5d  %-20s %-20s %.1f%n",
                        name,
                        some.size(),
                        shares(some, Score::withEdits),
                        shares(some, Score::without),
                        some.stream()
                                .mapToDouble(Score::seconds)
                                .sorted()
                                .skip(some.size() / 2)
                                .findFirst()
                                .orElseThrow()));
    }

    private static String shares(List<Score> some, ToIntFunction<Score> rank) {
        return IntStream.of(1, 5)
                .mapToObj(top -> Math.round(100.0
                                * some.stream()
                                        .mapToInt(rank)
                                        .filter(place -> place > 0 && place <= top)
                                        .count()
                                / some.size())
                        + "%")
                .collect(Collectors.joining(" / "));
    }
}
