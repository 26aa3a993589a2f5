package org.sonde.ui.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.codemining.AbstractCodeMiningProvider;
import org.eclipse.jface.text.codemining.ICodeMining;
import org.eclipse.jface.text.codemining.LineEndCodeMining;
import org.eclipse.jface.text.source.ISourceViewerExtension5;
import org.eclipse.jface.util.IPropertyChangeListener;
import org.sonde.ide.Occurrence;
import org.sonde.ide.SignalFacts;
import org.sonde.ui.settings.Preferences;
import org.sonde.ui.shared.UiThread;

/** Writes a signal's scores at the end of the line that declares it. */
public final class ScoreMinings extends AbstractCodeMiningProvider {
    /** Asks for the scores again when a reading brings new ones. */
    public static final class Refresher extends Follower {
        private final IPropertyChangeListener preference = event -> UiThread.later(this::refresh);
        private Map<Integer, String> shown = Map.of();

        @Override
        public void install(ITextViewer target) {
            super.install(target);
            Preferences.STORE.addPropertyChangeListener(preference);
        }

        @Override
        public void uninstall() {
            super.uninstall();
            Preferences.STORE.removePropertyChangeListener(preference);
        }

        @Override
        void show(Reading reading) {
            Map<Integer, String> labels = labels(reading);
            if (!labels.equals(shown)) {
                shown = labels;
                refresh();
            }
        }

        private void refresh() {
            if (viewer.getTextWidget() != null) {
                ((ISourceViewerExtension5) viewer).updateCodeMinings();
            }
        }
    }

    @Override
    public CompletableFuture<List<? extends ICodeMining>> provideCodeMinings(
            ITextViewer viewer, IProgressMonitor monitor) {
        IDocument document = viewer.getDocument();
        return CompletableFuture.supplyAsync(() -> OpenFile.of(document)
                .filter(file -> Preferences.STORE.getBoolean(Preferences.SHOW_SCORES))
                .map(file -> minings(file.read(null)))
                .orElse(List.of()));
    }

    private List<ICodeMining> minings(Reading reading) {
        List<ICodeMining> minings = new ArrayList<>();
        try {
            for (Map.Entry<Integer, String> line : labels(reading).entrySet()) {
                LineEndCodeMining mining = new LineEndCodeMining(reading.document(), line.getKey() - 1, this) {};
                mining.setLabel(line.getValue());
                minings.add(mining);
            }
        } catch (BadLocationException editedMeanwhile) {
            return List.of();
        }
        return minings;
    }

    private static Map<Integer, String> labels(Reading reading) {
        Map<Integer, Long> declared = reading.index()
                .occurrencesHere()
                .filter(occurrence -> occurrence.role() == Occurrence.Role.DECLARES)
                .collect(Collectors.groupingBy(occurrence -> occurrence.range().line(), Collectors.counting()));
        Map<Integer, String> labels = new TreeMap<>();
        reading.scores(Occurrence.Role.DECLARES)
                .forEach((line, vertex) -> labels.put(
                        line,
                        String.format(
                                Locale.ROOT,
                                "  %sC %s  O %s",
                                declared.get(line) > 1
                                        ? vertex.getName()
                                                        .substring(
                                                                vertex.getName().lastIndexOf('.') + 1) + ": "
                                        : "",
                                SignalFacts.format(vertex.getControllability()),
                                SignalFacts.format(vertex.getObservability()))));
        return labels;
    }
}
