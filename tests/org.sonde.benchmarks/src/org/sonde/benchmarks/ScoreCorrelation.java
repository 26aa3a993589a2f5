package org.sonde.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.analysis.measure.Measurer;
import org.sonde.analysis.testability.LogicScores;
import org.sonde.analysis.testability.PathModel;
import org.sonde.analysis.testability.Testability;
import org.sonde.core.diagnostics.Diagnostics;
import org.sonde.core.jobs.DeepStack;
import org.sonde.core.jobs.Progress;
import org.sonde.core.text.Sources;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;
import org.sonde.verilog.VerilogReader;
import org.sonde.workspace.Project;

/**
 * Spearman's rank correlation of predicted with measured observability, for the logic model and the best path model.
 * Each argument is a design: a folder or files joined by commas, then optionally a colon and the top module.
 *
 * <p>Outputs are left out, since every model gives them 1, and so are clocks and resets. The last column repeats the measurement
 * with another seed, which shows how well any model could do.
 */
public final class ScoreCorrelation {
    private ScoreCorrelation() {}

    public static void main(String[] arguments) {
        System.out.println(
                "| design | signals | logic | best path model | second measurement |\n|---|--:|--:|--:|--:|");
        List<double[]> rows = Arrays.stream(arguments)
                .map(argument -> DeepStack.call(() -> row(argument)))
                .toList();
        System.out.printf(
                Locale.ROOT, "| median | | %.2f | %.2f | %.2f |%n", median(rows, 0), median(rows, 1), median(rows, 2));
    }

    private static double[] row(String argument) {
        String[] parts = argument.split(":(?=\\w+$)");
        List<Path> files = Arrays.stream(parts[0].split(","))
                .flatMap(path -> Project.open(Path.of(path), new Diagnostics()).sources().files().stream())
                .toList();
        Design design = VerilogReader.read(
                Sources.of(files, parts.length > 1 ? parts[1] : null), new Diagnostics(), Progress.NONE);
        Measurer first = measured(design, 1);
        Measurer second = measured(design, 2);
        LogicScores scores = LogicScores.of(design, Progress.NONE);
        List<Signal> signals = design.signals().stream()
                .filter(signal -> first.of(signal).getInjections() > 0
                        && !signal.isPrimaryOutput()
                        && !scores.resets().contains(signal))
                .toList();
        for (Signal signal : signals) {
            if (scores.observability(signal) == 0 && first.of(signal).getObserved() > 0) {
                throw new AssertionError(signal + " was said to reach no output, but an error in it did");
            }
        }
        double[] truth = ranks(signals, signal -> first.of(signal).getObserved());
        double paths = Stream.of(PathModel.UNIT, PathModel.WEIGHTED)
                .mapToDouble(model -> {
                    Map<String, Double> byName = new HashMap<>();
                    Testability.report(design, model, Progress.NONE)
                            .getTransactionGraph()
                            .getVertices()
                            .forEach(vertex -> byName.put(vertex.getName(), vertex.getObservability()));
                    return correlation(truth, ranks(signals, signal -> byName.get(signal.path())));
                })
                .max()
                .orElseThrow();
        double[] row = {
            correlation(truth, ranks(signals, scores::observability)),
            paths,
            correlation(truth, ranks(signals, signal -> second.of(signal).getObserved()))
        };
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %.2f | %.2f | %.2f |%n",
                design.name(),
                signals.size(),
                row[0],
                row[1],
                row[2]);
        return row;
    }

    private static Measurer measured(Design design, long seed) {
        Measurer measurer = new Measurer(design, seed, new Diagnostics(), Progress.NONE);
        measurer.addRandomRuns();
        return measurer;
    }

    /** Ties share their mean rank. The ranks are centred on 0. */
    private static double[] ranks(List<Signal> signals, ToDoubleFunction<Signal> score) {
        double[] values = signals.stream().mapToDouble(score).toArray();
        return Arrays.stream(values)
                .map(value -> Arrays.stream(values)
                                .map(other -> Math.signum(value - other))
                                .sum()
                        / 2)
                .toArray();
    }

    /** 0 where one side is all ties. */
    private static double correlation(double[] a, double[] b) {
        double scale = Math.sqrt(dot(a, a) * dot(b, b));
        return scale == 0 ? 0 : dot(a, b) / scale;
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    private static double median(List<double[]> rows, int column) {
        double[] sorted = rows.stream().mapToDouble(row -> row[column]).sorted().toArray();
        return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }
}
