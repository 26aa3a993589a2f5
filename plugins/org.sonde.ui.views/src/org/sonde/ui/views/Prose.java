package org.sonde.ui.views;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.sonde.ui.shared.Palette;

/** Text that can be read, copied and clicked, but not changed. */
final class Prose {
    private final StyledText widget;
    private final StringBuilder text = new StringBuilder();
    private final List<StyleRange> styles = new ArrayList<>();

    Prose(Composite parent, int style) {
        widget = new StyledText(parent, style | SWT.READ_ONLY | SWT.WRAP);
        widget.setMargins(8, 5, 8, 5);
        widget.setLineSpacing(2);
        widget.setAlwaysShowScrollBars(false);
        widget.addListener(SWT.MouseUp, event -> {
            if (event.button == 1 && widget.getSelectionCount() == 0) {
                follow(widget.getOffsetAtPoint(new Point(event.x, event.y)));
            }
        });
        widget.addListener(SWT.KeyDown, event -> {
            if (event.character == SWT.CR) {
                follow(widget.getCaretOffset());
            }
        });
        widget.addListener(
                SWT.MouseMove,
                event -> widget.setCursor(widget.getDisplay()
                        .getSystemCursor(
                                linkAt(widget.getOffsetAtPoint(new Point(event.x, event.y)))
                                                .isPresent()
                                        ? SWT.CURSOR_HAND
                                        : SWT.CURSOR_ARROW)));
    }

    /** A row of a grid of one column, as high as its text. */
    static Prose across(Composite parent) {
        Prose prose = new Prose(parent, SWT.NONE);
        GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(prose.widget);
        return prose;
    }

    StyledText widget() {
        return widget;
    }

    private Optional<Runnable> linkAt(int offset) {
        return styles.stream()
                .filter(style -> style.data != null && style.start <= offset && offset < style.start + style.length)
                .map(style -> (Runnable) style.data)
                .findFirst();
    }

    private void follow(int offset) {
        linkAt(offset).ifPresent(Runnable::run);
    }

    /** Replaces the text with what the author adds. */
    void write(Runnable author) {
        text.setLength(0);
        styles.clear();
        author.run();
        widget.setText(text.toString());
        widget.setStyleRanges(styles.toArray(StyleRange[]::new));
    }

    Prose plain(String words) {
        text.append(words);
        return this;
    }

    Prose line() {
        return text.isEmpty() ? this : plain("\n");
    }

    Prose bold(String words) {
        return styled(words, style -> style.fontStyle = SWT.BOLD);
    }

    Prose coloured(String words, Palette colour) {
        return styled(words, style -> style.foreground = colour.color());
    }

    Prose code(String words, Palette colour) {
        return styled(words, style -> {
            style.font = JFaceResources.getTextFont();
            style.foreground = colour.color();
        });
    }

    Prose link(String words, Runnable action) {
        return styled(words, style -> {
            style.foreground = Palette.ACCENT.color();
            style.underline = true;
            style.data = action;
        });
    }

    private Prose styled(String words, Consumer<StyleRange> look) {
        StyleRange style = new StyleRange(text.length(), words.length(), null, null);
        look.accept(style);
        styles.add(style);
        return plain(words);
    }
}
