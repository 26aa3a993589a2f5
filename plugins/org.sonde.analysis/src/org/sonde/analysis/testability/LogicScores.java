package org.sonde.analysis.testability;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sonde.analysis.logic.Circuit;
import org.sonde.analysis.logic.Resets;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;

/**
 * Scores from the design's logic under random inputs, each a mean over a signal's bits. Controllability is twice the chance of
 * a bit's rarer value. Observability is the chance that an error in a bit reaches a monitor. Immutable, so threads may share it.
 */
public final class LogicScores {
    /** Smaller chances count as none. */
    static final double TINY = 1e-100;

    final Chances chances;
    final Visibility visibility;
    private final Circuit circuit;
    private final Map<Signal, Boolean> resets;
    private final Map<Signal, Set<Signal>> foldedInto = new HashMap<>();
    private final double[] observability;

    private LogicScores(Design design, Progress progress) {
        circuit = new Circuit(design, progress);
        resets = Resets.of(design);
        circuit.folded()
                .forEach((signal, process) ->
                        foldedInto.put(signal, process.body().writes()));
        chances = new Chances(circuit, resets, progress);
        visibility = new Visibility(circuit, chances).with(nodesOf(design.outputs()), progress);
        observability = bySignal(visibility);
    }

    public static LogicScores of(Design design, Progress progress) {
        return new LogicScores(design, progress);
    }

    public double controllability(Signal signal) {
        int[] nodes = circuit.nodes(signal);
        if (signal.isPrimaryInput() || circuit.isLoopIndex(signal)) {
            return 1;
        }
        double sum = 0;
        for (int node : nodes) {
            sum += 2 * Math.min(chances.of[2 * node], chances.of[2 * node + 1]);
        }
        return Math.min(1, sum / Math.max(1, nodes.length));
    }

    public double observability(Signal signal) {
        return observability[signal.id()];
    }

    /** The observability of every signal, by its id, if some more were watched. It repeats only the backward pass. */
    public double[] observabilityWith(Collection<Signal> extraMonitors) {
        double[] scores = bySignal(visibility.with(nodesOf(extraMonitors), Progress.NONE));
        for (int i = 0; i < scores.length; i++) {
            scores[i] = Math.max(scores[i], observability[i]);
        }
        return scores;
    }

    private int[] nodesOf(Collection<Signal> signals) {
        return signals.stream()
                .flatMapToInt(signal -> Arrays.stream(circuit.nodes(signal)))
                .toArray();
    }

    private double[] bySignal(Visibility pass) {
        List<Signal> signals = circuit.design().signals();
        double[] scores = new double[signals.size()];
        for (Signal signal : signals) {
            int[] nodes = circuit.nodes(signal);
            double[] bits = new double[nodes.length];
            for (int[] passing : circuit.passing(signal)) {
                bits[passing[0]] += pass.seen[passing[1]];
            }
            for (int i = 0; i < nodes.length; i++) {
                scores[signal.id()] += Math.min(1, bits[i] + pass.seen[nodes[i]]);
            }
            scores[signal.id()] /= Math.max(1, nodes.length);
        }
        double[] direct = scores.clone();
        foldedInto.forEach((signal, written) -> {
            if (direct[signal.id()] == 0) {
                for (Signal other : written) {
                    scores[signal.id()] = Math.max(scores[signal.id()], direct[other.id()]);
                }
            }
        });
        return scores;
    }
}
