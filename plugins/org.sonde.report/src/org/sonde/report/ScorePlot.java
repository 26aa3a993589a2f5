package org.sonde.report;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.sonde.diagram.ColourScheme;
import org.sonde.diagram.Heat;
import org.sonde.model.Vertex;

/** Observability against controllability, on logarithmic scales, with the threshold of a low score. */
final class ScorePlot {
    private static final int SIZE = 300;
    private static final int MARGIN = 50;
    private static final int DECADES = 6;

    private ScorePlot() {}

    static void write(Html html, Dossier dossier) {
        html.add(
                "<svg class='plot' width='%1$d' height='%1$d' role='img' aria-label='Observability against controllability'>",
                SIZE + MARGIN + 20);
        for (int decade = 0; decade <= DECADES; decade++) {
            double score = Math.pow(10, -decade);
            String label = decade == 0 ? "1" : (decade == DECADES ? "≤" : "") + "1e-" + decade;
            html.add("<path class='grid' d='M%d %.1fh%dM%.1f 20v%d'/>", MARGIN, y(score), SIZE, x(score), SIZE);
            html.add(
                    "<text x='%d' y='%.1f' text-anchor='end'>%s</text><text x='%.1f' y='%d' text-anchor='middle'>%s</text>",
                    MARGIN - 6, y(score) + 4, label, x(score), SIZE + 36, label);
        }
        double low = dossier.analysis().lowScore();
        html.add(
                "<path class='threshold' d='M%.1f %.1fL%.1f %.1f'><title>Below this line a score is low</title></path>",
                x(low), y(1), x(1), y(low));
        html.add(
                "<text x='%d' y='%d' text-anchor='middle'>controllability</text><text x='4' y='10'>observability</text>",
                MARGIN + SIZE / 2, SIZE + 56);
        Set<List<Long>> taken = new HashSet<>();
        for (Vertex vertex : dossier.hardestFirst()) {
            double x = x(vertex.getControllability());
            double y = y(vertex.getObservability());
            if (taken.add(List.of(Math.round(x), Math.round(y)))) {
                html.add(
                        "<circle cx='%.1f' cy='%.1f' r='4' fill='#%06x'><title>%s</title></circle>",
                        x, y, ColourScheme.LIGHT.fill(Heat.of(vertex, low)), vertex.getName());
            }
        }
        html.add("</svg>");
    }

    private static double share(double score) {
        return Math.max(0, 1 + Math.log10(score) / DECADES);
    }

    private static double x(double score) {
        return MARGIN + SIZE * share(score);
    }

    private static double y(double score) {
        return 20 + SIZE * (1 - share(score));
    }
}
