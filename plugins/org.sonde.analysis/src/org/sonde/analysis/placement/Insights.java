package org.sonde.analysis.placement;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.sonde.analysis.assertions.Structure;
import org.sonde.analysis.graph.TransactionGraph;
import org.sonde.analysis.tab.TestSynthesis;
import org.sonde.analysis.testability.FaultSample;
import org.sonde.analysis.testability.LogicScores;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Graph;
import org.sonde.model.Insight;
import org.sonde.model.ModelFactory;
import org.sonde.model.TestPlan;
import org.sonde.rtl.design.Clocks;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;

/** What the outputs, the assertions that a design has, and some more monitors would see together. */
public final class Insights {
    private static final int MAX_ARCS_FOR_PATHS = 20_000;

    /** Real tests reach what random inputs do not, so even the stillest statement keeps this much weight. */
    private static final double IDLE = 0.1;
    /** And even the most hidden fault may be the one that shows. */
    private static final double HIDDEN = 0.01;

    /** Simulated faults tell more than the calculation, which still speaks for what they never reach. */
    private static final double WEIGHT_OF_SAMPLE = 0.8;

    private static final double WEIGHT_OF_D = 0.05;
    private static final double WEIGHT_OF_SUSPECTS = 0.5;
    private static final int[] REPEATS = {4, 32, 256};

    public final Structure structure;
    final Graph graph;
    final LogicScores scores;

    /** The signal of each vertex. */
    final List<Signal> signals;

    /** For each vertex, the statements that assign it; none if it is constant, or if no output depends on it. */
    final int[] statements;

    private final int[] vertices;
    private final int allStatements;
    private final double[] weights;
    private final BitSet base = new BitSet();

    private final TestPlan plan;
    private final PathSignatures paths;
    private final FirstAlarms alarms;
    private final SampledAlarms sampled;

    public Insights(Design design, Progress progress) {
        Design hardware = design.withoutCheckers();
        structure = new Structure(hardware);
        scores = LogicScores.of(design, progress);
        graph = TransactionGraph.of(hardware, progress);
        signals = hardware.signals().stream()
                .filter(signal -> !signal.isTemporary())
                .toList();
        vertices = new int[hardware.signals().size()];
        IntStream.range(0, signals.size())
                .forEach(vertex -> vertices[signals.get(vertex).id()] = vertex);
        statements = signals.stream()
                .mapToInt(signal -> scores.controllability(signal) > 0 && scores.observability(signal) > 0
                        ? structure.statements(signal)
                        : 0)
                .toArray();
        allStatements = Math.max(1, Arrays.stream(statements).sum());

        weights = shares(this::activity);
        scores.monitored().forEach(signal -> base.set(vertices[signal.id()]));
        plan = graph.getArcs().size() > MAX_ARCS_FOR_PATHS ? null : TestSynthesis.plan(graph, progress);
        paths = new PathSignatures(graph, plan == null ? List.of() : plan.getTests());
        double[] running = IntStream.range(0, statements.length)
                .mapToDouble(vertex -> statements[vertex] * sooner(scores.controllability(signals.get(vertex))))
                .toArray();
        alarms = new FirstAlarms(
                graph,
                running,
                shares(signal -> activity(signal) * (HIDDEN + sooner(scores.observability(signal)))),
                base);
        sampled = new SampledAlarms(new FaultSample(scores, signals, statements, progress), statements, base);
    }

    private double activity(Signal signal) {
        return IDLE + sooner(scores.controllability(signal));
    }

    /** For each vertex, its statements' part of the whole. */
    private double[] shares(ToDoubleFunction<Signal> likelihood) {
        double[] parts = IntStream.range(0, statements.length)
                .mapToDouble(vertex -> statements[vertex] * likelihood.applyAsDouble(signals.get(vertex)))
                .toArray();
        double total = Arrays.stream(parts).sum();
        return Arrays.stream(parts).map(part -> part == 0 ? 0 : part / total).toArray();
    }

    public LogicScores scores() {
        return scores;
    }

    /** The fewest paths that cover the graph; empty for a graph that is too large, whose D, E and Q are then 0. */
    public Optional<TestPlan> plan() {
        return Optional.ofNullable(plan);
    }

    /** The signals that are computed inside the design, change, and are not watched under any name. Memories are left out. */
    public List<Signal> candidates() {
        Set<Signal> clocks = Clocks.network(structure.design());

        return signals.stream()
                .filter(signal -> structure.statements(signal) > 0
                        && scores.controllability(signal) > 0
                        && !signal.shape().isArray()
                        && !signal.isPrimaryInput()
                        && !clocks.contains(signal)
                        && !scores.circuit().isLoopIndex(signal)
                        && structure.namesOf(signal).stream().noneMatch(name -> base.get(vertices[name.id()])))
                .toList();
    }

    /** The chance that a fault in a statement is seen. */
    double observability(List<Signal> monitors) {
        double[] seen = scores.observabilityWith(monitors);
        double calculated = IntStream.range(0, statements.length)
                .mapToDouble(vertex ->
                        weights[vertex] * sooner(seen[signals.get(vertex).id()]))
                .sum();
        return sampled.isEmpty()
                ? calculated
                : (1 - WEIGHT_OF_SAMPLE) * calculated + WEIGHT_OF_SAMPLE * sampled.caught(verticesOf(monitors));
    }

    private double suspects(List<Signal> monitors) {
        double calculated = alarms.suspects(verticesOf(monitors));
        return sampled.isEmpty()
                ? calculated
                : Math.sqrt(calculated * (1 + allStatements * sampled.suspects(verticesOf(monitors))));
    }

    /** A fault makes its error again and again, so a modest chance for each is enough. How often is not known. */
    private static double sooner(double chance) {
        return Arrays.stream(REPEATS)
                .mapToDouble(repeats -> 1 - Math.pow(1 - chance, repeats))
                .average()
                .orElseThrow();
    }

    /** A weighted sum of D and of how far the first alarms narrow the suspects, on a logarithmic scale. */
    double resolution(List<Signal> monitors) {
        return WEIGHT_OF_D * paths.diagnosability(withBase(monitors))
                + WEIGHT_OF_SUSPECTS * (1 - Math.log(suspects(monitors)) / Math.log(allStatements + 1));
    }

    Insight of(List<Signal> monitors) {
        Insight insight = ModelFactory.eINSTANCE.createInsight();
        insight.setObservability(observability(monitors));
        insight.setDiagnosability(paths.diagnosability(withBase(monitors)));
        insight.setEfficiency(paths.efficiency(withBase(monitors)));
        insight.setQuality(insight.getDiagnosability() * insight.getEfficiency());
        insight.setSuspects(suspects(monitors));
        return insight;
    }

    private int[] verticesOf(List<Signal> monitors) {
        return monitors.stream().mapToInt(signal -> vertices[signal.id()]).toArray();
    }

    private BitSet withBase(List<Signal> monitors) {
        BitSet all = (BitSet) base.clone();
        Arrays.stream(verticesOf(monitors)).forEach(all::set);
        return all;
    }
}
