package org.sonde.report;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sonde.analysis.tab.TabMatrix;
import org.sonde.core.text.SourceRange;
import org.sonde.ide.SignalFacts;
import org.sonde.model.ChainStep;
import org.sonde.model.Diagnosis;
import org.sonde.model.Location;
import org.sonde.model.Mismatch;
import org.sonde.model.Suspect;
import org.sonde.workspace.Diagnosed;

/** The first mismatch, the suspects, and the part of the matrix that bears on them. */
record DiagnosisSection(Dossier dossier, Diagnosis diagnosis, SourceListing listing) {
    private static final int ROWS_OF_A_KIND = 12;

    void write(Html html) {
        Mismatch mismatch = diagnosis.getFirstMismatch();
        if (mismatch != null && mismatch.getSummary() != null) {
            html.add("<p>The first failure: %s ", mismatch.getSummary());
            listing.link(html, mismatch.getLocation());
            html.add("</p>");
        } else if (mismatch != null) {
            html.add(
                    "<p>The first mismatch is on <code>%s</code> at %s.</p><pre>expected %s%nactual   %s</pre>",
                    mismatch.getMonitor(), mismatch.getTime(), mismatch.getExpected(), mismatch.getActual());
        }
        html.add("<table><tr><th></th><th>score</th><th>place</th><th>source and reason</th></tr>");
        int rank = 0;
        for (Suspect suspect : dossier.suspects()) {
            html.add("<tr><td>%d</td><td>%s</td><td>", ++rank, SignalFacts.format(suspect.getScore()));
            listing.link(html, suspect.getLocation());
            html.add("</td><td><code>%s</code><div class='faint'>%s</div>", suspect.getText(), suspect.getReason());
            if (suspect.getFix() != null) {
                html.add(
                        "<pre><del>%s</del>%n<ins>%s</ins></pre>",
                        suspect.getFix().getLinesBefore().strip(),
                        suspect.getFix().getLinesAfter().strip());
            }
            chain(html, suspect, rank == 1);
            html.add("</td></tr>%n");
        }
        html.add("</table>");
        diagnosis.getNotes().forEach(note -> html.add("<p class='faint'>Note: %s.</p>", note));
        matrix(html, dossier.diagnosed().orElseThrow());
    }

    private void chain(Html html, Suspect suspect, boolean open) {
        if (suspect.getChain().isEmpty()) {
            return;
        }
        html.add(open ? "<details open>" : "<details>").add("<summary>From here to the monitor</summary><table>");
        for (ChainStep step : suspect.getChain()) {
            html.add(
                    "<tr><td>%s</td><td><code>%s</code></td><td><code>%s</code></td><td>",
                    step.getTime(), step.getSignal(), step.getValue());
            listing.link(html, step.getLocation());
            html.add("</td></tr>");
        }
        html.add("</table></details>");
    }

    private void matrix(Html html, Diagnosed diagnosed) {
        TabMatrix matrix = diagnosed.matrix();
        List<BitSet> columns = dossier.suspects().stream()
                .map(suspect -> columnsOf(suspect.getLocation(), diagnosed.columns()))
                .toList();
        html.add(
                "<h3>The matrix</h3><p class='faint'>The first failed rows of %d, and the last passed ones of %d before them. A dot means that the suspect's line is in the row's slice.</p>",
                diagnosis.getFailedRows(), diagnosis.getRows() - diagnosis.getFailedRows());
        html.add("<table class='matrix'><tr><th>from</th><th>monitor</th><th>result</th>");
        IntStream.range(0, columns.size())
                .forEach(i -> html.add(
                        "<th title='%s'>%d</th>", dossier.suspects().get(i).getName(), i + 1));
        List<TabMatrix.Row> before =
                matrix.rows().stream().takeWhile(row -> !row.failed()).toList();
        Stream.concat(
                        before.stream().skip(Math.max(0, before.size() - ROWS_OF_A_KIND)),
                        matrix.rows().stream().filter(TabMatrix.Row::failed).limit(ROWS_OF_A_KIND))
                .forEach(row -> {
                    html.add(
                            "</tr>%n<tr class='%s'><td>%s</td><td><code>%s</code></td><td>%1$s</td>",
                            row.failed() ? "failed" : "passed", row.test(), row.monitor());
                    columns.forEach(own -> html.add("<td>%s</td>", own.intersects(row.cells()) ? "●" : ""));
                });
        html.add("</tr></table>");
    }

    private static BitSet columnsOf(Location place, List<SourceRange> columns) {
        BitSet own = new BitSet();
        IntStream.range(0, columns.size())
                .filter(i -> columns.get(i).line() == place.getLine()
                        && columns.get(i).file().path().equals(Path.of(place.getFile())))
                .forEach(own::set);
        return own;
    }
}
