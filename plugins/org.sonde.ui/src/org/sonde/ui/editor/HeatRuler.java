package org.sonde.ui.editor;

import java.util.Map;
import org.eclipse.jface.text.source.AbstractRulerColumn;
import org.eclipse.jface.text.source.CompositeRuler;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.texteditor.rulers.IContributedRulerColumn;
import org.eclipse.ui.texteditor.rulers.RulerColumnDescriptor;
import org.sonde.diagram.Heat;
import org.sonde.ide.Occurrence;
import org.sonde.model.Vertex;
import org.sonde.ui.shared.Palette;

/** A stripe beside each line that declares or assigns a signal, in the colour of its testability. */
public final class HeatRuler extends AbstractRulerColumn implements IContributedRulerColumn {
    private static final int WIDTH = 5;
    private Map<Integer, Vertex> scores = Map.of();
    private RulerColumnDescriptor descriptor;
    private ITextEditor editor;
    private double lowScore;
    private final Follower follower = new Follower() {
        @Override
        void show(Reading reading) {
            scores = reading.scores(Occurrence.Role.DECLARES, Occurrence.Role.WRITES);
            lowScore = reading.facts() == null ? 0 : reading.facts().analysis().lowScore();
            setDefaultBackground(viewer.getTextWidget().getBackground());
            redraw();
        }
    };

    @Override
    public Control createControl(CompositeRuler ruler, Composite parent) {
        setWidth(WIDTH);
        Control control = super.createControl(ruler, parent);
        control.setToolTipText("Testability: red is hard, green is easy, and grey has no path");
        follower.install(ruler.getTextViewer());
        control.addListener(SWT.Dispose, event -> follower.uninstall());
        return control;
    }

    @Override
    protected Color computeBackground(int line) {
        Vertex vertex = scores.get(line + 1);
        Color background = follower.viewer.getTextWidget().getBackground();
        return vertex == null
                ? background
                : switch (Heat.of(vertex, lowScore)) {
                    case VERY_HARD -> new Color(0xE0, 0x4B, 0x2A);
                    case HARD -> new Color(0xF2, 0xA5, 0x3F);
                    case FAIR -> new Color(0xCF, 0xCB, 0x62);
                    case EASY -> Palette.blend(background, new Color(0x2A, 0x9D, 0x8F), 0.5);
                    case CUT_OFF -> Palette.INACTIVE.color();
                };
    }

    @Override
    public RulerColumnDescriptor getDescriptor() {
        return descriptor;
    }

    @Override
    public void setDescriptor(RulerColumnDescriptor descriptor) {
        this.descriptor = descriptor;
    }

    @Override
    public ITextEditor getEditor() {
        return editor;
    }

    @Override
    public void setEditor(ITextEditor editor) {
        this.editor = editor;
    }

    @Override
    public void columnCreated() {}

    @Override
    public void columnRemoved() {
        dispose();
    }
}
