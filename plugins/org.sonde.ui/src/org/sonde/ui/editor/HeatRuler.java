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
import org.sonde.ide.Occurrence;
import org.sonde.model.Vertex;
import org.sonde.ui.shared.Palette;

/** A stripe beside each line that declares or assigns a signal, in the colour of its testability. */
public final class HeatRuler extends AbstractRulerColumn implements IContributedRulerColumn {
    private static final int WIDTH = 5;
    private Map<Integer, Vertex> scores = Map.of();
    private RulerColumnDescriptor descriptor;
    private ITextEditor editor;
    private final Follower follower = new Follower() {
        @Override
        void show(Reading reading) {
            scores = reading.scores(Occurrence.Role.DECLARES, Occurrence.Role.WRITES);
            setDefaultBackground(viewer.getTextWidget().getBackground());
            redraw();
        }
    };

    @Override
    public Control createControl(CompositeRuler ruler, Composite parent) {
        setWidth(WIDTH);
        Control control = super.createControl(ruler, parent);
        control.setToolTipText("Testability: red is hard, blue-green is easy");
        follower.install(ruler.getTextViewer());
        control.addListener(SWT.Dispose, event -> follower.uninstall());
        return control;
    }

    @Override
    protected Color computeBackground(int line) {
        Vertex vertex = scores.get(line + 1);
        return vertex == null ? follower.viewer.getTextWidget().getBackground() : Palette.heat(vertex.getTestability());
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
