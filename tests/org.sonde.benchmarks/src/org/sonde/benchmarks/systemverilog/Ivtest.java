package org.sonde.benchmarks.systemverilog;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.files.TextFiles;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.BenchSetup;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Stmt;
import org.sonde.simulation.bench.Benches;
import org.sonde.simulation.engine.Console;
import org.sonde.simulation.engine.Lowering;
import org.sonde.simulation.engine.Simulator;
import org.sonde.workspace.Project;

/**
 * Simulates the entries of Icarus Verilog's regression suite that check themselves, and lists those that do not pass.
 * Usage: {@code Ivtest IVTEST_FOLDER [LIST [NAME_PATTERN]]}; the list is {@code regress-vlg.list} unless given.
 */
public final class Ivtest {
    private static final long MOST_WORK = 100_000_000;
    private static final Pattern PASSED = Pattern.compile("(?im)^\\s*passed\\s*$");

    /** What became of an entry. */
    private enum Outcome {
        PASSED,
        /** Sonde named a place that it cannot simulate. */
        REFUSED,
        /** It ran without a message, and did not pass. */
        WRONG,
        CRASHED
    }

    private record Result(Outcome outcome, String detail) {}

    private Ivtest() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        String list = Files.readString(
                folder.resolve(arguments.length > 1 ? arguments[1] : "regress-vlg.list"), StandardCharsets.ISO_8859_1);
        Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
        for (String line : list.replaceAll("\\\\\n\\s*", "").split("\n")) {
            String[] fields = line.replaceFirst("#.*", "").strip().split("\\s+");
            if (fields.length >= 3
                    && fields[1].matches("normal(,-g20(05-sv|09|12))?")
                    && !line.contains("gold=")
                    && (arguments.length < 3 || fields[0].matches(arguments[2]))) {
                Path file = folder.resolve(fields[2]).resolve(fields[0] + ".v");
                String top = fields.length > 3 && !fields[3].contains("=") ? fields[3] : null;
                Result result = DeepStack.call(() -> run(folder, file, top));
                counts.merge(result.outcome, 1, Integer::sum);
                if (result.outcome != Outcome.PASSED) {
                    String detail = result.detail.strip().replaceAll("[^ -~]+", " | ");
                    System.out.printf("%s %s: %.160s%n", result.outcome, fields[0], detail);
                }
            }
        }
        System.out.println(counts + " of "
                + counts.values().stream().mapToInt(Integer::intValue).sum());
    }

    private static Result run(Path folder, Path file, String top) {
        BenchSetup setup = new BenchSetup(List.of(file), List.of(), folder);
        Sources sources = new Sources(List.of(), List.of(folder), Map.of(), Map.of(), null, TextFiles::read)
                .withBench(setup, top, Map.of());
        Diagnostics diagnostics = new Diagnostics();
        try {
            Design design = new Project(sources, null, List.of()).elaborate(diagnostics, Progress.NONE);
            if (diagnostics.hasErrors() || !design.statements(Stmt.Opaque.class).isEmpty()) {
                return refused(diagnostics.all().stream()
                        .min(Comparator.comparing(Diagnostic::severity))
                        .orElseThrow());
            }
            String printed = simulate(design, setup);
            return new Result(PASSED.matcher(printed).find() ? Outcome.PASSED : Outcome.WRONG, printed);
        } catch (BadInputException e) {
            return refused(e.diagnostic());
        } catch (RuntimeException | StackOverflowError e) {
            return new Result(
                    Outcome.CRASHED,
                    e + " "
                            + Arrays.stream(e.getStackTrace())
                                    .findFirst()
                                    .map(String::valueOf)
                                    .orElse(""));
        }
    }

    private static Result refused(Diagnostic cause) {
        return new Result(Outcome.REFUSED, "line " + cause.line() + ": " + cause.message());
    }

    private static String simulate(Design design, BenchSetup setup) {
        StringBuilder printed = new StringBuilder();
        Simulator simulator = Benches.simulator(new Lowering(design), Benches.timingOf(design), setup);
        simulator.setConsole(new Console() {
            @Override
            public void printed(String text) {
                printed.append(text);
            }
        });
        while (simulator.nextEventTime() < Long.MAX_VALUE && simulator.work() < MOST_WORK) {
            simulator.advanceTo(simulator.nextEventTime());
            simulator.settle();
        }
        return printed.toString();
    }
}
