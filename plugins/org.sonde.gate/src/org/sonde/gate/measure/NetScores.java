package org.sonde.gate.measure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.util.InternalEList;
import org.sonde.core.diagnostics.Diagnostic;
import org.sonde.core.diagnostics.Problem;
import org.sonde.core.jobs.Progress;
import org.sonde.gate.netlist.Netlist;
import org.sonde.model.Arc;
import org.sonde.model.Graph;
import org.sonde.model.Location;
import org.sonde.model.ModelFactory;
import org.sonde.model.ModelFiles;
import org.sonde.model.Report;
import org.sonde.model.Vertex;
import org.sonde.model.VertexKind;

/**
 * A netlist's measures in the model that RTL scores use. The scores from 0 to 1 come from {@link Cop}: controllability
 * is twice the chance of the rarer value, and observability the chance that a flip shows.
 */
public record NetScores(Netlist netlist, Cop cop, Scoap combinational, Scoap sequential) {
    public static final String MODEL = "cop";

    private static final int MOST_FINDINGS = 10;
    private static final int PATH_LENGTH = 12;

    public static NetScores of(Netlist netlist) {
        return new NetScores(netlist, Cop.of(netlist), Scoap.combinational(netlist), Scoap.sequential(netlist));
    }

    /** The vertices stand in the order of the gates. */
    public Report report(double lowScore, Progress progress) {
        Graph graph = ModelFactory.eINSTANCE.createGraph();
        for (int gate = 0; gate < netlist.gateCount(); gate++) {
            if (gate % 1024 == 0) {
                progress.working("Scoring nets");
            }
            ((InternalEList<Vertex>) graph.getVertices()).addUnique(vertex(gate, lowScore));
        }
        for (int pin = 0; pin < netlist.pinCount(); pin++) {
            Vertex source = graph.getVertices().get(netlist.driver(pin));
            int flipFlop = netlist.sinkOf(pin) - netlist.outputCount();
            if (netlist.reader(pin) < 0 && flipFlop < 0) {
                source.setOutput(true);
                source.setKind(source.getKind() == VertexKind.NET ? VertexKind.PORT : source.getKind());
                continue;
            }
            Arc arc = ModelFactory.eINSTANCE.createArc();
            arc.setName("T" + (graph.getArcs().size() + 1));
            arc.setSource(source);
            arc.setTarget(
                    graph.getVertices().get(flipFlop < 0 ? netlist.reader(pin) : netlist.inputCount() + flipFlop));
            arc.setWeight(1);
            ((InternalEList<Arc>) graph.getArcs()).addUnique(arc);
        }
        graph.setTestability(graph.getVertices().stream()
                .mapToDouble(Vertex::getTestability)
                .average()
                .orElse(0));
        Report report = ModelFiles.newReport(netlist.name());
        report.setScoreModel(MODEL);
        report.setTransactionGraph(graph);
        return report;
    }

    private Vertex vertex(int gate, double lowScore) {
        Vertex vertex = ModelFactory.eINSTANCE.createVertex();
        vertex.setName(netlist.name(gate));
        vertex.setInput(gate < netlist.inputCount());
        vertex.setKind(
                vertex.isInput()
                        ? VertexKind.PORT
                        : gate < netlist.sourceCount() ? VertexKind.REGISTER : VertexKind.NET);
        vertex.setWidth(1);
        vertex.setControllability(2 * cop.probability(gate, rarerValue(gate)));
        vertex.setObservability(cop.observability(gate));
        vertex.setTestability(testability(gate));
        if (netlist.file(gate) != null) {
            Location place = ModelFactory.eINSTANCE.createLocation();
            place.setFile(netlist.file(gate).toString());
            place.setLine(netlist.sourceLine(gate));
            place.setEndLine(place.getLine());
            place.setColumn(1);
            place.setEndColumn(1);
            vertex.setLocation(place);
        }
        if (vertex.getTestability() < lowScore) {
            vertex.setExplanation(explanation(gate));
            vertex.getBestPath().addAll(bestPath(gate));
        }
        return vertex;
    }

    private int rarerValue(int gate) {
        return cop.probability(gate, 1) < 0.5 ? 1 : 0;
    }

    private double testability(int gate) {
        return 2 * cop.probability(gate, rarerValue(gate)) * cop.observability(gate);
    }

    private String explanation(int gate) {
        int rare = rarerValue(gate);
        double chance = cop.probability(gate, rare);
        return (2 * chance < cop.observability(gate)
                        ? "it is " + rare + " in " + share(chance)
                        : "a flip shows in " + share(cop.observability(gate)))
                + " (SCOAP: " + cost(combinational.controllability(gate, 0)) + " to set 0, "
                + cost(combinational.controllability(gate, 1)) + " to set 1, " + cost(combinational.observability(gate))
                + " to observe)";
    }

    private static String share(double chance) {
        return chance <= 0
                ? "practically no random pattern"
                : String.format(
                        Locale.ROOT,
                        chance > 1e-9 ? "1 of %,.0f random patterns" : "1 of %.0e random patterns",
                        1 / chance);
    }

    public static String cost(int cost) {
        return cost >= Scoap.IMPOSSIBLE ? "impossible" : String.valueOf(cost);
    }

    /** The likeliest way to an output or a flip-flop. */
    private List<String> bestPath(int from) {
        List<String> path = new ArrayList<>();
        for (int gate = from; gate >= 0 && path.size() < PATH_LENGTH; ) {
            path.add(netlist.name(gate));
            int best = -1;
            for (int i = 0; i < netlist.fanoutCount(gate); i++) {
                int pin = netlist.fanoutPin(gate, i);
                best = best < 0 || cop.observability(netlist.lineOf(pin)) > cop.observability(netlist.lineOf(best))
                        ? pin
                        : best;
            }
            gate = best < 0 ? -1 : netlist.reader(best);
            if (gate >= 0 && path.size() == PATH_LENGTH) {
                path.add("...");
            }
        }
        return path;
    }

    /** The hardest nets below a score, one for each line. */
    public List<Diagnostic> findings(double lowScore) {
        Set<String> lines = new HashSet<>();
        return IntStream.range(0, netlist.gateCount())
                .filter(gate -> testability(gate) < lowScore && netlist.file(gate) != null && !isTie(gate))
                .boxed()
                .sorted(Comparator.comparingDouble(this::testability))
                .filter(gate -> lines.add(netlist.file(gate) + ":" + netlist.sourceLine(gate)))
                .limit(MOST_FINDINGS)
                .map(gate -> Problem.HARD_TO_TEST_NET.in(
                        netlist.file(gate),
                        netlist.sourceLine(gate),
                        "'" + netlist.name(gate) + "' is hard to test: " + explanation(gate)
                                + "; give it a test point, or use generated patterns"))
                .toList();
    }

    private boolean isTie(int gate) {
        return gate >= netlist.sourceCount() && netlist.faninCount(gate) == 0;
    }
}
