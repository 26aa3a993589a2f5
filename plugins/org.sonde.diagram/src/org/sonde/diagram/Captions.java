package org.sonde.diagram;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.sonde.model.Suspect;
import org.sonde.model.Vertex;

/** The words on a box, and in its tool tip. */
record Captions(Marks marks, double lowScore) {
    private static final int LONGEST_LABEL = 40;

    Sketch.Caption of(Part part, String label, List<Vertex> vertices) {
        Vertex hardest = Heat.hardest(vertices);
        String score = Heat.format(Heat.score(hardest));
        List<String> tip = new ArrayList<>(List.of(part.id()));
        String detail;
        if (part.isGroup()) {
            long low = vertices.stream()
                    .filter(vertex -> Heat.score(vertex) < lowScore)
                    .count();
            detail = count(vertices.size(), "signal") + " \u00b7 " + score;
            tip.add(count(vertices.size(), "signal") + ", " + low + " below the threshold");
            tip.add("Hardest: " + hardest.getName() + ", " + score);
        } else {
            detail = kind(hardest) + " \u00b7 " + score;
            tip.add(hardest.getWidth() > 0 ? kind(hardest) + ", " + count(hardest.getWidth(), "bit") : kind(hardest));
            tip.add("Controllability " + Heat.format(hardest.getControllability()) + ", observability "
                    + Heat.format(hardest.getObservability()));
            if (hardest.getExplanation() != null) {
                tip.add(hardest.getExplanation());
            }
        }
        vertices.stream()
                .filter(vertex -> marks.rank(vertex) > 0)
                .sorted(Comparator.comparingInt(marks::rank))
                .map(vertex -> "Suspect " + marks.rank(vertex) + ": "
                        + marks.suspect(vertex).getName() + "  "
                        + marks.suspect(vertex).getText())
                .distinct()
                .forEach(tip::add);
        if (vertices.stream().map(marks::suspect).filter(Objects::nonNull).anyMatch(marks.cover()::contains)) {
            tip.add("Together these explain the failure: "
                    + marks.cover().stream().map(Suspect::getName).collect(Collectors.joining(", ")));
        }
        vertices.stream()
                .filter(vertex -> marks.watch(vertex) == Marks.Watch.NEXT)
                .forEach(vertex -> tip.add("Assert " + vertex.getName() + " next, to tell the suspects apart"));
        return new Sketch.Caption(
                printable(shortened(label)),
                detail,
                tip.stream().map(Captions::printable).collect(Collectors.joining("\n")));
    }

    private static String kind(Vertex vertex) {
        if (vertex.isInput() || vertex.isOutput()) {
            return vertex.isInput() == vertex.isOutput() ? "inout" : vertex.isInput() ? "input" : "output";
        }
        return vertex.getKind().getLiteral();
    }

    /** The end of a dotted name says the most. */
    private static String shortened(String label) {
        int excess = label.codePointCount(0, label.length()) - LONGEST_LABEL;
        return excess > 0 ? "\u2026" + label.substring(label.offsetByCodePoints(0, excess + 1)) : label;
    }

    /** XML holds no control characters, and no half of a surrogate pair. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
    }

    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
