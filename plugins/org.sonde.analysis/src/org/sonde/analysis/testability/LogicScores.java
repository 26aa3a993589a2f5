package org.sonde.analysis.testability;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.sonde.analysis.logic.Certainties;
import org.sonde.analysis.logic.Circuit;
import org.sonde.analysis.logic.Gate;
import org.sonde.analysis.logic.Network;
import org.sonde.analysis.logic.Resets;
import org.sonde.core.jobs.Progress;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;

/**
 * Scores from the design's logic under random inputs, each a mean over a signal's bits. Controllability is twice the chance of
 * a bit's rarer value. Observability is the chance that an error in a bit reaches a monitor. Immutable, so threads may share it.
 */
public final class LogicScores {
    /** Smaller chances count as none. A score is 0 only where that is certain, and otherwise at least this. */
    public static final double TINY = 1e-100;

    final Chances chances;
    final int[] monitors;
    final Map<Integer, Boolean> resetNodes = new HashMap<>();
    private final Visibility visibility;
    private final Circuit circuit;
    private final Map<Signal, Boolean> resets;
    private final Set<Signal> monitored = new LinkedHashSet<>();
    private final Certainties certainties;
    private final double[] observability;
    private final BitSet resetTree;

    private LogicScores(Design design, Progress progress) {
        Design hardware = design.withoutCheckers();
        circuit = new Circuit(hardware, progress);
        resets = Resets.of(hardware);
        monitored.addAll(design.outputs());
        design.assertions().forEach(assertion -> monitored.addAll(assertion.watched()));
        monitors = nodesOf(monitored);
        certainties = new Certainties(circuit, monitors);

        resets.forEach((reset, high) -> resetNodes.put(circuit.network().input(circuit.nodes(reset)[0], 0) >> 1, high));
        resetTree = findResetTree(resetNodes.keySet());
        chances = Chances.afterReset(
                circuit, resetNodes, new Sample(circuit, resetNodes, monitors, certainties, progress), progress);
        visibility = new Visibility(circuit, chances).with(monitors, progress);
        observability = bySignal(visibility);
        for (Signal signal : hardware.signals()) {
            if (observability[signal.id()] < TINY && certainties.isLive(signal)) {
                observability[signal.id()] = TINY;
            }
        }
    }

    /** The monitors are the outputs, and what the assertions watch. */
    public static LogicScores of(Design design, Progress progress) {
        return new LogicScores(design, progress);
    }

    /** The resets, and what only they feed, such as their synchronisers. */
    private BitSet findResetTree(Set<Integer> sources) {
        Network net = circuit.network();
        BitSet tree = new BitSet();
        sources.forEach(tree::set);
        for (int node : circuit.schedule().order) {
            int inputs = net.gate(node) == Gate.REGISTER ? 1 : net.arity(node);
            boolean follows = inputs > 0 && !certainties.isConstant(node);
            for (int slot = 0; slot < inputs && follows; slot++) {
                int source = net.input(node, slot) >> 1;
                follows = tree.get(source) || certainties.isConstant(source);
            }
            if (follows) {
                tree.set(node);
            }
        }
        return tree;
    }

    /** The hardware, without its checkers. */
    public Circuit circuit() {
        return circuit;
    }

    public Certainties certainties() {
        return certainties;
    }

    public Set<Signal> monitored() {
        return monitored;
    }

    public Set<Signal> resets() {
        return resets.keySet();
    }

    public double controllability(Signal signal) {
        int[] nodes = circuit.nodes(signal);
        if (signal.isPrimaryInput() || circuit.isLoopIndex(signal)) {
            return 1;
        }
        double sum = 0;
        boolean changes = !circuit.passing(signal).isEmpty();
        for (int node : nodes) {
            if (circuit.network().arity(node) > 0 && !certainties.isConstant(node)) {
                changes = true;
                sum += resetTree.get(node) ? 1 : 2 * Math.min(chances.of[2 * node], chances.of[2 * node + 1]);
            }
        }
        return !changes ? 0 : Math.max(TINY, Math.min(1, sum / nodes.length));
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
        circuit.folded().forEach((signal, written) -> {
            if (direct[signal.id()] == 0) {
                for (Signal other : written) {
                    scores[signal.id()] = Math.max(scores[signal.id()], direct[other.id()]);
                }
            }
        });
        return scores;
    }
}
