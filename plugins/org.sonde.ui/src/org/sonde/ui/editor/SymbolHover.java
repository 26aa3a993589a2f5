package org.sonde.ui.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.jface.text.DefaultInformationControl;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.widgets.Display;
import org.sonde.ide.SignalFacts;
import org.sonde.ide.Symbol;
import org.sonde.rtl.design.Design;
import org.sonde.rtl.design.Signal;
import org.sonde.simulation.oracle.Verdict;
import org.sonde.simulation.oracle.Waves;
import org.sonde.ui.build.Guarded;
import org.sonde.ui.shared.Focus;
import org.sonde.ui.shared.Palette;
import org.sonde.ui.shared.Results;
import org.sonde.workspace.Diagnosed;

/** Shows a name's declaration and, for a signal, its width, value, scores and drivers. */
public final class SymbolHover implements ITextHover, ITextHoverExtension {
    private static final int MAX_WORDS = 8;
    private static final int COLUMNS = 100;

    @Override
    public IRegion getHoverRegion(ITextViewer viewer, int offset) {
        return OpenFile.of(viewer.getDocument())
                .flatMap(OpenFile::ready)
                .flatMap(reading -> reading.at(offset).map(found -> reading.regionOf(found.range())))
                .orElse(null);
    }

    @Override
    public String getHoverInfo(ITextViewer viewer, IRegion region) {
        return OpenFile.of(viewer.getDocument())
                .map(file -> file.read(null))
                .flatMap(reading -> reading.at(region.getOffset()).map(found -> describe(reading, found.symbol())))
                .orElse(null);
    }

    private static String describe(Reading reading, Symbol symbol) {
        List<String> lines = new ArrayList<>(List.of(SignalFacts.heading(symbol)));
        if (reading.facts() != null) {
            lines.addAll(Guarded.call(
                    null,
                    progress -> reading.facts()
                            .describe(
                                    symbol,
                                    signal -> Results.of(reading.project(), Diagnosed.class)
                                            .flatMap(diagnosed -> value(diagnosed, signal)))));
        }
        if (lines.size() == 1) {
            lines.add("Declared in " + symbol.place().file().path().getFileName() + ":"
                    + symbol.place().line());
        }
        return lines.stream()
                .map(line ->
                        line.replaceAll("(.{1," + COLUMNS + "})(?: |$)", "$1\n").stripTrailing())
                .collect(Collectors.joining("\n"));
    }

    /** At the chosen time, or else at the first mismatch. */
    private static Optional<String> value(Diagnosed diagnosed, Signal analysed) {
        Optional<Focus.Moment> moment = Focus.moment()
                .filter(chosen -> chosen.run() < diagnosed.runs().size())
                .or(() -> diagnosed.failedRun().stream()
                        .boxed()
                        .findFirst()
                        .flatMap(run -> diagnosed.runs().get(run).verdict().firstFailures().stream()
                                .findFirst()
                                .map(failure -> new Focus.Moment(run, failure.time()))));
        return moment.flatMap(at -> counterpart(diagnosed.runs().get(at.run()).verdict(), analysed)
                .map(signal -> words(diagnosed.waves().get(at.run()), signal, at.time()) + " at "
                        + diagnosed.runs().get(at.run()).describe(at.time())));
    }

    /**
     * The run of a bench has the design inside it, and perhaps only a part of it. So the signal is found by its declaration,
     * in the instance whose path ends like its own.
     */
    private static Optional<Signal> counterpart(Verdict verdict, Signal analysed) {
        Design run = verdict.design();
        if (!verdict.checksAreEvents()) {
            return run.find(analysed.path());
        }
        String path = "." + analysed.path();
        List<Signal> declared = run.signals().stream()
                .filter(signal -> !signal.isTemporary()
                        && signal.name().equals(analysed.name())
                        && signal.range().line() == analysed.range().line()
                        && signal.range()
                                .file()
                                .path()
                                .equals(analysed.range().file().path()))
                .toList();
        List<Signal> alike = declared.size() == 1
                ? declared
                : declared.stream()
                        .filter(signal -> ("." + signal.path()).endsWith(path))
                        .toList();
        return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
    }

    private static String words(Waves waves, Signal signal, long time) {
        int words = signal.shape().words();
        return IntStream.range(0, Math.min(words, MAX_WORDS))
                .mapToObj(word -> waves.valueAt(signal, word, time).toString())
                .collect(Collectors.joining(", ", "", words > MAX_WORDS ? ", …" : ""));
    }

    /** The text is shown as it is, never as HTML. */
    @Override
    public IInformationControlCreator getHoverControlCreator() {
        return parent -> {
            DefaultInformationControl control = new DefaultInformationControl(
                    parent, (DefaultInformationControl.IInformationPresenter) new Presenter());
            // GTK gives it no border, so it would run into the code around it.
            control.setBackgroundColor(Palette.blend(Palette.BACKGROUND.color(), Palette.ACCENT.color(), 0.12));
            return control;
        };
    }

    private static final class Presenter implements DefaultInformationControl.IInformationPresenter {
        @Override
        public String updatePresentation(
                Display display, String text, TextPresentation presentation, int width, int height) {
            presentation.addStyleRange(new StyleRange(0, Math.max(0, text.indexOf('\n')), null, null, SWT.BOLD));
            return text;
        }
    }
}
