package org.sonde.ui.views;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.sonde.diagram.Area;
import org.sonde.diagram.ColourScheme;
import org.sonde.diagram.Heat;
import org.sonde.diagram.Surface;
import org.sonde.diagram.Surface.Lettering;
import org.sonde.model.Vertex;
import org.sonde.ui.shared.Editors;

/** Observability against controllability, with the curve below which their product is too low. */
final class ScoreChart extends Drawing {
    private static final int LEFT = 58;
    private static final int BOTTOM = 36;
    private static final int MARGIN = 14;
    private static final int REACH = 7;
    private static final int NAMES_IN_A_TIP = 8;
    private static final int CURVE_POINTS = 60;

    private List<Vertex> all = List.of();
    private List<Vertex> listed = List.of();
    private double lowScore;
    private Vertex selected;

    ScoreChart(Composite parent, Consumer<Vertex> chosen) {
        super(parent, SWT.NONE, "Chart of controllability and observability");
        addListener(
                SWT.MouseDown,
                event -> near(event.x, event.y).stream().findFirst().ifPresent(chosen));
        addListener(
                SWT.MouseDoubleClick,
                event -> near(event.x, event.y).stream()
                        .findFirst()
                        .ifPresent(vertex -> Editors.open(vertex.getLocation(), true)));
    }

    /** Signals that are not listed stay as faint dots. */
    void show(List<Vertex> every, List<Vertex> some, double threshold) {
        all = every;
        listed = some;
        lowScore = threshold;
        redraw();
    }

    void select(Vertex vertex) {
        selected = vertex;
        redraw();
    }

    /** A score's share of an axis. Each further power of ten takes less room, so even 0 has a place. */
    private static double share(double score) {
        return 1 / (1 - Math.log10(score) / 2);
    }

    private double x(double controllability) {
        return LEFT + share(controllability) * (width() - LEFT - MARGIN);
    }

    private double y(double observability) {
        return height() - BOTTOM - share(observability) * (height() - BOTTOM - MARGIN);
    }

    private Area dot(Vertex vertex, double radius) {
        return Area.around(x(vertex.getControllability()), y(vertex.getObservability()), radius);
    }

    private List<Vertex> near(int px, int py) {
        ToDoubleFunction<Vertex> distance =
                vertex -> Math.hypot(x(vertex.getControllability()) - px, y(vertex.getObservability()) - py);
        return listed.stream()
                .filter(vertex -> distance.applyAsDouble(vertex) <= REACH)
                .sorted(Comparator.comparingDouble(distance))
                .toList();
    }

    @Override
    String tipAt(int x, int y) {
        List<Vertex> near = near(x, y);
        return near.stream()
                        .limit(NAMES_IN_A_TIP)
                        .map(vertex -> vertex.getName() + "  " + Heat.format(vertex.getControllability()) + ", "
                                + Heat.format(vertex.getObservability()))
                        .collect(Collectors.joining("\n"))
                + (near.size() > NAMES_IN_A_TIP ? "\nand " + (near.size() - NAMES_IN_A_TIP) + " more" : "");
    }

    @Override
    void paint(GcSurface surface, ColourScheme colours) {
        threshold(surface, colours);
        for (String tick : List.of("0", "1e-12", "1e-4", "0.01", "0.1", "1")) {
            double value = Double.parseDouble(tick);
            int grid = colours.tint(colours.line(), value == 0 ? 1 : 0.3);
            surface.line(new double[] {x(value), y(0), x(value), y(1)}, grid, 1);
            surface.line(new double[] {x(0), y(value), x(1), y(value)}, grid, 1);
            surface.text(tick, x(value) - Lettering.SMALL.width(tick) / 2, y(0) + 12, Lettering.SMALL, colours.faint());
            surface.text(tick, x(0) - Lettering.SMALL.width(tick) - 7, y(value), Lettering.SMALL, colours.faint());
        }
        surface.text(
                "controllability",
                x(0.01) - Lettering.SMALL.width("controllability") / 2,
                height() - 10,
                Lettering.SMALL,
                colours.text());
        surface.upright(
                "observability",
                10,
                y(0.01) + Lettering.SMALL.width("observability") / 2,
                Lettering.SMALL,
                colours.text());
        if (listed.size() < all.size()) {
            dots(all)
                    .forEach(vertex ->
                            surface.box(dot(vertex, 2), 2, colours.tint(colours.line(), 0.5), Surface.NONE, 0));
        }
        dots(listed)
                .forEach(vertex ->
                        surface.box(dot(vertex, 4), 4, colours.fill(Heat.of(vertex, lowScore)), colours.faint(), 1));
        if (selected != null) {
            surface.box(dot(selected, 7), 7, Surface.NONE, colours.accent(), 2);
        }
    }

    /** One signal for each spot, so that a large design paints as quickly as a small one. */
    private Stream<Vertex> dots(List<Vertex> vertices) {
        Set<Point> taken = new HashSet<>();
        return vertices.stream()
                .filter(vertex -> taken.add(
                        new Point((int) x(vertex.getControllability()) / 3, (int) y(vertex.getObservability()) / 3)));
    }

    private void threshold(Surface surface, ColourScheme colours) {
        if (lowScore <= 0) {
            return;
        }
        double[] curve = IntStream.rangeClosed(0, CURVE_POINTS)
                .mapToDouble(i -> Math.pow(lowScore, (double) i / CURVE_POINTS))
                .flatMap(controllability -> DoubleStream.of(x(controllability), y(lowScore / controllability)))
                .toArray();
        surface.polygon(
                DoubleStream.concat(Arrays.stream(curve), DoubleStream.of(x(0), y(1), x(0), y(0), x(1), y(0)))
                        .toArray(),
                colours.tint(colours.fill(Heat.HARD), 0.3));
        surface.line(curve, colours.alarm(), 1);
        double middle = Math.sqrt(lowScore);
        String label = "product < " + lowScore;
        surface.text(
                label, x(middle) - Lettering.SMALL.width(label) - 4, y(middle) + 10, Lettering.SMALL, colours.alarm());
    }
}
