package org.sonde.diagram;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes a sketch for Graphviz, with all its links. */
final class DotWriter {
    private final StringBuilder dot = new StringBuilder();
    private final Map<Part, List<Sketch.Box>> members = new HashMap<>();

    private DotWriter() {}

    static String write(Sketch sketch) {
        DotWriter writer = new DotWriter();
        sketch.boxes()
                .forEach(box -> writer.members
                        .computeIfAbsent(box.within(), group -> new ArrayList<>())
                        .add(box));
        writer.dot
                .append("digraph ")
                .append(quoted(Captions.printable(sketch.title())))
                .append(" {\n  node [shape=box, style=filled, fontname=monospace];\n");
        writer.boxes(null, "  ");
        for (Sketch.Link link : sketch.links()) {
            writer.dot.append(
                    "  " + quoted(link.from().id()) + " -> " + quoted(link.to().id()) + " [statements=" + link.weight()
                            + (link.suspect() ? alarm() : "") + "];\n");
        }
        return writer.dot.append("}\n").toString();
    }

    private void boxes(Part group, String indent) {
        for (Sketch.Box box : members.getOrDefault(group, List.of())) {
            Sketch.Caption caption = box.caption();
            if (box.open()) {
                dot.append(indent + "subgraph " + quoted("cluster_" + box.part().id()) + " {\n" + indent + "  label="
                        + quoted(caption.label()) + ";\n");
                boxes(box.part(), indent + "  ");
                dot.append(indent + "}\n");
            } else {
                dot.append(indent + quoted(box.part().id()) + " [label="
                        + quoted(caption.label() + "\n" + caption.detail()
                                + (box.rank() > 0 ? "\nsuspect " + box.rank() : ""))
                        + ", fillcolor=" + quoted(SvgWriter.colour(ColourScheme.LIGHT.fill(box.heat())))
                        + (box.watch() == Marks.Watch.NONE ? "" : ", peripheries=2")
                        + (box.rank() > 0 || box.watch() == Marks.Watch.FAILED ? alarm() : "") + "];\n");
            }
        }
    }

    private static String alarm() {
        return ", color=" + quoted(SvgWriter.colour(ColourScheme.LIGHT.alarm())) + ", penwidth=2";
    }

    /** Graphviz reads entities even in a quoted string. */
    private static String quoted(String text) {
        return '"'
                + text.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("&", "&amp;")
                        .replace("\n", "\\n")
                + '"';
    }
}
