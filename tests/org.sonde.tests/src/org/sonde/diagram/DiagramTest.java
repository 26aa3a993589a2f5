package org.sonde.diagram;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.core.diagnostics.BadInputException;
import org.sonde.core.jobs.Progress;
import org.sonde.model.Arc;
import org.sonde.model.Block;
import org.sonde.model.Diagnosis;
import org.sonde.model.Graph;
import org.sonde.model.Level;
import org.sonde.model.Location;
import org.sonde.model.ModelFactory;
import org.sonde.model.ModelFiles;
import org.sonde.model.Report;
import org.sonde.model.Suspect;
import org.sonde.model.SuspectGroup;
import org.sonde.model.Vertex;

class DiagramTest {
    private final Report report = ModelFiles.newReport("top");
    private final Graph graph = ModelFactory.eINSTANCE.createGraph();
    private final Map<String, Vertex> vertices = new HashMap<>();

    private Vertex vertex(String name) {
        return vertices.computeIfAbsent(name, key -> {
            Vertex vertex = ModelFactory.eINSTANCE.createVertex();
            vertex.setName(name);
            vertex.setControllability(0.5);
            vertex.setObservability(0.5);
            graph.getVertices().add(vertex);
            return vertex;
        });
    }

    private Arc arc(String from, String to) {
        Arc arc = ModelFactory.eINSTANCE.createArc();
        arc.setSource(vertex(from));
        arc.setTarget(vertex(to));
        arc.setWeight(1);
        graph.getArcs().add(arc);
        return arc;
    }

    private Diagram diagram() {
        report.setTransactionGraph(graph);
        return new Diagram(report, 0.1, report.getDiagnosis(), List.of());
    }

    private static Set<String> ids(Sketch sketch) {
        return sketch.boxes().stream().map(box -> box.part().id()).collect(Collectors.toSet());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void anyFramingShowsEachSignalOnceAndJoinsItsBoxes(int seed) {
        Random random = new Random(seed);
        String[] scopes = {"", "", "a.", "a.b.", "an_instance_with_a_very_long_name.c[1]."};
        String[] stems = {"mem_rd_", "mem_wr_", "x", "state"};
        List<String> names = IntStream.range(0, 20 * seed)
                .mapToObj(i -> scopes[random.nextInt(scopes.length)] + stems[random.nextInt(stems.length)] + i)
                .toList();
        names.forEach(this::vertex);
        for (int i = 0; i < 3 * names.size(); i++) {
            arc(names.get(random.nextInt(names.size())), names.get(random.nextInt(names.size())));
        }
        Diagram diagram = diagram();
        Set<String> open = new TreeSet<>(diagram.unfolded().unfolded());
        open.removeIf(id -> random.nextInt(4) == 0);
        Sketch sketch = diagram.sketch(new Framing(open, null, 0));
        Scene scene = SceneLayout.of(sketch, Progress.NONE);

        List<Sketch.Box> closed =
                sketch.boxes().stream().filter(box -> !box.open()).toList();
        assertEquals(
                names.stream().sorted().toList(),
                closed.stream()
                        .flatMap(box -> box.part().vertices().stream())
                        .map(Vertex::getName)
                        .sorted()
                        .toList());
        Function<Vertex, Part> shown =
                vertex -> scene.shownAs(diagram.find(vertex.getName()).orElseThrow());
        assertEquals(
                graph.getArcs().stream()
                        .filter(arc -> shown.apply(arc.getSource()) != shown.apply(arc.getTarget()))
                        .count(),
                sketch.links().stream().mapToLong(Sketch.Link::weight).sum());
        for (Sketch.Box box : sketch.boxes()) {
            Area area = scene.areas().get(box.part());
            Area around = (box.within() == null ? scene.bounds() : scene.areas().get(box.within())).grown(1);
            assertTrue(
                    around.contains(area.x(), area.y()) && around.contains(area.right(), area.bottom()),
                    box.part().id());
            assertTrue(area.width() >= ScenePainter.width(box), box.part().id() + " is too narrow for its label");
            assertEquals(box, scene.at(area.x() + 5, area.y() + 5).orElseThrow());
            assertTrue(closed.stream()
                    .noneMatch(other -> !box.part().holds(other.part())
                            && area.overlaps(scene.areas().get(other.part()))));
        }
        assertEquals(sketch.drawnLinks(), scene.routes().size());
        scene.routes().forEach((link, route) -> {
            assertTrue(scene.areas().get(link.from()).grown(1).contains(route[0], route[1]));
            assertTrue(
                    scene.areas().get(link.to()).grown(1).contains(route[route.length - 2], route[route.length - 1]));
        });
    }

    @Test
    void aLongTitleFitsItsFrame() {
        arc("in", "an_instance_with_a_very_long_name.q");
        Scene scene = SceneLayout.of(diagram().sketch(diagram().opening()), Progress.NONE);
        Sketch.Box frame = scene.sketch().boxes().stream()
                .filter(Sketch.Box::open)
                .findFirst()
                .orElseThrow();
        assertTrue(scene.areas().get(frame.part()).width() >= ScenePainter.width(frame));
        assertTrue(scene.areas().get(frame.part()).height() < 120);
    }

    @Test
    void aFlatNetlistOpensFoldedAndRefusesToUnfoldWhole() {
        for (int i = 0; i < 5000; i++) {
            arc("n" + i, "n" + (i + 1));
        }
        vertex("out");
        Diagram diagram = diagram();
        assertEquals(Set.of("n*", "out"), ids(diagram.sketch(diagram.opening())));
        Set<String> revealed = ids(
                diagram.sketch(diagram.opening().revealing(diagram.find("n2500").orElseThrow())));
        assertTrue(revealed.contains("n2500") && revealed.size() < 100, revealed.toString());
        assertTrue(assertThrows(BadInputException.class, () -> diagram.sketch(diagram.unfolded()))
                .getMessage()
                .contains("unfold less"));
    }

    @Test
    void aDenseGraphKeepsALinkIntoAndOutOfEachBoxAndSaysSo() {
        for (int i = 0; i < 144; i++) {
            arc("s" + i / 12, "s" + i % 12);
        }
        Sketch sketch = diagram().sketch(diagram().opening());
        List<Sketch.Link> drawn =
                sketch.links().stream().filter(Sketch.Link::drawn).toList();
        assertEquals(12, drawn.stream().map(Sketch.Link::from).distinct().count());
        assertEquals(12, drawn.stream().map(Sketch.Link::to).distinct().count());
        assertTrue(drawn.size() <= 24);
        assertEquals("top: 12 signals; the " + drawn.size() + " main links of 132", sketch.summary());
    }

    @Test
    void aConeHoldsWhatFeedsASignalAndWhatItFeeds() {
        Stream.of("a b", "b c", "c d", "d e", "b sibling", "stranger d")
                .forEach(ends -> arc(ends.split(" ")[0], ends.split(" ")[1]));
        Diagram diagram = diagram();
        assertEquals(Set.of("b", "c", "d"), ids(diagram.sketch(diagram.opening().focused("c", 1))));
        assertEquals(
                Set.of("a", "b", "c", "d", "e"),
                ids(diagram.sketch(diagram.opening().focused("c", 0))));
        assertNull(diagram.sketch(diagram.opening().focused("renamed", 0)).focus());
    }

    @Test
    void clocksAreLeftOutUnlessTheyCarryData() {
        arc("clk", "u.clk");
        arc("u.clk", "u.q").setClock(true);
        arc("strobe", "u.q").setClock(true);
        arc("strobe", "seen");
        assertEquals(
                Set.of("u", "u.q", "strobe", "seen"),
                ids(diagram().sketch(diagram().opening())));
    }

    @Test
    void aSuspectMarksWhatItsBlockWrites() {
        for (int line = 1; line <= 2; line++) {
            Block block = ModelFactory.eINSTANCE.createBlock();
            block.setLocation(line("./a.v", line));
            graph.getBlocks().add(block);
            arc("in", "q" + line).getBlocks().add(block);
        }
        vertex("in").setLocation(line("a.v", 9));
        report.setDiagnosis(ModelFactory.eINSTANCE.createDiagnosis());
        for (Location place : List.of(line("a.v", 2), line("b.v", 1), line("a.v", 9))) {
            Suspect suspect = ModelFactory.eINSTANCE.createSuspect();
            suspect.setLocation(place);
            report.getDiagnosis().getSuspects().add(suspect);
        }
        Sketch sketch = diagram().sketch(diagram().opening());
        assertEquals(
                Map.of("in", 3, "q1", 0, "q2", 1),
                sketch.boxes().stream()
                        .collect(Collectors.toMap(box -> box.part().id(), Sketch.Box::rank)));
        assertEquals(
                List.of(false, true),
                sketch.links().stream().map(Sketch.Link::suspect).toList());
    }

    @Test
    void aDiagnosisMarksItsCoverItsLevelsAndItsNextMonitor() {
        arc("u.a", "v.b");
        arc("v.b", "c");
        Diagnosis diagnosis = ModelFactory.eINSTANCE.createDiagnosis();
        report.setDiagnosis(diagnosis);
        for (String name : List.of("u.a", "c", "v.b")) {
            Suspect suspect = ModelFactory.eINSTANCE.createSuspect();
            suspect.setName(name + ".v:1");
            suspect.setLocation(line(name + ".v", 1));
            suspect.setScore(name.equals("u.a") ? 1 : 0.001);
            vertex(name).setLocation(line(name + ".v", 1));
            diagnosis.getSuspects().add(suspect);
        }
        SuspectGroup cover = ModelFactory.eINSTANCE.createSuspectGroup();
        cover.getMembers()
                .addAll(List.of(
                        diagnosis.getSuspects().get(0), diagnosis.getSuspects().get(2)));
        diagnosis.getCovers().add(cover);
        Level level = ModelFactory.eINSTANCE.createLevel();
        level.getSuspects().add("u");
        diagnosis.getLevels().add(level);
        diagnosis.setNextMonitor("c[3]");
        diagnosis.setMatrix(ModelFactory.eINSTANCE.createMatrixQuality());
        diagnosis.getMatrix().setDiagnosability(0.5);
        diagnosis.getMatrix().setEfficiency(0.25);
        diagnosis.getMatrix().setQuality(0.125);

        Diagram diagram = diagram();
        Sketch sketch = diagram.sketch(diagram.opening());
        Map<String, Sketch.Box> boxes = sketch.boxes().stream()
                .collect(Collectors.toMap(box -> box.part().id(), box -> box));
        assertEquals(
                List.of(1, 0, 3),
                Stream.of("u.a", "c", "v.b").map(name -> boxes.get(name).rank()).toList());
        assertTrue(boxes.get("v.b").caption().tip().endsWith("the failure: u.a.v:1, v.b.v:1"));
        assertEquals(Marks.Watch.NEXT, boxes.get("c").watch());
        assertEquals(
                List.of("u"),
                boxes.keySet().stream()
                        .filter(id -> sketch.marks().isSuspect(boxes.get(id).part()))
                        .toList());
        assertTrue(sketch.summary().endsWith("matrix D 0.500, E 0.250, Q 0.125"), sketch.summary());
    }

    private static Location line(String file, int line) {
        Location location = ModelFactory.eINSTANCE.createLocation();
        location.setFile(file);
        location.setLine(line);
        location.setEndLine(line);
        return location;
    }

    @Test
    void aLayoutCanBeCancelled() {
        arc("a", "b");
        Sketch sketch = diagram().sketch(diagram().opening());
        assertThrows(
                CancellationException.class,
                () -> SceneLayout.of(sketch, activity -> {
                    throw new CancellationException();
                }));
    }
}
