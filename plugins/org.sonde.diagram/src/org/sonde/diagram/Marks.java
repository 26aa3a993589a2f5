package org.sonde.diagram;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.sonde.model.Arc;
import org.sonde.model.Block;
import org.sonde.model.Diagnosis;
import org.sonde.model.Graph;
import org.sonde.model.Location;
import org.sonde.model.ModelFactory;
import org.sonde.model.Suspect;
import org.sonde.model.SuspectGroup;
import org.sonde.model.Vertex;

/** What a diagram shows on top of the scores: the monitors, and what a diagnosis says of signals and instances. */
public final class Marks {
    private static final int LEADING = 5;
    /** A suspect with less than this share of the first one's score would only distract from it. */
    private static final double SERIOUS = 0.05;

    /** The kinds of monitor, the most urgent last. */
    public enum Watch {
        NONE,
        OUTPUT,
        PROPOSED,
        NEXT,
        FAILED
    }

    private final Map<Vertex, Integer> ranks = new HashMap<>();
    private final Map<Vertex, Suspect> suspects = new HashMap<>();
    private final Set<Arc> arcs = new HashSet<>();
    private final Set<String> proposed;
    private final String failed;
    private final Diagnosis diagnosis;

    /** @param diagnosis may be null */
    Marks(Graph graph, Diagnosis diagnosis, Collection<String> proposed) {
        this.proposed = Set.copyOf(proposed);
        this.diagnosis = diagnosis == null ? ModelFactory.eINSTANCE.createDiagnosis() : diagnosis;
        failed = this.diagnosis.getFirstMismatch() == null
                ? null
                : diagnosis.getFirstMismatch().getMonitor();
        List<Suspect> ranked = this.diagnosis.getSuspects();
        Set<Suspect> marked = new HashSet<>(leading(this.diagnosis));
        marked.addAll(cover());
        for (int rank = ranked.size(); rank > 0; rank--) {
            Suspect suspect = ranked.get(rank - 1);
            if (!marked.contains(suspect)) {
                continue;
            }
            List<Arc> carrying = arcsAt(graph, suspect.getLocation());
            arcs.addAll(carrying);
            for (Vertex vertex : writtenAt(graph, suspect.getLocation(), carrying)) {
                ranks.put(vertex, rank);
                suspects.put(vertex, suspect);
            }
        }
    }

    /** The first smallest set of suspects that explains the failure, if no single one does. */
    List<Suspect> cover() {
        return diagnosis.getCovers().stream()
                .findFirst()
                .<List<Suspect>>map(SuspectGroup::getMembers)
                .filter(members -> members.size() > 1)
                .orElse(List.of());
    }

    /** Whether a level of the diagnosis down the hierarchy suspects this instance. */
    boolean isSuspect(Part part) {
        return part.kind() == Part.Kind.SCOPE
                && diagnosis.getLevels().stream()
                        .anyMatch(level -> level.getSuspects().contains(part.id()));
    }

    /** D, E and Q of the diagnosis's matrix. */
    Optional<String> quality() {
        return Optional.ofNullable(diagnosis.getMatrix())
                .map(matrix -> "matrix D " + Heat.format(matrix.getDiagnosability()) + ", E "
                        + Heat.format(matrix.getEfficiency()) + ", Q " + Heat.format(matrix.getQuality()));
    }

    /** The suspects that stand out, best first. */
    public static List<Suspect> leading(Diagnosis diagnosis) {
        List<Suspect> ranked = diagnosis.getSuspects();
        return ranked.stream()
                .limit(LEADING)
                .takeWhile(
                        suspect -> suspect.getScore() >= SERIOUS * ranked.get(0).getScore())
                .toList();
    }

    /** The signals that the statements on a line write or, failing that, those that it declares. */
    public static List<Vertex> writtenAt(Graph graph, Location place) {
        return writtenAt(graph, place, arcsAt(graph, place));
    }

    private static List<Vertex> writtenAt(Graph graph, Location place, List<Arc> carrying) {
        return carrying.isEmpty()
                ? graph.getVertices().stream()
                        .filter(vertex -> covers(vertex.getLocation(), place))
                        .toList()
                : carrying.stream().map(Arc::getTarget).distinct().toList();
    }

    private static List<Arc> arcsAt(Graph graph, Location place) {
        List<Block> around = graph.getBlocks().stream()
                .filter(block -> covers(block.getLocation(), place))
                .toList();
        int innermost = around.stream()
                .mapToInt(block -> block.getLocation().getLine())
                .max()
                .orElse(0);
        Set<Block> blocks = around.stream()
                .filter(block -> block.getLocation().getLine() == innermost)
                .collect(Collectors.toSet());
        return graph.getArcs().stream()
                .filter(arc -> arc.getBlocks().stream().anyMatch(blocks::contains))
                .toList();
    }

    private static boolean covers(Location range, Location place) {
        return range != null
                && place != null
                && range.getLine() <= place.getLine()
                && place.getLine() <= range.getEndLine()
                && (range.getFile().equals(place.getFile()) || absolute(range).equals(absolute(place)));
    }

    private static Path absolute(Location location) {
        return Path.of(location.getFile()).toAbsolutePath().normalize();
    }

    /** The best rank of a suspect that writes the signal, from 1; 0 for none. */
    int rank(Vertex vertex) {
        return ranks.getOrDefault(vertex, 0);
    }

    /** The suspect of that rank, or null. */
    public Suspect suspect(Vertex vertex) {
        return suspects.get(vertex);
    }

    boolean isSuspect(Arc arc) {
        return arcs.contains(arc);
    }

    Watch watch(Vertex vertex) {
        if (names(failed, vertex)) {
            return Watch.FAILED;
        }
        if (names(diagnosis.getNextMonitor(), vertex)) {
            return Watch.NEXT;
        }
        if (proposed.contains(vertex.getName())) {
            return Watch.PROPOSED;
        }
        return vertex.isOutput() ? Watch.OUTPUT : Watch.NONE;
    }

    /** A monitor, which may be null, can be one word of a memory or one field of a structure. */
    private static boolean names(String monitor, Vertex vertex) {
        return monitor != null
                && (monitor.equals(vertex.getName())
                        || monitor.startsWith(vertex.getName() + "[")
                        || monitor.startsWith(vertex.getName() + "."));
    }
}
